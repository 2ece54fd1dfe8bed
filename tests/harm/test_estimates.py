"""An estimate chooses among changes that must be made, and is no reason for one."""

from dataclasses import replace

import pytest

from planner.domain.assignment import Assignment
from planner.domain.cell import PLANNED, Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.audit.inspection import cell_suspicions
from planner.planning.run_notes import why_little_changes
from planner.planning.solving import make_plan
from tests.harm.networks import changed, drawn, measured, sites
from tests.planning.scenarios import audit_of, figures, neighbours, scenario_of, solved

WHOLE = range(1, 25)


def city(seed=0):
    return drawn(seed, WHOLE, WHOLE, placed=True)


def in_a_row(*assignments):
    return [
        Cell.of("ABCDE"[place], lat=50, lon=8 + place / 50, **values)
        for place, values in enumerate(assignments)
    ]


@pytest.mark.parametrize("options", [{}, {"max_retunes": "10%"}, {"retune_price": 0.001}])
def test_a_sound_live_plan_stays_and_the_run_says_why(options):
    cells = city()
    scenario = scenario_of(cells, **options)
    outcome = make_plan(scenario)
    assert not changed(cells, outcome["plan"])
    assert outcome["audit"]["figures"]["suspicions"] > 20
    assert outcome["audit"]["notes"][0] == why_little_changes(scenario)
    assert outcome["stopped_by"] != "optimal"


def test_with_trust_the_suspicions_are_violations_and_a_run_mends_them():
    cells = city()
    assert figures(cells, trust_estimate=True)["violations"] == figures(cells)["suspicions"]
    assert why_little_changes(scenario_of(cells, trust_estimate=True)) is None
    _, found = solved(cells, trust_estimate=True, steps=200_000)
    assert found["violations"] == 0
    assert found["cost"] < figures(cells)["cost"] / 2


def test_the_estimate_chooses_where_a_carrier_must_go():
    cells = in_a_row({"channels": (9,)}, {"channels": (1,)}, {"channels": (5,)})
    cells[2].lon = 8.2
    plan, found = solved(cells, channels="1,5", blocked_channels="9")
    assert (plan["A"].channels, found["retunes"]) == ((5,), 1)


def test_new_cells_are_planned_by_the_estimate_and_no_live_one_makes_way():
    cells = city()
    cells[60].status = PLANNED
    cells[61].assignment, cells[61].trx, cells[61].status = Assignment(), 2, PLANNED
    plan, found = solved(cells, steps=100_000)
    assert changed(cells, plan) == {cells[60].name, cells[61].name}
    assert found["violations"] == 0


def test_handover_counts_are_no_reason_to_retune_but_are_one_to_change_a_pci():
    counts = neighbours("AB", handovers=500.0)
    assert (
        solved(in_a_row({"channels": (5,)}, {"channels": (6,)}), counts, channels="1-30")[1][
            "retunes"
        ]
        == 0
    )
    assert solved(in_a_row({"pci": 0}, {"pci": 3}), counts)[1]["retunes"] == 1
    assert solved(in_a_row({"pci": 0}, {"pci": 3}), neighbours("AB"))[1]["retunes"] == 0


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("cap", [None, 12])
def test_only_measured_cells_change_and_what_is_measured_gets_better(seed, cap):
    cells = city(seed)
    victims = cells[:45]
    outcome = make_plan(scenario_of(cells, measured(cells, victims, seed), max_retunes=cap))
    audit = outcome["audit"]
    assert set() < changed(cells, outcome["plan"]) <= {cell.name for cell in victims}
    assert audit["figures"]["retunes"] <= (cap or 90)
    by_measurement, by_estimate = audit["source_changes"]
    assert (by_measurement["source"], by_estimate["source"]) == ("measured", "estimated")
    assert by_measurement["after"] < by_measurement["before"]
    total = by_measurement["after"] + by_estimate["after"]
    assert total == pytest.approx(audit["figures"]["interference"]) == outcome["trace"][-1][2]


def test_a_cell_gives_way_to_a_locked_one_that_it_is_measured_to_disturb():
    cells = in_a_row({"channels": (5,), "locked": True}, {"channels": (5,)})
    plan, _ = solved(cells, [Relation("A", "B", co=0.5, samples=100.0)], channels="1-9")
    assert plan["B"].channels != (5,)


