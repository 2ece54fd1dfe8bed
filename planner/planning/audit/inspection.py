"""One cell of a plan, close up: its clashes and neighbours, and what other values would cost."""

from collections.abc import Callable
from dataclasses import replace
from itertools import product

import numpy as np

from planner.domain.assignment import UNASSIGNED, Assignment, CellPlan
from planner.domain.cell import OFF
from planner.domain.technology import NR
from planner.errors import InputError
from planner.planning.audit import clashes, faults
from planner.planning.audit.scoring import excusing_planned_cells
from planner.planning.audit.suspicions import suspicions_in
from planner.planning.build.limits import within_pair_limit
from planner.planning.build.plans import to_arrays
from planner.planning.build.positions import positions_of
from planner.planning.build.scenario import Scenario
from planner.planning.reports import (
    BsicChoice,
    ChannelChoice,
    Clash,
    EditEffect,
    Neighbour,
    RootChoice,
)
from planner.wording import counted
from solver.codes.pci import pcis_of
from solver.codes.reuse import Uses, distance_by_code
from solver.codes.score import BCCS, root_faults
from solver.cost import Score, evaluate
from solver.plan import UNKNOWN, Plan
from solver.problem import Goal, Rule

THE_CELL = np.array([0])  # Its number among its surroundings.
NEGLIGIBLE = 1e-9


@within_pair_limit()
def cell_clashes(scenario: Scenario, plan: CellPlan, cell_name: str) -> list[Clash]:
    """Violations first, then interference from the most to the least."""
    near, arrays = _surroundings(scenario, plan, cell_name)
    score = evaluate(near.problem, arrays)
    found = [
        *clashes.wrong_count(near, arrays, score, 0),
        *clashes.wrong_split(near, arrays, score, 0),
        *clashes.wrong_channels(near, arrays, score, 0),
        *clashes.within_cell(near, arrays, 0),
        *(faults.described(near, arrays, f, 0) for f in score.faults if 0 in (f.cell, f.other)),
    ]
    for pair in np.flatnonzero(score.pair_cost + score.pair_violations).tolist():
        fixed = list(clashes.between_cells(near, arrays, pair, 0))
        found += fixed
        rest = float(score.pair_cost[pair]) - sum(clash["cost"] for clash in fixed)
        if arrays.synthesised.any() and rest > NEGLIGIBLE:
            found.append(clashes.through_lists(near, 0, near.problem.pairs.second[pair], rest))
    found += [own for own in clashes.parted_repeaters(scenario, plan) if own["cell"] == cell_name]
    return sorted(found, key=lambda clash: (clash["rule"] is None, -clash["cost"]))


@within_pair_limit()
def cell_suspicions(scenario: Scenario, plan: CellPlan, cell_name: str) -> list[Clash]:
    near, arrays = _surroundings(scenario, plan, cell_name)
    if not (suspected := suspicions_in(near, arrays, evaluate(near.problem, arrays))):
        return []
    near, score = suspected
    found = [faults.described(near, arrays, f, 0) for f in score.faults if 0 in (f.cell, f.other)]
    for pair in np.flatnonzero(score.pair_violations).tolist():
        found += [own for own in clashes.between_cells(near, arrays, pair, 0) if own["rule"]]
    for clash in found:
        clash["text"] = clashes.as_suspicion(clash["text"])
    return found


@within_pair_limit()
def rank_channels(
    scenario: Scenario,
    plan: CellPlan,
    cell_name: str,
    carrier_index: int,
    scenario_of: Callable[[CellPlan], Scenario] | None = None,
) -> list[ChannelChoice]:
    """The channels open to one carrier, or the PCIs, best first.

    The index after the last adds a carrier. The rules on a cell's number of carriers depend on the
    plan, so `scenario_of` gives the scenario that would score the longer one.
    """
    near, arrays = _surroundings(scenario, plan, cell_name, to_change=True)
    problem, assignment = near.problem, plan.get(cell_name, UNASSIGNED)
    (own,) = arrays.take(THE_CELL).to_lists()
    if not 0 <= carrier_index <= (0 if problem.pci else len(own)):
        has = "one PCI" if problem.pci else counted(len(own), "carrier")
        raise InputError(f"Cell {cell_name} has {has}.")
    now = np.array(own[carrier_index : carrier_index + 1], np.int32)
    usable = problem.spectrum[problem.allowed[0, min(carrier_index, 1)]]
    before, ranked = evaluate(problem, arrays), []
    reuse = _reuse_by_pci(scenario, plan, cell_name)
    estimate_with = _unscored_estimate(scenario, plan, cell_name)
    estimate_before = estimate_with(assignment) if estimate_with else 0.0
    if len(usable) and not len(now):
        first = int(near.numbering.to_numbers(usable[0]))
        longer = plan | {cell_name: near.technology.with_value(assignment, carrier_index, first)}
        scoring = scenario_of(longer) if scenario_of else scenario
        near, arrays = _surroundings(scoring, longer, cell_name, to_change=True)
    for channel in np.union1d(np.setdiff1d(usable, own), now):
        number = int(near.numbering.to_numbers(channel))
        changed = near.technology.with_value(assignment, carrier_index, number)
        after = _score_with(near, arrays, changed)
        choice = ChannelChoice(
            channel=number,
            cost_change=after.cost - before.cost,
            violations_change=after.violations - before.violations,
            current=channel in now,
        )
        if after.bsic is not None:
            choice["ambiguous_change"] = _ambiguous(after) - _ambiguous(before)
        if np.isfinite(apart := reuse.get(number, np.inf)):
            choice["reuse_distance"] = round(apart, 1)
        if estimate_with:
            choice["estimate_change"] = estimate_with(changed) - estimate_before
        cost = after.cost + choice.get("estimate_change", 0)
        ranked.append(((after.hard_violations, cost, not choice["current"], -apart), choice))
    return [choice for _, choice in sorted(ranked, key=lambda entry: entry[0])]


