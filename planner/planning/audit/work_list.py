"""What is wrong with a plan, counted and listed by kind, with the most harmful first."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from planner.domain.technology import Technology
from planner.planning.audit import clashes, faults
from planner.planning.build.scenario import Scenario
from planner.planning.reports import (
    FAULT_KINDS,
    KIND_LABELS,
    PCI_RULE_LABELS,
    Clash,
    FaultCount,
)
from solver.arrays import Ints
from solver.cost import Score, mixed_pair_costs
from solver.plan import Plan
from solver.problem import Rule

LISTED = 200  # Of each kind.
PAIR_RULES = (Rule.SITE, Rule.NEIGHBOUR, Rule.PAIR, Rule.RADIUS)


class Kind(NamedTuple):
    total: int
    clashes: Iterator[Clash]  # Put into words only as far as they are read.


def kinds_in(scenario: Scenario, plan: Plan, score: Score) -> dict[str, Kind]:
    by_cell = {
        Rule.CELL: (score.cell_violations, lambda cell: clashes.within_cell(scenario, plan, cell)),
        Rule.CHANNEL: (
            score.wrong_channel.any(axis=1),
            lambda cell: clashes.wrong_channels(scenario, plan, score, cell),
        ),
        Rule.CARRIERS: (
            score.wrong_count,
            lambda cell: clashes.wrong_count(scenario, plan, score, cell),
        ),
        Rule.BAND: (
            score.wrong_split,
            lambda cell: clashes.wrong_split(scenario, plan, score, cell),
        ),
    }
    kinds = {}
    for rule, (faulty, describe) in by_cell.items():
        found = chain.from_iterable(map(describe, np.flatnonzero(faulty).tolist()))
        kinds[rule.name.lower()] = Kind(int(score.violations_by_rule[rule]), found)
    for rule in faults.SENTENCES:
        own = score.faults.of(rule)
        kinds[rule.name.lower()] = Kind(
            len(own), (faults.described(scenario, plan, f) for f in own)
        )
    for rule in PAIR_RULES:
        kinds |= _between_cells(scenario, plan, score, rule)
    return kinds


def work_list(
    kinds: dict[str, Kind], technology: Technology
) -> tuple[list[FaultCount], list[Clash]]:
    labels = KIND_LABELS if technology.has_adjacent_channels else PCI_RULE_LABELS
    counts, listed = [], []
    for name in FAULT_KINDS:
        if name in kinds and kinds[name].total:
            counts.append(FaultCount(kind=name, label=labels[name], count=kinds[name].total))
            for clash in islice((own for own in kinds[name].clashes if own["rule"]), LISTED):
                clash["kind"] = name
                listed.append(clash)
    return counts, listed


def _between_cells(scenario: Scenario, plan: Plan, score: Score, rule: Rule) -> dict[str, Kind]:
    """Within a kind, a BCCH comes before a TCH, and then the pair that costs more."""
    problem, name = scenario.problem, rule.name.lower()
    broken = np.flatnonzero((score.pair_violations > 0) & (problem.pairs.rule == rule))
    splits = scenario.technology.has_adjacent_channels
    pairs, total = problem.pairs.take(broken), score.pair_violations[broken]

    def violations_of(separation: Ints) -> Ints:
        narrower = replace(problem, pairs=replace(pairs, separation=separation))
        return mixed_pair_costs(narrower, plan, plan)[1]

    def described(among: Ints, separation: Ints, *, shared: bool) -> Iterator[Clash]:
        of_bcchs = separation.copy()
        of_bcchs[:, 1, 1] = 0
        order = np.lexsort((-score.pair_cost[broken], violations_of(of_bcchs) == 0))
        for pair in broken[order[among[order] > 0]].tolist():
            for clash in clashes.between_cells(scenario, plan, pair, problem.pairs.first[pair]):
                if not splits or shared == (clash["channel"] == clash["other_channel"]):
                    yield clash

    same = pairs.separation.clip(max=1)
    on_one = violations_of(same) if splits else np.zeros_like(total)
    near = total - on_one
    return {
        f"{name}_shared": Kind(int(on_one.sum()), described(on_one, same, shared=True)),
        name: Kind(int(near.sum()), described(near, pairs.separation, shared=False)),
    }
