"""Keeps plans clear of a second hopping list, which is on air though no run changes it."""

from collections.abc import Sequence

import numpy as np

from planner.domain.cell import OFF, Cell
from planner.planning.options import Options
from solver.arrays import Bools
from solver.problem import BCCH, TCH, Problem
from solver.radio.spectrum import Numbering


def clear_of_unplanned_channels(
    problem: Problem, cells: Sequence[Cell], numbering: Numbering, options: Options
) -> Bools:
    """`problem.allowed`, less the channels that would meet such a list.

    As for any list, its site keeps the site separation, and a neighbour's BCCH keeps its own.
    Other carriers of neighbours and strong interferers may stay on it, but not move there.
    """
    owners = [i for i, cell in enumerate(cells) if cell.unplanned_channels and cell.status != OFF]
    if not owners:
        return problem.allowed
    allowed, pairs, adjacency = problem.allowed.copy(), problem.pairs, problem.adjacency
    fixed, lists = problem.current.to_lists(), problem.current.synthesised_lists.to_lists()
    strong = pairs.neighbour | (pairs.co > (pairs.co.mean() if len(pairs) else 0))
    for owner in owners:
        channels = numbering.to_axis(cells[owner].unplanned_channels)
        distance = np.abs(problem.spectrum[:, None] - channels).min(axis=1)
        entries = slice(adjacency.start[owner], adjacency.start[owner + 1])
        tied = zip(adjacency.other[entries].tolist(), adjacency.pair[entries].tolist(), strict=True)
        for cell, pair in [(owner, None), *tied]:
            if pair is None or problem.on_one_site[pair]:
                # Lists of one site may overlap, since their MAIOs keep them apart.
                in_own_list = np.isin(problem.spectrum, lists[cell])
                allowed[cell] &= in_own_list | (distance >= max(options.site_separation, 1))
            elif strong[pair]:
                roles = (BCCH, TCH) if cell < owner else (TCH, BCCH)
                allowed[cell, BCCH] &= distance >= pairs.separation[pair][roles]
                allowed[cell] &= np.isin(problem.spectrum, fixed[cell] + lists[cell]) | (
                    distance > 0
                )
    return allowed
