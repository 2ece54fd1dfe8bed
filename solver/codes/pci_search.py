"""Plans PCIs. The search chooses each cell's residue, and the allocator a PCI with that residue."""

from dataclasses import replace
from functools import partial

import numpy as np

from solver.arrays import Bools, Ints
from solver.channels import plan_channels
from solver.codes.allocator import allocate, compile_kernels
from solver.codes.pci import PciTasks, pcis_of, plan_of
from solver.codes.pci_annealing import anneal_pcis
from solver.codes.task import HELD
from solver.codes.undo import without_needless_changes
from solver.cost import evaluate
from solver.derived import Relay, first_of_the_best, with_final_plan
from solver.plan import UNKNOWN, Plan
from solver.problem import Problem
from solver.result import Monitor, Result, Stage
from solver.settings import Settings

# Of the budget, to learn whether good residues leave enough PCIs, and which cells gain by a change.
PILOT_SHARE, CAPPED_PILOT_SHARE = 0.05, 0.2
TOLERABLE_LOSS = 0.01  # Of the pilot's cost, to the cells that found no PCI in their residues.


def plan_pcis(
    problem: Problem, settings: Settings, *, start: Plan, keep: Bools, monitor: Monitor | None
) -> Result:
    compile_kernels()
    off = (problem.max_carriers == 0) & ~keep
    first = np.where(off, UNKNOWN, pcis_of(start))
    tasks = PciTasks(problem, first, keep | off | (problem.locked_cells & (first >= 0)))
    mended = allocate(tasks.mending, tasks.start, np.random.default_rng(settings.seed))
    search = _Search(tasks, mended, first, settings.seed)
    result, found = _searched(search, settings, Relay(problem, monitor))
    only_mended = plan_of(mended)
    plan = first_of_the_best(problem, [plan_of(first), *found, only_mended])
    plan = search.with_ties(plan) if plan is only_mended else plan
    plan = plan_of(without_needless_changes(tasks.mending, pcis_of(plan), problem.retune_price))
    plan = _clear_of_likely_neighbours(problem, plan, tasks.fixed, settings.seed)
    violations, assigned = evaluate(problem, plan).violations, evaluate(problem, only_mended)
    stages = [Stage("start", 0, 0)] if start.counts.any() else []
    stages += [Stage("assigned", assigned.cost, assigned.violations), Stage("refined", 0, 0)]
    result = replace(result, stages=stages, clustering=None, retunes_to_mend=None)
    if violations and result.stopped_by == "optimal":
        result = replace(result, stopped_by="completed")
    if violations and problem.max_retunes is not None:
        result = search.with_what_the_cap_left(result, plan)
    return with_final_plan(problem, result, plan, start)


def _clear_of_likely_neighbours(problem: Problem, plan: Plan, fixed: Bools, seed: int) -> Plan:
    """Another PCI of the same residue harms nobody, so a suspicion is reason enough for it."""
    wary = problem.with_likely_neighbours
    if wary is problem or not len(evaluate(wary, plan).faults):
        return plan
    pcis = pcis_of(plan)
    tasks = PciTasks(wary, pcis, fixed | (pcis == UNKNOWN))
    cleared = plan_of(tasks.within(tasks.residues_of(pcis), pcis, np.random.default_rng(seed)))
    return min(cleared, plan, key=lambda each: evaluate(problem, each).rank[:2])


def _searched(search: "_Search", settings: Settings, relay: Relay) -> tuple[Result, list[Plan]]:
    """Also the plans that were found, the latest first."""
    problem, tasks, found = search.problem, search.tasks, []
    if not problem.mend_only and search.room != 0 and (search.room or not tasks.is_roomy):
        pilot = search.residues(relay, settings, CAPPED_PILOT_SHARE if search.room else PILOT_SHARE)
        found = [search.with_pcis(pilot.plan)]
        if relay.cancelled:
            return pilot, found
        if search.lacks_pcis(pilot.plan, found[0]):
            anneal = partial(anneal_pcis, tasks.free_for_all)
            result = relay.run(anneal, problem, settings, found[0], tasks.fixed, lambda plan: plan)
            return result, [search.with_ties(result.plan), *found]
        if search.room:
            search = search.following(found[0])
    result = search.residues(relay, settings)
    return result, [search.with_pcis(result.plan), *found]


