"""Detectors of the columns that give the carrier and the reach of LTE and NR cells."""

from collections.abc import Collection, Iterable

from planner.formats.read.columns.by_values import Context
from planner.formats.read.columns.evidence import (
    CONSULTED,
    Evidence,
    against,
    hint,
    looks_like,
    sure,
)
from planner.formats.read.tables.rows import Rows, may_give_carriers
from planner.formats.read.tables.table import Table
from planner.formats.read.values.carriers import (
    CHANNEL_NUMBERS,
    FREQUENCIES,
    carrier_value,
    is_no_carrier,
    names_only_bands,
    unit_beside_uplink,
    unit_in_band,
)
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parsed
from planner.formats.read.values.titles import meanings
from planner.formats.read.values.words import GSM, NR
from planner.formats.wording import message
from planner.messages import Level


def by_values(table: Table, context: Context) -> list[Evidence]:
    """Where no title gives the carrier for certain. Cells on different ones cannot collide."""
    if not table.is_of_pcis or "arfcn" in table.chosen:
        return []
    titled = [c for c, title in enumerate(table.header) if may_give_carriers(title)]
    read = (*table.layout.get("arfcn", ()), *table.layout.get("channels", ()))
    if any(map(table.samples, read)) or any(_are_numbers(table.samples(c)) for c in titled):
        return []
    filtered = {table.column_titled(title) for title, _ in context.options.where}
    hints: list[Evidence] = []
    for column in sorted({*table.unread(), *table.layout.get("band", ())} - filtered):
        title, texts = table.header[column], set(table.samples(column))
        words = meanings(title)
        names_one = words & {"trx", "channel", "band", "earfcn"} or title_key(title) == "layer"
        if not names_one or words & {"foreign", "other", "uplink", "count"} or not texts:
            continue
        if "band" not in words and _look_like_carriers(texts, "earfcn" in words):
            return looks_like("carriers", {column: "arfcn"}, is_clear=True)
        if len(texts) > 1 and not context.gives("arfcn"):
            hints = hints or _differing_carriers(table, column, texts)
    return hints


def _look_like_carriers(texts: set[str], says_so: bool) -> bool:
    """Small whole numbers may count carriers, or be their widths."""
    values = [parsed(carrier_value, text) or 0 for text in texts]
    return _are_numbers(texts) and (says_so or max(values) > 1000)


def radii(table: Table, context: Context) -> list[Evidence]:
    """A radius makes runs plan PRACH roots. Without any roots, it may only size a map's wedges."""
    has_roots = any(map(context.gives, ("prach_root", "prach_roots", "zero_correlation_zone")))
    if has_roots or table.is_own("cell_radius") or "cell_radius" in table.chosen:
        return []
    return against(table.layout, ["cell_radius"], "radius_without_roots")


def best_columns(rows: Rows) -> list[Evidence]:
    """The SSB's come first, and each further column fills the gaps of those before it."""
    table = rows.table
    if rows.technology == GSM or table.is_own("arfcn") or "arfcn" in table.chosen:
        return []
    read = table.layout.get("arfcn", ())
    texts = {c: _given(rows, c) for c in dict.fromkeys((*read, *rows.markers.carriers))}
    filled = [c for c in texts if texts[c] and (c in read or _are_numbers(texts[c]))]
    bands = [c for c in filled if names_only_bands(table.header[c], texts[c])]
    usable = [c for c in filled if c not in bands]
    ssbs = [c for c in usable if is_of_ssb(table.header[c])]
    others = [c for c in usable if c not in ssbs]
    others.sort(key=lambda column: "earfcn" not in meanings(table.header[column]))
    columns = _filling_gaps(rows, ssbs + others if rows.technology == NR else others)
    found = sure(columns, "arfcn", "gives_carrier")
    if found and columns != list(read):
        return found
    if bands and not found:
        found = against(table.layout, ["arfcn"], "names_bands")
        if len(texts[bands[0]]) > 1:
            found += _differing_carriers(table, bands[0], texts[bands[0]])
        return found
    return [] if found or table.is_of_pcis else _differing_bands(rows)


def _differing_bands(rows: Rows) -> list[Evidence]:
    """For a table in which only the rows showed the technology, too late for `by_values`."""
    for column in rows.columns:
        if "band" in meanings(rows.table.header[column]) and len(texts := _given(rows, column)) > 1:
            return _differing_carriers(rows.table, column, texts)
    return []


def unit_shown_beside(table: Table, column: int) -> str:
    """Whether a column of bands or uplinks shows whole numbers to be EARFCNs or MHz, else ""."""
    rows = [(at, text) for at, text in enumerate(table.first_values(column)) if text]
    shown = set()
    for other, title in enumerate(table.header):
        words, beside = meanings(title), table.first_values(other)
        if "band" in words:
            shown |= {unit_in_band(text, beside[at]) for at, text in rows}
        if {"uplink", "earfcn"} <= words:
            shown |= {unit_beside_uplink(text, beside[at]) for at, text in rows}
    return next((unit for unit in (FREQUENCIES, CHANNEL_NUMBERS) if unit in shown), "")


def shared_codes(rows: Rows) -> list[Evidence]:
    """A table of all technologies may have one column for "BCCH/PSC/PCI"."""
    table = rows.table
    if rows.technology == GSM or table.has("pci") or "pci" in table.chosen:
        return []
    return sure(rows.markers.pcis[:1], "pci", "title_words")


def prach_indexes(rows: Rows) -> list[Evidence]:
    """In NR, the PRACH configuration tells the length of the sequence."""
    table = rows.table
    tells = rows.technology == NR and table.has("prach_root") and not table.has("short_prach")
    return sure(rows.markers.prach_indexes[:1] if tells else (), CONSULTED, "title_words")


def _differing_carriers(table: Table, column: int, texts: Iterable[str]) -> list[Evidence]:
    values = {"file": table.label, "title": table.header[column], "texts": sorted(texts)}
    return hint(column, "arfcn", message("carriers_differ", Level.ALERT, **values))


def is_of_ssb(title: str) -> bool:
    return "ssb" in meanings(title)


def _filling_gaps(rows: Rows, columns: list[int]) -> list[int]:
    gaps, taken = set(range(len(rows))), []
    for column in columns:
        given, texts = _given(rows, column), rows.columns[column]
        if filled := {index for index in gaps if texts[index] in given}:
            gaps -= filled
            taken.append(column)
    return taken


def _given(rows: Rows, column: int) -> set[str]:
    return {t for t in set(rows.columns[column]) if not is_nothing(t) and not is_no_carrier(t)}


def _are_numbers(texts: Collection[str]) -> bool:
    """Small ones count a site's carriers, or are its bands."""
    given = [text for text in texts if not is_no_carrier(text)]
    return bool(given) and all((parsed(carrier_value, text) or 0) >= 25 for text in given)
