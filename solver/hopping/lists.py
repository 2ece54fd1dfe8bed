"""Decides which synthesised lists there are: who hops over each, and what it must be like."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from solver.arrays import Ints
from solver.hopping.broadcast import broadcast_limit
from solver.hopping.needs import Needs
from solver.plan import Plan
from solver.problem import BCCH, Problem

Channels = tuple[int, ...]

# The usual patterns: 1x1 has one list everywhere, and 1x3 has one for each sector direction.
LISTS_OF_PATTERN = {"1x1": 1, "1x3": 3}


class Arrangement(IntEnum):
    """How the cells of a site avoid each other."""

    # Lists of one length, searched with no regard to each other. Some MAIOs nearly always fit.
    INTERLEAVED = 0
    SHARED = 1  # One list, with room for all their MAIOs.
    APART = 2  # No channel of one list is near a channel of another.


@dataclass(frozen=True, eq=False)
class MaList:
    cells: list[int]
    length: int
    spacing: int  # Between its channels, so that evenly spaced MAIOs keep the site separation.
    start: Channels  # May be empty, or of another length.
    given: bool  # By a frozen cell or a pattern: it is `start`, and is not searched.
    apart: bool


def plan_lists(problem: Problem, needs: Needs, start: Plan, failures: Ints) -> list[MaList]:
    """`failures` counts, for each cell, the arrangements of its site that left a collision."""
    assert problem.hopping is not None
    by_site: dict[tuple[int, int], list[int]] = defaultdict(list)
    for cell in np.flatnonzero(needs.hopping).tolist():
        by_site[problem.site_of[cell], needs.band[cell]].append(cell)
    sites, rows = list(by_site.values()), start.synthesised_lists
    if problem.hopping.lists in LISTS_OF_PATTERN:
        free = np.flatnonzero(~needs.frozen & (needs.locked_in_list.counts * rows.counts == 0))
        rows = rows.patched(free, _pattern_lists(problem, needs, sites).take(free))
        given = rows.to_lists()
        return [
            MaList([cell], len(given[cell]), 1, tuple(sorted(given[cell])), True, False)
            for cells in sites
            for cell in cells
        ]
    planner = _Sites(problem, needs, [tuple(sorted(row)) for row in rows.to_lists()])
    return [each for cells in sites for each in planner.lists(cells, failures[cells].max())]


class _Sites:
    def __init__(self, problem: Problem, needs: Needs, start: list[Channels]) -> None:
        assert problem.hopping is not None
        self._problem, self._needs, self._start = problem, needs, start
        self._choice, self._step = problem.hopping.lists, max(problem.hopping.site_separation, 1)
        self._hopping, self._length = needs.hopping.tolist(), needs.length.tolist()

    def lists(self, cells: list[int], failures: int) -> list[MaList]:
        groups = self._groups(cells)
        arrangements = self._arrangements(cells, [self._list(group) for group in groups])
        arrangement = arrangements[min(failures, len(arrangements) - 1)]
        if arrangement is Arrangement.SHARED:
            groups = [cells]
        return [self._list(group, arrangement is Arrangement.APART) for group in groups]

    def _groups(self, cells: list[int]) -> list[list[int]]:
        """The cells that share a list already. A newcomer joins a site's one list if it fits."""
        if self._choice == "cell":
            return [[cell] for cell in cells]
        sharing: dict[Channels | int, list[int]] = defaultdict(list)
        for cell in cells:
            sharing[self._start[cell] or cell].append(cell)
        lists = [key for key in sharing if isinstance(key, tuple)]
        if len(lists) == 1 and len(sharing[lists[0]]) > 1 and self._is_light(cells, len(lists[0])):
            return [cells]
        return list(sharing.values())

    def _arrangements(self, cells: list[int], lists: list[MaList]) -> list[Arrangement]:
        """Those worth trying, the most promising first."""
        frozen = {self._start[cell] for cell in cells if self._needs.frozen[cell]}
        shared = [Arrangement.SHARED] if len(frozen) < 2 else []
        if self._choice == "site" and shared:
            return [*shared, Arrangement.APART] if frozen else shared
        if len(lists) == 1:
            return [Arrangement.APART]
        one_length = len({each.length for each in lists}) == 1
        in_use = all(len(each.start) == each.length for each in lists)
        light = self._is_light(cells, lists[0].length)
        apart = [Arrangement.APART]
        if one_length and (light or (in_use and self._overlap(lists))):
            return [Arrangement.INTERLEAVED, *(shared + apart if light else apart + shared)]
        roomy = (in_use and not self._overlap(lists)) or self._has_room(cells, lists)
        return apart + shared if roomy else shared + apart

    def _list(self, cells: list[int], apart: bool = False) -> MaList:
        if frozen := [cell for cell in cells if self._needs.frozen[cell]]:
            channels = self._start[frozen[0]]
            return MaList(cells, len(channels), 1, channels, True, apart)
        carriers = sum(self._hopping[cell] for cell in cells)
        length = max(carriers, *(self._length[cell] for cell in cells))
        spacing = -(-self._step // (length // carriers)) if carriers > 1 else 1
        votes = Counter(self._start[cell] for cell in cells)
        start = max(votes, key=lambda channels: (len(channels) == length, votes[channels]))
        return MaList(cells, length, spacing, start, False, apart)

    def _is_light(self, cells: list[int], length: int) -> bool:
        """Whether all these cells could hop over any one list of that length."""
        return bool(self._step * sum(self._hopping[cell] for cell in cells) <= length)

    def _overlap(self, lists: list[MaList]) -> bool:
        marked = sorted((channel, n) for n, each in enumerate(lists) for channel in each.start)
        neighbouring = pairwise(marked)
        return any(m != n and high - low < self._step for (low, m), (high, n) in neighbouring)

    def _has_room(self, cells: list[int], lists: list[MaList]) -> bool:
        """A channel that BCCHs may use counts half, since neighbours' BCCHs need room too."""
        usable = np.asarray(self._needs.usable[cells].any(axis=0))
        room = usable.sum() - (usable & self._problem.allowed[cells[0], BCCH]).sum() / 2
        width = sum((each.length - 1) * each.spacing + self._step for each in lists)
        return bool(width - self._step < room)


def _pattern_lists(problem: Problem, needs: Needs, sites: list[list[int]]) -> Plan:
    """For the cells of `sites`, each of which holds the hopping cells of one site and band."""
    assert problem.hopping is not None
    rules, count = problem.hopping, LISTS_OF_PATTERN[problem.hopping.lists]
    rows: list[list[int]] = [[] for _ in range(problem.cells)]
    for band in np.unique(needs.band[needs.hopping > 0]).tolist():
        in_band = [cells for cells in sites if needs.band[cells[0]] == band]
        pool = _pattern_pool(problem, needs, in_band, count)
        blocks = pool[: len(pool) // count * count].reshape(count, -1)
        blocks = blocks if blocks.size else np.tile(pool, (count, 1))
        for cells in in_band:
            usable = np.asarray(needs.usable[cells].all(axis=0))
            lists = [problem.spectrum[block[usable[block]]].tolist() for block in blocks]
            length = min(map(len, lists))  # The lists of a site hop in step only at one length.
            for place, cell in enumerate(cells):
                direction = place if rules.direction is None else rules.direction[cell]
                rows[cell] = lists[direction % count][:length]
    return Plan.from_lists(rows)


def _pattern_pool(problem: Problem, needs: Needs, sites: list[list[int]], count: int) -> Ints:
    """The channels kept for TCHs. Where none are, the highest that the busiest site needs."""
    assert problem.hopping is not None
    cells = np.concatenate(sites)
    usable = np.asarray(needs.usable[cells].any(axis=0))
    for_bcchs = np.asarray(problem.allowed[cells, BCCH].any(axis=0))
    pool = np.flatnonzero(usable & ~for_bcchs)
    if not len(pool):
        step = max(problem.hopping.site_separation, 1)
        busiest = max(needs.hopping[site].sum() for site in sites) if count == 1 else 0
        length = max(problem.hopping.length[cells].max(), step * max(busiest, needs.hopping.max()))
        pool = np.flatnonzero(usable)[-count * length :]
        for_bcchs[pool] = False
    numbers = problem.hopping.numbering.to_numbers(problem.spectrum)
    fixed = needs.fixed[cells].max()
    while len(pool) > count:
        limit = broadcast_limit(np.append(numbers[pool], numbers[for_bcchs])[None])[0]
        if len(pool) // count + fixed <= limit:
            break
        pool = pool[:-1]
    return pool
