from dataclasses import replace

import numpy as np
import pytest

from solver.cost import evaluate, retunes_by_cell
from solver.hopping.sequences import with_sequences
from solver.plan import Mode, Plan
from solver.problem import BCCH, TCH, Pairs, Rule
from solver.radio.spectrum import BAND_STRETCH
from tests.codes.networks import gsm_network
from tests.hopping.networks import GSM, cell, hopping_rules, network_of, plan_of
from tests.solver.problems import solved

CELLS = 36
STEPS = 4000


def network(mode=Mode.SYNTHESISED, length=6, carriers=2, lists="auto", **changes):
    """BCCHs in 1-14, and TCHs in 17-40."""
    problem = gsm_network(CELLS // 3, channels=40, carriers=carriers)
    allowed = problem.allowed.copy()
    allowed[:, BCCH], allowed[:, TCH] = problem.spectrum <= 14, problem.spectrum >= 17
    rules = hopping_rules(CELLS, mode, length, lists=lists)
    return replace(problem, allowed=allowed, hopping=rules, **changes)


def planned(problem, **more):
    plan = solved(problem, **{"steps": STEPS} | more).plan
    return plan, clean(problem, plan)


def clean(problem, plan):
    score = evaluate(problem, plan)
    assert (score.violations, list(score.faults)) == (0, [])
    assert score.hopping is None or not score.hopping.unset.any()
    return score


def rows(plan):
    hopping = plan.hopping
    lists = plan.to_lists(), hopping.ma.to_lists(), hopping.maios.to_lists()
    return list(zip(*lists, hopping.mode.tolist(), hopping.hsn.tolist(), strict=True))


@pytest.fixture(scope="module")
def poor():
    """A clean plan in which every site has the same short list."""
    cells = [cell([], range(17, 23), [2 * (i % 3)], hsn=1 + i // 3) for i in range(CELLS)]
    bcchs = solved(network(carriers=1), steps=STEPS).plan
    return replace(bcchs, hopping=plan_of(*cells).hopping)


@pytest.mark.parametrize("lists", ["cell", "site"])
@pytest.mark.parametrize("carriers", [2, 3])
def test_searched_lists_beat_one_list_everywhere(lists, carriers):
    plan, score = planned(network(lists=lists, carriers=carriers))
    assert score.cost < planned(network(lists="1x1", carriers=carriers))[1].cost
    assert set(plan.hopping.ma.counts) == {6}
    assert score.hopping.same_hsn == 0
    hsn = plan.hopping.hsn.reshape(-1, 3)
    assert (hsn == hsn[:, :1]).all()
    assert hsn.min() > 0
    if lists == "site":
        assert all(len({tuple(row[1]) for row in rows(plan)[i : i + 3]}) == 1 for i in (0, 3, 6))


def test_1x1_has_the_habitual_maios():
    plan, _ = planned(network(lists="1x1", carriers=4))
    assert {tuple(row) for row in plan.hopping.ma.to_lists()} == {tuple(range(17, 41))}
    assert plan.hopping.maios.to_lists()[:3] == [[0, 2, 4], [6, 8, 10], [12, 14, 16]]


def test_1x3_has_a_list_for_each_direction():
    problem, direction = network(lists="1x3", carriers=3), (np.arange(CELLS) + 1) % 3
    plan, _ = planned(replace(problem, hopping=replace(problem.hopping, direction=direction)))
    assert plan.hopping.ma.to_lists() == [list(range(17 + 8 * d, 25 + 8 * d)) for d in direction]


def test_a_pattern_without_pools_leaves_room_for_the_bcchs():
    problem = network(lists="1x1")
    plan, _ = planned(replace(problem, allowed=np.ones_like(problem.allowed)))
    assert plan.hopping.ma.to_lists()[0] == list(range(35, 41))


def test_baseband_hops_over_the_tchs_and_costs_what_they_do():
    plan, score = planned(network(Mode.BASEBAND, carriers=3))
    assert plan.to_lists() == planned(network(Mode.NONE, carriers=3))[0].to_lists()
    assert all(row[1:4] == (sorted(row[0][1:]), [0, 1], Mode.BASEBAND) for row in rows(plan))
    assert score.hopping.same_hsn == 0


def test_modes_and_lengths_mix_within_sites():
    rng = np.random.default_rng(1)
    mode, length = rng.integers(0, 3, CELLS), rng.integers(3, 7, CELLS)
    counts = rng.integers(1, 4, CELLS).astype(np.int32)
    plan, _ = planned(network(mode, length, min_carriers=counts, max_carriers=counts))
    assert plan.hopping.mode.tolist() == (mode * (counts > 1)).tolist()
    assert (plan.hopping.ma.counts >= length)[plan.synthesised].all()
    for maios in plan.hopping.maios.to_lists():
        assert len(set(np.diff(maios))) <= 1


def test_a_network_stops_hopping(poor):
    plan, score = planned(network(Mode.NONE, current=poor))
    assert (plan.hops.any(), set(plan.counts), score.hopping) == (False, {2}, None)


def test_locked_and_kept_cells_hop_as_they_did(poor):
    locked, keep = np.arange(CELLS) % 7 == 0, np.arange(CELLS) % 11 == 1
    plan, score = planned(network(current=poor, locked_cells=locked), keep=keep)
    assert all(rows(plan)[i] == rows(poor)[i] for i in np.flatnonzero(locked | keep))
    assert score.hopping.changed_lists.any()


def test_a_locked_tch_stays_fixed_beside_the_new_list():
    today = planned(network(Mode.NONE, carriers=3))[0]
    locks = Plan.from_lists([today.to_lists()[0][1:2]] + [[]] * (CELLS - 1))
    plan, _ = planned(network(carriers=3, length=4, current=today, locked_channels=locks))
    assert plan.to_lists()[0][1:] == locks.to_lists()[0]
    assert plan.hopping.maios.counts.tolist() == [1] + [2] * (CELLS - 1)


@pytest.mark.parametrize(("lists", "cap"), [("auto", 0), ("auto", 2), ("auto", 10), ("cell", 4)])
def test_the_cap_counts_each_carrier_on_a_changed_list(poor, lists, cap):
    problem, seen = network(lists=lists, current=poor, max_retunes=cap), []
    plan, score = planned(problem, monitor=lambda progress: seen.append(progress.plan))
    assert cap - 3 < score.retunes <= cap
    assert all(evaluate(problem, each).retunes <= cap for each in seen if each)
    untouched = ~retunes_by_cell(poor, plan).reshape(-1, 3).any(axis=1).repeat(3)
    assert all(rows(plan)[i] == rows(poor)[i] for i in np.flatnonzero(untouched))
    assert cap < 3 or score.cost < evaluate(problem, poor).cost


def test_a_cap_lets_only_some_sites_begin_to_hop():
    today = planned(network(Mode.NONE))[0]
    plan, score = planned(network(length=2, current=today, max_retunes=7))
    assert (plan.synthesised.sum(), score.retunes <= 7) == (6, True)


@pytest.mark.parametrize("cap", [1, 3])
def test_a_site_shares_a_list_only_where_the_cap_lets_it_find_one_that_fits(cap):
    today = plan_of(cell([1], [20, 21, 22, 23], [0, 2]), cell([4], [30, 31, 32, 33], [0]))
    problem = replace(network_of(today), hopping=hopping_rules(2, lists="site"), max_retunes=cap)
    first, second = planned(problem)[0].hopping.ma.to_lists()
    assert (first == second) == (cap == 3)


def test_a_cell_with_one_carrier_keeps_its_setting():
    today = plan_of(cell([1], mode=Mode.BASEBAND), cell([4, 9]))
    plan, _ = planned(replace(network_of(today), hopping=hopping_rules(2, length=4)))
    assert plan.hopping.mode.tolist() == [Mode.BASEBAND, Mode.SYNTHESISED]


def test_a_bcch_that_collides_with_a_list_takes_one_retune_to_mend():
    today = plan_of(cell([31], [20, 23, 26], [0]), cell([4], [30, 33, 36], [0]))
    assert planned(replace(network_of(today), mend_only=True))[1].retunes == 1


def test_maios_and_hsns_are_mended_without_a_retune():
    six = range(20, 26)
    today = plan_of(cell([1], six, [0]), cell([4], six, [1]), cell([7], six, [4], hsn=9))
    plan, score = planned(replace(network_of(today), mend_only=True))
    assert (score.retunes, plan.hopping.hsn.tolist()) == (0, [1, 1, 1])
    assert plan.hopping.maios.to_lists() == [[0], [2], [4]]


def test_a_new_sector_finds_room_beside_kept_ones():
    six = range(20, 26)
    today = plan_of(cell([1], six, [0], hsn=7), cell([4], six, [2], hsn=7), cell([]))
    two, problem = np.full(3, 2, np.int32), network_of(today, spectrum=[*range(1, 9), *six])
    problem = replace(problem, min_carriers=two, max_carriers=two, hopping=hopping_rules(3))
    plan, _ = planned(problem, keep=np.arange(3) < 2)
    assert rows(plan)[2][1:] == (list(six), [4], Mode.SYNTHESISED, 7)


def test_a_long_list_stays_within_what_its_cell_can_broadcast():
    today = plan_of(cell([512], [600, 880], [0]), cell([514], [600, 880], [0]), numbering=GSM)
    pairs = [Pairs.of([0], [1], co=1)]
    problem = network_of(today, [0, 1], pairs, range(512, 886), GSM)
    plan, _ = planned(replace(problem, hopping=hopping_rules(2, length=40, numbering=GSM)))
    assert plan.hopping.ma.counts.tolist() == [40, 40]


def test_a_dual_band_cell_hops_in_the_band_with_most_tchs():
    today = plan_of(cell([10, 20, 600, 610]), numbering=GSM)
    problem = network_of(today, spectrum=[*range(1, 30), *range(600, 620)], numbering=GSM)
    problem.allowed[:, BCCH] &= problem.spectrum < BAND_STRETCH
    rules, bands = hopping_rules(1, length=5, numbering=GSM), np.array([[0, 0, 2, 0]])
    plan, _ = planned(replace(problem, hopping=rules, band_carriers=bands))
    assert (plan.counts[0], plan.hopping.maios.counts[0]) == (2, 2)
    assert min(GSM.to_numbers(plan.hopping.ma.to_lists()[0])) >= 600


def sequenced(problem, plan):
    rng = np.random.default_rng(0)
    return with_sequences(problem, plan, plan, problem.locked_cells, plan.hopping.mode, rng)


@pytest.mark.parametrize(("today", "wanted"), [([], [600, 610]), ([20], [20])])
def test_a_baseband_list_stays_in_one_band(today, wanted):
    before = plan_of(cell([10, 20, 600, 620], today, mode=Mode.BASEBAND), numbering=GSM)
    edited = plan_of(cell([10, 20, 600, 610], today, mode=Mode.BASEBAND), numbering=GSM)
    plan = sequenced(network_of(before, spectrum=[10, 20, 600, 610], numbering=GSM), edited)
    assert GSM.to_numbers(plan.hopping.ma.to_lists()[0]).tolist() == wanted


@pytest.mark.parametrize("lists", ["auto", "site", "1x1"])
def test_a_plan_that_is_no_better_changes_nothing(lists):
    problem = network(lists=lists)
    free_of_cost = replace(problem.pairs, co=0 * problem.pairs.co, adjacent=0 * problem.pairs.co)
    today = planned(problem)[0]
    assert rows(planned(replace(problem, pairs=free_of_cost, current=today))[0]) == rows(today)


@pytest.mark.parametrize(("cap", "maios"), [(1, []), (None, [0, 1])])
def test_baseband_maios_that_are_not_given_are_left_to_the_bsc_only_under_a_cap(cap, maios):
    today = plan_of(cell([1, 5, 9], hsn=8, mode=Mode.BASEBAND))
    plan = solved(replace(network_of(today), max_retunes=cap), steps=STEPS).plan
    assert (plan.hopping.maios.to_lists(), plan.hopping.hsn.tolist()) == ([maios], [8])


def test_a_cancelled_run_has_lists_sequences_and_bsics():
    problem, seen = network(ncc_pool=(0,)), []

    def monitor(progress):
        seen.extend([progress] * (progress.plan is not None))
        return bool(seen)

    result = solved(problem, steps=10**10, monitor=monitor)
    assert result.stopped_by == "cancelled"
    for plan in (result.plan, seen[0].plan):
        score = evaluate(problem, plan)
        assert plan.synthesised.all()
        assert not len(score.faults.of(Rule.HOPPING_COLLISION, Rule.HOPPING_SETTINGS, Rule.BSIC))
        assert not (score.hopping.unset | score.bsic.missing).any()


def test_a_baseband_list_follows_a_change_of_channels():
    today = plan_of(cell([1, 5, 9], [5, 9], [1, 0], hsn=8, mode=Mode.BASEBAND))
    edited = replace(Plan.from_lists([[1, 20, 9]]), hopping=today.hopping)
    plan = sequenced(network_of(today), edited)
    assert rows(plan) == [([1, 20, 9], [9, 20], [1, 0], Mode.BASEBAND, 8)]
