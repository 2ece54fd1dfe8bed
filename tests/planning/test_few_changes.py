"""Runs that change little: the cap, mending, new cells, and cells that are not on air."""

from dataclasses import replace

import pytest

from planner.domain.cell import OFF, ON_AIR, PLANNED, Cell
from planner.domain.network import NetworkData, Relation
from planner.errors import OptionError
from planner.examples import live_example
from planner.planning.audit.changes import change_list
from planner.planning.notes import RuleError
from planner.planning.options import clean_options
from planner.planning.regions import independent_parts, share_cap
from planner.planning.solving import join_outcomes, make_plan
from planner.planning.starting import retune_cap
from tests.cast import plan_of
from tests.planning.scenarios import (
    audit_of,
    figures,
    neighbours,
    on_one_site,
    said,
    scenario_of,
    solved,
)

LIVE = live_example()


def live(**options):
    return scenario_of(LIVE.data.cells, LIVE.data.relations, **LIVE.rules, **options)


def crowded_towns():
    """Two towns that do not touch. In each, every two cells interfere, and all are on channel 1."""
    cells = [Cell.of(f"{town}{n}", channels=(1,)) for town in "PQ" for n in range(6)]
    pairs = [(a.name, b.name) for a in cells for b in cells if a.name < b.name]
    return cells, [Relation(a, b, co=1.0) for a, b in pairs if a[0] == b[0]]


@pytest.mark.parametrize(
    ("given", "cap"), [(0, 0), ("7", 7), ("29%", 29), ("2.9 %", 2), ("100%", 100)]
)
def test_a_share_of_the_carriers_is_rounded_down(given, cap):
    cells = [Cell.of(str(n), channels=(1, 5)) for n in range(50)]
    assert retune_cap(scenario_of(cells, max_retunes=given)) == cap


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("max_retunes", value) for value in (-1, 1.5, "101%", "%", "nan%", "few")),
        ("ncc", "8"), ("ncc", "x"), ("pcis", "0-1008"), ("keep", "tch"), ("modulus", 1),
    ],
)  # fmt: skip
def test_a_bad_value_is_refused_by_name(name, value):
    with pytest.raises(OptionError) as refusal:
        clean_options({name: value})
    assert list(refusal.value.messages) == [name]


def test_the_cap_holds_and_the_change_list_counts_as_the_audit_does():
    scenario = live(max_retunes=4)
    outcome = make_plan(scenario)
    found = outcome["audit"]["figures"]
    summary = change_list(LIVE.data, LIVE.data.current_plan(), outcome["plan"]).summary
    assert 0 < found["retunes"] == sum(outcome["audit"]["by_cell"]["retunes"]) <= 4
    for key in ("retunes", "bcch_changes", "bsic_changes"):
        assert summary[key] == found[key]
    assert (
        said(outcome["audit"]["warnings"])["cap_leaves_violations"]["more"]
        == outcome["retunes_to_mend"]
    )


def test_every_bcch_can_be_kept():
    cells, relations = crowded_towns()
    cells = [replace(cell, assignment=cell.assignment.with_channels((1, 5))) for cell in cells]
    plan, found = solved(cells, relations, channels="1-20", keep="bcch")
    assert {own.bcch for own in plan.values()} == {1}
    assert (found["bcch_changes"], found["cost"]) == (0, 2 * 15)


def test_mending_leaves_mere_interference_alone_even_under_another_goal():
    cells, relations = crowded_towns()
    cells += on_one_site((3,), (3,))
    _, found = solved(cells, relations, preset="chung-li", scope="violations")
    assert (found["violations"], found["retunes"], found["carriers"]) == (0, 1, 14)
    with pytest.raises(RuleError, match="needs the goal"):
        solved(cells, scope="violations", goal="gain")


def test_adding_new_cells_leaves_every_other_value_as_it_is():
    today, plan = LIVE.data.current_plan(), make_plan(live(scope="new"))["plan"]
    new = {name: own for name, own in plan.items() if own != today.get(name)}
    assert list(new) == [cell.name for cell in LIVE.data.cells if cell.status == PLANNED]
    assert all(own.channels and own.bcc is not None for own in new.values())


