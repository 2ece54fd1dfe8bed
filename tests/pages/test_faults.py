"""Violations by harm, suspicions apart from them, and cells that are not planned here."""

import re
from importlib import import_module

import pytest

from planner.models import Run
from planner.services.networks import networks
from tests.pages.live_networks import data_of, gsm_rows, lte_rows, with_others


def findings(client, path):
    return client.get(f"{path}/findings.json").json()


def test_the_most_harmful_kind_stands_first_though_it_is_the_rarest(client, estimated):
    networks.change_rules(network=estimated, changes={"cell_separation": 3})
    found = findings(client, f"/networks/{estimated.pk}")
    kinds = re.findall(r'data-kind="(\w+)" data-among="violations"', found["html"])
    assert (kinds[0], kinds[-1]) == ("site_shared", "cell")
    assert found["plan"]["cells_by_kind"]["violations"]["site_shared"] == {
        "total": 1,
        "listed": [["S0-1", "S0-2", None]],
    }


@pytest.mark.parametrize("rows", [gsm_rows, lte_rows])
def test_every_page_keeps_suspicions_apart(client, make_network, solve, rows):
    network = make_network(data_of(rows()))
    run = solve(network, max_retunes=1)  # More changes could clear every suspicion.
    pages = (f"/networks/{network.pk}", f"/runs/{run.pk}", f"/plans/{run.plan_id}")
    for path in (*pages, f"/plans/{network.current_plan_id}/report"):
        html = findings(client, path)["html"]
        assert 'data-figure="suspicions"' in html
        assert "only estimated to be neighbours. It breaks no rule" in html


def test_a_card_lists_as_many_suspicions_as_the_map_counts(client, estimated):
    counts = findings(client, f"/networks/{estimated.pk}")["plan"]["by_cell"]["suspicions"]
    cell = gsm_rows()[counts.index(max(counts))]["cell"]
    card = client.get(f"/networks/{estimated.pk}/clashes.json", {"cell": cell}).json()
    assert len(card["suspicions"]) == max(counts) > 0
    assert {clash["cell"] for clash in card["suspicions"]} == {cell}
    assert not any("If the estimate" in clash["text"] for clash in card["results"])


def test_a_run_of_an_earlier_release_lists_its_violations_by_rule(client, estimated, solve):
    run = solve(estimated, max_retunes=0)
    audit = run.outcome["audit"]
    for key in ("violation_kinds", "suspicion_kinds", "suspicion_list"):
        del audit[key]
    del audit["figures"]["suspicions"], audit["figures"]["interference_by_source"]
    del audit["by_cell"]["suspicions"]
    for clash in audit["violation_list"]:
        del clash["kind"]
    import_module("planner.migrations.0008_one_stored_format").upgrade_audit(audit, run, plan=())
    Run.objects.filter(pk=run.pk).update(outcome=run.outcome)

    found = findings(client, f"/runs/{run.pk}")
    assert ">On a site</button>" in found["html"]
    assert "Suspicions" not in found["html"]
    assert len(found["plan"]["cells_by_kind"]["violations"]["site"]["listed"]) == 1


def test_an_external_cell_is_not_counted_as_one_of_the_network(client, make_network):
    network = make_network(data_of(with_others(gsm_rows())))
    path = f"/networks/{network.pk}"
    assert 'data-value="73">73<' in client.get("/").text
    assert "73 cells and 1 external cell" in client.get(f"{path}/stations/").text
    html = findings(client, path)["html"]
    for words in ("in 72 cells", ">1 external cell<", ">1 repeater<"):
        assert words in html
    assert client.get(f"{path}/cells.json").json()["repeats"][-2:] == [None, "S8-1"]


def test_the_station_form_folds_the_donor_away_unless_a_cell_has_one(client, make_network):
    def is_folded(rows):
        page = client.get(f"/networks/{make_network(data_of(rows)).pk}/stations/new/").text
        above = page.split('name="donor"')[0]
        return above.count("<details") > above.count("</details>")

    assert [is_folded(gsm_rows()), is_folded(with_others(gsm_rows()))] == [True, False]


def test_a_network_that_needs_none_of_this_sees_none_of_it(client, network):
    path = f"/networks/{network.pk}"
    pages = [
        findings(client, path)["html"],
        *(client.get(f"{path}/{tab}/").text for tab in ("stations", "rules")),
    ]
    assert not re.search("suspic|external|repeater|>learnt", " ".join(pages), re.IGNORECASE)
