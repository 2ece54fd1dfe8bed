"""COST 259 and .col files."""

import pytest

from planner.domain.cell import Cell
from planner.domain.network import Relation
from planner.formats.read.reading import Source, read_plan
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.scenario import prepare
from planner.planning.options import resolve_options
from tests.cast import channels_of, plan_of
from tests.formats.files import column, read, refusal, said, sources
from tests.shared_data import data_path

SCENARIO = """FORMAT { TYPE SCENARIO; VERSION 1; }
GENERAL_INFORMATION {
  SCENARIO_ID Synthetic; ANNOTATION |With # and CELLS { and ;
  inside|;
  SPECTRUM (5, 17); GLOBALLY_BLOCKED_CHANNELS 8 9;  # A lone | in a comment
  CO_SITE_SEPARATION 2; DEFAULT_CO_CELL_SEPARATION 3; HANDOVER_SEPARATION 2 1 2 1;
  MINIMAL_SIGNIFICANT_INTERFERENCE 1e-3;
}
CELLS {
  4 { A; 1; 2; LOC (3, 5); LBC 5 6; }
  9 { B; 1; 1; LOC(1,10); }
}
CELL_RELATIONS {
  4 9 { H 1; S 3; DA 0.5 0.75; }
  9 4 { DA 0.25; }
}
"""
ASSIGNMENT = "FORMAT {\nTYPE ASSIGNMENT;\n}\nCELLS {\n4 { ( 11, +) (7,+); }\n9 { (17, -); }\n}"


def test_a_scenario_brings_its_cells_relations_and_rules():
    data = read(SCENARIO)

    assert data.name == "Synthetic"
    assert data.cells == [
        Cell("4", "A", x=3, y=5, trx=2, blocked=(5, 6)),
        Cell("9", "B", x=1, y=10, trx=1),
    ]
    assert data.relations == [
        Relation("4", "9", True, 3, 0.5, 0.75),
        Relation("9", "4", co=0.25),
    ]
    rules = {"channels": "5-17", "blocked_channels": "8-9", "handover_separation": "2,1,2,1"}
    assert data.rules.items() >= (rules | {"min_interference": 0.001}).items()


@pytest.mark.parametrize(("limit", "is_said"), [(0.7, True), (0.75, False)])
def test_a_limit_on_interference_that_is_not_applied_is_stated(limit, is_said):
    text = SCENARIO.replace("CO_SITE", f"MAXIMAL_TOLERABLE_INTERFERENCE {limit}; CO_SITE")
    assert bool(said(read(text), "intolerable_interference")) == is_said


def test_an_assignment_is_a_plan_or_a_scenario_s_current_plan():
    assert channels_of(read_plan(*sources(ASSIGNMENT))) == {"4": [11, 7], "9": [17]}
    assert column(read(ASSIGNMENT, SCENARIO), "channels") == [(11, 7), (17,)]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("DA 0.25; }\n}", "DA 0.2", "a brace is missing"),
        ("9 4 {", "9 5 {", "row 15, column 'CELL_RELATIONS', value '9 5'"),
        ("DA 0.25", "DA nan", "not a number"),
        ("9 { B", "4 { B", "listed twice"),
        ("SPECTRUM (5, 17);", "", "SPECTRUM must be given"),
    ],
)
def test_a_damaged_scenario_is_refused_by_its_cause(old, new, cause):
    assert cause in refusal(SCENARIO.replace(old, new))


def with_carriers(first, second):
    return f"FORMAT {{ TYPE ASSIGNMENT; }}\nCELLS {{ 4 {{ {first} }} 9 {{ {second} }} }}"


def test_an_unchangeable_carrier_is_locked_and_a_dash_is_none():
    data = read(SCENARIO, with_carriers("(11, 0) (7, +);", "(-, +);"))

    assert column(data, "channels") == [(11, 7), ()]
    assert column(data, "locked_channels") == [(11,), ()]


@pytest.mark.parametrize("entry", ["", ";", "(-, +);"])
def test_an_empty_entry_leaves_its_cell_unassigned(entry):
    plan = read_plan(*sources(with_carriers("(11, +) (-, +);", entry)))
    assert channels_of(plan) == {"4": [11], "9": []}


@pytest.mark.parametrize("rating", ["DT", "UA", "UT"])
def test_any_rating_of_interference_is_read(rating):
    data = read(SCENARIO.replace("DA", rating))

    assert data.relations == read(SCENARIO).relations
    assert said(data, "interference_rating", rating=rating)


def test_a_demand_in_traffic_is_no_count_of_carriers():
    data = read(
        SCENARIO.replace("CO_SITE", "DEMAND_MODEL TRAFFIC; CO_SITE").replace("2; L", "2.5; L")
    )
    assert [(cell.trx, cell.erlangs) for cell in data.cells] == [(None, 2.5), (None, 1)]


@pytest.mark.parametrize(
    ("own", "site", "relation", "channels", "violations"),
    [
        ("", "B", "", (10, 12, 16), 1),
        ("CCS 2;", "B", "", (10, 12, 16), 0),
        ("CCS 5;", "B", "", (10, 14, 17), 1),
        ("", "B", "4 9 { H 1; }", (10, 16, 11), 1),
        ("", "B", "4 9 { H 0; }", (10, 16, 11), 0),
        ("", "B", "4 9 { H 1; S 1; } 9 4 { H 1; }", (10, 16, 11), 0),
        ("", "A", "", (10, 16, 11), 1),
        ("", "A", "4 9 { S 1; }", (10, 16, 11), 0),
        ("", "A", "4 9 { S 1; }", (10, 16, 10), 1),
    ],
)
def test_a_cell_s_or_pair_s_own_separation_replaces_the_default(
    own, site, relation, channels, violations
):
    cells = f"CELLS {{ 4 {{ A; 1; 2; {own} }} 9 {{ {site}; 1; 1; }} }}"
    scenario = f"{SCENARIO[: SCENARIO.rindex('CELLS {')]}{cells} CELL_RELATIONS {{ {relation} }}"
    data = read(scenario)
    plan = plan_of({"4": channels[:2], "9": channels[2:]})

    audit = audit_plan(prepare(data, resolve_options(data, {})), plan)

    assert len(audit["violation_list"]) == violations


def test_a_col_file_is_a_span_problem():
    data = read("c synthetic\np band 3 2\ne 1 1 5\ne 1 2 2\ne 2 3\nn 1 4\nn 2 3\n")

    assert column(data, "trx") == [4, 3, 1]
    assert [(r.cell, r.other, r.separation) for r in data.relations] == [
        ("1", "1", 5),
        ("1", "2", 2),
        ("2", "3", 1),
    ]
    assert data.rules["goal"] == "span"
    assert "row 2" in refusal("p band 2 1\ne 1 3 1\n")


def test_the_published_plans_of_a_real_network_give_each_cell_its_demand():
    demand = {c.name: c.trx for c in read(data_path("cost259/siemens1.scen").read_bytes()).cells}
    plans = sorted(data_path("cost259/siemens1").glob("*.ass"))

    assert plans
    for path in plans:
        plan = read_plan(Source(path.name, path.read_bytes()))
        assert {name: own.carriers for name, own in plan.items()} == demand
