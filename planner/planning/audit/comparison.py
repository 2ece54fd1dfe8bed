"""What changes from one plan to another."""

from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from planner.domain.assignment import CellPlan, assignments_of
from planner.domain.cell import Cell
from planner.domain.technology import GSM, NR, Technology
from planner.planning.build.plans import to_arrays
from planner.planning.build.scenario import Scenario
from solver.cost import retunes_by_cell
from solver.radio.spectrum import Numbering


class Retune(NamedTuple):
    cell: str
    old: list[int]  # The fixed channels, or the PCI.
    new: list[int]
    changed: int  # Carriers on a channel that is new to the cell, or to its role there.


def gain_histogram(before: Mapping[str, int], after: Mapping[str, int]) -> dict[int, int]:
    """The paper's Fig. 12: the number of cells for each change in carrier count."""
    gains = Counter(after.get(name, 0) - before.get(name, 0) for name in {*before, *after})
    return dict(sorted(gains.items()))


def demand_counts(scenario: Scenario) -> dict[str, int]:
    return dict(zip(scenario.names, scenario.problem.demand.tolist(), strict=True))


def retunes(before: CellPlan, after: CellPlan) -> list[Retune]:
    """The cells that need work: those that change, gain or lose a carrier, or change their PCI."""
    names = [name for name in after | before if before.get(name) != after.get(name)]
    return [row for own in (GSM, NR) for row in _retunes(names, before, after, own)]


def _retunes(
    names: list[str], before: CellPlan, after: CellPlan, technology: Technology
) -> list[Retune]:
    old, new = (assignments_of(names, plan) for plan in (before, after))
    cells = [Cell(name) for name in names]
    was, now = (to_arrays(cells, own, Numbering(gsm=False), technology) for own in (old, new))
    changed = retunes_by_cell(was, now) + (now.carriers - was.carriers).clip(0)
    rows = map(Retune, names, was.to_lists(), now.to_lists(), changed.tolist())
    resized = (was.carriers != now.carriers).tolist()
    return [row for row, differs in zip(rows, resized, strict=True) if row.changed or differs]
