"""Follows replicas as they run: draws the trace, reports progress, and passes on a stop."""

from collections.abc import Sequence
from concurrent.futures import FIRST_EXCEPTION, Executor, wait
from threading import Event
from typing import Protocol

from solver.annealing.budget import Budget
from solver.annealing.replica import best_of, is_perfect
from solver.cost import Scored
from solver.result import Monitor, Progress, TracePoint

REPORT_SECONDS = 0.1
TRACE_POINTS = 200


class Search(Protocol):
    """A replica or a population."""

    fraction: float

    @property
    def best(self) -> Scored: ...

    @property
    def cost(self) -> float: ...

    @property
    def steps(self) -> int: ...

    def run(self, budget: Budget, stop: Event) -> None: ...


class Supervisor:
    def __init__(self, budget: Budget, pool: Executor, monitor: Monitor | None) -> None:
        self.budget, self._pool, self._monitor = budget, pool, monitor
        self.trace: list[TracePoint] = []
        self.cancelled = False
        self._fraction = 0.0

    def run(self, replicas: Sequence[Search], each: Budget, ends_at: float) -> None:
        """Runs them to their end, by which the share `ends_at` of the whole search is done."""
        stop = Event()
        running = {self._pool.submit(replica.run, each, stop) for replica in replicas}
        try:
            while running:
                ended, running = wait(running, REPORT_SECONDS, FIRST_EXCEPTION)
                for future in ended:
                    future.result()
                plan, score = best_of(replica.best for replica in replicas)
                self.note(min(replica.cost for replica in replicas), score.cost)
                if self._monitor and not self.cancelled:
                    within = min(replica.fraction for replica in replicas)
                    fraction = self._fraction + within * (ends_at - self._fraction)
                    figures = score.cost, score.violations, plan, tuple(self.trace)
                    self.cancelled = self._monitor(Progress("refining", fraction, *figures))
                # Under a budget in steps, one replica's timing must not decide for another.
                if self.cancelled or (each.steps is None and is_perfect(score)):
                    stop.set()
        finally:
            stop.set()
            wait(running)
        self._fraction = ends_at

    def note(self, cost: float, best: float) -> None:
        """The trace stays evenly spaced in time however long the run, and ends in this point."""
        trace, now = self.trace, self.budget.elapsed
        if len(trace) > 1 and trace[-1].seconds - trace[-2].seconds < now / TRACE_POINTS:
            trace = trace[:-1]
        thinned = trace if len(trace) < TRACE_POINTS else trace[::2]
        self.trace = [*thinned, TracePoint(now, cost, best)]
