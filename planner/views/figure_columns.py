"""The columns of a table of runs. One that would repeat another, or stay empty, is left out."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from planner.domain.technology import GSM, Technology
from planner.planning.figures import FIGURES, is_estimated, label_of
from planner.planning.reports import Figures

OF_CHANNELS = ("neighbours_co_channel", "blocked_traffic", "carriers")


class Column(NamedTuple):
    label: str
    key: str


def figure_columns(runs: Iterable[Figures | None], technology: Technology) -> list[Column]:
    scored = [_flat(figures) for figures in runs if figures]
    keys = ["violations"]
    if technology != GSM or any(figures["goal"] != "fixed" for figures in scored):
        keys.append("cost")
    if technology == GSM:
        keys.append("interference")
    # A total that falls may hide a measured part that rises.
    if any("measured" in own and len(own["interference_by_source"]) > 1 for own in scored):
        keys.append("measured")
    if technology == GSM:
        keys += [key for key in OF_CHANNELS if _is_given(key, scored)]
    # Runs may differ in their unit, as when the preset changes between them.
    units = {figures["traffic_unit"] for figures in scored if "traffic_unit" in figures}
    of_all = {"traffic_unit": " or ".join(sorted(units))}
    return [Column(label_of(key, of_all, technology), key) for key in (*keys, "retunes")]


def figure_cells(figures: Figures | None, columns: list[Column]) -> list[tuple[object, bool]]:
    """Each column's value, and whether it is an estimate."""
    given = _flat(figures) if figures else {}
    return [
        (given.get(key) if _is_given(key, [given]) else None, is_estimated(key, given))
        for _, key in columns
    ]


def _flat(figures: Figures) -> dict[str, Any]:
    return {**figures, **figures.get("interference_by_source", {})}


def _is_given(key: str, scored: list[dict[str, Any]]) -> bool:
    needed = FIGURES[key].given_with
    return not needed or any(figures.get(needed) for figures in scored)
