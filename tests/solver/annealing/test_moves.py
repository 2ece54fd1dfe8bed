"""The kernels' own accounts, against a full recount."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from solver.annealing.kernels.arrays import UNUSABLE, Partners
from solver.annealing.kernels.penalties import mark_slots, update_penalties
from solver.annealing.kernels.sweep import sweep
from solver.annealing.layout import Layout
from solver.annealing.prices import heavy_arcs
from solver.annealing.state import find_partners, new_scratch, new_state, placement_of
from solver.cost import evaluate
from solver.plan import Plan
from solver.problem import Goal, Pairs, Rule
from tests.solver.problems import open_problem, random_problem

GOALS = [Goal.BALANCE, Goal.GAIN, Goal.FIXED]


class Bench:
    def __init__(self, problem, weights=None):
        self.problem, self.rng = problem, np.random.default_rng(0)
        self.layout = layout = Layout(problem, problem.current, ~problem.locked_cells)
        self.model, self.partners = layout.model, find_partners(layout, 0.0)
        self.scratch = new_scratch(layout, self.rng)
        weights = layout.full_weights if weights is None else weights(layout)
        self.state = new_state(layout, layout.start(), weights)
        self.cells = np.flatnonzero(layout.movable).astype(np.int32)
        self.step(np.tile(self.cells, 40), 1.0)  # Draws the carriers that the start lacks.

    def step(self, visits, temperature):
        zones = np.zeros(self.layout.problem.cells, np.int32)
        return sweep(
            self.model, self.state, self.scratch, self.partners, zones, visits, temperature
        )

    def update_prices(self, floor, rise, fall):
        layout, marks = self.layout, np.zeros(len(self.state.table), np.uint64)
        mark_slots(self.model, self.state, marks)
        arcs = heavy_arcs(layout, floor), layout.full_weights
        return update_penalties(self.model, self.state, marks, *arcs, floor, rise, fall)

    def plan(self):
        return self.layout.plan(placement_of(self.state))

    def priced_cost(self):
        problem, plan, price = self.problem, self.plan(), self.layout.hard_price
        score = evaluate(problem, plan)
        cost = score.cost + problem.retune_price * score.changed_carriers
        if problem.separations_are_hard:
            cost += price * score.violations_by_rule[: Rule.CHANNEL].sum()
        if problem.goal is Goal.GAIN:
            cost += price / 4 * (problem.min_carriers - plan.counts).clip(0).sum()
        return cost


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("roles", [False, True])
@pytest.mark.parametrize("seed", range(6))
def test_each_steps_change_in_cost_equals_a_full_recount(goal, roles, seed):
    bench = Bench(random_problem(seed, goal, roles=roles, channels=(12, 24, 150)[seed % 3]))
    price, changes = bench.layout.hard_price, 0
    for cell in bench.rng.choice(bench.cells, 80):
        before = bench.priced_cost()
        change = bench.step(np.array([cell]), bench.rng.choice([0.05, 1.0, price]))
        assert change == pytest.approx(bench.priced_cost() - before, abs=2e-5 * price)
        changes += change != 0
    assert changes > 5


@pytest.mark.parametrize("goal", GOALS)
@pytest.mark.parametrize("seed", range(4))
def test_the_table_stays_true_through_moves_and_changes_of_price(goal, seed):
    bench = Bench(
        random_problem(seed, goal, channels=12), lambda layout: layout.full_weights.clip(max=0.2)
    )
    layout, state, dearest = bench.layout, bench.state, 0
    for _ in range(30):
        bench.step(bench.cells, 0.3)
        bench.update_prices(0.2, 1.3, 0.95)
        dearest = max(dearest, state.weights.max())
    assert dearest > 0.4
    fresh = new_state(layout, placement_of(state), state.weights).table
    usable = fresh < UNUSABLE
    assert state.table[usable] == pytest.approx(
        fresh[usable], abs=1e-5 * float(state.weights.max())
    )


@pytest.mark.parametrize("channels", [20, 64, 200])
def test_only_a_pair_that_clashes_gets_dearer_however_wide_the_spectrum(channels):
    problem = open_problem(Pairs.of([0], [1], separation=3), [1, 1], channels)
    bench = Bench(problem)
    layout, (low, *_) = bench.layout, problem.spectrum
    for distance in range(channels):
        start = layout.start(Plan.from_lists([[low], [low + distance]]))
        bench.state = new_state(layout, start, layout.full_weights.clip(max=1))
        clashes = bench.update_prices(1.0, 2.0, 1.0)
        assert (clashes, bench.state.weights.max()) == ((2, 2) if distance < 3 else (0, 1))


@pytest.mark.parametrize("seed", range(12))
def test_a_cold_redraw_finds_the_cheapest_channels_and_bcch_of_its_cell(seed):
    problem = random_problem(seed, Goal.FIXED, channels=14, locks=False)
    bench = Bench(problem)
    none = np.zeros(0, np.int32)
    bench.partners = Partners(np.zeros(problem.cells + 1, np.int32), none, none)
    visit = bench.cells[problem.demand[bench.layout.cells].argmax(), None]
    bench.step(visit, 1e-9)
    plan, cell = bench.plan(), bench.layout.cells[visit]
    ranks = []
    for chosen in combinations(problem.spectrum.tolist(), plan.counts[cell][0]):
        for bcch in chosen:
            row = Plan.from_lists([[bcch, *(channel for channel in chosen if channel != bcch)]])
            score = evaluate(problem, plan.patched(cell, row))
            if not score.cell_violations[cell] and not score.wrong_channel[cell].any():
                ranks.append(score.rank)
    # The forward pass gives up the lowest bits of its sums, which may hold a hard rule's price.
    tolerance = 1e-4 * bench.layout.hard_price
    assert evaluate(problem, plan).rank == pytest.approx(min(ranks), abs=tolerance)


def test_one_carrier_is_drawn_by_boltzmann_weight():
    problem = random_problem(0, Goal.FIXED, cells=2, channels=4, most=1, roles=False, locks=False)
    bench = Bench(
        replace(
            problem,
            spectrum=np.array([1, 2, 3], np.int32),
            allowed=np.ones((2, 2, 3), np.bool_),
            pairs=Pairs.of([0], [1], co=2.0, adjacent=1.0),
            current=Plan.from_lists([[1], [1]]),
            locked_cells=np.array([True, False]),
        )
    )
    drawn = np.zeros(3)
    for _ in range(6000):
        bench.step(bench.cells, 1.0)
        drawn[bench.state.slots[bench.cells[0], 0]] += 1
    weights = np.exp([-2.0, -1.0, 0.0])
    assert drawn / 6000 == pytest.approx(weights / weights.sum(), abs=0.02)
