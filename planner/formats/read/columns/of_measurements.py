"""Which tables hold measurements, and in which columns."""

import re
from functools import lru_cache

from planner.formats.read.columns.of_pairs import IsCell
from planner.formats.read.log import ReadLog
from planner.formats.read.measurements.fields import BCCH, BSIC, MEASURED_FIELDS
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.table import POSITION_FIELDS, Table, full_layout
from planner.formats.read.values.joint_codes import has_joint_codes
from planner.formats.read.values.keys import title_key, without_brackets
from planner.formats.read.values.numbers import number
from planner.formats.read.values.titles import Layout

# Huawei's counters: the reports that name a neighbour, and those at or above thresholds 1 to 7.
NAMING = "S361"
ABOVE_THRESHOLDS = tuple(f"S{counter}" for counter in range(364, 371))
SHARE_AT_9_DB = r"(?:pr|prob|p|pct)(?:c2i|ci)(?:lt|below|gt|above)?9(?:db)?"

_PATTERNS = {name: field.pattern for name, field in MEASURED_FIELDS.items()} | {
    "co": SHARE_AT_9_DB,
    "adjacent": r"(?:pr|prob|p|pct)(?:(?:c2i|ci)(?:lt|below)?(?:m|minus|neg)9|c2a9?)(?:db)?",
    **{counter: rf"{counter.lower()}(?:\D.*)?" for counter in (NAMING, *ABOVE_THRESHOLDS)},
}
_SIGNS = {
    r"[-\u2212](?=\s*9)": "minus",
    r"(?i)c\s*/\s*i": "c2i",
    r"[<\u2264]": "lt",
    r"[>\u2265]": "gt",
}
_TOTAL = re.compile(r"total|all|serving|s3013|总", re.I)
# These tell periods of measurement apart, but give no counter of traffic its hour.
_LONG_PERIOD = re.compile(
    r"(?:calendar|iso|year|kalender)?(?:week|wk|cw|kw|woche|semaine|semana|tydzien|неделя|周"
    r"|month|monat|mois|mes|месяц|月份?|year|jahr|annee|ano|год|年份?)(?:no|nr|num|number|id)?"
)
_COUNT_OF_SHARE = {"co": "interfered", "adjacent": "interfered_adjacent"}
_CODES = {"bcch": BCCH, "bsic": BSIC, "ncc": "ncc", "bcc": "bcc", "pci": "pci"}
_SIDES = ("interferer", "neighbour")
_KEPT = (
    *("cell", "bsc", "lac", *_SIDES, "neighbour_lac", "neighbour_bsc", "time", "erlangs"),
    *("handovers", "strict", *_PATTERNS),
)


def find_measurements(table: Table, options: ReadOptions) -> bool:
    """Whether the table holds measurements. If so, its layout is set for reading them."""
    if table.grid.is_configuration:
        return False
    found: Layout = {}
    for name, pattern in _PATTERNS.items():
        _find(table, found, name, pattern)
    if {"ci_mean", "ci_sd"} <= found.keys():
        _find(table, found, "samples", "n|count|anzahl")
    if not (found or table.chosen & _PATTERNS.keys() or table.has("bcch", "pci", "channels")):
        return False
    taken = set().union(*found.values())
    sides = {n: c for n in ("cell", *_SIDES) if (c := table.layout.get(n)) and taken.isdisjoint(c)}
    layout = full_layout(table, options, found | sides)
    if has_no_names := layout.keys().isdisjoint(_SIDES):
        _find_codes(table, layout)
    if not _are_measurements(table, layout, found):
        return False
    if not has_no_names:  # A BSC names only the neighbours that it has in its list.
        _find_codes(table, layout)
    table.layout = {name: columns for name, columns in layout.items() if name in _KEPT}
    periods = [c for c in table.unread() if _LONG_PERIOD.fullmatch(title_key(table.header[c]))]
    if periods and "time" not in table.chosen:
        table.layout["time"] = table.layout.get("time", []) + periods
    return True


def find_sides(table: Table, is_cell: IsCell, log: ReadLog) -> bool:
    """Columns of unknown title name the two cells if their values do. Else the user is asked."""
    naming = [
        c for c in table.unread() if 2 * sum(map(is_cell, own := table.samples(c))) > len(own)
    ]
    naming = [c for c in naming if not _holds_numbers(table, c)]
    for name, is_known in (("cell", table.has("cell")), ("interferer", _has_other(table.layout))):
        if not is_known and naming:
            table.layout[name] = [naming.pop(0)]
        elif not is_known:
            role = "serving cell" if name == "cell" else "interferer"
            text = f"{table.label} holds measurements. Which column names the {role}?"
            log.ask("column", text, f"Name it with --column {name}=HEADER.")
            return False
    return True


