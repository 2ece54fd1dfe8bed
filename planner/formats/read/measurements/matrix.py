"""The interference matrix from all tables of measurements together."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from planner.domain.network import Relation
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.pair_index import Pair, PairIndex
from planner.formats.read.cells.pairs import WEIGHTS, PairFacts, count_handovers, read_handovers
from planner.formats.read.cells.references import cell_names
from planner.formats.read.columns.of_measurements import has_codes
from planner.formats.read.measurements.periods import (
    Shares,
    average,
    joined,
    sum_counts,
)
from planner.formats.read.measurements.reported_cells import reported_cells
from planner.formats.read.measurements.row_shares import RowShares, read_shares
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parser_of
from planner.wording import counted
from solver.arrays import Ints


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
            rows.findings.warn(
                f"{table.label}: left out {counted(blank, 'row')} without another cell."
            )
        return names, written

    def _add_shares(
        self,
        rows: Rows,
        kinds: Sequence[RowShares],
        serving: Sequence[str],
        others: Sequence[str],
        written: Sequence[Hashable],
    ) -> None:
        label = rows.table.label
        cell, other = (
            np.array([self._numbers.get(n, -1) for n in own]) for own in (serving, others)
        )
        # A neighbour that fits no cell still shows how many reports its serving cell had.
        other = np.where(other < 0, -1 - _numbered(written), other)
        period = _numbered(rows.texts("time")) if rows.table.has("time") else 0 * cell
        is_sound = cell >= 0
        is_sound[list(rows.bad)] = False
        if empty := int((is_sound & np.isnan([own.co for own in kinds]).all(axis=0)).sum()):
            rows.findings.warn(f"{label}: left out {counted(empty, 'row')} with nothing measured.")
        for shares in kinds:
            if not (kept := is_sound & ~np.isnan(shares.co)).any():
                continue
            if shares.co[kept].max() > 1:
                self._are_shares = False
                rows.findings.note(f"{label} has values above 1, so they are weights, not shares.")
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
