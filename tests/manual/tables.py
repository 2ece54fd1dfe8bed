"""Writes the manual's tables of options and columns, from the code's own tables.

.venv/bin/python -m tests.manual.tables

In a page, such a table stands between the lines `<!-- table: NAME -->` and `<!-- end -->`.
"""

import re
from pathlib import Path

from planner.domain.cell import FIELDS as CELL_FIELDS
from planner.domain.fields import Flag, NumberList, OneOf, Range
from planner.formats.read.options import HELP, REPEATABLE
from planner.formats.read.values.vocabulary import FIELDS
from planner.management import flags
from planner.planning.option_kinds import Choice, Number, Switch
from planner.planning.options import OPTIONS

DOCS = Path(__file__).parents[2] / "docs"
PLACE = re.compile(r"(<!-- table: (.+?) -->\n).*?(<!-- end -->)", re.DOTALL)
# Higher limits only keep out nonsense, and would distract a reader.
HIGHEST_LIMIT_SHOWN = 100_000


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    escaped = ([text.replace("|", "\\|") for text in line] for line in lines)
    return "".join(f"| {' | '.join(line)} |\n" for line in escaped)


def codes(values):
    return ", ".join(f"`{value}`" for value in values)


def bounds(kind):
    if kind.high <= HIGHEST_LIMIT_SHOWN:
        return f"{kind.low:,g} to {kind.high:,g}"
    return f"{kind.low:,g} or more" if kind.low >= 0 else "a number"


def with_unit(text, unit):
    return f"{text} ({unit})" if unit else text


def option_row(name):
    option = OPTIONS[name]
    kind, usage = option.kind, flags.flag(name)
    meaning = f"**{option.label}.** {option.help}"
    if isinstance(kind, Choice):
        meaning += "".join(f"<br>`{value}`: {label}" for value, label in kind.labels.items())
    elif not isinstance(kind, Switch):
        usage += f" {flags.metavar_of(option)}"
    if isinstance(kind, Number):
        meaning += f"<br>{with_unit(bounds(kind), option.unit)}"
    elif option.unit:
        meaning += f"<br>In {option.unit}"
    return f"`{usage}`", meaning, flags.default_of(name)


def planning_options():
    header = ("Option", "Meaning", "Default")
    return "\n".join(
        f"## {job}\n\n{table(header, map(option_row, names))}" for job, names in flags.JOBS.items()
    )


def reading_options():
    def usage(name):
        value = "" if name == "skip_bad_rows" else f" {flags.reading_metavar(name)}"
        return f"`{flags.flag(name)}{value}`"

    rows = ((usage(n), text + " Repeatable." * (n in REPEATABLE)) for n, text in HELP.items())
    return table(("Option", "Meaning"), rows)


def outputs():
    rows = ((f"`{flags.flag(name)} FILE`", text) for name, text in flags.OUTPUT_HELP.items())
    return table(("Option", "What it writes"), rows)


def values_of(field):
    match field.kind:
        case Range():
            return with_unit(bounds(field.kind), field.unit)
        case OneOf():
            return codes(field.kind.values)
        case Flag():
            return codes(("yes", "no"))
        case NumberList():
            return with_unit("a list", field.unit)
    return "text"


def columns(*topics):
    rows = (
        (f"`{'cell' if name == 'name' else name}`", values_of(own), f"**{own.label}.** {own.help}")
        for name, own in CELL_FIELDS.items()
        if own.topic in topics
    )
    return table(("Column", "Values", "Meaning"), rows)


def further_fields():
    names = [name for name in FIELDS if name not in (*CELL_FIELDS, "cell")]
    return table(("`FIELD`", "The column holds"), ((f"`{n}`", FIELDS[n].label) for n in names))


TABLES = {
    "planning options": planning_options,
    "reading options": reading_options,
    "outputs": outputs,
    "columns of any cell": lambda: columns(""),
    "columns of GSM": lambda: columns("gsm", "bsic", "hopping"),
    "columns of LTE and NR": lambda: columns("pci", "prach"),
    "further fields": further_fields,
}


def pages():
    """The text of each page that has such tables."""
    texts = {path: path.read_text(encoding="utf-8") for path in sorted(DOCS.glob("*.md"))}
    return {path: text for path, text in texts.items() if PLACE.search(text)}


def refreshed(text):
    return PLACE.sub(lambda place: f"{place[1]}\n{TABLES[place[2]]()}\n{place[3]}", text)


if __name__ == "__main__":
    for page, written in pages().items():
        page.write_text(refreshed(written), encoding="utf-8")
