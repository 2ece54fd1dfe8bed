"""Where cells are, in kilometres, so that distances can be compared with a radio's reach."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from planner.domain.cell import Cell
from solver.arrays import Floats

EARTH_RADIUS_KM = 6371.0
# A plain plane names no unit. Sites that are usually more units apart than this are in metres.
WIDEST_SPACING_KM = 20
SPOTS_SAMPLED = 2000


class Places:
    def __init__(self, cells: Sequence[Cell]) -> None:
        self._cells = cells

    def of(self, cells: Sequence[Cell]) -> Floats:
        """A point in space for each cell, or NaNs where it has no position."""
        points = _points(cells)
        if any(cell.x is not None and cell.lat is None for cell in cells):
            return points * self._km_per_unit
        return points

    def spacing(self, point: Floats) -> float:
        """From a cell's point to the nearest other spot that has a cell."""
        nearest, _ = self._spots.query(point / self._km_per_unit, k=2)
        return float(nearest[1] * self._km_per_unit)

    @cached_property
    def _spots(self) -> KDTree:
        points = _points(self._cells)
        return KDTree(np.unique(points[~np.isnan(points).any(axis=1)], axis=0))

    @cached_property
    def _km_per_unit(self) -> float:
        if any(cell.lat is not None for cell in self._cells):
            return 1.0
        spots = self._spots.data
        nearest, _ = self._spots.query(spots[:: 1 + len(spots) // SPOTS_SAMPLED], k=2)
        return 0.001 if np.median(nearest[:, 1]) > WIDEST_SPACING_KM else 1.0


def _points(cells: Sequence[Cell]) -> Floats:
    """Within a radio's reach, a straight line is as long as the way over the ground."""
    given = np.array([(cell.lat, cell.lon, cell.x, cell.y) for cell in cells], np.float64)
    lat, lon, x, y = given.reshape(-1, 4).T
    lat, lon = np.radians(lat), np.radians(lon)
    on_earth = np.stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)], 1)
    on_plane = np.stack([x, y, 0 * x], 1)
    return np.where(np.isnan(lat)[:, None], on_plane, EARTH_RADIUS_KM * on_earth)
