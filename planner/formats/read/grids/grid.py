"""Rows of text, whatever file they came from."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice

from planner.domain import limits
from planner.errors import InputError
from planner.formats.read.values.titles import header_score

HEAD_ROWS = 300
# Runs of rows keep the sectors of a site together. The reach bounds the time of looking ahead.
RUNS, RUN_ROWS, REACH = 30, 12, 250_000

NumberedRow = tuple[int, list[str]]  # By the number that an editor or spreadsheet shows.
# Interference and separations both come so. Which it is, the user is asked.
_HEADER = ["cell", "interferer", "value"]
_ZEROS = ("", "0", "0.0", "0,0")


@dataclass
class Grid:
    label: str
    rows: Callable[[], Iterator[NumberedRow]]  # Made anew each time, so that none are held.
    size: int  # About how many rows there are.
    sheet: str = ""
    encoding: str = ""
    separator: str = ""  # Empty where the file is not delimited text.
    row_fault: Callable[[list[str], int], str] | None = None  # Given a row and the header's width.
    is_configuration: bool = False  # Made from a vendor's dump, which says what is on air.
    lists_planned_cells: bool = False  # By its sheet's name, beside a sheet of other cells.

    def __post_init__(self) -> None:
        check_rows(self.label, self.size)

    @cached_property
    def head(self) -> list[NumberedRow]:
        filled = (row for row in self.rows() if any(map(str.strip, row[1])))
        return list(islice(filled, HEAD_ROWS))

    @cached_property
    def sample(self) -> list[NumberedRow]:
        """The head, and runs of rows below it: an export may be sorted by technology or age."""
        if len(self.head) < HEAD_ROWS:
            return self.head
        last, rows = self.head[-1][0], self.rows()
        next(number for number, _ in rows if number == last)
        gap = max((min(self.size, REACH) - last) // RUNS - RUN_ROWS, 0)
        runs = (row for _ in range(RUNS) for row in islice(rows, gap, gap + RUN_ROWS))
        return self.head + [row for row in runs if sum(map(bool, row[1])) > 1]


def check_rows(label: str, count: int) -> None:
    if count > limits.MAX_ROWS:
        raise InputError(f"{label}: {count:,} rows are above the limit of {limits.MAX_ROWS:,}.")


def check_columns(label: str, count: int) -> None:
    if count > limits.MAX_COLUMNS:
        raise InputError(
            f"{label}: {count:,} columns are above the limit of {limits.MAX_COLUMNS:,}."
        )


def as_text(value: object) -> str:
    """A workbook's or JSON's value as a person would type it: 40011, never 40011.0."""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e18 else repr(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, list):
        return ";".join(str(item) if isinstance(item, list) else as_text(item) for item in value)
    return "" if value is None else str(value)


def unfolded(grid: Grid) -> Grid:
    """The grid itself, unless it is such a matrix."""
    for place, (number, row) in enumerate(grid.head[:10]):
        across = [name.strip() for name in row[1:] if name.strip()]
        down = [below[0].strip() for _, below in grid.head[place + 1 :]]
        if len(down) > 2 and across[: len(down)] == down and header_score(row) < 2:
            rows = partial(_pairs, grid, number, row)
            return replace(grid, rows=rows, row_fault=None)
    return grid


def _pairs(grid: Grid, header_number: int, names: list[str]) -> Iterator[NumberedRow]:
    yield header_number, _HEADER
    for number, row in grid.rows():
        if number > header_number:
            for other, value in zip(names[1:], row[1:], strict=False):
                if value.strip() not in _ZEROS:
                    yield number, [row[0], other, value]