class _Search:
    """Hard rules come first under a cap: `mended` has the changes that they need.

    The cells that it changes may then take any residue, and the rest share the `room` that is left.
    """

    def __init__(self, tasks: PciTasks, mended: Ints, first: Ints, seed: int) -> None:
        self.problem = problem = tasks.problem
        self.tasks, self._mended, self._first, self._seed = tasks, mended, first, seed
        staying = np.where(mended == tasks.current, mended, UNKNOWN)
        self._proposed = np.where(tasks.fixed, first, staying)
        self._stuck = tasks.fixed | ~tasks.pool[mended]
        self.room = 0 if problem.mend_only else problem.max_retunes
        if self.room:
            self.room = max(self.room - int(tasks.mending.changed(mended).sum()), 0)
        spectrum = np.unique(tasks.pcis % tasks.modulus)
        wanted = (mended != UNKNOWN).astype(np.int32)
        self._derived = replace(
            problem.channels_only(),
            spectrum=spectrum,
            allowed=np.ones((problem.cells, 2, len(spectrum)), np.bool_),
            min_carriers=wanted,
            max_carriers=wanted,
            current=plan_of(tasks.residues_of(staying)),
            locked_cells=tasks.fixed,
            max_retunes=self.room,
            mend_only=False,
        )

    def residues(self, relay: Relay, settings: Settings, share: float = 1.0) -> Result:
        given = self.tasks.mending.changed(self._first) & (self._first != UNKNOWN) & ~self._stuck
        plan = plan_of(self.tasks.residues_of(np.where(given, self._first, self._mended)))
        return relay.run(
            plan_channels, self._derived, settings, plan, self._stuck, self._checkpoint, share
        )

    def following(self, pilot: Plan) -> "_Search":
        """Of two cells in conflict, the one that the pilot gave another residue now gives way."""
        tasks, pcis = self.tasks, pcis_of(pilot)
        leaves = tasks.residues_of(pcis) != tasks.residues_of(tasks.current)
        hard = [rule for rule in tasks.mending.differences if rule.weight is None]
        task = replace(tasks.mending, differences=hard, price=np.where(leaves, 1.0, HELD))
        mended = allocate(task, tasks.start, self._rng())
        worse = self._breaches(mended) > self._breaches(self._mended)
        return _Search(tasks, self._mended if worse else mended, pcis, self._seed)

    def lacks_pcis(self, residues: Plan, plan: Plan) -> bool:
        """Whether `plan`, which was made from `residues`, is much worse than they are."""
        hoped, score = evaluate(self._derived, residues), evaluate(self.problem, plan)
        clashes = np.array(self.tasks.distinct[:2])[:, self.tasks.distinct.alike(pcis_of(plan))]
        return bool(
            (~self.tasks.fixed[clashes]).any() or score.cost > (1 + TOLERABLE_LOSS) * hoped.cost
        )

    def with_pcis(self, residues: Plan) -> Plan:
        today = pcis_of(self._derived.current)
        if (self._stuck == self.tasks.fixed).all():
            residues = plan_of(self.tasks.nearest_residues(pcis_of(residues), today, self._rng()))
        return self._checkpoint(residues)

    def with_ties(self, plan: Plan) -> Plan:
        """The same residues, with the ties settled and needless changes taken back."""
        pcis = pcis_of(plan)
        tied = self.tasks.within(self.tasks.residues_of(pcis), pcis, self._rng())
        return plan_of(min(tied, pcis, key=self._breaches))

    def with_what_the_cap_left(self, result: Result, plan: Plan) -> Result:
        uncapped = replace(self.tasks.mending, max_changes=None)
        pcis = allocate(uncapped, self.tasks.start, self._rng())
        score, mended = evaluate(self.problem, plan), evaluate(self.problem, plan_of(pcis))
        if mended.violations >= score.violations:
            return result
        more = max(mended.retunes - score.retunes, 1)
        return replace(result, retunes_to_mend=more, violations_beyond_mending=mended.violations)

    def _checkpoint(self, residues: Plan) -> Plan:
        """Where a residue has no PCI left for a cell, that cell or another leaves its residue."""
        tasks, rng = self.tasks, self._rng()
        pcis = tasks.within(pcis_of(residues), self._proposed, rng)
        if tasks.distinct.alike(pcis).any():
            moved = allocate(tasks.mending, pcis, rng)
            if self._breaches(moved) < self._breaches(pcis):
                return self.with_ties(plan_of(moved))
        return plan_of(pcis)

    def _breaches(self, pcis: Ints) -> tuple[int, int]:
        task = self.tasks.mending
        return int((~task.in_pool(pcis)).sum()), len(task.conflicts(pcis)[0])

    def _rng(self) -> np.random.Generator:
        return np.random.default_rng(self._seed)
