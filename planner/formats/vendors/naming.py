"""One name for each cell of several configurations, and the cell that a neighbour entry means."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from planner.errors import InputError
from planner.formats.read.log import Findings
from planner.formats.vendors.configuration import ConfiguredCell, Target
from planner.wording import counted, some_of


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


def give_unique_names(cells: Sequence[ConfiguredCell], findings: Findings) -> None:
    """A cell with no name goes by its CI. Names that repeat get what tells them apart."""
    for cell in cells:
        if not cell.name:
            findings.note(f"{cell.file}: a cell that has no name is named by its CI or number.")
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
        findings.warn(
            f"Names repeat in the configurations, so {counted(len(renamed), 'cell')} got a longer "
            f"one: {some_of(renamed)}."
        )


def _by_number(cell: ConfiguredCell) -> str:
    return f"bts{cell.more_columns.get('CellIndex') or cell.line}"
