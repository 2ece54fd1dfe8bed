"""Where in the spectrum a plan of a given span could lie."""

from bisect import bisect_left

import numpy as np

from solver.arrays import Floats, Ints
from solver.span.graph import Graph

MOST_POOLS = 100


class Windows:
    """A window must hold the fixed carriers, and enough channels of each node's pool."""

    def __init__(self, graph: Graph, distinct_channels: int) -> None:
        self._spectrum, self._distinct = graph.spectrum, distinct_channels
        self._fixed = graph.extent(graph.unplaced()) if len(graph.fixed_channels) else None
        packed = np.ascontiguousarray(np.packbits(graph.allowed, axis=1))
        _, example, pool = np.unique(
            packed.view(f"V{packed.shape[1]}").ravel(), return_index=True, return_inverse=True
        )
        need, users = np.zeros(len(example), np.int64), np.bincount(pool, graph.demand)
        np.maximum.at(need, pool, graph.demand)
        chief = np.argsort(-users, kind="stable")[:MOST_POOLS]
        self._need, self._users = need[chief], users[chief]
        self._below = np.pad(graph.allowed[example[chief]].cumsum(axis=1), ((0, 0), (1, 0)))
        self.all_alike = graph.allowed.all() and (np.diff(graph.spectrum) == 1).all()

    def least_span(self, bound: int) -> int:
        """The least span from `bound` up that has a window, or `bound` where none has."""
        spans = range(bound, int(np.ptp([*self._spectrum, *(self._fixed or ())])) + 1)
        first = bisect_left(spans, True, key=lambda span: len(self._candidates(span)[0]) > 0)
        return spans[first] if first < len(spans) else bound

    def choices(self, span: int, extent: tuple[int, int]) -> list[range]:
        """The roomiest window, and those nearest to each end of a plan with this extent."""
        starts, stops, room = self._candidates(span)
        if not len(starts):
            return []
        from_low = abs(self._spectrum[starts] - extent[0])
        from_high = abs(self._spectrum[stops - 1] - extent[1])
        picks = [np.lexsort((from_low, -room.round(6)))[0]]
        if not self.all_alike:
            picks += [np.lexsort((-room, distance))[0] for distance in (from_low, from_high)]
        return [range(starts[pick], stops[pick]) for pick in dict.fromkeys(picks)]

    def _candidates(self, span: int) -> tuple[Ints, Ints, Floats]:
        lowest = self._spectrum
        if self._fixed:
            lowest = np.minimum(lowest, self._fixed[0])
            lowest = np.unique(lowest[lowest + span >= self._fixed[1]])
        starts = np.searchsorted(self._spectrum, lowest)
        stops = np.searchsorted(self._spectrum, lowest + span, "right")
        offered = self._below[:, stops] - self._below[:, starts]
        fits = (offered >= self._need[:, None]).all(axis=0) & (stops - starts >= self._distinct)
        return starts[fits], stops[fits], self._users @ np.log(offered[:, fits])
