"""The one reader behind the browser, the API and the commands."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from planner.domain.assignment import PLAN_FIELDS, Assignment, CellPlan
from planner.domain.cell import EXTERNAL
from planner.domain.network import NetworkData
from planner.domain.repeaters import donors_of
from planner.errors import InputError
from planner.formats.read.cells import hopping
from planner.formats.read.cells.channels import has_row_for_each_carrier
from planner.formats.read.cells.completion import (
    check_bands,
    check_carrier_counts,
    check_interference,
    name_controllers,
    settle,
    settle_bands,
)
from planner.formats.read.cells.externals import tables_of_copies
from planner.formats.read.cells.facts import CellFacts, Origin, read_cell_facts
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.pairs import joined_relations, note_replaced
from planner.formats.read.cells.repeaters import find_repeaters, resolve_donors
from planner.formats.read.cells.status import settle_unassigned
from planner.formats.read.cells.technology import PRESETS, keep_one_technology, wanted_technology
from planner.formats.read.columns import resolver
from planner.formats.read.contents import Contents, open_files
from planner.formats.read.log import ReadError, ReadLog, skipped
from planner.formats.read.options import ReadOptions
from planner.formats.read.sources import Source
from planner.formats.read.table_reader import Progress, TableReader
from planner.formats.read.tables.checks import ask_for_positions, check_options
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.summaries import TableSummary
from planner.formats.read.tables.table import CHANNEL_FIELDS, IDENTITY_FIELDS, Table
from planner.formats.vendors.dumps import Dumps
from planner.formats.wording import message

__all__ = ["ReadOptions", "Reading", "Source", "examine", "read_network", "read_plan"]

SKIPPED_IN_NOTES = 20
_OF_A_PLAN = (*PLAN_FIELDS, *CHANNEL_FIELDS, "bsic")
_BESIDE_A_PLAN = ("cell", "site", "band", "carrier", "is_bcch", "arfcn", *IDENTITY_FIELDS)
_BESIDE_HOPPING = ("trx", "maio_step", "ma_id")


@dataclass
class Reading:
    """All that was found, whether or not it is fit to import."""

    options: ReadOptions
    log: ReadLog = field(default_factory=ReadLog)
    tables: list[TableSummary] = field(default_factory=list)
    data: NetworkData = field(default_factory=lambda: NetworkData([]))  # Without faulty rows.
    unmatched: dict[str, list[str]] = field(default_factory=dict)  # Names, by table.
    refusal: str = ""  # What stopped the reading, if something did.
    origins: list[Origin] = field(default_factory=list)  # One for each table of cells.
    dumps: Dumps | None = None  # The vendors' own objects behind their tables.

    def accepted(self) -> NetworkData:
        """The network, whole or not at all, with the messages as its notes, worst first."""
        log = self.log
        if self.refusal:
            raise InputError(self.refusal)
        skips = self.options.skip_bad_rows
        if log.questions or (log.faults and not (skips and self.data.cells)):
            raise ReadError(log.questions, [] if skips and log.questions else log.faults)
        self.data.notes = [*log.alerts, *log.warnings, *log.notes]
        self.data.notes += skipped(log.faults, SKIPPED_IN_NOTES)
        return self.data


def read_network(
    sources: Sequence[Source],
    options: ReadOptions | None = None,
    *,
    base: NetworkData | None = None,
) -> NetworkData:
    """`base` is a network to add the files to. It is left as it is."""
    return examine(sources, options or ReadOptions(), base=base).accepted()


def examine(
    sources: Sequence[Source],
    options: ReadOptions,
    *,
    base: NetworkData | None = None,
    on_progress: Progress = lambda fraction: None,
) -> Reading:
    reading = Reading(options)
    try:
        with _collector_paused():
            _read(open_files(sources, options, reading.log), base, reading, on_progress)
    except InputError as error:
        reading.refusal = error.args[0]
    order = {table.label: place for place, table in enumerate(reading.tables)}
    reading.log.faults.sort(key=lambda fault: (order.get(fault.file, -1), fault.row))
    return reading


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Reading makes millions of small objects and no cycles; searching them is wasted time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _read(
    contents: Contents, base: NetworkData | None, reading: Reading, on_progress: Progress
) -> None:
    options, log = reading.options, reading.log
    reading.tables += [TableSummary(label, "network") for label in contents.scenarios]
    reading.tables += [TableSummary(facts.label, "plan") for facts in contents.plans]
    scenario = next(iter(contents.scenarios.values()), None)
    start = scenario or base
    reader = TableReader(contents, options, log, start, on_progress)
    try:
        if len(contents.scenarios) + (base is not None) > 1:
            last = list(contents.scenarios)[-1]
            raise InputError(f"{last} is a whole network. Import it on its own.")
        check_options(contents, options)
        reader.read(contents.plans)
    finally:
        reading.tables += reader.summaries
    join = reader.join
    if not join.cells:
        if log.questions or log.faults:
            return
        labels = ", ".join(table.label for table in reading.tables)
        has_pairs = any(table.has_pairs for table in contents.tables)
        advice = " Add a table of the cells themselves." if has_pairs else ""
        raise InputError(f"There is no cell in {labels or 'the files'}.{advice}")
    join.matcher.report()
    earlier = join.externals.with_new_names(start.relations if start else [])
    note_replaced(earlier if base else [], reader.pair_facts, log)
    relations = join.externals.keep_related(joined_relations(earlier, reader.pair_facts, log))
    name_controllers(join, has_base=base is not None)
    data = reading.data = NetworkData(list(join.cells.values()), relations)
    data.name, data.rules = start.name if start else "", scenario.rules if scenario else {}
    if reader.technology in PRESETS and not (options.preset or base):
        data.rules["preset"] = PRESETS[reader.technology]
    reading.dumps = contents.dumps
    reading.unmatched = join.matcher.unmatched
    reading.origins = [facts.origin for facts, _ in join.merged if facts.origin]
    settle_bands(data.cells, log)
    if not any(cell.lat is not None or cell.x is not None for cell in data.cells):
        ask_for_positions(contents, options, log)
    if log.questions:
        return
    settle(data.cells, log)
    resolve_donors(join, log)
    if reader.technology not in PRESETS:
        find_repeaters(data.cells, log)
    rules = {"preset": options.preset, "numbering": options.numbering}
    rules = (start.rules if start else {}) | {name: own for name, own in rules.items() if own}
    check_interference(data, rules, log)
    own_cells = [cell for cell in data.cells if cell.status != EXTERNAL]
    check_bands(own_cells, join.merged, rules, log)
    repeaters = donors_of(data.cells)
    transmitters = [cell for cell in own_cells if cell.name not in repeaters]
    check_carrier_counts(transmitters, log)
    settle_unassigned(transmitters, options, log)


def read_plan(
    source: Source,
    options: ReadOptions | None = None,
    network: NetworkData | None = None,
    log: ReadLog | None = None,
) -> CellPlan:
    """The assignments of a table or an .ass file. Other columns are not looked at.

    With `network`, names are matched to its cells as in an import, and those that fit none stay as
    they are. `log` receives what was assumed.
    """
    options, log = options or ReadOptions(), log or ReadLog()
    contents = open_files([source], options, log)
    copies = {table.label for table in tables_of_copies(contents.tables, bool(network), options)}
    own = [_as_plan(table) for table in contents.tables if table.label not in copies]
    own = [table for table in own if table.has("cell", "site") and table.has(*_OF_A_PLAN)]
    tables = [Rows(table, options, log, lambda _: None) for table in own]
    technology = keep_one_technology(tables, wanted_technology(options.preset, network), ReadLog())
    plans = list(contents.plans)
    for rows in filter(None, tables):
        rows.table = resolver.resolve_technology(rows.table, technology, (), log)
        resolver.resolve_rows(rows)
        plans.append(read_cell_facts(rows))
    if log.questions or (log.faults and not options.skip_bad_rows):
        raise ReadError(log.questions, log.faults)
    join = Join(network, log)
    plan: CellPlan = {}
    for facts in reversed(plans):
        names = zip(join.names_in_network(facts), facts.names, strict=True)
        plan |= zip((joined or name for joined, name in names), _assignments(facts), strict=True)
    if not plan:
        raise InputError(message("no_plan", file=source.name))
    return plan


def _as_plan(table: Table) -> Table:
    """With only the columns that a plan needs."""
    kept = (*_OF_A_PLAN, *_BESIDE_A_PLAN)
    if table.has(*hopping.FIELDS):
        kept += _BESIDE_HOPPING
    if "cell" not in table.layout:
        kept += ("azimuth",)  # With the site, it names a sector.
    if has_row_for_each_carrier(table):
        kept += ("status",)  # A carrier that is off is no part of the plan.
    return resolver.keep_only(table, kept, "not_of_plan")


def _assignments(facts: CellFacts) -> list[Assignment]:
    columns: dict[str, list[Any]] = {f: own for f, own in facts.values.items() if f in PLAN_FIELDS}
    return [
        Assignment(**{f: value for f, value in zip(columns, row, strict=True) if value is not None})
        for _, *row in zip(facts.names, *columns.values(), strict=True)
    ]
