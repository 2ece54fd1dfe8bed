"""The values of a table, with changes to them in the table's own spelling."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from planner.formats.read.values.channel_lists import duplex_spacing, megahertz_of, parse_megahertz
from planner.formats.read.values.names import unguard_formula
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parsed
from planner.formats.write.written import DoesNotFitError

DOWNLINK, UPLINK = "downlink", "uplink"

_NUMBER = re.compile(r"(?<![\d.])(?<!^-)\d+(?:\.\d+)?")
_MEGAHERTZ = re.compile(r"\d{3,4}(?:[.,]\d{1,2}(?!\d))?")
_RANGE = re.compile(r"\d\s*(?:-|&&)\s*\d")
_UNUSED = ("-1", "65535")


def channels_at(frequencies: Iterable[str], link: str) -> list[int]:
    parse = partial(parse_megahertz, uplink=link == UPLINK)
    return [channel for text in frequencies for channel in parsed(parse, text) or ()]


class Place(NamedTuple):
    row: int
    column: int


class Sheet:
    """`rows` are by number. `edits` has the new text of those values that change."""

    def __init__(self, rows: dict[int, list[str]]) -> None:
        self.rows = rows
        self.edits: dict[int, dict[int, str]] = defaultdict(dict)
        self.derived_columns: set[int] = set()  # Those that follow from the plan.
        self._lists: dict[tuple[int, ...], Lists] = {}

    def lists(self, columns: Sequence[int], link: str = "") -> "Lists":
        if (key := tuple(columns)) not in self._lists:
            self._lists[key] = Lists(self, key, link)
        return self._lists[key]

    def text(self, place: Place) -> str:
        """As it was read."""
        row = self.rows[place.row]
        return unguard_formula(row[place.column].strip()) if place.column < len(row) else ""

    def texts(self, columns: Iterable[int]) -> Counter[str]:
        return Counter(self.text(Place(row, column)) for column in columns for row in self.rows)

    def set(self, place: Place, value: object) -> None:
        text, old = str(value), self.text(place)
        if text != old and not re.fullmatch(rf"0*{re.escape(text)}(?:[.,]0+)?", old):
            self.edits[place.row][place.column] = text

    def replace(self, place: Place, text: str) -> None:
        if text != self.text(place):
            self.edits[place.row][place.column] = text


class Lists:
    """Columns that hold lists of numbers: in one value, or a number in each."""

    def __init__(self, sheet: Sheet, columns: Sequence[int], link: str) -> None:
        """`link` is empty unless channels stand as their frequencies in MHz."""
        self.sheet, self.columns, self.link = sheet, columns, link
        self._number = _MEGAHERTZ if link else _NUMBER

    def read(self, place: Place) -> list[int]:
        words = [word for word in self._words(self.sheet.text(place)) if word not in _UNUSED]
        if not self.link:
            return [int(word.partition(".")[0]) for word in words]
        return channels_at(words, self.link)

    def write(self, place: Place, numbers: Sequence[int]) -> None:
        """With the brackets and separator that the value has, or else those of its column."""
        old = self.sheet.text(place)
        model = old if self._words(old) and old not in _UNUSED else ""
        opening, *between, closing = self._number.split(model) if model else ("", "")
        separator = between[0] if between and not _RANGE.search(old) else self.separator
        spelled = (separator or " ").join(map(self._spell, numbers))
        self.sheet.replace(place, opening + spelled + closing if numbers else self.filler)

    @cached_property
    def separator(self) -> str:
        """Empty if no value is a list."""
        marks = Counter[str]()
        for text, count in self.sheet.texts(self.columns).items():
            between = self._number.split(text)[1:-1]
            if between and not (len(between) == 1 and _RANGE.search(text)):
                marks[between[-1]] += count
        return next((mark for mark, _ in marks.most_common(1)), "")

    @cached_property
    def filler(self) -> str:
        """What stands in an unused place."""
        texts = self.sheet.texts(self.columns)
        unused = [t for t, _ in texts.most_common() if is_nothing(t) or t in _UNUSED]
        padding = "0" if texts["0"] > 1 and len(self.columns) > 1 else ""
        return unused[0] if unused else padding

    def _words(self, text: str) -> list[str]:
        return self._number.findall(text)

    def _spell(self, number: int) -> str:
        if not self.link:
            return str(number).zfill(self._padded_width)
        if (megahertz := megahertz_of(number, self._is_pcs)) is None:
            raise DoesNotFitError("a channel is in no GSM band, and so has no frequency in MHz")
        if self.link == UPLINK:
            megahertz -= duplex_spacing(megahertz, self._is_pcs)
        return f"{megahertz:.1f}".replace(".", "," if self._has_commas else ".")

    @cached_property
    def _all_words(self) -> list[str]:
        return [word for text in self.sheet.texts(self.columns) for word in self._words(text)]

    @cached_property
    def _padded_width(self) -> int:
        """0 unless leading zeros give all numbers one width."""
        words = [word for word in self._all_words if word not in _UNUSED]
        is_padded = any(re.fullmatch(r"0\d+", word) for word in words)
        return len(words[0]) if is_padded and len(set(map(len, words))) == 1 else 0

    @cached_property
    def _is_pcs(self) -> bool:
        starts = ("18", "19") if self.link == UPLINK else ("19",)
        return any(word.startswith(starts) for word in self._all_words)

    @cached_property
    def _has_commas(self) -> bool:
        return any("," in word for word in self._all_words)
