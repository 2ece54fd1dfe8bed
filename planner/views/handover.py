"""The page from which a plan goes on air: its changes, the files to load, and the way back."""

from dataclasses import asdict
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from planner.errors import InputError, OptionError
from planner.formats.vendors.osmo_bsc_writer import MOST_BTS
from planner.models import Network, Plan
from planner.planning.options import OPTIONS, WAVE_OPTIONS, clean_options
from planner.planning.reports import Figures
from planner.planning.waves import Cut, Rollout, Step
from planner.services import access
from planner.services.imports.drift import last_refresh
from planner.services.networks import scenarios
from planner.services.plans import waves
from planner.services.plans.hand_over import HandOver, hand_over_for
from planner.services.plans.outputs import WITHHELD, OfferedOutput, outputs_for, withheld_kinds
from planner.views.common import network_page, user_of

ROWS_SHOWN = 500


@require_safe
def handover(request: HttpRequest, pk: int) -> HttpResponse:
    """`with` in the address names the plan that is on air, if that is not the usual one."""
    plan = access.viewable(Plan, request.user, pk)
    network, named = plan.network, request.GET.get("with")
    others = network.plans.exclude(pk=pk)
    chosen = access.viewable(others, request.user, named) if named else None
    found = hand_over_for(plan)
    if chosen in (None, found.before):
        chosen = None
    else:
        found = hand_over_for(plan, chosen)
    asked, rollout, refusal = _waves_asked_for(request, found)
    data = scenarios.data_for(network)
    step = rollout.step() if rollout else Step(found.old, found.new)
    listed = step.changes(data) if found.before else None
    topics, outputs = scenarios.topics_for(network), outputs_for(network, user_of(request))
    withheld, older = withheld_kinds(network, user_of(request)), _superseded(network, outputs)
    query = ({"with": chosen.pk} if chosen else {}) | asked
    return network_page(
        request,
        "plans/handover.html",
        network,
        plan=plan,
        combined=found.plan if found.plan != plan else None,
        baseline=found.before,
        chosen=chosen,
        query=urlencode(query),
        reverse_query=urlencode(query | {"reverse": "true"}),
        plans=others.only("name", "network"),
        topics=topics,
        technology=scenarios.options_for(network).technology,
        figures=_figures_today(found),
        changes=listed and listed.summary,
        notes=[*found.notes, *(listed.notes if listed else ())],
        rows=listed and listed.changes[:ROWS_SHOWN],
        row_count=listed and len(listed.changes),
        outputs=[output for output in outputs if output not in older],
        older_outputs=older,
        withheld=WITHHELD if withheld else "",
        offers_new_osmo_bsc="gsm" in topics
        and network.cell_count <= MOST_BTS
        and "osmo-bsc" not in withheld
        and all(output["kind"] != "osmo-bsc" for output in outputs),
        cut=Cut.of(asked) or waves.cut_for(found.plan),
        has_bscs=any(cell.bsc for cell in data.cells),
        waves_refusal=refusal,
        **(_waves_context(found, rollout) if rollout and rollout.waves and listed else {}),
    )


def _superseded(network: Network, outputs: list[OfferedOutput]) -> list[OfferedOutput]:
    """Those from before the last refresh, where a later upload gives the same kind of file."""
    if (refresh := last_refresh(network)) is None:
        return []
    since = network.kept_uploads.filter(revision__gte=refresh.revision_id)
    recent = set(since.values_list("pk", flat=True))
    kinds = {output["kind"] for output in outputs if output["upload"] in recent}
    return [own for own in outputs if own["upload"] not in recent and own["kind"] in kinds]


def _waves_asked_for(
    request: HttpRequest, found: HandOver
) -> tuple[dict[str, Any], Rollout | None, str]:
    """The options in the address, the waves, and else why there are none."""
    asked, refusal = {}, ""
    try:
        asked = clean_options({name: request.GET.get(name) for name in WAVE_OPTIONS})
    except OptionError as error:
        faults = (f"{OPTIONS[name].label}: {text}." for name, text in error.messages.items())
        refusal = " ".join(faults)
    try:
        return asked, waves.rollout_for(found, Cut.of(asked)), refusal
    except InputError as error:
        return {}, None, f"The changes cannot be cut into waves. {error}"


def _waves_context(found: HandOver, rollout: Rollout) -> dict[str, Any]:
    return {
        "rollout": rollout,
        "is_kept": waves.kept_order(found, rollout.cut) is not None,
        "waves_data": {
            "waves": list(map(asdict, rollout.waves)),
            "start": rollout.interference_before,
            "cells": reverse("network-cells", args=[found.plan.network_id]),
            "plan": reverse("plan", args=[found.plan.pk]),
        },
    }


def _figures_today(found: HandOver) -> Figures | None:
    """The files can be had even where today's rules allow no audit."""
    network = found.plan.network
    try:
        if found.keeps_later_changes:
            return scenarios.audit_of(network, found.new)["figures"]
        return scenarios.audit_for(network, found.plan)["figures"]
    except InputError:
        return None
