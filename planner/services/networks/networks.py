"""Networks to and from plain records."""

from collections.abc import Callable, Collection, Iterator, Mapping
from copy import copy
from dataclasses import replace
from itertools import starmap
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet

from planner.domain import network as records
from planner.domain.assignment import UNASSIGNED, Assignment
from planner.domain.cell import CELL_FIELDS, Cell
from planner.domain.fields import Text
from planner.domain.limits import MAX_NAME_LENGTH, MAX_PAIRS
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.models import Network, Plan, Revision, Station
from planner.planning.options import OPTIONS, clean_options, merge_options, resolve_options
from planner.services.networks.locks import overrides_lock
from planner.services.networks.pools import take_from_import
from planner.services.networks.transactions import check_fields, locking, reload
from planner.services.plans import plans
from planner.services.revisions.changes import Change, Values, change_between, ids_of, values_of
from planner.services.revisions.past_cells import former_names, ids_of_returning
from planner.services.revisions.recording import record, record_edit
from planner.services.revisions.rows import insert_relations, insert_stations, new_station_ids
from planner.wording import some_of

Kind = Revision.Kind


def create_network(
    *,
    owner: User,
    name: str,
    data: NetworkData,
    rules: Mapping[str, Any] | None = None,
    description: str = "",
    synthetic: bool = False,
    revision_name: str = "Imported plan",
) -> Network:
    """`rules` override those that the files brought. Channels become the current plan.

    `revision_name` is that of the first revision, and of that plan.
    """
    network = Network(
        owner=owner,
        name=name.strip(),
        description=description,
        synthetic=synthetic,
        rules=_with_preset(data, data.rules, rules or {}),
        learnt_rules={},
    )
    check_fields(network)
    _check_data(data)
    with transaction.atomic():
        network.save()
        ids = new_station_ids(len(data.cells))
        cells = [_as_stored(cell, pk) for cell, pk in zip(data.cells, ids, strict=True)]
        insert_stations(network, cells)
        insert_relations(network, data.relations)
        network.cell_count, network.relation_count = len(cells), len(data.relations)
        network.notes = list(dict.fromkeys(data.notes))
        take_from_import(network, data, [cell for cell in cells if cell.assignment])
        if assignments := data.current_plan():
            plan = Plan(
                network=network, name=revision_name, origin=Plan.Origin.IMPORT, created_by=owner
            )
            network.current_plan = plans.write_plan(plan, assignments, ids_of(cells))
        record(network, Change(), kind=Kind.CREATION, name=revision_name, user=owner)
    return network


def replace_data(
    *,
    network: Network,
    data: NetworkData,
    user: User | None,
    revision: UUID | None = None,
    name: str = "Import",
) -> Revision:
    """Stores `data` as the whole network, as after adding files to it.

    Cells are known by their ids, so one with another name is renamed. `revision` is the one
    that `data` was built on: an edit made since is not overwritten.
    """
    _check_data(data)
    with locking(network):
        if revision not in (None, network.revision):
            raise InputError("The network was changed while the files were read. Add them again.")
        old = read_data(network)
        stored = {cell.id: cell for cell in old.cells}
        new = {cell.name: values_of(cell, {}) for cell in data.cells if cell.id not in stored}
        ids = ids_for_new_cells(network, new)
        cells, replanned, moved = [], [], []
        for given in data.cells:
            was = stored.get(given.id, Cell(""))
            cell = _as_stored(given, was.id or ids[given.name])
            if cell.assignment != was.assignment:
                replanned.append(cell)
                if was.assignment and _move_locks(cell, was):
                    moved.append(cell.name)
            cells.append(cell)

        notes = [*data.notes, *_note_on_former_names(network, new)]
        if moved:
            notes.append(f"An import changed the plan of locked cells: {plans.list_cells(moved)}.")
        network.notes = list(dict.fromkeys(notes))
        network.rules = _with_preset(data, network.rules, data.rules)
        take_from_import(network, data, replanned)
        change = change_between(old, replace(data, cells=cells))
        return record(network, change, kind=Kind.IMPORT, name=name, user=user)


def ids_for_new_cells(network: Network, cells: Mapping[str, Values]) -> dict[str, int]:
    """A deleted cell that is added again gets its id back, and so its place in plans."""
    if not cells:
        return {}
    ids = ids_of_returning(network, cells)
    others = [name for name in cells if name not in ids]
    return ids | dict(zip(others, new_station_ids(len(others)), strict=True))


def load_data(
    network: Network, read: Callable[[Network], NetworkData] | None = None
) -> NetworkData:
    """The network as it is now, in records that the caller may change. Rules stay on `network`."""
    while True:
        reload(network)
        data = (read or read_data)(network)
        # A transaction would hold up SQLite's writers; reading again after an edit does not.
        if Network.objects.filter(pk=network.pk, revision=network.revision).exists():
            return data


