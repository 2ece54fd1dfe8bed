"""Synthetic live networks, as the files that a planner would drop."""

import math
from itertools import permutations

from planner.formats.read.reading import Source, read_network
from tests.browser.networks import as_csv

COLUMNS, SITES = 6, 24


def gsm_rows():
    """Positions and a live plan, with no neighbour list and no measurements.

    Its cells keep only 2 channels between their carriers, which is learnt. S0-1 and S0-2 share a
    TCH, which is a violation. Sites that share channels lie close enough for suspicions.
    """
    rows = [
        {
            "cell": f"S{site}-{sector + 1}",
            "site": f"S{site}",
            "lat": 52 + 0.012 * (site // COLUMNS),
            "lon": 13 + 0.02 * (site % COLUMNS) + 0.01 * (site // COLUMNS % 2),
            "azimuth": 120 * sector,
            "erlangs": 4 + site % 4,
            "channels": f"{bcch} {bcch + 2}",
            "ncc": 3,
            "bcc": site // 4 % 3,
            "status": "",
            "donor": "",
        }
        for site in range(SITES)
        for sector in range(3)
        for bcch in [1 + 4 * (3 * (site % 4) + sector)]
    ]
    rows[1]["channels"] = "5 3"
    return rows


def with_others(rows):
    """Adds an external cell, and a repeater of S8-1."""
    donor = next(row for row in rows if row["cell"] == "S8-1")
    external = {"cell": "Border", "site": "Border", "lon": 12.985, "status": "external"}
    repeater = {"cell": "Tunnel", "site": "Tunnel", "lat": 52.006, "donor": "S8-1"}
    return [*rows, rows[0] | external | {"channels": "60"}, donor | repeater]


def lte_rows():
    places = ("cell", "site", "lat", "lon", "azimuth")
    return [
        {name: row[name] for name in places} | {"earfcn": 1300, "pci": number % 21}
        for number, row in enumerate(gsm_rows())
    ]


def measurements(rows):
    """Between cells within 4 km of each other. Without samples it would be a plain table."""
    return [
        {"cell": one["cell"], "interferer": other["cell"], "co": round(0.3 / (1 + km**2), 4)}
        | {"samples": 1000}
        for one, other in permutations(rows, 2)
        for km in [math.hypot(111 * (one["lat"] - other["lat"]), 68 * (one["lon"] - other["lon"]))]
        if km < 4
    ]


def data_of(*tables):
    return read_network([Source(f"{n}.csv", as_csv(rows)) for n, rows in enumerate(tables)])
