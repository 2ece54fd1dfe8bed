"""The one table of figures: what each is called, on every page and in every command."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from planner.domain.technology import GSM, NR, Technology

# The figures that say whether others are estimates.
INTERFERENCE, NEIGHBOURS = "interference_estimated", "neighbours_estimated"


class Figure(NamedTuple):
    """An entry of `reports.Figures`."""

    label: str
    for_pcis: str = ""  # Its label in a plan of PCIs, where that differs.
    estimated_with: str = ""
    given_with: str = ""  # The figure without which this one means nothing.
    unit: str = ""  # The figure that holds its unit.
    is_share: bool = False  # It runs from 0 to 1, and reads best as a percentage.
    less_is_better: bool = True


FIGURES = {
    "violations": Figure("Violations"),
    "suspicions": Figure("Suspicions", estimated_with=NEIGHBOURS),
    "cost": Figure("Cost", estimated_with=INTERFERENCE),
    "span": Figure("Span"),
    "interference": Figure("Interference", "Cost modulo {modulus}", INTERFERENCE),
    "blocking": Figure("Blocking cost"),
    "blocked_traffic": Figure("Blocked traffic", given_with="offered_traffic", unit="traffic_unit"),
    "cells": Figure("Cells"),
    "carriers": Figure("Carriers", "Cells with a PCI", less_is_better=False),
    "neighbour_pairs": Figure("Neighbour pairs", estimated_with=NEIGHBOURS),
    "neighbours_co_channel": Figure(
        "Co-channel neighbour pairs", "Equal modulo {modulus}", NEIGHBOURS, "neighbour_pairs"
    ),
    "neighbours_adjacent_channel": Figure(
        "Adjacent-channel neighbour pairs", estimated_with=NEIGHBOURS, given_with="neighbour_pairs"
    ),
    # Changes
    "retunes": Figure("Retunes", "PCI changes"),
    "bcch_changes": Figure("BCCH changes"),
    "bsic_changes": Figure("BSIC changes"),
    "changed_lists": Figure("Changed MA lists"),
    # Cells that are not planned
    "off_cells": Figure("Cells that are off"),
    "planned_cells": Figure("Planned cells"),
    "waiting_cells": Figure("Cells that wait for a plan"),
    "external_cells": Figure("External cells"),
    "repeaters": Figure("Repeaters"),
    # Capacity
    "cells_short_of_trxs": Figure("Cells that need more TRXs"),
    "trxs_needed": Figure("TRXs that they need"),
    "cells_with_spare_trxs": Figure("Cells that can spare TRXs"),
    "spare_trxs": Figure("TRXs that they can spare"),
    # Codes
    "ambiguous_bsics": Figure("Ambiguous BSICs", estimated_with=NEIGHBOURS),
    "missing_bsics": Figure("Cells without a BSIC"),
    "same_bcc_share": Figure("Co-channel cost between equal BCCs", is_share=True),
    "access_burst_pairs": Figure("Pairs with one BSIC where a TCH is the other's BCCH"),
    "pci_collisions": Figure("Collisions", estimated_with=NEIGHBOURS),
    "pci_confusions": Figure("Confusions", estimated_with=NEIGHBOURS),
    "neighbours_modulo_3": Figure("Neighbour pairs equal modulo 3", estimated_with=NEIGHBOURS),
    "neighbours_modulo_6": Figure("Neighbour pairs equal modulo 6", estimated_with=NEIGHBOURS),
    "neighbours_modulo_30": Figure("Neighbour pairs equal modulo 30", estimated_with=NEIGHBOURS),
    "reuse_distance": Figure("Closest reuse of a PCI (m)", less_is_better=False),
    "prach_clashes": Figure("PRACH clashes", estimated_with=NEIGHBOURS),
    "prach_changes": Figure("PRACH root changes"),
    "missing_prach_roots": Figure("Cells without a PRACH root"),
    "prach_reuse_distance": Figure("Closest reuse of a PRACH root (m)", less_is_better=False),
    # Hopping
    "baseband_cells": Figure("Cells with baseband hopping"),
    "synthesised_cells": Figure("Cells with synthesised hopping"),
    "same_hsn_share": Figure("Cost between sites on one HSN", is_share=True),
    "highest_load": Figure("Highest fractional load", is_share=True),
    "overloaded_cells": Figure("Cells with a high fractional load"),
    # Sources
    "measured_cells": Figure("Cells with measured interference"),
    "handover_cells": Figure("Cells with interference from handover counts"),
    "estimated_cells": Figure("Cells with estimated interference"),
    "estimated_share": Figure("Interference that rests on the estimate", is_share=True),
    "unscored_cells": Figure("Cells that the interference leaves out"),
    "measured": Figure("Of that, measured"),  # Of `interference_by_source`, beside the whole.
}
SOURCE_LABELS = {"measured": "Measured", "handovers": "From handovers", "estimated": "Estimated"}


def technology_in(figures: Mapping[str, Any]) -> Technology:
    """Figures do not tell LTE from NR, and nothing that shows them needs to."""
    return NR if "modulus" in figures else GSM


def label_of(key: str, figures: Mapping[str, Any], technology: Technology | None = None) -> str:
    """`figures` give its unit and modulus, and the technology unless that is given."""
    figure = FIGURES[key]
    if key == "retunes" and "prach_clashes" in figures:
        return "Cells with a new PCI or root"
    if figure.for_pcis and (technology or technology_in(figures)) != GSM:
        return figure.for_pcis.format_map(figures)
    unit = figures.get(figure.unit)
    return f"{figure.label} ({unit})" if unit else figure.label


def is_estimated(key: str, figures: Mapping[str, Any]) -> bool:
    return bool(figures.get(FIGURES[key].estimated_with))
