"""Plans fixed channels. Codes and hopping are planned around this, in `solver.solve`."""

import time
from dataclasses import replace
from functools import partial

import numpy as np

from solver.annealing.compiling import start_compiling
from solver.annealing.piecewise import needs_pieces, search_piecewise
from solver.arrays import Bools
from solver.cost import evaluate
from solver.crowded import refine_even_if_crowded
from solver.paper.exact import solve_clusters
from solver.paper.method import PaperMethod
from solver.plan import Plan, in_trx_slots
from solver.problem import Goal, Problem
from solver.result import Clustering, Result, Stage
from solver.retunes.rules import cells_in_violation
from solver.retunes.search import nearest_perfect, search_with_few_retunes
from solver.retunes.undo import with_fewest_retunes
from solver.run import Run, is_perfect
from solver.settings import Settings
from solver.span.search import minimise_span
from solver.transforms.bands import Bands
from solver.transforms.renumbering import Renumbering

IMPROVING = ("best", "exact")
SMALL_CAP = 0.3  # Of today's carriers.


def plan_channels(run: Run, start: Plan, keep: Bools) -> Result:
    """Decomposes, couples and assigns; `best` and `exact` then improve on that, or on `start`.

    Locked cells stay as they are in `start`, like those in `keep`. Every plan, also a checkpoint,
    keeps the cap on retunes and today's TRX slots.
    """
    if _anneals(run.problem, run.settings):
        start_compiling()
    start, keep = starting_point(run.problem, start, keep)
    if not _goes_piecewise(run.problem, run.settings, keep):
        return _plan_in_bands(run, start, keep)
    run.report(0.0, "decomposing")
    return Renumbering(run.problem).search(_plan_in_bands, run, start, keep)


def _plan_in_bands(run: Run, whole_start: Plan, whole_keep: Bools) -> Result:
    whole, method, bands = run.problem, run.settings.method, Bands(run.problem)
    problem, start, keep = bands.problem, bands.forward(whole_start), whole_keep[bands.cells]
    kept = np.flatnonzero(whole_keep)
    kept_rows = whole_start.take(kept)

    def with_kept(plan: Plan) -> Plan:
        return plan.patched(kept, kept_rows) if len(kept) else plan

    def joined(found: Plan) -> Plan:
        return with_kept(bands.back(found, whole_start))

    def finished(found: Plan, *, undoes: bool = whole.limits_retunes) -> Plan:
        """Takes back needless retunes if it `undoes`, and puts carriers in their TRX slots."""
        plan = joined(found)
        if undoes:
            plan = with_fewest_retunes(whole, plan, whole_keep)
        return with_kept(in_trx_slots(plan, whole.current))

    def stage(name: str, plan: Plan) -> Stage:
        score = evaluate(whole, plan)
        return Stage(name, score.cost, score.violations)

    began = time.perf_counter()
    assigned, mended, clustering = _assign(run, problem, start, keep)
    if method not in IMPROVING:
        # The paper's own methods stay as printed, unless the user has limited the retunes.
        seconds, plan = time.perf_counter() - began, finished(assigned)
        result = Result(plan, "completed", seconds, stages=[stage("assigned", plan)])
        return bands.without_layers(replace(result, clustering=clustering))

    plans, stages = [assigned], [stage("assigned", joined(assigned))]
    if start.counts[~keep].any():
        first = with_fewest_retunes(problem, start, keep) if problem.limits_retunes else start
        plans = [first, *mended, assigned]  # Of equal plans, the first has the fewest retunes.
        stages.insert(0, stage("start", joined(start)))
    assert clustering is not None
    best = _best(problem, plans)
    if problem.max_retunes is not None and not _is_capped(problem):
        problem = replace(problem, max_retunes=None)
    improve = partial(_improve, clustering)
    same_scores = problem is whole and not whole.limits_retunes
    result = run.phase(improve, problem, best, keep, back=finished, same_scores=same_scores)
    plan = finished(result.plan, undoes=True)
    stages.append(stage("exact" if method == "exact" else "refined", plan))
    return bands.without_layers(replace(result, plan=plan, stages=stages, clustering=clustering))


