"""The order in which tables are judged, read and joined.

Tables of cells come first. With their names known, the others can be judged by their values: a
column that holds names of cells is one side of a pair, whatever its title.
"""

from collections.abc import Callable

from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.formats.read.cells import hopping
from planner.formats.read.cells.facts import CellFacts, read_cell_facts
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.pairs import PairFacts, read_pair_facts
from planner.formats.read.cells.technology import (
    PRESETS,
    fit_layout,
    keep_one_technology,
    wanted_technology,
)
from planner.formats.read.columns import of_pairs
from planner.formats.read.columns.of_measurements import find_measurements, find_sides
from planner.formats.read.columns.of_names import find_missing_fields
from planner.formats.read.contents import Contents
from planner.formats.read.log import ReadLog, count_rows
from planner.formats.read.measurements.matrix import MeasuredMatrix
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.checks import (
    check_cell_count,
    check_rows_left,
    is_readable,
    warn_of_gaps,
    warn_of_mixtures,
    warn_of_unread_states,
    warn_of_unread_titles,
)
from planner.formats.read.tables.external_cells import (
    lay_out_copies,
    read_copies,
    tables_of_copies,
)
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.summaries import TableSummary, describe_columns, summarise
from planner.formats.read.tables.table import Table
from planner.wording import counted

Progress = Callable[[float], None]


