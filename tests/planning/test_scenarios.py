"""From records and options to the rules that a plan is scored by."""

import pytest

from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.errors import InputError, OptionError
from planner.planning.audit.comparison import gain_histogram, retunes
from planner.planning.audit.inspection import cell_clashes, rank_channels
from planner.planning.audit.scoring import audit_plan
from planner.planning.options import clean_options, resolve_options
from planner.planning.regions import independent_parts
from planner.planning.solving import join_outcomes, make_plan
from tests.cast import channels_of, plan_of
from tests.planning.scenarios import figures, on_one_site, said, scenario_of


@pytest.mark.parametrize(
    ("one", "other", "violations"), [(1023, 0, 1), (1023, 1, 0), (124, 128, 0), (885, 955, 0)]
)
def test_distance_is_measured_in_frequency(one, other, violations):
    assert figures(on_one_site((one,), (other,)))["violations"] == violations


def test_different_bands_never_interfere():
    assert figures(on_one_site((124,), (128,)), site_separation=9)["violations"] == 0


def test_a_cell_stays_in_its_band_and_each_role_in_its_pool():
    cells = [Cell("low", "S", band="E-GSM900", trx=3), Cell.of("high", "S", channels=(600, 610))]
    scenario = scenario_of(
        cells, channels="1-9,1020-1023,512-520", bcch_channels="1020-1023", tch_channels="1-9"
    )
    plan = channels_of(make_plan(scenario)["plan"])
    assert 1020 <= plan["low"][0] <= 1023
    assert all(1 <= channel <= 9 for channel in plan["low"][1:])
    assert all(512 <= channel <= 520 for channel in plan["high"])


def test_cells_of_a_band_outside_the_spectrum_keep_their_channels():
    scenario = scenario_of(on_one_site((50,), (600, 610)), channels="1-9")
    outcome = make_plan(scenario)
    assert channels_of(outcome["plan"])["C1"] == [600, 610]
    assert outcome["audit"]["figures"]["violations"] == 0
    assert "band_outside_spectrum" in said(scenario.notes)
    with pytest.raises(InputError, match="stays in its band"):
        scenario_of(on_one_site((50,)), channels="512-520")


def test_blocked_channels_hold_everywhere_and_for_one_cell():
    cells = [Cell("A", trx=2, blocked=(1,)), Cell("B", trx=3)]
    plan = channels_of(
        make_plan(scenario_of(cells, channels="1-7", blocked_channels="2,3,5,6"))["plan"]
    )
    assert (sorted(plan["A"]), sorted(plan["B"])) == ([4, 7], [1, 4, 7])


def test_neighbour_separations_go_by_role_and_direction():
    relations, rule = [Relation("A", "B", neighbour=True)], {"handover_separation": "1,2,1,1"}
    bcch_beside_tch = [Cell.of("A", channels=(10, 20)), Cell.of("B", channels=(30, 11))]
    tch_beside_bcch = [Cell.of("A", channels=(20, 10)), Cell.of("B", channels=(11, 30))]
    assert figures(bcch_beside_tch, relations, **rule)["violations_by_rule"] == {"neighbour": 1}
    assert figures(tch_beside_bcch, relations, **rule)["violations"] == 0


def test_small_interference_counts_as_none_before_the_directions_are_added():
    cells = [Cell.of("A", channels=(1,)), Cell.of("B", channels=(1,))]
    relations = [Relation("A", "B", co=0.06), Relation("B", "A", co=0.25)]
    assert figures(cells, relations)["cost"] == pytest.approx(0.31)
    assert figures(cells, relations, min_interference=0.1)["cost"] == 0.25


def test_an_uploaded_matrix_takes_the_place_of_the_estimate():
    cells = [Cell.of(name, lat=50, lon=8 + n / 100, channels=(5,)) for n, name in enumerate("ABC")]
    matrix = [Relation("A", "B", co=7.0)]
    assert figures(cells)["interference_estimated"]
    listed, filled = figures(cells, matrix), figures(cells, matrix, interference="filled")
    assert (listed["cost"], listed["interference_estimated"]) == (7.0, False)
    assert filled["cost"] > 7.0
    assert filled["interference_estimated"]


