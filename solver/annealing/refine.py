"""Improves a plan by annealing, on all the threads that it is given."""

from collections.abc import Sequence
from concurrent.futures import Executor, ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solver.annealing.annealer import Annealer, compile_kernels
from solver.annealing.breeder import Breeder
from solver.annealing.budget import Budget
from solver.annealing.layout import Layout
from solver.annealing.parameters import DEFAULTS, Parameters
from solver.annealing.population import Population, affords_population
from solver.annealing.replica import Replica, best_of, is_perfect
from solver.annealing.rounds import Round, melting, reheating
from solver.annealing.schedule import Schedule, calibrate
from solver.annealing.supervisor import Search, Supervisor
from solver.annealing.visits import VisitPlanner
from solver.arrays import Bools
from solver.cost import Score, Scored, evaluate
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Monitor, Result
from solver.transforms.twins import Twins

RACED_WAYS = 2  # The shared floor, and learned prices.


def refine(
    problem: Problem,
    start: Plan,
    *,
    keep: Bools,
    seconds: float | None,
    steps: int | None,
    seed: int,
    threads: int,
    monitor: Monitor | None,
    parameters: Parameters = DEFAULTS,
    schedule: Schedule | None = None,
) -> Result:
    """Never returns a plan worse than `start`. Cells in `keep` stay as they are.

    Without a `schedule`, a trial finds the temperatures.
    """
    first = start, evaluate(problem, start)
    if keep.all() or is_perfect(first[1]):
        return Result(start, "optimal", 0.0)
    if twins := Twins.find(problem, start, keep):
        result = refine(
            twins.problem,
            twins.merged(start),
            keep=keep[twins.leaders],
            seconds=seconds,
            steps=steps,
            seed=seed,
            threads=threads,
            monitor=monitor and twins.relay(monitor),
            parameters=parameters,
            schedule=schedule,
        )
        plan = twins.separated(result.plan)
        return replace(result, plan=best_of([(plan, evaluate(problem, plan)), first])[0])

    layout, rng = Layout(problem, start, ~keep, parameters), np.random.default_rng(seed)
    if not layout.movable.any():
        return Result(layout.plan(layout.start()), "optimal", 0.0)
    compile_kernels(layout)
    budget, best, done = Budget(seconds, steps), first, 0
    if schedule is None:
        trial = calibrate(layout, parameters.trial_share * budget.expected_steps, rng)
        schedule, done = trial.schedule, trial.steps
        if problem.max_retunes is None:
            best = best_of([(trial.plan, evaluate(problem, trial.plan)), first])
    with ThreadPoolExecutor(threads) as pool:
        supervisor = Supervisor(budget, pool, monitor)
        search = _Rounds(layout, schedule, supervisor, pool, threads, rng, best, done)
        search.run_all(start_is_good=best is first)
    (plan, score), done = search.best, search.steps
    supervisor.note(score.cost, score.cost)
    reason = "time" if steps is None else "steps"
    reason = "optimal" if is_perfect(score) else "cancelled" if supervisor.cancelled else reason
    return Result(plan, reason, budget.elapsed, done, trace=supervisor.trace)


