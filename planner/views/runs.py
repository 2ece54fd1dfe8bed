"""Starting a run, watching it, and what it found."""

from functools import partial
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.views.decorators.http import require_safe

from planner.accounts.forms import show_error
from planner.errors import InputError
from planner.forms.runs import WISHES, RunForm, usual_limits
from planner.models import Network, Plan, Run
from planner.planning.continuing import options_going_on
from planner.planning.options import Options
from planner.services import access
from planner.services.networks import scenarios
from planner.services.networks.trust import options_for_a_fresh_plan, reliance_on_estimate
from planner.services.networks.zones import zone_names
from planner.services.plans.history import changed_since, limits_of_its_run
from planner.services.plans.plans import load_plan
from planner.services.runs import runs
from planner.services.runs.inputs import run_options
from planner.services.runs.scores import figures_under_network_rules, has_own_rules, plan_on_air
from planner.services.runs.snapshots import snapshot_data
from planner.views.cell_card import surroundings
from planner.views.common import can_edit, json_view, network_page, posted, script_settings, user_of
from planner.views.figure_columns import figure_cells, figure_columns
from planner.views.options_in_words import aim_of
from planner.views.refarming import blocks_of
from planner.views.rollout import unfinished_rollout
from planner.views.run_summary import run_summary
from planner.views.scores import (
    findings_of_run,
    notes_on_run,
    rules_query,
    scenario_of_run,
    wants_own_rules,
)
from planner.views.script_data import past_columns, station_columns


