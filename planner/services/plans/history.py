"""Which plan was the current one, and what has changed since a run."""

from datetime import datetime
from typing import Any

from planner.models import Network, Plan, Revision, Run, Snapshot
from planner.planning.options import CHANGE_OPTIONS, ZONE_OPTIONS
from planner.services.networks.scenarios import options_for
from planner.services.runs.inputs import area_today, run_options
from planner.services.runs.snapshots import present_digests


def plan_current_at(network: Network, moment: datetime) -> Plan | None:
    last = network.revisions.light().filter(created_at__lte=moment).first()
    return last.plan_after if last else None


def plan_replaced_by(plan: Plan) -> Plan | None:
    """The current plan; or, if `plan` is that itself, the one before it."""
    adoption = plan.network.adoptions.exclude(plan=plan).select_related("plan").first()
    return adoption.plan if adoption else None


def baseline_of(plan: Plan) -> Plan | None:
    """What a change list starts from: the plan that this one replaced, else the current plan.

    A plan that was rolled back starts from the current plan, since it would be loaded again. So
    does the first imported plan, once another has replaced it.
    """
    network = plan.network
    if (adopted := plan.adoptions.only("pk").first()) is None:
        return network.current_plan
    adoptions = network.adoptions.select_related("plan")
    before = adoptions.filter(pk__lt=adopted.pk).first()
    after = adoptions.filter(pk__gt=adopted.pk).last()
    if before is None:
        return network.current_plan if after and plan.origin != Plan.Origin.RUN else None
    was_rolled_back = after is not None and after.plan == before.plan
    return network.current_plan if was_rolled_back else before.plan


def came_from_files(plan: Plan) -> bool:
    """Whether an import or a refresh made it current, and not a planner's decision."""
    last = plan.network.revisions.light().replanning().filter(plan_after=plan).first()
    return last is not None and last.kind == Revision.Kind.IMPORT


def changed_since(run: Run) -> bool:
    """Whether today's stations, relations or rules differ from those that the run had."""
    network, digests = run.network, present_digests(run.network)
    same_input = Snapshot.objects.filter(
        pk=run.snapshot_id,
        cells_digest=digests["cells_digest"],
        relations_digest=digests["relations_digest"],
    )
    return options_for(network, run.options) != run_options(run) or not same_input.exists()


def limits_of_its_run(plan: Plan) -> dict[str, Any]:
    """The area, cap and price of the run that made the plan, to offer to a run that continues."""
    if (run := Run.objects.filter(plan=plan).defer("outcome", "trace").first()) is None:
        return {}
    limits = {name: run.options.get(name) for name in (*CHANGE_OPTIONS, *ZONE_OPTIONS)}
    if "refarm" in run.options or run.options.get("goal") == "demand":
        limits["scope"] = run_options(run).scope
    return {"only": area_today(run)} | limits
