"""GeoJSON and KML points and sectors as rows: one for each feature, under a header in row 0."""

import cmath
import html
import json
import math
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple
from xml.etree import ElementTree

from planner.domain.limits import MAX_COORDINATE
from planner.errors import InputError
from planner.formats.read.grids.grid import Grid, as_text, check_columns, check_rows
from planner.formats.read.values.titles import candidates, field_named

Point = tuple[float, float]  # East, north.

MOST_CORNERS = 400
LONGEST_POINTER = 0.03  # In degrees. A longer line is a link or a road.
# How much the distances from the mast to the outline may differ, as a share of the longest.
EXACT, ROUGH = 0.02, 0.2
Record = dict[str, Any]

SAME_SPOT = 1e-4  # In degrees.
LONGEST_DESCRIPTION = 20_000
_NEXT_ENTRY = re.compile(r"[,;|](?= ?[^\W\d][\w ]{0,30}[:=\uff1a])")
_WGS84 = re.compile(r"(CRS84|\b4326)$")


class Sector(NamedTuple):
    mast: Point
    azimuth: float | None


def sectors_of(outlines: Sequence[Sequence[Point]]) -> list[Sector | None]:
    """None for an outline of any other shape."""
    corners = [list(dict.fromkeys(outline)) for outline in outlines]
    uses = Counter(point for own in corners for point in own)
    return [_sector(own, uses) if 1 < len(own) <= MOST_CORNERS else None for own in corners]


def _sector(corners: list[Point], uses: Counter[Point]) -> Sector | None:
    """Any corner of a 60 degree triangle could be its tip, so a shared one goes first."""
    if len(corners) == 2 and math.dist(*corners) > LONGEST_POINTER:
        return None
    tips = sorted(corners, key=lambda point: -uses[point])
    fits = []
    for tip in tips:
        fits.append((*_fit(tip, corners), tip))
        if fits[-1][0] < EXACT:
            break
    misfit, azimuth, tip = min(fits)
    if misfit < ROUGH:
        return Sector(tip, azimuth)
    if uses[tip := tips[0]] > uses[tips[1]]:  # Kites and petals meet at their mast.
        return Sector(tip, _fit(tip, corners, in_metres=True)[1])
    east, north = (round(sum(axis) / len(corners), 7) for axis in zip(*corners, strict=True))
    is_circle = len(corners) > 7 and _fit((east, north), corners)[0] < 2 * EXACT
    return Sector((east, north), None) if is_circle else None


def _fit(tip: Point, corners: list[Point], in_metres: bool = False) -> tuple[float, float]:
    """How far the other corners are from one distance, and the direction in which they lie.

    Some tools draw in plain degrees, and forget that those of longitude are shorter.
    """
    scales = (math.cos(math.radians(tip[1])), 1.0) if abs(tip[1]) < 90 else (1.0,)
    fits = []
    for scale in scales:
        rays = [complex(n - tip[1], (e - tip[0]) * scale) for e, n in corners if (e, n) != tip]
        lengths = list(map(abs, rays))
        direction = cmath.phase(sum(ray / abs(ray) for ray in rays))
        misfit = 1 - min(lengths) / max(lengths)
        fits.append((misfit, round(math.degrees(direction)) % 360))
    return fits[0] if in_metres or fits[0][0] < EXACT else min(fits)


class _Feature(NamedTuple):
    record: Record
    point: list[Any]
    outline: list[Point]
    shape: str = ""  # What is drawn, if that is no point.


def is_json(text: str) -> bool:
    return bool(re.match(r"\s*(\[\s*)?\{\s*\"", text[:1000]))


def is_markup(text: str) -> bool:
    return bool(re.match(r"\s*<(\?xml|!|kml|html|table)", text[:1000], re.I))


def geojson_grid(label: str, text: str) -> tuple[Grid, str]:
    """Also the coordinate system that the file declares. A plain list of objects does as well."""
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{label} is not valid JSON: {error}.") from None
    top = document if isinstance(document, dict) else {"features": document}
    features = [top] if top.get("type") == "Feature" else top.get("features")
    if not isinstance(features, list) or not all(isinstance(f, dict) for f in features):
        raise InputError(f"{label} is JSON, but not a GeoJSON collection of points.")
    check_rows(label, len(features))
    crs = str(_part(_part(top, "crs"), "properties").get("name", ""))
    return _grid(label, [_feature(f) for f in features]), "" if _WGS84.search(crs) else crs


def kml_grid(label: str, text: str) -> Grid:
    if "<kml" not in text[:5000] or "<!DOCTYPE" in text:
        raise InputError(f"{label} is XML or HTML, but not plain KML. Save it as .xlsx or .csv.")
    try:
        root = ElementTree.fromstring(text.lstrip())
    except ElementTree.ParseError as error:
        raise InputError(f"{label} is not valid KML: {error}.") from None
    return _grid(label, [_placemark(mark) for mark in root.iterfind(".//{*}Placemark")])


def _part(parent: Record, key: str) -> Record:
    part = parent.get(key)
    return part if isinstance(part, dict) else {}


