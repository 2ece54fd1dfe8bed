"""Messages as the pages word them. A command's flags mean nothing in a browser."""

from django import template

from planner.formats.read.log import without_flags

register = template.Library()
register.filter(without_flags)
