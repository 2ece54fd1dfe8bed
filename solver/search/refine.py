"""Improves a plan by annealing."""

import time

import numpy as np

from solver.arrays import Bools
from solver.cost import evaluate
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Progress, Result, TracePoint
from solver.search.layout import Layout
from solver.search.walk import Walk


def refine(
    problem: Problem,
    start: Plan,
    *,
    keep: Bools,
    seconds: float | None,
    steps: int | None,
    seed: int,
    threads: int,
    monitor: Monitor,
) -> Result:
    layout = Layout(problem, start, ~keep)
    walk = Walk(layout, layout.encode(start), np.random.default_rng(seed))
    best, score = start, evaluate(problem, start)
    hot = max(score.cost, 1e-3) / max(start.counts.sum(), 1)
    if problem.separations_are_hard:
        layout.board.crowding[1:] = 1000 * hot
    walk.set_prices(10 * hot)
    walk.sweep([hot], 0)
    began, done, moves, trace, reason = (
        time.perf_counter(),
        0.0,
        0,
        [],
        "time" if steps is None else "steps",
    )
    sweeps = max(1, (100_000 if steps is None else steps // 100) // max(len(walk.cells), 1))
    while done < 1:
        walk.sweep(np.full(sweeps, hot * 0.01**done), 16)
        walk.set_prices(
            np.where(walk.broken(), np.minimum(walk.prices * 1.3, 1000 * hot), walk.prices)
        )
        moves += sweeps * max(len(walk.cells), 1)
        elapsed = time.perf_counter() - began
        done = elapsed / max(seconds, 1e-9) if seconds is not None else moves / max(steps or 0, 1)
        plan = layout.decode(walk.placement())
        now = evaluate(problem, plan)
        if now.rank < score.rank:
            best, score = plan, now
        trace.append(TracePoint(elapsed, now.cost, score.cost))
        if monitor(
            Progress(
                "refining",
                min(done, 1),
                score.cost,
                score.violations,
                best,
                tuple(trace[:: len(trace) // 200 + 1]),
            )
        ):
            reason = "cancelled"
            break
    return Result(best, reason, elapsed, moves, trace=trace[:: len(trace) // 200 + 1])
