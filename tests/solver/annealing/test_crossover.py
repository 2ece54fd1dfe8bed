from dataclasses import replace

import numpy as np
import pytest

from solver.annealing.crossover import Crossover
from solver.annealing.layout import Layout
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
