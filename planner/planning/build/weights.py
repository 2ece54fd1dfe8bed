"""How much each measurement counts, and each cell: by traffic, else reports, else carriers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from planner.domain.cell import Cell
from planner.planning.build.columns import column
from planner.planning.build.listed import Listed
from planner.planning.notes import Notes
from planner.planning.options import Options
from solver.arrays import Floats, Ints


class Weights(NamedTuple):
    traffic: Floats  # By cell, in any one unit.
    of_carrier: Floats | None  # By cell: what its interference is multiplied by in the cost.


def sample_shares(table: Listed) -> Floats:
    """By row: its samples, as a share of the most that any row of its cell has.

    Where the rows of a cell differ, each value is a share of that pair's own samples. Times this,
    it is a share of the cell's. A row with no count of samples counts in full.
    """
    samples = np.nan_to_num(table.samples)
    most = np.zeros(table.cell.max(initial=0) + 1)
    np.maximum.at(most, table.cell, samples)
    return np.divide(samples, most[table.cell], out=np.ones(len(table)), where=samples > 0)


def cell_weights(
    cells: Sequence[Cell], table: Listed, carriers: Ints, options: Options, notes: Notes
) -> Weights:
    """A cell of unknown traffic is taken to have the mean traffic on each carrier."""
    erlangs = column(cells, "erlangs")
    traffic = np.where(np.isnan(erlangs), column(cells, "traffic_mean"), erlangs)
    by_pair = options.weighting == "auto" and bool((sample_shares(table) < 1).any())
    counts_traffic = options.technology.carries_traffic
    by_traffic = bool((traffic * carriers > 0).any()) and (counts_traffic or not by_pair)
    if not by_traffic:
        traffic[:] = np.nan
        np.fmax.at(traffic, table.cell, np.where(table.samples > 0, table.samples, np.nan))
    known = ~np.isnan(traffic) & (carriers > 0)
    if not traffic[known].any():
        return Weights(carriers.astype(np.float64), None)
    usual = traffic[known].sum() / carriers[known].sum()
    traffic = np.where(known, traffic, usual * carriers)
    by_itself = options.weighting == "auto" and by_traffic and counts_traffic
    if options.weighting != "traffic" and not by_pair and not (by_itself and table.measured.any()):
        return Weights(traffic, None)
    if by_traffic:
        text = "Interference is weighted by each cell's traffic, so the cost is the traffic hit."
        notes.note("weighted_by_traffic", text, option="weighting")
    else:
        text = "Interference is weighted by each cell's number of reports, with a mean weight of 1."
        notes.note("weighted_by_reports", text, option="weighting")
    return Weights(traffic, traffic / carriers.clip(1) / (1.0 if by_traffic else usual))
