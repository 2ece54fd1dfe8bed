"""`import fcap`, as a script uses it."""

import inspect
import os
import re
import subprocess
import sys
from typing import Literal, get_args, get_origin, get_type_hints

import pytest

import fcap
from planner.formats.read.options import CHOICES, HELP
from planner.planning.option_kinds import Choice
from planner.planning.options import OPTIONS, RULE_OPTIONS
from tests.cast import town_table
from tests.planning.scenarios import run
from tests.stack import ROOT

CELLS = "cell,site,channels\nA1,A,1 13\nA2,A,3 15\nB1,B,1 19\nB2,B,9 21\n"
QUICK = {"steps": 2000, "threads": 1, "channels": "1-24"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cells.csv").write_text(CELLS)
    (tmp_path / "neighbours.csv").write_text("cell,neighbour\nA1,B1\nB1,A1\n")
    (tmp_path / "town.csv").write_bytes(town_table(columns=6))
    return tmp_path


@pytest.fixture
def two_sites():
    return fcap.read("cells.csv", "neighbours.csv")


def test_the_manual_runs_as_written_without_django_and_prints_nothing_else(folder):
    manual = (ROOT / "docs/library.md").read_text()
    script = "\n".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL))
    barred = "import sys; sys.modules.update(django=None, celery=None, fcapsite=None)\n"

    done = subprocess.run(
        [sys.executable, "-c", barred + script],
        env=os.environ | {"PYTHONPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )

    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == re.findall(r"print\(.*\)  # (.*)", script)
    assert {"plan.csv", "changes.csv", "back.csv", "new-cells.csv"} <= {
        path.name for path in folder.iterdir()
    }


def choices_in(keywords):
    return {
        name: set(get_args(part))
        for name, hint in get_type_hints(keywords).items()
        for part in get_args(hint)
        if get_origin(part) is Literal
    }


def test_the_typed_keywords_are_the_options():
    assert fcap.Rules.__annotations__.keys() == RULE_OPTIONS.keys()
    assert fcap.SolveOptions.__annotations__.keys() == OPTIONS.keys()
    assert fcap.ReadingOptions.__annotations__.keys() == {*HELP, "preset", "numbering"}
    choices = {n: set(o.kind.labels) for n, o in OPTIONS.items() if isinstance(o.kind, Choice)}
    assert choices_in(fcap.SolveOptions) == choices
    assert choices_in(fcap.ReadingOptions) == {
        **{name: set(values) for name, values in CHOICES.items()},
        **{name: choices[name] for name in ("preset", "numbering")},
    }


@pytest.mark.parametrize(
    ("function", "keywords"),
    [
        (fcap.read, HELP),
        (fcap.solve, OPTIONS),
        (fcap.audit, RULE_OPTIONS),
        (fcap.experiment, ["seed"]),
        (fcap.Result.write, []),
        (fcap.Result.changes, []),
        (fcap.Network.write, []),
    ],
)
def test_each_parameter_is_documented(function, keywords):
    parameters = inspect.signature(function).parameters.keys() - {"self", "options", "rules"}
    documented = re.findall(r"^ +\*?(\w+): ", function.__doc__, re.MULTILINE)
    assert {*parameters, *keywords} <= set(documented)


def test_every_public_name_exists():
    assert all(getattr(fcap, name).__doc__ for name in fcap.__all__)
    assert not hasattr(fcap, "plan")


def test_the_command_gives_the_same_plan(folder):
    result = fcap.solve(fcap.read("town.csv"), seed=3, **QUICK)
    result.write("ours.csv")

    flags = [f"--{name}={value}" for name, value in QUICK.items()]
    _, figures = run("solve", "town.csv", "--seed=3", "--out=theirs.csv", *flags)

    assert (folder / "ours.csv").read_bytes() == (folder / "theirs.csv").read_bytes()
    assert (result.cost, result.violations) == (figures["cost"], figures["violations"])


def test_a_plan_is_a_file_a_result_or_a_dictionary_and_the_network_stays(two_sites):
    today = two_sites.plan
    result = fcap.solve(two_sites, **QUICK)
    (path,) = result.write("plan.xlsx").paths

    for plan in (path, result, result.plan):
        assert fcap.audit(two_sites, plan, channels="1-24").figures == result.figures
    assert two_sites.plan == today != result.plan


def test_cells_outside_the_chosen_ones_keep_what_the_start_gives_them(two_sites):
    start = two_sites.plan | {"B2": fcap.Assignment((7, 23))}

    result = fcap.solve(two_sites, start=start, only="A1", **QUICK)

    assert [name for name in start if result.plan[name] != start[name]] == ["A1"]
    there, back = result.changes(), result.changes(rollback=True)
    assert {(c.cell, c.old, c.new) for c in there} == {(c.cell, c.new, c.old) for c in back}


def test_a_search_stops_when_asked_and_messages_come_as_they_arise():
    heard = []

    def on_progress(progress):
        heard.append(progress)
        return progress.cost is not None

    town = fcap.read("town.csv")
    result = fcap.solve(
        town, channels="1-16", seconds=600, on_progress=on_progress, on_message=heard.append
    )

    assert (result.stopped_by, len(result.plan)) == ("cancelled", 90)
    assert [own for own in heard if isinstance(own, fcap.Message)] == result.messages
    searching = [getattr(own, "searching", False) for own in heard]
    assert heard.index(result.messages[0]) < searching.index(True)


def test_reading_options_take_texts_and_dictionaries(folder):
    (folder / "odd.csv").write_text("Ding,site,channels\nA1,A,1\nA2,A,x\nB1,B,5\n")

    network = fcap.read(
        folder / "odd.csv", column={"cell": "Ding"}, where="site=A", skip_bad_rows=True
    )

    assert [cell.name for cell in network.cells] == ["A1"]
    assert {own.code: own.values for own in network.messages}["rows_skipped"] == {"rows": 1}


def test_a_preset_given_to_read_holds_later():
    assert fcap.audit(fcap.read("cells.csv", preset="paper")).figures["goal"] == "balance"


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda _: fcap.read(), "file"),
        (lambda _: fcap.read("missing.csv"), "missing.csv"),
        (lambda _: fcap.read("cells.csv", seconds=1), "seconds"),
        (lambda _: fcap.read("cells.csv", preset="umts"), "preset"),
        (lambda network: fcap.solve(network, max_retune=1), "max_retune"),
        (lambda network: fcap.solve(network, only=["Z9"]), "Z9"),
        (lambda network: fcap.solve(network, only=[]), "only"),
        (lambda network: fcap.solve(network, start="missing.csv"), "missing.csv"),
        (lambda network: fcap.audit(network, seed=1), "seed"),
        (lambda network: fcap.audit(network, {"Z9": fcap.Assignment((1,))}), "Z9"),
        (lambda _: fcap.audit(fcap.read("town.csv")), "plan"),
        (lambda network: fcap.experiment(network, samples=0), "samples"),
        (lambda network: network.write("cells.csv"), "cells.csv"),
        (lambda network: fcap.audit(network).write("cells.csv"), "cells.csv"),
        (lambda network: fcap.audit(network).write("plan.xml"), "RAML"),
        (lambda network: fcap.audit(network).write(changes="no/folder.csv"), "folder.csv"),
    ],
)
def test_bad_input_raises_the_one_error(two_sites, folder, call, named):
    with pytest.raises(fcap.InputError, match=named):
        call(two_sites)
    assert (folder / "cells.csv").read_text() == CELLS