@pytest.mark.parametrize(("radius", "violations"), [("0,0,1112", 0), ("0,0,1114", 1)])
def test_on_a_real_map_the_radius_is_in_metres_even_across_the_date_line(radius, violations):
    cells = [
        Cell.of("A", lat=0, lon=179.995, channels=(5,)),
        Cell.of("B", lat=0, lon=-179.995, channels=(5,)),
    ]
    assert figures(cells, preset="paper", radius=radius)["violations"] == violations


def test_the_count_is_trx_else_todays_else_the_demand_and_each_assumption_is_stated():
    cells = [
        Cell.of("stated", trx=1, channels=(1, 5), erlangs=30),
        Cell.of("today", channels=(1, 5, 9), erlangs=1),
        Cell("busy", erlangs=15),
        Cell("capped", erlangs=15, max_trx=3),
        Cell("unknown"),
    ]
    scenario = scenario_of(cells, channels="1-30")
    assert list(map(len, channels_of(make_plan(scenario)["plan"]).values())) == [1, 3, 4, 3, 2]
    assert said(scenario.notes)["count_by_traffic"]["count"] == 2
    assert said(scenario.notes)["count_by_default"] == {"count": 1, "carriers": 2}


def test_gain_adds_carriers_up_to_the_limit_and_takes_none_away():
    cells = [Cell.of("idle", channels=(1, 5, 9), erlangs=0.0), Cell("busy", erlangs=30, max_trx=4)]
    plan = channels_of(make_plan(scenario_of(cells, channels="1-30", goal="gain"))["plan"])
    assert list(map(len, plan.values())) == [3, 4]


@pytest.mark.parametrize(
    ("cells", "relations", "cause"),
    [
        (
            [Cell("A", trx=9)],
            [],
            "Cell A needs 25 channels for 9 carriers that lie 3 apart; 24 are",
        ),
        ([Cell(str(n), "X", trx=4) for n in range(4)], [], "Site X needs 31 channels"),
        (
            [Cell(name, trx=5) for name in "ABC"],
            [Relation(a, b, separation=2) for a, b in ("AB", "BC", "AC")],
            "Cells A, B, C are all tied to each other, and need 29 channels",
        ),
        (
            [Cell.of(name, "X", channels=(4,), locked=True) for name in "AB"],
            [],
            "Cells A and B clash, and both are locked.",
        ),
    ],
)
def test_rules_that_cannot_be_met_get_a_plan_its_violations_and_the_cause(cells, relations, cause):
    audit = make_plan(scenario_of(cells, relations, channels="1-24"))["audit"]
    assert len(audit["violation_list"]) == audit["figures"]["hard_violations"] > 0
    assert [text for text in audit["causes"] if text.startswith(cause)]


def test_one_crowded_area_is_named_once():
    ties = [Relation(a, b, separation=2) for a, b in ("AB", "BC", "AC", "AD", "BD")]
    cells = [Cell.of(name, trx=5, channels=(1, 4, 7, 10, 13)) for name in "ABCD"]
    audit = audit_plan(scenario_of(cells, ties, channels="1-24"), NetworkData(cells).current_plan())
    assert len(audit["causes"]) == 1


def test_no_cause_is_named_where_a_better_plan_exists():
    cells = on_one_site((1, 4), (1, 4))
    audit = audit_plan(scenario_of(cells, channels="1-7"), NetworkData(cells).current_plan())
    assert (audit["figures"]["violations"], audit["causes"]) == (2, [])


