"""Where only estimates exist, a run says why it changes little, and trusts them only if asked."""

import re
from itertools import pairwise

import pytest

from planner.models import Run, Study
from planner.services.jobs.worker import work_off
from tests.pages.conftest import QUICKLY
from tests.pages.live_networks import data_of, gsm_rows, measurements

WHY = "an estimate is no reason to change a cell"


def start(client, network, query="", **fields):
    client.post(f"/networks/{network.pk}/runs/new/{query}", QUICKLY | fields)
    return Run.objects.latest("pk")


def ticked(page):
    """The chosen wish, and "trust" if the estimate is trusted."""
    wish = re.findall(r'name="wish" value="(\w+)" checked', page)
    return wish + re.findall(r'name="(trust)_estimate"[^>]* checked', page)


@pytest.fixture
def measured(make_network):
    rows = gsm_rows()
    chain = [{"cell": one["cell"], "neighbour": other["cell"]} for one, other in pairwise(rows)]
    return make_network(data_of(rows, measurements(rows), chain))


@pytest.fixture
def unplanned(make_network):
    places = ("cell", "site", "lat", "lon", "azimuth")
    return make_network(data_of([{name: row[name] for name in places} for row in gsm_rows()]))


@pytest.mark.parametrize("form", ["runs/new/", "studies/new/?kind=retunes"])
def test_the_offer_is_made_only_where_estimates_hold_a_run_back(
    client, estimated, measured, unplanned, form
):
    def offers(network):
        page = client.get(f"/networks/{network.pk}/{form}").text
        return {words in page for words in (WHY, "Trust the estimate", "Add measurements")}

    assert [offers(each) for each in (estimated, measured, unplanned)] == [{True}, {False}, {False}]


@pytest.mark.parametrize(
    ("fields", "trusts"),
    [
        ({"wish": "improve"}, None),
        ({"wish": "improve", "trust_estimate": "on"}, True),
        ({"wish": "mend", "trust_estimate": "on"}, None),
        ({"wish": "afresh"}, True),
        ({"wish": "afresh", "goal": "gain"}, None),
        ({}, None),
    ],
)
def test_a_run_trusts_the_estimate_only_by_choice(client, estimated, fields, trusts):
    assert start(client, estimated, **fields).options.get("trust_estimate") is trusts


def test_a_fresh_plan_has_no_rule_of_its_own_for_nothing(client, measured, unplanned):
    assert "trust_estimate" not in start(client, measured, wish="afresh").options
    assert "trust_estimate" not in start(client, unplanned).options


def test_going_on_keeps_the_trust_until_it_is_unticked(client, estimated, solve):
    query = f"?start={solve(estimated, trust_estimate=True, max_retunes=9).plan_id}"
    address = f"/networks/{estimated.pk}/runs/new/{query}"
    assert ticked(client.get(address).text) == ["improve", "trust"]
    assert ticked(client.post(address, {"only": '["S0-1"]', "review": 1}).text) == [
        "improve",
        "trust",
    ]
    assert start(client, estimated, query, wish="mend").options["trust_estimate"] is True
    assert start(client, estimated, query, wish="improve").options["trust_estimate"] is False


def test_going_on_from_a_run_without_a_cap_does_not_begin_to_trust(client, estimated, solve):
    page = client.get(f"/networks/{estimated.pk}/runs/new/?start={solve(estimated).plan_id}").text
    assert ticked(page) == ["improve"]
    assert 'name="max_retunes" value="100%"' in page


def test_a_run_and_a_study_that_changed_little_say_why(client, estimated, solve):
    assert client.get(f"/runs/{solve(estimated).pk}/findings.json").json()["html"].count(WHY) == 1

    client.post(f"/networks/{estimated.pk}/studies/new/?kind=retunes", {"caps": 5, "seconds": 0.1})
    work_off()
    study = Study.objects.get()
    assert client.get(f"/studies/{study.pk}/findings.json").json()["html"].count(WHY) == 1


def test_the_study_of_retunes_can_trust_the_estimate(client, estimated):
    fields = {"caps": 5, "trust_estimate": "on"}
    client.post(f"/networks/{estimated.pk}/studies/new/?kind=retunes", fields)
    assert Study.objects.get().options["trust_estimate"] is True


def test_rules_can_trust_the_estimate_for_every_run(client, estimated):
    address = f"/networks/{estimated.pk}/rules/"
    above = client.get(address).text.split('name="trust_estimate"')[0]
    assert above.count("<details") > above.count("</details>")

    client.post(address, {"preset": "gsm", "trust_estimate": "on"})
    assert ticked(client.get(address).text) == ["trust"]
    assert "Trust the estimate" not in client.get(f"/networks/{estimated.pk}/runs/new/").text
    report = client.get(f"/plans/{estimated.current_plan_id}/report/findings.json").json()["html"]
    assert "<dt>Trust the estimate</dt><dd>Yes</dd>" in report

    client.post(address, {"preset": "gsm"})
    estimated.refresh_from_db()
    assert estimated.rules == {"preset": "gsm"}
