"""The columns of a table of runs. One that would repeat another, or stay empty, is left out."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

from planner.planning.reports import Figures
from planner.wording import with_unit


class Column(NamedTuple):
    label: str
    key: str
    estimate: str = ""  # The figure that says whether this one is an estimate.
    given_with: str = ""  # The figure without which this one means nothing.


def figure_columns(runs: Iterable[Figures | None], topics: Collection[str]) -> list[Column]:
    violations = Column("Violations", "violations")
    cost = Column("Cost", "cost", "interference_estimated")
    scored = [figures for figures in runs if figures]
    parts = _source_columns(scored)
    if "pci" in topics:
        return [violations, cost, *parts, Column("PCI changes", "retunes")]
    # Runs may differ in their unit, as when the preset changes between them.
    units = {figures["traffic_unit"] for figures in scored if "traffic_unit" in figures}
    unit = " or ".join(sorted(units))
    columns = [
        violations,
        *([cost] if any(figures["goal"] != "fixed" for figures in scored) else []),
        Column("Interference", "interference", "interference_estimated"),
        *parts,
        Column(
            "Co-channel neighbours",
            "neighbours_co_channel",
            "neighbours_estimated",
            given_with="neighbour_pairs",
        ),
        Column(with_unit("Blocked traffic", unit), "blocked_traffic", given_with="offered_traffic"),
        Column("Carriers", "carriers"),
        Column("Retunes", "retunes"),
    ]
    return [
        column
        for column in columns
        if not column.given_with or any(figures.get(column.given_with) for figures in scored)
    ]


def _source_columns(scored: list[Figures]) -> list[Column]:
    """A total that falls may hide a measured part that rises."""
    by_source = (figures.get("interference_by_source", {}) for figures in scored)
    if any("measured" in parts and len(parts) > 1 for parts in by_source):
        return [Column("Of that, measured", "measured")]
    return []


def figure_cells(figures: Figures | None, columns: list[Column]) -> list[tuple[object, bool]]:
    """Each column's value, and whether it is an estimate."""
    given: dict[str, object] = dict(figures or {})
    if figures:
        given |= figures.get("interference_by_source", {})
    return [
        (
            given.get(column.key) if given.get(column.given_with, True) else None,
            bool(given.get(column.estimate)),
        )
        for column in columns
    ]
