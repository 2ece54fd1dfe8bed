"""Columns that no title explains, but whose values look like a field that the files lack.

Where the values leave no doubt the column is read, with a warning. Otherwise the user is asked.
This module judges positions and azimuths; `channel_lookalikes.py` judges channels.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection
from itertools import pairwise, permutations
from statistics import median
from typing import Any

import numpy as np

from planner.formats.read.log import Answer, ReadLog
from planner.formats.read.tables.table import POSITION_FIELDS, Table
from planner.formats.read.values.angles import Angle, parse_angle, split_position
from planner.formats.read.values.parsers import lists_channels, parse_azimuth
from planner.formats.read.values.projections import Projection
from planner.formats.read.values.title_words import UNKNOWN, meanings
from planner.formats.read.values.titles import field_named
from planner.formats.read.values.vocabulary import FIELDS

NEARLY_ALL = 0.9
MOST_CANDIDATES = 12

_NEUTRAL = {UNKNOWN, "cell", "site", "sector", "own", "antenna", "bts"}
_HEMISPHERES = {"lat": {"N", "S", "NORTH", "SOUTH"}, "lon": {"E", "W", "O", "EAST", "WEST"}}
_FRACTION = re.compile(r"[.,](\d+)")


def lookalikes(table: Table, parser: Callable[[str], Any], allowed: str = "") -> dict[int, list]:
    """The sampled values of the unread columns that parse, unless a title names something else."""
    found = {}
    for column in table.unread():
        title = table.header[column]
        is_count = field_named(title) in ("trx", "max_trx") and not any(
            map(lists_channels, table.samples(column))
        )
        if not is_count and meanings(title) <= _NEUTRAL.union(allowed.split()):
            values = [parsed(parser, text) for text in table.first_values(column)]
            if len(values) - values.count(None) >= NEARLY_ALL * len(table.samples(column)):
                found[column] = values
    return found


def parsed(parser: Callable[[str], Any], text: str) -> Any:
    try:
        return parser(text) if text else None
    except ValueError:
        return None


def on_one_site(table: Table, values: list[Any]) -> list[list[Any]]:
    """The values of each site that has several rows, by its name or else its position."""
    fields = ("site",) if "site" in table.layout else POSITION_FIELDS
    keys = [table.first_values(column) for name in fields for column in table.layout.get(name, ())]
    sites = defaultdict(list)
    for value, *key in zip(values, *keys, strict=True):
        if value is not None and any(key):
            sites[tuple(key)].append(value)
    return [own for own in sites.values() if len(own) > 1]


def read_as(table: Table, log: ReadLog, found: dict[int, str]) -> None:
    for column, field in found.items():
        table.layout.setdefault(field, []).append(column)
    log.warn(f"{table.label}: by the values, {_described(table, found)}. Check this.")


def ask_about(table: Table, log: ReadLog, what: str, *readings: dict[int, str]) -> None:
    """Each reading gives the same columns other fields. To read none of them is an answer too."""

    def answer(label: str, fields: dict[int, str]) -> Answer:
        corrections = {table.header[column]: field for column, field in fields.items()}
        unused = {table.header[column]: "" for column in readings[0]}
        return Answer(label, {"corrections": {table.label: unused | corrections}})

    first = readings[0]
    titles = " and ".join(repr(table.header[column]) for column in first)
    examples = ", ".join(table.samples(column)[0][:30] for column in first)
    flags = " ".join(f'--column "{field}={table.header[c]}"' for c, field in first.items())
    log.ask(
        "column",
        f"{table.label}: are the values in {titles} ({examples}) {what}?",
        f"If so, say for example {flags}. If not, say --column {next(iter(first.values()))}=.",
        *(answer(f"Yes: {_described(table, reading)}", reading) for reading in readings),
        answer("No, do not read them", dict.fromkeys(first, "")),
    )


def _described(table: Table, found: dict[int, str]) -> str:
    return ", ".join(f"'{table.header[c]}' is read as {FIELDS[f].label}" for c, f in found.items())


def find_positions(table: Table, projection: Projection | None, log: ReadLog) -> None:
    if any(name in table.chosen for name in POSITION_FIELDS):
        return
    angles = {
        column: values
        for column, values in lookalikes(table, parse_angle, "lat lon x y north east").items()
        if _same_on_a_site(table, values)
    }
    degrees = {c: own for c, own in angles.items() if _are_degrees(table.samples(c), own)}
    if table.has_positions:
        for given, lacking in (("lat", "lon"), ("lon", "lat")):
            if given in table.layout and len(degrees) == 1:
                read_as(table, log, dict.fromkeys(degrees, lacking))
                break
    elif pair := _side_by_side(degrees):
        _judge_degrees(table, log, {column: degrees[column] for column in pair})
    elif both := list(lookalikes(table, _lat_and_lon, "lat lon")):
        read_as(table, log, {both[0]: "position"})
    else:
        _judge_metres(table, projection, log, angles)


def find_hemispheres(table: Table) -> None:
    """A column of N and S, with one of E and W. Alone, such letters may mean anything."""
    found = {
        field: column
        for field in _HEMISPHERES.keys() & table.layout.keys()
        for column in table.unread()
        if _gives_sides(table, column, field)
    }
    sides = {text[0].upper() for column in found.values() for text in table.samples(column)}
    for field, column in found.items() if len(found) == 2 and sides - {"N", "E"} else ():
        table.layout[field].append(column)


def _gives_sides(table: Table, column: int, field: str) -> bool:
    angles = table.layout[field]
    return (
        {text.upper() for text in table.samples(column)} <= _HEMISPHERES[field]
        and any(abs(column - own) <= 2 for own in angles)
        and not any(re.search("[-NSEWO]", text[0] + text[-1]) for text in table.samples(angles[0]))
    )


def _numbers(angles: list[Angle | None]) -> list[float]:
    return [angle.degrees for angle in angles if angle]


def _same_on_a_site(table: Table, angles: list[Angle | None]) -> bool:
    sites = [_numbers(own) for own in on_one_site(table, angles)]
    same = sum(max(own) - min(own) <= 0.001 * abs(own[0]) for own in sites)
    return same >= NEARLY_ALL * len(sites)


def _places(texts: list[str]) -> float:
    """The usual number of decimal places. Minutes and seconds count as many."""
    return median(
        len(match[1])
        if (match := _FRACTION.search(text))
        else 6 * bool(re.search(r"\d\D+\d", text))
        for text in texts
    )


def _are_degrees(texts: list[str], angles: list[Angle | None]) -> bool:
    """Traffic and shares have decimals too, but they vary by as much as their size."""
    values = _numbers(angles)
    low, middle, high = np.quantile(values, (0.1, 0.5, 0.9))
    places = _places(texts)
    if any(angle and angle.side for angle in angles):  # Not a site's code, such as S0012.
        return places > 0 or all(sum(map(str.isdigit, text)) >= 6 for text in texts)
    widest = min(15, abs(middle) / 2) if places > 3 else min(1, abs(middle) / 20)
    return bool(places >= 2 - (len(values) > 1) and abs(middle) <= 180 and high - low <= widest)


def _lat_and_lon(text: str) -> bool:
    halves = split_position(text)
    north, east = (abs(parse_angle(half).degrees) for half in halves)
    if north > 90 or east > 180 or _places(list(halves)) < 3:
        raise ValueError("this is no position")
    return True


def _side_by_side(columns: Collection[int]) -> tuple[int, int] | None:
    pairs = (pair for pair in pairwise(columns) if len(columns) == 2 or pair[1] == pair[0] + 1)
    return next(pairs, None)


def _judge_degrees(table: Table, log: ReadLog, pair: dict[int, list[Angle | None]]) -> None:
    def fits(column: int, field: str) -> bool:
        highest, sides = (90, "NS") if field == "lat" else (180, "EWO")
        own = [angle for angle in pair[column] if angle]
        if ("east" if field == "lat" else "north") in meanings(table.header[column]):
            return False
        return all(abs(angle.degrees) <= highest and angle.side in sides for angle in own)

    readings = [dict(zip(pair, fields, strict=True)) for fields in permutations(("lat", "lon"))]
    readings = [own for own in readings if all(fits(*entry) for entry in own.items())]
    sure = all(
        _places(table.samples(column)) > 3 or np.ptp(_numbers(own)) < 0.2
        for column, own in pair.items()
    )
    if len(readings) == 1 and sure:
        read_as(table, log, readings[0])
    elif readings:
        ask_about(table, log, "positions", *readings)


def _judge_metres(
    table: Table, projection: Projection | None, log: ReadLog, angles: dict[int, list]
) -> None:
    sizes = {column: median(_numbers(own)) for column, own in angles.items()}
    large = [column for column, size in sizes.items() if 1000 < abs(size) < 1e8][:MOST_CANDIDATES]
    if projection:
        fitting = [
            {east: "x", north: "y"}
            for east, north in permutations(large, 2)
            if projection.covers(
                *projection.to_degrees(np.array([sizes[east]]), np.array([sizes[north]]))
            ).all()
        ]
        if len(fitting) == 1:
            read_as(table, log, fitting[0])
        return
    # Serial numbers are large too, but lie close together.
    apart = [c for c in large if abs(sizes[c]) > 1e5 and _lie_apart(_numbers(angles[c]))]
    if pair := _side_by_side(apart):
        readings = (dict(zip(pair, axes, strict=True)) for axes in permutations("xy"))
        ask_about(table, log, "positions", *readings)


def _lie_apart(values: list[float]) -> bool:
    return 30 * len(set(values)) < max(values) - min(values) < 2e6


def find_azimuths(table: Table, log: ReadLog) -> None:
    """The sectors of a site point in different directions, usually in round degrees."""
    sure: list[int] = []
    likely: list[int] = []
    directions = lookalikes(table, _direction, "angle direction azimuth")
    if sectors := _column_for_each_sector(table, directions):
        read_as(table, log, dict.fromkeys(sectors, "azimuth"))
        return
    for column, values in directions.items():
        given = [value for value in values if value is not None]
        sites = on_one_site(table, values)
        round_ones = sum(value % 5 == 0 for value in given) >= 0.7 * len(given)
        if max(given) <= 124 and not (round_ones and sites):  # Channels and percentages stay below.
            continue
        gap = 40 if round_ones or len(sites) > 8 else 80  # A few other numbers lie apart by chance.
        if sites and sum(_point_apart(own, gap) for own in sites) >= 0.7 * len(sites):
            is_even = all(_point_apart(own, 60) for own in sites)
            is_sure = (round_ones and (is_even or len(sites) > 4)) or len(sites) > 20
            (sure if is_sure else likely).extend([column] * (max(given) > 100))
        elif not sites and round_ones and len(set(given)) > 2 and min(given) < 180 < max(given):
            likely += [column] * table.has_positions
        elif not sites and table.has_positions and _fill_the_circle(given):
            title = table.header[column]
            log.warn(
                f"{table.label}: '{title}' is not read, but may hold the azimuths "
                f'(--column "azimuth={title}").'
            )
    if len(sure) == 1:
        read_as(table, log, {sure[0]: "azimuth"})
    elif sure or likely:
        ask_about(table, log, "azimuths", {[*sure, *likely][0]: "azimuth"})


def _fill_the_circle(values: list[float]) -> bool:
    return len({value % 360 // 90 for value in values}) == 4 and values != sorted(values)


def _column_for_each_sector(table: Table, directions: dict[int, list]) -> list[int]:
    """A table of sites may have the azimuths under "Sector 1", "Sector 2" and so on."""
    columns = [column for column in directions if "sector" in meanings(table.header[column])]
    rows = zip(*(directions[column] for column in columns), strict=True)
    sites = [own for row in rows if len(own := [v for v in row if v is not None]) > 1]
    apart = sum(_point_apart(own, 40) for own in sites)
    return columns if sites and not table.has("cell") and apart >= 0.7 * len(sites) else []


def _direction(text: str) -> float | None:
    return None if text.startswith("-") else parse_azimuth(text)


def _point_apart(azimuths: list[float], least: float) -> bool:
    distinct = sorted({azimuth % 360 for azimuth in azimuths})
    gaps = [second - first for first, second in pairwise([*distinct, distinct[0] + 360])]
    return min(gaps) >= least and max(gaps) <= (300 if len(distinct) < 3 else 230)
