"""A table's hopping, in whichever way a vendor lays it out. An MA list is not fixed carriers."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from planner.domain.assignment import BASEBAND, NO_HOPPING, SYNTHESISED
from planner.formats.read.cells.repeats import Values
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.names import loose_name
from planner.formats.read.values.parsers import parser_of
from planner.formats.read.values.words import HOPS

FIELDS = ("hopping", "ma", "hsn", "maios")
_MISSING_FROM_PLAN = ("no_ma_list", "no_count_of_hopping_trxs", "no_maios")

MaLists = dict[tuple[str, str], tuple[int, ...]]  # By BSC, which may be "", and number.


def holds_ma_lists(table: Table) -> bool:
    """Nokia and Huawei keep the lists in a table of their own, and cells name them by number."""
    named = table.has("site") or (table.has("cell") and table.title("cell").lower() != "name")
    of_cells = named or table.has("bcch", "hopping", "hsn", "maios") or table.has_positions
    return table.has("ma_id") and table.has("ma", *CHANNEL_FIELDS) and not of_cells


def read_ma_lists(rows: Rows) -> MaLists:
    field = next(name for name in ("ma", *CHANNEL_FIELDS) if rows.table.has(name))
    bscs = rows.texts("bsc") if rows.table.has("bsc") else [""] * len(rows)
    lists: MaLists = defaultdict(tuple)
    listed = rows.parse(field, parser_of("ma"))
    for bsc, number, channels in zip(bscs, rows.texts("ma_id"), listed, strict=True):
        lists[bsc, loose_name(number)] += channels or ()
    return dict(lists)


def read_columns(rows: Rows, lists: MaLists) -> Values:
    """As they are written. Of several channel groups, those that hop count."""
    table = rows.table
    columns = {
        field: [
            rows.parse(field, parser_of(field), rows.columns[column], at)
            for at, column in enumerate(table.layout[field])
        ]
        for field in FIELDS
        if table.has(field)
    }
    modes = columns.get("hopping", [])
    values: Values = {}
    for field, own in columns.items():
        if len(own) == len(modes) > 1 and field != "hopping":
            own = [_where_hopping(*pair) for pair in zip(own, modes, strict=True)]
        values[field] = [_combined(field, parts) for parts in zip(*own, strict=True)]
    if table.has("ma_id") and "ma" not in values:
        bscs = rows.texts("bsc") if table.has("bsc") else [""] * len(rows)
        anywhere = {n: own for (_, n), own in lists.items() if len({b for b, _ in lists}) == 1}
        numbers = map(loose_name, rows.texts("ma_id"))
        values["ma"] = [
            lists.get(key) or anywhere.get(key[1]) for key in zip(bscs, numbers, strict=True)
        ]
        if not modes and not any(values["ma"]) and set(rows.texts("ma_id")) - {"", "0"}:
            rows.log.alert("ma_lists_missing", title=table.title("ma_id"))
    if table.has("maio_step"):
        values["maio_step"] = rows.parse("maio_step", parser_of("maio_step"))
    return values


def _where_hopping(values: list[Any], modes: list[str | None]) -> list[Any]:
    return [None if mode == NO_HOPPING else own for own, mode in zip(values, modes, strict=True)]


def _combined(field: str, parts: tuple[Any, ...]) -> Any:
    given = [part for part in parts if part is not None]
    if field in ("ma", "maios"):
        listed = [number for part in given for number in part]
        if field == "ma" and len(parts) > 1:  # Numbered columns are padded with zeros.
            while listed[-1:] == [0]:
                listed.pop()
        return tuple(dict.fromkeys(listed) if field == "ma" else listed) or None
    return next((part for part in given if part != NO_HOPPING), given[0] if given else None)


@dataclass
class _Cell:
    hopping: str | None
    ma: tuple[int, ...]
    hsn: int | None
    maios: tuple[int, ...]
    channels: tuple[int, ...]
    trx: int | None
    maio_step: int | None


def interpret(rows: Rows, names: list[str], values: Values) -> None:
    """Turns each cell's values into those of an assignment. Our own columns are that already."""
    table = rows.table
    if not values.keys() & FIELDS:
        values.pop("maio_step", None)
        return
    own_layout = all(table.is_own(f) for f in (*FIELDS, *CHANNEL_FIELDS) if table.has(f))
    own_layout = own_layout and not table.has("tch", "maio_step", "ma_id")
    nothing = [None] * len(names)
    fields = list(_Cell.__annotations__)
    cells = [
        _Cell(mode, ma or (), hsn, maios or (), channels or (), trx, step)
        for mode, ma, hsn, maios, channels, trx, step in zip(
            *(values.get(field, nothing) for field in fields), strict=True
        )
    ]
    said: dict[str, list[str]] = defaultdict(list)
    for name, cell in zip(names, cells, strict=True):
        if not own_layout or cell.hopping == HOPS or (cell.ma and not cell.hopping):
            for remark in _interpret(cell):
                said[remark].append(name)
    values.pop("maio_step", None)
    hops = own_layout or any(cell.hopping in (BASEBAND, SYNTHESISED) for cell in cells)
    for field in fields[:-1]:
        column = [None if (own := getattr(cell, field)) == () else own for cell in cells]
        if field in FIELDS and not hops:
            values.pop(field, None)  # A network that does not hop shows nothing of it.
        elif field in values or column != nothing:
            values[field] = column
    _report(rows, said)


