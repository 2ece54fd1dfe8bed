"""The list of networks, and a network's audit, rules and settings."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_safe

from planner.accounts.forms import show_error
from planner.errors import InputError
from planner.forms.networks import DescriptionForm, RulesForm
from planner.models import Network
from planner.services import access
from planner.services.imports.notes import notes_today
from planner.services.networks import learning, networks, scenarios
from planner.services.plans.history import baseline_of, came_from_files
from planner.views import neighbours
from planner.views.cell_counts import cell_counts
from planner.views.common import can_edit, json_view, network_page, posted, script_settings, user_of
from planner.views.findings import Findings
from planner.views.options_in_words import stated_learnt
from planner.views.rollout import unfinished_rollout
from planner.views.script_data import station_columns


@require_safe
def network_list(request: HttpRequest) -> HttpResponse:
    rows = Network.objects.visible_to(request.user).select_related("owner", "current_plan")
    return render(request, "networks/list.html", {"networks": cell_counts(rows).items()})


@require_safe
def audit(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.viewable(Network, request.user, pk)
    settings = script_settings(
        request,
        network,
        network.current_plan,
        findings=reverse("network-findings", args=[pk]),
        clashes=reverse("network-clashes", args=[pk]),
    )
    plan = network.current_plan
    context = {
        "plan": plan,
        "is_to_hand_over": plan and baseline_of(plan) and not came_from_files(plan),
        "unfinished": unfinished_rollout(network),
        "settings": settings,
    }
    return network_page(request, "networks/audit.html", network, **context)


@json_view
def cells(request: HttpRequest, pk: int) -> dict[str, Any]:
    network = access.viewable(Network, request.user, pk)
    return {"revision": network.revision} | station_columns(network)


@json_view
def findings(request: HttpRequest, pk: int) -> dict[str, Any]:
    network = access.viewable(Network, request.user, pk)
    context: dict[str, Any] = {"network": network, "can_edit": can_edit(request, network)}
    context["import_notes"] = notes_today(network)
    columns = None
    try:
        found = Findings.of_current_plan(network)
    except InputError as error:
        context["obstacle"] = error
    else:
        context |= found.context() | {"pools": scenarios.pools_for(network)}
        context["offered_rules"] = stated_learnt(learning.offered_rules(network))
        context["neighbour_counts"] = neighbours.summary(network)
        columns = found.columns() if network.current_plan else None
    html = render_to_string("networks/findings.html", context)
    return {"revision": network.revision, "html": html, "plan": columns}


def rules(request: HttpRequest, pk: int) -> HttpResponse:
    fetch = access.editable if request.method == "POST" else access.viewable
    network = fetch(Network, request.user, pk)
    form = RulesForm(
        posted(request),
        network=network,
        topics=scenarios.topics_for(network),
        pools=scenarios.pools_for(network),
        editable=can_edit(request, network),
    )
    if form.is_valid():
        networks.change_rules(network=network, changes=form.edits, user=user_of(request))
        messages.success(request, "The rules are saved. The audit below follows them.")
        return redirect("network", pk)
    return network_page(request, "networks/rules.html", network, form=form)


def settings(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.editable(Network, request.user, pk)
    form = DescriptionForm(posted(request), network=network)
    if form.is_valid():
        try:
            given = form.cleaned_data
            networks.describe_network(
                network=network,
                name=given["name"],
                description=given["description"],
                user=user_of(request),
            )
        except InputError as error:
            show_error(form, error)
        else:
            return redirect("network", pk)
    return network_page(request, "networks/settings.html", network, form=form)
