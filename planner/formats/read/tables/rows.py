"""The rows of a table that pass the filters, held column by column."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any, NamedTuple

from planner.domain.fields import OneOf
from planner.formats.read.grids.grid import NumberedRow
from planner.formats.read.log import Answer, Fault, ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.table import Table
from planner.formats.read.values.carriers import LOWEST_GSCN, carrier_value
from planner.formats.read.values.keys import title_key, without_brackets
from planner.formats.read.values.names import unguard_formula
from planner.formats.read.values.numbers import is_nothing, marks_shown, plain_number, unclear_among
from planner.formats.read.values.parsers import parsed, suits
from planner.formats.read.values.titles import candidates, meanings
from planner.formats.read.values.vocabulary import FIELDS, FILTER_TITLES, TECHNOLOGY_TITLES
from planner.formats.read.values.words import (
    GSM,
    is_omni,
    means_no_donor,
    omni_codes,
    technology_of,
)

_ANTENNA_WORDS = {"antenna", "sector", "cell", "site", "bts", "type", "name", "omni", "sectored"}
_CARRIER_WORDS = {"earfcn", "ssb", "channel"}
_RNC = re.compile(r"(?:3g|umts|parent|serving)?rnc(?:name|id|no|number|code|名称|标识)?")
_TRANSMITTED = re.compile(r"T[xX]|\btx|[Tt]ransmit\b")
_CODE_WORDS = {"pci", "bcch", "bsic", "umts"}
_PRACH_INDEX = re.compile(r"prach(?:conf(?:ig(?:uration)?)?(?:index|idx)|配置索引)")
_OPERATIONAL = re.compile(r"oper|\bop[ _]?stat|运行|操作|可用", re.I)
CHUNK_ROWS = 20_000
MOST_FILTERS = 12
MOST_FILTER_VALUES = 40

_LIST_FIELDS = ("channels", "tch", "blocked", "neighbour", "ma")
_OF_A_CELL = ("lat", "x", "position", "channels", "bcch")
_REMARK = re.compile(
    r"#|//|\.\.|\W+$|[-=_+*]{3}|\(?\d+ (rows?|records?)\b|.*(: |\uff1a)|(\S+ ){3}", re.I
)
_TOTAL = re.compile(
    r"((grand )?totale?s?|sum|summe|gesamt|suma|razem|合计|总计|合計|總計|end)\b[:\s]*(\d.*)?", re.I
)
_INVISIBLE = "\u200b\u200e\u200f\u2060"
_NEED_CLEANING = f"'={_INVISIBLE}"
_DECIMAL_FIELDS = (
    "lat",
    "lon",
    "x",
    "y",
    "erlangs",
    "traffic_mean",
    "traffic_sd",
    "co",
    "adjacent",
)
_PARTNERS = {"x": "y", "y": "x", "lat": "lon", "lon": "lat"}
_MARKS = {"point": ".", "comma": ","}


class MarkerColumns(NamedTuple):
    """Columns that are no field of a cell, and yet tell what kind of cell a row is."""

    antennas: list[int]  # May say that an antenna is omnidirectional.
    omni_codes: list[int]  # May say so by an O, whatever their title.
    technologies: list[int]  # Name a row's technology.
    umts: list[int]  # Have values only for UMTS cells.
    rncs: list[int]  # Name the controller of UMTS cells, or of those on a GSM cell's site.
    carriers: list[int]  # May give the carrier of LTE or NR cells.
    pcis: list[int]  # Give the PCI in the rows of LTE or NR, and other codes in others.
    prach_indexes: list[int]  # Give NR's PRACH configuration.
    states: list[int]  # May say that a cell is off, beside the column of its status.


def find_marker_columns(table: Table) -> MarkerColumns:
    found = MarkerColumns(*([] for _ in MarkerColumns._fields))
    if not table.describes_cells:
        return found
    used = {c for name, own in table.layout.items() if name not in ("band", "indoor") for c in own}
    for column in sorted(set(range(len(table.header))) - used - table.ignored):
        title, texts = table.header[column], set(table.samples(column))
        words = meanings(title)
        of_antennas = not words.isdisjoint(("antenna", "omni", "type", "sectored"))
        if (of_antennas and words <= _ANTENNA_WORDS) or _says_omni(texts, words):
            found.antennas.append(column)
        named = [own for own in map(technology_of, texts) if own]
        # Without GSM among them, they may be the other technologies on a GSM cell's site.
        is_own = GSM in named or "type" in words or table.has("pci", "arfcn")
        is_band = column in table.layout.get("band", ())
        if is_technology_title(title) or is_band or (is_own and 2 * len(named) > len(texts)):
            found.technologies.append(column)
        elif "umts" in words and "other" not in words:
            found.umts.append(column)
        elif _RNC.fullmatch(title_key(title)):
            found.rncs.append(column)
        if may_give_carriers(title) or _gives_ssbs(words, texts):
            found.carriers.append(column)
        if _PRACH_INDEX.fullmatch(title_key(without_brackets(title))):
            found.prach_indexes.append(column)
        if _gives_further_states(table, title, texts):
            found.states.append(column)
    for column, title in enumerate(table.header):
        words = meanings(title)
        if {"pci"} < words <= _CODE_WORDS and column not in table.ignored:
            found.pcis.append(column)
    for column in sorted(set(range(len(table.header))) - table.ignored - set(found.antennas)):
        if table.has("azimuth") and omni_codes(set(table.samples(column))):
            found.omni_codes.append(column)
    return found


def may_give_carriers(title: str) -> bool:
    words = meanings(_TRANSMITTED.sub(" ", title))
    return bool(words & _CARRIER_WORDS) and words <= {
        *_CARRIER_WORDS,
        "cell",
        "own",
        "number",
        "trx",
    }


def _gives_ssbs(words: frozenset[str], texts: set[str]) -> bool:
    """Whatever else its title says. The SSB's other settings are small numbers, or bitmaps."""
    if "ssb" not in words or not words.isdisjoint(("other", "foreign", "offset")):
        return False
    given = [parsed(carrier_value, text) or 0 for text in texts if text.strip("-01")]
    return bool(given) and min(given) >= LOWEST_GSCN


