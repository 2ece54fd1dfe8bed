import json
import os
import re
import shutil
import subprocess

import pytest

from tests.stack import PATIENCE_SECONDS, ROOT

MANUAL = (ROOT / "docs" / "api.md").read_text()


@pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
def test_the_walk_through_runs_as_written(stack, tmp_path):
    script = "\n".join(re.findall(r"```sh\n(.*?)```", MANUAL, re.DOTALL))
    variables = {"FCAP_URL": stack.url, "FCAP_TOKEN": stack.new_user().token, "no_proxy": "*"}

    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        cwd=tmp_path,
        env=os.environ | variables,
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
    )

    assert done.returncode == 0, done.stdout + done.stderr
    today, violations, differences, adopted, to_do = done.stdout.splitlines()
    assert "'violations': 1," in today
    assert "'violations': -1," in differences
    assert (violations, adopted) == ("0", "True")
    assert to_do in ("['A1']", "['B1']")
    plan, changes = ((tmp_path / name).read_text() for name in ("plan.csv", "changes.csv"))
    assert [row.partition(",")[0] for row in plan.splitlines()[1:]] == ["A1", "A2", "B1", "B2"]
    assert re.fullmatch(r"cell,trx,old,new,.*\n[AB]1,0,1,\d+,,,,BCCH,[AB]1\n", changes)


def test_the_manual_gives_the_real_limits_and_a_real_error(api, network):
    limits = api.get("/api/v1/status/").json()["limits"]
    refusal = api.post("/api/v1/runs/", {"network": network.pk, "seconds": -1}).json()

    for name in ("run_seconds", "waiting_runs", "relations"):
        assert f"| {limits[name]:,} " in MANUAL
    assert json.dumps(refusal) in MANUAL
