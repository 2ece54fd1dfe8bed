"""Repeaters: the donors that tables give, and those that no file marks.

A real clash looks much like an unmarked repeater, so in doubt a cell is no repeater.
"""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from planner.domain.cell import EXTERNAL, OFF, PLANNED, Cell
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.cells.joining import Join
from planner.formats.read.cells.matching import Matcher, Reference
from planner.formats.read.cells.places import Places
from planner.formats.read.log import Fault, ReadLog
from planner.formats.read.values.names import loose_name, valid_identity
from planner.formats.read.values.words import means_no_donor
from planner.wording import some_of

# With only its channels to show for it, a repeater must be this near its donor.
NEAR_KM = 10
# No GSM cell reaches farther, so beyond this even one LAC and CI are two cells.
FARTHEST_KM = 120
# More cells than this share a placeholder or a reuse pattern, and no transmitter.
MOST_OF_ONE_TRANSMITTER = 20
# Two transmitters may share an identity or a list by chance. If more do, it is a pattern.
MOST_BY_CHANCE = 2
FEW_REPEATERS = 5
SECTORS = 3
PAIRS_LISTED = 30

_REPEATER = re.compile(r"(?<![a-z])(?:rep|rpt|rptr)(?![a-z])|repeater|repetidor|直放", re.I)

Group = list[Cell]


def resolve_donors(join: Join, log: ReadLog) -> None:
    """A cell whose donor is faulty keeps none, for the case that faulty rows are skipped."""
    rows: dict[str, tuple[CellFacts, int]] = {}
    for facts, names in (own for own in join.merged if "donor" in own[0].values):
        given = enumerate(facts.values["donor"])
        rows |= {names[row]: (facts, row) for row, text in given if text and names[row]}
    cells = {name: join.cells[name] for name in rows if name in join.cells}

    def refuse(cell: Cell, problem: str) -> None:
        facts, row = rows[cell.name]
        place = (facts.label, facts.numbers[row], facts.titles["donor"])
        log.faults.append(Fault(*place, facts.values["donor"][row], problem))
        cell.donor = ""

    meant = _meant_cells(list(cells.values()), join.matcher)
    for name, cell in cells.items():
        facts, row = rows[name]
        if cell.donor == facts.names[row]:
            cell.donor = name
        elif donor := meant.get(_reference(cell)):
            cell.donor = donor
        elif means_no_donor(cell.donor):
            cell.donor = name
        else:
            refuse(cell, "no cell has this name; give the donor's, or 'none'")
    for ring in _rings(join.cells, list(cells)):
        for name in (name for name in ring if name in cells):
            refuse(cells[name], "its donors lead back to this cell, so none is the transmitter")


def _reference(cell: Cell) -> Reference:
    return Reference(cell.donor, cell.lac, cell.bsc, lac_assumed=True)


def _meant_cells(cells: list[Cell], matcher: Matcher) -> dict[Reference, str]:
    references = set(map(_reference, cells))
    found = matcher.by_name(references)[0] if references else {}
    # Loose matching passes over cells that were named exactly, so the rest get a turn alone.
    if rest := {own for own in references - found.keys() if not means_no_donor(own.name)}:
        found |= matcher.find(rest)[0]
    return found


def _rings(cells: Mapping[str, Cell], starts: list[str]) -> Iterator[list[str]]:
    visited: set[str] = set()
    for name in starts:
        path = []
        while name in cells and name not in visited:
            visited.add(name)
            path.append(name)
            name = cells[name].donor
        if name in path[:-1]:
            yield path[path.index(name) :]


def find_repeaters(cells: Sequence[Cell], log: ReadLog) -> None:
    """Fills `donor` where it is blank."""
    search = _Search([cell for cell in cells if cell.status not in (OFF, EXTERNAL)])
    search.by_identity()
    search.by_channels()
    if found := [f"{cell.name} of {cell.donor}" for cell in search.found]:
        log.note("repeaters_found", repeaters=len(found), names=some_of(found, PAIRS_LISTED))


