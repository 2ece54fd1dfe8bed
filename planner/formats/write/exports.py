"""Plans, cells and tables as files. All of them read in again."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from operator import attrgetter, countOf
from typing import Any

from planner.domain.assignment import PLAN_FIELDS, SYNTHESISED, Assignment, CellPlan, assignments_of
from planner.domain.cell import FIELDS, Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.write.maps import write_geojson, write_kml
from planner.formats.write.tables import write_csv, write_xlsx

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "geojson": "application/geo+json",
    "kml": "application/vnd.google-earth.kml+xml",
    "ass": "text/plain; charset=utf-8",
}

_PLACE = ("site", "lat", "lon", "x", "y", "azimuth", "beamwidth", "indoor", "band")
_LOAD = ("traffic_mean", "traffic_sd", "erlangs", "trx", "max_trx")
# Scripts rely on the places of these columns, so every other field follows them.
_FIRST_COLUMNS = ("cell", *_PLACE, *_LOAD, "channels", "locked", "blocked")
_CELL_COLUMNS = (
    *_FIRST_COLUMNS,
    *(name for name in FIELDS if name not in (*_FIRST_COLUMNS, "name", "locked_channels")),
)
_PLAN_COLUMNS = ("cell", "channels", *_PLACE, *(name for name in PLAN_FIELDS if name != "channels"))
_PCI_PLAN_COLUMNS = ("cell", "pci", *_PLACE, "arfcn")

_numeral = cache(str)  # The same few channels come millions of times.
_NOT_IN_NAMES = re.compile(r"[\s{}|#%]")


def export_plan(kind: str, data: NetworkData, plan: CellPlan) -> bytes:
    data = data.without_external_cells()
    planned = assignments_of([cell.name for cell in data.cells], plan)
    columns = _PCI_PLAN_COLUMNS if _is_of_pcis(data, planned) else _PLAN_COLUMNS
    return _export(kind, data.name, "Plan", data.cells, columns, columns[:2], planned)


def export_cells(kind: str, data: NetworkData) -> bytes:
    is_of_pcis = _is_of_pcis(data, [cell.assignment for cell in data.cells])
    always = ("cell", "site", "azimuth", "pci" if is_of_pcis else "channels")
    return _export(kind, data.name, "Cells", data.cells, _CELL_COLUMNS, always)


def export_table(kind: str, header: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    if kind not in ("csv", "xlsx"):
        raise InputError(f"A table is written as csv or xlsx, not as '{kind}'.")
    return write_csv(header, rows) if kind == "csv" else write_xlsx("Table", header, rows)


def export_template(kind: str) -> bytes:
    """Our own columns, with one invented site to overwrite."""
    sectors = {"A": (0, 14.5, (12, 18, 24)), "B": (120, 7.0, (14, 20)), "C": (240, 2.1, (16,))}
    cells = [
        Cell.of(f"EXAMPLE-{letter}", "EXAMPLE", 50.1108, 8.6822, None, None, azimuth, 65,
             band="P-GSM900", erlangs=erlangs, trx=len(channels), max_trx=4, channels=channels)
        for letter, (azimuth, erlangs, channels) in sectors.items()
    ]  # fmt: skip
    return _export(kind, "Template", "Cells", cells, _CELL_COLUMNS, ("indoor", "locked", "blocked"))


def cell_table(
    cells: Sequence[Cell],
    columns: Sequence[str] = _CELL_COLUMNS,
    always: Sequence[str] = (),
    planned: Sequence[Assignment] = (),
) -> tuple[list[str], Iterable[tuple[Any, ...]]]:
    """The header and the rows, without the columns in which nothing is given.

    `planned` takes the place of the cells' own assignments.
    """
    planned = planned or [cell.assignment for cell in cells]
    values = {c: _column(planned if c in PLAN_FIELDS else cells, c) for c in columns}
    header = [c for c in columns if c in always or values[c].count(None) < len(cells)]
    return header, zip(*(values[column] for column in header), strict=True)


def _is_of_pcis(data: NetworkData, assignments: Sequence[Assignment]) -> bool:
    """Such tables have `pci` even where it is empty: that tells `arfcn` from a GSM channel."""
    if any(own.channels for own in assignments):
        return False
    given = any(own.pci is not None for own in assignments)
    given = given or any(cell.arfcn is not None for cell in data.cells)
    return given or data.rules.get("preset") in ("lte", "nr")


def _export(
    kind: str,
    name: str,
    title: str,
    cells: Sequence[Cell],
    columns: Sequence[str],
    always: Sequence[str],
    planned: Sequence[Assignment] = (),
) -> bytes:
    if kind == "ass":
        pairs = zip(cells, planned or [cell.assignment for cell in cells], strict=True)
        return write_assignment(name, {cell.name: own for cell, own in pairs})
    header, rows = cell_table(cells, columns, always, planned)
    if kind == "csv":
        return write_csv(header, rows)
    if kind == "xlsx":
        return write_xlsx(title, header, rows)
    if kind not in CONTENT_TYPES:
        raise InputError(f"'{kind}' is none of the formats {', '.join(CONTENT_TYPES)}.")
    records = [dict(zip(header, row, strict=True)) for row in rows]
    return write_geojson(name, records) if kind == "geojson" else write_kml(name, records)


def _column(records: Sequence[Any], column: str) -> list[Any]:
    if column == "locked":
        return [_lock(cell) for cell in records]
    attribute = "name" if column == "cell" else column
    value_of, empty = attrgetter(attribute), FIELDS[attribute].empty
    if countOf(map(value_of, records), empty) == len(records):
        return [None] * len(records)
    return list(map(_plain, map(value_of, records)))


def _lock(cell: Cell) -> str | None:
    if cell.locked:
        return "yes"
    # A bare 0 or 1 would read as no or yes.
    bare = cell.locked_channels in ((0,), (1,))
    return f"[{cell.locked_channels[0]}]" if bare else _plain(cell.locked_channels)


def _plain(value: Any) -> Any:
    """Text, a number, or None for "not given"."""
    if isinstance(value, tuple):
        return " ".join(map(_numeral, value)) or None
    if isinstance(value, bool):
        return "yes" if value else None
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return None if value == "" else value


def write_assignment(scenario: str, plan: CellPlan) -> bytes:
    if any(own.hopping == SYNTHESISED or own.pci is not None for own in plan.values()):
        raise InputError("A COST 259 file holds only fixed channels: no hopping list, and no PCI.")
    identifier = re.sub(r"[^A-Za-z0-9_.-]+", "_", scenario).replace("CELLS", "cells") or "network"
    lines = [
        "FORMAT {\n  TYPE ASSIGNMENT;\n  VERSION 1.0;\n}",
        f"GENERAL_INFORMATION {{\n  SCENARIO_ID {identifier};\n  NAME |FCAP Planner|;\n}}",
        "CELLS {",
    ]
    for name, assignment in plan.items():
        # The format has no quoting, so what it cannot hold in a name is written as %XXXX.
        written = _NOT_IN_NAMES.sub(lambda match: f"%{ord(match[0]):04X}", name)
        carriers = " ".join(f"({channel}, +)" for channel in assignment.channels)
        lines.append(f"  {written} {{ {carriers}; }}")
    return "\n".join([*lines, "}\n"]).encode()
