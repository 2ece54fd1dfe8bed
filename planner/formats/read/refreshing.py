"""Files that are the whole network now, read over the network as it is stored.

The files say which cells there are. What they have no column or table for stays as it is stored.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from planner.domain.assignment import PLAN_FIELDS, UNASSIGNED, Assignment
from planner.domain.cell import CELL_FIELDS, EXTERNAL, OFF, PLANNED, Cell
from planner.domain.network import NetworkData, Relation
from planner.errors import InputError
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.cells.identity_matching import same_cells
from planner.formats.read.cells.joining import Join, lift_limits_of_equipment
from planner.formats.read.cells.named_carriers import BCCH, TCHS
from planner.formats.read.cells.plans import assigned, gets_carriers, plan_fields_of, with_bcch
from planner.formats.read.values.names import free_name
from planner.formats.wording import message

Pair = tuple[str, str]


@dataclass(frozen=True)
class Stored:
    """The network that the files replace."""

    data: NetworkData
    # The ids of the cells that no file has shown on air yet.
    awaited: Collection[int | None] = ()


class Shown(NamedTuple):
    """What the files show of a cell's plan."""

    assignment: Assignment
    fields: frozenset[str]  # Those that they have a column for. In these, a blank is a blank.
    role: str = ""  # BCCH or TCHS, if they give the channels of that role alone.

    def over(self, old: Assignment) -> Assignment:
        """With what `old` has where the files say nothing."""
        given = {name: getattr(self.assignment, name) for name in self.fields}
        channels = given.get("channels")
        if channels and old.channels and self.role == BCCH:
            given["channels"] = with_bcch(old.channels, channels[0])
        elif old.channels and self.role == TCHS:
            given["channels"] = tuple(dict.fromkeys((old.bcch, *(channels or ()))))
        elif self.assignment.trx_ids:
            given["trx_ids"] = self.assignment.trx_ids
        return assigned(old, given) if given else old


NOTHING = Shown(UNASSIGNED, frozenset())
OFF_THE_AIR = Shown(UNASSIGNED, frozenset(PLAN_FIELDS))


@dataclass
class Differences:
    """From the stored network. All names are the new ones, except for the cells that are gone."""

    added: list[str] = field(default_factory=list)
    gone: list[str] = field(default_factory=list)
    renamed: dict[str, str] = field(default_factory=dict)  # The new name for each old one.
    kept: list[str] = field(default_factory=list)  # The files lack them, and yet they stay.
    relations_added: list[Pair] = field(default_factory=list)
    relations_gone: list[Pair] = field(default_factory=list)
    shown: dict[int | None, Shown] = field(default_factory=dict)  # By the id of a stored cell.


