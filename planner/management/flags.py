"""The flags of the commands that read files. Each is a keyword of the library, with dashes."""

from argparse import ArgumentParser, _ArgumentGroup
from collections.abc import Mapping
from typing import Any

from planner.errors import InputError, OptionError
from planner.formats.read.options import CHOICES, HELP, REPEATABLE
from planner.planning.option_kinds import Choice, Switch
from planner.planning.options import (
    CHANGE_OPTIONS,
    OPTIONS,
    REFARM_OPTIONS,
    WAVE_OPTIONS,
    ZONE_OPTIONS,
    Option,
    Options,
    clean_options,
)


def _of_group(group: str) -> tuple[str, ...]:
    return tuple(name for name, option in OPTIONS.items() if option.group == group)


LIMITING_CHANGES = "Limiting what changes"
# The headings of --help-all and of the manual's page on options, with the options under each.
JOBS = {
    "What to plan": _of_group("model"),
    LIMITING_CHANGES: CHANGE_OPTIONS,
    "The search": ("seconds", "steps", "seed", "threads"),
    "Waves": WAVE_OPTIONS,
    "Zones": (*ZONE_OPTIONS, *_of_group("zones")),
    "Refarming": REFARM_OPTIONS,
    "Spectrum": _of_group("spectrum"),
    "Separations": _of_group("separations"),
    "Neighbours and interference": _of_group("interference"),
    "Traffic and carriers": _of_group("traffic"),
    "BSICs and hopping": (*_of_group("bsic"), *_of_group("hopping")),
    "PCIs and PRACH roots": (*_of_group("pci"), *_of_group("prach")),
    "The paper's method": ("method", "cluster_size", "beta1", "beta2"),
}

READING_METAVARS = {
    "column": "FIELD=HEADER",
    "where": "HEADER=VALUE",
    "crs": "EPSG:CODE",
    "thresholds": "DB,DB,...",
}
OUTPUT_HELP = {
    "out": "The plan, as .csv, .xlsx, .geojson, .kml or .ass. With .cfg it is an osmo-bsc "
    "configuration. With .xml it is a Nokia plan, and its reverse goes to PLAN.reverse.xml.",
    "write_back": "A copy of your cell table, with the plan in it.",
    "changes": "A row for each TRX, or LTE or NR cell, that changes, as .csv or .xlsx.",
    "rollback": "The changes that lead back to the current plan.",
    "stale_neighbours": "The neighbour relations that hold a BCCH, BSIC or PCI that changes.",
}


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def add_reading_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="The network's files, in any order."
    )
    group = parser.add_argument_group("Reading files")
    group.add_argument(
        "--outlines",
        action="append",
        metavar="ZONES.geojson",
        help="Polygons that give cells their zones. A polygon's property 'zone' or 'name' names "
        "its zone. Repeatable.",
    )
    for name, text in HELP.items():
        metavar = reading_metavar(name)
        if name == "skip_bad_rows":
            group.add_argument(flag(name), action="store_true", help=text)
        elif name in REPEATABLE:
            text = f"{text} Repeatable."
            group.add_argument(flag(name), action="append", metavar=metavar, help=text)
        else:
            group.add_argument(flag(name), metavar=metavar, help=text)


def reading_metavar(name: str) -> str:
    return READING_METAVARS.get(name) or "|".join(CHOICES.get(name, ["NAME"]))


def add_output_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("Files to write")
    for name, text in OUTPUT_HELP.items():
        group.add_argument(flag(name), metavar="PLAN.csv" if name == "out" else "FILE", help=text)
    text = "With waves, also write each of these files for each wave, as NAME.wave-1.csv and so on."
    group.add_argument("--each-wave", action="store_true", help=text)


def add_option_flags(
    parser: ArgumentParser, options: Mapping[str, Option]
) -> dict[str, _ArgumentGroup]:
    """Returns the group of each job, to which a command may add flags of its own."""
    groups = {job: parser.add_argument_group(job) for job in JOBS}
    for job, names in JOBS.items():
        for name in filter(options.__contains__, names):
            how: dict[str, Any] = {"metavar": metavar_of(options[name])}
            if isinstance(options[name].kind, Switch):
                how = {"action": "store_const", "const": True}
            groups[job].add_argument(flag(name), help=_explained(name).replace("%", "%%"), **how)
    return groups


def default_of(name: str) -> str:
    """In words. Empty where the option's own help says what holds if it is not given."""
    default = getattr(Options, name)
    if default is None or isinstance(default, bool):
        return ""
    if name == "preset":
        return "the one that fits the files"
    text = default if isinstance(default, str) else f"{default:g}"
    return f"as the live plan shows, else {text}" if OPTIONS[name].group == "separations" else text


def _explained(name: str) -> str:
    option = OPTIONS[name]
    unit = f" [{option.unit}]" if option.unit else ""
    sentences = [f"{option.label}{unit}.", option.help]
    if isinstance(option.kind, Choice):
        sentences += [f"'{value}': {label}." for value, label in option.kind.labels.items()]
    if default := default_of(name):
        sentences.append(f"Default: {default}.")
    return " ".join(sentences)


def given_reading_options(arguments: Mapping[str, Any]) -> dict[str, Any]:
    given = {name: arguments.get(name) for name in (*HELP, "preset", "numbering")}
    for name in REPEATABLE:  # Under an ASCII locale, a title's other letters arrive as escapes.
        texts = (text.encode("utf-8", "surrogateescape") for text in given[name] or ())
        given[name] = [text.decode("utf-8", "replace") for text in texts]
    return given


def given_outputs(arguments: Mapping[str, Any]) -> dict[str, Any]:
    return {name: arguments[name] for name in (*OUTPUT_HELP, "each_wave")}


def given_options(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """Checks them before any file is read, and names a faulty one by its flag."""
    try:
        return clean_options({name: arguments.get(name) for name in OPTIONS})
    except OptionError as error:
        faults = (f"{flag(name)}: {text}" for name, text in error.messages.items())
        raise InputError("\n".join(faults)) from None


def metavar_of(option: Option) -> str:
    if isinstance(option.kind, Choice):
        return "|".join(option.kind.labels)
    return str(getattr(option.kind, "example", "N"))
