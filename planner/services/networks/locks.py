"""Locking and unlocking whole cells."""

from collections.abc import Collection

from django.contrib.auth.models import User

from planner.domain.assignment import Assignment
from planner.errors import InputError
from planner.models import Network, Plan, Station
from planner.services.database import update_rows
from planner.services.networks.transactions import revising
from planner.services.plans.plans import assignments_by_station, list_cells


def set_locked(
    *,
    network: Network,
    cells: Collection[str],
    locked: bool,
    plan: Plan | None = None,
    user: User | None = None,
) -> int:
    """Locks or unlocks the named cells, and returns how many were not so already.

    The cells keep what `plan` gives them. With no plan, they keep what `user` has just given
    them by hand, or else what each run starts from.
    """
    if plan and plan.network_id != network.pk:
        raise InputError("This plan belongs to another network.")
    with revising(network):
        rows = network.stations.values_list("name", "id", "locked", "locked_to")
        stations = {name: rest for name, *rest in rows}
        if unknown := [cell for cell in cells if cell not in stations]:
            raise InputError(f"Not in this network: {list_cells(unknown)}.")
        shown = assignments_by_station(network, plan) if plan else _unadopted_edits(network, user)
        changes = []
        for pk, was_locked, held in (stations[cell] for cell in set(cells)):
            to_hold = shown.get(pk) if locked else None
            if was_locked != locked or (to_hold and to_hold != held):
                changes.append((pk, locked, to_hold))
        update_rows(Station, ("locked", "locked_to"), changes)
    return len(changes)


def _unadopted_edits(network: Network, user: User | None) -> dict[int | None, Assignment]:
    """What this user has changed by hand, by station, if the network's newest plan is that edit."""
    newest = origin = network.plans.order_by("pk").last()
    if user is None or newest is None or newest.created_by != user:
        return {}
    while origin and origin.origin == Plan.Origin.EDIT and not origin.adoptions.exists():
        origin = origin.parent
    if origin == newest:
        return {}
    before, after = (assignments_by_station(network, own) for own in (origin, newest))
    return {station: own for station, own in after.items() if own != before.get(station)}
