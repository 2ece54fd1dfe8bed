"""A plan in an Ericsson CNA table, whose channels stand in channel groups."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import islice, zip_longest

from planner.domain.assignment import NO_HOPPING, SYNTHESISED, UNASSIGNED, Assignment
from planner.formats.read.grids.grid import Grid
from planner.formats.vendors.configuration import (
    HIGHEST_ARFCN,
    MOST_MEASURED_CHANNELS,
    ConfiguredCell,
    Trx,
)
from planner.formats.vendors.ericsson_reader import TITLE_ROWS, CnaColumns, CnaRow, is_cna
from planner.formats.vendors.retuning import HeardCells, Retune
from planner.formats.write.back.codes import write_list
from planner.formats.write.back.formulas import Columns
from planner.formats.write.back.sheet import Place, Sheet
from planner.formats.write.back.tables import value_of
from planner.formats.write.written import DoesNotFitError, Misfits

_TRAINING_SEQUENCE = re.compile(r"(?:.*_)?tsc")
_OF_THE_PLAN = ("bcchno", "ncc", "bcc", "bsic", "dchno", "hop", "hoptype", "fhop", "hsn", "maio")


def write_cna(retune: Retune, sheet: Sheet) -> None:
    old, new = retune.old, retune.new
    groups: dict[tuple[int, int], list[tuple[Trx, Trx]]] = defaultdict(list)
    for before, after in retune.trxs()[1:]:
        groups[before.key[0].number, id(before.key[1])].append((before, after))
    for row in retune.cell.origin:
        own = row.layout.cell
        digits = None if None in (new.ncc, new.bcc) else f"{new.ncc}{new.bcc}"
        for title, value in {
            "bcchno": new.bcch,
            "ncc": new.ncc,
            "bcc": new.bcc,
            "bsic": digits,
        }.items():
            _set(sheet, row, own, title, value)
        everywhere: list[int] = []
        for group in row.layout.groups:
            everywhere += _write_group(sheet, row, group, groups[row.number, id(group)], retune)
        if row.wholes(own, "dchno", HIGHEST_ARFCN) and (old.channels, old.ma) != (
            new.channels,
            new.ma,
        ):
            _set_list(sheet, row, own, "dchno", everywhere)


def verify_cna(retune: Retune, copy: ConfiguredCell | None, missing: dict[str, list[str]]) -> None:
    """`copy` is the cell as it was read again. `missing` gets it for codes with no column."""
    got, wanted = copy.assignment() if copy else UNASSIGNED, retune.new
    if _on_air(got) != _on_air(wanted):
        raise DoesNotFitError("the channel groups cannot express the new channels or their hopping")
    codes = ("ncc", "bcc", "hsn", *["maios"] * (wanted.hopping == SYNTHESISED))
    for code in codes:
        if value_of(wanted, code) not in (None, value_of(got, code)):
            missing[code].append(retune.cell.name)


def _on_air(own: Assignment) -> tuple[int | None, int, set[int], bool]:
    """A table cannot tell baseband hopping from a list with a TRX for each channel."""
    return own.bcch, own.carriers, {*own.channels, *own.ma}, bool(own.ma)


def _write_group(
    sheet: Sheet, row: CnaRow, group: CnaColumns, pairs: Sequence[tuple[Trx, Trx]], retune: Retune
) -> list[int]:
    """Gives the channels that the group has then."""
    listed = row.wholes(group, "dchno", HIGHEST_ARFCN)
    moves = {retune.old.bcch: retune.new.bcch} | {old.channel: new.channel for old, new in pairs}
    channels = [moves.get(channel, channel) or 0 for channel in listed]
    if pairs:
        old, new = pairs[0]
        if len({after.hopping for _, after in pairs}) > 1:
            raise DoesNotFitError("only some TRXs of a channel group hop, and it has one mode")
        if SYNTHESISED in (old.hopping, new.hopping):
            bcch = list(retune.new.channels[:1]) * (retune.old.bcch in listed)
            if bcch and new.hopping != old.hopping == NO_HOPPING:
                raise DoesNotFitError("TRXs that are to hop over a list share the BCCH's group")
            fixed = [after.channel or 0 for _, after in pairs]
            channels = bcch + (list(new.ma) if new.hopping == SYNTHESISED else fixed)
            channels = listed if sorted(channels) == sorted(listed) else channels
        # A plan has one mode for a cell, so it cannot see another in a second group.
        if retune.old.hopping != retune.new.hopping or old.hopping == new.hopping != NO_HOPPING:
            _write_hopping(sheet, row, group, [after for _, after in pairs], retune)
    if channels != listed:
        _set_list(sheet, row, group, "dchno", channels)
    return channels


def _write_hopping(
    sheet: Sheet, row: CnaRow, group: CnaColumns, trxs: Sequence[Trx], retune: Retune
) -> None:
    old, new, first = retune.old, retune.new, trxs[0]
    if old.hopping != new.hopping:
        _set(sheet, row, group, "hop", "OFF" if first.hopping == NO_HOPPING else "ON")
        for title in ("hoptype", "fhop"):
            if row.text(group, title).upper() in ("BB", "SY") and first.hopping != NO_HOPPING:
                _set(sheet, row, group, title, "SY" if first.hopping == SYNTHESISED else "BB")
    if first.hopping != NO_HOPPING:
        if (old.hsn, old.hopping) != (new.hsn, new.hopping):
            _set(sheet, row, group, "hsn", first.hsn)
        # The BSC's default MAIOs depend on the length of the list.
        if (old.maios, len(old.ma)) != (new.maios, len(new.ma)) and "maio" in group:
            _set_list(sheet, row, group, "maio", [trx.maio or 0 for trx in trxs])


def _set(sheet: Sheet, row: CnaRow, columns: CnaColumns, title: str, value: object) -> None:
    if value is not None:
        for column in columns.get(title, ()):
            sheet.set(Place(row.number, column), value)


def _set_list(
    sheet: Sheet, row: CnaRow, columns: CnaColumns, title: str, numbers: list[int]
) -> None:
    places = [Place(row.number, column) for column in columns[title]]
    if len(places) == 1:
        sheet.lists(columns[title]).write(places[0], numbers)
    elif len(numbers) > len(places):
        raise DoesNotFitError(f"a channel group needs more columns '{title}' than the table has")
    else:
        filler = "NULL" if "NULL" in sheet.rows[row.number] else ""
        for place, number in zip_longest(places, numbers):
            if number is not None or place.column in row.values:
                sheet.replace(place, filler if number is None else str(number))


class CnaCopies:
    def __init__(
        self, grid: Grid, cells: Sequence[ConfiguredCell], heard_cells: HeardCells
    ) -> None:
        self.cells, self.heard_cells = cells, heard_cells
        filled = (row for _, row in grid.rows() if any(row))
        header = next(row for row in islice(filled, TITLE_ROWS) if is_cna(" ".join(row)))
        self._columns: dict[str, list[int]] = defaultdict(list)  # By title, without its number.
        for column, title in enumerate(header):
            self._columns[re.sub(r"[_.]\d+$", "", "_".join(title.lower().split()))].append(column)
        self._lists = list(cells[0].origin[0].layout.measurement_lists.values()) if cells else []
        self._tscs = [
            column
            for title, own in self._columns.items()
            for column in own
            if _TRAINING_SEQUENCE.fullmatch(title)
        ]
        has_neighbours_values = bool(self._lists or self._columns["nccperm"])
        self.affected = [
            cell
            for cell in cells
            if cell in heard_cells.changed
            or (has_neighbours_values and heard_cells.changes_around(cell))
        ]

    def write(self, sheet: Sheet, misfits: Misfits) -> None:
        """`sheet` has the rows of the affected cells."""
        for cell in self.affected:
            for row in (own.number for own in cell.origin):
                self._write_training_sequences(sheet, cell, row)
                permitted = _numbers(sheet, row, self._columns["nccperm"])
                self._check_nccs(cell, permitted, misfits)
                for columns in self._lists:
                    listed = _numbers(sheet, row, columns)
                    channels = self.heard_cells.measurement_list(
                        cell.name, listed, [cell], misfits, room=_room(columns)
                    )
                    if channels != listed:
                        write_list(sheet, columns, [row], channels)

    def columns(self) -> Columns:
        rows = [row for cell in self.cells for row in cell.origin]
        plan = set[int]().union(*(self._columns[title] for title in _OF_THE_PLAN), *self._lists)
        read = {column for row in rows for column in row.values}
        return Columns({row.number for row in rows}, plan, set(self._tscs), read)

    def _write_training_sequences(self, sheet: Sheet, cell: ConfiguredCell, row: int) -> None:
        if retune := self.heard_cells.changed.get(cell):
            for place in (Place(row, column) for column in self._tscs):
                if sheet.text(place) == str(retune.old.bcc):
                    sheet.set(place, retune.new.bcc)

    def _check_nccs(self, cell: ConfiguredCell, permitted: list[int], misfits: Misfits) -> None:
        """Phones ignore a neighbour whose NCC their cell does not permit."""
        if permitted:
            for retune in self.heard_cells.changes_around(cell):
                if retune.old.ncc in permitted and retune.new.ncc not in permitted:
                    reason = "a neighbour does not permit the new NCC (nccperm)"
                    misfits[reason].append(retune.cell.name)


def _room(columns: Sequence[int]) -> int:
    """A list is in one value, or has a column for each channel."""
    return (
        MOST_MEASURED_CHANNELS if len(columns) == 1 else min(len(columns), MOST_MEASURED_CHANNELS)
    )


def _numbers(sheet: Sheet, row: int, columns: Sequence[int]) -> list[int]:
    lists = sheet.lists(columns)
    return [number for column in columns for number in lists.read(Place(row, column))]
