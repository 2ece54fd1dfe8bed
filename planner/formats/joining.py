"""Tables joined by cell name into one network."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any

from planner.errors import InputError
from planner.formats import limits
from planner.formats.cell_tables import TRAFFIC_FIELDS, CellFacts, shown
from planner.formats.findings import Fault, Findings
from planner.formats.names import loose_name
from planner.formats.pair_tables import PairFacts, split_names
from planner.formats.records import Cell, NetworkData, Relation
from planner.formats.wording import counted, some_of

NAMES_LISTED = 30
SAME_PLACE_DEGREES = 2e-5

_POSITION = ("lat", "lon", "x", "y")


class Join:
    """Starts from `base`, which it leaves as it is. What the tables say replaces what it has."""

    def __init__(self, base: NetworkData | None, findings: Findings) -> None:
        self.findings = findings
        self.cells = {cell.name: replace(cell) for cell in base.cells} if base else {}
        self.relations = list(base.relations) if base else []
        self.unmatched: dict[str, list[str]] = {}  # By table.
        self._extends = bool(self.cells)
        self._aliases: dict[str, dict[str, str | None]] = {}
        self._overriding: set[str] = set()  # Labels of plans and counters.
        self._said: dict[str, dict[str, str]] = {}  # Attribute -> cell -> the table that gave it.

    def add_cells(self, tables: Sequence[CellFacts]) -> None:
        tables = self._apply_site_tables(tables)
        founding = 0 if self._extends else min(map(_rank, tables), default=0)
        for facts in sorted(tables, key=_rank):
            founds = _rank(facts) == founding
            if founds and self.cells:
                same = self._same_but_for_spelling(facts.label, set(facts.names))
                names = [same.get(name, name) for name in facts.names]
            elif founds:
                names = facts.names
            else:
                known = self._match(facts.label, dict.fromkeys(facts.names))
                names = [known.get(name, "") for name in facts.names]
            self._merge(facts, names)

    def add_pairs(self, tables: Sequence[PairFacts]) -> None:
        added: dict[tuple[str, str, bool], Relation] = {}
        for facts in tables:
            lists = {r.other: list(split_names(r.other, self.cells)) for r in facts.relations}
            names = {relation.cell: None for relation in facts.relations}
            known = self._match(
                facts.label, names, {n: None for own in lists.values() for n in own}
            )
            for relation in facts.relations:
                for other in lists[relation.other]:
                    first, second = known.get(relation.cell), known.get(other)
                    if first and second and (first != second or relation.separation is not None):
                        key = (first, second, facts.are_interferers)
                        added.setdefault(key, Relation(first, second, *relation[2:]))
        self._drop_replaced(added)
        self.relations += added.values()

    def _drop_replaced(self, added: dict[tuple[str, str, bool], Relation]) -> None:
        """Adding a file twice must not double its interference."""
        kept = []
        for old in self.relations:
            if (old.cell, old.other, True) in added:
                old = old._replace(co=0.0, adjacent=0.0)
            if (old.cell, old.other, False) in added:
                old = old._replace(neighbour=False, separation=None)
            if old.neighbour or old.separation is not None or old.co or old.adjacent:
                kept.append(old)
        self.relations = kept

    def _merge(self, facts: CellFacts, names: list[str]) -> None:
        for name in names:
            if name and name not in self.cells:
                self.cells[name] = Cell(name)
        if len(self.cells) > limits.MAX_CELLS:
            raise InputError(f"{facts.label} goes above the limit of {limits.MAX_CELLS:,} cells.")
        overrides = (
            {"channels"} if facts.is_plan else set(TRAFFIC_FIELDS if facts.is_counters else ())
        )
        refused = self._contradictions(facts, names, overrides)
        for attribute, values in facts.values.items():
            said = self._said.setdefault(attribute, {})
            replaced = 0
            for name, value in zip(names, values, strict=True):
                if name and value is not None and name not in refused:
                    cell = self.cells[name]
                    if name in said or self._extends:
                        replaced += getattr(cell, attribute) not in (value, None, "", ())
                    _set(cell, attribute, value)
                    said[name] = facts.label
            if replaced:
                self.findings.note(
                    f"{facts.label} replaces '{attribute}' in {counted(replaced, 'cell')}."
                )
        for title, others in facts.aliases.items():
            aliases = self._aliases.setdefault(title, {})
            if others != facts.names:
                for name, alias in zip(names, others, strict=True):
                    aliases[alias] = name if aliases.get(alias, name) == name else None

    def _contradictions(self, facts: CellFacts, names: list[str], overrides: set[str]) -> set[str]:
        refused: set[str] = set()
        for attribute, values in facts.values.items():
            said = self._said.get(attribute)
            if not said:
                continue
            for name, value, number in zip(names, values, facts.numbers, strict=True):
                if value is None or name not in said or name in refused:
                    continue
                # A plan replaces the channels of a cell table, but not those of another plan.
                if attribute in overrides and said[name] not in self._overriding:
                    continue
                first = _get(self.cells[name], attribute)
                near = attribute in ("lat", "lon") and abs(first - value) < SAME_PLACE_DEGREES
                if first != value and not near:
                    refused.add(name)
                    problem = f"{said[name]} gives {shown(first)} for the cell {name}"
                    title = facts.titles[attribute]
                    self.findings.faults.append(
                        Fault(facts.label, number, title, shown(value), problem)
                    )
        if overrides:
            self._overriding.add(facts.label)
        return refused

    def _match(self, label: str, *groups: Collection[str]) -> dict[str, str]:
        """The cell that each name means. Each group is one column, which may use another name."""
        known: dict[str, str] = {}
        for names in groups:
            found = {name: name for name in names if name in self.cells}
            found |= self._same_but_for_spelling(label, set(names))
            known |= found or self._by_alias(label, names)
        unmatched = list({name: None for names in groups for name in names if name not in known})
        if unmatched and not known:
            self.findings.ask(
                "column",
                f"{label}: none of its names ({some_of(unmatched)}) is a cell of the network "
                f"({some_of(list(self.cells), 3)}). Which column has the same names?",
                "Name it with --column cell=HEADER.",
            )
        elif unmatched:
            self.unmatched[label] = unmatched
            self.findings.warn(
                f"{label}: left out, as no cell has the name, {counted(len(unmatched), 'name')}: "
                f"{some_of(unmatched, NAMES_LISTED)}."
            )
        return known

    def _same_but_for_spelling(self, label: str, names: set[str]) -> dict[str, str]:
        strangers = names - self.cells.keys()
        loose: dict[str, str | None] = {}
        for name in self.cells.keys() - names if strangers else ():
            key = loose_name(name)
            loose[key] = None if key in loose else name
        same = {name: own for name in sorted(strangers) if (own := loose.get(loose_name(name)))}
        if same:
            name, own = next(iter(same.items()))
            self.findings.note(
                f"{label}: {counted(len(same), 'name')} matched but for letter case or leading "
                f"zeros, such as {name} for {own}."
            )
        return same

    def _by_alias(self, label: str, names: Collection[str]) -> dict[str, str]:
        for title, aliases in self._aliases.items():
            found = {name: own for name in names if (own := aliases.get(name))}
            if 2 * len(found) > len(names):
                self.findings.note(f"{label} is joined by the cells' column '{title}'.")
                return found
        return {}

    def _apply_site_tables(self, tables: Sequence[CellFacts]) -> list[CellFacts]:
        """Planning tools keep positions in a table of sites, which the table of cells names."""
        rest = list(tables)
        for sites in (t for t in tables if t.has_positions):
            index = {name: place for place, name in enumerate(sites.names)}
            for facts in (t for t in tables if "site" in t.values and not t.has_positions):
                places = [index.get(site) for site in facts.values["site"]]
                if sum(place is not None for place in places) > sum(
                    n in index for n in facts.names
                ):
                    for key in (key for key in _POSITION if key in sites.values):
                        column = sites.values[key]
                        facts.values[key] = [None if p is None else column[p] for p in places]
                        facts.titles[key] = facts.titles["site"]
                    self.findings.note(
                        f"{facts.label}: positions come from the sites in {sites.label}."
                    )
                    rest = [table for table in rest if table is not sites]
        return rest


def _rank(facts: CellFacts) -> int:
    """The tables of the lowest rank say which cells there are. The others add to those."""
    if facts.has_positions:
        return int(facts.is_plan)
    return {"cells": 2, "plan": 3, "traffic": 4}[facts.kind]


def _get(cell: Cell, attribute: str) -> Any:
    return (
        cell.locked_channels or cell.locked if attribute == "locked" else getattr(cell, attribute)
    )


def _set(cell: Cell, attribute: str, value: Any) -> None:
    if attribute == "locked":
        cell.locked, cell.locked_channels = value is True, value if isinstance(value, tuple) else ()
    else:
        setattr(cell, attribute, value)
