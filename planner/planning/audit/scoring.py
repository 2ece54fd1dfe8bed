"""Scores a plan, and lists what is wrong with it."""

from collections import Counter
from dataclasses import replace
from itertools import compress

import numpy as np

from planner.domain.assignment import CellPlan
from planner.domain.cell import OFF, PLANNED
from planner.messages import Level
from planner.planning.audit import clashes, codes, pcis, sources
from planner.planning.audit.capacity import add_capacity
from planner.planning.audit.causes import proven_causes
from planner.planning.audit.suspicions import suspicions_in
from planner.planning.audit.work_list import LISTED, Kind, kinds_in, work_list
from planner.planning.build.carriers import traffic_unit
from planner.planning.build.limits import within_pair_limit
from planner.planning.build.plan_faults import restated_for
from planner.planning.build.roles import has_plan
from planner.planning.build.scenario import Scenario
from planner.planning.notes import by_level
from planner.planning.reports import Audit, ByCell, ChannelUse, Figures
from solver.arrays import Bools, Floats, Ints
from solver.cost import Score, evaluate, retunes_by_cell
from solver.faults import Faults
from solver.plan import Plan
from solver.problem import Rule


@within_pair_limit()
def audit_plan(scenario: Scenario, plan: CellPlan) -> Audit:
    arrays = scenario.to_solver(plan)
    scenario = excusing_planned_cells(scenario.with_rules_for(plan), arrays)
    score = evaluate(scenario.problem, arrays)
    if not scenario.technology.has_adjacent_channels:
        score = replace(score, adjacent_channel=np.zeros_like(score.adjacent_channel))
    notes = restated_for(plan, scenario.notes)
    if unknown := scenario.unknown_cells(plan):
        notes.note(
            "unknown_cells",
            "The plan has {count:count cell} that the network lacks, left out of the score: "
            "{cells:some}.",
            count=len(unknown),
            cells=unknown,
        )
    audit = Audit(
        figures=_figures(scenario, arrays, score),
        by_cell=_by_cell(scenario, arrays, score),
        violation_list=[],
        channel_use=_channel_use(scenario, arrays),
        causes=proven_causes(scenario, score),
        notes=[],
        warnings=[],
        violation_kinds=[],
        topics=scenario.topics,
    )
    _add_violations(audit, scenario, plan, arrays, score)
    if suspected := suspicions_in(scenario, arrays, score):
        _add_suspicions(audit, suspected[0], arrays, suspected[1])
        # The figures on BSICs and PCIs count what is found, whether it is certain or not.
        score = replace(score, faults=Faults.joined([score.faults, suspected[1].faults]))
    _add_statuses(audit, scenario, arrays)
    add_capacity(audit, scenario, arrays)
    if scenario.refarming:
        audit["refarming"] = scenario.refarming
    codes.add_bsics(audit, scenario, score, notes)
    codes.add_hopping(audit, scenario, arrays, score, notes)
    pcis.add_pcis(audit, scenario, arrays, score, notes)
    sources.add_sources(audit, scenario, arrays, score)
    audit["notes"] = list(by_level(notes))
    audit["warnings"] = [note for note in notes if note.level == Level.ALERT]
    return audit


def excusing_planned_cells(scenario: Scenario, plan: Plan) -> Scenario:
    """A planned cell that has no carriers yet breaks no rule."""
    problem = scenario.problem
    bare = np.flatnonzero(plan.counts == 0).tolist()
    if not (waiting := [cell for cell in bare if scenario.cells[cell].status == PLANNED]):
        return scenario
    least = problem.min_carriers.copy()
    least[waiting] = 0
    return replace(scenario, problem=replace(problem, min_carriers=least))


def _add_statuses(audit: Audit, scenario: Scenario, plan: Plan) -> None:
    own = compress(scenario.cells, ~scenario.roles.external)
    statuses, figures = Counter(cell.status for cell in own), audit["figures"]
    if repeaters := len(scenario.roles.repeaters):
        figures["repeaters"] = repeaters
    if off := statuses[OFF] - repeaters:
        figures["off_cells"] = off
    if external := int(scenario.roles.external.sum()):
        figures["external_cells"] = external
        figures["cells"] -= external
    if statuses[PLANNED]:
        figures["planned_cells"] = statuses[PLANNED]
    problem = scenario.problem
    bare = (
        scenario.cells[i] for i in np.flatnonzero((plan.counts == 0) & (problem.max_carriers > 0))
    )
    waiting = [
        cell.name
        for cell in bare
        if cell.status == PLANNED
        or not (cell.status or has_plan(cell.assignment, scenario.options))
    ]
    if waiting:
        figures["waiting_cells"], audit["waiting"] = len(waiting), waiting[:LISTED]