def _interpret(cell: _Cell) -> list[str]:
    """Gives the codes of the messages that this cell calls for."""
    remarks = []
    if cell.hopping in (None, HOPS):
        cell.hopping = _likely_mode(cell)
        if cell.hopping in (BASEBAND, SYNTHESISED):
            remarks.append("baseband_assumed" if cell.hopping == BASEBAND else "synthesis_assumed")
    if cell.hopping == BASEBAND:
        if len(cell.channels) == 1:
            cell.channels += tuple(c for c in cell.ma if c != cell.channels[0])
        cell.ma = cell.ma or tuple(sorted(cell.channels[1:]))
        _spread_maios(cell, len(cell.ma))
    elif cell.hopping == SYNTHESISED:
        remarks += _separate_list_from_carriers(cell)
    else:
        cell.ma, cell.hsn, cell.maios = (), None, ()
    return remarks


def _likely_mode(cell: _Cell) -> str | None:
    """Baseband hopping has a TRX for each channel; synthesised hopping has fewer."""
    has_spare_channels = len(cell.channels) > (cell.trx or len(cell.channels))
    if not (cell.hopping or cell.ma or (cell.hsn and (cell.maios or has_spare_channels))):
        return None
    listed = set(cell.channels).union(cell.ma)
    if len(listed) < 2:
        return cell.hopping and NO_HOPPING
    if cell.trx:
        has_all = cell.trx >= len(listed)
    else:
        has_all = listed == set(cell.channels) or len(cell.maios) + 1 >= len(listed)
    return BASEBAND if has_all else SYNTHESISED


def _separate_list_from_carriers(cell: _Cell) -> list[str]:
    """Vendors put the list among the TCHs, or give each hopping TRX an unused channel."""
    bcch, others = cell.channels[:1], cell.channels[1:]
    if not cell.ma:
        cell.ma, others = others, ()
    if not cell.ma:
        return ["no_ma_list"] if cell.trx != 1 else []
    if others and not cell.trx and len(cell.maios) <= 1 and set(others) != set(cell.ma):
        cell.trx = len(cell.channels)
    fixed = tuple(channel for channel in others if channel not in cell.ma)
    if cell.trx:
        # A lone MAIO may be the offset of several carriers.
        are_on_air = len(cell.maios) > 1 and 1 + len(fixed) + len(cell.maios) == cell.trx
    else:
        are_on_air = len(others) != len(cell.maios)
    remarks = ["tchs_unused"] if fixed and not are_on_air else []
    cell.channels = bcch + fixed * are_on_air
    if not cell.trx:
        return remarks if cell.maios else ["no_count_of_hopping_trxs"]
    wanted = cell.trx - max(len(cell.channels), 1)  # The BCCH takes a TRX, even if none is given.
    remarks += ["maio_step_assumed"] if len(cell.maios) == 1 < wanted and not cell.maio_step else []
    _spread_maios(cell, wanted)
    return remarks if cell.maios or not wanted else ["no_maios"]


def _spread_maios(cell: _Cell, carriers: int) -> None:
    """A lone MAIO is the offset of the first carrier, from which the others follow by a step."""
    if len(cell.maios) == 1 and cell.ma:
        first, step = cell.maios[0], cell.maio_step or 1
        further = ((first + step * place) % len(cell.ma) for place in range(1, carriers))
        cell.maios = (first, *further)[: max(carriers, 0)]


def _report(rows: Rows, remarks: dict[str, list[str]]) -> None:
    """`remarks` has the names of the cells for each code."""
    for code, names in remarks.items():
        say = rows.log.alert if code in _MISSING_FROM_PLAN else rows.log.warn
        say(code, cells=len(names), names=names)
    if not remarks and not rows.table.is_own("ma") and rows.table.has("ma"):
        rows.log.note("column_is_ma_list", title=rows.table.title("ma"))
