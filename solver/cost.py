"""The one evaluator. Every figure that the product reports is counted here, from the plan."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
from numba import njit

from solver.arrays import Bools, Floats, Ints
from solver.codes.score import BsicScore, changed_roots, pci_faults, root_faults, score_bsics
from solver.faults import NO_FAULTS, Faults
from solver.gravity import GRAVEST, GRAVITY_POINT, gravity_of
from solver.hopping.score import HoppingScore, changed_lists, overlap_with_lists, score_hopping
from solver.plan import Plan
from solver.problem import Goal, Problem, Rule
from solver.radio.spectrum import BAND_STRETCH

OVER_THE_CAP = 10**9  # In a rank, a retune too many outweighs any number of violations.


@njit(cache=True, nogil=True)
def shortfall_cost(shortfall: int) -> float:
    """Two carriers that are `shortfall` channels too close cost Ψ = 5^(v-1) at each end (9)."""
    return 2.0 * 5.0 ** (shortfall - 1) if shortfall > 0 else 0.0


@dataclass(frozen=True, eq=False)
class Score:
    cost: float  # What the goal minimises.
    interference: float
    blocking: float  # Blocked traffic times alpha.
    span: int
    changed_carriers: int
    # Of two plans, the one with the lower rank is better. It counts missing carriers and forbidden
    # channels, then all hard violations, then broken separations with their gravity, and last the
    # objective.
    rank: tuple[int, int, float, float]
    violations_by_rule: Ints
    hard_violations: int
    # By pair:
    pair_cost: Floats
    pair_violations: Ints
    co_channel: Bools
    adjacent_channel: Bools
    # By cell:
    cell_cost: Floats  # Of its own carriers among themselves.
    cell_violations: Ints  # Likewise.
    blocked_traffic: Floats
    wrong_channel: Bools  # By carrier.
    wrong_count: Bools
    wrong_split: Bools  # Between its bands.
    retunes: int
    co_channel_cost: Floats  # By pair: the part of its cost that comes from equal channels.
    faults: Faults  # Of the rules on codes and hopping. No count by pair or by cell has them.
    bsic: BsicScore | None
    hopping: HoppingScore | None

    @property
    def violations(self) -> int:
        return int(self.violations_by_rule.sum())


Scored = tuple[Plan, Score]


class CarrierClash(NamedTuple):
    channel: int
    other_channel: int
    separation: int
    cost: float

    @property
    def too_close(self) -> bool:
        return abs(self.channel - self.other_channel) < self.separation


def evaluate(problem: Problem, plan: Plan) -> Score:
    pairs, priced = problem.pairs, not problem.separations_are_hard
    # Before the pairs, so that the working copies of both are not in memory at once.
    role = np.minimum(np.arange(plan.channels.shape[1]), 1)
    wrong_channel = plan.in_use & ~problem.allows(plan.channels, role)
    pair_cost, pair_violations, co, adjacent = _by_pair_with_lists(problem, plan)
    carriers, co_channel_cost = plan.carriers, co * pairs.co
    faults, bsic, hopping = _codes_and_hopping(problem, plan, co_channel_cost)
    cell_cost, cell_violations = _count_cells(
        plan.channels, plan.counts, problem.cell_separation, priced
    )
    column = np.minimum(carriers, problem.blocked_traffic.shape[1] - 1)
    blocked = problem.blocked_traffic[np.arange(problem.cells), column]
    wrong_count = (carriers < problem.min_carriers) | (carriers > problem.max_carriers)
    wrong_count |= (plan.counts == 0) & (problem.min_carriers > 0)  # No list replaces the BCCH.
    wrong_split = _wrong_split(problem, plan)

    broken = np.flatnonzero(pair_violations > 0)
    by_rule = np.bincount(pairs.rule[broken], pair_violations[broken], len(Rule)).astype(np.int64)
    by_rule[Rule.CELL] += cell_violations.sum()
    by_rule[Rule.CHANNEL] = wrong_channel.sum()
    by_rule[Rule.CARRIERS] = wrong_count.sum()
    by_rule[Rule.BAND] = wrong_split.sum()
    by_rule += np.bincount(faults.rule, minlength=len(Rule))
    lists = plan.synthesised_lists
    used = np.append(plan.channels[plan.in_use], lists.channels[lists.in_use])
    span = int(np.ptp(used)) if len(used) else 0
    interference = float(pair_cost.sum() + cell_cost.sum())
    cost = interference + problem.blocking_weight * float(blocked.sum())
    cost = span if problem.goal is Goal.SPAN else cost
    changed = int(changed_carriers(problem.current, plan).sum())
    changed += int(_changed_hopping_carriers(problem.current, plan).sum())
    if plan.roots is not None:
        changed += int(_only_root_changes(problem.current, plan).sum())
    retunes = changed - int((carriers - problem.current.carriers).clip(0).sum())
    too_close = 0 if priced else int(by_rule[: Rule.CHANNEL].sum())
    hard = too_close + int(by_rule[Rule.CHANNEL :].sum())
    # Missing carriers and forbidden channels rank before clashes, or a search would use them to
    # avoid clashes. Only `gain` may give up a carrier for that, as long as the cell keeps one.
    misassigned = int(by_rule[[Rule.CHANNEL, Rule.LIST_CHANNEL, Rule.BAND]].sum())
    misassigned += int((plan.counts == 0 if problem.goal is Goal.GAIN else wrong_count).sum())
    if problem.max_retunes is not None:
        misassigned += OVER_THE_CAP * max(retunes - problem.max_retunes, 0)
    objective = cost + problem.retune_price * changed
    gravity = gravity_of(problem, plan, broken, np.flatnonzero(cell_violations)) if too_close else 0
    if problem.mend_only:  # Gravity and cost are squeezed below 1, so that they only break ties.
        objective, gravity = retunes + (gravity + cost / (1 + cost)) / (1 + GRAVEST * too_close), 0
    return Score(
        cost=cost,
        interference=interference,
        blocking=problem.alpha * float(blocked.sum()),
        span=span,
        changed_carriers=changed,
        rank=(misassigned, hard, too_close + GRAVITY_POINT * gravity, objective),
        violations_by_rule=by_rule,
        hard_violations=hard,
        pair_cost=pair_cost,
        pair_violations=pair_violations,
        co_channel=co > 0,
        adjacent_channel=adjacent > 0,
        cell_cost=cell_cost,
        cell_violations=cell_violations,
        blocked_traffic=blocked,
        wrong_channel=wrong_channel,
        wrong_count=wrong_count,
        wrong_split=wrong_split,
        retunes=retunes,
        co_channel_cost=co_channel_cost,
        faults=faults,
        bsic=bsic,
        hopping=hopping,
    )


def mixed_pair_costs(problem: Problem, of_first: Plan, of_second: Plan) -> tuple[Floats, Ints]:
    """The cost and violations of each pair, if its two cells follow different plans."""
    return _by_pair(problem, of_first, of_second)[:2]


def meetings(problem: Problem, plan: Plan) -> tuple[Ints | Floats, Ints | Floats]:
    """By pair: how many of its carriers are on one channel, and how many on adjacent ones."""
    return _by_pair_with_lists(problem, plan)[2:]


def changed_carriers(before: Plan, after: Plan) -> Bools:
    """By carrier of `after`: whether its channel is new to its cell, or to its role there."""
    kept = np.zeros(after.channels.shape, np.bool_)
    held = before.in_use
    kept[:, 0] = held[:, 0] & (before.channels[:, 0] == after.channels[:, 0])
    for column in range(1, before.channels.shape[1]):
        same = after.channels[:, 1:] == before.channels[:, column, None]
        kept[:, 1:] |= same & held[:, column, None]
    return after.in_use & ~kept


def retunes_by_cell(before: Plan, after: Plan) -> Ints:
    """The carriers that move to another channel or role. Adding or removing one is no retune.

    Each carrier that hops over a changed synthesised list moves. A cell whose PCI or PRACH root
    changes counts once.
    """
    changed = changed_carriers(before, after).sum(axis=1) + _changed_hopping_carriers(before, after)
    if after.roots is not None:
        changed += _only_root_changes(before, after)
    return np.asarray(changed - (after.carriers - before.carriers).clip(0))


def clashes_in_pair(problem: Problem, plan: Plan, pair: int) -> Iterator[CarrierClash]:
    """The fixed carriers behind one entry of `Score.pair_cost` and `Score.pair_violations`.

    PCIs are given by their residues.
    """
    pairs = problem.pairs
    both = plan.channels_only.take(np.array([pairs.first[pair], pairs.second[pair]]))
    first, second = _residues_for_pcis(problem, both).to_lists()
    by_distance = {0: float(pairs.co[pair]), 1: float(pairs.adjacent[pair])}
    reach = max(pairs.separation[pair].max(), 2)
    for a, b in np.argwhere(abs(np.subtract.outer(first, second)) < reach).tolist():
        channel, other = first[a], second[b]
        separation = int(pairs.separation[pair, min(a, 1), min(b, 1)])
        cost = by_distance.get(abs(channel - other), 0.0)
        yield from _clash(problem, channel, other, separation, cost)


def clashes_in_cell(problem: Problem, plan: Plan, cell: int) -> Iterator[CarrierClash]:
    for channel, other in combinations(plan.channels[cell, : plan.counts[cell]].tolist(), 2):
        yield from _clash(problem, channel, other, int(problem.cell_separation[cell]), 0.0)


def _clash(
    problem: Problem, channel: int, other: int, separation: int, cost: float
) -> Iterator[CarrierClash]:
    shortfall = separation - abs(channel - other)
    if not problem.separations_are_hard:
        cost += shortfall_cost(shortfall)
    if cost > 0 or shortfall > 0:
        yield CarrierClash(channel, other, separation, cost)


def _codes_and_hopping(
    problem: Problem, plan: Plan, co_channel_cost: Floats
) -> tuple[Faults, BsicScore | None, HoppingScore | None]:
    faults, bsic, hopping = NO_FAULTS, None, None
    if problem.pci is not None:
        faults = Faults.joined([pci_faults(problem, plan), root_faults(problem, plan)])
    elif problem.ncc_pool is not None:
        bsic, faults = score_bsics(problem, plan, co_channel_cost)
    if plan.hops.any():
        hopping, of_hopping = score_hopping(problem, plan)
        faults = Faults.joined([faults, of_hopping])
    return faults, bsic, hopping


def _only_root_changes(before: Plan, after: Plan) -> Bools:
    new_pci = (before.counts > 0) & changed_carriers(before, after)[:, 0]
    return np.asarray(changed_roots(before, after) & ~new_pci)


def _changed_hopping_carriers(before: Plan, after: Plan) -> Ints:
    now = after.carriers - after.counts
    if not now.any():
        return now
    stay = np.minimum(now, before.carriers - before.counts) * ~changed_lists(before, after)
    return np.asarray(now - stay)


def _residues_for_pcis(problem: Problem, plan: Plan) -> Plan:
    """PCIs disturb each other by their residues."""
    if problem.pci is None:
        return plan
    return Plan(plan.channels % problem.pci.modulus, plan.counts)


def _wrong_split(problem: Problem, plan: Plan) -> Bools:
    wrong = np.zeros(problem.cells, np.bool_)
    if problem.band_carriers is not None:
        band_of_carrier = np.where(plan.in_use, plan.channels // BAND_STRETCH, -1)
        hopping = plan.carriers - plan.counts
        band_of_list = plan.synthesised_lists.channels[:, 0] // BAND_STRETCH
        for band, wanted in enumerate(problem.band_carriers.T):
            found = (band_of_carrier == band).sum(axis=1) + hopping * (band_of_list == band)
            wrong |= (wanted > 0) & (found != wanted)
    return wrong & (plan.counts > 0)


def _by_pair_with_lists(
    problem: Problem, plan: Plan
) -> tuple[Floats, Ints, Ints | Floats, Ints | Floats]:
    """Where a cell has a synthesised list, shares of time take the place of counts of carriers."""
    if problem.hopping is None and plan.hops.any():
        raise ValueError("a plan that hops needs Problem.hopping")
    heard = _residues_for_pcis(problem, plan)
    cost, too_close, fixed_co, fixed_adjacent = _by_pair(problem, heard, heard)
    if not plan.synthesised.any():
        return cost, too_close, fixed_co, fixed_adjacent
    co, adjacent = fixed_co.astype(np.float64), fixed_adjacent.astype(np.float64)
    which, *shares = overlap_with_lists(problem, plan)
    co[which], adjacent[which] = shares
    pairs = problem.pairs
    cost += (co - fixed_co) * pairs.co + (adjacent - fixed_adjacent) * pairs.adjacent
    return cost.clip(0), too_close, co, adjacent


def _by_pair(problem: Problem, of_first: Plan, of_second: Plan) -> tuple[Floats, Ints, Ints, Ints]:
    pairs, priced = problem.pairs, not problem.separations_are_hard
    return _count_pairs(
        (of_first.channels, of_first.counts, pairs.first),
        (of_second.channels, of_second.counts, pairs.second),
        pairs.separation,
        (
            np.ascontiguousarray(pairs.co, np.float64),
            np.ascontiguousarray(pairs.adjacent, np.float64),
        ),
        priced,
    )


@njit(cache=True, nogil=True)
def _count_pairs(
    one_end: tuple[Ints, Ints, Ints],
    other_end: tuple[Ints, Ints, Ints],
    separation: Ints,
    weights: tuple[Floats, Floats],
    priced: bool,
) -> tuple[Floats, Ints, Ints, Ints]:
    """By pair: its cost, and the carrier pairs too close, equal and adjacent."""
    (channels, counts, first), (other_channels, other_counts, second) = one_end, other_end
    cost = np.zeros(len(first))
    too_close = np.zeros(len(first), np.int32)
    co, adjacent = np.zeros_like(too_close), np.zeros_like(too_close)
    for pair in range(len(first)):
        one, other = first[pair], second[pair]
        close = equal = beside = 0
        for a in range(counts[one]):
            channel, needed = channels[one, a], separation[pair, min(a, 1), 0]
            for b in range(other_counts[other]):
                distance = abs(channel - other_channels[other, b])
                equal += distance == 0
                beside += distance == 1
                if distance < needed:
                    close += 1
                    cost[pair] += shortfall_cost(needed - distance) if priced else 0.0
                needed = separation[pair, min(a, 1), 1]
        too_close[pair], co[pair], adjacent[pair] = close, equal, beside
        cost[pair] += equal * weights[0][pair] + beside * weights[1][pair]
    return cost, too_close, co, adjacent


@njit(cache=True, nogil=True)
def _count_cells(
    channels: Ints, counts: Ints, separation: Ints, priced: bool
) -> tuple[Floats, Ints]:
    cost, too_close = np.zeros(len(counts)), np.zeros(len(counts), np.int32)
    for cell in range(len(counts)):
        for a in range(counts[cell]):
            for b in range(a):
                shortfall = separation[cell] - abs(channels[cell, a] - channels[cell, b])
                if shortfall > 0:
                    too_close[cell] += 1
                    cost[cell] += shortfall_cost(shortfall) if priced else 0.0
    return cost, too_close
