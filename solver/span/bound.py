"""A lower bound on the span, from cliques: sets of nodes of which no two may share a channel.

Read upward, a clique's carriers form a walk, and each step of it is as long as the separations
from the last few carriers demand. A linear programme finds the shortest mix of steps that visits
each node as often as its demand.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_array

from solver.arrays import Ints
from solver.span.graph import Graph

SEEDS = 150  # Cliques are grown from the nodes under most pressure,
MOST_RIVALS = 400  # each among so many of the nodes around it.
CLIQUES_TO_WALK = 6
MOST_STEPS = 4000  # Of the programme. A walk remembers two carriers where that stays within this.

# The latest carriers, each as its node and how far below the last one it lies.
Memory = tuple[tuple[int, int], ...]


class Bound(NamedTuple):
    span: int
    distinct_channels: int


def lower_bound(graph: Graph) -> Bound:
    """No placement without a violation is narrower, or uses fewer channels."""
    demand = graph.demand
    span = int(((demand - 1) * graph.separation.diagonal()).max(initial=0))
    seeds = np.argsort(-graph.pressure, kind="stable")[:SEEDS]
    cliques = {clique for seed in seeds for clique in _cliques_around(graph, seed)}
    ranked = []
    for clique in map(list, sorted(cliques)):
        table = graph.separation[clique][:, clique].toarray()
        ranked.append((_rough_span(table, demand[clique]), table, demand[clique]))
    ranked.sort(key=lambda entry: (-entry[0], -(entry[1] @ entry[2]).max()))
    for rough, table, needs in ranked[:CLIQUES_TO_WALK]:
        span = max(span, rough, _shortest_walk(table, needs))
    return Bound(span, max((int(needs.sum()) for *_, needs in ranked), default=0))


def _cliques_around(graph: Graph, seed: int) -> set[tuple[int, ...]]:
    """Grown greedily, for the most carriers and for the widest separations."""
    matrix = graph.separation
    around = matrix.indices[matrix.indptr[seed] : matrix.indptr[seed + 1]]
    around = np.union1d(around[np.argsort(-graph.pressure[around])[:MOST_RIVALS]], [seed])
    table, demand = matrix[around][:, around].toarray(), graph.demand[around]
    own = int(np.searchsorted(around, seed))
    found = set()
    for least, worth in ((1, demand), (1, demand * table[own]), (2, demand)):
        tied = table >= least
        np.fill_diagonal(tied, False)
        members, left = [own], np.flatnonzero(tied[own])
        while len(left):
            promise = worth[left] + tied[np.ix_(left, left)] @ worth[left] / 2
            members.append(left[promise.argmax()])
            left = left[tied[members[-1], left]]
        found.add(tuple(sorted(around[members].tolist())))
    return found


def _rough_span(table: Ints, demand: Ints) -> int:
    """Each carrier but the lowest lies at least its least separation above the one before."""
    nearest = table.min(axis=1)
    return int(nearest @ demand - nearest.max())


def _shortest_walk(table: Ints, demand: Ints) -> int:
    size = len(demand)
    if table.min() == table.max() or size**2 > MOST_STEPS:
        return 0
    remembered = 2 if 2 * size**3 <= MOST_STEPS else 1
    states: list[Memory] = [()]
    number = {states[0]: 0}
    # Each column is a step: it leaves a state, enters one, and visits a node. Rows 0 to size - 1
    # count the visits, and the others balance the states. The walk ends by going back to ().
    entries: list[tuple[int, int, int]] = []
    lengths: list[int] = []
    apart = table.tolist()
    for here, memory in enumerate(states):
        for node in range(size):
            step = max((apart[earlier][node] - age for earlier, age in memory), default=0)
            after = (*((earlier, age + step) for earlier, age in memory), (node, 0))[-remembered:]
            if number.setdefault(after, len(states)) == len(states):
                states.append(after)
            entries += [(node, len(lengths), 1), (size + number[after], len(lengths), -1)]
            entries.append((size + here, len(lengths), 1))
            lengths.append(step)
        if here:
            entries.append((size + here, len(lengths), 1))
            lengths.append(0)
    rows, columns, values = zip(*entries, strict=True)
    totals = np.concatenate([demand, [1], np.zeros(len(states) - 1)])
    answer = linprog(lengths, A_eq=coo_array((values, (rows, columns))), b_eq=totals)
    return math.ceil(answer.fun - 1e-6) if answer.success else 0
