"""The carrier and the PRACH settings of LTE and NR cells."""

import re
from collections import defaultdict
from functools import partial

from planner.domain.cyclic_shifts import cyclic_shifts
from planner.formats.read.cells.repeats import Values
from planner.formats.read.columns.of_carriers import is_of_ssb, unit_shown_beside
from planner.formats.read.log import Answer
from planner.formats.read.tables.rows import Rows, decimal_mark
from planner.formats.read.values.carriers import (
    CHANNEL_NUMBERS,
    FREQUENCIES,
    carrier_parser,
    carrier_value,
    fit_both_units,
    unit_of,
)
from planner.formats.read.values.keys import title_key, without_brackets
from planner.formats.read.values.parsers import (
    parse_cyclic_shift,
    parse_radius,
    parsed,
    parser_of,
    root_range,
)
from planner.formats.read.values.prach import has_short_prach
from planner.formats.read.values.words import LTE, NR

FIELDS = ("arfcn", "cell_radius", "zero_correlation_zone")
# A cell reaches 100 km at most, so a larger radius of no stated unit is in metres.
FARTHEST_KM = 100

_UNITS = {"number": CHANNEL_NUMBERS, "mhz": FREQUENCIES}
_SHIFT_TITLES = ("ncs", "prachncs")
_IN_KM = re.compile(r"km|kilomet|公里|千米|км", re.I)
_IN_METRES = re.compile(r"(?<![^\W_])(?:m|м|met(?:er|re|ro)s?)\b|米", re.I)

Carriers = list[int | None]


def read_radio(rows: Rows, values: Values) -> None:
    table = rows.table
    if table.has("arfcn"):
        values["arfcn"] = read_carriers(rows)
    if table.has("cell_radius"):
        values["cell_radius"] = _read_radii(rows)
    if table.has("prach_root") and not table.has("prach_roots"):
        ranges = [root_range(text) for text in rows.texts("prach_root")]
        if any(ranges):
            values["prach_roots"] = [len(own) if own else None for own in ranges]
    if rows.technology == NR and table.has("prach_root") and not table.has("short_prach"):
        _read_sequences(rows, values)
    if table.has("zero_correlation_zone"):
        are_short = values.get("short_prach") or [None] * len(rows)
        values["zero_correlation_zone"] = _read_zones(rows, are_short)


def _read_sequences(rows: Rows, values: Values) -> None:
    columns = rows.markers.prach_indexes
    indexes = rows.columns[columns[0]] if columns else [""] * len(rows)
    short = list(map(has_short_prach, indexes, values.get("arfcn") or [None] * len(rows)))
    if any(short) and not rows.table.is_own("prach_root"):
        values["short_prach"] = short


def read_carriers(rows: Rows) -> Carriers:
    """As EARFCNs, or as the NR-ARFCNs of the SSB. None where the carrier is not known."""
    table = rows.table
    if table.is_own("arfcn") and all(not t or t.isdecimal() for t in set(rows.texts("arfcn"))):
        return rows.parse("arfcn", parser_of("arfcn"))
    ssbs: Carriers = [None] * len(rows)
    centres = list(ssbs)
    for at, column in enumerate(table.layout["arfcn"]):
        known = ssbs if is_of_ssb(table.header[column]) else centres
        read = _read_column(rows, at)
        known[:] = [new if old is None else old for old, new in zip(known, read, strict=True)]
    carriers = _by_equal_centres(ssbs, centres) if any(ssbs) else centres
    if 0 < (unknown := carriers.count(None)) < len(carriers):
        rows.log.warn("carriers_unknown", rows=unknown)
    return carriers


def _read_column(rows: Rows, at: int) -> Carriers:
    column = rows.table.layout["arfcn"][at]
    title, texts = rows.table.header[column], rows.columns[column]
    unit = unit_of(title, set(texts), rows.technology)
    if rows.technology == LTE and fit_both_units(title, set(texts)):
        unit = _UNITS.get(rows.options.earfcn) or _likelier_unit(rows, column, unit)
    if unit != CHANNEL_NUMBERS:
        rows.log.note("carriers_converted", title=title, unit=unit)
    return rows.parse("arfcn", carrier_parser(title, set(texts), unit, rows.technology), texts, at)


