import csv

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import norm

from solver.radio import traffic
from tests.shared_data import data_path


def test_the_papers_demand_and_blocking_meet_their_check_values():
    with data_path("paper/stations.csv").open() as file:
        rows = [(row["traffic_mean"], row["traffic_sd"]) for row in csv.DictReader(file)]
    mean, deviation = np.array(rows, float).T
    demand = traffic.normal_demand(mean, deviation, 7, 0.1)
    blocked = traffic.normal_blocking(mean, deviation, 7, 10)[np.arange(150), demand]
    assert demand.sum() == 585
    assert 1000 * blocked.sum() == pytest.approx(14730.557, abs=5e-4)


def test_normal_blocking_is_the_integral_in_the_paper():
    expected = quad(lambda calls: (calls - 21) * norm.pdf(calls, 20, 6.5), 21, 200)[0]
    table = traffic.normal_blocking(np.array([20.0]), np.array([6.5]), 7, 3)
    assert table[0, 3] == pytest.approx(expected)


def test_traffic_without_deviation_blocks_just_its_excess():
    mean, deviation = np.array([14.0, 15.0, 0.0]), np.zeros(3)
    assert traffic.normal_demand(mean, deviation, 7, 0.1).tolist() == [2, 3, 0]
    assert traffic.normal_blocking(mean, deviation, 7, 3)[1].tolist() == [15, 8, 1, 0]


def test_erlang_b_meets_its_check_values():
    table = traffic.erlang_b(np.array([55.0, 1000.0]), np.array([66, 1000]))
    assert table.diagonal() == pytest.approx([0.0186447, 0.0248119], abs=5e-8)


def test_erlang_demand_steps_up_at_the_capacity_of_the_speech_slots():
    capacity = traffic.erlang_capacity(np.array([1, 2, 3]), 0.02)
    assert capacity == pytest.approx([2.935, 8.200, 14.896], abs=1e-3)  # 7, 14 and 22 slots.
    assert traffic.erlang_demand(capacity - 0.01, 0.02, 64).tolist() == [1, 2, 3]
    assert traffic.erlang_demand(capacity + 0.01, 0.02, 64).tolist() == [2, 3, 4]
