"""Rules come from what nearly all cells of the live plan do."""

from dataclasses import replace
from itertools import permutations

import pytest

from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.models import Network
from planner.services.networks.networks import load_data, replace_data
from planner.services.networks.scenarios import audit_for, options_for, pools_for
from planner.services.runs.inputs import run_options
from planner.services.runs.runs import start_run
from tests.harm.networks import drawn, learnt, measured, sites
from tests.planning.scenarios import audit_of, figures, solved

WHOLE = range(1, 41)
DUMMY = Cell.of("Dummy", "Lab", channels=(85, 88))


def adjacent_on_sites():
    return drawn(0, range(1, 13), range(20, 32), apart=1)


@pytest.mark.parametrize("seed", range(20))
def test_a_plan_with_the_usual_rules_and_no_pools_teaches_nothing(seed):
    assert learnt(drawn(seed, WHOLE, WHOLE)) == {}


def test_a_small_network_teaches_nothing():
    assert learnt([*adjacent_on_sites()[:27], DUMMY]) == {}


@pytest.mark.parametrize("count", [15, 40, 200])
@pytest.mark.parametrize(
    ("bcchs", "tchs", "written"),
    [
        (range(1, 13), range(20, 32), ("1-12", "20-31")),
        (range(1, 20, 4), range(3, 22, 4), ("1,5,9,13,17", "3,7,11,15,19")),
    ],
)
def test_pools_are_learnt_in_blocks_or_interleaved(bcchs, tchs, written, count):
    found = learnt(drawn(1, bcchs, tchs, count=count))
    assert (found["bcch_channels"], found["tch_channels"]) == written


def test_a_pool_is_learnt_for_one_role_where_the_other_goes_anywhere():
    found = learnt(drawn(2, range(1, 13), range(1, 31), count=150))
    assert (found.get("bcch_channels"), found.get("tch_channels")) == ("1-12", None)


def test_a_bcch_outside_its_pool_stays_and_is_no_licence():
    cells = drawn(3, range(1, 13), range(20, 32))
    cells.append(Cell.of("Odd", "Lab", channels=(25,)))
    assert figures(cells)["violations"] == 0
    plan, found = solved(cells, measured(cells[:-1], cells[:-1]))
    assert found["bcch_changes"] > 10
    assert plan.pop("Odd").channels == (25,)
    assert all(own.channels[0] <= 12 < own.channels[1] for own in plan.values())


def test_new_spectrum_is_open_to_tchs_and_a_given_pool_overrides_a_learnt_one():
    cells = drawn(3, range(1, 13), range(20, 32))
    relations = measured(cells, cells)
    plan, _ = solved(cells, relations, channels="1-12,20-31,50-60")
    assert max(own.channels[0] for own in plan.values()) <= 12
    assert max(own.channels[1] for own in plan.values()) >= 50
    plan, found = solved(cells, relations, channels="1-60", bcch_channels="40-60")
    assert (min(own.channels[0] for own in plan.values()), found["violations"]) == (40, 0)


def test_a_learnt_pool_gives_way_when_most_of_it_is_taken_away():
    cells = drawn(3, range(1, 13), range(20, 32))
    _, found = solved(cells, channels="10-40", steps=200_000)
    assert found["violations"] == 0

    def given_up(**rules):
        notes = audit_of(cells, **rules)["notes"]
        return [note.option for note in notes if note.code.endswith("_given_up")]

    assert given_up(channels="10-40") == ["bcch_channels"]
    assert given_up(channels="3-40") == []


def test_a_rule_of_another_technology_is_said_to_have_no_effect():
    def idle(cells, **rules):
        notes = audit_of(cells, **rules)["notes"]
        return [note.option for note in notes if note.code == "rule_of_other_technology"]

    gsm, lte = [Cell.of("A", channels=(1,))], [Cell.of("A", pci=1)]
    assert idle(gsm, channels="1-9", pcis="0-9") == ["pcis"]
    assert idle(lte, channels="1-9", pcis="0-9") == ["channels"]
    assert idle(gsm) == idle(lte) == []


