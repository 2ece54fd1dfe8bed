"""A stored network as planning sees it. Results are cached and shared: never change one."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from planner.domain import assignment as records
from planner.domain.assignment import UNASSIGNED, CellPlan
from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.models import Assignment, Network, Plan
from planner.planning.audit.inspection import (
    cell_clashes,
    cell_neighbours,
    cell_suspicions,
    effect_of_edit,
    rank_bsics,
    rank_channels,
)
from planner.planning.audit.scoring import audit_plan
from planner.planning.build.pools import effective_pools
from planner.planning.build.scenario import Scenario, prepare
from planner.planning.capacity import GOALS_THAT_KEEP_COUNTS, with_carriers_of
from planner.planning.options import (
    CHANGE_OPTIONS,
    REFARM_OPTIONS,
    RULE_OPTIONS,
    ZONE_OPTIONS,
    Options,
    stored_options,
)
from planner.planning.past_exceptions import with_exceptions_of
from planner.planning.reports import Audit, BsicChoice, ChannelChoice, Clash, EditEffect, Neighbour
from planner.planning.starting import check_run
from planner.planning.topics import ROOT_SETTINGS, topics_of
from planner.services.caching import remembered
from planner.services.networks.catching_up import shared_data
from planner.services.plans.edits import check_carrier, edited
from planner.services.plans.plans import find_station, plan_for_cells
from planner.services.plans.refarming import rules_to_go_on_from

Overrides = Mapping[str, Any] | None
# By the memory that they take.
RELATIONS_TO_A_CELL = 4
PAIRS_TO_A_CELL = 20


def size_of(data: NetworkData) -> int:
    return len(data.cells) + len(data.relations) // RELATIONS_TO_A_CELL


@remembered(key=lambda network: network.revision, cells=size_of)
def data_for(network: Network) -> NetworkData:
    return shared_data(network)


def options_for(network: Network, overrides: Overrides = None) -> Options:
    return stored_options(network.learnt_rules, network.rules, overrides or {})


def differing_rules(old: Options, new: Options) -> list[str]:
    return [name for name in RULE_OPTIONS if getattr(old, name) != getattr(new, name)]


def topics_for(network: Network, overrides: Overrides = None) -> frozenset[str]:
    """As `topics_of`, from one cell of each kind, so that a page need not load the network."""
    plan = network.current_plan
    rows = plan.assignments.exclude(station=None).order_by() if plan else Assignment.objects.none()
    kinds: list[Mapping[str, Any]] = [
        *rows.values("ncc", "bcc", "hopping").distinct(),
        *rows.exclude(prach_root=None).values("prach_root")[:1],
    ]
    asking = network.stations.exclude(**dict.fromkeys(ROOT_SETTINGS)).values(*ROOT_SETTINGS)[:1]
    assignments = [records.Assignment(**own) for own in kinds]
    return topics_of(assignments, options_for(network, overrides), [Cell(**own) for own in asking])


def pools_for(network: Network) -> dict[str, str]:
    """The channels, NCCs or PCIs that plans are held to. Empty where the rules leave none."""
    try:
        return effective_pools(data_for(network), options_for(network))
    except InputError:
        return {}


def scenario_for(network: Network, overrides: Overrides = None) -> Scenario:
    """Raises InputError where the network cannot be planned as it stands."""
    options = options_for(network, overrides)
    # Another seed or search time is still the same problem.
    rules = {name: getattr(options, name) for name in (*RULE_OPTIONS, *CHANGE_OPTIONS)}
    if options.refarm:
        rules |= {name: getattr(options, name) for name in (*REFARM_OPTIONS, *ZONE_OPTIONS)}
    scenario = _prepared(network, Options(**rules, learnt=options.learnt))
    return scenario if scenario.options == options else replace(scenario, options=options)


def scenario_to_run(network: Network, options: Overrides, start: Plan | None = None) -> Scenario:
    """Also raises InputError for options that a run could not follow, so that none is queued."""
    scenario = scenario_for(network, options)
    check_run(scenario.with_rules_for(plan_today(network, start)) if start else scenario)
    return scenario


def scoring_rules(plan: Plan) -> dict[str, Any]:
    """What is set over the network's rules to score a plan: as a rule, nothing.

    Rules for channels cannot score a plan of PCIs, nor the reverse, so such a plan keeps its own.
    """
    usual, own = options_for(plan.network), options_for(plan.network, plan.rules)
    return plan.rules if usual.plans_pcis != own.plans_pcis else {}


def scenario_and_plan(
    network: Network, plan: Plan | None, overrides: Overrides = None
) -> tuple[Scenario, CellPlan]:
    """What every score of a stored plan rests on. With no `plan`, it is the current one."""
    if plan is not None and overrides is None:
        overrides = scoring_rules(plan)
    assignments = plan_today(network, plan or network.current_plan)
    if plan is None or plan.pk == network.current_plan_id:
        return scenario_for(network, overrides), assignments
    is_older = plan.pk < (network.current_plan_id or 0)
    return _scenario_for_values(plan, overrides, assignments, is_older=is_older), assignments


def _scenario_for_values(
    plan: Plan, overrides: Overrides, assignments: CellPlan, *, is_older: bool = False
) -> Scenario:
    """For `assignments`, which are those of `plan` or of an edit of it."""
    network, scenario = plan.network, scenario_for(plan.network, overrides)
    chose_counts = options_for(network, plan.rules).goal not in GOALS_THAT_KEEP_COUNTS
    scenario = with_carriers_of(scenario, assignments, chose_counts=chose_counts, is_older=is_older)
    earlier = plan if plan.adoptions.exists() else plan.start
    if earlier and earlier.pk != network.current_plan_id:
        scenario = with_exceptions_of(scenario, data_for(network), plan_today(network, earlier))
    return scenario


def audit_for(network: Network, plan: Plan | None = None, overrides: Overrides = None) -> Audit:
    """Scores `plan`, else the current plan, under the network's rules."""
    if plan is not None and overrides is None:
        overrides = scoring_rules(plan)
    return _audit(network, plan or network.current_plan, overrides or {})


