"""The columns of a CNA table that follow from BCCHs and BSICs, a cell's own or its neighbours'."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import islice

from planner.formats.read.grids.grid import Grid
from planner.formats.vendors.configuration import (
    MOST_MEASURED_CHANNELS,
    ConfiguredCell,
)
from planner.formats.vendors.ericsson_reader import TITLE_ROWS, is_cna
from planner.formats.vendors.measurement_lists import Hearing
from planner.formats.write.back.formulas import Columns
from planner.formats.write.back.ma_lists import write_list
from planner.formats.write.back.sheet import Place, Sheet
from planner.formats.write.written import Misfits

_TRAINING_SEQUENCE = re.compile(r"(?:.*_)?tsc")
_OF_THE_PLAN = ("bcchno", "ncc", "bcc", "bsic", "dchno", "hop", "hoptype", "fhop", "hsn", "maio")


class CnaCopies:
    def __init__(self, grid: Grid, cells: Sequence[ConfiguredCell], hearing: Hearing) -> None:
        self.cells, self.hearing = cells, hearing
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
            if cell in hearing.changed or (has_neighbours_values and hearing.changes_around(cell))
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
                    channels = self.hearing.measurement_list(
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
        if retune := self.hearing.changed.get(cell):
            for place in (Place(row, column) for column in self._tscs):
                if sheet.text(place) == str(retune.old.bcc):
                    sheet.set(place, retune.new.bcc)

    def _check_nccs(self, cell: ConfiguredCell, permitted: list[int], misfits: Misfits) -> None:
        """Phones ignore a neighbour whose NCC their cell does not permit."""
        for retune in self.hearing.changes_around(cell) if permitted else ():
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
