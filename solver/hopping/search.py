"""Plans a network that hops: channels and synthesised lists together, and then the sequences."""

from dataclasses import replace
from functools import partial

import numpy as np

from solver.arrays import Bools, Ints
from solver.channels import plan_channels, starting_point
from solver.codes.allocator import compile_kernels
from solver.cost import evaluate, retunes_by_cell
from solver.hopping.collisions import site_collisions
from solver.hopping.lists import LISTS_OF_PATTERN, plan_lists
from solver.hopping.needs import needs_of
from solver.hopping.reduction import Reduction
from solver.hopping.retunes import ListRetunes
from solver.hopping.sequences import with_sequences
from solver.plan import Hopping, Plan
from solver.problem import Problem
from solver.result import Result
from solver.run import Run, best_with_fewest_retunes
from solver.settings import Settings
from solver.transforms.regions import replanned

# Under a cap, the shares of the remaining budget for each search. The last changes no further list.
CAPPED_SEARCHES = (1 / 3, 1 / 2, 1.0)
OTHER_ARRANGEMENTS = 2  # That a site may try, where its first leaves a collision.


def plan_hopping(run: Run, start: Plan, keep: Bools) -> Result:
    compile_kernels()
    problem, settings = run.problem, run.settings
    start = replace(start.channels_only, hopping=start.hopping or Hopping.none(problem.cells))
    frozen = keep | (problem.locked_cells & (start.counts > 0))
    unmoved = _with_sequences(problem, start, settings.seed, start, frozen)
    # A fixed carrier that collides with a list is no reason to arrange the site's lists anew.
    lists_alone = replace(unmoved, counts=np.zeros_like(unmoved.counts))
    failures = _colliding_sites(problem, lists_alone).astype(np.int64)
    result = _search(failures, run, start, frozen)
    plan = _without_collisions(problem, result.plan, frozen, settings.seed)
    if _is_an_answer(problem, settings, unmoved, frozen, plan):
        plan = best_with_fewest_retunes(problem, [unmoved, plan])
    return run.with_final_plan(result, plan, start)


def _with_sequences(problem: Problem, start: Plan, seed: int, plan: Plan, frozen: Bools) -> Plan:
    assert problem.hopping is not None
    new = np.flatnonzero(~problem.current.hops & start.hops)
    before, rng = problem.current.patched(new, start.take(new)), np.random.default_rng(seed)
    return with_sequences(problem, plan, before, frozen, problem.hopping.mode, rng)


def _search(failures: Ints, run: Run, start: Plan, frozen: Bools) -> Result:
    """`failures` has, for each cell, how many arrangements of its site's lists have collided."""
    problem, seed = run.problem, run.settings.seed
    reduction, retunes = _reduced(problem, start, frozen, failures)

    def whole(plan: Plan) -> Plan:
        plan = reduction.whole_plan(retunes.within_cap(plan))
        return _with_sequences(problem, start, seed, plan, reduction.needs.frozen)

    def checkpoint(plan: Plan) -> Plan:
        return _without_collisions(problem, whole(plan), frozen, seed)

    capped = bool(problem.max_retunes) and not (retunes.paid | reduction.given).all()
    plan, paid = reduction.start, retunes.paid
    for share in CAPPED_SEARCHES if capped else (1.0,):
        keep = reduction.keep.copy()
        if capped and share == 1:
            keep[problem.cells :] |= ~paid
        result = run.phase(
            plan_channels, retunes.problem(paid), plan, keep, share=share, back=checkpoint
        )
        plan = retunes.within_cap(result.plan)
        paid = retunes.paid | retunes.changed(plan)
        if run.cancelled:
            break
    if reduction.lists:  # The clusters are not of cells alone.
        result = replace(result, clustering=None, proven_clusters=None)
    return replace(result, plan=whole(plan))


def _reduced(
    problem: Problem, start: Plan, frozen: Bools, failures: Ints
) -> tuple[Reduction, ListRetunes]:
    """Where the cap has no room to give every site its mode and lists, the last stay as today."""
    while True:
        needs = needs_of(problem, start, frozen)
        reduction = Reduction(problem, needs, plan_lists(problem, needs, start, failures), start)
        retunes = ListRetunes(reduction)
        if problem.max_retunes is None:
            return reduction, retunes
        room = problem.max_retunes - retunes_by_cell(problem.current, start)[frozen].sum()
        forced = retunes.forced * ~frozen
        # A site in which one list must change may have to change the others, to make room.
        of_site = np.bincount(problem.site_of, retunes.most * ~frozen)
        beyond = np.cumsum(of_site * (np.bincount(problem.site_of, forced) > 0)) > room
        denied = beyond[problem.site_of] & (forced > 0)
        if not denied.any():
            return reduction, retunes
        today = problem.current.take(np.flatnonzero(denied))
        today = replace(today.channels_only, hopping=today.hopping or Hopping.none(denied.sum()))
        start, frozen = start.patched(np.flatnonzero(denied), today), frozen | denied


def _without_collisions(problem: Problem, plan: Plan, frozen: Bools, seed: int) -> Plan:
    """Sites whose lists fit no MAIOs are searched again, with their lists arranged another way."""
    assert problem.hopping is not None
    if problem.hopping.lists in LISTS_OF_PATTERN:
        return plan
    best = plan
    for failures in range(1, OTHER_ARRANGEMENTS + 1):
        colliding = _colliding_sites(problem, plan)
        if not (colliding & ~frozen).any():
            break
        plan = replanned(partial(_again, failures), problem, plan, colliding & ~frozen, seed)
        best = min(best, plan, key=lambda each: evaluate(problem, each).rank)
    return best


def _again(failures: int, run: Run, start: Plan, keep: Bools) -> Result:
    return _search(np.where(keep, 0, failures), run, start, keep)


def _colliding_sites(problem: Problem, plan: Plan) -> Bools:
    """By cell: whether two cells of its site collide."""
    faults = site_collisions(problem, plan)
    return np.isin(problem.site_of, problem.site_of[faults.cell[faults.cell != faults.other]])


def _is_an_answer(
    problem: Problem, settings: Settings, start: Plan, frozen: Bools, found: Plan
) -> bool:
    """Whether `start` has the locked carriers, and lists of the kind that were asked for."""
    assert problem.hopping is not None
    lists, wanted = start.synthesised_lists, found.synthesised_lists
    needs = needs_of(problem, start, frozen)
    # The search may lengthen a list to make room on its site, and still do worse than `start`.
    long_enough = (lists.counts == wanted.counts) | (lists.counts == needs.length)
    if settings.method not in ("best", "exact") or not long_enough.all():
        return False
    if problem.hopping.lists in LISTS_OF_PATTERN and not lists.has_channels_of(wanted).all():
        return False
    if (
        problem.hopping.lists == "site"
        and (_shared(problem, wanted) > _shared(problem, lists)).any()
    ):
        return False
    locks = replace(problem, locked_channels=needs.locked_fixed)
    with_locks, _ = starting_point(locks, start.channels_only, frozen)
    return bool(with_locks.has_channels_of(start).all())


def _shared(problem: Problem, lists: Plan) -> Bools:
    """By pair of cells on one site: whether they have one list."""
    pairs = problem.pairs.take(problem.on_one_site)
    return lists.take(pairs.first).has_channels_of(lists.take(pairs.second))
