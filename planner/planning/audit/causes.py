"""Says why the rules cannot be met, where a simple bound proves it."""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from planner.planning.build.scenario import Scenario
from planner.wording import counted, some_of
from solver.arrays import Bools
from solver.bounds import Shortage, cell_shortages, clique_shortages, group_shortage
from solver.cost import Score
from solver.plan import Mode

LISTED_CAUSES = 20


def proven_causes(scenario: Scenario, score: Score) -> list[str]:
    if score.hard_violations == len(score.faults) or scenario.problem.pci:
        return []
    if scenario.problem.hopping and (scenario.problem.hopping.mode == Mode.SYNTHESISED).any():
        return []  # The bounds are for fixed carriers, which have other separations.
    causes = (
        _sentence(f"Cell {scenario.names[shortage.cells[0]]} needs", shortage)
        for shortage in cell_shortages(scenario.problem)
    )
    return list(islice(chain(causes, _among_cells(scenario, score)), LISTED_CAUSES))


def _among_cells(scenario: Scenario, score: Score) -> Iterator[str]:
    problem, names = scenario.problem, scenario.names
    if not problem.separations_are_hard:
        return
    broken = problem.pairs.take(score.pair_violations > 0)
    suspects = score.wrong_count | (score.cell_violations > 0) | score.wrong_channel.any(axis=1)
    suspects[broken.first] = suspects[broken.second] = True
    yield from _on_sites(scenario, suspects)
    for shortage in clique_shortages(problem, suspects):
        members = some_of([names[cell] for cell in shortage.cells])
        yield _sentence(f"Cells {members} are all tied to each other, and need", shortage)
    held = problem.locked_cells & (problem.current.counts > 0)
    for first, second in zip(broken.first, broken.second, strict=True):
        if held[first] and held[second]:
            yield f"Cells {names[first]} and {names[second]} clash, and both are locked."


def _on_sites(scenario: Scenario, suspects: Bools) -> Iterator[str]:
    """Also clears the suspects that a site explains."""
    separation = scenario.options.site_separation
    suspected = set(np.flatnonzero(suspects).tolist())
    found = (site for site in scenario.sites.items() if not suspected.isdisjoint(site[1]))
    sites = sorted(found, key=lambda site: -len(site[1]))
    for name, cells in islice(sites, 10 * LISTED_CAUSES if separation else 0):
        if shortage := group_shortage(scenario.problem, np.array(cells), separation):
            suspects[cells] = False
            yield _sentence(f"Site {name} needs", shortage)


def _sentence(who_needs: str, shortage: Shortage) -> str:
    carriers = counted(shortage.carriers, "BCCH" if shortage.bcch_only else "carrier")
    apart = f" that lie {shortage.separation} apart" if shortage.separation > 1 else ""
    needed = counted(shortage.channels_needed, "channel")
    if shortage.channels_needed > shortage.allowed:
        verb = "is" if shortage.allowed == 1 else "are"
        return f"{who_needs} {needed} for {carriers}{apart}; {shortage.allowed} {verb} allowed."
    return f"{who_needs} {carriers}{apart}; the allowed channels hold {shortage.room}."
