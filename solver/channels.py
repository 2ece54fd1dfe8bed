"""Plans fixed channels. Codes and hopping are planned around this, in `solver.solve`."""

import time
from dataclasses import replace
from functools import partial

import numpy as np

from solver.annealing.piecewise import needs_pieces, search_piecewise
from solver.annealing.refine import refine
from solver.annealing.replica import is_perfect
from solver.arrays import Bools
from solver.cost import evaluate
from solver.delivery import Delivery
from solver.incumbent import Incumbent, Search
from solver.paper.exact import solve_clusters
from solver.paper.method import PaperMethod
from solver.plan import Plan
from solver.problem import Goal, Problem
from solver.result import Clustering, Monitor, Progress, Result
from solver.retunes.search import cells_in_violation, nearest_perfect, search_with_few_retunes
from solver.retunes.undo import with_fewest_retunes
from solver.settings import Settings, available_cores
from solver.span.search import minimise_span
from solver.transforms.bands import BandSplit
from solver.transforms.renumbering import plan_renumbered

IMPROVING = ("best", "exact")
SMALL_CAP = 0.3  # Of today's carriers.


def plan_channels(
    problem: Problem,
    settings: Settings,
    *,
    start: Plan | None = None,
    keep: Bools | None = None,
    monitor: Monitor | None = None,
) -> Result:
    """Decomposes, couples and assigns; `best` and `exact` then improve on that, or on `start`.

    `start` defaults to the current plan. Locked cells and those in `keep` stay as they are there.
    Every plan, also in a `Progress`, keeps the cap on retunes and today's TRX slots.
    """
    start, keep = starting_point(problem, start, keep)
    if not _goes_piecewise(problem, settings, keep):
        return _plan_bands(problem, settings, start=start, keep=keep, monitor=monitor)
    return plan_renumbered(_plan_bands, problem, settings, start, keep, monitor)


def _plan_bands(
    problem: Problem, settings: Settings, *, start: Plan, keep: Bools, monitor: Monitor | None
) -> Result:
    bands = BandSplit(problem)
    delivery = Delivery(problem, bands, start, keep, monitor)
    result = _solve(bands.problem, settings, bands.split(start), keep[bands.cell], delivery)
    return bands.without_layers(result)


def _solve(
    problem: Problem, settings: Settings, start: Plan, keep: Bools, delivery: Delivery
) -> Result:
    began = time.perf_counter()
    assigned, patched, clustering = _assign(problem, settings, start, keep, delivery.report)
    if _is_capped(problem):
        # A new plan that is cut down to a small cap is poor, and slow to make.
        small = (problem.max_retunes or 0) < SMALL_CAP * problem.current.counts.sum()
        if not problem.mend_only and not (small and settings.method in IMPROVING):
            patched.append(with_fewest_retunes(problem, assigned, keep))
        assigned, patched = _best(problem, patched), []
    if settings.method not in IMPROVING:
        seconds = time.perf_counter() - began
        result = Result(assigned, "completed", seconds, clustering=clustering)
        return delivery.result(result, "assigned", [])

    plans, stages = [assigned], [delivery.stage("assigned", assigned)]
    if start.counts[~keep].any():
        first = with_fewest_retunes(problem, start, keep) if problem.limits_retunes else start
        plans = [first, *patched, assigned]  # Of equal plans, the first has the fewest retunes.
        stages.insert(0, delivery.stage("start", start))
    assert clustering is not None
    result = _improve(problem, settings, _best(problem, plans), keep, clustering, delivery.report)
    name = "exact" if settings.method == "exact" else "refined"
    return delivery.result(replace(result, clustering=clustering), name, stages)


def _assign(
    problem: Problem, settings: Settings, start: Plan, keep: Bools, monitor: Monitor
) -> tuple[Plan, list[Plan], Clustering | None]:
    """The paper's plan, and where it is of use, `start` with new channels only for its faults."""
    improves = settings.method in IMPROVING
    monitor(Progress("decomposing", 0.0))
    method = PaperMethod(
        problem,
        "strait" if improves else settings.method,
        cluster_size=settings.cluster_size,
        beta1=settings.beta1,
        beta2=settings.beta2,
        # In order of nearness, that gives annealing as good a start in half the time.
        in_order=_goes_piecewise(problem, settings, keep),
    )
    monitor(Progress("assigning", 0.0))
    rng = np.random.default_rng(settings.seed)
    assigned, clustering = method.sample(rng, start, keep)
    if not (_is_capped(problem) or (improves and start.counts[~keep].any())):
        return assigned, [], clustering
    faulty = cells_in_violation(problem, start)
    if not (_is_capped(problem) or faulty.any()):
        return assigned, [], clustering
    patched, _ = method.sample(rng, start, keep | ~faulty)
    return assigned, [with_fewest_retunes(problem, patched, keep)], clustering


