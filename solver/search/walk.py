"""One plan under search, with its cost table."""

import numpy as np

from solver.arrays import Floats
from solver.search.board import NO_SLOT, Board, Scratch, State, aligned
from solver.search.chance import gumbel_noise
from solver.search.layout import Layout, Placement
from solver.search.table import copy_cells
from solver.search.vectors import LANES


def new_scratch(board: Board, rng: np.random.Generator) -> Scratch:
    width = board.width
    rows = width + int(board.separation.max())
    random = np.zeros(LANES, np.uint64)  # More than one, to keep threads off one cache line.
    random[0] = rng.integers(2**63)
    return Scratch(
        random=random,
        noise=gumbel_noise(rng, width),
        tch_cost=aligned(width),
        bcch_cost=aligned(width),
        plain=aligned(rows * LANES),
        with_bcch=aligned(rows * LANES),
        change=aligned(7 * width + 8 * LANES),
        drawn=np.zeros(board.count_cost.shape[1] + 2 * LANES, np.int32),
        uphill=np.zeros(LANES, np.int64),
    )


def new_state(layout: Layout, scratch: Scratch, placement: Placement, weights: Floats) -> State:
    """Counts the table afresh, which also rids it of the rounding errors of many updates."""
    cells = layout.problem.cells
    state = State(
        slots=np.zeros_like(placement.slots),
        count=np.zeros(cells, np.int32),
        bcch=np.full(cells, NO_SLOT, np.int32),
        crowded=np.zeros(cells, np.bool_),
        table=layout.empty_table(),
        weights=weights.astype(np.float32),
    )
    copy_cells(layout.board, state, scratch, np.arange(cells, dtype=np.int32), *placement)
    return state


def placement_of(state: State) -> Placement:
    return Placement(state.slots.copy(), state.count.copy(), state.bcch.copy())
