"""Editing single relations."""

from collections.abc import Mapping
from typing import Any

from planner.errors import InputError, OptionError
from planner.models import Network, Relation
from planner.services.networks.transactions import check_fields, revising

PAIR_VALUES = ("neighbour", "co", "adjacent", "handovers", "strict")


def save_relation(
    *, network: Network, values: Mapping[str, Any], relation: Relation | None = None
) -> Relation:
    """Adds a relation, or changes the given fields of one."""
    with revising(network):
        if relation is None:
            relation = Relation(network=network)
            network.relation_count += 1
        elif not (relation := network.relations.filter(pk=relation.pk).first()):
            raise InputError("This relation has been deleted.")
        changes = {
            name: value for name, value in values.items() if value != getattr(relation, name)
        }
        for name, value in changes.items():
            setattr(relation, name, value)
        check_fields(relation, only=changes if relation.pk else None)
        faults = {
            end: f"This network has no cell named '{cell}'."
            for end, cell in {"cell": relation.cell, "other": relation.other}.items()
            if not network.stations.filter(name=cell).exists()
        }
        is_about_a_pair = any(getattr(relation, name) for name in PAIR_VALUES)
        if relation.cell == relation.other and is_about_a_pair:
            faults["other"] = "From a cell to itself, only a separation has a meaning."
        if faults:
            raise OptionError(faults)
        relation.save()
    return relation


def delete_relation(*, relation: Relation) -> None:
    network = relation.network
    with revising(network):
        network.relation_count -= relation.delete()[0]
