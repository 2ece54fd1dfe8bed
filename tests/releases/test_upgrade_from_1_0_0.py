"""States of release 1.0.0 that its stored database does not hold, made here as it would have."""

import gzip
import json
import sqlite3
from contextlib import closing

from planner.models.fields import pack, unpack
from tests.releases.store import FOLDER

STORED = json.loads((FOLDER / "1.0.0.json").read_text())
SAVED_PLAN = {
    "0101": [1, 13],
    "=A2": [3, 15],
    "中壢3": [5, 17],
    "B1": [7, 19],
    "B2": [9, 21],
    "B3": [11, 23],
}
# 1.0.0 renamed a cell by making a new current plan, and left the earlier plans with the old name.
RENAME = """
UPDATE planner_station SET name = 'West' WHERE name = 'B2';
INSERT INTO planner_plan (id, network_id, name, origin, parent_id, rules, notes, cell_count,
    carrier_count, created_at)
SELECT 900, id, 'West edited', 'edit', current_plan_id, '{}', '[]', 6, 12, '2999-01-01 00:00:00'
FROM planner_network;
INSERT INTO planner_assignment (plan_id, cell, channels)
SELECT 900, replace(cell, 'B2', 'West'), channels FROM planner_assignment
WHERE plan_id = (SELECT current_plan_id FROM planner_network);
UPDATE planner_network SET current_plan_id = 900, revision = lower(hex(randomblob(16)));
"""
FINISH_THE_RUN = """
from planner.services.jobs import jobs, worker
from planner.services.plans.plans import load_plan
from planner.services.runs.snapshots import digests_of, present_digests
jobs.record_crash(Job.objects.get(status="running"), "The worker was upgraded.")
worker.work_off()
run = Run.objects.get(pk={run})
then, now = digests_of(run.snapshot), present_digests(run.network)
result = {{
    "status": run.status,
    "plan": {{cell: own.channels for cell, own in load_plan(run.plan).items()}},
    "same_digests": [name for name in then if then[name] == now[name]],
}}
"""
FIRST_AND_WAITING_PLANS = """
from planner.services.jobs import worker
from planner.services.networks.scenarios import plan_today
worker.work_off()
network, run = Network.objects.get(), Run.objects.get(pk={run})
result = [plan_today(network, plan)["West"].channels for plan in (network.plans.last(), run.plan)]
result.append(run.plan.assignments.get(cell="B2").channels)
"""


def upgraded(make_stack, change):
    stack = make_stack(DATABASE_URL="")
    path = stack.folder / "data/fcap.sqlite3"
    path.parent.mkdir()
    path.write_bytes(gzip.decompress((FOLDER / "1.0.0.sqlite3.gz").read_bytes()))
    with closing(sqlite3.connect(path)) as database, database:
        change(database)
    stack.command("migrate")
    return stack


def test_a_running_run_goes_on_from_its_checkpoint_and_digests_stay(make_stack):
    def interrupt(database):
        checkpoint = {"plan": SAVED_PLAN, "fraction": 1.0, "seconds": 3.0, "trace": [[3, 0, 0]]}
        database.execute(
            "UPDATE planner_job SET status = 'running', checkpoint = ? WHERE status = 'queued'",
            [pack(checkpoint)],
        )
        database.execute("UPDATE planner_snapshot SET revision = hex(randomblob(16))")

    result = upgraded(make_stack, interrupt).shell(FINISH_THE_RUN.format(run=STORED["waiting_run"]))

    assert (result["status"], result["plan"]) == ("finished", SAVED_PLAN)
    assert result["same_digests"] == ["cells_digest", "relations_digest", "plan_digest"]


def test_a_cell_that_was_renamed_gets_its_earlier_plans_and_that_of_a_waiting_run(make_stack):
    stack = upgraded(make_stack, lambda database: database.executescript(RENAME))

    first, adoptable, planned = stack.shell(
        FIRST_AND_WAITING_PLANS.format(run=STORED["waiting_run"])
    )

    assert first == [9, 21]
    assert adoptable == planned


def test_a_run_gets_todays_figures_and_an_import_todays_field_names(make_stack):
    clash = {"cell": "B1", "other": "B2", "rule": "site"}

    def add_a_carrier_a_violation_and_old_names(database):
        run, plan, packed = database.execute(
            "SELECT id, plan_id, outcome FROM planner_run ORDER BY id"
        ).fetchone()
        outcome = unpack(packed)
        outcome["audit"]["violation_list"] = [clash]
        outcome["audit"]["figures"] |= {"changed_carriers": 2, "violations_by_rule": {"site": 1}}
        database.execute("UPDATE planner_run SET outcome = ? WHERE id = ?", [pack(outcome), run])
        database.execute(
            "UPDATE planner_assignment SET channels = channels || ' 24' "
            "WHERE plan_id = ? AND cell = 'B2'",
            [plan],
        )
        reading = {"column": ["Area=Gebiet", "cell=Name"], "corrections": {"a.csv": {"G": "area"}}}
        database.execute("UPDATE planner_upload SET reading = ?", [json.dumps(reading)])

    figures, audit, reading = upgraded(make_stack, add_a_carrier_a_violation_and_old_names).shell(
        "run = Run.objects.last()\n"
        "result = run.figures, run.outcome['audit'], Upload.objects.get().reading"
    )

    assert figures == audit["figures"]
    assert (figures["retunes"], "changed_carriers" in figures) == (1, False)
    assert [(own["kind"], own["count"]) for own in audit["violation_kinds"]] == [("site", 1)]
    assert audit["violation_list"] == [clash | {"kind": "site"}]
    assert reading == {
        "column": ["lac=Gebiet", "cell=Name"],
        "corrections": {"a.csv": {"G": "lac"}},
    }


def test_stored_notes_lose_the_flags_of_commands(make_stack):
    note = "a.csv: 'B (1)' may hold the BCCHs (--column \"bcch=B (1)\")."

    def add_the_note(database):
        database.execute("UPDATE planner_network SET notes = ?", [json.dumps([note])])

    notes = upgraded(make_stack, add_the_note).shell("result = Network.objects.get().notes")

    assert notes == ["a.csv: 'B (1)' may hold the BCCHs."]
