"""The coupling rules of section IV-B: which cluster to give its channels next."""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numba import njit

from solver.arrays import Bools, Floats, Ints
from solver.decomposition.ties import Ties

INSIDE, OUTSIDE = 0, 1
TIE = 1e-9


class Clusters(NamedTuple):
    """Cluster `c` holds `members[start[c] : start[c + 1]]`."""

    of_cell: Ints
    start: Ints
    members: Ints

    @classmethod
    def of(cls, of_cell: Ints) -> "Clusters":
        start = np.concatenate([[0], np.cumsum(np.bincount(of_cell))]).astype(np.int64)
        return cls(of_cell.astype(np.int32), start, np.argsort(of_cell, kind="stable"))

    def cells(self, cluster: int) -> Ints:
        return self.members[self.start[cluster] : self.start[cluster + 1]]


class CouplingRule(NamedTuple):
    by_freedom: bool
    beta1: float
    beta2: float
    sign: float  # 1 takes the highest score first, -1 the lowest.


def couple(
    ties: Ties, clusters: Clusters, rule: CouplingRule, determined: Bools, strait: Ints
) -> Iterator[int]:
    """The clusters, hardest first.

    Between two steps the caller assigns the cluster, which updates `determined` and `strait`.
    """
    count = len(clusters.start) - 1
    left = np.empty((2, len(determined)))
    scores, changed = np.empty(count), np.empty(count, np.int64)
    marks = np.full((2, len(determined)), -2, np.int32)
    product = np.empty((2, len(ties.weight)))
    done = [False] * count
    queue: list[tuple[float, int]] = []
    cluster = -1
    for _ in range(count):
        changes = _rescore(
            ties, clusters, rule, determined, strait, cluster, left, scores, changed, marks, product
        )
        for entry in zip(
            scores[changed[:changes]].tolist(), changed[:changes].tolist(), strict=True
        ):
            heapq.heappush(queue, entry)
        score, cluster = heapq.heappop(queue)
        while done[cluster] or score != scores[cluster]:
            score, cluster = heapq.heappop(queue)
        done[cluster] = True
        yield cluster


@njit(cache=True, nogil=True, fastmath=True)
def _rescore(
    ties: Ties,
    clusters: Clusters,
    rule: CouplingRule,
    determined: Bools,
    strait: Ints,
    latest: int,
    left: Floats,
    scores: Floats,
    changed: Ints,
    marks: Ints,
    product: Floats,
) -> int:
    """Lists in `changed` the clusters beside `latest`, or all for -1, and gives them new scores."""
    of_cell, start, members = clusters
    stale_cell, stale_cluster = marks[0], marks[1]
    changes = 0
    if latest < 0:
        for changes in range(1, len(scores) + 1):
            changed[changes - 1] = changes - 1
    else:
        for place in range(start[latest], start[latest + 1]):
            for link in range(ties.start[members[place]], ties.start[members[place] + 1]):
                cell = ties.other[link]
                if not determined[cell]:
                    stale_cell[cell] = latest
                    if stale_cluster[of_cell[cell]] != latest:
                        stale_cluster[of_cell[cell]], changed[changes] = latest, of_cell[cell]
                        changes += 1

    chance, weight, channels = ties.chance, ties.weight, ties.channels
    for change in range(changes):
        cluster = changed[change]
        inner = past = future = 0.0
        restricted_past = restricted_future = 0
        for place in range(start[cluster], start[cluster + 1]):
            cell = members[place]
            if determined[cell]:
                continue
            if latest < 0 or stale_cell[cell] == latest:
                # left = Z - UStrait, from the own cluster and from other undetermined ones.
                for z in range(len(weight)):
                    product[INSIDE, z] = product[OUTSIDE, z] = weight[z]
                for link in range(ties.start[cell], ties.start[cell + 1]):
                    other, row = ties.other[link], ties.inward[link]
                    side = INSIDE if of_cell[other] == cluster else OUTSIDE
                    if not determined[other] and (side == OUTSIDE or latest < 0):
                        for z in range(len(weight)):
                            product[side, z] *= chance[row, z]
                for side in range(INSIDE if latest < 0 else OUTSIDE, OUTSIDE + 1):
                    total = 0.0
                    for z in range(len(weight)):
                        total += product[side, z]
                    left[side, cell] = total

            room = ties.room[cell]
            inner += _measure(left[INSIDE, cell], channels, room, rule.by_freedom)  # (31), (32)
            if strait[cell] > 0:
                past += _measure(float(channels - strait[cell]), channels, room, rule.by_freedom)
                restricted_past += 1
            if left[OUTSIDE, cell] < channels - TIE:
                future += _measure(left[OUTSIDE, cell], channels, room, rule.by_freedom)
                restricted_future += 1
        if rule.by_freedom:  # (24) and (30) are means, where (23) and (29) are sums.
            past = past / restricted_past if restricted_past else channels
            future = future / restricted_future if restricted_future else channels
        scores[cluster] = -rule.sign * (inner + rule.beta1 * past + rule.beta2 * future)
    return changes


@njit(cache=True, nogil=True)
def _measure(left: float, channels: int, room: int, by_freedom: bool) -> float:
    if not by_freedom:
        return channels - left
    return left / room if room else float(channels)
