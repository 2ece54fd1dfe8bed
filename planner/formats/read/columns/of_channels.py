"""Columns that no title explains, but that hold channels: see `lookalikes.py`."""

import re
from functools import partial
from itertools import count, pairwise, takewhile

from planner.formats.read.columns.by_values import (
    NEARLY_ALL,
    ask_about,
    lookalikes,
    on_one_site,
    parsed,
    read_as,
)
from planner.formats.read.log import ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.channel_lists import parse_channels, parse_megahertz
from planner.formats.read.values.joint_codes import part_of
from planner.formats.read.values.keys import title_key, words_of
from planner.formats.read.values.parsers import parser_of
from planner.formats.read.values.title_words import meanings
from planner.formats.read.values.words import parse_band
from planner.wording import some_of
from solver.radio.arfcns import ARFCNS, BANDS

Lists = list[tuple[int, ...] | None]

_CHANNEL_WORDS = "channel tch trx bcch"
_ALLOWED = f"{_CHANNEL_WORDS} list not number traffic hop"
_FREQUENCY = re.compile(r"arfcn|fre[qck]")
_DECIMAL_COMMA = re.compile(r"\d+(,\d+)?")


def find_bcch(table: Table, log: ReadLog) -> None:
    """For a table of cells, where no file has a BCCH or a list of channels."""
    if table.chosen & {"channels", "bcch"}:
        return
    for column in lookalikes(table, parse_megahertz, _ALLOWED):
        if len(set(table.samples(column)) - {"1900", "1800"}) > 1 or _names_channels(table, column):
            read_as(table, log, {column: "channels"})
            return
    for column in lookalikes(table, partial(parse_megahertz, uplink=True), f"{_ALLOWED} uplink"):
        if "uplink" in meanings(table.header[column]):
            read_as(table, log, {column: "channels"})
            return
    candidates = lookalikes(table, _gsm_channels, _ALLOWED)
    for column, lists in candidates.items():
        if _holds_lists(table, column, lists) and "tch" not in table.layout:
            if _agreement(table, [set(own or ()) for own in lists]) or _names_channels(
                table, column
            ):
                read_as(table, log, {column: "channels"})
            else:
                ask_about(table, log, "the cells' channels", {column: "channels"})
            return
    singles = [c for c, lists in candidates.items() if _could_be_bcchs(table, lists)]
    singles = [column for column in singles if "tch" not in meanings(table.header[column])]
    if named := [column for column in singles if _names_channels(table, column)]:
        read_as(table, log, {named[0]: "bcch"})
    elif singles and (
        table.has("tch", "bsic", "bcc") or _beyond_900(table, candidates[singles[0]])
    ):
        ask_about(table, log, "the cells' BCCHs", {singles[0]: "bcch"})
    elif plausible := [column for column in singles if on_one_site(table, candidates[column])]:
        title = table.header[plausible[0]]
        log.warn(
            f"{table.label}: '{title}' is not read, but may hold the BCCHs "
            f'(--column "bcch={title}").'
        )


def find_carrier(table: Table, options: ReadOptions, log: ReadLog) -> None:
    """For a table of PCIs without an EARFCN. Cells on different carriers cannot collide."""
    if "arfcn" in table.chosen:
        return
    filtered = {table.column_titled(title) for title, _ in options.where}
    for column in sorted({*table.unread(), *table.layout.get("band", ())} - filtered):
        title, texts = table.header[column], sorted(set(table.samples(column)))
        words = meanings(title)
        names_one = words & {"trx", "channel", "band"} or title_key(title) == "layer"
        if len(texts) < 2 or not names_one or words & {"foreign", "other", "uplink", "count"}:
            continue
        numbers = [float(text) for text in texts if text.isdecimal()]
        # Lower numbers may be bands or frequencies in MHz.
        are_arfcns = len(numbers) == len(texts) and (
            max(numbers) > 4000 and "hz" not in title.lower() and words <= {"trx", "channel"}
        )
        if are_arfcns:
            read_as(table, log, {column: "arfcn"})
        else:
            log.alert(
                f"{table.label}: no EARFCN is read, so all cells are taken to share one carrier, "
                f"but '{title}' differs ({some_of(texts)}). Add the EARFCNs, or plan one carrier "
                f'at a time (--where "{title}={texts[0]}").'
            )
        return


