"""A grid with its header found and its columns understood."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import zip_longest

from planner.formats.grids import Grid, check_columns
from planner.formats.headers import (
    Layout,
    field_named,
    guess_layout,
    header_score,
    same_title,
    title_key,
)
from planner.formats.numbers import is_nothing
from planner.formats.read_options import ReadOptions
from planner.formats.values import suits
from planner.formats.vocabulary import FIELDS

OPENCELLID = [
    *("radio", "mcc", "net", "area", "cell", "unit", "lon", "lat", "range", "samples"),
    *("changeable", "created", "updated", "averageSignal"),
]
_OPENCELLID_NAMES = (("mcc", "net", "area", "cell"), ("mcc", "mnc", "lac", "cellid"))
_RADIOS = {"GSM", "UMTS", "LTE", "NR", "CDMA", "NBIOT"}
_UNIT = re.compile(r"[(\[].*[)\]]|°|deg(rees?)?|m|erl|%|[-=_+]+|", re.I)

# What the user's choice of one field rules out among the guesses.
_RIVALS = {
    "channels": ("bcch", "tch"),
    "lat": ("position", "x", "y"),
    "x": ("position", "lat", "lon"),
    "position": ("lat", "lon", "x", "y"),
}
_PAIR_FIELDS = ("neighbour", "interferer", "separation", "co", "adjacent")


@dataclass
class Table:
    grid: Grid
    header: list[str]
    first_row: int  # The number from which rows are data.
    layout: Layout
    name_parts: list[int]  # Columns that make a cell's name together, if no one column has it.

    @property
    def label(self) -> str:
        return self.grid.label

    @property
    def has_positions(self) -> bool:
        return any(field in self.layout for field in ("lat", "lon", "x", "y", "position"))

    @property
    def has_pairs(self) -> bool:
        return "neighbour" in self.layout or "interferer" in self.layout

    @property
    def describes_cells(self) -> bool:
        """A table of cells may list each one's neighbours too."""
        has_plan = "channels" in self.layout or "bcch" in self.layout
        return not self.has_pairs or self.has_positions or has_plan

    @property
    def is_understood(self) -> bool:
        named = "cell" in self.layout or "site" in self.layout
        return named and len(self.layout.keys() - {"time", "area", "carrier"}) > 1

    def title(self, field: str) -> str:
        return self.header[self.layout[field][0]]

    def column_titled(self, title: str) -> int | None:
        """Failing the exact title, one that differs only in punctuation or accents."""
        columns = [c for c, own in enumerate(self.header) if same_title(own, title)]
        key = title_key(title)
        columns += [c for c, own in enumerate(self.header) if key and title_key(own) == key]
        return columns[0] if columns else None

    def samples(self, column: int) -> list[str]:
        rows = (row for number, row in self.grid.head if number >= self.first_row)
        texts = (row[column].strip() for row in rows if column < len(row))
        return [text for text in texts if not is_nothing(text)]


def find_table(grid: Grid, options: ReadOptions) -> Table:
    header, first_row = _find_header(grid, options)
    check_columns(grid.label, len(header))
    table = Table(grid, _distinct(header), first_row, {}, [])
    settled, ignored = _settled(table, options)
    table.layout = guess_layout(
        header, lambda field, column: suits(field, table.samples(column)), settled, ignored
    )
    if not table.has_pairs:
        table.layout = {f: c for f, c in table.layout.items() if f not in _PAIR_FIELDS}
    elif not table.describes_cells:
        table.layout = {f: c for f, c in table.layout.items() if f in ("cell", *_PAIR_FIELDS)}
    if "erlangs" not in table.layout:
        table.layout.pop("time", None)
    keys = [title_key(title) for title in header]
    for names in _OPENCELLID_NAMES:
        if set(names) <= set(keys) and table.layout.get("cell") == [keys.index(names[-1])]:
            from_opencellid = names[1] == "net" or "samples" in keys
            table.name_parts = [keys.index(name) for name in names if from_opencellid]
    return table


def _find_header(grid: Grid, options: ReadOptions) -> tuple[list[str], int]:
    head = [(number, [value.strip() for value in row]) for number, row in grid.head]
    if not head:
        return [], 0
    named = [*options.columns.values(), *options.corrections.get(grid.label, ())]

    def score(row: list[str]) -> int:
        return header_score(row) + sum(any(same_title(t, n) for t in row) for n in named if n)

    def filled(row: list[str]) -> int:
        return sum(map(bool, row))

    # A title block may name a field or two, as in "Site: | all | Date: | today", but is narrow.
    usual = Counter(filled(row) for _, row in head).most_common(1)[0][0]
    scores = [score(row) if 2 * filled(row) >= usual else 0 for _, row in head]
    best = scores.index(max(scores))
    if scores[best] < 2:
        wide = next(index for index, (_, row) in enumerate(head) if filled(row) >= usual)
        best = best if scores[best] and best <= wide else wide
        number, row = head[best]
        if len(row) == len(OPENCELLID) and row[0].upper() in _RADIOS and row[1].isdigit():
            return OPENCELLID, number
        if sum(bool(re.fullmatch(r"-?[\d.,]+", value)) for value in row) * 2 >= len(row):
            return [""] * len(row), number
    number, header = head[best]
    for below, row in head[best + 1 : best + 4]:
        # Vendors' templates repeat the header in other words, or give units, below it.
        if header_score(row) < max(2, scores[best] / 2) and not all(map(_UNIT.fullmatch, row)):
            break
        number, header = below, _completed(header, row)
    if best and "" in header:
        header = _completed(header, head[best - 1][1])
    while grid.separator and len(header) > 1 and not header[-1]:
        header.pop()
    return header, number + 1


def _completed(header: list[str], other: list[str]) -> list[str]:
    """A header in two rows, as where "Position" spans "Lat" and "Lon" below it."""
    return [
        second if field_named(second) and not field_named(first) else first
        for first, second in zip_longest(header, other, fillvalue="")
    ]


def _distinct(header: list[str]) -> list[str]:
    seen: Counter[str] = Counter()
    titles = []
    for column, written in enumerate(header, 1):
        title = re.sub(r"[\s\x00-\x1f\ud800-\udfff]+", " ", written)[:200] or f"Column {column}"
        seen[title.casefold()] += 1
        count = seen[title.casefold()]
        titles.append(title if count == 1 else f"{title} ({count})")
    return titles


def _settled(table: Table, options: ReadOptions) -> tuple[Layout, set[int]]:
    """The fields that the user chose columns for, and the columns that they ruled out."""
    settled: Layout = {}
    ignored: set[int] = set()
    for field, title in options.columns.items():
        if not title:
            settled[field] = []
        elif (column := table.column_titled(title)) is not None:
            settled[field] = [column]
    corrections = options.corrections.get(table.label, {})
    corrected: Layout = {}
    for column, title in enumerate(table.header):
        if title in corrections:
            settled = {f: [c for c in columns if c != column] for f, columns in settled.items()}
            if (field := corrections[title]) in FIELDS:
                kept = corrected.get(field, []) if FIELDS[field].several else []
                corrected[field] = [*kept, column]
            ignored.add(column)
    settled |= corrected
    for field, rivals in _RIVALS.items():
        if settled.get(field):
            settled = {rival: [] for rival in rivals} | settled
    return settled, ignored
