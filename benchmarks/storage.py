"""How long the API and the admin take on one large synthetic network.

    .venv/bin/python -m benchmarks.storage                     # SQLite
    .ci/with-servers .venv/bin/python -m benchmarks.storage    # PostgreSQL

It calls the application in this process, on a database of its own.
"""

import argparse
import os
import random
import time
from typing import Any

import django


def cell_table(count: int) -> bytes:
    """Three-sector sites at random places, about one to a square kilometre."""
    rng, side = random.Random(1), (count / 3) ** 0.5 / 111
    lines = ["cell,site,lat,lon,azimuth,erlangs,channels"]
    for number in range(count):
        if number % 3 == 0:
            place = f"{rng.uniform(0, side):.6f},{rng.uniform(0, side):.6f}"
        channels = " ".join(map(str, rng.sample(range(1, 61), 3)))
        lines.append(f"C{number},S{number // 3},{place},{120 * (number % 3)},12,{channels}")
    return "\n".join(lines).encode()


def measure(count: int) -> None:
    from django.contrib.auth.models import User
    from django.core.files.uploadedfile import SimpleUploadedFile
    from rest_framework.test import APIClient

    client = APIClient(SERVER_NAME="localhost")
    client.force_login(User.objects.create_user("planner", is_staff=True, is_superuser=True))

    def step(title: str, method: str, path: str, body: Any = None, **more: Any) -> Any:
        path = path if path.startswith("/") else f"/api/v1/{path}"
        started = time.perf_counter()
        response = getattr(client, method)(path, body, **more)
        print(f"| {title} | {time.perf_counter() - started:.2f} |", flush=True)
        if response.status_code >= 400:
            raise SystemExit(response.text)
        return getattr(response, "data", None)

    print("| Request | Seconds |\n|---|---|")
    form = {"file": SimpleUploadedFile("cells.csv", cell_table(count)), "channels": "1-62"}
    made = step("Read and store the file", "post", "networks/", form, format="multipart")
    network, plan = f"networks/{made['id']}", f"plans/{made['current_plan']}"
    step("First audit, with the estimate", "get", f"{network}/audit/")
    step("Audit again", "get", f"{network}/audit/")
    stations = f"stations/?network={made['id']}"
    last = step("Last page of stations", "get", f"{stations}&page=last")["results"][-1]
    step("Stations on one channel", "get", f"{stations}&channel=7&ordering=-name")
    step("Rank a carrier's channels", "get", f"{plan}/ranking/?cell=C5&carrier=0")
    change = {"cell": "C5", "carrier": 0, "channel": 62}
    plan = f"plans/{step('Change a carrier', 'post', f'{plan}/change/', change)['id']}"
    step("Compare two plans", "get", f"{plan}/compare/")
    step("Download a plan", "get", f"{plan}/plan.csv")
    step("Queue a run", "post", "runs/", {"network": made["id"]})
    step("Adopt a plan", "post", f"{plan}/adopt/")
    cells = {"cells": [f"C{number}" for number in range(0, count, 2)]}
    step("Lock half of the cells", "post", f"{network}/locks/", cells)
    step("Edit a station", "patch", f"stations/{last['id']}/", {"erlangs": 3})
    step("Audit after the edit", "get", f"{network}/audit/")
    for title, path in {
        "stations": f"station/?network__id__exact={made['id']}",
        "search of stations": "station/?q=C999",
        "a station": f"station/{last['id']}/change/",
        "assignments": f"assignment/?plan__network__id__exact={made['id']}",
        "a network": f"network/{made['id']}/change/",
        "a network's delete page": f"network/{made['id']}/delete/",
    }.items():
        step(f"Admin: {title}", "get", f"/admin/planner/{path}")
    step("Delete the network", "delete", f"{network}/")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cells", type=int, default=100_000)
    count = parser.parse_args().cells
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.test.utils import setup_databases, teardown_databases

    databases = setup_databases(verbosity=0, interactive=False, serialized_aliases=set())
    try:
        measure(count)
    finally:
        teardown_databases(databases, verbosity=0)


if __name__ == "__main__":
    main()
