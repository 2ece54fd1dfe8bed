from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Event

import numpy as np
import pytest

from solver.annealing.annealer import Annealer
from solver.annealing.layout import Layout
from solver.annealing.parameters import DEFAULTS
from solver.annealing.replica import Replica, Team
from solver.annealing.schedule import Schedule
from solver.annealing.visits import VisitPlanner
from solver.cost import evaluate
from solver.plan import Plan
from solver.problem import Pairs
from solver.run import Budget
from tests.solver.problems import open_problem

CELLS = 40
SCHEDULE = Schedule(hot=0.3, cool=0.05)


def dense_problem():
    first, second = np.triu_indices(CELLS, 1)
    costs = np.random.default_rng(0).random(len(first)) ** 3 * 4
    return open_problem(Pairs.of(first, second, co=costs), [1] * CELLS, 5)


def annealers(problem, count, parameters=DEFAULTS):
    start = Plan.from_lists([problem.spectrum[:1].tolist()] * CELLS)
    planner = VisitPlanner(Layout(problem, start, np.ones(CELLS, np.bool_), parameters))
    rngs = np.random.default_rng(1).spawn(count)
    made = [Annealer(planner, SCHEDULE, 1, None, rng) for rng in rngs]
    for annealer in made:
        annealer.restart(start, SCHEDULE)
    return made, (start, evaluate(problem, start))


def plan_of(annealer):
    return annealer.layout.plan(annealer.placement())


def test_the_priced_cost_follows_both_the_moves_and_the_prices():
    problem = dense_problem()
    (annealer,), (start, _) = annealers(problem, 1)
    at_the_floor = problem.pairs.co.clip(max=DEFAULTS.lowest_floor * SCHEDULE.hot).sum()
    for fraction in np.linspace(0, 1, 400):
        annealer.advance(fraction, 2)
    # By now the floor has risen above every cost, so all prices are true.
    found = evaluate(problem, plan_of(annealer)).cost
    assert found < evaluate(problem, start).cost / 5
    assert at_the_floor + annealer.priced_cost == pytest.approx(found, abs=0.01)


def test_a_follower_has_the_plan_and_then_goes_its_own_way():
    (one, other), _ = annealers(dense_problem(), 2)
    one.advance(0.1, 5)
    other.follow(one)
    assert plan_of(other).to_lists() == plan_of(one).to_lists()
    assert other.priced_cost == one.priced_cost < 0
    before = plan_of(one).to_lists()
    other.advance(0.1, 5)
    assert plan_of(one).to_lists() == before != plan_of(other).to_lists()


@pytest.mark.parametrize("count", [2, 3, 4])
def test_after_each_leg_the_worse_half_follows_the_better(monkeypatch, count):
    leads, follow = [], Annealer.follow

    def watched(follower, leader):
        leads.append(follower.priced_cost - leader.priced_cost)
        follow(follower, leader)

    monkeypatch.setattr(Annealer, "follow", watched)
    # With two slices in a leg, its last alone decides.
    made, start = annealers(dense_problem(), count, replace(DEFAULTS, slices=100, legs=50))
    with ThreadPoolExecutor(count) as pool:
        team = Team([Replica(annealer, start) for annealer in made], pool)
        team.run(Budget(0, steps=100 * 5 * CELLS), Event())
    assert len(leads) == 50 * (count // 2)
    assert min(leads) >= 0 < max(leads)
    assert team.best[1].cost < start[1].cost / 5
