"""Users who read pages and start short runs, on loopback, while a long solve is going.

    .venv/bin/python -m benchmarks.load                     # SQLite and the embedded broker
    .ci/with-servers .venv/bin/python -m benchmarks.load    # PostgreSQL and Redis

It starts a server of its own. The exit status is 1 if a request failed or a run was lost.
"""

import argparse
import random
import re
import sys
import tempfile
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np
import requests

from tests.operations import driving
from tests.stack import Account, Stack

PAUSE_SECONDS = 1.0  # The mean, between one user's requests.
SHORT_RUN = {"seconds": 0.5}
START = "Start a run"
# A user's steps: name, weight and path.
STEPS = (
    ("Network list", 2, "/"),
    ("Network page", 3, "/networks/{network}/"),
    ("Map data", 3, "/networks/{network}/cells.json"),
    ("Run page", 3, "/runs/{run}/"),
    ("Run's findings", 2, "/runs/{run}/findings.json"),
    ("Run status (API)", 4, "/api/v1/runs/{run}/"),
    ("Plan as CSV", 1, "/api/v1/runs/{run}/plan.csv"),
    (START, 2, "/api/v1/runs/"),
)


class Request(NamedTuple):
    step: str
    seconds: float
    ok: bool


class User:
    def __init__(self, stack: Stack) -> None:
        self.url = stack.url
        account: Account = stack.new_user()
        self.api = account.api
        self.network = driving.paper_network(self.api)
        self.run = driving.finish(self.api, self.api.start_run(self.network, **driving.SHORT))["id"]
        self.started: list[int] = []
        self.browser = requests.Session()
        self.browser.trust_env = False
        login = f"{self.url}/accounts/login/"
        token = re.findall(r'csrfmiddlewaretoken" value="(\w+)', self.browser.get(login).text)[0]
        form = {"username": account.name, "password": account.password}
        self.browser.post(login, form | {"csrfmiddlewaretoken": token}).raise_for_status()

    def work(self, seconds: float, rng: random.Random) -> list[Request]:
        made, end = [], time.monotonic() + seconds
        while time.monotonic() < end:
            time.sleep(rng.uniform(0, 2 * PAUSE_SECONDS))
            [(step, _, path)] = rng.choices(STEPS, [weight for _, weight, _ in STEPS])
            began = time.perf_counter()
            try:
                ok = self._take(step, path.format(network=self.network, run=self.run))
            except requests.RequestException:
                ok = False
            made.append(Request(step, time.perf_counter() - began, ok))
        return made

    def _take(self, step: str, path: str) -> bool:
        if step != START:
            page = self.browser.get(self.url + path, allow_redirects=False, timeout=60)
            return page.status_code == 200
        response = self.api.post("runs/", json={"network": self.network} | SHORT_RUN)
        if response.status_code == 201:
            self.started.append(response.json()["id"])
        return bool(response.status_code == 201)


def measure(stack: Stack, count: int, seconds: float) -> bool:
    users = [User(stack) for _ in range(count)]
    api = users[0].api
    long_run = api.start_run(users[0].network, seconds=3600)
    driving.wait_until_searching(api, long_run)
    with ThreadPoolExecutor(count) as pool:
        shifts = [pool.submit(u.work, seconds, random.Random(n)) for n, u in enumerate(users)]
    made = [request for shift in shifts for request in shift.result()]
    driving.cancel(api, long_run)
    runs = [user.api.wait_for_end(f"runs/{run}/") for user in users for run in user.started]
    report(made, runs)
    return all(request.ok for request in made) and all(run["plan"] for run in runs)


def report(made: list[Request], runs: list[dict[str, Any]]) -> None:
    milliseconds = defaultdict(list)
    for request in made:
        for row in (request.step, "All"):
            milliseconds[row].append(1000 * request.seconds)
    print("| Request | Count | Median, ms | 95%, ms | Slowest, ms |\n|---|---|---|---|---|")
    for row in [*(step for step, _, _ in STEPS if step in milliseconds), "All"]:
        figures = " | ".join(f"{ms:.0f}" for ms in np.percentile(milliseconds[row], [50, 95, 100]))
        print(f"| {row} | {len(milliseconds[row])} | {figures} |")
    print(f"\nFailed requests: {dict(Counter(r.step for r in made if not r.ok)) or 0}")
    print(f"Runs started: {len(runs)}; ended as: {dict(Counter(run['status'] for run in runs))}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--users", type=int, default=20)
    parser.add_argument("--seconds", type=float, default=60)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        stack = Stack(folder)
        database = "PostgreSQL" if stack.environment["DATABASE_URL"] else "SQLite"
        print(f"{arguments.users} users for {arguments.seconds:g} s on {database}\n", flush=True)
        try:
            passed = measure(stack.serve(workers=None), arguments.users, arguments.seconds)
        finally:
            stack.stop()
        if not passed or "Traceback" in stack.log():
            sys.exit(stack.log())


if __name__ == "__main__":
    main()
