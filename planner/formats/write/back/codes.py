"""A cell's BSIC, PCI and hopping in a table, as that table spells them."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import product

from planner.domain.assignment import BASEBAND, NO_HOPPING, SYNTHESISED, Assignment
from planner.domain.carriers import Carrier
from planner.formats.read.cells.bsic import APART, NUMBER
from planner.formats.read.cells.facts import Origin
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.words import HOPS, parse_hopping
from planner.formats.write.back.ma_lists import write_list
from planner.formats.write.back.sheet import Lists, Place, Sheet

# The words of one vendor, for a mode that the table does not show yet.
_VOCABULARIES = (
    (NO_HOPPING, BASEBAND, SYNTHESISED),
    ("0", "1", "2"),
    ("NO_FH", "BaseBand_FH", "RF_FH"),
    ("OFF", "ON", "ON"),
    ("NH", "BBH", "SFH"),
    ("Non Hopping", "Base Band Hopping", "Synthesized Hopping"),
)


class CodeColumns:
    def __init__(self, origin: Origin, sheet: Sheet) -> None:
        self.layout, self.spelling, self.sheet = origin.table.layout, origin.bsic, sheet
        self._set_aside = origin.set_aside
        self._ma, self._maios = (sheet.lists(self.layout.get(f, ())) for f in ("ma", "maios"))

    def write(
        self, rows: Sequence[int], old: Assignment, new: Assignment, trxs: Mapping[int, Carrier]
    ) -> None:
        """`trxs` is by row, where each TRX has one of its own."""
        for field in ("ncc", "bcc"):
            if (value := getattr(new, field)) not in (None, getattr(old, field)):
                self._set(rows, field, value)
        if new.pci is not None and new.pci != old.pci:
            self._write_pci(rows, new.pci)
        if new.ncc is not None and new.bcc is not None and (old.ncc, old.bcc) != (new.ncc, new.bcc):
            for place in self._places(rows, "bsic"):
                self.sheet.replace(place, self._bsic(new.ncc, new.bcc))
        if old.carriers != new.carriers and old.channels:
            for place in self._places(rows, "trx"):
                if self.sheet.text(place) == str(old.carriers):
                    self.sheet.set(place, new.carriers)
        if new.trx_ids != old.trx_ids and old.has_trx_ids:
            self._set(rows, "trx_ids", " ".join(map(str, new.trx_ids)))
        self._write_mode(rows, old, new, trxs)
        self._write_hopping(rows, old, new, trxs)

    def _write_pci(self, rows: Sequence[int], pci: int) -> None:
        """Ericsson gives a PCI as its group of three, and its place in that group."""
        if len(columns := self.layout.get("pci", ())) != 2:
            self._set(rows, "pci", pci)
            return
        for row, (column, part) in product(rows, zip(columns, divmod(pci, 3), strict=True)):
            self.sheet.set(Place(row, column), part)

    def _write_mode(
        self, rows: Sequence[int], old: Assignment, new: Assignment, trxs: Mapping[int, Carrier]
    ) -> None:
        places = self._places(rows, "hopping")
        modes = {place: self._mode(self.sheet.text(place)) for place in places}
        mode = new.hopping or NO_HOPPING
        if _hops_in_part(trxs) or (trxs and mode != NO_HOPPING and len(set(modes.values())) > 1):
            for place in (Place(row, c) for row in trxs for c in self.layout.get("hopping", ())):
                trx, today = trxs[place.row], modes.get(place, NO_HOPPING)
                today = old.hopping if today == HOPS else today
                if not trx.is_bcch and today != (trx.hopping or NO_HOPPING):
                    self.sheet.replace(place, self._words[trx.hopping or NO_HOPPING])
            places = [own for own in places if own.row in trxs and trxs[own.row].is_bcch]
            places = [own for own in places if modes[own] != NO_HOPPING]
        if mode != (old.hopping or NO_HOPPING):
            for place in [own for own in places if modes[own] != NO_HOPPING] or places:
                self.sheet.replace(place, self._words[mode])

    def _write_hopping(
        self, rows: Sequence[int], old: Assignment, new: Assignment, trxs: Mapping[int, Carrier]
    ) -> None:
        if not {old.hopping, new.hopping} - {"", NO_HOPPING}:
            return
        if new.hsn != old.hsn:
            hopping = [row for row, trx in trxs.items() if trx.hopping]
            is_first = old.hsn is None and _hops_in_part(trxs)
            self._set(hopping if is_first else rows, "hsn", "" if new.hsn is None else new.hsn)
        if sorted(new.ma) != sorted(old.ma):
            self._write_list(self._ma, rows, sorted(new.ma))
        if self._has_maio_for_each_row(rows, old, trxs):
            self._write_maios_by_row(rows, old, new, trxs)
        elif new.maios != old.maios:
            self._write_maios(rows, old, new)

    def _has_maio_for_each_row(
        self, rows: Sequence[int], old: Assignment, trxs: Mapping[int, Carrier]
    ) -> bool:
        """Not so where each row repeats the cell's offset, or all of its MAIOs."""
        if not trxs or len(self._maios.columns) != 1 or "maio_step" in self.layout:
            return False
        texts = {self.sheet.text(Place(row, self._maios.columns[0])) for row in rows}
        return len(texts) > 1 or not old.maios

    def _write_maios_by_row(
        self, rows: Sequence[int], old: Assignment, new: Assignment, trxs: Mapping[int, Carrier]
    ) -> None:
        if all(was and now and was.maio == now.maio for was, now in old.trx_pairs(new)):
            return
        for row in rows:
            place, trx = Place(row, self._maios.columns[0]), trxs.get(row)
            if trx and trx.maio is not None:
                self.sheet.set(place, trx.maio)
            elif not (trx and trx.is_bcch) and self._maios.read(place):
                self._maios.write(place, [])

    def _write_maios(self, rows: Sequence[int], old: Assignment, new: Assignment) -> None:
        maios, places = new.maios, self._places(rows, "maios")
        if "maio_step" in self.layout:
            if maios[1:]:
                self._set(rows, "maio_step", (maios[1] - maios[0]) % len(new.ma))
            self._write_list(self._maios, rows, maios[:1])
        elif len(self._maios.columns) == 1 < len({self.sheet.text(place) for place in places}):
            for place, maio in zip(places[-len(maios) :], maios, strict=False):  # A row each.
                self.sheet.set(place, maio)
        elif len(places) == 1 == len(self._maios.read(places[0])) < len(old.maios):
            self._write_list(self._maios, rows, maios[:1])  # Only the first is written.
        else:
            self._write_list(self._maios, rows, maios)

    def _write_list(self, lists: Lists, rows: Sequence[int], numbers: Sequence[int]) -> None:
        filled = [row for row in rows if any(lists.read(Place(row, c)) for c in lists.columns)]
        for row in filled or rows if lists.columns else ():
            columns = [own for own in lists.columns if (row, own) not in self._set_aside]
            write_list(self.sheet, columns, [row], numbers)

    def _places(self, rows: Sequence[int], field: str) -> list[Place]:
        """Those that have a value. If none has, the field's first column in each row."""
        columns = self.layout.get(field, ())
        places = [Place(row, column) for row in rows for column in columns]
        places = [place for place in places if place not in self._set_aside]
        filled = [place for place in places if not is_nothing(self.sheet.text(place))]
        return filled or [place for place in places if place.column == columns[0]]

    def _set(self, rows: Sequence[int], field: str, value: object) -> None:
        for place in self._places(rows, field):
            self.sheet.set(place, value)

    def _bsic(self, ncc: int, bcc: int) -> str:
        if self.spelling == NUMBER:
            return str(8 * ncc + bcc)
        if self.spelling == APART:
            digits = iter((ncc, bcc))
            return re.sub(r"\d", lambda _: str(next(digits)), self._bsic_texts[0], count=2)
        return str(10 * ncc + bcc) if self._drops_zero else f"{ncc}{bcc}"

    @cached_property
    def _bsic_texts(self) -> list[str]:
        texts = self.sheet.texts(self.layout["bsic"])
        return [text for text, _ in texts.most_common() if not is_nothing(text)]

    @cached_property
    def _drops_zero(self) -> bool:
        return any(len(text) == 1 for text in self._bsic_texts)

    @staticmethod
    def _mode(text: str) -> str:
        with suppress(ValueError):
            return parse_hopping(text)
        return NO_HOPPING

    @cached_property
    def _words(self) -> dict[str, str]:
        """For each mode the table's most common word, or else one that goes with its others."""
        texts = self.sheet.texts(self.layout["hopping"])
        used = [
            text
            for text, _ in reversed(texts.most_common())
            if not is_nothing(text) or text.lower() == "none"
        ]
        keys = {text.casefold() for text in used}
        usual = max(_VOCABULARIES, key=lambda own: len(keys & set(map(str.casefold, own))))
        shown = {self._mode(text): text for text in used}
        if HOPS in shown and not shown[HOPS].isdigit():
            usual = (usual[0], shown[HOPS], shown[HOPS])
        modes = (NO_HOPPING, BASEBAND, SYNTHESISED)
        return {mode: shown.get(mode, word) for mode, word in zip(modes, usual, strict=True)}


def _hops_in_part(trxs: Mapping[int, Carrier]) -> bool:
    """Whether some TCHs hop and others stay fixed, so that each row needs its own mode."""
    return len({trx.hopping for trx in trxs.values() if not trx.is_bcch}) > 1
