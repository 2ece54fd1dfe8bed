"""Anneals a very large network a few regions at a time, so that only those are in memory."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Event
from typing import NamedTuple

import numpy as np

from solver.annealing.threads import until_done
from solver.arrays import Bools, Ints
from solver.cost import evaluate
from solver.crowded import refine_even_if_crowded
from solver.cut import cut_for_memory, free_cells
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Progress, Result
from solver.run import Checkpoint, Run
from solver.settings import Settings
from solver.transforms.regions import RegionAlone, RegionCells

PIECE_CELLS = 25_000
FEWEST_PIECES = 6
MOST_AT_ONCE = 4  # Further threads share the regions, for the sake of memory.
LEAST_ANNEALING = 0.5  # Of a budget that is too short for the layouts to fit in as well.
CHECKPOINTS = 3  # Each is a copy of the whole plan.


class _Found(NamedTuple):
    plan: Plan  # Of the region and its ring.
    gain: float
    mended: int  # Violations.
    steps: int


def needs_pieces(keep: Bools) -> bool:
    return bool(np.count_nonzero(~keep) >= FEWEST_PIECES * PIECE_CELLS)


def search_piecewise(run: Run, start: Plan, keep: Bools, *, cluster: Ints) -> Result:
    """Each round's share of the budget goes by its size. Laying it out is part of that share."""
    if run.cancelled:
        return run.result(start)
    budget = run.budget
    budget.start_clock()
    rounds = cut_for_memory(
        run.problem, cluster, ~keep, PIECE_CELLS, at_once=min(run.threads, MOST_AT_ONCE)
    )
    ends = np.cumsum([0, *map(free_cells, rounds)])
    ends = (ends / ends[-1]).tolist()
    plan, (cost, violations) = start, _figures(run.problem, start)
    run.checkpoint = Checkpoint(plan, cost, violations)
    run.note(cost, cost, seconds=0.0)
    granted = budget.elapsed  # The cutting is done once, so it says nothing about the pace.
    for regions, begin, end in zip(rounds, ends, ends[1:], strict=False):
        if run.report(begin):
            break
        seconds = (end - begin) * _pace(budget.seconds, begin, budget.elapsed, granted)
        steps = budget.steps and int((end - begin) * budget.steps / len(regions))
        granted += seconds
        threads = run.threads // len(regions)
        each = replace(run.settings, seconds=seconds, steps=steps, threads=threads)
        findings = _search_round(run, regions, plan, each, begin, end)
        for region, found in zip(regions, findings, strict=True):
            plan = region.laid_over(plan, found.plan)
            cost, violations = cost - found.gain, violations - found.mended
            run.steps += found.steps
        run.note(cost, cost)
        if int(end * CHECKPOINTS) > int(begin * CHECKPOINTS):
            run.checkpoint = Checkpoint(plan, cost, violations)
    return run.result(plan)


def _figures(problem: Problem, plan: Plan) -> tuple[float, int]:
    score = evaluate(problem, plan)
    return score.cost, score.violations


def _pace(seconds: float, done: float, elapsed: float, granted: float) -> float:
    """Seconds of annealing for the whole network, at the rate that the rest can afford.

    Laying out and scoring are expected to go on as they did for the share that is `done`.
    """
    overhead = (elapsed - granted) / done if done else 0.0
    return max((seconds - elapsed) / (1 - done) - overhead, LEAST_ANNEALING * seconds)


def _search_round(
    run: Run, regions: list[RegionCells], plan: Plan, settings: Settings, begin: float, end: float
) -> list[_Found]:
    """Each region has a thread and a run of its own. `run` goes from the share `begin` to `end`."""
    stop, fractions = Event(), dict.fromkeys(regions, 0.0)

    def search(region: RegionCells) -> _Found:
        def follow(progress: Progress) -> bool:
            fractions[region] = progress.fraction
            return stop.is_set()

        alone = RegionAlone(run.problem, region)
        before = alone.forward(plan)
        own = Run(alone.problem, settings, follow)
        result = refine_even_if_crowded(own, before, region.in_ring)
        fractions[region] = 1.0
        was, now = _figures(alone.problem, before), _figures(alone.problem, result.plan)
        return _Found(result.plan, was[0] - now[0], was[1] - now[1], result.steps)

    with ThreadPoolExecutor(len(regions)) as pool:
        futures = [pool.submit(search, region) for region in regions]
        try:
            for _ in until_done(futures):
                if run.report(begin + (end - begin) * min(fractions.values())):
                    stop.set()
        finally:
            stop.set()
    return [future.result() for future in futures]
