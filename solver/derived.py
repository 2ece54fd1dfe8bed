"""Runs the search on a problem derived from the user's, and translates what it reports."""

import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

import numpy as np

from solver.arrays import Bools
from solver.cost import Scored, evaluate, retunes_by_cell
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Progress, Result, Stage, TracePoint
from solver.settings import Settings

PAUSE = 15  # Between two translations of a checkpoint, relative to the time that one takes.
# Mending comes on top of the budget. Its steps: in all, and the least and most for each cell.
MENDING_STEPS, MENDING_STEPS_PER_CELL = 50_000, (100, 3000)
ROUNDING = 1e-12

Translation = Callable[[Plan], Plan]


class Planner(Protocol):
    def __call__(
        self,
        problem: Problem,
        settings: Settings,
        *,
        start: Plan,
        keep: Bools,
        monitor: Monitor | None,
    ) -> Result: ...


class Relay:
    """Runs searches one after another, as parts of one run of `problem`.

    The monitor sees only whole plans of `problem`, so that any checkpoint can go on air.
    `finish` is applied to each of those after its translation.
    """

    def __init__(
        self, problem: Problem, monitor: Monitor | None, finish: Translation = lambda plan: plan
    ) -> None:
        self._problem, self._monitor, self._finish = problem, monitor, finish
        self._source: Plan | None = None
        self._best: Scored | None = None
        self._due, self._fraction, self._seconds, self._steps = 0.0, 0.0, 0.0, 0
        self._trace: list[TracePoint] = []
        self._first_stages: list[Stage] | None = None
        self.cancelled = False

    def run(
        self,
        planner: Planner,
        derived: Problem,
        settings: Settings,
        start: Plan,
        keep: Bools,
        translate: Translation,
        share: float = 1.0,
        cost_offset: float = 0.0,
    ) -> Result:
        """Spends `share` of the budget that is left. The result sums up all searches so far.

        `cost_offset` is the cost that `derived` leaves out. The trace has it added.
        """
        before, left = self._fraction, share * (1 - self._fraction)
        steps = (
            None if settings.steps is None else int(share * max(settings.steps - self._steps, 0))
        )
        seconds = share * max(settings.seconds - self._seconds, 0)

        def relay(progress: Progress) -> bool:
            stage = progress.stage if self._first_stages is None else "refining"
            trace = tuple(self._continued(progress.trace, cost_offset))
            fraction = before + left * progress.fraction
            return self._report(
                Progress(stage, fraction, plan=progress.plan, trace=trace), translate
            )

        result = planner(
            derived,
            replace(settings, seconds=seconds, steps=steps),
            start=start,
            keep=keep,
            monitor=relay if self._monitor else None,
        )
        self._trace, self._fraction = self._continued(result.trace, cost_offset), before + left
        self._seconds, self._steps = self._seconds + result.seconds, self._steps + result.steps
        if self._first_stages is None:
            self._first_stages = result.stages[:-1]
        return replace(
            result,
            stopped_by="cancelled" if self.cancelled else result.stopped_by,
            seconds=self._seconds,
            steps=self._steps,
            stages=self._first_stages + result.stages[-1:],
            trace=self._trace,
        )

    def _continued(self, trace: Sequence[TracePoint], offset: float) -> list[TracePoint]:
        later = (
            TracePoint(at + self._seconds, now + offset, best + offset) for at, now, best in trace
        )
        return [*self._trace, *later]

    def _report(self, progress: Progress, translate: Translation) -> bool:
        assert self._monitor is not None
        began, found = time.perf_counter(), progress.plan
        if found is not None and found is not self._source and began >= self._due:
            self._source, plan = found, self._finish(translate(found))
            score = evaluate(self._problem, plan)
            if self._best is None or score.rank <= self._best[1].rank:
                self._best = plan, score
            self._due = began + PAUSE * (time.perf_counter() - began)
        if self._best is not None:
            plan, score = self._best
            progress = replace(progress, plan=plan, cost=score.cost, violations=score.violations)
        self.cancelled = self.cancelled or self._monitor(progress)
        return self.cancelled


def with_final_plan(problem: Problem, result: Result, plan: Plan, start: Plan) -> Result:
    """`result` with the plan of `problem`, and with its first and last stages scored there."""
    stages = list(result.stages)
    for index, stage in enumerate(stages):
        if stage.name == "start" or index == len(stages) - 1:
            score = evaluate(problem, start if stage.name == "start" else plan)
            stages[index] = Stage(stage.name, score.cost, score.violations)
    trace = list(result.trace)
    if trace and stages:
        trace[-1] = trace[-1]._replace(cost=stages[-1].cost, best=stages[-1].cost)
    return replace(result, plan=plan, stages=stages, trace=trace)


def first_of_the_best(problem: Problem, plans: Sequence[Plan]) -> Plan:
    """Of plans whose costs differ only by rounding, the first with the fewest retunes."""
    scores = [evaluate(problem, plan) for plan in plans]
    *counts, objective = min(score.rank for score in scores)
    limit = (*counts, objective * (1 + ROUNDING))
    best = [index for index, score in enumerate(scores) if score.rank <= limit]
    return plans[min(best, key=lambda index: scores[index].retunes)]


def replanned(planner: Planner, problem: Problem, plan: Plan, free: Bools, seed: int) -> Plan:
    """`plan` after a short search of the `free` cells, which sees only the cells around them."""
    near = problem.pairs.with_tied(free)
    cells, cap = np.flatnonzero(near), problem.max_retunes
    if cap is not None:
        cap = max(cap - int(retunes_by_cell(problem.current, plan)[~near].sum()), 0)
    steps = int(np.clip(MENDING_STEPS, *np.multiply(MENDING_STEPS_PER_CELL, free.sum())))
    result = planner(
        replace(problem.part(cells), max_retunes=cap),
        Settings(steps=steps, seed=seed, threads=1),
        start=plan.take(cells),
        keep=~free[cells],
        monitor=None,
    )
    return plan.patched(cells, result.plan)
