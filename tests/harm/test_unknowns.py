"""What is unknown stays as it is, and what is on air counts though it is not planned."""

from dataclasses import replace

import pytest

from planner.domain.assignment import Assignment
from planner.domain.cell import EXTERNAL, OFF, PLANNED, Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.audit.scoring import audit_plan
from planner.planning.solving import make_plan
from planner.services.networks.stations import delete_station, save_station
from tests.harm.networks import changed
from tests.planning.scenarios import figures, neighbours, on_one_site, scenario_of, solved


@pytest.mark.parametrize("seed", range(1, 6))
@pytest.mark.parametrize("order", [1, -1])
def test_with_nothing_known_of_who_is_near_a_tch_moves_before_a_bcch(seed, order):
    cells = on_one_site((10, 30), (20, 10), (40, 11))[::order]
    _, found = solved(cells, channels="1-50", seed=seed)
    assert (found["violations"], found["retunes"], found["bcch_changes"]) == (0, 2, 0)


def test_a_bcch_moves_where_no_tch_can():
    cells = on_one_site((10, 30), (20, 10))
    cells[1].locked_channels = (10,)
    _, found = solved(cells, channels="1-50")
    assert (found["violations"], found["retunes"], found["bcch_changes"]) == (0, 1, 1)


def test_a_live_cell_gets_no_ncc_or_bsic_that_it_lacks_unless_a_pool_is_given():
    cells = [
        Cell.of("A", channels=(1,), ncc=2, bcc=1),
        Cell.of("B", channels=(5,), bcc=3),
        Cell.of("C", channels=(9,)),
    ]
    assert not changed(cells, solved(cells, neighbours("AB", "BC"))[0])
    plan, _ = solved(cells, neighbours("AB", "BC"), ncc="2")
    assert [own.ncc for own in plan.values()] == [2, 2, 2]


def test_a_new_cell_takes_the_ncc_of_the_cells_around_it():
    live = [
        Cell.of(f"W{n}", lat=50, lon=8 + n / 50, channels=(n + 1,), ncc=1, bcc=n) for n in range(3)
    ]
    live.append(Cell.of("E", lat=50, lon=9, channels=(9,), ncc=5, bcc=0))
    new = [
        Cell.of(name, lat=50, lon=lon, trx=1, status=PLANNED)
        for name, lon in (("w", 7.99), ("e", 9.01))
    ]
    plan, _ = solved(live + new, channels="1-20")
    assert (plan["w"].ncc, plan["e"].ncc) == (1, 5)


def test_a_bcch_moves_before_an_ncc_does_unless_a_pool_is_given():
    cells = [Cell.of(f"C{n}", channels=(1,), ncc=1, bcc=n % 8) for n in range(9)]
    cells.append(Cell.of("Hub", channels=(9,), ncc=5, bcc=0))
    relations = neighbours(*(("Hub", f"C{n}") for n in range(9)))
    plan, found = solved(cells, relations, channels="1-9")
    assert (found["violations"], found["retunes"]) == (0, 1)
    assert [own.ncc for own in plan.values()] == [1] * 9 + [5]
    _, found = solved(cells, relations, channels="1-9", ncc="1,5")
    assert (found["violations"], found["retunes"], found["bsic_changes"]) == (0, 0, 1)


def synthesised(name, bcch, ma):
    return Cell.of(name, "S", channels=(bcch,), hopping="synthesised", ma=ma, trx=3)


def test_a_changed_list_keeps_unknown_settings_where_nothing_can_collide():
    cells = [synthesised("A", 1, (20, 22, 24, 26))]
    plan, found = solved(cells, channels="1-40", blocked_channels="22")
    assert (found["violations"], 22 in plan["A"].ma) == (0, False)
    assert (plan["A"].hsn, plan["A"].maios) == (None, ())


def test_a_cell_that_gets_another_trx_on_its_list_gets_settings():
    cell = replace(synthesised("A", 1, (20, 22, 24, 26)), trx=4)
    cell.set("maios", (0, 1))
    plan, found = solved([cell], channels="1-40")
    assert (found["violations"], len(plan["A"].maios)) == (0, 3)


def test_trxs_on_an_unknown_list_are_left_alone():
    cells = [synthesised("A", 1, ())]
    assert figures(cells)["violations"] == 0
    assert not changed(cells, solved(cells, channels="1-40")[0])


