"""A plan's violations and suspicions by kind, the most harmful first."""

from collections.abc import Collection
from typing import Any, NamedTuple

from planner.planning.reports import (
    FAULT_KINDS,
    PCI_RULE_LABELS,
    RULE_LABELS,
    Audit,
    Clash,
    FaultCount,
)

# These hold only between neighbours, and so are no more certain than the neighbours are.
NEIGHBOUR_RULES = ("neighbour", "bsic", "hopping_neighbour", "pci_collision", "pci_confusion")


class KindRow(NamedTuple):
    kind: str
    label: str
    total: int
    estimated: bool = False
    certain: int = 0  # Of an estimated total, those on one site.


def violation_rows(audit: Audit, estimated_rules: Collection[str]) -> list[KindRow]:
    rows = []
    for own in _violation_kinds(audit):
        certain = audit["figures"].get("certain_by_rule", {}).get(own["kind"], 0)
        rule = own["kind"].removesuffix("_shared")
        estimated = rule in estimated_rules and certain < own["count"]
        rows.append(KindRow(own["kind"], own["label"], own["count"], estimated, certain))
    return rows


def suspicion_rows(audit: Audit) -> list[KindRow]:
    kinds = audit.get("suspicion_kinds", [])
    return [KindRow(own["kind"], own["label"], own["count"]) for own in kinds]


def cells_by_kind(audit: Audit) -> dict[str, Any]:
    """For the map: the cells of each listed fault, and how many faults there are in all."""
    return {
        "violations": _grouped(_violation_kinds(audit), audit["violation_list"]),
        "suspicions": _grouped(audit.get("suspicion_kinds", []), audit.get("suspicion_list", [])),
    }


def cells_of(clash: Clash) -> list[str | None]:
    return [clash["cell"], clash["other"], clash.get("witness")]


def _violation_kinds(audit: Audit) -> list[FaultCount]:
    """The runs of earlier releases counted by rule, so there each rule is one kind."""
    if "violation_kinds" in audit:
        return audit["violation_kinds"]
    labels = PCI_RULE_LABELS if "modulus" in audit["figures"] else RULE_LABELS
    counts = audit["figures"]["violations_by_rule"]
    return [
        FaultCount(kind=rule, label=labels[rule], count=counts[rule])
        for rule in FAULT_KINDS
        if rule in counts
    ]


def _grouped(kinds: list[FaultCount], clashes: list[Clash]) -> dict[str, Any]:
    return {
        own["kind"]: {
            "total": own["count"],
            "listed": [cells_of(c) for c in clashes if c.get("kind", c["rule"]) == own["kind"]],
        }
        for own in kinds
    }
