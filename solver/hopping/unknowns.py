"""Hopping settings that are on air, but that the files do not give. They stay as they are."""

from dataclasses import replace

import numpy as np

from solver.arrays import Bools, Ints
from solver.plan import UNKNOWN, Hopping, Plan
from solver.problem import Problem


def without_invented_settings(problem: Problem, plan: Plan, frozen: Bools) -> Plan:
    """`plan`, less each HSN, baseband list and MAIO that a live cell lacks and can do without.

    A value that replaces an unknown one could not be rolled back.
    """
    rules, today, new = problem.hopping, problem.current.hopping, plan.hopping
    if rules is None or rules.live is None or today is None or new is None:
        return plan
    same_mode = rules.live & ~frozen & plan.hops & (today.mode == new.mode)
    same_mode &= problem.current.hops | ~plan.synthesised
    no_hsn = same_mode & (today.hsn == UNKNOWN)
    no_maios = same_mode & (today.maios.padded()[:, 0] == UNKNOWN)
    needs_none = ~_needs_settings(problem, plan, (no_hsn | no_maios) & plan.synthesised)
    no_hsn, no_maios = no_hsn & needs_none, no_maios & needs_none
    no_list = same_mode & ~plan.synthesised & (today.ma.counts == 0)
    maios = Plan(
        np.where(no_maios[:, None], UNKNOWN, new.maios.channels),
        # A synthesised list has an entry for each carrier, even where its MAIO is unknown.
        new.maios.counts * (plan.synthesised | ~no_maios),
    )
    ma = Plan(new.ma.channels, new.ma.counts * ~no_list)
    return replace(plan, hopping=Hopping(new.mode, ma, np.where(no_hsn, UNKNOWN, new.hsn), maios))


def _needs_settings(problem: Problem, plan: Plan, among: Bools) -> Bools:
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