@pytest.mark.parametrize("start", [None, {"P0": [9], "Q0": [9], "Q1": [8]}])
def test_parts_share_the_cap(start):
    cells, relations = crowded_towns()
    start = start and NetworkData(cells).current_plan() | plan_of(start)
    scenario = scenario_of(cells, relations, channels="1-9", max_retunes=5)
    parts = independent_parts(scenario, 2)
    caps = zip(parts, share_cap(scenario, parts, start), strict=True)
    outcomes = [make_plan(scenario, start=start, only=part, max_retunes=cap) for part, cap in caps]
    found = join_outcomes(scenario, parts, outcomes)["audit"]["figures"]
    assert (found["retunes"], found["cost"]) == (5, 6 + 3)


def test_a_new_cell_that_makes_two_old_ones_ambiguous_says_so():
    old = [Cell.of(name, channels=(1,), ncc=0, bcc=0) for name in "AB"]
    cells, relations = [*old, Cell("N", status="planned")], neighbours("NA", "NB")
    audit = make_plan(scenario_of(cells, relations, scope="new", channels="1-9"))["audit"]
    assert audit["figures"]["violations_by_rule"] == {"bsic": 1}
    assert audit["warnings"][0].code == "violations_among_kept_cells"


def test_a_part_with_violations_is_served_first():
    cells, relations = crowded_towns()
    scenario = scenario_of([*cells, *on_one_site((3,), (3,))], relations, max_retunes=1)
    parts = independent_parts(scenario, 3)
    assert share_cap(scenario, parts) == [int("C0" in part) for part in parts]


def test_a_lock_that_exceeds_the_cap_is_said():
    (held,) = plan_of({"A": [9]}).values()
    cells = [Cell.of("A", channels=(1,), locked=True, locked_to=held)]
    audit = make_plan(scenario_of(cells, channels="1-9", max_retunes=0))["audit"]
    assert said(audit["warnings"])["above_the_cap"]["cap"] == 0


@pytest.mark.parametrize("goal", ["fixed", "gain", "balance", "span"])
def test_a_cell_that_is_off_neither_interferes_nor_gets_carriers(goal):
    cells = [
        Cell.of("on", "S", channels=(5,), max_trx=1),
        Cell.of("off", "S", channels=(5, 40), bcc=3, status=OFF, trx=4, locked_channels=(5,)),
        Cell("bare", "S", status=OFF),
    ]
    plan, found = solved(cells, [Relation("on", "off", True, co=1.0)], goal=goal)
    assert [plan[cell.name].channels for cell in cells] == [(5,), (5, 40), ()]
    assert plan["off"] == cells[1].assignment
    assert (found["interference"], found["violations"], found["carriers"]) == (0, 0, 1)
    assert found["off_cells"] == 2


def test_a_cell_that_is_off_does_not_shape_the_estimate():
    cells = [Cell.of(str(n), x=500.0 * n, y=0.0, channels=(5,)) for n in range(4)]
    between = Cell.of("off", x=700.0, y=0.0, channels=(5,), status=OFF)
    assert figures([*cells, between])["cost"] == figures(cells)["cost"] > 0


@pytest.mark.parametrize(
    ("status", "violations", "waiting", "warned"),
    [(PLANNED, 0, ["new"], False), ("", 1, ["new"], True), (ON_AIR, 1, None, False)],
)
def test_a_cell_without_channels_is_shown_apart_by_its_status(status, violations, waiting, warned):
    cells = [Cell.of("old", channels=(1,)), Cell("new", status=status)]
    audit = audit_of(cells, channels="1-9")
    assert (audit["figures"]["violations"], audit.get("waiting")) == (violations, waiting)
    assert ("cells_left_out" in said(audit["warnings"])) == warned
    plan, found = solved(cells, channels="1-9", max_retunes=0)
    assert (len(plan["new"].channels), found["retunes"]) == (2, 0)


def test_a_network_shows_no_figure_of_a_topic_that_it_does_not_use():
    audit = audit_of(on_one_site((1,), (5,)))
    assert audit["topics"] == ["gsm"]
    assert list(audit["figures"])[-3:] == ["neighbours_estimated", "retunes", "bcch_changes"]
