"""The one problem type. The paper's model, GSM rules and COST 259 all fill it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components, reverse_cuthill_mckee

from solver.arrays import Bools, Floats, Ints
from solver.hopping.rules import HoppingRules
from solver.plan import UNKNOWN, Plan

BCCH, TCH = 0, 1
ANY_NCC, NO_BSIC = -2, -3  # In `Problem.own_ncc`.


class Goal(StrEnum):
    BALANCE = "balance"
    GAIN = "gain"
    FIXED = "fixed"
    SPAN = "span"


class Rule(IntEnum):
    """What a violation breaks. The first five are separations."""

    RADIUS = 0
    NEIGHBOUR = 1
    PAIR = 2
    SITE = 3
    CELL = 4
    CHANNEL = 5
    CARRIERS = 6
    BAND = 7
    # The rest are listed as `solver.faults.Fault`, with the fields that are named here.
    BSIC = 8  # `cell` and `other` have one BSIC on the BCCH `channel`. With `witness`.
    NCC = 9  # The NCC of `cell` is not in the pool.
    PCI_COLLISION = 10  # The neighbours `cell` and `other` both have the PCI `channel`.
    PCI_CONFUSION = 11  # Likewise, for two neighbours of `witness`.
    # On a site or in a cell, `channel` and `other_channel` come closer than `separation`.
    HOPPING_COLLISION = 12
    # The BCCH `channel` of `cell` is closer than `separation` to `other_channel` in a list.
    HOPPING_NEIGHBOUR = 13
    BCCH_IN_LIST = 14  # `channel`, in the cell's own synthesised list.
    LIST_CHANNEL = 15  # `cell` may not use `channel` of its list.
    BROADCAST = 16  # `cell` has more channels than the `separation` that it can broadcast.
    HOPPING_SETTINGS = 17  # The list, HSN and MAIOs of `cell` do not fit together.
    PCI_REUSE = 18  # `cell` and `other` have the PCI `channel`, only `separation` metres apart.
    # The neighbours `cell` and `other` share a PRACH root. Their first ones are the channels.
    PRACH_CLASH = 19
    PRACH_RANGE = 20  # The root `channel` of `cell` is beyond the `separation` that it can have.


@dataclass(frozen=True, eq=False)
class Pairs:
    """Pairs of cells that bear on each other. In a `Problem` each stands once, first < second.

    `separation[p, a, b]` is the least distance between a carrier of role `a` (BCCH or TCH) in
    the first cell and one of role `b` in the second. `co` and `adjacent` are the costs of two
    carriers at distance 0 and 1, both directions together.
    """

    first: Ints
    second: Ints
    separation: Ints
    rule: Ints
    co: Floats
    adjacent: Floats
    neighbour: Bools

    @classmethod
    def of(
        cls,
        first: ArrayLike,
        second: ArrayLike,
        *,
        separation: ArrayLike = 0,
        rule: Rule = Rule.PAIR,
        co: ArrayLike = 0.0,
        adjacent: ArrayLike = 0.0,
        neighbour: ArrayLike = False,
    ) -> Pairs:
        """`separation` is one number, one for each pair, or a 2 x 2 table by role."""
        first = np.asarray(first, np.int32)
        size = len(first)
        by_role = np.asarray(separation, np.int16)
        if by_role.ndim == 1:
            by_role = by_role[:, None, None]
        return cls(
            first,
            np.asarray(second, np.int32),
            np.full((size, 2, 2), by_role, np.int16),
            np.full(size, rule, np.int8),
            np.full(size, co, np.float64),
            np.full(size, adjacent, np.float64),
            np.full(size, neighbour, np.bool_),
        )

    @classmethod
    def merged(cls, parts: Sequence[Pairs]) -> Pairs:
        """One entry for each pair of cells: costs add up, and the larger separation holds."""
        columns = zip(*(vars(part).values() for part in [cls.of([], []), *parts]), strict=True)
        every = cls(*map(np.concatenate, columns))._in_order()
        opens = (np.diff(every.first, prepend=-1) != 0) | (np.diff(every.second, prepend=-1) != 0)
        if opens.all():
            return every
        starts = np.flatnonzero(opens)
        # A pair is listed under the rule that asks for its widest separation.
        ranked_rule = every.widest.astype(np.int32) * len(Rule) + every.rule
        return cls(
            every.first[starts],
            every.second[starts],
            np.maximum.reduceat(every.separation, starts),
            (np.maximum.reduceat(ranked_rule, starts) % len(Rule)).astype(np.int8),
            np.add.reduceat(every.co, starts),
            np.add.reduceat(every.adjacent, starts),
            np.logical_or.reduceat(every.neighbour, starts),
        )

    def __len__(self) -> int:
        return len(self.first)

    def take(self, which: Ints | Bools) -> Pairs:
        which = np.flatnonzero(which) if np.asarray(which).dtype == np.bool_ else which
        return Pairs(*(_rows(column, which) for column in vars(self).values()))

    def with_tied(self, cells: Bools) -> Bools:
        """`cells`, and all that share a pair with one of them."""
        near = cells.copy()
        near[self.first[cells[self.second]]] = near[self.second[cells[self.first]]] = True
        return near

    def _in_order(self) -> Pairs:
        """A copy with first < second, sorted by both, less those with one cell or a cell -1."""
        low, high = np.minimum(self.first, self.second), np.maximum(self.first, self.second)
        order = np.flatnonzero((low != high) & (low >= 0))
        order = order[np.argsort(low[order].astype(np.int64) << 32 | high[order], kind="stable")]
        ordered = replace(self, first=low, second=high).take(order)
        table = ordered.separation
        lopsided = np.flatnonzero(table[:, BCCH, TCH] != table[:, TCH, BCCH])
        turned = lopsided[self.first[order[lopsided]] > self.second[order[lopsided]]]
        table[turned] = table[turned].transpose(0, 2, 1)
        return ordered

    def renumbered(self, number: Ints) -> Pairs:
        """With each cell's new `number`. Pairs that have a cell numbered -1 are left out."""
        return replace(self, first=number[self.first], second=number[self.second])._in_order()

    @property
    def widest(self) -> Ints:
        """The largest separation of each pair: C[i, j] in the paper."""
        table = self.separation
        return np.maximum(
            np.maximum(table[:, 0, 0], table[:, 0, 1]), np.maximum(table[:, 1, 0], table[:, 1, 1])
        )


