"""Two plans of a network, side by side."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_safe

from planner.errors import InputError
from planner.models import Network, Plan
from planner.services import access
from planner.services.plans.comparisons import Comparison, compare_plans
from planner.views.cell_card import surroundings_today
from planner.views.common import json_view, network_page, script_settings
from planner.views.scores import (
    findings_of_comparison,
    notes_on_comparison,
    rules_query,
    wants_own_rules,
)


@require_safe
def compare(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.viewable(Network, request.user, pk)
    pair = _chosen_pair(request, network)
    if pair is None:
        return network_page(request, "plans/nothing_to_compare.html", network)
    before, after = pair
    query = {"before": before.pk, "after": after.pk, **rules_query(request)}
    settings = script_settings(
        request,
        network,
        after,
        findings=reverse("compare-findings", args=[pk], query=query),
        clashes=reverse("compare-clashes", args=[pk], query=query),
        clashes_before=reverse("compare-clashes", args=[pk], query=query | {"side": "before"}),
    )
    context = {"before": before, "plan": after, "plans": network.plans.only("name", "network")}
    return network_page(request, "plans/compare.html", network, settings=settings, **context)


@json_view
def findings(request: HttpRequest, pk: int) -> dict[str, Any]:
    comparison = _comparison(request, pk)
    found, earlier = findings_of_comparison(comparison), comparison.before_audit
    context = found.context() | {
        "plan": comparison.after,
        "baseline": comparison.before,
        **notes_on_comparison(request, comparison),
    }
    return {
        "revision": comparison.after.network.revision,
        "html": render_to_string("plans/compare_findings.html", context),
        "plan": found.columns(),
        "before": earlier and found.columns_before(earlier),
    }


@json_view
def clashes(request: HttpRequest, pk: int) -> dict[str, Any]:
    """Under the rules that both plans are scored by, which may be neither's own."""
    comparison = _comparison(request, pk)
    plan = comparison.before if request.GET.get("side") == "before" else comparison.after
    return surroundings_today(request, comparison.after.network, plan, comparison.rules)


def _comparison(request: HttpRequest, pk: int) -> Comparison:
    pair = _chosen_pair(request, access.viewable(Network, request.user, pk))
    if pair is None:
        raise InputError("This network has fewer than two plans.")
    return compare_plans(before=pair[0], after=pair[1], own_rules=wants_own_rules(request))


def _chosen_pair(request: HttpRequest, network: Network) -> tuple[Plan, Plan] | None:
    """Where the address names none, the current plan and the latest other, the older first."""
    plans = network.plans.all()
    before, after = (
        access.viewable(plans, request.user, request.GET[side]) if request.GET.get(side) else None
        for side in ("before", "after")
    )
    current, is_open = network.current_plan, not (before or after)
    taken = before or current
    after = after or (plans.exclude(pk=taken.pk) if taken else plans).first()
    if after and not before:
        before = current if current and current != after else plans.exclude(pk=after.pk).first()
    if not (before and after):
        return None
    return (after, before) if is_open and after.pk < before.pk else (before, after)
