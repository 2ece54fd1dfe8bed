"""Plans some cells as a problem of their own, in which the cells around them are held."""

from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Bools, Ints
from solver.cost import retunes_by_cell
from solver.plan import Plan
from solver.problem import Problem
from solver.run import Run, Search
from solver.settings import Settings
from solver.transforms.transform import Transform

# A short search to mend a plan comes on top of the budget. It gets so many steps in all,
MENDING_STEPS = 50_000
MENDING_STEPS_PER_CELL = (100, 3000)  # but for each cell no fewer and no more than these.


@dataclass(frozen=True, eq=False)
class RegionCells:
    free: Ints  # The cells to search.
    ring: Ints  # The cells that bear on them, which are held.

    @property
    def cells(self) -> Ints:
        return np.concatenate([self.free, self.ring])

    @property
    def in_ring(self) -> Bools:
        """For each of `cells`."""
        return np.arange(len(self.free) + len(self.ring)) >= len(self.free)

    def laid_over(self, whole: Plan, found: Plan) -> Plan:
        """`whole`, in which the free cells have what they have in `found`, a plan of `cells`."""
        return whole.patched(self.free, found.take(np.arange(len(self.free))))


class RegionAlone(Transform):
    """`problem` has the region's free cells, and then its ring."""

    def __init__(self, whole: Problem, region: RegionCells) -> None:
        self.region, self.cells = region, region.cells
        self.problem = whole.part(self.cells)

    def back(self, found: Plan, original: Plan) -> Plan:
        return self.region.laid_over(original, found)


def replanned(search: Search, problem: Problem, plan: Plan, free: Bools, seed: int) -> Plan:
    """`plan` after a short search of the `free` cells, which sees only the cells around them."""
    near = problem.pairs.with_tied(free)
    # The cells stay in their order, so those around the free ones are held by `keep`.
    cells, cap = np.flatnonzero(near), problem.max_retunes
    alone = RegionAlone(problem, RegionCells(cells, ring=cells[:0]))
    if cap is not None:
        cap = max(cap - int(retunes_by_cell(problem.current, plan)[~near].sum()), 0)
    steps = int(np.clip(MENDING_STEPS, *np.multiply(MENDING_STEPS_PER_CELL, free.sum())))
    run = Run(replace(alone.problem, max_retunes=cap), Settings(steps=steps, seed=seed, threads=1))
    return alone.back(search(run, alone.forward(plan), ~free[cells]).plan, plan)
