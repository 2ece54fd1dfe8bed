"""Whether cells are on air, planned or off."""

from collections.abc import Mapping, Sequence

from planner.domain.cell import EXTERNAL, OFF, ON_AIR, PLANNED, Cell
from planner.formats.read.cells.repeats import Values
from planner.formats.read.columns.evidence import CONSULTED, Evidence, sure
from planner.formats.read.log import Answer, ReadLog
from planner.formats.read.options import ASK, ReadOptions
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import Table
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parsed
from planner.formats.read.values.titles import meanings, sheet_lists
from planner.formats.read.values.words import as_flag, parse_status

_WARNINGS = {
    OFF: "status_off",
    PLANNED: "status_planned",
    EXTERNAL: "status_external",
    None: "status_unknown",
}
_NOKIAS_STATES = {"1": ON_AIR, "3": OFF}  # Unlocked and locked.
_ERICSSONS_STATES = {"1": ON_AIR, "0": OFF}
_ZTES_STATES = {"0": ON_AIR, "1": OFF}


def read_status(rows: Rows, names: list[str]) -> Values:
    """Operators have many words for a cell's state. Only under our own title is one a fault."""
    table = rows.table
    if "status" not in table.layout:
        return _status_by_sheet(rows, names)
    title, texts = table.title("status"), rows.texts("status")
    states = _states(table, title, texts)
    understood = {text for text, state in states.items() if state}
    if table.is_own("status") and understood and understood <= {ON_AIR, PLANNED, OFF, EXTERNAL}:
        return {"status": rows.parse("status", parse_status)}
    _tell_states(rows, names, title, texts, states)
    found = list(map(states.get, texts))
    for column in rows.markers.states:
        title, texts = table.header[column], rows.columns[column]
        off = {text: OFF for text, own in _states(table, title, texts).items() if own == OFF}
        # A planned cell is not active yet, and that is no reason to leave it out.
        texts = [t if own in (ON_AIR, None) else "" for t, own in zip(texts, found, strict=True)]
        _tell_states(rows, names, title, texts, off)
        found = [off.get(text, own) for text, own in zip(texts, found, strict=True)]
    return {"status": found}


def further_states(rows: Rows) -> list[Evidence]:
    """The detector of the columns beside the status, any of which may switch a cell off."""
    return sure(rows.markers.states, CONSULTED, "title_words")


def _states(table: Table, title: str, texts: list[str]) -> dict[str, str | None]:
    """None for a text that is not understood."""
    distinct = [text for text in dict.fromkeys(texts) if not is_nothing(text)]
    for numbered in _numbered_states(table, title):
        if numbered.keys() >= set(distinct):
            return {text: numbered[text] for text in distinct}
    states = {text: parsed(parse_status, text) for text in distinct}
    words = meanings(title)
    says_off = not words.isdisjoint(("inactive", "gone"))
    if "active" in words or says_off or "status" in table.chosen:
        flags = {text: flag for text in distinct if (flag := as_flag(text)) is not None}
        states |= {t: OFF if flag == says_off else ON_AIR for t, flag in flags.items()}
    return states


def _numbered_states(table: Table, title: str) -> list[dict[str, str]]:
    """The ways in which vendors number the states under this title, the likeliest first."""
    if title_key(title) == "administrativestate":
        return [_NOKIAS_STATES, _ERICSSONS_STATES]
    if title_key(title) != "adminstate":
        return []
    is_ztes = table.has("pci") and "userlabel" in map(title_key, table.header)
    return [_ZTES_STATES] if is_ztes else [_NOKIAS_STATES]


def _tell_states(
    rows: Rows, names: list[str], title: str, texts: list[str], states: Mapping[str, str | None]
) -> None:
    on_air = {name for name, text in zip(names, texts, strict=True) if states.get(text) == ON_AIR}
    for state, code in _WARNINGS.items():
        said = [text for text in states if states[text] == state]
        pairs = zip(names, texts, strict=True) if said else ()
        cells = list({name: None for name, text in pairs if states.get(text, "") == state})
        if state == OFF:  # A cell is on air if any of its carriers is.
            cells = [name for name in cells if name not in on_air]
        if cells and not all(text.casefold() == state == PLANNED for text in said):
            rows.log.warn(code, words=said, title=title, cells=len(cells), names=cells)


def _status_by_sheet(rows: Rows, names: list[str]) -> Values:
    if rows.table.grid.lists_planned_cells:
        rows.log.warn("sheet_of_planned_cells", cells=len(set(names)))
        return {"status": [PLANNED] * len(rows)}
    if not sheet_lists(rows.table.grid.sheet, "inactive"):
        return {}
    rows.log.warn("sheet_of_off_cells", cells=len(set(names)))
    return {"status": [OFF] * len(rows)}


def settle_unassigned(cells: Sequence[Cell], options: ReadOptions, log: ReadLog) -> None:
    """In a live plan, a cell without channels is either still to be planned, or switched off."""
    bare = [cell for cell in cells if not (cell.channels or cell.assignment.pci is not None)]
    is_live = len(bare) < len(cells)
    bare = [cell for cell in bare if not cell.status and cell.trx != 0]
    if not is_live or not bare:
        return
    lacking = "channels" if any(cell.channels for cell in cells) else "PCI"
    values = {"lacking": lacking, "cells": len(bare), "names": [cell.name for cell in bare]}
    if options.unassigned == ASK:
        needed = "a PCI" if lacking == "PCI" else lacking
        planned = Answer(f"Planned: a run gives them {needed}", {"unassigned": PLANNED})
        off = Answer("Off: they are left out of plans and audits", {"unassigned": OFF})
        log.ask("planned_or_off", planned, off, **values)
    elif options.unassigned:
        for cell in bare:
            cell.status = options.unassigned
        log.note("unassigned_status", status=options.unassigned, **values)
    else:
        log.warn("unassigned_cells", **values)