def two_towns():
    places = [(town * 10_000 + 17 * n, 9 * (n % 3)) for town in (0, 1) for n in range(9)]
    cells = [
        Cell(str(n), x=x, y=y, traffic_mean=20, traffic_sd=6) for n, (x, y) in enumerate(places)
    ]
    return scenario_of(cells, channels="1-30", radius="20,30,50", cluster_size=4)


def test_a_ranked_channel_changes_the_audit_by_what_its_entry_says():
    scenario = two_towns()
    plan = make_plan(scenario)["plan"]
    before = audit_plan(scenario, plan)
    ranking = rank_channels(scenario, plan, "4", 1)
    assert [c["cost_change"] for c in ranking] == sorted(c["cost_change"] for c in ranking)
    for choice in ranking:
        bcch, _, *rest = plan["4"].channels
        changed = plan | plan_of({"4": [bcch, choice["channel"], *rest]})
        after = audit_plan(scenario, changed)["figures"]
        assert after["cost"] - before["figures"]["cost"] == pytest.approx(choice["cost_change"])
        assert after["violations"] - before["figures"]["violations"] == choice["violations_change"]
    clashes = cell_clashes(scenario, plan, "4")
    assert len(clashes) == before["by_cell"]["violations"][4] > 0
    assert {clash["cell"] for clash in clashes} == {"4"}
    assert sum(before["by_cell"]["interference"]) == before["figures"]["interference"]


def test_parts_that_are_planned_apart_join_into_one_outcome():
    scenario = two_towns()
    parts = independent_parts(scenario, 4)
    assert sorted(map(len, parts)) == [9, 9]
    outcomes = [make_plan(scenario, only=part) for part in parts]
    joined = join_outcomes(scenario, parts, outcomes)
    assert joined["audit"]["figures"]["hard_violations"] == 0
    assert joined["stages"][-1]["cost"] == pytest.approx(joined["audit"]["figures"]["cost"])
    assert joined["stages"][-1]["cost"] == pytest.approx(
        make_plan(scenario)["stages"][-1]["cost"], rel=0.1
    )
    assert set(joined["clusters"]["rank"]) == set(range(1, joined["clusters"]["count"] + 1))


def test_retunes_and_the_histogram_count_what_changes():
    before, after = {"A": [1, 5], "B": [2], "C": [3, 9]}, {"A": [1, 5], "B": [2, 8], "C": [3]}
    assert [(row.cell, row.changed) for row in retunes(plan_of(before), plan_of(after))] == [
        ("B", 1),
        ("C", 0),
    ]
    counts = [{name: len(own) for name, own in plan.items()} for plan in (before, after)]
    assert gain_histogram(*counts) == {-1: 1, 0: 1, 1: 1}


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("seconds", "nan"), ("seconds", -1), ("seconds", 1e9), ("steps", 1.5), ("alpha", "inf"),
        ("radius", "50,30,20"), ("radius", "20,30"), ("radius", "-20,30,50"), ("channels", "9-1"),
        ("channels", "1-99999999"), ("channels", ","), ("goal", "fast"), ("speed", 1),
    ],
)  # fmt: skip
def test_a_bad_option_is_refused_by_name(name, value):
    with pytest.raises(OptionError) as refusal:
        clean_options({name: value, "seed": 3})
    assert list(refusal.value.messages) == [name]


def test_later_options_override_the_files_rules_and_the_preset():
    data = NetworkData([Cell("A")], rules={"handover_separation": "2 1 2 1", "alpha": 5})
    options = resolve_options(data, {"preset": "paper"}, {"neighbour_separation": 2})
    assert (options.alpha, options.cell_separation, options.handover_separation) == (5, 7, None)


def test_too_many_relations_are_refused():
    cells = [Cell(str(n), "one", x=n % 100, y=n // 100) for n in range(6000)]
    with pytest.raises(InputError, match="Site one alone has 6,000 cells"):
        scenario_of(cells, neighbours="listed", interference="listed")
    with pytest.raises(InputError, match="radius of 900"):
        scenario_of(cells, preset="paper", radius="1,2,900")
