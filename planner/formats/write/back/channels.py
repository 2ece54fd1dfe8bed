"""A cell's channels in a table: as a list, in a column each, or in a row each."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from itertools import chain

from planner.domain.assignment import BASEBAND, SYNTHESISED, Assignment
from planner.domain.carriers import Carrier
from planner.formats.read.cells.channels import (
    are_frequencies,
    has_row_for_each_carrier,
    trx_columns,
)
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.numbers import is_nothing
from planner.formats.write.back.sheet import DOWNLINK, UPLINK, Lists, Place, Sheet, channels_at
from planner.formats.write.written import DoesNotFitError

Contents = dict[Place, list[int]]


class ChannelColumns:
    """Each new channel takes the place of an old one, wherever and however often that stands."""

    def __init__(self, table: Table, sheet: Sheet, on_air: set[int]) -> None:
        """`on_air` are the channels that the table was read to hold."""
        self.table, self.sheet = table, sheet
        self.lists: dict[int, Lists] = {}
        for columns in filter(None, map(table.layout.get, CHANNEL_FIELDS)):
            texts = [text for text in sheet.texts(columns[:1]) if not is_nothing(text)]
            link = DOWNLINK if are_frequencies(table.header[columns[0]], texts) else ""
            uplinks = channels_at(texts, UPLINK)
            if uplinks and on_air.issuperset(uplinks) and on_air.isdisjoint(_as_numbers(texts)):
                link = UPLINK
            self.lists |= dict.fromkeys(columns, sheet.lists(columns, link))

    def write(self, rows: Sequence[int], old: Assignment, new: Assignment) -> None:
        by_row = [self._contents(row, old) for row in rows]
        filled = [own for own in by_row if any(own.values())] or by_row[:1]
        # Rows that say the same, as for each antenna of a cell, each hold all of its channels.
        if self._is_by_carrier or len({str(list(own.values())) for own in filled}) > 1:
            filled = [{place: listed for own in by_row for place, listed in own.items()}]
        for contents in filled:
            written = [channel for listed in contents.values() for channel in listed]
            before, after = self._sequences(written, old, new)
            changed = self._substituted(contents, before, after)
            for place in (place for place in contents if changed[place] != contents[place]):
                self.lists[place.column].write(place, changed[place])

    def trx_rows(self, rows: Sequence[int], old: Assignment, new: Assignment) -> dict[int, Carrier]:
        """What the plan gives the TRX of each row. Empty unless each TRX has a row of its own."""
        if not self._is_by_carrier:
            return {}
        # A row may repeat the cell's BCCH before its own channel.
        named = {row: list(chain(*self._contents(row, old).values()))[-1:] for row in rows}
        unfixed = [row for row in rows if set(named[row]).isdisjoint(old.channels)]
        if old.hopping != SYNTHESISED:  # Then they are empty, and take the TRXs that are added.
            unfixed = [row for row in unfixed if not named[row]]
        found = {}
        for was, now in old.trx_pairs(new, (len(unfixed), 0)):
            if was and was.channel is not None:
                row = next((row for row in rows if named[row] == [was.channel]), None)
            else:
                row = unfixed.pop(0) if unfixed else None
            if row is not None and now:
                found[row] = now
        return found

    def _contents(self, row: int, old: Assignment) -> Contents:
        """A 0 pads the row, unless it is the first 0 of a cell that has the channel 0."""
        zeros, contents = int(0 in old.channels or 0 in old.ma), {}
        for column, lists in self.lists.items():
            listed = lists.read(Place(row, column))
            contents[Place(row, column)] = [c for c in listed if c or zeros]
            zeros = zeros and (0 not in listed or old.bcch == 0)
        return contents

    def _sequences(
        self, written: list[int], old: Assignment, new: Assignment
    ) -> tuple[list[int], list[int | None]]:
        """The channels that these columns hold, and those that they are to hold, in step.

        None stands for a TRX that is removed, so that no other moves up into its place.
        """
        fixed = [(was, now) for was, now in old.trx_pairs(new) if was and was.channel in written]
        before = [was.channel for was, _ in fixed if was.channel is not None]
        after = [now.channel if now else None for _, now in fixed]
        spare = [channel for channel in dict.fromkeys(written) if channel not in before]
        further = list(
            (Counter(new.channels) - Counter(c for c in after if c is not None)).elements()
        )
        has_list_column = self.table.has("ma", "ma_id")
        if new.hopping == SYNTHESISED:
            # Beside a column for the list, each hopping TRX may name a channel that is never used.
            if not has_list_column or (spare and sorted(spare) == sorted(old.ma)):
                further += sorted(new.ma)
            elif spare:
                stale = set(new.ma) != set(old.ma) or not set(spare).isdisjoint(new.channels)
                further += sorted(new.ma)[: len(spare)] if stale else spare
        elif new.hopping == BASEBAND and has_list_column and self._holds_only_bcch:
            return before + spare, list(new.channels[:1])
        after = [further.pop(0) if own is None and further else own for own in after]
        return before + spare, [*after, *further]

    def _substituted(
        self, contents: Contents, before: list[int], after: list[int | None]
    ) -> Contents:
        slots: dict[int, list[int]] = defaultdict(list)  # A list may have one channel twice.
        for slot, channel in enumerate(before):
            slots[channel].append(slot)
        extra, written = _given(after[len(before) :]), set()
        changed: Contents = {place: [] for place in contents}
        for place, listed in contents.items():
            for channel in listed:
                slot = next(
                    (own for own in slots[channel] if own not in written), slots[channel][0]
                )
                if slot in written and slot and extra:
                    changed[place].append(extra.pop(0))  # Two TRXs had one channel.
                else:
                    changed[place] += _given(after[slot : slot + 1])
                    written.add(slot)
        if extra and not before and self.table.has("bcch"):
            first, *others = changed
            changed[first] = [extra.pop(0)]
            if self._lists_repeat_bcch:
                changed[others[0]] = _given(after[:1])
        for channel in extra:
            changed[self._free_place(changed)].append(channel)
        return self._closed_up(changed)

    def _closed_up(self, contents: Contents) -> Contents:
        """In columns that number no TRXs, a 0 between two channels would read as the channel 0."""
        places = [place for place in contents if self.lists[place.column].filler == "0"]
        if trx_columns(self.table) or self._is_by_carrier:
            return contents
        filled = [contents[place] for place in places if contents[place]]
        filled += [[] for _ in places[len(filled) :]]
        return contents | dict(zip(places, filled, strict=True))

    def _free_place(self, contents: Contents) -> Place:
        bcch = self.table.layout.get("bcch", ())
        places = [place for place in contents if place.column not in bcch]
        free = [place for place in places if not contents[place]]
        # A list goes on, rather than starting anew in the next column.
        for place in (*filter(self._takes_lists, places), *free):
            return place
        if self._is_by_carrier:
            raise DoesNotFitError("the plan has more TRXs than the table has rows for")
        raise DoesNotFitError("the plan has more channels than the table has columns for")

    def _takes_lists(self, place: Place) -> bool:
        lists, title = self.lists[place.column], self.table.header[place.column]
        if lists.separator or self._is_by_carrier:
            return bool(lists.separator)
        return len(lists.columns) == 1 and not re.search(r"\d|^(arfcn|channel)$", title, re.I)

    @cached_property
    def _is_by_carrier(self) -> bool:
        names = self.sheet.texts(self.table.layout.get("cell", ()))
        return has_row_for_each_carrier(self.table) and max(names.values(), default=0) > 1

    @cached_property
    def _holds_only_bcch(self) -> bool:
        return len(self.lists) == 1 and self.table.has("bcch")

    @cached_property
    def _lists_repeat_bcch(self) -> bool:
        votes = 0
        for row in self.sheet.rows:
            bcch, *others = (lists.read(Place(row, c)) for c, lists in self.lists.items())
            if bcch and any(others):
                votes += 1 if any(bcch[0] in listed for listed in others) else -1
        return votes > 0


def _given(channels: Sequence[int | None]) -> list[int]:
    return [channel for channel in channels if channel is not None]


def _as_numbers(texts: Sequence[str]) -> set[int]:
    """The channel 885 looks like a frequency too."""
    return {int(text) for text in texts if text.isdecimal()}
