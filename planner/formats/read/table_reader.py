"""The order in which tables are judged, read and joined.

Tables of cells come first. With their names known, the others can be judged by their values: a
column that holds names of cells is one side of a pair, whatever its title.
"""

from collections.abc import Callable
from itertools import chain

from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.formats.read.cells import hopping
from planner.formats.read.cells.copies import copied_columns
from planner.formats.read.cells.externals import copy_columns, read_copies, tables_of_copies
from planner.formats.read.cells.facts import CellFacts, read_cell_facts
from planner.formats.read.cells.identities import cells_by_identity
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.masts import settle_masts
from planner.formats.read.cells.pairs import PairFacts, read_pair_facts
from planner.formats.read.cells.stations import with_station_numbers
from planner.formats.read.cells.technology import PRESETS, keep_one_technology, wanted_technology
from planner.formats.read.columns import of_pairs, resolver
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
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.summaries import TableSummary, describe_columns, summarise
from planner.formats.read.tables.table import Table
from planner.formats.read.tables.versions import without_other_versions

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
        is_whole: bool = False,
    ) -> None:
        self.contents, self.options, self.log, self.base = contents, options, log, base
        self.join = Join(base, log, options, is_whole)
        self.technology = wanted_technology(options.preset, base)
        self.pair_facts: list[PairFacts] = []
        self._summaries: dict[str, TableSummary] = {}
        self._places = {table.label: at for at, table in enumerate(contents.tables)}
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
        tables = [table for table in tables if table not in copying]
        for table in filter(hopping.holds_ma_lists, tables):
            self._ma_lists |= hopping.read_ma_lists(rows := self._rows(table))
            self._summarise(rows, "MA lists")
        tables = [table for table in tables if table.label not in self._summaries]
        tables = [table for table in tables if not self._takes_as_measured(table)]
        tables = list(
            map(self._keep, resolver.resolve_cells(tables, self.base, self.options, self.log))
        )
        tables = without_other_versions(tables, self.options, self.log)
        first = self._rows_of_cell_tables(tables)
        self.technology = keep_one_technology(first, self.technology, self.log)
        for rows in first:
            self._fit_technology(rows, self.technology)
        copies = [copy for table in copying for copy in self._copies(table)]
        cell_facts = with_station_numbers([facts for rows in first for facts in self._cells(rows)])
        self.join.add_cells(
            cell_facts + plans, self.contents.dumps.copies_of(self.technology) + copies
        )
        cell_facts.clear()
        left_out = [rows.table for rows in first if rows.is_left_out]
        first.clear()
        for table in (self.contents.tables[self._places[own.label]] for own in tables):
            if table.label not in self._summaries and not self._goes_with(left_out, table):
                self._read_later(table)
        for rows, facts in self._with_pairs:
            joined = facts.origin.joined if facts.origin else {}
            names = [joined.get(name, "") for name in facts.origin.names] if facts.origin else None
            self.pair_facts += read_pair_facts(rows, self.join.matcher, names)
        self._read_measurements()
        in_dumps = self.contents.dumps.copied_cells(self.technology)
        in_lists = (cell for facts in self.pair_facts for cell in facts.copied)
        self.join.externals.keep_copies(chain(in_dumps, copies, in_lists))
        if self.technology in PRESETS:
            settle_masts(self.join, self.log)
        self._warn_of_unread_titles()
        check_rows_left(list(self._summaries.values()), self.contents, self.options, self.log)

    def _keep(self, table: Table) -> Table:
        """Puts the resolver's newer version of a table in the place of the older one."""
        self.contents.tables[self._places[table.label]] = table
        return table

    def _goes_with(self, left_out: list[Table], table: Table) -> bool:
        """The neighbours of a technology that is not read are left out with its cells."""
        if any(table.label == f"{own.label}, neighbours" for own in left_out):
            return True  # A vendor's dump labels them so.
        if not (left_out and table.has_pairs and table.has("cell")):
            return False
        names = set(table.samples(table.layout["cell"][0]))
        theirs = (own.samples(own.layout["cell"][0]) for own in left_out if own.has("cell"))
        says_so = table.named_technology not in ("", self.technology)
        shows_it = not all(map(names.isdisjoint, theirs))
        if is_theirs := names.isdisjoint(self.join.cells) and (says_so or shows_it):
            self.log.note("pairs_of_other_technology", file=table.label, technology=self.technology)
        return is_theirs

    def _fit_technology(self, rows: Rows, technology: str) -> None:
        table = resolver.resolve_technology(
            rows.table, technology, rows.technology_columns, rows.log
        )
        rows.table = self._keep(table)

    def _rows_of_cell_tables(self, tables: list[Table]) -> list[Rows]:
        plain = [t for t in tables if t.is_understood and not t.has_pairs]
        doubtful = {table.label for table in plain if of_pairs.may_list_pairs(table)}
        others_give_cells = bool(self.base) or len(plain) > len(doubtful)
        bcchs = {name: str(c.assignment.bcch) for name, c in self.join.cells.items() if doubtful}
        found = []
        for table in sorted(tables, key=lambda table: table.label in doubtful):
            if table.label in doubtful:
                own = dict.fromkeys(table.samples(table.layout["cell"][0]), "")
                table = resolver.resolve_hidden_neighbours(table, own | bcchs, self.options)
            table = self._keep(resolver.resolve_owners(table, others_give_cells, self.log))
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
        table = resolver.weigh(table, copy_columns(table), self.log)
        apart = ReadLog()
        rows = Rows(table, self.options, apart, lambda fraction: None)
        self._fit_technology(rows, keep_one_technology([rows], self.technology, apart))
        copies = read_copies(rows, self.contents.declared_crs.get(table.label, "")) if rows else []
        self._summaries[table.label] = summarise(rows.table, "external cells", rows)
        self.log.note("table_of_external_cells", file=table.label)
        for warning in (*apart.alerts, *apart.warnings):
            self.log.warn(warning.code, **warning.values)
        if faults := apart.faults:
            self.log.warn("faulty_external_cells", rows=count_rows(faults), fault=faults[0])
        return copies

    def _read_later(self, table: Table) -> None:
        """A table of pairs, or one whose titles do not tell what it is."""
        guessed = not table.has_pairs
        if self.join.cells and not table.is_understood:
            table = resolver.resolve_sides(table, self._recogniser(table), self.options)
            table = resolver.resolve_owners(table, True, self.log)
            table = self._keep(resolver.resolve_technology(table, self.technology, (), self.log))
            if table.has_pairs and self._takes_as_measured(table):
                return
        else:
            table = resolver.resolve_technology(table, self.technology, (), self.log)
        table = self._keep(resolver.resolve_pairs(table, self._has_interference(), self.log))
        table = self._keep(resolver.weigh(table, copied_columns(table, self.technology), self.log))
        if not self._is_readable(table):
            return
        rows = self._rows(table)
        rows.technology = self.technology
        if table.describes_cells:
            self.join.add_cells(self._cells(rows), may_add_cells=not self.join.cells)
            return
        if guessed and not table.has("co", "adjacent", "handovers", "interferer"):
            self.log.warn("pairs_are_neighbours", file=table.label)
        facts = read_pair_facts(rows, self.join.matcher) if rows and self.join.cells else []
        self.pair_facts += facts
        self._summarise(rows, "interference" if table.has("co", "adjacent") else "neighbours")

    def _recogniser(self, table: Table) -> of_pairs.IsCell:
        """Knows the cells by their global identities too, as far as the table's sample has them."""
        is_cell = self.join.matcher.recogniser()
        texts = {text for column in table.sample for text in column if text[:1].isdigit()}
        identified = cells_by_identity(texts, self.join.cells.values())
        return lambda text: text in identified or is_cell(text)

    def _takes_as_measured(self, table: Table) -> bool:
        if measured := resolver.resolve_measurements(table, self.options):
            self._measured.append(self._keep(measured))
        return measured is not None

    def _read_measurements(self) -> None:
        """Last, since a report may name its neighbour by the plan and positions of other tables."""
        if not (self._measured and self.join.cells):
            return
        lists = (facts.relations for facts in self.pair_facts if not facts.are_interferers)
        known = {pair[:2] for pair in self.base.relations if pair.neighbour} if self.base else set()
        matrix = MeasuredMatrix(self.join, known.union(own[:2] for pairs in lists for own in pairs))
        for table in self._measured:
            if sided := resolver.resolve_measured_sides(
                table, self.join.matcher.recogniser(), self.log
            ):
                if rows := self._rows(sided):
                    matrix.add(rows)
                self._summarise(rows, "measurements")
        measured = matrix.pair_facts()
        pairs = {own[:2] for facts in measured if facts.are_interferers for own in facts.relations}
        for facts in (own for own in self.pair_facts if own.are_interferers):
            if shared := sum(own[:2] in pairs for own in facts.relations):
                self.log.note("measurements_replace", file=facts.label, pairs=shared)
        # If two files give the same pair, the first one's value is kept. So measurements go first.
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
        if table.is_understood:
            resolver.ask_about_twins(table, self.options, self.log)
        return is_readable(table, self.contents, self.log)

    def _rows(self, table: Table) -> Rows:
        def report(fraction: float) -> None:
            self._on_progress(0.8 * (self._done + fraction * table.grid.size) / self._size)

        rows = Rows(table, self.options, self.log, report)
        self._done += table.grid.size
        return rows

    def _cells(self, rows: Rows) -> list[CellFacts]:
        if not rows:
            self._summarise(rows, "not read" if rows.is_left_out else "cells")
            return []
        resolver.resolve_rows(rows)
        table = self._keep(rows.table)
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
        if not table.grid.is_configuration and (note := describe_columns(rows)):
            self.log.add(note)
        warn_of_mixtures(summary, self.options, self.log)
