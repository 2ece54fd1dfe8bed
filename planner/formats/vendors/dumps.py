"""The vendors' configurations among the files, as tables in our own columns for the one reader."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from planner.domain.assignment import NO_HOPPING, PLAN_FIELDS
from planner.domain.cell import OFF, ON_AIR, Cell
from planner.formats.read.grids.encodings import TextStream, head_of
from planner.formats.read.grids.grid import Grid, NumberedRow
from planner.formats.read.log import ReadLog
from planner.formats.read.sources import Source
from planner.formats.vendors.configuration import (
    ConfiguredCell,
    Directory,
    Outsiders,
    Target,
    give_unique_names,
    refuse_repeated_cells,
)
from planner.formats.vendors.ericsson_reader import (
    TITLE_ROWS,
    cna_rows,
    cna_separator,
    is_cna,
    read_ericsson,
    refuse_cnai_commands,
)
from planner.formats.vendors.huawei_reader import read_huawei
from planner.formats.vendors.mml import is_mml
from planner.formats.vendors.nokia_reader import NokiaDump, is_raml
from planner.formats.vendors.osmo_bsc_reader import is_osmo_bsc, read_osmo_bsc
from planner.formats.vendors.retuning import limit_bcch_choices

NOKIA, HUAWEI, ERICSSON, OSMO_BSC = "Nokia RAML", "Huawei MML", "Ericsson CNA", "osmo-bsc"

_SIGNS = {NOKIA: is_raml, OSMO_BSC: is_osmo_bsc, HUAWEI: is_mml, ERICSSON: is_cna}


def vendor_of(source: Source) -> str:
    """Empty unless the file is a configuration in text."""
    head = "" if source.content.startswith((b"PK\x03", b"\xd0\xcf")) else head_of(source)
    return next((vendor for vendor, is_its in _SIGNS.items() if is_its(head)), "")


@dataclass
class Dumps:
    """Takes the files one by one. Neighbours and names are settled across all of them."""

    encoding: str
    log: ReadLog
    cells: dict[str, list[ConfiguredCell]] = field(default_factory=lambda: defaultdict(list))
    streams: dict[str, TextStream] = field(default_factory=dict)
    cna_grids: dict[str, Grid] = field(default_factory=dict)
    nokia: NokiaDump | None = None
    directory: Directory = field(default_factory=partial(Directory, ()))
    copies: list[Cell] = field(default_factory=list)  # Of neighbours that none of them describes.
    _raml: list[TextStream] = field(default_factory=list)

    def take(self, source: Source) -> bool:
        if not (vendor := vendor_of(source)):
            refuse_cnai_commands(source)
            return False
        stream = self.streams[source.name] = TextStream(source, self.encoding)
        if stream.is_guessed:
            self.log.note("encoding_guessed", file=source.name, encoding=stream.encoding)
        if vendor == NOKIA:
            self._raml.append(stream)
        elif vendor == ERICSSON:
            separator, size = cna_separator(head_of(source)), source.content.count(b"\n")
            rows = partial(cna_rows, stream, separator)
            self._take_cna(Grid(source.name, rows, size, "", stream.encoding, separator))
        else:
            read = read_huawei if vendor == HUAWEI else read_osmo_bsc
            self.cells[vendor] += read(stream, self.log)
        return True

    def take_sheet(self, grid: Grid) -> bool:
        if not grid.sheet or not any(is_cna(" ".join(row)) for _, row in grid.head[:TITLE_ROWS]):
            return False
        self._take_cna(grid)
        return True

    def _take_cna(self, grid: Grid) -> None:
        self.cna_grids[grid.label] = grid
        filled = (row for row in grid.rows() if any(row[1]))
        self.cells[ERICSSON] += read_ericsson(grid.label, filled, self.log)

    def finish(self) -> list[Grid]:
        """For each file a table of its cells, and one of their neighbours."""
        if self._raml:
            self.nokia = NokiaDump(self._raml, self.log)
            self.cells[NOKIA] = self.nokia.cells
        cells = [cell for own in self.cells.values() for cell in own]
        refuse_repeated_cells(cells)
        self.directory = Directory(cells)
        give_unique_names(cells, self.log)
        limit_bcch_choices(cells, self.directory)
        outsiders = Outsiders(cells)
        grids = []
        for vendor, own in self.cells.items():
            by_file = defaultdict(list)
            for cell in own:
                by_file[cell.file].append(cell)
            for label, of_file in by_file.items():
                self.log.note("configuration", file=label, vendor=vendor)
                _warn_of_doubts(label, of_file, self.log)
                _note_limits(label, of_file, self.log)
                neighbours = self._neighbour_grids(label, of_file, outsiders)
                grids += [_cell_grid(label, of_file), *neighbours]
        self.copies = outsiders.cells
        return grids

    def _neighbour_grids(
        self, label: str, cells: Sequence[ConfiguredCell], outsiders: Outsiders
    ) -> list[Grid]:
        found: list[list[str]] = [[] for _ in cells]
        for cell, names in zip(cells, found, strict=True):
            for target in cell.neighbours:
                if other := self.directory.find(target, cell):
                    names.append(other.name)
                elif isinstance(target, Target):
                    names.append(outsiders.name_of(target))

        def rows() -> Iterator[NumberedRow]:
            """Made as they are read, since a dump may have a million."""
            yield 0, ["cell", "neighbour"]
            for cell, names in zip(cells, found, strict=True):
                yield from ((cell.line, [cell.name, name]) for name in names)

        size = sum(map(len, found))
        return [Grid(f"{label}, neighbours", rows, size + 1)] if size else []


def _cell_grid(label: str, cells: Sequence[ConfiguredCell]) -> Grid:
    records = [_record(cell) for cell in cells]
    if all(record["hopping"] in ("", NO_HOPPING) for record in records):
        records = [record | {"hopping": ""} for record in records]
    titles = dict.fromkeys(title for record in records for title in record)
    header = [title for title in titles if any(record.get(title) for record in records)]
    rows = [(0, header)] + [
        (cell.line, [record.get(title, "") for title in header])
        for cell, record in zip(cells, records, strict=True)
    ]
    return Grid(label, lambda: iter(rows), len(rows), is_configuration=True)


def _record(cell: ConfiguredCell) -> dict[str, str]:
    assignment, planned = cell.assignment(), cell.planned_trxs()
    status = ON_AIR if planned else ""
    values = {
        "cell": cell.name,
        "site": cell.site,
        "bsc": cell.bsc,
        "lac": cell.lac,
        "ci": cell.ci,
        "band": cell.band,
        "status": OFF if cell.is_off else status,
        "trx": len(planned) or None,
        "bcch_assumed": "yes" if cell.bcch_assumed else "",
        **{name: getattr(assignment, name) for name in PLAN_FIELDS},
        "unplanned_channels": cell.unplanned_channels(),
        "bcch_choices": tuple(sorted(cell.bcch_choices)),
        "hands_over_to_all": "yes" if cell.hands_over_to_all else "",
    }
    return {title: _as_text(value) for title, value in values.items()} | cell.more_columns


def _as_text(value: object) -> str:
    if isinstance(value, tuple):
        return " ".join(map(str, value))
    return "" if value is None else str(value)


def _note_limits(label: str, cells: Sequence[ConfiguredCell], log: ReadLog) -> None:
    if names := [cell.name for cell in cells if cell.bcch_choices]:
        log.note("measurement_lists_limit_bcch", file=label, cells=len(names), names=names)
    if names := [cell.name for cell in cells if len(cell.planned_trxs()) < len(cell.trxs)]:
        log.note("second_lists", file=label, cells=len(names), names=names)


def _warn_of_doubts(label: str, cells: Sequence[ConfiguredCell], log: ReadLog) -> None:
    doubts = {
        "cells_without_trx": [cell.name for cell in cells if not cell.trxs],
        "configured_bcch_assumed": [cell.name for cell in cells if cell.bcch_assumed],
        "equipment_locked": [cell.name for cell in cells if cell.is_off],
    }
    for code, names in doubts.items():
        if names:
            log.warn(code, file=label, cells=len(names), names=names)
