"""From a network to a plan and its score."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, Unpack

from fcap.callbacks import Caller, OnMessage, OnProgress, Progress
from fcap.files import AnyPath
from fcap.keywords import Numbers, Rules, SolveOptions, document_keywords, help_of, refuse_unknown
from fcap.network import Network, read_plan_for
from fcap.results import Experiment, Result, Solution
from planner.domain.assignment import CellPlan
from planner.errors import InputError, OptionError
from planner.examples import PRINTED_TABLE_NOTE, printed_table
from planner.formats.read.cells.identity_matching import same_cells
from planner.formats.wording import message
from planner.messages import Level, Message
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.scenario import Scenario, prepare
from planner.planning.experiment import PAPER_METHODS, sample_costs
from planner.planning.option_kinds import Number
from planner.planning.options import (
    OPTIONS,
    REFARM_OPTIONS,
    RULE_OPTIONS,
    WAVE_OPTIONS,
    ZONE_OPTIONS,
    clean_options,
    resolve_options,
)
from planner.planning.radii import usual_radii
from planner.planning.reports import Audit
from planner.planning.run_notes import why_little_changes
from planner.planning.solving import make_plan
from planner.planning.starting import confined_to
from planner.planning.waves import Cut, Rollout, check_cut, cut_into_waves
from planner.wording import some_of
from solver.result import Progress as SearchProgress

AnyPlan = AnyPath | Result | CellPlan

LIMITS_ON_CHANGE = {"scope", "max_retunes", "keep", *ZONE_OPTIONS, *REFARM_OPTIONS}
MOST_SAMPLES = 100_000
EXPERIMENT_OPTIONS = {
    name: option
    for name, option in OPTIONS.items()
    if name not in {"radius", "method", *LIMITS_ON_CHANGE, *WAVE_OPTIONS}
    and option.topic in ("", "gsm")
}


def solve(
    network: Network,
    *,
    start: AnyPlan | None = None,
    only: Collection[str] | None = None,
    on_message: OnMessage | None = None,
    on_progress: OnProgress | None = None,
    **options: Unpack[SolveOptions],
) -> Solution:
    """Makes a plan. One that breaks rules is returned too: see its `violations`.

    Args:
        network: What `read` returned.
        start: The plan to start from: a file, a `Result` or its `plan`. If not given, the current
            plan. Retunes count from the current plan either way.
        only: The names of the cells to re-plan. The others keep what they have at the start.
        on_message: Called with each of the result's `messages`, most of them before the search.
        on_progress: Called with a `Progress` at each stage, and several times a second during the
            search. If it returns True then, the search stops and keeps its best plan.

    Raises:
        InputError: An option is wrong, or the network cannot be planned under the options.
    """
    caller, given = Caller(on_message, on_progress), clean_options(options)
    first = None if start is None else plan_from(start, network, caller)
    is_limited = given.keys() & LIMITS_ON_CHANGE or given.get("goal") == "demand"
    if first and (is_limited or Cut.of(given)) and not network.plan:
        network = replace(network, data=network.data.with_plan(first))
        template = "The files hold no current plan, so changes count from {start}."
        caller.tell([Message("changes_count_from_start", template, start=_name_of(start))])
    check_cut(Cut.of(given), network.cells)
    scenario = _scenario(network, given, caller)
    if unknown := scenario.unknown_cells(first or ()):
        template = "{start}: the network lacks {cells:some}."
        caller.tell(
            [Message("start_cells_unknown", template, start=_name_of(start), cells=unknown)]
        )
    if caution := why_little_changes(scenario):
        caller.tell([caution])

    def monitor(now: SearchProgress) -> bool:
        return caller.report(Progress(now.stage, now.fraction, True, now.cost, now.violations))

    caller.report(Progress("", 0.0, searching=True))
    area = _cell_names(only)
    confined = confined_to(scenario, area, network.data.rules.get("blocked_channels"))
    outcome = make_plan(confined, start=first, only=area, monitor=monitor)
    _tell_new_notes(caller, outcome["audit"])
    plan, found = outcome["plan"], outcome["audit"]
    rollout = _rollout(scenario, network, plan, Cut.of(given), caller)
    return Solution(network, plan, caller.messages, found, outcome, rollout=rollout)


def audit(
    network: Network,
    plan: AnyPlan | None = None,
    *,
    wave_size: int | None = None,
    waves_by_bsc: bool | None = None,
    on_message: OnMessage | None = None,
    on_progress: OnProgress | None = None,
    **rules: Unpack[Rules],
) -> Result:
    """Scores a plan.

    Args:
        network: What `read` returned.
        plan: A file, a `Result` or its `plan`. If not given, the current plan.
        wave_size: Orders the changes from the current plan into `waves` of at most so many cells.
        waves_by_bsc: Orders them into a wave for each BSC, or into several with a size too.
        on_message: Called with each of the result's `messages`.
        on_progress: Called with a `Progress` at each stage.

    Raises:
        InputError: A rule is wrong, or there is no plan for the cells of this network.
    """
    refuse_unknown(rules, RULE_OPTIONS)
    caller, given = Caller(on_message, on_progress), clean_options(rules)
    cut = Cut.of(clean_options({"wave_size": wave_size, "waves_by_bsc": waves_by_bsc}))
    scored = network.plan if plan is None else plan_from(plan, network, caller)
    if not scored:
        raise InputError("The files hold no current plan. Give the plan to score (--plan).")
    scenario = _scenario(network, given, caller)
    if len(scenario.unknown_cells(scored)) == len(scored):
        cells = some_of([*scored])
        raise InputError(f"{_name_of(plan)}: none of its cells is in the network: {cells}.")
    caller.report(Progress("scoring"))
    found = audit_plan(scenario, scored)
    _tell_new_notes(caller, found)
    rollout = _rollout(scenario, network, scored, cut, caller)
    return Result(network, scored, caller.messages, found, rollout=rollout)


def experiment(
    network: Network,
    *,
    radii: Sequence[Numbers] = (),
    samples: int = 100,
    with_best: bool = False,
    on_radius: Callable[[str, dict[str, list[float]]], object] | None = None,
    on_message: OnMessage | None = None,
    on_progress: OnProgress | None = None,
    **options: Unpack[SolveOptions],
) -> Experiment:
    """Compares the paper's four methods at each radius. The preset is `paper` unless given.

    Args:
        network: What `read` returned. Its cells need positions.
        radii: The radius rules, each such as "20,30,50". If not given, the paper's seven, scaled
            to the network where they would reach no other site.
        samples: The number of plans for each method and radius.
        with_best: Adds the method `best`: one search of `seconds` at each radius.
        on_radius: Called with each radius, and its costs by method, once they are known.
        on_message: Called with each of the result's `messages`.
        on_progress: Called with a `Progress` while the network is prepared.

    Raises:
        InputError: An option is wrong, or the cells have no positions.
    """
    refuse_unknown(options, EXPERIMENT_OPTIONS)
    caller = Caller(on_message, on_progress)
    given = {"preset": "paper"} | network.given_rules | clean_options(options)
    stored = [clean_options({"radius": radius}).get("radius") for radius in radii]
    try:
        samples = int(Number(1, MOST_SAMPLES, whole=True).parse(samples))
    except ValueError as error:
        raise OptionError({"samples": str(error)}) from None
    if all(cell.x is None and cell.lat is None for cell in network.cells):
        raise InputError("The experiment varies the radius, so the cells need positions.")

    methods = [*PAPER_METHODS, "best"] if with_best else PAPER_METHODS
    costs: dict[str, dict[str, list[float]]] = {}
    for radius in dict.fromkeys(filter(None, stored)) or usual_radii(network.cells):
        # The assumptions are the same at each radius, so only the first tells them.
        scenario = _scenario(network, given | {"radius": radius}, Caller() if costs else caller)
        costs[radius] = {method: sample_costs(scenario, method, samples) for method in methods}
        if on_radius:
            on_radius(radius, costs[radius])
    if printed_table(network.data):
        caller.tell([Message("printed_table_differs", PRINTED_TABLE_NOTE)])
    return Experiment(costs, caller.messages)


document_keywords(solve, help_of(OPTIONS))
document_keywords(audit, help_of(RULE_OPTIONS))
document_keywords(experiment, help_of(EXPERIMENT_OPTIONS))


def _scenario(network: Network, given: Mapping[str, Any], caller: Caller) -> Scenario:
    caller.report(Progress("finding the cells that interfere"))
    scenario = prepare(network.data, resolve_options(network.data, network.given_rules, given))
    caller.tell(scenario.notes)
    return scenario


def _rollout(
    scenario: Scenario, network: Network, plan: CellPlan, cut: Cut, caller: Caller
) -> Rollout | None:
    if not cut:
        return None
    caller.report(Progress("ordering the changes into waves"))
    rollout = cut_into_waves(scenario, network.plan, plan, cut)
    caller.tell(rollout.notes)
    return rollout


def plan_from(plan: AnyPlan, network: Network, caller: Caller) -> CellPlan:
    """As with a file, a cell that the plan does not know keeps what it has today."""
    if isinstance(plan, Result):
        return _carried_over(plan, network, caller)
    if isinstance(plan, Mapping):
        knows_a_cell = any(cell.name in plan for cell in network.cells)
        whole = (network.plan if knows_a_cell else {}) | dict(plan)
        return {name: assignment for name, assignment in whole.items() if assignment}
    return read_plan_for(network, plan, caller)


def _carried_over(result: Result, network: Network, caller: Caller) -> CellPlan:
    """A result may come from an earlier export, since which cells were added or renamed."""
    if result.network.cells is network.cells:
        return result.plan
    earlier = same_cells(network.cells, result.network.cells)
    if not earlier:
        return result.plan
    today = {cell.name: name for name, cell in earlier.items()}
    kept = {name: own for name, own in network.plan.items() if name not in earlier}
    if kept:
        values = {"file": _name_of(result).capitalize(), "cells": len(kept), "names": list(kept)}
        caller.tell([message("cells_not_in_plan", Level.WARNING, **values)])
    known = today.keys() | {cell.name for cell in network.cells}
    gone = {name: own for name, own in result.plan.items() if name not in known}
    return {today[name]: own for name, own in result.plan.items() if name in today} | kept | gone


def _name_of(plan: AnyPlan | None) -> str:
    return "the given plan" if isinstance(plan, Result | Mapping) else str(plan)


def _cell_names(only: Collection[str] | None) -> list[str] | None:
    if only is None:
        return None
    names = [only] if isinstance(only, str) else list(only)
    if not names:
        raise OptionError({"only": "name at least one cell to re-plan"})
    return names


def _tell_new_notes(caller: Caller, found: Audit) -> None:
    """An audit repeats the notes of its scenario, which were told before the work began."""
    told = set(caller.messages)
    caller.tell([note for note in found["notes"] if note not in told])
