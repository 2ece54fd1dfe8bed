"""Carriers that may stay where no other may go: against learnt rules, or of external cells."""

from typing import NamedTuple

import numpy as np

from planner.domain.cell import Cell
from planner.domain.channel_ranges import parse_ranges
from planner.planning.assignments import synthesised_list
from planner.planning.build.columns import lists, on_axis
from planner.planning.build.roles import Roles
from planner.planning.build.zone_limits import OpenTo
from planner.planning.notes import Notes
from planner.planning.options import OPTIONS, Options
from solver.arrays import Bools, Ints
from solver.problem import BCCH, TCH
from solver.radio.arfcns import ARFCNS
from solver.radio.spectrum import BAND_STRETCH, Numbering

POOL_OPTIONS = {BCCH: "bcch_channels", TCH: "tch_channels"}
# A learnt pool holds while the spectrum has this share of it. Else practice must change anyway.
LEAST_OF_A_POOL = 0.75


class Carriers(NamedTuple):
    cell: Ints
    role: Ints
    channel: Ints  # On the frequency axis. Each channel of a synthesised list counts as a TCH.


def carriers_today(roles: Roles, options: Options, numbering: Numbering) -> Carriers:
    """Of the cells that may be exceptions."""
    chosen = np.flatnonzero(roles.live & (roles.external | bool(options.learnt)))
    plan = on_axis(lists(roles.cells, _channels_on_air).take(chosen), numbering)
    row, place = np.nonzero(plan.in_use)
    return Carriers(chosen[row], place.clip(max=TCH), plan.channels[plan.in_use])


def _channels_on_air(cell: Cell) -> tuple[int, ...]:
    return (*cell.channels, *synthesised_list(cell.assignment))


def private_channels(
    today: Carriers, roles: Roles, options: Options, numbering: Numbering, imported: str
) -> Ints:
    """Those that may be on air outside the spectrum. `imported` are all that imports have had."""
    stays = roles.external[today.cell]
    if options.learnt_value("channels"):
        numbers = numbering.to_numbers(today.channel)
        is_ours = np.isin(numbers, list(ARFCNS)) | (not numbering.gsm)
        if imported:
            is_ours &= np.isin(numbers, parse_ranges(imported))
        stays |= is_ours & ~np.isin(numbers, parse_ranges(options.blocked_channels or ""))
    return np.unique(today.channel[stays])


def hold_to_practice(
    allowed: Bools,
    spectrum: Ints,
    private: Ints,
    groups: list[OpenTo],
    today: Carriers,
    roles: Roles,
    options: Options,
    numbering: Numbering,
    notes: Notes,
) -> None:
    """Narrows `allowed` to the zones' channels, and for carriers that move to the learnt pools."""
    for cells, is_open in groups:
        if not is_open.all():
            allowed[cells] &= is_open
    is_new = ~np.isin(spectrum, today.channel[~roles.external[today.cell]])
    cell, role, channel = (own[np.isin(today.channel, spectrum)] for own in today)
    entries = cell, role, np.searchsorted(spectrum, channel)
    may_stay = allowed[entries] | roles.external[cell]
    for cells, is_open in groups:
        usual = _learnt_pools(spectrum, spectrum[is_open], options, numbering, notes)
        usual[TCH] |= is_new  # Channels that are new to the network are open to TCHs.
        usual &= ~np.isin(spectrum, private)
        if not usual.all():
            allowed[cells] &= usual
    allowed[entries] = may_stay


def _learnt_pools(
    spectrum: Ints, usable: Ints, options: Options, numbering: Numbering, notes: Notes
) -> Bools:
    """[role, index in spectrum]"""
    usual, band = np.ones((2, len(spectrum)), np.bool_), spectrum // BAND_STRETCH
    for role, name in POOL_OPTIONS.items():
        pool = numbering.to_axis(parse_ranges(options.learnt_value(name)))
        code = f"{name}_given_up"
        for own_band in np.unique(pool // BAND_STRETCH):
            if np.isin(pool[pool // BAND_STRETCH == own_band], usable).mean() >= LEAST_OF_A_POOL:
                usual[role, band == own_band] = np.isin(spectrum[band == own_band], pool)
            elif not any(note.code == code for note in notes):
                notes.note(
                    code,
                    "More than a quarter of the learnt {label} is closed. Where that is so, "
                    "carriers that move may leave the pool.",
                    option=name,
                    label=OPTIONS[name].label,
                )
    return usual
