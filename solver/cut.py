"""Cuts a network into regions that can be searched at the same time, in rounds.

No two regions of a round bear on each other, so their gains add up. The cells between them are
held, and the next round is cut across the seams that they leave. The same cut shares a network out
among workers, and keeps a very large one within one worker's memory.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from solver.arrays import Bools, Ints
from solver.problem import Problem
from solver.transforms.regions import RegionCells

SMALLEST_REGION = 60  # Cells.
MOST_ROUNDS = 4
# Past this share of held cells, searching the seams again would cost more than the cut saves.
MOST_HELD = 1 / 3


Round = list[RegionCells]


def free_cells(regions: Round) -> int:
    return sum(len(region.free) for region in regions)


def independent_regions(problem: Problem, count: int) -> Round:
    """The cut of one round: at most `count` regions that nothing ties, and so need no ring."""
    component = problem.components()
    by_component = np.argsort(component, kind="stable")
    members = np.split(by_component, np.bincount(component).cumsum()[:-1])
    regions = _joined([RegionCells(cells, ring=cells[:0]) for cells in members], count)
    return [RegionCells(np.sort(region.free), region.ring) for region in regions]


def cut_for_memory(
    problem: Problem, cluster: Ints, free: Bools, size: int, *, at_once: int
) -> list[Round]:
    """Regions of about `size` cells, with at most `at_once` of them in each round."""

    def count_for(cells: int) -> int:
        return at_once * max(round(cells / size / at_once), 1)

    rounds = []
    for regions in cut_into_rounds(problem, cluster, free, count_for(int(free.sum()))):
        joined = _joined(regions, count_for(free_cells(regions)))
        rounds += [joined[first : first + at_once] for first in range(0, len(joined), at_once)]
    return rounds


def cut_into_rounds(problem: Problem, cluster: Ints, free: Bools, count: int) -> list[Round]:
    """At most `count` regions in each round. Every cell of `free` is searched in some round.

    Regions follow the clusters, and never part a site, whose cells may share a hopping list.
    """
    cutter = _Cutter(problem, cluster)
    rounds: list[Round] = []
    target = unsearched = free
    while unsearched.any():
        most = 1 if len(rounds) == MOST_ROUNDS - 1 else count
        most = min(most, int(target.sum()) // SMALLEST_REGION)
        members = cutter.most_regions(target, most)
        searched = np.any(members, axis=0)
        rings = (cutter.reach(own) & ~own for own in members)
        rounds.append(
            [RegionCells(*map(np.flatnonzero, both)) for both in zip(members, rings, strict=True)]
        )
        unsearched = unsearched & ~searched
        target = cutter.reach(unsearched) & free
    return rounds


def _joined(regions: Round, count: int) -> Round:
    """At most `count`, of like size. Regions that do not touch are together a region too."""
    groups: list[Round] = [[] for _ in range(min(count, len(regions)))]
    sizes = np.zeros(len(groups), np.int64)
    for region in sorted(regions, key=lambda one: -len(one.free)):
        smallest = sizes.argmin()
        groups[smallest].append(region)
        sizes[smallest] += len(region.free)
    return [
        RegionCells(
            np.concatenate([region.free for region in group]),
            np.unique(np.concatenate([region.ring for region in group])),
        )
        for group in groups
    ]


class _Cutter:
    def __init__(self, problem: Problem, cluster: Ints) -> None:
        self.problem, adjacency = problem, problem.adjacency
        entries = np.ones(len(adjacency.other), np.bool_), adjacency.other, adjacency.start
        self.graph = csr_array(entries, (problem.cells, problem.cells))
        first_of_site = np.unique(problem.site_of, return_index=True)[1]
        self.cluster = cluster[first_of_site][problem.site_of]
        ends = self.cluster[problem.pairs.first], self.cluster[problem.pairs.second]
        size = int(self.cluster.max()) + 1
        self.cluster_graph = csr_array((np.ones(len(problem.pairs), np.bool_), ends), (size, size))

    def reach(self, cells: Bools) -> Bools:
        """`cells`, and the whole sites of all that take part in a rule or a cost with them."""
        near = cells.copy()
        near[self.graph[np.flatnonzero(cells)].indices] = True
        if self.problem.has_codes:
            neighbours = self.problem.neighbour_graph @ cells
            near |= neighbours | (self.problem.neighbour_graph @ neighbours)
        site = self.problem.site_of
        near_sites = np.zeros(len(site), np.bool_)
        near_sites[site[near]] = True
        return near_sites[site]

    def most_regions(self, target: Bools, count: int) -> list[Bools]:
        """Fewer than `count` where so many would hold too many cells."""
        while count > 1:
            groups = self._apart(target, count)
            if np.sum(groups) >= (1 - MOST_HELD) * target.sum():
                return groups
            count = count * 2 // 3
        return [target]

    def _apart(self, target: Bools, count: int) -> list[Bools]:
        """Up to `count` groups of like size within `target`, less the cells between them."""
        sizes = np.bincount(self.cluster, target)
        groups: list[Bools] = []
        held = np.zeros_like(target)
        for clusters in self._bisected(np.flatnonzero(sizes), sizes, count):
            if (own := target & np.isin(self.cluster, clusters) & ~held).any():
                groups.append(own)
                held |= self.reach(own)
        return groups

    def _bisected(self, clusters: Ints, sizes: Ints, count: int) -> list[Ints]:
        """Recursive bisection, across the longest axis of the graph."""
        if count == 1 or len(clusters) < 2:
            return [clusters]
        graph = self.cluster_graph[clusters][:, clusters]
        component = connected_components(graph, directed=False)[1]
        first_share = sizes[clusters].sum() * (count // 2) / count
        # Only the component that lies across the cut needs an axis.
        across = np.searchsorted(np.bincount(component, sizes[clusters]).cumsum(), first_share)
        inside = component == across

        def hops_from(node: np.intp) -> Ints:
            hops = dijkstra(graph, directed=False, indices=node, unweighted=True)
            return np.where(inside, hops, -1)

        from_one_end = hops_from(hops_from(inside.argmax()).argmax())
        axis = from_one_end - hops_from(from_one_end.argmax())
        ordered = clusters[np.lexsort((from_one_end, axis, component))]
        cut = abs(sizes[ordered].cumsum()[:-1] - first_share).argmin() + 1
        return [
            *self._bisected(ordered[:cut], sizes, count // 2),
            *self._bisected(ordered[cut:], sizes, count - count // 2),
        ]
