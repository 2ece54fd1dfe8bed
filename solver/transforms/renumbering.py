"""Puts the cells of a very large network in order of nearness.

In a file's own order, nearly every look at a tied cell misses the processor's cache.
"""

from dataclasses import replace

import numpy as np

from solver.arrays import Bools
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Result
from solver.run import Run, Search
from solver.transforms.transform import Transform


class Renumbering(Transform):
    def __init__(self, whole: Problem) -> None:
        # The order is found on a copy, so that the original does not keep its adjacency in memory.
        self.cells = replace(whole).order_of_nearness()
        self._new_number = np.argsort(self.cells)
        self.problem = whole.part(self.cells)

    def back(self, found: Plan, original: Plan) -> Plan:
        return found.take(self._new_number)

    def search(self, search: Search, run: Run, start: Plan, keep: Bools) -> Result:
        """The clusters come back in the original order too."""
        result = super().search(search, run, start, keep)
        if (clustering := result.clustering) is None:
            return result
        cluster = clustering.cluster[self._new_number]
        boundary = clustering.boundary[self._new_number]
        return replace(result, clustering=replace(clustering, cluster=cluster, boundary=boundary))
