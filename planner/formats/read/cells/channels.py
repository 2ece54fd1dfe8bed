"""A table's current plan: one list, BCCH and TCH, or a column for each carrier."""

import re
from functools import partial
from itertools import chain

from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.channel_lists import (
    has_dashed_list,
    parse_channels,
    parse_megahertz,
)
from planner.formats.read.values.keys import title_key, without_brackets
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parsed, parser_of, part_of
from planner.formats.read.values.titles import meanings
from planner.formats.read.values.words import ANY_900, parse_band
from solver.radio.arfcns import ARFCNS

Channels = tuple[int, ...]
ChannelColumns = dict[tuple[str, int], list[Channels]]  # By field, and place among its columns.

_ONE_CHANNEL = ("arfcn", "channel", "frequency", "freq", "initialfrequency", "频点")
_OF_ONE_TRX = re.compile(r"(?:freq|frequency|arfcn)?trx[a-z]*(\d{1,3})[a-z]*")
_IN_MEGAHERTZ = re.compile(r"\d{3,4}[.,][2468]0*(?!\d)|\d{6,10}$|.*mhz", re.I)


def has_row_for_each_carrier(table: Table) -> bool:
    """Whether rows that repeat a cell's name would be its carriers."""
    if not table.has(*CHANNEL_FIELDS) or table.has_pairs:
        return False
    if table.has("carrier", "is_bcch"):
        return True
    title = without_brackets(table.title("channels")) if table.has("channels") else ""
    if title and _are_all_frequencies(table):  # As in a regulator's list of licences.
        return True
    return title_key(title) in _ONE_CHANNEL and (not table.has_positions or table.has("trx"))


def trx_columns(table: Table) -> dict[int, int]:
    """The number of each column that its title gives to one TRX, such as TRX2."""
    columns = table.layout.get("tch", ())
    titles = {column: title_key(without_brackets(table.header[column])) for column in columns}
    found = {column: _OF_ONE_TRX.fullmatch(title) for column, title in titles.items()}
    numbers = {column: int(match[1]) for column, match in found.items() if match}
    return numbers if len(set(numbers.values())) == len(columns) else {}


def bcch_marks(rows: Rows) -> list[bool | None]:
    """Whether each row is marked as the BCCH's. Nokia gives the type of its first timeslot."""
    if rows.table.has("is_bcch") and title_key(rows.table.title("is_bcch")) == "channel0type":
        return rows.parse("is_bcch", lambda text: text in ("4", "7") or "BCC" in text.upper())
    return rows.values("is_bcch", parser_of("is_bcch"))


def read_channel_columns(rows: Rows) -> ChannelColumns:
    layout = rows.table.layout
    places = [(f, at) for f in CHANNEL_FIELDS for at in range(len(layout.get(f, ())))]
    return {(field, at): _read_column(rows, field, at) for field, at in places}


def read_channels(
    rows: Rows, by_place: ChannelColumns, bands: list[str | None]
) -> list[Channels | None]:
    """Each row's channels, BCCH first. A TCH list may repeat the BCCH."""
    places, columns = list(by_place), list(by_place.values())
    if places == [("channels", 0)] and title_key(rows.table.title("channels")) == "channels":
        return [channels or None for channels in columns[0]]  # Our own column: as it is written.
    lists = [tuple(chain.from_iterable(parts)) for parts in zip(*columns, strict=True)]
    # A 0 that was written as 935.0 MHz pads nothing.
    if any(0 in channels for channels in lists) and not _are_all_frequencies(rows.table):
        lists = _without_padding(rows, lists, bands, gaps=not all(map(all, columns)))
    return [tuple(dict.fromkeys(channels)) or None for channels in lists]


def _are_all_frequencies(table: Table) -> bool:
    columns = (column for field in CHANNEL_FIELDS for column in table.layout.get(field, ()))
    return all(are_frequencies(table.header[c], table.samples(c)) for c in columns)


