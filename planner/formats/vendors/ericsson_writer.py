"""A plan in an Ericsson CNA table, whose channels stand in channel groups."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest

from planner.domain.assignment import NO_HOPPING, SYNTHESISED, UNASSIGNED, Assignment
from planner.formats.vendors.configuration import HIGHEST_ARFCN, ConfiguredCell, Trx
from planner.formats.vendors.ericsson_reader import CnaRow, Columns
from planner.formats.vendors.retuning import Retune
from planner.formats.write.back.sheet import Place, Sheet
from planner.formats.write.back.tables import value_of
from planner.formats.write.written import DoesNotFitError


def write_cna(retune: Retune, sheet: Sheet) -> None:
    old, new = retune.old, retune.new
    groups: dict[tuple[int, int], list[tuple[Trx, Trx]]] = defaultdict(list)
    for before, after in retune.trxs()[1:]:
        groups[before.key[0].number, id(before.key[1])].append((before, after))
    for row in retune.cell.origin:
        own = row.layout.cell
        digits = None if None in (new.ncc, new.bcc) else f"{new.ncc}{new.bcc}"
        for title, value in {
            "bcchno": new.bcch,
            "ncc": new.ncc,
            "bcc": new.bcc,
            "bsic": digits,
        }.items():
            _set(sheet, row, own, title, value)
        everywhere: list[int] = []
        for group in row.layout.groups:
            everywhere += _write_group(sheet, row, group, groups[row.number, id(group)], retune)
        if row.wholes(own, "dchno", HIGHEST_ARFCN) and (old.channels, old.ma) != (
            new.channels,
            new.ma,
        ):
            _set_list(sheet, row, own, "dchno", everywhere)


def verify_cna(retune: Retune, copy: ConfiguredCell | None, missing: dict[str, list[str]]) -> None:
    """`copy` is the cell as it was read again. `missing` gets it for codes with no column."""
    got, wanted = copy.assignment() if copy else UNASSIGNED, retune.new
    if _on_air(got) != _on_air(wanted):
        raise DoesNotFitError("the channel groups cannot express the new channels or their hopping")
    codes = ("ncc", "bcc", "hsn", *["maios"] * (wanted.hopping == SYNTHESISED))
    for code in codes:
        if value_of(wanted, code) not in (None, value_of(got, code)):
            missing[code].append(retune.cell.name)


def _on_air(own: Assignment) -> tuple[int | None, int, set[int], bool]:
    """A table cannot tell baseband hopping from a list with a TRX for each channel."""
    return own.bcch, own.carriers, {*own.channels, *own.ma}, bool(own.ma)


def _write_group(
    sheet: Sheet, row: CnaRow, group: Columns, pairs: Sequence[tuple[Trx, Trx]], retune: Retune
) -> list[int]:
    """Gives the channels that the group has then."""
    listed = row.wholes(group, "dchno", HIGHEST_ARFCN)
    moves = {retune.old.bcch: retune.new.bcch} | {old.channel: new.channel for old, new in pairs}
    channels = [moves.get(channel, channel) or 0 for channel in listed]
    if pairs:
        old, new = pairs[0]
        if len({after.hopping for _, after in pairs}) > 1:
            raise DoesNotFitError("only some TRXs of a channel group hop, and it has one mode")
        if SYNTHESISED in (old.hopping, new.hopping):
            bcch = list(retune.new.channels[:1]) * (retune.old.bcch in listed)
            if bcch and new.hopping != old.hopping == NO_HOPPING:
                raise DoesNotFitError("TRXs that are to hop over a list share the BCCH's group")
            fixed = [after.channel or 0 for _, after in pairs]
            channels = bcch + (list(new.ma) if new.hopping == SYNTHESISED else fixed)
            channels = listed if sorted(channels) == sorted(listed) else channels
        # A plan has one mode for a cell, so it cannot see another in a second group.
        if retune.old.hopping != retune.new.hopping or old.hopping == new.hopping != NO_HOPPING:
            _write_hopping(sheet, row, group, [after for _, after in pairs], retune)
    if channels != listed:
        _set_list(sheet, row, group, "dchno", channels)
    return channels


def _write_hopping(
    sheet: Sheet, row: CnaRow, group: Columns, trxs: Sequence[Trx], retune: Retune
) -> None:
    old, new, first = retune.old, retune.new, trxs[0]
    if old.hopping != new.hopping:
        _set(sheet, row, group, "hop", "OFF" if first.hopping == NO_HOPPING else "ON")
        for title in ("hoptype", "fhop"):
            if row.text(group, title).upper() in ("BB", "SY") and first.hopping != NO_HOPPING:
                _set(sheet, row, group, title, "SY" if first.hopping == SYNTHESISED else "BB")
    if first.hopping != NO_HOPPING:
        if (old.hsn, old.hopping) != (new.hsn, new.hopping):
            _set(sheet, row, group, "hsn", first.hsn)
        # The BSC's default MAIOs depend on the length of the list.
        if (old.maios, len(old.ma)) != (new.maios, len(new.ma)) and "maio" in group:
            _set_list(sheet, row, group, "maio", [trx.maio or 0 for trx in trxs])


def _set(sheet: Sheet, row: CnaRow, columns: Columns, title: str, value: object) -> None:
    for column in columns.get(title, ()) if value is not None else ():
        sheet.set(Place(row.number, column), value)


def _set_list(sheet: Sheet, row: CnaRow, columns: Columns, title: str, numbers: list[int]) -> None:
    places = [Place(row.number, column) for column in columns[title]]
    if len(places) == 1:
        sheet.lists(columns[title]).write(places[0], numbers)
    elif len(numbers) > len(places):
        raise DoesNotFitError(f"a channel group needs more columns '{title}' than the table has")
    else:
        filler = "NULL" if "NULL" in sheet.rows[row.number] else ""
        for place, number in zip_longest(places, numbers):
            if number is not None or place.column in row.values:
                sheet.replace(place, filler if number is None else str(number))
