"""What follows once channels and synthesised lists stand: baseband lists, HSNs and MAIOs."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from solver.arrays import Bools, Ints
from solver.codes.allocator import allocate
from solver.codes.task import CodeTask, Difference
from solver.hopping.collisions import in_hopping_order, site_collisions
from solver.hopping.maios import Hopper, site_maios
from solver.hopping.needs import marked_carriers
from solver.hopping.overlap import list_overlap
from solver.hopping.score import HSNS, wrong_settings
from solver.plan import UNKNOWN, Hopping, Mode, Plan
from solver.problem import Problem
from solver.radio.spectrum import BAND_STRETCH

SWEEPS = 150
# Unless changes are limited, a site with a changed list may give up its HSN, to save this share
# of a site's mean cost.
WORTHWHILE_SAVING = 0.002


def with_sequences(
    problem: Problem, plan: Plan, before: Plan, frozen: Bools, mode: Ints, rng: np.random.Generator
) -> Plan:
    """Cells outside `frozen` hop as they did `before`, wherever that can stay.

    Those without a synthesised list hop by baseband if `mode` says so.
    """
    assert problem.hopping is not None
    before = replace(before, hopping=before.hopping or Hopping.none(problem.cells))
    plan = _with_settings_of(plan, before, frozen, mode)
    assert plan.hopping is not None
    assert before.hopping is not None
    ma = in_hopping_order(plan.hopping.ma, problem.hopping.numbering)
    changed = plan.hops & ~frozen & ~(before.hops & ma.has_channels_of(before.hopping.ma))
    # A list that stays is written as it was.
    same = np.flatnonzero(~frozen & ~changed & plan.hops)
    written = plan.hopping.ma.patched(same, before.hopping.ma.take(same))
    written = written.patched(np.flatnonzero(changed), ma.take(np.flatnonzero(changed)))
    hopping = replace(plan.hopping, ma=written, hsn=_hsns(problem, plan, frozen, changed, rng))
    maios = _maios(plan, hopping, ma, frozen, problem)
    hopping = replace(hopping, maios=maios)
    if problem.limits_retunes:
        as_before = plan.hops & ~plan.synthesised & ~frozen
        as_before &= (before.hopping.mode == Mode.BASEBAND) & (before.hopping.hsn == hopping.hsn)
        # A BSC numbers baseband MAIOs itself, so spelling them out would be a change for nothing.
        cells = np.flatnonzero(as_before & before.hops & (before.hopping.maios.counts == 0))
        hopping = replace(hopping, maios=maios.patched(cells, before.hopping.maios.take(cells)))
        cells = np.flatnonzero(as_before & _same_channels(plan, before) & ~wrong_settings(before))
        hopping = hopping.patched(cells, before.hopping.take(cells))
    return _without_invented_settings(problem, replace(plan, hopping=hopping), frozen)


def _same_channels(plan: Plan, before: Plan) -> Bools:
    return np.asarray(plan.has_channels_of(before) & (plan.channels[:, 0] == before.channels[:, 0]))


def _with_settings_of(plan: Plan, before: Plan, frozen: Bools, mode: Ints) -> Plan:
    """Baseband lists, with each cell's HSN and MAIOs from `before` as a first try."""
    cells, synthesised = len(plan.counts), plan.synthesised
    old = before.hopping or Hopping.none(cells)
    baseband = (mode == Mode.BASEBAND) & (plan.counts > 1) & ~synthesised
    listed = _tchs_of_one_band(plan, old.ma)
    # A BCCH that hops today goes on hopping, on whichever channel, with the TCHs of its band.
    had_bcch = (old.ma.in_use & (old.ma.channels == before.channels[:, :1])).any(axis=1)
    band = plan.channels // BAND_STRETCH
    in_band = (listed & (band == band[:, :1])).any(axis=1)
    listed[:, 0] = had_bcch & in_band & (old.mode == Mode.BASEBAND)
    ma = marked_carriers(plan, listed & baseband[:, None]).patched(
        np.flatnonzero(synthesised), plan.synthesised_lists.take(np.flatnonzero(synthesised))
    )
    stays = baseband & (old.mode == Mode.BASEBAND) & (old.ma.counts > 0)
    stays &= _same_channels(plan, before)
    stays &= ~wrong_settings(replace(before, hopping=replace(old, hsn=0 * old.hsn)))
    ma = ma.patched(np.flatnonzero(stays), old.ma.take(np.flatnonzero(stays)))

    count = np.where(synthesised, plan.carriers - plan.counts, ma.counts)
    count = np.where(stays & (old.maios.counts > 0), old.maios.counts, count)
    maios = old.maios.widened(count.max(initial=0)).padded()
    usable = (old.maios.counts == count) & (maios.max(axis=1) < ma.counts)
    maios[~usable] = UNKNOWN
    hops = synthesised | baseband
    hopping = Hopping(
        mode=np.select([synthesised, baseband], [Mode.SYNTHESISED, Mode.BASEBAND], Mode.NONE),
        ma=ma,
        hsn=np.where(hops & before.hops & (old.hsn < HSNS), old.hsn.clip(UNKNOWN), UNKNOWN),
        maios=Plan(maios, count.astype(np.int32)),
    )
    # A cell that is set to hop, but has nothing to hop with, keeps that setting.
    may_stay = (old.mode == mode) | ((mode != Mode.NONE) & (plan.counts < 2))
    idle = np.flatnonzero(~hops & ~before.hops & may_stay)
    hopping, held = hopping.patched(idle, old.take(idle)), np.flatnonzero(frozen)
    own = plan.hopping or Hopping.none(cells)
    return replace(plan, hopping=hopping.patched(held, own.take(held)))


