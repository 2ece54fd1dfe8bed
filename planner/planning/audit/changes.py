"""The hand-over from one plan to another: a row for each TRX, and the relations that go stale."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import NamedTuple, NotRequired, TypedDict

from planner.domain.assignment import UNASSIGNED, Assignment, CellPlan
from planner.domain.carriers import Carrier, Pair
from planner.domain.cell import EXTERNAL, Cell
from planner.domain.network import NetworkData
from planner.domain.repeaters import donors_of
from planner.domain.technology import GSM
from planner.formats.wording import assumed_bcchs
from planner.planning.assignments import hopping_carriers
from planner.planning.build.plans import to_arrays
from solver.cost import retunes_by_cell
from solver.radio.spectrum import Numbering

Value = str | int | None
Table = tuple[list[str], list[list[Value]]]


class Change(NamedTuple):
    """One TRX. A cell's BSIC stands in the row of its BCCH, even where that channel stays.

    An LTE or NR cell has one row, for its PCI and its PRACH root.
    """

    cell: str
    trx: int | None  # The operator's number, or else the position from 0. None for a PCI.
    old: Value  # A channel or PCI; a synthesised list, as text; None where there is no such TRX.
    new: Value
    bsc: str
    lac: str
    ci: str
    # Those that apply of BCCH, TCH, MA list, added, removed, BSIC, hopping, PCI and PRACH root.
    what: str
    old_ncc: int | None = None
    old_bcc: int | None = None
    new_ncc: int | None = None
    new_bcc: int | None = None
    old_hopping: str = ""
    old_ma: str = ""
    old_hsn: int | None = None
    old_maio: int | None = None
    new_hopping: str = ""
    new_ma: str = ""
    new_hsn: int | None = None
    new_maio: int | None = None
    stale_neighbours: str = ""  # The cells whose neighbour lists hold the old values.
    old_prach_root: int | None = None
    new_prach_root: int | None = None
    wave: int | None = None
    enodeb: str = ""
    local_cell: str = ""


_NOT_OF_A_TRX = ("", None, None, None, "", "")  # From `stale_neighbours` on.


class StaleRelation(NamedTuple):
    """The neighbour list of `cell` holds values of `neighbour` that change."""

    cell: str
    neighbour: str
    what: str
    bsc: str  # Of `cell`. In another BSC than the neighbour's, an external cell holds the values.
    neighbour_bsc: str
    neighbour_lac: str
    neighbour_ci: str
    old: int | None  # The neighbour's BCCH or PCI.
    new: int | None
    old_ncc: int | None
    old_bcc: int | None
    new_ncc: int | None
    new_bcc: int | None
    wave: int | None = None  # That of the neighbour.


class ChangeSummary(TypedDict):
    cells: int
    retunes: int  # As a cap counts them. For PCIs, the cells whose PCI or root changes.
    added: int
    removed: int
    bcch_changes: int
    bsic_changes: int
    changed_lists: int  # Synthesised ones.
    hopping_changes: int  # Cells with another mode, HSN or MAIO.
    stale_relations: int
    prach_changes: NotRequired[int]  # Where any root changes.


@dataclass(frozen=True)
class ChangeList:
    changes: list[Change]
    stale: list[StaleRelation]
    summary: ChangeSummary
    notes: list[str]  # What to know before loading it.

    def in_waves(self, wave_of: Mapping[str, int], *, reverse: bool = False) -> "ChangeList":
        """With each row's wave, and in their order. A rollback begins with the last."""
        changes = (row._replace(wave=wave_of[row.cell]) for row in self.changes)
        stale = (row._replace(wave=wave_of[row.neighbour]) for row in self.stale)
        return replace(
            self,
            changes=sorted(changes, key=attrgetter("wave"), reverse=reverse),
            stale=sorted(stale, key=attrgetter("wave"), reverse=reverse),
        )

    def table(self) -> Table:
        return _table(Change._fields, self.changes, always=Change._fields.index("what") + 1)

    def stale_table(self) -> Table:
        return _table(
            StaleRelation._fields, self.stale, always=StaleRelation._fields.index("new") + 1
        )


