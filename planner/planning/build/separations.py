"""How far apart the channels of two cells must be: as listed, on one site, or within a radius."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from planner.domain.cell import Cell
from planner.domain.limits import MAX_PAIRS
from planner.errors import InputError
from planner.planning.build.listed import Listed
from planner.planning.build.memory import reused
from planner.planning.build.positions import Positions
from planner.planning.build.relations import Ties
from planner.planning.build.sites import shared_sites
from planner.planning.notes import Notes, RuleError
from planner.planning.options import Options
from solver.arrays import Ints
from solver.problem import Pairs, Rule
from solver.radio.limits import TooManyPairs
from solver.radio.radius import radius_pairs

PAPER_RADIUS = (20.0, 30.0, 50.0)
PAPER_SPACING = 15.0  # About the median distance to the nearest station in the paper's network.


def separations(cells: Sequence[Cell], ties: Ties, options: Options, notes: Notes) -> list[Pairs]:
    listed, neighbours = ties.listed, ties.neighbours
    named = ~np.isnan(listed.separation)
    usual = listed.take(listed.neighbour & ~named)
    parts = [
        _between_neighbours(usual.cell, usual.other, options),
        *both_ways(neighbours.estimated[~neighbours.doubtful], options),
        Pairs.of(*neighbours.likely.T, rule=Rule.NEIGHBOUR, neighbour=True),
        reused(cells, _on_one_site, shared_sites(cells), options.site_separation),
        *_within_radius(ties.positions, options, notes),
    ]
    for rule, neighbour in ((Rule.NEIGHBOUR, True), (Rule.PAIR, False)):
        own = listed.take(named & (listed.neighbour == neighbour))
        parts.append(
            Pairs.of(own.cell, own.other, separation=own.separation, rule=rule, neighbour=neighbour)
        )
    return parts


def both_ways(neighbours: Ints, options: Options) -> list[Pairs]:
    first, second = neighbours.T
    return [
        _between_neighbours(first, second, options),
        _between_neighbours(second, first, options),
    ]


def cell_separation(listed: Listed, cells: int, options: Options) -> Ints:
    separation = np.full(cells, options.cell_separation, np.int32)
    own = listed.take((listed.cell == listed.other) & ~np.isnan(listed.separation))
    separation[own.cell] = own.separation.clip(1)
    return separation


def _between_neighbours(first: Ints, second: Ints, options: Options) -> Pairs:
    by_role = options.handover_separation
    separation = np.full((2, 2), options.neighbour_separation)
    if by_role:
        separation = np.array(by_role.split(","), np.int16).reshape(2, 2)
    return Pairs.of(first, second, separation=separation, rule=Rule.NEIGHBOUR, neighbour=True)


def _on_one_site(sites: dict[str, list[int]], separation: int) -> Pairs:
    sites = sites if separation else {}
    if sum(len(members) * (len(members) - 1) // 2 for members in sites.values()) > MAX_PAIRS:
        name = max(sites, key=lambda site: len(sites[site]))
        raise InputError(
            f"The sites make more than {MAX_PAIRS:,} pairs of cells, which is the limit. "
            f"Site {name} alone has {len(sites[name]):,} cells: is the site column right?"
        )
    both = (pair for members in sites.values() for pair in combinations(members, 2))
    first, second = np.fromiter(both, np.dtype((np.int32, 2))).T
    return Pairs.of(first, second, separation=separation, rule=Rule.SITE)


def _within_radius(positions: Positions, options: Options, notes: Notes) -> list[Pairs]:
    if len(positions.cells) < 2 or not (options.radius or options.preset == "paper"):
        return []
    near, middle, far = map(float, (options.radius or _assumed_radius(positions, notes)).split(","))
    try:
        found = radius_pairs(positions.space, (near, middle, far), MAX_PAIRS)
    except TooManyPairs:
        raise RuleError(
            f"A radius of {far:g} ties more than {MAX_PAIRS:,} pairs of cells, which is the "
            "limit on relations. Give a smaller one.",
            "radius",
        ) from None
    members = positions.cells.astype(np.int32)
    return [replace(found, first=members[found.first], second=members[found.second])]


def _assumed_radius(positions: Positions, notes: Notes) -> str:
    scale, spots = 1.0, np.unique(positions.space, axis=0)
    if positions.on_earth and len(spots) > 1:
        scale = np.median(KDTree(spots).query(spots, [2])[0]) / PAPER_SPACING
    radius = ",".join(f"{limit * scale:.0f}" for limit in PAPER_RADIUS)
    origin = "metres, from the spacing of the sites" if positions.on_earth else "as in the paper"
    notes.note(
        "assumed_radius",
        "No radius was given, so it is {radius} {origin}.",
        option="radius",
        radius=radius,
        origin=origin,
    )
    return radius
