"""The prices that steer annealing: of clashes, and of retunes."""

import math
from concurrent.futures import Executor
from functools import partial

import numpy as np

from solver.annealing.kernels.arrays import REACH, State
from solver.annealing.kernels.penalties import mark_slots, update_penalties
from solver.annealing.layout import Layout
from solver.annealing.threads import side_by_side
from solver.arrays import Ints


class ClashPrices:
    """Each pair learns the price that it needs: it rises while they clash, and else sinks."""

    def __init__(self, layout: Layout, floor: float, threads: int, pool: Executor) -> None:
        self._layout, self._pool, parameters = layout, pool, layout.parameters
        heavy = heavy_arcs(layout, floor)
        self._marks = np.zeros(layout.problem.cells * layout.model.rows, np.uint64)
        # Where a carrier has many pairs to keep clear of, each may clash only seldom.
        density = max(len(heavy) / 2 / layout.usual_carriers[layout.movable].sum(), 1)
        self._haste = max(density / parameters.usual_density, 1)
        self._forgetting = parameters.forgetting / density**2
        row = heavy[:, -1]
        thread = (np.bincount(row).cumsum() * threads // (len(heavy) + 1))[row]
        self._heavy_by_thread = [heavy[thread == number] for number in range(threads)]

    def learn(self, state: State, floor: float, step: float) -> None:
        """`step` is the rise in the logarithm of a clash's price."""
        step = min(step * self._haste, self._layout.parameters.most_learning)
        self.update(state, floor, math.exp(step), math.exp(-step * self._forgetting))

    def update(self, state: State, floor: float, rise: float, fall: float) -> int:
        """Returns the number of clashes that were charged less than in full."""
        layout = self._layout
        mark_slots(layout.model, state, self._marks)
        update = partial(update_penalties, layout.model, state, self._marks)
        prices = layout.full_weights, floor, rise, fall
        tasks = [partial(update, heavy, *prices) for heavy in self._heavy_by_thread]
        return sum(side_by_side(self._pool, tasks))


class RetunePrice:
    """A markup on the problem's own price, given as a discount on today's channels in a table.

    Under a cap, the markup is a Lagrange multiplier that follows the number of retunes.
    """

    def __init__(self, layout: Layout, state: State, markup: float = 0.0) -> None:
        self._layout, self._state, self.markup = layout, state, 0.0
        self.set_markup(markup)

    def set_markup(self, markup: float) -> None:
        if markup != self.markup:
            self._state.table[self._layout.todays_entries] -= markup - self.markup
            self.markup = markup

    def adapt(self, temperature: float, pace: float, slack: float) -> None:
        layout, parameters = self._layout, self._layout.parameters
        price, markup = layout.problem.retune_price, 0.0
        if layout.spare_retunes is not None:
            slack **= np.interp(self.markup / temperature, parameters.slack_markups, [1, 0])
            most = parameters.most_slack * layout.problem.current.counts[layout.movable].sum()
            target = max(min(slack * layout.spare_retunes, most), layout.spare_retunes)
            excess = np.log((layout.retunes(self._state) + 1) / (target + 1))
            # While it is warm, retunes fall by a factor of e for each temperature of markup.
            step = parameters.cap_gain * max(temperature, parameters.cap_pace * pace * self.markup)
            markup = min(self.markup + step * np.clip(excess, -1, 2), 4 * layout.hard_price)
        least = parameters.least_retune_price * temperature
        self.set_markup(max(markup, min(least, parameters.most_retune_markup * price) - price, 0))

    def has_room(self) -> bool:
        """Whether a lower markup could put more of the cap to use."""
        spare = self._layout.spare_retunes
        return spare is not None and self.markup > 0 and self._layout.retunes(self._state) < spare


def heavy_arcs(layout: Layout, floor: float) -> Ints:
    """The arcs that cost more than `floor` somewhere, each with its cell, group and table row."""
    arcs = layout.arcs
    heavy = np.flatnonzero((layout.full_weights > floor).reshape(-1, REACH) @ np.ones(REACH, bool))
    row = arcs.target[heavy] // layout.model.width
    return np.column_stack([heavy, arcs.source[heavy], arcs.group[heavy], row]).astype(np.int32)
