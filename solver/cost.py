"""The one evaluator. Every figure that the product reports is counted here, from the plan."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product
from typing import NamedTuple

import numpy as np
from numba import njit

from solver.arrays import Bools, Floats, Ints
from solver.plan import Plan
from solver.problem import Goal, Problem, Rule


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
    rank: tuple[int, int, int, float]  # Of two plans, the one with the lower rank is better.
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
    pair_cost, pair_violations, co, adjacent = _by_pair(problem, plan, plan)
    cell_cost, cell_violations = _count_cells(
        plan.channels, plan.counts, problem.cell_separation, priced
    )
    column = np.minimum(plan.counts, problem.blocked_traffic.shape[1] - 1)
    blocked = problem.blocked_traffic[np.arange(problem.cells), column]
    wrong_channel = plan.in_use & ~_allowed_carriers(problem, plan)
    wrong_count = (plan.counts < problem.min_carriers) | (plan.counts > problem.max_carriers)

    by_rule = np.bincount(pairs.rule, pair_violations, len(Rule)).astype(np.int64)
    by_rule[Rule.CELL] += cell_violations.sum()
    by_rule[Rule.CHANNEL] = wrong_channel.sum()
    by_rule[Rule.CARRIERS] = wrong_count.sum()
    used = plan.channels[plan.in_use]
    span = int(np.ptp(used)) if len(used) else 0
    interference = float(pair_cost.sum() + cell_cost.sum())
    cost = interference + problem.blocking_weight * float(blocked.sum())
    cost = span if problem.goal is Goal.SPAN else cost
    changed = int(changed_carriers(problem.current, plan).sum())
    too_close = 0 if priced else int(by_rule[: Rule.CHANNEL].sum())
    hard = too_close + int(by_rule[Rule.CHANNEL :].sum())
    # Leaving carriers out, or using channels that are not ours, is no way to avoid clashes.
    # Only `gain` may give up a carrier for that, and prefers this to a clash.
    evasions = int(by_rule[Rule.CHANNEL])
    evasions += int((plan.counts == 0 if problem.goal is Goal.GAIN else wrong_count).sum())
    return Score(
        cost=cost,
        interference=interference,
        blocking=problem.alpha * float(blocked.sum()),
        span=span,
        changed_carriers=changed,
        rank=(evasions, hard, too_close, cost + problem.retune_price * changed),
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
    )


def mixed_pair_costs(problem: Problem, of_first: Plan, of_second: Plan) -> tuple[Floats, Ints]:
    """The cost and violations of each pair, if its two cells follow different plans."""
    return _by_pair(problem, of_first, of_second)[:2]


def changed_carriers(before: Plan, after: Plan) -> Bools:
    """By carrier of `after`: whether its channel is new to its cell, or to its role there."""
    kept = np.zeros(after.channels.shape, np.bool_)
    held = before.in_use
    kept[:, 0] = held[:, 0] & (before.channels[:, 0] == after.channels[:, 0])
    for column in range(1, before.channels.shape[1]):
        same = after.channels[:, 1:] == before.channels[:, column, None]
        kept[:, 1:] |= same & held[:, column, None]
    return after.in_use & ~kept


def clashes_in_pair(problem: Problem, plan: Plan, pair: int) -> Iterator[CarrierClash]:
    """The carriers behind one entry of `Score.pair_cost` and `Score.pair_violations`."""
    pairs = problem.pairs
    first, second = plan.take(np.array([pairs.first[pair], pairs.second[pair]])).to_lists()
    by_distance = {0: float(pairs.co[pair]), 1: float(pairs.adjacent[pair])}
    for (a, channel), (b, other) in product(enumerate(first), enumerate(second)):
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


def _allowed_carriers(problem: Problem, plan: Plan) -> Bools:
    index = np.searchsorted(problem.spectrum, plan.channels).clip(max=len(problem.spectrum) - 1)
    role = np.minimum(np.arange(plan.channels.shape[1]), 1)
    allowed = problem.allowed[np.arange(problem.cells)[:, None], role, index]
    return allowed & (problem.spectrum[index] == plan.channels)


def _by_pair(problem: Problem, of_first: Plan, of_second: Plan) -> tuple[Floats, Ints, Ints, Ints]:
    pairs, priced = problem.pairs, not problem.separations_are_hard
    cost, too_close, co, adjacent = _count_pairs(
        (of_first.channels, of_first.counts, pairs.first),
        (of_second.channels, of_second.counts, pairs.second),
        pairs.separation,
        priced,
    )
    cost += co * pairs.co + adjacent * pairs.adjacent
    return cost, too_close, co, adjacent


@njit(cache=True, nogil=True)
def _count_pairs(
    one_end: tuple[Ints, Ints, Ints],
    other_end: tuple[Ints, Ints, Ints],
    separation: Ints,
    priced: bool,
) -> tuple[Floats, Ints, Ints, Ints]:
    """By pair: the price of separations, and the carrier pairs too close, equal and adjacent."""
    (channels, counts, first), (other_channels, other_counts, second) = one_end, other_end
    cost = np.zeros(len(first))
    too_close = np.zeros(len(first), np.int32)
    co, adjacent = np.zeros_like(too_close), np.zeros_like(too_close)
    for pair in range(len(first)):
        for a in range(counts[first[pair]]):
            for b in range(other_counts[second[pair]]):
                distance = abs(channels[first[pair], a] - other_channels[second[pair], b])
                shortfall = separation[pair, min(a, 1), min(b, 1)] - distance
                co[pair] += distance == 0
                adjacent[pair] += distance == 1
                if shortfall > 0:
                    too_close[pair] += 1
                    cost[pair] += shortfall_cost(shortfall) if priced else 0.0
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
