"""How each table was understood, for the user to check."""

from dataclasses import dataclass
from typing import NamedTuple

from planner.formats.read.grids.delimited import SEPARATORS
from planner.formats.read.tables.rows import MOST_FILTERS, Rows
from planner.formats.read.tables.table import Table
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.vocabulary import FIELDS, FILTER_TITLES
from planner.formats.wording import message
from planner.messages import Message

EXAMPLES = 3


class ColumnSummary(NamedTuple):
    title: str
    field: str  # Empty if it is not read.
    examples: list[str]
    in_name: bool  # Whether it is one of several parts of the cell's name.
    reason: Message  # Why it is read so, or why not.


class RowFilter(NamedTuple):
    """A column with few different values, and how many rows have each."""

    title: str
    counts: list[tuple[str, int]]
    usual: bool  # Operator, technology and the like.
    kept: set[str]  # The values that are left after all filters.


@dataclass
class TableSummary:
    label: str
    kind: str
    rows: int = 0
    rows_kept: int = 0  # After the filters.
    encoding: str = ""
    separator: str = ""
    columns: tuple[ColumnSummary, ...] = ()
    filters: tuple[RowFilter, ...] = ()


def summarise(table: Table, kind: str, rows: Rows | None) -> TableSummary:
    fields = {column: field for field, columns in table.layout.items() for column in columns}
    fields |= dict.fromkeys(table.layout.get("cell", ()), "cell")  # It may be the CI as well.
    columns = tuple(
        ColumnSummary(
            title,
            fields.get(column, ""),
            _examples(table, column),
            column in table.name_parts,
            _reason(table, column, fields.get(column, "")),
        )
        for column, title in enumerate(table.header)
    )
    grid = table.grid
    summary = TableSummary(table.label, kind, columns=columns)
    summary.encoding = grid.encoding.removesuffix("-sig")
    summary.separator = SEPARATORS.get(grid.separator, "")
    if rows is not None:
        summary.rows, summary.rows_kept = rows.total, len(rows)
        filters = (
            RowFilter(
                title,
                tally.most_common(),
                title_key(title) in FILTER_TITLES,
                rows.kept_values[column],
            )
            for column, tally in rows.tallies.items()
            if len(tally) > 1 and (title := table.header[column])
        )
        useful = (own for own in filters if own.usual or len(own.counts) < rows.total)
        summary.filters = tuple(useful)[:MOST_FILTERS]
    return summary


def _reason(table: Table, column: int, field: str) -> Message:
    accepted = [own for own in table.accepted if own.column == column]
    if accepted:
        return next((own for own in accepted if own.field == field), accepted[0]).reason
    if column in table.ignored:
        return message("users_choice")
    if not table.samples(column):
        return message("empty_column")
    rejected = [own.reason for own in table.rejected if own.column == column]
    return rejected[-1] if rejected else message("unexplained")


def describe_columns(rows: Rows) -> Message | None:
    """A note of the columns that were guessed or left unread. Our own titles need none."""
    table = rows.table
    guessed = [
        f"{', '.join(repr(table.header[column]) for column in columns[:4])}"
        f"{' and more' * (len(columns) > 4)} as {_in_words(field)}"
        for field, columns in table.layout.items()
        if len(columns) > 1
        or title_key(table.header[columns[0]]) not in map(title_key, (field, _in_words(field)))
    ]
    used = table.used_columns.union(rows.filtered_columns)
    unread = [t for c, t in enumerate(table.header) if c not in used and table.samples(c)]
    more = f" and {len(unread) - 12} more" if len(unread) > 12 else ""
    parts = [f"read {'; '.join(guessed)}"] if guessed else []
    parts += [f"did not read {', '.join(map(repr, unread[:12]))}{more}"] if unread else []
    if not parts:
        return None
    return message("columns_read", file=table.label, summary=", and ".join(parts), unread=unread)


def _in_words(field: str) -> str:
    """Abbreviations keep their capitals. A vendor's counter is known by its name."""
    if field not in FIELDS:
        return field
    label = FIELDS[field].label
    return label[0].lower() + label[1:] if label[1].islower() else label


def _examples(table: Table, column: int) -> list[str]:
    return [text[:60] for text in list(dict.fromkeys(table.samples(column)))[:EXAMPLES]]
