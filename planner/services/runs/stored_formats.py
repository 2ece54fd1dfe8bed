"""Records as the JSON that snapshots, checkpoints and job results hold.

Columns go by name, and one in which nothing is given is left out. So a new field needs no new
format, and an unchanged network keeps its digests. Any other change needs a migration.
"""

from collections.abc import Mapping
from operator import attrgetter
from typing import Any

from planner.domain.assignment import PLAN_FIELDS, UNASSIGNED, Assignment, CellPlan, as_stored
from planner.domain.cell import CELL_FIELDS, Cell
from planner.domain.fields import NumberList
from planner.domain.network import NetworkData, Relation
from planner.errors import InputError

FORMAT = 2

Json = dict[str, Any]


def to_stored(holder: Mapping[str, Any]) -> Json:
    """Anything with a "plan", such as a checkpoint or an outcome."""
    plan: CellPlan = holder["plan"]
    fields = {}
    for name, field in PLAN_FIELDS.items():
        values, empty = zip(plan, map(attrgetter(name), plan.values()), strict=True), field.empty
        fields[name] = {cell: value for cell, value in values if value != empty}
    channels = fields.pop("channels")
    further = {name: values for name, values in fields.items() if values}
    return {**holder, "format": FORMAT, "plan": channels, "plan_fields": further}


def from_stored(stored: Json) -> Any:
    if stored["format"] > FORMAT:
        raise InputError("This run was stored by a later release of FCAP Planner.")
    rows = {cell: {"channels": channels} for cell, channels in stored["plan"].items()}
    for name, values in stored["plan_fields"].items():
        for cell, value in values.items():
            rows.setdefault(cell, {})[name] = value
    rest = {key: value for key, value in stored.items() if key not in ("format", "plan_fields")}
    return rest | {"plan": {cell: Assignment.of(**values) for cell, values in rows.items()}}


def network_to_stored(data: NetworkData) -> Json:
    cells = {name: list(map(attrgetter(name), data.cells)) for name in CELL_FIELDS}
    cells["locked_to"] = [cell.locked_to and cell.locked_to.given() for cell in data.cells]
    relations = {
        name: [relation[place] for relation in data.relations]
        for place, name in enumerate(Relation._fields)
    }
    return to_stored(
        {
            "name": data.name,
            "cells": _used(cells, Cell(), always=("name",)),
            "relations": _used(relations, Relation("", ""), always=("cell", "other")),
            "plan": data.current_plan(),
            "ids": [cell.id for cell in data.cells],
            "imported_pools": data.imported_pools,
        }
    )


def network_from_stored(stored: Json) -> NetworkData:
    content = from_stored(stored)
    columns = content["cells"] | {"id": content["ids"]}
    for name, field in CELL_FIELDS.items():
        if name in columns and isinstance(field.kind, NumberList):
            columns[name] = map(as_stored, columns[name])
    if "locked_to" in columns:
        columns["locked_to"] = [own and Assignment.of(**own) for own in columns["locked_to"]]
    columns["assignment"] = [content["plan"].get(name, UNASSIGNED) for name in columns["name"]]
    rows = zip(*columns.values(), strict=True)
    cells = [Cell(**dict(zip(columns, row, strict=True))) for row in rows]

    listed, count = content["relations"], len(content["relations"]["cell"])
    defaults = Relation("", "")._asdict()
    pairs = [listed.get(name) or [default] * count for name, default in defaults.items()]
    return NetworkData(
        cells,
        list(map(Relation, *pairs)),
        name=content["name"],
        imported_pools=content["imported_pools"],
    )


def _used(columns: dict[str, list[Any]], blank: Any, always: tuple[str, ...]) -> Json:
    return {
        name: values
        for name, values in columns.items()
        if name in always or values.count(getattr(blank, name)) < len(values)
    }
