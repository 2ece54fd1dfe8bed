"""Rows of measurements, from any number of periods and files, as one figure for each pair."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.arrays import Floats, Ints

# Totals may differ a little, where a neighbour's channel was not measured all the time.
UNEQUAL_TOTALS = 1.5


class Shares(NamedTuple):
    """By row. Cells are numbers, and an `other` below 0 is a neighbour that fits no cell."""

    cell: Ints
    other: Ints
    period: Ints
    co: Floats
    adjacent: Floats
    weight: Floats  # 0 where it is not known.
    samples: Floats


def joined(parts: Sequence[Shares]) -> Shares:
    """Each part's periods are its own."""
    starts = np.cumsum([0, *(part.period.max(initial=0) + 1 for part in parts)])
    moved = (p._replace(period=p.period + start) for p, start in zip(parts, starts, strict=False))
    return Shares(*map(np.concatenate, zip(*moved, strict=True)))


def sum_counts(rows: Shares) -> Shares:
    """For shares of counted reports, weighted by all the reports of their cell.

    A neighbour that has no row in a period was not heard then, and yet that period's reports count.
    Where the rows of a cell disagree on its reports, each pair has only its own.
    """
    first, group = _groups(rows.period, rows.cell, rows.other)
    lengths, reports = np.bincount(group), _sums(group, rows.weight)
    # Rows without a time may be periods too. The pair with the most rows then has them all.
    _, occasion = _groups(rows.period[first], rows.cell[first])
    order = np.lexsort((reports, lengths, occasion))
    fullest = order[np.flatnonzero(np.diff(occasion[order], append=-1))]
    of_occasion = reports[fullest][occasion]
    own = np.where(lengths < lengths[fullest][occasion], of_occasion, reports)
    of_cell = _sums(rows.cell[first][fullest], reports[fullest])
    kept, pair = _groups(rows.cell, rows.other)
    total = of_cell[rows.cell[kept]] + _sums(pair[first], own - of_occasion)
    differs = (lengths == lengths[fullest][occasion]) & (reports * UNEQUAL_TOTALS < of_occasion)
    has_own_totals = np.isin(rows.cell[kept], rows.cell[first][differs])
    total = np.where(has_own_totals, _sums(pair, rows.weight), total)
    co, adjacent = (
        _sums(pair, share * rows.weight) / np.maximum(total, 1e-300)
        for share in (rows.co, rows.adjacent)
    )
    return Shares(rows.cell[kept], rows.other[kept], 0 * kept, co, adjacent, total, total)


def average(rows: Shares) -> Shares:
    """One row for each pair. Its rows count alike only where none of them has a weight."""
    kept, pair = _groups(rows.cell, rows.other)
    weighted = _sums(pair, rows.weight)[pair] > 0
    weight = np.where(weighted, rows.weight, 1.0)
    total = _sums(pair, weight)
    co, adjacent = (_sums(pair, own * weight) / total for own in (rows.co, rows.adjacent))
    samples = _sums(pair, rows.samples)
    return Shares(rows.cell[kept], rows.other[kept], 0 * kept, co, adjacent, total, samples)


def _sums(group: Ints, values: Floats) -> Floats:
    return np.bincount(group, values).astype(np.float64, copy=False)


def _groups(*keys: Ints) -> tuple[Ints, Ints]:
    """The first row of each distinct combination of keys, and the combination of each row."""
    group = np.zeros(len(keys[0]), np.int64)
    for key in keys:
        combined = group * (np.ptp(key) + 1) + key - key.min()
        _, first, group = np.unique(combined, return_index=True, return_inverse=True)
    return first, group