@require_safe
def run_list(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.viewable(Network, request.user, pk)
    rows = network.runs.light().filter(study=None).select_related("created_by")
    scores = {run: figures_under_network_rules(run) for run in rows}
    shown = {run: figures or run.figures for run, figures in scores.items()}
    columns = figure_columns(shown.values(), scenarios.options_for(network).technology)
    listed = [
        {
            "run": run,
            "aim": aim_of(run_options(run)),
            "cells": figure_cells(figures, columns),
            "by_own_rules": figures and not scores[run],
        }
        for run, figures in shown.items()
    ]
    return network_page(request, "runs/list.html", network, runs=listed, columns=columns)


def new(request: HttpRequest, pk: int) -> HttpResponse:
    """`start` in the address names the plan to go on from. The map posts a selection to review."""
    network = access.editable(Network, request.user, pk)
    start = request.GET.get("start")
    plan = access.viewable(network.plans.all(), request.user, start) if start else None
    rules = plan.rules if plan else {}
    inherited = scenarios.options_for(network, rules)
    limits = _opening_limits(network, plan, inherited) if network.current_plan else {}
    if (wish := request.GET.get("wish", "")) in WISHES:
        limits = {**WISHES[wish], "wish": wish}
    if "all" in request.GET:
        limits.pop("only", None)
    if "zone" in request.GET:
        limits["zone"] = request.GET["zone"]
    topics = scenarios.topics_for(network)
    doubt = reliance_on_estimate(network, rules)
    run_form = partial(
        RunForm, inherited=inherited, topics=topics, doubt=doubt, zones=zone_names(network)
    )
    form = run_form(posted(request), limits=limits)
    valid = form.is_valid()
    only = form.cleaned_data.get("only") if form.is_bound else limits.get("only")
    if valid and "review" in request.POST:
        form = run_form(None, limits=limits | {"only": only, "zone": None, "buffer": None})
    elif valid:
        options = options_going_on(rules, form.options)
        try:
            run = runs.start_run(
                network=network,
                user=user_of(request),
                options=options_for_a_fresh_plan(network, options)
                if form.starts_afresh
                else options,
                start_plan=plan,
                **form.arguments(),
            )
        except InputError as error:
            show_error(form, error)
        else:
            return redirect("run", run.pk)
    context = {"form": form, "start": plan, "only": only, "topics": topics, "doubt": doubt}
    context["technology"] = inherited.technology
    context["retunes_in_start"] = _retunes_in(plan)
    context["offers_adding"] = form["wish"].value() in ("add", "force") or _has_new_cells(network)
    context["unfinished"] = (
        unfinished_rollout(network) if plan in (None, network.current_plan) else None
    )
    return network_page(request, "runs/new.html", network, **context)


def _has_new_cells(network: Network) -> bool:
    if network.current_plan_id is None:
        return False
    try:
        figures = scenarios.audit_for(network)["figures"]
    except InputError:  # Options of the run may yet make the network one that can be planned.
        return True
    # A cell that is said to be on air, and has no plan, counts as having too few carriers.
    lacks_carriers = "carriers" in figures["violations_by_rule"]
    return lacks_carriers or "waiting_cells" in figures or "planned_cells" in figures


def _retunes_in(start: Plan | None) -> int:
    if start is None or start.network.current_plan_id in (None, start.pk):
        return 0
    try:
        return scenarios.audit_for(start.network, start)["figures"]["retunes"]
    except InputError:  # Starting the run will give the reason.
        return 0


def _opening_limits(network: Network, start: Plan | None, options: Options) -> dict[str, Any]:
    """Going on from a run's plan keeps that run's limits, until the plan is the current one."""
    if start is None or start.pk == network.current_plan_id:
        return usual_limits(options)
    return limits_of_its_run(start)


@require_safe
def detail(request: HttpRequest, pk: int) -> HttpResponse:
    run = access.viewable(Run.objects.light(), request.user, pk)
    network = run.network
    settings = script_settings(
        request,
        network,
        run.plan,
        cells=reverse("run-cells", args=[pk]),
        findings=reverse("run-findings", args=[pk], query=rules_query(request)),
        clashes=reverse("run-clashes", args=[pk], query=rules_query(request)),
    )
    options = run_options(run)
    return network_page(
        request,
        "runs/detail.html",
        network,
        run=run,
        plan=run.plan,
        baseline=plan_on_air(run),
        options=options,
        aim=aim_of(options),
        has_own_rules=has_own_rules(run),
        settings=settings,
    )


@json_view
def cells(request: HttpRequest, pk: int) -> dict[str, Any]:
    run = access.viewable(Run.objects.light(), request.user, pk)
    network = run.network
    if network.snapshots.filter(pk=run.snapshot_id, revision=network.revision).exists():
        return station_columns(network)
    return past_columns(network, snapshot_data(run.snapshot_id).cells)


@json_view
def findings(request: HttpRequest, pk: int) -> dict[str, Any]:
    run = _run_with_plan(request, pk)
    found = findings_of_run(run, own_rules=wants_own_rules(request, run))
    context = found.context() | run_summary(run, found.topics) | notes_on_run(request, run, found)
    context |= {
        "baseline": plan_on_air(run),
        "outdated": changed_since(run),
        "can_edit": can_edit(request, run.network),
    }
    if run.plan:
        context |= blocks_of(run.plan, found.data, found.plan)
    # A search that goes on from a plan is not cut into clusters that get their channels in turn.
    is_assigned = any(stage["name"] in ("assigned", "exact") for stage in context["stages"])
    clusters = run.outcome["clusters"] if is_assigned or context["paper_goal"] else None
    context["clusters"] = clusters and context["clusters"]
    if why := context["why_little_changed"]:
        context["assumptions"] = [note for note in context["assumptions"] if note != why]
    return {
        "html": render_to_string("runs/findings.html", context),
        "plan": found.columns() | {"clusters": clusters, "trace": run.outcome["trace"]},
    }


@json_view
def clashes(request: HttpRequest, pk: int) -> dict[str, Any]:
    """On the input that the run had, which the network may have no longer."""
    run = _run_with_plan(request, pk)
    scenario = scenario_of_run(run, own_rules=wants_own_rules(request, run))
    return surroundings(request, scenario, load_plan(run.plan))


def _run_with_plan(request: HttpRequest, pk: int) -> Run:
    run = access.viewable(Run, request.user, pk)
    if run.plan is None:
        raise InputError("This run has no plan.")
    return run
