"""Plans a very large network with its cells in order of nearness.

In a file's own order, nearly every look at a tied cell misses the processor's cache.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from solver.arrays import Bools
from solver.derived import Planner
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Progress, Result
from solver.settings import Settings


def plan_renumbered(
    planner: Planner,
    problem: Problem,
    settings: Settings,
    start: Plan,
    keep: Bools,
    monitor: Monitor | None,
) -> Result:
    """The result and all progress are in the order of `problem`."""
    if monitor:
        monitor(Progress("decomposing", 0.0))
    order = replace(problem).order_of_nearness()  # On a copy, so that its adjacency is not kept.
    place = np.argsort(order)

    @lru_cache(1)
    def restored(plan: Plan | None) -> Plan | None:
        return plan and plan.take(place)

    result = planner(
        problem.part(order),
        settings,
        start=start.take(order),
        keep=keep[order],
        monitor=monitor and (lambda news: monitor(replace(news, plan=restored(news.plan)))),
    )
    found = result.clustering
    found = found and replace(found, cluster=found.cluster[place], boundary=found.boundary[place])
    return replace(result, plan=result.plan.take(place), clustering=found)
