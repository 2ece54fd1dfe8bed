"""What each row of a table of measurements says: its shares, and how much stands behind them."""

import re
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr

from planner.formats.read.cells.pairs import parse_count, read_weights
from planner.formats.read.columns.of_measurements import ABOVE_THRESHOLDS, NAMING
from planner.formats.read.measurements.shares import (
    ADJACENT_DB,
    CO_CHANNEL_DB,
    parse_thresholds,
    shares_from_curve,
)
from planner.formats.read.tables.rows import Rows, decimal_mark
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.numbers import number
from planner.formats.read.values.parsers import parse_amount
from planner.formats.read.values.vocabulary import PATTERNS
from solver.arrays import Bools, Floats

# A phone decodes no cell that is so far below another. Levels in dBm are all lower.
LOWEST_USUAL_DB = -40

_COUNTERS = ("reports", "interfered", "interfered_adjacent", "samples", NAMING, *ABOVE_THRESHOLDS)


class RowShares(NamedTuple):
    co: Floats  # NaN where a row measures nothing.
    adjacent: Floats
    weight: Floats
    samples: Floats
    are_counts: bool  # Whether `weight` is all reports of the cell, heard or not.


def read_shares(rows: Rows) -> list[RowShares]:
    """One for each kind of measurement in the table. A row counts as the first kind that it has."""
    table, found = rows.table, list[RowShares]()
    is_open = np.ones(len(rows), np.bool_)

    def is_needed(*companions: str) -> bool:
        return not found or (bool(is_open.any()) and table.has(*companions))

    def take(shares: RowShares) -> None:
        found.append(shares._replace(co=np.where(is_open, shares.co, np.nan)))
        is_open[~np.isnan(shares.co)] = False

    if table.has("co"):
        take(_weighted(rows, *_as_given(rows)))
    if table.has("interfered", NAMING) and is_needed("reports", "samples"):
        if (counts := _from_counts(rows)) is None:
            return []
        take(counts)
    if table.has("ci_mean") and is_needed("ci_sd"):
        if _lacks(rows, "ci_sd", "the deviation of C/I"):
            return []
        if (shares := _from_moments(rows, is_open)) is None:
            return []
        take(_weighted(rows, *shares))
    return found


def _weighted(rows: Rows, co: Floats, adjacent: Floats) -> RowShares:
    table = rows.table
    given = _counts(rows, "samples" if table.has("samples") else "reports")
    samples = np.nan_to_num(given)
    if samples.any():  # A column of nothing but zeros was never filled.
        co = np.where(given == 0, np.nan, co)
    weight = samples
    if table.has("erlangs") and not samples.any():
        traffic = rows.parse("erlangs", partial(parse_amount, mark=decimal_mark(rows, "erlangs")))
        weight = np.nan_to_num(np.array(traffic, float))
    return RowShares(co, np.nan_to_num(adjacent), weight, samples, False)


def _lacks(rows: Rows, field: str, meaning: str) -> bool:
    if not rows.table.has(field):
        rows.log.ask("which_measurement", meaning=meaning, field=field)
    return not rows.table.has(field)


def _as_given(rows: Rows) -> tuple[Floats, Floats]:
    co, adjacent = (np.array(read_weights(rows, name), float) for name in ("co", "adjacent"))
    co = np.where(np.isnan(co) & ~np.isnan(adjacent), 0, co)
    title, highest = rows.table.title("co"), np.nan_to_num(co).max()
    if not re.fullmatch(PATTERNS["co"], title_key(title)):
        return co, adjacent
    if 1 < highest <= 100:
        rows.log.note("percent", title=title)
        co, adjacent = co / 100, adjacent / 100
    if highest <= 100 and re.search(r"(?i)[>\u2265]|gt|above", title):
        rows.log.note("share_is_inverted", title=title)
        co = 1 - co
    return co, adjacent


