"""The paper's measures of how hard a cell is to plan: equations (19) to (30).

Strait and Free look at cells that have their channels, UStrait and UFree at cells that have none.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints

# Carriers times channels. Counting takes that long, and no real cell comes near it.
MOST_COUNTED = 100_000


class Interferer(NamedTuple):
    """A cell with no channels yet, as another cell sees it."""

    demand: int
    cell_separation: int
    separation: int


def strait(spectrum: Ints, determined: Iterable[tuple[Sequence[int], int]]) -> int:
    """(19), (21): how many channels are barred by cells given as (channels, separation)."""
    barred = np.zeros(len(spectrum), np.bool_)
    for channels, separation in determined:
        barred |= (abs(spectrum[:, None] - np.asarray(channels)) < separation).any(axis=1)
    return int(barred.sum())


def ustrait(spectrum: Ints, interferers: Iterable[Interferer]) -> float:
    """(26), (27): the expected Strait, if each interferer picks its channels on its own."""
    probability = np.ones(len(spectrum))
    for interferer in interferers:
        probability *= probability_unrestricted(spectrum, interferer)
    return float(len(spectrum) - probability.sum())


def free(channels: int, barred: Floats | float, room: Ints | int) -> Floats:
    """(20), (22) from a Strait, and (28) from a UStrait. `room` is D times C[j, j].

    A cell with no demand is as free as any can be.
    """
    return np.where(room > 0, (channels - barred) / np.maximum(room, 1), channels)


def probability_unrestricted(spectrum: Ints, interferer: Interferer) -> Floats:
    """P of (27) for each channel: the share of the interferer's legal placements that spare it.

    The printed formula exceeds 1, so this counts the placements. Counts are kept as logarithms,
    because they outgrow a float with hundreds of carriers.
    """
    demand, own_separation, separation = interferer
    size = len(spectrum)
    if demand * size > MOST_COUNTED:
        return np.full(size, _gaps_between(demand, own_separation, separation, size))
    below = _log_placements(spectrum, demand, own_separation)
    demand = int(np.isfinite(below[:, -1]).sum()) - 1  # No more than fit.
    if demand == 0 or separation == 0:
        return np.ones(size)
    above = _log_placements(-spectrum[::-1], demand, own_separation)[:, ::-1]
    room_below = np.searchsorted(spectrum, spectrum - own_separation, "right")
    room_above = np.searchsorted(spectrum, spectrum + own_separation)
    low = np.searchsorted(spectrum, spectrum - separation, "right")
    high = np.searchsorted(spectrum, spectrum + separation)

    # Each placement that bars a channel is counted once, by its lowest carrier in the window.
    barred = np.zeros(size)
    for offset in range(int((high - low).max())):
        lowest = np.minimum(low + offset, size - 1)
        before = below[:demand, np.minimum(room_below[lowest], low)]
        after = above[demand - 1 :: -1, room_above[lowest]]
        barred += np.exp(before + after - below[demand, -1]).sum(axis=0) * (low + offset < high)
    return np.clip(1 - barred, 0, 1)


def _gaps_between(demand: int, own_separation: int, separation: int, size: int) -> float:
    """P far from the spectrum's edges, where the gaps between carriers are about geometric."""
    if separation == 0:
        return 1.0
    window, density = 2 * separation - 1, min(demand / size, 1 / own_separation)
    if window <= own_separation:
        return 1 - density * window
    empty = 1 - density * own_separation
    return float(empty * (empty / (empty + density)) ** (window - own_separation))


def _log_placements(spectrum: Ints, carriers: int, separation: int) -> Floats:
    """[k, z]: the logarithm of the number of ways to put k carriers on the z lowest channels."""
    room_below = np.searchsorted(spectrum, spectrum - separation, "right")
    ways = np.full((carriers + 1, len(spectrum) + 1), -np.inf)
    ways[0] = 0
    for count in range(1, carriers + 1):
        ways[count, 1:] = np.logaddexp.accumulate(ways[count - 1, room_below])
    return ways
