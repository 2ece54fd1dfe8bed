"""Small problems for the paper's method, the exact method and the span search."""

import itertools
from dataclasses import replace

import numpy as np

from solver.cost import evaluate
from solver.paper.measures import free
from solver.plan import Plan
from solver.problem import Goal, Pairs
from solver.radio.radius import radius_pairs
from solver.radio.traffic import normal_blocking, normal_demand
from tests.solver.problems import problem_of


def radius_problem(seed, cells=40, goal=Goal.BALANCE, spectrum=range(1, 67), radius=(20, 30, 50)):
    """Like the paper's benchmark: the same density, traffic and rules."""
    rng = np.random.default_rng(seed)
    xy = rng.uniform(0, 33 * cells**0.5, (cells, 2))
    mean = rng.uniform(3, 24, cells)
    demand = normal_demand(mean, mean / 3, 7, 0.1)
    problem = problem_of(goal, radius_pairs(xy, radius, 10**8), demand, spectrum, 7)
    if goal in (Goal.FIXED, Goal.SPAN):
        return problem
    return replace(
        problem,
        min_carriers=np.ones(cells, np.int32),
        max_carriers=np.full(cells, 10, np.int32),
        blocked_traffic=normal_blocking(mean, mean / 3, 7, 10),
    )


def gsm_problem(seed, goal, cells, spectrum, density=0.2, most=2):
    """Every real rule at once: roles, pools, blocked channels, a matrix and locked carriers."""
    rng = np.random.default_rng(seed)
    first, second = np.nonzero(np.triu(rng.random((cells, cells)) < density, 1))
    pairs = Pairs.of(first, second, co=rng.random(len(first)), adjacent=rng.random(len(first)) / 5)
    pairs.separation[:] = rng.integers(0, 3, pairs.separation.shape)
    demand = rng.integers(1, most + 1, cells)
    allowed = rng.random((cells, 2, len(spectrum))) < 0.8
    locked = rng.integers(len(spectrum))
    allowed[0, :, locked] = True
    problem = problem_of(
        goal,
        pairs,
        demand,
        spectrum,
        2,
        allowed=allowed,
        locked_channels=Plan.from_lists([[spectrum[locked]]] + [[]] * (cells - 1)),
    )
    if goal in (Goal.FIXED, Goal.SPAN):
        return problem
    mean = rng.uniform(3, 12, cells)
    return replace(
        problem,
        alpha=1.0,
        min_carriers=np.ones(cells, np.int32),
        max_carriers=np.full(cells, most, np.int32),
        blocked_traffic=normal_blocking(mean, mean / 3, 7, most),
    )


def choices(problem, cell):
    """Every list of channels that the cell's pools, counts and locks allow; `gain` may yield."""
    bcch, tch = (problem.spectrum[allowed].tolist() for allowed in problem.allowed[cell])
    locked = set(problem.locked_channels.to_lists()[cell])
    fewest = 1 if problem.goal is Goal.GAIN else problem.min_carriers[cell]
    return [
        [first, *rest]
        for count in range(fewest, problem.max_carriers[cell] + 1)
        for first in bcch
        for rest in itertools.combinations([c for c in tch if c != first], count - 1)
        if locked <= set(rest) or (locked == {first, *rest} and count == problem.max_carriers[cell])
    ]


def best_rank(problem, options=None):
    """By brute force."""
    options = options or [choices(problem, cell) for cell in range(problem.cells)]
    return min(evaluate(problem, Plan.from_lists(p)).rank for p in itertools.product(*options))


def free_of_set(channels, barred, room):
    """(24), (30): the mean over the restricted cells. A set with none is the freest."""
    restricted = barred > 0
    return float(free(channels, barred, room)[restricted].mean() if restricted.any() else channels)
