"""What a cell's card loads once the cell is picked: its clashes, suspicions and neighbours."""

from typing import Any

from django.http import HttpRequest

from planner.domain.assignment import CellPlan
from planner.models import Network, Plan
from planner.planning.audit.clashes import as_suspicion
from planner.planning.audit.inspection import cell_clashes, cell_neighbours
from planner.planning.build.scenario import Scenario
from planner.planning.reports import Audit, Clash
from planner.services import access
from planner.services.networks import scenarios
from planner.services.plans.comparisons import compare_plans
from planner.services.plans.history import plan_replaced_by
from planner.views.common import json_view


def surroundings(
    request: HttpRequest, scenario: Scenario, plan: CellPlan, audit: Audit
) -> dict[str, Any]:
    cell = request.GET.get("cell", "")
    clashes = cell_clashes(scenario, plan, cell)
    suspicions = [*filter(_is_suspicion, clashes), *_suspected_channels(audit, cell)]
    counts = audit["by_cell"].get("suspicions")
    total = counts[scenario.index_of(cell)] if counts else 0
    return {
        "results": [clash for clash in clashes if not _is_suspicion(clash)],
        "suspicions": suspicions,
        "unlisted_suspicions": max(total - len(suspicions), 0),
        "neighbours": cell_neighbours(scenario, plan, cell),
    }


def _is_suspicion(clash: Clash) -> bool:
    return clash["text"].startswith(as_suspicion(""))


def _suspected_channels(audit: Audit, cell: str) -> list[Clash]:
    """A cell's own clashes lack these, so they come from the audit, as far as it lists them."""
    found = []
    for clash in audit.get("suspicion_list", []):
        if clash["rule"] == "neighbour" and cell in (clash["cell"], clash["other"]):
            seen = clash.copy()
            if clash["other"] == cell:
                seen["cell"], seen["other"] = cell, clash["cell"]
                seen["channel"], seen["other_channel"] = clash["other_channel"], clash["channel"]
            found.append(seen)
    return found


def surroundings_today(
    request: HttpRequest, network: Network, plan: Plan | None, rules: dict[str, Any]
) -> dict[str, Any]:
    scenario = scenarios.scenario_for(network, rules)
    audit = scenarios.audit_for(network, plan, rules)
    return surroundings(request, scenario, scenarios.plan_today(network, plan), audit)


@json_view
def in_current_plan(request: HttpRequest, pk: int) -> dict[str, Any]:
    network = access.viewable(Network, request.user, pk)
    return surroundings_today(request, network, network.current_plan, {})


@json_view
def in_plan(request: HttpRequest, pk: int) -> dict[str, Any]:
    plan = access.viewable(Plan, request.user, pk)
    rules = compare_plans(before=plan_replaced_by(plan), after=plan).rules
    return surroundings_today(request, plan.network, plan, rules)