class TableReader:
    """`base` is the network that the tables add to, if there is one."""

    def __init__(
        self,
        contents: Contents,
        options: ReadOptions,
        log: ReadLog,
        base: NetworkData | None,
        on_progress: Progress,
    ) -> None:
        self.contents, self.options, self.log, self.base = contents, options, log, base
        self.join = Join(base, log)
        self.technology = wanted_technology(options.preset, base)
        self.pair_facts: list[PairFacts] = []
        self._summaries: dict[str, TableSummary] = {}
        self._ma_lists: hopping.MaLists = {}
        self._with_pairs: list[tuple[Rows, CellFacts]] = []
        self._measured: list[Table] = []
        self._on_progress, self._done = on_progress, 0
        self._size = sum(table.grid.size for table in contents.tables)

    @property
    def summaries(self) -> list[TableSummary]:
        """In the order of the files."""
        return [
            self._summaries.get(table.label) or summarise(table, "not read", None)
            for table in self.contents.tables
        ]

    def read(self, plans: list[CellFacts]) -> None:
        """`plans` are those that came in a format of their own."""
        tables = [t for t in self.contents.tables if t.label not in self.options.left_out]
        copying = tables_of_copies(tables, bool(self.base), self.options)
        tables = [table for table in tables if all(table is not own for own in copying)]
        for table in filter(hopping.holds_ma_lists, tables):
            self._ma_lists |= hopping.read_ma_lists(rows := self._rows(table))
            self._summarise(rows, "MA lists")
        tables = [table for table in tables if table.label not in self._summaries]
        tables = [table for table in tables if not self._takes_as_measured(table)]
        find_missing_fields(tables, self.base, self.options, self.log)
        first = self._rows_of_cell_tables(tables)
        self.technology = keep_one_technology(first, self.technology, self.log)
        copies = [copy for table in copying for copy in self._copies(table)]
        cell_facts = [facts for rows in first for facts in self._cells(rows)]
        self.join.add_cells(cell_facts + plans, self.contents.dumps.copies + copies)
        cell_facts.clear()
        first.clear()
        for table in tables:
            if table.label not in self._summaries:
                self._read_later(table)
        for rows, facts in self._with_pairs:
            joined = facts.origin.joined if facts.origin else {}
            names = [joined.get(name, "") for name in facts.origin.names] if facts.origin else None
            self.pair_facts += read_pair_facts(rows, self.join.matcher, names)
        self._read_measurements()
        self._warn_of_unread_titles()
        check_rows_left(list(self._summaries.values()), self.contents, self.options, self.log)

    def _rows_of_cell_tables(self, tables: list[Table]) -> list[Rows]:
        plain = [t for t in tables if t.is_understood and not t.has_pairs]
        doubtful = {table.label for table in plain if of_pairs.may_list_pairs(table)}
        others_give_cells = bool(self.base) or len(plain) > len(doubtful)
        bcchs = {name: str(c.assignment.bcch) for name, c in self.join.cells.items() if doubtful}
        found = []
        for table in sorted(tables, key=lambda table: table.label in doubtful):
            if table.label in doubtful:
                own = dict.fromkeys(table.samples(table.layout["cell"][0]), "")
                of_pairs.find_neighbour_column(table, own | bcchs, self.options)
            of_pairs.leave_neighbours_columns(table, others_give_cells, self.log)
            if table.is_understood and table.describes_cells and self._is_readable(table):
                check_cell_count(table, self.options)
                found.append(rows := self._rows(table))
                if doubtful and table.has("cell"):
                    bcchs |= dict.fromkeys(rows.texts("cell"), "")
                    names = table.first_values(table.layout["cell"][0])
                    bcchs |= zip(names, of_pairs.first_channels(table), strict=True)
        order = [table.label for table in tables]
        return sorted(found, key=lambda rows: order.index(rows.table.label))

    def _copies(self, table: Table) -> list[Cell]:
        """A faulty copy is no reason to refuse the network, so its row is only left out."""
        lay_out_copies(table)
        apart = ReadLog()
        rows = Rows(table, self.options, apart, lambda fraction: None)
        keep_one_technology([rows], self.technology, apart)
        copies = read_copies(rows, self.contents.declared_crs.get(table.label, "")) if rows else []
        self._summaries[table.label] = summarise(table, "external cells", rows)
        self.log.note(
            f"{table.label} lists external cells. Those that a relation or measurement names are "
            "read, and no copy changes a cell of the network."
        )
        for warning in (*apart.alerts, *apart.warnings):
            self.log.warn(warning)
        if faults := apart.faults:
            faulty = counted(count_rows(faults), "faulty row")
            self.log.warn(f"Left out {faulty} of external cells, such as {faults[0]}.")
        return copies

    def _read_later(self, table: Table) -> None:
        """A table of pairs, or one whose titles do not tell what it is."""
        guessed = not table.has_pairs
        if self.join.cells and not table.is_understood:
            found = of_pairs.find_naming_columns(
                table, self.join.matcher.recogniser(), self.options
            )
            guessed = found.has_pairs and not table.has_pairs if found is not table else guessed
            table = found
            of_pairs.leave_neighbours_columns(table, True, self.log)
            fit_layout(table, self.technology)
            if table.has_pairs and self._takes_as_measured(table):
                return
        if table.has_pairs and not self._has_interference():
            of_pairs.find_weights(table, self.log)
        of_pairs.warn_of_second_weight(table, self.log)
        if not self._is_readable(table):
            return
        rows = self._rows(table)
        if table.describes_cells:
            self.join.add_cells(self._cells(rows), may_found=not self.join.cells)
            return
        if guessed and not table.has("co", "adjacent", "handovers", "interferer"):
            self.log.warn(
                f"{table.label} names two cells in each row, so it is read as a list of neighbours."
            )
        facts = read_pair_facts(rows, self.join.matcher) if rows and self.join.cells else []
        self.pair_facts += facts
        self._summarise(rows, "interference" if table.has("co", "adjacent") else "neighbours")

    def _takes_as_measured(self, table: Table) -> bool:
        if is_measured := find_measurements(table, self.options):
            self._measured.append(table)
        return is_measured

    def _read_measurements(self) -> None:
        """Last, since a report may name its neighbour by the plan and positions of other tables."""
        if not (self._measured and self.join.cells):
            return
        lists = (facts.relations for facts in self.pair_facts if not facts.are_interferers)
        known = {pair[:2] for pair in self.base.relations if pair.neighbour} if self.base else set()
        matrix = MeasuredMatrix(self.join, known.union(own[:2] for pairs in lists for own in pairs))
        for table in self._measured:
            if find_sides(table, self.join.matcher.recogniser(), self.log):
                if rows := self._rows(table):
                    matrix.add(rows)
                self._summarise(rows, "measurements")
        measured = matrix.pair_facts()
        pairs = {own[:2] for facts in measured if facts.are_interferers for own in facts.relations}
        for facts in (own for own in self.pair_facts if own.are_interferers):
            if shared := sum(own[:2] in pairs for own in facts.relations):
                self.log.note(
                    f"{facts.label}: measurements replace it for {counted(shared, 'pair')}."
                )
        # Of a pair's interference, the first word stays.
        self.pair_facts[:0] = [facts for facts in measured if facts.are_interferers]
        self.pair_facts += [facts for facts in measured if not facts.are_interferers]

    def _warn_of_unread_titles(self) -> None:
        merged = [facts for facts, _ in self.join.merged]
        if self.base or self.technology in PRESETS or self.log.questions:
            return
        given = {field for facts in merged for field in facts.values}
        for facts in merged:
            if facts.origin and facts.kind != "traffic" and not facts.is_configuration:
                table = facts.origin.table
                warn_of_unread_titles(table, given.union(table.layout), self.log)

    def _has_interference(self) -> bool:
        in_base = self.base and any(relation.co for relation in self.base.relations)
        return bool(in_base or self._measured) or any(
            table.has("co") for table in self.contents.tables
        )

    def _is_readable(self, table: Table) -> bool:
        return is_readable(table, self.contents, self.options, self.log)

    def _rows(self, table: Table) -> Rows:
        def report(fraction: float) -> None:
            self._on_progress(0.8 * (self._done + fraction * table.grid.size) / self._size)

        rows = Rows(table, self.options, self.log, report)
        self._done += table.grid.size
        return rows

    def _cells(self, rows: Rows) -> list[CellFacts]:
        table = rows.table
        if not rows:
            self._summarise(rows, "not read" if rows.is_left_out else "cells")
            return []
        facts = read_cell_facts(
            rows, self.contents.declared_crs.get(table.label, ""), self._ma_lists
        )
        if table.has_pairs:
            self._with_pairs.append((rows, facts))
        self._summarise(rows, facts.kind)
        warn_of_unread_states(rows, self.log)
        warn_of_gaps(table, self.log)
        return [facts]

    def _summarise(self, rows: Rows, kind: str) -> None:
        table = rows.table
        self._summaries[table.label] = summary = summarise(table, kind, rows)
        if not table.grid.is_configuration and (note := describe_columns(table)):
            self.log.note(note)
        warn_of_mixtures(summary, self.options, self.log)
