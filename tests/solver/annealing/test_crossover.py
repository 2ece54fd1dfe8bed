from dataclasses import replace

import numpy as np
import pytest

from solver.annealing.crossover import Crossover, fitting_move
from solver.annealing.layout import Layout
from solver.annealing.parameters import DEFAULTS
from solver.plan import Plan
from solver.problem import Pairs
from tests.solver.problems import open_problem

CELLS, HELD, CHANNELS = 40, 4, 30


@pytest.fixture
def crossover():
    """On a row of cells, whose first few are held."""
    pairs = Pairs.of(np.arange(CELLS - 1), np.arange(1, CELLS), co=np.ones(CELLS - 1))
    problem = open_problem(pairs, [3] * CELLS, CHANNELS, separation=1)
    today = random_plan(0)
    return Crossover(Layout(replace(problem, current=today), today, np.arange(CELLS) >= HELD))


def random_plan(seed, channels=range(1, CHANNELS + 1)):
    rng = np.random.default_rng(seed)
    return Plan.from_lists([rng.choice(channels, 3, replace=False).tolist() for _ in range(CELLS)])


def parents():
    """One has odd channels and the other even ones, which tells where each carrier came from."""
    return random_plan(1, range(1, CHANNELS + 1, 2)), random_plan(2, range(2, CHANNELS + 1, 2))


@pytest.mark.parametrize("seed", range(5))
def test_a_patch_of_tied_cells_comes_from_the_mate(crossover, seed):
    one, mate = parents()
    child = crossover.by_cells(one, mate, np.random.default_rng(seed)).to_lists()
    patch = [cell for cell, own in enumerate(one.to_lists()) if child[cell] != own]
    assert [child[cell] for cell in patch] == mate.take(np.array(patch)).to_lists()
    assert patch == list(range(patch[0], patch[-1] + 1))
    assert patch[0] >= HELD
    assert 5 < len(patch) < 20


@pytest.mark.parametrize("seed", range(5))
def test_a_stretch_of_the_spectrum_comes_from_the_mate(crossover, seed):
    one, mate = parents()
    child = crossover.by_channels(one, mate, np.random.default_rng(seed)).to_lists()
    assert child[:HELD] == one.to_lists()[:HELD]
    rows = list(zip(child, one.to_lists(), mate.to_lists(), strict=True))[HELD:]
    changed = {channel for own, first, _ in rows for channel in set(own) ^ set(first)}
    stretch = set(range(min(changed), max(changed) + 1))
    assert 1 < len(stretch) <= CHANNELS / 2 + 1
    for own, first, second in rows:
        assert set(own) == (set(first) - stretch) | (set(second) & stretch)
        if first[0] in own and second[0] not in own:
            assert own[0] == first[0]


@pytest.mark.parametrize("seed", range(5))
def test_a_moved_stretch_keeps_its_cells_together_and_in_order(crossover, seed):
    one, mate = parents()
    child = crossover.by_moved_channels(one, mate, np.random.default_rng(seed))
    assert child.to_lists()[:HELD] == one.to_lists()[:HELD]
    new, old, theirs = map(cells_by_channel, (child, one, mate))
    changed = [place for place in range(CHANNELS) if new[place] != old[place]]
    stretch = new[changed[0] : changed[-1] + 1]
    runs = [theirs[first : first + len(stretch)] for first in range(CHANNELS)]
    assert len(stretch) <= CHANNELS / 2 + 1
    assert stretch in runs or stretch[::-1] in runs


def cells_by_channel(plan):
    rows = plan.to_lists()[HELD:]
    return [[channel in row for row in rows] for channel in range(1, CHANNELS + 1)]


@pytest.mark.parametrize("seed", range(10))
def test_the_stretch_that_is_moved_is_new_and_leaves_nothing_to_mend(seed):
    """The mate is the same plan. A stretch in its own place fits as well, but is not new."""
    taken = np.tile(np.eye(4, dtype=bool), (5, 1))
    rng = np.random.default_rng(seed)
    source, target = fitting_move(taken, taken, np.full(4, 3), DEFAULTS, rng)
    child = taken.copy()
    child[target] = taken[source]
    assert (child != taken).any()
    assert (child.sum(axis=0) == 5).all()
    assert min(np.diff(np.flatnonzero(cell)).min() for cell in child.T) >= 3
