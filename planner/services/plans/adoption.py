"""Making a plan the current one, with the locks and carrier counts that must follow it."""

from collections.abc import Iterator
from typing import NamedTuple, TypedDict

from django.contrib.auth.models import User
from django.db.models import Q

from planner import models
from planner.domain.assignment import UNASSIGNED
from planner.domain.cell import Cell
from planner.models import Adoption, Network, Plan, Station
from planner.planning.options import stored_options
from planner.services.database import update_rows
from planner.services.networks.pools import settle_nccs, widen_pools
from planner.services.networks.transactions import revising
from planner.services.plans.plans import assignments_by_station


class CountChange(TypedDict):
    cell: str
    old: int
    new: int


class AdoptionEffects(TypedDict):
    moved_locked_cells: list[str]  # The plan differs from what their locks hold.
    carrier_counts: list[CountChange]  # Cells whose stated number of carriers follows the plan.


class _Recount(NamedTuple):
    station: int
    cell: str
    old: int
    new: int


def preview_adoption(*, plan: Plan) -> AdoptionEffects:
    """What adopting the plan would change besides the assignments."""
    if plan.network.current_plan_id == plan.pk:
        return _effects([], [])
    return _effects(list(_moved_locks(plan)), _recounts(plan))


def adopt_plan(*, plan: Plan, user: User | None) -> AdoptionEffects:
    """Makes `plan` the current one. Going back is adopting an earlier plan again."""
    network = plan.network
    with revising(network):
        if network.current_plan_id == plan.pk:
            return _effects([], [])
        moved, recounts = list(_moved_locks(plan)), _recounts(plan)
        locks = [(own.pk, own.locked_to, own.locked_channels) for own in moved]
        update_rows(Station, ("locked_to", "locked_channels"), locks)
        update_rows(Station, ("trx",), [(own.station, own.new) for own in recounts])
        if plan.origin == Plan.Origin.IMPORT and not plan.adoptions.exists():
            widen_pools(network, _as_cells(plan))
        settle_nccs(network, plan)
        _number_trxs(plan)
        make_current(network, plan, user, [(own.station, own.old, own.new) for own in recounts])
    return _effects(moved, recounts)


def make_current(
    network: Network,
    plan: Plan,
    user: User | None,
    count_changes: list[tuple[int, int, int]] | None = None,
) -> None:
    """For services that are revising the network."""
    network.current_plan = plan
    Adoption.objects.create(
        network=network, plan=plan, adopted_by=user, count_changes=count_changes or None
    )


def _number_trxs(plan: Plan) -> None:
    """Gives each carrier the TRX that the hand-over from the current plan puts it on.

    The plan may have been made from another, or before the network had TRX numbers. The numbers
    are only labels, so it is still the same plan.
    """
    network = plan.network
    today, after = (assignments_by_station(network, own) for own in (network.current_plan, plan))
    numbers = {}
    for station, own in after.items():
        trx_ids = own.numbered_after(today.get(station, UNASSIGNED)).trx_ids
        if trx_ids != own.trx_ids:
            numbers[station] = trx_ids
    if numbers:
        rows = plan.assignments.values_list("pk", "station")
        changed = [(pk, numbers[station]) for pk, station in rows if station in numbers]
        update_rows(models.Assignment, ("trx_ids",), changed)


def _as_cells(plan: Plan) -> list[Cell]:
    """With their bands and status, which decide whether their channels count as in use."""
    assignments = assignments_by_station(plan.network, plan)
    rows = plan.network.stations.values_list("id", "name", "band", "status")
    return [
        Cell(name, band=band, status=status, assignment=assignments[pk])
        for pk, name, band, status in rows
        if pk in assignments
    ]


def _effects(moved: list[Station], recounts: list[_Recount]) -> AdoptionEffects:
    return AdoptionEffects(
        moved_locked_cells=[station.name for station in moved],
        carrier_counts=[CountChange(cell=own.cell, old=own.old, new=own.new) for own in recounts],
    )


def _moved_locks(plan: Plan) -> Iterator[Station]:
    """The stations whose locks the plan overrides, unsaved, with the locks moved along.

    Otherwise the next run would undo the adoption in these cells.
    """
    network = plan.network
    today, after = (assignments_by_station(network, own) for own in (network.current_plan, plan))
    any_lock = Q(locked=True) | Q(locked_bsic=True) | ~Q(locked_channels="")
    for station in network.stations.filter(any_lock):
        old, new = today.get(station.pk, UNASSIGNED), after.get(station.pk, UNASSIGNED)
        held = station.locked_to or old
        lost = old.channels_moved_in(new) & set(station.locked_channels)
        recoded = station.locked_bsic and old.bsic_changes_in(new)
        if lost or recoded or (station.locked and held and held != new):
            station.locked_channels = old.successors_in(new, station.locked_channels)
            station.locked_to = new if station.locked_to and new else None
            yield station


def _recounts(plan: Plan) -> list[_Recount]:
    stated = list(plan.network.stations.exclude(trx=None).values_list("id", "name", "trx"))
    counts = {station: trx for station, _, trx in stated}
    if last := plan.adoptions.defer("count_changes").first():
        _undo_counts_since(last, counts)
    else:
        _take_counts_from(plan, counts)
    changed = (_Recount(station, cell, trx, counts[station]) for station, cell, trx in stated)
    return [own for own in changed if own.old != own.new]


def _undo_counts_since(adoption: Adoption, counts: dict[int, int]) -> None:
    """A count that a user has edited since stays as it is."""
    later = Adoption.objects.filter(network=adoption.network_id, pk__gt=adoption.pk)
    for changes in later.values_list("count_changes", flat=True):
        for station, old, new in changes or ():
            if counts.get(station) == new:
                counts[station] = old


def _take_counts_from(plan: Plan, counts: dict[int, int]) -> None:
    """A stated count follows the plan where the plan changed it, or was free to choose it."""
    network = plan.network
    today, after = (assignments_by_station(network, own) for own in (network.current_plan, plan))
    goal = stored_options(network.learnt_rules, network.rules, plan.rules).goal
    for station in counts:
        old, new = (own.get(station, UNASSIGNED).carriers for own in (today, after))
        if new and (new != old or (goal in ("gain", "balance") and new > counts[station])):
            counts[station] = new
