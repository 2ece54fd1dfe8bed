"""Lays a problem out for the kernels, and translates plans to and from their form."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.plan import Plan
from solver.problem import BCCH, TCH, Goal, Problem
from solver.search.board import ANY, AS_BCCH, AS_TCH, FORBIDDEN, NO_SLOT, Board
from solver.search.links import build_links, separations_in_play, shortfall_costs
from solver.search.vectors import LANES

# A carrier that saves less than this share of a cell's traffic is not worth its hardware.
NEGLIGIBLE_TRAFFIC = 1e-8


class Placement(NamedTuple):
    """A plan in slots, with the locked carriers of each cell first."""

    slots: Ints
    count: Ints
    bcch: Ints


class Layout:
    """Cells that are not `movable` keep their channels in `start`, whatever those are."""

    def __init__(self, problem: Problem, start: Plan, movable: Bools) -> None:
        self.problem = problem
        locked = problem.locked_channels
        self._locked = Plan(locked.channels, np.where(movable, locked.counts, 0))
        self._given = movable
        self.movable = movable & (locked.counts < problem.max_carriers)
        most = np.where(movable, _useful_carriers(problem), start.counts)
        self.separation = separations_in_play(problem, most < 2)
        by_role = self.separation.reshape(-1, 4)
        roles_differ = (
            problem.retune_price > 0
            or (by_role != by_role[:, :1]).any()
            or (problem.allowed[:, BCCH] != problem.allowed[:, TCH]).any()
        )
        rows = 3 if roles_differ else 1

        held = start.channels[start.in_use & ~movable[:, None]]
        self._channels = np.union1d(
            problem.spectrum, [*np.unique(held), *locked.channels[locked.in_use]]
        ).astype(np.int32)
        reach = max(by_role.max(initial=2), problem.cell_separation.max())
        steps = np.diff(self._channels, prepend=self._channels[0]).clip(max=reach)
        self._slots = np.cumsum(steps).astype(np.int32)
        width = (int(self._slots[-1]) + LANES) & -LANES

        self.links = build_links(problem, self.separation, self.movable, rows, width)
        self._open = np.zeros((problem.cells, 2, width), np.bool_)
        self._open[:, :, self._slot_of(problem.spectrum)] = problem.allowed
        usable = self._open.any(axis=1)
        window = (
            usable.argmax(axis=1),
            np.where(usable.any(axis=1), width - usable[:, ::-1].argmax(axis=1), 0),
        )
        least = np.ones_like(most) if problem.goal is Goal.GAIN else problem.min_carriers
        column = np.arange(most.max() + 2).clip(max=problem.blocked_traffic.shape[1] - 1)
        self.board = Board(
            width=width,
            rows=rows,
            window=np.column_stack(window).astype(np.int32),
            separation=problem.cell_separation.astype(np.int32),
            counts=np.column_stack([least, most]).astype(np.int32),
            count_cost=np.ascontiguousarray(
                problem.blocking_weight * problem.blocked_traffic[:, column], np.float32
            ),
            crowding=shortfall_costs(int(problem.cell_separation.max())),
            pinned=self._locked.counts.astype(np.int32),
            cell_groups=self.links.cell_groups,
            groups=self.links.groups,
            target=self.links.target,
        )

    def empty_table(self) -> Floats:
        """The cost of each slot while no cell has a carrier."""
        board, problem = self.board, self.problem
        table = np.zeros((problem.cells, board.rows, board.width), np.float32)
        if board.rows == 1:
            table[:, ANY][~self._open[:, TCH]] = FORBIDDEN
            return table.ravel()
        table[:, AS_BCCH:] = problem.retune_price
        cell, carrier = np.nonzero(
            problem.current.in_use & np.isin(problem.current.channels, self._channels)
        )
        slot = self._slot_of(problem.current.channels[cell, carrier])
        table[cell, np.where(carrier == 0, AS_BCCH, AS_TCH), slot] = 0
        table[:, AS_BCCH:][~self._open] = FORBIDDEN
        return table.ravel()

    def encode(self, plan: Plan) -> Placement:
        """A movable cell gets its locked carriers, and of the plan's those that it may have."""
        board, cells = self.board, np.arange(self.problem.cells)[:, None]
        locked, slots = self._locked, self._slot_of(plan.channels)
        pinned = self._slot_of(locked.channels)
        role = np.minimum(np.arange(slots.shape[1]), 1)
        fits = np.isin(plan.channels, self._channels) & self._open[cells, role, slots]
        every = np.hstack([pinned, slots])
        taken = np.hstack([locked.in_use, plan.in_use & (fits | ~self._given[:, None])])
        for column in range(1, every.shape[1]):
            repeats = ((every[:, :column] == every[:, column, None]) & taken[:, :column]).any(
                axis=1
            )
            taken[:, column] &= ~(repeats & self._given)
        taken &= taken.cumsum(axis=1) <= board.counts[:, 1:]
        placed = np.zeros((len(every), board.count_cost.shape[1]), np.int32)
        count = taken.sum(axis=1, dtype=np.int32)
        placed[np.arange(placed.shape[1]) < count[:, None]] = every[taken]

        # The BCCH is today's if that is locked, else the plan's if that is still there.
        bcch = np.where(self.movable | (count == 0), NO_SLOT, placed[:, 0])
        held = np.arange(placed.shape[1]) < count[:, None]
        current = self.problem.current
        for source, among in (
            (plan, held),
            (current, np.arange(placed.shape[1]) < board.pinned[:, None]),
        ):
            first = self._slot_of(source.channels[:, 0])
            there = (source.counts > 0) & np.isin(source.channels[:, 0], self._channels)
            bcch = np.where(there & ((placed == first[:, None]) & among).any(axis=1), first, bcch)
        if board.rows == 1:
            bcch[self.movable] = NO_SLOT
        return Placement(placed, count, bcch.astype(np.int32))

    def decode(self, placement: Placement) -> Plan:
        """The BCCH comes first, then the other channels in order of frequency."""
        slots, count, bcch = placement
        plan = Plan(
            self._channels[np.searchsorted(self._slots, slots).clip(max=len(self._slots) - 1)],
            count.copy(),
        )
        # Where roles make no difference, as many carriers as can keep the role they have today.
        current = self.problem.current
        precedence = np.ones(slots.shape, np.int64)
        for column in range(current.channels.shape[1]):
            today = (plan.channels == current.channels[:, column, None]) & current.in_use[
                :, column, None
            ]
            precedence[today] = 2 if column else 0
        precedence[slots == bcch[:, None]] = -1
        precedence[~plan.in_use] = 3
        key = np.where(plan.in_use, slots, self.board.width)
        key[np.arange(len(key)), precedence.argmin(axis=1)] = -1
        return Plan(
            np.take_along_axis(plan.channels, key.argsort(axis=1, kind="stable"), axis=1),
            plan.counts,
        )

    def _slot_of(self, channels: Ints) -> Ints:
        return self._slots[np.searchsorted(self._channels, channels).clip(max=len(self._slots) - 1)]


def _useful_carriers(problem: Problem) -> Ints:
    blocked = problem.blocked_traffic
    worthwhile = (blocked > NEGLIGIBLE_TRAFFIC * blocked[:, :1]).sum(axis=1)
    return np.clip(worthwhile, problem.min_carriers, problem.max_carriers)
