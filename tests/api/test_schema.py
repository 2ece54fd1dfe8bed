from django.core.management import call_command

from tests.stack import ROOT

COMMITTED = ROOT / "docs" / "openapi.yaml"


def test_the_committed_schema_is_the_one_served(tmp_path, client):
    fresh = tmp_path / "openapi.yaml"

    call_command("spectacular", "--validate", "--fail-on-warn", "--file", fresh)

    assert fresh.read_text() == COMMITTED.read_text(), (
        "The API has changed. If that was meant: ./run spectacular --file docs/openapi.yaml"
    )
    assert client.get("/api/v1/schema/").content.decode() == COMMITTED.read_text()
    assert client.get("/api/v1/schema/?format=json").json()["info"]["title"] == "FCAP Planner API"
