"""Tables joined by cell name into one network."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import combinations
from typing import Any

from planner.domain import limits
from planner.domain.assignment import PLAN_FIELDS
from planner.domain.cell import EXTERNAL, FIELDS, OFF, ON_AIR, PLANNED, Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.cells.externals import Externals
from planner.formats.read.cells.facts import TRAFFIC_FIELDS, CellFacts
from planner.formats.read.cells.former_names import renamed_rows
from planner.formats.read.cells.identity_matching import take_stored_names
from planner.formats.read.cells.matching import Found, How, Matcher, Reference
from planner.formats.read.cells.named_carriers import BCCH, TCHS
from planner.formats.read.cells.plans import (
    assign_rows,
    fields_of_whole_plan,
    gets_carriers,
    is_whole_plan,
    with_kept_carriers,
)
from planner.formats.read.cells.repeats import DESCRIPTIVE_FIELDS, shown
from planner.formats.read.log import Answer, Fault, ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.names import loose_name
from planner.formats.wording import message

SAME_PLACE_DEGREES = 2e-5

_RANK_OF_PLANS = 3
_OF_A_NEW_CELL = ("site", "azimuth", "channels", "pci")
_POSITION = ("lat", "lon", "x", "y")


class Join:
    """Starts from `base`, which it leaves as it is. What the tables say replaces what it has."""

    def __init__(
        self,
        base: NetworkData | None,
        log: ReadLog,
        options: ReadOptions | None = None,
        is_whole: bool = False,
    ) -> None:
        """`is_whole` says that the tables are all there is of a network that is already stored."""
        self.log, self.options, self.is_whole = log, options or ReadOptions(), is_whole
        self.cells = {cell.name: replace(cell) for cell in base.cells} if base else {}
        self.has_base = base is not None
        # They give their names to the rows of a table that has none.
        self.stored_cells: Sequence[Cell] = base.cells if base else ()
        # It is called once, when the tables have shown which cells there are.
        self.on_cells_known: Callable[[], None] | None = None
        self.matcher = Matcher(self.cells, log)
        self.externals = Externals(self.cells, self.matcher, log)
        # Each table so far, with the cell that each row went into; "" for none.
        self.merged: list[tuple[CellFacts, list[str]]] = []

    def add_cells(
        self, tables: Sequence[CellFacts], copies: Sequence[Cell] = (), may_add_cells: bool = True
    ) -> None:
        """The tables of the lowest rank say which cells there are. The others add to those.

        `copies` of external cells come in between, so that the others can add to them too.
        """
        tables = _with_site_tables_applied(tables, self.log)
        lowest = min(map(_rank, tables), default=0)
        if self.cells:  # Only configurations and tables with positions add cells to a network.
            lowest = min(lowest, 0)
        defining = lowest if may_add_cells else None
        _tell_controllers_apart([own for own in tables if _rank(own) == defining], self.log)
        tables.sort(key=lambda own: (_rank(own), _lacks_bcchs(own), _has_lesser_names(own, tables)))
        for facts in (own for own in tables if _rank(own) == defining):
            take_stored_names(facts, self.stored_cells)
            self._add(facts, adds_cells=True)
        if self.cells:
            self.externals.add_copies(copies)
        for facts in (own for own in tables if _rank(own) != defining):
            self._add(facts, adds_cells=False)
        if self.cells and (call := self.on_cells_known):
            self.on_cells_known = None
            call()

    def settle_off_cells(self, cells: Sequence[Cell]) -> None:
        """For cells that are off in the stored network, and get carriers from the tables."""
        if cells and not self.options.off_cells:
            on = Answer("On air: they count in plans and audits", {"off_cells": "on"})
            off = Answer("Still off: the values are kept for later", {"off_cells": OFF})
            self.log.ask("on_air_or_off", on, off, cells=len(cells), names=[c.name for c in cells])
        if self.options.off_cells == "on":
            for cell in cells:
                cell.status = ON_AIR

    def off_with_carriers(self, base: NetworkData) -> list[Cell]:
        """The cells of `base` that are off, and to which the tables give carriers but no status."""
        with_status = {
            name
            for facts, names in self.merged
            for name, status in zip(names, facts.values.get("status", ()), strict=False)
            if status
        }
        pairs = ((old, self.cells[old.name]) for old in base.cells if old.status == OFF)
        return [
            cell
            for old, cell in pairs
            if cell.name not in with_status and gets_carriers(old.assignment, cell.assignment)
        ]

    def _add(self, facts: CellFacts, adds_cells: bool) -> None:
        self.externals.recognise_in(facts)
        names = self._joined_names(facts, adds_cells)
        if facts.origin:
            facts.origin.matched = (facts.names, names)
        for earlier in self.merged:
            names = self._without_contradictions(facts, names, *earlier)
        self._merge(facts, names)

    def add_plan(self, facts: CellFacts) -> list[str]:
        """Adds no cell. Gives the cell that each of the table's names means, or ""."""
        references = _references(facts, facts.names)
        found = self._found(facts, references, adds_cells=False)[0] if self.cells else {}
        names = [found.get(own, "") for own in references]
        self._merge(facts, names)
        return names

    def lists_cells(self) -> list[tuple[CellFacts, list[str]]]:
        """Those of `merged` that can show which cells there are, unlike traffic or pairs."""
        return [(facts, names) for facts, names in self.merged if _rank(facts) <= _RANK_OF_PLANS]

    def _joined_names(self, facts: CellFacts, adds_cells: bool) -> list[str]:
        if not self.cells:
            return facts.names
        references = _references(facts, facts.names)
        found, how = self._found(facts, references, adds_cells)
        if adds_cells:
            found = {own: own.name for own in references} | found
        elif any(earlier.is_configuration for earlier, _ in self.merged):
            found = {own: own.name for own in _to_be_built(facts, references)} | found
        elif (self.has_base or self.is_whole) and (
            new := self._new_cells(facts, references, found)
        ):
            found = {own: own.name for own in new} | found
            self.log.warn(
                "cells_added", file=facts.label, cells=len(new), names=[*found.values()][: len(new)]
            )
        self.matcher.record(facts.label, references, found, how)
        return [found.get(own, "") for own in references]

    def _new_cells(
        self, facts: CellFacts, references: list[Reference], found: Found
    ) -> list[Reference]:
        """The rows of a table without positions that describe cells which the network lacks."""
        if _rank(facts) > _RANK_OF_PLANS or (facts.is_plan and not self.is_whole):
            return []
        columns = [facts.values[field] for field in _OF_A_NEW_CELL if field in facts.values]
        new = [
            own
            for index, own in enumerate(references)
            if own not in found and any(column[index] is not None for column in columns)
        ]
        # With more strangers than known cells, it is the table of a larger network.
        if len(new) <= len(found):
            return new
        is_of_new_cells = not (found or self.is_whole) and "site" in facts.values
        return new if is_of_new_cells else []

    def _found(
        self, facts: CellFacts, references: list[Reference], adds_cells: bool
    ) -> tuple[Found, How]:
        """By the table's names, or by another of its columns where that fits most of its rows."""
        matcher = self.matcher
        if self.has_base:
            former = self.options.former_names
            matcher.other_names |= renamed_rows(facts, self.cells, former, self.log)
        found, how = matcher.by_name(references) if adds_cells else matcher.find(references)
        own_title = facts.titles.get("cell", "")
        if 2 * len(found) > len(references):
            return found, how
        by_enodeb = self._by_enodeb(facts, references)
        if 2 * len(by_enodeb) > len(references):
            return by_enodeb, partial(message, "joined_by_own_column", title=facts.titles["enodeb"])
        for title, aliases in facts.aliases.items():
            others = _references(facts, aliases)
            if title == own_title:
                by_other = matcher.by_alias(others, title)
            elif facts.values.get("ci") and title == facts.titles["ci"] and "lac" in facts.values:
                by_other = matcher.find(others)[0]
            elif not adds_cells or any(_named_by(earlier, title) for earlier, _ in self.merged):
                by_other = matcher.by_name(others)[0]
                if not by_other and title == facts.titles.get("ci"):
                    by_other = matcher.find(others)[0]
            else:
                continue
            names = [by_other.get(other) for other in others]
            if len(set(names) - {None}) > max(len(found), len(references) / 2):
                found = {own: name for own, name in zip(references, names, strict=True) if name}
                how = partial(message, "joined_by_own_column", title=title)
        return found, how

    def _by_enodeb(self, facts: CellFacts, references: list[Reference]) -> Found:
        if not facts.values.keys() >= {"enodeb", "local_cell"}:
            return {}
        known = {
            (loose_name(cell.enodeb), loose_name(cell.local_cell)): cell.name
            for cell in self.cells.values()
            if cell.enodeb and cell.local_cell
        }
        rows = zip(references, facts.values["enodeb"], facts.values["local_cell"], strict=True)
        keys = {own: (loose_name(node or ""), loose_name(cell or "")) for own, node, cell in rows}
        return {own: known[key] for own, key in keys.items() if key in known}

    def _merge(self, facts: CellFacts, names: list[str]) -> None:
        is_first = not self.cells
        cells = [self._cell(name) if name else None for name in names]
        if len(self.cells) > limits.MAX_CELLS:
            raise InputError(f"{facts.label} goes above the limit of {limits.MAX_CELLS:,} cells.")
        if facts.is_configuration and not is_first:
            lift_limits_of_equipment(filter(None, cells))
        columns = facts.values
        if not is_first:
            columns = with_kept_carriers(facts, cells, self.log)
            columns = {f: self._accepted(facts, f, cells, own) for f, own in columns.items()}
        self._warn_of_assumed_bcchs(facts, names, columns.get("bcch_assumed"))
        planned = {}
        for field, values in columns.items():
            if field in PLAN_FIELDS:
                planned[field] = values
                continue
            for cell, value in zip(cells, values, strict=True):
                if cell and value is not None:
                    setattr(cell, field, value)
        if planned:
            known, blanks = self.cells.values(), []
            if not is_first and is_whole_plan(facts, names, known):
                blanks = fields_of_whole_plan(facts, known, self.options.lasting_topics)
            if emptied := assign_rows(cells, planned, blanks):
                self.log.warn("blanks_taken", file=facts.label, cells=len(emptied), names=emptied)
        self.merged.append((facts, names))
        for title, aliases in facts.aliases.items():
            self.matcher.add_aliases(title, aliases, names)

    def _warn_of_assumed_bcchs(
        self, facts: CellFacts, names: list[str], doubts: list[Any] | None
    ) -> None:
        """Unless the table says so itself, or a vendor's reader has."""
        if not (doubts and facts.origin) or facts.is_configuration:
            return
        doubtful = [name for name, doubt in zip(names, doubts, strict=True) if name and doubt]
        if doubtful and not facts.origin.table.has("bcch_assumed"):
            self.log.warn("bcch_assumed", file=facts.label, cells=len(doubtful), names=doubtful)

    def _cell(self, name: str) -> Cell:
        if (cell := self.cells.get(name)) is None:
            cell = self.cells[name] = Cell(name)
        return cell

    def _accepted(
        self, facts: CellFacts, field: str, cells: list[Cell | None], values: list[Any]
    ) -> list[Any]:
        """The values that go into the cells, with a note on those that meet others."""
        if field == "status":
            # To a list of sites, another BSC's cell is on air like any other.
            values = [
                None if cell and cell.status == EXTERNAL and state != OFF else state
                for cell, state in zip(cells, values, strict=True)
            ]
        if field == "bcch_assumed":  # A table without marks casts no doubt on a known BCCH.
            listed = facts.values.get("channels") or [None] * len(cells)
            return [
                None if doubt and cell and own and cell.channels[:1] == own[:1] else doubt
                for cell, doubt, own in zip(cells, values, listed, strict=True)
            ]
        empty = FIELDS[field].empty
        differing = [
            index
            for index, (cell, value) in enumerate(zip(cells, values, strict=True))
            if cell and value is not None and cell.get(field) not in (value, empty)
        ]
        if not differing:
            return values
        conflict = {"file": facts.label, "field": field, "cells": len(differing)}
        stronger = (
            own for own, _ in self.merged if field in own.values and _yields(facts, own, field)
        )
        if earlier := next(stronger, None):
            self.log.note("values_overruled", other_file=earlier.label, **conflict)
            values = list(values)
            for index in differing:
                values[index] = None
        else:
            self.log.note("values_replaced", **conflict)
        return values

    def _without_contradictions(
        self, facts: CellFacts, names: list[str], earlier: CellFacts, earlier_names: list[str]
    ) -> list[str]:
        shared = facts.values.keys() & earlier.values.keys()
        shared -= {"trx_ids", "bcch_assumed"}  # They go with the channels, which must agree.
        shared -= _overrides(facts) ^ _overrides(earlier)
        shared = {field for field in shared if not _yields(facts, earlier, field)}
        rows = {name: row for row, name in enumerate(earlier_names) if name} if shared else {}
        names = list(names)
        for field in (field for field in facts.values if field in shared):
            for index, value in enumerate(facts.values[field]):
                if value is None or (row := rows.get(names[index])) is None:
                    continue
                first = earlier.values[field][row]
                if first is None:
                    continue
                if field == "channels":
                    agree = _channels_agree(facts, index, earlier, row)
                else:
                    agree = _agree(field, first, value)
                if not agree:
                    problem = f"{earlier.label} gives {shown(first)} for the cell {names[index]}"
                    place = (facts.label, facts.numbers[index], facts.titles[field])
                    self.log.faults.append(Fault(*place, shown(value), problem))
                    names[index] = ""
        return names