def find_traffic_channels(table: Table, log: ReadLog) -> None:
    """For a table with a plan. The count of TRXs tells whether a column completes it."""
    if "tch" in table.chosen or table.is_own("channels"):
        return
    columns = [
        part_of(name, table.header[column], table.first_values(column))
        for name in CHANNEL_FIELDS
        for column in table.layout.get(name, ())
    ]
    rows = zip(*columns, strict=True)
    known = [{c for text in row for c in parsed(_gsm_channels, text) or ()} for row in rows]
    if _agreement(table, known) and not table.has("hopping", "hsn"):
        return
    candidates = {
        column: lists
        for column, lists in lookalikes(table, _gsm_channels, f"{_ALLOWED} packet").items()
        if not (_lists_other_cells(table, lists, known) or _counts_packet_slots(table, column))
    }
    if completing := _completing(table, candidates, known):
        sure = any(
            _names_channels(table, c)
            or _holds_lists(table, c, candidates[c])
            or None in candidates[c]
            for c in completing
        )
        if sure:
            read_as(table, log, dict.fromkeys(completing, "tch"))
        else:
            ask_about(table, log, "traffic channels", dict.fromkeys(completing, "tch"))
        return
    hops = table.has("hopping", "hsn", "maios") and not table.has("ma", "ma_id")
    field = "ma" if hops and table.has("tch", "trx") else "tch"
    if field in table.layout or field in table.chosen:
        _warn_of_further_channels(table, candidates, known, log)
        return
    for column, lists in candidates.items():
        if _holds_lists(table, column, lists):
            if _names_channels(table, column) or meanings(table.header[column]) == {"trx"}:
                read_as(table, log, {column: field})
            else:
                what = "MA lists" if field == "ma" else "traffic channels"
                ask_about(table, log, what, {column: field})
            return
    if not table.has("trx", "ma") and (further := _further_carriers(table, candidates, known)):
        ask_about(table, log, "traffic channels", dict.fromkeys(further, "tch"))
    else:
        _warn_of_further_channels(table, candidates, known, log)


def _counts_packet_slots(table: Table, column: int) -> bool:
    """Such as "EDGE channels", if it has only small numbers."""
    words = words_of(title := table.header[column])
    may_count = "packet" in meanings(title) and not any(map(_FREQUENCY.match, words))
    return may_count and all(t.isdecimal() and float(t) <= 32 for t in table.samples(column))


def _warn_of_further_channels(
    table: Table, candidates: dict[int, Lists], known: list[set[int]], log: ReadLog
) -> None:
    """Without a count of TRXs, nothing else would show that carriers are missing."""
    for column, lists in candidates.items() if not table.has("trx", "ma") else ():
        title, pairs = table.header[column], zip(known, lists, strict=True)
        is_new = all(old.isdisjoint(new or ()) for old, new in pairs)
        if is_new and _names_channels(table, column) and "bcch" not in meanings(title):
            log.warn(
                f"{table.label}: '{title}' is not read, but may hold further channels of its "
                "cells. If so, add them to the other traffic channels."
            )


def _further_carriers(
    table: Table, candidates: dict[int, Lists], known: list[set[int]]
) -> list[int]:
    """A column for each carrier: they follow the BCCH's, and each has more gaps than the last."""
    last = max(column for name in CHANNEL_FIELDS for column in table.layout.get(name, ()))
    taken: list[int] = []
    filled = [bool(own) for own in known]
    for column in takewhile(candidates.__contains__, count(last + 1)):
        lists = candidates[column]
        grown = [[*old, *new] for old, new in zip(known, lists, strict=True) if new]
        fitting = sum(_keep_apart(own) and _of_one_band(own) for own in grown)
        has_gaps_filled = any(new and not before for new, before in zip(lists, filled, strict=True))
        if has_gaps_filled or fitting < NEARLY_ALL * len(grown) or len(set(lists)) < 2:
            break
        known = [old.union(new or ()) for old, new in zip(known, lists, strict=True)]
        filled = list(map(bool, lists))
        taken.append(column)
    while taken and None not in candidates[taken[-1]]:
        taken.pop()
    return taken if len(taken) > 1 else []


def _of_one_band(channels: list[int]) -> bool:
    return any(all(channel in band for channel in channels) for band in BANDS.values())


def find_bcch_marks(table: Table) -> None:
    """In a row for each carrier, a column may say BCCH or TCH."""
    names = table.samples(table.layout["cell"][0]) if table.has("cell") else []
    if table.has("is_bcch", "bcch") or "is_bcch" in table.chosen or len(set(names)) == len(names):
        return
    for column in table.unread():
        roles = [meanings(text) for text in set(table.samples(column))]
        if any("bcch" in own for own in roles) and all(own & {"bcch", "tch"} for own in roles):
            table.layout["is_bcch"] = [column]
            return


def leave_out_timeslots(table: Table, log: ReadLog) -> None:
    """In a capacity report, "TCH" counts timeslots: a few less than 8 for each TRX."""
    if len(table.layout.get("tch", ())) != 1 or "tch" in table.chosen:
        return
    texts = table.first_values(column := table.layout["tch"][0])
    both = [(text, n) for text, n in zip(texts, _counts(table), strict=False) if text and n]
    are_counts = sum(t.isdecimal() and max(1, 6 * n - 4) <= float(t) < 8 * n for t, n in both)
    if any(n != 2 for _, n in both) and are_counts >= NEARLY_ALL * len(both):
        log.warn(
            f"{table.label}: by the values, '{table.title('tch')}' counts timeslots, and is not "
            f'read. If it holds channels, say so (--column "tch={table.title("tch")}").'
        )
        table.ignored.update(table.layout.pop("tch"))
    elif not both and _is_beside_slot_counts(table):
        ask_about(table, log, "channels, and no counts of timeslots", {column: "tch"})