def _gives_further_states(table: Table, title: str, texts: set[str]) -> bool:
    """Not the operational state, since a cell that has failed comes back by itself."""
    if not table.has("status") or table.is_own("status") or "status" in table.chosen:
        return False
    is_titled = any(match.field == "status" for match in candidates(title))
    return is_titled and not _OPERATIONAL.search(title) and suits("status", list(texts))


def is_technology_title(title: str) -> bool:
    return title_key(title) in TECHNOLOGY_TITLES


def _says_omni(texts: set[str], words: frozenset[str]) -> bool:
    """An address may hold the word too, as in "Omni Hotel"."""
    omnis = [text for text in texts if is_omni(text)]
    may_be_a_place = {"name", "foreign"} & words or any(" " in text for text in omnis)
    return bool(omnis) and ("antenna" in words or not may_be_a_place)


class Rows:
    """Values are parsed a column at a time, and each different text only once."""

    def __init__(
        self, table: Table, options: ReadOptions, log: ReadLog, on_progress: Callable[[float], None]
    ) -> None:
        self.table, self.options, self.log = table, options, log.about(table.label)
        self.numbers: list[int] = []
        self.bad: set[int] = set()  # Indexes of the rows that are faulty or set aside.
        self.total = 0  # Before the filters.
        self._last: NumberedRow = (0, [])
        self.technology = GSM
        self.is_left_out = False  # Whether all its rows were of another technology.
        self.technology_columns: set[int] = set()  # By which other technologies were left out.
        self._filters: dict[int, set[str]] = {}
        for title, value in options.where:
            if (column := table.column_titled(title)) is not None:
                self._filters.setdefault(column, set()).add(filter_key(value))
        # How often each value occurs, for the columns with few enough to pick rows by.
        self.tallies: dict[int, Counter[str]] = {c: Counter() for c in self._filter_columns()}
        self.kept_values: dict[int, set[str]] = {column: set() for column in self.tallies}
        # Other names that a cell goes by, which another file may use.
        more = table.unread() if table.grid.is_configuration else []
        self.alias_columns = list(dict.fromkeys(table.naming_columns() + more))
        self.markers = find_marker_columns(table)
        wanted = {*table.name_parts, *self.alias_columns}
        wanted = wanted.union(*table.layout.values(), *self.markers)
        self.columns: dict[int, list[str]] = {column: [] for column in wanted}
        rows = self._filled_rows()
        while chunk := list(islice(rows, CHUNK_ROWS)):
            self._take(chunk)
            on_progress(min(chunk[-1][0] / table.grid.size, 1))
        self._leave_out_totals()

    def __len__(self) -> int:
        return len(self.numbers)

    @property
    def filtered_columns(self) -> Collection[int]:
        return self._filters.keys()

    def select(self, indexes: list[int]) -> None:
        """Keeps these rows, as often as each is named. Only before any value is parsed."""
        self.numbers = [self.numbers[index] for index in indexes]
        self.columns = {c: [own[index] for index in indexes] for c, own in self.columns.items()}

    def values(self, field: str, parser: Callable[[str], Any]) -> list[Any]:
        """As `parse`, for a field that the table need not have."""
        return self.parse(field, parser) if field in self.table.layout else [None] * len(self)

    def texts(self, field: str) -> list[str]:
        return self.joined(self.table.layout[field])

    def joined(self, indexes: Sequence[int]) -> list[str]:
        """The values of these columns, with spaces between them."""
        columns = [self.columns[column] for column in indexes]
        if len(columns) == 1:
            return columns[0]
        return [" ".join(filter(None, parts)) for parts in zip(*columns, strict=True)]

    def parse(
        self, field: str, parser: Callable[[str], Any], texts: list[str] | None = None, at: int = 0
    ) -> list[Any]:
        """None where there is no value, or a faulty one. `at` picks the column that faults name."""
        texts = self.texts(field) if texts is None else texts
        is_name = field in ("cell", "neighbour", "interferer")
        values: dict[str, Any] = dict.fromkeys(texts)
        title = self.table.header[self.table.layout[field][at]]
        problems = {}
        for text in filter(None, values):
            if not is_name and is_nothing(text) and not _is_a_value(field, text):
                self.log.note("value_is_empty", text=text)
                continue
            try:
                values[text] = parser(text)
            except ValueError as error:
                problems[text] = str(error)
        if problems:
            for index, text in enumerate(texts):
                if text in problems:
                    self.fault(index, title, text, problems[text])
        return list(map(values.__getitem__, texts))

    def fault(self, index: int, title: str, value: str, problem: str) -> None:
        self.bad.add(index)
        self._report(self.numbers[index], title, value, problem)

    def _report(self, number: int, title: str, value: str, problem: str) -> None:
        self.log.faults.append(Fault(self.table.label, number, title, value[:200], problem))

    def _filter_columns(self) -> list[int]:
        header, layout = self.table.header, self.table.layout
        usual = [c for c, title in enumerate(header) if title_key(title) in FILTER_TITLES]
        used = set().union(
            *(layout[field] for field in layout if field not in ("band", "lac", "bsc", "status"))
        )
        others = [c for c in range(len(header)) if c not in used]
        wordy = [c for c in others if not all(map(str.isdigit, self.table.samples(c)))]
        return list(dict.fromkeys([*self._filters, *usual, *wordy]))[: MOST_FILTERS * 3]

    def _leave_out_totals(self) -> None:
        """A last row of totals may have a sum in every column. A cell may be called Total."""
        (number, row), layout = self._last, self.table.layout
        word = next(filter(None, map(str.strip, row)), "")
        if self.numbers[-1:] != [number] or not (
            word.rstrip(":").isalpha() and _TOTAL.fullmatch(word)
        ):
            return
        name = row[(layout.get("cell") or layout.get("site") or [0])[0]].strip()
        columns = [self.columns[layout[field][0]] for field in _OF_A_CELL if field in layout]
        filled = [column for column in columns if not is_nothing(column[-1])]
        if name in (word, "") and not (name and filled and not any(map(_sums_up, filled))):
            self.log.warn("row_is_no_data", row=number, text=word)
            self.select(list(range(len(self) - 1)))
            self.total -= 1

    def _filled_rows(self) -> Iterator[NumberedRow]:
        table, width = self.table, len(self.table.header)
        for number, row in table.grid.rows():
            if number < table.first_row:
                continue
            joined = "".join(row)
            if not joined or joined.isspace():
                continue
            lone = len(joined) == len(row[0])
            repeats_header = row[0].strip() == table.header[0]
            if lone or repeats_header or len(row) != width or "\n" in joined:
                if self._is_no_data(number, row):
                    continue
                row = self._fitted(number, row)
            elif _TOTAL.fullmatch(row[0]) and self._is_no_data(number, row):
                continue
            if row:
                yield number, row

    def _is_no_data(self, number: int, row: list[str]) -> bool:
        table, values = self.table, [value.strip() for value in row]
        if len(values) > 1 and values[:3] == table.header[: len(values[:3])]:
            return True  # The header again, as on each page of a report.
        lone = not any(values[1:]) and len(table.header) > 1
        # A row that has all its separators may well be a cell of which only the name is known.
        named_first = table.layout.get("cell") == (0,)
        remark = lone and (len(row) == 1 or not named_first) and _REMARK.match(values[0])
        placed = (table.layout.get(field, ())[:1] for field in _OF_A_CELL)
        is_cell = any(any(values[c : c + 1]) for columns in placed for c in columns)
        if remark or (_TOTAL.fullmatch(values[0]) and not is_cell):
            self.log.note("row_is_no_data", row=number, text=values[0][:40])
            return True
        return False

    def _fitted(self, number: int, row: list[str]) -> list[str]:
        """The row at the header's width, or nothing if its values cannot be told apart."""
        table, width = self.table, len(self.table.header)
        problem = table.grid.row_fault(row, width) if table.grid.row_fault else ""
        if extra := [value for value in row[width:] if value.strip()]:
            ends_in_list = any(width - 1 in table.layout.get(f, ()) for f in _LIST_FIELDS)
            # With commas, an extra value may as well be half of a decimal number further left.
            if ends_in_list and not (table.grid.separator == "," and table.has_positions):
                row = [*row[: width - 1], ";".join([row[width - 1], *extra])]
            else:
                problem = f"it has more values than the header's {width}; is a separator unquoted?"
        fitted = row[:width] + [""] * (width - len(row))
        if problem and self._passes(fitted):
            self._report(number, "", table.grid.separator.join(row), problem)
        return [] if problem else fitted

    def _passes(self, row: list[str]) -> bool:
        return all(filter_key(row[column]) in keys for column, keys in self._filters.items())

    def _take(self, chunk: list[NumberedRow]) -> None:
        self.total += len(chunk)
        self._last = chunk[-1]
        for column, tally in list(self.tallies.items()):
            tally.update(row[column].strip() for _, row in chunk)
            if len(tally) > MOST_FILTER_VALUES:
                del self.tallies[column]
        for column, keys in self._filters.items():
            passing = {t for t in {row[column] for _, row in chunk} if filter_key(t) in keys}
            chunk = [entry for entry in chunk if entry[1][column] in passing]
        for column in self.tallies:
            self.kept_values[column].update(row[column].strip() for _, row in chunk)
        self.numbers += [number for number, _ in chunk]
        rows = [row for _, row in chunk]
        for column, kept in self.columns.items():
            texts = list(map(str.strip, map(itemgetter(column), rows)))
            if any(map("".join(texts).__contains__, _NEED_CLEANING)):
                texts = list(map(self._clean, texts))
            once: dict[str, str] = {}  # Equal texts share their memory.
            kept += map(once.setdefault, texts, texts)

    def _clean(self, text: str) -> str:
        text = text.strip(_INVISIBLE).strip()
        return unguard_formula(text) if self.table.grid.separator and text[:1] in "'=" else text


