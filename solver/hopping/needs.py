"""How many carriers of each cell hop over a synthesised list, in which band, and how long it is."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Bools, Ints
from solver.hopping.broadcast import FEWEST_CHANNELS, MOST_CHANNELS
from solver.plan import Mode, Plan
from solver.problem import BCCH, TCH, Problem
from solver.radio.spectrum import BAND_COUNT, BAND_STRETCH


@dataclass(frozen=True, eq=False)
class Needs:
    """By cell. A frozen cell needs what it has in the starting plan."""

    frozen: Bools
    fixed: Ints  # Carriers that do not hop over a synthesised list.
    hopping: Ints
    band: Ints  # Of the list.
    home: Ints  # The band of the BCCH.
    length: Ints
    usable: Bools  # [cell, index in spectrum]: what its list may hold.
    locked_fixed: Plan
    locked_in_list: Plan


def needs_of(problem: Problem, start: Plan, frozen: Bools) -> Needs:
    assert problem.hopping is not None
    cells, lists, locked = (
        np.arange(problem.cells),
        start.synthesised_lists,
        problem.locked_channels,
    )
    listed = locked.channels[:, :, None] == problem.current.synthesised_lists.padded()[:, None, :]
    locked_in_list, locked_fixed = (
        marked_carriers(locked, m) for m in (listed.any(2), ~listed.any(2))
    )

    band_of_channel, bands = problem.spectrum // BAND_STRETCH, np.arange(BAND_COUNT)
    tchs = np.zeros((problem.cells, BAND_COUNT), np.int32)
    if problem.band_carriers is not None:
        tchs[:, : problem.band_carriers.shape[1]] = problem.band_carriers
    has_bcch = problem.allowed[:, BCCH] @ (band_of_channel[:, None] == bands)
    today = (start.channels[:, :1] // BAND_STRETCH == bands) & (start.counts[:, None] > 0)
    home = (has_bcch * (1 + 2 * (tchs == 0) + today)).argmax(axis=1)
    tchs[cells, home] = 0
    tchs[cells, home] = (problem.min_carriers - tchs.sum(axis=1) - 1).clip(0)
    band = lists.channels[:, 0] // BAND_STRETCH
    band = np.where((lists.counts > 0) & (frozen | (tchs[cells, band] > 0)), band, tchs.argmax(1))

    def tchs_in_band(plan: Plan, bcch: Ints) -> Ints:
        is_tch = plan.in_use & (plan.channels != bcch)
        return np.asarray((is_tch & (plan.channels // BAND_STRETCH == band[:, None])).sum(axis=1))

    # TCHs that stay fixed beside a list today go on doing so, as do locked ones.
    beside = tchs_in_band(start, start.channels[:, :1]) * start.synthesised
    pinned = tchs_in_band(locked_fixed, problem.current.channels[:, :1])
    hopping = tchs[cells, band] - np.maximum(np.minimum(beside, tchs[cells, band] - 1), pinned)
    hopping = hopping.clip(0) * (problem.hopping.mode == Mode.SYNTHESISED)
    hopping = np.where(frozen, start.carriers - start.counts, hopping)
    fixed = np.where(frozen, start.counts, problem.min_carriers - hopping)

    usable = problem.allowed[:, TCH] & (band_of_channel == band[:, None])
    asked = problem.hopping.length
    long_enough = (asked == 0) | (problem.limits_retunes & (lists.counts >= asked))
    one_band = np.count_nonzero(tchs + (bands == home[:, None]), axis=1) == 1
    most = np.minimum(np.where(one_band, MOST_CHANNELS, FEWEST_CHANNELS) - fixed, usable.sum(1))
    length = np.minimum(np.where(long_enough, lists.counts, asked), most)
    length = np.where(frozen, lists.counts, np.maximum(length, hopping)) * (hopping > 0)
    locked_fixed = locked.patched(cells[hopping > 0], locked_fixed.take(cells[hopping > 0]))
    return Needs(frozen, fixed, hopping, band, home, length, usable, locked_fixed, locked_in_list)


def marked_carriers(plan: Plan, which: Bools) -> Plan:
    which = which & plan.in_use
    return Plan.from_carriers(plan.channels[which], which.sum(axis=1))
