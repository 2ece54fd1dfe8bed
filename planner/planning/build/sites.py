"""Which cells share a mast. A cell that is off is on none."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from planner.domain.cell import OFF, Cell
from planner.planning.build.columns import each
from planner.planning.build.memory import reused
from solver.arrays import Ints
from solver.plan import UNKNOWN


def shared_sites(cells: Sequence[Cell]) -> dict[str, list[int]]:
    """The cells of each site that has more than one."""
    return reused(cells, _members, each(cells, _site, object))


def site_labels(cells: Sequence[Cell]) -> Ints:
    return reused(cells, _labels, each(cells, _site, object))


def _site(cell: Cell) -> str:
    return "" if cell.status == OFF else cell.site


def _members(site_of: np.ndarray) -> dict[str, list[int]]:
    sizes = Counter(site_of)
    sites: dict[str, list[int]] = {site: [] for site, size in sizes.items() if site and size > 1}
    for index, site in enumerate(site_of if sites else ()):
        if site in sites:
            sites[site].append(index)
    return sites


def _labels(site_of: np.ndarray) -> Ints:
    numbers: dict[str, int] = {}
    labels = (numbers.setdefault(site, len(numbers)) if site else UNKNOWN for site in site_of)
    return np.fromiter(labels, np.int32, len(site_of))
