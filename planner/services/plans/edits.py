"""Changing one cell of a plan by hand. Plans never change, so each edit makes a new one."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from django.contrib.auth.models import User
from django.db.models import Q

from planner import models
from planner.domain.assignment import (
    BASEBAND,
    PLAN_FIELDS,
    SYNTHESISED,
    Assignment,
    as_stored,
    in_main_band,
)
from planner.domain.carriers import band_of, bands_of
from planner.domain.cell import Cell
from planner.domain.channel_ranges import format_ranges
from planner.domain.limits import MAX_CARRIERS, MAX_DEMAND
from planner.domain.repeaters import donors_of, followed
from planner.errors import InputError, OptionError
from planner.models import Network, Plan, Station
from planner.planning.options import stored_options
from planner.services.networks.transactions import check_fields, locking
from planner.services.plans.plans import assignment_of, derive_plan, find_station, reread
from solver.radio.arfcns import HIGHEST_CHANNEL

NO_SUCH_CHANNEL = f"A channel is a number from 0 to {HIGHEST_CHANNEL}."


def change_carrier(
    *, plan: Plan, cell: str, carrier: int, channel: int | None, user: User | None
) -> Plan:
    """A new plan with one carrier changed. 0 is the BCCH, and one past the last adds a carrier.

    A `channel` of None removes the carrier.
    """
    if stored_options(None, plan.network.rules, plan.rules).plans_pcis:
        raise InputError("This network plans PCIs, so its cells have no carriers to change.")
    with locking(plan.network):
        station = find_station(plan.network, cell)
        before = assignment_of(plan=plan, station=station)
        channels = list(before.channels)
        check_carrier(cell, channels, carrier)
        old = channels[carrier] if carrier < len(channels) else None
        if channel is None:
            if old is None:
                raise InputError(f"Cell {cell} has no such carrier to remove.")
            name = f"{cell}: {old} removed"
        else:
            if not 0 <= channel <= HIGHEST_CHANNEL:
                raise InputError(NO_SUCH_CHANNEL)
            if old is None and len(channels) >= (most := most_carriers(plan.network)):
                raise InputError(f"A cell has at most {most} carriers.")
            if channel in channels:
                raise InputError(f"Cell {cell} already uses channel {channel}.")
            name = f"{cell}: {channel} added" if old is None else f"{cell}: {old} to {channel}"
        channels[carrier : carrier + 1] = [] if channel is None else [channel]
        return _derive(plan, station, before, before.with_channels(channels), name, user)


def change_assignment(
    *, plan: Plan, cell: str, values: Mapping[str, Any], user: User | None
) -> Plan:
    """A new plan in which one cell has other values, such as its BSIC, hopping or PCI."""
    with locking(plan.network):
        station = find_station(plan.network, cell)
        before = assignment_of(plan=plan, station=station)
        after = edited(plan.network, before, values)
        changed = [
            f.label for n, f in PLAN_FIELDS.items() if getattr(after, n) != getattr(before, n)
        ]
        if not changed:
            raise InputError(f"Cell {cell} has these values already.")
        return _derive(plan, station, before, after, f"{cell}: {', '.join(changed)}", user)


def edited(network: Network, before: Assignment, values: Mapping[str, Any]) -> Assignment:
    """`before` with the given fields. Raises OptionError, but not for what was there already."""
    given = {name: as_stored(values[name]) for name in PLAN_FIELDS if name in values}
    if "ma" in given and given["ma"] != before.ma:
        given["ma"] = tuple(sorted(given["ma"]))  # MAIOs count along the list in this order.
    changes = {name: value for name, value in given.items() if value != getattr(before, name)}
    check_fields(models.Assignment(**changes), only=changes)
    if changes.get("hopping") == SYNTHESISED:
        # A baseband list would go with the TCHs, and take along the values that are to stay.
        after = replace(before, **{"trx_ids": (), **changes})
    else:
        after = replace(before.with_channels(changes.get("channels", before.channels)), **changes)
    faults = {}
    if "hopping" in changes and after.hopping != SYNTHESISED:
        after = replace(_without_synthesis(after, changes.get("ma", ())), **changes)
        if before.carriers > len(before.channels) and "channels" not in changes:
            faults["channels"] = "Give a channel to each carrier that hopped by synthesis."
    elif "hopping" in changes and "channels" not in values:
        after = replace(_with_tchs_on_a_list(after, given.get("ma")), **changes)
    for name in changes.keys() & {"channels", "ma"}:
        if not all(0 <= channel <= HIGHEST_CHANNEL for channel in changes[name]):
            faults[name] = NO_SUCH_CHANNEL
        elif len(set(changes[name])) < len(changes[name]):
            faults[name] = "A channel is listed twice."
    is_unusual = after.carriers > max(before.carriers, MAX_CARRIERS)
    if is_unusual and after.carriers > (most := most_carriers(network)):
        faults["channels"] = f"A cell has at most {most} carriers."
    if changes.keys() & {"hopping", "ma", "maios"}:
        if not all(0 <= maio < len(after.ma) for maio in after.maios):
            faults["maios"] = f"A MAIO must be below the length of the MA list, {len(after.ma)}."
        elif after.hopping == SYNTHESISED and after.ma and not after.maios:
            faults["maios"] = "Give a MAIO for each carrier that hops."
    if changes.keys() & {"hopping", "ma"} and len(bands_of(after.ma)) > 1:
        faults.setdefault("ma", "An MA list lies in one band.")
    is_new_baseband = changes.keys() & {"hopping", "ma"} and after.hopping == BASEBAND
    if is_new_baseband and (lacking := set(after.ma) - set(after.channels)):
        faults.setdefault(
            "ma",
            "Baseband hopping goes over the cell's own channels, and it has no carrier on "
            f"{format_ranges(lacking)}.",
        )
    if changes.get("trx_ids") and not after.has_trx_ids:
        faults["trx_ids"] = f"Give each of the {after.carriers} TRXs a number of its own."
    if changes.get("ma") and after.hopping not in (BASEBAND, SYNTHESISED):
        faults["hopping"] = "An MA list needs a mode of hopping."
    if changes.keys() & {"ncc", "bcc"} and after.ncc is not None and after.bcc is None:
        faults["bcc"] = "An NCC needs a BCC beside it."
    if faults:
        raise OptionError(faults)
    return after if "trx_ids" in changes else after.numbered_after(before)


def with_repeaters(
    plan: Plan | None, station: Station, before: Assignment, after: Assignment
) -> dict[Station, Assignment]:
    """The edit, and what it makes of the cell's repeaters. A repeater's own edit is refused."""
    edits = {station: after}
    if before == after:
        return edits
    stations = station.network.stations.exclude(pk=station.pk)
    named = Q(name__in=stations.exclude(donor="").values("donor")) | Q(name=station.donor)
    by_name = {own.name: own for own in (*stations.filter(named | ~Q(donor="")), station)}
    cells = [Cell(own.name, status=own.status, donor=own.donor) for own in by_name.values()]
    donors = donors_of(cells)
    if before and station.name in donors:
        raise InputError(
            f"Cell {station.name} repeats {donors[station.name]}, and has no plan of its own. "
            f"Change {donors[station.name]}, and the repeater follows."
        )
    repeaters = [by_name[name] for name, donor in donors.items() if donor == station.name]
    old = {own.name: assignment_of(plan=plan, station=own) for own in repeaters}
    new = followed(cells, old | {station.name: before}, old | {station.name: after})
    return edits | {own: new[own.name] for own in repeaters}


def most_carriers(network: Network) -> int:
    """What a cell may be given by hand. The classic span problems ask for more than any mast."""
    is_span_problem = stored_options(None, network.rules).goal == "span"
    if is_span_problem or network.stations.filter(trx__gt=MAX_CARRIERS).exists():
        return MAX_DEMAND
    return MAX_CARRIERS


def check_carrier(cell: str, channels: Sequence[int], carrier: int) -> None:
    if not 0 <= carrier <= len(channels):
        raise InputError(
            f"Cell {cell} has {len(channels)} carriers: give a carrier from 0 (the BCCH) "
            f"to {len(channels)} (a new one)."
        )


def _without_synthesis(own: Assignment, given: tuple[int, ...]) -> Assignment:
    """Baseband hopping goes over the `given` list, or else over the TCHs of one band."""
    if own.hopping != BASEBAND:
        return replace(own, ma=(), hsn=None, maios=())
    ma = given or in_main_band(own.channels[1:])
    return replace(own, ma=ma, maios=tuple(range(len(ma))))


def _with_tchs_on_a_list(own: Assignment, given: tuple[int, ...] | None) -> Assignment:
    """The TCHs of the list's band hop by synthesis, and so no longer have channels of their own.

    With no `given` list, they hop over the channels that they had.
    """
    tchs = own.channels[1:]
    ma = in_main_band(tchs) if given is None else given
    fixed = tuple(channel for channel in tchs if band_of(channel) not in bands_of(ma))
    maios = tuple(range(len(ma))) if given is None else own.maios
    return replace(own, channels=own.channels[:1] + fixed, ma=ma, maios=maios)


def _derive(
    plan: Plan,
    station: Station,
    before: Assignment,
    after: Assignment,
    name: str,
    user: User | None,
) -> Plan:
    locked = ""
    if station.locked:
        locked = f"Cell {station.name}"
    elif lost := before.channels_moved_in(after) & set(station.locked_channels):
        locked = f"Channel {min(lost)} of cell {station.name}"
    elif station.locked_bsic and (before.ncc, before.bcc) != (after.ncc, after.bcc):
        locked = f"The BSIC of cell {station.name}"
    if locked:
        raise InputError(f"{locked} is locked. Unlock it first.")
    edits = {own.pk: new for own, new in with_repeaters(plan, station, before, after).items()}
    new = Plan(network=plan.network, name=name, origin=Plan.Origin.EDIT, created_by=user)
    return derive_plan(new, reread(plan), edits) or plan
