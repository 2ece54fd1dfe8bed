import math

import pytest

from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.errors import InputError, OptionError
from planner.services.networks import locks, networks, relations, stations
from planner.services.plans import plans
from tests.cast import channels_of, six_cells


def edit(network, cell, **values):
    station = network.stations.get(name=cell)
    return stations.save_station(network=network, station=station, values=values, user=None)


def test_a_new_station_with_channels_joins_a_new_current_plan(network, owner):
    before = network.current_plan
    values = {"name": " C1 ", "lat": 25.0, "lon": 121.3, "channels": [7, 2]}

    stations.save_station(network=network, values=values, user=owner)

    assert networks.load_data(network).cells[-1] == Cell.of(
        "C1", lat=25.0, lon=121.3, channels=(7, 2)
    )
    assert (network.cell_count, network.current_plan.carrier_count) == (7, 14)
    assert channels_of(plans.load_plan(before)) == channels_of(six_cells().current_plan())


def test_an_edit_that_leaves_the_channels_makes_no_plan(network):
    edit(network, "A1", erlangs=9.5, channels=[1, 13])

    assert networks.load_data(network).cells[0].erlangs == 9.5
    assert network.plans.count() == 1


def test_a_renamed_station_keeps_its_channels_and_relations(network):
    edit(network, "B1", name="West")

    data = networks.load_data(network)
    assert channels_of(data.current_plan())["West"] == [1, 19]
    assert "B1" not in data.current_plan()
    assert data.relations[0][:2] == ("A1", "West")


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"name": "A2"}, "name"),
        ({"name": " "}, "name"),
        ({"lat": 91}, "lat"),
        ({"lat": None}, "lat"),
        ({"erlangs": math.nan}, "erlangs"),
        ({"erlangs": math.inf}, "erlangs"),
        ({"x": 1, "y": 2}, "x"),
        ({"trx": 4, "max_trx": 3}, "max_trx"),
        ({"channels": [4, 4]}, "channels"),
        ({"blocked": [-1]}, "blocked"),
        ({"band": "LTE"}, "band"),
    ],
)
def test_a_bad_value_is_refused_by_its_field(network, values, field):
    with pytest.raises(OptionError) as refusal:
        edit(network, "A1", **values)

    assert list(refusal.value.messages) == [field]
    assert networks.load_data(network).cells == six_cells().cells


def test_deleting_a_station_takes_its_relations(network):
    stations.delete_station(station=network.stations.get(name="B1"), user=None)

    data = networks.load_data(network)
    assert [relation[:2] for relation in data.relations] == [("A2", "B3")]
    assert (network.cell_count, network.relation_count, network.current_plan.cell_count) == (
        5,
        1,
        5,
    )


def test_the_last_station_stays(make_network):
    network = make_network(NetworkData([Cell("only")]))

    with pytest.raises(InputError, match="last station"):
        stations.delete_station(station=network.stations.get(), user=None)


def test_thousands_of_cells_lock_at_once(make_network):
    names = [str(number) for number in range(2000)]
    network = make_network(NetworkData([Cell(name) for name in names]))
    locks.set_locked(network=network, cells=["5"], locked=True)

    assert locks.set_locked(network=network, cells=names[1:], locked=True) == 1998
    assert network.stations.get(locked=False).name == "0"


def test_one_unknown_name_locks_nothing(network):
    with pytest.raises(InputError, match="Z9"):
        locks.set_locked(network=network, cells=["A1", "Z9"], locked=True)

    assert not network.stations.filter(locked=True).exists()


def test_a_relation_needs_cells_of_its_network(network):
    with pytest.raises(OptionError, match=r"^other: .*Z9"):
        relations.save_relation(network=network, values={"cell": "A1", "other": "Z9"})

    network.refresh_from_db()
    assert network.relation_count == network.relations.count() == 2
