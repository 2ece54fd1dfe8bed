"""One plan under search, with its cost table and the prices of the hard rules."""

import numpy as np

from solver.arrays import Floats, Ints
from solver.search.board import NO_SLOT, Board, Scratch, State, aligned
from solver.search.layout import Layout, Placement
from solver.search.moves import NOISE_VALUES, sweep
from solver.search.prices import add_prices, count_broken
from solver.search.table import copy_cells
from solver.search.vectors import LANES


def new_scratch(board: Board, rng: np.random.Generator) -> Scratch:
    width = board.width
    rows = width + int(board.separation.max())
    return Scratch(
        random=rng.integers(2**63, size=1, dtype=np.uint64),
        noise=(np.euler_gamma - rng.gumbel(size=NOISE_VALUES + width)).astype(np.float32),
        tch_cost=aligned(width),
        bcch_cost=aligned(width),
        plain=aligned(rows * LANES),
        with_bcch=aligned(rows * LANES),
        change=aligned(7 * width + 8 * LANES),
        drawn=np.zeros(board.count_cost.shape[1] + LANES, np.int32),
        tally=np.zeros(3),
    )


class Walk:
    def __init__(self, layout: Layout, placement: Placement, rng: np.random.Generator) -> None:
        self.layout, self.board, self.rng = layout, layout.board, rng
        self.scratch = new_scratch(self.board, rng)
        self.cells = np.flatnonzero(layout.movable).astype(np.int32)
        links, pairs, cells = layout.links, layout.problem.pairs, layout.problem.cells
        empty = layout.empty_table()
        self.state = State(
            slots=np.zeros_like(placement.slots),
            count=np.zeros(cells, np.int32),
            bcch=np.full(cells, NO_SLOT, np.int32),
            crowded=np.zeros(cells, np.bool_),
            table=aligned(len(empty)),
            weights=links.weights.copy(),
        )
        self.state.table[:] = empty
        hard = np.flatnonzero(links.hard)
        self.hard_pairs, pair = np.unique(links.pair[hard], return_inverse=True)
        self._hard_links = hard, links.source[hard], links.group[hard], links.hard[hard], pair
        self._hard_rules = [
            a[self.hard_pairs] for a in (pairs.first, pairs.second, layout.separation)
        ]
        self.prices = np.zeros(len(self.hard_pairs), np.float32)
        self.restore(placement, np.arange(cells, dtype=np.int32))

    def placement(self) -> Placement:
        return Placement(self.state.slots.copy(), self.state.count.copy(), self.state.bcch.copy())

    def restore(self, placement: Placement, cells: Ints) -> None:
        copy_cells(self.board, self.state, self.scratch, cells, *placement)

    def sweep(self, temperatures: Floats, singles: int) -> float:
        return sweep(
            self.board,
            self.state,
            self.scratch,
            self.cells,
            np.asarray(temperatures, np.float32),
            singles,
        )

    def broken(self) -> Ints:
        broken = np.empty(len(self.prices), np.int32)
        count_broken(self.state, *self._hard_rules, broken)
        return broken

    def set_prices(self, prices: Floats) -> None:
        prices = np.full_like(self.prices, prices)
        add_prices(self.board, self.state, *self._hard_links, prices - self.prices)
        self.prices = prices