def _is_a_value(field: str, text: str) -> bool:
    """Some words for nothing mean something in one field, such as no hopping."""
    kind = FIELDS[field].kind if field in FIELDS else None
    if field == "donor":
        return means_no_donor(text)
    return (field, text) == ("site", "NA") or (
        isinstance(kind, OneOf) and text.lower() in kind.values
    )


def _sums_up(texts: list[str]) -> bool:
    """Whether the last value is the sum or the mean of those above it."""
    try:
        *above, last = (plain_number(t.replace(",", "."), -1e15, 1e15) for t in texts if t)
    except ValueError:
        return False
    is_mean = len(set(above)) > 2 and abs(sum(above) / len(above) - last) < 1e-9 * abs(last)
    return is_mean or (len(above) > 1 and abs(sum(above) - last) <= 1e-4 * abs(last))


def filter_key(value: str) -> str:
    """An MNC of 01 is the same as 1."""
    key = " ".join(unguard_formula(value).casefold().split())
    return re.sub(r"^0+(?=\d)|\.0+$", "", key) if re.fullmatch(r"\d+(\.0+)?", key) else key


def marks_in_table(rows: Rows) -> set[str]:
    """The decimal marks that the table's numbers show."""
    fields = (field for field in _DECIMAL_FIELDS if field in rows.table.layout)
    return set().union(*(marks_shown(set(rows.texts(field))) for field in fields))


