"""Where a table starts, below whatever titles it has."""

import re
from collections import Counter
from itertools import zip_longest

from planner.formats.read.grids.grid import Grid, NumberedRow
from planner.formats.read.options import ReadOptions
from planner.formats.read.values.keys import same_title
from planner.formats.read.values.titles import field_named, header_score

OPENCELLID = [
    *("radio", "mcc", "net", "area", "cell", "unit", "lon", "lat", "range", "samples"),
    *("changeable", "created", "updated", "averageSignal"),
]
NETMONSTER = [
    *("technology", "mcc", "mnc", "ci", "lac", "node", "bsic", "lat", "lon", "place", "ARFCN"),
]
_GENERATIONS = {"2G", "3G", "4G", "5G", "CD2"}
_RADIOS = {"GSM", "UMTS", "LTE", "NR", "CDMA", "NBIOT"}
_NUMBER = re.compile(r"-?\d[\d.,]*")
_UNIT = re.compile(r"[(\[].*[)\]]|°|deg(rees?)?|m|erl|%|[-=_+]+|", re.I)


def find_header(grid: Grid, options: ReadOptions) -> tuple[list[str], int]:
    """The titles, empty where there are none, and the number of the first row of data."""
    head = [(number, [value.strip() for value in row]) for number, row in grid.head]
    if not head:
        return [], 0
    if titles := _netmonster_titles([row for _, row in head]):
        return titles, head[0][0]
    named = [t for t in (*options.columns.values(), *options.corrections.get(grid.label, ())) if t]
    # A title block may name a field or two, as in "Site: | all | Date: | today", but is narrow.
    usual = Counter(_filled(row) for _, row in head).most_common(1)[0][0]
    scores = [_score(row, named) if 2 * _filled(row) >= usual else 0 for _, row in head]
    best = scores.index(max(scores))
    if scores[best] < 2:
        wide = next(index for index, (_, row) in enumerate(head) if _filled(row) >= usual)
        best = best if scores[best] and best <= wide else wide
        number, row = head[best]
        if len(row) == len(OPENCELLID) and row[0].upper() in _RADIOS and row[1].isdigit():
            return OPENCELLID, number
        if 2 * _numbers(row) >= len(row) and header_score(row) < 2:
            return [""] * len(row), number
    number, header = _with_rows_beside(head, best)
    while grid.separator and len(header) > 1 and not header[-1]:
        header.pop()
    return header, number + 1


def _netmonster_titles(rows: list[list[str]]) -> list[str]:
    """NetMonster's list has no header, and what two of its columns hold depends on the row."""
    width = len(NETMONSTER) - 1  # Older lists have no ARFCN.
    listed = [row for row in rows if len(row) >= width and row[0].upper() in _GENERATIONS]
    if listed[:1] != rows[:1] or not (rows[0][1] + rows[0][2]).isdigit():
        return []
    generations = {row[0].upper() for row in listed}
    if "2G" in generations or not generations & {"4G", "5G"}:
        return NETMONSTER
    return [{"node": "eNodeB", "bsic": "pci"}.get(title, title) for title in NETMONSTER]


def _filled(row: list[str]) -> int:
    return sum(map(bool, row))


def _numbers(row: list[str]) -> int:
    return sum(bool(_NUMBER.fullmatch(value)) for value in row)


def _score(row: list[str], named: list[str]) -> int:
    """Data has such words as Tower and Indoor too, but numbers beside them."""
    score = header_score(row) + sum(any(same_title(t, title) for t in row) for title in named)
    return min(score, 1) if _numbers(row) else score


def _with_rows_beside(head: list[NumberedRow], best: int) -> NumberedRow:
    """Vendors' templates repeat the header in other words below it, or give units there."""
    number, header = head[best]
    for below, row in head[best + 1 : best + 4]:
        pairs = zip(header, row, strict=False)
        name = next((value for title, value in pairs if field_named(title) == "cell"), "")
        repeats = header_score(row) > 1 and (not name or field_named(name)) and not _numbers(row)
        if not repeats and not all(map(_UNIT.fullmatch, row)):
            break
        number, header = below, _completed(header, row)
    if best and "" in header:
        header = _completed(header, head[best - 1][1])
    return number, header


def _completed(header: list[str], other: list[str]) -> list[str]:
    """A header in two rows, as where "Position" spans "Lat" and "Lon" below it."""
    return [
        second if field_named(second) and not field_named(first) else first
        for first, second in zip_longest(header, other, fillvalue="")
    ]