def scenario_of(network: Network, assignments: CellPlan, overrides: Overrides = None) -> Scenario:
    """What the score of a plan that is not stored rests on."""
    return with_carriers_of(scenario_for(network, overrides), assignments, chose_counts=True)


def audit_of(network: Network, assignments: CellPlan, overrides: Overrides = None) -> Audit:
    return audit_plan(scenario_of(network, assignments, overrides), assignments)


def clashes_for(
    network: Network, plan: Plan | None, cell: str, overrides: Overrides = None
) -> list[Clash]:
    find_station(network, cell)
    return cell_clashes(*scenario_and_plan(network, plan, overrides), cell)


def suspicions_for(
    network: Network, plan: Plan | None, cell: str, overrides: Overrides = None
) -> list[Clash]:
    return cell_suspicions(*scenario_and_plan(network, plan, overrides), cell)


def ranking_for(
    network: Network, plan: Plan | None, cell: str, carrier: int
) -> list[ChannelChoice]:
    """What each channel would cost one carrier, best first."""
    find_station(network, cell)
    # A block that the plan has cleared is empty, and would otherwise rank first.
    rules = rules_to_go_on_from(plan, scoring_rules(plan)) if plan else None
    scenario, assignments = scenario_and_plan(network, plan, rules)
    check_carrier(cell, assignments.get(cell, UNASSIGNED).channels, carrier)
    after_edit = partial(_scenario_for_values, plan, rules) if plan else None
    return rank_channels(scenario, assignments, cell, carrier, after_edit)


def preview_edit(
    plan: Plan, cell: str, values: Mapping[str, Any]
) -> tuple[records.Assignment, EditEffect]:
    """What `change_assignment` would give the cell, and how the plan's figures would change."""
    find_station(plan.network, cell)
    rules = rules_to_go_on_from(plan, scoring_rules(plan))
    scenario, old = scenario_and_plan(plan.network, plan, rules)
    new = old | {cell: edited(plan.network, old.get(cell, UNASSIGNED), values)}
    after = _scenario_for_values(plan, rules, new), new
    return new[cell], effect_of_edit((scenario, old), after, cell)


def bsic_ranking_for(network: Network, plan: Plan | None, cell: str) -> list[BsicChoice]:
    find_station(network, cell)
    return rank_bsics(*scenario_and_plan(network, plan), cell)


def neighbours_for(
    network: Network, plan: Plan | None, cell: str, overrides: Overrides = None
) -> list[Neighbour]:
    find_station(network, cell)
    return cell_neighbours(*scenario_and_plan(network, plan, overrides), cell)


def plan_today(network: Network, plan: Plan | None) -> CellPlan:
    """The plan for those of its cells that the network still has, under today's names."""
    data = data_for(network)
    if plan and plan.pk == network.current_plan_id:
        return data.current_plan()
    return plan_for_cells(network, plan, data.cells)


@remembered(
    key=lambda network, options: (network.revision, options),
    cells=lambda scenario: len(scenario.names) + len(scenario.problem.pairs) // PAIRS_TO_A_CELL,
)
def _prepared(network: Network, options: Options) -> Scenario:
    return prepare(data_for(network), options)


@remembered(
    key=lambda network, plan, overrides: (
        network.revision,
        options_for(network, overrides),
        plan and plan.pk,
    ),
    cells=lambda audit: audit["figures"]["cells"] // 2,
)
def _audit(network: Network, plan: Plan | None, overrides: Overrides) -> Audit:
    return audit_plan(*scenario_and_plan(network, plan, overrides))