def test_an_external_cell_breaks_no_rule_of_ours_and_lends_no_spectrum():
    cells = [
        Cell.of("A", channels=(1,), ncc=1, bcc=1),
        Cell.of("B", channels=(1,), ncc=1, bcc=2),
        Cell.of("X", channels=(50,), ncc=7, bcc=1, status=EXTERNAL, trx=4),
    ]
    relations = neighbours("AB", "AX")
    found = figures(cells, relations)
    assert found["violations_by_rule"] == {"neighbour": 1}
    assert (found["cells"], found["carriers"], found["external_cells"]) == (2, 2, 1)
    assert not changed(cells, solved(cells, relations)[0])
    plan, found = solved(cells, relations, channels="1,50", trust_estimate=True)
    assert (plan["B"].channels, plan["X"], found["violations"]) == ((50,), cells[2].assignment, 0)


def test_an_external_cell_keeps_a_pci_outside_our_range():
    cells = [
        Cell.of("A", pci=1),
        Cell.of("X", pci=500, status=EXTERNAL),
        Cell.of("Y", pci=1, status=EXTERNAL),
    ]
    plan, found = solved(cells, neighbours("AX", "AY"), pcis="0-99")
    assert (changed(cells, plan), found["violations"]) == ({"A"}, 0)


def test_no_neighbour_moves_onto_a_second_hopping_list():
    cells = [
        Cell.of("A", channels=(1,), unplanned_channels=(20, 22)),
        Cell.of("B", channels=(9, 22, 30)),
    ]
    plan, found = solved(cells, neighbours("AB"), channels="1,9,20,22,40")
    assert (plan["B"].channels, found["violations"]) == ((9, 22, 40), 0)


def test_a_bcch_stays_on_a_full_measurement_list():
    cells = [Cell.of("A", channels=(9,), bcch_choices=(3, 9))]
    assert solved(cells, channels="1-30", blocked_channels="9")[0]["A"].channels == (3,)


def with_repeaters():
    return [
        Cell.of("D", channels=(10, 20, 30), ncc=1, bcc=1),
        Cell.of("R", channels=(10, 20, 30), ncc=1, bcc=1, donor="D"),
        Cell.of("Part", channels=(10, 30), donor="R"),
        Cell.of("X", channels=(30,), ncc=1, bcc=2, locked=True),
    ]


def test_a_repeaters_relations_are_its_donors_and_it_follows_in_every_checkpoint():
    scenario = scenario_of(
        with_repeaters(), neighbours(("Part", "X"), "DR"), channels="10,20,30,40"
    )
    seen = []
    outcome = make_plan(scenario, monitor=lambda news: seen.append(news.plan))
    plan, found = outcome["plan"], outcome["audit"]["figures"]
    assert [plan[name].channels for name in ("D", "R", "Part")] == [
        (10, 20, 40),
        (10, 20, 40),
        (10, 40),
    ]
    assert (found["violations"], found["retunes"], found["repeaters"]) == (0, 1, 2)
    assert "off_cells" not in found
    for checkpoint in filter(None, seen):
        assert (
            "donor"
            not in audit_plan(scenario, scenario.from_solver(checkpoint))["figures"][
                "violations_by_rule"
            ]
        )


def test_a_plan_that_parts_a_repeater_from_its_donor_has_a_violation():
    cells = with_repeaters()
    plan = NetworkData(cells).current_plan() | {"R": Assignment((10, 20, 40), 1, 1)}
    audit = audit_plan(scenario_of(cells, channels="1-40"), plan)
    assert [(own["rule"], own["cell"], own["other"]) for own in audit["violation_list"]] == [
        ("donor", "R", "D")
    ]
    assert audit["figures"]["hard_violations"] == 1


def test_a_repeaters_lock_holds_its_donor_and_one_whose_donor_is_off_is_planned():
    cells, relations = with_repeaters(), neighbours("RX")
    cells[1].locked = True
    assert not changed(cells, solved(cells, relations, channels="1-40")[0])
    cells[0].status, cells[1].locked = OFF, False
    assert changed(cells, solved(cells, relations, channels="1-40")[0]) == {"R", "Part"}


def test_a_repeater_follows_the_renaming_and_deletion_of_its_donor(make_network):
    network = make_network(NetworkData(with_repeaters(), [Relation("D", "X", True)]))
    save_station(
        network=network, station=network.stations.get(name="D"), values={"name": "E"}, user=None
    )
    assert network.stations.get(name="R").donor == "E"
    delete_station(station=network.stations.get(name="E"), user=None)
    assert network.stations.get(name="R").donor == ""
