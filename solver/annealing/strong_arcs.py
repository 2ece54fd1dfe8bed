"""Picks the arcs that are too dear to cross, for the swap move and for the penalty weights."""

import numpy as np

from solver.annealing.kernels.arrays import REACH, Partners
from solver.annealing.layout import Layout
from solver.arrays import Ints


def find_partners(layout: Layout, temperature: float) -> Partners:
    """The strongest ties of each cell, among those too strong to cross at this temperature."""
    arcs, model = layout.arcs, layout.model
    strength = np.where(arcs.hard & 1, np.inf, arcs.weights[::REACH])
    plain = ~np.any(model.groups[:, 1:], axis=1)[arcs.group]
    chosen = np.flatnonzero(plain & (strength > temperature) & layout.movable[arcs.source])
    order = -arcs.weights[::REACH][chosen], -strength[chosen], arcs.source[chosen]
    chosen = chosen[np.lexsort(order)]
    source, other = arcs.source[chosen], arcs.target[chosen] // (model.rows * model.width)
    carriers = np.clip(layout.problem.demand, *model.limits.T)[other]
    before = np.cumsum(carriers) - carriers
    near = before - before[np.searchsorted(source, source)] < layout.parameters.swap_candidates
    start = np.searchsorted(source[near], np.arange(layout.problem.cells + 1))
    return Partners(*(column.astype(np.int32) for column in (start, other[near], chosen[near])))


def heavy_arcs(layout: Layout, floor: float) -> Ints:
    """The arcs that cost more than `floor` somewhere, each with its cell, group and table row."""
    arcs = layout.arcs
    heavy = np.flatnonzero((layout.full_weights > floor).reshape(-1, REACH) @ np.ones(REACH, bool))
    row = arcs.target[heavy] // layout.model.width
    return np.column_stack([heavy, arcs.source[heavy], arcs.group[heavy], row]).astype(np.int32)
