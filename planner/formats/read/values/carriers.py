"""The carrier of an LTE or NR cell, which a file gives as EARFCN, NR-ARFCN, GSCN or frequency."""

import re
from collections.abc import Callable, Collection
from functools import partial

from planner.domain import frequencies
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.numbers import number, reads_either_way
from planner.formats.read.values.parsers import UNKNOWN_CODES, parsed, parser_of
from planner.formats.read.values.titles import meanings
from planner.formats.read.values.words import NR

HIGHEST_EARFCN_IN_USE = 100_000  # NR-ARFCNs start above it, at 600 MHz.
LOWEST_GSCN = 1500  # In use, at 600 MHz.
HIGHEST_MHZ = 6000  # Of the bands below millimetre waves.
LOWEST_MILLIMETRE_MHZ = 24_250
CHANNEL_NUMBERS, GSCNS, FREQUENCIES = "channel numbers", "GSCNs", "frequencies"

_UNIT = re.compile(r"\s*[gmk]?hz", re.I)
_NUMBER_WITH_BAND = re.compile(r"(\d+)\s*\(.*\)")
_BAND_NUMBER = re.compile(r"(?:b|band)?([0-9]{1,2})")
# A cell of these may have an EARFCN of band 4, and those look like their frequencies in MHz.
_AROUND_BAND_4 = (10, 66)
_WIDEST_DUPLEX_MHZ = 400
_UPLINK_OFFSET = 18_000
_CHANNEL_TITLES = re.compile(r"arfcn|channel|频点|頻點|信道")
# Planners call a band by a round frequency, which is no carrier's.
_BAND_NAMES = {450, 600, 700, 800, 850, 900, 1500, 1800, 1900, 2100, 2300, 2500, 2600, 3500}


def is_no_carrier(text: str) -> bool:
    """EARFCN 0 is the very edge of band 1, where no carrier's centre can be."""
    return text.removesuffix(".0") in ("0", *UNKNOWN_CODES)


def carrier_value(text: str) -> float:
    """The number that a text gives, whatever its unit."""
    text = _UNIT.sub("", match[1] if (match := _NUMBER_WITH_BAND.fullmatch(text)) else text)
    if reads_either_way(text):  # No carrier's frequency in MHz needs three decimals.
        text = re.sub("[.,]", "", text)
    return number(text, 0, 1e11)


def names_only_bands(title: str, texts: Collection[str]) -> bool:
    """As 800 and 1800 do under "Frequency (MHz)"."""
    return _says_hertz(title, texts) and _values(texts) <= _BAND_NAMES


def unit_of(title: str, texts: Collection[str], technology: str) -> str:
    """What a column's values are. A whole number that may be an EARFCN or MHz goes by the title."""
    values = _values(texts)
    if _says_hertz(title, texts) or any(value % 1 for value in values):
        return FREQUENCIES
    low = [value for value in values if value < HIGHEST_EARFCN_IN_USE]
    if technology == NR:
        if not low or ("arfcn" in title_key(title) and "ssb" not in meanings(title)):
            return CHANNEL_NUMBERS
        are_gscns = "ssb" in meanings(title) or HIGHEST_MHZ < max(low) < LOWEST_MILLIMETRE_MHZ
        return GSCNS if are_gscns else FREQUENCIES
    if _CHANNEL_TITLES.search(title_key(title)) or values <= _BAND_NAMES:
        return CHANNEL_NUMBERS
    return FREQUENCIES if may_be_mhz(texts) else CHANNEL_NUMBERS


def may_be_mhz(texts: Collection[str]) -> bool:
    """Whether all lie in downlink bands of LTE, if they are frequencies."""
    return all(frequencies.earfcn_at(_khz(value)) is not None for value in _values(texts))


def carrier_parser(
    title: str, texts: Collection[str], unit: str, technology: str
) -> Callable[[str], int | None]:
    """It gives the EARFCN or NR-ARFCN."""
    parse = partial(_parse, unit, technology, "khz" in title.lower())
    may_mix = unit == FREQUENCIES and technology != NR and not _says_hertz(title, texts)
    if may_mix and _CHANNEL_TITLES.search(title_key(title)):
        earfcns = _earfcns_among_frequencies(texts)
        return lambda text: earfcns.get(carrier_value(text)) or parse(text)
    return parse


