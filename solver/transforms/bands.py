"""Plans each band of a dual-band cell as a cell of its own, so every search keeps the split."""

from dataclasses import replace

import numpy as np

from solver.arrays import Bools, Ints
from solver.plan import Plan
from solver.problem import BCCH, TCH, Pairs, Problem
from solver.radio.spectrum import BAND_COUNT, BAND_STRETCH
from solver.result import Clustering, Result
from solver.transforms.transform import Transform


class Bands(Transform):
    """`problem` has the cells in their BCCHs' bands, and then one layer for each further band."""

    def __init__(self, whole: Problem) -> None:
        self._whole, cells = whole, np.arange(whole.cells)
        wanted = np.zeros((whole.cells, BAND_COUNT), np.int32)
        if whole.band_carriers is not None:
            wanted[:, : whole.band_carriers.shape[1]] = whole.band_carriers
        self.problem, self.cells = whole, cells
        if not wanted.any():
            return
        band_of_channel = whole.spectrum // BAND_STRETCH
        home = _bcch_bands(whole, wanted)
        at_home, wanted[cells, home] = wanted[cells, home], 0
        layered, band = np.nonzero(wanted)
        self.cells = np.concatenate([cells, layered])
        self._bands = np.vstack([wanted == 0, np.eye(BAND_COUNT, dtype=np.bool_)[band]])
        counts, elsewhere = wanted[layered, band], wanted.sum(axis=1, dtype=np.int32)

        def shared_out(total: Ints) -> Ints:
            rest = np.where(elsewhere > 0, (total - elsewhere).clip(1), total)
            return np.concatenate([np.where(at_home > 0, at_home, rest), counts])

        allowed = whole.allowed[self.cells] & self._bands[:, None, band_of_channel]
        allowed[whole.cells :, BCCH] = allowed[whole.cells :, TCH]
        columns = np.arange(whole.blocked_traffic.shape[1])
        blocked = np.zeros((len(self.cells), len(columns)))
        shifted = (columns + elsewhere[:, None]).clip(max=columns[-1])
        blocked[cells] = np.take_along_axis(whole.blocked_traffic, shifted, axis=1)
        self.problem = replace(
            whole,
            allowed=allowed,
            cell_separation=whole.cell_separation[self.cells],
            pairs=self._pairs(),
            min_carriers=shared_out(whole.min_carriers),
            max_carriers=shared_out(whole.max_carriers),
            demand=shared_out(whole.demand),
            blocked_traffic=blocked,
            current=self._split(whole.current),
            locked_cells=whole.locked_cells[self.cells],
            locked_channels=self._split(whole.locked_channels),
            band_carriers=None,
            sites=None if whole.sites is None else whole.sites[self.cells],
            positions=None if whole.positions is None else whole.positions[self.cells],
            locked_bsic=None if whole.locked_bsic is None else whole.locked_bsic[self.cells],
        )

    def forward(self, plan: Plan) -> Plan:
        return plan if self.problem is self._whole else self._split(plan)

    def back(self, found: Plan, original: Plan) -> Plan:
        if self.problem is self._whole:
            return found
        cell = np.repeat(self.cells, found.counts)
        counts = np.bincount(cell, minlength=self._whole.cells)
        return Plan.from_carriers(found.channels[found.in_use][cell.argsort(kind="stable")], counts)

    def without_layers(self, result: Result) -> Result:
        """Leaves the layers out of the clusters, and the clusters that held only layers."""
        if self.problem is self._whole or result.clustering is None:
            return result
        cells, old = self._whole.cells, result.clustering
        used, cluster = np.unique(old.cluster[:cells], return_inverse=True)
        order, proven = (
            np.searchsorted(used, np.asarray(labels)[np.isin(labels, used)])
            for labels in (old.order, result.proven_clusters or [])
        )
        return replace(
            result,
            clustering=Clustering(cluster, order, old.boundary[:cells]),
            proven_clusters=None if result.proven_clusters is None else proven.tolist(),
        )

    def _split(self, plan: Plan) -> Plan:
        plan = plan.take(self.cells)
        band = (plan.channels // BAND_STRETCH).clip(0, BAND_COUNT - 1)
        own = plan.in_use & np.take_along_axis(self._bands, band, axis=1)
        return Plan.from_carriers(plan.channels[own], own.sum(axis=1))

    def _pairs(self) -> Pairs:
        """Each pair again for each two layers that share a band. A layer has only TCHs."""
        pairs, cells = self._whole.pairs, self._whole.cells
        layers = np.full((BAND_COUNT + 1, cells), -1, np.int32)
        layers[0] = np.arange(cells)
        band = self._bands[cells:].argmax(axis=1)
        layers[band + 1, self.cells[cells:]] = np.arange(cells, len(self.cells))
        parts = []
        for a, b in np.ndindex(len(layers), len(layers)):
            first, second = layers[a, pairs.first], layers[b, pairs.second]
            which = np.flatnonzero((first >= 0) & (second >= 0))
            which = which[(self._bands[first[which]] & self._bands[second[which]]).any(axis=1)]
            part = replace(pairs.take(which), first=first[which], second=second[which])
            if a:
                part.separation[:, BCCH, :] = part.separation[:, TCH, :]
            if b:
                part.separation[:, :, BCCH] = part.separation[:, :, TCH]
            parts.append(part)
        return Pairs.merged(parts)


def _bcch_bands(problem: Problem, wanted: Ints) -> Ints:
    """Of the bands that a cell's BCCH may use: one without a count of its own, else today's."""
    band_of_channel, bands = problem.spectrum // BAND_STRETCH, np.arange(BAND_COUNT)
    usable: Bools = problem.allowed[:, BCCH] @ (band_of_channel[:, None] == bands)
    today = problem.current.channels[:, :1] // BAND_STRETCH == bands
    return np.asarray((usable * (1 + 2 * (wanted == 0) + today)).argmax(axis=1))
