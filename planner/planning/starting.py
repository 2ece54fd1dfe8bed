"""Where a run starts, and what it may change."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from planner.domain.assignment import UNASSIGNED, CellPlan
from planner.domain.cell import PLANNED
from planner.planning.build.roles import has_plan
from planner.planning.build.scenario import Scenario
from planner.planning.notes import Note, RuleError
from planner.planning.option_kinds import CountOrShare
from planner.planning.options import GOAL
from planner.planning.topics import HOPPING_MODES
from planner.wording import counted
from solver.arrays import Bools
from solver.plan import Mode, Plan
from solver.problem import Problem


def starting_plan(scenario: Scenario, start: CellPlan | None) -> CellPlan:
    """`start`, else the current plan; but a lock holds the assignment that it was set on."""
    plan = scenario.current_plan() if start is None else dict(start)
    for cell in scenario.cells:
        if cell.locked and cell.locked_to:
            plan[cell.name] = cell.locked_to
        elif cell.locked and not has_plan(plan.get(cell.name, UNASSIGNED), scenario.options):
            plan[cell.name] = cell.assignment
        elif cell.locked_bsic and (held := cell.locked_to or cell.assignment).bcc is not None:
            plan[cell.name] = replace(plan.get(cell.name, UNASSIGNED), ncc=held.ncc, bcc=held.bcc)
    return plan


def cells_to_keep(scenario: Scenario, only: Collection[str] | None) -> Bools:
    keep = np.full(len(scenario.names), only is not None)
    keep[scenario.roles.transmitter[[scenario.index_of(name) for name in only or ()]]] = False
    if scenario.options.scope == "new":
        planned = np.array([cell.status == PLANNED for cell in scenario.cells])
        keep |= (scenario.problem.current.counts > 0) & ~planned
    return keep


def retune_cap(scenario: Scenario) -> int | None:
    given = scenario.options.max_retunes
    return None if given is None else CountOrShare.count(given, scenario.carriers_today)


def with_limits_on_change(scenario: Scenario) -> Problem:
    options, problem = scenario.options, scenario.problem
    if options.keep == "bcch":
        problem = problem.with_bcchs_locked(np.ones(problem.cells, np.bool_))
    return replace(
        problem,
        retune_price=options.retune_price,
        max_retunes=retune_cap(scenario),
        mend_only=options.scope == "violations",
    )


def check_run(scenario: Scenario) -> None:
    """Raises RuleError where the options of a run do not go together."""
    options = scenario.options
    needs_search = "Planning PCIs" if options.plans_pcis else ""
    if _synthesises(scenario):
        needs_search = "Planning synthesised hopping"
    needs_counts = needs_search or (options.scope != "all" and "Changing only part of a plan")
    if needs_counts and options.goal != "fixed":
        raise RuleError(
            f"{needs_counts} needs the goal \u201c{GOAL.labels['fixed']}\u201d.", "goal"
        )
    if needs_search and options.method != "best":
        raise RuleError(f"{needs_search} needs the method \u201cBest\u201d.", "method")
    if options.plans_pcis and options.keep == "bcch":
        raise RuleError("An LTE or NR cell has no BCCH to keep.", "keep")


def why_little_changes(scenario: Scenario) -> Note | None:
    """What a planner should know before a run that holds live cells for want of measurements."""
    caution, roles = scenario.problem.caution, scenario.roles
    if caution is None or not caution.held.any() or scenario.options.scope != "all":
        return None
    held, live = int(caution.held.sum()), int((roles.live & ~roles.external).sum())
    if held == live:
        text = (
            "No interference is measured, and an estimate is no reason to change a cell that works "
            "today, so a run only mends violations and plans new cells."
        )
    else:
        text = (
            f"No interference is measured for {held:,} of {counted(live, 'live cell')}, so a run "
            "changes those only to mend violations."
        )
    if not scenario.interference_estimated:
        return Note(f"{text} Add measurements to improve more.")
    return Note(
        f"{text} To improve more, add measurements or trust the estimate.", "trust_estimate"
    )


def idle_options(scenario: Scenario) -> list[str]:
    """A sentence for each thing that was asked of a run and can have no effect."""
    options, said = scenario.options, []
    limited = options.max_retunes is not None or options.keep != "nothing" or options.scope != "all"
    if limited and not scenario.carriers_today:
        said.append("The network has no current plan, so the limits on change have no effect.")
    if (options.ma_length or options.ma_lists != "auto") and not _synthesises(scenario):
        said.append("No cell has synthesised hopping, so the rules on MA lists have no effect.")
    if options.plans_pcis and (options.ncc or options.hopping in HOPPING_MODES):
        said.append("The network plans PCIs, so the rules on BSICs and hopping have no effect.")
    if not options.plans_pcis and (options.pcis or options.reserved_pcis):
        said.append("The preset is not lte or nr, so the rules on PCIs have no effect.")
    return said


def unmet_hopping(scenario: Scenario, plan: Plan) -> list[str]:
    """A sentence for each way in which a run's plan does not hop as it was asked to."""
    options, rules, said = scenario.options, scenario.problem.hopping, []
    if rules is None:
        return []
    mode = Mode.NONE if plan.hopping is None else plan.hopping.mode
    if others := ((plan.carriers > 1) & (mode != rules.mode)).sum():
        said.append(
            f"The hopping mode could not be changed in {counted(others, 'cell')}: a lock, the "
            "choice of cells or a limit on change keeps it."
        )
    lengths = plan.synthesised_lists.counts[plan.synthesised]
    if short := (lengths < (options.ma_length or 0)).sum():
        said.append(
            f"The MA list is shorter than {options.ma_length} in {counted(short, 'cell')}, for "
            "lack of channels, or since the run could not change it."
        )
    return said


def _synthesises(scenario: Scenario) -> bool:
    hopping, most = scenario.problem.hopping, scenario.problem.max_carriers
    return hopping is not None and bool(((hopping.mode == Mode.SYNTHESISED) & (most > 1)).any())
