"""Tags for the frame that pages share."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from django import template
from django.conf import settings
from django.urls import reverse

from planner.models import FullImport, Network, Plan
from planner.models.access import Role

register = template.Library()

# Each tab's label, then its own page and the others that lie under it.
TABS = {
    "Audit": ("network", "network-neighbours"),
    "Runs": ("network-runs", "run-new", "run"),
    "Plans": ("network-plans", "plan", "plan-report", "plan-handover", "compare"),
    "Studies": ("network-studies", "study-new", "study"),
    "Stations": ("network-stations", "station-new", "station"),
    "Rules": ("network-rules",),
    "Zones": ("network-zones", "zone-edit"),
    "Drift": ("network-drift",),
    "History": ("network-history", "revision"),
    "Sharing": ("network-sharing",),
    "Settings": ("network-settings",),
}


@register.simple_tag
def map_tile_url() -> str:
    return settings.MAP_TILE_URL


@register.simple_tag
def map_tile_attribution() -> str:
    return settings.MAP_TILE_ATTRIBUTION


@register.simple_tag
def repeated_names(plans: Iterable[Plan]) -> set[str]:
    return {name for name, count in Counter(plan.name for plan in plans).items() if count > 1}


@register.inclusion_tag("partials/network_bar.html", takes_context=True)
def network_bar(context: template.Context, network: Network) -> dict[str, Any]:
    request = context["request"]
    page = request.resolver_match.url_name
    can_edit = network.role_of(request.user) != Role.VIEWER
    has_zones = "zone_rules" in network.rules or network.stations.exclude(zone="").exists()
    is_shown = {
        "Settings": can_edit,
        "Drift": FullImport.objects.refreshes(network).exists(),
        "Zones": page in TABS["Zones"] or has_zones,
    }
    tabs = [
        {"label": label, "url": reverse(pages[0], args=[network.pk]), "current": page in pages}
        for label, pages in TABS.items()
        if is_shown.get(label, True)
    ]
    return {"network": network, "tabs": tabs, "can_edit": can_edit}
