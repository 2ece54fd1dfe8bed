"""The cell that a report means. Phones know a neighbour only by BCCH and BSIC, or by its PCI."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from planner.domain.cell import EXTERNAL, OFF, Cell
from planner.formats.read.cells.bsic import DIGITS, NUMBER
from planner.formats.read.cells.places import Places
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.parsers import Parser, parser_of, part_of

# BCCH, NCC and BCC; or carrier and PCI. None is any, and a row that lacks its code has ().
Code = tuple[int | None, ...]

# A phone is within 35 km of each of the two cells. Where sites are farther apart than that, a
# cell may be an extended one. LTE's cells reach no farther than those of GSM.
RADIUS_KM, EXTENDED_RADIUS_KM = 35, 120

_BASES = {DIGITS: 10, NUMBER: 8}


def reported_cells(
    rows: Rows, serving: Sequence[str], cells: Mapping[str, Cell], neighbours: Container[Any]
) -> tuple[list[str], list[Code]]:
    """For each row the nearest cell with its code, or "", and that code."""
    finder = _Finder(cells, neighbours, rows.table.has("neighbour_pci"))
    codes = _pcis(rows, serving, finder) if finder.by_pci else _bsics(rows, finder)
    reports = list(zip(serving, codes, strict=True))
    if rows.table.has("interferer", "neighbour") and finder.are_own_codes(set(reports)):
        return [""] * len(rows), [()] * len(rows)
    meant = {report: finder.nearest(*report) for report in set(reports) if all(report)}
    _report(rows, [(report[1], meant[report]) for report in reports if report in meant])
    return [meant.get(report) or "" for report in reports], codes


class _Finder:
    def __init__(self, cells: Mapping[str, Cell], neighbours: Container[Any], by_pci: bool) -> None:
        self.cells, self.neighbours, self.by_pci = cells, neighbours, by_pci
        owners: dict[Code, list[Cell]] = defaultdict(list)
        for cell in sorted((c for c in cells.values() if c.status != OFF), key=lambda c: c.name):
            own = cell.assignment
            by_bsic = {(own.bcch, own.ncc, own.bcc), (own.bcch, None, own.bcc)}
            for code in {(cell.arfcn, own.pci)} if by_pci else by_bsic:
                owners[code].append(cell)
        self.owners = dict(owners)
        everyone = list(cells.values())
        self._places = Places(everyone)
        self._points = self._places.of(everyone)
        self._numbers = {name: number for number, name in enumerate(cells)}
        self._owners_points = {
            code: self._points[[self._numbers[cell.name] for cell in own]]
            for code, own in owners.items()
        }
        self._radii: dict[str, float] = {}

    def are_own_codes(self, reports: Iterable[tuple[str, Code]]) -> bool:
        """Beside a column of names, a bare BCCH and BSIC may describe the serving cell."""
        given = (report for report in reports if all(report))
        return all(any(c.name == name for c in self.owners.get(code, ())) for name, code in given)

    def nearest(self, serving: str, code: Code) -> str | None:
        """Empty if no cell within reach has the code, and None if several may be meant."""
        if not (owners := self.owners.get(code)):
            return ""
        offsets = self._owners_points[code] - self._points[self._numbers[serving]]
        km = np.sqrt((offsets**2).sum(axis=1))
        unplaced = [owners[at] for at in np.flatnonzero(np.isnan(km)) if owners[at].name != serving]
        if unplaced:
            listed = [c.name for c in owners if self._are_neighbours(serving, c.name)]
            if len(listed) == 1:
                return listed[0]
        for at in np.argsort(km, kind="stable")[:2]:
            if owners[at].name != serving and self._reaches(serving, owners[at].name, km[at]):
                return owners[at].name
        # A table of external cells may cover a whole country, so the network's own go first.
        likely = [cell for cell in unplaced if cell.status != EXTERNAL] or unplaced
        if len(likely) > 1:
            return None
        return likely[0].name if likely else ""

    def _are_neighbours(self, first: str, second: str) -> bool:
        pairs = ((first, second), (second, first))
        return first != second and any(pair in self.neighbours for pair in pairs)

    def _reaches(self, serving: str, other: str, km: float) -> bool:
        if np.isnan(km):
            return False
        if km <= 2 * RADIUS_KM or self._are_neighbours(serving, other):
            return True
        return km <= self._radius(serving) + self._radius(other)

    def _radius(self, name: str) -> float:
        if name not in self._radii:
            spacing = self._places.spacing(self._points[self._numbers[name]])
            self._radii[name] = min(max(spacing, RADIUS_KM), EXTENDED_RADIUS_KM)
        return self._radii[name]


def _pcis(rows: Rows, serving: Sequence[str], finder: _Finder) -> list[Code]:
    """A neighbour is on the serving cell's carrier, unless the row names another."""
    carriers = rows.values("neighbour_bcch", parser_of("arfcn"))
    pcis = rows.parse("neighbour_pci", parser_of("pci"))
    own = {name: cell.arfcn for name, cell in finder.cells.items()}
    codes: list[Code] = []
    for name, carrier, pci in zip(serving, carriers, pcis, strict=True):
        if carrier is None or own.get(name) is None:
            carrier = own.get(name)
        codes.append(() if pci is None else (carrier, pci))
    return codes


def _read_code(rows: Rows, code: str, parser: Parser) -> list[Any]:
    field = f"neighbour_{code}"
    return rows.parse(field, parser, part_of(code, rows.table.title(field), rows.texts(field)))


def _bsics(rows: Rows, finder: _Finder) -> list[Code]:
    """A BSIC is taken in the spelling by which more reports fit a cell."""
    table, channels = rows.table, _read_code(rows, "bcch", parser_of("arfcn"))
    if not table.has("neighbour_bsic"):
        nccs, bccs = (rows.values(f"neighbour_{own}", parser_of(own)) for own in ("ncc", "bcc"))
        codes = zip(channels, nccs, bccs, strict=True)
        return [() if None in (code[0], code[2]) else code for code in codes]
    bsics = _read_code(rows, "bsic", parser_of("bsic"))
    expected = rows.options.bsic or DIGITS
    spelled = {
        spelling: [_code(_BASES[spelling], *own) for own in zip(channels, bsics, strict=True)]
        for spelling in (expected, *_BASES)
    }
    best = max(spelled, key=lambda own: sum(code in finder.owners for code in spelled[own]))
    if best != expected:
        how = "a number from 0 to 63" if best == NUMBER else "two digits"
        rows.log.note("reported_bsic_spelling", spelling=how)
    return spelled[best]


def _code(base: int, channel: int | None, bsic: int | tuple[int, int] | None) -> Code:
    if channel is None or bsic is None:
        return ()
    return channel, *(bsic if isinstance(bsic, tuple) else divmod(bsic, base))


def _report(rows: Rows, outcomes: Sequence[tuple[Code, str | None]]) -> None:
    codes = "PCI" if rows.table.has("neighbour_pci") else "BCCH and BSIC"
    rows.log.note("neighbours_by_code", codes=codes)
    unknown = [code for code, name in outcomes if name == ""]
    unclear = sum(name is None for _, name in outcomes)
    is_grave = 2 * (len(unknown) + unclear) >= len(outcomes)
    say = rows.log.alert if is_grave else rows.log.warn
    if unknown:
        shown = ["/".join(str(part) for part in code if part is not None) for code in unknown]
        say(
            "unknown_codes",
            unknown=len(unknown),
            rows=len(outcomes),
            codes=codes,
            names=list(dict.fromkeys(shown)),
        )
    if unclear:
        say("ambiguous_codes", rows=unclear, codes=codes)