def change_list(
    data: NetworkData, before: CellPlan, after: CellPlan, *, reverse: bool = False
) -> ChangeList:
    """For the cells of `data`. Only uploaded neighbours go stale: no BSC holds estimated ones.

    `reverse` gives the list for rolling back, in which each TRX has the same number.
    """
    cells = [
        cell
        for cell in data.cells
        if before.get(cell.name) != after.get(cell.name) and cell.status != EXTERNAL
    ]
    plans = (after, before) if reverse else (before, after)
    old, new = ([plan.get(cell.name, UNASSIGNED) for cell in cells] for plan in plans)
    listers = _listers(data, {cell.name for cell in cells})
    changes: list[Change] = []
    stale: list[StaleRelation] = []
    for cell, was, now in zip(cells, old, new, strict=True):
        new_pci = None not in (was.pci, now.pci) and was.pci != now.pci
        broadcast = "PCI" if new_pci else _broadcast_changes(was, now)
        holders = listers[cell.name] if broadcast else []
        rows = [*_pci_rows(cell, was, now), *_trx_rows(cell, was, now, reverse)]
        if holders and rows:
            rows[0] = rows[0]._replace(stale_neighbours=", ".join(c.name for c in holders))
        changes += rows
        values = (was.pci, now.pci) if new_pci else (was.bcch, now.bcch)
        about = (cell.bsc, cell.lac, cell.ci, *values, was.ncc, was.bcc, now.ncc, now.bcc)
        stale += [StaleRelation(c.name, cell.name, broadcast, c.bsc, *about) for c in holders]

    def rows_with(what: str) -> list[str]:
        return [row.cell for row in changes if what in row.what.split(", ")]

    # A repeater only follows its donor, so a cap does not count it.
    repeaters, changed = donors_of(data.cells), {row.cell for row in changes}
    arrays = (to_arrays(cells, own, Numbering(gsm=False), GSM) for own in (old, new))
    retunes = zip(cells, retunes_by_cell(*arrays).tolist(), strict=True)
    new_roots = {row.cell for row in changes if _changes_root(row)}.difference(repeaters)
    summary = ChangeSummary(
        cells=len(changed),
        retunes=sum(count for cell, count in retunes if cell.name not in repeaters)
        + len(new_roots.union(rows_with("PCI")).difference(repeaters)),
        added=len(rows_with("added")),
        removed=len(rows_with("removed")),
        bcch_changes=sum(name not in repeaters for name in rows_with("BCCH")),
        bsic_changes=len(rows_with("BSIC")),
        changed_lists=len(set(rows_with("MA list"))),
        hopping_changes=len(set(rows_with("hopping"))),
        stale_relations=len(stale),
    )
    if new_roots:
        summary["prach_changes"] = len(new_roots)
    doubtful = [cell.name for cell in cells if cell.bcch_assumed and cell.name in changed]
    return ChangeList(changes, stale, summary, assumed_bcchs(doubtful))


def _broadcast_changes(was: Assignment, now: Assignment) -> str:
    """What changes of the values by which a GSM cell's neighbours know it."""
    on_air = bool(was.channels and now.channels)
    changed = {
        "BCCH": on_air and was.bcch != now.bcch,
        "BSIC": on_air and (was.ncc, was.bcc) != (now.ncc, now.bcc),
    }
    return ", ".join(name for name, differs in changed.items() if differs)


def _pci_rows(cell: Cell, was: Assignment, now: Assignment) -> Iterator[Change]:
    changed = {"PCI": was.pci != now.pci, "PRACH root": was.prach_root != now.prach_root}
    what = ", ".join(name for name, differs in changed.items() if differs)
    if changed["PCI"] and None in (was.pci, now.pci):
        what = "added" if was.pci is None else "removed"
    if what:
        row = Change(cell.name, None, was.pci, now.pci, cell.bsc, cell.lac, cell.ci, what)
        row = row._replace(enodeb=cell.enodeb, local_cell=cell.local_cell)
        yield row._replace(old_prach_root=was.prach_root, new_prach_root=now.prach_root)


