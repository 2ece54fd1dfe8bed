"""The second move: two strongly tied cells exchange a channel.

One cell alone cannot get there, for the two would share a channel on the way, at a cost far above
the temperature.
"""

import numpy as np
from numba import float32, int64, uint64

from solver.arrays import Ints
from solver.search.board import REACH, Board, Partners, Scratch, State, inlined
from solver.search.chance import NOISE_WINDOW, random_below
from solver.search.layout import Layout
from solver.search.table import set_cell, slot_cost

CANDIDATES = 40  # The carriers of other cells that one move looks at.
OUT_OF_REACH = 8  # In temperatures: a dearer swap is not worth a random number.


def find_partners(layout: Layout, temperature: float) -> Partners:
    """The strongest ties of each cell, among those too strong to cross at this temperature."""
    links, board = layout.links, layout.board
    strength = np.where(links.hard & 1, np.inf, links.weights[::REACH])
    plain = ~board.groups[:, 1:].any(axis=1)[links.group]
    chosen = np.flatnonzero(plain & (strength > temperature) & layout.movable[links.source])
    order = -links.weights[::REACH][chosen], -strength[chosen], links.source[chosen]
    chosen = chosen[np.lexsort(order)]
    source, other = links.source[chosen], links.target[chosen] // (board.rows * board.width)
    carriers = np.clip(layout.problem.demand, *board.counts.T)[other]
    before = np.cumsum(carriers) - carriers
    near = before - before[np.searchsorted(source, source)] < CANDIDATES
    start = np.searchsorted(source[near], np.arange(layout.problem.cells + 1))
    return Partners(*(column.astype(np.int32) for column in (start, other[near], chosen[near])))


@inlined
def _has_room(board: Board, state: State, cell: int, leaving: int, slot: int) -> bool:
    room = not state.crowded[cell]
    for carrier in range(state.count[cell]):
        other = state.slots[cell, carrier]
        room &= (other == leaving) | (abs(other - slot) >= board.separation[cell])
    return room


@inlined
def _gain(board: Board, state: State, cell: int, leaving: int, slot: int) -> float:
    is_bcch = leaving == state.bcch[cell]
    before = slot_cost(board, state, cell, leaving, is_bcch)
    return before - slot_cost(board, state, cell, slot, is_bcch)


@inlined
def _retune(
    board: Board, state: State, scratch: Scratch, cell: int, leaving: int, slot: int
) -> None:
    for carrier in range(state.count[cell]):
        other = state.slots[cell, carrier]
        scratch.drawn[carrier] = slot if other == leaving else other
    bcch = slot if state.bcch[cell] == leaving else state.bcch[cell]
    set_cell(board, state, scratch, cell, scratch.drawn, state.count[cell], bcch)


@inlined
def swap(
    board: Board,
    state: State,
    scratch: Scratch,
    partners: Partners,
    zones: Ints,
    cell: int,
    temperature: float,
    noise: int,
) -> float:
    """Offers one carrier to each partner in turn, by the Metropolis rule; returns the change.

    Only partners in the cell's own zone are asked.
    """
    pinned = board.pinned[cell]
    if state.count[cell] == pinned:
        return 0.0
    mine = state.slots[cell, pinned + random_below(scratch, state.count[cell] - pinned)]
    for entry in range(uint64(partners.start[cell]), uint64(partners.start[cell + 1])):
        other, weights = uint64(partners.cell[entry]), REACH * partners.link[entry]
        if zones[other] != zones[cell]:
            continue
        # Each table entry counts the other's carrier as if it stayed where it is.
        shared = float32(2) * state.weights[uint64(weights)]
        for carrier in range(uint64(board.pinned[other]), uint64(state.count[other])):
            theirs = state.slots[other, carrier]
            gain = _gain(board, state, cell, mine, theirs)
            change = -gain - _gain(board, state, int64(other), theirs, mine) - shared
            if change > float32(OUT_OF_REACH) * temperature:
                continue
            if abs(mine - theirs) < REACH:
                change += float32(2) * state.weights[weights + abs(mine - theirs)]
            luck = scratch.noise[noise + random_below(scratch, NOISE_WINDOW)] - np.euler_gamma
            limit = temperature * np.exp(luck)
            if change > limit or mine == theirs:
                continue
            if _has_room(board, state, cell, mine, theirs) and _has_room(
                board, state, int64(other), theirs, mine
            ):
                # The pair's further links, by role or over wide distances, show only now.
                _retune(board, state, scratch, cell, mine, theirs)
                change = -gain - _gain(board, state, int64(other), theirs, mine)
                if change > limit:
                    _retune(board, state, scratch, cell, theirs, mine)
                    return 0.0
                _retune(board, state, scratch, int64(other), theirs, mine)
                return change
    return 0.0
