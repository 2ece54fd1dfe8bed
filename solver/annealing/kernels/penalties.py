"""Adapts the penalty weights of hard rules and heavy interference.

At their true cost these are barriers that annealing cannot cross. So each is charged a low floor
weight, which rises while a clash lasts and sinks slowly once it is gone.
"""

from typing import Any

from numba import float32, uint64

from solver.annealing.kernels.arrays import ANY, AS_BCCH, AS_TCH, REACH, Model, State
from solver.arrays import Floats, Ints
from solver.compiled import inlined, strict_kernel


@inlined
def _has_role(state: State, cell: int, slot: int, role: int) -> bool:
    return role == ANY or (role == AS_BCCH) == (slot == state.bcch[cell])


@inlined
def _rotated(bits: Any, places: int) -> Any:
    return bits << uint64(places & 63) | bits >> uint64(-places & 63)


@strict_kernel
def mark_slots(model: Model, state: State, marks: Any) -> None:
    """For each table row, a bit for each slot modulo 64 that has a carrier of the row's role."""
    for cell in range(len(state.counts)):
        row = cell * model.rows
        for role in range(model.rows):
            marks[row + role] = 0
        for carrier in range(state.counts[cell]):
            slot = state.slots[cell, carrier]
            bit = _rotated(uint64(1), slot)
            marks[row] |= bit
            if model.rows > 1:
                marks[row + (AS_BCCH if slot == state.bcch[cell] else AS_TCH)] |= bit


@inlined
def _lie_apart_by(
    model: Model, state: State, cell: int, role: int, other_row: int, distance: int
) -> bool:
    other, other_role = other_row // model.rows, other_row % model.rows
    for carrier in range(state.counts[cell]):
        mine = state.slots[cell, carrier]
        for other_carrier in range(state.counts[other]):
            theirs = state.slots[other, other_carrier]
            if (
                abs(mine - theirs) == distance
                and _has_role(state, cell, mine, role)
                and _has_role(state, other, theirs, other_role)
            ):
                return True
    return False


@strict_kernel
def update_penalties(
    model: Model,
    state: State,
    marks: Any,
    heavy: Ints,
    full: Floats,
    floor: float,
    rise: float,
    fall: float,
) -> int:
    """Moves each weight of the `heavy` arcs (arc, cell, group, row) between `floor` and `full`.

    Returns the number of clashes that are charged less than in full, each at both its ends.
    It writes only to the arcs' own rows, so threads may share the rows out.
    """
    undercharged = 0
    for entry in range(len(heavy)):
        arc, cell, group, row = heavy[entry, 0], heavy[entry, 1], heavy[entry, 2], heavy[entry, 3]
        target, role, near = row * model.width, model.groups[group, 1], model.groups[group, 2]
        mine, theirs, clash = marks[uint64(cell * model.rows + role)], marks[uint64(row)], False
        # From far to near: a clash at one distance also raises the price of coming closer.
        for step in range(REACH - 1, -1, -1):
            index, distance = uint64(REACH * arc + step), near + step
            weight = state.weights[index]
            if full[index] <= floor and weight == full[index]:
                continue
            here = (_rotated(mine, distance) | _rotated(mine, -distance)) & theirs != 0
            if here and model.width + distance > 64:  # Only then can two slots share a bit.
                here = _lie_apart_by(model, state, cell, role, row, distance)
            undercharged += here and weight < full[index]
            clash |= here
            price = float32(min(full[index], max(floor, weight * (rise if clash else fall))))
            if price == weight:
                continue
            state.weights[index] = price
            for carrier in range(uint64(state.counts[uint64(cell)])):
                slot = state.slots[uint64(cell), carrier]
                if _has_role(state, cell, slot, role):
                    if slot >= distance:
                        state.table[uint64(target + slot - distance)] += price - weight
                    if distance and slot + distance < model.width:
                        state.table[uint64(target + slot + distance)] += price - weight
    return undercharged
