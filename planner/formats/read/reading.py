"""The one reader behind the browser, the API and the commands."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from planner.domain.assignment import PLAN_FIELDS, Assignment, CellPlan
from planner.domain.cell import EXTERNAL, OFF, PLANNED
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.cells import hopping
from planner.formats.read.cells.channels import has_row_for_each_carrier
from planner.formats.read.cells.completion import (
    check_bands,
    check_most_trxs,
    check_network,
    name_controllers,
    settle,
    settle_bands,
)
from planner.formats.read.cells.externals import tables_of_copies
from planner.formats.read.cells.facts import CellFacts, Origin, read_cell_facts
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.pairs import joined_relations, note_replaced
from planner.formats.read.cells.plans import gives_whole_cells, is_whole_plan
from planner.formats.read.cells.repeaters import find_repeaters, resolve_donors
from planner.formats.read.cells.technology import PRESETS, keep_one_technology, wanted_technology
from planner.formats.read.columns import resolver
from planner.formats.read.contents import Contents, open_files
from planner.formats.read.log import Answer, ReadError, ReadLog, skipped
from planner.formats.read.options import ReadOptions
from planner.formats.read.refreshing import Differences, Refresh, Stored
from planner.formats.read.sources import Source
from planner.formats.read.table_reader import Progress, TableReader
from planner.formats.read.tables.checks import ask_for_positions, check_options
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.summaries import TableSummary
from planner.formats.read.tables.table import CHANNEL_FIELDS, IDENTITY_FIELDS, Table
from planner.formats.read.tables.versions import without_other_versions
from planner.formats.vendors.dumps import Dumps
from planner.formats.wording import message

__all__ = ["ReadOptions", "Reading", "Source", "examine", "read_network", "read_plan"]

SKIPPED_IN_NOTES = 20
MOST_OF_A_NETWORK = 0.75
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
    differences: Differences | None = None  # From the network that the files replace.
    looks_whole: bool = False  # The added files seem to be a new export of the whole network.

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
    replaced: Stored | None = None,
    on_progress: Progress = lambda fraction: None,
) -> Reading:
    """The files are added to `base`, or take the place of `replaced`. Neither is changed."""
    reading = Reading(options)
    try:
        with _collector_paused():
            _read(open_files(sources, options, reading.log), base, replaced, reading, on_progress)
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
    contents: Contents,
    base: NetworkData | None,
    replaced: Stored | None,
    reading: Reading,
    on_progress: Progress,
) -> None:
    options, log = reading.options, reading.log
    reading.tables += [TableSummary(label, "network") for label in contents.scenarios]
    reading.tables += [TableSummary(facts.label, "plan") for facts in contents.plans]
    scenario = next(iter(contents.scenarios.values()), None)
    start = scenario or base
    reader = TableReader(contents, options, log, start, on_progress, is_whole=bool(replaced))
    join = reader.join
    refresh = Refresh(replaced, join, is_scenario=bool(scenario)) if replaced else None
    join.on_cells_known = refresh.take_in_cells if refresh else None
    try:
        if len(contents.scenarios) + (base is not None) > 1:
            last = list(contents.scenarios)[-1]
            raise InputError(f"{last} is a whole network. Import it on its own.")
        check_options(contents, options)
        reader.read(contents.plans)
    finally:
        reading.tables += reader.summaries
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
    if refresh:
        relations = refresh.relations(relations)
        refresh.keep_copies()
    name_controllers(join, has_base=base is not None)
    data = reading.data = NetworkData(list(join.cells.values()), relations)
    data.name, data.rules = start.name if start else "", scenario.rules if scenario else {}
    if reader.technology in PRESETS and not (options.preset or base):
        data.rules["preset"] = PRESETS[reader.technology]
    reading.dumps = contents.dumps
    reading.unmatched = join.matcher.unmatched
    reading.origins = [facts.origin for facts, _ in join.merged if facts.origin]
    if refresh:
        reading.differences = refresh.differences(data)
        join.settle_off_cells(refresh.off_with_carriers)
    elif base:
        reading.looks_whole = _looks_whole(join, base)
        join.settle_off_cells(join.off_with_carriers(base))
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
    check_bands([cell for cell in data.cells if cell.status != EXTERNAL], join.merged, rules, log)
    check_most_trxs(data.cells, start, rules)
    check_network(data, rules, options, log)


def _looks_whole(join: Join, base: NetworkData) -> bool:
    """Whether tables of cells, and not just a plan or traffic, have most of the network's cells."""
    own = {cell.name for cell in base.cells if cell.status not in (EXTERNAL, PLANNED)}
    tables = [(facts, names) for facts, names in join.lists_cells() if not facts.is_plan]
    if not any(facts.has_positions or facts.values.keys() & PLAN_FIELDS for facts, _ in tables):
        return False
    listed = {name for _, names in tables for name in names}
    return len(listed) >= MOST_OF_A_NETWORK * len(own) and 2 * len(own & listed) > len(own)


