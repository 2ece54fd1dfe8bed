"""What every vendor's configuration comes down to: cells, their TRXs and their neighbours."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

from planner.domain.assignment import BASEBAND, NO_HOPPING, SYNTHESISED, Assignment
from planner.formats.read.log import Fault, ReadLog
from planner.formats.read.values.numbers import is_nothing

HIGHEST_ARFCN = 1023
MOST_MEASURED_CHANNELS = 32

_WHOLE = re.compile(r"(?:0x|H')([0-9a-f]{1,8})|([0-9]{1,9})(?:\.0+)?", re.I)
_BAND = re.compile(r"1[89]00|900|850")


class Trx(NamedTuple):
    key: Any  # By which the vendor's writer finds it again.
    channel: int | None  # Under synthesised hopping it is not on air, and may be missing.
    is_bcch: bool = False
    hopping: str = NO_HOPPING
    ma: tuple[int, ...] = ()  # In ascending order.
    hsn: int | None = None
    maio: int | None = None
    number: int | None = None  # The operator's own.

    @property
    def is_of_upper_band(self) -> bool:
        return is_of_upper_band(self.ma[0] if self.hopping == SYNTHESISED else self.channel or 0)


class Target(NamedTuple):
    """A neighbour that may be in another BSC's file."""

    name: str = ""
    lac: str = ""
    ci: str = ""
    bcch: int | None = None  # As the cell that lists it has copied it.
    ncc: int | None = None
    bcc: int | None = None


@dataclass(frozen=True, eq=False, slots=True)
class MeasurementList:
    """The BCCHs that phones listen to (a BA list). Cells that share a list hold the same object."""

    channels: frozenset[int]


@dataclass(eq=False, slots=True)
class ConfiguredCell:
    name: str
    file: str
    line: int
    bsc: str = ""
    site: str = ""
    lac: str = ""
    ci: str = ""
    band: str = ""
    is_off: bool = False
    ncc: int | None = None
    bcc: int | None = None
    trxs: list[Trx] = field(default_factory=list)  # In the vendor's order.
    bcch_is_in_doubt: bool = False  # As where the dump says only which TRX is preferred for it.
    neighbours: list["ConfiguredCell | Target"] = field(default_factory=list)
    loose_channels: frozenset[int] = frozenset()  # On air, though the file shows no TRX for them.
    hands_over_to_all: bool = False
    measurement_lists: tuple[MeasurementList, ...] = ()
    bcch_choices: frozenset[int] = frozenset()  # Empty where any channel fits those lists.
    more_columns: dict[str, str] = field(default_factory=dict)  # Other names, or a position.
    origin: Any = None  # The vendor's own objects, for its writer.

    def planned_trxs(self) -> list[Trx]:
        """The BCCH first. A plan has one list for a cell: the one that most of its TRXs use."""
        if not self.trxs:
            return []
        bcch = next((trx for trx in self.trxs if trx.is_bcch), self.trxs[0])
        others = [trx for trx in self.trxs if trx is not bcch]
        lists = Counter(trx.ma for trx in others if trx.hopping == SYNTHESISED)
        main_list = max(lists, key=lists.__getitem__, default=())
        return [bcch, *(t for t in others if t.hopping != SYNTHESISED or t.ma == main_list)]

    def unplanned_channels(self) -> tuple[int, ...]:
        planned = self.planned_trxs()
        lists = (trx.ma for trx in self.trxs if trx not in planned)
        return tuple(sorted(self.loose_channels.union(*lists)))

    def assignment(self) -> Assignment:
        trxs = self.planned_trxs()
        synthesised = [trx for trx in trxs[1:] if trx.hopping == SYNTHESISED]
        fixed = trxs[:1] + [trx for trx in trxs[1:] if trx.hopping != SYNTHESISED]
        channels = tuple(trx.channel for trx in fixed if trx.channel is not None)
        if synthesised:
            first = synthesised[0]
            hopping = (SYNTHESISED, first.ma, first.hsn, _maios(synthesised))
        elif baseband := [trx for trx in trxs[1:] if trx.hopping == BASEBAND]:
            hopping = _baseband(baseband)
        else:
            hopping = (NO_HOPPING, (), None, ())
        numbers = tuple(trx.number for trx in fixed + synthesised if trx.number is not None)
        own = Assignment(channels, self.ncc, self.bcc, *hopping, trx_ids=numbers)
        return own if own.has_trx_ids else replace(own, trx_ids=())

    @property
    def bcch_assumed(self) -> bool:
        marks = sum(trx.is_bcch for trx in self.trxs)
        return len(self.trxs) > 1 and (marks != 1 or self.bcch_is_in_doubt)


