"""Anneals the members of a population, one after the other, on one thread."""

from dataclasses import replace
from threading import Event
from typing import NamedTuple

import numpy as np

from solver.annealing.annealer import Annealer
from solver.annealing.parameters import Reheat
from solver.annealing.replica import Replica
from solver.annealing.schedule import Schedule
from solver.arrays import Floats, Ints
from solver.cost import Scored
from solver.plan import Plan


class Member(NamedTuple):
    rank: tuple[int, int, int, float]
    plan: Plan
    carriers: Ints  # Those of the searched cells, each a number for its cell and channel.
    pair_costs: Floats  # Of the pairs that have such a cell.


class Breeder(Replica):
    def __init__(self, annealer: Annealer, start: Scored, rng: np.random.Generator) -> None:
        super().__init__(annealer, start)
        self.rng, self._schedule = rng, annealer.schedule
        pairs, searched = self._layout.whole.pairs, self._layout.searched
        self._pairs = np.flatnonzero(np.isin([pairs.first, pairs.second], searched).any(0))

    def founder(self, start: Plan, floor: float, sweeps: int, stop: Event) -> Member:
        schedule = replace(self._schedule, floor=floor)
        return self._annealed(start, schedule, self._parameters.founder_slices, sweeps, stop)

    def child(self, crossed: Plan, warmth: float, sweeps: int, stop: Event) -> Member:
        parameters = self._parameters
        reheat = Reheat(warmth, warmth - parameters.child_cooling)
        schedule = replace(self._schedule, reheat=reheat, floor=parameters.child_floor)
        return self._annealed(crossed, schedule, parameters.child_slices, sweeps, stop)

    def member(self, scored: Scored) -> Member:
        plan = scored[0].take(self._layout.searched)
        carriers = self._layout.places(plan)[plan.in_use] * self._cells + np.nonzero(plan.in_use)[0]
        return Member(scored[1].rank, scored[0], carriers, scored[1].pair_cost[self._pairs])

    def _annealed(
        self, plan: Plan, schedule: Schedule, slices: int, sweeps: int, stop: Event
    ) -> Member:
        self._annealer.restart(plan, schedule)
        for number in range(slices):
            if not stop.is_set():
                self.steps += self._annealer.advance(number / slices, sweeps // slices + 1)
        self._keep_if_better(self._parameters.child_quench_sweeps)
        self.cost = self.last[1].cost
        return self.member(self.last)
