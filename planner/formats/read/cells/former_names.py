"""Rows of a file that was made before some cells were renamed."""

from collections.abc import Mapping

from planner.domain.cell import Cell
from planner.domain.sameness import MARKS, may_be_one_cell
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.log import ReadLog


def renamed_rows(
    facts: CellFacts, cells: Mapping[str, Cell], former_names: Mapping[str, str], log: ReadLog
) -> dict[str, str]:
    """Today's name for each row that goes by a cell's former name.

    A name that another cell bears today means that cell, with a warning.
    """
    listed = set(facts.names) if former_names else set()
    found: dict[str, str] = {}
    reused: dict[str, str] = {}
    for row, name in enumerate(facts.names):
        today = former_names.get(name, "")
        # A table that has today's name too is newer than the rename, unless names were swapped.
        if today not in cells or (today in listed and today not in former_names):
            continue
        stated = {field: facts.values[field][row] for field in MARKS if field in facts.values}
        if not may_be_one_cell(stated, {field: cells[today].get(field) for field in MARKS}):
            continue
        if name in cells or today in listed:
            reused[name] = today
        else:
            found[name] = today
            listed.add(today)
    for code, names in (("joined_by_former_names", found), ("former_names_reused", reused)):
        if names:
            pairs = [f"{then} (now {today})" for then, today in names.items()]
            log.warn(code, file=facts.label, count=len(pairs), names=pairs)
    return found
