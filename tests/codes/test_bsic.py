from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from solver.codes import bsic
from solver.cost import evaluate
from solver.plan import Plan
from solver.problem import BCCH, TCH, Rule
from tests.codes.networks import gsm_network, star, with_bsics
from tests.solver import problems

solved = partial(problems.solved, steps=2000)
NINE_ON_ONE_BCCH = [[2]] + [[1]] * 9, [0, *range(8), 0]


@pytest.fixture(scope="module")
def live():
    problem = gsm_network(40, channels=18, ncc_pool=(3,))
    return replace(problem, current=solved(problem).plan)


def clean(problem, plan):
    score = evaluate(problem, plan)
    assert not len(score.faults)
    assert not score.bsic.missing.any()
    return score


def test_a_new_network_gets_bsics_from_the_pool(live):
    bsic = clean(live, live.current).bsic
    assert set(live.current.ncc) == {3}
    assert bsic.same_bcc < 0.01 * bsic.co_channel


def test_a_network_that_is_retuned_afresh_keeps_its_bccs_apart(live):
    other = solved(live.channels_only(), seed=2, start=Plan.empty(live.cells)).plan
    bsic = clean(live, solved(live, start=other).plan).bsic
    assert bsic.same_bcc < 0.01 * bsic.co_channel
    assert 0 < bsic.changed.sum() < live.cells / 2


@pytest.mark.parametrize(("limit", "bcch"), [({}, 2), ({"max_retunes": 2}, 4)])
def test_a_valid_code_stays_where_the_bcch_does_or_changes_are_limited(limit, bcch):
    problem = star([[1, 5], [2, 6]], [0, 0], spectrum=range(1, 7), **limit)
    allowed = problem.allowed.copy()
    allowed[:, BCCH], allowed[:, TCH] = problem.spectrum == [[1], [bcch]], problem.spectrum == 5
    problem = replace(problem, allowed=allowed, pairs=replace(problem.pairs, co=np.ones(1)))
    plan = solved(problem).plan
    assert (plan.to_lists(), plan.bcc.tolist()) == ([[1, 5], [bcch, 5]], [0, 0])


def test_a_valid_code_stays_however_much_its_bcc_costs(live):
    rng = np.random.default_rng(0)
    poor = with_bsics(live.current, rng.integers(0, 8, live.cells), [0] * live.cells)
    problem = replace(live, ncc_pool=tuple(range(8)), current=poor, max_retunes=0)
    ambiguous = evaluate(problem, poor).faults
    changed = clean(problem, solved(problem).plan).bsic.changed
    assert 0 < changed.sum() <= len(ambiguous)
    assert set(np.flatnonzero(changed)) <= {*ambiguous.cell, *ambiguous.other}


def test_a_cell_outside_the_pool_changes_its_ncc_alone():
    problem = star([[1], [2], [3]], [4, 5, 6], [0, 7, -1], ncc_pool=(0,))
    plan = solved(problem).plan
    assert (plan.ncc.tolist(), plan.bcc.tolist()) == ([0, 0, 0], [4, 5, 6])


def test_with_bccs_alone_no_ncc_is_invented():
    problem = star([[1], [2], [2]], [0, 5, 5], [-1] * 3, ncc_pool=())
    plan = solved(problem).plan
    assert clean(problem, plan).bsic.changed.sum() == 1
    assert plan.ncc.tolist() == [-1] * 3


@pytest.mark.parametrize("held", [1, 2])
@pytest.mark.parametrize("lock", ["locked_cells", "locked_bsic", "keep"])
def test_of_an_ambiguous_pair_the_free_cell_gives_way(lock, held):
    problem, mask = star([[1], [2], [2]], [0, 5, 5]), np.arange(3) == held
    if lock == "keep":
        plan = solved(problem, keep=mask).plan
    else:
        plan = solved(replace(problem, **{lock: mask})).plan
    assert np.flatnonzero(clean(problem, plan).bsic.changed).tolist() == [3 - held]


def test_a_locked_cell_gets_a_missing_bsic_and_a_kept_one_does_not():
    problem = star([[1], [2], [3]], [-1] * 3, [-1] * 3, locked_cells=np.arange(3) == 1)
    assert (solved(problem, keep=np.arange(3) == 2).plan.bcc >= 0).tolist() == [True, True, False]


@pytest.mark.parametrize("limit", [{"max_retunes": 1}, {"mend_only": True}, {"retune_price": 1}])
def test_where_no_bsic_is_left_one_bcch_moves(limit):
    problem = star(*NINE_ON_ONE_BCCH, **limit)
    assert clean(problem, solved(problem).plan).retunes == 1


@pytest.mark.parametrize("free", [2, 5, 9])
def test_the_bcch_that_moves_is_one_that_is_not_locked(free):
    locks = [[] if cell == free else row for cell, row in enumerate(NINE_ON_ONE_BCCH[0])]
    problem = star(*NINE_ON_ONE_BCCH, locked_channels=Plan.from_lists(locks))
    plan = solved(problem).plan
    clean(problem, plan)
    assert np.flatnonzero(plan.channels[:, 0] != problem.current.channels[:, 0]).tolist() == [free]


def test_a_clash_that_the_cap_leaves_is_reported():
    problem = star(*NINE_ON_ONE_BCCH, max_retunes=0)
    result = solved(problem)
    score = evaluate(problem, result.plan)
    assert (score.retunes, score.violations_by_rule[Rule.BSIC], score.bsic.changed.sum()) == (
        0,
        1,
        0,
    )
    assert (result.retunes_to_mend, result.stages[-1].violations) == (1, 1)


def test_cells_that_are_locked_to_one_bsic_get_different_bcchs():
    problem = star([[1], [2], [2]], [0, 5, 5], locked_bsic=np.ones(3, bool))
    assert not clean(problem, solved(problem).plan).bsic.changed.any()


def test_a_search_that_crowds_one_bcch_is_mended_afterwards():
    problem = star([[1]] * 24, [-1] * 24, [-1] * 24)
    clean(problem, solved(replace(problem, current=Plan.empty(24))).plan)


def test_checkpoints_and_a_cancelled_run_have_sound_bsics(live):
    seen = []

    def monitor(progress):
        if progress.plan is not None:
            seen.append(progress)
        return len(seen) > 1

    result = solved(live, steps=10**10, monitor=monitor)
    assert result.stopped_by == "cancelled"
    clean(live, result.plan)
    for progress in seen:
        score = clean(live, progress.plan)
        assert (score.cost, score.violations) == (progress.cost, progress.violations)


def test_watching_a_run_does_not_change_its_codes(live):
    watched = solved(live, monitor=lambda progress: False).plan
    assert watched.bcc.tolist() == solved(live).plan.bcc.tolist()


def test_a_clash_of_bsics_is_mended_in_the_cell_that_is_not_kept():
    problem = star([[1], [2], [3]], [0, 5, 5])
    moved = with_bsics(Plan.from_lists([[1], [2], [2]]), [0, 0, 0], [0, 5, 5])
    plan = bsic.with_bsics(problem, moved, moved, np.arange(3) == 2, np.random.default_rng(0))
    assert clean(problem, plan).bsic.changed.tolist() == [False, True, False]
    assert plan.to_lists() == [[1], [2], [2]]
