"""Cells from Ericsson's CNA tables, in which the titles repeat for each channel group."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice, product

from planner.domain.assignment import BASEBAND, NO_HOPPING, SYNTHESISED
from planner.errors import InputError
from planner.formats.read.grids.delimited import split_lines
from planner.formats.read.grids.encodings import TextStream
from planner.formats.read.grids.grid import NumberedRow
from planner.formats.read.log import Fault, ReadLog
from planner.formats.read.sources import Source
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.titles import field_named
from planner.formats.vendors.configuration import (
    HIGHEST_ARFCN,
    BadValueError,
    ConfiguredCell,
    Target,
    Trx,
    copied_number,
    hopping_mode,
    identity,
    measurement_list,
    one_band,
    whole,
)

TITLE_ROWS = 30
TIMESLOTS = 8

_GROUP_TITLES = ("ch_group", "dchno", "hop", "hoptype", "fhop", "hsn", "maio", "numreqbpc")
_MEASUREMENT_LIST = re.compile(r"(?:\w+_)?mbcchno(?:_\w+)?|active|idle")
_ANTENNA_TITLES = ("cell_dir", "sector_angle", "antenna_type")
_PASSED_ON = ("lat", "lon", "x", "y", "azimuth", "beamwidth", "erlangs")
_SYNONYMS = {"cell_name": "cell", "bsc_name": "bsc", "site_name": "site", "rsite": "site"}
_HEADER = re.compile(r"^(?=.*\bbcchno\b).*\bch[_ ]group(?:_\d+)?\b.*", re.I | re.M)

CnaColumns = dict[str, list[int]]  # By title, without its number.


@dataclass
class CnaLayout:
    cell: CnaColumns = field(default_factory=lambda: defaultdict(list))
    groups: list[CnaColumns] = field(default_factory=list)
    neighbours: list[int] = field(default_factory=list)
    measurement_lists: CnaColumns = field(default_factory=lambda: defaultdict(list))


@dataclass
class CnaRow:
    """Only the values that are read, as a row has thousands."""

    file: str
    number: int
    layout: CnaLayout
    values: dict[int, str]

    def text(self, columns: CnaColumns, title: str) -> str:
        """The site's latitude stands before the cell's own, so the last value holds."""
        return next(reversed(self.texts(columns, title)), "")

    def whole(self, columns: CnaColumns, title: str, highest: int) -> int | None:
        return whole(self.text(columns, title), highest, self.file, self.number, title)

    def wholes(self, columns: CnaColumns, title: str, highest: int) -> list[int]:
        words = re.findall(r"[^\s,;&#]+", " ".join(self.texts(columns, title)))
        place = (self.file, self.number, title)
        numbers = (whole(word, highest, *place) for word in words if word.upper() != "DEFAULT")
        return [number for number in numbers if number is not None]

    def texts(self, columns: CnaColumns, title: str) -> list[str]:
        return [self.values[at] for at in columns.get(title, ()) if at in self.values]


def is_cna(head: str) -> bool:
    return any(map(_HEADER.match, head.splitlines()[:TITLE_ROWS]))


def refuse_cnai_commands(source: Source) -> None:
    if source.content[:100].lower().lstrip(b"\xef\xbb\xbf \r\n").startswith(b"..cnai"):
        raise InputError(
            f"{source.name} is in the command format of Ericsson's CNAI, which is not read. "
            "Export the cells from CNA as a table, with bcchno and the channel groups."
        )


def cna_separator(head: str) -> str:
    header = next(filter(_HEADER.match, head.splitlines()))
    return max("\t;,| ", key=lambda mark: header.count(mark) if mark != " " else 0.5)


def cna_rows(stream: TextStream, separator: str) -> Iterator[NumberedRow]:
    return split_lines(stream.label, (line for _, line in stream.lines()), separator)


def read_ericsson(label: str, rows: Iterator[NumberedRow], log: ReadLog) -> list[ConfiguredCell]:
    """A cell's `origin` is its rows, and the key of a TRX is its row and group."""
    header = next((row for _, row in islice(rows, TITLE_ROWS) if is_cna(" ".join(row))), [])
    layout = _layout(header)
    if "cell" not in layout.cell:
        raise InputError(f"{label} is a CNA table without the column CELL. Export that too.")
    by_cell: dict[tuple[str, str], list[CnaRow]] = defaultdict(list)
    for row in _data_rows(label, rows, header, layout, log):
        by_cell[row.text(layout.cell, "bsc"), row.text(layout.cell, "cell")].append(row)
    cells, doubtful = [], list[str]()
    for own in by_cell.values():
        try:
            cells.append(_cell(own, doubtful))
        except BadValueError as error:
            error.report(log)
    if names := list(dict.fromkeys(doubtful)):
        log.warn("hopping_trxs_unknown", file=label, cells=len(names), names=names)
    for cell in cells:
        cell.loose_channels = _ungrouped_channels(cell)
    if partial := [cell.name for cell in cells if cell.loose_channels]:
        log.note("channels_without_group", file=label, cells=len(partial), names=partial)
    placed = any(field_named(t) in ("lat", "x") for cell in cells for t in cell.more_columns)
    if not placed:  # A table whose positions are not kept up has stale directions too.
        for cell, title in product(cells, _ANTENNA_TITLES):
            cell.more_columns.pop(title, None)
    return cells


