"""How many PRACH roots each cell takes, after TS 36.211, 5.7.2, and TS 38.211, 6.3.3.1."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from planner.domain.cell import OFF, Cell
from planner.domain.cyclic_shifts import cyclic_shifts
from planner.domain.technology import LTE, NR, Technology
from planner.planning.build.roles import Roles
from planner.planning.notes import Notes
from planner.planning.options import Options
from solver.plan import UNKNOWN
from solver.problem import RootRules

PREAMBLES = 64
LONG, SHORT = 839, 139  # The lengths of the sequences. Each has one root fewer.
SAMPLES_PER_MICROSECOND = 1.04875
ROUND_TRIP_PER_KM, DELAY_SPREAD = 6.67, 7  # In microseconds.
USUAL_ROOTS = 10  # Enough for a radius of 15 km.


def roots_taken(cell: Cell, technology: Technology) -> int | None:
    """As given, else by its zone, else by its radius. Vendors' margins on a radius differ."""
    zone = cell.zero_correlation_zone
    shifts = cyclic_shifts(is_short=cell.short_prach, is_lte=technology == LTE)
    if cell.prach_roots is not None:
        return cell.prach_roots
    if cell.high_speed:  # The number then depends on the root itself.
        return None
    if zone is not None and zone < len(shifts):
        shift = shifts[zone]
    elif cell.cell_radius is not None and not cell.short_prach:
        needed = SAMPLES_PER_MICROSECOND * (ROUND_TRIP_PER_KM * cell.cell_radius + DELAY_SPREAD)
        shift = next((own for own in shifts if own > needed), 0)
    else:
        return None
    length = SHORT if cell.short_prach else LONG
    return math.ceil(PREAMBLES / (length // shift if shift else 1))


def root_rules(roles: Roles, options: Options, notes: Notes) -> RootRules:
    """A guessed number of roots guides new ones, but is no reason to change one that is on air."""
    cells = roles.cells
    counts = [roots_taken(cell, options.technology) for cell in cells]
    fast = np.array([cell.high_speed for cell in cells])
    off = np.array([cell.status == OFF for cell in cells])
    today = np.array([_root_of(cell) for cell in cells], np.int32)
    unknown = np.array([count is None for count in counts])
    usual = options.default_prach_roots or _usual_count(cells, counts)
    likely = np.array([count or usual for count in counts], np.int32)
    unsure = unknown & (
        fast | (roles.live & (today != UNKNOWN) & (not options.default_prach_roots))
    )
    if not options.default_prach_roots and (guessed := unknown & ~fast & ~off).any():
        text = (
            "No number of PRACH roots, zero correlation zone or radius is given for {count:count "
            "cell}, so new roots leave room for {usual} in each."
        )
        if on_air := (guessed & unsure).any():
            text += " Of a cell on air, only the first root is checked."
        say = notes.alert if on_air else notes.note
        say("assumed_roots", text, option="default_prach_roots", count=guessed.sum(), usual=usual)
    if names := [cells[cell].name for cell in np.flatnonzero(fast & ~off)]:
        notes.note(
            "high_speed_roots",
            "In high-speed mode, the number of PRACH roots depends on the root. So runs leave the "
            "root of {count:count cell} as it is ({cells:some}), and new roots keep clear of the "
            "{clear} from there.",
            count=len(names),
            cells=names,
            clear=PREAMBLES,
        )
    dormant = np.where(off, today, UNKNOWN)
    dormant[roles.repeaters] = UNKNOWN
    available = np.array([(SHORT if cell.short_prach else LONG) - 1 for cell in cells], np.int32)
    return RootRules(
        available=available,
        taken=np.where(unsure, 1, likely),
        kept_clear=np.where(fast, PREAMBLES, likely),
        preferred=np.where(_may_be_short(cells, options.technology), SHORT - 1, available),
        held=fast | roles.external,
        dormant=dormant,
    )


def _may_be_short(cells: Sequence[Cell], technology: Technology) -> list[bool]:
    """Files seldom name an NR cell's sequence, and a short one would refuse a root above 137."""
    highest: dict[int | None, int] = {}
    for cell in cells if technology == NR else ():
        if (root := cell.assignment.prach_root) is not None:
            highest[cell.arfcn] = max(root, highest.get(cell.arfcn, 0))
    return [highest.get(cell.arfcn, LONG) < SHORT - 1 for cell in cells]


def _root_of(cell: Cell) -> int:
    return UNKNOWN if cell.assignment.prach_root is None else cell.assignment.prach_root


def _usual_count(cells: Sequence[Cell], counts: Sequence[int | None]) -> int:
    """The most common of those known, else the most common step between the roots of a site."""
    found = Counter(filter(None, counts))
    if not found:
        by_site = defaultdict(set)
        for cell in cells:
            if cell.site and _root_of(cell) != UNKNOWN:
                by_site[cell.site, cell.arfcn].add(_root_of(cell))
        steps = (high - low for own in by_site.values() for low, high in pairwise(sorted(own)))
        found = Counter(step for step in steps if step <= PREAMBLES)
    return found.most_common(1)[0][0] if found else USUAL_ROOTS