class Refresh:
    """Call `take_in_cells` once `join` has the files' cells, and the others after reading."""

    def __init__(self, stored: Stored, join: Join, is_scenario: bool) -> None:
        self.stored, self.join, self.is_scenario = stored, join, is_scenario
        join.stored_cells = stored.data.cells
        self.off_with_carriers: list[Cell] = []
        self._names: dict[str, str] = {}  # The new name of each stored cell that stays.
        self._kept: set[str] = set()
        self._shown: dict[int | None, Shown] = {}

    def take_in_cells(self) -> None:
        """Gives each cell what its stored self has besides, and adds the stored cells that stay."""
        cells, stored = self.join.cells, self.stored.data.cells
        if not (self.is_scenario or self.join.lists_cells()):
            raise InputError(message("no_whole_network"))
        same = same_cells(list(cells.values()), stored, self.join.options.former_names)
        if not same:
            raise InputError(message("no_cell_in_common"))
        said = _Said(self.join)
        for name, old in same.items():
            self._take_in(cells[name], old, said)
        self._names = {old.name: name for name, old in same.items()}
        self._keep([cell for cell in stored if cell.name not in self._names], said.faulty)
        for name, old in same.items():
            if old.donor and not said.has(name, "donor"):
                cells[name].donor = self._names.get(old.donor, "")

    def _take_in(self, cell: Cell, old: Cell, said: "_Said") -> None:
        is_configured = cell.name in said.configured
        shown = said.plan_of(cell)
        if is_configured:
            old = replace(old)
            lift_limits_of_equipment([old])
        skipped = {"name", "status"}
        if cell.lat is not None or cell.x is not None:
            skipped |= {"lat", "lon", "x", "y"}
        for name, entry in CELL_FIELDS.items():
            is_blank = name not in skipped and getattr(cell, name) == entry.empty
            if is_blank and getattr(old, name) != entry.empty and not said.has(cell.name, name):
                setattr(cell, name, getattr(old, name))
        if cell.bcch_assumed and not old.bcch_assumed and old.channels:
            is_known = shown.role == TCHS or cell.assignment.bcch == old.assignment.bcch
            cell.bcch_assumed = not is_known
        cell.id, cell.locked_to = old.id, old.locked_to if cell.locked else None
        self._shown[old.id] = shown
        cell.assignment = shown.over(old.assignment)
        if self._is_awaited(old) and not cell.assignment.is_on_air and old.assignment.is_on_air:
            cell.assignment, cell.status = old.assignment, cell.status or PLANNED
        elif old.status == EXTERNAL and cell.status not in (OFF, PLANNED):
            if not (is_configured or gets_carriers(old.assignment, cell.assignment)):
                cell.status = EXTERNAL
        elif not cell.status:
            self._settle_status(cell, old, shown, cell.name in said.with_status)

    def _settle_status(self, cell: Cell, old: Cell, shown: Shown, has_column: bool) -> None:
        """For a cell to which the files give no status."""
        if shown.assignment.is_on_air and (has_column or old.status == PLANNED):
            return
        cell.status = old.status
        if old.status == OFF and gets_carriers(old.assignment, cell.assignment):
            self.off_with_carriers.append(cell)

    def _is_awaited(self, cell: Cell) -> bool:
        is_due = cell.id in self.stored.awaited and cell.status not in (OFF, EXTERNAL)
        return is_due or cell.status == PLANNED

    def _keep(self, lacking: list[Cell], faulty: set[str]) -> None:
        cells = self.join.cells
        has_externals = any(cell.status == EXTERNAL for cell in cells.values())
        taken, kept = set(cells), []
        for old in lacking:
            is_awaited = self._is_awaited(old)
            if is_awaited or old.name in faulty or (old.status == EXTERNAL and not has_externals):
                cell = replace(old, name=free_name(old.name, taken))
                if is_awaited:
                    cell.status = PLANNED
                    self._shown[old.id] = OFF_THE_AIR
                cells[cell.name], self._names[old.name] = cell, cell.name
                kept.append(cell)
        for cell in kept:
            cell.donor = self._names.get(cell.donor, "")
        self._kept = {cell.name for cell in kept}
        if own := [cell.name for cell in kept if cell.status != EXTERNAL]:
            self.join.log.note("cells_not_in_export", cells=len(own), names=own)

    def relations(self, new: list[Relation]) -> list[Relation]:
        """Neighbours, separations and interference are each replaced if the files have any."""
        new = list(new)
        neighbours = {own[:2]: at for at, own in enumerate(new) if own.neighbour}
        separated = {own[:2] for own in new if own.separation is not None}
        interfering = {own[:2] for own in new if _interferes(own)}
        counts_handovers = any(own.handovers is not None for own in new)
        marks_strict = any(own.strict for own in new)
        for old in self._stored_relations():
            pair = old[:2]
            # The files cannot be expected to name a cell that they lack.
            is_covered = self._kept.isdisjoint(pair)
            if pair in interfering or (interfering and is_covered):
                old = old._replace(co=0.0, adjacent=0.0, samples=None)
            if pair in separated or (separated and is_covered):
                old = old._replace(separation=None)
            if old.neighbour and (at := neighbours.get(pair)) is not None:
                own = new[at]
                new[at] = own._replace(
                    separation=own.separation if old.separation is None else old.separation,
                    handovers=own.handovers if counts_handovers else old.handovers,
                    strict=own.strict if marks_strict else old.strict,
                )
                old = old._replace(neighbour=False, separation=None, handovers=None, strict=False)
            elif old.neighbour and neighbours and is_covered:
                old = old._replace(neighbour=False, handovers=None, strict=False)
            if old != Relation(*pair):
                new.append(old)
        return new

    def _stored_relations(self) -> Iterable[Relation]:
        """Those between cells that stay, under their new names."""
        names = {old: new for old, new in self._names.items() if new in self.join.cells}
        for own in self.stored.data.relations:
            if own.cell in names and own.other in names:
                yield Relation(names[own.cell], names[own.other], *own[2:])

    def keep_copies(self) -> None:
        """What others have copied of a cell is replaced by a dump, or by files that have any."""
        is_dump = any(facts.is_configuration for facts, _ in self.join.merged)
        if is_dump or self.join.externals.has_copies:
            return
        for old in self.stored.data.cells:
            if cell := self.join.cells.get(self._names.get(old.name, "")):
                cell.copies = old.copies

    def differences(self, data: NetworkData) -> Differences:
        stored = self.stored.data
        names = {old: new for old, new in self._names.items() if new in self.join.cells}
        before, after = _pairs(self._stored_relations()), _pairs(data.relations)
        of_gone_cells = {
            (names.get(own.cell, own.cell), names.get(own.other, own.other))
            for own in stored.relations
            if own.cell not in names or own.other not in names
        }
        return Differences(
            added=sorted(self.join.cells.keys() - names.values()),
            gone=sorted(cell.name for cell in stored.cells if cell.name not in names),
            renamed={old: new for old, new in sorted(names.items()) if old != new},
            kept=sorted(self._kept),
            relations_added=sorted({own[:2] for own in after - before}),
            relations_gone=sorted({own[:2] for own in before - after} | of_gone_cells),
            shown=self._shown,
        )


