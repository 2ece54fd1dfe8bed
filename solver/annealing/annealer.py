"""Anneals one plan, slice by slice, on one thread or several."""

from concurrent.futures import Executor
from functools import cache, partial

import numpy as np

from solver.annealing.kernels.arrays import State
from solver.annealing.kernels.sweep import sweep
from solver.annealing.prices import ClashPrices, RetunePrice
from solver.annealing.schedule import Schedule
from solver.annealing.slots import Placement
from solver.annealing.state import (
    cleanest_first,
    find_partners,
    new_scratch,
    new_state,
    placement_of,
)
from solver.annealing.threads import side_by_side
from solver.annealing.visits import VisitOrder, VisitPlanner
from solver.arrays import Floats
from solver.plan import Plan


class Annealer:
    """`restart` gives it a plan."""

    _state: State
    _learned: Floats  # The prices before the floor began to harden.

    def __init__(
        self,
        visit_planner: VisitPlanner,
        schedule: Schedule,
        zones: int,
        pool: Executor,
        rng: np.random.Generator,
    ) -> None:
        self.layout = layout = visit_planner.layout
        self._parameters = layout.parameters
        self.schedule, self._pool = schedule, pool
        self._partners = find_partners(layout, schedule.hot)
        self._scratches = [new_scratch(layout, rng) for _ in range(zones)]
        self._lowest_floor = self._parameters.lowest_floor * schedule.hot
        self._clash_prices = ClashPrices(layout, self._lowest_floor, zones, pool)
        self._one_zone = np.zeros(layout.problem.cells, np.int32)
        self._order = cache(partial(visit_planner.order, zone_count=zones))

    def restart(self, start: Plan, schedule: Schedule) -> None:
        layout, parameters, self.schedule = self.layout, self._parameters, schedule
        floor = schedule.reheat.floor if schedule.reheat else 0
        self._floor = max(self._lowest_floor, floor * schedule.hot)
        weights, self._learning = layout.full_weights.clip(max=self._floor), parameters.learning
        if schedule.reheat and schedule.reheat.keeps_prices:
            weights, self._learning = self._learned, parameters.relearning
        self._state = new_state(layout, layout.start(start), weights)
        self._learned = self._state.weights
        self._fraction, self._temperature = 0.0, schedule.temperature(0)
        markup = parameters.first_markup * self._temperature
        self._price = RetunePrice(layout, self._state, markup * (layout.spare_retunes is not None))

    def placement(self) -> Placement:
        return placement_of(self._state)

    def advance(self, fraction: float, sweeps: int) -> int:
        """A slice of `sweeps` steps for each cell, this far into the schedule.

        Returns the number of steps.
        """
        progress = fraction - self._fraction
        pace = min(max(progress * self._parameters.usual_slices, 1), 8)
        self._fraction, self._temperature = fraction, self.schedule.temperature(fraction)
        order = self._order(sweeps)
        self._price.adapt(self._temperature, pace, self.schedule.slack(fraction))
        self._sweep(self._state, order, self._temperature)
        if fraction - progress <= self._parameters.hardens_from < fraction:
            self._learned = self._state.weights.copy()
        floor = max(self._floor, self._lowest_floor * self.schedule.hardening(fraction))
        self._clash_prices.learn(self._state, floor, self._learning * progress)
        return order.steps

    def quenched(self, sweeps: int) -> Placement:
        """What the plan comes to if it is cooled at once. The search itself is left as it is."""
        layout, floor = self.layout, self._parameters.highest_floor * self.schedule.hot
        weights = layout.full_weights.clip(max=np.maximum(self._state.weights, floor))
        state = new_state(layout, self.placement(), weights)
        price = RetunePrice(layout, state, self._price.markup * (layout.spare_retunes is not None))
        coldest = self.schedule.temperature(1)
        for temperature in np.geomspace(self._temperature, coldest, sweeps):
            self._sweep(state, self._order(1), temperature)
        for _ in range(sweeps):
            undercharged = self._clash_prices.update(state, floor, 30.0, 1.0)
            self._sweep(state, self._order(1), coldest / 100)
            if not undercharged:
                break
        for _ in range(2 * sweeps):
            if not price.has_room():
                break
            price.set_markup(price.markup * self._parameters.cap_filling)
            self._sweep(state, self._order(1), coldest)
        return cleanest_first(layout.model, state)

    def _sweep(self, state: State, order: VisitOrder, temperature: float) -> None:
        model, partners, scratches = self.layout.model, self._partners, self._scratches
        tasks = [
            partial(sweep, model, state, scratch, partners, order.zones, visits, temperature)
            for scratch, visits in zip(scratches, order.by_zone, strict=True)
        ]
        side_by_side(self._pool, tasks)
        if len(order.border):
            sweep(model, state, scratches[0], partners, self._one_zone, order.border, temperature)