def _changes_root(row: Change) -> bool:
    roots = row.old_prach_root, row.new_prach_root
    return None not in roots and roots[0] != roots[1]


def _trx_rows(cell: Cell, was: Assignment, now: Assignment, reverse: bool) -> Iterator[Change]:
    if reverse:
        pairs = [(old, new) for new, old in _pairs(cell, now, was)]
    else:
        pairs = _pairs(cell, was, now)
    broadcast = _broadcast_changes(was, now)
    for old, new in pairs:
        trx = old or new
        if trx and (what := _what(old, new, broadcast)):
            bsics = (was.ncc, was.bcc, now.ncc, now.bcc) if trx.is_bcch else (None,) * 4
            row = (cell.name, trx.trx, _on(old), _on(new), cell.bsc, cell.lac, cell.ci, what)
            yield Change._make((*row, *bsics, *_hopping(old), *_hopping(new), *_NOT_OF_A_TRX))


def _pairs(cell: Cell, was: Assignment, now: Assignment) -> list[Pair]:
    return was.trx_pairs(now, (hopping_carriers(cell, was), hopping_carriers(cell, now)))


def _what(old: Carrier | None, new: Carrier | None, broadcast: str) -> str:
    """Empty where the TRX stays as it is."""
    if old is None:
        return "added"
    if new is None:
        return "removed"
    what = []
    if old.is_bcch and broadcast:
        what.append(broadcast)
    elif _on(old) != _on(new):
        what.append("MA list" if new.channel is None else "TCH")
    if (old.hopping, old.hsn, old.maio) != (new.hopping, new.hsn, new.maio):
        what.append("hopping")
    return ", ".join(what)


def _on(trx: Carrier | None) -> Value:
    if trx is None:
        return None
    return _spaced(trx.ma) if trx.channel is None else trx.channel


def _hopping(trx: Carrier | None) -> tuple[str, str, int | None, int | None]:
    return (trx.hopping, _spaced(trx.ma), trx.hsn, trx.maio) if trx else ("", "", None, None)


def _spaced(channels: tuple[int, ...]) -> str:
    return " ".join(map(str, channels))


def _listers(data: NetworkData, names: set[str]) -> dict[str, list[Cell]]:
    """For each of `names`, the cells that have it as a neighbour."""
    pairs = {(r.cell, r.other): None for r in data.relations if r.neighbour and r.cell != r.other}
    if not any((other, cell) in pairs for cell, other in pairs):  # The file gives each pair once.
        pairs |= {(other, cell): None for cell, other in pairs}
    by_name, listers = {cell.name: cell for cell in data.cells}, defaultdict(list)
    for cell, other in pairs:
        if other in names and cell in by_name:
            listers[other].append(by_name[cell])
    # By name, since a stored network has its relations in another order than its files.
    return defaultdict(list, {n: sorted(own, key=attrgetter("name")) for n, own in listers.items()})


def _table(header: tuple[str, ...], rows: list[Change] | list[StaleRelation], always: int) -> Table:
    """After the first columns, those of a topic that no row has are left out."""

    def topic(title: str) -> str:
        if "stale" in title or title in ("wave", "enodeb", "local_cell"):
            return title
        if "prach" in title:
            return "prach"
        return "bsic" if title.endswith("cc") else "hopping"

    filled = (
        i for i in range(always, len(header)) if any(row[i] not in (None, "") for row in rows)
    )
    topics = {topic(header[i]) for i in filled}
    shown = [i for i, title in enumerate(header) if i < always or topic(title) in topics]
    return [header[i] for i in shown], [[row[i] for i in shown] for row in rows]
