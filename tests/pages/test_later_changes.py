"""Pages of a network that has moved on: by a later edit, a refresh, or a new site."""

from planner.domain.cell import PLANNED, Cell
from planner.formats.read.reading import Source
from planner.services.imports.importing import import_now
from planner.services.networks import stations
from planner.services.plans import adoption, edits
from tests.cast import six_cells


def findings(client, path):
    return client.get(f"{path}/findings.json").json()


def mended(network):
    plan = network.current_plan
    return edits.change_carrier(plan=plan, cell="A1", carrier=0, channel=7, user=None)


def test_the_page_of_an_older_plan_shows_what_adopting_it_would_change(client, network):
    plan = mended(network)
    station = network.stations.get(name="A2")
    stations.save_station(network=network, station=station, values={"channels": [3, 23]}, user=None)
    plan.refresh_from_db()
    preview = adoption.preview_adoption(plan=plan)

    found = findings(client, f"/plans/{plan.pk}")

    columns = found["plan"]
    pairs = zip(columns["before"]["channels"], columns["assignments"]["channels"], strict=True)
    assert [new for old, new in pairs if old != new] == [[7, 13]]
    assert columns["figures"]["violations"] == preview["violations"] > 0
    assert "would keep the later changes to 1 cell" in found["html"]
    card = client.get(f"/plans/{plan.pk}/clashes.json", {"cell": "A2"}).json()
    assert [own["other"] for own in card["results"] if own["rule"]] == ["B3"]


def test_a_refresh_is_not_offered_as_work_to_hand_over(client, network, owner):
    path, export = f"/networks/{network.pk}", six_cells().cells
    adoption.adopt_plan(plan=mended(network), user=owner)
    assert ">Hand over</a>" in client.get(f"{path}/").text
    rows = (f"{cell.name},{' '.join(map(str, cell.channels))}" for cell in export)
    source = Source("export.csv", "\n".join(["cell,channels", *rows]).encode())
    network.refresh_from_db()

    import_now(user=owner, sources=[source], reading={}, network=network, mode="replace")

    network.refresh_from_db()
    for page in (f"{path}/", f"{path}/runs/new/"):
        assert "1 cell still waited for A1: 1 to 7" in client.get(page).text
    assert ">Hand over</a>" not in client.get(f"{path}/").text
    assert client.get(f"{path}/history/").text.count(">Hand over</a>") == 1
    assert "on air already" in client.get(f"/plans/{network.current_plan_id}/hand-over/").text


def test_a_new_site_casts_no_doubt_on_a_violation_between_listed_neighbours(client, make_network):
    data = six_cells()
    data.cells.append(Cell("N", lat=24.951, lon=121.225, status=PLANNED))
    path = f"/networks/{make_network(data, channels='1-24', trust_estimate=True).pk}"

    columns = findings(client, path)["plan"]

    assert columns["figures"]["neighbours_estimated"]
    assert columns["figures"]["certain_by_rule"] == {"neighbour": 1}
    assert 'value="add"' in client.get(f"{path}/runs/new/").text


def test_adding_cells_is_not_offered_where_none_is_new(client, network):
    assert 'value="add"' not in client.get(f"/networks/{network.pk}/runs/new/").text


def test_a_comparison_opens_with_the_older_plan_before(client, network):
    first, second = network.current_plan, mended(network)
    adoption.adopt_plan(plan=second, user=None)

    context = client.get(f"/networks/{network.pk}/compare/").context

    assert (context["before"], context["plan"]) == (first, second)
