"""PCI planning, held to a plain recount."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.codes import pci_arguments
from solver.codes.pci import PciTasks, pcis_of
from solver.codes.pci_search import anneal_pcis
from solver.cost import evaluate
from solver.run import Run
from solver.solve import Settings, solve
from tests.codes.networks import confusable, lte_network, pcis
from tests.planning.scenarios import run
from tests.shared_data import data_path, referee

QUICK = Settings(steps=30_000, threads=1)
ENDLESS = replace(QUICK, steps=10**12)
CELLS = 90
TIGHT = np.arange(17)
RANGES = pytest.mark.parametrize("usable", [np.arange(504), TIGHT], ids=["roomy", "tight"])


def planned(problem, settings=QUICK, **arguments):
    return pcis_of(solve(problem, settings, **arguments).plan)


def clashes(problem, values):
    return sum(values[one] == values[other] for one, other in confusable(problem.neighbours))


def careless(groups=30):
    """Each site has a whole group, drawn by lot."""
    rng = np.random.default_rng(4)
    sites = [3 * rng.integers(groups) + rng.permutation(3) for _ in range(CELLS // 3)]
    return np.concatenate(sites)


def test_a_new_network_gets_a_group_of_three_on_each_site():
    problem = lte_network()
    values = planned(problem)
    assert clashes(problem, values) == 0
    assert (np.sort(values.reshape(-1, 3)) == values[::3, None] // 3 * 3 + np.arange(3)).all()
    by_lot = evaluate(problem, pcis(careless())).cost
    assert evaluate(problem, pcis(values)).cost < 0.8 * by_lot


@pytest.mark.parametrize("usable", [TIGHT, np.r_[0:60:3, 1:60:3, 2, 5, 8, 11, 14, 17]])
def test_few_pcis_are_enough_and_cost_little_more(usable):
    problem, roomy = lte_network(pcis=usable), lte_network()
    values = planned(problem, replace(QUICK, steps=100_000))
    score = evaluate(problem, pcis(values))
    assert (score.violations, clashes(problem, values)) == (0, 0)
    assert set(values) <= set(usable)
    assert score.cost < 1.1 * evaluate(roomy, pcis(planned(roomy))).cost


def test_too_few_pcis_leave_violations_but_no_cell_without_one():
    problem = lte_network(pcis=np.arange(6))
    result = solve(problem, QUICK)
    assert set(pcis_of(result.plan)) == set(range(6))
    assert result.stages[-1].violations >= clashes(problem, pcis_of(result.plan)) > 0


@RANGES
def test_locked_and_kept_cells_stay(usable):
    today = np.where(np.arange(CELLS) < 6, 500 - np.arange(CELLS), careless(6))
    locked, keep = np.arange(CELLS) < 3, np.arange(CELLS) // 3 == 1
    problem = lte_network(current=today, locked_cells=locked, pcis=usable)
    values = planned(problem, keep=keep)
    assert (values[:6] == today[:6]).all()
    assert clashes(problem, values) == 0


@RANGES
@pytest.mark.parametrize("cap", [0, 3, 45])
def test_every_checkpoint_keeps_the_cap(usable, cap):
    today, seen = careless(len(usable) // 3), []
    problem = lte_network(current=today, pcis=usable, max_retunes=cap)
    values = planned(problem, monitor=lambda progress: seen.append(progress.plan))
    for plan in [pcis(values), *filter(None, seen)]:
        assert (pcis_of(plan) != today).sum() <= cap
    assert (evaluate(problem, pcis(values)).rank < evaluate(problem, pcis(today)).rank) == (cap > 0)


@pytest.mark.parametrize("limit", [{}, {"max_retunes": 40}, {"mend_only": True}])
def test_no_change_is_pointless(limit):
    today = careless()
    problem = replace(lte_network(current=today), **limit)
    values = planned(problem)
    score = evaluate(problem, pcis(values))
    assert (score.violations, score.retunes > 0) == (0, True)
    for cell in np.flatnonzero(values != today):
        undone = evaluate(problem, pcis(np.where(np.arange(CELLS) == cell, today, values)))
        assert undone.violations or undone.cost > score.cost


def test_a_cap_that_is_too_small_says_what_the_rest_would_take():
    problem = lte_network(current=careless())
    needed = evaluate(problem, solve(replace(problem, mend_only=True), QUICK).plan).retunes
    assert solve(replace(problem, max_retunes=2), QUICK).retunes_to_mend == needed - 2
    enough = solve(replace(problem, max_retunes=needed), QUICK)
    assert (enough.retunes_to_mend, enough.stages[-1].violations) == (None, 0)


def test_a_new_site_gets_a_whole_group_even_where_the_cap_leaves_conflicts():
    today = np.where(np.arange(CELLS) < 3, -1, careless())
    problem = lte_network(current=today, max_retunes=2)
    result = solve(problem, QUICK)
    assert len(set(pcis_of(result.plan)[:3] // 3)) == 1
    assert [stage.violations > 0 for stage in result.stages] == [True] * 3


def test_a_run_from_its_own_output_changes_nothing():
    today = planned(lte_network(8))
    assert (planned(lte_network(8, current=today), replace(QUICK, seed=2)) == today).all()


@RANGES
def test_steps_repeat_a_run_whether_or_not_it_is_watched(usable):
    problem, fractions = lte_network(pcis=usable), []
    watched = planned(problem, monitor=lambda progress: fractions.append(progress.fraction))
    assert (watched == planned(problem)).all()
    assert fractions == sorted(fractions)


def test_a_cancelled_run_has_a_sound_plan():
    problem = lte_network(pcis=TIGHT)
    result = solve(problem, ENDLESS, monitor=lambda progress: progress.plan is not None)
    assert (result.stopped_by, clashes(problem, pcis_of(result.plan))) == ("cancelled", 0)


def test_the_annealing_of_whole_pcis_stops_when_asked():
    problem, free = lte_network(pcis=TIGHT), np.zeros(CELLS, bool)
    task, start = PciTasks(problem, pcis_of(problem.current), free).free_for_all, problem.current
    result = anneal_pcis(task, Run(problem, ENDLESS, lambda _: True), start, free)
    assert clashes(problem, pcis_of(result.plan)) == 0


def test_the_referee_agrees_on_a_published_instance(tmp_path):
    instance, plan = data_path("pci/pci_092_n1026_orig.txt"), tmp_path / "plan.csv"
    arguments = pci_arguments(instance, tmp_path)
    status, report = run("solve", *arguments, "--steps=1000000", "--threads=1", "--out", plan)
    found = {"cost": report["cost"], "violations": 0, "changes": report["retunes"]}
    assert (status, referee("pci", instance, plan)) == (0, found)
    assert report["cost"] <= 857  # The published best.