def _unscored_estimate(
    scenario: Scenario, plan: CellPlan, cell_name: str
) -> Callable[[Assignment], float] | None:
    """Without it, every channel would seem free to a cell that the uploaded table leaves out."""
    if (caution := scenario.problem.caution) is None:
        return None
    cell, pairs = scenario.index_of(cell_name), caution.unscored
    if not len(own := pairs.take((pairs.first == cell) | (pairs.second == cell))):
        return None
    guide = replace(scenario, problem=replace(scenario.problem, pairs=own))
    near, arrays = _surroundings(guide, plan, cell_name)
    return lambda assignment: _score_with(near, arrays, assignment).interference


@within_pair_limit()
def effect_of_edit(
    before: tuple[Scenario, CellPlan], after: tuple[Scenario, CellPlan], cell_name: str
) -> EditEffect:
    """Each side is a plan with the scenario that scores it. They differ in that cell alone."""
    _check_changeable(before[0], cell_name)
    # Both sides must take in the same cells, and those depend on the rules that hold.
    before = before[0].with_rules_for(after[1]), before[1]
    after = after[0].with_rules_for(before[1]), after[1]
    old, new = (_counts_around(*side, cell_name) for side in (before, after))
    return EditEffect(
        violations_change=new[0].violations - old[0].violations,
        suspicions_change=new[1] - old[1],
        interference_change=new[0].interference - old[0].interference,
        carriers_change=after[1][cell_name].carriers
        - before[1].get(cell_name, UNASSIGNED).carriers,
        violations=[own["text"] for own in cell_clashes(*after, cell_name) if own["rule"]],
    )


def _counts_around(scenario: Scenario, plan: CellPlan, cell_name: str) -> tuple[Score, int]:
    """The score of the cell's surroundings, and the number of suspicions in them."""
    near, arrays = _surroundings(scenario, plan, cell_name)
    score = evaluate(near.problem, arrays)
    suspected = suspicions_in(near, arrays, score)
    return score, suspected[1].violations if suspected else 0


def _reuse_by_pci(scenario: Scenario, plan: CellPlan, cell_name: str) -> dict[int, float]:
    """The distance to the nearest other user of each PCI. Empty for channels."""
    if (rules := scenario.problem.pci) is None:
        return {}
    uses, cell = Uses.of_pcis(pcis_of(scenario.to_solver(plan))), scenario.index_of(cell_name)
    return dict(enumerate(distance_by_code(rules, uses, cell, NR.highest_pci + 1).tolist()))


@within_pair_limit()
def rank_roots(scenario: Scenario, plan: CellPlan, cell_name: str) -> list[RootChoice]:
    """Every first PRACH root, best first: by its clashes, and then by the farthest reuse."""
    scenario = scenario.with_rules_for(plan)
    near, arrays = _surroundings(scenario, plan, cell_name, to_change=True)
    pci, cell = scenario.problem.pci, scenario.index_of(cell_name)
    if pci is None or (rules := pci.roots) is None:
        raise InputError("The network has no PRACH roots. Ask for them in its rules.")
    ring, roots = int(rules.available[cell]), scenario.to_solver(plan).first_roots
    users = np.where(roots == UNKNOWN, rules.dormant, roots)
    uses = Uses.of_roots(users, rules.kept_clear, rules.available)
    by_root = distance_by_code(pci, uses, cell, 2 * ring)[ring:]
    rows = (np.arange(ring)[:, None] + np.arange(rules.kept_clear[cell])) % ring
    reuse = by_root[rows].min(axis=1).tolist()
    before, ranked = len(root_faults(near.problem, arrays)), []
    for root in range(ring):
        changed = replace(arrays, roots=np.append(root, arrays.first_roots[1:]))
        choice = RootChoice(
            prach_root=root,
            violations_change=len(root_faults(near.problem, changed)) - before,
            current=bool(root == roots[cell]),
        )
        if np.isfinite(reuse[root]):
            choice["reuse_distance"] = round(reuse[root], 1)
        ranked.append(((choice["violations_change"], not choice["current"], -reuse[root]), choice))
    return [choice for _, choice in sorted(ranked, key=lambda entry: entry[0])]