def _earfcns_among_frequencies(texts: Collection[str]) -> dict[float, int]:
    """A table of two vendors may have both. These fit no band as MHz, or are also there in MHz."""
    values = _values(texts)
    in_decimals = {_khz(value) for value in values if value % 1}
    return {
        value: int(value)
        for value in values
        if not value % 1
        and (khz := frequencies.khz_of_earfcn(int(value)))
        and (khz in in_decimals or frequencies.earfcn_at(_khz(value)) is None)
    }


def unit_in_band(text: str, band: str) -> str:
    """Whether a whole number lies in the band of this number as an EARFCN or as MHz, else ""."""
    number, value = _BAND_NUMBER.fullmatch(title_key(band)), parsed(carrier_value, text)
    raster = frequencies.LTE_BANDS.get(int(number[1])) if number else None
    if not number or not raster or not value:
        return ""
    if int(value) in raster.numbers or int(number[1]) in _AROUND_BAND_4:
        return CHANNEL_NUMBERS
    return "" if raster.number_nearest(_khz(value)) is None else FREQUENCIES


def unit_beside_uplink(downlink: str, uplink: str) -> str:
    """An uplink's EARFCN lies 18,000 or more above the downlink's, and its frequency close by."""
    down, up = (parsed(carrier_value, text) or 0 for text in (downlink, uplink))
    if up - down >= _UPLINK_OFFSET:
        return CHANNEL_NUMBERS
    is_close = 0 < abs(down - up) <= _WIDEST_DUPLEX_MHZ < min(down, up) < HIGHEST_MHZ
    return FREQUENCIES if is_close else ""


def fit_both_units(title: str, texts: Collection[str]) -> bool:
    """Whether all are whole numbers that could be EARFCNs as well as MHz, as 1815 could."""
    values = _values(texts)
    are_whole = bool(values) and not any(value % 1 or value > HIGHEST_MHZ for value in values)
    return are_whole and not _says_hertz(title, texts) and may_be_mhz(texts)


def _parse(unit: str, technology: str, in_khz: bool, text: str) -> int | None:
    if is_no_carrier(text):
        return None
    value = carrier_value(text)
    # Vendors' exports mix the two, where a value is too high to be a GSCN or a frequency in MHz.
    highest = HIGHEST_EARFCN_IN_USE if technology == NR else HIGHEST_MHZ
    may_be_number = not in_khz and not value % 1 and "hz" not in text.lower()
    highest_number = frequencies.NR_RASTERS[-1].numbers[-1] if technology == NR else 262_143
    if unit == CHANNEL_NUMBERS or (may_be_number and highest < value <= highest_number):
        return int(parser_of("arfcn")(f"{value:.0f}"))
    is_gscn = unit == GSCNS or (may_be_number and HIGHEST_MHZ < value < LOWEST_MILLIMETRE_MHZ)
    khz = frequencies.khz_of_gscn(int(value)) if is_gscn else _khz(value)
    if khz is None:
        raise ValueError("this is no GSCN")
    arfcn = frequencies.nr_arfcn_at(khz) if technology == NR else frequencies.earfcn_at(khz)
    if arfcn is None:
        raise ValueError(f"{khz / 1000:g} MHz is in no downlink band of {technology}")
    return arfcn


def _khz(frequency: float) -> int:
    """Its size tells whether it is in GHz, MHz, kHz or Hz."""
    while 0 < frequency < 100_000:
        frequency *= 1000
    return round(frequency / 1000 if frequency >= 1e8 else frequency)


def _says_hertz(title: str, texts: Collection[str]) -> bool:
    return "hz" in title.lower() or "赫" in title or any("hz" in text.lower() for text in texts)


def _values(texts: Collection[str]) -> set[float]:
    given = (parsed(carrier_value, text) for text in texts if not is_no_carrier(text))
    return {value for value in given if value is not None}
