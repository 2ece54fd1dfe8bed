"""Breeds plans for a network that is small for its budget, where slower cooling gains no more.

A child is crossed from two plans, and is then reheated. All threads breed for one population.
"""

from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from itertools import product
from threading import Event
from typing import NamedTuple, TypeVar

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial.distance import pdist, squareform

from solver.annealing.annealer import Annealer
from solver.annealing.crossover import Crossover
from solver.annealing.layout import Layout
from solver.annealing.parameters import Parameters, Reheat
from solver.annealing.replica import Replica
from solver.annealing.schedule import Schedule
from solver.annealing.threads import side_by_side
from solver.arrays import Floats, Ints
from solver.cost import Scored
from solver.plan import Plan
from solver.run import Budget, best_of, is_perfect

T = TypeVar("T")


class Member(NamedTuple):
    rank: tuple[int, int, float, float]
    plan: Plan
    carriers: Ints  # Those of the searched cells, each a number for its cell and channel.
    pair_costs: Floats  # Of the pairs that have such a cell.


class Breeder(Replica):
    def __init__(self, annealer: Annealer, start: Scored, rng: np.random.Generator) -> None:
        super().__init__(annealer, start)
        self.rng, self._schedule = rng, annealer.schedule
        pairs, searched = self._layout.whole.pairs, self._layout.searched
        self._pairs = np.flatnonzero(np.isin([pairs.first, pairs.second], searched).any(0))

    def founder(self, start: Plan, sweeps: int, stop: Event) -> Member:
        return self._annealed(start, self._schedule, self._parameters.founder_slices, sweeps, stop)

    def child(self, crossed: Plan, warmth: float, sweeps: int, stop: Event) -> Member:
        parameters = self._parameters
        reheat = Reheat(warmth, warmth - parameters.child_cooling, parameters.child_floor)
        schedule = replace(self._schedule, reheat=reheat)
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
        start = self._breeders[0].member(self.best)

        def founder(breeder: Breeder) -> Member:
            return breeder.founder(start.plan, sizes.founder_sweeps, self._stop)

        return [start, *self._brood(founder, sizes.members - 1)]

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


class Selection:
    """Survivors keep a distance from all better ones, which shrinks as the budget runs out.

    Plans are apart mostly by which pairs of cells pay for them. By carriers alone, a shifted copy
    would count as new, and so would one that differs only in cells that cost nothing.
    """

    def __init__(self, founders: list[Member], parameters: Parameters) -> None:
        by_carriers = float(np.median(carrier_distances(founders)))
        by_costs = float(np.median(_cost_distances(founders)))
        self._per_cost = parameters.cost_distance * by_carriers / by_costs if by_costs else 0.0
        self._first = parameters.first_distance * float(np.median(self._distances(founders)))

    def survivors(self, members: list[Member], count: int, used: float) -> list[Member]:
        """Each is the best that is far enough from those before it, or else the farthest."""
        members = sorted(members, key=lambda member: member.rank)
        distances, least = self._distances(members), max(self._first * (1 - used), 1)
        chosen, nearest = [0], np.full(len(members), np.inf)
        while len(chosen) < min(count, len(members)):
            nearest = np.minimum(nearest, distances[chosen[-1]])
            nearest[chosen] = -1
            chosen.append(int(nearest.clip(max=least).argmax()))
        return [members[number] for number in chosen]

    def _distances(self, members: list[Member]) -> Floats:
        return carrier_distances(members) + self._per_cost * _cost_distances(members)


def carrier_distances(members: list[Member]) -> Floats:
    """Between each two: the carriers that one has and the other lacks."""
    carriers = np.concatenate([member.carriers for member in members])
    owner = np.repeat(range(len(members)), [len(member.carriers) for member in members])
    shape = len(members), carriers.max(initial=0) + 1
    taken = csr_array((np.ones(len(owner)), (owner, carriers)), shape)
    shared = (taken @ taken.T).toarray()
    return np.asarray(np.maximum.outer(shared.diagonal(), shared.diagonal()) - shared)


def _cost_distances(members: list[Member]) -> Floats:
    return np.asarray(squareform(pdist([member.pair_costs for member in members], "cityblock")))