class Adjacency(NamedTuple):
    """The pairs seen from each cell: cell `i` owns entries `start[i]` to `start[i + 1]`."""

    start: Ints
    other: Ints
    pair: Ints


class RootRules(NamedTuple):
    """A cell takes PRACH roots in a row from its first, and goes on at 0 after the last.

    All fields are by cell.
    """

    available: Ints  # 838 roots, or 138 with the short sequence. The two kinds never clash.
    taken: Ints  # How many it takes for certain. The rules hold for these.
    kept_clear: Ints  # How many it may take. New roots keep clear of these.
    preferred: Ints  # New roots stay below this number where they can.
    held: Bools  # No run changes its root, or gives it one.
    dormant: Ints  # The root of a cell that is off, else UNKNOWN.


class PciRules(NamedTuple):
    """Each cell's one channel is its PCI. Costs and separations then hold modulo `modulus`."""

    modulus: int
    # A label from 0 for each cell's carrier. No rule holds across two. UNKNOWN may be any of them.
    frequency: Ints
    places: Floats | None = None  # [cell, axis], with true distances. NaN where unknown.
    least_reuse: float = 0.0  # The distance within which PCIs differ. `pairs` has all such pairs.
    dormant: Ints | None = None  # By cell: the PCI of one that is off, else UNKNOWN.
    # [tie, 2]: a cell, and one that is off among its neighbours or on its site.
    dormant_ties: Ints | None = None
    roots: RootRules | None = None  # With None, PRACH roots are neither scored nor planned.

    def on_one_carrier(self, first: Ints | int, second: Ints) -> Bools:
        mine, theirs = self.frequency[first], self.frequency[second]
        return np.asarray((mine == theirs) | (mine == UNKNOWN) | (theirs == UNKNOWN))

    def part(self, cells: Ints, number: Ints) -> PciRules:
        ties = self.dormant_ties
        return self._replace(
            frequency=self.frequency[cells],
            places=None if self.places is None else self.places[cells],
            dormant=None if self.dormant is None else self.dormant[cells],
            dormant_ties=None if ties is None else _renumbered(ties, number),
            roots=self.roots and RootRules._make(column[cells] for column in self.roots),
        )