def _likelier_unit(rows: Rows, column: int, by_title: str) -> str:
    """ZTE gives MHz under "earfcnDl", and in TDD under "earfcn". Others give EARFCNs there."""
    table, title = rows.table, rows.table.header[column]
    if shown := unit_shown_beside(table, column):
        return shown
    if by_title == FREQUENCIES:
        return by_title
    is_like_ztes = title == "earfcn" and "userlabel" in map(title_key, table.header)
    if "earfcnDl" in title or is_like_ztes:
        value = next(text for text in rows.columns[column] if parsed(carrier_value, text))
        as_number = Answer("An EARFCN", {"earfcn": "number"})
        as_mhz = Answer("A frequency in MHz", {"earfcn": "mhz"})
        rows.log.ask("which_carrier_unit", as_number, as_mhz, title=title, value=value)
    elif title_key(title) == "earfcndl":
        rows.log.warn("carriers_may_be_mhz", title=title)
    return by_title


def _read_zones(rows: Rows, are_short: list[bool | None]) -> list[int | None]:
    """Under "Ncs", some files give the zone's index, and others its cyclic shift."""
    field, title = "zero_correlation_zone", rows.table.title("zero_correlation_zone")
    may_be_shifts = title_key(without_brackets(title)) in _SHIFT_TITLES or (
        field in rows.table.chosen and rows.options.ncs
    )
    if not may_be_shifts or rows.options.ncs == "index":
        return rows.parse(field, parser_of(field))
    numbers, is_lte = rows.parse(field, parse_cyclic_shift), rows.technology == LTE
    tables = [cyclic_shifts(is_short=bool(short), is_lte=is_lte) for short in are_short]
    given = [(n, shifts) for n, shifts in zip(numbers, tables, strict=True) if n is not None]
    # Most rows decide, so that one mistyped index is a faulty row and proves nothing.
    as_shifts = sum(number in shifts for number, shifts in given)
    as_indexes = sum(number < len(shifts) for number, shifts in given)
    if not rows.options.ncs and as_shifts <= as_indexes:
        if as_shifts == as_indexes and (value := max((n for n, _ in given), default=0)):
            index = Answer("The zone's index, from 0 to 15", {"ncs": "index"})
            shift = Answer("The cyclic shift", {"ncs": "shift"})
            rows.log.ask("which_ncs", index, shift, title=title, value=value)
        return rows.parse(field, parser_of(field))
    rows.log.note("shifts_converted", title=title)
    zones: list[int | None] = []
    for row, (number, shifts) in enumerate(zip(numbers, tables, strict=True)):
        zones.append(shifts.index(number) if number in shifts else None)
        if number is not None and number not in shifts:
            rows.fault(row, title, str(number), "no zero correlation zone has this cyclic shift")
    return zones


def _by_equal_centres(ssbs: Carriers, centres: Carriers) -> Carriers:
    """A cell without an SSB has that of the others with its centre, if they agree on one."""
    usual = defaultdict(set)
    for ssb, centre in zip(ssbs, centres, strict=True):
        if ssb is not None and centre is not None:
            usual[centre].add(ssb)
    agreed = {centre: own.pop() for centre, own in usual.items() if len(own) == 1}
    return [ssb or agreed.get(centre or -1) for ssb, centre in zip(ssbs, centres, strict=True)]


def _read_radii(rows: Rows) -> list[float | None]:
    """In km."""
    title = rows.table.title("cell_radius")
    in_km = rows.table.is_own("cell_radius") or bool(_IN_KM.search(title))
    in_metres = not in_km and bool(_IN_METRES.search(title))
    # In metres a radius is whole, so the mark in 1,500 groups thousands.
    mark = "" if in_metres else decimal_mark(rows, "cell_radius")
    texts = rows.texts("cell_radius")
    if in_metres:
        texts = [re.sub(r"(?<=\d)[.,](?=\d{3}$)", "", text) for text in texts]
    radii = rows.parse("cell_radius", partial(parse_radius, mark=mark), texts)
    if not in_km and not in_metres and not any(map(_IN_KM.search, set(texts))):
        in_metres = any(own and own > FARTHEST_KM for own in radii)
        rows.log.note("radius_unit", title=title, unit="metres" if in_metres else "km")
    if in_metres:
        pairs = zip(radii, texts, strict=True)
        radii = [own / 1000 if own and not _IN_KM.search(text) else own for own, text in pairs]
    for index, own in enumerate(radii):
        if own and own > 2 * FARTHEST_KM:
            rows.fault(index, title, texts[index], "no cell has a radius of so many km")
    return radii
