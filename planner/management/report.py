"""An audit as a command prints it."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import asdict
from typing import Any

from fcap.results import Result
from planner.domain.technology import GSM
from planner.planning.figures import FIGURES, SOURCE_LABELS, label_of, technology_in
from planner.planning.refarming import block_in_words, carrier_in_words
from planner.planning.reports import (
    Audit,
    FaultCount,
    Figures,
    SourceChange,
)
from planner.planning.waves import Rollout
from planner.wording import counted, some_of

VIOLATIONS_PRINTED, WAVES_PRINTED = 20, 20
LABEL_WIDTH = 17
ESTIMATED = {True: " (estimated)", False: ""}
# Lists in the JSON form.
LISTS = {
    "violation_list",
    "causes",
    "notes",
    "warnings",
    "waiting",
    "frequencies",
    "violation_kinds",
    "suspicion_kinds",
    "suspicion_list",
    "source_changes",
    "closest_reuses",
    "forced_changes",
}
# Each line has a label, and figures that are left out where they are 0 or absent.
LINES = {
    "Changes": ("retunes", "bcch_changes", "bsic_changes", "changed_lists", "prach_changes"),
    "Not on air": ("off_cells", "planned_cells", "waiting_cells"),
    "Not planned": ("external_cells", "repeaters"),
    "Capacity": ("cells_short_of_trxs", "trxs_needed", "cells_with_spare_trxs", "spare_trxs"),
    "BSICs": ("missing_bsics", "same_bcc_share", "access_burst_pairs"),
    "PRACH roots": ("missing_prach_roots",),
    "Hopping": ("baseband_cells", "synthesised_cells", "same_hsn_share", "highest_load"),
    "Sources": (
        "measured_cells",
        "handover_cells",
        "estimated_cells",
        "estimated_share",
        "unscored_cells",
    ),
}


def report(result: Result, *, as_json: bool, more: Mapping[str, Any]) -> str:
    """`more` is for the JSON form alone."""
    audit, rollout = result.audit, result.rollout
    if not as_json:
        waves = _on_waves(rollout) if rollout else ()
        return "\n".join([*_lines(audit), *waves])
    lists = {key: value for key, value in audit.items() if key in LISTS}
    if rollout:
        lists["waves"] = list(map(asdict, rollout.waves))
    if refarming := audit.get("refarming"):
        lists |= {"freed_channels": refarming["freed_channels"], "refarming": refarming}
    return json.dumps({**audit["figures"], **lists, **more})


def _on_waves(rollout: Rollout) -> Iterator[str]:
    start = f"from an interference of {rollout.interference_before:,.7g}"
    yield f"{'Waves':<{LABEL_WIDTH}}{len(rollout.waves):,}, {start}"
    for wave in rollout.waves[:WAVES_PRINTED]:
        bscs = f" of {some_of(wave.bscs)}" if wave.bscs else ""
        cells = counted(len(wave.cells), "cell")
        yield f"  {wave.number}: {cells}{bscs}, then {wave.interference:,.7g}"
    if rest := len(rollout.waves[WAVES_PRINTED:]):
        yield f"  ... and {rest:,} more; --json has them all."


def _lines(audit: Audit) -> Iterator[str]:
    figures = audit["figures"]
    rows = _on_channels(audit) if technology_in(figures) == GSM else _on_pcis(audit)
    if figures.get("suspicions"):
        rows["suspicions"] = f"{_by_kind(audit['suspicion_kinds'])}, between estimated neighbours"
    if technology_in(figures) == GSM:
        yield f"{'Goal':<{LABEL_WIDTH}}{figures['goal']}"
    yield from (f"{FIGURES[key].label:<{LABEL_WIDTH}}{text}" for key, text in rows.items())
    yield from _on_reuse(audit)
    if refarming := audit.get("refarming"):
        yield f"{'Block':<{LABEL_WIDTH}}{block_in_words(refarming)}"
        yield f"{'':<{LABEL_WIDTH}}Carriers that must move: {refarming['must_move']:,}"
        yield f"{'New carrier':<{LABEL_WIDTH}}{carrier_in_words(refarming)}"
    for place, change in enumerate(audit.get("source_changes", [])):
        yield f"{'' if place else 'Before and after':<{LABEL_WIDTH}}{_before_and_after(change)}"
    values: Mapping[str, Any] = figures
    for label, keys in LINES.items():
        for place, key in enumerate(key for key in keys if values.get(key)):
            value = f"{values[key]:.2%}" if FIGURES[key].is_share else f"{values[key]:,}"
            yield f"{'' if place else label:<{LABEL_WIDTH}}{label_of(key, figures)}: {value}"
    yield from (f"Cause: {cause}" for cause in audit["causes"])
    if figures["hard_violations"]:
        shown = audit["violation_list"][:VIOLATIONS_PRINTED]
        yield "Broken rules, the most harmful first:"
        yield from (f"  {clash['text']}" for clash in shown)
        if rest := figures["violations"] - len(shown):
            yield f"  ... and {rest:,} more; --json has a longer list."


def _on_channels(audit: Audit) -> dict[str, str]:
    figures = audit["figures"]
    priced = figures["violations"] > figures["hard_violations"]
    rows = {
        "cells": f"{figures['cells']:,}, with {counted(figures['carriers'], 'carrier')}",
        "span" if figures["goal"] == "span" else "cost": f"{figures['cost']:,.7g}",
        "interference": f"{figures['interference']:,.7g}"
        + _how_much_is_estimated(figures)
        + (
            f", hitting {figures['traffic_hit']:.2%} of traffic" if "traffic_hit" in figures else ""
        ),
        "violations": _by_kind(audit["violation_kinds"])
        + ("; under this goal separations are priced, not forbidden" if priced else ""),
    }
    if offered := figures["offered_traffic"]:
        rows["blocked_traffic"] = f"{figures['blocked_traffic']:,.5g} of {offered:,.1f}"
    if pairs := figures["neighbour_pairs"]:
        rows["neighbour_pairs"] = (
            f"{pairs:,}{ESTIMATED[figures['neighbours_estimated']]}, of which "
            f"{figures['neighbours_co_channel']:,} share a channel and "
            f"{figures['neighbours_adjacent_channel']:,} have adjacent ones"
        )
    return rows


def _on_pcis(audit: Audit) -> dict[str, str]:
    figures = audit["figures"]
    modulo = f"modulo {figures['modulus']}"
    values: Mapping[str, Any] = figures
    further = ", ".join(
        f"{values[f'neighbours_modulo_{own}']:,} modulo {own}"
        for own in (3, 6, 30)
        if own != figures["modulus"]
    )
    return {
        "cells": f"{figures['cells']:,}, of which {figures['carriers']:,} have a PCI",
        "cost": f"{figures['cost']:,.7g} {modulo}{_how_much_is_estimated(figures)}",
        "violations": _by_kind(audit["violation_kinds"]),
        "neighbour_pairs": f"{figures['neighbour_pairs']:,}"
        f"{ESTIMATED[figures['neighbours_estimated']]}, of which "
        f"{figures['neighbours_co_channel']:,} are equal {modulo}, {further}",
    }


def _on_reuse(audit: Audit) -> Iterator[str]:
    label = "Closest reuse"
    for own in audit.get("closest_reuses", [])[:1]:
        cells = f"{own['cell']} and {own['other']}"
        yield f"{label:<{LABEL_WIDTH}}PCI {own['pci']}: {own['distance']:,.0f} m, between {cells}"
        label = ""
    if (apart := audit["figures"].get("prach_reuse_distance")) is not None:
        yield f"{label:<{LABEL_WIDTH}}A PRACH root: {apart:,.0f} m"


def _how_much_is_estimated(figures: Figures) -> str:
    if figures["interference_estimated"] and "estimated_share" in figures:
        return " (partly estimated)"
    return ESTIMATED[figures["interference_estimated"]]


def _before_and_after(change: SourceChange) -> str:
    before, after = change["before"], change["after"]
    text = f"{SOURCE_LABELS[change['source']]}: {before:,.5g} to {after:,.5g}"
    return f"{text} ({after / before - 1:+.1%})" if before else text


def _by_kind(kinds: list[FaultCount]) -> str:
    counts = ", ".join(f"{_in_a_sentence(own['label'])}: {own['count']:,}" for own in kinds)
    return f"{sum(own['count'] for own in kinds):,}" + (f" ({counts})" if counts else "")


def _in_a_sentence(label: str) -> str:
    return label if label[:2].isupper() else label[0].lower() + label[1:]
