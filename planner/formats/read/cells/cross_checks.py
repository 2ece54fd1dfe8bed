"""Whether what was read hangs together, and is enough for a plan that can be trusted."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from planner.domain.assignment import SYNTHESISED
from planner.domain.cell import OFF, Cell
from planner.domain.limits import MAX_CARRIERS
from planner.domain.network import NetworkData
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.log import ReadLog
from solver.radio.arfcns import ARFCNS, BANDS

ROWS_LISTED = 10
# With more channels than this in no band, a network is numbered plainly and has no typing error.
MOST_STRAYS = 0.1

_BANDS = {name: frozenset(channels) for name, channels in BANDS.items()}
_PAPERS_PRESETS = ("paper", "chung-li")

Rules = Mapping[str, Any]
Merged = Sequence[tuple[CellFacts, list[str]]]  # Each table, with its cells' names in the network.


def check_bands(cells: Sequence[Cell], merged: Merged, rules: Rules, log: ReadLog) -> None:
    """Names the rows of channels in no GSM band, or outside their cell's. They still load."""
    if rules.get("numbering", "plain" if rules.get("preset") in _PAPERS_PRESETS else "") == "plain":
        return
    strays = [
        (cell, channel)
        for cell in cells
        for channel in cell.channels + cell.assignment.ma
        if channel not in _BANDS.get(cell.band, ARFCNS)
    ]
    unbanded = {channel for cell, channel in strays if not cell.band}
    in_use = {channel for cell in cells for channel in cell.channels} if len(unbanded) > 2 else ()
    if in_use and len(unbanded) > MOST_STRAYS * len(in_use):
        log.warn("channels_in_no_band", channels=len(unbanded), example=min(unbanded))
        strays = [(cell, channel) for cell, channel in strays if cell.band]
    if not strays:
        return
    rows = {
        name: (facts, index)
        for facts, names in merged
        if "channels" in facts.values
        for index, name in enumerate(names)
        if facts.values["channels"][index]
    }
    strays = list({(c.name, n): (c, n) for c, n in strays if c.name in rows}.values())
    for in_some_band in (False, True):
        own = [(cell, channel) for cell, channel in strays if (channel in ARFCNS) == in_some_band]
        places = [_place(cell, channel, *rows[cell.name]) for cell, channel in own[:ROWS_LISTED]]
        more = f"; and {len(own) - len(places):,} more" if len(own) > len(places) else ""
        if own:
            code = "channels_outside_band" if in_some_band else "stray_channels"
            log.alert(code, channels=len(own), places="; ".join(places) + more)


def _place(cell: Cell, channel: int, facts: CellFacts, index: int) -> str:
    number = facts.carrier_rows.get((facts.names[index], channel), facts.numbers[index])
    band = f" ({cell.band})" if cell.band else ""
    return f"{facts.label}, row {number}: {channel} in {cell.name}{band}"


def check_carrier_counts(cells: Sequence[Cell], log: ReadLog) -> None:
    live = [cell for cell in cells if cell.channels and cell.status != OFF]
    counted_cells = [cell for cell in live if cell.trx]
    short = [cell for cell in counted_cells if cell.assignment.carriers < (cell.trx or 0)]
    short = [
        cell for cell in short if cell.assignment.hopping != SYNTHESISED or cell.assignment.maios
    ]
    over = [cell for cell in counted_cells if cell.assignment.carriers > (cell.trx or 0)]
    if short:
        have, need = sum(c.assignment.carriers for c in short), sum(c.trx or 0 for c in short)
        only_bcch = sum(cell.assignment.carriers == 1 for cell in short)
        widespread = 2 * only_bcch > sum(cell.trx != 1 for cell in counted_cells)
        (log.alert if widespread else log.warn)(
            "fewer_carriers_than_trxs", cells=len(short), have=have, need=need, names=_names(short)
        )
    if over:
        log.alert("more_channels_than_trxs", cells=len(over), names=_names(over))
    if not over and (sharing := _sharing_a_list(live)):
        log.alert("shared_traffic_channels", cells=len(sharing), names=_names(sharing))
    if live and (empty := [c for c in cells if c.trx == 0 and not c.channels and c.status != OFF]):
        log.warn("no_trxs", cells=len(empty), names=_names(empty))
    if large := [cell for cell in cells if (cell.trx or 0) > MAX_CARRIERS and cell.site]:
        log.warn("too_many_trxs", most=MAX_CARRIERS, names=_names(large))
    if len(live) > 20 and not counted_cells and all(c.assignment.carriers == 1 for c in live):
        log.warn("only_bcchs")


def _sharing_a_list(cells: Sequence[Cell]) -> list[Cell]:
    """No planner gives two sectors the same three fixed channels."""
    fixed = [
        c for c in cells if c.site and len(c.channels) > 3 and not (c.assignment.ma or c.indoor)
    ]
    keys = [(cell.site, frozenset(cell.channels[1:])) for cell in fixed]
    counts = Counter(keys)
    return [cell for cell, key in zip(fixed, keys, strict=True) if counts[key] > 1]


def check_interference(data: NetworkData, rules: Rules, log: ReadLog) -> None:
    """Without a matrix, interference is estimated from positions and azimuths."""
    if any(r.co or r.adjacent or r.handovers for r in data.relations) or len(data.cells) < 2:
        return
    if rules.get("interference") == "listed":  # A scenario's own word.
        return
    placed = [cell for cell in data.cells if cell.lat is not None or cell.x is not None]
    if not placed:
        rest = "sites and the listed relations" if data.relations else "sites"
        log.alert("no_interference", rest=rest)
        return
    outdoor = [cell for cell in placed if cell.site and not cell.indoor]
    on_site = Counter(cell.site for cell in outdoor)
    sectored = [cell for cell in outdoor if on_site[cell.site] > 1]
    azimuths = {cell.azimuth for cell in placed}
    if azimuths == {None} and 2 * len(sectored) > len(placed):
        log.warn("no_azimuths")
    lone = [cell for cell in outdoor if on_site[cell.site] == 1] + [c for c in placed if not c.site]
    north = [cell for cell in lone if cell.azimuth in (0, 360) and cell.beamwidth != 360]
    if len(placed) > 2 and azimuths <= {0, 360}:
        log.alert("all_azimuths_zero")
        return
    if len(angles := {own for own in azimuths if own}) > 1 and max(angles) < math.tau:
        log.alert("azimuths_in_radians")
    if len(north) < 3 or 2 * len(north) <= sum(cell.azimuth is not None for cell in lone):
        # A few may truly face north, unless they are written otherwise than the sectors.
        have_widths = bool(sectored) and all(cell.beamwidth for cell in sectored)
        marks_by_360 = 0 in azimuths and all(cell.azimuth != 360 for cell in sectored)
        north = [
            cell
            for cell in north
            if (have_widths and not cell.beamwidth) or (marks_by_360 and cell.azimuth == 360)
        ]
    if north:
        log.warn("lone_cells_face_north", names=_names(north))


def _names(cells: Sequence[Cell]) -> list[str]:
    return [cell.name for cell in cells]
