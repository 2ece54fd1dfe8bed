"""Takes annealers through their budget side by side, and keeps the best plan that they reach."""

import time
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import partial
from itertools import islice
from statistics import fmean
from threading import Event

import numpy as np

from solver.annealing.annealer import Annealer
from solver.annealing.threads import side_by_side
from solver.cost import Scored, evaluate
from solver.retunes.undo import with_fewest_retunes
from solver.run import Budget, best_of, is_perfect

TIME_BETWEEN_SCORES = 30  # Relative to the time that scoring takes.


class Replica:
    """One annealer, and the best plan that it has reached."""

    def __init__(self, annealer: Annealer, start: Scored) -> None:
        self.annealer, self._layout = annealer, annealer.layout
        self._parameters = annealer.layout.parameters
        self.best = self.last = start
        self.cost = start[1].cost
        self.steps, self.fraction = 0, 0.0
        self._cells = int(self._layout.movable.sum())
        self._most_sweeps = int(
            np.clip(
                self._parameters.most_slice_steps // self._cells, 3, self._parameters.most_sweeps
            )
        )
        self._next_score = 0.0

    def slices(self, budget: Budget, stop: Event) -> Iterator[float]:
        """Anneals until the budget is spent, and yields the priced cost after each slice."""
        cells, parameters = self._cells, self._parameters
        sweeps = self.sweeps_in_slice(budget)
        quench = min(self._most_sweeps, parameters.quench_sweeps)
        # The plan at a high temperature is poor, so checkpoints come from quenching a copy.
        between_quenches = parameters.steps_between_quenches * (quench + 10) * cells
        quench_steps, quench_fraction = between_quenches // 10, 0.0
        while (fraction := budget.used(self.steps)) < 1 and not stop.is_set():
            self.fraction = fraction
            if self.steps >= quench_steps and fraction >= quench_fraction:
                self._keep_if_better(quench)
                if is_perfect(self.best[1]):
                    return
                quench_steps, quench_fraction = self.steps + between_quenches, fraction + 0.01
            self.steps += self.annealer.advance(fraction, sweeps)
            self._note_cost()
            yield self.annealer.priced_cost
        self._keep_if_better(quench)
        self.cost = self.last[1].cost

    def sweeps_in_slice(self, budget: Budget) -> int:
        parameters, in_all = self._parameters, budget.expected_steps / self._cells
        least = min(parameters.fewest_sweeps, in_all / parameters.fewest_slices)
        return int(np.clip(max(in_all / parameters.slices, least), 1, self._most_sweeps))

    def _keep_if_better(self, sweeps: int) -> None:
        layout = self._layout
        plan = layout.plan(self.annealer.quenched(sweeps))
        if layout.whole.limits_retunes:
            plan = with_fewest_retunes(layout.whole, plan, layout.keep)
        self.last = plan, evaluate(layout.whole, plan)
        self.best = best_of([self.best, self.last])

    def _note_cost(self) -> None:
        """For the trace alone, so the clock has no bearing on the plan."""
        if (now := time.perf_counter()) >= self._next_score:
            plan = self._layout.plan(self.annealer.placement())
            self.cost = evaluate(self._layout.whole, plan).cost
            self._next_score = now + max(0.05, TIME_BETWEEN_SCORES * (time.perf_counter() - now))


class Team:
    """Replicas, each on a thread. Other threads may read its properties while it runs."""

    def __init__(self, replicas: Sequence[Replica], pool: Executor) -> None:
        self.replicas, self._pool = replicas, pool

    @property
    def best(self) -> Scored:
        return best_of(replica.best for replica in self.replicas)

    @property
    def cost(self) -> float:
        return self.replicas[0].cost

    @property
    def steps(self) -> int:
        return sum(replica.steps for replica in self.replicas)

    @property
    def fraction(self) -> float:
        return min(replica.fraction for replica in self.replicas)

    def run(self, budget: Budget, stop: Event) -> None:
        """Anneals in legs. After each, the worse half goes on from the plans of the better half.

        Left to themselves, two replicas would be hardly better than one.
        """
        first = self.replicas[0]
        layout = first.annealer.layout
        slices = budget.expected_steps / layout.movable.sum() / first.sweeps_in_slice(budget)
        length = max(round(slices / layout.parameters.legs), 2)

        def leg(costs: Iterator[float]) -> list[float]:
            return list(islice(costs, length))

        legs = [partial(leg, replica.slices(budget, stop)) for replica in self.replicas]
        while any(found := side_by_side(self._pool, legs)) and not is_perfect(self.best[1]):
            if all(len(costs) == length for costs in found):
                # In the first half of a leg, the plans are still much alike.
                order = np.argsort([fmean(costs[length // 2 :]) for costs in found], kind="stable")
                for better, worse in zip(order[: len(order) // 2], order[::-1], strict=False):
                    self.replicas[worse].annealer.follow(self.replicas[better].annealer)
