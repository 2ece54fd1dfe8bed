"""Finds the temperatures at which a problem freezes, by a quick trial on some of its cells."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.annealing.kernels.sweep import sweep
from solver.annealing.layout import Layout
from solver.annealing.parameters import DEFAULTS, Reheat
from solver.annealing.slots import Placement
from solver.annealing.state import find_partners, new_scratch, new_state, placement_of
from solver.arrays import Floats, Ints
from solver.plan import Plan


@dataclass(frozen=True)
class Schedule:
    """What changes in the course of one annealing. `fraction` is the share of it that is over."""

    hot: float  # The stiffest cells begin to freeze.
    cool: float  # Most cells have frozen.
    reheat: Reheat | None = None  # None melts the plan.

    def temperature(self, fraction: float) -> float:
        """Most of the budget goes from about hot to cool. Before and after, it moves quickly."""
        shares = 0, 0.05, DEFAULTS.cool_at, 0.96, 1
        return math.exp(np.interp(fraction, shares, self._log_temperatures))

    @cached_property
    def _log_temperatures(self) -> Floats:
        warmths = self.reheat[:2] if self.reheat else DEFAULTS.warmths
        top, bottom = (self.cool * (self.hot / self.cool) ** warmth for warmth in warmths)
        first = top if self.reheat else 4 * top
        return np.log([first, top, bottom, min(bottom / 4, self.cool / 8), self.cool / 200])

    def hardening(self, fraction: float) -> float:
        """A factor on the floor. A cold plan would not recover from a new clash."""
        late = (fraction - DEFAULTS.hardens_from) / (1 - DEFAULTS.hardens_from)
        return float(DEFAULTS.hardening ** max(late, 0))

    def slack(self, fraction: float) -> float:
        """How many times the cap on retunes the plan may have at this point."""
        most = self.reheat.slack if self.reheat else 1.0
        return float(most ** min(max((0.96 - fraction) / 0.76, 0), 1))


class Trial(NamedTuple):
    schedule: Schedule
    plan: Plan
    steps: int


def calibrate(layout: Layout, steps: float, rng: np.random.Generator) -> Trial:
    """In at most about `steps`. One trial can be off by a quarter, so cheap ones are repeated."""
    parameters = layout.parameters
    if layout.movable.sum() > parameters.trial_cells:
        layout = layout.narrowed(_sample(layout))
    first = _trial(layout, steps, rng)
    count = min(int(parameters.repeated_trial_share * steps / first.steps), parameters.most_trials)
    trials = [first, *(_trial(layout, steps, rng) for _ in range(count - 1))]
    hot, cool = np.median([(own.schedule.hot, own.schedule.cool) for own in trials], axis=0)
    schedule = replace(first.schedule, hot=float(hot), cool=float(cool))
    return Trial(schedule, first.plan, sum(own.steps for own in trials))


def _trial(layout: Layout, steps: float, rng: np.random.Generator) -> Trial:
    """Halves the temperature until little moves any more."""
    parameters = layout.parameters
    cells = np.flatnonzero(layout.movable).astype(np.int32)
    sweeps = int(
        np.clip(
            steps / (2 * parameters.usual_trial_levels * len(cells)), 2, parameters.trial_sweeps
        )
    )
    visits, zones = np.tile(cells, sweeps), np.zeros(layout.problem.cells, np.int32)
    scratch, partners = new_scratch(layout, rng), find_partners(layout, 0.0)
    placement, levels, uphill = layout.start(), [], []
    # Costs of very different sizes freeze one after the other, with a lull between them.
    costs = layout.arcs.weights[layout.arcs.weights > 0]
    small_cost = np.quantile(costs, 0.25) if len(costs) else np.inf
    for temperature in layout.dearest / 2.0 ** np.arange(parameters.trial_levels):
        state = new_state(layout, placement, layout.full_weights)
        sweep(layout.model, state, scratch, partners, zones, visits, temperature)
        settled, scratch.uphill[0] = placement_of(state), 0
        sweep(layout.model, state, scratch, partners, zones, visits, temperature)
        placement = placement_of(state)
        kept = np.sort(_persistence(settled, placement, cells))
        levels.append((temperature, kept[-len(kept) // 10 :].mean(), kept.mean()))
        uphill.append(scratch.uphill[0])
        frozen = len(uphill) > 5 and uphill[-1] + uphill[-2] < max(uphill) / 5
        if frozen and temperature < small_cost:
            break
    temperatures, stiffest, average = np.array(levels).T
    hot = _crossing(temperatures, stiffest, parameters.hot_persistence)
    cool = min(
        _crossing(temperatures, average, parameters.cool_persistence),
        hot / parameters.least_cooling,
    )
    return Trial(
        Schedule(hot, cool),
        layout.plan(placement),
        2 * len(visits) * len(levels),
    )


def _sample(layout: Layout) -> Ints:
    """Patches of tied cells, from all over the network."""
    cells, adjacency = np.flatnonzero(layout.movable), layout.problem.adjacency
    parameters = layout.parameters
    chosen = np.zeros(layout.problem.cells, np.bool_)
    for patch in range(parameters.trial_patches):
        front, wanted = cells[:0], (patch + 1) * parameters.trial_cells // parameters.trial_patches
        seeds = iter(
            np.roll(cells, -(2 * patch + 1) * len(cells) // (2 * parameters.trial_patches))
        )
        while (room := wanted - chosen.sum()) > 0:
            if not len(front):
                front = np.array([next(seed for seed in seeds if not chosen[seed])])
            chosen[front[:room]] = True
            tied = np.unique(
                np.concatenate(
                    [adjacency.other[adjacency.start[c] : adjacency.start[c + 1]] for c in front]
                )
            )
            front = tied[layout.movable[tied] & ~chosen[tied]]
    return layout.cells[chosen]


def _persistence(before: Placement, after: Placement, cells: Ints) -> Floats:
    """For each cell, the share of its carriers that are still on their slots."""
    carrier = np.arange(before.slots.shape[1])
    old = np.where(carrier < before.counts[cells, None], before.slots[cells], -1)
    new = np.where(carrier < after.counts[cells, None], after.slots[cells], -2)
    kept = sum((old == column[:, None]).any(axis=1) for column in new.T)
    return np.asarray(kept / before.counts[cells].clip(1))


def _crossing(temperatures: Floats, persistence: Floats, share: float) -> float:
    """Where persistence has first come `share` of the way from its least to its most."""
    least = int(persistence[: len(persistence) // 2].argmin())
    rising = np.maximum.accumulate(persistence[least:])
    level = rising[0] + share * (rising[-1] - rising[0])
    after = max(int(np.searchsorted(rising, level)), 1)
    around = slice(after - 1, after + 1)
    return float(np.exp(np.interp(level, rising[around], np.log(temperatures[least:][around]))))
