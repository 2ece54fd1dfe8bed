"""Problems and plans as the bytes that region jobs store."""

from dataclasses import is_dataclass, replace

import numpy as np
import pytest

from planner.services.runs.packed_arrays import pack_arrays, unpack_arrays
from solver.problem import Caution, Problem
from tests.codes.networks import lte_network
from tests.hopping.networks import cell, network_of, plan_of


def live_and_hopping():
    problem, cells = network_of(plan_of(cell([1], [5, 9], [0]), cell([3]))), np.ones(2, bool)
    caution = Caution(cells, ~cells, problem.pairs, np.array([[0, 1]]), problem.pairs)
    return replace(problem, ncc_pool=(1, 2), max_retunes=3, caution=caution)


def contents(value):
    """Every value with its type, as plain data that can be compared."""
    if isinstance(value, np.ndarray):
        return value.dtype, value.tolist()
    if is_dataclass(value):
        return type(value), [contents(getattr(value, name)) for name in value.__dataclass_fields__]
    return type(value), list(map(contents, value)) if isinstance(value, tuple) else value


@pytest.mark.parametrize("make", [live_and_hopping, lte_network])
def test_a_problem_comes_back_as_it_was_and_no_class_is_named(make):
    problem = make()
    packed = pack_arrays(problem)

    assert contents(unpack_arrays(Problem, packed)) == contents(problem)
    for name in ("Problem", "Pairs", "Plan", "Goal"):
        assert name.encode() not in packed
        assert name.encode("utf-32-le") not in packed
