"""A run of the solver: its budget and phases, its best plan so far, its trace, and its cancel."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from solver.arrays import Bools
from solver.cost import Score, Scored, evaluate
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Progress, Result, Stage, TracePoint
from solver.settings import Settings, available_cores

# For planning ahead before any speed is known. It need only be right within a few times.
USUAL_STEPS_PER_SECOND = 1.5e6
TRACE_POINTS = 200
# After translating a checkpoint, a run waits so many times as long before it translates another.
TRANSLATION_PAUSE = 15
ROUNDING = 1e-12

# Plans the run's problem from a starting plan. The cells that are marked keep what they have there.
Search = Callable[["Run", Plan, Bools], Result]


class Budget:
    """How long a search may go on: `steps` if there are any, as those repeat, or else `seconds`.

    The clock stands still until it is started, so that preparing and compiling do not count.
    """

    def __init__(self, seconds: float, steps: int | None) -> None:
        self.seconds, self.steps = seconds, steps
        self._counted = 0.0
        self._started_at: float | None = None

    def start_clock(self) -> None:
        self._started_at = time.perf_counter()

    def stop_clock(self) -> None:
        self._counted, self._started_at = self.elapsed, None

    def charge(self, seconds: float) -> None:
        self._counted += seconds

    @property
    def is_ticking(self) -> bool:
        return self._started_at is not None

    @property
    def elapsed(self) -> float:
        if self._started_at is None:
            return self._counted
        return self._counted + time.perf_counter() - self._started_at

    @property
    def expected_steps(self) -> float:
        return self.seconds * USUAL_STEPS_PER_SECOND if self.steps is None else self.steps

    def used(self, steps: int) -> float:
        """The share that is spent after so many steps. It is 1 or more at the end."""
        if self.steps is None:
            return self.elapsed / self.seconds if self.seconds else 1.0
        return steps / self.steps if self.steps else 1.0

    def portion(self, until: float, steps_spent: int, threads: int) -> Budget:
        """For each of several threads, from now until the share `until` is spent."""
        steps = None
        if self.steps is not None:
            steps = max(round(until * self.steps) - steps_spent, 0) // threads
        portion = Budget(max(until * self.seconds - self.elapsed, 0), steps)
        portion.start_clock()
        return portion


class Checkpoint(NamedTuple):
    """The plan that the monitor is shown."""

    plan: Plan | None = None
    cost: float | None = None
    violations: int | None = None


class Run:
    """Every search works for a run, and only the run talks to the monitor.

    A search that does the work itself starts the budget's clock, counts `steps`, offers its plans
    and reports. One that hands work on calls `phase`. A run belongs to one thread.
    """

    best: Scored  # Set by the first `offer`.

    def __init__(
        self, problem: Problem, settings: Settings, monitor: Monitor | None = None
    ) -> None:
        self.problem, self.settings = problem, settings
        self.budget = Budget(settings.seconds, settings.steps)
        self.steps = 0
        self.trace: list[TracePoint] = []
        self.cancelled = False
        # Unlike `best`, this depends on when reports happen, so no search may go on from it.
        self.checkpoint = Checkpoint()
        self._checkpoint_rank: tuple[float, ...] | None = None
        self._monitor, self._wants_checkpoints = monitor, monitor is not None
        self._fraction = 0.0
        self._opening_stages: list[Stage] | None = None  # Set when the first phase ends.

    @property
    def threads(self) -> int:
        return self.settings.threads or available_cores()

    @property
    def used(self) -> float:
        """The share of the budget that is spent."""
        return min(self.budget.used(self.steps), 1.0)

    def offer(self, plan: Plan, score: Score | None = None) -> Score:
        """Keeps the plan if it beats the best so far, and returns its score."""
        score = score or evaluate(self.problem, plan)
        if not hasattr(self, "best") or score.rank < self.best[1].rank:
            self.best = plan, score
            self.show(plan, score)
        return score

    def show(self, plan: Plan, score: Score) -> None:
        """Makes the plan the checkpoint, unless that is better."""
        if self._checkpoint_rank is None or score.rank <= self._checkpoint_rank:
            self.checkpoint = Checkpoint(plan, score.cost, score.violations)
            self._checkpoint_rank = score.rank

    def note(self, cost: float, best: float, seconds: float | None = None) -> None:
        """Adds a point to the trace, which stays short and evenly spaced however long the run."""
        trace, now = self.trace, self.budget.elapsed if seconds is None else seconds
        if len(trace) > 1 and trace[-1].seconds - trace[-2].seconds < now / TRACE_POINTS:
            trace = trace[:-1]
        if len(trace) >= TRACE_POINTS:
            trace = trace[::2]
        self.trace = [*trace, TracePoint(now, cost, best)]

    def report(self, fraction: float, stage: str = "refining") -> bool:
        """Tells the monitor how far the run is. True once the run has been cancelled."""
        self._fraction = max(self._fraction, fraction)
        if self._monitor is not None:
            plan, cost, violations = self.checkpoint
            progress = Progress(stage, self._fraction, cost, violations, plan, tuple(self.trace))
            self.cancelled = bool(self._monitor(progress)) or self.cancelled
        return self.cancelled

    def phase(
        self,
        search: Search,
        problem: Problem,
        start: Plan,
        keep: Bools,
        *,
        share: float = 1.0,
        back: Callable[[Plan], Plan] = lambda plan: plan,
        same_scores: bool = False,
        cost_offset: float | None = 0.0,
    ) -> Result:
        """Lets `search` plan a related `problem`, with `share` of the budget that is left.

        The result has the plan of `problem`, and the time, steps and trace of the run so far.

        `back` turns the phase's checkpoints into plans of this run's problem, so that any of them
        can go on air. They are scored again, unless both problems give the `same_scores`.
        `cost_offset` is the cost that `problem` leaves out, or None if its costs are of another
        kind. The trace then shows the cost of the checkpoint.
        """
        was_ticking = self.budget.is_ticking
        self.budget.stop_clock()  # The phase has a clock of its own.
        steps = self.budget.steps
        if steps is not None:
            steps = int(share * max(steps - self.steps, 0))
        seconds = share * max(self.budget.seconds - self.budget.elapsed, 0)
        began_at, width = self._fraction, share * (1 - self._fraction)
        latest_plan: Plan | None = None
        latest_point: TracePoint | None = None
        next_translation = 0.0

        def take_checkpoint(progress: Progress) -> None:
            nonlocal latest_plan, next_translation
            began = time.perf_counter()
            if progress.plan is None or progress.plan is latest_plan or began < next_translation:
                return
            latest_plan, plan = progress.plan, back(progress.plan)
            if same_scores:
                self.checkpoint = Checkpoint(plan, progress.cost, progress.violations)
            else:
                self.show(plan, evaluate(self.problem, plan))
                next_translation = began + TRANSLATION_PAUSE * (time.perf_counter() - began)

        def take_point(trace: Sequence[TracePoint]) -> None:
            nonlocal latest_point
            if not trace or trace[-1] is latest_point:
                return
            at, cost, best = latest_point = trace[-1]
            at += self.budget.elapsed
            if cost_offset is not None:
                self.note(cost + cost_offset, best + cost_offset, at)
            elif self.checkpoint.cost is not None:
                self.note(self.checkpoint.cost, self.checkpoint.cost, at)

        def follow(progress: Progress) -> bool:
            if self._wants_checkpoints:
                take_checkpoint(progress)
            take_point(progress.trace)
            # A later phase decomposes and assigns again, which is no news to the user.
            stage = progress.stage if self._opening_stages is None else "refining"
            return self.report(began_at + width * progress.fraction, stage)

        inner = Run(problem, replace(self.settings, seconds=seconds, steps=steps), follow)
        inner.cancelled, inner._wants_checkpoints = self.cancelled, self._wants_checkpoints
        result = search(inner, start, keep)
        take_point(result.trace)
        self.budget.charge(result.seconds)
        if was_ticking:
            self.budget.start_clock()
        self.steps += result.steps
        self._fraction = began_at + width
        if self._opening_stages is None:
            self._opening_stages = result.stages[:-1]
        return replace(
            result,
            stopped_by="cancelled" if self.cancelled else result.stopped_by,
            seconds=self.budget.elapsed,
            steps=self.steps,
            stages=self._opening_stages + result.stages[-1:],
            trace=self.trace,
        )

    def result(self, plan: Plan, stopped_by: str | None = None) -> Result:
        """Without another reason, the search was stopped by a cancel or by its budget."""
        if stopped_by is None and self.cancelled:
            stopped_by = "cancelled"
        elif stopped_by is None:
            stopped_by = "time" if self.budget.steps is None else "steps"
        return Result(plan, stopped_by, self.budget.elapsed, self.steps, trace=self.trace)

    def with_final_plan(self, result: Result, plan: Plan, start: Plan) -> Result:
        """A phase's result with a plan of this run, and its first and last stage scored here."""
        stages = list(result.stages)
        for index, stage in enumerate(stages):
            if stage.name == "start" or index == len(stages) - 1:
                score = evaluate(self.problem, start if stage.name == "start" else plan)
                stages[index] = Stage(stage.name, score.cost, score.violations)
        trace = list(result.trace)
        if trace and stages:
            trace[-1] = trace[-1]._replace(cost=stages[-1].cost, best=stages[-1].cost)
        return replace(result, plan=plan, stages=stages, trace=trace)


def is_perfect(score: Score) -> bool:
    return not any(score.rank)


def best_of(plans: Iterable[Scored]) -> Scored:
    """Of equal plans, the first."""
    return min(plans, key=lambda scored: scored[1].rank)


def best_with_fewest_retunes(problem: Problem, plans: Sequence[Plan]) -> Plan:
    """Of the best plans, whose costs differ only by rounding, the first with the fewest retunes."""
    scores = [evaluate(problem, plan) for plan in plans]
    *counts, objective = min(score.rank for score in scores)
    limit = (*counts, objective * (1 + ROUNDING))
    best = [index for index, score in enumerate(scores) if score.rank <= limit]
    return plans[min(best, key=lambda index: scores[index].retunes)]
