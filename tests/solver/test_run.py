"""A run's budget, checkpoints, trace and cancel, as its phases share them."""

import numpy as np
import pytest

from solver.plan import Plan
from solver.problem import Pairs
from solver.run import TRACE_POINTS, Run
from solver.settings import Settings
from tests.solver.problems import open_problem

PROBLEM = open_problem(Pairs.of([0], [1], co=1.0, adjacent=0.25), [1, 1], 5)
POOR, FAIR, GOOD = (Plan.from_lists([[1], [channel]]) for channel in (1, 2, 3))
NONE = np.zeros(2, bool)


def spend_all(run, start, keep):
    run.steps = run.budget.steps
    cost = run.offer(start).cost
    run.note(cost, cost)
    run.report(1.0)
    return run.result(start)


def test_each_phase_gets_its_share_of_what_is_left():
    seen = []
    run = Run(PROBLEM, Settings(steps=1000), seen.append)

    results = [run.phase(spend_all, PROBLEM, POOR, NONE, share=share) for share in (0.2, 0.5, 1)]

    assert [result.steps for result in results] == [200, 600, 1000]
    assert [progress.fraction for progress in seen] == pytest.approx([0.2, 0.6, 1])
    assert results[-1].stopped_by == "steps"


def test_only_time_on_the_clock_of_a_search_is_spent():
    def take_a_minute(run, start, keep):
        granted.append(run.budget.seconds)
        run.budget.charge(60)
        return run.result(start)

    run, granted = Run(PROBLEM, Settings(seconds=100)), []
    results = [run.phase(take_a_minute, PROBLEM, POOR, NONE) for _ in range(3)]

    assert granted == [100, 40, 0]
    assert results[-1].seconds == 180


def test_the_monitor_sees_the_best_checkpoint_translated_and_scored_again():
    seen = []
    run = Run(PROBLEM, Settings(steps=10), seen.append)

    run.phase(spend_all, PROBLEM, POOR, NONE, back=lambda _: FAIR, cost_offset=-0.75)
    run.phase(spend_all, PROBLEM, POOR, NONE, cost_offset=None)

    assert [(progress.plan, progress.cost) for progress in seen] == [(FAIR, 0.25)] * 2
    assert {point.best for point in run.trace} == {0.25}


def test_a_checkpoint_never_becomes_the_plan_that_the_search_goes_on_from():
    run = Run(PROBLEM, Settings(steps=10), lambda _: False)
    run.offer(FAIR)

    run.phase(spend_all, PROBLEM, GOOD, NONE)

    assert (run.checkpoint.plan, run.best[0]) == (GOOD, FAIR)


def test_one_cancel_reaches_all_later_phases():
    def nested(run, start, keep):
        cancelled.append(run.cancelled)
        return run.phase(spend_all, PROBLEM, start, keep)

    answers, cancelled = iter([True, False]), []
    run = Run(PROBLEM, Settings(steps=10), lambda _: next(answers))
    results = [run.phase(nested, PROBLEM, POOR, NONE) for _ in range(2)]

    assert cancelled == [False, True]
    assert [result.stopped_by for result in results] == ["cancelled"] * 2


def test_the_trace_of_a_long_run_stays_short_and_keeps_both_ends():
    run = Run(PROBLEM, Settings())
    for second in range(5000):
        run.note(1.0, 1.0, second)

    assert TRACE_POINTS / 2 <= len(run.trace) <= TRACE_POINTS
    assert (run.trace[0].seconds, run.trace[-1].seconds) == (0, 4999)
