"""Stores a database made by this release, and what its API answers: python -m tests.releases.store

Run it once for each release. The files of earlier releases never change.
"""

import gzip
import json
import tempfile
import tomllib
from pathlib import Path

from tests.stack import ROOT, Stack

FOLDER = Path(__file__).parent
QUICK = {"steps": 2000, "threads": 1}
# Synthetic.
CELLS = """cell,site,lat,lon,azimuth,erlangs,channels,locked,blocked
0101,A,24.95,121.22,0,6,1 13,yes,
=A2,A,24.95,121.22,120,6,3 15,,4-6
中壢3,A,24.95,121.22,240,6,5 17,17,
B1,B,24.95,121.23,0,6,1 19,,
B2,B,24.95,121.23,120,6,9 21,,
B3,B,24.95,121.23,240,6,11 23,,
"""
INTERFERENCE = "cell,interferer,co,adjacent\n0101,B1,0.5,0.1\n=A2,B3,0.25,0\n"
LIVE_CELLS = """cell,site,lat,lon,azimuth,status,bsc,lac,ci,channels,ncc,bcc,hopping,ma,hsn,maios
C1,C,24.95,121.22,0,on air,B1,7,101,1 13 19,2,1,baseband,13 19,5,0 1
C2,C,24.95,121.22,120,on air,B1,7,102,4,2,2,synthesised,30 32 34 36,5,0 2
D1,D,24.95,121.23,0,on air,B2,8,201,1 22,2,1,none,,,
D2,D,24.95,121.23,120,planned,B2,8,202,,,,,,,
D3,D,24.95,121.23,240,off,B2,8,203,9,3,0,,,,
"""
HANDOVERS = "cell,neighbour,handovers\nC1,D1,40\nD1,C1,35\nC2,D1,0\n"
LTE_CELLS = """cell,site,lat,lon,azimuth,earfcn,pci
E1,E,24.95,121.22,0,1300,0
E2,E,24.95,121.22,120,1300,1
F1,F,24.95,121.23,0,1300,0
F2,F,24.95,121.23,120,6300,7
"""
# The copy of H1's BCCH is wrong.
COPIES = "cell,neighbour,Neighbour BCCH\nG1,H1,9\nH1,G1,1\nG2,H2,10\n"
ROOTS = """cell,enodeb,local_cell,lat,lon,azimuth,earfcn,pci,prach_root,zone
K1,10,1,24.95,121.22,0,1300,0,0,Town
K2,10,2,24.95,121.22,120,1300,1,20,Town
L1,11,1,24.95,121.23,270,1300,5,0,
L2,11,2,24.95,121.23,120,1300,3,60,
"""
ROOT_NEIGHBOURS = "cell,neighbour\nK1,L1\nL1,K1\nK2,L2\n"
# Credentials and the names of machines stay out of the repository.
SCRUB = """
Token.objects.all().delete()
User.objects.update(password="!")
Installation.objects.update(setup_key="")
Job.objects.update(worker="")
from django.db import connection
connection.cursor().execute("VACUUM")
"""


def fill(stack, api):
    """Returns the routes that show all that was stored."""
    files = [("file", ("cells.csv", CELLS)), ("file", ("matrix.csv", INTERFERENCE))]
    network = api.create("networks/", data={"name": "Synthetic", "channels": "1-24"}, files=files)
    stack.shell("Group.objects.create(name='Planners')")
    api.create("shares/", json={"network": network, "group": "Planners", "role": "viewer"})
    run = api.start_run(network, retune_price=0.001, **QUICK)
    plan = api.wait_for_end(f"runs/{run}/")["plan"]
    api.post(f"plans/{plan}/adopt/").raise_for_status()
    edited = api.create(f"plans/{plan}/change/", json={"cell": "B2", "carrier": 2, "channel": 24})
    routes = [f"networks/{network}/{part}" for part in ("", "rules/", "history/", "cells.csv")]
    routes += [f"{noun}/?network={network}" for noun in ("stations", "relations", "shares")]
    routes += [f"runs/{run}/{part}" for part in ("", "outcome/", "cells/", "plan.csv")]
    routes += [f"plans/{edited}/{part}" for part in ("", "assignments/")]
    for kind, parameters in (
        ("spectrum", {"sizes": [18, 24]}),
        ("experiment", {"radii": ["200,500,1500"], "samples": 3}),
    ):
        design = {"network": network, "kind": kind, "parameters": parameters}
        study = api.create("studies/", json=design | QUICK)
        assert api.wait_for_end(f"studies/{study}/")["status"] == "finished"
        routes += [f"studies/{study}/{part}" for part in ("", "results/")]
    upload = api.create("imports/", files={"file": ("unconfirmed.csv", CELLS)})
    routes += [f"imports/{upload}/"]
    routes += fill_live(api, [LIVE_CELLS, HANDOVERS], channels="1-40")
    return network, routes + fill_live(api, [LTE_CELLS])


