"""The compatibility matrix C and the measures' tables, in the form that the kernels read."""

from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints
from solver.paper.measures import Interferer, probability_unrestricted
from solver.problem import Problem

MOST_COLUMNS = 48


class Compatibility(NamedTuple):
    """Cell `i` owns entries `start[i]` to `start[i + 1]`, one for each `j` with C[i, j] > 0."""

    start: Ints
    other: Ints
    separation: Ints
    inward: Ints  # The row of `probability` for what the other cell does to the owner,
    outward: Ints  # and for what the owner does to the other.
    probability: Floats  # P of (27), with one column for channels that are alike.
    weight: Floats  # How many channels each column stands for.
    room: Ints  # D times C[i, i].
    channels: int  # Z.


def compatibility_matrix(problem: Problem) -> Compatibility:
    adjacency = problem.adjacency
    separation = pair_compatibility(problem)[adjacency.pair]
    tied = separation > 0
    start = adjacency.start - np.searchsorted(np.flatnonzero(~tied), adjacency.start)
    other, separation = adjacency.other[tied], separation[tied]
    owner = np.repeat(np.arange(problem.cells, dtype=np.int32), np.diff(start))

    demand = np.clip(problem.demand, problem.min_carriers, problem.max_carriers)
    both = demand.astype(np.int64) << 32 | problem.cell_separation
    _, example, kind = np.unique(both, return_index=True, return_inverse=True)
    kinds = np.column_stack([demand[example], problem.cell_separation[example]])
    step = int(separation.max(initial=0)) + 1
    inward, outward = kind[other] * step + separation, kind[owner] * step + separation
    used = np.bincount(inward, minlength=1) > 0
    row = (np.cumsum(used) - 1).astype(np.int32)
    probabilities = [
        probability_unrestricted(
            problem.spectrum, Interferer._make([*kinds[key // step], key % step])
        )
        for key in np.flatnonzero(used).tolist()
    ]
    probability, weight = _merge_columns(
        np.array(probabilities or [np.ones(len(problem.spectrum))])
    )
    return Compatibility(
        start.astype(np.int64),
        other.astype(np.int32),
        separation.astype(np.int32),
        row[inward],
        row[outward],
        np.ascontiguousarray(probability),
        weight,
        (demand * problem.cell_separation).astype(np.int64),
        len(problem.spectrum),
    )


def pair_compatibility(problem: Problem) -> Ints:
    """C of each pair. The paper knows no matrix: interference above the mean counts as 1."""
    cost = problem.pairs.co + problem.pairs.adjacent
    strong = (cost > 0) & (cost * len(cost) >= cost.sum() * (1 - 1e-9))
    return np.maximum(problem.pairs.widest, strong)


def _merge_columns(probability: Floats) -> tuple[Floats, Floats]:
    """Mirrored channels have equal columns. Of a wide spectrum an even sample is enough."""
    _, first, count = np.unique(probability.round(9), axis=1, return_index=True, return_counts=True)
    if len(first) > MOST_COLUMNS:
        first = ((np.arange(MOST_COLUMNS) + 0.5) * probability.shape[1] / MOST_COLUMNS).astype(
            np.int64
        )
        count = np.full(MOST_COLUMNS, probability.shape[1] / MOST_COLUMNS)
    return probability[:, first], count.astype(np.float64)