def _tchs_of_one_band(plan: Plan, today: Plan) -> Bools:
    """By carrier. No TRX hops across bands: the band is that of today's list, else of most TCHs."""
    tchs, band = plan.in_use, plan.channels // BAND_STRETCH
    tchs[:, 0] = False
    as_many = ((band[:, :, None] == band[:, None, :]) & tchs[:, None, :]).sum(axis=2)
    as_today = (band == today.channels[:, :1] // BAND_STRETCH) & (today.counts[:, None] > 0)
    best = (tchs * (as_many + as_today * tchs.shape[1])).argmax(axis=1)
    return np.asarray(tchs & (band == np.take_along_axis(band, best[:, None], axis=1)))


def _hsns(
    problem: Problem, plan: Plan, frozen: Bools, changed: Bools, rng: np.random.Generator
) -> Ints:
    """The allocator's items are sites, or the parts of a site that have HSNs of their own today."""
    assert plan.hopping is not None
    site, hops, hsn = problem.site_of, plan.hops, plan.hopping.hsn.copy()
    known = hops & (hsn >= 0) & (hsn < HSNS)
    votes = np.zeros((site.max() + 1, HSNS))
    weight = 1 + plan.synthesised * np.where(frozen, problem.cells**2, problem.cells)
    np.add.at(votes, (site[known], hsn[known]), weight[known])
    of_site = np.where(votes.any(axis=1), votes.argmax(axis=1), UNKNOWN)
    unsettled = np.append(
        site[changed & plan.synthesised], site[site_collisions(problem, plan).cell]
    )
    joins = hops & ~frozen & (~known | (plan.synthesised & np.isin(site, unsettled)))
    hsn[joins] = of_site[site[joins]]

    cells = np.flatnonzero(hops & (known | ~frozen))
    _, member, item = np.unique(
        site[cells] * (HSNS + 1) + hsn[cells], return_index=True, return_inverse=True
    )
    item_of, current = np.full(problem.cells, UNKNOWN), hsn[cells[member]]
    item_of[cells] = item
    loose = (np.bincount(item, changed[cells]) > 0) & (not problem.limits_retunes)
    loose |= current == UNKNOWN
    loose &= np.bincount(item, frozen[cells]) == 0
    if not loose.any():
        return hsn
    pairs = problem.pairs
    pairs = pairs.take(
        (item_of[pairs.first] >= 0) & (item_of[pairs.second] >= 0) & ~problem.on_one_site
    )
    cost = pairs.co * list_overlap(plan, pairs.first, pairs.second)
    task = CodeTask(
        differences=[
            Difference(item_of[pairs.first], item_of[pairs.second], np.arange(HSNS), cost)
        ],
        pools=np.arange(HSNS)[None] > 0,  # HSN 0 hops in a circle, and so averages nothing out.
        pool_of=np.zeros(len(member), np.int32),
        current=current,
        price=np.full(len(member), WORTHWHILE_SAVING * cost.sum() / len(member) or 1.0),
        fixed=~loose,
        positions=None if problem.positions is None else problem.positions[cells[member]],
    )
    hsn[cells] = allocate(task, current, rng, SWEEPS)[item]
    return hsn


def _maios(plan: Plan, hopping: Hopping, ordered: Plan, frozen: Bools, problem: Problem) -> Plan:
    assert problem.hopping is not None
    rows, lists, hsn = hopping.maios.to_lists(), ordered.to_lists(), hopping.hsn.tolist()
    for cell in np.flatnonzero(plan.hops & ~plan.synthesised & ~frozen).tolist():
        if len(set(rows[cell]) - {UNKNOWN}) < len(rows[cell]):
            rows[cell] = list(range(len(rows[cell])))
    sites = defaultdict(list)
    unfinished = np.isin(problem.site_of, problem.site_of[plan.synthesised & ~frozen])
    for cell in np.flatnonzero(plan.synthesised & unfinished).tolist():
        sites[problem.site_of[cell]].append(cell)
    for cells in sites.values():
        # The first cell with that HSN stands for it, so that sites that are alike look alike.
        numbers = [
            hsn[cell] if hsn[cell] != UNKNOWN else max(hsn[c] for c in cells) for cell in cells
        ]
        site = tuple(
            Hopper(
                tuple(lists[cell]),
                numbers.index(number),
                len(rows[cell]),
                () if UNKNOWN in rows[cell] and not frozen[cell] else tuple(rows[cell]),
                bool(frozen[cell]),
            )
            for cell, number in zip(cells, numbers, strict=True)
        )
        chosen = site_maios(site, max(problem.hopping.site_separation, 1))
        for cell, maios in zip(cells, chosen, strict=True):
            rows[cell] = list(maios)
    return Plan.from_lists(rows)


def _without_invented_settings(problem: Problem, plan: Plan, frozen: Bools) -> Plan:
    """`plan`, less each HSN, baseband list and MAIO that a live cell lacks and can do without.

    Such settings are on air, but the files do not give them. A value that replaced an unknown one
    could not be rolled back.
    """
    rules, today, new = problem.hopping, problem.current.hopping, plan.hopping
    if rules is None or rules.live is None or today is None or new is None:
        return plan
    same_mode = rules.live & ~frozen & plan.hops & (today.mode == new.mode)
    same_mode &= problem.current.hops | ~plan.synthesised
    no_hsn = same_mode & (today.hsn == UNKNOWN)
    no_maios = same_mode & (today.maios.padded()[:, 0] == UNKNOWN)
    needs_none = ~_may_collide_now(problem, plan, (no_hsn | no_maios) & plan.synthesised)
    no_hsn, no_maios = no_hsn & needs_none, no_maios & needs_none
    no_list = same_mode & ~plan.synthesised & (today.ma.counts == 0)
    maios = Plan(
        np.where(no_maios[:, None], UNKNOWN, new.maios.channels),
        # A synthesised list has an entry for each carrier, even where its MAIO is unknown.
        new.maios.counts * (plan.synthesised | ~no_maios),
    )
    ma = Plan(new.ma.channels, new.ma.counts * ~no_list)
    return replace(plan, hopping=Hopping(new.mode, ma, np.where(no_hsn, UNKNOWN, new.hsn), maios))


def _may_collide_now(problem: Problem, plan: Plan, among: Bools) -> Bools:
    """By cell: whether its site's lists have changed so that today's settings may now collide."""
    assert problem.hopping is not None
    current, site = problem.current, problem.site_of
    lists, old_lists = plan.synthesised_lists, current.synthesised_lists
    resized = (lists.counts < old_lists.counts) | (
        plan.carriers - plan.counts > current.carriers - current.counts
    )
    needs = among & resized
    changed = plan.synthesised & ~lists.has_channels_of(old_lists)
    doubtful = plan.synthesised & np.isin(site, np.intersect1d(site[changed], site[among]))
    cells = np.flatnonzero(doubtful)
    cells = cells[np.argsort(site[cells], kind="stable")]
    separation = max(problem.hopping.site_separation, 1)
    for members in np.split(cells, np.flatnonzero(np.diff(site[cells])) + 1):
        if len(members) and not _stay_apart(lists, old_lists, members, separation):
            needs[members] = among[members]
    return np.asarray(needs)


def _stay_apart(lists: Plan, old_lists: Plan, cells: Ints, separation: int) -> bool:
    """Whether the cells of a site share lists as before, and all channels are well apart."""
    new, old = (
        [frozenset(row) for row in own.take(cells).to_lists()] for own in (lists, old_lists)
    )
    shared_as_before = len(set(zip(new, old, strict=True))) == len(set(new))
    channels = sorted(channel for own in set(new) for channel in own)
    return bool(shared_as_before and (np.diff(channels) >= separation).all())
