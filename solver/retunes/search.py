"""The search under a cap on retunes, or for the fewest retunes that mend the violations."""

from dataclasses import replace
from functools import partial

import numpy as np

from solver.annealing.parameters import DEFAULTS
from solver.annealing.refine import refine
from solver.annealing.schedule import Schedule
from solver.arrays import Bools
from solver.cost import Score, changed_carriers, evaluate
from solver.incumbent import Incumbent, Search
from solver.plan import Plan
from solver.problem import Goal, Problem
from solver.result import Result
from solver.retunes.undo import with_fewest_retunes

# Where every cost is 1, a retune's or a violation's, the temperatures need no trial.
UNIT_COSTS = Schedule(hot=0.25, cool=0.08, cool_at=DEFAULTS.cool_at)
UNIT_VIOLATIONS = replace(DEFAULTS, hard_rule_price=1, lowest_floor=DEFAULTS.highest_floor)


def search_with_few_retunes(
    incumbent: Incumbent,
    today: Plan,
    keep: Bools,
    *,
    seed: int,
    threads: int,
    improve: Search | None = None,
) -> Result:
    """Mends first, and then lowers the cost with the retunes that are left.

    `today` is the current plan with all that is locked or kept. `improve` replaces annealing in
    the second part.
    """
    problem, parameters = incumbent.problem, DEFAULTS
    anneal = partial(refine, seed=seed, threads=threads)
    cap, mended = problem.max_retunes, incumbent.score
    if problem.mend_only or incumbent.score.hard_violations:
        share = parameters.mend_only_share if problem.mend_only else parameters.mending_share
        rules, far = _rules_alone(problem), keep | ~_near_violations(problem, today)
        mend = partial(anneal, schedule=UNIT_COSTS)
        fewest = replace(rules, retune_price=1.0, mend_only=True, max_retunes=None)
        plan = incumbent.run_phase(mend, fewest, today, far, share).plan
        mended = evaluate(problem, plan)
        incumbent.offer(with_fewest_retunes(problem, plan, keep))
        if cap is not None and 0 < cap < mended.retunes:
            most = partial(mend, parameters=UNIT_VIOLATIONS)
            incumbent.run_phase(most, rules, incumbent.plan, far, parameters.mend_only_share)

    too_tight = cap is not None and (cap == 0 or cap < mended.retunes)
    if problem.mend_only:
        problem = _same_counts(replace(problem, max_retunes=incumbent.score.retunes))
    if too_tight or problem.max_retunes == 0:
        problem = _unchanged_locked(problem, incumbent.plan)
    if improve is None and problem.goal is Goal.SPAN:
        last = _narrow(incumbent, problem, keep, partial(anneal, schedule=UNIT_COSTS))
    else:
        last = incumbent.run_phase(improve or anneal, problem, incumbent.plan, keep)

    score = incumbent.score
    stays_broken = too_tight and _breaches(mended) < _breaches(score) and not incumbent.cancelled
    incumbent.report(1.0)
    return replace(
        last,
        plan=incumbent.plan,
        seconds=incumbent.elapsed,
        steps=incumbent.moves,
        trace=incumbent.short_trace,
        # With most carriers held, having nothing left to move proves nothing.
        stopped_by="completed"
        if last.stopped_by == "optimal" and any(score.rank)
        else last.stopped_by,
        retunes_to_mend=max(mended.retunes - score.retunes, 1) if stays_broken else None,
        violations_beyond_mending=mended.hard_violations if stays_broken else 0,
    )


def nearest_perfect(problem: Problem, perfect: Plan, today: Plan, keep: Bools, seed: int) -> Plan:
    """Of the plans that cost nothing and break no rule, one with fewer retunes if there is any.

    Retunes can block each other's way back, though together they gain nothing.
    """
    pairs, retunes = problem.pairs, evaluate(problem, perfect).retunes
    if problem.goal is not Goal.FIXED or retunes < 2:
        return perfect
    costly = np.where(pairs.adjacent > 0, 2, pairs.co > 0).astype(pairs.separation.dtype)
    strict = replace(pairs, separation=np.maximum(pairs.separation, costly[:, None, None]))
    rules = _rules_alone(replace(problem, pairs=strict))
    rules = replace(rules, retune_price=1.0, mend_only=True)
    steps = min(DEFAULTS.nearest_sweeps * problem.cells, DEFAULTS.most_nearest_steps)
    mend = partial(refine, seconds=None, seed=seed, threads=1, monitor=None, schedule=UNIT_COSTS)
    mended = mend(rules, today, keep=keep, steps=steps).plan
    return min(perfect, mended, key=lambda plan: evaluate(rules, plan).rank)