def _is_beside_slot_counts(table: Table) -> bool:
    """Bare "SDCCH" and "PDCH" count, so a bare "TCH" of one small number may count too."""
    others = [c for c in table.unread() if title_key(table.header[c]) in ("sdcch", "pdch")]
    texts = [text for c in (*others, *table.layout["tch"]) for text in table.samples(c)]
    is_bare = title_key(table.title("tch")) == "tch" and table.samples(table.layout["tch"][0])
    return bool(others and is_bare) and all(t.isdecimal() and float(t) < 128 for t in texts)


def _gsm_channels(text: str) -> tuple[int, ...]:
    channels = parsed(parse_channels, text) or parse_megahertz(text)
    if not ARFCNS.issuperset(channels) or len(set(channels)) < len(channels):
        raise ValueError("these are not the channels of a cell")
    return channels


def _names_channels(table: Table, column: int) -> bool:
    return not meanings(table.header[column]).isdisjoint(("channel", "tch", "bcch"))


def _keep_apart(channels: list[int]) -> bool:
    return all(high - low > 1 for low, high in pairwise(sorted(channels)))


def _holds_lists(table: Table, column: int, lists: Lists) -> bool:
    long = [list(own) for own in lists if own and len(own) > 1]
    if _names_channels(table, column):
        return bool(long)
    decimals = table.grid.separator != "," and all(
        map(_DECIMAL_COMMA.fullmatch, table.samples(column))
    )
    are_codes = all(max(own) < 8 for own in long)  # Such as the NCCs that are permitted.
    return not (are_codes or decimals) and 2 * sum(map(_keep_apart, long)) > len(long)


def _could_be_bcchs(table: Table, lists: Lists) -> bool:
    given = [own for own in lists if own]
    if any(len(own) > 1 for own in given) or len(set(given)) < min(max(len(given), 2), 3):
        return False
    if all(own[0] % 5 == 0 for own in given) and len(set(given)) > 2:
        return False
    sites = on_one_site(table, lists)
    return sum(_keep_apart([own[0] for own in site]) for site in sites) >= NEARLY_ALL * len(sites)


def _beyond_900(table: Table, lists: Lists) -> bool:
    """Small numbers fit the 900 MHz band by chance; those that fit another band do not."""
    if "band" not in table.layout:
        return False
    bands = [parsed(parse_band, text) for text in table.first_values(table.layout["band"][0])]
    fits = [
        own[0] in BANDS[band]
        for own, band in zip(lists, bands, strict=True)
        if own and band in ("GSM850", "DCS1800", "PCS1900")
    ]
    return bool(fits) and all(fits)


def _lists_other_cells(table: Table, lists: Lists, known: list[set[int]]) -> bool:
    """A BA list holds the neighbours' BCCHs, and a list of neighbours their CIs."""
    listed = {channel for own in lists for channel in own or ()}
    names = [
        text
        for name in ("cell", "ci")
        for c in table.layout.get(name, ())
        for text in table.samples(c)
    ]
    bcchs = set().union(*known) if table.layout.keys() & CHANNEL_FIELDS == {"bcch"} else set()
    identities = {int(name) for name in names if name.isdecimal() and len(name) < 6}
    short_of_count = "trx" in table.layout and not _agreement(table, known)
    if listed <= identities:
        return True
    # BCCHs and TCHs may share a spectrum, but no TCH is the BCCH of another sector.
    sites = on_one_site(table, list(zip(known, lists, strict=True)))
    meets = [
        any(bcch.intersection(own or ()) for bcch, _ in site)
        for site in sites
        for _, own in site
        if own
    ]
    return listed <= bcchs and not short_of_count and 2 * sum(meets) >= len(meets)


def _counts(table: Table) -> list[int | None]:
    texts = table.first_values(table.layout["trx"][0]) if "trx" in table.layout else []
    return [parsed(parser_of("trx"), text) for text in texts]


def _agreement(table: Table, channels: list[set[int]]) -> bool:
    """Whether the cells have as many channels as TRXs."""
    both = [(len(own), need) for own, need in zip(channels, _counts(table), strict=False) if own]
    return bool(both) and sum(have == need for have, need in both) >= 0.8 * len(both)


def _completing(table: Table, candidates: dict[int, Lists], known: list[set[int]]) -> list[int]:
    """The columns with which the cells have as many channels as TRXs, if there are such."""
    counts, taken = _counts(table), []
    by_promise = sorted(candidates, key=lambda column: not _names_channels(table, column))
    for column in by_promise if counts else ():
        more = [own.union(new or ()) for own, new in zip(known, candidates[column], strict=True)]
        grown = [(new, n) for old, new, n in zip(known, more, counts, strict=True) if new != old]
        fitting = sum(len(new) <= (n or 0) and _keep_apart(list(new)) for new, n in grown)
        varies = len(set(candidates[column])) > 1 or len(known) == 1
        if grown and varies and fitting >= 0.8 * len(grown):
            known = more
            taken.append(column)
    return sorted(taken) if _agreement(table, known) else []
