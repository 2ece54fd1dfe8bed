"""Plans, cells and tables as files."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from django.utils.text import slugify

from planner.formats.write.exports import CONTENT_TYPES, export_cells, export_plan, export_table
from planner.models import Network, Plan, Run
from planner.services.networks.scenarios import data_for, plan_today
from planner.services.plans.plans import load_plan
from planner.services.runs.snapshots import snapshot_data

PLAN_KINDS = ("csv", "xlsx", "geojson", "kml", "ass")
CELL_KINDS = ("csv", "xlsx", "geojson", "kml")
TABLE_KINDS = ("csv", "xlsx")


class Download(NamedTuple):
    name: str
    content_type: str
    content: bytes


def plan_file(*, plan: Plan, kind: str) -> Download:
    """A run's plan goes with the stations that the run had; any other with today's."""
    snapshot_id = Run.objects.filter(plan=plan).values_list("snapshot", flat=True).first()
    if snapshot_id:
        data, assignments = snapshot_data(snapshot_id), load_plan(plan)
    else:
        data, assignments = data_for(plan.network), plan_today(plan.network, plan)
    data = replace(data, name=plan.network.name)
    return _download(plan.network, f"plan-{plan.pk}", kind, export_plan(kind, data, assignments))


def cells_file(*, network: Network, kind: str) -> Download:
    data = replace(data_for(network), name=network.name)
    return _download(network, "cells", kind, export_cells(kind, data))


def table_file(
    *, network: Network, title: str, kind: str, header: Sequence[str], rows: Iterable[Sequence[Any]]
) -> Download:
    return _download(network, title, kind, export_table(kind, header, rows))


def _download(network: Network, title: str, kind: str, content: bytes) -> Download:
    stem = slugify(network.name, allow_unicode=True)[:60] or "network"
    return Download(f"{stem}-{title}.{kind}", CONTENT_TYPES[kind], content)
