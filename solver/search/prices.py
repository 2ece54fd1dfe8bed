"""Kernels for the prices of hard separations: which pairs are broken, and changing a price."""

from solver.arrays import Floats, Ints
from solver.search.board import ANY, AS_BCCH, REACH, Board, State, kernel


@kernel
def count_broken(state: State, first: Ints, second: Ints, separation: Ints, broken: Ints) -> None:
    """Fills `broken` with the number of carrier pairs that are too close, for each cell pair."""
    for pair in range(len(first)):
        one, other, found = first[pair], second[pair], 0
        for a in range(state.count[one]):
            slot = state.slots[one, a]
            for b in range(state.count[other]):
                other_slot = state.slots[other, b]
                needed = separation[
                    pair, int(slot != state.bcch[one]), int(other_slot != state.bcch[other])
                ]
                found += abs(slot - other_slot) < needed
        broken[pair] = found


@kernel
def add_prices(
    board: Board,
    state: State,
    links: Ints,
    source: Ints,
    group: Ints,
    hard: Ints,
    pair: Ints,
    rise: Floats,
) -> None:
    """Adds `rise[pair]` to the weights of the given links, and to the table."""
    for index, link in enumerate(links):
        amount = rise[pair[index]]
        if amount == 0:
            continue
        cell, role, near = (
            source[index],
            board.groups[group[index], 1],
            board.groups[group[index], 2],
        )
        for step in range(REACH):
            if not hard[index] >> step & 1:
                continue
            state.weights[REACH * link + step] += amount
            distance = near + step
            for carrier in range(state.count[cell]):
                slot = state.slots[cell, carrier]
                if role == ANY or (role == AS_BCCH) == (slot == state.bcch[cell]):
                    if slot - distance >= 0:
                        state.table[board.target[link] + slot - distance] += amount
                    if distance and slot + distance < board.width:
                        state.table[board.target[link] + slot + distance] += amount
