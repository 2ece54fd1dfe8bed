"""What all transforms have in common."""

from abc import ABC, abstractmethod
from dataclasses import replace

from solver.arrays import Bools, Ints
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Result
from solver.run import Run, Search


class Transform(ABC):
    """Derives a problem from another, and carries plans forward to it and back again."""

    problem: Problem  # The derived one.
    cells: Ints  # For each of its cells, the cell of the original problem that it stands for.

    def forward(self, plan: Plan) -> Plan:
        return plan.take(self.cells)

    @abstractmethod
    def back(self, found: Plan, original: Plan) -> Plan:
        """`original` is a plan of the original problem. It supplies whatever `found` lacks."""

    def search(self, search: Search, run: Run, start: Plan, keep: Bools) -> Result:
        """Searches the derived problem for `run`. Both must give each plan the same score."""
        result = run.phase(
            search,
            self.problem,
            self.forward(start),
            keep[self.cells],
            back=lambda found: self.back(found, start),
            same_scores=True,
        )
        return replace(result, plan=self.back(result.plan, start))
