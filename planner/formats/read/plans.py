"""A plan on its own, for a network that is already there."""

from typing import Any

from planner.domain.assignment import PLAN_FIELDS, Assignment, CellPlan
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.cells import hopping
from planner.formats.read.cells.channels import has_row_for_each_carrier
from planner.formats.read.cells.facts import CellFacts, read_cell_facts
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.technology import keep_one_technology, wanted_technology
from planner.formats.read.contents import open_files
from planner.formats.read.log import Findings, ReadError
from planner.formats.read.options import ReadOptions
from planner.formats.read.sources import Source
from planner.formats.read.tables.external_cells import tables_of_copies
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import CHANNEL_FIELDS, IDENTITY_FIELDS, Table

_OF_A_PLAN = (*PLAN_FIELDS, *CHANNEL_FIELDS, "bsic")
_BESIDE_A_PLAN = ("cell", "site", "band", "carrier", "is_bcch", "arfcn", *IDENTITY_FIELDS)
_BESIDE_HOPPING = ("trx", "maio_step", "ma_id")


def read_plan(
    source: Source,
    options: ReadOptions | None = None,
    network: NetworkData | None = None,
    findings: Findings | None = None,
) -> CellPlan:
    """The assignments of a table or an .ass file. Other columns are not looked at.

    With `network`, names are matched to its cells as in an import, and those that fit none stay as
    they are. `findings` receives what was assumed.
    """
    options, findings = options or ReadOptions(), findings or Findings()
    contents = open_files([source], options, findings)
    copies = {table.label for table in tables_of_copies(contents.tables, bool(network), options)}
    own = [table for table in contents.tables if table.label not in copies and _narrowed(table)]
    tables = [Rows(table, options, findings, lambda _: None) for table in own]
    keep_one_technology(tables, wanted_technology(options.preset, network), Findings())
    plans = [*contents.plans, *(read_cell_facts(rows) for rows in tables if rows)]
    if findings.questions or (findings.faults and not options.skip_bad_rows):
        raise ReadError(findings.questions, findings.faults)
    join = Join(network, findings)
    plan: CellPlan = {}
    for facts in reversed(plans):
        names = zip(join.names_in_network(facts), facts.names, strict=True)
        plan |= zip((joined or name for joined, name in names), _assignments(facts), strict=True)
    if not plan:
        raise InputError(
            f"{source.name} holds no plan. A plan has the columns cell and channels; "
            "name others (--column channels=HEADER)."
        )
    return plan


def _narrowed(table: Table) -> bool:
    """Keeps the columns that a plan needs, and tells whether the table holds one."""
    kept = (*_OF_A_PLAN, *_BESIDE_A_PLAN, *_BESIDE_HOPPING * table.has(*hopping.FIELDS))
    if "cell" not in table.layout:
        kept += ("azimuth",)  # With the site, it names a sector.
    if has_row_for_each_carrier(table):
        kept += ("status",)  # A carrier that is off is no part of the plan.
    table.layout = {name: columns for name, columns in table.layout.items() if name in kept}
    return table.has("cell", "site") and table.has(*_OF_A_PLAN)


def _assignments(facts: CellFacts) -> list[Assignment]:
    columns: dict[str, list[Any]] = {f: own for f, own in facts.values.items() if f in PLAN_FIELDS}
    return [
        Assignment(**{f: value for f, value in zip(columns, row, strict=True) if value is not None})
        for _, *row in zip(facts.names, *columns.values(), strict=True)
    ]
