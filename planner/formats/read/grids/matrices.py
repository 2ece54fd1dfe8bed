"""Square matrices, with the cells along both edges, as a row for each pair."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from planner.formats.read.grids.grid import Grid, NumberedRow
from planner.formats.read.values.titles import header_score

# Interference and separations both come so. Which it is, the user is asked.
_HEADER = ["cell", "interferer", "value"]
_ZEROS = ("", "0", "0.0", "0,0")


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
