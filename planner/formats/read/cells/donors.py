"""The donors that tables give, as names of the network's cells."""

from collections.abc import Iterator, Mapping

from planner.domain.cell import Cell
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.matching import Matcher, Reference
from planner.formats.read.log import Fault, Findings
from planner.formats.read.values.words import means_no_donor


def resolve_donors(join: Join, findings: Findings) -> None:
    """A cell whose donor is faulty keeps none, for the case that faulty rows are skipped."""
    rows: dict[str, tuple[CellFacts, int]] = {}
    for facts, names in (own for own in join.merged if "donor" in own[0].values):
        given = enumerate(facts.values["donor"])
        rows |= {names[row]: (facts, row) for row, text in given if text and names[row]}
    cells = {name: join.cells[name] for name in rows if name in join.cells}

    def refuse(cell: Cell, problem: str) -> None:
        facts, row = rows[cell.name]
        place = (facts.label, facts.numbers[row], facts.titles["donor"])
        findings.faults.append(Fault(*place, facts.values["donor"][row], problem))
        cell.donor = ""

    meant = _meant_cells(list(cells.values()), join.matcher)
    for name, cell in cells.items():
        facts, row = rows[name]
        if cell.donor == facts.names[row]:
            cell.donor = name
        elif donor := meant.get(_reference(cell)):
            cell.donor = donor
        elif means_no_donor(cell.donor):
            cell.donor = name
        else:
            refuse(cell, "no cell has this name; give the donor's, or 'none'")
    for ring in _rings(join.cells, list(cells)):
        for name in (name for name in ring if name in cells):
            refuse(cells[name], "its donors lead back to this cell, so none is the transmitter")


def _reference(cell: Cell) -> Reference:
    return Reference(cell.donor, cell.lac, cell.bsc, lac_assumed=True)


def _meant_cells(cells: list[Cell], matcher: Matcher) -> dict[Reference, str]:
    references = set(map(_reference, cells))
    found = matcher.by_name(references)[0] if references else {}
    # Loose matching passes over cells that were named exactly, so the rest get a turn alone.
    if rest := {own for own in references - found.keys() if not means_no_donor(own.name)}:
        found |= matcher.find(rest)[0]
    return found


def _rings(cells: Mapping[str, Cell], starts: list[str]) -> Iterator[list[str]]:
    visited: set[str] = set()
    for name in starts:
        path = []
        while name in cells and name not in visited:
            visited.add(name)
            path.append(name)
            name = cells[name].donor
        if name in path[:-1]:
            yield path[path.index(name) :]
