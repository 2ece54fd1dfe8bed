"""The neighbours that no configuration describes, as external cells."""

from collections.abc import Sequence

from planner.domain.assignment import Assignment
from planner.domain.cell import EXTERNAL, Cell
from planner.formats.read.values.names import external_name, loose_name, parse_name
from planner.formats.vendors.configuration import ConfiguredCell, Target


class Outsiders:
    """One cell for each identity, however many cells list it and under whichever names."""

    def __init__(self, configured: Sequence[ConfiguredCell]) -> None:
        self._cells: dict[Target, Cell] = {}
        self._taken = {loose_name(cell.name) for cell in configured}

    @property
    def cells(self) -> list[Cell]:
        return list(self._cells.values())

    def name_of(self, target: Target) -> str:
        key = _identity(target)
        if key not in self._cells:
            name = self._free_name(target)
            self._cells[key] = Cell(name, status=EXTERNAL, lac=target.lac, ci=target.ci)
        cell = self._cells[key]
        if not cell.channels and target.bcch is not None:
            cell.assignment = Assignment((target.bcch,), target.ncc, target.bcc)
        return cell.name

    def _free_name(self, target: Target) -> str:
        try:
            name = parse_name(target.name)
        except ValueError:
            name = ""
        if not name or loose_name(name) in self._taken:
            name = external_name(target.lac, target.ci or name or _by_codes(target))
        stem, number = name, 1
        while loose_name(name) in self._taken:
            number += 1
            name = f"{stem}-{number}"
        self._taken.add(loose_name(name))
        return name


def _identity(target: Target) -> Target:
    """Without a CI or a name, only its BCCH and BSIC tell a neighbour from others."""
    if target.ci:
        return Target(lac=target.lac, ci=target.ci)
    return Target(target.name) if target.name else target


def _by_codes(target: Target) -> str:
    return "" if target.bcch is None else f"bcch{target.bcch}"
