"""How far apart the members of a population are, and which of them survive."""

import numpy as np
from scipy.sparse import csr_array
from scipy.spatial.distance import pdist, squareform

from solver.annealing.breeder import Member
from solver.annealing.parameters import Parameters
from solver.arrays import Floats


class Selection:
    """Survivors keep a distance from all better ones, which shrinks as the budget runs out.

    Plans are apart mostly by which pairs of cells pay for them. By carriers alone, a shifted copy
    would count as new, and so would one that differs only in cells that cost nothing.
    """

    def __init__(self, founders: list[Member], parameters: Parameters) -> None:
        by_carriers = float(np.median(carrier_distances(founders)))
        by_costs = float(np.median(_cost_distances(founders)))
        self._per_cost = parameters.cost_distance * by_carriers / by_costs if by_costs else 0.0
        self._first = parameters.first_distance * float(np.median(self._distances(founders)))

    def survivors(self, members: list[Member], count: int, used: float) -> list[Member]:
        """Each is the best that is far enough from those before it, or else the farthest."""
        members = sorted(members, key=lambda member: member.rank)
        distances, least = self._distances(members), max(self._first * (1 - used), 1)
        chosen, nearest = [0], np.full(len(members), np.inf)
        while len(chosen) < min(count, len(members)):
            nearest = np.minimum(nearest, distances[chosen[-1]])
            nearest[chosen] = -1
            chosen.append(int(nearest.clip(max=least).argmax()))
        return [members[number] for number in chosen]

    def _distances(self, members: list[Member]) -> Floats:
        return carrier_distances(members) + self._per_cost * _cost_distances(members)


def carrier_distances(members: list[Member]) -> Floats:
    """Between each two: the carriers that one has and the other lacks."""
    carriers = np.concatenate([member.carriers for member in members])
    owner = np.repeat(range(len(members)), [len(member.carriers) for member in members])
    shape = len(members), carriers.max(initial=0) + 1
    taken = csr_array((np.ones(len(owner)), (owner, carriers)), shape)
    shared = (taken @ taken.T).toarray()
    return np.asarray(np.maximum.outer(shared.diagonal(), shared.diagonal()) - shared)


def _cost_distances(members: list[Member]) -> Floats:
    return np.asarray(squareform(pdist([member.pair_costs for member in members], "cityblock")))
