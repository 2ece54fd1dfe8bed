"""What the user is shown of their files before anything is imported."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from itertools import islice
from typing import Any, NotRequired, TypedDict

from planner.domain.assignment import UNASSIGNED
from planner.domain.cell import EXTERNAL, Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.log import (
    FAULTS_IN_A_MESSAGE,
    Fault,
    by_kind,
    count_rows,
    some_of_each_kind,
)
from planner.formats.read.reading import Reading
from planner.formats.read.refreshing import Differences
from planner.formats.read.tables.summaries import TableSummary
from planner.formats.write.exports import cell_table
from planner.models import Network
from planner.planning.build.pools import effective_pools
from planner.planning.build.scenario import assumptions
from planner.planning.options import merge_options, resolve_options
from planner.services.networks.pools import take_from_import
from planner.services.plans import plans

SAMPLE_CELLS = 6
NAMES_LISTED = 200
FAULTS_OF_A_KIND = 5
KINDS_OF_FAULTS = 50
CELLS_ON_THE_MAP = 30_000


class ColumnPreview(TypedDict):
    title: str
    field: str
    examples: list[str]
    in_name: bool
    reason: NotRequired[str]  # Why it is read so, or why not. Earlier releases gave none.


class ValueCount(TypedDict):
    value: str
    rows: int


class FilterPreview(TypedDict):
    title: str
    usual: bool
    values: list[ValueCount]


class TablePreview(TypedDict):
    label: str
    kind: str
    rows: int
    rows_kept: int
    encoding: str
    separator: str
    columns: list[ColumnPreview]
    filters: list[FilterPreview]


class AnswerPreview(TypedDict):
    label: str
    options: dict[str, Any]


class QuestionPreview(TypedDict):
    option: str
    text: str
    answers: list[AnswerPreview]


class FaultPreview(TypedDict):
    file: str
    row: int
    column: str
    value: str
    problem: str


class FaultGroupPreview(TypedDict):
    file: str
    column: str
    problem: str  # As the first of them has it.
    rows: int
    examples: list[FaultPreview]


class LearntPreview(TypedDict):
    option: str
    value: int | str
    evidence: str


class Listed(TypedDict):
    count: int
    first: list[str]


class RefreshPreview(TypedDict):
    added: Listed
    gone: Listed
    renamed: Listed
    kept: Listed  # The files lack them, and yet they stay.
    relations_added: Listed
    relations_gone: Listed


class Preview(TypedDict):
    cells: int
    sites: int
    placed_cells: int
    cells_with_channels: int
    relations: int
    sample: list[dict[str, Any]]
    tables: list[TablePreview]
    refusal: str
    questions: list[QuestionPreview]
    faulty_rows: int
    faults: list[FaultPreview]
    warnings: list[str]
    notes: list[str]
    preset: str
    spectrum: str  # Empty where neither the files nor the rules give one.
    planning_notes: list[str]
    planning_problem: str
    alerts: list[str]  # What would make a plan wrong.
    fault_groups: list[FaultGroupPreview]
    external_cells: int  # They are among `cells`.
    learnt: list[LearntPreview]  # The rules that will hold unless one is given.
    looks_whole: NotRequired[bool]  # Added files seem to be a new export of the whole network.
    refresh: NotRequired[RefreshPreview | None]  # What the files change, if they are that.


def make_preview(
    reading: Reading, rules: Mapping[str, Any], network: Network | None = None
) -> Preview:
    """`rules` are those of a new network. `network` is the one that the files are added to."""
    data, log = reading.data, reading.log
    own = [cell for cell in data.cells if cell.status != EXTERNAL]
    header, rows = cell_table(data.cells[:SAMPLE_CELLS])
    preview = Preview(
        cells=len(data.cells),
        sites=len({cell.site for cell in own} - {""}),
        placed_cells=len(_placed(data)),
        cells_with_channels=sum(map(_has_plan, own)),
        relations=len(data.relations),
        sample=[dict(zip(header, row, strict=True)) for row in rows],
        tables=[_table(table) for table in reading.tables],
        refusal=reading.refusal,
        questions=[
            QuestionPreview(
                option=question.text.option,
                text=question.text,
                answers=[AnswerPreview(label=a.label, options=a.options) for a in question.answers],
            )
            for question in log.questions
        ],
        faulty_rows=count_rows(log.faults),
        faults=list(map(_fault, some_of_each_kind(log.faults, FAULTS_IN_A_MESSAGE))),
        warnings=list(log.warnings),
        notes=list(log.notes),
        preset="",
        spectrum="",
        planning_notes=[],
        planning_problem="",
        alerts=list(log.alerts),
        fault_groups=list(map(_fault_group, by_kind(log.faults)[:KINDS_OF_FAULTS])),
        external_cells=len(data.cells) - len(own),
        learnt=[],
        looks_whole=reading.looks_whole,
        refresh=_refresh(reading.differences) if reading.differences else None,
    )
    if data.cells:
        _add_assumptions(preview, _as_added_to(network, data) if network else data, rules)
    return preview


def make_details(reading: Reading) -> dict[str, Any]:
    """The bulky parts: the columns that the map draws, every fault and every difference."""
    placed = _placed(reading.data)
    drawn = placed[:: -(-len(placed) // CELLS_ON_THE_MAP) or 1]
    names = ("name", "lat", "lon", "x", "y", "azimuth", "beamwidth")
    columns = {name: [getattr(cell, name) for cell in drawn] for name in names}
    return {
        "map": {name: values for name, values in columns.items() if set(values) - {None}},
        "faults": reading.log.faults,
        "unmatched": reading.unmatched,
        "differences": list(_rows_of(reading.differences)) if reading.differences else [],
    }


def _refresh(found: Differences) -> RefreshPreview:
    def listed(names: Sequence[str]) -> Listed:
        return Listed(count=len(names), first=list(names[:NAMES_LISTED]))

    def pairs(own: Collection[tuple[str, str]]) -> Listed:
        return Listed(count=len(own), first=[" → ".join(p) for p in islice(own, NAMES_LISTED)])

    return RefreshPreview(
        added=listed(found.added),
        gone=listed(found.gone),
        renamed=pairs(found.renamed.items()),
        kept=listed(found.kept),
        relations_added=pairs(found.relations_added),
        relations_gone=pairs(found.relations_gone),
    )


def _rows_of(found: Differences) -> Iterator[tuple[str, str, str]]:
    for what, names in (("new", found.added), ("gone", found.gone), ("kept", found.kept)):
        yield from ((f"{what} cell", name, "") for name in names)
    yield from (("renamed cell", *names) for names in found.renamed.items())
    yield from (("new relation", *pair) for pair in found.relations_added)
    yield from (("gone relation", *pair) for pair in found.relations_gone)


def _fault(fault: Fault) -> FaultPreview:
    file, row, column, value, problem = fault
    return FaultPreview(file=file, row=row, column=column, value=value, problem=problem)


def _fault_group(faults: list[Fault]) -> FaultGroupPreview:
    examples = list(map(_fault, faults[:FAULTS_OF_A_KIND]))
    return FaultGroupPreview(
        file=examples[0]["file"],
        column=examples[0]["column"],
        problem=examples[0]["problem"],
        rows=count_rows(faults),
        examples=examples,
    )


def _has_plan(cell: Cell) -> bool:
    return bool(cell.channels) or cell.assignment.pci is not None


def _placed(data: NetworkData) -> list[Cell]:
    return [cell for cell in data.cells if cell.lat is not None or cell.x is not None]


def _table(table: TableSummary) -> TablePreview:
    return TablePreview(
        label=table.label,
        kind=table.kind,
        rows=table.rows,
        rows_kept=table.rows_kept,
        encoding=table.encoding,
        separator=table.separator,
        columns=[
            ColumnPreview(
                title=column.title,
                field=column.field,
                examples=column.examples,
                in_name=column.in_name,
                reason=column.reason,
            )
            for column in table.columns
        ],
        filters=[
            FilterPreview(
                title=own.title,
                usual=own.usual,
                values=[ValueCount(value=value, rows=rows) for value, rows in own.counts],
            )
            for own in table.filters
        ],
    )


def _as_added_to(network: Network, data: NetworkData) -> NetworkData:
    """With the rules and pools that the network will have once it has taken in `data`."""
    today = plans.assignments_by_station(network, network.current_plan)
    changed = [c for c in data.cells if c.assignment != today.get(c.id, UNASSIGNED)]
    trial = deepcopy(network)  # It is never saved.
    trial.rules = merge_options(network.rules, data.rules)
    take_from_import(trial, data, changed)
    return replace(
        data,
        rules=trial.rules,
        imported_pools=trial.imported_pools,
        learnt_rules=trial.learnt_rules or {},
    )


def _add_assumptions(preview: Preview, data: NetworkData, rules: Mapping[str, Any]) -> None:
    """Of spectrum, band, traffic and carriers. Relations are left alone: they take far longer."""
    options = resolve_options(data, rules)
    preview["preset"] = options.preset
    preview["learnt"] = [
        LearntPreview(option=option, value=value, evidence=evidence)
        for option, value, evidence in options.learnt
    ]
    try:
        preview["planning_notes"] = list(map(str, assumptions(data, options)))
        pools = effective_pools(data, options)
    except InputError as error:
        preview["planning_problem"] = str(error)
        preview["spectrum"] = options.channels or ""
        return
    if options.plans_pcis:
        preview["spectrum"] = pools["pcis"]
    elif options.goal == "span" and not options.channels:
        preview["spectrum"] = "as narrow as can be"
    elif options.channels or preview["cells_with_channels"]:
        preview["spectrum"] = pools["channels"]
