"""The preview, Rules and the audit show what was learnt from the live plan, and why."""

import re

from django.core.files.uploadedfile import SimpleUploadedFile

from planner.models import Network
from planner.services.networks import networks, scenarios
from tests.browser.networks import as_csv
from tests.pages.live_networks import gsm_rows

EVIDENCE = "72 of 72 cells with several carriers have carriers only 2 channels apart."


def upload(client, rows, address="/api/v1/imports/"):
    return client.post(address, {"file": SimpleUploadedFile("cells.csv", as_csv(rows))}).json()


def learnt_in(upload):
    return {rule["option"]: rule["value"] for rule in upload["preview"]["learnt"]}


def forget_learnt_rules(network):
    """As an earlier release stored it."""
    Network.objects.filter(pk=network.pk).update(learnt_rules=None)
    network.refresh_from_db()


def test_a_preview_gives_each_learnt_rule_once_with_its_evidence(client):
    made = upload(client, gsm_rows())
    assert learnt_in(made)["cell_separation"] == 2
    assert client.get(f"/imports/{made['id']}/").text.count(EVIDENCE) == 1


def test_added_files_show_the_rules_that_will_hold(client, estimated):
    networks.change_rules(network=estimated, changes={"bcch_channels": "1-47"})
    rows = gsm_rows()
    for row in rows:
        bcch = int(row["channels"].split()[0])
        row["channels"] = f"{bcch} {bcch + 1}"
    made = upload(client, rows, f"/api/v1/networks/{estimated.pk}/imports/")
    assert "Within a cell: 1." in client.get(f"/imports/{made['id']}/").text

    client.post(f"/api/v1/imports/{made['id']}/confirm/")
    estimated.refresh_from_db()
    holding = {rule.option: rule.value for rule in scenarios.options_for(estimated).learnt}
    assert learnt_in(made) == holding
    assert "bcch_channels" not in holding
    assert made["preview"]["spectrum"] == scenarios.pools_for(estimated)["channels"]


def test_added_files_promise_no_rules_to_a_network_that_has_not_accepted_any(client, estimated):
    forget_learnt_rules(estimated)
    rows = gsm_rows()
    rows[1]["channels"] = "5 7"
    assert learnt_in(upload(client, rows, f"/api/v1/networks/{estimated.pk}/imports/")) == {}


def test_rules_show_a_learnt_rule_and_let_it_be_overridden(client, estimated):
    address = f"/networks/{estimated.pk}/rules/"
    page = client.get(address).text
    assert EVIDENCE in page
    assert re.search(r'name="cell_separation" placeholder="2"', page)
    assert "Overridden" not in page

    client.post(address, {"preset": "gsm", "cell_separation": "3"})
    estimated.refresh_from_db()
    assert estimated.rules == {"preset": "gsm", "cell_separation": 3}
    assert client.get(address).text.count("Overridden") == 1


def test_the_audit_offers_learnt_rules_and_only_an_editor_can_take_them(client, estimated, viewer):
    def audit():
        return client.get(f"/networks/{estimated.pk}/findings.json").json()["html"]

    assert "Use these rules" not in audit()
    forget_learnt_rules(estimated)
    assert EVIDENCE in audit()
    button = re.search(r'data-post="([^"]+)">Use these rules', audit())[1]

    estimated.shares.create(user=viewer, role="viewer")
    client.force_login(viewer)
    assert "data-post" not in audit()

    client.force_login(estimated.owner)
    client.post(button)
    assert "Use these rules" not in audit()
    assert "Too close within a cell" not in audit()
