"""Finds the cells of a network that lists each TRX as a cell of its own, and merges them.

Twins have one carrier each, must keep apart from each other, and have the same pairs with all other
cells. As one cell, the redraw moves them together, and their orderings no longer count as
different plans.
"""

from dataclasses import replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from solver.arrays import Bools, Ints
from solver.bounds import most_that_fit
from solver.plan import Plan
from solver.problem import BCCH, TCH, Goal, Pairs, Problem
from solver.transforms.transform import Transform


class Twins(Transform):
    """`problem` has one cell for each group of twins, and for each other cell."""

    def __init__(self, whole: Problem, twin_pairs: Pairs) -> None:
        group = _groups(whole, twin_pairs)
        self._members = np.argsort(group, kind="stable")
        _, self.cells, sizes = np.unique(group, return_index=True, return_counts=True)
        self._group, self._merged = group, sizes > 1
        part = whole.part(self.cells)
        separation = part.cell_separation.copy()
        separation[group[twin_pairs.first]] = twin_pairs.separation[:, BCCH, BCCH]
        allowed, pairs = part.allowed.copy(), part.pairs
        allowed[self._merged, TCH] = allowed[self._merged, BCCH]
        first, second = self._merged[pairs.first], self._merged[pairs.second]
        pairs.separation[first, TCH, :] = pairs.separation[first, BCCH, :]
        pairs.separation[second, :, TCH] = pairs.separation[second, :, BCCH]
        counts = np.where(self._merged, sizes, part.min_carriers).astype(np.int32)
        self.problem = replace(
            part,
            allowed=allowed,
            cell_separation=separation,
            min_carriers=counts,
            max_carriers=np.where(self._merged, counts, part.max_carriers),
            demand=np.where(self._merged, counts, part.demand),
        )

    @classmethod
    def find(cls, problem: Problem, start: Plan, keep: Bools) -> "Twins | None":
        if problem.goal is not Goal.FIXED or problem.limits_retunes:
            return None
        single = (problem.min_carriers == 1) & (problem.max_carriers == 1) & (start.counts == 1)
        pairs = _twin_pairs(problem, single & ~keep & (problem.locked_channels.counts == 0))
        if not len(pairs):
            return None
        # A cell never has one channel twice, which is what too many twins would need.
        group = _groups(problem, pairs)
        usable, apart = problem.allowed[pairs.first, BCCH], pairs.separation[:, BCCH, BCCH]
        room = most_that_fit(problem.spectrum, usable, apart)
        pairs = pairs.take(np.bincount(group)[group[pairs.first]] <= room)
        return cls(problem, pairs) if len(pairs) else None

    def forward(self, plan: Plan) -> Plan:
        members = plan.take(self._members)
        counts = np.bincount(self._group, plan.counts).astype(np.int32)
        return Plan.from_carriers(members.channels[members.in_use], counts)

    def back(self, found: Plan, original: Plan) -> Plan:
        group = self._group[self._members]
        place = np.arange(len(group)) - np.searchsorted(group, group)
        counts = np.where(self._merged[group], place < found.counts[group], found.counts[group])
        by_group = Plan.from_carriers(found.channels[found.in_use], counts)
        return by_group.take(self._members.argsort())


def _groups(problem: Problem, pairs: Pairs) -> Ints:
    entries = np.ones(len(pairs), np.bool_), (pairs.first, pairs.second)
    graph = coo_array(entries, (problem.cells,) * 2)
    return np.asarray(connected_components(graph, directed=False)[1])


def _twin_pairs(problem: Problem, single: Bools) -> Pairs:
    """Compares cells by a 64-bit fingerprint of their pairs."""
    pairs = problem.pairs
    apart = pairs.separation[:, BCCH, BCCH]
    free_of_cost = (apart > 1) | ((apart == 1) & (pairs.adjacent == 0))
    chosen = np.flatnonzero(single[pairs.first] & single[pairs.second] & free_of_cost)
    if not len(chosen):
        return pairs.take(chosen)
    costs = _mixed(_mixed(pairs.co.view(np.uint64)) + pairs.adjacent.view(np.uint64))
    fingerprint, terms = np.zeros(problem.cells, np.uint64), []
    for own, other, by_role in (
        (pairs.first, pairs.second, pairs.separation[:, BCCH, :]),
        (pairs.second, pairs.first, pairs.separation[:, :, BCCH]),
    ):
        to_tch = np.where(problem.max_carriers[other] > 1, by_role[:, TCH], 0)
        key = other.astype(np.int64) << 32 | by_role[:, BCCH].astype(np.int64) << 16 | to_tch
        terms.append(_mixed(costs + _mixed(key.view(np.uint64))))
        np.add.at(fingerprint, own, terms[-1])
    first, second = pairs.first[chosen], pairs.second[chosen]
    alike = fingerprint[first] - terms[0][chosen] == fingerprint[second] - terms[1][chosen]
    twins = pairs.take(chosen[alike])
    usable = problem.allowed[:, BCCH]
    return twins.take((usable[twins.first] == usable[twins.second]).all(axis=1))


def _mixed(values: np.ndarray) -> np.ndarray:
    """The finaliser of SplitMix64."""
    values = (values ^ values >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    values = (values ^ values >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    return np.asarray(values ^ values >> np.uint64(31))
