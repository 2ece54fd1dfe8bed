"""The paper's method, section II-A: decompose, then couple and assign cluster by cluster."""

from collections.abc import Iterable

import numpy as np

from solver.arrays import Bools, Ints
from solver.paper.assigning import assign_cells
from solver.paper.clustering import decompose
from solver.paper.compatibility import compatibility_matrix
from solver.paper.coupling import Clusters, CouplingRule, couple
from solver.paper.locks import locked_carriers, roles_differ
from solver.paper.workspace import Draft, Rules
from solver.plan import Plan
from solver.problem import Goal, Problem
from solver.result import Clustering

METHODS = ("unclustered", "random", "strait", "free")


class PaperMethod:
    """Decomposes once, and then draws any number of plans.

    The paper prints the Freedom rule so that the freest cluster goes first, against its own
    principle. `freest_first` gives that reading. With `in_order`, clusters are not coupled, but
    assigned in the order of their first cells.
    """

    def __init__(
        self,
        problem: Problem,
        method: str,
        *,
        cluster_size: int = 21,
        beta1: float = 0.7,
        beta2: float = 0.4,
        freest_first: bool = False,
        in_order: bool = False,
    ) -> None:
        if method not in METHODS:
            raise ValueError(f"the paper has no method '{method}'")
        self.problem, self.method, self._in_order = problem, method, in_order
        self._rules, self._matrix = Rules.of(problem), compatibility_matrix(problem)
        by_freedom = method == "free"
        sign = -1.0 if by_freedom and not freest_first else 1.0
        self._rule = CouplingRule(by_freedom, float(beta1), float(beta2), sign)
        self._clusters = Clusters.of(
            np.zeros(problem.cells, np.int32)
            if method == "unclustered"
            else decompose(self._matrix, cluster_size, by_freedom=by_freedom)
        )
        self._boundary = _boundary_cells(problem, self._clusters.of_cell)
        self._locked, has_bcch = locked_carriers(problem)
        self._needs_bcch = (roles_differ(problem) | (self._locked.counts > 0)) & ~has_bcch

    def sample(
        self, rng: np.random.Generator, fixed: Plan | None = None, keep: Bools | None = None
    ) -> tuple[Plan, Clustering | None]:
        """One plan. The cells in `keep` stay as they are in `fixed`."""
        problem, plan = self.problem, self._locked
        if fixed is None or keep is None:
            keep = np.zeros(problem.cells, np.bool_)
        else:
            plan = plan.patched(np.flatnonzero(keep), fixed.take(np.flatnonzero(keep)))
        order: list[int] = []
        for most in self._rounds():
            needs_bcch = self._needs_bcch & (plan.counts == self._locked.counts)
            draft = Draft.of(problem, plan, most, keep, needs_bcch, rng)
            assign_cells(self._rules, self._matrix, draft, np.flatnonzero(keep))
            clusters, order = order or self._coupled(draft, rng), []
            for cluster in clusters:
                assign_cells(self._rules, self._matrix, draft, self._clusters.cells(cluster))
                order.append(cluster)
            plan = draft.plan
        if self.method == "unclustered":
            return plan, None
        return plan, Clustering(self._clusters.of_cell, np.array(order, np.int32), self._boundary)

    def _rounds(self) -> list[Ints]:
        """The most carriers for each cell, in each pass over the network.

        Under hard separations one pass would let the first cells take what later ones need.
        """
        fewest, most = self.problem.min_carriers, self.problem.max_carriers
        if self.problem.goal is Goal.GAIN:
            return [fewest, np.clip(self.problem.demand, fewest, most), most]
        return [most]

    def _coupled(self, draft: Draft, rng: np.random.Generator) -> Iterable[int]:
        if self._in_order:
            return range(len(self._clusters.start) - 1)
        if self.method in ("strait", "free"):
            return couple(self._matrix, self._clusters, self._rule, draft.determined, draft.strait)
        return rng.permutation(len(self._clusters.start) - 1).tolist()


def _boundary_cells(problem: Problem, cluster: Ints) -> Bools:
    pairs = problem.pairs
    bears = (pairs.widest > 0) | (pairs.co > 0) | (pairs.adjacent > 0)
    crossing = bears & (cluster[pairs.first] != cluster[pairs.second])
    boundary = np.zeros(problem.cells, np.bool_)
    boundary[pairs.first[crossing]] = boundary[pairs.second[crossing]] = True
    return boundary