def _best(problem: Problem, plans: list[Plan]) -> Plan:
    if len(plans) == 1:
        return plans[0]
    return min(plans, key=lambda plan: evaluate(problem, plan).rank)


def _is_capped(problem: Problem) -> bool:
    """A cap that covers every carrier of the current plan limits nothing."""
    cap, carriers = problem.max_retunes, problem.current.counts.sum()
    return bool(carriers and (problem.mend_only or (cap is not None and cap < carriers)))


def _goes_piecewise(problem: Problem, settings: Settings, keep: Bools) -> bool:
    anneals = settings.method == "best" and problem.goal is not Goal.SPAN
    return anneals and not _is_capped(problem) and needs_pieces(keep)


def starting_point(problem: Problem, start: Plan | None, keep: Bools | None) -> tuple[Plan, Bools]:
    start = problem.current if start is None else start
    lacking = np.flatnonzero(problem.locked_cells & (start.counts == 0))
    start = start.patched(lacking, problem.current.take(lacking))
    locked = problem.locked_cells & (start.counts > 0)
    keep = locked if keep is None else keep | locked
    return _with_locked_channels(problem, start, ~keep), keep


def _with_locked_channels(problem: Problem, plan: Plan, free: Bools) -> Plan:
    """A plan from elsewhere may lack them. They then take the place of the last carriers."""
    cells = np.flatnonzero(free & (problem.locked_channels.counts > 0) & (plan.counts > 0))
    rows = []
    for own, locked, today in zip(
        *(
            source.take(cells).to_lists()
            for source in (plan, problem.locked_channels, problem.current)
        ),
        strict=True,
    ):
        spare = [channel for channel in own if channel not in locked]
        dropped = spare[max(len(own) - len(locked), 0) :]
        bcch = [channel for channel in today[:1] if channel in locked]
        rows.append([c for c in dict.fromkeys([*bcch, *own, *locked]) if c not in dropped])
    return plan.patched(cells, Plan.from_lists(rows))


def _improve(
    problem: Problem,
    settings: Settings,
    plan: Plan,
    keep: Bools,
    clustering: Clustering,
    monitor: Monitor,
) -> Result:
    seed, threads = settings.seed, settings.threads or available_cores()
    exact = partial(_exact, clustering=clustering) if settings.method == "exact" else None
    steps = None if exact else settings.steps
    seconds = settings.seconds if steps is None else None
    if _is_capped(problem):
        incumbent = Incumbent(problem, plan, evaluate(problem, plan), seconds, steps, monitor)
        return search_with_few_retunes(
            incumbent, _today(problem, plan, keep), keep, seed=seed, threads=threads, improve=exact
        )
    usual = minimise_span if problem.goal is Goal.SPAN else refine
    search: Search = exact or partial(usual, seed=seed, threads=threads)
    if _goes_piecewise(problem, settings, keep):
        search = partial(search_piecewise, cluster=clustering.cluster, seed=seed, threads=threads)
    uncapped = problem if problem.max_retunes is None else replace(problem, max_retunes=None)
    result = search(uncapped, plan, keep=keep, seconds=seconds, steps=steps, monitor=monitor)
    if result.stopped_by != "optimal" or not is_perfect(evaluate(problem, result.plan)):
        return result
    nearest = nearest_perfect(uncapped, result.plan, _today(problem, plan, keep), keep, seed)
    return replace(result, plan=nearest)


def _today(problem: Problem, plan: Plan, keep: Bools) -> Plan:
    """The current plan, with all that is locked or kept."""
    kept = np.flatnonzero(keep)
    return _with_locked_channels(problem, problem.current.patched(kept, plan.take(kept)), ~keep)


def _exact(
    problem: Problem,
    start: Plan,
    *,
    keep: Bools,
    seconds: float | None,
    steps: int | None,
    monitor: Monitor | None,
    clustering: Clustering,
) -> Result:
    began, cancelled = time.perf_counter(), False

    def on_progress(fraction: float, best: Plan) -> bool:
        nonlocal cancelled
        score = evaluate(problem, best)
        progress = Progress("exact", fraction, score.cost, score.violations, best)
        cancelled |= bool(monitor and monitor(progress))
        return cancelled

    plan, proven = solve_clusters(
        problem, start, clustering, keep=keep, seconds=seconds or 0, on_progress=on_progress
    )
    reason = "cancelled" if cancelled else "completed"
    return Result(plan, reason, time.perf_counter() - began, proven_clusters=list(proven))
