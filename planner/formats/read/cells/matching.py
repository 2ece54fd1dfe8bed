"""Which cell a name in another file means."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cache, partial
from typing import NamedTuple

from planner.domain.cell import Cell
from planner.formats.read.columns.of_pairs import IsCell
from planner.formats.read.log import ReadLog
from planner.formats.read.values.names import label_parts, loose_name
from planner.formats.wording import message
from planner.messages import Message
from planner.wording import some_of

NAMES_LISTED = 30

# LAC and CI end a global cell identity, in decimal with separators or as eight hex digits.
_DECIMAL_IDENTITY = re.compile(r"(?:\d{2,6}[-_/:. ]){0,2}(\d{1,5})[-_/:. ](\d{1,5})")
_HEX_IDENTITY = re.compile(r"\d{5,6}([0-9A-Fa-f]{4})([0-9A-Fa-f]{4})")


class Reference(NamedTuple):
    """How a row names a cell."""

    name: str
    lac: str = ""
    bsc: str = ""
    lac_assumed: bool = False  # A neighbour is in the serving cell's area, unless it is not there.


Found = dict[Reference, str]
# The note on how names were matched, which still lacks its file. None if they matched as they are.
How = Callable[..., Message] | None


class Matcher:
    def __init__(self, cells: Mapping[str, Cell], log: ReadLog) -> None:
        self.cells, self.log = cells, log
        self.unmatched: dict[str, list[str]] = {}  # By table.
        self.other_names: dict[str, str] = {}  # What copies call a cell, with its own name.
        self._matched: dict[str, int] = defaultdict(int)
        self._aliases: list[tuple[str, list[str], list[str]]] = []

    def add_aliases(self, title: str, aliases: list[str], names: list[str]) -> None:
        """Another column that identifies these cells, such as their CI."""
        self._aliases.append((title, aliases, names))

    def match(self, label: str, references: Collection[Reference]) -> Found:
        """The cell that each reference of one column means. `report` names the others."""
        found, how = self.find(references)
        self.record(label, references, found, how)
        return found

    def record(self, label: str, references: Collection[Reference], found: Found, how: How) -> None:
        if how:
            self.log.add(how(file=label))
        self._matched[label] += len(found)
        if strangers := [own.name for own in references if own not in found]:
            self.unmatched[label] = list(dict.fromkeys(self.unmatched.get(label, []) + strangers))

    def find(self, references: Collection[Reference]) -> tuple[Found, How]:
        """By the way of naming that fits most of them, with the note on that way."""
        best = self.by_name(references)
        if any(own.lac and own.name.isdigit() for own in references):
            by_area = self._by_identity(references)
            if by_area and (2 * len(by_area) > len(references) or len(by_area) >= len(best[0])):
                how: How = partial(message, "joined_by_lac_and_ci")
                return by_area, None if by_area == best[0] else how
        if 2 * len(best[0]) <= len(references):
            for found, how in self._other_ways(references):
                if len(found) > len(best[0]) and 2 * len(found) > len(references):
                    best = found, how
        return best

    def by_name(self, references: Collection[Reference]) -> tuple[Found, How]:
        cells, found = self.cells, {}
        for own in references:
            if own.bsc and (name := f"{own.bsc}-{own.name}") in cells:
                found[own] = name
            elif own.name in cells:
                found[own] = own.name
            elif own.name in self.other_names:
                found[own] = self._renamed(own.name)
            elif own.bsc and (cell := cells.get(own.name.removeprefix(f"{own.bsc}-"))):
                if cell.bsc == own.bsc:  # The name repeats in this file, but not in the network.
                    found[own] = cell.name
            elif own.lac and (name := f"{own.lac}-{own.name}") in cells:
                found[own] = name
        if len(found) == len(references):
            return found, None
        loose = _unique((loose_name(name), name) for name in cells.keys() - found.values())
        rest = sorted(set(references) - found.keys())
        same = {own: loose[key] for own in rest if loose.get(key := loose_name(own.name))}
        if not same:
            return found, None
        own, name = next(iter(same.items()))
        how = partial(message, "joined_loosely", count=len(same), given=own.name, cell=name)
        return found | same, how

    def by_alias(self, references: Collection[Reference], title: str) -> Found:
        """By the cells' column of this title."""
        meant = _unique(
            pair
            for own, aliases, names in self._aliases
            if own == title
            for pair in zip(aliases, names, strict=True)
        )
        return {own: meant[own.name] for own in references if meant.get(own.name)}

    def recogniser(self) -> IsCell:
        """Tells whether a text is any cell's name or other identity, as the cells are now."""

        @cache
        def known() -> set[str]:
            aliases = (alias for _, own, _ in self._aliases for alias in own)
            identities = (cell.ci for cell in self.cells.values())
            names = {*self.cells, *self.other_names, *aliases, *identities}
            return set(map(loose_name, filter(None, names)))

        def is_cell(text: str) -> bool:
            if text in self.cells or (text and loose_name(text) in known()):
                return True
            named = {part for _, part in label_parts(text) if not part.isdigit()}
            return len((named or {self._after_prefix(text)}) & self.cells.keys()) == 1

        return is_cell

    def report(self) -> None:
        if self.log.questions:
            self.unmatched.clear()  # Their answers may change which cells there are.
        for label, names in list(self.unmatched.items()):
            if not self._matched[label]:
                del self.unmatched[label]
                self.log.ask(
                    "no_name_matches", file=label, names=names, cells=some_of(list(self.cells), 3)
                )
                continue
            say = self.log.alert if len(names) > self._matched[label] else self.log.warn
            say("unmatched_names", file=label, count=len(names), names=some_of(names, NAMES_LISTED))

    def _renamed(self, name: str) -> str:
        """The cell that a copy's name stands for may itself have got a better name since."""
        while name not in self.cells:
            name = self.other_names[name]
        return name

    def _other_ways(self, references: Collection[Reference]) -> Iterator[tuple[Found, How]]:
        for title in dict.fromkeys(title for title, _, _ in self._aliases):
            yield self.by_alias(references, title), partial(message, "joined_by_alias", title=title)
        yield self._by_identity(references), partial(message, "joined_by_ci")
        places: dict[str, dict[Reference, Reference]] = defaultdict(dict)
        for own in references:
            for place, part in label_parts(own.name):
                places[place][own] = own._replace(name=part)
            if rest := self._after_prefix(own.name):
                places["after a prefix"][own] = own._replace(name=rest)
        for parts in places.values():
            inner = set(parts.values())
            if 2 * len(inner) > len(references):  # Else the part is a site or a BSC.
                cells = max(self.by_name(inner)[0], self._by_identity(inner, False), key=len)
                found = {own: cells[part] for own, part in parts.items() if part in cells}
                example = next((f", such as {n} in {own.name}" for own, n in found.items()), "")
                yield found, partial(message, "joined_by_labels", example=example)

    def _after_prefix(self, label: str) -> str:
        """As in "BSC1_KOV_1". Two names of cells are a pair, and neither of them."""
        prefix, rest, *_ = [*re.split(r"[-_.]", label, maxsplit=1), ""]
        return rest if len(rest) > 2 and not rest.isdigit() and prefix not in self.cells else ""

    def _by_identity(self, references: Collection[Reference], by_ci_alone: bool = True) -> Found:
        cells = [cell for cell in self.cells.values() if cell.ci]
        if not cells:
            return {}
        in_area = _unique(((loose_name(c.lac), loose_name(c.ci)), c.name) for c in cells if c.lac)
        anywhere = _unique((loose_name(cell.ci), cell.name) for cell in cells if by_ci_alone)
        found = {}
        for own in references:
            lac, ci = _lac_and_ci(own)
            name = in_area.get((lac, ci))
            if not name and (own.lac_assumed or not lac or not in_area):
                name = anywhere.get(ci)
            if name:
                found[own] = name
        return found


def _unique(pairs: Iterable[tuple]) -> dict:
    """The name for each key; "" where a key stands for several cells."""
    meant: dict = {}
    for key, name in pairs:
        if name:
            meant[key] = name if meant.get(key, name) == name else ""
    return meant


def _lac_and_ci(reference: Reference) -> tuple[str, str]:
    lac, ci = reference.lac, reference.name
    if match := _DECIMAL_IDENTITY.fullmatch(ci):
        lac, ci = match.groups()
    elif match := _HEX_IDENTITY.fullmatch(ci):
        lac, ci = (str(int(part, 16)) for part in match.groups())
    return loose_name(lac), loose_name(ci)
