"""The parser of each field, for text that is not empty. Faults raise ValueError.

A field's kind gives its parser and limits. Only peculiar spellings have a parser of their own.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from planner.domain.cyclic_shifts import KNOWN_SHIFTS
from planner.domain.fields import Flag, Kind, NumberList, OneOf, Range
from planner.domain.limits import MAX_AMOUNT, MAX_CARRIERS, MAX_COORDINATE
from planner.formats.read.values import words
from planner.formats.read.values.angles import in_degrees, parse_angle, split_position
from planner.formats.read.values.cell_ids import plain_digits
from planner.formats.read.values.channel_lists import (
    parse_channel_set,
    parse_channels,
    parse_megahertz,
)
from planner.formats.read.values.keys import by_key, title_key
from planner.formats.read.values.names import parse_name
from planner.formats.read.values.numbers import number, reads_either_way
from planner.formats.read.values.titles import meanings
from planner.formats.read.values.vocabulary import FIELDS
from solver.radio.arfcns import ARFCNS

Parser = Callable[[str], Any]

# What exports and phones write for a code that they do not know.
UNKNOWN_CODES = ("-1", "65535", "2147483647")

PREAMBLES = 64  # Of a cell. Each root gives at least one.

_LOCKS = by_key({True: "locked frozen fixed", False: "unlocked free"})
_BAND_NUMBERS = ("850", "900", "1800", "1900")
_WORDS = {"bcch", "bsic", "cell", "own", "other", "channel"}
_BSIC = r"(?P<bsic>[0-7][-/:_ ][0-7]|\d\d?)"
_BCCH, _JOINT = r"(?P<bcch>\d{1,4})", r"(?:\s*[-/:_;|(]\s*|\s+)"
_BCCH_FIRST = re.compile(rf"{_BCCH}{_JOINT}{_BSIC}\)?")
_BSIC_FIRST = re.compile(rf"{_BSIC}{_JOINT}{_BCCH}\)?")


def parser_of(field: str) -> Parser:
    return _PECULIAR.get(field) or _by_kind(FIELDS[field].kind)


def parse_amount(text: str, mark: str = "", low: float = 0, high: float = MAX_AMOUNT) -> float:
    if text.endswith("%"):
        return number(text[:-1].rstrip(), low, high, mark) / 100
    return number(text, low, high, mark)


def parse_azimuth(text: str) -> float | None:
    if words.is_full_circle(text) if text[0].isdigit() else words.is_no_direction(text):
        return None
    degrees = number(text, -180, 360)
    return degrees + 360 if degrees < 0 else degrees


def parse_bsic(text: str) -> int | tuple[int, int] | None:
    """NCC and BCC where they are written apart, else the number, whose spelling is still open."""
    if apart := re.fullmatch(r"\(?([0-7])\s*(?:[-/:_; ]|,(?!0))\s*([0-7])\)?", text):
        return int(apart[1]), int(apart[2])
    return None if text in (*UNKNOWN_CODES, "255") else _whole(0, 77, text)


def _by_kind(kind: Kind) -> Parser:
    match kind:
        case Flag():
            return words.parse_flag
        case Range(low, high, whole=True):
            return partial(_whole, low, high)
        case Range(low, high):
            return partial(parse_amount, low=low, high=high)
        case OneOf(values):
            return partial(_one_of, values)
        case NumberList(ordered):
            return parse_channels if ordered else parse_channel_set
    return parse_name


def _whole(low: float, high: float, text: str) -> int:
    if high > 100_000 and reads_either_way(text):  # A carrier's number has no decimals.
        text = re.sub("[.,]", "", text)
    if (value := number(text, low, high)) % 1:
        raise ValueError("this is not a whole number")
    return int(value)


def _one_of(values: tuple[str, ...], text: str) -> str:
    for value in values:
        if title_key(value) == title_key(text):
            return value
    raise ValueError(f"this is none of {', '.join(values)}")


def _code(field: str, text: str) -> int | None:
    unknown = text in UNKNOWN_CODES or (text == "255" and field in ("ncc", "bcc", "hsn"))
    return None if unknown else _by_kind(FIELDS[field].kind)(text)


def parse_cyclic_shift(text: str) -> int | None:
    return None if text in UNKNOWN_CODES else _whole(0, max(KNOWN_SHIFTS), text)


def _pci(text: str) -> int | None:
    """Two numbers are the group of three, and the place in it."""
    if parts := re.fullmatch(r"([0-9]{1,3}) ([012])", text):
        text = str(3 * int(parts[1]) + int(parts[2]))
    return _code("pci", text)


def root_range(text: str) -> list[int]:
    """The roots of 10-19, 835-2 or 20,21,22, which planning tools write. Else it is empty."""
    if not re.fullmatch(r"[0-9]{1,3}(?:\s*[-~,; ]\s*[0-9]{1,3})+", text):
        return []
    runs = re.findall(r"([0-9]+)(?:\s*[-~]\s*([0-9]+))?", text)
    for ring in (138, 838):  # The short sequence and the long one.
        roots = [
            (int(low) + step) % ring
            for low, high in runs[: PREAMBLES + 1]
            for step in range((int(high or low) - int(low)) % ring + 1)
        ]
        fit = all(int(own) < ring for own in re.findall("[0-9]+", text)) and len(roots) <= PREAMBLES
        if fit and roots == [(roots[0] + step) % ring for step in range(len(roots))]:
            return roots
    return []


def _first_root(text: str) -> int | None:
    return _code("prach_root", str(roots[0]) if (roots := root_range(text)) else text)


def parse_radius(text: str, mark: str = "") -> float:
    """In the unit of its column."""
    return number(re.sub(r"(?i)\s*km$", "", text), 0, 200_000, mark)


def _identity(text: str) -> str:
    """A spreadsheet or a data frame may write the LAC 4100 as 4100.0 or 4,100."""
    return plain_digits(parse_name(text))


def _lock(text: str) -> bool | tuple[int, ...]:
    """The whole cell, or single carriers."""
    if (locked := _LOCKS.get(text.lower(), words.as_flag(text))) is not None:
        return bool(locked)
    try:
        return parse_channels(text)
    except ValueError:
        raise ValueError("this is not yes, no or a list of channels") from None


def _ma_list(text: str) -> tuple[int, ...]:
    try:
        return parse_channels(text)
    except ValueError:
        return parse_channel_set(text)


def _maios(text: str) -> tuple[int, ...]:
    if title_key(text) == "default":
        return ()
    try:
        maios = tuple(maio for maio in parse_channels(text, dashes_separate=True) if maio != 255)
    except ValueError:
        maios = (64,)
    if any(maio > 63 for maio in maios):
        raise ValueError("MAIOs are numbers from 0 to 63")
    return maios


def _beamwidth(text: str) -> float:
    return 360.0 if text.lower().startswith("omni") else number(text, 0, 360)


_PECULIAR: dict[str, Parser] = {
    "azimuth": parse_azimuth,
    "beamwidth": _beamwidth,
    "indoor": words.parse_indoor,
    "band": words.parse_band,
    "locked": _lock,
    "status": words.parse_status,
    "lac": _identity,
    "ci": _identity,
    **dict.fromkeys(("enodeb", "local_cell"), lambda text: plain_digits(parse_name(text))),
    "bsic": parse_bsic,
    "hopping": words.parse_hopping,
    "ma": _ma_list,
    "maios": _maios,
    "is_bcch": words.marks_bcch,
    "pci": _pci,
    "prach_root": _first_root,
    "cell_radius": parse_radius,
    "high_speed": words.parse_high_speed,
    "short_prach": words.parse_short_prach,
    **{field: partial(_code, field) for field in ("ncc", "bcc", "hsn", "zero_correlation_zone")},
}


def suits(field: str, texts: list[str], by_words: bool = False) -> bool:
    """Whether a column of doubtful title has the values of this field."""
    if field == "time":
        return len(set(texts)) > 1  # Else it is the length of the period.
    if field in ("cell", "neighbour", "interferer"):
        return bool(texts) or not by_words
    if not texts:  # A column that few cells need may start empty.
        return field in ("tch", "ma", "status", "hopping", "pci", "prach_root")
    if field == "status":
        return any(_fits(field, text, by_words) for text in set(texts))
    if field == "band":  # The rows of other technologies have their own bands.
        texts = [text for text in texts if words.technology_of(text) in ("", words.GSM)] or texts
    if field == "azimuth" and (degrees := in_degrees(texts)):
        texts = [degrees.get(text, text) for text in texts]
    share = 1 if field in ("band", "indoor") else 0.8
    return sum(_fits(field, text, by_words) for text in texts) >= share * len(texts)


def _fits(field: str, text: str, by_words: bool) -> bool:
    try:
        if field == "indoor":
            return title_key(text) in words.PLACES
        if field == "band":
            return bool(words.parse_band(text))
        if field == "position":
            return all(map(parse_angle, split_position(text)))
        if field in ("lat", "lon"):
            return bool(parse_angle(text))
        if field in ("channels", "bcch", "tch"):
            return _are_channels(text, by_words)
        if field in ("x", "y"):
            number(text, -MAX_COORDINATE, MAX_COORDINATE)
        elif field == "azimuth":
            list(map(parse_azimuth, re.findall(r"[^\s,;/|&]+", text)))
        elif field == "trx" and by_words:
            _whole(0, MAX_CARRIERS, text)
        elif field == "arfcn":  # It may be a frequency, with decimals.
            number(re.sub(r"(?i)\s*[mk]hz$", "", text), -1, 1e11)
        elif field == "zero_correlation_zone":  # It may be the zone's cyclic shift.
            shift = parse_cyclic_shift(text)
            return (shift or 0) <= 15 or shift in KNOWN_SHIFTS
        elif field == "ci":
            return _identity(text).isdigit()
        elif field != "status" or words.as_flag(text) is None:
            parser_of(field)(text)
    except ValueError:
        return False
    return True


def lists_channels(text: str) -> bool:
    """Not so "2+2" or "2/2/2", which count the TRXs of several bands or sectors."""
    try:
        channels = parse_channels(text)
    except ValueError:
        return False
    return len(channels) == len(set(channels)) > 1 and min(channels) > 0 and max(channels) > 12


def _are_channels(text: str, only_gsm: bool) -> bool:
    if text in _BAND_NUMBERS:
        return False
    try:
        channels = parse_channels(text, dashes_separate=only_gsm)
    except ValueError:
        channels = ()
    if channels and (not only_gsm or ARFCNS.issuperset(channels)):
        return True
    return bool(parse_megahertz(text))


def parsed(parser: Callable[[str], Any], text: str) -> Any:
    try:
        return parser(text) if text else None
    except ValueError:
        return None


def has_joint_codes(title: str, texts: list[str]) -> bool:
    pattern = _pattern(title)
    return bool(pattern and 2 * sum(bool(pattern.fullmatch(t)) for t in texts) > len(texts))


def part_of(field: str, title: str, texts: list[str]) -> list[str]:
    """This field's part of each value. Any other value, or column, stays as it is."""
    if field not in ("bcch", "bsic") or not (pattern := _pattern(title)):
        return texts
    parts = {text: match[field] for text in set(texts) if (match := pattern.fullmatch(text))}
    if parts and pattern.groupindex[field] == 2:  # A lone number is the first of the two.
        parts |= dict.fromkeys(filter(str.isdecimal, set(texts)), "")
    return [parts.get(text, text) for text in texts]


def _pattern(title: str) -> re.Pattern[str] | None:
    key = title_key(title)
    if "bcch" not in key or "bsic" not in key or not meanings(title) <= _WORDS:
        return None
    return _BCCH_FIRST if key.index("bcch") < key.index("bsic") else _BSIC_FIRST
