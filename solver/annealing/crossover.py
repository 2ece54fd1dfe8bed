"""Makes one plan out of two. The annealing that follows mends the seam.

Good plans of a dense network put the same cells together on runs of channels. But each plan has
such a run elsewhere in the spectrum, and either way round, so a run may be moved to where it fits.
"""

from typing import NamedTuple

import numpy as np

from solver.annealing.layout import Layout
from solver.annealing.parameters import Parameters
from solver.arrays import Bools, Ints
from solver.plan import Plan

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


class Crossover:
    """Each way takes part of `other`, and the rest from `one`."""

    def __init__(self, layout: Layout) -> None:
        self._parameters, self._spectrum = layout.parameters, layout.whole.spectrum
        self._searched, self._places = layout.searched, layout.places
        self._separation = layout.model.separation[layout.movable]
        pairs = layout.problem.part(np.flatnonzero(layout.movable)).pairs
        strength = pairs.co + pairs.adjacent + (pairs.widest > 0) * layout.dearest
        self._ties = np.zeros((len(self._searched),) * 2)
        self._ties[pairs.first, pairs.second] = self._ties[pairs.second, pairs.first] = strength
        self.ways = self.by_cells, self.by_channels, self.by_moved_channels

    def by_cells(self, one: Plan, other: Plan, rng: np.random.Generator) -> Plan:
        """A patch of the network. That suits a wide one, whose ends hardly bear on each other."""
        patch = self._patch(rng)
        return one.patched(patch, other.take(patch))

    def by_channels(self, one: Plan, other: Plan, rng: np.random.Generator) -> Plan:
        """A stretch of the spectrum, which keeps together the cells that share a channel well."""
        (low,), (high,) = random_stretches(len(self._spectrum), 1, self._parameters, rng)
        return self._spliced(one, other, Move(np.arange(low, high), np.arange(low, high)))

    def by_moved_channels(self, one: Plan, other: Plan, rng: np.random.Generator) -> Plan:
        """Likewise, but from wherever it fits best. So even unrelated plans can be crossed."""
        mine, theirs = self._taken(one), self._taken(other)
        move = fitting_move(mine, theirs, self._separation, self._parameters, rng)
        return self._spliced(one, other, move)

    def _spliced(self, one: Plan, other: Plan, move: Move) -> Plan:
        """A cell may be left with too many carriers or too few, which the annealing evens out."""
        theirs, mine = other.take(self._searched), one.take(self._searched)
        target = np.full(len(self._spectrum), -1)
        target[move.source] = move.target
        moved, stays = target[self._places(theirs)], ~np.isin(self._places(mine), move.target)
        channels = np.hstack([self._spectrum[moved], mine.channels])
        chosen = np.hstack([theirs.in_use & (moved >= 0), mine.in_use & stays])
        is_tch = np.r_[: theirs.channels.shape[1], : mine.channels.shape[1]] > 0
        bcch_first = np.argsort(is_tch, kind="stable")
        carriers = channels[:, bcch_first][chosen[:, bcch_first]]
        return one.patched(self._searched, Plan.from_carriers(carriers, chosen.sum(axis=1)))

    def _taken(self, plan: Plan) -> Bools:
        """By channel and searched cell."""
        plan = plan.take(self._searched)
        taken = np.zeros((len(self._spectrum), len(self._searched)), np.bool_)
        taken[self._places(plan)[plan.in_use], np.nonzero(plan.in_use)[0]] = True
        return taken

    def _patch(self, rng: np.random.Generator) -> Ints:
        """Cells of the whole problem, grown from a random one along the strongest ties."""
        count = len(self._searched)
        size = int(count * rng.uniform(*self._parameters.crossover_shares)) + 1
        pull, chosen = np.zeros(count), [int(rng.integers(count))]
        for noise in rng.uniform(0.5, 1, (size - 1, count)):
            pull += self._ties[chosen[-1]]
            pull[chosen[-1]] = -np.inf
            chosen.append(int(((pull + 1e-30) * noise).argmax()))
        return self._searched[chosen]
