"""What the page says about a plan, and the columns that its map and charts need."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import nlargest
from typing import Any, Self

from planner.domain.assignment import UNASSIGNED, CellPlan
from planner.domain.cell import EXTERNAL, PLANNED
from planner.domain.network import NetworkData
from planner.models import Network
from planner.planning.audit.changes import change_list
from planner.planning.build.roles import has_plan
from planner.planning.options import Options
from planner.planning.reports import Audit, Figures
from planner.planning.topics import topics_of
from planner.services.networks import scenarios
from planner.views.fault_kinds import NEIGHBOUR_RULES, suspicion_rows, violation_rows
from planner.views.headline_figures import headlines, lesser_figures, measured_rise, source_figures
from planner.views.script_data import change_columns, plan_columns

WORST_CELLS = 6
PAPER_GOALS = ("balance", "gain")


@dataclass(frozen=True)
class Findings:
    """`before` is None for an audit alone, and empty where the demand stands in for a plan."""

    data: NetworkData
    plan: CellPlan
    audit: Audit
    options: Options
    before: CellPlan | None = None
    before_figures: Figures | None = None
    lower_bound: int | None = None
    goal: str = ""  # That the plan was made for, if not the one that it is scored by.
    under_own_rules: bool = False  # A run's, which the plan before was not made for.

    @classmethod
    def of_current_plan(cls, network: Network) -> Self:
        return cls(
            scenarios.data_for(network),
            scenarios.plan_today(network, network.current_plan),
            scenarios.audit_for(network),
            scenarios.options_for(network),
        )

    @cached_property
    def names(self) -> list[str]:
        return [cell.name for cell in self.data.cells]

    @cached_property
    def topics(self) -> list[str]:
        """Also those that only one of the two plans has."""
        assignments = [*self.plan.values(), *(self.before or {}).values()]
        return sorted(topics_of(assignments, self.options, self.data.cells))

    @cached_property
    def layout(self) -> dict[str, bool]:
        """The paper's goals are about carrier counts. The others are about what is retuned."""
        paper_goal = (self.goal or self.audit["figures"]["goal"]) in PAPER_GOALS
        before = self.before or {}
        # A cell that comes on air is among the changes, and needs no chart of gains.
        counts_differ = any(
            0 < own.carriers != self.plan.get(name, UNASSIGNED).carriers
            for name, own in before.items()
        )
        return {
            "paper_goal": paper_goal,
            "shows_gains": self.before is not None and (paper_goal or counts_differ),
            "opens_on_changes": bool(before) and not paper_goal,
        }

    @cached_property
    def estimated_rules(self) -> tuple[str, ...]:
        """The rules whose violations may rest on estimated neighbours.

        Between live cells such a clash is a suspicion instead, unless the estimate is trusted.
        """
        if not self.audit["figures"]["neighbours_estimated"]:
            return ()
        options = self.options
        are_trusted = "suspicions" not in self.audit["figures"]
        plans_new_cells = any(
            has_plan(self.plan.get(cell.name, UNASSIGNED), options)
            for cell in self.data.cells
            if cell.status == PLANNED or not has_plan(cell.assignment, options)
        )
        figures = self.audit["figures"]
        counts, certain = figures["violations_by_rule"], figures.get("certain_by_rule", {})
        rules = NEIGHBOUR_RULES if are_trusted or plans_new_cells else ()
        return tuple(rule for rule in rules if certain.get(rule, 0) < counts.get(rule, 0))

    @cached_property
    def has_neighbour_lists(self) -> bool:
        return any(relation.neighbour for relation in self.data.relations)

    @cached_property
    def own_cells(self) -> list[int]:
        return [index for index, cell in enumerate(self.data.cells) if cell.status != EXTERNAL]

    def columns(self) -> dict[str, Any]:
        columns = self._scored_columns(self.plan, self.audit) | self.layout
        if self.before is not None:
            columns |= change_columns(self.data.cells, self.before, self.plan, self.audit)
        return columns

    def columns_before(self, audit: Audit) -> dict[str, Any]:
        return self._scored_columns(self.before or {}, audit)

    def context(self) -> dict[str, Any]:
        audit = self.audit
        figures, by_cell, warnings = audit["figures"], audit["by_cell"], audit["warnings"]
        rows = headlines(
            figures, self.before_figures, self.lower_bound, trusting=self.options.trust_estimate
        )
        if self.under_own_rules:
            for row in rows:
                row.gain_is_sure &= row.key != "violations"
        sources = source_figures(figures, self.before_figures)
        faults = list(zip(by_cell["violations"], by_cell["interference"], strict=True))
        changes = change_list(self.data, self.before, self.plan).summary if self.before else None
        blocked = [
            (traffic, bool(self.plan.get(name, UNASSIGNED).carriers))
            for name, traffic in zip(self.names, by_cell["blocked_traffic"], strict=True)
        ]
        return self.layout | {
            "audit": audit,
            "under_own_rules": self.under_own_rules,
            "topics": self.topics,
            "has_neighbour_lists": self.has_neighbour_lists,
            "figures": figures,
            "headlines": rows,
            "sources": sources,
            "measured_rise": measured_rise(sources),
            "unsure_gain": any(
                r.key == "interference" and r.fell and not r.gain_is_sure for r in rows
            ),
            "technology": self.options.technology,
            "lesser_figures": lesser_figures(figures, self.before_figures),
            "violation_kinds": violation_rows(audit, self.estimated_rules),
            "suspicion_kinds": suspicion_rows(audit),
            "worst": self._worst(faults),
            "most_blocked": self._worst([(traffic * on_air,) for traffic, on_air in blocked]),
            "blocks_too_much": self.layout["paper_goal"] or figures.get("trxs_needed") != 0,
            "waiting_traffic": sum(traffic for traffic, on_air in blocked if not on_air),
            "demand": sum(by_cell["demand"][cell] for cell in self.own_cells),
            "grade_of_service": 100 * self.options.blocking_rate,
            "changes": changes,
            "figures_before": self.before_figures,
            "assumptions": [note for note in audit["notes"] if note not in warnings],
        }

    def _scored_columns(self, plan: CellPlan, audit: Audit) -> dict[str, Any]:
        columns = plan_columns(self.names, plan, audit)
        return columns | {
            "numbering": self.options.numbering,
            "topics": self.topics,
            "estimated_rules": self.estimated_rules,
            "has_neighbour_lists": self.has_neighbour_lists,
        }

    def _worst(self, scores: Sequence[tuple[float, ...]]) -> list[dict[str, Any]]:
        by_cell: dict[str, Any] = dict(self.audit["by_cell"])
        return [
            {column: values[cell] for column, values in by_cell.items()}
            | {"name": name, "carriers": self.plan.get(name, UNASSIGNED).carriers}
            for cell in nlargest(WORST_CELLS, self.own_cells, key=scores.__getitem__)
            for name in [self.names[cell]]
            if any(scores[cell])
        ]
