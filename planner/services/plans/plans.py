"""Storing plans and reading them back. Rows follow their stations through a change of name."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db.models import F, OuterRef, QuerySet, RestrictedError, Subquery, Value

from planner import models
from planner.domain.assignment import (
    PLAN_FIELDS,
    UNASSIGNED,
    Assignment,
    CellPlan,
    completed,
    topics_in,
)
from planner.domain.cell import EXTERNAL, Cell
from planner.domain.limits import MAX_NAME_LENGTH
from planner.errors import InputError
from planner.models import Network, Plan, Station
from planner.models.columns import stored_values
from planner.planning.options import RULE_OPTIONS, merge_options, stored_options
from planner.services.caching import remembered
from planner.services.database import insert_rows, insert_selected
from planner.services.networks.transactions import check_fields, locking
from planner.wording import counted, some_of

LISTED_NAMES = 20
COLUMNS = ("plan_id", "station_id", "cell", *PLAN_FIELDS)


def save_plan(
    *,
    network: Network,
    assignments: CellPlan,
    name: str,
    origin: str = Plan.Origin.RUN,
    user: User | None = None,
    parent: Plan | None = None,
    rules: Mapping[str, Any] | None = None,
    cells: Iterable[Cell] | None = None,
) -> Plan:
    """`cells` are those that the plan was made for, if the network has been edited since.

    Of `rules`, the plan keeps those that differ from the network's.
    """
    given = _differing_rules(network, rules or {})
    plan = Plan(
        network=network, name=name, origin=origin, created_by=user, parent=parent, rules=given
    )
    with locking(network):
        ids = station_ids(network)
        if cells is not None:
            existing = set(ids.values())
            ids = {cell.name: cell.id for cell in cells if cell.id and cell.id in existing}
        return write_plan(plan, assignments, ids)


def import_plan(
    *,
    network: Network,
    assignments: CellPlan,
    name: str,
    user: User | None,
    notes: Sequence[str] = (),
) -> Plan:
    """Stores a plan that was read from a file. Its notes also tell what did not match."""
    with locking(network):
        ids = station_ids(network)
        matched = {cell: assignments[cell] for cell in ids if assignments.get(cell)}
        if not matched:
            raise InputError("The plan gives channels to no cell of this network.")
        today = assignments_by_station(network, network.current_plan)
        current = {cell: today[pk] for cell, pk in ids.items() if pk in today}
        whole = completed(matched, current)
        external = network.stations.filter(status=EXTERNAL).values_list("name", flat=True)
        whole |= {cell: current[cell] for cell in external if cell in current}
        if not topics_in(matched.values()) & {"gsm", "pci"}:
            whole = current | whole  # A list of BSICs takes no cell off the air.
        lacking = "a PCI" if topics_in(matched.values()) == {"pci"} else "channels"
        unmatched = {
            "Left out, as not in this network": [cell for cell in assignments if cell not in ids],
            f"Without {lacking} in this plan": [cell for cell in ids if cell not in whole],
        }
        plan = Plan(network=network, name=name, origin=Plan.Origin.IMPORT, created_by=user)
        plan.notes = [f"{what}: {list_cells(cells)}." for what, cells in unmatched.items() if cells]
        plan.notes += notes
        return write_plan(plan, whole, ids)


@remembered(key=lambda plan: plan and (plan.pk, plan.created_at), cells=len)
def load_plan(plan: Plan | None) -> CellPlan:
    """Under the names that its cells had when it was made. Callers share it: do not change it."""
    return read_assignments(plan, "cell")


@remembered(key=lambda network, plan: (network.revision, plan and plan.pk), cells=len)
def assignments_by_station(network: Network, plan: Plan | None) -> dict[int | None, Assignment]:
    """Without the cells that were deleted. Callers share it: do not change it."""
    return read_assignments(plan, "station")


def plan_for_cells(network: Network, plan: Plan | None, cells: Iterable[Cell]) -> CellPlan:
    """The plan under the names of `cells`, which are today's or those of a snapshot."""
    found = assignments_by_station(network, plan)
    return {cell.name: found[cell.id] for cell in cells if cell.id in found}


def assignment_of(*, plan: Plan | None, station: Station) -> Assignment:
    rows = models.Assignment.objects.filter(plan=plan, station=station.pk).exclude(station=None)
    row = rows.values_list(*PLAN_FIELDS).first()
    return Assignment(*row) if row else UNASSIGNED


def rename_plan(*, plan: Plan, name: str) -> None:
    plan.name = name.strip()
    check_fields(plan)
    Plan.objects.filter(pk=plan.pk).update(name=plan.name)