@within_pair_limit()
def rank_bsics(scenario: Scenario, plan: CellPlan, cell_name: str) -> list[BsicChoice]:
    """The BSICs of the pool, and the cell's own, best first."""
    near, arrays = _surroundings(scenario, plan, cell_name, to_change=True)
    own, before = plan.get(cell_name, UNASSIGNED), evaluate(near.problem, arrays)
    if before.bsic is None:
        raise InputError("The network has no BSICs. Give it an NCC pool to plan them.")
    if not own.channels:
        raise InputError(f"Cell {cell_name} has no BCCH yet, so no BSIC is better than another.")
    bsics: list[tuple[int | None, int]] = [*product(near.problem.ncc_pool or [None], range(BCCS))]
    if own.bcc is not None and (own.ncc, own.bcc) not in bsics:
        bsics.append((own.ncc, own.bcc))
    ranked = []
    for ncc, bcc in bsics:
        after = _score_with(near, arrays, replace(own, ncc=ncc, bcc=bcc))
        assert after.bsic is not None
        choice = BsicChoice(
            ncc=ncc,
            bcc=bcc,
            violations_change=after.violations - before.violations,
            same_bcc_change=after.bsic.same_bcc - before.bsic.same_bcc,
            current=(ncc, bcc) == (own.ncc, own.bcc),
        )
        bursts = int(after.bsic.access_bursts.sum())
        ranked.append(
            ((after.violations, after.bsic.same_bcc, bursts, not choice["current"]), choice)
        )
    return [choice for _, choice in sorted(ranked, key=lambda entry: entry[0])]


@within_pair_limit()
def cell_neighbours(scenario: Scenario, plan: CellPlan, cell_name: str) -> list[Neighbour]:
    """With the relation taken both ways, the nearest first."""
    cell, listed = scenario.index_of(cell_name), scenario.neighbours.listed
    ends = np.vstack([scenario.neighbours.binding, scenario.neighbours.likely])
    others = np.setdiff1d(ends[(ends == cell).any(axis=1)], cell).tolist()
    own = listed.take(listed.cell == cell)
    are_listed = {*own.other.tolist(), *listed.cell[listed.other == cell].tolist()}
    own = own.take(~np.isnan(own.handovers))
    handovers = dict(zip(own.other.tolist(), own.handovers.tolist(), strict=True))

    positions, distances = positions_of([scenario.cells[i] for i in (cell, *others)]), {}
    if 0 in positions.cells:
        lengths = np.linalg.norm(positions.space - positions.space[0], axis=1).round(1).tolist()
        distances = dict(zip(positions.cells.tolist(), lengths, strict=True))
    near, arrays = _surroundings(scenario, plan, cell_name)
    score, second = evaluate(near.problem, arrays), near.problem.pairs.second
    adjacent = score.adjacent_channel & near.technology.has_adjacent_channels
    relations = {near.names[i]: "adjacent" for i in second[adjacent]}
    relations |= {near.names[i]: "co" for i in second[score.co_channel]}
    found = [
        Neighbour(
            cell=scenario.names[other],
            distance=distances.get(place),
            estimated=other not in are_listed,
            handovers=handovers.get(other),
            relation=relations.get(scenario.names[other], ""),
        )
        for place, other in enumerate(others, 1)
    ]
    return sorted(found, key=lambda row: (row["distance"] is None, row["distance"], row["cell"]))


def _surroundings(
    scenario: Scenario, plan: CellPlan, cell_name: str, *, to_change: bool = False
) -> tuple[Scenario, Plan]:
    """The cell, as number 0, and the cells that it is tied to; and their part of the plan."""
    cell = scenario.index_of(cell_name)
    if to_change:
        _check_changeable(scenario, cell_name)
    adjacency = scenario.problem.adjacency
    scenario = scenario.with_rules_for(plan)
    cells = scenario.problem.around(cell)
    part = scenario.problem.part(
        cells, adjacency.pair[adjacency.start[cell] : adjacency.start[cell + 1]]
    )
    if to_change:  # A new value should be clear of likely neighbours too.
        part = part.with_likely_neighbours
    if part.goal is Goal.SPAN:
        # The span depends on every cell, so a change is judged by its interference.
        part = replace(part, goal=Goal.FIXED)
    near = replace(
        scenario,
        names=[scenario.names[index] for index in cells],
        cells=[scenario.cells[index] for index in cells],
        sites={},
        roles=scenario.roles.take(cells),
        problem=part,
    )
    arrays = near.to_solver(plan)
    return excusing_planned_cells(near, arrays), arrays


def _check_changeable(scenario: Scenario, cell_name: str) -> None:
    cell = scenario.index_of(cell_name)
    if (donor := scenario.roles.transmitter[cell]) != cell:
        raise InputError(f"Cell {cell_name} repeats {scenario.names[donor]}. Change that cell.")
    if scenario.cells[cell].status == OFF:
        raise InputError(f"Cell {cell_name} is off, so it takes no part in the plan.")


def _score_with(near: Scenario, plan: Plan, assignment: Assignment) -> Score:
    row = to_arrays(near.cells[:1], [assignment], near.numbering, near.technology)
    return evaluate(near.problem, plan.patched(THE_CELL, row))


def _ambiguous(score: Score) -> int:
    return len(score.faults.of(Rule.BSIC))
