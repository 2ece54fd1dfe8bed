"""The compiled decomposition and coupling against the paper's formulas, written out plainly."""

from functools import cache

import numpy as np
import pytest

from solver.paper import measures
from solver.paper.method import PaperMethod
from solver.problem import Goal, Pairs
from tests.solver.paper.problems import free_of_set, radius_problem
from tests.solver.problems import problem_of


class Formulas:
    def __init__(self, problem, by_freedom):
        self.problem, self.by_freedom, self.z = problem, by_freedom, len(problem.spectrum)
        self.c = np.zeros((problem.cells, problem.cells), int)
        self.c[problem.pairs.first, problem.pairs.second] = problem.pairs.widest
        self.c += self.c.T
        self.room = problem.demand * problem.cell_separation
        self.expected = cache(lambda kinds: measures.ustrait(problem.spectrum, kinds))

    def ustrait(self, cell, others):
        kinds = [(self.problem.demand[o], 7, self.c[cell, o]) for o in others if self.c[cell, o]]
        return self.expected(tuple(sorted(kinds)))

    def of_set(self, cells, barred):
        if self.by_freedom:
            return free_of_set(self.z, np.array(barred), self.room[cells])
        return sum(barred)

    def between(self, cells, others):
        return self.of_set(cells, [self.ustrait(cell, others) for cell in cells])

    def decomposition(self, largest):
        clusters, sign = [], -1 if self.by_freedom else 1
        for cell in range(self.problem.cells):
            near = [c for c in clusters if len(c) < largest and self.c[cell, c].any()]
            near.sort(key=lambda c, cell=cell: min(o for o in c if self.c[cell, o]))
            keys = []
            for home in near:
                others, joined = [c for c in near if c is not home], [*home, cell]
                score = self.between(joined, [o for c in others for o in c])
                score += sum(self.between(other, joined) for other in others)
                own = self.between([cell], home)
                keys.append((round(sign * score, 7), round(sign * own, 7), len(home)))
            if near:
                near[keys.index(min(keys))].append(cell)
            else:
                clusters.append([cell])
        return clusters

    def coupling_score(self, cells, done, plan):
        rest = set(range(self.problem.cells)) - set(done) - set(cells)
        barred = [
            measures.strait(self.problem.spectrum, [(plan[o], self.c[cell, o]) for o in done])
            for cell in cells
        ]
        inner = np.array([self.ustrait(cell, cells) for cell in cells])
        if self.by_freedom:
            inner = measures.free(self.z, inner, self.room[cells])
        return inner.sum() + 0.7 * self.of_set(cells, barred) + 0.4 * self.between(cells, rest)


def members(clustering):
    return [np.flatnonzero(clustering.cluster == c).tolist() for c in range(len(clustering.order))]


@pytest.mark.parametrize("method", ["strait", "free"])
@pytest.mark.parametrize("seed", range(3))
def test_decomposition_follows_the_formulas(method, seed):
    problem = radius_problem(seed, cells=60, spectrum=range(1, 41), radius=(25, 40, 60))
    _, clustering = PaperMethod(problem, method, cluster_size=8).sample(np.random.default_rng(0))
    assert members(clustering) == Formulas(problem, method == "free").decomposition(8)


@pytest.mark.parametrize(
    ("method", "freest_first", "pick"),
    [("strait", False, max), ("free", False, min), ("free", True, max)],
)
def test_coupling_takes_the_cluster_that_the_rule_names(method, freest_first, pick):
    problem = radius_problem(5, spectrum=range(1, 41))
    paper = PaperMethod(problem, method, cluster_size=5, freest_first=freest_first)
    plan, clustering = paper.sample(np.random.default_rng(1))
    formulas, cells, done = Formulas(problem, method == "free"), members(clustering), []
    for turn, cluster in enumerate(clustering.order):
        scores = [
            formulas.coupling_score(cells[c], done, plan.to_lists())
            for c in clustering.order[turn:]
        ]
        assert scores[0] == pytest.approx(pick(scores))
        done += cells[cluster]
    assert sorted(done) == list(range(problem.cells))


def test_random_coupling_reorders_the_strait_clusters():
    problem, rng = radius_problem(1), np.random.default_rng(0)
    random = PaperMethod(problem, "random", cluster_size=5)
    one, two = random.sample(rng)[1], random.sample(rng)[1]
    assert members(one) == members(PaperMethod(problem, "strait", cluster_size=5).sample(rng)[1])
    assert one.order.tolist() != two.order.tolist()
    assert sorted(one.order) == sorted(two.order)


def test_boundary_cells_are_those_tied_to_another_cluster():
    chain = problem_of(Goal.FIXED, Pairs.of(range(5), range(1, 6), separation=1), [1] * 7, range(9))
    _, clustering = PaperMethod(chain, "strait", cluster_size=3).sample(np.random.default_rng(0))
    assert members(clustering) == [[0, 1, 2], [3, 4, 5], [6]]
    assert np.flatnonzero(clustering.boundary).tolist() == [2, 3]


def test_a_hub_beside_very_many_clusters_joins_one():
    star = problem_of(Goal.FIXED, Pairs.of(range(99), [99] * 99, separation=1), [1] * 100, range(9))
    _, clustering = PaperMethod(star, "free").sample(np.random.default_rng(0))
    assert len(clustering.order) == 99
