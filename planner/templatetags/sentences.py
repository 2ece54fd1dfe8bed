"""The readers' messages, as the pages word them."""

import re

from django import template

register = template.Library()

_FLAG_HINT = re.compile(r" \(--[^)]*\)")


@register.filter
def without_flags(text: str) -> str:
    """Messages name a command's flags, which mean nothing in a browser."""
    return _FLAG_HINT.sub("", text)
