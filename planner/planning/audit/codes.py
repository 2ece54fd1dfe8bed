"""What an audit says of BSICs and hopping, where a network has them."""

from collections import Counter
from typing import Any

import numpy as np

from planner.planning.build.listed import either_way
from planner.planning.build.scenario import Scenario
from planner.planning.notes import Notes
from planner.planning.reports import Audit
from solver.arrays import Bools, Ints
from solver.cost import Score
from solver.faults import Faults
from solver.plan import UNKNOWN, Plan
from solver.problem import Rule

# The usual limits on fractional load: where all cells share one list, and elsewhere.
LOAD_ON_ONE_LIST, LOAD = 0.16, 0.5
NOT_OVER = 0.007  # 16% is the usual rounding of one carrier on six channels.


def faults_by_cell(faults: Faults, cells: int) -> Ints:
    """A fault of two cells counts in both."""
    others = faults.other[(faults.other >= 0) & (faults.other != faults.cell)]
    return np.bincount(np.append(faults.cell, others), minlength=cells)


def certain_by_rule(scenario: Scenario, score: Score) -> dict[str, int]:
    """The violations that rest on no estimate, since their cells are listed or share a site."""
    site, pairs, faults = scenario.problem.site_of, scenario.problem.pairs, score.faults
    first, second = scenario.neighbours.estimated.T
    # Sorted once for all three searches, which are for few pairs.
    guessed = np.sort(either_way(first, second)[site[first] != site[second]])

    def is_sure(cell: Ints, other: Ints) -> Bools:
        keys = either_way(cell, other)
        return np.asarray(np.searchsorted(guessed, keys) == np.searchsorted(guessed, keys, "right"))

    # Two cells that a third cannot tell apart are both neighbours of that one.
    through = np.where(faults.witness == UNKNOWN, faults.other, faults.witness)
    sure = is_sure(faults.cell, through) & is_sure(faults.other, through)
    counts = Counter(faults.rule[sure & (faults.other != UNKNOWN)].tolist())
    broken = np.flatnonzero(score.pair_violations)
    broken = broken[pairs.rule[broken] == Rule.NEIGHBOUR]
    broken = broken[is_sure(pairs.first[broken], pairs.second[broken])]
    counts[Rule.NEIGHBOUR] = int(score.pair_violations[broken].sum())
    return {Rule(rule).name.lower(): count for rule, count in counts.items() if count}


def add_bsics(audit: Audit, scenario: Scenario, score: Score, notes: Notes) -> None:
    if (bsic := score.bsic) is None:
        return
    figures, ambiguous = audit["figures"], score.faults.of(Rule.BSIC)
    figures["ambiguous_bsics"] = len(ambiguous)
    figures["missing_bsics"] = int(bsic.missing.sum())
    figures["bsic_changes"] = int(bsic.changed.sum())
    figures["same_bcc_share"] = bsic.same_bcc / (bsic.co_channel or 1)
    figures["access_burst_pairs"] = int(bsic.access_bursts.sum())
    audit["by_cell"]["ambiguous_bsics"] = faults_by_cell(ambiguous, len(scenario.names)).tolist()
    if bsic.missing.any():
        notes.alert(
            "missing_bsics",
            "The plan has no BSIC for {count:count cell} ({cells:some}), so it is not checked "
            "there.",
            **named(scenario, bsic.missing),
        )
    if not len(scenario.neighbours) and not scenario.problem.neighbour_graph.nnz:
        notes.alert("no_neighbours", "No neighbours are known, so no BSIC can be found ambiguous.")


def add_hopping(audit: Audit, scenario: Scenario, plan: Plan, score: Score, notes: Notes) -> None:
    if (hopping := score.hopping) is None:
        return
    figures, lists = audit["figures"], plan.synthesised_lists.take(np.flatnonzero(plan.synthesised))
    sites = np.unique(scenario.problem.site_of[plan.synthesised])
    one_list = len(sites) > 1 and len(np.unique(np.sort(lists.padded(), axis=1), axis=0)) == 1
    limit = LOAD_ON_ONE_LIST if one_list else LOAD
    overloaded = hopping.load > limit + NOT_OVER
    figures["baseband_cells"] = int((plan.hops & ~plan.synthesised).sum())
    figures["synthesised_cells"] = int(plan.synthesised.sum())
    figures["same_hsn_share"] = hopping.same_hsn / (score.interference or 1)
    if plan.synthesised.any():
        figures["highest_load"] = float(hopping.load.max())
        figures["overloaded_cells"] = int(overloaded.sum())
        audit["by_cell"]["hopping_load"] = hopping.load.round(4).tolist()
        if scenario.carriers_today:
            figures["changed_lists"] = int(hopping.changed_lists.sum())
        notes.note("no_diversity", "The cost gives hopping no credit for diversity.")
    if overloaded.any():
        notes.note(
            "high_load",
            "The fractional load is above {limit:.0%} in {count:count cell} ({cells:some}). Longer "
            "MA lists lower it.",
            option="ma_length",
            limit=limit,
            **named(scenario, overloaded),
        )
    if hopping.unset.any():
        # Baseband hopping stays on a cell's own channels, whose separations are checked anyway.
        say = notes.alert if (hopping.unset & plan.synthesised).any() else notes.note
        say(
            "unknown_hopping",
            "The MA list, HSN or MAIOs are not known for {count:count cell} ({cells:some}), so "
            "collisions frame by frame are not checked there.",
            **named(scenario, hopping.unset),
        )


def named(scenario: Scenario, chosen: Bools) -> dict[str, Any]:
    names = [scenario.names[cell] for cell in np.flatnonzero(chosen)]
    return {"count": len(names), "cells": names}
