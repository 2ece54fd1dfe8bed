"""The page that shows what the last refresh found on air, against what was handed over."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from planner.domain.assignment import BASEBAND, NO_HOPPING, Assignment
from planner.domain.drift import APPLIED, CHANGED_BY_OTHERS, NOT_APPLIED, UNCONFIRMED
from planner.models import Network
from planner.services import access
from planner.services.imports import drift
from planner.services.networks import scenarios
from planner.services.plans.waves import remaining_waves, step_to_do
from planner.views.common import network_page
from planner.views.rollout import is_adopted_since

ROWS_SHOWN = 1000
NAMES_SHOWN = 200
# In the order of the table, which begins with what needs attention.
LABELS = {
    NOT_APPLIED: "Not applied",
    CHANGED_BY_OTHERS: "Changed by others",
    UNCONFIRMED: "Not shown by the files",
    APPLIED: "Applied",
}


@require_safe
def report(request: HttpRequest, pk: int) -> HttpResponse:
    network = access.viewable(Network, request.user, pk)
    if (refresh := drift.last_refresh(network)) is None:
        return redirect("network", pk)
    lists: dict[str, Any] = dict(drift.drift_lists(network, refresh))
    cells = drift.drift_by_name(network, refresh)
    names = [name for state in LABELS for name in lists[state]]
    rows = [
        (name, LABELS[cells[name].state], *_where_they_differ(cells[name][1:]))
        for name in names[:ROWS_SHOWN]
    ]
    rest = remaining_waves(network, refresh)
    classes = LABELS | {"added": "New"}
    return network_page(
        request,
        "imports/drift.html",
        network,
        refresh=refresh,
        drift=lists,
        renamed=[f"{old} → {new}" for old, new in lists["renamed"].items()],
        names_shown=f":{NAMES_SHOWN}",
        rows=rows,
        row_count=len(names),
        changes=step_to_do(network, refresh, rest).changes(scenarios.data_for(network)).summary,
        remaining=rest,
        next_wave=rest and rest.next_wave and rest.rollout.waves[rest.next_wave - 1],
        adopted_since=is_adopted_since(refresh),
        topics=scenarios.topics_for(network),
        technology=scenarios.options_for(network).technology,
        map_data={
            "cells": reverse("network-cells", args=[pk]),
            "network": reverse("network", args=[pk]),
            "classes": [(state, label, lists[state]) for state, label in classes.items()],
        },
    )


def _where_they_differ(assignments: Sequence[Assignment]) -> list[str]:
    """Each in words, without what all of them share."""
    phrases = list(map(_phrases, assignments))
    differing = [at for at, own in enumerate(zip(*phrases, strict=True)) if len(set(own)) > 1]
    return [", ".join(filter(None, (own[at] for at in differing))) or "None" for own in phrases]


def _phrases(own: Assignment) -> list[str]:
    """One for each part of an assignment, and empty where it lacks that."""
    # A baseband list of just the TCHs would repeat the channels.
    is_plain = own.hopping == BASEBAND and set(own.ma) == set(own.channels[1:])
    hopping = [own.hopping, *map(str, () if is_plain else own.ma)]
    numbers = {"HSN": own.hsn, "PCI": own.pci, "root": own.prach_root}
    return [
        " ".join(map(str, own.channels)),
        "" if own.bcc is None else f"BSIC {'?' if own.ncc is None else own.ncc}{own.bcc}",
        "" if own.hopping in ("", NO_HOPPING) else " ".join(hopping),
        *("" if number is None else f"{label} {number}" for label, number in numbers.items()),
        " ".join(["MAIO", *map(str, own.maios)]) if own.maios else "",
    ]