class Caution(NamedTuple):
    """What is only guessed. It guides changes, but is no reason to change a live cell."""

    live: Bools  # By cell: it is on air. Any other cell with channels today is only planned.
    held: Bools  # By cell: it has no measurements, so it is retuned only to mend a hard rule.
    estimate: Pairs  # The estimated part of the costs between live cells, unless both are held.
    # [relation, 2]. For these a BSIC may change, or a PCI within its residue, but no channel.
    likely_neighbours: Ints
    unscored: Pairs  # Costs that guide a search beside the problem's own, but are in no score.

    def part(self, cells: Ints, number: Ints) -> Caution:
        likely = _renumbered(self.likely_neighbours, number)
        estimate, unscored = self.estimate.renumbered(number), self.unscored.renumbered(number)
        return Caution(self.live[cells], self.held[cells], estimate, likely, unscored)


@dataclass(frozen=True, eq=False)
class Problem:
    goal: Goal
    spectrum: Ints  # The channels, ascending.
    allowed: Bools  # [cell, role, index in spectrum]
    cell_separation: Ints
    pairs: Pairs
    min_carriers: Ints  # A cell with fewer, or with more than the maximum, is a violation.
    max_carriers: Ints
    demand: Ints  # D of (18).
    blocked_traffic: Floats  # [cell, number of carriers]; the last column holds for any more.
    alpha: float
    current: Plan  # The plan on the air; cells without one have no carriers.
    locked_cells: Bools  # These keep the channels that they start with.
    locked_channels: Plan  # These stay in their cells.
    retune_price: float = 0.0  # For each carrier on a channel that its cell lacks in `current`.
    max_retunes: int | None = None  # Against `current`, as `Score.retunes` counts them.
    mend_only: bool = False  # Fewer retunes come before a lower cost.
    # [cell, band]: a positive entry is the exact number of carriers in that band. The entry of the
    # BCCH's band is 0, because that band takes the rest.
    band_carriers: Ints | None = None
    # [relation, 2]: all handover relations, also between bands. Else those of `pairs` count.
    neighbours: Ints | None = None
    sites: Ints | None = None  # A label for each cell. UNKNOWN is a site of its own.
    # [cell, 2], NaN where unknown. For the farthest reuse of codes.
    positions: Floats | None = None
    # With None, BSICs are neither scored nor planned. With an empty pool, only BCCs are planned.
    ncc_pool: tuple[int, ...] | None = None
    locked_bsic: Bools | None = None  # These keep the BSIC that they start with, on any channels.
    hopping: HoppingRules | None = None  # Needed for any plan that hops.
    pci: PciRules | None = None
    # By cell: the NCC that it has whatever its BSIC, also outside the pool. UNKNOWN is a BCC alone,
    # and NO_BSIC stays without one. With ANY_NCC, as with None, it may have any of the pool.
    own_ncc: Ints | None = None
    caution: Caution | None = None
    zone_nccs: Bools | None = None  # [cell, NCC]. A row with any is that cell's pool.

    @property
    def cells(self) -> int:
        return len(self.demand)

    @property
    def separations_are_hard(self) -> bool:
        return self.goal is not Goal.BALANCE

    @property
    def limits_retunes(self) -> bool:
        return bool(self.retune_price) or self.max_retunes is not None or self.mend_only

    @property
    def blocking_weight(self) -> float:
        """What blocked traffic adds to the cost: nothing where the counts are given."""
        return self.alpha if self.goal in (Goal.BALANCE, Goal.GAIN) else 0.0

    @cached_property
    def adjacency(self) -> Adjacency:
        owner = np.concatenate([self.pairs.second, self.pairs.first])
        other = np.concatenate([self.pairs.first, self.pairs.second])
        # Building sparse rows is a counting sort by owner, and several times as fast as argsort.
        entries = np.arange(len(owner), dtype=np.int32)
        rows = csr_array((other, (owner, entries)), (self.cells, max(len(owner), 1)))
        pair = (rows.indices % max(len(self.pairs), 1)).astype(np.int32)
        return Adjacency(rows.indptr.astype(np.int64), rows.data, pair)

    @property
    def has_codes(self) -> bool:
        return self.ncc_pool is not None or self.pci is not None

    @property
    def root_rules(self) -> RootRules | None:
        return None if self.pci is None else self.pci.roots

    @cached_property
    def neighbour_graph(self) -> csr_array:
        """The handover relations, taken both ways."""
        ends = self.neighbours
        if ends is None:
            ends = np.column_stack([self.pairs.first, self.pairs.second])[self.pairs.neighbour]
        ends = ends[ends[:, 0] != ends[:, 1]]
        entries = np.ones(ends.size, np.bool_), (ends.ravel(), ends[:, ::-1].ravel())
        return csr_array(entries, (self.cells, self.cells))

    @property
    def with_unscored_costs(self) -> Problem:
        if self.caution is None or not len(self.caution.unscored):
            return self
        pairs = Pairs.merged([self.pairs, self.caution.unscored])
        return replace(self, pairs=pairs, caution=self.caution._replace(unscored=Pairs.of([], [])))

    @cached_property
    def with_likely_neighbours(self) -> Problem:
        """The problem in which they count for the rules on codes, like those that are certain."""
        if self.caution is None or not len(self.caution.likely_neighbours):
            return self
        assert self.neighbours is not None
        neighbours = np.vstack([self.neighbours, self.caution.likely_neighbours])
        return replace(self, neighbours=neighbours, caution=None)

    @cached_property
    def site_of(self) -> Ints:
        """Each cell's site, numbered from 0 without gaps."""
        sites = np.full(self.cells, UNKNOWN) if self.sites is None else self.sites
        labels = np.where(sites == UNKNOWN, -1 - np.arange(self.cells), sites)
        return np.unique(labels, return_inverse=True)[1]

    @cached_property
    def on_one_site(self) -> Bools:
        """By pair."""
        return np.asarray(self.site_of[self.pairs.first] == self.site_of[self.pairs.second])

    def allows(self, channels: Ints, role: Ints | int) -> Bools:
        """For a row of channels for each cell: which of them it may use in that role."""
        # One entry more at each end stands for all channels beyond it.
        low, high = self.spectrum[0] - 1, self.spectrum[-1] + 1
        indexes = np.full(high - low + 1, -1, np.int32)
        indexes[self.spectrum - low] = np.arange(len(self.spectrum))
        index = indexes[channels.clip(low, high) - low]
        return np.asarray(self.allowed[np.arange(self.cells)[:, None], role, index] & (index >= 0))

    def around(self, cell: int) -> Ints:
        """`cell`, and then every cell that takes part in a rule or a cost with it."""
        near = self.adjacency.other[self.adjacency.start[cell] : self.adjacency.start[cell + 1]]
        if self.has_codes:
            graph = self.with_likely_neighbours.neighbour_graph
            neighbours = graph[[cell]].indices
            near = np.concatenate([near, neighbours, graph[neighbours].indices])
        if self.pci and (ties := self.pci.dormant_ties) is not None:
            near = np.append(near, ties[ties[:, 0] == cell, 1])
        return np.append(cell, np.setdiff1d(near, cell))

    def order_of_nearness(self) -> Ints:
        """All cells, in an order that has tied ones close together."""
        adjacency = self.adjacency
        entries = np.ones(len(adjacency.other), np.bool_), adjacency.other, adjacency.start
        graph = csr_array(entries, (self.cells, self.cells))
        return np.asarray(reverse_cuthill_mckee(graph, symmetric_mode=True))

    def channels_only(self) -> Problem:
        """The problem without its rules on codes and hopping."""
        return replace(
            self,
            current=self.current.channels_only,
            ncc_pool=None,
            hopping=None,
            pci=None,
            own_ncc=None,
            zone_nccs=None,
            caution=None,
        )

    def with_bcchs_locked(self, cells: Bools) -> Problem:
        """Today's BCCH stays in each of these cells, even where it breaks a rule."""
        locked = self.locked_channels.padded()
        bcch = np.where(cells[:, None], self.current.padded()[:, :1], UNKNOWN)
        both = np.hstack([bcch, np.where(locked == bcch, UNKNOWN, locked)])
        given = both != UNKNOWN
        return replace(self, locked_channels=Plan.from_carriers(both[given], given.sum(axis=1)))

    def components(self) -> Ints:
        """A label for each cell; cells with different labels have no bearing on each other."""
        pairs = self.with_unscored_costs.pairs
        ends = pairs.first, pairs.second
        graph = coo_array((np.ones(len(pairs), np.bool_), ends), (self.cells, self.cells))
        if self.has_codes:
            graph = graph + self.with_likely_neighbours.neighbour_graph
        return np.asarray(connected_components(graph, directed=False)[1])

    def part(self, cells: Ints, pairs: Ints | None = None) -> Problem:
        """The problem of `cells` alone, numbered in that order, with all or some of their pairs."""
        number = np.full(self.cells, -1, np.int32)
        number[cells] = np.arange(len(cells))
        kept = self.pairs if pairs is None else self.pairs.take(pairs)
        return replace(
            self,
            allowed=self.allowed.take(cells, axis=0),
            cell_separation=self.cell_separation[cells],
            pairs=kept.renumbered(number),
            min_carriers=self.min_carriers[cells],
            max_carriers=self.max_carriers[cells],
            demand=self.demand[cells],
            blocked_traffic=self.blocked_traffic.take(cells, axis=0),
            current=self.current.take(cells),
            locked_cells=self.locked_cells[cells],
            locked_channels=self.locked_channels.take(cells),
            band_carriers=None if self.band_carriers is None else self.band_carriers[cells],
            neighbours=None if self.neighbours is None else _renumbered(self.neighbours, number),
            sites=None if self.sites is None else self.sites[cells],
            positions=None if self.positions is None else self.positions[cells],
            locked_bsic=None if self.locked_bsic is None else self.locked_bsic[cells],
            hopping=self.hopping and self.hopping.take(cells),
            pci=self.pci and self.pci.part(cells, number),
            own_ncc=None if self.own_ncc is None else self.own_ncc[cells],
            zone_nccs=None if self.zone_nccs is None else self.zone_nccs[cells],
            caution=self.caution and self.caution.part(cells, number),
        )


def _rows(column: np.ndarray, which: np.ndarray) -> np.ndarray:
    """Many networks have no costs, or no separations. Zeros take no memory until written to."""
    if len(which) > len(column) / 2 and not column.any():
        return np.zeros((len(which), *column.shape[1:]), column.dtype)
    return column.take(which, axis=0)


def _renumbered(relations: Ints, number: Ints) -> Ints:
    ends = number[relations]
    return np.asarray(ends[(ends >= 0).all(axis=1)])
