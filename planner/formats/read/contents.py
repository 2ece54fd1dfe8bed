"""What the files hold. A file's kind is told by its content, never by its name."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.col import is_col, read_col
from planner.formats.read.columns.resolver import resolve_titles
from planner.formats.read.cost259 import cost259_type, read_assignment, read_scenario
from planner.formats.read.grids.delimited import delimited_grid
from planner.formats.read.grids.encodings import decode
from planner.formats.read.grids.grid import Grid, check_rows, unfolded
from planner.formats.read.grids.map_files import geojson_grid, is_json, is_markup, kml_grid
from planner.formats.read.grids.workbooks import is_workbook, sheet_grids
from planner.formats.read.log import ReadLog
from planner.formats.read.measurements.atoll import AtollFiles
from planner.formats.read.options import ReadOptions
from planner.formats.read.sources import Source, unpack
from planner.formats.read.tables.table import Table, find_table
from planner.formats.vendors.dumps import Dumps

# In an archive, a file of these types that cannot be read stops the import; others are left out.
_DATA_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".geojson", ".scen", ".ass", ".col")


@dataclass
class Contents:
    dumps: Dumps  # The vendors' own objects behind their tables, for the writers.
    tables: list[Table] = field(default_factory=list)
    scenarios: dict[str, NetworkData] = field(default_factory=dict)
    plans: list[CellFacts] = field(default_factory=list)
    declared_crs: dict[str, str] = field(default_factory=dict)
    # Labels of sheets and packed files that came with others, and need not be tables at all.
    incidental: set[str] = field(default_factory=set)


def open_files(sources: Sequence[Source], options: ReadOptions, log: ReadLog) -> Contents:
    dumps, atoll = Dumps(options.encoding, log), AtollFiles(options.encoding, log)
    contents = Contents(dumps)
    for source in unpack(sources):
        if dumps.take(source) or atoll.take(source):
            continue
        try:
            grids = _open(source, options, log, contents)
        except InputError as error:
            if not source.packed or source.name.lower().endswith(_DATA_SUFFIXES):
                raise
            log.warn("file_left_out", reason=str(error))
            continue
        plain = [grid for grid in grids if not dumps.take_sheet(grid)]
        contents.tables += [_table(unfolded(grid), options) for grid in plain]
        if source.packed or len(grids) > 1:
            contents.incidental.update(grid.label for grid in grids)
        check_rows("The files together", sum(table.grid.size for table in contents.tables))
    contents.tables += [_table(grid, options) for grid in (*dumps.finish(), *atoll.finish())]
    return contents


def _table(grid: Grid, options: ReadOptions) -> Table:
    return resolve_titles(find_table(grid, options), options)


def _open(source: Source, options: ReadOptions, log: ReadLog, into: Contents) -> list[Grid]:
    name = source.name
    if is_workbook(source):
        return sheet_grids(source, options, log)
    decoded = decode(name, source.content, options.encoding)
    text = decoded.text
    if not text or text.isspace():
        raise InputError(f"{name} is empty.")
    if kind := cost259_type(text):
        if kind == "scenario":
            into.scenarios[name] = read_scenario(name, text, log)
        else:
            into.plans.append(read_assignment(name, text, log))
        return []
    if is_col(text):
        into.scenarios[name] = read_col(name, text, log)
        return []
    if decoded.guessed:
        log.note("encoding_guessed", file=name, encoding=decoded.encoding)
    if is_json(text):
        grid, into.declared_crs[name] = geojson_grid(name, text)
        return [grid]
    return [kml_grid(name, text) if is_markup(text) else delimited_grid(name, decoded)]
