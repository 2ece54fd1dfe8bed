"""Two plans of one network, scored under the same rules."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from planner.domain.assignment import UNASSIGNED
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.models import Network, Plan, Run, Snapshot
from planner.planning.audit.comparison import (
    Retune,
    cells_with_own_carriers,
    demand_counts,
    gain_histogram,
    retunes,
)
from planner.planning.build.pools import POOLS, effective_pools
from planner.planning.notes import RuleError
from planner.planning.option_kinds import Choice, Switch
from planner.planning.options import RULE_OPTIONS, Options, stored_options
from planner.planning.reports import Audit
from planner.services.networks.scenarios import (
    audit_for,
    data_for,
    differing_rules,
    options_for,
    plan_today,
    scenario_for,
    scoring_rules,
)
from planner.services.runs.snapshots import digests_of, present_digests

INPUTS = {
    "cells_digest": "stations (positions, traffic, carrier counts or locks)",
    "relations_digest": "neighbours or interference",
    "plan_digest": "current plans",
}


@dataclass(frozen=True)
class Comparison:
    before: Plan | None
    after: Plan
    rules: dict[str, Any]  # What both were scored under, over the network's own rules.
    before_audit: Audit | None
    after_audit: Audit
    before_counts: dict[str, int]  # Carriers by cell name.
    after_counts: dict[str, int]
    gain_histogram: dict[int, int]
    retunes: list[Retune]
    scoring_notes: list[str]  # Whose rules hold, where a run had its own.
    notes_on_runs: list[str]  # How the inputs of their runs differ, and from today's network.
    has_two_views: bool  # A run set rules of its own, and both those and the network's can score.

    @property
    def input_notes(self) -> list[str]:
        return [*self.scoring_notes, *self.notes_on_runs]

    @property
    def before_is_demand(self) -> bool:
        return self.before is None

    @property
    def differences(self) -> dict[str, float]:
        """After less before, for each figure that is a number in both."""
        after: Mapping[str, Any] = self.after_audit["figures"]
        if self.before_audit is None:
            return {"carriers": after["carriers"] - sum(self.before_counts.values())}
        before: Mapping[str, Any] = self.before_audit["figures"]
        return {
            name: value - before[name]
            for name, value in after.items()
            if {type(value), type(before.get(name))} <= {int, float}
        }


def compare_plans(*, before: Plan | None, after: Plan, own_rules: bool = False) -> Comparison:
    """Scores both on the network as it is today. With no `before`, that is the demand D.

    Both are scored under the network's rules. With `own_rules`, those that a run set for itself
    hold for both sides instead.
    """
    network = after.network
    if before and before.network_id != network.pk:
        raise InputError("The two plans belong to different networks.")
    rules = scoring_rules(after)
    of_a_run = after.rules or (before.rules if before else {})
    usual, data = options_for(network), data_for(network)
    own_changes = rule_changes(data, usual, options_for(network, of_a_run))
    has_two_views = bool(own_changes) and not rules
    if own_rules and own_changes:
        rules = of_a_run
    scenario, counted = scenario_for(network, rules), cells_with_own_carriers(data.cells)
    old, new = plan_today(network, before), plan_today(network, after)
    before_counts, after_counts = (
        {name: scenario.technology.count_of(plan.get(name, UNASSIGNED)) for name in counted}
        for plan in (old, new)
    )
    if before is None:
        demand = demand_counts(scenario)
        before_counts = {name: demand[name] for name in counted}
    notes = []
    if rules:
        notes.append(f"Scored under a run's own rules, in place of the network's. {own_changes}.")
    elif own_changes:
        notes.append(f"Scored under the network's rules. A run had its own. {own_changes}.")
    return Comparison(
        before=before,
        after=after,
        rules=rules,
        before_audit=audit_for(network, before, rules) if before else None,
        after_audit=audit_for(network, after, rules),
        before_counts=before_counts,
        after_counts=after_counts,
        gain_histogram=gain_histogram(before_counts, after_counts),
        retunes=retunes(old, new),
        scoring_notes=notes,
        notes_on_runs=list(_input_notes(network, before, after)),
        has_two_views=has_two_views,
    )


def _input_notes(network: Network, before: Plan | None, after: Plan) -> Iterator[str]:
    made = Run.objects.only("name", "plan", "snapshot", "rules", "learnt_rules", "options")
    runs = [run for plan in (before, after) if plan and (run := made.filter(plan=plan).first())]
    snapshots = Snapshot.objects.defer("content").in_bulk([run.snapshot_id for run in runs])
    digests = [digests_of(snapshots[run.snapshot_id]) for run in runs]
    options = [stored_options(run.learnt_rules, run.rules, run.options) for run in runs]
    rules_differ = False
    if len(runs) == 2:
        if differing := [
            own for name, own in INPUTS.items() if digests[0][name] != digests[1][name]
        ]:
            yield f"The two runs had different inputs: other {'; other '.join(differing)}."
        if changes := rule_changes(data_for(network), *options):
            rules_differ = True
            yield f"The two runs had different rules: {changes}."
    for run, then, run_options in zip(runs, digests, options, strict=True):
        now, own_inputs = present_digests(network), ("cells_digest", "relations_digest")
        if changed := [INPUTS[name] for name in own_inputs if then[name] != now[name]]:
            yield f"{run} had other {', and other '.join(changed)} than the network has today."
        today = options_for(network, run.options)
        if not rules_differ and (changes := rule_changes(data_for(network), run_options, today)):
            yield f"The network's rules have changed since {run}. {changes}."


def rule_changes(data: NetworkData, old: Options, new: Options) -> str:
    """In a planner's words. Empty where the two come to the same."""

    def shown(options: Options, name: str) -> str:
        value = getattr(options, name)
        if isinstance(kind := RULE_OPTIONS[name].kind, Choice):
            return kind.labels[value]
        if isinstance(kind, Switch):
            return "Yes" if value else "No"
        if value is None and name in POOLS:  # The network settles a pool that no rule gives.
            whole = replace(options, blocked_channels=None, reserved_pcis=None)
            with suppress(RuleError):
                value = effective_pools(data, whole).get(name)
        return "not set" if value is None else str(value)

    return "; ".join(
        f"{RULE_OPTIONS[name].label}: {was} → {now}"
        for name in differing_rules(old, new)
        if (was := shown(old, name)) != (now := shown(new, name))
    )