def _maios(trxs: Sequence[Trx]) -> tuple[int, ...]:
    maios = tuple(trx.maio for trx in trxs if trx.maio is not None)
    return maios if len(maios) == len(trxs) else ()


def _baseband(trxs: Sequence[Trx]) -> tuple[str, tuple[int, ...], int | None, tuple[int, ...]]:
    """Vendors let the BCCH's timeslots join in, or form several groups. A plan lists the TCHs."""
    ma = tuple(sorted({trx.channel for trx in trxs if trx.channel is not None}))
    maios = _maios(trxs) if all(trx.ma == ma for trx in trxs) else ()
    return BASEBAND, ma, trxs[0].hsn, maios or tuple(range(len(trxs)))


class BadValueError(Exception):
    """A value that makes its whole cell faulty."""

    def __init__(self, fault: Fault) -> None:
        self.fault = fault

    def report(self, log: ReadLog) -> None:
        log.faults.append(self.fault)


def whole(text: str | None, highest: int, file: str, line: int, name: str) -> int | None:
    """A parameter's number, in decimal or hexadecimal. None where it is not given."""
    if text is None or not (digits := identity(text)):
        return None
    if digits.isascii() and digits.isdecimal() and len(digits) < 10 and int(digits) <= highest:
        return int(digits)
    problem = f"this is not a whole number from 0 to {highest}"
    raise BadValueError(Fault(file, line, name, text.strip(), problem))


@lru_cache(maxsize=100_000)
def identity(text: str | None) -> str:
    """A LAC, CI or object number in decimal, so that its spellings compare equal."""
    text = (text or "").strip()
    if match := _WHOLE.fullmatch(text):
        return str(int(match[1], 16) if match[1] else int(match[2]))
    return "" if is_nothing(text) else text


def trx_number(text: str) -> int | None:
    """A TRX that is named in another way goes by its position."""
    number = identity(text)
    return int(number) if re.fullmatch("[0-9]{1,4}", number) else None


def copied_number(text: str, highest: int = HIGHEST_ARFCN) -> int | None:
    """A faulty copy of another cell's BCCH or BSIC is no reason to refuse the cell with it."""
    number = identity(text)
    return int(number) if _WHOLE.fullmatch(number) and int(number) <= highest else None


def measurement_list(texts: Iterable[str]) -> MeasurementList:
    words = (word for text in texts for word in re.findall(r"[^\s,;&]+", text))
    return MeasurementList(frozenset(own for own in map(copied_number, words) if own is not None))


def is_of_upper_band(channel: int) -> bool:
    return 512 <= channel <= 885


def one_band(*names: str) -> str:
    """The band that these words name. Empty for a cell of two bands, whose channels decide."""
    bands = {band for name in names for band in _BAND.findall(name)}
    return bands.pop() if len(bands) == 1 else ""


@lru_cache(maxsize=100)
def hopping_mode(word: str) -> str | None:
    """Nokia's numbers, and any vendor's words. None if it is none of those."""
    key = re.sub(r"[\W_]", "", word.lower())
    if key in ("", "0", "n", "off") or key.startswith("no"):
        return NO_HOPPING
    if key == "1" or key.startswith(("bb", "base")):
        return BASEBAND
    return SYNTHESISED if key == "2" or key.startswith(("rf", "radio", "sy", "sfh")) else None
