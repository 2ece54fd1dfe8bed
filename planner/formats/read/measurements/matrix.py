"""The interference matrix from all tables of measurements together."""

from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from planner.domain.network import Relation
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.pairs import (
    WEIGHTS,
    Pair,
    PairFacts,
    PairIndex,
    cell_names,
    count_handovers,
    read_handovers,
)
from planner.formats.read.columns.of_measurements import has_codes
from planner.formats.read.measurements.reported_cells import reported_cells
from planner.formats.read.measurements.row_shares import RowShares, read_shares
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parser_of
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


class MeasuredMatrix:
    """`neighbours` are the pairs known so far. They settle reports where positions cannot."""

    def __init__(self, join: Join, neighbours: set[Pair]) -> None:
        self.join, self.neighbours = join, neighbours
        self._numbers = {name: number for number, name in enumerate(join.cells)}
        self._counts: list[Shares] = []
        self._shares: list[Shares] = []
        self._facts: list[PairFacts] = []
        self._are_shares = True

    def add(self, rows: Rows) -> None:
        table = rows.table
        serving = cell_names(rows, "cell", self.join.matcher)
        others, written = self._others(rows, serving)
        kinds = read_shares(rows)
        if table.has("handovers", "strict"):
            self._facts.append(_handovers(rows, serving, others))
        if kinds:
            self._add_shares(rows, kinds, serving, others, written)

    def pair_facts(self) -> list[PairFacts]:
        counts = [sum_counts(joined(self._counts))] if self._counts else []
        if not (parts := counts + self._shares):
            return self._facts
        pairs, names = average(joined(parts)), list(self._numbers)
        columns = (pairs.cell, pairs.other, pairs.co, pairs.adjacent, pairs.samples)
        relations = PairIndex()
        for cell, other, co, adjacent, samples in zip(
            *map(np.ndarray.tolist, columns), strict=True
        ):
            if other >= 0:
                relation = Relation(
                    names[cell],
                    names[other],
                    co=round(co, 12),
                    adjacent=round(adjacent, 12),
                    samples=samples if self._are_shares else None,
                )
                relations.add(relation)
        return [*self._facts, PairFacts("The measurements", relations, WEIGHTS, is_measured=True)]

    def _others(self, rows: Rows, serving: Sequence[str]) -> tuple[list[str], list[Hashable]]:
        """The other cell of each row, by its name or else by its code, and what the row says."""
        table, names = rows.table, [""] * len(rows)
        written: list[Hashable] = list(names)
        if side := next((name for name in ("interferer", "neighbour") if table.has(name)), ""):
            names = cell_names(rows, side, self.join.matcher)
            written = ["" if not name and is_nothing(text) else text
                       for name, text in zip(names, rows.texts(side), strict=True)]  # fmt: skip
        if has_codes(table.layout) and not all(written):
            asking = ["" if text else name for name, text in zip(serving, written, strict=True)]
            meant, codes = reported_cells(rows, asking, self.join.cells, self.neighbours)
            names = [name or other for name, other in zip(names, meant, strict=True)]
            written = [text or code for text, code in zip(written, codes, strict=True)]
        if blank := sum(not own for own in written):
            rows.log.warn("rows_without_other_cell", rows=blank)
        return names, written

    def _add_shares(
        self,
        rows: Rows,
        kinds: Sequence[RowShares],
        serving: Sequence[str],
        others: Sequence[str],
        written: Sequence[Hashable],
    ) -> None:
        cell, other = (
            np.array([self._numbers.get(n, -1) for n in own]) for own in (serving, others)
        )
        # A neighbour that fits no cell still shows how many reports its serving cell had.
        other = np.where(other < 0, -1 - _numbered(written), other)
        period = _numbered(rows.texts("time")) if rows.table.has("time") else 0 * cell
        is_sound = cell >= 0
        is_sound[list(rows.bad)] = False
        if empty := int((is_sound & np.isnan([own.co for own in kinds]).all(axis=0)).sum()):
            rows.log.warn("rows_without_measurements", rows=empty)
        for shares in kinds:
            if not (kept := is_sound & ~np.isnan(shares.co)).any():
                continue
            if shares.co[kept].max() > 1:
                self._are_shares = False
                rows.log.note("weights_above_one")
            part = Shares._make(own[kept] for own in (cell, other, period, *shares[:4]))
            (self._counts if shares.are_counts else self._shares).append(part)


def _numbered(values: Iterable[Hashable]) -> Ints:
    numbers: dict[Hashable, int] = {}
    return np.array([numbers.setdefault(value, len(numbers)) for value in values], np.int64)


def _handovers(rows: Rows, serving: Sequence[str], others: Sequence[str]) -> PairFacts:
    counts, marks = read_handovers(rows), rows.values("strict", parser_of("strict"))
    relations = PairIndex()
    for index, (*names, count, strict) in enumerate(
        zip(serving, others, counts, marks, strict=True)
    ):
        if all(names) and index not in rows.bad and (strict or count is not None):
            count_handovers(relations, Relation(names[0], names[1]), count, bool(strict))
    return PairFacts(rows.table.label, relations, says_strict=rows.table.has("strict"))