def _layout(header: Sequence[str]) -> CnaLayout:
    layout = CnaLayout()
    ungrouped: CnaColumns = defaultdict(list)
    for column, written in enumerate(header):
        title = re.sub(r"[_.]\d+$", "", "_".join(written.lower().split()))
        if title == "ch_group":
            layout.groups.append(defaultdict(list))
        if title == "n_cell":
            layout.neighbours.append(column)
        elif _MEASUREMENT_LIST.fullmatch(title):
            layout.measurement_lists[title].append(column)
        elif title in _GROUP_TITLES:
            (layout.groups[-1] if layout.groups else ungrouped)[title].append(column)
        elif not (layout.neighbours and title in layout.cell):
            layout.cell[_SYNONYMS.get(title, title)].append(column)
    if any("dchno" in group for group in layout.groups):
        layout.cell["dchno"] = ungrouped["dchno"]  # These only repeat those of the groups.
    else:
        layout.groups = [ungrouped | (layout.groups[0] if layout.groups else {})]
    known = "bsc site cell lac ci cgi ncc bcc bsic bcchno dchno c_sys_type cell_state"
    layout.cell = {t: c for t, c in layout.cell.items() if t in known.split() or _is_passed_on(t)}
    return layout


def _is_passed_on(title: str) -> bool:
    return title in _ANTENNA_TITLES or field_named(title) in _PASSED_ON


def _data_rows(
    label: str, rows: Iterator[NumberedRow], header: list[str], layout: CnaLayout, log: ReadLog
) -> Iterator[CnaRow]:
    titled = (layout.cell, layout.measurement_lists, *layout.groups)
    parts = (columns for own in titled for columns in own.values())
    wanted = sorted(set(layout.neighbours).union(*parts))
    width = max(column for column, title in enumerate(header) if title.strip()) + 1
    for number, texts in rows:
        if not any(text.strip(" -=") for text in texts[1:]) or texts == header:
            continue
        if len(texts) <= wanted[-1] or any(map(str.strip, texts[width:])):
            problem = f"it has {len(texts):,} values for {width:,} columns"
            log.faults.append(Fault(label, number, "", "", problem))
            continue
        given = ((at, texts[at].strip()) for at in wanted if texts[at] != "NULL")
        row = CnaRow(label, number, layout, {at: t for at, t in given if not is_nothing(t)})
        if row.text(layout.cell, "cell"):  # Sites without a cell have rows too.
            yield row


