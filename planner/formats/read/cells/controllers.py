"""A name for the BSC of a configuration that does not give one."""

from pathlib import PurePath

from planner.domain.cell import EXTERNAL, PLANNED
from planner.formats.read.cells.joining import Join


def name_controllers(join: Join, has_base: bool) -> None:
    """A cell that hands over to its whole BSC must not be tied to the cells of another."""
    configurations = [(facts, names) for facts, names in join.merged if facts.is_configuration]
    if not configurations or not any(cell.hands_over_to_all for cell in join.cells.values()):
        return
    if len(configurations) == 1:
        live = {c.name for c in join.cells.values() if c.status not in (EXTERNAL, PLANNED)}
        if not has_base or live.issubset(configurations[0][1]):
            return
    taken = {cell.bsc for cell in join.cells.values()}
    for facts, names in configurations:
        name = stem = PurePath(facts.label).stem[:180]
        number = 1
        while name in taken:
            number += 1
            name = f"{stem} ({number})"
        taken.add(name)
        for cell in (join.cells[own] for own in names if own):
            cell.bsc = cell.bsc or name
