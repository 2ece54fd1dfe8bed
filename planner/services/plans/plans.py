"""Storing plans and reading them back. Rows follow their stations through a change of name."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from django.contrib.auth.models import User
from django.db.models import RestrictedError
from django.db.models.functions import Coalesce

from planner import models
from planner.domain.assignment import (
    PLAN_FIELDS,
    UNASSIGNED,
    Assignment,
    CellPlan,
    topics_in,
)
from planner.domain.cell import Cell
from planner.domain.limits import MAX_NAME_LENGTH
from planner.errors import InputError
from planner.models import Network, Plan, Station
from planner.models.columns import stored_values
from planner.planning.options import RULE_OPTIONS, merge_options, stored_options
from planner.planning.reports import Refarming
from planner.services.caching import remembered
from planner.services.database import insert_rows
from planner.services.networks.transactions import check_fields, locking
from planner.services.revisions.changes import ids_of, is_same
from planner.services.revisions.rows import MOST_IN_A_QUERY
from planner.wording import counted, some_of

LISTED_NAMES = 20
SPARE_ROWS = 1_000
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
    refarmings: Sequence[Refarming] = (),
) -> Plan:
    """`cells` are those that the plan was made for, if the network has been edited since.

    Of `rules`, the plan keeps those that differ from the network's.
    """
    given = _differing_rules(network, rules or {})
    plan = Plan(
        network=network, name=name, origin=origin, created_by=user, parent=parent, rules=given
    )
    plan.refarmings = list(refarmings)
    with locking(network):
        plan.start = _start_from(parent or (network.current_plan if cells is None else None))
        ids = station_ids(network) if cells is None else ids_of(cells)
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
        lacking = "a PCI" if "pci" in topics_in(matched.values()) else "channels"
        unmatched = {
            "Left out, as not in this network": [cell for cell in assignments if cell not in ids],
            f"Without {lacking} in this plan": [cell for cell in ids if cell not in matched],
        }
        plan = Plan(network=network, name=name, origin=Plan.Origin.IMPORT, created_by=user)
        plan.notes = [f"{what}: {list_cells(cells)}." for what, cells in unmatched.items() if cells]
        plan.notes += notes
        plan.start = network.current_plan
        return write_plan(plan, matched, ids)


@remembered(
    key=lambda plan: plan and (plan.pk, plan.created_at, plan.base_id and plan.network.revision),
    cells=len,
)
def load_plan(plan: Plan | None) -> CellPlan:
    """Under the names that its cells had when it was made. Callers share it: do not change it.

    A plan with a base has rows of several times, so it goes by today's names.
    """
    if plan is None or plan.base_id is None:
        return read_assignments(plan, "cell")
    named = plan.assignments.annotate(name=Coalesce("station__name", "cell"))
    rows = named.order_by("station_id").values_list("name", *PLAN_FIELDS)
    return {row[0]: Assignment(*row[1:]) for row in rows.iterator()}


@remembered(key=lambda network, plan: (network.revision, plan and plan.pk), cells=len)
def assignments_by_station(network: Network, plan: Plan | None) -> dict[int | None, Assignment]:
    """With the cells that were deleted. Callers share it: do not change it."""
    if plan is not None and plan.base_id is not None:
        found = _laid_over_its_base(network, plan)
        if len(found) == plan.cell_count:  # Else a base was deleted meanwhile.
            return found
    return read_assignments(plan, "station")


def _laid_over_its_base(network: Network, plan: Plan) -> dict[int | None, Assignment]:
    """Edits of a plan share the base that is stored whole, so that is read only once."""
    edits = plan.rows_with_bases().exclude(plan__base=None).order_by("plan_id")
    rows = list(edits.values_list("plan__base", "station", *PLAN_FIELDS))
    base = network.plans.filter(pk=rows[0][0]).first() if rows else None
    edited = {row[1]: Assignment(*row[2:]) for row in rows}
    found = assignments_by_station(network, base) | edited
    for station in (station for station, own in edited.items() if not own):
        del found[station]
    return found


def plan_for_cells(network: Network, plan: Plan | None, cells: Iterable[Cell]) -> CellPlan:
    """The plan under the names of `cells`, which are today's or those of a snapshot."""
    found = assignments_by_station(network, plan)
    return {cell.name: found[cell.id] for cell in cells if cell.id in found}


def assignment_of(*, plan: Plan | None, station: Station) -> Assignment:
    return assignments_of_some(plan, [station.pk]).get(station.pk, UNASSIGNED)


