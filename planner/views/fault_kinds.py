"""A plan's violations and suspicions by kind, the most harmful first."""

from collections.abc import Collection
from typing import Any, NamedTuple

from planner.planning.reports import (
    Audit,
    Clash,
    FaultCount,
)

# These hold only between neighbours, and so are no more certain than the neighbours are.
NEIGHBOUR_RULES = (
    "neighbour",
    "bsic",
    "hopping_neighbour",
    "pci_collision",
    "pci_confusion",
    "prach_clash",
)


class KindRow(NamedTuple):
    kind: str
    label: str
    total: int
    estimated: bool = False
    certain: int = 0  # Of an estimated total, those that rest on no estimate.


def violation_rows(audit: Audit, estimated_rules: Collection[str]) -> list[KindRow]:
    rows = []
    for own in audit["violation_kinds"]:
        rule, figures = own["kind"].removesuffix("_shared"), audit["figures"]
        # Certain violations are counted by rule, and one rule may have two kinds.
        is_whole_rule = own["count"] == figures["violations_by_rule"].get(rule)
        certain = figures.get("certain_by_rule", {}).get(rule, 0) if is_whole_rule else 0
        rows.append(
            KindRow(own["kind"], own["label"], own["count"], rule in estimated_rules, certain)
        )
    return rows


def suspicion_rows(audit: Audit) -> list[KindRow]:
    kinds = audit.get("suspicion_kinds", [])
    return [KindRow(own["kind"], own["label"], own["count"]) for own in kinds]


def cells_by_kind(audit: Audit) -> dict[str, Any]:
    """For the map: the cells of each listed fault, and how many faults there are in all."""
    return {
        "violations": _grouped(audit["violation_kinds"], audit["violation_list"]),
        "suspicions": _grouped(audit.get("suspicion_kinds", []), audit.get("suspicion_list", [])),
    }


def cells_of(clash: Clash) -> list[str | None]:
    return [clash["cell"], clash["other"], clash.get("witness")]


def _grouped(kinds: list[FaultCount], clashes: list[Clash]) -> dict[str, Any]:
    return {
        own["kind"]: {
            "total": own["count"],
            "listed": [cells_of(c) for c in clashes if c["kind"] == own["kind"]],
        }
        for own in kinds
    }
