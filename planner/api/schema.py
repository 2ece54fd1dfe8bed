"""The OpenAPI schema, and the page that shows it."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from drf_spectacular.openapi import AutoSchema

from planner.api.errors import ErrorSerializer


class Schema(AutoSchema):
    def _get_response_bodies(self, direction: Any = "response") -> dict[str, Any]:
        error = self._get_response_for_code(ErrorSerializer, "4XX", ["application/json"], direction)
        error["description"] = "A refusal, with its cause."
        return super()._get_response_bodies(direction) | {"4XX": error}


@login_not_required
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")