def test_a_stray_channel_is_no_violation_unless_it_is_blocked():
    cells = [*drawn(4, range(1, 21), range(1, 21)), DUMMY]
    assert learnt(cells) == {"channels": "1-20"}
    assert figures(cells)["violations"] == 0
    assert figures(cells, blocked_channels="88")["violations_by_rule"] == {"channel": 1}
    use = {own["channel"]: own["in_spectrum"] for own in audit_of(cells)["channel_use"]}
    assert (use[20], use[85]) == (True, False)


def test_a_thinly_used_part_of_the_spectrum_is_no_stray():
    cells = sites(lambda site, k: (1 + 2 * k, 30 + site) if k == 0 else (1 + 2 * k,))
    assert "channels" not in learnt(cells)


def test_a_few_sites_with_adjacent_channels_are_faults():
    cells = sites(lambda site, k: (1 + k * (1 if site < 3 else 2),))
    assert "site_separation" not in learnt(cells)
    assert figures(cells)["violations"] == 6


def test_separations_are_learnt_closer_or_wider_but_a_pattern_is_no_rule():
    assert learnt(sites(lambda site, k: (1 + 10 * k, 3 + 10 * k)))["cell_separation"] == 2
    assert learnt(drawn(5, WHOLE, WHOLE, apart=3))["site_separation"] == 3
    pattern = sites(lambda site, k: (1 + site % 4 + 4 * k, 13 + site % 4 + 4 * k))
    assert not {"cell_separation", "site_separation"} & learnt(pattern).keys()


def test_neighbours_that_never_have_adjacent_bcchs_go_on_so():
    cells = drawn(6, range(1, 13), range(20, 32))
    relations = [
        Relation(one.name, other.name, neighbour=True)
        for one, other in permutations(cells[:60], 2)
        if abs(one.channels[0] - other.channels[0]) > 1 and one.channels[1] != other.channels[1]
    ]
    assert learnt(cells, relations)["handover_separation"] == "2,1,1,1"
    assert "handover_separation" not in learnt(cells, relations, neighbour_separation=1)


def test_only_the_preset_gsm_learns_and_an_option_overrides():
    cells = adjacent_on_sites()
    assert learnt(cells)["site_separation"] == 1
    assert learnt(cells, preset="chung-li") == {}
    assert figures(cells, site_separation=2)["violations"] > 30 > figures(cells)["violations"]


def test_a_stored_network_has_the_rules_that_its_files_have(make_network, api, owner):
    cells = [*adjacent_on_sites(), DUMMY]
    network = make_network(NetworkData(cells))
    assert audit_for(network)["figures"] == figures(cells)
    rules = api.get(f"/api/v1/networks/{network.pk}/rules/").json()
    assert {name: own["value"] for name, own in rules["learnt"].items()} == learnt(cells)
    assert "Dummy" in rules["learnt"]["channels"]["evidence"]
    assert (rules["effective"]["site_separation"], rules["offered"]) == (1, {})

    run = start_run(network=network, user=owner)
    Network.objects.update(learnt_rules={})
    run.refresh_from_db()
    assert run_options(run).site_separation == 1


def test_a_later_import_never_narrows_the_spectrum_nor_opens_a_stray_channel(make_network):
    network = make_network(NetworkData([*adjacent_on_sites(), DUMMY]))
    data = load_data(network)
    for cell in data.cells:
        cell.set("channels", [{31: 33, 85: 50, 88: 60}.get(n, n) for n in cell.channels])
    replace_data(network=network, data=replace(data, cells=data.cells[:-1]), user=None)
    assert pools_for(network)["channels"] == "1-12,20-31,33"


def test_a_network_stored_without_learnt_rules_keeps_its_own_until_it_accepts_them(
    make_network, api
):
    network = make_network(NetworkData(adjacent_on_sites()))
    Network.objects.update(learnt_rules=None)
    data = load_data(network)
    data.cells[0].set("channels", (data.cells[0].channels[0],))
    replace_data(network=network, data=data, user=None)
    address = f"/api/v1/networks/{network.pk}"
    rules = api.get(f"{address}/rules/").json()
    assert (rules["effective"]["site_separation"], rules["learnt"]) == (2, {})
    assert rules["offered"]["site_separation"]["value"] == 1

    accepted = api.post(f"{address}/learn-rules/").json()
    assert (accepted["learnt"], accepted["offered"]) == (rules["offered"], {})
    network.refresh_from_db()
    assert options_for(network).site_separation == 1
    assert audit_for(network)["figures"]["violations"] == 0