def lift_limits_of_equipment(cells: Iterable[Cell]) -> None:
    """A newer configuration that does not give one of these says that it no longer holds."""
    for cell in cells:
        cell.unplanned_channels, cell.bcch_choices, cell.hands_over_to_all = (), (), False


def _rank(facts: CellFacts) -> int:
    """The lower it is, the better the table shows which cells there are."""
    if facts.is_configuration:
        return -1
    if facts.has_positions and not facts.is_counters:
        return int(facts.is_plan)
    if facts.is_of_pairs or (facts.values and facts.values.keys() <= set(DESCRIPTIVE_FIELDS)):
        return 5
    return {"cells": 2, "plan": _RANK_OF_PLANS, "traffic": 4}[facts.kind]


def _overrides(facts: CellFacts) -> set[str]:
    """A plan replaces the plan of a cell table, and counters replace its traffic."""
    if facts.is_plan:
        return set(PLAN_FIELDS)
    return set(TRAFFIC_FIELDS if facts.is_counters else ())


def _yields(facts: CellFacts, earlier: CellFacts, field: str) -> bool:
    """Whether the earlier table's value is kept without a fault, where the two differ."""
    if field in _overrides(facts):
        return False
    from_equipment = earlier.is_configuration and not facts.is_configuration
    return field in DESCRIPTIVE_FIELDS or from_equipment or _rank(facts) == 5 > _rank(earlier)


