"""Runs one annealer through its budget, and keeps the best plan that it reaches."""

import time
from threading import Event

import numpy as np

from solver.annealing.annealer import Annealer
from solver.cost import Scored, evaluate
from solver.retunes.undo import with_fewest_retunes
from solver.run import Budget, best_of, is_perfect

TIME_BETWEEN_SCORES = 30  # Relative to the time that scoring takes.


class Replica:
    """`best`, `cost`, `steps` and `fraction` may be read while `run` goes on in another thread."""

    def __init__(self, annealer: Annealer, start: Scored) -> None:
        self._annealer, self._layout = annealer, annealer.layout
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

    def run(self, budget: Budget, stop: Event) -> None:
        cells, parameters = self._cells, self._parameters
        slices = parameters.slices
        in_all = budget.expected_steps / cells
        least = min(parameters.fewest_sweeps, in_all / parameters.fewest_slices)
        sweeps = int(np.clip(max(in_all / slices, least), 1, self._most_sweeps))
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
            self.steps += self._annealer.advance(fraction, sweeps)
            self._note_cost()
        self._keep_if_better(quench)
        self.cost = self.last[1].cost

    def _keep_if_better(self, sweeps: int) -> None:
        layout = self._layout
        plan = layout.plan(self._annealer.quenched(sweeps))
        if layout.whole.limits_retunes:
            plan = with_fewest_retunes(layout.whole, plan, layout.keep)
        self.last = plan, evaluate(layout.whole, plan)
        self.best = best_of([self.best, self.last])

    def _note_cost(self) -> None:
        """For the trace alone, so the clock has no bearing on the plan."""
        if (now := time.perf_counter()) >= self._next_score:
            plan = self._layout.plan(self._annealer.placement())
            self.cost = evaluate(self._layout.whole, plan).cost
            self._next_score = now + max(0.05, TIME_BETWEEN_SCORES * (time.perf_counter() - now))