def _feature(feature: Record) -> _Feature:
    if "geometry" not in feature and "properties" not in feature:
        return _Feature(feature, [], [])
    record, geometry = _part(feature, "properties"), _part(feature, "geometry")
    if "id" in feature:
        record.setdefault("id", feature["id"])
    points: Any = geometry.get("coordinates")
    if not geometry or _depth(points) == 1:
        return _Feature(record, points or [], [])
    while _depth(points) > 2 and len(points) == 1:
        points = points[0]
    shape = str(geometry.get("type"))
    if shape == "MultiPoint" and _depth(points) == 2 and len(points) == 1:
        return _Feature(record, points[0], [])
    is_drawn = shape != "MultiPoint" and _depth(points) == 2
    return _Feature(record, [], _outline(points) if is_drawn else [], shape)


def _depth(value: Any) -> int:
    depth = 0
    while isinstance(value, list) and value:
        depth, value = depth + 1, value[0]
    return depth


def _outline(points: list[Any]) -> list[Point]:
    try:
        outline = [(float(point[0]), float(point[1])) for point in points]
    except (ValueError, TypeError, LookupError, OverflowError):
        return []
    return outline if all(math.hypot(*point) < MAX_COORDINATE for point in outline) else []


def _placemark(mark: ElementTree.Element) -> _Feature:
    record: Record = {
        d.get("name", ""): d.findtext("{*}value") for d in mark.iterfind(".//{*}Data")
    }
    record |= {d.get("name", ""): d.text for d in mark.iterfind(".//{*}SimpleData")}
    record = record or _described(mark.findtext("{*}description") or "")
    if "cell" not in record:
        record.setdefault("name", mark.findtext("{*}name"))
    point = mark.findtext(".//{*}Point/{*}coordinates")
    drawn = mark.findtext(".//{*}LinearRing/{*}coordinates")
    drawn = drawn or mark.findtext(".//{*}LineString/{*}coordinates") or ""
    outline = _outline([corner.split(",") for corner in re.sub(r",\s+", ",", drawn).split()])
    return _Feature(record, point.split(",") if point else [], outline, "shape" if drawn else "")


def _described(description: str) -> Record:
    """Many tools write the properties only into the balloon: as a table, or as "BCCH: 14"."""
    text = description[:LONGEST_DESCRIPTION]
    text = re.sub(r"(?i)</t[dh]>\s*<t[dh][^<>]*>", "\t", re.sub(r">\s+<", "><", text))
    text = re.sub(r"(?i)(?<=\w)</(?:b|strong)> +(?=\w)", ": ", text)
    text = re.sub(r"(?i)<(br|/tr|/p|/li|/div)\b[^<>]*>", "\n", text)
    lines = html.unescape(re.sub(r"<[^<>]*>", "", text)).split("\n")
    rows = [line.split("\t") for line in lines if line.strip()]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) > 2:  # Titles above their values.
        pairs = list(map(list, zip(*rows, strict=True)))
    else:
        entries = (entry for line in lines for entry in _NEXT_ENTRY.split(line))
        pairs = [re.split(r"[:=\uff1a]\s*\t?|\t", entry, maxsplit=1) for entry in entries]
    found = {pair[0].strip(): pair[1].strip() for pair in pairs if len(pair) == 2}
    return {title: value for title, value in found.items() if candidates(title)}


def _with_sectors(features: list[_Feature]) -> list[_Feature]:
    """A drawn sector gives what its properties lack: the mast's position, and the azimuth."""
    fields = {m.field for key in {k for f in features for k in f.record} for m in candidates(key)}
    sectors = sectors_of([feature.outline for feature in features])
    masts = {sector.mast for sector in sectors if sector}
    placed, sites = [], {}
    for feature, sector in zip(features, sectors, strict=True):
        record, point = feature.record, feature.point
        if not feature.shape and record.keys() == {"name"} and set(_outline([point])) & masts:
            sites[_outline([point])[0]] = record["name"]  # The pin of a site, beside its sectors.
            continue
        if sector and "azimuth" not in fields:
            record["azimuth"] = sector.azimuth
        if sector and any(math.dist(own, sector.mast) > SAME_SPOT for own in _outline([point])):
            point = point if len(feature.outline) < 3 else []  # In a wedge, it places the label.
        if feature.shape and not point and not any(field_named(key) == "lat" for key in record):
            point = list(sector.mast) if sector else [f"({feature.shape}, not a point or a sector)"]
        placed.append((feature._replace(point=point), sector))
    if "site" not in fields:
        for feature, sector in placed:
            if sector and sector.mast in sites:
                feature.record["site"] = sites[sector.mast]
    return [feature for feature, _ in placed]


def _grid(label: str, features: list[_Feature]) -> Grid:
    if any(feature.shape for feature in features):
        features = _with_sectors(features)
    keys = list({key: None for feature in features for key in feature.record})
    check_columns(label, len(keys))
    placed = any(feature.point for feature in features)
    if placed:  # The geometry is the position, whatever the properties say.
        keys = [key for key in keys if field_named(key) not in ("lat", "lon", "position")]
    rows = [(0, keys + ["lon", "lat"] * placed)]
    for number, (record, point, *_) in enumerate(features, 1):
        values = [record.get(key) for key in keys] + [*point, None, None][:2] * placed
        rows.append((number, [as_text(value) for value in values]))
    return Grid(label, lambda: iter(rows), len(rows))
