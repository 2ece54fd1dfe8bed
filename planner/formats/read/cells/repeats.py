"""Several rows of one cell: its counters, its carriers, or the same again."""

from collections import defaultdict
from typing import Any

from planner.domain.assignment import BASEBAND, NO_HOPPING, SYNTHESISED
from planner.domain.cell import EXTERNAL, OFF, ON_AIR, PLANNED
from planner.formats.read.cells.channels import bcch_marks
from planner.formats.read.cells.counters import busy_hours
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import IDENTITY_FIELDS
from planner.formats.read.values.words import HOPS
from planner.wording import counted

Values = dict[str, list[Any]]  # A column for each field. None is "not given".

# Sources differ in these without any harm to a plan, so the first one's word stays.
DESCRIPTIVE_FIELDS = (*IDENTITY_FIELDS, "status")

_PRECEDENCE = {
    "hopping": (SYNTHESISED, BASEBAND, HOPS, NO_HOPPING),
    "status": (ON_AIR, EXTERNAL, PLANNED, OFF),
}
_SOURCES = {
    "lat": ("lat", "y", "position"),
    "lon": ("lon", "x", "position"),
    "x": ("x", "lon", "position"),
    "y": ("y", "lat", "position"),
    "channels": ("channels", "bcch", "tch"),
    "more_azimuths": ("more_azimuths", "azimuth"),
    "locked_channels": ("locked_channels", "locked", "locked_bcch"),
    "ncc": ("ncc", "bsic"),
    "bcc": ("bcc", "bsic"),
    "ma": ("ma", "ma_id"),
}


def summarise_counters(rows: Rows, names: list[str], values: Values) -> None:
    busy = busy_hours(rows, names, values["erlangs"])
    hours = list(map(busy.get, names))
    values["erlangs"] = [hour.erlangs if hour else None for hour in hours]
    values["traffic_mean"] = list(values["erlangs"])
    values["traffic_sd"] = [hour.deviation if hour else None for hour in hours]
    values.pop("status", None)  # It is that of the hour.
    rows.findings.note(
        f"{rows.table.label}: {counted(len(rows), 'counter')} became the traffic of "
        f"{counted(len(busy), 'cell')}: each one's busiest hour of the day, averaged over the days."
    )


def gather_carriers(rows: Rows, names: list[str], values: Values) -> None:
    """Gives each row of a cell the channels, hopping and status of them all."""
    marked = bcch_marks(rows)
    members: dict[str, list[int]] = defaultdict(list)
    for index in sorted(set(range(len(rows))) - rows.bad, key=lambda i: (not marked[i], i)):
        members[names[index]].append(index)
    if "hopping" in values and "ma" not in values:
        _list_baseband_rows(values, members)
    gathered = {
        field: {name: _gathered(values, field, own) for name, own in members.items()}
        for field in ("channels", "maios", "ma", "hsn", "hopping", "status")
        if field in values
    }
    values |= {field: list(map(own.get, names)) for field, own in gathered.items()}
    if "trx" in values and len(set(zip(names, values["trx"], strict=True))) > len(set(names)):
        del values["trx"]  # It numbers the rows, and is no count.
    rows.findings.note(f"{rows.table.label}: the rows of a cell are read as its carriers.")


def _list_baseband_rows(values: Values, members: dict[str, list[int]]) -> None:
    """Where some of a cell's TCHs stay fixed, as in a second band, only the others are its list."""
    modes = values["hopping"]
    lists: dict[int, tuple[int, ...]] = {}
    for tchs in (own[1:] for own in members.values()):
        hopping = [index for index in tchs if modes[index] == BASEBAND]
        if hopping and any(modes[index] == NO_HOPPING for index in tchs):
            channels = (c for index in hopping for c in (values["channels"][index] or ())[-1:])
            lists |= dict.fromkeys(hopping, tuple(sorted(channels)))
    if lists:
        values["ma"] = list(map(lists.get, range(len(modes))))


def _gathered(values: Values, field: str, members: list[int]) -> Any:
    if field in ("maios", "ma", "hsn"):
        members = [index for index in members if _hops(values, index, members)]
    given = [value for index in members if (value := values[field][index]) is not None]
    if field in _PRECEDENCE:
        return min(given, key=_PRECEDENCE[field].index, default=None)
    if field == "hsn":
        return given[0] if given else None
    if field == "maios":  # Each row has its own, or each repeats the cell's.
        return tuple(maio for own in dict.fromkeys(given) for maio in own) or None
    return tuple(dict.fromkeys(channel for own in given for channel in own)) or None


def _hops(values: Values, index: int, members: list[int]) -> bool:
    """The BCCH's row often has a MAIO and an HSN only to fill the columns."""
    if "hopping" in values and values["hopping"][index] == NO_HOPPING:
        return False
    channels = values["channels"][index] or ()
    in_list = "ma" in values and set(channels) <= set(values["ma"][index] or ())
    return index != members[0] or len(members) == 1 or len(channels) > 1 or in_list


def first_rows(rows: Rows, names: list[str], values: Values, expect_repeats: bool) -> list[int]:
    """The first row of each cell. A later one may fill its gaps; if it disagrees, it is a fault."""
    firsts: dict[str, int] = {}
    repeated, previous = 0, None
    for index, (name, *own) in enumerate(zip(names, *values.values(), strict=True)):
        if index in rows.bad or (first := firsts.setdefault(name, index)) == index:
            continue
        if (name, own) == previous:
            repeated += 1
            continue
        differing = [(key, c) for key, c in values.items() if c[index] != c[first]]
        for key, column in differing:
            if None not in (column[index], column[first]) and key not in DESCRIPTIVE_FIELDS:
                _disagree(rows, name, key, column, first, index)
                break
        else:
            repeated, previous = repeated + 1, (name, own)
            for key, column in differing:
                if column[first] is None or (key, column[index]) == ("status", ON_AIR):
                    column[first] = column[index]
    if repeated and not expect_repeats:
        rows.findings.note(
            f"{rows.table.label}: {counted(repeated, 'row')} repeated a cell without contradiction."
        )
    return list(firsts.values())


def _disagree(rows: Rows, name: str, field: str, column: list[Any], first: int, index: int) -> None:
    title = title_of(rows, field)
    written = rows.columns[rows.table.header.index(title)]
    if written[first] == written[index]:  # The value is of several columns.
        earlier, later = shown(column[first]), shown(column[index])
    else:
        earlier, later = written[first], written[index]
    rows.fault(
        index, title, later, f"row {rows.numbers[first]} gives {earlier} for the cell {name}"
    )


def title_of(rows: Rows, field: str) -> str:
    """Of the column that a value came from, or failing that, of the names."""
    sources = (*_SOURCES.get(field, (field,)), "erlangs", "cell", "site")
    return next(rows.table.title(name) for name in sources if rows.table.has(name))


def shown(value: Any) -> str:
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10g}" if isinstance(value, float) else str(value)
