"""One attempt at searching a region. It loads that region and its ring, and nothing else."""

from dataclasses import replace
from typing import Any

from django.db.models import Sum

from planner.models import Job, Region, Run
from planner.planning.regions import search_region
from planner.services.database import reconnect
from planner.services.jobs import jobs
from planner.services.jobs.search_attempt import SearchAttempt
from planner.services.runs.checkpoints import RegionState, thinned
from planner.services.runs.inputs import run_options
from planner.services.runs.packed_arrays import (
    is_outdated,
    plan_from_text,
    plan_to_text,
    unpack_arrays,
)
from solver.cost import evaluate
from solver.plan import Plan
from solver.problem import Problem
from solver.result import Progress


class RegionAttempt(SearchAttempt):
    saved: RegionState
    start_cost: float

    def solve(self) -> RegionState | None:
        arguments, self.saved = self.job.arguments, self.job.checkpoint
        if is_outdated(self.saved["plan"]):
            return None  # The run starts anew once its jobs have ended.
        options = run_options(Run.objects.light().get(jobs=self.job))
        region = Region.objects.defer("cells").get(pk=arguments["region"])
        problem = unpack_arrays(Problem, bytes(region.problem))
        start = plan_from_text(self.saved["plan"])
        known = self.saved["start_cost"]
        self.start_cost = evaluate(problem, start).cost if known is None else known
        self.done_before = self.saved["fraction"]
        self.deadline -= arguments["seconds_before"] + self.saved["seconds"]
        left = 1 - self.overall(0.0)
        own = replace(
            options,
            seed=arguments["seed"],
            seconds=options.seconds * region.time_share * left,
            steps=options.steps and round(options.steps * region.work_share * left),
        )
        result = search_region(problem, start, region.free_cells, own, self.monitor)
        score = evaluate(problem, result.plan)
        reconnect()
        jobs.held(self.job).update(cost=score.cost - self.start_cost)
        return self._state(result.plan, 1.0, result.seconds) | {
            "steps": result.steps,
            "rank": list(score.rank),
        }

    def checkpoint_of(self, latest: Progress, plan: Plan) -> Any:
        return self._state(plan, latest.fraction, _seconds(latest))

    def job_figures(self, latest: Progress) -> dict[str, Any]:
        """A region's `cost` is the change that it has made to the whole network's."""
        return {} if latest.cost is None else {"cost": latest.cost - self.start_cost}

    def run_figures(self, latest: Progress) -> dict[str, Any]:
        first_seeds = Job.objects.filter(run=self.job.run_id, arguments__first_seed=True)
        cost = first_seeds.aggregate(sum=Sum("cost"))["sum"]
        trace = Run.objects.filter(jobs=self.job).values_list("trace", flat=True).first()
        seconds = self.job.arguments["seconds_before"] + self.saved["seconds"] + _seconds(latest)
        if trace and seconds <= trace[-1][0]:
            return {"cost": cost}
        return {"cost": cost, "trace": thinned([*(trace or ()), (seconds, cost, cost)])}

    def _state(self, plan: Plan, fraction: float, seconds: float) -> RegionState:
        return RegionState(
            plan=plan_to_text(plan),
            fraction=self.overall(fraction),
            seconds=self.saved["seconds"] + seconds,
            steps=0,
            start_cost=self.start_cost,
            rank=None,
        )


def _seconds(progress: Progress) -> float:
    return progress.trace[-1].seconds if progress.trace else 0.0
