import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.models import Plan
from planner.services.plans.plans import load_plan
from tests.cast import six_cells


def test_rank_change_compare_adopt_and_go_back(api, network):
    first = f"/api/v1/plans/{network.current_plan_id}"
    ranking = api.get(f"{first}/ranking/?cell=B1&carrier=0").json()["results"]
    assert [choice["channel"] for choice in ranking if choice["current"]] == [1]

    made = api.post(f"{first}/change/", {"cell": "B1", "carrier": 0, "channel": 7}).json()
    second = f"/api/v1/plans/{made['id']}"
    assert (made["origin"], made["current"], made["run"]) == ("edit", False, None)
    assert api.get(f"{second}/assignments/?cell=B1").json()["results"][0]["channels"] == [7, 19]

    compared = api.get(f"{second}/compare/").json()
    assert (compared["gain_histogram"], compared["differences"]["violations"]) == ({"0": 6}, -1)
    assert (compared["retuned_cells"], compared["retuned_carriers"]) == (1, 1)
    assert api.get(f"{second}/changes.csv").text.splitlines()[1].startswith("B1,0,1,7,")

    assert api.post(f"{second}/adopt/").json()["current"]
    assert api.get(f"{second}/compare/").json()["retuned_cells"] == 0
    assert api.get(f"{second}/compare/?with={network.current_plan_id}").json()["retuned_cells"] == 1
    api.post(f"{first}/adopt/")
    history = api.get(f"/api/v1/networks/{network.pk}/history/").json()["results"]
    assert [step["plan_name"] for step in history] == [
        "Imported plan",
        "B1: 1 to 7",
        "Imported plan",
    ]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "ass"])
def test_a_downloaded_plan_imports_again(api, network, kind):
    content = api.get(f"/api/v1/plans/{network.current_plan_id}/plan.{kind}").content
    form = {"network": network.pk, "file": SimpleUploadedFile(f"theirs.{kind}", content)}

    made = api.post("/api/v1/plans/", form, format="multipart").json()

    assert (made["name"], made["current"]) == (f"theirs.{kind}", False)
    assert load_plan(Plan.objects.get(pk=made["id"])) == six_cells().current_plan()
    assert api.delete(f"/api/v1/plans/{made['id']}/").status_code == 204
