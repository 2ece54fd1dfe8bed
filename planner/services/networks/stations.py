"""Editing single stations."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db.models import QuerySet

from planner.domain.assignment import UNASSIGNED, Assignment, as_stored
from planner.domain.cell import CELL_FIELDS
from planner.errors import InputError, OptionError
from planner.models import Network, Station
from planner.services.networks.networks import ids_for_new_cells, read_cells
from planner.services.networks.pools import admit_band
from planner.services.networks.transactions import check_fields, locking
from planner.services.plans import plans
from planner.services.plans.edits import NO_SUCH_CHANNEL, edited, most_carriers, with_repeaters
from planner.services.revisions.changes import (
    Change,
    Values,
    cell_change,
    ids_of,
    links_of,
    values_of,
)
from planner.services.revisions.recording import record_edit
from planner.services.revisions.rows import relations_naming
from planner.wording import some_of
from solver.radio.arfcns import HIGHEST_CHANNEL

IDENTITY = re.compile(r"[0-9]+|0x[0-9a-f]+", re.IGNORECASE)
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
    with locking(network):
        station = _reloaded(station) if station else Station()
        station.network, is_new, current = network, station.pk is None, network.current_plan
        before = UNASSIGNED if is_new else plans.assignment_of(plan=current, station=station)
        old_values = None if is_new else _values_of(station, before)
        changed = _set_fields(station, values)
        check_fields(station, only=None if is_new else changed)
        after = edited(network, before, values)
        check_station(station, changed=changed, assignment=after)
        if after != before or not station.locked:
            # The lock holds what was typed, even in a run that starts from an earlier plan.
            station.locked_to = after if station.locked and after else None
        if "locked_channels" not in changed:
            station.locked_channels = before.successors_in(after, station.locked_channels)
        if "band" in changed:
            admit_band(network, station.band)
        if is_new:
            stated = {station.name: _values_of(station, after)}
            station.pk = ids_for_new_cells(network, stated)[station.name]

        change = Change()
        own = cell_change(station.name, old_values, _values_of(station, after))
        if own.fields:
            change.cells[station.pk] = own
        for repeater, new in with_repeaters(current, station, before, after).items():
            old = plans.assignment_of(plan=current, station=repeater)
            if repeater != station and old != new:
                sides = {"assignment": old}, {"assignment": new}
                change.cells[repeater.pk] = cell_change(repeater.name, *sides)
        name = f"{station.name} {'added' if is_new else 'edited'}"
        if old_values and "name" in own.fields:
            name = f"{old_values['name']} renamed to {station.name}"
        record_edit(network, change, name=name, user=user)
        return _reloaded(station)


def delete_station(*, station: Station, user: User | None) -> None:
    with locking(station.network):
        delete_stations(network=station.network, cells=[_reloaded(station).name], user=user)


def delete_stations(*, network: Network, cells: Collection[str], user: User | None) -> None:
    """Their relations go too. Earlier plans keep their assignments."""
    with locking(network):
        stored, names = read_cells(network), set(cells)
        ids = ids_of(stored)
        if unknown := [cell for cell in cells if cell not in ids]:
            raise InputError(f"Not in this network: {plans.list_cells(unknown)}.")
        if len(names) == len(stored):
            raise InputError("A network keeps its last station. Delete the network instead.")
        relations = (row[1:] for row in relations_naming(network, names))
        change = Change(removed=list(links_of(relations, ids)))
        for cell in stored:
            if cell.name in names:
                change.cells[ids[cell.name]] = cell_change(cell.name, values_of(cell, ids), None)
            elif cell.donor in names:
                sides = {"donor": ids[cell.donor]}, {"donor": ""}
                change.cells[ids[cell.name]] = cell_change(cell.name, *sides)
        record_edit(network, change, name=f"{some_of(sorted(names))} deleted", user=user)


def check_station(
    station: Station, *, changed: Collection[str], assignment: Assignment | None = None
) -> None:
    """Raises OptionError for what no single field shows, where a changed field is involved."""
    faults, changed = {}, set(changed)
    others = Station.objects.filter(network=station.network_id).exclude(pk=station.pk)
    if "name" in changed and (namesake := _namesake(station.name, others)):
        faults["name"] = f"Another cell is named '{namesake}'."
    for name in changed & {"lac", "ci"}:
        if getattr(station, name) and not IDENTITY.fullmatch(getattr(station, name)):
            faults[name] = "Give a whole number, or a hexadecimal one that begins with 0x."
    if assignment is not None and "locked_channels" in changed:
        lacking = [own for own in station.locked_channels if own not in assignment.channels]
        if lacking:
            faults["locked_channels"] = f"The cell has no carrier on channel {lacking[0]}."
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


def _namesake(name: str, others: QuerySet[Station]) -> str | None:
    """Files are matched with cells whatever their case, so names must differ in more than that."""
    folded = name.casefold()
    return next(
        (own for own in others.values_list("name", flat=True) if own.casefold() == folded), None
    )


def _values_of(station: Station, assignment: Assignment) -> Values:
    values = {name: getattr(station, name) for name in (*CELL_FIELDS, "locked_to", "copies")}
    donors = station.network.stations.filter(name=station.donor).values_list("pk", flat=True)
    donor = station.pk if station.donor == station.name else donors.first()
    return values | {"assignment": assignment, "donor": donor or station.donor}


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