def _figures(scenario: Scenario, plan: Plan, score: Score) -> Figures:
    problem, neighbour = scenario.problem, scenario.problem.pairs.neighbour
    by_rule = zip(Rule, score.violations_by_rule.tolist(), strict=True)
    figures = Figures(
        goal="demand" if scenario.options.sizes_cells else problem.goal.value,
        cost=score.cost,
        interference=score.interference,
        blocking=score.blocking,
        blocked_traffic=float(score.blocked_traffic.sum()),
        offered_traffic=float(problem.blocked_traffic[:, 0].sum()),
        violations=score.violations,
        hard_violations=score.hard_violations,
        violations_by_rule={rule.name.lower(): count for rule, count in by_rule if count},
        neighbour_pairs=int(neighbour.sum()),
        neighbours_co_channel=int((neighbour & score.co_channel).sum()),
        neighbours_adjacent_channel=int((neighbour & score.adjacent_channel).sum()),
        cells=problem.cells,
        carriers=int(plan.carriers[~scenario.roles.external].sum()),
        span=score.span,
        interference_estimated=scenario.interference_estimated,
        neighbours_estimated=scenario.neighbours_estimated,
        retunes=score.retunes,
    )
    if unit := traffic_unit(scenario.cells, scenario.options, problem.blocked_traffic[:, 0] > 0):
        figures["traffic_unit"] = unit
    if scenario.neighbours_estimated and (certain := codes.certain_by_rule(scenario, score)):
        figures["certain_by_rule"] = certain
    if scenario.carriers_today and scenario.technology.has_bcch:
        in_both = (plan.counts > 0) & (problem.current.counts > 0)
        moved = plan.channels[:, 0] != problem.current.channels[:, 0]
        figures["bcch_changes"] = int((in_both & moved).sum())
    return figures


def _by_cell(scenario: Scenario, plan: Plan, score: Score) -> ByCell:
    """A pair's cost is shared between its cells; its violations count in both."""
    problem, pairs = scenario.problem, scenario.problem.pairs

    def at_both_ends(values: Floats | Ints | Bools) -> Floats:
        some = np.flatnonzero(values != 0)
        ends = pairs.first[some], pairs.second[some]
        return np.add(*(np.bincount(end, values[some], problem.cells) for end in ends))

    def counts(values: Ints | Bools, own: Ints | int = 0) -> list[int]:
        return list((at_both_ends(values) + own).astype(int).tolist())

    own_violations = score.cell_violations + score.wrong_channel.sum(axis=1) + score.wrong_count
    own_violations += score.wrong_split + codes.faults_by_cell(score.faults, problem.cells)
    by_cell = ByCell(
        interference=(at_both_ends(score.pair_cost) / 2 + score.cell_cost).round(7).tolist(),
        blocked_traffic=score.blocked_traffic.round(7).tolist(),
        violations=counts(score.pair_violations, own_violations),
        neighbours_co_channel=counts(pairs.neighbour & score.co_channel),
        neighbours_adjacent_channel=counts(pairs.neighbour & score.adjacent_channel),
        demand=problem.demand.tolist(),
    )
    if scenario.carriers_today:
        by_cell["retunes"] = retunes_by_cell(problem.current, plan).tolist()
    return by_cell


def _add_violations(
    audit: Audit, scenario: Scenario, plan: CellPlan, arrays: Plan, score: Score
) -> None:
    """The solver knows no repeaters, so those that a plan parts from their donors count here."""
    kinds, figures = kinds_in(scenario, arrays, score), audit["figures"]
    if parted := list(clashes.parted_repeaters(scenario, plan)):
        kinds["donor"] = Kind(len(parted), iter(parted))
        figures["violations"] += len(parted)
        figures["hard_violations"] += len(parted)
        figures["violations_by_rule"]["donor"] = len(parted)
        for clash in parted:
            audit["by_cell"]["violations"][scenario.index_of(clash["cell"])] += 1
    audit["violation_kinds"], audit["violation_list"] = work_list(kinds, scenario.technology)


def _add_suspicions(audit: Audit, scenario: Scenario, plan: Plan, score: Score) -> None:
    pairs, cells = scenario.problem.pairs, scenario.problem.cells
    audit["figures"]["suspicions"] = score.violations
    by_cell = codes.faults_by_cell(score.faults, cells)
    for end in (pairs.first, pairs.second):
        by_cell += np.bincount(end, score.pair_violations, cells).astype(by_cell.dtype)
    audit["by_cell"]["suspicions"] = by_cell.tolist()
    kinds = kinds_in(scenario, plan, score)
    audit["suspicion_kinds"], audit["suspicion_list"] = work_list(kinds, scenario.technology)
    for clash in audit["suspicion_list"]:
        clash["text"] = clashes.as_suspicion(clash["text"])


def _channel_use(scenario: Scenario, plan: Plan) -> list[ChannelUse]:
    plan = plan.take(np.flatnonzero(~scenario.roles.external))
    spectrum, lists = scenario.open_channels, plan.synthesised_lists
    used = np.append(plan.channels[plan.in_use], lists.channels[lists.in_use])
    if scenario.options.goal == "span" and len(used):
        # The spectrum may be thousands of channels wide, only to leave the span free.
        spectrum = spectrum[(spectrum >= used.min()) & (spectrum <= used.max())]
    channels = np.union1d(spectrum, used)

    def uses(carriers: Ints) -> Ints:
        return np.bincount(np.searchsorted(channels, carriers), minlength=len(channels))

    bcch = uses(plan.channels[plan.counts > 0, 0])
    numbers = scenario.numbering.to_numbers(channels)
    rows = zip(numbers, bcch, uses(used) - bcch, np.isin(channels, spectrum), strict=True)
    return [
        ChannelUse(channel=int(number), bcch=int(first), tch=int(rest), in_spectrum=bool(inside))
        for number, first, rest, inside in rows
    ]