def _cell(rows: list[CnaRow], doubtful: list[str]) -> ConfiguredCell:
    row, own = rows[0], rows[0].layout.cell
    bcch = row.whole(own, "bcchno", HIGHEST_ARFCN)
    trxs = [] if bcch is None else [Trx(None, bcch, True)]
    for later in {tuple(later.values.items()): later for later in rows}.values():
        if later.whole(own, "bcchno", HIGHEST_ARFCN) not in (bcch, None):
            problem = f"row {row.number} gives {bcch} for this cell"
            raise BadValueError(Fault(row.file, later.number, "bcchno", "", problem))
        for group in later.layout.groups:
            trxs += _trxs(later, group, bcch, doubtful)
    area = row.text(own, "cgi").split("-")[2:]
    ncc, bcc = _bsic(row)
    passed_on = {title: row.text(own, title) for title in own if _is_passed_on(title)}
    neighbours = (later.values.get(at) for later in rows for at in row.layout.neighbours)
    lists = row.layout.measurement_lists
    return ConfiguredCell(
        row.text(own, "cell"),
        row.file,
        row.number,
        bsc=row.text(own, "bsc"),
        site=row.text(own, "site"),
        lac=identity(row.text(own, "lac") or "".join(area[:1])),
        ci=identity(row.text(own, "ci") or "".join(area[1:])),
        band=one_band(row.text(own, "c_sys_type")) if _is_of_one_band(trxs) else "",
        is_off=row.text(own, "cell_state").upper() == "HALTED",
        ncc=ncc,
        bcc=bcc,
        trxs=trxs,
        neighbours=[Target(name) for name in neighbours if name],
        measurement_lists=tuple(measurement_list(row.texts(lists, title)) for title in lists),
        more_columns={title: text for title, text in passed_on.items() if text},
        origin=rows,
    )


def _ungrouped_channels(cell: ConfiguredCell) -> frozenset[int]:
    texts = (text for row in cell.origin for text in row.texts(row.layout.cell, "dchno"))
    grouped = {channel for trx in cell.trxs for channel in (trx.channel, *trx.ma)}
    return frozenset(own for own in map(copied_number, texts) if own is not None) - grouped


def _is_of_one_band(trxs: Sequence[Trx]) -> bool:
    """c_sys_type names only the band of the BCCH."""
    return len({trx.is_of_upper_band for trx in trxs}) < 2


def _bsic(row: CnaRow) -> tuple[int | None, int | None]:
    own = row.layout.cell
    digits = None if "bcc" in own else row.whole(own, "bsic", 77)
    if digits is None:
        return row.whole(own, "ncc", 7), row.whole(own, "bcc", 7)
    if digits % 10 > 7:
        raise BadValueError(Fault(row.file, row.number, "bsic", str(digits), "a BCC goes up to 7"))
    return divmod(digits, 10)


def _trxs(row: CnaRow, group: CnaColumns, bcch: int | None, doubtful: list[str]) -> list[Trx]:
    listed = row.wholes(group, "dchno", HIGHEST_ARFCN)
    channels = [channel for channel in dict.fromkeys(listed) if channel != bcch]
    key, word = (row, group), row.text(group, "hop")
    if not channels or hopping_mode(word) == NO_HOPPING:
        return [Trx(key, channel) for channel in channels]
    ma, hsn = tuple(sorted(channels)), row.whole(group, "hsn", 63)
    maios = row.wholes(group, "maio", 63)
    count = _hopping_trxs(row, group, bcch in listed) or len(maios)
    kinds = {hopping_mode(row.text(group, title)) for title in ("hoptype", "fhop")}
    if word.isalpha():
        kinds.add(hopping_mode(word))
    if not count and BASEBAND not in kinds and len(ma) > 1:
        doubtful.append(row.text(row.layout.cell, "cell"))
    # Where none are set, the BSC takes the even MAIOs first, and then the odd ones.
    maios += [m for m in (*range(0, len(ma), 2), *range(1, len(ma), 2)) if m not in maios]
    if count and BASEBAND not in kinds and (count < len(ma) or SYNTHESISED in kinds):
        return [Trx(key, None, False, SYNTHESISED, ma, hsn, maio) for maio in maios[:count]]
    return [
        Trx(key, channel, False, BASEBAND, ma, hsn, None if bcch in listed else maio)
        for channel, maio in zip(channels, maios, strict=False)
    ]


def _hopping_trxs(row: CnaRow, group: CnaColumns, lists_bcch: bool) -> int:
    """From the timeslots that the group asks for. Group 0 has the TRX of the BCCH too."""
    if (timeslots := row.text(group, "numreqbpc")).isdecimal() and len(timeslots) < 4:
        has_bcch = lists_bcch or row.text(group, "ch_group") == "0"
        return max(math.ceil(int(timeslots) / TIMESLOTS) - has_bcch, 0)
    return 0