def _interferes(relation: Relation) -> bool:
    return bool(relation.co or relation.adjacent or relation.samples)


def _pairs(relations: Iterable[Relation]) -> set[tuple[str, str, bool]]:
    """Each pair, and once more if they are neighbours: that can end while interference stays."""
    return {(own.cell, own.other, kind) for own in relations for kind in {False, own.neighbour}}


class _Said:
    """What the joined tables have a column or a value for, by cell."""

    def __init__(self, join: Join) -> None:
        self.configured: set[str] = set()
        self.with_status: set[str] = set()  # Those of a table with a column for it.
        self.faulty: set[str] = set()
        self._values: dict[str, set[str]] = defaultdict(set)
        self._plan_fields: dict[str, frozenset[str]] = {}
        self._roles: dict[str, set[str]] = defaultdict(set)
        for facts, names in join.merged:
            self.faulty |= facts.named.faulty_cells
            if facts.is_configuration:
                self.configured.update(names)
            if "status" in facts.values:
                self.with_status.update(names)
            for name in facts.values.keys() & CELL_FIELDS.keys():
                rows = zip(names, facts.values[name], strict=True)
                self._values[name].update(cell for cell, value in rows if value is not None)
            self._add_plan(facts, names)
        on_air = sum(cell.assignment.is_on_air for cell in join.cells.values())
        self._has_whole_plan = 2 * on_air > len(join.cells)

    def _add_plan(self, facts: CellFacts, names: list[str]) -> None:
        columns = (facts.values[name] for name in facts.values.keys() & PLAN_FIELDS.keys())
        if all(value is None for column in columns for value in column):
            return  # A table whose plan is blank throughout only lists cells.
        fields = frozenset(plan_fields_of(facts))
        # If the table has a place for the other role too, a cell that lacks it has none.
        lone_roles = {
            role
            for role, other in ((BCCH, "tch"), (TCHS, "bcch"))
            if facts.origin and not facts.origin.table.has(other, "carrier", "is_bcch")
        }
        for own, name in zip(facts.names, names, strict=True):
            earlier = self._plan_fields.get(name)
            self._plan_fields[name] = earlier | fields if earlier else fields
            if "channels" in fields:
                role = facts.named.roles.get(own, "")
                self._roles[name].add(role if role in lone_roles else "")

    def has(self, cell: str, name: str) -> bool:
        return cell in self._values[name]

    def plan_of(self, cell: Cell) -> Shown:
        if (fields := self._plan_fields.get(cell.name)) is not None:
            roles = self._roles[cell.name]
            role = next(iter(roles)) if len(roles) == 1 else ""
            if role == BCCH and len(cell.channels) > 1:  # Its baseband list gave the others.
                role = ""
            return Shown(cell.assignment, fields, role)
        if cell.assignment or cell.status == EXTERNAL:  # A copy, or a cell of a scenario.
            role = BCCH if cell.status == EXTERNAL and len(cell.channels) == 1 else ""
            return Shown(cell.assignment, frozenset(cell.assignment.given()), role)
        # Tables of positions go on listing cells that have left the air.
        return OFF_THE_AIR if self._has_whole_plan and cell.name not in self.faulty else NOTHING