def read_data(network: Network) -> NetworkData:
    """As `load_data`, for a network that is locked."""
    cells = read_cells(network)
    pairs = network.relations.values_list(*records.Relation._fields)
    # One string for each name, not two for each relation.
    names = {cell.name: cell.name for cell in cells}
    relations = [
        records.Relation(names.get(cell, cell), names.get(other, other), *rest)
        for cell, other, *rest in pairs.iterator()
    ]
    return with_settings(network, cells, relations)


def with_settings(
    network: Network, cells: list[Cell], relations: list[records.Relation]
) -> NetworkData:
    return NetworkData(
        cells,
        relations,
        notes=list(network.notes),
        name=network.name,
        imported_pools=dict(network.imported_pools),
        learnt_rules=network.learnt_rules or {},
    )


def read_cells(network: Network) -> list[Cell]:
    plan = plans.assignments_by_station(network, network.current_plan)
    return cells_of(network.stations.all(), plan)


def cells_of(stations: QuerySet[Station], plan: Mapping[Any, Assignment]) -> list[Cell]:
    rows = stations.values_list(*CELL_FIELDS, "locked_to", "id", "copies")
    values = ((*row[:-3], plan.get(row[-2], UNASSIGNED), *row[-3:]) for row in rows.iterator())
    return list(starmap(Cell, values))


def describe_network(
    *, network: Network, name: str, description: str, user: User | None = None
) -> None:
    with locking(network):
        network.name, network.description = name.strip(), description
        check_fields(network)
        record_edit(network, Change(), name="Name or description edited", user=user)


def set_rules(*, network: Network, rules: Mapping[str, Any], user: User | None = None) -> None:
    """Replaces all rules. The preset stays if none is given."""
    with locking(network):
        old, new = network.rules, {"preset": network.rules["preset"]} | clean_options(rules)
        network.rules = new
        changed = (own for own in OPTIONS if old.get(own) != new.get(own))
        name = f"Rules: {some_of([OPTIONS[own].label for own in changed])}"
        record_edit(network, Change(), kind=Kind.RULES, name=name, user=user)


def change_rules(*, network: Network, changes: Mapping[str, Any], user: User | None = None) -> None:
    """Sets the given rules and keeps the rest. An empty one goes back to the preset's value."""
    given = clean_options(changes)
    with locking(network):
        kept = {name: value for name, value in network.rules.items() if name not in changes}
        set_rules(network=network, rules=merge_options(kept, given), user=user)


def delete_network(*, network: Network) -> None:
    """Its runs go too. A worker that is solving one finds the row gone, and stops."""
    with locking(network):
        network.delete()


def _with_preset(data: NetworkData, *layers: Mapping[str, Any]) -> dict[str, Any]:
    # The preset is written down, so that editing a station can never change it.
    preset = resolve_options(replace(data, learnt_rules={}), *layers).preset
    return {"preset": preset} | merge_options(*layers)


def _check_data(data: NetworkData) -> None:
    if not data.cells:
        raise InputError("The files hold no cell.")
    if len(data.relations) > MAX_PAIRS:
        raise InputError(f"A network holds at most {MAX_PAIRS:,} relations.")
    texts = [name for name, field in CELL_FIELDS.items() if isinstance(field.kind, Text)]
    for text in {getattr(cell, name) for name in texts for cell in data.cells}:
        if len(text) > MAX_NAME_LENGTH:
            raise InputError(f"The name '{text[:40]}…' has over {MAX_NAME_LENGTH} characters.")
        if "\0" in text:
            raise InputError(f"The name {text!r} holds a NUL character.")


def _as_stored(cell: Cell, pk: int) -> Cell:
    stored = copy(cell)
    stored.id, stored.locked_to = pk, cell.locked_to if cell.locked else None
    return stored


def _move_locks(cell: Cell, was: Cell) -> bool:
    """Locks follow an imported plan, as they do an adopted one. Says whether any had to."""
    # If the files give other locked channels, those are kept and not moved.
    kept = cell.locked_channels if cell.locked_channels == was.locked_channels else ()
    held = replace(cell, assignment=was.assignment, locked_to=None, locked_channels=kept)
    cell.locked_to = None
    if kept:
        cell.locked_channels = was.assignment.successors_in(cell.assignment, kept)
    return overrides_lock(held, cell.assignment)


def _note_on_former_names(network: Network, new: Collection[str]) -> Iterator[str]:
    former = former_names(network) if new else {}
    if renamed := [name for name in new if name in former]:
        pairs = some_of([f"{then}, now {former[then]}" for then in renamed])
        yield (
            f"An import added new cells under the former names of others ({pairs}). If they are "
            "the same cells, undo it under History, and give the files today's names."
        )
