"""Finds a stretch of one plan's spectrum that fits into another plan, wherever it lies.

Good plans of a dense network put the same cells together on runs of channels. But each plan has
such a run elsewhere in the spectrum, and either way round.
"""

from typing import NamedTuple

import numpy as np

from solver.annealing.parameters import Parameters
from solver.arrays import Bools, Ints

FAR = 2**20  # Beyond any separation.


class Move(NamedTuple):
    """Channels by their places in the spectrum: those of the mate, and where they go."""

    source: Ints
    target: Ints


def random_stretches(
    channels: int, count: int, parameters: Parameters, rng: np.random.Generator
) -> tuple[Ints, Ints]:
    """The first place of each, and one past its last."""
    half = channels * rng.uniform(*parameters.crossover_shares, count) / 2
    middle = rng.uniform(0, channels, count)
    first, last = np.clip([middle - half, middle + half], 0, channels - 1).astype(np.int32)
    return first, last + 1


def fitting_move(
    mine: Bools, theirs: Bools, separation: Ints, parameters: Parameters, rng: np.random.Generator
) -> Move:
    """Of many random moves, the one that brings something new and leaves the least to mend.

    Both plans say, by channel and cell, whether there is a carrier.
    """
    channels, count = len(mine), parameters.tried_moves
    both_ways = np.r_[:channels, channels - 1 : -1 : -1]
    low, high = random_stretches(channels, count, parameters, rng)
    length = high - low
    begin = rng.integers(channels - length + 1) + channels * rng.integers(2, size=count)
    end = begin + length
    own, mate = _Cuts.of(mine), _Cuts.of(theirs[both_ways])
    surplus = mate.carriers[end] - mate.carriers[begin] - own.carriers[high] + own.carriers[low]
    seams = np.array([own.behind[low] + mate.ahead[begin], mate.behind[end] + own.ahead[high]])
    faults = abs(surplus).sum(axis=1) + parameters.seam_faults * (seams < separation).sum((0, 2))
    # Short stretches have few faults, but also little to give.
    for tried in np.argsort(faults / np.sqrt(length), kind="stable"):
        move = Move(both_ways[begin[tried] : end[tried]], np.arange(low[tried], high[tried]))
        replaced = mine[move.target]
        if (replaced & theirs[move.source]).sum() <= parameters.most_likeness * replaced.sum():
            break
    return move


class _Cuts(NamedTuple):
    """By cut and cell. Cut `i` lies just below channel `i`."""

    carriers: Ints  # Below the cut.
    behind: Ints  # From channel `i` down to the nearest of those,
    ahead: Ints  # and up to the nearest other one.

    @classmethod
    def of(cls, taken: Bools) -> "_Cuts":
        cuts = np.arange(len(taken) + 1, dtype=np.int32)[:, None]
        below, above = np.pad(taken, ((1, 0), (0, 0))), np.pad(taken, ((0, 1), (0, 0)))
        return cls(
            below.cumsum(axis=0, dtype=np.int32),
            cuts - np.maximum.accumulate(np.where(below, cuts - 1, -FAR)),
            np.minimum.accumulate(np.where(above, cuts, FAR)[::-1])[::-1] - cuts,
        )
