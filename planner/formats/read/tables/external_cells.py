"""Tables of external cells: a BSC's copies of the cells that other BSCs control."""

import re
from typing import Any

from planner.domain.cell import EXTERNAL, Cell
from planner.formats.read.cells.bsic import read_bsics
from planner.formats.read.cells.channels import read_channel_columns, read_channels
from planner.formats.read.cells.positions import read_positions
from planner.formats.read.columns.evidence import (
    Evidence,
    against,
    sure,
)
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.keys import title_key, words_of
from planner.formats.read.values.names import external_name
from planner.formats.read.values.parsers import parser_of

_KIND = "(?:[2345]g|gsm|geran|umts|utran|lte|eutran|nr)"
_EXTERNAL = "(?:ext|extern(?:al|e|en|es|as|os)?|foreign)"
_CELL = rf"{_KIND}?(?:[gn]|neighbou?r|adjacent)?(?:cells?|zellen?)(?:[ft]dd)?"
# As Huawei's GEXT2GCELL, ZTE's GExternalGsmCell, Ericsson's EXTERNAL_CELL and Nokia's EXGCE.
_REPORT = re.compile(
    rf"(?:add|lst)?g?{_KIND}?{_EXTERNAL}{_CELL}(?:report|list|data|info)?s?|exgce|exgc"
    rf"|{_KIND}external|external{_KIND}|(?:cellules|celdas|celulas){_EXTERNAL}|внешниесоты"
    rf"|.*外部{_KIND}?(?:小区|邻区).*"
)
_TITLE = re.compile(
    rf"(?:{_KIND}?{_EXTERNAL}{_CELL}|{_KIND}?外部{_KIND}?小区)(?P<what>name|名称|id|index|索引|)"
)
# A name such as "cells with external cells" is that of a whole network.
_JOINING_WORDS = {"and", "with", "without", "no", "incl", "including", "excl", "plus", "internal"}
_MOST_WORDS = 6
# Huawei's reports have these titles for the two parts of the BSIC.
_CODE_TITLES = {"ni": "ncc", "basei": "bcc"}
_PLAIN_FIELDS = ("lac", "ci", "ncc", "bcc", "azimuth", "pci", "arfcn")


def tables_of_copies(tables: list[Table], has_network: bool, options: ReadOptions) -> list[Table]:
    """There are none where no other cells are given, since these are then the network."""
    copies = [table for table in tables if _lists_external_cells(table, options)]
    labels = {table.label for table in copies}
    others = (table for table in tables if table.label not in labels)
    if has_network or any(table.is_understood and table.describes_cells for table in others):
        return copies
    return []


def _lists_external_cells(table: Table, options: ReadOptions) -> bool:
    grid = table.grid
    is_asked_for = grid.sheet.strip().casefold() in map(str.casefold, options.sheets)
    if is_asked_for or grid.is_configuration or table.has_pairs or table.is_own("status"):
        return False
    file = re.split(r"[/\\]", table.label)[-1]
    if _names_such_a_report(grid.sheet) or _names_such_a_report(_file_name(file, grid.sheet)):
        return True
    above = (row for number, row in grid.head if number < table.first_row and row != table.written)
    if any(_names_such_a_report(" ".join(row)) for row in above if sum(map(bool, row)) == 1):
        return True
    return _has_their_titles(table)


def _file_name(file: str, sheet: str) -> str:
    """A workbook's name speaks only for a sheet that has no telling name of its own."""
    if not sheet:
        return file
    is_plain = re.fullmatch(r"(?:sheet|tabelle|feuil|hoja|лист|data|report)\d*", title_key(sheet))
    return file if is_plain else ""


def _names_such_a_report(name: str) -> bool:
    words = words_of(name)[:40]
    if not _JOINING_WORDS.isdisjoint(words):
        return False
    if words[:1] in (["external"], ["externals"]) and words[1:] in ([], ["csv"], ["txt"]):
        return True
    return any(
        _REPORT.fullmatch("".join(words[start : start + length]).rstrip("0123456789"))
        for start in range(len(words))
        for length in range(1, _MOST_WORDS + 1)
    )


def _has_their_titles(table: Table) -> bool:
    """A table of own cells may have a column for the name by which other BSCs know each."""
    keys = set(map(title_key, table.header))
    if not table.has("bcch", "pci"):
        return False
    if "comsc" in keys and not table.has("site", "tch", "trx"):
        return True  # Only of another BSC's cell does Huawei say whether it shares the MSC.
    titled = [(column,) for column, title in enumerate(table.header) if _is_their_title(title)]
    return bool(titled) and table.layout.get("cell") in (None, table.layout.get("ci"), *titled)


def _is_their_title(title: str) -> bool:
    match = _TITLE.fullmatch(title_key(title))
    return bool(match and match["what"])


def copy_columns(table: Table) -> list[Evidence]:
    """The detector of the titles that only such tables have."""
    columns = {}
    for column, title in enumerate(table.header):
        key = title_key(title)
        match = _TITLE.fullmatch(key)
        if match and match["what"] in ("name", "名称") and "cell" not in table.chosen:
            columns["cell"] = column
        elif key in _CODE_TITLES and not table.has(_CODE_TITLES[key]):
            columns.setdefault(_CODE_TITLES[key], column)
    found = [own for field, c in columns.items() for own in sure([c], field, "title_of_copies")]
    return found + against(table.layout, ["bsc"], "bsc_of_copy")


def read_copies(rows: Rows, declared_crs: str) -> list[Cell]:
    """A cell for each sound row. Several rows may be copies of one cell, and may disagree."""
    table = rows.table
    values: dict[str, list[Any]] = read_positions(rows, declared_crs)
    values |= {f: rows.parse(f, parser_of(f)) for f in _PLAIN_FIELDS if table.has(f)}
    if table.has(*CHANNEL_FIELDS):
        values["channels"] = read_channels(rows, read_channel_columns(rows), [None] * len(rows))
    read_bsics(rows, values)
    names = [None] * len(rows)
    if table.layout.get("cell") != table.layout.get("ci"):
        names = rows.values("cell", parser_of("cell"))
    copies = []
    for index, name in enumerate(names):
        given = {f: own[index] for f, own in values.items() if own[index] is not None}
        if index not in rows.bad and (name or "ci" in given):
            name = name or external_name(given.get("lac", ""), given["ci"])
            copies.append(Cell.of(name, status=EXTERNAL, **given))
    return copies
