"""Which channels each cell may use, and how a cell's carriers are split between its bands."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from planner.domain.cell import OFF, Cell
from planner.domain.channel_ranges import format_ranges, parse_ranges
from planner.domain.network import NetworkData
from planner.planning.assignments import hopping_carriers, synthesised_list
from planner.planning.build.columns import column, given, has_status, lists, on_axis
from planner.planning.build.exceptions import (
    POOL_OPTIONS,
    carriers_today,
    hold_to_practice,
    private_channels,
)
from planner.planning.build.pools import spectrum_of
from planner.planning.build.roles import Roles
from planner.planning.build.zone_limits import channels_of_zones, open_channels, zoned_cells
from planner.planning.notes import Notes, RuleError
from planner.planning.options import OPTIONS, Options
from planner.wording import some_of
from solver.arrays import Bools, Ints
from solver.plan import Plan
from solver.problem import BCCH
from solver.radio.arfcns import ARFCNS, BANDS
from solver.radio.spectrum import BAND_COUNT, BAND_STRETCH, Numbering

MAX_CELLS_TIMES_CHANNELS = 150_000_000
STRETCH_NAMES = ("GSM 900", "GSM 850", "GSM 1800/1900", "no GSM band")
NO_BAND = BAND_COUNT - 1


@dataclass(frozen=True, eq=False)
class ChannelRules:
    numbering: Numbering
    spectrum: Ints
    private: Ints  # Those of the spectrum that only the cells which are on them today may use.
    allowed: Bools
    bands: Bools  # [cell, stretch of the axis]; none for a cell that is off.
    bcch_band: Ints
    untouched: Bools  # Cells of a band that this spectrum does not cover.
    locked_channels: Plan  # With a dual-band cell's carriers in such a band.


def channel_rules(data: NetworkData, roles: Roles, options: Options, notes: Notes) -> ChannelRules:
    cells = data.cells
    numbers, gsm = spectrum_of(data, options, notes)
    numbering = Numbering(gsm)
    spectrum = np.unique(numbering.to_axis(list(numbers)))
    bands, bcch_band = _bands_of_cells(cells, numbering, spectrum, notes)
    uncovered = bands & ~np.isin(np.arange(BAND_COUNT), spectrum // BAND_STRETCH)
    uncovered[roles.external] = False
    untouched = uncovered.any(axis=1) & (uncovered == bands).all(axis=1)
    with_locks = np.flatnonzero(given(cells, "locked_channels") & ~has_status(cells, OFF))
    locked = {index: cells[index].locked_channels for index in with_locks.tolist()}
    if outside := np.flatnonzero(uncovered.any(axis=1)).tolist():
        _check_left_alone([cells[index] for index in np.flatnonzero(untouched)], bands, numbers)
        notes.note(
            "band_outside_spectrum",
            "The spectrum has no channel in a band of {count:count cell}; such cells keep the "
            "channels that they have in that band.",
            option="channels",
            count=len(outside),
        )
        kept = {i: _channels_in(cells[i], uncovered[i], numbering) for i in outside}
        spectrum = np.union1d(
            spectrum, numbering.to_axis([n for own in kept.values() for n in own])
        )
        for index in outside:
            fixed = (number for number in cells[index].channels if number in kept[index])
            locked[index] = tuple(dict.fromkeys((*locked.get(index, ()), *fixed)))
    if options.blocked_channels:
        spectrum = np.setdiff1d(spectrum, numbering.to_axis(parse_ranges(options.blocked_channels)))
        if not len(spectrum):
            raise RuleError("The blocked channels take up the whole spectrum.", "blocked_channels")
    zoned = zoned_cells(roles, options, "channels", "blocked_channels")
    of_zones = np.setdiff1d(channels_of_zones(zoned, options, numbering), spectrum)
    spectrum = np.union1d(spectrum, of_zones)
    if len(cells) * len(spectrum) > MAX_CELLS_TIMES_CHANNELS:
        raise RuleError(
            f"{len(cells):,} cells times {len(spectrum):,} channels is above the limit of "
            f"{MAX_CELLS_TIMES_CHANNELS:,}. Give fewer channels.",
            "channels",
        )
    today = carriers_today(roles, options, numbering)
    imported = data.imported_pools.get("channels", "")
    private = np.setdiff1d(private_channels(today, roles, options, numbering, imported), spectrum)
    spectrum = np.union1d(spectrum, private).astype(np.int32)
    only_in_zones = np.isin(spectrum, of_zones)
    allowed = _allowed(cells, options, numbering, spectrum, bands, only_in_zones)
    allowed[:, BCCH] &= spectrum // BAND_STRETCH == bcch_band[:, None]
    groups = open_channels(zoned, spectrum, only_in_zones, numbering)
    hold_to_practice(allowed, spectrum, private, groups, today, roles, options, numbering, notes)
    # A lock on a mistyped channel would hold a violation that no run could mend.
    held = [[n for n in own if n in ARFCNS or not gsm] for own in locked.values()]
    locks = Plan.empty(len(cells)).patched(np.array(list(locked), np.int64), Plan.from_lists(held))
    return ChannelRules(
        numbering,
        spectrum,
        private,
        allowed,
        bands,
        bcch_band,
        untouched,
        on_axis(locks, numbering),
    )


def band_carriers(cells: Sequence[Cell], rules: ChannelRules, most: Ints) -> Ints | None:
    """A dual-band cell keeps today's count in its other band. The BCCH's band takes the rest."""
    dual = np.flatnonzero(rules.bands.sum(axis=1) > 1)
    if not len(dual):
        return None
    counts = np.zeros(rules.bands.shape, np.int32)
    for index in dual.tolist():
        cell = cells[index]
        hopping = synthesised_list(cell.assignment)[:1] * hopping_carriers(cell, cell.assignment)
        stretches = rules.numbering.to_axis((*cell.channels, *hopping)) // BAND_STRETCH
        others = stretches[(stretches != rules.bcch_band[index]) & (stretches != NO_BAND)]
        counts[index] = np.bincount(others[: max(most[index] - 1, 0)], minlength=BAND_COUNT)
    return counts


def _bands_of_cells(
    cells: Sequence[Cell], numbering: Numbering, spectrum: Ints, notes: Notes
) -> tuple[Bools, Ints]:
    """A cell's band is the one given, else those of its channels, else the largest."""
    largest = int(np.bincount(spectrum // BAND_STRETCH).argmax())
    bands = np.zeros((len(cells), BAND_COUNT), np.bool_)
    bcch_band = np.full(len(cells), largest, np.int32)
    if numbering.gsm:
        marks = on_axis(lists(cells, _band_marks), numbering)
        bands[np.nonzero(marks.in_use)[0], marks.channels[marks.in_use] // BAND_STRETCH] = True
        bcch_band[marks.counts > 0] = marks.channels[marks.counts > 0, 0] // BAND_STRETCH
    off = has_status(cells, OFF)
    unknown = ~bands.any(axis=1) & ~off
    bands[unknown, largest] = True
    bands[off] = False
    if unknown.any() and numbering.gsm:
        notes.note(
            "assumed_band",
            "No band is given for {count:count cell}; {band} is assumed, from the spectrum.",
            count=unknown.sum(),
            band=STRETCH_NAMES[largest],
        )
    return bands, bcch_band


def _band_marks(cell: Cell) -> Sequence[int]:
    """Channels that show the cell's bands, that of its BCCH first."""
    if cell.band:
        return BANDS[cell.band][:1]
    return [n for n in (*cell.channels, *synthesised_list(cell.assignment)[:1]) if n in ARFCNS]


def _channels_in(cell: Cell, bands: Bools, numbering: Numbering) -> list[int]:
    own = np.array((*cell.channels, *synthesised_list(cell.assignment)), np.int32)
    return list(own[bands[numbering.to_axis(own) // BAND_STRETCH]].tolist())


def _check_left_alone(outside: Sequence[Cell], bands: Bools, spectrum: set[int]) -> None:
    are_all = len(outside) == bands.any(axis=1).sum()
    if stranded := outside if are_all else [cell for cell in outside if not cell.channels]:
        raise RuleError(
            f"The spectrum {format_ranges(spectrum)} has no channel in the band of "
            f"{some_of([cell.name for cell in stranded])}, and a cell stays in its band. "
            "Add channels of that band, or number the channels plainly.",
            "channels",
        )


def _allowed(
    cells: Sequence[Cell],
    options: Options,
    numbering: Numbering,
    spectrum: Ints,
    bands: Bools,
    only_in_zones: Bools,
) -> Bools:
    numbers = numbering.to_numbers(spectrum)
    stretch = spectrum // BAND_STRETCH
    usable = bands.take(stretch, axis=1)  # Indexing would lay each cell's row out scattered.
    if numbering.gsm:
        named = column(cells, "band", object)
        for band in set(named.tolist()) - {""}:
            usable[named == band] &= np.isin(numbers, BANDS[band])
    for index in np.flatnonzero(given(cells, "blocked")).tolist():
        usable[index] &= ~np.isin(numbers, cells[index].blocked)
    allowed = np.stack([usable, usable], axis=1)
    for index in np.flatnonzero(given(cells, "bcch_choices")).tolist():
        cell = cells[index]
        allowed[index, BCCH] &= np.isin(numbers, (*cell.bcch_choices, *cell.channels[:1]))
    for role, name in POOL_OPTIONS.items():
        if text := getattr(options, name):
            in_pool = np.isin(numbers, parse_ranges(text))
            if not in_pool.any():
                pool = OPTIONS[name].label
                raise RuleError(f"No channel of the {pool}, {text}, is in the spectrum.", name)
            # A pool says nothing about a band in which it has no channel, or about a zone's own.
            allowed[:, role] &= in_pool | only_in_zones | ~np.isin(stretch, stretch[in_pool])
    return allowed