def delete_plan(*, plan: Plan) -> None:
    with locking(plan.network):
        if plan.adoptions.exists():
            raise InputError("A plan that is or was the current one is kept, to go back to.")
        try:
            plan.delete()
        except RestrictedError:
            raise InputError("A run made this plan or started from it. Delete the run.") from None


def find_station(network: Network, cell: str) -> Station:
    station = None if "\0" in cell else network.stations.filter(name=cell).first()
    if station is None:
        raise InputError(f"This network has no cell named '{cell}'.")
    return station


def station_ids(network: Network) -> dict[str, int]:
    return dict(network.stations.values_list("name", "id"))


def list_cells(cells: Sequence[str]) -> str:
    return f"{counted(len(cells), 'cell')} ({some_of(cells, LISTED_NAMES)})"


# The rest is for services that have already locked the network.


def read_assignments(plan: Plan | None, key: str) -> dict[Any, Assignment]:
    """By the column `key`, straight from the database."""
    if plan is None:
        return {}
    rows = plan.assignments.filter(**{f"{key}__isnull": False}).values_list(key, *PLAN_FIELDS)
    return {row[0]: Assignment(*row[1:]) for row in rows.iterator()}


def write_plan(plan: Plan, assignments: CellPlan, ids: Mapping[str, int]) -> Plan:
    """Saves `plan`, and adds `assignments` to it. `ids` gives the station of each name."""
    used = {cell: assignment for cell, assignment in assignments.items() if assignment}
    plan.name = plan.name[:MAX_NAME_LENGTH]
    plan.cell_count += len(used)
    plan.carrier_count += sum(assignment.carriers for assignment in used.values())
    plan.save()
    values = stored_values(PLAN_FIELDS)
    rows = ((plan.pk, ids.get(cell), cell, *values(own)) for cell, own in used.items())
    insert_rows(models.Assignment, COLUMNS, rows)
    return plan


def derive_plan(
    parent: Plan | None, edits: Mapping[Station, Assignment], name: str, user: User | None
) -> Plan:
    """A copy of `parent`, under today's names, in which some cells have other assignments."""
    network = next(iter(edits)).network
    plan = Plan(network=network, name=name, origin=Plan.Origin.EDIT, parent=parent, created_by=user)
    ids = {station.name: station.pk for station in edits}
    assignments = {station.name: own for station, own in edits.items()}
    if parent is None:
        return write_plan(plan, assignments, ids)
    rows = parent.assignments.order_by()
    left_out = rows.filter(station__in=edits) | rows.filter(station=None)
    dropped = [Assignment(*row).carriers for row in left_out.values_list(*PLAN_FIELDS)]
    plan.rules = parent.rules
    plan.cell_count = parent.cell_count - len(dropped)
    plan.carrier_count = parent.carrier_count - sum(dropped)
    write_plan(plan, assignments, ids)
    kept = rows.exclude(station=None).exclude(station__in=edits)
    copies = kept.values_list(Value(plan.pk), "station", "station__name", *PLAN_FIELDS)
    insert_selected(models.Assignment, COLUMNS, copies)
    return plan


def renamed_since(network: Network, names: Collection[str]) -> dict[str, str]:
    """For each of `names` that a cell had before it was renamed, that cell's name today."""
    rows = models.Assignment.objects.filter(plan__in=network.plans.all(), station__isnull=False)
    renamed = rows.exclude(cell=F("station__name")).order_by().values_list("cell", "station__name")
    return {then: today for then, today in renamed.distinct() if then in names}


def detach_assignments(network: Network, station_id: int) -> None:
    """For a deleted station. Earlier plans keep its rows, by name alone."""
    rows = models.Assignment.objects.filter(plan__in=network.plans.all(), station=station_id)
    rows.update(station=None)


def attach_assignments(network: Network, new_stations: QuerySet[Station]) -> None:
    """A cell that is added under a deleted cell's name takes its place in earlier plans."""
    rows = models.Assignment.objects.filter(plan__in=network.plans.all(), station=None)
    namesake = new_stations.filter(name=OuterRef("cell")).values("pk")
    rows.update(station=Subquery(namesake[:1]))


def _differing_rules(network: Network, options: Mapping[str, Any]) -> dict[str, Any]:
    """The rules among `options` that make a difference to the network's."""
    rules = {name: value for name, value in merge_options(options).items() if name in RULE_OPTIONS}
    wanted = stored_options(network.learnt_rules, network.rules, rules)
    for name in list(rules):
        fewer = {other: value for other, value in rules.items() if other != name}
        if stored_options(network.learnt_rules, network.rules, fewer) == wanted:
            rules = fewer
    return rules
