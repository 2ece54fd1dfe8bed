from typing import Any

from rest_framework.filters import OrderingFilter
from rest_framework.pagination import PageNumberPagination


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