def reread(plan: Plan) -> Plan:
    """Call it with the network locked. Another request may have deleted or changed the row."""
    if (stored := plan.network.plans.filter(pk=plan.pk).first()) is None:
        raise InputError("This plan has been deleted.")
    return stored


def awaiting_adoption(plan: Plan | None) -> list[Refarming]:
    """The blocks that work that goes on from `plan` must keep clear, as no rule does yet."""
    if plan is None or not plan.refarmings or plan.pk == plan.network.current_plan_id:
        return []
    return list(plan.refarmings)


def rename_plan(*, plan: Plan, name: str) -> None:
    plan.name = name.strip()
    check_fields(plan)
    Plan.objects.filter(pk=plan.pk).update(name=plan.name)


def delete_plan(*, plan: Plan) -> None:
    with locking(plan.network):
        if plan.adoptions.exists():
            raise InputError("A plan that is or was the current one is kept, to go back to.")
        for layer in plan.layers.all():
            _store_whole(layer)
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
    plan.carrier_count += _carriers(used.values())
    plan.save()
    values = stored_values(PLAN_FIELDS)
    rows = ((plan.pk, ids.get(cell), cell, *values(own)) for cell, own in used.items())
    insert_rows(models.Assignment, COLUMNS, rows)
    return plan


def derive_plan(plan: Plan, base: Plan | None, edits: Mapping[int, Assignment]) -> Plan | None:
    """Saves `plan` as `base` with other assignments for some stations, and stores only those.

    Where none of them differs, nothing is saved and `base` is returned.
    """
    network = plan.network
    old = assignments_of_some(base, edits)
    edits = {pk: own for pk, own in edits.items() if not is_same(own, old.get(pk, UNASSIGNED))}
    if not edits:
        return base
    replaced = [old[pk] for pk in edits if pk in old]
    plan.name = plan.name[:MAX_NAME_LENGTH]
    plan.cell_count = sum(map(bool, edits.values())) - len(replaced)
    plan.carrier_count = _carriers(edits.values()) - _carriers(replaced)
    if base is not None:
        plan.base, plan.cell_count = base, plan.cell_count + base.cell_count
        plan.carrier_count += base.carrier_count
        if plan.origin == Plan.Origin.EDIT:
            plan.parent, plan.rules = base, base.rules
            plan.refarmings = awaiting_adoption(base)
    plan.start = _start_from(base)
    plan.save()
    values, names = stored_values(PLAN_FIELDS), dict(network.stations.values_list("id", "name"))
    rows = ((plan.pk, pk, names.get(pk, ""), *values(own), not own) for pk, own in edits.items())
    insert_rows(models.Assignment, (*COLUMNS, "is_removal"), rows)
    # Reading a plan goes through the rows of all its bases, so their number must stay bounded.
    if plan.rows_with_bases().count() > 2 * plan.cell_count + SPARE_ROWS:
        _store_whole(plan)
    return plan


def assignments_of_some(plan: Plan | None, stations: Collection[int]) -> dict[Any, Assignment]:
    if plan is None or len(stations) > MOST_IN_A_QUERY:
        return read_assignments(plan, "station")
    rows = plan.rows_of(stations).values_list("station", *PLAN_FIELDS)
    return {row[0]: Assignment(*row[1:]) for row in rows}


def _carriers(assignments: Iterable[Assignment]) -> int:
    return sum(own.carriers for own in assignments)


def _start_from(parent: Plan | None) -> Plan | None:
    return parent and (parent if parent.adoptions.exists() else parent.start)


def _store_whole(plan: Plan) -> None:
    """Gives the plan all its rows, so that it needs no base."""
    stored, ids = read_assignments(plan, "station"), station_ids(plan.network)
    plan.own_rows.all().delete()
    plan.base, plan.cell_count, plan.carrier_count = None, 0, 0
    write_plan(plan, {name: stored[pk] for name, pk in ids.items() if pk in stored}, ids)


def _differing_rules(network: Network, options: Mapping[str, Any]) -> dict[str, Any]:
    """The rules among `options` that make a difference to the network's."""
    rules = {name: value for name, value in merge_options(options).items() if name in RULE_OPTIONS}
    wanted = stored_options(network.learnt_rules, network.rules, rules)
    for name in list(rules):
        fewer = {other: value for other, value in rules.items() if other != name}
        if stored_options(network.learnt_rules, network.rules, fewer) == wanted:
            rules = fewer
    return rules
