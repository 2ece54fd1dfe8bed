"""Plans, locks, carrier counts and the spectrum, through renames, adoptions and going back."""

from dataclasses import replace

import pytest

from planner.domain.assignment import Assignment
from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.errors import InputError, OptionError
from planner.formats.read.reading import Source, read_network
from planner.services.jobs.worker import work_off
from planner.services.networks import locks, networks, scenarios, stations
from planner.services.plans import adoption, edits, plans
from planner.services.runs.runs import start_run
from tests.cast import channels_of, plan_of, six_cells

TODAY = channels_of(six_cells().current_plan())
QUICK = {"steps": 3000, "threads": 1}


def edit(network, cell, **values):
    station = cell and network.stations.get(name=cell)
    return stations.save_station(network=network, station=station, values=values, user=None)


def delete(network, cell):
    stations.delete_station(station=network.stations.get(name=cell), user=None)


def save(network, **channels):
    return plans.save_plan(network=network, assignments=plan_of(TODAY | channels), name="Other")


def adopt(plan):
    return adoption.adopt_plan(plan=plan, user=None)


def on_air(network):
    return channels_of(networks.load_data(network).current_plan())


def finished(run):
    work_off()
    run.refresh_from_db()
    run.network.refresh_from_db()
    return channels_of(scenarios.plan_today(run.network, run.plan))


def planned(network, **options):
    return finished(start_run(network=network, user=None, options=QUICK | options))


def test_an_earlier_plan_follows_cells_that_swapped_names(network):
    first = network.current_plan
    adopt(save(network, A1=[7, 20]))
    for old, new in (("A1", "spare"), ("B1", "A1"), ("spare", "B1")):
        edit(network, old, name=new)

    adopt(first)

    assert on_air(network) == TODAY | {"A1": TODAY["B1"], "B1": TODAY["A1"]}


def test_a_run_follows_a_cell_that_is_renamed_while_it_waits(network):
    start = save(network, A2=[7, 20])
    run = start_run(network=network, user=None, options=QUICK, start_plan=start, only=["B1"])
    edit(network, "A2", name="East")
    edit(network, None, name="A2", lat=25.0, lon=121.3)

    plan = finished(run)

    assert plan["East"] == [7, 20]
    assert "A2" not in plan


def test_a_deleted_cell_comes_back_in_earlier_plans_by_being_added_but_not_by_a_rename(network):
    first = network.current_plan
    delete(network, "A1")
    delete(network, "A2")
    edit(network, None, name="A1")
    edit(network, None, name="C1")
    edit(network, "C1", name="A2")
    assert on_air(network).keys() == TODAY.keys() - {"A1", "A2"}

    adopt(first)

    assert on_air(network) == {cell: own for cell, own in TODAY.items() if cell != "A2"}


@pytest.mark.parametrize("rules", [{}, {"bcch_channels": "1-12", "tch_channels": "13-40"}])
@pytest.mark.parametrize("has_plan", [True, False])
def test_no_adoption_or_deletion_changes_the_spectrum(make_network, rules, has_plan):
    cells = [c if has_plan else replace(c, assignment=Assignment()) for c in six_cells().cells]
    network = make_network(NetworkData(cells), **rules)
    spectrum = scenarios.scenario_for(network).spectrum

    adopt(save(network, B3=[1, 70]))
    delete(network, "A2")

    network.refresh_from_db()
    assert scenarios.scenario_for(network).spectrum == spectrum


def test_an_import_widens_the_spectrum_by_the_channels_that_it_brings(make_network):
    network = make_network(NetworkData([Cell.of("A", channels=(1, 5))]))
    edit(network, "A", channels=[1, 99])
    data = networks.load_data(network)
    data.cells.append(Cell.of("B", channels=(8,)))

    networks.replace_data(network=network, data=data, user=None)

    assert scenarios.scenario_for(network).spectrum == [1, 5, 8]


def test_a_lock_holds_the_plan_that_it_was_set_on(network):
    by_hand = edits.change_carrier(
        plan=network.current_plan, cell="B1", carrier=0, channel=7, user=None
    )

    locks.set_locked(network=network, cells=["B1"], locked=True, plan=by_hand)

    assert planned(network)["B1"] == [7, 19]
    assert on_air(network) == TODAY


