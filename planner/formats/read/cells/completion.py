"""What can be settled only once all files are joined: bands, sites, and doubts worth a word."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import compress
from operator import attrgetter
from pathlib import PurePath

import numpy as np

from planner.domain.cell import EXTERNAL, PLANNED, Cell
from planner.errors import InputError
from planner.formats.read.cells.joining import Join
from planner.formats.read.log import ReadLog
from planner.formats.read.values.names import loose_name
from planner.formats.read.values.words import ANY_900, DUAL_BAND
from planner.formats.wording import message

# More outdoor cells of one band on a spot are a placeholder position, not a mast.
MOST_ON_A_MAST = 12
FAR_DEGREES = 3

_spot = attrgetter("lat", "lon", "x", "y")


def settle(cells: Sequence[Cell], log: ReadLog) -> None:
    _check_one_plane(cells)
    _warn_of_site_spellings(cells, log)
    _form_sites(cells, log)
    _warn_of_positions([cell for cell in cells if cell.status != EXTERNAL], log)


def _check_one_plane(cells: Sequence[Cell]) -> None:
    on_plane = [cell.name for cell in cells if cell.x is not None and cell.lat is None]
    if on_plane and any(cell.lat is not None for cell in cells):
        raise InputError(message("degrees_beside_plane", names=on_plane))


def settle_bands(cells: Sequence[Cell], log: ReadLog) -> None:
    written = Counter(cell.band for cell in cells)
    for cell in cells:
        if cell.band == ANY_900:
            railway = any(955 <= channel < 975 for channel in cell.channels)
            cell.band = "R-GSM900" if railway else "E-GSM900"
        elif cell.band == DUAL_BAND:
            cell.band = ""
    if count := written[ANY_900]:
        log.note("band_900", cells=count)
    if count := written[DUAL_BAND]:
        log.note("dual_band", cells=count)


def _warn_of_site_spellings(cells: Sequence[Cell], log: ReadLog) -> None:
    spellings = defaultdict(list)
    for site in dict.fromkeys(cell.site for cell in cells if cell.site):
        spellings[loose_name(site)].append(site)
    if doubles := [" / ".join(own) for own in spellings.values() if len(own) > 1]:
        log.warn("site_spellings", names=doubles)


def _form_sites(cells: Sequence[Cell], log: ReadLog) -> None:
    spots = defaultdict(list)
    for cell in _on_shared_spots(cells):
        # Indoor cells on one spot are floors, which rightly share channels.
        if not cell.indoor and (cell.lat is not None or cell.x is not None):
            spots[_spot(cell)].append(cell)
    taken = {cell.site for cell in cells}
    formed, crowds = 0, []
    for group in spots.values():
        if len(group) < 2 or not (unnamed := [cell for cell in group if not cell.site]):
            continue
        upper = sum(map(_is_of_upper_band, group)) if len(group) > MOST_ON_A_MAST else 0
        if max(upper, len(group) - upper) > MOST_ON_A_MAST:
            crowds.append(unnamed[0].name)
            continue
        named = {cell.site for cell in group} - {""}
        site = named.pop() if len(named) == 1 else _free_name(unnamed, taken)
        for cell in unnamed:
            cell.site = site
        formed += len(unnamed)
    if formed:
        log.note("sites_formed", cells=formed)
    if crowds:
        log.warn("placeholder_position", most=MOST_ON_A_MAST, names=crowds)


def _on_shared_spots(cells: Sequence[Cell]) -> Iterator[Cell]:
    """And by chance a few others. Sorting numbers is quicker than making a list for each spot."""
    marks = np.fromiter(map(hash, map(_spot, cells)), np.int64, len(cells))
    _, spot, counts = np.unique(marks, return_inverse=True, return_counts=True)
    return compress(cells, (counts[spot] > 1).tolist())


def _is_of_upper_band(cell: Cell) -> bool:
    if cell.band:
        return cell.band in ("DCS1800", "PCS1900")
    return any(512 <= channel <= 885 for channel in cell.channels)


def _free_name(cells: Sequence[Cell], taken: set[str]) -> str:
    """After its first cell by name, so that the order of rows does not matter."""
    name = base = f"at {min(cell.name for cell in cells)[:180]}"
    number = 1
    while name in taken:
        number += 1
        name = f"{base} ({number})"
    taken.add(name)
    return name


def _warn_of_positions(cells: Sequence[Cell], log: ReadLog) -> None:
    unplaced = [cell.name for cell in cells if cell.lat is None and cell.x is None]
    if 0 < len(unplaced) < len(cells):
        (log.alert if 10 * len(unplaced) > len(cells) else log.warn)(
            "cells_without_position", cells=len(unplaced), names=unplaced
        )
    placed = [cell for cell in cells if cell.lat is not None]
    if len(placed) < 4:
        return
    degrees = np.array([(cell.lat, cell.lon) for cell in placed], np.float64)
    offsets = abs((degrees - np.median(degrees, axis=0) + 180) % 360 - 180).max(axis=1)
    far = np.flatnonzero(offsets > max(FAR_DEGREES, 8 * np.quantile(offsets, 0.75, method="lower")))
    if len(far):
        log.warn("far_cells", cells=len(far), names=[placed[index].name for index in far])


def name_controllers(join: Join, has_base: bool) -> None:
    """A cell that hands over to its whole BSC must not be tied to the cells of another."""
    configurations = [(facts, names) for facts, names in join.merged if facts.is_configuration]
    if not configurations or not any(cell.hands_over_to_all for cell in join.cells.values()):
        return
    if len(configurations) == 1:
        live = {c.name for c in join.cells.values() if c.status not in (EXTERNAL, PLANNED)}
        if not has_base or live.issubset(configurations[0][1]):
            return
    taken = {cell.bsc for cell in join.cells.values()}
    for facts, names in configurations:
        name = stem = PurePath(facts.label).stem[:180]
        number = 1
        while name in taken:
            number += 1
            name = f"{stem} ({number})"
        taken.add(name)
        for cell in (join.cells[own] for own in names if own):
            cell.bsc = cell.bsc or name
