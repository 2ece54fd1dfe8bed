"""CSV, TSV and text in columns."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain, islice, pairwise
from typing import Any

from planner.errors import InputError
from planner.formats.read.grids.encodings import Decoded
from planner.formats.read.grids.grid import HEAD_ROWS, Grid, NumberedRow
from planner.formats.read.values.titles import header_score

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
LONGEST_LINE = 1_000_000

_ALIGNED_TITLE = re.compile(r"\S+(?: \S+)*")


def delimited_grid(label: str, decoded: Decoded) -> Grid:
    text = decoded.text
    head = [line for line in islice(_lines(text[:LONGEST_LINE]), HEAD_ROWS) if line.strip()]
    separator = max(SEPARATORS, key=partial(_separator_score, head))
    rows = partial(_split, label, text, separator)
    row_fault: Callable[[list[str], int], str] = partial(_swallowed_rows, separator)
    if separator == " ":
        if cuts := _aligned_cuts(head):
            rows = partial(_cut, text, cuts)
        else:
            row_fault = _gap
    size = text.count("\n") + (not text.endswith("\n"))
    return Grid(label, rows, size, "", decoded.encoding, separator, row_fault)


def _lines(text: str) -> Iterator[str]:
    """Without a second copy of a large text."""

    def blocks() -> Iterator[list[str]]:
        start = 0
        while start < len(text):
            end = text.find("\n", start + 100_000)
            end = len(text) if end < 0 else end
            yield [f"{line}\n" for line in text[start:end].split("\n")]
            start = end + 1

    return chain.from_iterable(blocks())


def _reader(lines: Iterable[str], separator: str) -> Any:
    if separator == " ":
        lines = (f"{line.strip()}\n" for line in lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _separator_score(head: list[str], separator: str) -> tuple[bool, int, float]:
    """How well a separator works: by the headers that it brings out, then by even rows."""
    try:
        rows: list[list[str]] = [next(_reader([line], separator), []) for line in head]
    except csv.Error:
        return False, -1, 0
    width, count = Counter(map(len, rows)).most_common(1)[0] if rows else (0, 0)
    evenness = count / len(rows) if width > 1 else 0
    score = max(map(header_score, rows), default=0)
    if separator == " ":  # Spaces split titles and names into words, so they come last.
        spaced = [line for line, row in zip(head, rows, strict=True) if header_score(row) == score]
        plain = any(not re.search(r"[\t;,|]", line) for line in spaced)
        return (score > 1 and plain and width > 1), 0, evenness / 2
    return score > 1, score if evenness else 0, evenness


def _split(label: str, text: str, separator: str) -> Iterator[NumberedRow]:
    return split_lines(label, _lines(text), separator)


def split_lines(label: str, lines: Iterable[str], separator: str) -> Iterator[NumberedRow]:
    reader, number = _reader(lines, separator), 1
    try:
        for row in reader:
            yield number, row
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{label}, row {number}: a value is too long. Is a quotation mark left open?"
        ) from None


def _swallowed_rows(separator: str, row: list[str], width: int) -> str:
    """A quotation mark that is left open takes in the rows below it."""
    for value in row:
        below = value.split("\n")[1:]
        if any(line.count(separator) >= max(width - 1, 1) for line in below):
            return "a quotation mark is left open, and takes in the rows below"
    return ""


def _gap(row: list[str], width: int) -> str:
    if len(row) < width - 1:
        return f"it has {len(row)} values for {width} columns; spaces do not show which are empty"
    return ""


def _aligned_cuts(head: list[str]) -> list[int]:
    """Where columns start, if the text is laid out in fixed widths."""
    first = max(range(len(head)), key=lambda index: header_score(head[index].split()), default=0)
    if not head or "  " not in "".join(line.strip() for line in head[first:]):
        return []
    header, lines = head[first], head[first:]
    for pattern in (_ALIGNED_TITLE, re.compile(r"\S+")):
        titles = list(pattern.finditer(header))
        cuts = [0]
        for left, right in pairwise(titles):
            gap = range(left.end(), right.start())
            cuts += [at for at in gap if not any(line[at : at + 1].strip() for line in lines)][-1:]
        known = header_score([title[0] for title in titles])
        if len(cuts) == len(titles) > 1 and known >= header_score(header.split()):
            return cuts
    return []


def _cut(text: str, cuts: list[int]) -> Iterator[NumberedRow]:
    spans = [slice(start, end) for start, end in pairwise([*cuts, None])]
    for number, line in enumerate(_lines(text), 1):
        row = [line[span].strip() for span in spans]
        # A value across a cut belongs to neither column: the extra value marks the row as faulty.
        crossed = [at for at in cuts[1:] if len(line[at - 1 : at + 1].strip()) == 2]
        yield number, [*row, line.strip()] if crossed else row
