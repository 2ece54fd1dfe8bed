"""Hopping lists in a table of their own, which the cells name by number."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from planner.formats.read.cells.hopping import MaLists, holds_ma_lists, read_ma_lists
from planner.formats.read.log import ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.names import loose_name
from planner.formats.write.back.sheet import Place, Sheet
from planner.formats.write.written import DoesNotFitError, Misfits

Key = tuple[str, str]  # The BSC, which may be "", and the number of the list.


def key_in(table: Table, sheet: Sheet, row: int) -> Key:
    bsc, number = (
        sheet.text(Place(row, table.layout[field][0])) if table.has(field) else ""
        for field in ("bsc", "ma_id")
    )
    return bsc, loose_name(number)


class ListTables:
    """A list is changed in place, since no row is added. So all its cells must agree on it."""

    def __init__(self, tables: Iterable[Table], options: ReadOptions) -> None:
        self.lists: MaLists = {}
        self.sheets: list[tuple[Table, Sheet]] = []
        self._places: dict[Key, tuple[Sheet, tuple[int, ...], list[int]]] = {}
        for table in tables:
            if holds_ma_lists(table) and table.label not in options.left_out:
                self._add(Rows(table, options, ReadLog(), lambda _: None))

    def write(self, users: Iterable[tuple[str, Key, tuple[int, ...]]], misfits: Misfits) -> None:
        """`users` are the cells that are to hop by synthesis, each with its new list."""
        controllers = {bsc for bsc, _ in self.lists}
        wanted: dict[Key, dict[str, tuple[int, ...]]] = defaultdict(dict)
        for name, (bsc, number), channels in users:
            own = next(iter(controllers)) if len(controllers) == 1 else bsc
            wanted[own, number][name] = tuple(sorted(channels))
        for key, by_cell in wanted.items():
            try:
                self._write(key, set(by_cell.values()))
            except DoesNotFitError as reason:
                misfits[str(reason)] += by_cell

    def _add(self, rows: Rows) -> None:
        table, numbers = rows.table, set(rows.numbers)
        self.lists |= read_ma_lists(rows)
        if not (table.grid.separator or table.grid.sheet):
            return
        sheet = Sheet({number: row for number, row in table.grid.rows() if number in numbers})
        self.sheets.append((table, sheet))
        columns = next(table.layout[name] for name in ("ma", *CHANNEL_FIELDS) if table.has(name))
        for number in rows.numbers:
            key = key_in(table, sheet, number)
            self._places.setdefault(key, (sheet, columns, []))[2].append(number)

    def _write(self, key: Key, wishes: set[tuple[int, ...]]) -> None:
        if wishes == {tuple(sorted(self.lists.get(key, ())))}:
            return
        if key not in self._places:
            raise DoesNotFitError("the number of the cell's hopping list is in no table of lists")
        if len(wishes) > 1:
            raise DoesNotFitError(
                "cells that share the number of a hopping list get different ones"
            )
        write_list(*self._places[key], wishes.pop())


def write_list(
    sheet: Sheet, columns: Sequence[int], rows: Sequence[int], numbers: Sequence[int]
) -> None:
    """One list in one value, or a number in each of these places."""
    lists = sheet.lists(columns)
    places = [Place(row, column) for row in rows for column in columns]
    if len(places) == 1 or (lists.separator and len(rows) == 1):
        lists.write(next((place for place in places if lists.read(place)), places[0]), numbers)
    elif len(numbers) > len(places):
        what = "columns" if len(rows) == 1 else "rows"
        raise DoesNotFitError(f"a hopping list is longer than the table has {what} for")
    else:
        for place, number in zip_longest(places, numbers):
            if number is not None or lists.read(place):
                lists.write(place, [] if number is None else [number])
