"""Short ways from a few cells to a scenario, an audit or a plan."""

import json
from io import StringIO

from django.core.management import call_command

from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.scenario import prepare
from planner.planning.options import resolve_options
from planner.planning.solving import make_plan

QUICK = ("--steps", "100000", "--threads", "1")


def scenario_of(cells, relations=(), imported=None, **options):
    data = NetworkData(list(cells), list(relations), imported_pools=imported or {})
    return prepare(data, resolve_options(data, {"steps": 20_000, "threads": 1} | options))


def audit_of(cells, relations=(), **options):
    return audit_plan(scenario_of(cells, relations, **options), NetworkData(cells).current_plan())


def figures(cells, relations=(), **options):
    return audit_of(cells, relations, **options)["figures"]


def solved(cells, relations=(), start=None, **options):
    """The plan and its figures."""
    outcome = make_plan(scenario_of(cells, relations, **options), start=start)
    return outcome["plan"], outcome["audit"]["figures"]


def said(messages):
    """The values of each message, by its code."""
    return {message.code: message.values for message in messages}


def on_one_site(*channel_lists):
    return [Cell.of(f"C{n}", "S", channels=channels) for n, channels in enumerate(channel_lists)]


def neighbours(*pairs, **values):
    """Each pair of names, in both directions."""
    return [Relation(*ends, True, **values) for pair in pairs for ends in (pair, pair[::-1])]


def run(command, *arguments):
    """A command's exit status and its JSON."""
    output, status = StringIO(), 0
    try:
        call_command(command, *map(str, arguments), "--json", stdout=output)
    except SystemExit as stop:
        status = stop.code
    return status, json.loads(output.getvalue())
