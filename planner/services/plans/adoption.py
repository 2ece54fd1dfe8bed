"""Making a plan the current one, with the locks, statuses, carrier counts and blocks that follow.

A new plan brings only what it changes from its start, so that no work done since is lost. A plan
that was current before goes back whole.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import Any, Literal, TypedDict

from django.contrib.auth.models import User
from django.db.models import Q

from planner.domain.assignment import UNASSIGNED, Assignment, CellPlan
from planner.domain.cell import EXTERNAL, ON_AIR, PLANNED, Cell
from planner.domain.drift import works_alike
from planner.domain.network import NetworkData
from planner.domain.repeaters import followed
from planner.errors import ConflictError, InputError
from planner.models import Network, Plan, Revision
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.carriers import sized_by_traffic
from planner.planning.build.scenario import prepare
from planner.planning.options import stored_options
from planner.planning.reports import Figures
from planner.services.networks import scenarios
from planner.services.networks.locks import overrides_lock
from planner.services.networks.networks import read_cells
from planner.services.networks.pools import keep_in_pools, settle_nccs, widen_pools
from planner.services.networks.transactions import locking
from planner.services.plans.plans import (
    assignments_by_station,
    awaiting_adoption,
    derive_plan,
    list_cells,
    reread,
)
from planner.services.plans.refarming import (
    check_zones,
    newly_blocked,
    take_back_blocks,
    with_blocks,
)
from planner.services.revisions.changes import LOCKS, Change, change_between, is_same
from planner.services.revisions.recording import record
from planner.services.revisions.settings import take_back_pools

# Where both changed a cell: the plan's value, today's, or the plan's in every cell that it knows.
Choice = Literal["plan", "today", "whole"]
ByStation = Mapping[Any, Assignment]
# These change along with a plan, and so go back with it.
FOLLOWERS = (*LOCKS, "trx", "status")


class CountChange(TypedDict):
    cell: str
    old: int
    new: int


class AdoptionEffects(TypedDict):
    moved_locked_cells: list[str]  # The plan differs from what their locks hold.
    carrier_counts: list[CountChange]  # Cells whose stated number of carriers follows the plan.
    changed_cells: int
    conflicts: list[str]  # Both the plan and someone else have changed them, differently.
    kept_cells: list[str]  # They keep what they were given since, and so differ from the plan.
    goes_back: bool
    blocked: list[str]  # The channels that it blocks, and where.
    unblocked: list[str]


class AdoptionPreview(AdoptionEffects):
    # As the audit counts them. None where there is no plan, or it cannot be audited.
    violations: int | None
    violations_before: int | None
    suspicions: int | None  # Of the result. A new cell's violation may become one on air.


@dataclass
class _Result:
    """The network as an adoption would leave it. Nothing in it is saved."""

    network: Network
    cells: list[Cell]
    rules_before: Mapping[str, Any]
    goes_back: bool = False
    conflicts: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)
    moved_locks: list[str] = field(default_factory=list)


def preview_adoption(*, plan: Plan, on_conflict: Choice | None = None) -> AdoptionPreview:
    network = plan.network
    data = scenarios.data_for(network)
    result = _result(plan, data.cells, on_conflict)
    before = _figures_today(network)
    after = before if plan.pk == network.current_plan_id else _figures_of(result, data)
    return {
        **_effects(data.cells, result),
        "violations": after["violations"] if after else None,
        "violations_before": before["violations"] if before else None,
        "suspicions": after.get("suspicions", 0) if after else None,
    }


def result_of_adopting(plan: Plan) -> tuple[CellPlan, AdoptionEffects]:
    """The current plan as an adoption would leave it. In a conflict, it has the plan's value."""
    today = scenarios.data_for(plan.network).cells
    result = _result(plan, today, None)
    return NetworkData(result.cells).current_plan(), _effects(today, result)


def was_current(plan: Plan) -> bool:
    """Or still is. An adoption that was undone does not count."""
    return plan.pk == plan.network.current_plan_id or _last_made_current(plan) is not None


