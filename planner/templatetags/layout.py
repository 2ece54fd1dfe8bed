"""Tags for the frame that pages share."""

from typing import Any

from django import template
from django.conf import settings

register = template.Library()


@register.simple_tag
def map_tile_url() -> str:
    return settings.MAP_TILE_URL


@register.simple_tag
def map_tile_attribution() -> str:
    return settings.MAP_TILE_ATTRIBUTION


@register.inclusion_tag("partials/network_bar.html")
def network_bar(network: Any) -> dict[str, Any]:
    return {"network": network, "tabs": []}
