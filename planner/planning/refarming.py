"""What a refarming tells a planner, and how the plans for several blocks are ranked."""

from collections.abc import Mapping
from typing import Any

from planner.domain.channel_ranges import format_ranges
from planner.planning.reports import Figures, Refarming

# The columns of a ranking, after the block's lowest channel.
BLOCK_COLUMNS = ("freed_channels", "centre_mhz", "earfcn", "nr_arfcn", "must_move")
RANKED_BY = ("violations", "retunes", "bcch_changes", "interference")


def rank_of(figures: Figures) -> tuple[float, ...]:
    values: Mapping[str, Any] = figures
    return tuple(values.get(name, 0) for name in RANKED_BY)


def block_row(refarming: Refarming, figures: Figures) -> dict[str, Any]:
    values: dict[str, Any] = {**refarming, **figures}
    values["freed_channels"] = format_ranges(refarming["freed_channels"])
    values["interference"] = round(figures["interference"], 6)
    return {name: values.get(name) for name in (*BLOCK_COLUMNS, *RANKED_BY)}


def place_of(zone: str | None, buffer: float) -> str:
    if zone is None:
        return "everywhere"
    return f"in the zone {zone}" + (f" and within {buffer:g} km of it" if buffer else "")


def block_in_words(refarming: Refarming) -> str:
    place = place_of(refarming["zone"], refarming["buffer"])
    return f"{format_ranges(refarming['freed_channels'])} {place}"


def carrier_in_words(refarming: Refarming) -> str:
    width = f"{refarming['mhz']:g} MHz wide"
    if refarming["centre_mhz"] is None:
        return f"{width}. The channels are plain numbers, so its frequency is not known"
    numbers = f"NR-ARFCN {refarming['nr_arfcn']}"
    if refarming["earfcn"] is not None:
        numbers = f"EARFCN {refarming['earfcn']} in band {refarming['lte_band']}, or {numbers}"
    return f"{width}, with its downlink centred on {refarming['centre_mhz']:.1f} MHz: {numbers}"
