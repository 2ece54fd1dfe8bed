import itertools

import numpy as np
import pytest

from solver.paper import measures
from solver.paper.measures import (
    Interferer,
    free,
    probability_unrestricted,
    strait,
    ustrait,
)
from tests.solver.paper.problems import free_of_set

Z66 = np.arange(1, 67)


def placements(spectrum, demand, separation):
    every = itertools.combinations(spectrum.tolist(), demand)
    return [p for p in every if all(b - a >= separation for a, b in itertools.pairwise(p))]


@pytest.mark.parametrize(
    ("interferers", "expected"),
    [
        ([(1, 5, 2)], 2.9697),
        ([(3, 5, 2)], 8.8966),
        ([(4, 7, 3)], 19.5106),
        ([(4, 7, 3), (2, 7, 1)], 20.9193),
    ],
)
def test_ustrait_has_the_check_values(interferers, expected):
    assert ustrait(Z66, [Interferer(*i) for i in interferers]) == pytest.approx(expected, abs=5e-5)


@pytest.mark.parametrize("spectrum", [np.arange(1, 12), np.array([1, 2, 3, 5, 8, 9, 10, 11, 20])])
@pytest.mark.parametrize("kinds", [[(2, 3, 2), (1, 1, 1)], [(3, 1, 4), (2, 2, 3)], [(0, 5, 2)]])
def test_ustrait_is_the_mean_strait_over_all_placements(spectrum, kinds):
    straits = [
        strait(spectrum, zip(plan, [kind[2] for kind in kinds], strict=True))
        for plan in itertools.product(*(placements(spectrum, *kind[:2]) for kind in kinds))
    ]
    assert ustrait(spectrum, [Interferer(*k) for k in kinds]) == pytest.approx(np.mean(straits))


def test_a_demand_that_does_not_fit_counts_as_the_most_that_do():
    assert ustrait(Z66, [Interferer(40, 7, 1)]) == pytest.approx(10)


def test_hundreds_of_carriers_do_not_overflow(monkeypatch):
    monkeypatch.setattr(measures, "MOST_COUNTED", 10**9)
    probability = probability_unrestricted(np.arange(3000), Interferer(600, 2, 1))
    assert (1 - probability).sum() == pytest.approx(600)


def test_strait_counts_overlapping_restrictions_once_and_stops_at_the_edge():
    assert strait(Z66, [([1, 10], 2), ([11], 3)]) == 2 + 5


def test_freedom_is_the_room_left_for_each_block_of_channels():
    assert free(66, 6, 3 * 5) == 4
    assert free_of_set(66, np.array([6, 0, 36]), np.array([15, 15, 15])) == 3


def test_no_demand_and_no_restriction_are_the_freest():
    assert free(66, 6, 0) == free_of_set(66, np.zeros(2), np.ones(2, int)) == 66


@pytest.mark.parametrize(
    "interferer", [(100, 3, 1), (100, 3, 2), (100, 3, 4), (300, 1, 2), (150, 5, 5), (100, 3, 0)]
)
def test_the_estimate_for_a_huge_cell_is_near_the_count(monkeypatch, interferer):
    spectrum, interferer = np.arange(1500), Interferer(*interferer)
    estimated = probability_unrestricted(spectrum, interferer)
    assert len(set(estimated)) == 1
    monkeypatch.setattr(measures, "MOST_COUNTED", 10**9)
    counted = probability_unrestricted(spectrum, interferer)
    assert estimated[100:-100] == pytest.approx(counted[100:-100], abs=0.003)
