"""What a cell's card loads: its clashes, suspicions and neighbours, and the effect of an edit."""

from typing import Any

from django.http import HttpRequest

from planner.domain.assignment import CellPlan
from planner.forms.hopping import HOPPING_FIELDS, HoppingForm
from planner.models import Network, Plan
from planner.planning.audit.inspection import cell_clashes, cell_neighbours, cell_suspicions
from planner.planning.build.scenario import Scenario
from planner.services import access
from planner.services.networks import scenarios
from planner.services.plans.comparisons import compare_plans
from planner.services.plans.hand_over import with_later_changes
from planner.services.plans.history import plan_replaced_by
from planner.views.common import json_view
from planner.views.scores import wants_own_rules


def surroundings(request: HttpRequest, scenario: Scenario, plan: CellPlan) -> dict[str, Any]:
    cell = request.GET.get("cell", "")
    return {
        "results": cell_clashes(scenario, plan, cell),
        "suspicions": cell_suspicions(scenario, plan, cell),
        "neighbours": cell_neighbours(scenario, plan, cell),
    }


def surroundings_today(
    request: HttpRequest, network: Network, plan: Plan | None, rules: dict[str, Any]
) -> dict[str, Any]:
    return surroundings(request, *scenarios.scenario_and_plan(network, plan, rules))


@json_view
def in_current_plan(request: HttpRequest, pk: int) -> dict[str, Any]:
    network = access.viewable(Network, request.user, pk)
    return surroundings_today(request, network, network.current_plan, {})


@json_view
def in_plan(request: HttpRequest, pk: int) -> dict[str, Any]:
    plan = access.viewable(Plan, request.user, pk)
    before, own_rules = plan_replaced_by(plan), wants_own_rules(request)
    rules = compare_plans(before=before, after=plan, own_rules=own_rules).rules
    if later := with_later_changes(plan):
        scenario = scenarios.scenario_of(plan.network, later.result, rules)
        return surroundings(request, scenario, later.result)
    return surroundings_today(request, plan.network, plan, rules)


@json_view
def hopping_preview(request: HttpRequest, pk: int) -> dict[str, Any]:
    plan = access.viewable(Plan, request.user, pk)
    values = HoppingForm(request.GET).values()
    own, effect = scenarios.preview_edit(plan, request.GET.get("cell", ""), values)
    return {"assignment": {name: getattr(own, name) for name in HOPPING_FIELDS}, **effect}
