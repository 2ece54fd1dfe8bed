"""Seeded random live networks, with every kind of cell that a run must be careful of."""

import random
from dataclasses import replace

import pytest

from planner.domain.assignment import Assignment
from planner.domain.cell import EXTERNAL, OFF, PLANNED, Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.audit.scoring import audit_plan
from planner.planning.solving import make_plan
from tests.planning.scenarios import scenario_of

SEEDS = range(24)


def assignment(rng, sector, *, pci):
    if pci:
        return Assignment(pci=3 * rng.randrange(12) + (sector if rng.random() < 0.9 else 0))
    channels = (1 + 4 * sector + rng.randrange(3), 20 + 6 * sector + rng.randrange(5))
    own = Assignment(
        channels, *rng.choice([(1, rng.randrange(3)), (4, 0), (None, 1), (None, None)])
    )
    return rng.choice(
        [
            own,
            replace(own, channels=(*channels, 600 + 4 * sector)),
            replace(own, channels=(*channels, 40 + 2 * sector), hopping="baseband"),
            replace(
                own,
                channels=channels[:1],
                hopping="synthesised",
                ma=(50 + 2 * sector, 60 + 2 * sector),
            ),
        ]
    )


def network(seed):
    rng, cells, pci = random.Random(seed), [], seed % 4 == 3
    for site in range(5):
        place = {"lat": 50 + rng.random() / 30, "lon": 8 + rng.random() / 20} if seed % 5 else {}
        for sector in range(3):
            cell = Cell(f"S{site}_{sector}", f"S{site}", azimuth=120.0 * sector, **place)
            cell.assignment = assignment(rng, sector, pci=pci)
            cell.status = rng.choice([""] * 12 + [OFF, EXTERNAL, PLANNED])
            cell.locked = rng.random() < 0.05
            cells.append(cell)
    cells[0].status = ""
    cells.append(replace(cells[0], name="Repeater", site="", donor=cells[0].name, locked=False))
    pairs = {tuple(cell.name for cell in rng.sample(cells, 2)) for _ in range(40)}
    relations = [Relation(*pair, True) for pair in sorted(pairs)[: rng.choice([0, 8, 40])]]
    if seed % 3 == 0:
        relations += [
            Relation(*pair, co=rng.random(), samples=100.0) for pair in sorted(pairs)[:20]
        ]
    return cells, relations, {} if pci else {"channels": "1-70,600-612"}


def run(cells, relations, **options):
    scenario = scenario_of(cells, relations, **options)
    return audit_plan(scenario, scenario.current_plan())["figures"], make_plan(scenario)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_run_keeps_its_limits_and_invents_nothing(seed):
    cells, relations, rules = network(seed)
    cap = [None, None, 2, 6][seed // 4 % 4]
    before, outcome = run(cells, relations, max_retunes=cap, **rules)
    plan, after = outcome["plan"], outcome["audit"]["figures"]
    assert after["violations"] <= before["violations"]
    assert "donor" not in after["violations_by_rule"]
    assert cap is None or after["retunes"] <= cap
    for cell in cells:
        was, now = cell.assignment, plan[cell.name]
        if cell.status in (OFF, EXTERNAL):
            assert now == was
        elif cell.status != PLANNED:
            assert (now.ncc, now.bcc is None, now.hopping) == (
                was.ncc,
                was.bcc is None,
                was.hopping,
            )
            assert was.hopping != "baseband" or (now.hsn, now.ma, now.maios) == (None, (), ())


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sound_network_changes_only_for_what_is_measured(seed):
    cells, relations, rules = network(seed)
    plan = run(cells, relations, **rules)[1]["plan"]
    statuses = ["" if cell.status == PLANNED else cell.status for cell in cells]
    cells = [
        replace(c, assignment=plan[c.name], status=s) for c, s in zip(cells, statuses, strict=True)
    ]
    _, outcome = run(cells, relations, **rules, seed=2)
    if any(relation.samples for relation in relations):
        for change in outcome["audit"].get("source_changes", [])[:1]:
            assert change["after"] <= change["before"] + 1e-9
    else:
        assert outcome["plan"] == NetworkData(cells).current_plan()
