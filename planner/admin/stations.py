"""Every command loads the admin, so the services that bring numpy are imported on use."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest

from planner.accounts.forms import show_error
from planner.admin.base import PlannerAdmin
from planner.domain.assignment import PLAN_FIELDS, UNASSIGNED
from planner.domain.cell import CELL_FIELDS, FIELDS
from planner.errors import InputError
from planner.forms.stale import SHOWN, EditsOnly
from planner.forms.stations import TOPIC_TITLES, form_field
from planner.models import Network, Relation, Station
from planner.services.networks import locks
from planner.services.plans import edits, plans


class StationForm(EditsOnly, forms.ModelForm):
    """With the station's assignment in the current plan, which is no part of its row."""

    def __init__(self, *arguments: Any, **more: Any) -> None:
        super().__init__(*arguments, **more)
        self.assignment, station = UNASSIGNED, self.instance
        if station.pk:
            plan = station.network.current_plan
            self.assignment = plans.assignment_of(plan=plan, station=station)
        self.initial.update(self.assignment.given())
        for name in self.fields.keys() & FIELDS.keys():
            self.fields[name].label = FIELDS[name].label
        self.track_edits()

    def clean(self) -> dict[str, Any]:
        from planner.services.networks import stations

        super().clean()
        if not self.errors:
            values = {name: self.cleaned_data[name] for name in CELL_FIELDS}
            network = self.cleaned_data.get("network") or self.instance.network
            try:
                station = Station(pk=self.instance.pk, network=network, **values)
                after = edits.edited(network, self.assignment, self.edits)
                stations.check_station(station, changed=self.edits, assignment=after)
                if station.pk:
                    edits.with_repeaters(network.current_plan, station, self.assignment, after)
            except InputError as error:
                show_error(self, error)
        return self.cleaned_data


StationForm.declared_fields |= {name: form_field(field) for name, field in PLAN_FIELDS.items()}


@admin.register(Station)
class StationAdmin(PlannerAdmin):
    can_add = can_change = can_delete = True
    form = StationForm
    list_display = ["name", "network", "site", "band", "azimuth", "erlangs", "trx", "locked"]
    list_filter = ["network", "status", "band", "indoor", "locked"]
    list_select_related = ["network"]
    search_fields = ["name", "site", "bsc", "ci"]
    autocomplete_fields = ["network"]
    actions = ["lock", "unlock"]

    def get_readonly_fields(self, request: HttpRequest, obj: Station | None = None) -> list[str]:
        return ["network"] if obj else []

    def get_fieldsets(self, request: HttpRequest, obj: Station | None = None) -> Any:
        """By topic. Those that the station's network does not use are folded away."""
        from planner.services.networks.scenarios import topics_for

        used = {"", *(topics_for(obj.network) if obj else TOPIC_TITLES)}
        names: dict[str, list[str]] = {topic: [] for topic in TOPIC_TITLES} | {
            "": ["network", SHOWN]
        }
        for name, field in FIELDS.items():
            names[field.topic].append(name)
        return [
            (title, {"fields": names[topic], "classes": [] if topic in used else ["collapse"]})
            for topic, title in TOPIC_TITLES.items()
        ]

    @admin.action(description="Lock the selected stations", permissions=["change"])
    def lock(self, request: HttpRequest, chosen: Any) -> None:
        self.message_user(request, f"Locked: {_set_locked(request, chosen, True):,}.")

    @admin.action(description="Unlock the selected stations", permissions=["change"])
    def unlock(self, request: HttpRequest, chosen: Any) -> None:
        self.message_user(request, f"Unlocked: {_set_locked(request, chosen, False):,}.")

    def save_model(self, request: Any, obj: Station, form: Any, change: bool) -> None:
        from planner.services.networks import stations

        station, values = obj if change else None, form.edits
        obj.pk = stations.save_station(
            network=obj.network, station=station, values=values, user=request.user
        ).pk

    def deleted_with(self, rows: Any) -> list[QuerySet[Any]]:
        if isinstance(rows, list):
            rows = Station.objects.filter(pk__in=[station.pk for station in rows])
        beside = rows.filter(network=OuterRef("network"))
        at_one_end, at_the_other = (
            Exists(beside.filter(name=OuterRef(end))) for end in ("cell", "other")
        )
        return [
            Relation.objects.filter(at_one_end | at_the_other, network__in=rows.values("network"))
        ]

    def delete_model(self, request: Any, obj: Station) -> None:
        from planner.services.networks import stations

        stations.delete_station(station=obj, user=request.user)

    def delete_queryset(self, request: Any, queryset: Any) -> None:
        from planner.services.networks import stations

        for network, cells in _by_network(queryset):
            stations.delete_stations(network=network, cells=cells, user=request.user)


def _set_locked(request: Any, chosen: Any, locked: bool) -> int:
    return sum(
        locks.set_locked(network=network, cells=cells, locked=locked, user=request.user)
        for network, cells in _by_network(chosen)
    )


def _by_network(chosen: Any) -> list[tuple[Network, list[str]]]:
    return [
        (network, list(chosen.filter(network=network).values_list("name", flat=True)))
        for network in Network.objects.filter(pk__in=chosen.values("network"))
    ]
