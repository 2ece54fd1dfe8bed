"""Which cells share a mast. A cell that is off is on none."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from planner.domain.cell import OFF, Cell
from solver.arrays import Ints
from solver.plan import UNKNOWN


def sites_of(cells: Sequence[Cell]) -> dict[str, list[int]]:
    sites = defaultdict(list)
    for index, cell in enumerate(cells):
        if cell.site and cell.status != OFF:
            sites[cell.site].append(index)
    return dict(sites)


def site_labels(cells: Sequence[Cell]) -> Ints:
    numbers: dict[str, int] = {}
    labels = (
        numbers.setdefault(cell.site, len(numbers)) if cell.site and cell.status != OFF else UNKNOWN
        for cell in cells
    )
    return np.fromiter(labels, np.int32, len(cells))
