"""Two plans of one network, scored under the same rules."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from planner.domain.assignment import UNASSIGNED
from planner.errors import InputError
from planner.models import Network, Plan, Run, Snapshot
from planner.planning.audit.changes import ChangeList, change_list
from planner.planning.audit.comparison import Retune, demand_counts, gain_histogram, retunes
from planner.planning.build.pools import POOLS, effective_pools
from planner.planning.notes import RuleError
from planner.planning.option_kinds import Choice, Switch
from planner.planning.options import RULE_OPTIONS, Options, stored_options
from planner.planning.reports import Audit
from planner.services.networks.scenarios import (
    audit_for,
    data_for,
    options_for,
    plan_today,
    scenario_for,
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
    input_notes: list[str]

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


def compare_plans(*, before: Plan | None, after: Plan) -> Comparison:
    """Scores both on the network as it is today. With no `before`, that is the demand D.

    Rules that a run set for itself, such as another goal, apply to both sides.
    """
    network = after.network
    if before and before.network_id != network.pk:
        raise InputError("The two plans belong to different networks.")
    rules = after.rules or (before.rules if before else {})
    scenario = scenario_for(network, rules)
    old, new = plan_today(network, before), plan_today(network, after)
    before_counts, after_counts = (
        {name: scenario.technology.count_of(plan.get(name, UNASSIGNED)) for name in scenario.names}
        for plan in (old, new)
    )
    if before is None:
        before_counts = demand_counts(scenario)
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
        input_notes=list(_input_notes(network, before, after, rules)),
    )


def changes_between(
    *, network: Network, before: Plan | None, after: Plan | None, reverse: bool = False
) -> ChangeList:
    """For today's cells, under today's names. `reverse` gives the roll-back."""
    old, new = plan_today(network, before), plan_today(network, after)
    return change_list(data_for(network), old, new, reverse=reverse)


def _input_notes(
    network: Network, before: Plan | None, after: Plan, rules: dict[str, Any]
) -> Iterator[str]:
    scoring = options_for(network, rules)
    if changes := _rule_changes(network, options_for(network), scoring):
        yield f"Both are scored under a run's own rules, in place of the network's: {changes}."
    made = Run.objects.only("name", "plan", "snapshot", "rules", "learnt_rules", "options")
    runs = [run for plan in (before, after) if plan and (run := made.filter(plan=plan).first())]
    snapshots = Snapshot.objects.defer("content").in_bulk([run.snapshot_id for run in runs])
    digests = [digests_of(snapshots[run.snapshot_id]) for run in runs]
    options = [stored_options(run.learnt_rules, run.rules, run.options) for run in runs]
    rules_differ = False
    if len(runs) == 2:
        for name, what in INPUTS.items():
            if digests[0][name] != digests[1][name]:
                yield f"The two runs had different inputs: other {what}."
        if changes := _rule_changes(network, *options):
            rules_differ = True
            yield f"The two runs had different rules: {changes}."
    for run, then, run_options in zip(runs, digests, options, strict=True):
        now, own_inputs = present_digests(network), ("cells_digest", "relations_digest")
        if changed := [INPUTS[name] for name in own_inputs if then[name] != now[name]]:
            yield f"{run} had other {', and other '.join(changed)} than the network has today."
        if not rules_differ and (changes := _rule_changes(network, run_options, scoring)):
            yield f"{run} had other rules than it is scored under here: {changes}."


def _rule_changes(network: Network, old: Options, new: Options) -> str:
    def shown(options: Options, name: str) -> str:
        value = getattr(options, name)
        if isinstance(kind := RULE_OPTIONS[name].kind, Choice):
            return kind.labels[value]
        if isinstance(kind, Switch):
            return "Yes" if value else "No"
        if value is None and name in POOLS:  # The network settles a pool that no rule gives.
            whole = replace(options, blocked_channels=None, reserved_pcis=None)
            with suppress(RuleError):
                value = effective_pools(data_for(network), whole).get(name)
        return "not set" if value is None else str(value)

    differing = (name for name in RULE_OPTIONS if getattr(old, name) != getattr(new, name))
    return "; ".join(
        f"{RULE_OPTIONS[name].label}: {was} → {now}"
        for name in differing
        if (was := shown(old, name)) != (now := shown(new, name))
    )
