"""Makes one plan out of two. The annealing that follows mends the seam."""

import numpy as np

from solver.annealing.layout import Layout
from solver.arrays import Ints
from solver.plan import Plan


class Crossover:
    """Each way takes part of `other`, and the rest from `one`."""

    def __init__(self, layout: Layout) -> None:
        self._parameters, self._spectrum = layout.parameters, layout.whole.spectrum
        self._searched = layout.cells[layout.movable]
        pairs = layout.problem.part(np.flatnonzero(layout.movable)).pairs
        strength = pairs.co + pairs.adjacent + (pairs.widest > 0) * layout.dearest
        self._ties = np.zeros((len(self._searched),) * 2)
        self._ties[pairs.first, pairs.second] = self._ties[pairs.second, pairs.first] = strength
        self.ways = self.by_cells, self.by_channels

    def by_cells(self, one: Plan, other: Plan, rng: np.random.Generator) -> Plan:
        """A patch of the network. That suits a wide one, whose ends hardly bear on each other."""
        patch = self._patch(rng)
        return one.patched(patch, other.take(patch))

    def by_channels(self, one: Plan, other: Plan, rng: np.random.Generator) -> Plan:
        """A stretch of the spectrum, which keeps together the cells that share a channel well.

        A cell may be left with too many carriers or too few, which `Layout.start` evens out.
        """
        count = len(self._spectrum)
        half = count * rng.uniform(*self._parameters.crossover_shares) / 2
        ends = (rng.uniform(0, count) + np.array([-half, half])).clip(0, count - 1)
        low, high = self._spectrum[ends.astype(int)]
        theirs, mine = other.take(self._searched), one.take(self._searched)
        channels = np.hstack([theirs.channels, mine.channels])
        is_theirs = np.arange(channels.shape[1]) < theirs.channels.shape[1]
        chosen = np.hstack([theirs.in_use, mine.in_use])
        chosen &= ((low <= channels) & (channels <= high)) == is_theirs
        is_tch = np.r_[: theirs.channels.shape[1], : mine.channels.shape[1]] > 0
        bcch_first = np.argsort(is_tch, kind="stable")
        carriers = channels[:, bcch_first][chosen[:, bcch_first]]
        return one.patched(self._searched, Plan.from_carriers(carriers, chosen.sum(axis=1)))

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