def _agree(field: str, first: Any, second: Any) -> bool:
    if field in ("lat", "lon"):
        return bool(abs(first - second) < SAME_PLACE_DEGREES)
    return bool(first == second)


def _channels_agree(facts: CellFacts, index: int, earlier: CellFacts, row: int) -> bool:
    """In the roles and TRXs that both tables name."""
    sides = [(facts, index), (earlier, row)]
    first, second = (own.values["channels"][at] for own, at in sides)
    trxs = [own.named.trxs.get(own.names[at]) for own, at in sides]
    if trxs[0] and trxs[1]:
        channels = {trx.number: trx.channel for trx in trxs[0]}
        return all(channels.get(trx.number, trx.channel) == trx.channel for trx in trxs[1])
    roles = {own.named.roles.get(own.names[at]) for own, at in sides}
    if BCCH in roles:
        return TCHS in roles or first[0] == second[0]
    if TCHS in roles and None in roles:
        return set(first) ^ set(second) <= {first[0], second[0]}
    return bool(first == second)


def _lacks_bcchs(facts: CellFacts) -> bool:
    return TCHS in facts.named.roles.values()


def _references(facts: CellFacts, names: list[str]) -> list[Reference]:
    lacs, bscs = (facts.values.get(field) or [""] * len(names) for field in ("lac", "bsc"))
    return [
        Reference(name, lac or "", bsc or "")
        for name, lac, bsc in zip(names, lacs, bscs, strict=True)
    ]


