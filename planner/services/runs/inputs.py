"""A run's or study's own input and rules, as planning sees them."""

from dataclasses import replace
from typing import Any

from planner.domain.assignment import CellPlan
from planner.models import Run, Snapshot, Study
from planner.planning.build.scenario import Scenario, prepare
from planner.planning.options import Options, stored_options
from planner.services.caching import remembered
from planner.services.plans.plans import load_plan, plan_for_cells
from planner.services.runs.snapshots import DIGESTS, snapshot_data

# Jobs that differ only in these share one prepared scenario.
SEARCH_OPTIONS = ("method", "seconds", "steps", "seed", "threads", "cluster_size", "beta1", "beta2")


def run_options(run: Run | Study, **changes: Any) -> Options:
    return replace(stored_options(run.learnt_rules, run.rules, run.options), **changes)


def run_scenario(run: Run | Study, **changes: Any) -> Scenario:
    options = run_options(run, **changes)
    shared = replace(options, **{name: getattr(Options, name) for name in SEARCH_OPTIONS})
    digests = Snapshot.objects.values_list(*DIGESTS).get(pk=run.snapshot_id)
    return replace(_prepared(run.snapshot_id, digests, shared), options=options)


def start_plan_of(run: Run) -> CellPlan | None:
    """Under the names that the cells had when the run was started, deleted since or not."""
    if run.start_plan is None:
        return None
    cells, as_made = snapshot_data(run.snapshot_id).cells, load_plan(run.start_plan)
    existing = set(run.network.stations.values_list("id", flat=True))
    deleted = (cell.name for cell in cells if cell.id not in existing)
    of_deleted = {name: as_made[name] for name in deleted if name in as_made}
    return of_deleted | plan_for_cells(run.network, run.start_plan, cells)


def area_today(run: Run) -> list[str] | None:
    """The cells that the run re-planned, under today's names. None stands for all."""
    if run.only is None:
        return None
    then = {cell.name: cell.id for cell in snapshot_data(run.snapshot_id).cells}
    today: dict[int | None, str] = dict(run.network.stations.values_list("id", "name"))
    # A cell that was added under a deleted one's name takes its place, as it does in plans.
    successors = set(today.values()) - {today.get(pk) for pk in then.values()}
    names = (today.get(then[name], name if name in successors else None) for name in run.only)
    return [name for name in names if name is not None]


@remembered(key=lambda _, digests, options: (digests, options), cells=lambda s: len(s.names))
def _prepared(snapshot_id: int, digests: tuple[str, ...], options: Options) -> Scenario:
    return prepare(snapshot_data(snapshot_id), options)
