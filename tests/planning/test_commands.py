"""The commands solve and audit, held to the referee and to published plans."""

import csv
import json
import os
import pty
import shlex
import signal
import subprocess
import sys

import pytest
from django.core.management import CommandError

from tests.planning.scenarios import QUICK, run
from tests.shared_data import data_path, referee


@pytest.fixture
def site(tmp_path):
    path = tmp_path / "site.csv"
    path.write_text("cell,site,channels\nA,S,1 5\nB,S,2 9\nC,S,14\n")
    return path


@pytest.mark.parametrize("scenario", ["siemens1", "siemens4"])
def test_audit_reproduces_the_published_costs(scenario):
    with data_path("cost259/published_plans.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["scenario"] == scenario]
    assert rows
    for row in rows:
        plan = data_path(f"cost259/{scenario}/{row['plan']}")
        status, score = run("audit", data_path(f"cost259/{scenario}.scen"), "--plan", plan)
        assert score["cost"] == pytest.approx(float(row["cost"]), abs=1e-6)
        assert (status, score["violations"]) == (0, 0)


@pytest.mark.parametrize(
    ("goal", "method"), [("balance", "best"), ("gain", "best"), ("balance", "free")]
)
def test_on_the_papers_network_solve_reports_what_the_referee_finds(tmp_path, goal, method):
    stations, plan = data_path("paper/stations.csv"), tmp_path / "plan.csv"
    rules = ("--preset", "paper", "--radius", "35,45,65", "--goal", goal, "--method", method)
    status, score = run("solve", stations, *rules, *QUICK, "--out", plan)
    verdict = referee("paper", stations, plan, "--radius", "35,45,65")
    assert {key: score[key] for key in verdict} == pytest.approx(verdict)
    assert (status, score["cells"]) == (0, 150)


@pytest.mark.parametrize("name", ["Tiny", "Swisscom", "K"])
def test_a_plan_written_as_ass_scores_the_same_with_the_referee(tmp_path, name):
    scenario, plan = data_path(f"cost259/{name}.scen"), tmp_path / "plan.ass"
    _, score = run("solve", scenario, *QUICK, "--out", plan)
    verdict = referee("cost259", scenario, plan)
    assert {key: score[key] for key in verdict} == pytest.approx(verdict)


def test_a_broken_rule_gives_status_3_and_solve_mends_it_with_one_retune(site, tmp_path):
    status, score = run("audit", site)
    assert (status, score["violations_by_rule"]) == (3, {"site": 1})
    out = tmp_path / "plan.csv"
    status, score = run(
        "solve", site, "--channels", "1-20", "--retune-price", 1, *QUICK, "--out", out
    )
    assert (status, score["violations"], score["retunes"]) == (0, 0, 1)
    assert run("audit", site, "--plan", out, "--channels", "1-20")[0] == 0


def test_only_the_chosen_cells_are_planned_again(site, tmp_path):
    out = tmp_path / "plan.csv"
    assert run("solve", site, "--channels", "1-20", "--only", "B", *QUICK, "--out", out)[0] == 0
    with out.open(encoding="utf-8-sig") as file:
        plan = {row["cell"]: row["channels"] for row in csv.DictReader(file)}
    assert (plan["A"], plan["C"]) == ("1 5", "14")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--seconds", "nan"], "--seconds: 'nan' is not a number"),
        (["--only", "Z"], "no cell named 'Z'"),
        (["--out", "no/such/folder/plan.csv"], "cannot be written"),
        (["--out", None], "one of the input files"),
    ],
)
def test_bad_input_gives_status_2_before_any_search(site, arguments, words):
    with pytest.raises(CommandError, match=words) as refusal:
        run("solve", site, *(argument or site for argument in arguments))
    assert refusal.value.returncode == 2


def test_a_terminal_shows_a_bar_and_ctrl_c_keeps_the_best_plan(tmp_path):
    network, out = tmp_path / "cells.csv", tmp_path / "plan.csv"
    network.write_text("cell,x,y,traffic_mean\n" + "".join(f"{n},{n},0,20\n" for n in range(30)))
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "fcapsite", "solve", network, "--seconds", "600", "--json"]
    process = subprocess.Popen(
        [*command, "--out", out],
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TQDM_NCOLS": "90", "TQDM_NROWS": "20"},
    )
    os.close(terminal)
    try:
        shown = b""
        while b"best" not in shown.partition(b"refining")[2]:
            shown += os.read(screen, 4096)
        process.send_signal(signal.SIGINT)
        score = json.loads(process.communicate(timeout=60)[0])
    finally:
        process.kill()
        os.close(screen)
    assert (process.returncode, score["stopped_by"]) == (0, "cancelled")
    assert len(out.read_text().splitlines()) == 31


@pytest.mark.parametrize("area", [(), ("--zone", "Old Town", "--buffer", "1")])
def test_a_refarming_says_how_later_runs_keep_its_block_clear(tmp_path, capsys, area):
    cells = tmp_path / "cells.csv"
    cells.write_text("cell,x,y,zone,channels\nA,0,0,Old Town,5\nB,500,0,,6\nC,90000,0,,4\n")
    run("solve", cells, "--channels", "1-20", "--refarm", 0.2, "--refarm-from", 4, *area, *QUICK)
    advice = capsys.readouterr().err.partition("in later runs, give ")[2].splitlines()[0]

    _, today = run("audit", cells, "--channels", "1-20", *shlex.split(advice))

    assert {own["cell"] for own in today["violation_list"]} == ({*"AB"} if area else {*"ABC"})