def _named_by(facts: CellFacts, title: str) -> bool:
    return title_key(facts.titles.get("cell", "")) == title_key(title)


def _has_lesser_names(facts: CellFacts, tables: Sequence[CellFacts]) -> bool:
    """Whether another table has this one's column of names, and a better one beside it."""
    return any(
        _named_by(facts, title) and not _named_by(other, title)
        for other in tables
        for title in other.aliases
    )


def _to_be_built(facts: CellFacts, references: list[Reference]) -> list[Reference]:
    """A table beside a configuration may add the cells that are not on air yet."""
    counts, states = (facts.values.get(f) or [None] * len(references) for f in ("trx", "status"))
    rows = zip(references, counts, states, strict=True)
    return [own for own, count, state in rows if count or state == PLANNED]


def _tell_controllers_apart(tables: Sequence[CellFacts], log: ReadLog) -> None:
    """The exports of two BSCs may share a few names, for different cells."""
    shared: set[str] = set()
    tables = [facts for facts in tables if "bsc" in facts.values]
    for first, second in combinations(tables, 2):
        if set(first.values["bsc"]).isdisjoint(second.values["bsc"]):
            both = set(first.names).intersection(second.names)
            if 2 * len(both) <= min(len(first.names), len(second.names)):
                shared |= both
    for facts in (own for own in tables if not shared.isdisjoint(own.names)):
        names = sorted(shared.intersection(facts.names))
        log.warn("names_prefixed", file=facts.label, scope="BSC", count=len(names), names=names)
        pairs = zip(facts.names, facts.values["bsc"], strict=True)
        facts.rename({name: f"{bsc}-{name}" for name, bsc in pairs if name in shared and bsc})


def _with_site_tables_applied(tables: Sequence[CellFacts], log: ReadLog) -> list[CellFacts]:
    """Planning tools keep positions in a table of sites, which the table of cells names."""
    rest = list(tables)
    for facts in (table for table in tables if "site" in table.values and not table.has_positions):
        for sites in (table for table in tables if table.has_positions):
            rows = {name: row for row, name in enumerate(sites.names)}
            places = [rows.get(site) for site in facts.values["site"]]
            if len(places) - places.count(None) > sum(name in rows for name in facts.names):
                for key in sites.values.keys() & _POSITION:
                    column = sites.values[key]
                    facts.values[key] = [None if row is None else column[row] for row in places]
                    facts.titles[key] = facts.titles["site"]
                log.note("positions_from_sites", file=facts.label, other_file=sites.label)
                rest = [table for table in rest if table is not sites]
                break
    return rest