class _Rounds:
    """Threads share one plan as far as it splits into regions; the rest have plans of their own."""

    def __init__(
        self,
        layout: Layout,
        schedule: Schedule,
        supervisor: Supervisor,
        pool: Executor,
        threads: int,
        rng: np.random.Generator,
        best: Scored,
        steps: int,
    ) -> None:
        self.best, self.steps = best, steps
        self._spent = min(supervisor.budget.used(steps), layout.parameters.trial_share)
        self._layout, self._schedule, self._supervisor = layout, schedule, supervisor
        self._pool, visit_planner = pool, VisitPlanner(layout)
        regions = visit_planner.most_regions(threads)
        affordable = layout.parameters.most_arcs // (len(layout.arcs.target) + 1)
        self._rngs = rng.spawn(max(min(threads // regions, affordable), 1))
        self._annealers = [
            Annealer(visit_planner, schedule, regions, pool, own) for own in self._rngs
        ]

    def run_all(self, *, start_is_good: bool) -> None:
        layout, problem, parameters = self._layout, self._layout.whole, self._layout.parameters
        cells = int(layout.movable.sum())
        steps = self._supervisor.budget.portion(1, self.steps, len(self._annealers)).expected_steps
        sweeps = steps / cells
        if affords_population(layout, steps):
            pairs = zip(self._annealers, self._rngs, strict=True)
            breeders = [Breeder(annealer, self.best, rng) for annealer, rng in pairs]
            self._supervise([Population(layout, breeders, self._pool)], 1)
            return
        if problem.max_retunes is not None:
            is_wide = problem.max_retunes >= parameters.wide_cap * problem.current.counts.sum()
            end = parameters.wide_cap_reheating if is_wide else 1
            rounds = reheating(parameters, parameters.capped_reheats, 0, end, sweeps)
            self._run(rounds + melting(parameters, end, sweeps, cells) if is_wide else rounds)
            return
        priced = bool(problem.retune_price * problem.current.counts.sum())
        races = parameters.race_shares[0] * sweeps >= parameters.shortest_race
        start, melts = self.best[1], True
        if priced or (start_is_good and not races):
            # A melted plan never returns to the current one, so a price starts from that.
            origin = None if start_is_good else problem.current
            end = parameters.priced_opening_share if priced else parameters.opening_share
            self._run(reheating(parameters, parameters.opening_reheats, 0, end, sweeps), origin)
            # A start that gives way so easily was made with less effort than this run can spend.
            melts = self._is_well_ahead(self.best[1], start)
        # Where there is time for several annealings, the first ones are the race.
        count = len(melting(parameters, self._spent, sweeps, cells))
        share = float(np.clip(parameters.race_sweeps / max(sweeps, 1), *parameters.race_shares))
        share = (1 - self._spent) / count if count > RACED_WAYS else share
        if races:
            raced = self._race(share)
            if not priced:
                melts = not self._is_well_ahead(start, raced)
        rounds = melting(parameters, self._spent, sweeps, cells)
        if not melts and count == 1:
            learns = self._schedule.learns
            rounds = [Round(parameters.learning_reheat if learns else parameters.deep_reheat, 1)]
        self._run(rounds)

    def _is_well_ahead(self, one: Score, other: Score) -> bool:
        *rules, cost = other.rank
        return one.rank < (*rules, cost * (1 - self._layout.parameters.clear_lead))

    def _race(self, share: float) -> Score:
        """Learned prices get a turn only where the shared floor has to rise far.

        Returns the best score of the way that wins.
        """
        parameters, won = self._layout.parameters, self._raced(self._schedule, share)
        floor = np.mean([annealer.clash_prices.usual_floor for annealer in self._annealers])
        if floor >= parameters.high_floor * self._schedule.hot:
            chill, warmths = parameters.learning_chill, parameters.learning_warmths
            learning = replace(self._schedule, learns=True, chill=chill, warmths=warmths)
            learned = self._raced(learning, share)
            if _summed_rank(learned) < _summed_rank(won):
                self._schedule, won = learning, learned
        return best_of(won)[1]

    def _raced(self, schedule: Schedule, share: float) -> list[Scored]:
        """One annealing by each annealer."""
        # What went before may have overrun, which must not come out of this share.
        begin = np.clip(self._supervisor.budget.used(self.steps), self._spent, self._spent + share)
        replicas = self._anneal(self.best[0], schedule, min(float(begin) + share, 1))
        return [replica.last for replica in replicas]

    def _run(self, rounds: list[Round], origin: Plan | None = None) -> None:
        for reheat, ends_at in rounds:
            self._anneal(origin or self.best[0], replace(self._schedule, reheat=reheat), ends_at)
            origin = None

    def _anneal(self, origin: Plan, schedule: Schedule, ends_at: float) -> list[Replica]:
        replicas = [Replica(annealer, self.best) for annealer in self._annealers]
        if not self._supervisor.cancelled and not is_perfect(self.best[1]):
            for annealer in self._annealers:
                annealer.restart(origin, schedule)
            self._supervise(replicas, ends_at)
        return replicas

    def _supervise(self, replicas: Sequence[Search], ends_at: float) -> None:
        each = self._supervisor.budget.portion(ends_at, self.steps, len(replicas))
        self._supervisor.run(replicas, each, ends_at)
        self.steps += sum(replica.steps for replica in replicas)
        self.best, self._spent = best_of(replica.best for replica in replicas), ends_at


def _summed_rank(plans: list[Scored]) -> list[float]:
    return list(np.sum([score.rank for _, score in plans], axis=0))
