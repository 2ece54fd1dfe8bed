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
from planner.forms.runs import RunForm, usual_limits
from planner.models import Network, Plan, Run
from planner.planning.options import Options
from planner.services import access
from planner.services.networks import scenarios
from planner.services.networks.trust import options_for_a_fresh_plan, reliance_on_estimate
from planner.services.plans.history import changed_since, limits_of_its_run, plan_current_at
from planner.services.plans.plans import load_plan
from planner.services.runs import runs
from planner.services.runs.inputs import run_options, run_scenario
from planner.services.runs.snapshots import snapshot_data
from planner.views.cell_card import surroundings
from planner.views.cell_counts import cell_count
from planner.views.common import can_edit, json_view, network_page, posted, script_settings, user_of
from planner.views.figure_columns import figure_cells, figure_columns
from planner.views.findings import Findings
from planner.views.options_in_words import aim_of
from planner.views.run_summary import run_summary
from planner.views.script_data import past_columns, station_columns


@require_safe
def run_list(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.viewable(Network, request.user, pk)
    rows = network.runs.light().filter(study=None).select_related("created_by")
    columns = figure_columns(
        (run.figures for run in rows), scenarios.options_for(network).technology
    )
    listed = [(run, aim_of(run_options(run)), figure_cells(run.figures, columns)) for run in rows]
    return network_page(request, "runs/list.html", network, runs=listed, columns=columns)


def new(request: HttpRequest, pk: int) -> HttpResponse:
    """`start` in the address names the plan to go on from. The map posts a selection to review."""
    network = access.editable(Network, request.user, pk)
    start = request.GET.get("start")
    plan = access.viewable(network.plans.all(), request.user, start) if start else None
    rules = plan.rules if plan else {}
    inherited = scenarios.options_for(network, rules)
    limits = _opening_limits(network, plan, inherited) if network.current_plan else {}
    if "all" in request.GET:
        limits.pop("only", None)
    topics = scenarios.topics_for(network)
    doubt = reliance_on_estimate(network, rules)
    run_form = partial(RunForm, inherited=inherited, topics=topics, doubt=doubt)
    form = run_form(posted(request), limits=limits)
    valid = form.is_valid()
    only = form.cleaned_data.get("only") if form.is_bound else limits.get("only")
    if valid and "review" in request.POST:
        form = run_form(None, limits=limits | {"only": only})
    elif valid:
        options = rules | form.options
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
    return network_page(request, "runs/new.html", network, cells=cell_count(network), **context)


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
        findings=reverse("run-findings", args=[pk]),
        clashes=reverse("run-clashes", args=[pk]),
    )
    options = run_options(run)
    return network_page(
        request,
        "runs/detail.html",
        network,
        run=run,
        plan=run.plan,
        baseline=plan_current_at(network, run.created_at),
        options=options,
        aim=aim_of(options),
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
    found = Findings.of_run(run)
    context = found.context() | run_summary(run, found.topics)
    context |= {
        "baseline": plan_current_at(run.network, run.created_at),
        "outdated": changed_since(run),
        "can_edit": can_edit(request, run.network),
    }
    if why := context["why_little_changed"]:
        context["assumptions"] = [note for note in context["assumptions"] if note != why]
    return {
        "html": render_to_string("runs/findings.html", context),
        "plan": found.columns() | {name: run.outcome[name] for name in ("clusters", "trace")},
    }


@json_view
def clashes(request: HttpRequest, pk: int) -> dict[str, Any]:
    """On the input that the run had, which the network may have no longer."""
    run = _run_with_plan(request, pk)
    return surroundings(request, run_scenario(run), load_plan(run.plan))


def _run_with_plan(request: HttpRequest, pk: int) -> Run:
    run = access.viewable(Run, request.user, pk)
    if run.plan is None:
        raise InputError("This run has no plan.")
    return run
