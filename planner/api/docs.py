"""The OpenAPI schema, and the page that shows it. Neither tells anything about a network."""

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from drf_spectacular.views import SpectacularAPIView
from rest_framework.negotiation import DefaultContentNegotiation


class SchemaView(SpectacularAPIView):
    """YAML, or JSON with `?format=json` or by the Accept header."""

    content_negotiation_class = DefaultContentNegotiation


@login_not_required
def reference(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")
