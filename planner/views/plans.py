"""A network's plans, one plan on the map, and its printable report."""

from dataclasses import replace
from typing import Any

from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_safe

from planner.models import Network, Plan
from planner.services import access
from planner.services.networks import scenarios
from planner.services.plans.comparisons import compare_plans
from planner.services.plans.hand_over import with_later_changes
from planner.services.plans.history import plan_replaced_by
from planner.views.common import json_view, network_page, script_settings
from planner.views.options_in_words import stated_rules
from planner.views.refarming import blocks_of
from planner.views.scores import (
    findings_of_comparison,
    notes_on_comparison,
    rules_query,
    wants_own_rules,
)

PLANS = Plan.objects.select_related("network", "parent", "created_by").annotate(
    run_id=F("run"), study_id=F("run__study")
)


@require_safe
def plan_list(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.viewable(Network, request.user, pk)
    return network_page(request, "plans/list.html", network, plans=PLANS.filter(network=network))


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    plan = access.viewable(PLANS, request.user, pk)
    settings = script_settings(
        request,
        plan.network,
        plan,
        findings=reverse("plan-findings", args=[pk], query=rules_query(request)),
        clashes=reverse("plan-clashes", args=[pk], query=rules_query(request)),
    )
    context = {"plan": plan, "baseline": plan_replaced_by(plan), "settings": settings}
    return network_page(request, "plans/detail.html", plan.network, **context)


@require_safe
def report(request: HttpRequest, pk: int) -> HttpResponse:
    plan = access.viewable(PLANS, request.user, pk)
    address = reverse("plan-report-findings", args=[pk], query=rules_query(request))
    settings = script_settings(request, plan.network, findings=address)
    return network_page(request, "plans/report.html", plan.network, plan=plan, settings=settings)


@json_view
def findings(request: HttpRequest, pk: int) -> dict[str, Any]:
    return _findings(request, pk, "plans/findings.html")


@json_view
def report_findings(request: HttpRequest, pk: int) -> dict[str, Any]:
    return _findings(request, pk, "plans/report_findings.html")


def _findings(request: HttpRequest, pk: int, template: str) -> dict[str, Any]:
    plan = access.viewable(PLANS, request.user, pk)
    network, baseline = plan.network, plan_replaced_by(plan)
    own_rules = wants_own_rules(request)
    comparison = compare_plans(before=baseline, after=plan, own_rules=own_rules)
    found, later = findings_of_comparison(comparison), with_later_changes(plan)
    if later:
        audit = scenarios.audit_of(network, later.result, comparison.rules)
        found = replace(found, plan=later.result, audit=audit)
    kept = set(later.kept if later else ())
    context = found.context() | {
        "later": later,
        "network": network,
        "plan": plan,
        "baseline": baseline,
        **blocks_of(plan, found.data, found.plan),
        **notes_on_comparison(request, comparison),
        "comparison": comparison,
        "stated_rules": stated_rules(
            scenarios.options_for(network, comparison.rules), found.topics
        ),
    }
    html = render_to_string(template, context)
    columns = found.columns() | {"kept": [at for at, own in enumerate(found.names) if own in kept]}
    return {"revision": network.revision, "html": html, "plan": columns}