def fill_live(api, tables, **rules):
    """A capped run is adopted. Then a cell is locked to the earlier plan, and another renamed."""
    network = send(api, "networks/", *tables, name="Synthetic, live", **rules)
    first = api.get(f"networks/{network}/").json()["current_plan"]
    run = api.start_run(network, max_retunes=2, **QUICK)
    plan = api.wait_for_end(f"runs/{run}/")["plan"]
    api.post(f"plans/{plan}/adopt/").raise_for_status()
    study = api.create("studies/", json={"network": network, "kind": "retunes"} | QUICK)
    assert api.wait_for_end(f"studies/{study}/")["status"] == "finished"
    locked, renamed = api.get(f"stations/?network={network}").json()["results"][:2]
    lock = {"cells": [locked["name"]], "plan": first}
    api.post(f"networks/{network}/locks/", json=lock).raise_for_status()
    api.patch(f"stations/{renamed['id']}/", json={"name": "Renamed"}).raise_for_status()
    routes = [f"networks/{network}/{part}" for part in ("", "rules/", "outputs/", "cells.csv")]
    routes += [f"{noun}/?network={network}" for noun in ("stations", "relations")]
    routes += [f"runs/{run}/{part}" for part in ("", "outcome/", "plan.csv", "changes.csv")]
    return [*routes, f"plans/{first}/assignments/", f"studies/{study}/results/"]


def export(**channels):
    """A week's table of two sites. None leaves a cell out."""
    on_air = {"G1": "1 13", "G2": "4 16", "H1": "7 19", "H2": "10 22", "H3": "25 28"} | channels
    return "cell,site,lat,lon,azimuth,lac,ci,channels\n" + "".join(
        f"{cell},{cell[0]},24.95,{121.22 if cell < 'H' else 121.23},{90 * int(cell[1])},"
        f"7,{ord(cell[0])}{cell[1]},{own}\n"
        for cell, own in on_air.items()
        if own
    )


def send(api, route, *tables, **fields):
    files = [("file", (f"{number}.csv", table)) for number, table in enumerate(tables)]
    response = api.post(route, data=fields, files=files)
    assert response.ok, response.text
    return response.json()["id"]


def post(api, route, **body):
    response = api.post(route, json=body)
    assert response.ok, response.text


def revisions_of(api, network):
    return api.get(f"networks/{network}/revisions/").json()["results"]


def history_routes(api, network):
    routes = [f"networks/{network}/{part}" for part in ("", "revisions/", "rules/", "zones/")]
    routes += [f"{noun}/?network={network}" for noun in ("stations", "relations", "plans")]
    return routes + [f"revisions/{own['id']}/changes/" for own in revisions_of(api, network)]


