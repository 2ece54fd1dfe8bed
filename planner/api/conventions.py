"""What holds for every route: how a body is read, and how a list is paged and ordered."""

from typing import Any

from rest_framework.exceptions import ParseError
from rest_framework.filters import OrderingFilter
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.pagination import PageNumberPagination
from rest_framework.parsers import JSONParser


class JSONObjectParser(JSONParser):
    """Every body in this API is an object, and its text is such that a database can store it."""

    def parse(self, *arguments: Any, **more: Any) -> dict[str, Any]:
        try:
            body = super().parse(*arguments, **more)
            _check_text(body)
        except RecursionError:
            raise ParseError("The body is nested too deeply.") from None
        if not isinstance(body, dict):
            raise ParseError("The body must be a JSON object.")
        return body


def _check_text(value: Any) -> None:
    if isinstance(value, dict):
        value = [*value, *value.values()]
    if isinstance(value, list):
        for entry in value:
            _check_text(entry)
    elif isinstance(value, str) and (
        "\0" in value or value.encode(errors="replace").decode() != value
    ):
        raise ParseError("The body holds a NUL character or half of a surrogate pair.")


class IgnoreAccept(DefaultContentNegotiation):
    """The address decides the format, so `Accept: text/csv` on a download is no reason for 406."""

    def select_renderer(self, request: Any, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class Pages(PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 5000


class StableOrdering(OrderingFilter):
    """Ties go by id, so that no row falls between two pages."""

    ordering_fields = ("id",)

    def get_ordering(self, *arguments: Any, **more: Any) -> list[str] | None:
        ordering = super().get_ordering(*arguments, **more)
        return [*ordering, "id"] if ordering else None