def decimal_mark(rows: Rows, field: str) -> str:
    """By the column's other values, else the option, else the table's other columns."""
    texts = rows.texts(field)
    unclear = unclear_among(texts)
    if not unclear:
        return ""
    if len(own := marks_shown(set(texts))) == 1:
        return own.pop()
    if rows.options.decimal:
        return _MARKS[rows.options.decimal]
    layout = rows.table.layout
    partner = _PARTNERS.get(field, "")
    if partner in layout and not own and len(marks := marks_shown(set(rows.texts(partner)))) == 1:
        return marks.pop()
    shown = own | marks_in_table(rows)
    written = {"," if "," in text else "." for text in unclear}
    if written == {"."} and ("," not in shown or not rows.table.grid.separator):
        return "."
    if written == {","} and shown == {","}:
        return ","
    example = unclear[-1]
    if field in ("erlangs", "traffic_mean", "traffic_sd") and len(written) == 1:
        rows.log.note("traffic_has_decimals", example=example)
        return written.pop()
    small, large = example.replace(",", "."), example.replace(",", "").replace(".", "")
    as_comma, as_point = (small, large) if "," in example else (large, small)
    rows.log.ask(
        "which_decimal_mark",
        Answer(f"{as_comma}: the decimal mark is a comma", {"decimal": "comma"}),
        Answer(f"{as_point}: the decimal mark is a point", {"decimal": "point"}),
        example=example,
        title=rows.table.title(field),
        small=small,
        large=large,
    )
    return ""
