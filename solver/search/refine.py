"""Improves a plan by annealing, on all the threads that it is given."""

from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event

import numpy as np

from solver.arrays import Bools
from solver.cost import Score, evaluate
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Progress, Result, TracePoint
from solver.search.annealer import Annealer, compile_kernels
from solver.search.budget import Budget
from solver.search.layout import Layout
from solver.search.replica import Replica, is_perfect
from solver.search.schedule import calibrate
from solver.search.visits import Guide

REPORT_SECONDS = 0.1
TRACE_POINTS = 200
TRIAL_SHARE = 0.1  # Of the budget, at most, for finding the temperatures.
MOST_LINKS = 100_000_000  # Over all replicas; each has its own weights.


def refine(
    problem: Problem,
    start: Plan,
    *,
    keep: Bools,
    seconds: float | None,
    steps: int | None,
    seed: int,
    threads: int,
    monitor: Monitor | None,
) -> Result:
    """Never returns a plan worse than `start`. Cells in `keep` stay as they are."""
    first = start, evaluate(problem, start)
    if keep.all() or is_perfect(first[1]):
        return Result(start, "optimal", 0.0)
    layout, rng = Layout(problem, start, ~keep), np.random.default_rng(seed)
    if not layout.movable.any():
        return Result(layout.plan(layout.start()), "optimal", 0.0)
    compile_kernels(layout)
    budget = Budget(seconds, steps)
    trial = calibrate(layout, TRIAL_SHARE * budget.expected_steps, rng)
    tried = trial.plan, evaluate(problem, trial.plan)
    start_is_good = first[1].rank < tried[1].rank

    # Threads share one plan as far as it splits into regions; the rest anneal plans of their own.
    guide = Guide(layout)
    regions = guide.most_regions(threads)
    count = max(min(threads // regions, MOST_LINKS // (len(layout.links.target) + 1)), 1)
    with ThreadPoolExecutor(count * regions) as pool:
        replicas = []
        for number, own_rng in enumerate(rng.spawn(count)):
            resumes = start_is_good and number % 2 == 0
            schedule = trial.schedule.resumed() if resumes else trial.schedule
            annealer = Annealer(guide, schedule, regions, pool, own_rng)
            replicas.append(Replica(annealer, first if start_is_good else tried))
        trace, cancelled = _run(replicas, budget, budget.rest(trial.steps, count), pool, monitor)
    plan, score = _best(replicas)
    reason = "time" if steps is None else "steps"
    reason = "optimal" if is_perfect(score) else "cancelled" if cancelled else reason
    done = trial.steps + sum(replica.steps for replica in replicas)
    return Result(plan, reason, budget.elapsed, done, trace=trace)


def _run(
    replicas: list[Replica],
    budget: Budget,
    each: Budget,
    pool: ThreadPoolExecutor,
    monitor: Monitor | None,
) -> tuple[list[TracePoint], bool]:
    """Watches the replicas to their end. Returns the trace, and whether the monitor said stop."""
    stop, cancelled = Event(), False
    trace: list[TracePoint] = []
    running = {pool.submit(replica.run, each, stop) for replica in replicas}
    try:
        while running:
            ended, running = wait(running, REPORT_SECONDS, FIRST_EXCEPTION)
            for future in ended:
                future.result()
            plan, score = _best(replicas)
            point = TracePoint(budget.elapsed, min(r.cost for r in replicas), score.cost)
            trace = _extended(trace, point)
            if running and monitor and not cancelled:
                fraction = min(replica.fraction for replica in replicas)
                progress = Progress(
                    "refining", fraction, score.cost, score.violations, plan, tuple(trace)
                )
                cancelled = monitor(progress)
            # Under a budget in steps, one replica's timing must not decide for another.
            if cancelled or (budget.steps is None and is_perfect(score)):
                stop.set()
    finally:
        stop.set()
        wait(running)
    return trace, cancelled


def _best(replicas: list[Replica]) -> tuple[Plan, Score]:
    return min((replica.best for replica in replicas), key=lambda best: best[1].rank)


def _extended(trace: list[TracePoint], point: TracePoint) -> list[TracePoint]:
    """Evenly spaced in time however long the run, and always ending in the newest point."""
    if len(trace) > 1 and trace[-1].seconds - trace[-2].seconds < point.seconds / TRACE_POINTS:
        trace = trace[:-1]
    return [*(trace if len(trace) < TRACE_POINTS else trace[::2]), point]
