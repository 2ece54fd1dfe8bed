"""The spectrum and the rules of bands hold, whatever is mistyped, edited or locked."""

import subprocess
import sys

import pytest

from planner.domain.assignment import Assignment
from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.planning.audit.inspection import cell_clashes
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.pools import effective_pools, pools_in_use
from planner.planning.notes import RuleError
from planner.planning.options import OPTIONS, resolve_options
from planner.planning.solving import make_plan
from solver.codes import neighbours as confusable
from tests.cast import plan_of
from tests.planning.scenarios import audit_of, figures, neighbours, said, scenario_of, solved
from tests.stack import ROOT


def two_bands(*more, **fields):
    """1023 and 0 are adjacent only while the rules of bands hold."""
    return [
        Cell.of("A", "S", channels=(1023, 20)),
        Cell.of("B", "S", channels=(0, 30)),
        Cell.of("high", channels=(600, 610)),
        Cell.of("typo", channels=(10, *more), **fields),
    ]


@pytest.mark.parametrize(
    ("cells", "options"),
    [
        (two_bands(300), {}),
        (two_bands(300, 2000), {}),
        (two_bands(300, band="P-GSM900"), {}),
        (two_bands(300, locked_channels=(300,)), {}),
        (two_bands(40, blocked=(300,)), {"blocked_channels": "301"}),
        (two_bands(40), {"channels": "0-40,300,600-610,1023"}),
        (two_bands(40), {"bcch_channels": "0-10,300,1023"}),
        (two_bands(40), {"tch_channels": "20-40,300"}),
        (two_bands(40), {"imported": {"channels": "0-40,300,600-610,1023"}}),
    ],
)
def test_a_mistyped_channel_stays_out_of_the_spectrum_and_the_rules_of_bands_hold(cells, options):
    assert 300 not in scenario_of(cells, **options).spectrum
    assert figures(cells, **options)["violations_by_rule"]["site"] == 1
    plan, found = solved(cells, **options)
    assert found["violations"] == 0
    assert set(plan["high"].channels) <= set(range(600, 611))


def test_a_mistyped_channel_is_a_named_violation_and_the_first_thing_said():
    audit = audit_of(two_bands(300))
    assert "typo uses channel 300, which is in no GSM band." in [
        clash["text"] for clash in audit["violation_list"]
    ]
    assert audit["notes"][0] == audit["warnings"][0]
    assert said(audit["warnings"])["mistyped_channels"]["channels"] == {300}
    assert "typo" in audit["warnings"][0]


def test_a_mistyped_channel_in_the_start_plan_is_mended():
    cells = two_bands(40)
    start = NetworkData(cells).current_plan() | plan_of({"typo": [300, 40]})
    assert solved(cells, start=start)[1]["violations"] == 0


def test_a_channel_outside_its_cells_named_band_does_not_widen_the_spectrum():
    assert scenario_of([Cell.of("A", band="P-GSM900", channels=(10, 700))]).spectrum == [10]


@pytest.mark.parametrize("channels", ["1-200", "300,310,320", "1-124,300-400"])
def test_numbers_that_run_through_the_gaps_between_bands_are_plain(channels):
    scenario = scenario_of([Cell("A")], channels=channels)
    assert not scenario.numbering.gsm
    assert scenario.notes[0].code == "plain_numbers"


def test_pools_that_were_stored_at_import_outlast_edits():
    cells = [Cell.of(n, channels=(c,), ncc=c, bcc=0) for n, c in (("A", 1), ("B", 5))]
    data = NetworkData(cells[:1], imported_pools=pools_in_use(cells))
    assert effective_pools(data, resolve_options(data)) == {"channels": "1,5", "ncc": "1,5"}
    given = resolve_options(data, {"channels": "1-9", "blocked_channels": "2", "ncc": "7"})
    assert effective_pools(data, given) == {"channels": "1,3-9", "ncc": "7"}
    assert scenario_of(cells[:1], imported=data.imported_pools).problem.ncc_pool == (1, 5)


@pytest.mark.parametrize("start", [None, plan_of({"A": [3, 7], "B": [20]})])
@pytest.mark.parametrize("method", ["best", "strait"])
def test_a_lock_holds_what_it_was_set_on_whatever_the_start(start, method):
    held = Assignment((12, 2, 18), ncc=1, bcc=6)
    cells = [
        Cell.of("A", "S", channels=(1, 5), ncc=1, bcc=1, locked=True, locked_to=held),
        Cell.of("B", "S", channels=(12,), ncc=1, bcc=1),
    ]
    plan, found = solved(cells, start=start, channels="1-20", method=method)
    assert (plan["A"], found["violations"]) == (held, 0)