def read_plan(
    source: Source,
    options: ReadOptions | None = None,
    network: NetworkData | None = None,
    log: ReadLog | None = None,
) -> CellPlan:
    """The assignments of a table or an .ass file. Other columns are not looked at.

    With `network`, it is that network's whole plan once the file has replaced what it names. Names
    are matched as in an import, and those that fit no cell stay as they are. `log` receives what
    was assumed.
    """
    options, log = options or ReadOptions(), log or ReadLog()
    contents = open_files([source], options, log)
    copies = {table.label for table in tables_of_copies(contents.tables, bool(network), options)}
    own = [_as_plan(table) for table in contents.tables if table.label not in copies]
    own = [table for table in own if table.has("cell", "site") and table.has(*_OF_A_PLAN)]
    own = without_other_versions(own, options, log)
    if log.questions:  # The options that would answer it are for the network's files.
        raise InputError(message("two_plans_in_workbook", **log.questions[0].text.values))
    tables = [Rows(table, options, log, lambda _: None) for table in own]
    technology = keep_one_technology(tables, wanted_technology(options.preset, network), ReadLog())
    plans = list(contents.plans)
    for rows in filter(None, tables):
        rows.table = resolver.resolve_technology(rows.table, technology, (), log)
        resolver.resolve_rows(rows)
        plans.append(read_cell_facts(rows))
    _refuse_if_unfit(log, options)
    if not any(facts.names for facts in plans):
        raise InputError(message("no_plan", file=source.name))
    _warn_of_disagreement(plans, log)
    plan = _plan_over(network or NetworkData([]), plans, options, log, source.name)
    _refuse_if_unfit(log, options)
    return plan


def _refuse_if_unfit(log: ReadLog, options: ReadOptions) -> None:
    if log.questions or (log.faults and not options.skip_bad_rows):
        raise ReadError(log.questions, log.faults)


def _warn_of_disagreement(tables: list[CellFacts], log: ReadLog) -> None:
    for first, second in combinations(tables, 2):
        cells: dict[str, None] = {}
        for name in {"channels", "pci"} & first.values.keys() & second.values.keys():
            kept = dict(zip(first.names, first.values[name], strict=True))
            for cell, value in zip(second.names, second.values[name], strict=True):
                if value not in (None, ()) and kept.get(cell) not in (None, (), value):
                    cells[cell] = None
        if cells:
            labels = {"first": first.label, "second": second.label}
            log.alert("plans_disagree", cells=len(cells), names=list(cells), **labels)


def _plan_over(
    network: NetworkData, tables: list[CellFacts], options: ReadOptions, log: ReadLog, file: str
) -> CellPlan:
    """If two tables give the same value, the first one's is kept."""
    join, current = Join(network, log, options), network.current_plan()
    strangers: CellPlan = {}
    named: set[str] = set()
    as_written: set[str] = set()
    for facts in reversed(tables):
        names = join.add_plan(facts)
        rows = zip(names, facts.names, _assignments(facts), strict=True)
        strangers |= {own: assignment for name, own, assignment in rows if not name}
        named.update(filter(None, names))
        if facts.titles.get("channels") == "channels" and is_whole_plan(
            facts, names, network.cells
        ):
            as_written.update(names)
    if network.cells and not named:
        raise InputError(message("plan_of_other_cells", names=list(strangers)))
    plan: CellPlan = {}
    for cell in network.cells:
        old, new = cell.assignment, join.cells[cell.name].assignment
        if cell.status == EXTERNAL:
            new = old
        elif new.channels and cell.name not in as_written:
            new = new.in_order_of(old)  # A channel that stays keeps its TRX.
        if new:
            plan[cell.name] = new
    lacking = [c.name for c in network.cells if c.name not in named and c.status != EXTERNAL]
    lacking = [name for name in lacking if name in current]
    # A list of BCCHs or BSICs is not expected to have every cell, but a plan may be cut short.
    if lacking and any(map(gives_whole_cells, tables)):
        log.warn("cells_not_in_plan", file=file, cells=len(lacking), names=lacking)
    if off := [cell.name for cell in join.off_with_carriers(network)]:
        if options.off_cells == OFF:
            log.warn("off_cells_stay_off", cells=len(off), names=off)
        else:
            stay = Answer("They stay off", {"off_cells": OFF})
            log.ask("plan_for_off_cells", stay, cells=len(off), names=off)
    return plan | strangers


def _as_plan(table: Table) -> Table:
    """With only the columns that a plan needs."""
    kept = (*_OF_A_PLAN, *_BESIDE_A_PLAN)
    if table.has(*hopping.FIELDS):
        kept += _BESIDE_HOPPING
    if "cell" not in table.layout:
        kept += ("azimuth",)  # With the site, it names a sector.
    if has_row_for_each_carrier(table):
        kept += ("status", "trx")  # A carrier that is off is no part of the plan.
    return resolver.keep_only(table, kept, "not_of_plan")


def _assignments(facts: CellFacts) -> list[Assignment]:
    columns: dict[str, list[Any]] = {f: own for f, own in facts.values.items() if f in PLAN_FIELDS}
    return [
        Assignment(**{f: value for f, value in zip(columns, row, strict=True) if value is not None})
        for _, *row in zip(facts.names, *columns.values(), strict=True)
    ]
