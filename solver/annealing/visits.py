"""Decides which cells are visited how often, and by which thread."""

from typing import NamedTuple

import numpy as np

from solver.annealing.kernels.arrays import UNUSABLE, State
from solver.annealing.layout import Layout
from solver.arrays import Floats, Ints

BLOCK = 256  # Cells that make all their visits together, while their table rows are in the cache.
BORDER = -1


class VisitOrder(NamedTuple):
    """The steps of one slice of the search. Its zones can be searched at the same time."""

    by_zone: list[Ints]
    border: Ints
    zones: Ints  # By cell: its zone, or BORDER.

    @property
    def steps(self) -> int:
        return sum(map(len, self.by_zone)) + len(self.border)


class VisitPlanner:
    def __init__(self, layout: Layout) -> None:
        self.layout, pairs = layout, layout.problem.pairs
        self._lowest = np.arange(layout.problem.cells, dtype=np.int32)
        self._highest = self._lowest.copy()
        np.minimum.at(self._lowest, pairs.second, pairs.first)
        np.maximum.at(self._highest, pairs.first, pairs.second)
        self._effort = 30 + np.bincount(layout.arcs.source, minlength=layout.problem.cells)

    def most_zones(self, threads: int) -> int:
        """How many threads can share one plan, each with a zone of its cells."""
        movable = self.layout.movable
        for count in range(
            min(threads, movable.sum() // self.layout.parameters.smallest_zone), 1, -1
        ):
            border = (self._zones(movable * 1.0, count) == BORDER)[movable].mean()
            if border * count <= self.layout.parameters.largest_border:
                return count
        return 1

    def pressure(self, state: State) -> Floats:
        """What a cell's runner-up channels cost. With many cheap ones, it needs few visits."""
        model = self.layout.model
        rows = state.table.reshape(-1, model.rows, model.width)
        costs = np.sort(rows[:, 0] + rows[:, 1:].min(axis=1) if model.rows > 1 else rows[:, 0])
        rank = np.minimum(3 * state.counts, (costs < UNUSABLE).sum(axis=1) // 2)
        return np.asarray(costs[np.arange(len(costs)), rank].clip(0, self.layout.hard_price))

    def order(self, attention: Floats | float, sweeps: int, zone_count: int) -> VisitOrder:
        """About `sweeps` visits to each cell, shared out by `attention`."""
        share = self.layout.movable * attention
        visits = np.ceil(share * (sweeps * self.layout.movable.sum() / share.sum()) - 1e-6)
        counts = np.pad(visits, (0, -len(visits) % BLOCK)).astype(np.int32).reshape(-1, 1, BLOCK)
        # Each cell's visits are spread evenly over the rounds of its block.
        rounds = int(counts.max())
        turn = np.arange(rounds, dtype=np.int32)[:, None] + np.arange(BLOCK, dtype=np.int32)
        block, _, cell = np.nonzero(turn * counts % rounds < counts)
        order = (block * BLOCK + cell).astype(np.int32)
        zones = self._zones(visits, zone_count)
        parts = [order[zones[order] == zone] for zone in (BORDER, *range(zone_count))]
        return VisitOrder(parts[1:], parts[0], zones)

    def _zones(self, visits: Floats, count: int) -> Ints:
        """Stretches of equal work. A cell with a tie outside its stretch is on the border."""
        work = np.cumsum(visits * self._effort)
        stretch = (work * count // (work[-1] + 1)).astype(np.int32)
        inside = stretch[self._lowest] == stretch[self._highest]
        return np.where(inside, stretch, BORDER).astype(np.int32)
