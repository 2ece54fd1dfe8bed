"""External cells: on air beside the network, known from copies, and planned by someone else."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from planner.domain.cell import EXTERNAL, ON_AIR, PLANNED, Cell
from planner.domain.network import Relation
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.cells.matching import Matcher
from planner.formats.read.log import ReadLog
from planner.formats.read.values.names import is_external_name, loose_name, valid_identity

_COPIED_FIELDS = ("lac", "ci", "lat", "lon", "x", "y", "azimuth", "arfcn")


class Externals:
    """Keeps one cell for each identity in `cells`, whichever files describe it or copy it."""

    def __init__(self, cells: dict[str, Cell], matcher: Matcher, log: ReadLog) -> None:
        self.cells, self.matcher, self.log = cells, matcher, log
        self._from_copies: set[str] = set()  # Those that only this import's copies have brought.
        self._new_names: dict[str, str] = {}

    def add_copies(self, copies: Sequence[Cell]) -> None:
        """A copy may be out of date, so it never changes one of the network's own cells."""
        if not copies:
            return
        known = _Known(self.cells.values())
        updated: set[int] = set()
        for copy in copies:
            cell = known.named(copy.name) or known.identified(copy.lac, copy.ci)
            if cell is None:
                cell = self.cells[copy.name] = replace(copy)
                self._from_copies.add(cell.name)
            elif cell.status == EXTERNAL:
                _fill(cell, copy, replaces=id(cell) not in updated)
                if is_external_name(cell.name) and not is_external_name(copy.name):
                    self._rename(cell, copy.name)
            if cell.name != copy.name:
                self.matcher.other_names[copy.name] = cell.name
            updated.add(id(cell))
            known.add(cell)

    def recognise_in(self, facts: CellFacts) -> None:
        """Finds the rows that mean an external cell. One that describes it makes it an own cell."""
        externals = [cell for cell in self.cells.values() if cell.status == EXTERNAL]
        if not externals:
            return
        known, blank = _Known(externals), [""] * len(facts.names)
        lacs, cis = (facts.values.get(field, blank) for field in ("lac", "ci"))
        for row, (name, lac, ci) in enumerate(zip(facts.names, lacs, cis, strict=True)):
            cell = self.cells.get(name) or known.named(name) or known.identified(lac, ci)
            if cell is None or cell.status != EXTERNAL:
                continue
            if self._is_own_by(facts, row, cell):
                self._from_copies.discard(cell.name)
                cell.status = ""
                self._rename(cell, name if name != ci else cell.name)
            elif name != cell.name and name != ci:
                self.matcher.other_names[name] = cell.name

    def with_new_names(self, relations: list[Relation]) -> list[Relation]:
        if not (names := self._new_names):
            return relations
        return [
            own._replace(cell=names.get(own.cell, own.cell), other=names.get(own.other, own.other))
            for own in relations
        ]

    def keep_related(self, relations: list[Relation]) -> list[Relation]:
        """Drops the copies that no relation names or that have no BCCH, and their relations."""
        if not (copied := self._from_copies):
            return relations
        mute = {name for name in copied if not _has_a_code(self.cells[name])}
        kept, lost = [], []
        for own in relations:
            if own.cell in copied and own.other in copied:
                continue
            if own.cell in mute or own.other in mute:
                lost.append(own.cell if own.cell in mute else own.other)
            else:
                kept.append(own)
        related = copied.intersection(name for own in kept for name in own[:2])
        for name in copied - related:
            del self.cells[name]
        self._report(sorted(related), lost)
        return kept

    def _is_own_by(self, facts: CellFacts, row: int, cell: Cell) -> bool:
        """A position, traffic or a plan may be given for an external cell, and leaves it so."""
        given = {field: column[row] for field, column in facts.values.items()}
        status = given.get("status")
        if status == EXTERNAL or facts.is_of_pairs:
            return False
        if status == PLANNED or (given.get("trx") and not _has_a_code(cell)):
            return True
        if cell.name in self._from_copies or facts.is_plan:
            return False
        if facts.is_configuration or (status == ON_AIR and given.keys() == {"status"}):
            return True
        return bool(given.get("channels")) or given.get("pci") is not None

    def _report(self, related: list[str], lost: list[str]) -> None:
        if related:
            self.log.note("external_cells", cells=len(related), names=related)
        if lost:
            self.log.warn(
                "neighbours_without_bcch", names=list(dict.fromkeys(lost)), relations=len(lost)
            )

    def _rename(self, cell: Cell, name: str) -> None:
        if (old := cell.name) == name:
            return
        cell.name = name
        self.cells[name] = self.cells.pop(old)
        if old in self._from_copies:
            self._from_copies.remove(old)
            self._from_copies.add(name)
        self._new_names[old] = self.matcher.other_names[old] = name


class _Known:
    """Cells by name, and by LAC and CI."""

    def __init__(self, cells: Iterable[Cell]) -> None:
        self._by_name: dict[str, Cell] = {}
        self._by_ci: dict[str, dict[str, Cell]] = defaultdict(dict)
        for cell in cells:
            self.add(cell)

    def add(self, cell: Cell) -> None:
        self._by_name[cell.name] = cell
        self._by_name.setdefault(loose_name(cell.name), cell)
        if ci := valid_identity(cell.ci):
            self._by_ci[ci].setdefault(loose_name(cell.lac), cell)

    def named(self, name: str) -> Cell | None:
        return self._by_name.get(name) or self._by_name.get(loose_name(name))

    def identified(self, lac: str | None, ci: str | None) -> Cell | None:
        """Where one side gives no LAC, a CI that only one cell has is enough."""
        by_lac = self._by_ci.get(valid_identity(ci or ""), {})
        if lac:
            return by_lac.get(loose_name(lac)) or by_lac.get("")
        return next(iter(by_lac.values())) if len(by_lac) == 1 else None


def _fill(cell: Cell, copy: Cell, replaces: bool) -> None:
    """An import's first copy replaces what was stored. Its later ones only fill gaps."""
    for field in _COPIED_FIELDS:
        value = copy.get(field)
        if value not in (None, "") and (replaces or cell.get(field) in (None, "")):
            cell.set(field, value)
    given = copy.assignment.given()
    if copy.assignment.bcch == cell.assignment.bcch:
        given.pop("channels", None)  # Another table may have given its TCHs too.
    if not replaces:
        given |= cell.assignment.given()
    cell.assignment = replace(cell.assignment, **given)


def _has_a_code(cell: Cell) -> bool:
    return bool(cell.channels) or cell.assignment.pci is not None
