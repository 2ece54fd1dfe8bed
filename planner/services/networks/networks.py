"""Networks to and from plain records."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import starmap
from typing import Any
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction

from planner.domain import network as records
from planner.domain.assignment import UNASSIGNED, Assignment
from planner.domain.cell import CELL_FIELDS, Cell
from planner.domain.fields import Text
from planner.domain.limits import MAX_NAME_LENGTH
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.models import Network, Plan, Relation, Station
from planner.models.columns import stored_values
from planner.models.fields import AssignmentField
from planner.planning.build.limits import MAX_PAIRS
from planner.planning.options import clean_options, merge_options, resolve_options
from planner.services.database import insert_rows
from planner.services.networks.pools import learn_from_import, widen_pools
from planner.services.networks.transactions import check_fields, locking, reload, revising
from planner.services.plans import plans
from planner.services.plans.adoption import make_current
from planner.wording import some_of


def create_network(
    *,
    owner: User,
    name: str,
    data: NetworkData,
    rules: Mapping[str, Any] | None = None,
    description: str = "",
    synthetic: bool = False,
) -> Network:
    """`rules` override those that the files brought. Channels become the current plan."""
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
        with revising(network):
            _write(network, data, owner, known_ids={})
    return network


def replace_data(
    *, network: Network, data: NetworkData, user: User | None, revision: UUID | None = None
) -> None:
    """Stores `data` in place of the network's own, as after adding files to it.

    `revision` is the one that `data` was built on: an edit made since is not overwritten.
    """
    _check_data(data)
    with revising(network):
        if revision not in (None, network.revision):
            raise InputError("The network was changed while the files were read. Add them again.")
        known_ids = plans.station_ids(network)
        data = _with_moved_locks(network, data)
        network.stations.all().delete()
        network.relations.all().delete()
        network.rules = _with_preset(data, network.rules, data.rules)
        _write(network, data, user, known_ids)


def load_data(network: Network) -> NetworkData:
    """The network as it is now, in records that the caller may change. Rules stay on `network`."""
    while True:
        reload(network)
        data = _read(network)
        # A transaction would hold up SQLite's writers; reading again after an edit does not.
        if Network.objects.filter(pk=network.pk, revision=network.revision).exists():
            return data


def describe_network(*, network: Network, name: str, description: str) -> None:
    with locking(network):
        network.name, network.description = name.strip(), description
        check_fields(network)
        network.save()


def set_rules(*, network: Network, rules: Mapping[str, Any]) -> None:
    """Replaces all rules. The preset stays if none is given."""
    with locking(network):
        network.rules = {"preset": network.rules["preset"]} | clean_options(rules)
        network.save()


def change_rules(*, network: Network, changes: Mapping[str, Any]) -> None:
    """Sets the given rules and keeps the rest. An empty one goes back to the preset's value."""
    given = clean_options(changes)
    with locking(network):
        kept = {name: value for name, value in network.rules.items() if name not in changes}
        set_rules(network=network, rules=merge_options(kept, given))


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


def _with_moved_locks(network: Network, data: NetworkData) -> NetworkData:
    """Locks follow an imported plan, as they do an adopted one, and a note names their cells."""
    today = plans.read_assignments(network.current_plan, "station")
    rows = network.stations.values_list("name", "id", "locked_channels")
    stored = {name: (today[pk], locked) for name, pk, locked in rows if pk in today}
    cells, moved = [], []
    for cell in data.cells:
        new = cell.assignment
        old, locked = stored.get(cell.name, (new, ()))
        if old != new:
            # If the files give other locked channels, those are kept and not moved.
            lost = locked == cell.locked_channels and old.channels_moved_in(new) & set(locked)
            if lost or cell.locked or (cell.locked_bsic and old.bsic_changes_in(new)):
                moved.append(cell.name)
            if lost:
                cell = replace(cell, locked_channels=old.successors_in(new, locked))
        cells.append(cell)
    note = f"An import changed the plan of locked cells: {plans.list_cells(moved)}."
    return replace(data, cells=cells, notes=[*data.notes, note]) if moved else data


