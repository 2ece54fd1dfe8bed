"""The headline figures of a plan, chosen once for the tiles, the comparison and the report."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from planner.domain.technology import GSM
from planner.planning.figures import FIGURES, SOURCE_LABELS, is_estimated, label_of, technology_in
from planner.planning.reports import Figures
from planner.templatetags.figures import figure, percent
from planner.views.fault_kinds import NEIGHBOUR_RULES
from planner.wording import counted
from solver.radio.arfcns import CHANNEL_MHZ

# For those who ask: folded away beside the map, and under the headlines in a comparison.
LESSER = (
    *("missing_bsics", "same_bcc_share", "access_burst_pairs"),
    *("same_hsn_share", "highest_load", "overloaded_cells"),
    *("neighbours_modulo_3", "neighbours_modulo_6", "neighbours_modulo_30", "reuse_distance"),
    *("missing_prach_roots", "prach_reuse_distance"),
)
SHARES_OF_COST = ("same_bcc_share", "same_hsn_share")
# These figures count the violations of a rule, and the suspicions of it too.
COUNTED_RULES = {
    "ambiguous_bsics": "bsic",
    "pci_collisions": "pci_collision",
    "pci_confusions": "pci_confusion",
    "prach_clashes": "prach_clash",
}


@dataclass
class Headline:
    key: str
    label: str
    note: str = ""
    estimated: bool = False
    find: str = ""  # The search for its cells, or else
    colouring: str = ""  # the colouring that shows it on the map.
    short_label: str = ""  # For a tile, where the note says the rest.
    less_is_better: bool = True
    unit: str = ""
    value: float = 0
    before: float | None = None
    certain: int = 0  # Of an estimated count, those that rest on no estimate.
    gain_is_sure: bool = True  # Otherwise a fall is not shown as an improvement.

    @property
    def change(self) -> float | None:
        return None if self.before is None else self.value - self.before

    @property
    def counts_neighbours(self) -> bool:
        """Then it rests on the list of neighbours, and not on measured interference."""
        return self.key not in ("interference", "cost")

    @property
    def fell(self) -> bool:
        return self.change is not None and self.change < 0 and figure(self.change) != "0"

    @property
    def rose(self) -> bool:
        return self.change is not None and self.change > 0 and figure(self.change) != "0"

    @property
    def verdict(self) -> str:
        if self.less_is_better and self.rose:
            return "worse"
        if self.less_is_better and self.fell and self.gain_is_sure:
            return "better"
        return ""

    @property
    def percent(self) -> float | None:
        if self.unit or not (self.before and self.change):
            return None
        # Rounding must not say that all is gone while some is left.
        return max(100 * self.change / self.before, -99.9 if self.value else -100)


def headlines(
    figures: Figures,
    before: Figures | None = None,
    lower_bound: int | None = None,
    *,
    trusting: bool = False,
) -> list[Headline]:
    """With `trusting`, clashes between estimated neighbours were counted as violations."""
    rows = _with_values(_headline_rows(figures, before, lower_bound), figures, before)
    sources = source_figures(figures, before)
    blocking_fell = any(row.key == "blocking" and row.fell for row in rows)
    for row in rows:
        if row.key in COUNTED_RULES:
            _note_suspicions(row, figures)
        if before and row.key in ("violations", *COUNTED_RULES):
            now, then = (_sure_violations(each, row.key, trusting) for each in (figures, before))
            row.gain_is_sure = now < then
        elif row.counts_neighbours:
            row.gain_is_sure = not row.estimated
        elif measured_rise(sources):
            row.gain_is_sure = False
        elif row.estimated:
            is_confirmed = any(source.verdict == "better" for source in sources)
            row.gain_is_sure = is_confirmed or (row.key == "cost" and blocking_fell)
    return rows


def source_figures(figures: Figures, before: Figures | None) -> list[Headline]:
    """The interference of each source. Handover counts can confirm a gain only for PCIs."""
    earlier = before.get("interference_by_source", {}) if before else {}
    rows = [
        Headline(source, SOURCE_LABELS[source], value=value, before=earlier.get(source))
        for source, value in figures.get("interference_by_source", {}).items()
    ]
    handovers_confirm = technology_in(figures).changes_for_handovers and not measured_rise(rows)
    for row in rows:
        row.gain_is_sure = row.key == "measured" or (row.key == "handovers" and handovers_confirm)
    return rows


def measured_rise(sources: list[Headline]) -> Headline | None:
    return next((row for row in sources if row.key == "measured" and row.rose), None)


def _note_suspicions(row: Headline, figures: Figures) -> None:
    violations = figures["violations_by_rule"].get(COUNTED_RULES[row.key], 0)
    if figures.get("suspicions") and row.value > violations:
        row.note = f"{row.value - violations:,.0f} only suspected"


def _sure_violations(figures: Figures, key: str, trusting: bool) -> int:
    """Those in the figure `key` that do not depend on trusting estimated neighbours."""
    counts = dict(figures["violations_by_rule"])
    if trusting and figures["neighbours_estimated"]:
        certain = figures.get("certain_by_rule", {})
        counts |= {rule: certain.get(rule, 0) for rule in NEIGHBOUR_RULES}
    return counts.get(COUNTED_RULES[key], 0) if key in COUNTED_RULES else sum(counts.values())


def _row(key: str, figures: Figures, note: str = "", **how_shown: Any) -> Headline:
    return Headline(
        key,
        label_of(key, figures),
        note,
        is_estimated(key, figures),
        less_is_better=FIGURES[key].less_is_better,
        unit="%" if FIGURES[key].is_share else "",
        **how_shown,
    )


def _headline_rows(
    figures: Figures, before: Figures | None, lower_bound: int | None
) -> list[Headline]:
    hard, note = figures["hard_violations"], ""
    if figures["violations"] > hard:
        note = f"{hard:,} hard, the rest priced" if hard else "priced, none hard"
    rows = [_row("violations", figures, note, find="violations")]
    if "suspicions" in figures and (figures["suspicions"] or (before and before.get("suspicions"))):
        rows.append(_row("suspicions", figures, "break no rule", find="suspicions"))
    if technology_in(figures) == GSM:
        return rows + _of_channels(figures, lower_bound)
    return rows + _of_pcis(figures)


def _of_channels(figures: Figures, lower_bound: int | None) -> list[Headline]:
    """Counts of neighbour clashes always stand beside an estimated interference."""
    rows = []
    if "ambiguous_bsics" in figures:
        rows.append(_row("ambiguous_bsics", figures, "pairs of cells", colouring="ambiguous"))
    rows += _cost(figures, lower_bound)
    rows.append(_interference(figures))
    if figures["neighbour_pairs"] or figures["interference_estimated"]:
        pairs = f"of {counted(figures['neighbour_pairs'], 'neighbour pair')}"
        for kind in ("co", "adjacent"):
            row = _row(f"neighbours_{kind}_channel", figures, pairs, find=kind)
            row.short_label = row.label.removesuffix(" neighbour pairs")
            rows.append(row)
    if offered := figures["offered_traffic"]:
        share = f"{percent(figures['blocked_traffic'] / offered)} of all traffic"
        rows.append(_row("blocked_traffic", figures, share, colouring="blocking"))
    on_air = _cells_to_plan(figures) - figures.get("waiting_cells", 0)
    return [*rows, _row("carriers", figures, f"in {counted(on_air, 'cell')}")]


def _of_pcis(figures: Figures) -> list[Headline]:
    pairs = f"of {counted(figures['neighbour_pairs'], 'neighbour pair')}"
    roots = []
    if "prach_clashes" in figures:
        roots = [_row("prach_clashes", figures, "neighbours share a root", colouring="prach")]
    return [
        _row("pci_collisions", figures, "neighbours on one PCI", colouring="confusion"),
        _row("pci_confusions", figures, "two neighbours alike", colouring="confusion"),
        *roots,
        _interference(figures),
        _row("neighbours_co_channel", figures, pairs, find="co"),
        _row("carriers", figures, f"of {counted(_cells_to_plan(figures), 'cell')}"),
    ]


def _interference(figures: Figures) -> Headline:
    note = ""
    if "traffic_hit" in figures:
        note = f"hits {percent(figures['traffic_hit'])} of traffic"
    elif "unscored_cells" in figures:
        note = f"without {counted(figures['unscored_cells'], 'unmeasured cell')}"
    return _row("interference", figures, note, colouring="interference")


def _cells_to_plan(figures: Figures) -> int:
    return figures["cells"] - figures.get("off_cells", 0) - figures.get("repeaters", 0)


def lesser_figures(figures: Figures, before: Figures | None = None) -> list[Headline]:
    among_headlines = f"neighbours_modulo_{figures.get('modulus')}"
    rows = [_row(key, figures) for key in LESSER if key in figures and key != among_headlines]
    for row in rows:
        is_of_estimate = row.key in SHARES_OF_COST and figures["interference_estimated"]
        row.gain_is_sure = not (is_of_estimate or row.estimated)
    return [
        row
        for row in _with_values(rows, figures, before)
        if row.value or row.before or row.key.startswith("neighbours_modulo") or "reuse" in row.key
    ]


def _with_values(
    rows: list[Headline], now: Mapping[str, Any], then: Mapping[str, Any] | None
) -> list[Headline]:
    for row in rows:
        scale = 100 if row.unit == "%" else 1
        row.value = scale * now[row.key]
        row.before = scale * then[row.key] if then and row.key in then else None
        row.certain = _certain(now, row.key)
        if row.certain:
            row.estimated = row.certain < row.value or _certain(then or {}, row.key) < (
                row.before or 0
            )
    return rows


def _certain(figures: Mapping[str, Any], key: str) -> int:
    return int(figures.get("certain_by_rule", {}).get(COUNTED_RULES.get(key), 0))


def _cost(figures: Figures, lower_bound: int | None) -> list[Headline]:
    """Under the goal `fixed` the cost is the interference, which has a line of its own."""
    if figures["goal"] == "span":
        note = f"{figure((figures['span'] + 1) * CHANNEL_MHZ)} MHz"
        if lower_bound is not None:
            note += f"; lower bound {lower_bound:,}"
        return [_row("span", figures, note)]
    if figures["goal"] in ("fixed", "demand"):
        return []
    weighted = "\N{GREEK SMALL LETTER ALPHA} \N{MULTIPLICATION SIGN} blocked traffic"
    return [
        _row("cost", figures, "interference + blocking"),
        _row("blocking", figures, weighted, colouring="blocking"),
    ]