def test_adoption_names_the_locked_cells_that_it_moves_and_their_locks_follow(network):
    other = save(network, A1=[7, 13], A2=[3, 20], A3=[5, 22], B2=[24, 21])
    locks.set_locked(network=network, cells=["A1", "B1"], locked=True, plan=network.current_plan)
    edit(network, "A2", locked_channels=[15])
    edit(network, "A3", locked_channels=[5])

    foretold = adoption.preview_adoption(plan=other)

    assert foretold["moved_locked_cells"] == ["A1", "A2"]
    del foretold["violations"], foretold["violations_before"], foretold["suspicions"]
    assert adopt(other) == foretold
    plan = planned(network)
    assert plan["A1"] == [7, 13]
    assert 20 in plan["A2"]


def test_adoption_updates_carrier_counts_and_going_back_restores_them(network):
    first = network.current_plan
    edit(network, "A1", trx=2)
    edit(network, "A2", trx=4)  # It waits for two more.
    edit(network, "A3", trx=4)

    effects = adopt(save(network, A1=[1, 13, 22], A2=[3, 15, 20]))

    assert [tuple(change.values()) for change in effects["carrier_counts"]] == [
        ("A1", 2, 3),
        ("A2", 4, 3),
    ]
    assert len(planned(network, channels="1-40")["A1"]) == 3
    adopt(first)
    assert list(network.stations.values_list("trx", flat=True)[:4]) == [2, 4, 4, None]


def test_what_an_import_accepted_never_stands_in_the_way_of_an_edit(make_network):
    odd = Cell.of("A", trx=77, max_trx=2, channels=(*range(1, 77), 5))
    network = make_network(NetworkData([odd]), numbering="plain")

    edit(network, "A", site="S", trx=77, channels=list(odd.channels))
    edit(network, "A", trx=78, max_trx=None)
    edits.change_carrier(plan=network.current_plan, cell="A", carrier=77, channel=99, user=None)

    assert network.stations.values_list("site", "trx").get() == ("S", 78)


def test_a_bsic_is_changed_by_hand_unless_it_is_locked(network):
    def assign(**values):
        plan = network.current_plan
        return edits.change_assignment(plan=plan, cell="A1", values=values, user=None)

    assert plans.load_plan(assign(ncc=2, bcc=0))["A1"] == Assignment((1, 13), 2, 0)
    with pytest.raises(OptionError, match="bcc"):
        assign(ncc=2, bcc=8)
    edit(network, "A1", locked_bsic=True)
    with pytest.raises(InputError, match="BSIC of cell A1 is locked"):
        assign(ncc=2, bcc=1)


def import_plan_file(network, text):
    data = read_network([Source("plan.csv", text.encode())], base=networks.load_data(network))
    networks.replace_data(network=network, data=data, user=None)


def test_a_locked_carrier_follows_the_channel_that_is_typed_over_it(network):
    edit(network, "A2", locked_channels=[15])
    edit(network, "A3", locked_channels=[5])

    edit(network, "A2", channels=[3, 19])
    edit(network, "A3", channels=[17, 5], locked_channels=[5, 17])

    assert planned(network)["A2"][1] == 19
    assert network.stations.get(name="A3").locked_channels == (5, 17)


def test_an_import_names_the_locks_that_it_overrides_and_they_follow_it(network):
    edit(network, "A1", locked=True)
    edit(network, "A2", locked_channels=[15])
    edit(network, "A3", locked_channels=[5])
    edit(network, "B2", ncc=1, bcc=1, locked_bsic=True)

    import_plan_file(
        network, "cell,channels,ncc,bcc\nA1,7 13,1,0\nA2,3 19,1,0\nA3,5 21,1,0\nB2,9 21,1,2\n"
    )

    assert network.notes[-1] == "An import changed the plan of locked cells: 3 cells (A1, A2, B2)."
    assert planned(network)["A2"][1] == 19