def _are_measurements(table: Table, layout: Layout, found: Layout) -> bool:
    def is_outright(name: str) -> bool:
        return name in layout and (name in table.chosen or table.header[layout[name][0]] == name)

    has_totals = "reports" in layout or "samples" in layout
    has_counts = "interfered" in layout and has_totals
    has_counts |= not layout.keys().isdisjoint(ABOVE_THRESHOLDS) and NAMING in layout
    has_sides = not layout.keys().isdisjoint(_SIDES)
    has_moments = {"ci_mean", "ci_sd"} <= layout.keys()
    names_ratio = has_moments and "c2i" in "".join(_keys(table.header[layout["ci_mean"][0]]))
    if has_counts or is_outright("ci_mean") or (names_ratio and not has_sides):
        wordy = [c for c in range(len(table.header)) if not _holds_numbers(table, c)]
        return _has_other(layout) or (len(wordy) > 1 and not table.has_positions)
    # A table of cells may have their neighbours, and a mean and deviation of its own.
    names = table.samples(layout["cell"][0]) if "cell" in layout else []
    is_of_pairs = len(set(names)) < len(names) or (
        layout.keys().isdisjoint((*POSITION_FIELDS, "bcch", "channels"))
        and (has_sides or any(name.startswith("neighbour_") for name in found))
    )
    if not (is_of_pairs and _has_other(layout)):
        return False
    has_shares = "co" in layout and ("co" in found or "samples" in layout or not has_sides)
    return (
        has_moments
        or is_outright("interfered")
        or (has_shares and "separation" not in layout)
        or ("handovers" in layout and not has_sides)
    )


def has_codes(layout: Layout) -> bool:
    """Whether rows can name the other cell as a phone does."""
    has_bsic = "neighbour_bsic" in layout or "neighbour_bcc" in layout
    return "neighbour_pci" in layout or ("neighbour_bcch" in layout and has_bsic)


def _has_other(layout: Layout) -> bool:
    return has_codes(layout) or not layout.keys().isdisjoint(_SIDES)


def _find_codes(table: Table, layout: Layout) -> None:
    """In a row about a neighbour, a bare BCCH or BSIC is that neighbour's."""
    has_bsic = "neighbour_bsic" in layout or "neighbour_bcc" in layout
    for code, pattern in _CODES.items():
        if not (has_bsic and code != "bcch"):
            own = {name: columns for name, columns in layout.items() if name in _PATTERNS}
            _find(table, own, f"neighbour_{code}", pattern, from_right=True)
            layout |= own
    for column, title in enumerate(table.header):
        is_wanted = not (has_codes(layout) or column in table.ignored)
        if is_wanted and has_joint_codes(title, table.samples(column)):
            layout |= {"neighbour_bcch": [column], "neighbour_bsic": [column]}


def _find(table: Table, found: Layout, name: str, pattern: str, from_right: bool = False) -> None:
    if name in found or name in table.chosen:
        return
    taken = table.ignored.union(*found.values())
    titles = sorted(enumerate(table.header), reverse=from_right)
    if name in ("reports", "samples"):  # Beside a total, a bare count is that of the neighbour.
        titles.sort(key=lambda own: not _TOTAL.search(own[1]))
    for column, title in titles:
        fits = column not in taken and _is_titled(name, pattern, title)
        if fits and (name == "neighbour_bsic" or _holds_numbers(table, column)):
            found[name] = [column]
            return


def _is_titled(name: str, pattern: str, title: str) -> bool:
    """A count of interfered reports that is given in percent is a share."""
    if "%" in title and name in _COUNT_OF_SHARE.values():
        return False
    if "%" in title and name in _COUNT_OF_SHARE:
        pattern = f"{pattern}|{_PATTERNS[_COUNT_OF_SHARE[name]]}"
    return any(re.fullmatch(pattern, key) for key in _keys(title))


@lru_cache(maxsize=20_000)
def _keys(title: str) -> set[str]:
    """Signs become words, since a share above 9 dB is the opposite of one below."""
    for sign, word in _SIGNS.items():
        title = re.sub(sign, word, title)
    return {title_key(title), title_key(without_brackets(title))}


def _holds_numbers(table: Table, column: int) -> bool:
    def is_number(text: str) -> bool:
        try:
            number(re.sub(r"(?i)\s*(%|db)$", "", text), -1e15, 1e15)
        except ValueError:
            return False
        return True

    texts = table.samples(column)
    return 2 * sum(map(is_number, texts)) >= len(texts)
