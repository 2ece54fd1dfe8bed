from dataclasses import replace

import numpy as np
import pytest

from solver.annealing.parameters import DEFAULTS
from solver.annealing.population import Member, Selection


def member(cost, carriers, pair_costs=()):
    return Member((0, 0, 0, cost), None, np.array(carriers), np.array(pair_costs, float))


def costs_of(members):
    return [own.rank[-1] for own in members]


@pytest.mark.parametrize(("used", "costs"), [(1, [1, 2, 3]), (0.5, [1, 3, 4]), (0, [1, 4, 3])])
def test_survivors_are_the_best_that_keep_their_distance_or_else_the_farthest(used, costs):
    founders = [member(9, range(first, first + 4)) for first in (0, 4, 8)]
    selection = Selection(founders, replace(DEFAULTS, first_distance=1))
    plans = {4: [7, 8, 9], 2: [1, 2, 4], 1: [1, 2, 3], 3: [1, 5, 6], 1.5: [1, 2, 3]}
    members = [member(cost, own) for cost, own in plans.items()]
    assert costs_of(selection.survivors(members, 3, used)) == costs


def test_a_shifted_copy_gives_way_to_a_worse_plan_in_which_other_pairs_pay():
    best = member(5, [1, 2, 3], [5, 0, 0])
    shifted = member(5.5, [4, 5, 6], [5.5, 0, 0])
    other = member(6, [1, 2, 7], [0, 6, 0])
    selection = Selection([best, other, member(7, [8, 9, 10], [0, 0, 7])], DEFAULTS)
    assert costs_of(selection.survivors([best, shifted, other], 2, 0.5)) == [5, 6]
    assert costs_of(selection.survivors([best, shifted, other], 2, 1)) == [5, 5.5]
