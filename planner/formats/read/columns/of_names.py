"""Looks among the unread columns for what no file gives, and for the rest of a partial plan."""

from collections.abc import Sequence

from planner.domain.network import NetworkData
from planner.formats.read.columns.by_values import (
    find_azimuths,
    find_hemispheres,
    find_positions,
    lookalikes,
    on_one_site,
    read_as,
)
from planner.formats.read.columns.of_channels import (
    find_bcch,
    find_bcch_marks,
    find_carrier,
    find_traffic_channels,
    leave_out_timeslots,
)
from planner.formats.read.log import ReadLog
from planner.formats.read.options import ReadOptions
from planner.formats.read.tables.table import CHANNEL_FIELDS, Table
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.projections import PLAIN, Projection
from planner.formats.read.values.title_words import meanings

_ELEMENTS = (
    "ne",
    "nename",
    "neid",
    "networkelement",
    "node",
    "nodeid",
    "nodename",
    "网元",
    "网元名称",
)


def find_missing_fields(
    tables: Sequence[Table], base: NetworkData | None, options: ReadOptions, log: ReadLog
) -> None:
    cells = base.cells if base else []
    of_cells = [table for table in tables if table.describes_cells]
    if not base and not any(table.is_understood for table in of_cells):
        for table in of_cells:
            find_name_column(table, log)
    judged = [
        table
        for table in of_cells
        if (table.has("cell", "site") or len(table.layout) > 1)
        and not (table.has("time") or table.grid.is_configuration)
    ]

    def is_given(*fields: str) -> bool:
        if any(table.layout.keys() >= set(fields) for table in of_cells):
            return True
        return fields[0] in ("lat", "x", "azimuth", "channels", "site", "arfcn") and any(
            cell.get(fields[0]) not in (None, (), "") for cell in cells
        )

    has_crs = options.crs.lower() not in ("", PLAIN)
    for table in judged:
        if table.has("site"):
            find_name_column(table, log)
        if not is_given("bsc"):
            _find_bsc_column(table)
        if not (is_given("lat", "lon") or is_given("x", "y") or is_given("position")):
            find_positions(table, Projection(options.crs) if has_crs else None, log)
        find_hemispheres(table)
        if not is_given("site"):
            _find_site_column(table, log)
        if (
            not is_given("azimuth")
            and "azimuth" not in table.chosen
            and table.has("site", "lat", "x", "position")
        ):
            find_azimuths(table, log)
        if table.has("pci", "arfcn") and not table.has("bcch", "bsic"):
            if not (is_given("arfcn") or table.has("channels")):
                find_carrier(table, options, log)
            continue
        if not (is_given("channels") or is_given("bcch")):
            find_bcch(table, log)
        if table.has("channels"):
            find_bcch_marks(table)
        if table.has(*CHANNEL_FIELDS) and not table.has("carrier", "is_bcch"):
            leave_out_timeslots(table, log)
            find_traffic_channels(table, log)


def find_name_column(table: Table, log: ReadLog) -> None:
    """Where no title names the cells: the first column of words that is complete and unique."""
    if table.has("cell") or "cell" in table.chosen or table.has_pairs or not table.layout:
        return
    for column in table.unique_words():
        if table.header[column].startswith("Column ") or not _fits_sites(table, column):
            continue
        table.layout["cell"] = [column]
        log.warn(f"{table.label}: by the values, '{table.header[column]}' names the cells.")
        return
    is_nokias = not table.has("site") or "bcf" in title_key(table.title("site"))
    for column in table.unread() if is_nokias else ():
        # To Nokia and osmo-bsc, a BTS is a cell. Its number need be unique only within its BSC.
        scope = map(table.first_values, (column, *table.layout.get("bsc", ())))
        names = list(zip(*scope, strict=True))
        is_bts = meanings(table.header[column]) - {"id", "number"} == {"bts"}
        if is_bts and len(set(names)) == len(names):
            table.layout["cell"] = [column]
            return


def _find_site_column(table: Table, log: ReadLog) -> None:
    """Such as KOV beside the cells KOV1 and KOV2, with one value for each position."""
    if not (table.has("cell") and table.has_positions) or "site" in table.chosen:
        return
    names = table.first_values(table.layout["cell"][0])
    for column in lookalikes(table, str, "name id number"):
        sites, says_so = table.first_values(column), "site" in meanings(table.header[column])
        spots = on_one_site(table, sites)
        if (
            spots
            and all(len(set(own)) == 1 for own in spots)
            and 1 < len(set(sites)) == len(sites) - sum(len(own) - 1 for own in spots)
            and all(
                site and (says_so or site in name) for name, site in zip(names, sites, strict=True)
            )
        ):
            read_as(table, log, {column: "site"})
            return


def _find_bsc_column(table: Table) -> None:
    """Under a title such as "NE Name", where it is needed to tell cells of one name apart."""
    names = table.samples(table.layout["cell"][0]) if table.has("cell") else []
    for column in table.unread() if "bsc" not in table.chosen else ():
        is_element = title_key(table.header[column]) in _ELEMENTS
        says_so = all("bsc" in text.lower() and len(text) < 30 for text in table.samples(column))
        several = 1 < len(set(table.samples(column))) < len(names)
        if (is_element or says_so) and several and len(set(names)) < len(names):
            table.layout["bsc"] = [column]
            return


def _fits_sites(table: Table, column: int) -> bool:
    """In a table of sites, only a column such as KOV1, KOV2 beside KOV names cells."""
    if not table.has("site"):
        return True
    sites = table.first_values(table.layout["site"][0])
    pairs = zip(table.first_values(column), sites, strict=True)
    return len(set(sites)) < len(sites) and all(name.startswith(site) for name, site in pairs)
