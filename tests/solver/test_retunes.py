"""The cap on retunes, mending alone, and TRX slots."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest

from solver.cost import evaluate, retunes_by_cell
from solver.plan import Plan, in_trx_slots
from solver.problem import Goal, Pairs
from solver.radio.spectrum import BAND_STRETCH
from solver.solve import Settings, solve
from tests.solver.problems import open_problem, plain_retunes, random_problem, solved

DCS = 2 * BAND_STRETCH


def moved_slots(problem, plan):
    rows = zip(problem.current.to_lists(), plan.to_lists(), strict=True)
    return [
        (old, new)
        for old, new in rows
        for slot in range(1, min(len(old), len(new)))
        if old[slot] in new[1:] and new[slot] != old[slot]
    ]


def pointless_retunes(problem, plan):
    rank, found = evaluate(problem, plan).rank, []
    for cell, (old, new) in enumerate(
        zip(problem.current.to_lists(), plan.to_lists(), strict=True)
    ):
        for slot in range(min(len(old), len(new))):
            if old[slot] not in new and (slot == 0 or new[slot] not in old[1:]):
                row = Plan.from_lists([[*new[:slot], old[slot], *new[slot + 1 :]]])
                if evaluate(problem, plan.patched(np.array([cell]), row)).rank <= rank:
                    found.append((cell, slot))
    return found


def clashing_pairs(count):
    """So many separate pairs of cells, each on one channel that it may not share."""
    pairs = Pairs.of(range(0, 2 * count, 2), range(1, 2 * count, 2), separation=1)
    problem = open_problem(pairs, [1] * 2 * count, 5)
    return replace(problem, current=Plan.from_lists([[1]] * 2 * count))


def test_adding_or_removing_a_carrier_is_no_retune():
    before = Plan.from_lists([[], [1, 5], [1, 5, 9], [1, 5], [1, 5]])
    after = Plan.from_lists([[1, 2], [1, 5, 9], [1, 9], [5, 1], [1, 7, 9]])
    assert retunes_by_cell(before, after).tolist() == [0, 0, 0, 2, 1]


def test_carriers_that_stay_keep_their_slots_and_new_ones_take_those_of_their_band():
    current = Plan.from_lists([[30, 22, 10, 16], [1, DCS, 5], [1, 3, 5, 7], [1, 3], []])
    plan = Plan.from_lists([[30, 10, 16, 26], [1, 7, DCS + 4], [1, 5, 7], [9, 1, 2, 3], [3, 2, 1]])
    expected = [[30, 26, 10, 16], [1, DCS + 4, 7], [1, 7, 5], [9, 3, 1, 2], [3, 2, 1]]
    assert in_trx_slots(plan, current).to_lists() == expected


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("method", ["best", "strait", "unclustered"])
@pytest.mark.parametrize("cap", [0, 3, 9, None])
def test_every_plan_keeps_the_cap_and_the_slots_and_has_no_pointless_retune(goal, method, cap):
    problem = random_problem(cap or 1, goal, cells=10, channels=40, most=4, locks=False)
    far_off = solved(replace(problem, retune_price=0.0), method="random").plan
    problem = replace(problem, max_retunes=cap, retune_price=0.01 * (cap is None))
    seen = []
    result = solved(problem, 3000, method=method, start=far_off, monitor=lambda p: seen.append(p))
    assert plain_retunes(problem, far_off) > 9
    for plan in [result.plan, *(progress.plan for progress in seen if progress.plan)]:
        assert cap is None or plain_retunes(problem, plan) <= cap
        assert not moved_slots(problem, plan)
    assert evaluate(problem, result.plan).retunes == plain_retunes(problem, result.plan)
    assert not pointless_retunes(problem, result.plan)


@pytest.mark.parametrize("goal", Goal)
def test_with_no_cap_and_no_price_no_retune_is_pointless_either(goal):
    problem = random_problem(3, goal, cells=10, channels=60, most=4, locks=False)
    problem = replace(problem, retune_price=0.0)
    assert not pointless_retunes(problem, solved(problem, 3000).plan)


@pytest.mark.parametrize("seed", range(5))
def test_one_blocked_channel_takes_one_retune_where_nothing_else_would_gain(seed):
    problem = open_problem(Pairs.of([0], [1], separation=2), [4, 3], 40, separation=3)
    today = Plan.from_lists([[30, 22, 10, 16], [2, 36, 6]])
    problem = replace(problem, current=today, allowed=problem.allowed & (problem.spectrum != 22))
    (bcch, new, *others), second = solved(problem, seed=seed).plan.to_lists()
    assert (bcch, others, second) == (30, [10, 16], [2, 36, 6])
    assert new != 22


@pytest.mark.parametrize("seed", range(3))
def test_of_the_plans_that_cost_nothing_the_one_nearest_to_todays_is_taken(seed):
    pairs = Pairs.of([0, 0, 1], [1, 2, 2], co=1.0, adjacent=0.1)
    problem = open_problem(pairs, [4, 3, 3], 22, separation=3)
    today = Plan.from_lists([[1, 7, 13, 19], [3, 9, 19], [5, 11, 17]])
    score = evaluate(problem := replace(problem, current=today), solved(problem, seed=seed).plan)
    assert (score.cost, score.violations, score.retunes) == (0, 0, 1)


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("seed", range(3))
def test_locks_hold_under_a_cap(goal, seed):
    problem = replace(random_problem(seed, goal, cells=12), max_retunes=2 * seed)
    plan = solved(problem, 3000).plan
    assert plain_retunes(problem, plan) <= 2 * seed
    rows = (source.to_lists() for source in (plan, problem.current, problem.locked_channels))
    for whole, own, today, locked in zip(problem.locked_cells, *rows, strict=True):
        assert own == today if whole else set(locked) <= set(own)
        assert today[0] not in locked or own[0] == today[0]


def test_the_exact_method_improves_a_plan_within_the_cap():
    problem = open_problem(Pairs.of([0, 2, 4], [1, 3, 5], co=[1.0, 4.0, 2.0]), [1] * 6, 3)
    problem = replace(problem, current=Plan.from_lists([[1]] * 6), max_retunes=2)
    score = evaluate(problem, solve(problem, Settings("exact", seconds=20)).plan)
    assert (score.retunes, score.cost) == (2, 1.0)


@pytest.mark.parametrize("seed", range(4))
def test_a_small_cap_is_spent_as_well_as_it_can_be(seed):
    rng = np.random.default_rng(seed)
    first, second = np.array(list(combinations(range(8), 2))).T
    problem = open_problem(Pairs.of(first, second, co=rng.random(len(first))), [1] * 8, 3)
    today = rng.integers(1, 4, (8, 1)).tolist()
    problem = replace(problem, current=Plan.from_lists(today), max_retunes=2)
    plans = (
        problem.current.patched(np.array(cells), Plan.from_lists(rows))
        for cells in combinations(range(8), 2)
        for rows in product([[1], [2], [3]], repeat=2)
    )
    best = min(evaluate(problem, plan).cost for plan in plans)
    assert evaluate(problem, solved(problem).plan).cost == pytest.approx(best)


def test_a_cap_that_is_too_small_mends_the_most_and_says_what_the_rest_would_take():
    problem = clashing_pairs(5)
    hub = Pairs.of([0, 0, 0], [2, 4, 6], separation=1)  # Moving cell 0 mends four at once.
    problem = replace(problem, pairs=Pairs.merged([problem.pairs, hub]), max_retunes=2)
    result = solved(problem)
    score = evaluate(problem, result.plan)
    assert (score.retunes, score.violations, result.retunes_to_mend) == (2, 3, 3)
    assert solved(replace(problem, max_retunes=5)).retunes_to_mend is None


def test_mending_retunes_the_fewest_carriers_and_picks_their_cheapest_channels():
    problem = clashing_pairs(2)
    costs = Pairs.of([0, 1, 4], [4, 4, 5], co=[0.0, 0.0, 9.0], adjacent=[1.0, 1.0, 0.0])
    problem = open_problem(Pairs.merged([problem.pairs, costs]), [1] * 6, 3)
    problem = replace(problem, current=Plan.from_lists([[1]] * 6), mend_only=True)
    score = evaluate(problem, solved(problem).plan)
    assert (score.violations, score.retunes, score.cost) == (0, 2, 9.0)


def test_new_cells_are_planned_under_a_cap_of_nothing():
    problem = open_problem(Pairs.of([0, 0, 1], [1, 2, 2], co=1.0), [1, 1, 2], 3)
    problem = replace(problem, current=Plan.from_lists([[2], [2], []]), max_retunes=0)
    *on_air, new = solved(problem).plan.to_lists()
    assert (on_air, sorted(new)) == ([[2], [2]], [1, 3])


def test_a_span_narrows_as_far_as_the_cap_allows():
    first, second = np.array(list(combinations(range(4), 2))).T
    problem = open_problem(Pairs.of(first, second, separation=1), [1] * 4, 40, goal=Goal.SPAN)
    problem = replace(problem, current=Plan.from_lists([[1], [4], [20], [40]]))
    spans = [
        evaluate(problem, solved(replace(problem, max_retunes=cap)).plan).span for cap in (0, 1, 2)
    ]
    assert spans == [39, 19, 3]


def test_a_stopped_search_keeps_the_cap():
    problem = replace(random_problem(1, Goal.FIXED, cells=40, channels=80), max_retunes=7)
    result = solve(problem, Settings(seconds=3600), monitor=lambda progress: bool(progress.trace))
    assert result.stopped_by == "cancelled"
    assert 0 < plain_retunes(problem, result.plan) <= 7
