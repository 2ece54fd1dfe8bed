"""One connected network over many workers: whether to cut it, the cut, and a region's search."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from planner.domain.assignment import CellPlan
from planner.planning.build.scenario import Scenario
from planner.planning.options import Options
from planner.planning.reports import Outcome
from planner.planning.solving import make_plan
from planner.planning.starting import cells_to_keep, with_limits_on_change
from solver.cut import SMALLEST_REGION, Round, cut_into_rounds
from solver.plan import UNKNOWN, Plan
from solver.problem import Problem
from solver.result import Monitor, Result
from solver.solve import Settings, solve

# Independent parts need no rounds, so they serve unless one is this many times its fair size.
MOST_UNEVEN = 1.25


@dataclass(frozen=True, eq=False)
class Cut:
    opening: Outcome  # Of the plan that the regions start from.
    plan: Plan  # The same, as arrays.
    problem: Problem
    rounds: list[Round]


def needs_cutting(scenario: Scenario, independent: Sequence[Collection[str]], count: int) -> bool:
    """A cap, a span and a hopping pattern each tie all cells together, however far apart.

    Where most cells are held, there is little to search.
    """
    options, caution = scenario.options, scenario.problem.caution
    sizes = [len(part) for part in independent]
    return (
        options.method == "best"
        and options.max_retunes is None
        and options.scope != "violations"
        and (caution is None or caution.held.mean() < 0.5)
        and options.goal != "span"
        and options.ma_lists not in ("1x1", "1x3")
        and max(sizes) >= 2 * SMALLEST_REGION
        and max(sizes) > MOST_UNEVEN * sum(sizes) / count
    )


def cut_network(
    scenario: Scenario, count: int, *, start: CellPlan | None, only: Collection[str] | None
) -> Cut:
    unsearched = replace(scenario, options=replace(scenario.options, steps=0))
    opening = make_plan(unsearched, start=start, only=only)
    scenario = scenario.with_rules_for(opening["plan"])
    problem, clusters = with_limits_on_change(scenario), opening["clusters"]
    cluster = np.array(clusters["rank"]) if clusters else problem.site_of
    free = ~cells_to_keep(scenario, only) & ~problem.locked_cells
    rounds = cut_into_rounds(problem.with_unscored_costs, cluster, free, count)
    return Cut(opening, scenario.to_solver(opening["plan"]), problem, rounds)


def search_region(
    problem: Problem, start: Plan, free_cells: int, options: Options, monitor: Monitor
) -> Result:
    """The first `free_cells` of `problem` are the region, and the rest are its ring."""
    keep = np.arange(problem.cells) >= free_cells
    if problem.ncc_pool is not None:
        # BSICs that were changed for a passing plan go back to today's, so that few change.
        held = keep if problem.locked_bsic is None else keep | problem.locked_bsic
        ncc, bcc = (np.where(held, code, UNKNOWN).astype(np.int32) for code in start.colour_codes)
        start = replace(start, ncc=ncc, bcc=bcc)
    settings = Settings(**{own.name: getattr(options, own.name) for own in fields(Settings)})
    return solve(problem, settings, start=start, keep=keep, monitor=monitor)
