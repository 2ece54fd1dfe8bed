"""What users stored with any release opens, whole, in this one."""

import gzip
import json
import re

import pytest

from tests.operations.driving import finish
from tests.releases.store import FOLDER, QUICK, answer, post, revisions_of
from tests.stack import Api

VERSIONS = sorted(path.stem for path in FOLDER.glob("*.json"))
PAGED = re.compile(r"^(networks|runs|plans|studies|imports)/\d+/$")


def known_part(now, then):
    """`now` without the fields that later releases added."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: known_part(value, then[key]) for key, value in now.items() if key in then}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return [known_part(*pair) for pair in zip(now, then, strict=True)]
    return now


def as_renamed_since(then):
    """`changed_carriers` is gone. In these runs of 1.0.0, which add no carrier, it is `retunes`."""
    if isinstance(then, list):
        return list(map(as_renamed_since, then))
    if not isinstance(then, dict):
        return then
    now = {key: as_renamed_since(value) for key, value in then.items()}
    if "changed_carriers" in now:
        now.setdefault("retunes", now.pop("changed_carriers"))
    return now


def test_every_release_is_kept():
    assert {"1.0.0", "2.0.0", "3.0.0"} <= set(VERSIONS)


@pytest.mark.parametrize("way", ["in place", "restored"])
@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_database_migrates_opens_and_goes_on_working(make_stack, version, way):
    stored = json.loads((FOLDER / f"{version}.json").read_text())
    database = gzip.decompress((FOLDER / f"{version}.sqlite3.gz").read_bytes())
    if way == "in place":
        stack = make_stack(DATABASE_URL="")
        (stack.folder / "data").mkdir()
        (stack.folder / "data/fcap.sqlite3").write_bytes(database)
    else:
        stack = make_stack()
        (stack.folder / "backup").write_bytes(database)
        stack.command("restore", stack.folder / "backup")
    token, session = stack.serve().shell(
        "from django.test import Client\n"
        f"user, client = User.objects.get(username={stored['user']!r}), Client()\n"
        "client.force_login(user)\n"
        "result = Token.objects.create(user=user).key, client.session.session_key"
    )
    api = Api(stack, token)

    if version == "2.0.0":  # It exported a run's plan under the name that a cell once had.
        for run, old_name in ((5, "C2"), (11, "E2")):
            rows = stored["answers"][f"runs/{run}/plan.csv"]
            rows[2] = rows[2].replace(f"{old_name},", "Renamed,")
    for route, then in as_renamed_since(stored["answers"]).items():
        assert known_part(answer(api, route), then) == then, route
    for route in filter(PAGED.match, stored["answers"]):
        page = stack.get(f"/{route}", cookies={"sessionid": session}, allow_redirects=False)
        assert page.status_code == 200, route
    assert "changed_carriers" not in api.get("runs/").text
    waited = finish(api, stored["waiting_run"])
    further = finish(api, api.create(f"runs/{waited['id']}/continue/", json=QUICK))
    assert further["cost"] <= waited["cost"]
    notes = api.get(f"runs/{further['id']}/compare/?with={waited['id']}").json()["input_notes"]
    assert notes == []
    if "month" in stored:
        month = stored["month"]
        assert_the_month_goes_on(api, month["network"], month["refarming"])
        assert_revisions_can_be_undone(api)
        cells = answer(api, f"networks/{month['network']}/cells.csv")
        assert sorted(cells) == sorted(month["first_cells"])
    else:
        assert_adoptions_became_revisions(api)
        assert_revisions_can_be_undone(api)


def assert_the_month_goes_on(api, network, refarming):
    """What no stored answer shows: the copies, and the block that a plan has yet to bring."""
    here = f"networks/{network}"
    proposed = api.get(f"{here}/neighbour-changes/").json()["changes"]
    stale = {(own["cell"], own["neighbour"]) for own in proposed if own["kind"] == "stale_copy"}
    assert ("G1", "H1") in stale
    post(api, f"plans/{refarming}/adopt/")
    (zone,) = api.get(f"{here}/zones/").json()["results"]
    assert zone["limits"] == {"blocked_channels": "42-44,59-60"}


def assert_adoptions_became_revisions(api):
    for network in api.get("networks/").json()["results"]:
        adoptions = api.get(f"networks/{network['id']}/history/").json()["results"]
        revisions = revisions_of(api, network["id"])
        assert len(adoptions) > 1
        assert [(own["plan_after"], own["created_by"]) for own in revisions] == [
            (own["plan"], own["adopted_by"]) for own in adoptions
        ]
        times = [own["created_at"] for own in revisions[:-1]]
        assert times == [own["adopted_at"] for own in adoptions[:-1]]


def assert_revisions_can_be_undone(api):
    for network in api.get("networks/").json()["results"]:
        *later, first = revisions_of(api, network["id"])
        assert later
        for revision in later:
            api.create(f"revisions/{revision['id']}/undo/")
        assert api.get(f"networks/{network['id']}/").json()["current_plan"] == first["plan_after"]
