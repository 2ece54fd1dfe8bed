from typing import Any

from django.contrib import admin, messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from planner.errors import InputError

LISTED_FOR_DELETION = 50


class PlannerAdmin(admin.ModelAdmin):
    """For superusers alone, as it shows every network. It writes through the services."""

    show_full_result_count = False
    show_facets = admin.ShowFacets.NEVER
    can_add = False
    can_change = False
    can_delete = False

    def has_module_permission(self, request: Any) -> bool:
        return request.user.is_superuser

    def has_view_permission(self, request: Any, obj: Any = None) -> bool:
        return request.user.is_superuser

    def has_add_permission(self, request: Any) -> bool:
        return self.can_add and request.user.is_superuser

    def has_change_permission(self, request: Any, obj: Any = None) -> bool:
        return self.can_change and request.user.is_superuser

    def has_delete_permission(self, request: Any, obj: Any = None) -> bool:
        return self.can_delete and request.user.is_superuser

    def get_deleted_objects(self, rows: Any, request: HttpRequest) -> Any:
        # Django would list all that goes with a row: for a network, every station.
        listed = [str(row) for row in rows[:LISTED_FOR_DELETION]]
        return listed, {self.opts.verbose_name_plural: len(rows)}, set(), []

    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        for row in queryset:
            self.delete_model(request, row)

    def changelist_view(self, request: HttpRequest, *arguments: Any, **more: Any) -> HttpResponse:
        return self._explained(super().changelist_view, request, *arguments, **more)

    def delete_view(self, request: HttpRequest, *arguments: Any, **more: Any) -> HttpResponse:
        return self._explained(super().delete_view, request, *arguments, **more)

    def _explained(self, view: Any, request: HttpRequest, *arguments: Any, **more: Any) -> Any:
        try:
            return view(request, *arguments, **more)
        except InputError as error:
            self.message_user(request, str(error), messages.ERROR)
            return HttpResponseRedirect(request.get_full_path())
