"""Shares one network out among workers, by the cut in `solver.cut`.

Where the network falls apart by itself, the cut has one round, and its regions are called parts.
A part is planned like a whole network, under any options. Any other cut goes in several rounds.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from planner.domain.assignment import CellPlan
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.limits import within_pair_limit
from planner.planning.build.scenario import Scenario
from planner.planning.options import Options
from planner.planning.reports import Outcome
from planner.planning.solving import make_plan
from planner.planning.starting import (
    cells_to_keep,
    retune_cap,
    starting_plan,
    with_limits_on_change,
)
from solver.arrays import Floats, Ints
from solver.cost import retunes_by_cell
from solver.cut import SMALLEST_REGION, Round, cut_into_rounds, independent_regions
from solver.plan import UNKNOWN, Plan
from solver.problem import Goal, Problem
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


def independent_parts(
    scenario: Scenario, count: int, only: Collection[str] | None = None
) -> list[list[str]]:
    """At most `count` groups of the cells to plan, with no relation between the groups."""
    names, chosen = scenario.names, set(scenario.names if only is None else only)
    parts = [names]
    if scenario.problem.goal is not Goal.SPAN:  # All cells share the one span.
        regions = independent_regions(scenario.problem, count)
        parts = [[names[cell] for cell in region.free] for region in regions]
    return [cells for part in parts if (cells := [name for name in part if name in chosen])]


@within_pair_limit()
def share_cap(
    scenario: Scenario, parts: Sequence[Collection[str]], start: CellPlan | None = None
) -> list[int | None]:
    """For each part, the `max_retunes` of `make_plan`, so that the joined plan keeps the cap.

    Violations are served first, with a retune for each. The rest goes by interference.
    """
    cap = retune_cap(scenario)
    if cap is None or not scenario.carriers_today:
        return [None] * len(parts)
    first = starting_plan(scenario, start)
    members = [[scenario.index_of(name) for name in part] for part in parts]
    by_cell = audit_plan(scenario, scenario.current_plan())["by_cell"]
    spent = retunes_by_cell(scenario.problem.current, scenario.to_solver(first))
    free = np.zeros(len(spent), np.bool_)
    free[[cell for cells in members for cell in cells]] = True
    free &= ~scenario.problem.locked_cells & ~cells_to_keep(scenario, None)

    def by_part(values: Sequence[float] | Ints) -> Floats:
        return np.array([(np.array(values)[cells] * free[cells]).sum() for cells in members], float)

    left, room = max(cap - int(spent[~free].sum()), 0), by_part(scenario.problem.current.carriers)
    shares = np.zeros(len(parts), int)
    broken = np.minimum(np.ceil(by_part(by_cell["violations"]) / 2), room)
    shares += _apportioned(min(left, int(broken.sum())), broken, broken)
    for weight in (by_part(by_cell["interference"]), room):
        shares += _apportioned(left - int(shares.sum()), weight, room - shares)
    # A part's run counts the retunes that its start has in every cell that it cannot change.
    return list((shares + spent.sum() - by_part(spent)).astype(int).tolist())


def _apportioned(total: int, weights: Floats, room: Floats) -> Ints:
    """Whole numbers by largest remainder. They add up to `total` where there is room."""
    if not weights.any():
        return np.zeros(len(weights), int)
    exact = total * weights / weights.sum()
    shares = np.floor(exact).astype(int)
    shares[np.argsort(shares - exact, kind="stable")[: total - shares.sum()]] += 1
    return np.minimum(shares, room.astype(int))


def needs_rounds(scenario: Scenario, independent: Sequence[Collection[str]], count: int) -> bool:
    """Whether the `independent` parts are too uneven for `count` workers, and may be cut further.

    A cap, a span and a hopping pattern each tie all cells together, however far apart, so they
    allow no rounds. Where most cells are held, there is too little to search.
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
