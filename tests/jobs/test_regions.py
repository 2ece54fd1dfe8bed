"""One connected network, cut into regions that are searched in rounds."""

import io
import json
from base64 import b64decode, b64encode
from itertools import combinations

import numpy as np
import pytest

from planner.formats.read.reading import Source, read_network
from planner.models import Job, Region
from planner.planning.regions import cut_network
from planner.services.jobs import rounds
from planner.services.jobs.completion import complete
from planner.services.jobs.worker import work_off, work_on
from planner.services.networks.scenarios import audit_for, scenario_for
from planner.services.plans.adoption import adopt_plan
from planner.services.plans.plans import load_plan
from planner.services.runs import packed_arrays, runs
from planner.services.runs.packed_arrays import unpack_arrays
from solver.problem import Problem
from tests.cast import town_table

STEPS = {"steps": 150_000}


@pytest.fixture
def make_town(make_network):
    data = read_network([Source("town.csv", town_table())])
    return lambda **rules: make_network(data, **{"channels": "1-24"} | rules)


def done(run):
    work_off()
    run.refresh_from_db()
    assert run.status == "finished", run.error
    return run


def work_once(run):
    work_on(run.jobs.filter(status="queued").first().pk)


@pytest.mark.parametrize(("count", "rules"), [(2, {}), (3, {"ncc": "1"}), (32, {})])
def test_regions_of_a_round_are_apart_and_every_cell_has_its_turn(make_town, count, rules):
    cut = cut_network(scenario_for(make_town(**rules)), count, start=None, only=None)

    searched = np.concatenate([region.free for regions in cut.rounds for region in regions])
    assert set(searched) == set(range(600))
    assert 1 < len(cut.rounds[0]) <= count
    for regions in cut.rounds:
        for region in regions:
            around = {cell for own in region.free for cell in cut.problem.around(own)}
            assert around <= set(region.cells)
        for one, other in combinations(regions, 2):
            assert not set(one.cells) & set(other.free)


def test_a_run_in_regions_is_about_as_good_as_one_search_of_as_many_steps(start, make_town):
    town = make_town()
    whole, cut = done(start(town, STEPS)), done(start(town, STEPS, parts=2))

    assert cut.jobs.filter(kind=Job.Kind.REGION).count() > 2
    assert cut.figures == audit_for(town, cut.plan)["figures"]
    assert cut.violations == 0
    assert cut.cost < 1.08 * whole.cost
    assert sum(cut.jobs.values_list("cost", flat=True)) == pytest.approx(cut.cost)
    assert not Region.objects.exists()


def test_a_worker_gets_its_region_alone_and_a_cancel_keeps_what_was_gained(start, make_town):
    run = start(make_town(), STEPS, parts=2)
    work_once(run)
    complete(run.jobs.first())  # As a second process would: it starts no round twice.
    assert run.jobs.count() == 3
    assert all(unpack_arrays(Problem, region.problem).cells < 400 for region in run.regions.all())
    work_once(run)
    opening, gain, _ = run.jobs.values_list("cost", flat=True)

    runs.cancel_run(run=run)

    assert (run.status, run.outcome["stopped_by"]) == ("cancelled", "cancelled")
    assert run.cost == pytest.approx(opening + gain)
    assert gain < 0


@pytest.mark.parametrize(
    "rules",
    [
        {"ncc": "1"},
        {"hopping": "synthesised", "ma_length": 3, "channels": "1-40"},
        {"preset": "lte"},
    ],
    ids=["bsic", "hopping", "pci"],
)
def test_codes_and_lists_hold_across_the_seams(start, make_town, rules):
    run = done(start(make_town(**rules), {"steps": 30_000}, parts=2, seeds=2))

    assert run.jobs.filter(kind=Job.Kind.REGION).count() > 4
    assert run.violations == 0


def test_cells_left_out_stay_and_a_cap_keeps_the_network_whole(start, make_town):
    town = make_town()
    first = done(start(town)).plan
    adopt_plan(plan=first, user=None)
    before = load_plan(first)
    chosen = list(before)[:450]

    after = load_plan(done(start(town, parts=2, only=chosen)).plan)

    assert {cell for cell in before if before[cell] != after[cell]} <= set(chosen)
    assert start(town, {"max_retunes": 5}, parts=2).jobs.get().kind == Job.Kind.SOLVE


def as_release_2_0_0_packed_it(packed, kind):
    """It had no format number, and named the classes."""
    with np.load(io.BytesIO(packed)) as stored:
        arrays = {name: stored[name] for name in stored if name != "format"}
    arrays["layout"] = json.dumps({"class": kind} | json.loads(str(arrays["layout"])))
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()


def left_by_release_2_0_0(run):
    for region in run.regions.all():
        region.problem = as_release_2_0_0_packed_it(region.problem, "Problem")
        region.save()
    for job in run.jobs.defer(None):
        for state in filter(None, (job.checkpoint, job.result)):
            packed = as_release_2_0_0_packed_it(b64decode(state["plan"]), "Plan")
            state["plan"] = b64encode(packed).decode()
        job.save()


def test_a_run_that_release_2_0_0_left_in_flight_starts_anew_once(start, make_town):
    town = make_town()
    undisturbed, run = done(start(town, parts=2)), start(town, parts=2)
    work_once(run)
    work_once(run)
    left_by_release_2_0_0(run)
    old_jobs = list(run.jobs.all())

    work_once(run)
    rounds.start_anew(run, old_jobs)  # As a second process would.

    assert run.jobs.get().kind == Job.Kind.CUT
    assert load_plan(done(run).plan) == load_plan(undisturbed.plan)
    assert not Region.objects.exists()


def test_a_run_that_release_2_0_0_left_in_flight_can_be_cancelled(start, make_town):
    run = start(make_town(), parts=2)
    work_once(run)
    left_by_release_2_0_0(run)

    runs.cancel_run(run=run)

    assert (run.status, run.regions.exists()) == ("cancelled", False)


def test_a_run_that_a_later_release_left_in_flight_is_refused(start, make_town, monkeypatch):
    run = start(make_town(), parts=2)
    with monkeypatch.context() as later:
        later.setattr(packed_arrays, "FORMAT", packed_arrays.FORMAT + 1)
        work_once(run)

    work_off()

    run.refresh_from_db()
    assert run.status == "failed"
    assert "later release" in run.error
