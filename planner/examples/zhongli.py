"""Generates a synthetic city at Zhongli (Chung-Li), Taiwan.

The paper's own Chung-Li network was never published. This one shares only its place and size.
"""

import cmath
import math
import random
from bisect import bisect_right
from itertools import product

from planner.domain.cell import Cell
from planner.domain.network import NetworkData

CENTRE_LAT, CENTRE_LON = 24.9537, 121.2257
METRES_PER_DEGREE = 111_000
SITES = 50
SPACING = 520.0  # Metres between sites in the centre; it widens toward the edge.
GRID_BEARING = 20
CALLS_PER_CARRIER = 7

# The 4/12 pattern: four kinds of site, three sectors, and every twelfth channel for each.
# With these first channels, no two sectors that touch are on adjacent channels.
FIRST_CHANNELS = ((1, 6, 8), (2, 12, 10), (4, 7, 9), (3, 5, 11))
GROUPS, MOST_IN_GROUP = 12, 5
NCC = 2


def zhongli_network(seed: int = 1, prefix: str = "ZL") -> NetworkData:
    rng = random.Random(seed)
    grid = sorted(product(range(-6, 7), repeat=2), key=lambda node: round(abs(_on_grid(*node)), 6))
    cells = []
    for number, (a, b) in enumerate(grid[:SITES], 1):
        place = _on_grid(a, b)
        busy = math.exp(-((abs(place) / 2.6) ** 2))
        place += cmath.rect(rng.uniform(0, 0.12), rng.uniform(0, math.tau))
        place *= SPACING * (1 + 0.07 * abs(place))
        lat = CENTRE_LAT + place.real / METRES_PER_DEGREE
        lon = CENTRE_LON + place.imag / METRES_PER_DEGREE / math.cos(math.radians(CENTRE_LAT))
        for sector, first in enumerate(FIRST_CHANNELS[a % 2 * 2 + b % 2]):
            calls = (11 + 20 * busy) * rng.uniform(0.7, 1.3)
            carriers = min(math.ceil(1.15 * calls / CALLS_PER_CARRIER), MOST_IN_GROUP)
            cells.append(
                Cell.of(
                    f"{prefix}{number:02}{'ABC'[sector]}",
                    site=f"{prefix}{number:02}",
                    lat=round(lat, 5),
                    lon=round(lon, 5),
                    azimuth=float((GRID_BEARING + 120 * sector + 5 * rng.randint(-2, 2)) % 360),
                    beamwidth=65.0,
                    traffic_mean=round(calls, 1),
                    traffic_sd=round(calls * rng.uniform(0.28, 0.36), 2),
                    max_trx=4 + 2 * bisect_right((17, 29), calls),  # The cabinet's size.
                    channels=tuple(range(first, first + GROUPS * carriers, GROUPS)),
                    ncc=NCC,
                    # Each four sites share a BCC, in a reuse pattern of seven.
                    bcc=(a // 2 + 3 * (b // 2)) % 7,
                    bsc="BSC1" if place.imag < 0 else "BSC2",
                    lac="1001" if place.imag < 0 else "1002",
                    ci=str(10 * number + sector + 1),
                )
            )
    return NetworkData(cells)


def _on_grid(a: int, b: int) -> complex:
    """A node of the hexagonal grid, as north + east * j."""
    return (a + b * cmath.rect(1, math.pi / 3)) * cmath.rect(1, math.radians(GRID_BEARING))
