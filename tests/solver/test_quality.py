"""A floor on the quality of plans, at a budget in steps.

Each limit lies between the search's own results over five seeds and those of a search that lacks
the part which the test names. A change that breaks one has made the search worse.
"""

from dataclasses import replace

import numpy as np

from planner.formats.read.reading import Source, read_network
from planner.planning.build.scenario import prepare
from planner.planning.options import resolve_options
from solver.cost import evaluate
from solver.problem import Pairs
from tests.shared_data import PAPER_STATIONS, data_path
from tests.solver.problems import open_problem, solved
from tests.solver.test_twins import by_trx


def synthetic_city(sites, carriers, channels):
    """Three cells on each site, and interference that falls with distance."""
    rng = np.random.default_rng(1)
    spots = rng.random((sites, 2)).repeat(3, axis=0) + rng.normal(0, 0.05, (3 * sites, 2))
    first, second = np.triu_indices(3 * sites, 1)
    co = np.exp(-np.hypot(*(spots[first] - spots[second]).T) * 2.5 * sites**0.5)
    separation = 2 * (first // 3 == second // 3)
    pairs = Pairs.of(first, second, separation=separation, co=co, adjacent=co / 30)
    pairs = pairs.take((co > 1e-3) | (separation > 0))
    return open_problem(pairs, [carriers] * 3 * sites, channels, separation=3)


def cost_of(problem, steps):
    score = evaluate(problem, solved(problem, steps).plan)
    assert score.hard_violations == 0
    return score.cost


def test_slow_cooling_on_the_papers_network():
    data = read_network([Source("stations.csv", PAPER_STATIONS.read_bytes())])
    options = resolve_options(data, {"preset": "paper", "radius": "50,60,80"})
    assert cost_of(prepare(data, options).problem, 400_000) < 3130


def test_learned_prices_where_pairs_differ_widely():
    path = data_path("cost259/siemens1.scen")
    data = read_network([Source(path.name, path.read_bytes())])
    assert cost_of(prepare(data, resolve_options(data)).problem, 5_000_000) < 2.08


def test_swaps_and_slow_cooling_in_a_tight_city():
    assert cost_of(synthetic_city(50, 3, 21), 400_000) < 40.75


def test_merging_cells_that_are_listed_by_trx():
    assert cost_of(by_trx(synthetic_city(20, 4, 26)), 200_000) < 17.55


def test_a_wider_cap_buys_a_better_plan():
    city = synthetic_city(50, 3, 21)
    blurred = replace(city, pairs=replace(city.pairs, co=city.pairs.co**0.2))
    city = replace(city, current=solved(blurred, 30_000).plan)
    costs = [cost_of(replace(city, max_retunes=cap), 200_000) for cap in (100, 150, 300)]
    assert 48.3 > costs[0] > costs[1] > costs[2]
