"""Which stored cell a row is: by its identity before its name."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from planner.domain.cell import Cell
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.tables.table import Table
from planner.formats.read.values.names import free_name, loose_name, valid_identity

_IDENTITY = ("lac", "ci", "enodeb", "local_cell")


def take_stored_names(facts: CellFacts, stored: Sequence[Cell]) -> None:
    """A table without a column of names neither renames the cells nor adds them a second time."""
    if not (stored and facts.origin and lacks_names(facts.origin.table)):
        return
    columns = {field: facts.values[field] for field in _IDENTITY if field in facts.values}
    cells = [
        Cell.of(name, **{field: column[row] or "" for field, column in columns.items()})
        for row, name in enumerate(facts.names)
    ]
    names = {name: cell.name for name, cell in same_cells(cells, stored).items()}
    if 2 * sum(old != new for old, new in names.items()) <= len(names):
        return  # The network's names were made in the same way, so a new one is meant.
    taken = set(names.values())
    names |= {name: free_name(name, taken) for name in facts.names if name not in names}
    facts.aliases[facts.titles["cell"]] = facts.names  # The other tables may go by these.
    facts.rename(names)


def lacks_names(table: Table) -> bool:
    if "cell" in table.chosen:
        return False
    stand_ins = (None, table.layout.get("ci"), table.layout.get("local_cell"))
    return bool(table.name_parts) or table.layout.get("cell") in stand_ins


def same_cells(
    cells: Sequence[Cell], stored: Sequence[Cell], former_names: Mapping[str, str] | None = None
) -> dict[str, Cell]:
    """The stored cell that each of the files' cells is, by its name in the files."""
    same: dict[str, Cell] = {}
    new, old = list(cells), list(stored)

    def match(
        key: Callable[[Cell], Hashable], new_key: Callable[[Cell], Hashable] | None = None
    ) -> None:
        known = _by_unique(old, key)
        found = {c.name: known[k] for k, c in _by_unique(new, new_key or key).items() if k in known}
        same.update(found)
        taken = {cell.name for cell in found.values()}
        new[:] = [cell for cell in new if cell.name not in found]
        old[:] = [cell for cell in old if cell.name not in taken]

    # A repeater has its donor's identity, so the name first tells such cells apart.
    match(lambda cell: (key := _identity(cell)) and (key, cell.name))
    match(_identity)
    match(_gsm_identity)
    if not (any(cell.lac for cell in cells) and any(cell.lac for cell in stored)):
        # A CI that repeats in the network, as a sector's number does, identifies nothing.
        unique = _by_unique(cells, _ci).keys() & _by_unique(stored, _ci).keys()
        if 2 * len(unique) > min(len(cells), len(stored)):
            match(lambda cell: _ci(cell) if _ci(cell) in unique else None)
    match(lambda cell: cell.name)
    match(lambda cell: loose_name(cell.name))
    if former_names:
        match(lambda cell: cell.name, lambda cell: former_names.get(cell.name))
    return same


def _by_unique(cells: Iterable[Cell], key: Callable[[Cell], Any]) -> dict[Hashable, Cell]:
    """Without the keys that are empty, or that several cells have."""
    groups = defaultdict(list)
    for cell in cells:
        groups[key(cell)].append(cell)
    return {own: group[0] for own, group in groups.items() if own and len(group) == 1}


def _identity(cell: Cell) -> Hashable:
    if cell.enodeb and cell.local_cell:
        return "eNodeB", loose_name(cell.enodeb), loose_name(cell.local_cell)
    return _gsm_identity(cell)


def _gsm_identity(cell: Cell) -> Hashable:
    lac, ci = valid_identity(cell.lac), _ci(cell)
    return (lac, ci) if lac and ci else None


def _ci(cell: Cell) -> str:
    return valid_identity(cell.ci)
