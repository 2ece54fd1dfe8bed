"""Every constant of the annealing search. None is set for a single network."""

from dataclasses import dataclass
from typing import NamedTuple


class Reheat(NamedTuple):
    """A round that warms a plan without melting it. On the scale of warmth, 0 is cool and 1 hot."""

    top: float
    bottom: float
    floor: float = 0  # Where it is to be above the lowest. Under that, even a cool plan may melt.
    keeps_prices: bool = False  # Those that the round before has learned.
    slack: float = 1  # While it is warm, the plan may have so many times the cap on retunes.


@dataclass(frozen=True)
class Parameters:
    """Shares are of the budget. A sweep is one step for each cell; a slice is a few sweeps.

    To melt a plan is to heat it until it is random. To quench it is to cool it at once.
    """

    # Finding the temperatures, by a trial that halves the temperature level by level.
    trial_share: float = 0.1
    most_trials: int = 7
    repeated_trial_share: float = 0.1  # Of `trial_share`, for all trials if there are several.
    trial_cells: int = 1200  # A larger network is sampled,
    trial_patches: int = 6  # in so many connected patches.
    trial_sweeps: int = 20  # Persistence is the share of carriers that stay put over so many.
    trial_levels: int = 30
    usual_trial_levels: int = 14  # For sharing out the trial's steps in advance.
    hot_persistence: float = 0.75  # It is hot where the stiffest tenth of the cells is this frozen,
    cool_persistence: float = 0.65  # and cool where the average cell is.
    least_cooling: float = 4.5  # Hot divided by cool.
    warmths: tuple[float, float] = (0.8, -0.1)  # Between these a melted plan cools slowly,
    cool_at: float = 0.85  # until this share.

    # Prices of clashes. The floor is the least of them, in hot temperatures.
    hard_rule_price: float = 100  # The full price, in the problem's dearest single costs.
    gravity_price: float = 0  # Likewise, for each point of `solver.gravity`.
    lowest_floor: float = 1.8
    hardens_from: float = 0.8  # From this share to the end,
    hardening: float = 20  # the floor rises by this factor.
    highest_floor: float = 1000  # In a quench.
    learning: float = 90  # The rise in a price's logarithm, if its clash lasted a whole annealing.
    # In a reheat that starts from learned prices. A price that leaps drives a clash out at any
    # cost, and a cool plan does not recover from that.
    relearning: float = 15
    most_learning: float = 0.3  # In one slice.
    # Density is the number of pairs with such prices, for each carrier.
    forgetting: float = 0.06  # At density 1, a price settles where its pair clashes so often.
    usual_density: float = 7  # Above this, prices rise faster.

    # Retunes. A price far below the temperature lets carriers drift off for no gain, and they
    # never find their way back. So it is raised to so many temperatures, within a limit.
    least_retune_price: float = 2
    most_retune_markup: float = 10
    usual_slices: int = 100  # With fewer in the budget, the price moves further in each.
    # Under a cap, the price follows the logarithm of retunes over cap, slice by slice.
    first_markup: float = 6  # In temperatures.
    cap_gain: float = 0.5  # In temperatures, or if that is more,
    cap_pace: float = 0.3  # in this share of the price.
    # Slack is for retunes that the heat alone causes, and that cooling takes back. It fades between
    # these markups, in temperatures: dearer retunes would freeze in, beyond the cap.
    slack_markups: tuple[float, float] = (2.5, 4.5)
    most_slack: float = 0.45  # Of the carriers. With more retuned, the plan forgets today's.
    cap_filling: float = 0.93  # A quench lowers the price by this factor until the cap is used.
    # Violations are mended first.
    mending_share: float = 0.15
    mend_only_share: float = 0.5
    nearest_sweeps: int = 1000  # For the fewest retunes, once a plan costs nothing.
    most_nearest_steps: int = 500_000

    # Moves.
    swap_candidates: int = 40  # The carriers of other cells that one swap looks at.
    single_redraws: int = 8  # Of 256, where separations are priced. Only these can crowd a cell.
    hard_single_redraws: int = 0  # Where they are hard.
    negligible_traffic: float = 1e-8  # A carrier must save more than this share of its cell's.

    # Slices and quenches.
    slices: int = 600  # In one annealing, where the budget allows. Weights change between slices.
    fewest_sweeps: int = 4  # In one slice, as changing the weights takes nearly a sweep's time,
    fewest_slices: int = 40  # unless the budget would then have fewer slices than this.
    most_sweeps: int = 50  # In one slice.
    quench_sweeps: int = 20
    most_slice_steps: int = 400_000  # Unless three sweeps take more: a stop must be quick.
    steps_between_quenches: int = 40  # Relative to the steps of one quench.

    # Rounds.
    melting_sweeps: float = 4  # Times the square of the number of cells, for each annealing.
    most_melts: int = 32
    opening_share: float = 0.07  # For a short round before the main one.
    clear_lead: float = 0.04  # A start that so far leads a short annealing is reheated, not melted.
    learning_reheat: Reheat = Reheat(0.25, -0.15, keeps_prices=True)  # noqa: RUF009 (a tuple)
    gentle_reheat: Reheat = Reheat(0.25, -0.2, floor=100)  # noqa: RUF009
    deep_reheat: Reheat = Reheat(0.4, -0.1)  # noqa: RUF009
    capped_reheat: Reheat = Reheat(0.55, -0.25, slack=2.5)  # noqa: RUF009

    # A population, for a budget of so many sweeps times the square of the number of cells.
    breeding_sweeps: float = 50
    members_per_root: float = 1.4  # Times the square root of the number of children,
    fewest_generations: int = 32  # as far as that leaves time for so many generations.
    most_members: int = 150
    founder_share: float = 0.08
    founder_slices: int = 50
    first_distance: float = 0.7  # Between survivors, relative to that between founders.
    cost_distance: float = 9  # Its part from the pairs' costs, relative to that from carriers.
    suitors: tuple[int, ...] = (1, 15)  # A plan mates with the nearest of so many others.
    crossover_shares: tuple[float, float] = (0.15, 0.5)  # Of the cells or channels, from the mate.
    tried_moves: int = 500  # Of a stretch of the mate's spectrum, to find one that fits.
    seam_faults: int = 2  # What two carriers too close at its seam count, beside one too many.
    most_likeness: float = 0.7  # The share of the carriers there that it may leave as they are.
    child_sweeps_per_cell: float = 5  # The shortest child,
    child_steps: int = 20_000  # if it has at least so many steps.
    fewest_children: int = 30
    usual_children: int = 3000  # With more in the budget, each is cooled more slowly.
    child_warmths: tuple[float, ...] = (-0.15, 0.15, 0.5)
    child_floor: float = 40
    child_cooling: float = 0.8
    child_slices: int = 8
    child_quench_sweeps: int = 10
    least_odds: float = 0.25  # Of a way to make children, relative to the mean of their successes.
    success_memory: float = 0.8  # From one generation to the next.

    # Threads.
    smallest_zone: int = 600  # Cells.
    largest_border: float = 0.5  # Relative to one zone. Beyond that, threads would mostly wait.
    most_arcs: int = 100_000_000  # Over all replicas, since each has weights of its own.


DEFAULTS = Parameters()
