"""Improves a plan by annealing: shares the budget out into rounds, and those among the threads."""

from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial
from threading import Event
from typing import NamedTuple

import numpy as np

from solver.annealing.annealer import Annealer
from solver.annealing.compiling import finish_compiling
from solver.annealing.layout import Layout
from solver.annealing.parameters import DEFAULTS, Parameters, Reheat
from solver.annealing.population import Breeder, Population, affords_population
from solver.annealing.replica import Replica, Team
from solver.annealing.schedule import Schedule, calibrate
from solver.annealing.threads import until_done
from solver.annealing.visits import VisitPlanner
from solver.arrays import Bools
from solver.cost import Score, evaluate
from solver.plan import Plan
from solver.result import Result
from solver.retunes import undo
from solver.run import Run, best_of, is_perfect
from solver.transforms.twins import Twins


def refine(
    run: Run,
    start: Plan,
    keep: Bools,
    *,
    parameters: Parameters = DEFAULTS,
    schedule: Schedule | None = None,
) -> Result:
    """Never returns a plan worse than `start`. Without a `schedule`, a trial finds one."""
    if run.cancelled:
        return run.result(start)
    problem, start_score = run.problem, evaluate(run.problem, start)
    if keep.all() or is_perfect(start_score):
        return run.result(start, "optimal")
    if twins := Twins.find(problem, start, keep):
        search = partial(refine, parameters=parameters, schedule=schedule)
        result = twins.search(search, run, start, keep)
        run.offer(result.plan)
        run.offer(start, start_score)
        return replace(result, plan=run.best[0])

    layout = Layout(problem, start, ~keep, parameters)
    if not layout.movable.any():
        return run.result(layout.plan(layout.start()), "optimal")
    _compile(layout)
    run.budget.start_clock()
    rng = np.random.default_rng(run.settings.seed)
    if schedule is None:
        trial = calibrate(layout, parameters.trial_share * run.budget.expected_steps, rng)
        schedule, run.steps = trial.schedule, trial.steps
        if problem.max_retunes is None:
            run.offer(trial.plan)
    run.offer(start, start_score)
    with ThreadPoolExecutor(run.threads) as pool:
        _Rounds(run, layout, schedule, pool, rng).anneal(start_is_best=run.best[0] is start)
    plan, score = run.best
    run.note(score.cost, score.cost)
    return run.result(plan, "optimal" if is_perfect(score) else None)


def anneal_once(
    parameters: Parameters, schedule: Schedule | None, run: Run, start: Plan, keep: Bools
) -> Result:
    """One annealing, with no trial. Without a `schedule`, it stays below a violation's price."""
    if run.cancelled or is_perfect(run.offer(start)) or keep.all():
        return run.result(start)
    layout = Layout(run.problem, start, ~keep, parameters)
    if not layout.movable.any():
        return run.result(start)
    _compile(layout)
    run.budget.start_clock()
    if schedule is None:
        costs = layout.arcs.weights[layout.arcs.weights > 0]
        cool = np.median(costs) if len(costs) else layout.dearest
        schedule = Schedule(layout.hard_price / 12, float(cool) / 2, reheat=Reheat(1, 0))
    with ThreadPoolExecutor(run.threads) as pool:
        rng = np.random.default_rng(run.settings.seed)
        _Rounds(run, layout, schedule, pool, rng).once()
    return run.result(run.best[0])


def _compile(layout: Layout) -> None:
    if layout.whole.current.counts.any():
        undo.compile_kernel(layout.problem)
    finish_compiling()


class Round(NamedTuple):
    reheat: Reheat | None  # None melts the plan: it anneals from a random one.
    ends_at: float  # As a share of the budget.