def adopt_plan(
    *, plan: Plan, user: User | None, on_conflict: Choice | None = None
) -> AdoptionEffects:
    """If the result is not `plan` itself, a new plan that holds it becomes the current one."""
    network = plan.network
    with locking(network):
        plan, today = reread(plan), read_cells(network)
        result = _result(plan, today, on_conflict)
        check_zones([] if result.goes_back else awaiting_adoption(plan), today)
        if result.conflicts and on_conflict is None:
            raise ConflictError(
                "Both this plan and a later change gave new values to "
                f"{list_cells(result.conflicts)}. Choose which to keep.",
                {"cells": result.conflicts},
            )
        change = change_between(NetworkData(today), NetworkData(result.cells))
        current = _plan_of(result, plan, change, user)
        if change or current != network.current_plan:
            network.current_plan = current
            network.imported_pools = result.network.imported_pools
            network.learnt_rules, network.rules = result.network.learnt_rules, result.network.rules
            name = f"Back to {plan}" if result.goes_back else f"{plan} adopted"
            record(network, change, kind=Revision.Kind.ADOPTION, name=name, user=user)
    return _effects(today, result)


def _result(plan: Plan, today: list[Cell], on_conflict: Choice | None) -> _Result:
    network = copy(plan.network)
    result = _Result(network, [copy(cell) for cell in today], network.rules)
    if plan.pk == network.current_plan_id:
        return result
    since = _last_made_current(plan)
    result.goes_back = since is not None
    if since or on_conflict == "whole":
        new = _whole(plan, today)
    else:
        new = _merged(plan, today, result, on_conflict)
    planned = assignments_by_station(network, plan)
    result.kept = [own.name for own in today if new[own.id] != planned.get(own.id, UNASSIGNED)]
    if result.kept:
        new = _with_repeaters_following(today, new)

    if since:
        _take_back_followers(result, since, new)
    else:
        _count_carriers(result, plan, new)
        network.rules = with_blocks(network.rules, plan.refarmings)
        if plan.origin == Plan.Origin.IMPORT:
            changed = (cell for cell in today if new[cell.id] != cell.assignment)
            widen_pools(network, [replace(cell, assignment=new[cell.id]) for cell in changed])
    settle_nccs(network, plan)
    for was, cell in zip(today, result.cells, strict=True):
        _give(cell, was, new[cell.id].numbered_after(was.assignment))
        is_replanned = cell.assignment and cell.assignment != was.assignment
        if was.status == PLANNED and is_replanned and not result.goes_back:
            cell.status = ON_AIR
        if overrides_lock(was, cell.assignment):
            result.moved_locks.append(cell.name)
    return result


def _figures_today(network: Network) -> Figures | None:
    if network.current_plan_id is not None:
        with suppress(InputError):
            return scenarios.audit_for(network)["figures"]
    return None


def _figures_of(result: _Result, today: NetworkData) -> Figures | None:
    data = replace(today, cells=result.cells, imported_pools=result.network.imported_pools)
    with suppress(InputError):
        scenario = prepare(data, scenarios.options_for(result.network))
        return audit_plan(scenario, data.current_plan())["figures"]
    return None


def _last_made_current(plan: Plan) -> Revision | None:
    replanning = plan.network.revisions.light().replanning()
    return replanning.filter(plan_after=plan, is_undone=False).first()


def _whole(plan: Plan, today: list[Cell]) -> ByStation:
    """A cell that the plan never knew keeps what it has, as does one that others plan."""
    planned = assignments_by_station(plan.network, plan)
    unknown, new = _unknown_to(plan), {}
    for cell in today:
        stays = cell.id in unknown or cell.status == EXTERNAL
        new[cell.id] = cell.assignment if stays else planned.get(cell.id, UNASSIGNED)
    return new


