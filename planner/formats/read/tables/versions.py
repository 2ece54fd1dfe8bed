"""Sheets that hold an earlier or a planned state of the network, beside the one that is on air."""

import re
from collections.abc import Sequence

from planner.formats.read.log import Answer, ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.table import IDENTITY_FIELDS, Table
from planner.formats.read.values.keys import UNSPACED_SCRIPTS, title_key, words_of
from planner.formats.read.values.titles import UNKNOWN, meanings
from planner.formats.read.values.vocabulary import LISTS

OLD, PLANNED, NEW = "old_sheet", "planned_sheet", "new_sheet"

_VERSIONS = {title_key(word): own for own in (OLD, PLANNED, NEW) for word in LISTS[own]}
_NEUTRAL = {title_key(word) for word in (*LISTS["any_sheet"], *LISTS["filler"])}
_NAMING_FIELDS = {"cell", "site", *IDENTITY_FIELDS}


def version_named(sheet: str) -> str:
    """OLD, PLANNED or NEW, if the name says no more than that. "Old Town" is a place."""
    if title_key(sheet) and max(title_key(sheet)) >= UNSPACED_SCRIPTS:
        unspaced = (word for word in _VERSIONS if max(word) >= UNSPACED_SCRIPTS)
        return next((_VERSIONS[word] for word in unspaced if word in sheet), "")
    words = [word for word in words_of(re.sub(r"\d+", " ", sheet)) if len(word) > 1]
    found = {_VERSIONS[word] for word in words if word in _VERSIONS}
    others = [word for word in words if word not in _VERSIONS and word not in _NEUTRAL]
    if any(UNKNOWN in meanings(word) for word in others) or not found:
        return ""
    return next(own for own in (PLANNED, OLD, NEW) if own in found)


def without_other_versions(
    tables: Sequence[Table], options: ReadOptions, log: ReadLog
) -> list[Table]:
    """Leaves out old sheets, marks those of planned cells, and asks where two have the same cells.

    A name counts only beside another sheet with the same kind of values. Sheets that the user
    chose by name are all read.
    """
    kept = list(tables)
    for table in tables:
        version = version_named(table.grid.sheet)
        rivals = [other for other in kept if version and _are_alike(table, other)]
        if not rivals:
            continue
        has_plain_rival = any(not version_named(other.grid.sheet) for other in rivals)
        if version == OLD and has_plain_rival and not options.sheets:
            log.warn("old_sheet_left_out", file=table.label)
            kept.remove(table)
        elif version == OLD or table.describes_cells:
            names = _names(table)
            twin = next((other for other in rivals if not names.isdisjoint(_names(other))), None)
            if twin is None:
                table.grid.lists_planned_cells = version == PLANNED
            elif not options.sheets:
                first, second = sorted((table, twin), key=tables.index)
                _ask_which(first, second, options, log)
                kept.remove(table)
    return kept


def _are_alike(table: Table, other: Table) -> bool:
    return (
        table is not other
        and _workbook_of(table) == _workbook_of(other)
        and table.describes_cells == other.describes_cells
        and all(own.has("cell", "site") for own in (table, other))
        and bool(_kinds_of_value(table) & _kinds_of_value(other))
    )


def _workbook_of(table: Table) -> str:
    return table.label.removesuffix(f", sheet '{table.grid.sheet}'")


def _kinds_of_value(table: Table) -> set[str]:
    fields = table.layout.keys() - _NAMING_FIELDS
    return {"channels" if field in ("bcch", "tch") else field for field in fields}


def _names(table: Table) -> set[tuple[str, ...]]:
    """From all rows, since a short sheet may repeat cells that a long one's sample lacks."""
    columns = table.name_parts or table.layout.get("cell") or table.layout["site"]
    header = [table.written[column] for column in columns if column < len(table.written)]
    rows = (row for number, row in table.grid.rows() if number >= table.first_row)
    named = ([row[column] for column in columns if column < len(row)] for row in rows)
    return {
        tuple(text.strip().casefold() for text in texts)
        for texts in named
        if any(texts) and texts != header
    }


def _ask_which(first: Table, second: Table, options: ReadOptions, log: ReadLog) -> None:
    answers = (
        Answer(f"'{read.grid.sheet}'", {"left_out": [*options.left_out, unread.label]})
        for read, unread in ((first, second), (second, first))
    )
    sheets = {"first": first.grid.sheet, "second": second.grid.sheet}
    log.ask("which_sheet", *answers, file=_workbook_of(first), **sheets)