def cells_in_violation(problem: Problem, plan: Plan) -> Bools:
    score, pairs = evaluate(problem, plan), problem.pairs
    broken = score.wrong_channel.any(axis=1) | score.wrong_count | score.wrong_split
    if problem.separations_are_hard:
        clashing = score.pair_violations > 0
        broken[pairs.first[clashing]] = broken[pairs.second[clashing]] = True
        broken |= score.cell_violations > 0
    return np.asarray(broken)


def _breaches(score: Score) -> tuple[int, int]:
    return int(score.wrong_channel.sum()), score.hard_violations


def _near_violations(problem: Problem, plan: Plan) -> Bools:
    """The cells that break a rule, and those that might have to make room for them."""
    near, pairs = cells_in_violation(problem, plan), problem.pairs.take(problem.pairs.widest > 0)
    for _ in range(DEFAULTS.mending_reach):
        touched = near[pairs.first] | near[pairs.second]
        near[pairs.first[touched]] = near[pairs.second[touched]] = True
    return near


def _rules_alone(problem: Problem) -> Problem:
    """The hard rules, with no cost."""
    hard = problem.separations_are_hard
    pairs = problem.pairs.take((problem.pairs.widest > 0) & hard)
    return replace(
        problem,
        goal=Goal.FIXED if problem.goal is Goal.SPAN else problem.goal,
        pairs=replace(pairs, co=0 * pairs.co, adjacent=0 * pairs.adjacent),
        cell_separation=problem.cell_separation if hard else problem.cell_separation.clip(max=1),
        max_carriers=np.clip(problem.current.counts, problem.min_carriers, problem.max_carriers),
        alpha=0.0,
        retune_price=0.0,
    )


def _same_counts(problem: Problem) -> Problem:
    """Cells on air keep their number of carriers, as far as their limits allow."""
    today = problem.current.counts
    counts = np.clip(today, problem.min_carriers, problem.max_carriers)
    return replace(
        problem,
        min_carriers=counts,
        max_carriers=np.where(today > 0, counts, problem.max_carriers),
    )


def _unchanged_locked(problem: Problem, plan: Plan) -> Problem:
    """Only carriers that are new or retuned in `plan` may move, so no further retune arises."""
    locked = (plan.padded()[:, :, None] == problem.locked_channels.padded()[:, None, :]).any(axis=2)
    held = plan.in_use & (locked | ~changed_carriers(problem.current, plan))
    # A cell with too many carriers loses the last, so those that the user locked come first.
    order = np.argsort(~locked, axis=1, kind="stable")
    channels, held = (np.take_along_axis(own, order, axis=1) for own in (plan.channels, held))
    return replace(problem, locked_channels=Plan.from_carriers(channels[held], held.sum(axis=1)))


def _narrow(incumbent: Incumbent, problem: Problem, keep: Bools, mend: Search) -> Result:
    """Bisects the span: each attempt mends the plan into a narrower window of channels."""
    rules = replace(_rules_alone(problem), retune_price=1.0, mend_only=True, max_retunes=None)
    spectrum, today = problem.spectrum, np.sort(problem.current.channels[problem.current.in_use])
    too_narrow = -1
    while incumbent.score.span - too_narrow > 1 and not incumbent.cancelled:
        gap = incumbent.score.span - too_narrow
        span = too_narrow + gap // 2
        held = np.searchsorted(today, spectrum + span, "right") - np.searchsorted(today, spectrum)
        offered = np.searchsorted(spectrum, spectrum + span, "right") - np.arange(len(spectrum))
        low = spectrum[np.lexsort((offered, held))[-1]]
        window = (spectrum >= low) & (spectrum <= low + span)
        narrower = replace(rules, allowed=rules.allowed & window)
        incumbent.run_phase(mend, narrower, incumbent.plan, keep, 1 / gap.bit_length())
        if incumbent.score.span > span:
            too_narrow = span
    return Result(incumbent.plan, "cancelled" if incumbent.cancelled else "completed", 0.0)
