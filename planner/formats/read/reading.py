"""The one reader behind the browser, the API and the commands."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from planner.domain.cell import EXTERNAL
from planner.domain.network import NetworkData
from planner.domain.repeaters import donors_of
from planner.errors import InputError
from planner.formats.read.cells import cross_checks
from planner.formats.read.cells.completion import settle, settle_bands
from planner.formats.read.cells.controllers import name_controllers
from planner.formats.read.cells.donors import resolve_donors
from planner.formats.read.cells.facts import Origin
from planner.formats.read.cells.relations import joined_relations, note_replaced
from planner.formats.read.cells.repeaters import find_repeaters
from planner.formats.read.cells.status import settle_unassigned
from planner.formats.read.cells.technology import PRESETS
from planner.formats.read.contents import Contents, open_files
from planner.formats.read.log import Findings, ReadError, count_rows, some_of_each_kind
from planner.formats.read.options import ReadOptions
from planner.formats.read.plans import read_plan
from planner.formats.read.sources import Source
from planner.formats.read.table_reader import Progress, TableReader
from planner.formats.read.tables.checks import ask_for_positions, check_options
from planner.formats.read.tables.summaries import TableSummary
from planner.formats.vendors.dumps import Dumps
from planner.wording import counted

__all__ = ["ReadOptions", "Reading", "Source", "examine", "read_network", "read_plan"]

SKIPPED_IN_NOTES = 20


@dataclass
class Reading:
    """All that was found, whether or not it is fit to import."""

    options: ReadOptions
    findings: Findings = field(default_factory=Findings)
    tables: list[TableSummary] = field(default_factory=list)
    data: NetworkData = field(default_factory=lambda: NetworkData([]))  # Without faulty rows.
    unmatched: dict[str, list[str]] = field(default_factory=dict)  # Names, by table.
    refusal: str = ""  # What stopped the reading, if something did.
    origins: list[Origin] = field(default_factory=list)  # One for each table of cells.
    dumps: Dumps | None = None  # The vendors' own objects behind their tables.

    def accepted(self) -> NetworkData:
        """The network, whole or not at all, with the findings as its notes, worst first."""
        findings = self.findings
        if self.refusal:
            raise InputError(self.refusal)
        skips = self.options.skip_bad_rows
        if findings.questions or (findings.faults and not (skips and self.data.cells)):
            raise ReadError(
                findings.questions, [] if skips and findings.questions else findings.faults
            )
        self.data.notes = [*findings.alerts, *findings.warnings, *findings.notes]
        if faults := findings.faults:
            self.data.notes.append(f"Skipped {counted(count_rows(faults), 'faulty row')}.")
            listed = some_of_each_kind(faults, SKIPPED_IN_NOTES)
            self.data.notes += [f"Skipped {fault}." for fault in listed]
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
            _read(open_files(sources, options, reading.findings), base, reading, on_progress)
    except InputError as error:
        reading.refusal = str(error)
    order = {table.label: place for place, table in enumerate(reading.tables)}
    reading.findings.faults.sort(key=lambda fault: (order.get(fault.file, -1), fault.row))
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
    options, findings = reading.options, reading.findings
    reading.tables += [TableSummary(label, "network") for label in contents.scenarios]
    reading.tables += [TableSummary(facts.label, "plan") for facts in contents.plans]
    scenario = next(iter(contents.scenarios.values()), None)
    start = scenario or base
    reader = TableReader(contents, options, findings, start, on_progress)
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
        if findings.questions or findings.faults:
            return
        labels = ", ".join(table.label for table in reading.tables)
        has_pairs = any(table.has_pairs for table in contents.tables)
        advice = " Add a table of the cells themselves." if has_pairs else ""
        raise InputError(f"There is no cell in {labels or 'the files'}.{advice}")
    join.matcher.report()
    earlier = join.externals.with_new_names(start.relations if start else [])
    note_replaced(earlier if base else [], reader.pair_facts, findings)
    relations = join.externals.keep_related(joined_relations(earlier, reader.pair_facts, findings))
    name_controllers(join, has_base=base is not None)
    data = reading.data = NetworkData(list(join.cells.values()), relations)
    data.name, data.rules = start.name if start else "", scenario.rules if scenario else {}
    if reader.technology in PRESETS and not (options.preset or base):
        data.rules["preset"] = PRESETS[reader.technology]
    reading.dumps = contents.dumps
    reading.unmatched = join.matcher.unmatched
    reading.origins = [facts.origin for facts, _ in join.merged if facts.origin]
    settle_bands(data.cells, findings)
    if not any(cell.lat is not None or cell.x is not None for cell in data.cells):
        ask_for_positions(contents, options, findings)
    if findings.questions:
        return
    settle(data.cells, findings)
    resolve_donors(join, findings)
    if reader.technology not in PRESETS:
        find_repeaters(data.cells, findings)
    rules = {"preset": options.preset, "numbering": options.numbering}
    rules = (start.rules if start else {}) | {name: own for name, own in rules.items() if own}
    cross_checks.check_interference(data, rules, findings)
    own_cells = [cell for cell in data.cells if cell.status != EXTERNAL]
    cross_checks.check_bands(own_cells, join.merged, rules, findings)
    repeaters = donors_of(data.cells)
    transmitters = [cell for cell in own_cells if cell.name not in repeaters]
    cross_checks.check_carrier_counts(transmitters, findings)
    settle_unassigned(transmitters, options, findings)
