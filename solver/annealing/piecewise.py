"""Searches a very large network a few regions at a time, so that only those are in memory."""

import time
from collections.abc import Iterator
from concurrent.futures import FIRST_EXCEPTION, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from threading import Event
from typing import NamedTuple

import numpy as np

from solver.annealing.refine import refine
from solver.annealing.supervisor import REPORT_SECONDS
from solver.arrays import Bools, Ints
from solver.cost import evaluate
from solver.cut import Region, cut_into_rounds
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Progress, Result, TracePoint

PIECE_CELLS = 50_000
FEWEST_PIECES = 3
MOST_AT_ONCE = 4  # Further threads share the regions, for the sake of memory.
LEAST_ANNEALING = 0.5  # Of a budget that is too short for the layouts to fit in as well.
CHECKPOINTS = 3  # Scoring the whole plan takes seconds.


def needs_pieces(keep: Bools) -> bool:
    return bool(np.count_nonzero(~keep) >= FEWEST_PIECES * PIECE_CELLS)


def search_piecewise(
    problem: Problem,
    start: Plan,
    *,
    keep: Bools,
    seconds: float | None,
    steps: int | None,
    monitor: Monitor | None,
    cluster: Ints,
    seed: int,
    threads: int,
) -> Result:
    """Each region's share of the budget goes by its size. Laying it out is part of that share."""
    began = time.perf_counter()
    batches = list(_batches(problem, cluster, ~keep, min(threads, MOST_AT_ONCE)))
    ends = np.cumsum([0] + [sum(len(region.free) for region in batch) for batch in batches])
    ends = (ends / ends[-1]).tolist()
    plan = checkpoint = start
    cost, granted, moves, stop = evaluate(problem, start).cost, 0.0, 0, Event()
    trace = [TracePoint(0.0, cost, cost)]

    def report(fraction: float) -> None:
        if monitor and monitor(Progress("refining", fraction, plan=checkpoint, trace=(*trace,))):
            stop.set()

    for batch, begin, end in zip(batches, ends, ends[1:], strict=False):
        report(begin)
        if stop.is_set():
            break
        share, elapsed = end - begin, time.perf_counter() - began
        if not begin:
            granted = elapsed  # The cutting is done once, so it says nothing about the pace.
        own_seconds = seconds and share * _pace(seconds, begin, elapsed, granted)
        own_steps = steps and int(share * steps / len(batch))
        granted += own_seconds or 0
        searches = [
            _RegionSearch(region, stop, own_seconds, own_steps, threads // len(batch))
            for region in batch
        ]
        with ThreadPoolExecutor(len(batch)) as pool:
            futures = [pool.submit(search.run, problem, plan, seed) for search in searches]
            try:
                while _some_run(futures):
                    report(begin + share * min(search.fraction for search in searches))
            except BaseException:
                stop.set()
                raise
        for region, future in zip(batch, futures, strict=True):
            found = future.result()
            plan = plan.patched(region.free, found.rows)
            cost, moves = cost - found.gain, moves + found.steps
        trace.append(TracePoint(time.perf_counter() - began, cost, cost))
        if int(end * CHECKPOINTS) > int(begin * CHECKPOINTS):
            checkpoint = plan
    reason = "cancelled" if stop.is_set() else "time" if steps is None else "steps"
    return Result(plan, reason, trace[-1].seconds, moves, trace=trace)


def _pace(seconds: float, done: float, elapsed: float, granted: float) -> float:
    """Seconds of annealing for the whole network, at the rate that the rest can afford.

    Laying out and scoring are expected to go on as they did for the share that is `done`.
    """
    overhead = (elapsed - granted) / done if done else 0.0
    return max((seconds - elapsed) / (1 - done) - overhead, LEAST_ANNEALING * seconds)


class _Found(NamedTuple):
    rows: Plan  # Of the region's free cells.
    gain: float
    steps: int


@dataclass(eq=False)
class _RegionSearch:
    """`fraction` may be read while `run` goes on in another thread."""

    region: Region
    stop: Event
    seconds: float | None
    steps: int | None
    threads: int
    fraction: float = 0.0

    def run(self, problem: Problem, plan: Plan, seed: int) -> _Found:
        cells, free = self.region.cells, len(self.region.free)
        part, before = problem.part(cells), plan.take(cells)
        result = refine(
            part,
            before,
            keep=np.arange(len(cells)) >= free,
            seconds=self.seconds,
            steps=self.steps,
            seed=seed,
            threads=self.threads,
            monitor=self._follow,
        )
        self.fraction = 1.0
        gain = evaluate(part, before).cost - evaluate(part, result.plan).cost
        return _Found(result.plan.take(np.arange(free)), gain, result.steps)

    def _follow(self, progress: Progress) -> bool:
        self.fraction = progress.fraction
        return self.stop.is_set()


def _some_run(futures: list[Future[_Found]]) -> bool:
    """Waits a moment for them, and raises what any has raised."""
    ended, running = wait(futures, REPORT_SECONDS, FIRST_EXCEPTION)
    for future in ended:
        future.result()
    return bool(running)


def _batches(problem: Problem, cluster: Ints, free: Bools, size: int) -> Iterator[list[Region]]:
    """Up to `size` regions that do not touch, and so can be searched at the same time."""

    def pieces(cells: int) -> int:
        return size * max(round(cells / PIECE_CELLS / size), 1)

    for regions in cut_into_rounds(problem, cluster, free, pieces(int(free.sum()))):
        joined = _joined(regions, pieces(sum(len(region.free) for region in regions)))
        yield from (joined[first : first + size] for first in range(0, len(joined), size))


def _joined(regions: list[Region], count: int) -> list[Region]:
    """At most `count`, of like size. Regions that do not touch are together a region too."""
    groups: list[list[Region]] = [[] for _ in range(min(count, len(regions)))]
    for region in sorted(regions, key=lambda one: -len(one.free)):
        min(groups, key=lambda group: sum(len(one.free) for one in group)).append(region)
    return [
        Region(
            np.concatenate([region.free for region in group]),
            np.unique(np.concatenate([region.ring for region in group])),
        )
        for group in groups
    ]
