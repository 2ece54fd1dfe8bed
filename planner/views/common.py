"""What the views of a network's pages share."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe

from planner.errors import InputError, OptionError
from planner.models import Network, Plan
from planner.models.access import Role


def user_of(request: HttpRequest) -> User:
    """No page is reached without signing in."""
    return cast(User, request.user)


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def can_edit(request: HttpRequest, network: Network) -> bool:
    return network.role_of(request.user) != Role.VIEWER


def network_page(
    request: HttpRequest, template: str, network: Network, **context: Any
) -> HttpResponse:
    context |= {"network": network, "can_edit": can_edit(request, network)}
    return render(request, template, context)


def script_settings(
    request: HttpRequest, network: Network, plan: Plan | None = None, **urls: str
) -> dict[str, Any]:
    """The addresses that a page's scripts use. A viewer gets none of those that edit."""
    settings: dict[str, Any] = {
        "network": reverse("network", args=[network.pk]),
        "cells": reverse("network-cells", args=[network.pk]),
        "plan": reverse("plan", args=[0]),
    }
    if can_edit(request, network):
        settings["locks"] = reverse("api:network-locks", args=[network.pk])
        settings["station"] = reverse("station", args=[0])
        settings["station_api"] = reverse("api:station-detail", args=[0])
        if plan:
            settings["plan_id"] = plan.pk
            settings["hopping"] = reverse("plan-hopping", args=[plan.pk])
            settings["is_current"] = plan.pk == network.current_plan_id
            for action in ("ranking", "bsics", "roots", "change", "assign"):
                settings[action] = reverse(f"api:plan-{action}", args=[plan.pk])
    return settings | urls


def json_view(view: Callable[..., dict[str, Any]]) -> Callable[..., HttpResponse]:
    """Data for a script, with errors in the API's shape."""

    @wraps(view)
    def respond(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        try:
            data = view(request, **kwargs)
        except InputError as error:
            by_field = error.messages if isinstance(error, OptionError) else {}
            fields = {name: [text] for name, text in by_field.items()}
            return JsonResponse({"error": {"message": str(error), "fields": fields}}, status=400)
        return JsonResponse(data, json_dumps_params={"separators": (",", ":")})

    return require_safe(gzip_page(respond))
