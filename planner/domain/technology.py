"""What differs between planning GSM channels and planning the PCIs of LTE or NR."""

from dataclasses import dataclass, replace
from typing import Literal

from planner.domain.assignment import Assignment


@dataclass(frozen=True)
class Technology:
    """GSM. `PciTechnology` overrides what differs."""

    preset: str = "gsm"
    topic: Literal["gsm", "pci"] = "gsm"  # Of its fields and options.

    # A planner's words.
    unit: str = "channel"  # What a plan gives out.
    holder: str = "carrier"  # What has one of those.
    plan_of_a_cell: str = "channels"
    change: str = "retune"
    cost: str = "Interference"

    has_bcch: bool = True
    has_adjacent_channels: bool = True  # One PCI's residue is no nearer to the next than to any.
    carries_traffic: bool = True  # Whether its cost can be a share of the traffic.
    # Neighbours share no GSM channel anyway, and counts of handovers say nothing of the farther
    # cells that a new channel would be shared with. A PCI's cost lies between neighbours.
    changes_for_handovers: bool = False

    def values_of(self, assignment: Assignment) -> tuple[int, ...]:
        """The fixed channels, or the PCI. Empty where the cell has no plan."""
        return assignment.channels

    def count_of(self, assignment: Assignment) -> int:
        return assignment.carriers

    def with_value(self, assignment: Assignment, place: int, value: int) -> Assignment:
        """The place after the last adds a carrier."""
        channels = assignment.channels
        return assignment.with_channels((*channels[:place], value, *channels[place + 1 :]))

    def in_own_terms(self, text: str) -> str:
        """`text` speaks of retunes."""
        return text.replace("retune", self.change)


@dataclass(frozen=True)
class PciTechnology(Technology):
    topic: Literal["gsm", "pci"] = "pci"
    unit: str = "PCI"
    holder: str = "cell"
    plan_of_a_cell: str = "a PCI"
    change: str = "PCI change"
    cost: str = "Cost"
    has_bcch: bool = False
    has_adjacent_channels: bool = False
    carries_traffic: bool = False
    changes_for_handovers: bool = True
    highest_pci: int = 0

    def values_of(self, assignment: Assignment) -> tuple[int, ...]:
        return () if assignment.pci is None else (assignment.pci,)

    def count_of(self, assignment: Assignment) -> int:
        return len(self.values_of(assignment))

    def with_value(self, assignment: Assignment, place: int, value: int) -> Assignment:
        return replace(assignment, pci=value)


GSM = Technology()
LTE, NR = PciTechnology("lte", highest_pci=503), PciTechnology("nr", highest_pci=1007)


def technology_of(preset: str) -> Technology:
    """The paper's presets plan channels too."""
    return {own.preset: own for own in (LTE, NR)}.get(preset, GSM)
