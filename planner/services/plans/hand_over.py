"""What a plan's hand-over starts from, and what it leads to. Every list and file goes by this."""

from dataclasses import dataclass, field
from typing import NamedTuple

from planner.domain.assignment import CellPlan
from planner.messages import Level, Message
from planner.models import Plan
from planner.services.caching import remembered
from planner.services.networks.scenarios import plan_today
from planner.services.plans.adoption import result_of_adopting, was_current
from planner.services.plans.history import baseline_of, came_from_files

KEEPS_LATER_CHANGES = (
    "This hand-over leaves {count:count cell} ({cells:some}) as changed since the plan was made, "
    "just as adopting the plan would."
)
UNDOES_LATER_CHANGES = (
    "Both this plan and a later change gave new values to {count:count cell} ({cells:some}). So "
    "this hand-over has the plan whole, and undoes every later change. To keep those, adopt the "
    "plan first."
)
ALREADY_ON_AIR = (
    "This plan was read from the network's files, so it is on air already. The list shows how it "
    "differs from the plan before it, and is not work to do."
)


class LaterChanges(NamedTuple):
    result: CellPlan  # Of adopting the plan.
    kept: list[str]  # The cells in which that differs from the plan.
    conflicts: list[str]


@dataclass(frozen=True)
class HandOver:
    plan: Plan  # The one that was asked for, or the combined plan that its adoption made.
    before: Plan | None
    old: CellPlan
    new: CellPlan  # Under today's names. It is not `plan` itself where `keeps_later_changes`.
    is_usual: bool = True  # It starts from no plan that the user named.
    keeps_later_changes: bool = False
    notes: list[Message] = field(default_factory=list)


def hand_over_for(plan: Plan, before: Plan | None = None) -> HandOver:
    """From `before`, the plan whole. Otherwise it leads to what adopting the plan gives or gave."""
    network = plan.network
    if before is not None:
        old, new = plan_today(network, before), plan_today(network, plan)
        return HandOver(plan, before, old, new, is_usual=False)
    plan = adopted_as(plan)
    before = baseline_of(plan) if was_current(plan) else network.current_plan
    old, new = plan_today(network, before), plan_today(network, plan)
    if before and before.pk != network.current_plan_id and came_from_files(plan):
        note = Message("already_on_air", ALREADY_ON_AIR, level=Level.WARNING)
        return HandOver(plan, before, old, new, notes=[note])
    if before is None or before.pk != network.current_plan_id or before == plan:
        return HandOver(plan, before, old, new)
    adopted, effects = result_of_adopting(plan)
    if cells := effects["conflicts"]:
        note = Message(
            "undoes_later_changes",
            UNDOES_LATER_CHANGES,
            level=Level.ALERT,
            count=len(cells),
            cells=cells,
        )
        return HandOver(plan, before, old, new, notes=[note])
    if cells := effects["kept_cells"]:
        note = Message("keeps_later_changes", KEEPS_LATER_CHANGES, count=len(cells), cells=cells)
        return HandOver(plan, before, old, adopted, keeps_later_changes=True, notes=[note])
    return HandOver(plan, before, old, new)


@remembered(
    key=lambda plan: (plan.network.revision, plan.network.current_plan_id, plan.pk),
    cells=lambda later: len(later.result) if later else 0,
)
def with_later_changes(plan: Plan) -> LaterChanges | None:
    """What adopting the plan would give, if that is not the plan itself."""
    current = plan.network.current_plan_id
    if current in (None, plan.pk) or (current == plan.start_id and not was_current(plan)):
        return None
    result, effects = result_of_adopting(plan)
    kept = effects["kept_cells"]
    return LaterChanges(result, kept, effects["conflicts"]) if kept else None


def adopted_as(plan: Plan) -> Plan:
    """The combined plan that became current in its place, if there is one. Else the plan itself."""
    if was_current(plan):
        return plan
    combined = plan.network.plans.filter(origin=Plan.Origin.MERGE, parent=plan)
    return next(filter(was_current, combined), plan)
