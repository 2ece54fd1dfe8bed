from dataclasses import replace

import numpy as np
import pytest

from solver.annealing import piecewise
from solver.cost import evaluate
from solver.solve import Settings, solve
from tests.solver.annealing.test_search import wide_problem
from tests.solver.problems import solved


@pytest.fixture(autouse=True)
def three_pieces_are_enough(monkeypatch):
    monkeypatch.setattr(piecewise, "FEWEST_PIECES", 3)


def test_a_search_in_pieces_is_about_as_good_as_one_of_the_whole(monkeypatch):
    problem, seen = wide_problem(900), []
    whole = evaluate(problem, solved(problem, 300_000).plan).cost
    monkeypatch.setattr(piecewise, "PIECE_CELLS", 300)
    result = solved(problem, 300_000, monitor=lambda progress: seen.append(progress))
    cost = evaluate(problem, result.plan).cost
    assert cost != whole
    assert cost < 1.1 * whole < result.stages[0].cost
    assert result.trace[-1].best == pytest.approx(cost)
    fractions = [progress.fraction for progress in seen]
    assert fractions == sorted(fractions)
    assert seen[-1].cost == evaluate(problem, seen[-1].plan).cost < result.stages[0].cost


def test_only_the_start_of_a_search_in_pieces_takes_its_clusters_in_order(monkeypatch):
    problem = wide_problem(900)
    coupled = solved(problem, method="strait")
    monkeypatch.setattr(piecewise, "PIECE_CELLS", 300)
    assert solved(problem, method="strait").plan.to_lists() == coupled.plan.to_lists()
    result = solved(problem, 10_000)
    assert result.clustering.order.tolist() == list(range(result.clustering.cluster.max() + 1))
    assert result.stages[0].cost < 1.15 * coupled.stages[0].cost


def test_kept_cells_stay_and_a_stop_keeps_the_pieces_that_are_done(monkeypatch):
    monkeypatch.setattr(piecewise, "PIECE_CELLS", 200)
    problem, keep = wide_problem(900), np.arange(900) % 10 == 0
    start = solved(problem, method="strait").plan
    result = solve(
        problem,
        Settings(steps=100_000, threads=1),
        start=start,
        keep=keep,
        monitor=lambda progress: len(progress.trace) > 1,
    )
    assert result.stopped_by == "cancelled"
    assert result.plan.has_channels_of(start)[keep].all()
    assert result.stages[-1].cost < min(stage.cost for stage in result.stages[:-1])


@pytest.mark.parametrize("threads", [1, 2, 3])
def test_a_large_network_is_reported_in_its_own_order_and_repeats(monkeypatch, threads):
    monkeypatch.setattr(piecewise, "PIECE_CELLS", 200)
    problem, seen = wide_problem(900), []
    today, locked = solved(problem, method="strait").plan, np.arange(900) % 7 == 0
    problem = replace(problem, current=today, locked_cells=locked)
    result = solved(problem, 60_000, threads=threads, monitor=seen.append)

    assert result.plan.has_channels_of(today)[locked].all()
    assert evaluate(problem, result.plan).cost == result.stages[-1].cost
    assert result.stages[-1].cost < evaluate(problem, today).cost
    for progress in (own for own in seen if own.plan is not None):
        score = evaluate(problem, progress.plan)
        assert (progress.cost, progress.violations) == (pytest.approx(score.cost), score.violations)
    shown = [progress.plan for progress in seen if progress.plan is not None]
    assert shown
    assert all(plan.has_channels_of(today)[locked].all() for plan in shown)
    cluster, pairs = result.clustering.cluster, problem.pairs
    assert (cluster[pairs.first] == cluster[pairs.second]).mean() > 0.3
    assert solved(problem, 60_000, threads=threads).plan.to_lists() == result.plan.to_lists()


def test_a_fault_in_one_region_ends_the_run(monkeypatch):
    def run_out_of_memory(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr(piecewise, "PIECE_CELLS", 200)
    monkeypatch.setattr(piecewise, "refine_even_if_crowded", run_out_of_memory)
    with pytest.raises(MemoryError):
        solved(wide_problem(900), threads=2)