class _Search:
    def __init__(self, cells: list[Cell]) -> None:
        self.cells, self.places = cells, Places(cells)
        self.found: list[Cell] = []
        self._donors = {cell.donor for cell in cells if cell.donor != cell.name}

    def by_identity(self) -> None:
        with_identity = [cell for cell in self.cells if cell.ci and cell.lac]
        for group in _groups(with_identity, lambda c: (c.lac.lstrip("0"), c.ci.lstrip("0"))):
            is_valid = valid_identity(group[0].lac) and valid_identity(group[0].ci)
            if is_valid and not self._has_placeholder(group):
                self._link(group, self._shares_identity)

    def by_channels(self) -> None:
        live = [cell for cell in self.cells if _has_telling_channels(cell)]
        groups = _groups(live, _signal)
        is_pattern = _are_common(groups, len(live))
        twins = {cell.name: group for group in groups for cell in group}

        def repeats(cell: Cell, donor: Cell, km: float) -> bool:
            nccs = {cell.assignment.ncc, donor.assignment.ncc} - {None}
            if len(nccs) > 1 or not km <= NEAR_KM or self._has_another_ci(cell, donor):
                return False
            if _is_called_a_repeater(cell):
                return True
            return not (is_pattern or self._is_a_sector(cell, donor, twins))

        small = [group for group in groups if len(group) <= MOST_OF_ONE_TRANSMITTER]
        for group in self._with_near_cells(small):
            self._link(group, repeats)

    def _with_near_cells(self, groups: list[Group]) -> list[Group]:
        """In a large network most twins are far apart, and one search rules them all out."""
        numbers = np.repeat(np.arange(len(groups)), np.fromiter(map(len, groups), np.int64))
        points = self.places.of([cell for group in groups for cell in group])
        placed = ~np.isnan(points).any(axis=1)
        # A fourth axis keeps the groups out of each other's reach.
        tree = KDTree(np.column_stack([points, 2 * NEAR_KM * numbers])[placed])
        pairs = tree.query_pairs(NEAR_KM, output_type="ndarray")
        return [groups[number] for number in np.unique(numbers[placed][pairs[:, 0]])]

    def _link(self, group: Group, repeats: Callable[[Cell, Cell, float], bool]) -> None:
        """Each cell repeats the one with the best claim that fits it, or is a transmitter."""
        ranked = sorted((own for own in group if own.donor in ("", own.name)), key=self._doubts)
        points = dict(zip(map(id, ranked), self.places.of(ranked).tolist(), strict=True))
        transmitters: list[Cell] = []
        links = []
        for cell in ranked:
            here = points[id(cell)]
            fitting = [c for c in transmitters if repeats(cell, c, math.dist(here, points[id(c)]))]
            if fitting and not cell.donor and cell.name not in self._donors:
                links.append((cell, fitting[0]))
            else:
                transmitters.append(cell)
        for cell, donor in links:
            if len(transmitters) <= MOST_BY_CHANCE or _is_called_a_repeater(cell):
                cell.donor = donor.name
                self.found.append(cell)
        self._donors.update(cell.donor for cell, _ in links)

    def _doubts(self, cell: Cell) -> tuple[bool, ...]:
        """The cell with the fewest, taken in this order, is the donor."""
        return (
            not cell.channels,
            cell.name not in self._donors,
            not self._ci(cell),
            _is_called_a_repeater(cell),
            not (cell.erlangs or cell.traffic_mean),
            not self._site_mates(cell),
            cell.indoor,
        )

    def _shares_identity(self, cell: Cell, donor: Cell, km: float) -> bool:
        if km > FARTHEST_KM or cell.channels[:1] not in ((), donor.channels[:1]):
            return False
        if _is_called_a_repeater(cell):
            return True
        # On its donor's site it is a copied row, and in another band a layer of the same cell.
        is_layer = bool(cell.band and donor.band) and cell.band != donor.band
        return bool(donor.channels) and not is_layer and not _share_a_site(cell, donor)

    def _has_placeholder(self, group: Group) -> bool:
        """Some tables fill the CI with one value, or with the number of the sector."""
        bcchs = {cell.channels[0] for cell in group if cell.channels}
        if len(group) > MOST_OF_ONE_TRANSMITTER or len(bcchs) > MOST_BY_CHANCE:
            return True
        is_small = len(loose_name(group[0].ci)) == 1
        return is_small and sum(bool(self._site_mates(cell)) for cell in group) > 1

    def _has_another_ci(self, cell: Cell, donor: Cell) -> bool:
        if not (own := self._ci(cell)):
            return False
        lacs = {valid_identity(cell.lac), valid_identity(donor.lac)} - {""}
        return own != self._ci(donor) or len(lacs) > 1

    def _is_a_sector(self, cell: Cell, donor: Cell, twins: dict[str, Group]) -> bool:
        """On its twin's site, or among sectors of its own, it was planned or copied wrongly."""
        site_mates = self._site_mates(cell)
        if _share_a_site(cell, donor):
            return True
        if sum(own.name not in twins and not own.donor for own in site_mates) >= SECTORS - 1:
            return True
        copied = {
            twin.name
            for own in (cell, *site_mates)
            for twin in twins.get(own.name, ())
            if _share_a_site(twin, donor)
        }
        return len(copied) >= SECTORS

    def _ci(self, cell: Cell) -> str:
        """Empty unless it is the cell's own."""
        if self._identities[cell.lac, cell.ci] > MOST_OF_ONE_TRANSMITTER:
            return ""
        return valid_identity(cell.ci)

    def _site_mates(self, cell: Cell) -> Group:
        """The other outdoor cells of its site. A few are enough to judge by."""
        on_site = self._by_site.get(cell.site, [])[:MOST_OF_ONE_TRANSMITTER]
        return [own for own in on_site if own is not cell]

    @cached_property
    def _identities(self) -> Counter[tuple[str, str]]:
        return Counter((cell.lac, cell.ci) for cell in self.cells if cell.ci)

    @cached_property
    def _by_site(self) -> dict[str, Group]:
        sites = defaultdict(list)
        for cell in self.cells:
            if cell.site and not cell.indoor:
                sites[cell.site].append(cell)
        return sites


