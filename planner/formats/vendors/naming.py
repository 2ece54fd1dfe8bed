"""One name for each cell of several configurations, and the cell that a neighbour entry means."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from planner.domain.assignment import Assignment
from planner.domain.cell import EXTERNAL, Cell
from planner.errors import InputError
from planner.formats.read.log import ReadLog
from planner.formats.read.values.names import external_name, loose_name, parse_name
from planner.formats.vendors.configuration import ConfiguredCell, Target


class Directory:
    """Finds cells by the names that they were configured with, so make it before renaming."""

    def __init__(self, cells: Sequence[ConfiguredCell]) -> None:
        self._cells: dict[Target, list[ConfiguredCell]] = defaultdict(list)
        for cell in cells:
            keys = {Target(cell.name), Target("", cell.lac, cell.ci), Target("", cell.lac)}
            for key in keys - {Target()}:
                self._cells[key].append(cell)

    def find(self, target: ConfiguredCell | Target, asker: ConfiguredCell) -> ConfiguredCell | None:
        """Where several cells fit, only the asker's own BSC can settle it."""
        if isinstance(target, ConfiguredCell):
            return target
        key = Target("", target.lac, target.ci) if target.lac else Target(target.name)
        found = self._cells.get(key, [])
        if len(found) > 1:
            found = [c for c in found if (c.file, c.bsc) == (asker.file, asker.bsc)]
        return found[0] if len(found) == 1 else None


def refuse_repeated_cells(cells: Sequence[ConfiguredCell]) -> None:
    """Two exports of one BSC would pass for two BSCs whose cells have the same names."""
    files: dict[tuple[str, ...], str] = {}
    for cell in (cell for cell in cells if cell.name and cell.ci):
        if (
            first := files.setdefault((cell.bsc, cell.name, cell.lac, cell.ci), cell.file)
        ) != cell.file:
            raise InputError(
                f"{first} and {cell.file} both configure the cell {cell.name}. "
                "Give only the dump that holds today."
            )


def give_unique_names(cells: Sequence[ConfiguredCell], log: ReadLog) -> None:
    """A cell with no name goes by its CI. Names that repeat get what tells them apart."""
    for cell in cells:
        if not cell.name:
            log.note("named_by_number", file=cell.file)
            cell.name = cell.ci or cell.more_columns.get("distName") or _by_number(cell)
    before = [cell.name for cell in cells]
    prefixes: tuple[Callable[[ConfiguredCell], str], ...] = (
        lambda cell: cell.lac if cell.name == cell.ci else cell.bsc,
        lambda cell: f"{cell.lac}-{cell.ci}" if cell.ci else "",
        lambda cell: f"{cell.file}:{cell.line}",
    )
    for prefix in prefixes:
        namesakes = defaultdict(list)
        for cell in cells:
            namesakes[cell.name].append(cell)
        for group in (group for group in namesakes.values() if len(group) > 1):
            marks = Counter(map(prefix, group))
            for cell in group:
                if prefix(cell) and len(marks) > 1:
                    cell.name = f"{prefix(cell)}-{cell.name}"
    if renamed := [
        cell.name for cell, name in zip(cells, before, strict=True) if cell.name != name
    ]:
        log.warn("names_lengthened", cells=len(renamed), names=renamed)


def _by_number(cell: ConfiguredCell) -> str:
    return f"bts{cell.more_columns.get('CellIndex') or cell.line}"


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
