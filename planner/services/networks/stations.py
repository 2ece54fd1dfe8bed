"""Editing single stations."""

from collections.abc import Collection, Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q

from planner.domain.assignment import UNASSIGNED, as_stored
from planner.domain.cell import CELL_FIELDS
from planner.errors import InputError, OptionError
from planner.models import Network, Station
from planner.services.networks.pools import admit_band
from planner.services.networks.transactions import check_fields, revising
from planner.services.plans import plans
from planner.services.plans.adoption import make_current
from planner.services.plans.edits import NO_SUCH_CHANNEL, edited, most_carriers, with_repeaters
from solver.radio.arfcns import HIGHEST_CHANNEL

POSITIONS = (("lat", "lon"), ("x", "y"))


def save_station(
    *,
    network: Network,
    values: Mapping[str, Any],
    user: User | None,
    station: Station | None = None,
) -> Station:
    """Adds a station, or changes the given fields of one. `values` are named as in `FIELDS`.

    Plans never change, so a new assignment makes a new current plan.
    """
    with revising(network):
        station = _reloaded(station) if station else Station()
        station.network, old_name, is_new = network, station.name, station.pk is None
        changed = _set_fields(station, values)
        check_fields(station, only=None if is_new else changed)
        check_station(station, changed=changed)
        before = plans.assignment_of(plan=network.current_plan, station=station)
        after = edited(network, before, values)
        if after != before or not station.locked:
            # The lock holds what was typed, even in a run that starts from an earlier plan.
            station.locked_to = after if station.locked and after else None
        if "locked_channels" not in changed:
            station.locked_channels = before.successors_in(after, station.locked_channels)
        station.save()
        if "band" in changed:
            admit_band(network, station.band)

        if is_new:
            network.cell_count += 1
            plans.attach_assignments(network, network.stations.filter(pk=station.pk))
            before = plans.assignment_of(plan=network.current_plan, station=station)
        elif old_name != station.name:
            network.relations.filter(cell=old_name).update(cell=station.name)
            network.relations.filter(other=old_name).update(other=station.name)
            network.stations.filter(donor=old_name).update(donor=station.name)
            station.refresh_from_db(fields=["donor"])
        if after != before or after.trx_ids != before.trx_ids:
            edits = with_repeaters(network.current_plan, station, before, after)
            plan = plans.derive_plan(network.current_plan, edits, f"{station.name} edited", user)
            make_current(network, plan, user)
    return station


def delete_station(*, station: Station, user: User | None) -> None:
    """Its relations go too. Earlier plans keep its assignment."""
    network = station.network
    with revising(network):
        station = _reloaded(station)
        name, current = station.name, network.current_plan
        if network.cell_count == 1:
            raise InputError("This is the network's last station. Delete the network instead.")
        if plans.assignment_of(plan=current, station=station):
            plan = plans.derive_plan(current, {station: UNASSIGNED}, f"{name} deleted", user)
            make_current(network, plan, user)
        plans.detach_assignments(network, station.pk)
        station.delete()
        network.stations.filter(donor=name).update(donor="")
        network.cell_count -= 1
        network.relation_count -= network.relations.filter(Q(cell=name) | Q(other=name)).delete()[0]


def check_station(station: Station, *, changed: Collection[str]) -> None:
    """Raises OptionError for what no single field shows, where a changed field is involved."""
    faults, changed = {}, set(changed)
    others = Station.objects.filter(network=station.network_id).exclude(pk=station.pk)
    if others.filter(name=station.name).exists():
        faults["name"] = f"Another cell is named '{station.name}'."
    has_donor = "donor" in changed and station.donor not in ("", station.name)
    if has_donor and not others.filter(name=station.donor).exists():
        faults["donor"] = f"This network has no cell named '{station.donor}'."
    for (first, second), (rival, _) in zip(POSITIONS, reversed(POSITIONS), strict=True):
        given = [name for name in (first, second) if getattr(station, name) is not None]
        if not changed & {first, second}:
            continue
        if len(given) == 1:
            faults[second if first in given else first] = f"Give {first} and {second} together."
        elif (
            given
            and not others.exclude(**{first: None}).exists()
            and others.exclude(**{rival: None}).exists()
        ):
            faults[first] = f"The other cells of this network have no {first} and {second}."
    if changed & {"trx", "max_trx"} and station.max_trx and (station.trx or 0) > station.max_trx:
        faults["max_trx"] = f"This is less than the cell's {station.trx} carriers."
    if "trx" in changed and station.trx and station.trx > (most := most_carriers(station.network)):
        faults["trx"] = f"A cell has at most {most} carriers."
    for name in changed & {"locked_channels", "blocked", "unplanned_channels", "bcch_choices"}:
        if not all(0 <= channel <= HIGHEST_CHANNEL for channel in getattr(station, name)):
            faults[name] = NO_SUCH_CHANNEL
    if "more_azimuths" in changed and not all(0 <= own <= 360 for own in station.more_azimuths):
        faults["more_azimuths"] = "An azimuth is a number from 0 to 360."
    if faults:
        raise OptionError(faults)


def _set_fields(station: Station, values: Mapping[str, Any]) -> list[str]:
    """Returns the names of those that changed."""
    changed = [
        name
        for name in CELL_FIELDS
        if name in values and as_stored(values[name]) != getattr(station, name)
    ]
    for name in changed:
        value = as_stored(values[name])
        setattr(station, name, value.strip() if isinstance(value, str) else value)
    return changed


def _reloaded(station: Station) -> Station:
    try:
        return Station.objects.get(pk=station.pk)
    except Station.DoesNotExist:
        raise InputError(f"Cell {station.name} has been deleted.") from None