def _unknown_to(plan: Plan) -> set[int | None]:
    """The stations that were added after it was made, or came back after a deletion."""
    later = plan.network.stations.filter(added_at__gt=_known_until(plan))
    planned = assignments_by_station(plan.network, plan)
    return {pk for pk in later.values_list("pk", flat=True) if pk not in planned}


def _known_until(plan: Plan) -> datetime:
    """An edit of an older plan knows no more cells than that one did."""
    while plan.origin == Plan.Origin.EDIT and plan.parent and not plan.adoptions.exists():
        plan = plan.parent
    return plan.run.created_at if hasattr(plan, "run") else plan.created_at


def _merged(plan: Plan, today: list[Cell], result: _Result, choice: Choice | None) -> ByStation:
    adopted = list(_adopted_steps(plan))
    planned, start, *steps = (
        assignments_by_station(plan.network, own) for own in (plan, plan.start, *adopted)
    )
    set_by_others = _set_by_others(plan, adopted)
    unknown, new = _unknown_to(plan), {}
    for cell in today:
        if cell.id in unknown:
            new[cell.id] = cell.assignment
            continue
        wanted, old = planned.get(cell.id, UNASSIGNED), start.get(cell.id, UNASSIGNED)
        on_the_way = [old, wanted, *(step.get(cell.id, UNASSIGNED) for step in steps)]
        is_on_the_way = any(works_alike(cell.assignment, own) for own in on_the_way)
        is_as_wanted = is_on_the_way and works_alike(cell.assignment, wanted)
        if is_on_the_way and cell.assignment not in on_the_way:
            # An export has only listed the same carriers in another way.
            wanted = cell.assignment if is_as_wanted else wanted.in_order_of(cell.assignment)
        # A value that someone has put back is their choice, even though the plan began from it.
        was_put_back = is_on_the_way and not is_as_wanted and cell.id in set_by_others
        takes_plan = is_on_the_way
        if was_put_back or (not is_on_the_way and wanted != old):
            result.conflicts.append(cell.name)
            takes_plan = choice != "today"
        new[cell.id] = wanted if takes_plan else cell.assignment
    return new


def _adopted_steps(plan: Plan) -> Iterator[Plan]:
    """The plans between its start and itself that were adopted. Their changes are its own."""
    plans = plan.network.plans
    parents = dict(plans.values_list("pk", "parent"))
    line, step = [], plan.parent_id
    while step not in (None, plan.start_id):
        line.append(step)
        step = parents[step]
    combined = plans.filter(origin=Plan.Origin.MERGE).values("parent")
    adopted = plans.filter(Q(adoptions__isnull=False) | Q(pk__in=combined)).distinct()
    return (own for own in adopted.filter(pk__lt=plan.pk) if own.pk in line)


def _set_by_others(plan: Plan, steps: list[Plan]) -> set[int]:
    """The stations that someone has given other values since the plan's start was current.

    It does not count where one of the plan's own steps, or going back, gave the last value.
    """
    revisions = plan.network.revisions.replanning().select_related("plan_after")
    start = revisions.light().filter(plan_after=plan.start).first()
    in_force = revisions.filter(is_undone=False)
    later = in_force.filter(pk__gt=start.pk if start else 0).exclude(kind=Revision.Kind.UNDO)
    stations: set[int] = set()
    for revision in later.order_by("pk").iterator(1):
        changed = {
            pk
            for pk, (_, before, after) in Change.from_stored(revision.rows).cells.items()
            if before and after and "assignment" in after
            if not works_alike(before["assignment"], after["assignment"])
        }
        adopted = _adopted_by(revision)
        goes_back = in_force.filter(pk__lt=revision.pk, plan_after__in=adopted).exists()
        if goes_back or any(step.pk in adopted for step in steps):
            stations -= changed
        else:
            stations |= changed
    return stations