def _from_moments(rows: Rows, wanted: Bools) -> tuple[Floats, Floats] | None:
    """C/I in dB is close to normal. With no deviation, it is a step."""
    mean, deviation = _decibels(rows, "ci_mean", -200), _decibels(rows, "ci_sd", 0)
    # Exports fill the mean of no samples with 0, which would be the worst interference.
    mean[_counts(rows, "samples") == 0] = np.nan
    if (mean < LOWEST_USUAL_DB).sum() > (mean >= LOWEST_USUAL_DB).sum():
        rows.log.ask("levels_for_ratios", title=rows.table.title("ci_mean"))
        return None
    lacking = wanted & np.isnan(deviation) & ~np.isnan(mean)
    _fault(rows, lacking, "ci_sd", "a mean needs its deviation")

    def below(threshold: float) -> Floats:
        step = np.where(np.isnan(mean), np.nan, mean < threshold)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(deviation > 0, ndtr((threshold - mean) / deviation), step)

    return below(CO_CHANNEL_DB), below(ADJACENT_DB)


def _decibels(rows: Rows, field: str, lowest: float) -> Floats:
    def parse(text: str) -> float:
        return number(re.sub(r"(?i)\s*db$", "", text), lowest, 200)

    return np.array(rows.parse(field, parse), float)


def _from_counts(rows: Rows) -> RowShares | None:
    table = rows.table
    whole = "samples" if table.has("samples") and not table.has("reports") else "reports"
    if _lacks(rows, whole, "all reports of the serving cell (Huawei's S3013)"):
        return None
    reports = _counts(rows, whole)
    if table.has("interfered"):
        named, adjacent = "interfered", _counts(rows, "interfered_adjacent")
        most = co = _counts(rows, named)
        if 0 < np.nan_to_num(co).max() <= 1 and (co % 1 > 0).any():
            rows.log.ask("fractions_for_counts", title=table.title(named))
            return None
        _fault(rows, adjacent > reports, "interfered_adjacent", "it is more than all reports")
    elif counts := _below_huawei_thresholds(rows):
        named, (most, co, adjacent) = NAMING, counts
    else:
        return None
    _fault(rows, most > reports, named, f"it is more than all reports, in '{table.title(whole)}'")
    _fault(rows, np.isnan(reports) & (most > 0), whole, "a count needs the number of all reports")
    reports = np.nan_to_num(reports)
    with np.errstate(divide="ignore", invalid="ignore"):
        return RowShares(co / reports, np.nan_to_num(adjacent / reports), reports, reports, True)


def _below_huawei_thresholds(rows: Rows) -> tuple[Floats, Floats, Floats] | None:
    """The reports that name the neighbour, and those of them below 9 dB and below -9 dB."""
    given = [name for name in ABOVE_THRESHOLDS if rows.table.has(name)]
    thresholds = parse_thresholds(rows.options.thresholds)
    if len(thresholds) == len(ABOVE_THRESHOLDS):
        thresholds = [thresholds[ABOVE_THRESHOLDS.index(name)] for name in given]
    if len(thresholds) != len(given):
        rows.log.ask("which_thresholds", first=given[0], last=given[-1], count=len(given))
        return None
    naming = _counts(rows, NAMING)
    above = np.array([_counts(rows, name) for name in given])
    for name, before, own in zip(given, (naming, *above), above, strict=False):
        problem = "each counter must be at most the one before it, starting from S361"
        _fault(rows, (own > before) | (np.isnan(own) & ~np.isnan(naming)), name, problem)
    shown = ", ".join(f"{threshold:g}" for threshold in thresholds)
    rows.log.note("thresholds_taken", thresholds=shown)
    if not thresholds[0] <= CO_CHANNEL_DB <= thresholds[-1]:
        rows.log.alert("thresholds_miss_9_db", thresholds=shown, needed=CO_CHANNEL_DB)
    # Interpolation is linear, so each counter has a fixed part in each of the two figures.
    units = np.eye(len(given))
    parts = np.array([shares_from_curve(list(zip(thresholds, own, strict=True))) for own in units])
    co, adjacent = parts.T @ (naming - above)
    return naming, co, adjacent


def _counts(rows: Rows, field: str) -> Floats:
    """Beside any count with no decimals, 12.000 is twelve thousand."""
    texts = (text for name in _COUNTERS if rows.table.has(name) for text in rows.texts(name))
    is_whole = any(text.isdecimal() and text != "0" for text in texts)
    return np.array(rows.values(field, partial(parse_count, is_whole=is_whole)), float)


def _fault(rows: Rows, faulty: Bools, field: str, problem: str) -> None:
    for index in np.flatnonzero(faulty).tolist():
        if index not in rows.bad:
            rows.fault(index, rows.table.title(field), rows.texts(field)[index], problem)
