"""Improves a plan by annealing: shares the budget out into rounds, and those among the threads."""

from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial
from threading import Event

import numpy as np

from solver.annealing.annealer import Annealer
from solver.annealing.compiling import finish_compiling
from solver.annealing.layout import Layout
from solver.annealing.parameters import DEFAULTS, Parameters, Reheat
from solver.annealing.population import Breeder, Population, affords_population
from solver.annealing.replica import Replica
from solver.annealing.schedule import Schedule, calibrate
from solver.annealing.threads import until_done
from solver.annealing.visits import VisitPlanner
from solver.arrays import Bools
from solver.cost import evaluate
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
        # The whole budget of one annealer.
        self._steps = run.budget.portion(1, run.steps, len(self._annealers)).expected_steps

    def anneal(self, *, start_is_best: bool) -> None:
        problem = self._run.problem
        if affords_population(self._layout, self._steps):
            self._breed()
        elif problem.max_retunes is not None:
            self._round(self._parameters.capped_reheat, 1)
        elif problem.retune_price * problem.current.counts.sum():
            self._anneal_under_price(self._run.best[0] if start_is_best else problem.current)
        elif start_is_best and len(self._ends_of_rounds()) == 1:
            self._continue()
        else:
            for ends_at in self._ends_of_rounds():
                self._round(None, ends_at)

    def once(self) -> None:
        self._round(self._schedule.reheat, 1)

    def _ends_of_rounds(self) -> list[float]:
        """For the rest of the budget. A small network gains more from several than from one."""
        parameters = self._parameters
        sweeps_for_one = max(parameters.melting_sweeps * self._cells**2, parameters.slices)
        sweeps = (1 - self._spent) * self._steps / self._cells
        count = int(np.clip(sweeps / sweeps_for_one, 1, parameters.most_melts))
        return list(np.linspace(self._spent, 1, count + 1)[1:].tolist())

    def _breed(self) -> None:
        pairs = zip(self._annealers, self._rngs, strict=True)
        breeders = [Breeder(annealer, self._run.best, rng) for annealer, rng in pairs]
        self._supervise([Population(self._layout, breeders, self._pool)], 1)

    def _anneal_under_price(self, origin: Plan) -> None:
        """Reheats, since only a small network finds its way back to today's plan once melted.

        Under a high price even a deep reheat finds nothing, so a gentle one takes the small gains.
        """
        parameters = self._parameters
        self._round(parameters.gentle_reheat, self._spent + parameters.opening_share, origin)
        first, *others = self._ends_of_rounds()
        self._round(parameters.deep_reheat, first)
        for ends_at in others:
            self._round(None, ends_at)

    def _continue(self) -> None:
        """A short annealing shows what a new plan would cost. A far better start is kept."""
        parameters, start = self._parameters, self._run.best[1]
        replicas = self._round(None, self._spent + parameters.opening_share)
        *rules, cost = best_of(replica.last for replica in replicas)[1].rank
        is_well_ahead = start.rank < (*rules, cost * (1 - parameters.clear_lead))
        self._round(parameters.learning_reheat if is_well_ahead else None, 1)

    def _round(
        self, reheat: Reheat | None, ends_at: float, origin: Plan | None = None
    ) -> list[Replica]:
        """Anneals until the share `ends_at` is spent, from `origin` or else from the best plan.

        Without a `reheat`, it melts the plan first.
        """
        origin, schedule = origin or self._run.best[0], replace(self._schedule, reheat=reheat)
        replicas = [Replica(annealer, self._run.best) for annealer in self._annealers]
        if not self._run.cancelled and not is_perfect(self._run.best[1]):
            for annealer in self._annealers:
                annealer.restart(origin, schedule)
            self._supervise(replicas, ends_at)
        return replicas

    def _supervise(self, workers: Sequence[Replica | Population], ends_at: float) -> None:
        """Runs each on a thread until the share `ends_at` is spent, and reports meanwhile."""
        run, stop = self._run, Event()
        each = run.budget.portion(ends_at, run.steps, len(workers))
        futures = [self._pool.submit(worker.run, each, stop) for worker in workers]
        try:
            for _ in until_done(futures):
                plan, score = best_of(worker.best for worker in workers)
                run.show(plan, score)
                run.note(min(worker.cost for worker in workers), score.cost)
                within = min(worker.fraction for worker in workers)
                cancelled = run.report(self._spent + within * (ends_at - self._spent))
                # Under a budget in steps, one thread's timing must not decide for another.
                if cancelled or (each.steps is None and is_perfect(score)):
                    stop.set()
        finally:
            stop.set()
            wait(futures)
        run.steps += sum(worker.steps for worker in workers)
        run.offer(*best_of(worker.best for worker in workers))
        self._spent = ends_at