def _adopted_by(revision: Revision) -> list[int | None]:
    """The plan that an adoption made current. For a combined one, also the plan asked for."""
    plan = revision.plan_after
    if plan is None or revision.kind != Revision.Kind.ADOPTION:
        return []
    return [plan.pk, plan.parent_id] if plan.origin == Plan.Origin.MERGE else [plan.pk]


def _with_repeaters_following(today: list[Cell], new: ByStation) -> ByStation:
    """The plan may change the donor of a repeater that it never knew."""
    before = {cell.name: cell.assignment for cell in today}
    after = {cell.name: new[cell.id] for cell in today}
    following = followed(today, before, after)
    unchanged = (cell for cell in today if new[cell.id] == cell.assignment)
    return {**new, **{cell.id: following[cell.name] for cell in unchanged}}


def _take_back_followers(result: _Result, since: Revision, new: ByStation) -> None:
    """Undoes what later plans brought with them. A value that was edited since stays."""
    network = result.network
    pools = network.imported_pools
    cells = {cell.id: cell for cell in result.cells}
    kept = set(result.kept)
    for later in network.revisions.replanning().filter(pk__gt=since.pk).iterator(1):
        take_back_pools(network, later.settings)
        take_back_blocks(network, later)
        for pk, (_, before, after) in Change.from_stored(later.rows).cells.items():
            cell = cells.get(pk)
            if not (cell and before and after) or cell.name in kept:
                continue
            if "assignment" in after or later.kind != Revision.Kind.IMPORT:
                for name in after.keys() & FOLLOWERS:
                    if getattr(cell, name) == after[name]:
                        setattr(cell, name, before[name])
    staying = [replace(cell, assignment=new[cell.id]) for cell in result.cells if cell.name in kept]
    keep_in_pools(network, staying, pools)


def _count_carriers(result: _Result, plan: Plan, new: ByStation) -> None:
    """A stated count follows the plan where the plan changed it, or was free to choose it."""
    network = result.network
    goal = stored_options(network.learnt_rules, network.rules, plan.rules).goal
    for cell, is_sized in zip(result.cells, sized_by_traffic(result.cells).tolist(), strict=True):
        count = new[cell.id].carriers
        if cell.trx is not None and count:
            was_free = goal in ("gain", "balance") and count > cell.trx
            was_free |= goal == "demand" and is_sized
            if was_free or count != cell.assignment.carriers:
                cell.trx = count


def _give(cell: Cell, was: Cell, new: Assignment) -> None:
    """Locks move along, or the next run would undo the adoption in their cells."""
    if overrides_lock(cell, new):
        if cell.locked_channels == was.locked_channels:
            cell.locked_channels = was.assignment.successors_in(new, was.locked_channels)
        cell.locked_to = new if cell.locked_to and new else None
    cell.assignment = new


def _plan_of(result: _Result, plan: Plan, change: Change, user: User | None) -> Plan | None:
    network = plan.network
    planned = assignments_by_station(network, plan)
    if all(is_same(own.assignment, planned.get(own.id, UNASSIGNED)) for own in result.cells):
        return plan
    combined = Plan(
        network=network,
        name=f"{plan}, with later changes",
        origin=Plan.Origin.MERGE,
        parent=plan,
        rules=plan.rules,
        created_by=user,
    )
    return derive_plan(combined, network.current_plan, change.assignments())


def _effects(today: list[Cell], result: _Result) -> AdoptionEffects:
    pairs = list(zip(today, result.cells, strict=True))
    return AdoptionEffects(
        moved_locked_cells=result.moved_locks,
        carrier_counts=[
            CountChange(cell=new.name, old=old.trx, new=new.trx)
            for old, new in pairs
            if old.trx is not None and new.trx is not None and old.trx != new.trx
        ],
        changed_cells=sum(old.assignment != new.assignment for old, new in pairs),
        conflicts=result.conflicts,
        kept_cells=result.kept,
        goes_back=result.goes_back,
        blocked=newly_blocked(result.rules_before, result.network.rules),
        unblocked=newly_blocked(result.network.rules, result.rules_before),
    )