def _write(
    network: Network, data: NetworkData, user: User | None, known_ids: dict[str, int]
) -> None:
    before = plans.read_assignments(network.current_plan, "station")

    def stored(cell: Cell) -> Assignment:
        return before.get(known_ids.get(cell.name), UNASSIGNED)

    changed = [cell for cell in data.cells if cell.assignment != stored(cell)]
    ids = _write_stations(
        network, data.cells, known_ids, {cell.name for cell in changed} & known_ids.keys()
    )
    relations = ((network.pk, *relation) for relation in data.relations)
    insert_rows(Relation, ("network_id", *records.Relation._fields), relations)
    network.cell_count, network.relation_count = len(data.cells), len(data.relations)
    notes = [*network.notes, *data.notes]
    added = ids.keys() - known_ids.keys() if known_ids else ()
    if added and (renamed := plans.renamed_since(network, added)):
        pairs = some_of([f"{then}, now {today}" for then, today in renamed.items()])
        notes.append(
            f"An import added new cells under the former names of others ({pairs}). If they are "
            "the same cells, delete the new ones and give the files today's names."
        )
    network.notes = list(dict.fromkeys(notes))

    if changed:
        learn_from_import(network, data)
    widen_pools(network, changed if network.current_plan_id else data.cells)
    # A new cell may have taken over a deleted one's row in the current plan, but the files decide.
    current = network.current_plan
    rows = current.assignments.exclude(station=None).count() if current else 0
    renumbered = any(cell.assignment.trx_ids != stored(cell).trx_ids for cell in data.cells)
    if changed or renumbered or rows > len(data.current_plan()):
        plan = Plan(
            network=network, name="Imported plan", origin=Plan.Origin.IMPORT, created_by=user
        )
        make_current(network, plans.write_plan(plan, data.current_plan(), ids), user)


def _write_stations(
    network: Network, cells: list[Cell], known_ids: dict[str, int], replanned: set[str]
) -> dict[str, int]:
    """Known stations keep their ids. Returns the ids of all."""
    values, lock_field = stored_values(CELL_FIELDS), AssignmentField()

    def row(cell: Cell) -> tuple[Any, ...]:
        held = cell.locked_to if cell.locked and cell.name not in replanned else None
        return (network.pk, lock_field.get_prep_value(held), *values(cell))

    columns = ("network_id", "locked_to", *CELL_FIELDS)
    known = ((known_ids[cell.name], *row(cell)) for cell in cells if cell.name in known_ids)
    insert_rows(Station, ("id", *columns), known)
    insert_rows(Station, columns, (row(cell) for cell in cells if cell.name not in known_ids))
    ids = plans.station_ids(network)
    for name in known_ids.keys() - ids.keys():
        plans.detach_assignments(network, known_ids[name])
    if known_ids:
        plans.attach_assignments(network, network.stations.filter(pk__gt=max(known_ids.values())))
    return ids


def _read(network: Network) -> NetworkData:
    plan = plans.assignments_by_station(network, network.current_plan)
    rows = network.stations.values_list(*CELL_FIELDS, "locked_to", "id")
    values = ((*row[:-2], plan.get(row[-1], UNASSIGNED), *row[-2:]) for row in rows.iterator())
    cells = list(starmap(Cell, values))
    pairs = network.relations.values_list(*records.Relation._fields)
    # One string for each name, not two for each relation.
    names = {cell.name: cell.name for cell in cells}
    relations = [
        records.Relation(names.get(cell, cell), names.get(other, other), *rest)
        for cell, other, *rest in pairs.iterator()
    ]
    return NetworkData(
        cells,
        relations,
        notes=list(network.notes),
        name=network.name,
        imported_pools=dict(network.imported_pools),
        learnt_rules=network.learnt_rules or {},
    )
