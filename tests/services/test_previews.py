"""The preview of a change by hand, against the audit of the plan that the change makes."""

from dataclasses import replace

import pytest

from planner.domain.assignment import Assignment
from planner.domain.cell import PLANNED, Cell
from planner.errors import OptionError
from planner.services.networks import scenarios
from planner.services.plans import edits
from tests.cast import six_cells
from tests.pages.live_networks import data_of, lte_rows

SYNTHESISED = {"hopping": "synthesised"}


def change_in(figure, before, after):
    old, new = (scenarios.audit_for(plan.network, plan)["figures"] for plan in (before, after))
    return new.get(figure, 0) - old.get(figure, 0)


def with_new_cell(**values):
    data = six_cells()
    data.cells.append(Cell("N", site="N", lat=24.951, lon=121.225, **values))
    return data


@pytest.mark.parametrize(
    ("cell", "values"),
    [
        ("N", {"status": PLANNED, "trx": 1}),
        ("N", {"status": PLANNED, "trx": 2}),
        ("N", {"trx": 2}),
        ("A2", {"status": PLANNED, "trx": 1}),
    ],
)
def test_each_added_carrier_changes_the_violations_as_its_ranking_says(make_network, cell, values):
    network = make_network(with_new_cell(**values), channels="1-40")
    plan = network.current_plan
    for place in (0, -1, 0):  # The best choice, the worst, and one carrier too many.
        carrier = len(scenarios.plan_today(network, plan).get(cell, Assignment()).channels)
        choice = scenarios.ranking_for(network, plan, cell, carrier)[place]
        before, plan = (
            plan,
            edits.change_carrier(
                plan=plan, cell=cell, carrier=carrier, channel=choice["channel"], user=None
            ),
        )
        assert choice["violations_change"] == change_in("violations", before, plan)


def test_a_first_pci_mends_no_violation(make_network):
    rows = [row | {"status": ""} for row in lte_rows()[:6]]
    rows[5] |= {"pci": "", "status": "planned"}
    network = make_network(data_of(rows))

    best, *_ = scenarios.ranking_for(network, network.current_plan, rows[5]["cell"], 0)

    assert best["violations_change"] == 0


def test_a_cell_that_the_table_leaves_out_is_ranked_by_the_estimate(make_network):
    network = make_network(with_new_cell(status=PLANNED, trx=1), channels="1-24")
    plan = network.current_plan

    ranking = scenarios.ranking_for(network, plan, "N", 0)

    clean = [own["estimate_change"] for own in ranking if not own["violations_change"]]
    assert {own["cost_change"] for own in ranking} == {0}
    assert clean == sorted(clean)
    assert clean[0] < clean[-1]
    added = edits.change_carrier(plan=plan, cell="N", carrier=0, channel=7, user=None)
    counts = [
        scenarios.audit_for(network, own)["figures"]["unscored_cells"] for own in (plan, added)
    ]
    assert counts[1] == counts[0] + 1


@pytest.mark.parametrize(
    "values",
    [
        {"hopping": "baseband"},
        SYNTHESISED,
        SYNTHESISED | {"ma": [15, 19, 30], "hsn": 4, "maios": [0]},
        SYNTHESISED | {"ma": [1, 33, 36], "hsn": 4, "maios": [0, 1]},
        SYNTHESISED | {"channels": [7, 13], "ma": [33, 36], "hsn": 4, "maios": [0]},
    ],
)
def test_the_preview_of_hopping_is_what_the_audit_then_shows(make_network, values):
    plan = make_network(channels="1-40").current_plan

    own, effect = scenarios.preview_edit(plan, "A1", values)
    new = edits.change_assignment(plan=plan, cell="A1", values=values, user=None)

    assert own == scenarios.plan_today(plan.network, new)["A1"]
    for name in ("violations", "suspicions", "interference", "carriers"):
        assert effect[f"{name}_change"] == pytest.approx(change_in(name, plan, new)), name


@pytest.mark.parametrize(
    ("before", "values", "expected"),
    [
        (Assignment((1, 25, 13)), {}, ((1,), (13, 25), (0, 1))),
        (
            Assignment((1, 13, 25)),
            {"ma": [30, 40, 50], "maios": [0, 2]},
            ((1,), (30, 40, 50), (0, 2)),
        ),
        (Assignment((1, 13, 25, 606)), {}, ((1, 606), (13, 25), (0, 1))),
        (
            Assignment((1, 13, 25), hopping="baseband", ma=(1, 13, 25), maios=(0, 1, 2)),
            {},
            ((1,), (13, 25), (0, 1)),
        ),
        (
            Assignment((1, 13, 25)),
            {"channels": [1, 13], "ma": [30], "maios": [0]},
            ((1, 13), (30,), (0,)),
        ),
    ],
)
def test_a_switch_to_synthesised_hopping_keeps_the_number_of_carriers(
    network, before, values, expected
):
    after = edits.edited(network, before, SYNTHESISED | values)

    assert (after.channels, after.ma, after.maios) == expected
    assert after.carriers == before.carriers


def test_a_switch_from_baseband_keeps_what_is_given_unchanged(network):
    before = Assignment((1, 13, 25), hopping="baseband", ma=(13, 25), hsn=9, maios=(0, 1))
    before = replace(before, trx_ids=(4, 5, 6))
    same = {"ma": [13, 25], "hsn": 9, "maios": [0, 1]}

    after = edits.edited(network, before, SYNTHESISED | same | {"channels": [1]})

    assert after == replace(before, channels=(1,), hopping="synthesised")
    assert after.trx_ids == (4, 5, 6)


def test_a_baseband_list_has_only_the_cell_s_channels(network, api):
    station = network.stations.get(name="A1")
    foreign = {"hopping": "baseband", "ma": [13, 20, 21]}

    answers = [
        api.post(
            f"/api/v1/plans/{network.current_plan_id}/assign/", foreign | {"cell": "A1"}, "json"
        ),
        api.patch(f"/api/v1/stations/{station.pk}/", foreign, "json"),
    ]

    for answer in answers:
        assert answer.status_code == 400
        assert "no carrier on 20,21" in answer.json()["error"]["fields"]["ma"][0].replace("-", ",")
    hops = edits.edited(network, Assignment((1, 13)), {"hopping": "baseband", "ma": [1, 13]})
    with pytest.raises(OptionError, match=r"^ma: "):
        edits.edited(network, hops, {"ma": [1, 14]})
    assert network.plans.count() == 1
