"""PCIs through the same audits and runs as channels."""

import random
from itertools import combinations

import pytest

from planner.domain.cell import OFF, Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.audit.inspection import cell_clashes, rank_channels
from planner.planning.audit.scoring import audit_plan
from planner.planning.notes import RuleError
from planner.planning.options import resolve_options
from planner.planning.solving import make_plan
from solver.cost import evaluate
from tests.planning.scenarios import audit_of, figures, neighbours, said, scenario_of, solved


def cells_with(arfcn=1300, **pcis):
    return [Cell.of(name, pci=pci, arfcn=arfcn) for name, pci in pcis.items()]


@pytest.mark.parametrize(
    ("pci", "arfcn", "preset"), [(503, 1300, "lte"), (504, None, "nr"), (5, 632_448, "nr")]
)
def test_the_preset_follows_from_the_pcis_and_the_carrier(pci, arfcn, preset):
    assert resolve_options(NetworkData(cells_with(arfcn, A=pci))).preset == preset


def test_collisions_confusions_and_cost_are_counted_for_each_carrier():
    cells = [*cells_with(A=7, B=7, C=10, D=10), *cells_with(6300, E=7, F=7)]
    costs = [Relation("A", "C", co=0.5), Relation("A", "E", co=9.0)]
    audit = audit_of(cells, [*neighbours("AB", "AC", "AD", "AE"), *costs])
    assert audit["frequencies"] == [
        {"arfcn": 1300, "cells": 4, "cost": 0.5, "collisions": 1, "confusions": 1},
        {"arfcn": 6300, "cells": 2, "cost": 0, "collisions": 0, "confusions": 0},
    ]
    assert [clash["text"] for clash in audit["violation_list"]] == [
        "The neighbours A and B both have PCI 7.",
        "C and D both have PCI 10, so A cannot tell them apart.",
    ]
    assert audit["topics"] == ["pci"]


def test_strict_neighbours_differ_by_the_modulus_that_is_given():
    cells, strict = cells_with(A=1, B=4), neighbours("AB", strict=True)
    (clash,) = audit_of(cells, strict)["violation_list"]
    assert clash["text"].startswith("A with PCI 1 and B with PCI 4 are equal modulo 3, and must")
    assert figures(cells, strict, modulus=4)["violations"] == 0


def test_interference_is_estimated_within_a_carrier_only():
    cells = [Cell.of(str(n), x=400.0 * n, y=0.0, pci=3 * n, arfcn=n % 2) for n in range(4)]
    pairs = scenario_of(cells).problem.pairs
    assert [*zip(pairs.first, pairs.second, pairs.co > 0, strict=True)] == [(0, 2, 1), (1, 3, 1)]


def test_a_run_keeps_to_the_range_the_reserved_pcis_locks_and_statuses():
    cells = [*cells_with(A=1, B=1, C=None), Cell.of("L", pci=12, arfcn=1300, locked=True)]
    cells.append(Cell.of("off", pci=10, arfcn=1300, status=OFF))
    relations = neighbours("AB", "AC", "AL", ("A", "off"))
    plan, found = solved(cells, relations, pcis="10-15", reserved_pcis="11,13")
    assert sorted(plan[name].pci for name in "ABC") == [10, 14, 15]
    assert (plan["L"].pci, plan["off"].pci, plan["A"].channels) == (12, 10, ())
    assert (found["violations"], found["retunes"]) == (0, 2)


def test_only_a_locked_cell_may_have_a_reserved_pci():
    cells = [*cells_with(A=11, B=12), Cell.of("L", pci=11, arfcn=1300, locked=True)]
    cells.append(Cell.of("M", pci=20, arfcn=1300, locked=True))
    rules = {"pcis": "10-12", "reserved_pcis": "11"}

    faults = audit_of(cells, neighbours("AB"), **rules)["violation_list"]
    plan, found = solved(cells, neighbours("AB"), **rules)

    assert [clash["cell"] for clash in faults] == ["A", "M"]
    assert ([plan[name].pci for name in "ABL"], found["violations"]) == ([10, 12, 11], 1)


@pytest.mark.parametrize("seed", range(24))
def test_undoing_any_one_change_raises_the_cost_or_breaks_a_rule(seed):
    rng = random.Random(seed)
    today = {f"C{n}": rng.randrange(12) for n in range(36)}
    pairs = rng.sample(list(combinations(today, 2)), 70)
    relations = [*neighbours(*pairs[:40]), *(Relation(*pair, co=rng.random()) for pair in pairs)]
    scenario = scenario_of(cells_with(**today), relations, pcis="0-59", modulus=4, steps=4000)

    def rank(plan):
        score = evaluate(scenario.problem, scenario.to_solver(plan))
        return score.violations, round(score.cost, 9)

    plan = make_plan(scenario)["plan"]

    for name, old in scenario.current_plan().items():
        assert plan[name] == old or rank(plan | {name: old}) > rank(plan), name


@pytest.mark.parametrize(
    ("cell", "options"),
    [
        (Cell.of("A", pci=1), {"hopping": "baseband"}),
        (Cell.of("A", channels=(1,)), {"pcis": "1-5"}),
    ],
)
def test_a_run_says_that_rules_of_the_other_technology_have_no_effect(cell, options):
    first, *_ = make_plan(scenario_of([cell], **options))["audit"]["warnings"]
    assert first.code == ("idle_pci_rules" if cell.channels else "idle_gsm_rules")


def test_a_cell_of_unknown_carrier_is_on_the_only_one_that_the_others_have():
    audit = audit_of([*cells_with(A=7), Cell.of("B", pci=7)], neighbours("AB"))
    assert audit["figures"]["pci_collisions"] == 1
    assert said(audit["notes"])["assumed_carrier_frequency"] == {"count": 1, "arfcn": 1300}


def test_each_ranked_pci_changes_the_audit_by_what_it_says():
    cells = cells_with(A=1, B=1, C=5)
    scenario = scenario_of(cells, neighbours("AB", "BC", co=0.25), pcis="0-8")
    plan = NetworkData(cells).current_plan()
    before, ranking = audit_plan(scenario, plan)["figures"], rank_channels(scenario, plan, "A", 0)
    assert (len(ranking), ranking[-1]["channel"]) == (9, 1)
    for choice in ranking:
        changed = NetworkData(cells_with(A=choice["channel"])).current_plan()
        after = audit_plan(scenario, plan | changed)["figures"]
        assert after["violations"] - before["violations"] == choice["violations_change"]
        assert after["cost"] - before["cost"] == choice["cost_change"]
    assert [clash["rule"] for clash in cell_clashes(scenario, plan, "A")] == ["pci_collision", None]


@pytest.mark.parametrize(
    "options",
    [
        {"pcis": "0-504"},
        {"reserved_pcis": "0-503"},
        {"goal": "span"},
        {"method": "free"},
        {"keep": "bcch"},
    ],
)
def test_what_has_no_meaning_for_pcis_is_refused(options):
    with pytest.raises(RuleError) as refusal:
        solved(cells_with(A=1), **options)
    assert [refusal.value.option] == list(options)
