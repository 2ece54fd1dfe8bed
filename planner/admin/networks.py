"""Every command loads the admin, so the services that bring numpy are imported on use."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html_join

from planner.admin.base import PlannerAdmin
from planner.errors import InputError
from planner.forms.stale import SHOWN, EditsOnly
from planner.models import Network, Share
from planner.planning.options import clean_options
from planner.services.networks import sharing


class NetworkForm(EditsOnly, forms.ModelForm):
    def __init__(self, *arguments: Any, **more: Any) -> None:
        super().__init__(*arguments, **more)
        self.track_edits()

    def clean_rules(self) -> dict[str, Any]:
        rules = self.cleaned_data["rules"] or {}
        if not isinstance(rules, dict):
            raise forms.ValidationError('Give an object, such as {"channels": "1-24"}.')
        try:
            return clean_options(rules)
        except InputError as error:
            raise forms.ValidationError(str(error)) from None


class ShareInline(admin.TabularInline):
    model = Share
    autocomplete_fields = ["user", "group"]
    extra = 0


@admin.register(Network)
class NetworkAdmin(PlannerAdmin):
    can_change = can_delete = True
    form = NetworkForm
    inlines = [ShareInline]
    list_display = ["name", "owner", "cell_count", "relation_count", "synthetic", "updated_at"]
    list_filter = [("owner", admin.RelatedOnlyFieldListFilter), "synthetic", "updated_at"]
    list_select_related = ["owner"]
    search_fields = ["name", "owner__username"]
    autocomplete_fields = ["owner"]
    readonly_fields = ["contents", "current_plan", "synthetic", "created_at", "updated_at"]
    fields = ["name", "description", "owner", "rules", SHOWN, *readonly_fields]

    @admin.display
    def contents(self, network: Network) -> str:
        lists = {"station": f"{network.cell_count:,} stations", "plan": "plans", "run": "runs"}
        links = (
            (reverse(f"admin:planner_{model}_changelist"), network.pk, text)
            for model, text in lists.items()
        )
        return format_html_join(", ", '<a href="{}?network__id__exact={}">{}</a>', links)

    def save_model(self, request: Any, obj: Network, form: Any, change: bool) -> None:
        from planner.services.networks import networks

        given = form.cleaned_data
        networks.describe_network(
            network=obj, name=given["name"], description=given["description"], user=request.user
        )
        networks.set_rules(network=obj, rules=given["rules"], user=request.user)
        sharing.change_owner(network=obj, owner=given["owner"])

    def deleted_with(self, rows: Any) -> list[QuerySet[Any]]:
        links: Any = self.opts.related_objects
        return [link.related_model._base_manager.filter(network__in=rows) for link in links]

    def delete_model(self, request: HttpRequest, obj: Network) -> None:
        from planner.services.networks import networks

        networks.delete_network(network=obj)