class _Rounds:
    """Threads share one plan as far as it splits into zones; the rest have plans of their own."""

    def __init__(
        self, run: Run, layout: Layout, schedule: Schedule, pool: Executor, rng: np.random.Generator
    ) -> None:
        self._run, self._layout, self._schedule, self._pool = run, layout, schedule, pool
        self._parameters, self._cells = layout.parameters, int(layout.movable.sum())
        self._spent = min(run.used, self._parameters.trial_share)
        visit_planner = VisitPlanner(layout)
        zones = visit_planner.most_zones(run.threads)
        affordable = self._parameters.most_arcs // (len(layout.arcs.target) + 1)
        self._rngs = rng.spawn(max(min(run.threads // zones, affordable), 1))
        self._annealers = [
            Annealer(visit_planner, schedule, zones, pool, own) for own in self._rngs
        ]
        # The whole budget of one annealer, in steps and in steps for each cell.
        self._steps = run.budget.portion(1, run.steps, len(self._annealers)).expected_steps
        self._sweeps = self._steps / self._cells

    def anneal(self, *, start_is_best: bool) -> None:
        if affords_population(self._layout, self._steps):
            self._breed()
        elif self._run.problem.max_retunes is not None:
            self._anneal_under_cap(self._run.problem.max_retunes)
        else:
            self._anneal_freely(start_is_best)

    def once(self) -> None:
        self._round(self._run.best[0], self._schedule, 1)

    def _breed(self) -> None:
        pairs = zip(self._annealers, self._rngs, strict=True)
        breeders = [Breeder(annealer, self._run.best, rng) for annealer, rng in pairs]
        self._supervise(Population(self._layout, breeders, self._pool), 1, threads=1)

    def _anneal_under_cap(self, cap: int) -> None:
        parameters = self._parameters
        if cap >= parameters.wide_cap * self._run.problem.current.counts.sum():
            end = parameters.wide_cap_reheating
            self._go_through([Round(parameters.capped_reheat, end), *self._melting(end)])
        else:
            self._go_through([Round(parameters.capped_reheat, 1)])

    def _anneal_freely(self, start_is_best: bool) -> None:
        run, parameters = self._run, self._parameters
        start, reheat = run.best[1], None
        if run.problem.retune_price * run.problem.current.counts.sum():
            # With a price on retunes, start from the current plan: annealing from a random one
            # would not find its way back to it.
            origin = None if start_is_best else run.problem.current
            end = parameters.priced_opening_share
            self._go_through(self._reheating(parameters.opening_reheats, end), origin)
            # A start that is improved so easily was made with less effort than this run can spend.
            if not self._is_well_ahead(run.best[1], start):
                reheat = parameters.deep_reheat
        elif start_is_best and len(self._melting(self._spent)) == 1:
            end = self._spent + parameters.yardstick_share
            replicas = self._round(run.best[0], self._schedule, end)
            if self._is_well_ahead(start, best_of(replica.last for replica in replicas)[1]):
                reheat = parameters.learning_reheat
        melting = self._melting(self._spent)
        self._go_through([Round(reheat, 1)] if reheat and len(melting) == 1 else melting)

    def _melting(self, begin: float) -> list[Round]:
        """From the share `begin` to the end.

        A small network gains more from several annealings than from one slow one.
        """
        parameters = self._parameters
        sweeps_for_one = max(parameters.melting_sweeps * self._cells**2, parameters.slices)
        return _shared_out([None] * parameters.most_melts, begin, 1, self._sweeps / sweeps_for_one)

    def _reheating(self, reheats: Sequence[Reheat], end: float) -> list[Round]:
        """From the beginning to the share `end`."""
        return _shared_out(reheats, 0, end, self._sweeps / self._parameters.shortest_reheat)

    def _is_well_ahead(self, one: Score, other: Score) -> bool:
        *rules, cost = other.rank
        return one.rank < (*rules, cost * (1 - self._parameters.clear_lead))

    def _go_through(self, rounds: list[Round], origin: Plan | None = None) -> None:
        """Each round starts from the best plan, but the first from `origin` if there is one."""
        for reheat, ends_at in rounds:
            schedule = replace(self._schedule, reheat=reheat)
            self._round(origin or self._run.best[0], schedule, ends_at)
            origin = None

    def _round(self, origin: Plan, schedule: Schedule, ends_at: float) -> list[Replica]:
        replicas = [Replica(annealer, self._run.best) for annealer in self._annealers]
        if not self._run.cancelled and not is_perfect(self._run.best[1]):
            for annealer in self._annealers:
                annealer.restart(origin, schedule)
            self._supervise(Team(replicas, self._pool), ends_at, threads=len(replicas))
        return replicas

    def _supervise(self, search: Team | Population, ends_at: float, threads: int) -> None:
        """Runs it until the share `ends_at` is spent, and reports meanwhile.

        The steps are shared among so many `threads`.
        """
        run, stop = self._run, Event()
        future = self._pool.submit(search.run, run.budget.portion(ends_at, run.steps, threads), stop)
        try:
            for _ in until_done([future]):
                plan, score = search.best
                run.show(plan, score)
                run.note(search.cost, score.cost)
                if run.report(self._spent + search.fraction * (ends_at - self._spent)):
                    stop.set()
        finally:
            stop.set()
            wait([future])
        run.steps += search.steps
        run.offer(*search.best)
        self._spent = ends_at


def _shared_out(
    reheats: Sequence[Reheat | None], begin: float, end: float, affordable: float
) -> list[Round]:
    """As many of `reheats` as fit, where the whole budget would do for `affordable` rounds."""
    count = int(np.clip((end - begin) * affordable, 1, len(reheats)))
    return list(map(Round, reheats, np.linspace(begin, end, count + 1)[1:].tolist()))
