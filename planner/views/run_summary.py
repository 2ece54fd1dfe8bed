"""How a run came to its plan, in a planner's words."""

from collections import Counter
from collections.abc import Collection
from itertools import compress
from typing import Any

from planner.messages import Message
from planner.models import Run
from planner.planning.options import OPTIONS, Options
from planner.planning.reports import Clusters
from planner.planning.run_notes import why_little_changes
from planner.services.runs.inputs import run_options, run_scenario
from planner.views.options_in_words import stated_options, stated_rules

STAGES = {
    "start": "The plan that it started from",
    "assigned": "After decomposing, coupling and assigning",
    "exact": "After branch and bound",
    "refined": "After the search",
}
ENDINGS = {
    "time": "Its time was up.",
    "steps": "It had made all its steps.",
    "cancelled": "It was stopped, and kept its best plan.",
    "optimal": "No better plan exists.",
    "completed": "The method had run to its end.",
}


def run_summary(run: Run, topics: Collection[str]) -> dict[str, Any]:
    outcome, options = run.outcome, run_options(run)
    own = [name for name in run.options if OPTIONS[name].group == "run"]
    stages = _stages(outcome, options)
    return {
        "run": run,
        "plan": run.plan,
        "outcome": outcome,
        "stages": stages,
        "ending": ENDINGS.get(outcome["stopped_by"], ""),
        "clusters": _cluster_rows(outcome["clusters"]) if outcome["clusters"] else [],
        "stated_rules": stated_rules(options, topics) + stated_options(options, own),
        "cost_rose": _cost_rose(outcome["trace"], stages),
        "retune_price": options.retune_price,
        "why_little_changed": _why_little_changed(run),
    }


def _why_little_changed(run: Run) -> Message | None:
    """Only if the run said so itself: those of earlier releases were not held back."""
    note = why_little_changes(run_scenario(run))
    return note if note in run.outcome["audit"]["notes"] else None


def _stages(outcome: dict[str, Any], options: Options) -> list[dict[str, Any]]:
    """Where PCIs are planned, or changes limited, the first assignment is no plan to go by."""
    limited = options.max_retunes is not None or options.retune_price or options.scope != "all"
    is_draft = options.plans_pcis or limited
    return [
        stage | {"label": STAGES.get(stage["name"], STAGES["refined"])}
        for stage in outcome["stages"]
        if not (is_draft and stage["name"] == "assigned") or stage is outcome["stages"][-1]
    ]


def _cost_rose(trace: list[list[float]], stages: list[dict[str, Any]]) -> bool:
    """The search prefers fewer violations, and counts the price of retunes. The cost does not."""
    kept = [best for _, _, best in trace]
    costs = [stage["cost"] for stage in stages]
    return any(len(each) > 1 and each[-1] > min(each) + 1e-9 for each in (kept, costs))


def _cluster_rows(clusters: Clusters) -> list[dict[str, Any]]:
    sizes = Counter(clusters["rank"])
    boundaries = Counter(compress(clusters["rank"], clusters["boundary"]))
    proven = set(clusters["proven"] or ())
    return [
        {"rank": rank, "cells": sizes[rank], "boundary": boundaries[rank], "proven": rank in proven}
        for rank in sorted(sizes)
    ]
