"""The one problem type. The paper's model, GSM rules and COST 259 all fill it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from solver.arrays import Bools, Floats, Ints
from solver.plan import Plan

BCCH, TCH = 0, 1


class Goal(StrEnum):
    BALANCE = "balance"
    GAIN = "gain"
    FIXED = "fixed"
    SPAN = "span"


class Rule(IntEnum):
    """What a violation breaks. The first five are separations."""

    RADIUS = 0
    NEIGHBOUR = 1
    PAIR = 2
    SITE = 3
    CELL = 4
    CHANNEL = 5
    CARRIERS = 6


@dataclass(frozen=True, eq=False)
class Pairs:
    """Pairs of cells that bear on each other. In a `Problem` each stands once, first < second.

    `separation[p, a, b]` is the least distance between a carrier of role `a` (BCCH or TCH) in
    the first cell and one of role `b` in the second. `co` and `adjacent` are the costs of two
    carriers at distance 0 and 1, both directions together.
    """

    first: Ints
    second: Ints
    separation: Ints
    rule: Ints
    co: Floats
    adjacent: Floats
    neighbour: Bools

    @classmethod
    def of(
        cls,
        first: ArrayLike,
        second: ArrayLike,
        *,
        separation: ArrayLike = 0,
        rule: Rule = Rule.PAIR,
        co: ArrayLike = 0.0,
        adjacent: ArrayLike = 0.0,
        neighbour: ArrayLike = False,
    ) -> Pairs:
        """`separation` is one number, one for each pair, or a 2 x 2 table by role."""
        first = np.asarray(first, np.int32)
        size = len(first)
        by_role = np.asarray(separation, np.int16)
        if by_role.ndim == 1:
            by_role = by_role[:, None, None]
        return cls(
            first,
            np.asarray(second, np.int32),
            np.full((size, 2, 2), by_role, np.int16),
            np.full(size, rule, np.int8),
            np.full(size, co, np.float64),
            np.full(size, adjacent, np.float64),
            np.full(size, neighbour, np.bool_),
        )

    @classmethod
    def merged(cls, parts: Sequence[Pairs]) -> Pairs:
        """One entry for each pair of cells: costs add up, and the larger separation holds."""
        columns = zip(*(vars(part).values() for part in [cls.of([], []), *parts]), strict=True)
        every = cls(*map(np.concatenate, columns))
        turned = every.first > every.second
        every.separation[turned] = every.separation[turned].transpose(0, 2, 1)
        low, high = np.minimum(every.first, every.second), np.maximum(every.first, every.second)
        key = low.astype(np.int64) << 32 | high
        order = np.argsort(key, kind="stable")
        order = order[low[order] != high[order]]
        starts = np.flatnonzero(np.diff(key[order], prepend=-1))
        every = every.take(order)
        # The rule that asks for the most names the pair.
        ranked_rule = every.widest.astype(np.int32) * len(Rule) + every.rule
        return cls(
            low[order][starts],
            high[order][starts],
            np.maximum.reduceat(every.separation, starts),
            (np.maximum.reduceat(ranked_rule, starts) % len(Rule)).astype(np.int8),
            np.add.reduceat(every.co, starts),
            np.add.reduceat(every.adjacent, starts),
            np.logical_or.reduceat(every.neighbour, starts),
        )

    def __len__(self) -> int:
        return len(self.first)

    def take(self, which: Ints | Bools) -> Pairs:
        return Pairs(*(column[which] for column in vars(self).values()))

    @property
    def widest(self) -> Ints:
        """The largest separation of each pair: C[i, j] in the paper."""
        table = self.separation
        return np.maximum(
            np.maximum(table[:, 0, 0], table[:, 0, 1]), np.maximum(table[:, 1, 0], table[:, 1, 1])
        )


class Links(NamedTuple):
    """The pairs seen from each cell: cell `i` owns entries `start[i]` to `start[i + 1]`."""

    start: Ints
    other: Ints
    pair: Ints


@dataclass(frozen=True, eq=False)
class Problem:
    goal: Goal
    spectrum: Ints  # The channels, ascending.
    allowed: Bools  # [cell, role, index in spectrum]
    cell_separation: Ints
    pairs: Pairs
    min_carriers: Ints  # A cell with fewer, or with more than the maximum, is a violation.
    max_carriers: Ints
    demand: Ints  # D of (18).
    blocked_traffic: Floats  # [cell, number of carriers]; the last column holds for any more.
    alpha: float
    current: Plan  # The plan on the air; cells without one have no carriers.
    locked_cells: Bools  # These keep the channels that they start with.
    locked_channels: Plan  # These stay in their cells.
    retune_price: float = 0.0  # For each carrier on a channel that its cell lacks in `current`.

    @property
    def cells(self) -> int:
        return len(self.demand)

    @property
    def separations_are_hard(self) -> bool:
        return self.goal is not Goal.BALANCE

    @property
    def blocking_weight(self) -> float:
        """What blocked traffic adds to the cost: nothing where the counts are given."""
        return self.alpha if self.goal in (Goal.BALANCE, Goal.GAIN) else 0.0

    @cached_property
    def links(self) -> Links:
        owner = np.concatenate([self.pairs.second, self.pairs.first])
        other = np.concatenate([self.pairs.first, self.pairs.second])
        order = np.argsort(owner, kind="stable")
        start = np.concatenate([[0], np.cumsum(np.bincount(owner, minlength=self.cells))])
        return Links(start, other[order], (order % max(len(self.pairs), 1)).astype(np.int32))

    def components(self) -> Ints:
        """A label for each cell; cells with different labels have no bearing on each other."""
        ends = self.pairs.first, self.pairs.second
        graph = coo_array((np.ones(len(self.pairs), np.bool_), ends), (self.cells, self.cells))
        return np.asarray(connected_components(graph, directed=False)[1])

    def part(self, cells: Ints, pairs: Ints | None = None) -> Problem:
        """The problem of `cells` alone, numbered in that order, with all or some of their pairs."""
        number = np.full(self.cells, -1, np.int32)
        number[cells] = np.arange(len(cells))
        kept = self.pairs if pairs is None else self.pairs.take(pairs)
        kept = replace(kept, first=number[kept.first], second=number[kept.second])
        return replace(
            self,
            allowed=self.allowed[cells],
            cell_separation=self.cell_separation[cells],
            pairs=Pairs.merged([kept.take((kept.first >= 0) & (kept.second >= 0))]),
            min_carriers=self.min_carriers[cells],
            max_carriers=self.max_carriers[cells],
            demand=self.demand[cells],
            blocked_traffic=self.blocked_traffic[cells],
            current=self.current.take(cells),
            locked_cells=self.locked_cells[cells],
            locked_channels=self.locked_channels.take(cells),
        )
