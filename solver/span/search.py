"""The search for the narrowest span: first fit, then ever narrower windows down to the bound."""

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solver.arrays import Bools, Ints
from solver.cost import evaluate
from solver.plan import Plan
from solver.problem import Goal, Problem
from solver.result import Monitor, Progress, Result, TracePoint
from solver.search.refine import refine
from solver.span.bound import lower_bound
from solver.span.ejection import FIRST_FIT, Ejection
from solver.span.graph import Graph
from solver.span.windows import Windows
from solver.span.worker import Worker

TURN_WORK = 60_000_000  # About a tenth of a second.
UNLIMITED = 2**62
REPEATABLE_WORKERS = 2  # Under a budget of steps, so that the cores do not decide the plan.
SHARE_TO_FIT = 0.4  # Of the budget. If nothing fits by then, the rest goes to fewer violations.
TRACE_POINTS = 200


def minimise_span(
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
    """Never returns a plan worse than `start`. A step is the placing of one carrier."""
    report = monitor or (lambda progress: False)
    graph = Graph.of(problem, start, keep)
    if not len(graph.demand):
        low, high = graph.extent(graph.unplaced())
        plan = min(start, graph.plan(graph.unplaced()), key=lambda p: evaluate(problem, p).rank)
        return Result(plan, "completed", 0.0, lower_bound=high - low)
    first_fit = Ejection(graph, graph.unplaced(), range(len(graph.spectrum)), FIRST_FIT)
    first_fit.advance(len(graph.node_of_carrier), UNLIMITED, np.random.default_rng(seed))

    began = time.perf_counter()
    cliques = lower_bound(graph)
    windows = Windows(graph, cliques.distinct_channels)
    bound = windows.least_span(cliques.span)
    seeds = np.random.default_rng(seed).spawn(threads if steps is None else REPEATABLE_WORKERS)
    workers = [Worker(graph, windows, bound, number, rng) for number, rng in enumerate(seeds)]
    if first_fit.complete:
        workers[0].offer(first_fit.placement)
    best, score = start, evaluate(problem, start)
    given = graph.placement(start)
    if not score.violations and len(given) == len(graph.node_of_carrier):
        if not evaluate(problem, graph.plan(given)).violations:
            workers[0].offer(given)
    hopeless = not windows.choices(bound, (0, 0)) or cliques.span > np.ptp(graph.spectrum)

    shared: Ints | None = None
    trace: list[TracePoint] = []
    moves, reason = 0, ""
    with ThreadPoolExecutor(threads) as pool:
        while True:
            leader = min(workers, key=lambda worker: worker.span)
            if leader.best is not None and leader.best is not shared:
                shared = leader.best
                for worker in workers:
                    worker.offer(shared)
                plan = graph.plan(shared)
                if (found := evaluate(problem, plan)).rank < score.rank:
                    best, score = plan, found
            elapsed = time.perf_counter() - began
            used, budget = (elapsed, seconds or 0) if steps is None else (moves, steps)
            done = min(used / budget, 1.0) if budget else 1.0
            trace.append(TracePoint(elapsed, score.cost, score.cost))
            if report(Progress("refining", done, score.cost, score.violations, best, _few(trace))):
                reason = "cancelled"
            elif leader.span <= bound:
                reason = "completed" if score.violations or score.span > bound else "optimal"
            elif done >= 1:
                reason = "time" if steps is None else "steps"
            if reason or (shared is None and (hopeless or done >= SHARE_TO_FIT)):
                break
            each = UNLIMITED if steps is None else -(-(steps - moves) // len(workers))
            if steps is not None and shared is None:
                each = min(each, int(steps * SHARE_TO_FIT / len(workers)) + 1)
            turns = [pool.submit(worker.take_turn, each, TURN_WORK) for worker in workers]
            moves += sum(turn.result() for turn in turns)

    if not reason:

        def relay(progress: Progress) -> bool:
            plan = progress.plan or best
            span = float(np.ptp(plan.channels[plan.in_use])) if plan.counts.any() else 0.0
            fraction = done + (1 - done) * progress.fraction
            return report(replace(progress, fraction=fraction, cost=span, trace=_few(trace)))

        rest = refine(
            replace(problem, goal=Goal.FIXED),
            best,
            keep=keep,
            seconds=None if steps is not None else (seconds or 0) - elapsed,
            steps=None if steps is None else steps - moves,
            seed=seed,
            threads=threads,
            monitor=relay,
        )
        if (found := evaluate(problem, rest.plan)).rank < score.rank:
            best, score = rest.plan, found
        reason, elapsed, moves = rest.stopped_by, elapsed + rest.seconds, moves + rest.steps
        trace.append(TracePoint(elapsed, score.cost, score.cost))
    return Result(best, reason, elapsed, moves, trace=list(_few(trace)), lower_bound=bound)


def _few(trace: list[TracePoint]) -> tuple[TracePoint, ...]:
    return tuple(trace[:: -(len(trace) // TRACE_POINTS + 1)][::-1])
