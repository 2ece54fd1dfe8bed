import numpy as np
import pytest

from solver.cost import changed_carriers, clashes_in_cell, clashes_in_pair, evaluate
from solver.plan import Plan
from solver.problem import Goal, Pairs, Rule
from solver.radio.arfcns import ARFCNS
from solver.radio.spectrum import Numbering
from tests.solver.problems import random_problem, recount


@pytest.mark.parametrize("goal", [Goal.BALANCE, Goal.GAIN, Goal.FIXED])
@pytest.mark.parametrize("seed", range(10))
def test_the_evaluator_and_its_list_of_clashes_equal_a_plain_recount(goal, seed):
    problem = random_problem(seed, goal)
    plan = problem.current
    score = evaluate(problem, plan)
    cost, too_close = recount(problem, plan.to_lists())
    assert score.cost == pytest.approx(cost)
    assert score.violations_by_rule[: Rule.CHANNEL].sum() == too_close

    clashes = [
        c for pair in range(len(problem.pairs)) for c in clashes_in_pair(problem, plan, pair)
    ]
    clashes += [c for cell in range(problem.cells) for c in clashes_in_cell(problem, plan, cell)]
    assert sum(clash.cost for clash in clashes) == pytest.approx(score.interference)
    assert sum(clash.too_close for clash in clashes) == too_close


def test_merged_pairs_add_costs_and_keep_the_larger_separation_by_role():
    pairs = Pairs.merged(
        [
            Pairs.of([1], [0], separation=[[2, 1], [3, 0]], rule=Rule.NEIGHBOUR, co=0.25),
            Pairs.of([0, 1], [1, 1], separation=1, rule=Rule.SITE, co=0.5),
        ]
    )
    assert pairs.separation.tolist() == [[[2, 3], [1, 1]]]
    assert (pairs.co.tolist(), pairs.rule.tolist()) == ([0.75], [Rule.NEIGHBOUR])


def test_a_carrier_changes_when_its_channel_is_new_to_its_role():
    before = Plan.from_lists([[1, 5, 9], [1, 5], [1], []])
    after = Plan.from_lists([[1, 9, 5], [5, 1], [1, 0], [0]])
    assert changed_carriers(before, after).sum(axis=1).tolist() == [0, 2, 1, 1]


def test_gsm_channels_lie_on_the_axis_by_frequency():
    gsm, numbers = Numbering(gsm=True), [*sorted(ARFCNS), 126, 2000]
    assert gsm.to_numbers(gsm.to_axis(numbers)).tolist() == numbers
    assert np.diff(gsm.to_axis([1023, 0, 1])).tolist() == [1, 1]
    assert np.diff(gsm.to_axis([124, 128, 512])).min() > 10_000
