import itertools
from dataclasses import replace

import numpy as np
import pytest

from solver.cost import evaluate
from solver.paper import programme
from solver.paper.exact import solve_clusters
from solver.paper.method import PaperMethod
from solver.plan import Plan
from solver.problem import Goal
from solver.run import Run
from solver.settings import Settings
from tests.solver.paper.problems import best_rank, choices, gsm_problem, radius_problem

TINY_SPECTRUM = [1, 2, 3, 4, 7]


def exact(problem, *, cluster_size=21, keep=None, seconds=60, monitor=None):
    paper = PaperMethod(problem, "strait", cluster_size=cluster_size)
    start, clustering = paper.sample(np.random.default_rng(0))
    keep = np.zeros(problem.cells, bool) if keep is None else keep
    run = Run(problem, Settings(seconds=seconds), monitor)
    result = solve_clusters(clustering, run, start, keep)
    return start, result.plan, result.proven_clusters, clustering


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("seed", range(6))
def test_one_cluster_matches_brute_force(goal, seed):
    problem = gsm_problem(seed, goal, 3, TINY_SPECTRUM, density=1)
    if seed % 2:
        today = Plan.from_lists([[], [4, 1], [2]])
        problem = replace(problem, current=today, retune_price=0.3)
    _, plan, proven, _ = exact(problem)
    assert evaluate(problem, plan).rank == pytest.approx(best_rank(problem))
    assert proven == [0]


@pytest.mark.parametrize("goal", Goal)
@pytest.mark.parametrize("seed", range(3))
def test_rules_that_cannot_be_met_give_the_fewest_violations(goal, seed):
    problem = gsm_problem(seed, goal, 3, [1, 2, 3], density=1)
    two = np.full(3, 2)
    problem = replace(problem, min_carriers=two, max_carriers=two, allowed=np.ones((3, 2, 3), bool))
    problem.pairs.separation[:] += 1
    _, plan, _, _ = exact(problem)
    assert evaluate(problem, plan).violations > 0
    assert evaluate(problem, plan).rank == pytest.approx(best_rank(problem))


@pytest.mark.parametrize("goal", Goal)
def test_the_last_cluster_is_optimal_against_its_boundary_and_kept_cells_stay(goal):
    problem = gsm_problem(4, goal, 8, [*range(1, 7), 9, 10], density=0.5)
    keep = np.arange(8) == 3
    start, plan, proven, clustering = exact(problem, cluster_size=2, keep=keep)
    last = (clustering.cluster == proven[-1]) & ~keep
    options = [choices(problem, c) if last[c] else [plan.to_lists()[c]] for c in range(8)]
    assert evaluate(problem, plan).rank == pytest.approx(best_rank(problem, options))
    assert evaluate(problem, plan).rank <= evaluate(problem, start).rank
    assert plan.to_lists()[3] == start.to_lists()[3]
    assert set(proven) == set(clustering.cluster[~keep])


def test_a_cluster_that_runs_out_of_time_is_not_called_proven():
    problem = radius_problem(0, cells=12, radius=(100, 150, 200))
    start, plan, proven, _ = exact(problem, seconds=0.2)
    assert proven == []
    assert evaluate(problem, plan).rank <= evaluate(problem, start).rank


def test_a_solve_of_an_hour_can_be_stopped():
    problem, calls = radius_problem(0, cells=12, radius=(100, 150, 200)), itertools.count()
    _, _, proven, _ = exact(problem, seconds=3600, monitor=lambda _: next(calls) >= 3)
    assert (proven, next(calls)) == ([], 4)


def test_a_solve_in_its_own_process_gives_the_same_answer(monkeypatch):
    problem = gsm_problem(0, Goal.BALANCE, 3, TINY_SPECTRUM, density=1)
    monkeypatch.setattr(programme, "_solve", lambda *_: (None, programme.OUT_OF_TIME))
    _, plan, proven, _ = exact(problem)
    assert (evaluate(problem, plan).rank, proven) == (pytest.approx(best_rank(problem)), [0])
