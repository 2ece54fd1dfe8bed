"""Tables of pairs, told by their values: which columns name cells, and whose the others are."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from statistics import median

from planner.formats.read.columns.by_values import (
    NEARLY_ALL,
    ask_about,
    lookalikes,
    parsed,
    read_as,
)
from planner.formats.read.grids.grid import Grid, NumberedRow
from planner.formats.read.log import ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.table import Table, lay_out, narrow_layout
from planner.formats.read.values.parsers import parse_amount
from planner.formats.read.values.title_words import meanings
from planner.formats.read.values.titles import Layout
from planner.formats.read.values.vocabulary import PAIR_FIELDS

IsCell = Callable[[str], bool]

_JOINT = re.compile(r"\s*(?:<?[-=]*>|[→↔至到]|--?|[\u2013_/\\:~,;|+&>])\s*|\s+(?:to\s+)?")
_LABEL_PARTS = re.compile(r"[^\s,;/|=:()]+")


def find_naming_columns(table: Table, is_cell: IsCell, options: ReadOptions) -> Table:
    """The table, laid out anew around the columns whose values are names of cells."""
    side = next((name for name in ("interferer", "neighbour") if name in table.layout), "")
    own = table.layout.get("cell", [])
    if side and own:
        return table
    free = [c for c in sorted({*own, *table.unread()}) if _names_cells(table, c, is_cell)]
    if "cell" in table.chosen:
        free = [*own, *(column for column in free if column not in own)]
    found: Layout = {}
    if side or not _differ(table, free):
        if free and free[:1] != own:
            found = {"cell": free[:1]}
        elif not free and (joined := _joined_column(table, is_cell)) is not None:
            table = _with_pair_split(table, joined, is_cell)
            found = {"cell": [len(table.header) - 2], "neighbour": [len(table.header) - 1]}
    else:
        first = own[0] if own and own[0] in free else free[0]
        others = [column for column in free if column != first and _differ(table, [first, column])]
        found = {"cell": [first], "neighbour": others}
        if is_cell(table.header[first]) and is_cell(table.header[others[0]]):
            titles = [f"Column {number}" for number in range(1, len(table.header) + 1)]
            table = Table(table.grid, titles, table.first_row - 1)
    if found:
        lay_out(table, options, found)
    return table


def find_neighbour_column(table: Table, bcchs: Mapping[str, str], options: ReadOptions) -> None:
    """In what seems a table of cells, an unread column may name each cell's neighbours.

    It does if it varies within a cell, or if the row's channel is that other cell's BCCH.
    `bcchs` has the cells that are known so far, with "" for those that have none.
    """
    own, channels = table.layout["cell"], first_channels(table)
    for column in table.unread():
        names = table.first_values(column)
        if all(map(str.isdigit, filter(None, names))) or names == table.first_values(own[0]):
            continue
        pairs = zip(names, table.first_values(own[0]), channels, strict=True)
        theirs = sum(bcchs.get(other) == c != bcchs.get(cell) for other, cell, c in pairs if c)
        varies = not _follows(table, [column], own[0])
        # At the edge of a network, most neighbours are no cells of it.
        some = varies and any(channels) and not bcchs.keys().isdisjoint(table.samples(column))
        most = _names_cells(table, column, bcchs.__contains__)
        if some or (most and (varies or 2 * theirs > len(names))):
            lay_out(table, options, {"cell": own, "neighbour": [column]})
            return


def first_channels(table: Table) -> list[str]:
    """The first number of the channels in each row of the sample, or ""."""
    columns = table.layout.get("bcch") or table.layout.get("channels")
    texts = table.first_values(columns[0]) if columns else [""] * len(table.first_values(0))
    return [re.split(r"\D", text, maxsplit=1)[0] for text in texts]


def may_list_pairs(table: Table) -> bool:
    """Whether what seems a table of cells repeats them, or names some in another column too."""
    if "cell" not in table.layout or table.has("carrier", "is_bcch", "time"):
        return False
    names = table.samples(table.layout["cell"][0])
    worded = {name for name in names if not name.isdigit()}
    elsewhere = any(not worded.isdisjoint(table.samples(column)) for column in table.unread())
    return elsewhere or len(set(names)) < len(names)


def leave_neighbours_columns(table: Table, others_give_cells: bool, log: ReadLog) -> None:
    """In a row for each pair, a channel or position may be the neighbour's and not the cell's."""
    sides = table.layout.get("interferer") or table.layout.get("neighbour", [])
    if len(sides) != 1 or "cell" not in table.layout or not table.describes_cells:
        return
    cells, others = table.layout["cell"][0], sides[0]
    names, other_names = table.samples(cells), table.samples(others)
    if len(set(names)) == len(names) and any(re.search(r"[,;| ]", own) for own in other_names):
        return  # A row for each cell, with a list of its neighbours.
    left = []
    for name, columns in list(table.layout.items()):
        if name in ("cell", "bsc", "lac", *PAIR_FIELDS) or name in table.chosen:
            continue
        either = others_give_cells and columns[0] > others and _follows(table, columns, others)
        if either or not _follows(table, columns, cells):
            left += [repr(table.header[column]) for column in columns]
            table.consulted.update(table.layout.pop(name))
    for axes in (("lat", "lon"), ("x", "y")):
        if left and not table.layout.keys() >= set(axes):
            table.layout = {f: c for f, c in table.layout.items() if f not in axes}
    narrow_layout(table)
    if left:
        log.note(
            f"{table.label} has a row for each pair of cells, so {', '.join(left)} may be the "
            "other cell's, and did not change any cell."
        )


def find_weights(table: Table, log: ReadLog) -> None:
    """Shares beside a pair of cells, where no file gives interference."""
    if "co" in table.chosen or table.describes_cells:
        return
    amounts = lookalikes(
        table, parse_amount, "share extent co traffic channel ci count interference"
    )
    shares = [
        column
        for column, values in amounts.items()
        if _are_shares(table.header[column], [value for value in values if value is not None])
    ]
    ratios = [c for c in lookalikes(table, _decibels, "ci") if "ci" in meanings(table.header[c])]
    if "interferer" in table.layout and len(shares) == 1:
        read_as(table, log, {shares[0]: "co"})
    elif shares:
        both = dict(zip(shares, ("co", "adjacent"), strict=False))
        readings = [both] if len(shares) == 2 and not table.has("adjacent") else []
        ask_about(table, log, "interference", *readings, {shares[0]: "co"})
    elif ratios and "ci_mean" not in table.chosen and "/" in table.header[ratios[0]]:
        title = table.header[ratios[0]]
        log.alert(
            f"{table.label}: '{title}' is not read as interference, which takes a mean C/I and its "
            f'deviation (--column "ci_mean={title}" --column ci_sd=HEADER).'
        )
    elif amounts and not table.has("interferer", "handovers"):
        title = table.header[next(iter(amounts))]
        log.warn(
            f"{table.label} is read as neighbours, without '{title}'. If that is interference or "
            f'counts handovers, read it so (--column "co={title}" or "handovers={title}").'
        )


def warn_of_second_weight(table: Table, log: ReadLog) -> None:
    """Adjacent-channel interference stays below the co-channel interference of its row."""
    if not table.has("co") or table.has("adjacent") or "adjacent" in table.chosen:
        return
    cos = [parsed(parse_amount, text) for text in table.first_values(table.layout["co"][0])]
    for column, values in lookalikes(table, parse_amount, "share extent adjacent channel").items():
        both = [(own, co) for own, co in zip(values, cos, strict=True) if own and co is not None]
        if both and sum(own < co for own, co in both) >= NEARLY_ALL * len(both):
            title = table.header[column]
            log.alert(
                f"{table.label}: no adjacent-channel interference is read, but '{title}' looks "
                f'like it (--column "adjacent={title}").'
            )
            return


def _decibels(text: str) -> float:
    return parse_amount(text, low=-100, high=100)


def _are_shares(title: str, values: list[float]) -> bool:
    """Not those that are nearly all high, as the rates of successful handovers are."""
    whole = 100 if max(values) > 1 else 1
    if median(values) > 0.85 * whole:
        return False
    if "%" in title or "share" in meanings(title):
        return max(values) <= 100
    return whole == 1 and any(value % 1 for value in values)


def _follows(table: Table, columns: list[int], key: int) -> bool:
    """Whether rows that agree in the key agree in these columns."""
    rows = zip(*map(table.first_values, (key, *columns)), strict=True)
    filled = {row for row in rows if any(row[1:])}
    return len(filled) == len({row[0] for row in filled})


def _names_cells(table: Table, column: int, is_cell: IsCell) -> bool:
    """Small numbers are the names of some cells by chance."""
    texts = table.samples(column)
    if not texts or "foreign" in meanings(table.header[column]):
        return False
    if all(text.isdigit() for text in texts):
        named = meanings(table.header[column]) <= {"?", "cell", "ci", "id", "own", "other"}
        return named and len(set(texts)) > 1 and sum(map(is_cell, texts)) >= 0.9 * len(texts)
    return 2 * sum(map(is_cell, texts)) > len(texts)


def _differ(table: Table, columns: list[int]) -> bool:
    """Whether a later column names other cells than the first. A name and a CI name the same."""
    first, *others = [table.first_values(column) for column in columns] or [[]]
    return any(
        set(first) & set(own) - {""} or not _one_to_one(first, own) or _alike(first, own)
        for own in others
        if 2 * sum(a != b for a, b in zip(first, own, strict=True)) > len(first)
    )


def _one_to_one(first: list[str], second: list[str]) -> bool:
    return len(set(zip(first, second, strict=True))) == len(set(first)) == len(set(second))


def _alike(first: list[str], second: list[str]) -> bool:
    return not any(map(str.isdigit, [*first, *second]))


def _joined_column(table: Table, is_cell: IsCell) -> int | None:
    sides = (table.layout.get(name, ()) for name in ("cell", "neighbour"))
    for column in sorted(set(table.unread()).union(*sides)):
        texts = table.samples(column)
        pairs = (_split_pair(is_cell, text) for text in texts)
        if 2 * sum(all(map(is_cell, pair)) for pair in pairs) > len(texts):
            return column
    return None


def _split_pair(is_cell: IsCell, text: str) -> tuple[str, str]:
    """Names may hold hyphens themselves, so the cut is where it leaves the most known cells."""
    cuts = [(text[: joint.start()], text[joint.end() :]) for joint in _JOINT.finditer(text[:500])]
    named = [part for part in _LABEL_PARTS.findall(text) if not part.isdigit() and is_cell(part)]
    if len(named := list(dict.fromkeys(named))) == 2:
        # Cut anywhere else, a label of several keys would seem to name two cells as well.
        cuts.insert(0 if "=" in text else len(cuts), (named[0], named[1]))
    return max(cuts, key=lambda cut: sum(map(is_cell, cut)), default=(text, ""))


def _with_pair_split(table: Table, column: int, is_cell: IsCell) -> Table:
    """With two more columns, for the two cells that one column names."""
    title, width = table.header[column], len(table.header)
    rows = partial(_split_rows, table.grid, width, column, cache(partial(_split_pair, is_cell)))
    header = [*table.header, f"{title} (from)", f"{title} (to)"]
    return Table(
        replace(table.grid, rows=rows),
        header,
        table.first_row,
        {},
        table.written,
        consulted={column},
    )


def _split_rows(
    grid: Grid, width: int, column: int, split: Callable[[str], tuple[str, str]]
) -> Iterator[NumberedRow]:
    for number, row in grid.rows():
        if column < len(row) and any(row[1:] or row):
            padded = row[:width] + [""] * (width - len(row))
            row = [*padded, *split(row[column].strip()), *row[width:]]
        yield number, row
