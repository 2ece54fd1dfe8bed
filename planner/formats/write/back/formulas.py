"""Which of a workbook's formulas draw on changed values, and what becomes of them.

No formula is computed here. One that could give another plan makes way for its value.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name

LAST_ROW, LAST_COLUMN = 1_048_576, 16_383
SMALL_AREA = 64  # Its cells are looked up one by one.

_TEXT = r'"(?:[^"]|"")*"'
_SHEET = r"(?:'(?P<quoted>(?:[^']|'')+)'|(?P<plain>[\w.]+))!"
_COLUMN, _ROW = r"\$?[A-Z]{1,3}", r"\$?\d+"
_AREA = rf"{_COLUMN}{_ROW}(?::{_COLUMN}{_ROW})?|{_COLUMN}:{_COLUMN}|{_ROW}:{_ROW}"
# Texts are matched too, so that nothing within them is taken for a reference.
_REFERENCE = re.compile(rf"{_TEXT}|(?<![\w.$])(?:{_SHEET})?(?P<area>{_AREA})(?![\w(!])")
# What these draw on cannot be seen: computed references, chance, tables, other files, many sheets.
_HIDDEN = re.compile(r"\b(?:INDIRECT|OFFSET|RAND\w*)\(|\[|:[^!(),]*!", re.I)


class Address(NamedTuple):
    sheet: str
    row: int  # From 1.
    column: int  # From 0.


class Formula(NamedTuple):
    text: str
    group: str = ""  # Of the cells that share it.
    fills: str = ""  # The area of an array formula.


class Columns(NamedTuple):
    """What the columns of a sheet hold, in its `rows` of data."""

    rows: Collection[int]
    plan: set[int]
    derived: set[int]  # They follow from the plan, and their new values are known.
    read: set[int]  # All that an import reads.

    def shifted(self, by: int) -> "Columns":
        kinds = (self.plan, self.derived, self.read)
        return Columns(self.rows, *({column + by for column in own} for own in kinds))


class Fate(Enum):
    BECOMES_VALUE = auto()
    LOSES_RESULT = auto()  # The stored one is stale, and a spreadsheet computes it on opening.


class _Area(NamedTuple):
    sheet: str  # In lower case, as formulas may spell it either way.
    rows: range
    columns: range


def moved(formula: str, down: int, right: int) -> str:
    """As it reads in another cell."""

    def move_part(part: re.Match[str]) -> str:
        if part[0].startswith("$"):
            return part[0]
        if part[0].isdigit():
            return str(int(part[0]) + down)
        return str(xl_col_to_name(max(_column(part[0]) + right, 0)))

    def move(found: re.Match[str]) -> str:
        if not found["area"]:
            return found[0]
        sheet = found[0].removesuffix(found["area"])
        return sheet + re.sub(f"{_COLUMN}|{_ROW}", move_part, found["area"])

    return _REFERENCE.sub(move, formula)


def fates_of(
    formulas: Mapping[Address, Formula],
    edited: Collection[Address],
    columns: Mapping[str, Columns],
    defined_names: Sequence[str],
) -> dict[Address, Fate]:
    """For the formulas that cannot stay as they are."""
    if not edited:
        return {}
    readers = _Readers(formulas, defined_names)
    fates: dict[Address, Fate] = {}
    reached: set[Address] = set()
    changed, waiting = list(edited), list(readers.of_anything)
    while changed or waiting:
        if not waiting:
            waiting = readers.take(changed.pop())
        elif (at := waiting.pop()) not in reached:
            reached.add(at)
            if fate := _fate(at, formulas[at], columns.get(at.sheet)):
                fates[at] = fate
            if fate is not Fate.BECOMES_VALUE:
                changed += _filled(at, formulas[at])
    for at, formula in formulas.items():
        is_edited = any(own in edited for own in _filled(at, formula))
        if is_edited and (at not in reached or at in fates):
            fates[at] = Fate.BECOMES_VALUE
    return fates


def _fate(at: Address, formula: Formula, columns: Columns | None) -> Fate | None:
    """Of a formula that draws on a changed value. None: it stays, and so does its result."""
    if columns is None:
        return Fate.LOSES_RESULT
    filled = {own.column for own in _filled(at, formula) if own.row in columns.rows}
    if filled & columns.plan:
        return Fate.BECOMES_VALUE
    if filled & columns.derived:
        # PSS as "the row above, plus 1" would go wrong. As "this row's PCI modulo 3" it is right.
        areas = (own for own in _areas(at.sheet, formula.text) if own.sheet == at.sheet.lower())
        is_chained = any(own.rows != range(at.row, at.row + 1) for own in areas)
        return Fate.BECOMES_VALUE if is_chained or formula.fills else None
    # A name or position that is looked up in a changed table is no part of the plan.
    return None if at.column in columns.read else Fate.LOSES_RESULT


class _Readers:
    """The formulas that draw on each cell."""

    def __init__(self, formulas: Mapping[Address, Formula], defined_names: Sequence[str]) -> None:
        self.of_anything: list[Address] = []
        self._of_cells: dict[tuple[str, int, int], list[Address]] = defaultdict(list)
        self._of_areas: dict[_Area, list[Address]] = defaultdict(list)
        names = {name.lower() for name in defined_names}
        for at, formula in formulas.items():
            bare = re.sub(_TEXT, "", formula.text)
            if _HIDDEN.search(bare) or names.intersection(re.findall(r"[\w.]+", bare.lower())):
                self.of_anything.append(at)
            for area in _areas(at.sheet, formula.text):
                if len(area.rows) * len(area.columns) > SMALL_AREA:
                    self._of_areas[area].append(at)
                else:
                    for cell in product([area.sheet], area.rows, area.columns):
                        self._of_cells[cell].append(at)

    def take(self, at: Address) -> list[Address]:
        """Those of `at`, but for those of a large area that were taken before."""
        sheet = at.sheet.lower()
        found = self._of_cells.pop((sheet, at.row, at.column), [])
        for area in list(self._of_areas):
            if area.sheet == sheet and at.row in area.rows and at.column in area.columns:
                found += self._of_areas.pop(area)
        return found


def _filled(at: Address, formula: Formula) -> list[Address]:
    """The cells that get their values from it."""
    areas = _areas(at.sheet, formula.fills)
    cells = [cell for area in areas for cell in product(area.rows, area.columns)]
    return [Address(at.sheet, row, column) for row, column in cells] or [at]


def _areas(own_sheet: str, formula: str) -> Iterator[_Area]:
    for found in _REFERENCE.finditer(formula):
        if found["area"]:
            sheet = (found["quoted"] or found["plain"] or own_sheet).replace("''", "'")
            rows = list(map(int, re.findall(r"\d+", found["area"]))) or [1, LAST_ROW]
            columns = list(map(_column, re.findall("[A-Z]+", found["area"]))) or [0, LAST_COLUMN]
            yield _Area(sheet.lower(), _spanning(rows), _spanning(columns))


def _spanning(ends: Sequence[int]) -> range:
    return range(min(ends), max(ends) + 1)


def _column(letters: str) -> int:
    return int(xl_cell_to_rowcol(f"{letters}1")[1])