def _assign(
    run: Run, problem: Problem, start: Plan, keep: Bools
) -> tuple[Plan, list[Plan], Clustering | None]:
    """The paper's plan within the cap, and `start` with new channels only where it has faults.

    The second is left out where it is of no use, so it comes in a list.
    """
    settings, improves = run.settings, run.settings.method in IMPROVING
    run.report(0.0, "decomposing")
    method = PaperMethod(
        problem,
        "strait" if improves else settings.method,
        cluster_size=settings.cluster_size,
        beta1=settings.beta1,
        beta2=settings.beta2,
        # In order of nearness, that gives annealing as good a start in half the time.
        in_order=_goes_piecewise(problem, settings, keep),
    )
    run.report(0.0, "assigning")
    rng = np.random.default_rng(settings.seed)
    assigned, clustering = method.sample(rng, start, keep)
    capped = _is_capped(problem)
    if not (capped or (improves and start.counts[~keep].any())):
        return assigned, [], clustering
    faulty = cells_in_violation(problem, start)
    if not (capped or faulty.any()):
        return assigned, [], clustering
    plans = [with_fewest_retunes(problem, method.sample(rng, start, keep | ~faulty)[0], keep)]
    if not capped:
        return assigned, plans, clustering
    # A new plan that is cut down to a small cap is poor, and slow to make.
    small = (problem.max_retunes or 0) < SMALL_CAP * problem.current.counts.sum()
    if not problem.mend_only and not (small and improves):
        plans.append(with_fewest_retunes(problem, assigned, keep))
    return _best(problem, plans), [], clustering


def _best(problem: Problem, plans: list[Plan]) -> Plan:
    if len(plans) == 1:
        return plans[0]
    return min(plans, key=lambda plan: evaluate(problem, plan).rank)


def _is_capped(problem: Problem) -> bool:
    """A cap that covers every carrier of the current plan limits nothing."""
    cap, carriers = problem.max_retunes, problem.current.counts.sum()
    return bool(carriers and (problem.mend_only or (cap is not None and cap < carriers)))


def _anneals(problem: Problem, settings: Settings) -> bool:
    return settings.method == "best" and problem.goal is not Goal.SPAN


def _goes_piecewise(problem: Problem, settings: Settings, keep: Bools) -> bool:
    return _anneals(problem, settings) and not _is_capped(problem) and needs_pieces(keep)


def starting_point(problem: Problem, start: Plan, keep: Bools) -> tuple[Plan, Bools]:
    """`start` with all that is locked, and `keep` with the locked cells."""
    lacking = np.flatnonzero(problem.locked_cells & (start.counts == 0))
    start = start.patched(lacking, problem.current.take(lacking))
    keep = keep | (problem.locked_cells & (start.counts > 0))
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


def _improve(clustering: Clustering, run: Run, start: Plan, keep: Bools) -> Result:
    problem, exact = run.problem, None
    if run.settings.method == "exact":
        exact = partial(solve_clusters, clustering)
        run.budget.steps = None  # Branch and bound counts no steps, so it goes by the seconds.
    if _is_capped(problem):
        today = _today(problem, start, keep)
        return search_with_few_retunes(run, start, keep, today=today, improve=exact)
    if exact:
        result = exact(run, start, keep)
    elif problem.goal is Goal.SPAN:
        result = minimise_span(run, start, keep)
    elif _goes_piecewise(problem, run.settings, keep):
        result = search_piecewise(run, start, keep, cluster=clustering.cluster)
    else:
        result = refine_even_if_crowded(run, start, keep)
    if result.stopped_by != "optimal" or not is_perfect(evaluate(problem, result.plan)):
        return result
    today, seed = _today(problem, start, keep), run.settings.seed
    return replace(result, plan=nearest_perfect(problem, result.plan, today, keep, seed))


def _today(problem: Problem, plan: Plan, keep: Bools) -> Plan:
    """The current plan, with all that is locked or kept."""
    kept = np.flatnonzero(keep)
    return _with_locked_channels(problem, problem.current.patched(kept, plan.take(kept)), ~keep)