def test_carriers_that_stay_keep_their_trx_slots():
    cells = [Cell.of("A", channels=(30, 22, 10, 16), blocked=(22,))]
    plan, found = solved(cells, channels="10,16,22,26,30", max_retunes=1)
    assert (plan["A"].channels, found["retunes"]) == ((30, 26, 10, 16), 1)


def test_a_dual_band_cell_keeps_a_count_for_each_band_and_its_bcch_in_its_own():
    cells = [Cell.of("A", channels=(10, 600, 610), blocked=(10, 600))]
    scenario = scenario_of(cells, channels="1-30,600-630")
    for wrong, rule in (([20, 25, 610], "band"), ([620, 20, 610], "channel")):
        (clash,) = audit_plan(scenario, plan_of({"A": wrong}))["violation_list"]
        assert clash["rule"] == clash.pop("kind") == rule
        assert cell_clashes(scenario, plan_of({"A": wrong}), "A") == [clash]
    assert [n > 500 for n in make_plan(scenario)["plan"]["A"].channels] == [False, True, True]


@pytest.mark.parametrize("goal", ["balance", "gain", "fixed", "span"])
def test_every_goal_keeps_the_count_in_a_cell_s_other_band(goal):
    cells = [Cell.of("A", channels=(10, 600), erlangs=30)]
    scenario = scenario_of(cells, channels="1-12,600-630", goal=goal)

    assert sum(n > 500 for n in make_plan(scenario)["plan"]["A"].channels) == 1
    wrong = audit_plan(scenario, plan_of({"A": [10, 2]}))
    assert wrong["figures"]["violations_by_rule"] == {"band": 1}


def test_a_dual_band_cell_keeps_its_carriers_in_a_band_that_the_spectrum_leaves_out():
    plan, found = solved([Cell.of("A", channels=(10, 600, 610))], channels="20-30")
    assert (plan["A"].channels[1:], found["violations"]) == ((600, 610), 0)


def test_too_many_cells_on_one_spot_are_refused_in_words():
    cells = [Cell(str(n), x=0, y=0) for n in range(4600)]
    with pytest.raises(InputError, match="10,577,700 pairs"):
        scenario_of(cells, preset="chung-li")


def test_too_many_confusable_cells_are_refused_in_words_by_every_caller(monkeypatch):
    monkeypatch.setattr(confusable, "MOST_PAIRS", 1)
    cells = [Cell.of(name, channels=(5,), bcc=1) for name in "ABCD"]
    scenario, plan = (
        scenario_of(cells, neighbours("AB", "AC", "AD")),
        NetworkData(cells).current_plan(),
    )
    for call in (audit_plan, lambda s, p: make_plan(s), lambda s, p: cell_clashes(s, p, "A")):
        with pytest.raises(InputError, match="pairs of cells"):
            call(scenario, plan)


def test_notes_and_errors_name_no_option():
    cells = [*two_bands(300), Cell("bare", locked=True), Cell.of("coded", channels=(7,), bcc=1)]
    texts = audit_of(cells, neighbours("AB", co=0.1))["notes"]
    for options in (
        {"blocked_channels": "0-1023"},
        {"channels": "130-140"},
        {"channels": "1-9", "tch_channels": "50"},
    ):
        with pytest.raises(RuleError) as refusal:
            scenario_of(cells[:4], **options)
        assert refusal.value.option in OPTIONS
        texts.append(str(refusal.value))
    assert len(texts) > 10
    assert not [text for text in texts if "_" in text or "option" in text or "'filled'" in text]


def test_the_options_load_without_the_solvers_libraries():
    code = "import sys, planner.planning.topics; print(*{'numba', 'scipy'} & set(sys.modules))"
    loaded = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, check=True)
    assert loaded.stdout.strip() == b""


@pytest.mark.parametrize("band", ["", "P-GSM900"])
def test_a_run_that_mends_a_mistyped_channel_does_not_warn_of_it(band):
    audit = make_plan(scenario_of(two_bands(300, band=band)))["audit"]
    assert not [note for note in audit["notes"] if "300" in note]


def test_a_channel_mistyped_in_the_rules_is_still_named_once_no_cell_has_it():
    audit = make_plan(scenario_of(two_bands(300), channels="0-40,300,600-610,1023"))["audit"]
    assert said(audit["warnings"])["mistyped_channels"]["in_rules"] == {300}


def test_a_run_that_fills_a_cell_does_not_warn_that_it_is_left_out():
    cells = [Cell.of("A", channels=(1,)), Cell("B", trx=1)]
    assert said(audit_of(cells, channels="1-9")["warnings"])["cells_left_out"]["cells"] == ["B"]
    assert "cells_left_out" not in said(
        make_plan(scenario_of(cells, channels="1-9"))["audit"]["notes"]
    )