def test_a_run_that_goes_on_from_an_edited_plan_keeps_the_edit():
    cells = in_a_row({"channels": (5,)}, {"channels": (9,)})
    start = NetworkData(cells).current_plan() | {"A": Assignment((20,))}
    assert solved(cells, start=start, channels="1-30")[0] == start
    assert solved(cells, start=start, channels="1-30", max_retunes=0)[1]["retunes"] == 0


def test_a_suspected_bsic_changes_but_its_bcch_does_not():
    alike = {"channels": (5,), "ncc": 1, "bcc": 1}
    cells = in_a_row(alike, alike)
    audit = audit_of(cells)
    assert (audit["figures"]["violations"], audit["figures"]["ambiguous_bsics"]) == (0, 1)
    assert [own["kind"] for own in audit["suspicion_kinds"]] == ["bsic", "neighbour_shared"]
    scenario = scenario_of(cells)
    suspected = cell_suspicions(scenario, scenario.current_plan(), "B")
    assert [(own["rule"], own["other"]) for own in suspected] == [("bsic", "A"), ("neighbour", "A")]
    _, found = solved(cells, channels="1-30")
    assert (found["retunes"], found["bsic_changes"], found["ambiguous_bsics"]) == (0, 1, 0)
    held = [replace(cell, locked_bsic=True) for cell in cells]
    assert not changed(held, solved(held, channels="1-30")[0])


@pytest.mark.parametrize("scope", ["all", "violations"])
def test_a_suspected_pci_changes_within_its_residue(scope):
    cells = in_a_row({"pci": 7}, {"pci": 7})
    before = figures(cells)
    assert (before["violations"], before["suspicions"], before["pci_collisions"]) == (0, 1, 1)
    plan, found = solved(cells, scope=scope)
    assert (found["retunes"], found["suspicions"]) == (1, 0)
    assert plan["A"].pci % 3 == plan["B"].pci % 3 == 1
    assert solved(cells, scope=scope, max_retunes=0)[1]["retunes"] == 0


def test_under_a_cap_a_measured_gain_comes_before_a_suspected_pci():
    cells = in_a_row({"pci": 7}, {"pci": 7}, {"pci": 0}, {"pci": 3})
    cells[2].lon, cells[3].lon = 10, 10.02
    plan, _ = solved(cells, [Relation("C", "D", co=0.5, samples=100.0)], max_retunes=1)
    assert changed(cells, plan) == {"C"}


def test_the_audit_lists_shared_channels_first_however_many_are_adjacent():
    cells = sites(lambda site, k: (1 + k if site < 150 else 1 + 4 * (k > 0),), count=152)
    audit = audit_of(cells, site_separation=2)
    assert [(own["kind"], own["count"]) for own in audit["violation_kinds"]] == [
        ("site_shared", 2),
        ("site", 300),
    ]
    assert [own["cell"] for own in audit["violation_list"][:3]] == ["S150_1", "S151_1", "S0_0"]


def test_pairs_weigh_by_share_times_samples_across_cells():
    cells = [Cell.of(name, pci=3 * place) for place, name in enumerate("ABC")]
    rows = (("A", "B", 0.5, 1000.0), ("A", "C", 0.9, 10.0), ("B", "C", 0.2, 50.0))
    relations = [Relation(*ends, co=share, samples=samples) for *ends, share, samples in rows]
    costs = scenario_of(cells, relations).problem.pairs.co
    assert costs / costs[0] == pytest.approx([1, 9 / 500, 10 / 500])


@pytest.mark.parametrize("limits", [{}, {"scope": "violations"}, {"trust_estimate": True}])
@pytest.mark.parametrize("near", [1, 5])
def test_the_estimate_guides_a_cell_that_a_plain_table_leaves_out(limits, near):
    own = [{"channels": (channel,), "locked": channel != 9} for channel in (9, near, 6 - near)]
    cells = in_a_row(*own)
    cells[2].lon = 8.2
    table = [Relation("B", "C", co=3.0)]
    plan, found = solved(cells, table, channels="1,5", neighbours="listed", **limits)
    assert (plan["A"].channels, found["cost"]) == ((6 - near,), 0)


def test_a_plain_table_has_its_before_and_after_too():
    cells = [Cell.of(name, channels=(5,)) for name in "AB"]
    audit = make_plan(scenario_of(cells, [Relation("A", "B", co=3.0)], channels="1-9"))["audit"]
    assert audit["source_changes"] == [{"source": "measured", "before": 3, "after": 0}]
