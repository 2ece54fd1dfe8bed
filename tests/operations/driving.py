"""Steps that the tests on real processes share."""

from tests.stack import ROOT

PAPER = (ROOT / "planner/examples/paper_stations.csv").read_bytes()
# Longer than any test: such a run ends only by a cancel.
ENDLESS = {"seconds": 3600, "threads": 1}
SHORT = {"steps": 2000, "threads": 1}


def paper_network(api):
    return api.upload(PAPER, preset="paper", radius="35,45,65")


def jobs_of(api, run):
    return api.get(f"runs/{run}/progress/").json()["jobs"]


def wait_until_searching(api, run, seconds=0.0):
    """Returns the run's progress, once it has searched for this long."""

    def searching(found):
        return found["status"] == "running" and found["trace"] and found["trace"][-1][0] >= seconds

    return api.wait_until(f"runs/{run}/progress/", searching, "searching")


def worker_of(stack, job):
    pid = int(job["worker"].rpartition(":")[2])
    [worker] = [child for child in stack.children() if child.pid == pid]
    return worker


def finish(api, run):
    ended = api.wait_for_end(f"runs/{run}/")
    assert ended["status"] == "finished", ended
    return ended


def cancel(api, run):
    assert api.post(f"runs/{run}/cancel/").ok
    ended = api.wait_for_end(f"runs/{run}/")
    assert ended["status"] == "cancelled", ended
    return ended
