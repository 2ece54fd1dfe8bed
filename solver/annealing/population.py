"""Breeds plans for a network that is small for its budget, where slower cooling gains no more.

A child is crossed from two plans, and is then reheated. All threads breed for one population.
"""

from collections.abc import Callable
from concurrent.futures import Executor
from functools import partial
from itertools import chain, product
from statistics import median_low
from threading import Event
from typing import NamedTuple, TypeVar

import numpy as np

from solver.annealing.breeder import Breeder, Member
from solver.annealing.crossover import Crossover
from solver.annealing.diversity import Selection, carrier_distances
from solver.annealing.layout import Layout
from solver.annealing.threads import side_by_side
from solver.arrays import Floats
from solver.cost import Scored
from solver.run import Budget, best_of, is_perfect

T = TypeVar("T")


class Sizes(NamedTuple):
    members: int
    founder_sweeps: int
    child_sweeps: int

    @classmethod
    def of(cls, layout: Layout, steps: float) -> "Sizes":
        """A larger budget goes to more members, more generations and slower children alike."""
        parameters, cells = layout.parameters, int(layout.movable.sum())
        children = steps / _shortest_child(layout)
        slower = max(children / parameters.usual_children, 1) ** (1 / 3)
        born = children / slower
        wanted = min(parameters.members_per_root * born**0.5, born / parameters.fewest_generations)
        members = int(np.clip(wanted, 4, parameters.most_members))
        founder = parameters.founder_share * steps / members
        return cls(members, int(founder / cells), int(_shortest_child(layout) * slower / cells))


def affords_population(layout: Layout, steps: float) -> bool:
    """Never under a limit on retunes, where all good plans lie near today's."""
    parameters, cells = layout.parameters, int(layout.movable.sum())
    by_size = parameters.breeding_sweeps * cells**3
    enough = max(by_size, parameters.fewest_children * _shortest_child(layout))
    return steps >= enough and not layout.whole.limits_retunes


def _shortest_child(layout: Layout) -> float:
    """In steps. They must outweigh the scoring of the whole plan that follows them."""
    parameters, cells, whole = layout.parameters, int(layout.movable.sum()), layout.whole
    scoring = len(whole.pairs) + 10 * whole.cells
    return max(parameters.child_sweeps_per_cell * cells**2, parameters.child_steps, scoring)


class Population:
    """`best`, `cost`, `steps` and `fraction` may be read while `run` goes on in another thread."""

    def __init__(self, layout: Layout, breeders: list[Breeder], pool: Executor) -> None:
        parameters, warmths = layout.parameters, layout.parameters.child_warmths
        self._layout, self._parameters = layout, parameters
        self._breeders, self._pool, self.fraction = breeders, pool, 0.0
        self._recipes = list(product(parameters.suitors, Crossover(layout).ways, warmths))
        self._successes = np.ones(len(self._recipes))

    @property
    def best(self) -> Scored:
        return best_of(breeder.best for breeder in self._breeders)

    @property
    def cost(self) -> float:
        return self._breeders[0].cost

    @property
    def steps(self) -> int:
        return sum(breeder.steps for breeder in self._breeders)

    def run(self, budget: Budget, stop: Event) -> None:
        parameters, sizes = self._parameters, Sizes.of(self._layout, budget.expected_steps)
        self._budget, self._stop = budget, stop
        members = self._founders(sizes)
        selection = Selection(members, parameters)
        while all(map(self._goes_on, self._breeders)):
            child = partial(self._child, members, carrier_distances(members), sizes.child_sweeps)
            children, known = self._brood(child, sizes.members), {one.rank for one in members}
            rivals = [*members, *(c for _, c in children)]
            members = selection.survivors(rivals, sizes.members, budget.used(self.steps))
            new = {member.rank for member in members} - known
            self._successes *= parameters.success_memory
            np.add.at(self._successes, [recipe for recipe, c in children if c.rank in new], 1)

    def _founders(self, sizes: Sizes) -> list[Member]:
        """Networks differ in the floor that suits them. A few try each, and the rest the best."""
        start, floors = self._breeders[0].member(self.best), self._parameters.founder_floors

        def founder(floor: float, breeder: Breeder) -> Member:
            return breeder.founder(start.plan, floor, sizes.founder_sweeps, self._stop)

        few = max(sizes.members // (3 * len(floors)), 1)
        tried = {floor: self._brood(partial(founder, floor), few) for floor in floors}
        members = [start, *chain(*tried.values())]
        best = min(floors, key=lambda floor: median_low(m.rank for m in tried[floor] or [start]))
        return members + self._brood(partial(founder, best), sizes.members - len(members))

    def _goes_on(self, breeder: Breeder) -> bool:
        """By its own steps and plans alone, so that one thread's timing has no say in another's."""
        used = self._budget.used(breeder.steps * len(self._breeders))
        self.fraction = max(self.fraction, min(used, 1))
        return used < 1 and not self._stop.is_set() and not is_perfect(breeder.best[1])

    def _brood(self, make: Callable[[Breeder], T], count: int) -> list[T]:
        """Each breeder makes its share of `count`, as far as the budget lasts."""
        share = -(-count // len(self._breeders))

        def brood(breeder: Breeder) -> list[T]:
            return [make(breeder) for _ in range(share) if self._goes_on(breeder)]

        broods = side_by_side(self._pool, [partial(brood, one) for one in self._breeders])
        return [made for own in broods for made in own]

    def _child(
        self, members: list[Member], distances: Floats, sweeps: int, breeder: Breeder
    ) -> tuple[int, Member]:
        """Also returns its recipe. Those whose children survive are drawn more often.

        In a dense network the parts of two unlike plans do not fit together, so there the nearest
        of several suitors makes the better mate.
        """
        rng, successes = breeder.rng, self._successes
        odds = successes + self._parameters.least_odds * successes.mean() + 0.02
        recipe = int(rng.choice(len(odds), p=odds / odds.sum()))
        count, cross, warmth = self._recipes[recipe]
        one, *suitors = rng.permutation(len(members))[: count + 1]
        other = suitors[distances[one, suitors].argmin()]
        crossed = cross(members[one].plan, members[other].plan, rng)
        return recipe, breeder.child(crossed, warmth, sweeps, self._stop)