def fill_month(api):
    """Zones, a combined plan in waves, a refresh with drift, undoing, and two refarmings.

    Returns the routes, and what a test needs to go on from there.
    """
    network = send(api, "networks/", export(), COPIES, name="Synthetic, a month", channels="1-60")
    here = f"networks/{network}"
    first_cells = answer(api, f"{here}/cells.csv")
    stations = api.get(f"stations/?network={network}").json()["results"]
    ids = {own["name"]: own["id"] for own in stations}
    api.patch(f"{here}/", json={"upload_copies": "editors"}).raise_for_status()
    post(api, f"{here}/zones/", name="West", cells=["G1", "G2"], blocked_channels="59-60")

    plan = send(api, "plans/", "cell,channels\nG1,31 13\nG2,34 16\n", network=network)
    api.patch(f"stations/{ids['H2']}/", json={"channels": [10, 37]}).raise_for_status()
    post(api, f"plans/{plan}/waves/", wave_size=1)
    post(api, f"plans/{plan}/adopt/")
    on_air = export(G1="31 13", H1="7 40", H2="10 37", H3=None, G3="43")
    send(api, f"{here}/files/", on_air, mode="replace")

    api.delete(f"stations/{ids['H1']}/").raise_for_status()
    post(api, f"revisions/{revisions_of(api, network)[0]['id']}/undo/")
    cleared = api.start_run(network, refarm=0.2, refarm_from=9, **QUICK)
    post(api, f"plans/{api.wait_for_end(f'runs/{cleared}/')['plan']}/adopt/")
    waiting = api.start_run(network, refarm=0.2, refarm_from=42, zone="West", **QUICK)
    unadopted = api.wait_for_end(f"runs/{waiting}/")["plan"]
    design = {"network": network, "kind": "refarming", "parameters": {"blocks": [3, 15]}}
    study = api.create("studies/", json=design | {"refarm": 0.2} | QUICK)
    assert api.wait_for_end(f"studies/{study}/")["status"] == "finished"

    routes = history_routes(api, network)
    routes += [f"{here}/{part}" for part in ("drift/", "drift/changes.csv", "outputs/")]
    routes += [f"plans/{plan}/{part}" for part in ("", "waves/", "changes.csv")]
    routes += [f"runs/{run}/{part}" for run in (cleared, waiting) for part in ("", "outcome/")]
    routes += [f"studies/{study}/", f"studies/{study}/results/"]
    return routes, {"network": network, "first_cells": first_cells, "refarming": unadopted}


def fill_roots(api):
    """Two neighbours share their PRACH roots, until a run's plan is adopted."""
    network = send(api, "networks/", ROOTS, ROOT_NEIGHBOURS, name="Synthetic, roots")
    run = api.start_run(network, **QUICK)
    plan = api.wait_for_end(f"runs/{run}/")["plan"]
    post(api, f"plans/{plan}/adopt/")
    post(api, f"networks/{network}/neighbour-changes/accept/")
    routes = [f"runs/{run}/{part}" for part in ("", "outcome/", "plan.csv", "changes.csv")]
    return [*history_routes(api, network), *routes, f"plans/{plan}/assignments/"]


def answer(api, route):
    response = api.get(route)
    response.raise_for_status()
    if route.endswith(".csv"):
        return response.text.splitlines()
    return {name: value for name, value in response.json().items() if name != "worker_alive"}


def main():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    target = FOLDER / f"{version}.sqlite3.gz"
    if target.exists():
        raise SystemExit(f"{target.name} exists. A new release needs a new version.")
    with tempfile.TemporaryDirectory() as folder:
        stack = Stack(folder, DATABASE_URL="", REDIS_URL="")
        try:
            account = stack.serve().new_user()
            network, routes = fill(stack, account.api)
            more_routes, month = fill_month(account.api)
            routes += more_routes + fill_roots(account.api)
            answers = {route: answer(account.api, route) for route in routes}
            stack.stop()
            stack.serve(workers=0)
            waiting = account.api.start_run(network, **QUICK)
        finally:
            stack.stop()
        stack.shell(SCRUB)
        stack.command("backup", stack.folder / "backup")
        target.write_bytes(gzip.compress((stack.folder / "backup").read_bytes(), mtime=0))
    stored = {"user": account.name, "waiting_run": waiting, "month": month, "answers": answers}
    (FOLDER / f"{version}.json").write_text(json.dumps(stored, indent=1, ensure_ascii=False) + "\n")


if __name__ == "__main__":
    main()