def _read_column(rows: Rows, field: str, at: int) -> list[Channels]:
    column = rows.table.layout[field][at]
    title = rows.table.header[column]
    texts = part_of(field, title, rows.columns[column])
    distinct = [text for text in set(texts) if not is_nothing(text)]
    parser = partial(parse_channels, dashes_separate=any(map(has_dashed_list, distinct)))
    if _are_uplinks(rows, title, distinct):
        rows.log.note("uplink_frequencies", title=title)
        values = rows.parse(field, partial(parse_megahertz, uplink=True), texts, at)
    elif are_frequencies(title, distinct):
        rows.log.note("downlink_frequencies", title=title)
        values = rows.parse(field, parse_megahertz, texts, at)
    elif field == "bcch":
        values = rows.parse(field, _one_channel, texts, at)
    else:
        values = rows.parse(field, parser, texts, at)
    return [channels or () for channels in values]


def _are_uplinks(rows: Rows, title: str, texts: list[str]) -> bool:
    """From 880 to 894 MHz, the uplink of GSM 900 is also the downlink of GSM 850."""
    sample = _some(texts)
    says_so = "uplink" in meanings(title)
    if not (says_so or any(map(_IN_MEGAHERTZ.match, sample))):
        return False
    if not all(parsed(partial(parse_megahertz, uplink=True), text) for text in sample):
        return False
    downlinks = [parsed(parse_megahertz, text) for text in sample]
    bands = set(rows.texts("band")) if rows.table.has("band") else set()
    is_900 = {parsed(parse_band, text) for text in bands} in ({ANY_900}, {"E-GSM900"}, {"P-GSM900"})
    return bool(sample) and (says_so or is_900 or 2 * downlinks.count(None) > len(sample))


def _some(texts: list[str]) -> list[str]:
    """Enough to judge a column by, whatever their order."""
    return sorted(texts)[:: len(texts) // 1000 + 1]


def _one_channel(text: str) -> Channels:
    if len(channels := parse_channels(re.sub(r",0+$", "", text))) > 1:
        raise ValueError("a cell has one BCCH")
    return channels


def are_frequencies(title: str, texts: list[str]) -> bool:
    """A title may name the band in MHz, over a column of channels."""
    texts = _some(texts)
    frequencies = [text for text in texts if parsed(parse_megahertz, text)]
    if re.search(r"(?<![\d ])\s*[mk]hz|^[mk]hz|\D [mk]hz", title.lower()):
        return bool(frequencies) or not any(parsed(parse_channels, text) for text in texts)
    whole = {int(text) for text in frequencies if text.isdecimal()}
    evident = any(map(_IN_MEGAHERTZ.match, frequencies)) or (
        len(frequencies) == len(texts) and title != "channels" and not whole <= ARFCNS
    )
    return evident and 2 * len(frequencies) >= len(texts)


def _without_padding(
    rows: Rows, lists: list[Channels], bands: list[str | None], gaps: bool
) -> list[Channels]:
    """0 is a channel of E-GSM, but many exports also fill unused places with it."""

    def has_no_zero(channels: Channels, band: str | None) -> bool:
        if band in ("P-GSM900", "GSM850", "DCS1800", "PCS1900"):
            return True
        return any(channels) and all(128 <= channel <= 885 for channel in channels if channel)

    foreign = [0 in own and has_no_zero(own, band) for own, band in zip(lists, bands, strict=True)]
    repeated = any(own[-2:] == (0, 0) and (any(own) or len(own) > 2) for own in lists)
    extended = any(955 <= channel <= 1023 for own in lists for channel in own)
    pads = any(foreign) or repeated or not (gaps or extended or max(map(len, lists)) == 1)
    if rows.options.zero:
        pads = rows.options.zero == "unused"
    cleaned, has_trx_columns = [], bool(trx_columns(rows.table))
    for own, is_foreign in zip(lists, foreign, strict=True):
        if is_foreign:
            own = tuple(channel for channel in own if channel)
        while pads and own[-1:] == (0,):
            own = own[:-1]
        if pads and has_trx_columns:  # Any of a cell's TRXs may be missing, not only the last.
            own = own[:1] + tuple(channel for channel in own[1:] if channel)
        cleaned.append(own)
    if dropped := sum(len(new) < len(old) for new, old in zip(cleaned, lists, strict=True)):
        is_certain = dropped == sum(foreign)
        rows.log.note("zero_outside_band" if is_certain else "zero_is_unused", rows=dropped)
    if (kept := sum(0 in own for own in cleaned)) and not rows.options.zero:
        rows.log.note("zero_is_channel", rows=kept)
    return cleaned