def _groups(cells: Sequence[Cell], key: Callable[[Cell], Hashable]) -> list[Group]:
    """Those of two or more cells."""
    firsts: dict[Hashable, Cell] = {}
    groups: dict[str, Group] = {}
    for cell in cells:
        if (first := firsts.setdefault(key(cell), cell)) is not cell:
            groups.setdefault(first.name, [first]).append(cell)
    return list(groups.values())


def _has_telling_channels(cell: Cell) -> bool:
    """Whole networks hop over one list, so it tells something only with its HSN and MAIOs."""
    own = cell.assignment
    if own.bcc is None or cell.status == PLANNED:
        return False
    return len(own.channels) > 1 or bool(own.channels and own.maios and own.hsn is not None)


def _signal(cell: Cell) -> Hashable:
    own = cell.assignment
    if len(own.channels) > 1:
        return own.bcc, *sorted(own.channels)
    return own.bcc, own.channels, own.ma, own.hsn, own.maios


def _are_common(groups: Sequence[Group], cells: int) -> bool:
    """Whether equal lists with equal BSICs are how this network is planned."""
    alike = sum(map(len, groups))
    are_many = len(groups) > MOST_BY_CHANCE or alike - len(groups) > FEW_REPEATERS
    return are_many and 3 * alike > cells


def _share_a_site(first: Cell, second: Cell) -> bool:
    return bool(first.site) and first.site == second.site


def _is_called_a_repeater(cell: Cell) -> bool:
    return bool(_REPEATER.search(cell.name))
