# ruff: noqa: RUF001
"""Latitudes and longitudes in their many spellings, and azimuths as points of the compass."""

import re
from collections.abc import Collection
from typing import NamedTuple

from planner.domain.limits import MAX_COORDINATE
from planner.formats.read.values.numbers import is_nothing, narrow, number

_DECIMAL = re.compile(r"[+-]?[0-9]{1,3}(?:[.,][0-9]+)?")
_NUMBER = re.compile(r"[0-9]+(?:[.,][0-9]+)?")
_BARE_POINT = re.compile(r"(?<=\d)[.,](?=\s*(?:[\"'\u2033”]|[NSEWOnsewo]|$))")
_SIDE_WORDS = {
    "N": r"north|nord|norte|с\.\s?ш\.?|北纬|北緯|北",
    "S": r"south|sud|sur|ю\.\s?ш\.?|南纬|南緯|南",
    "E": r"east|este|est|ost|в\.\s?д\.?|东经|東經|东|東",
    "W": r"west|ouest|oeste|з\.\s?д\.?|西经|西經|西",
}
_SIDE_WORD = re.compile("|".join(f"(?P<{side}>{w})" for side, w in _SIDE_WORDS.items()), re.I)
_UNIT_LETTERS = re.compile(
    r"(\d)\s*d(?:eg)?\s*([\d.,]+)\s*m(?:in)?(?:\s*([\d.,]+)\s*s(?:ec)?)?", re.I
)
# A degree sign that was read in a wrong code page becomes Ş (in capitals), ∞ or ∫.
_MARKS = re.compile("[\\s°ºŞ∞∫˚*^¤度分秒'\"`\xb4\u2018\u2019“”\u2032\u2033:_-]*")
_DOTTED = re.compile(r"(?<![\d.])(\d{1,3})\.(\d\d)\.(\d\d(?:[.,]\d+)?)(?![\d.])")
_PACKED = re.compile(r"(\d{2,3})(\d\d)(\d\d(?:[.,]\d+)?)")
_WKT = re.compile(r"(?:SRID=\d+;)?POINT\s*Z?\s*\(\s*(\S+)\s+([^\s)]+)[^)]*\)", re.I)
_NO_ANGLE = "this is neither a decimal number nor degrees, minutes and seconds"
_ROSE = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW"
_DEGREES = {point: f"{22.5 * place:g}" for place, point in enumerate(_ROSE.split())}
_WORD = re.compile(r"(n)orth[ -]?|(e)ast[ -]?|(s)outh[ -]?|(w)est[ -]?", re.I)
_SEPARATOR = re.compile(r"\s*[,;/|&+]\s*")


class Angle(NamedTuple):
    degrees: float  # Or whatever unit a bare number is in. O counts as east.
    side: str = ""  # N, S, E, W or O, if it was written.


def parse_angle(text: str, mark: str = "") -> Angle:
    """`mark` is the column's decimal mark, which matters only where the values are metres."""
    if not mark and _DECIMAL.fullmatch(text):
        return Angle(float(text.replace(",", ".")))
    try:
        return Angle(number(text, -MAX_COORDINATE, MAX_COORDINATE, mark))
    except ValueError:
        return _sexagesimal(narrow(text))


def split_position(text: str) -> tuple[str, str]:
    """The latitude and longitude of `50.1, 8.6` or of `POINT (8.6 50.1)`."""
    if match := _WKT.fullmatch(text):
        return match[2], match[1]
    inner = narrow(text).strip("()[] ")
    for separator in (
        r"\s*[;/|]\s*",
        r",\s+",
        r"(?<=[NS])\s+(?=\d)",
        r"\s+(?=[EW]\s*\d)",
        r"\s+",
        ",",
    ):
        if len(parts := re.split(separator, inner)) == 2:
            return parts[0], parts[1]
    raise ValueError("this is not a latitude and a longitude")


def _sexagesimal(text: str) -> Angle:
    text = _BARE_POINT.sub("", text)
    text = _SIDE_WORD.sub(lambda match: match.lastgroup or "", text)
    text = _DOTTED.sub(r"\1 \2 \3", _UNIT_LETTERS.sub(r"\1 \2 \3 ", text)).upper()
    sides = re.findall("[NSEWO]", text)
    parts = _NUMBER.findall(text)
    rest = re.sub("[NSEWO]", "", _NUMBER.sub("", text.removeprefix("+")))
    if len(sides) > 1 or not _MARKS.fullmatch(rest):
        raise ValueError(_NO_ANGLE)
    # A dash leads or stands between parts. Anywhere else it may or may not be a minus.
    if text.endswith("-") or (len(parts) == 1 and "-" in text[1:]):
        raise ValueError(_NO_ANGLE)
    if sides and len(parts) == 1 and (packed := _PACKED.fullmatch(parts[0])):
        parts = list(packed.groups())  # 500639N
    elif sides and len(parts) == 2 and re.fullmatch(r"\d{4}(?:[.,]\d+)?", parts[1]):
        parts = [parts[0], parts[1][:2], parts[1][2:]]  # 50N0639
    elif sides and len(parts) == 2 and re.fullmatch(r"\d{6}", rest := parts[1]):
        parts = [parts[0], rest[:2], f"{rest[2:4]}.{rest[4:]}"]  # 23S324510, as Anatel has it.
    values = [float(part.replace(",", ".")) for part in parts]
    if not 1 <= len(values) <= 3 or any(value % 1 for value in values[:-1]) or values[0] > 360:
        raise ValueError(_NO_ANGLE)
    # A last part of 60 is what rounding leaves of 59.99.
    if any(value >= 60 for value in values[1:-1]) or any(value > 60 for value in values[1:]):
        raise ValueError("minutes and seconds go up to 60")
    degrees = round(sum(value / 60**place for place, value in enumerate(values)), 7)
    side = "".join(sides)
    negative = text.startswith("-") or side in ("S", "W")
    return Angle(-degrees if negative else degrees, side)


def in_degrees(texts: Collection[str]) -> dict[str, str]:
    """For those values of a column that are points, or lists of them.

    Single letters need a sign that they are points: N may be "none", and S "sectored". An O
    beside points may be east, west or omni, so such a column is not read.
    """
    worded = {text for text in texts if text[:1].isalpha() and not is_nothing(text)}
    lists = {text: _SEPARATOR.split(_WORD.sub(r"\1\2\3\4", text).upper()) for text in worded}
    found = {text: own for text, own in lists.items() if _DEGREES.keys() >= set(own)}
    is_sure = any(len(text) > 1 for text in found) or len(found) > 2
    if not is_sure or any("O" in text.upper() and len(text) < 4 for text in worded):
        return {}
    return {text: ";".join(map(_DEGREES.__getitem__, own)) for text, own in found.items()}
