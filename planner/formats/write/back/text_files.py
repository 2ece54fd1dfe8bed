"""Values replaced in delimited text. Every other character stays, quotes and line ends too."""

import re
from collections.abc import Iterator, Mapping
from itertools import accumulate

from planner.errors import InputError
from planner.formats.read.grids.encodings import TextStream

# The new text of values, by the number of their row and the index of their column.
Edits = Mapping[int, Mapping[int, str]]

_KEPT_AS_TEXT = re.compile(r'="[^"]*"')


def edit_text(
    stream: TextStream, separator: str, edits: Edits, rows: Mapping[int, list[str]]
) -> bytes:
    """`rows` has the edited rows as they were read, since spaces alone do not show the columns."""
    lines = [line for _, line in stream.lines()]
    text, starts = "".join(lines), [0, *accumulate(map(len, lines))]
    pieces, done = [], 0
    for number in sorted(edits):
        start = starts[number - 1]
        if separator == " ":
            line = lines[number - 1].rstrip("\r\n")
            new, end = _edit_spaced(line, rows[number], edits[number]), start + len(line)
        else:
            values = list(_values(text, start, separator))
            new = _edit_delimited(values, separator, edits[number], len(rows[number]))
            end = start + len(separator.join(values))
        if new is None:
            raise InputError(
                f"{stream.label}, row {number}: columns that are set apart by spaces alone have "
                "no room for the new values. Save the table as CSV, and import that."
            )
        pieces += [text[done:start], new]
        done = end
    return stream.encode("".join([*pieces, text[done:]]))


def _values(text: str, start: int, separator: str) -> Iterator[str]:
    """One row's values as they are written. A quoted one may run over several lines."""
    value = re.compile(rf' *+(?:"(?:[^"]|"")*+")?[^{re.escape(separator)}\r\n]*+')
    while match := value.match(text, start):
        yield match[0]
        if not text.startswith(separator, match.end()):
            return
        start = match.end() + 1


def _edit_delimited(values: list[str], separator: str, edits: Mapping[int, str], width: int) -> str:
    if len(values) > width and width - 1 in edits:  # A list runs on past the last column.
        values = values[: width - 1] + edits[width - 1].split(separator)
        edits = {column: new for column, new in edits.items() if column < width - 1}
    quotes_all = all(value.lstrip().startswith('"') for value in values if value)
    values = values + [""] * (max(edits, default=0) + 1 - len(values))
    for column, new in edits.items():
        old = values[column].strip(" ")
        if _KEPT_AS_TEXT.fullmatch(old) and separator not in new:
            new = f'="{new}"'
        elif old.startswith('"') or separator in new or (quotes_all and new):
            new = '"{}"'.format(new.replace('"', '""'))
        values[column] = values[column].replace(old, new, 1)
    return separator.join(values)


def _edit_spaced(line: str, row: list[str], edits: Mapping[int, str]) -> str | None:
    """Columns in fixed widths keep their places, if the gap beside a longer value allows it."""
    spans, at = {}, 0
    for column, value in enumerate(row):
        if value and (at := line.find(value, at)) >= 0:
            spans[column], at = (at, at + len(value)), at + len(value)
    if not edits.keys() <= spans.keys():
        return None
    is_aligned = "  " in line.strip()
    for column in sorted(edits, reverse=True):
        (start, end), new = spans[column], edits[column]
        before, after = line[:start], line[end:]
        if not is_aligned and not before.endswith('"') and (" " in new or not new):
            new = f'"{new}"'
        growth = len(new) - (end - start) if is_aligned and after.strip() else 0
        if growth > 0 and after.startswith(" " * (growth + 1)):
            after = after[growth:]
        elif growth > 0 and before.endswith(" " * (growth + 1)):
            before = before[:-growth]
        line = before + new + " " * -growth + after
    return line
