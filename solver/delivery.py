"""The last step of every plan that leaves the solver, as a result or as a checkpoint."""

from dataclasses import replace

import numpy as np

from solver.arrays import Bools
from solver.cost import Scored, evaluate
from solver.plan import Plan, in_trx_slots
from solver.problem import Problem
from solver.result import Monitor, Progress, Result, Stage
from solver.retunes.undo import with_fewest_retunes
from solver.transforms.bands import BandSplit


class Delivery:
    """Joins the bands, takes back needless retunes, and puts carriers in their TRX slots."""

    def __init__(
        self, problem: Problem, bands: BandSplit, start: Plan, keep: Bools, monitor: Monitor | None
    ) -> None:
        self._problem, self._bands, self._keep, self._monitor = problem, bands, keep, monitor
        self._kept = np.flatnonzero(keep)
        self._kept_rows = start.take(self._kept)
        self._latest: tuple[Plan, Plan, float, int] | None = None  # As found, then as finished.

    def report(self, progress: Progress) -> bool:
        """Passes the progress on. True if the user wants to stop."""
        if self._monitor is None:
            return False
        if progress.plan is not None:
            if self._latest is None or self._latest[0] is not progress.plan:
                plan, score = self._finished(progress.plan, undoes=self._problem.limits_retunes)
                self._latest = progress.plan, plan, score.cost, score.violations
            _, plan, cost, violations = self._latest
            progress = replace(progress, plan=plan, cost=cost, violations=violations)
        return self._monitor(progress)

    def stage(self, name: str, plan: Plan) -> Stage:
        score = evaluate(self._problem, self._joined(plan))
        return Stage(name, score.cost, score.violations)

    def result(self, result: Result, last_stage: str, earlier: list[Stage]) -> Result:
        """The paper's own methods stay as printed, unless the user has limited the retunes."""
        undoes = self._problem.limits_retunes or last_stage != "assigned"
        plan, score = self._finished(result.plan, undoes=undoes)
        stages = [*earlier, Stage(last_stage, score.cost, score.violations)]
        return replace(result, plan=plan, stages=stages)

    def _joined(self, plan: Plan) -> Plan:
        return self._bands.joined(plan).patched(self._kept, self._kept_rows)

    def _finished(self, found: Plan, *, undoes: bool) -> Scored:
        problem, plan = self._problem, self._joined(found)
        if undoes:
            plan = with_fewest_retunes(problem, plan, self._keep)
        plan = in_trx_slots(plan, problem.current).patched(self._kept, self._kept_rows)
        return plan, evaluate(problem, plan)
