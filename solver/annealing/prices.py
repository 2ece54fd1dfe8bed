"""The prices that steer annealing: of clashes, and of retunes."""

from concurrent.futures import Executor
from functools import partial

import numpy as np

from solver.annealing.kernels.arrays import REACH, State
from solver.annealing.kernels.penalties import mark_slots, update_penalties
from solver.annealing.layout import Layout
from solver.annealing.schedule import Schedule
from solver.annealing.threads import side_by_side
from solver.arrays import Ints


class ClashPrices:
    """Each price rises while its clash lasts, and falls towards a floor when it is gone.

    Either prices forget quickly and a shared floor holds clashes down, or the floor stays low and
    each pair learns the price that it needs. `restart` sets which.
    """

    def __init__(self, layout: Layout, schedule: Schedule, threads: int, pool: Executor) -> None:
        self._layout, self._parameters, self._pool = layout, layout.parameters, pool
        heavy = heavy_arcs(layout, self._parameters.lowest_floor * schedule.hot)
        self._marks = np.zeros(layout.problem.cells * layout.model.rows, np.uint64)
        row = heavy[:, -1]
        thread = (np.bincount(row).cumsum() * threads // (len(heavy) + 1))[row]
        self._heavy_by_thread = [heavy[thread == number] for number in range(threads)]
        self.restart(schedule)

    def restart(self, schedule: Schedule) -> None:
        parameters, self._schedule, self._fraction = self._parameters, schedule, 0.0
        walls = schedule.reheat and schedule.reheat.walls
        floor = max(parameters.wall_floor if walls else schedule.floor, parameters.lowest_floor)
        self.floor = self.usual_floor = self._lowest_floor = floor * schedule.hot

    def adapt(self, state: State, fraction: float, pace: float) -> None:
        """After a slice that ends this far into the schedule."""
        if self._schedule.learns:
            self._learn(state, fraction)
        else:
            self._move_floor(state, fraction, pace)
        self._fraction = fraction

    def update(
        self, state: State, floor: float, rise: float, fall: float
    ) -> tuple[int, int, float]:
        """Returns what `update_penalties` does."""
        layout = self._layout
        mark_slots(layout.model, state, self._marks)
        update = partial(update_penalties, layout.model, state, self._marks)
        prices = layout.arcs.weights, layout.full_weights, floor, rise, fall
        tasks = [partial(update, heavy, *prices) for heavy in self._heavy_by_thread]
        undercharged, new, uncharged = map(sum, zip(*side_by_side(self._pool, tasks), strict=True))
        return undercharged, new, uncharged

    def _learn(self, state: State, fraction: float) -> None:
        """Steps go by the budget, so a longer run learns the same prices with less noise."""
        parameters = self._parameters
        rate = parameters.relearning if self._schedule.reheat else parameters.learning
        step = min(rate * (fraction - self._fraction), parameters.most_learning)
        self.update(state, self.floor, np.exp(step), np.exp(-step * parameters.forgetting))

    def _move_floor(self, state: State, fraction: float, pace: float) -> None:
        parameters = self._parameters
        rise, fall = parameters.penalty_rise**pace, parameters.penalty_fall**pace
        _, new, uncharged = self.update(state, self.floor, rise, fall)
        fading = np.interp(fraction, [parameters.leeway_fades_at, parameters.cool_at], [1, 0])
        ends, temperature = 2 * fading * state.counts.sum(), self._schedule.temperature(fraction)
        step = parameters.floor_step**pace
        if (
            new > parameters.clash_leeway * ends
            or uncharged > parameters.uncharged_leeway * temperature * ends
        ):
            self.floor = min(self.floor * step, parameters.highest_floor * self._schedule.hot)
        elif fading == 1:
            self.floor = max(self.floor / step, self._lowest_floor)
        if fading == 1:  # `usual_floor` is its mean over the budget so far.
            latest = 1 - self._fraction / max(fraction, 1e-9)
            self.usual_floor += latest * (self.floor - self.usual_floor)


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
