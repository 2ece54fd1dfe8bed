"""What interference means for traffic, and how much of it rests on the estimate."""

import numpy as np

from planner.planning.build.listed import either_way
from planner.planning.build.matrix import Origin
from planner.planning.build.memory import reused
from planner.planning.build.positions import positions_of
from planner.planning.build.relations import Sources
from planner.planning.build.scenario import Scenario
from planner.planning.reports import Audit, SourceChange
from solver.arrays import Bools, Floats, Ints
from solver.cost import Score, evaluate, meetings
from solver.plan import Plan
from solver.problem import Problem

SOURCE_NAMES = np.array(["measured", "handovers", "estimated", ""])


def add_sources(audit: Audit, scenario: Scenario, plan: Plan, score: Score) -> None:
    problem, sources, figures = scenario.problem, scenario.sources, audit["figures"]
    if sources is not None and len(problem.pairs):
        _add_shares(audit, scenario, sources, plan)
    elif problem.separations_are_hard and problem.pairs.co.any():  # A plain table, and no more.
        figures["interference_by_source"] = {"measured": score.interference}
    else:
        return
    if unscored := _unscored_cells(problem, plan):
        figures["unscored_cells"] = unscored
    differs = score.changed_carriers or figures["carriers"] != scenario.carriers_today
    if scenario.carriers_today and differs:
        if sources is None:
            before = {"measured": evaluate(problem, problem.current).interference}
        else:
            before = _by_source(sources, _suffered(scenario, problem.current))
        audit["source_changes"] = [
            SourceChange(source=name, before=before[name], after=after)
            for name, after in figures["interference_by_source"].items()
        ]


def _unscored_cells(problem: Problem, plan: Plan) -> int:
    """Those on air that the uploaded table leaves out, so that no channel costs them anything."""
    if problem.caution is None or not len(guessed := problem.caution.unscored):
        return 0
    pairs, left_out = problem.pairs, np.zeros(problem.cells, np.bool_)
    priced = pairs.co + pairs.adjacent > 0
    left_out[guessed.first] = left_out[guessed.second] = True
    left_out[pairs.first[priced]] = left_out[pairs.second[priced]] = False
    return int((left_out & (plan.counts > 0)).sum())


def _add_shares(audit: Audit, scenario: Scenario, sources: Sources, plan: Plan) -> None:
    matrix, cells, figures = sources.matrix, len(scenario.names), audit["figures"]
    suffered, estimated = _suffered(scenario, plan), matrix.origin == Origin.ESTIMATED
    if sources.in_shares and scenario.technology.carries_traffic:
        # A cell's traffic is spread evenly over its carriers, and no call is hit twice.
        hit = (np.bincount(matrix.victim, suffered, cells) / plan.carriers.clip(1)).clip(max=1)
        # A cell that is neither measured nor estimated would pass for one that suffers nothing.
        is_known = np.bincount(matrix.victim, minlength=cells) > 0
        is_known[sources.measured] = True
        is_known[positions_of(scenario.cells).cells] |= estimated.any()
        traffic = (
            sources.weights.traffic * (plan.carriers > 0) * is_known * ~scenario.roles.external
        )
        figures["traffic_hit"] = float(hit @ traffic / (traffic.sum() or 1))
        audit["by_cell"]["traffic_hit"] = hit.round(5).tolist()
    figures["interference_by_source"] = _by_source(sources, suffered)
    if estimated.all():
        return
    origin = np.full(cells, len(Origin), np.int8)
    np.minimum.at(origin, matrix.victim, matrix.origin)
    origin[sources.measured] = Origin.MEASURED
    if sources.weights.of_carrier is not None:
        suffered = suffered * sources.weights.of_carrier[matrix.victim]
    figures["measured_cells"] = int((origin == Origin.MEASURED).sum())
    figures["handover_cells"] = int((origin == Origin.HANDOVERS).sum())
    figures["estimated_cells"] = int((origin == Origin.ESTIMATED).sum())
    figures["estimated_share"] = float(suffered[estimated].sum() / (suffered.sum() or 1))
    whole, part = (
        np.bincount(matrix.victim, co, cells) for co in (matrix.co, matrix.co * estimated)
    )
    audit["by_cell"]["estimated_share"] = (part / np.where(whole, whole, 1)).round(4).tolist()
    audit["by_cell"]["source"] = SOURCE_NAMES[origin].tolist()


def _by_source(sources: Sources, suffered: Floats) -> dict[str, float]:
    matrix, weights = sources.matrix, sources.weights.of_carrier
    sums = np.bincount(
        matrix.origin, suffered if weights is None else suffered * weights[matrix.victim]
    )
    present = np.flatnonzero(np.bincount(matrix.origin))
    return {str(SOURCE_NAMES[origin]): float(sums[origin]) for origin in present}


def _suffered(scenario: Scenario, plan: Plan) -> Floats:
    """By entry of the matrix."""
    assert scenario.sources is not None
    matrix, pairs = scenario.sources.matrix, scenario.problem.pairs
    ends = pairs.first, pairs.second, matrix.victim, matrix.source
    pair, is_pair = reused(scenario.cells, _pair_of_each, *ends)
    equal, adjacent = meetings(scenario.problem, plan)
    suffered = np.multiply(matrix.co, equal.take(pair), dtype=np.float64)
    if scenario.technology.has_adjacent_channels:
        suffered += np.multiply(matrix.adjacent, adjacent.take(pair), dtype=np.float64)
    suffered[~is_pair] = 0
    return suffered


def _pair_of_each(first: Ints, second: Ints, victim: Ints, source: Ints) -> tuple[Ints, Bools]:
    """For each entry of the matrix, its place among the pairs, and whether it has one."""
    keys, wanted = either_way(first, second), either_way(victim, source)
    pair = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
    return pair, keys[pair] == wanted
