"""A network under a set of options, ready for the solver."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np

from planner.domain.assignment import CellPlan, assignments_of
from planner.domain.cell import OFF, Cell
from planner.domain.network import NetworkData
from planner.domain.repeaters import followed
from planner.domain.technology import Technology
from planner.errors import InputError
from planner.messages import Message
from planner.planning.build import problems
from planner.planning.build.carriers import carrier_rules
from planner.planning.build.channels import channel_rules
from planner.planning.build.columns import column, has_status
from planner.planning.build.hopping import hopping_rules
from planner.planning.build.limits import within_pair_limit
from planner.planning.build.neighbours import Neighbours
from planner.planning.build.plan_faults import cells_left_out
from planner.planning.build.plans import to_arrays, to_assignments
from planner.planning.build.pools import ncc_pool, pci_pool
from planner.planning.build.refarming import refarming_of, with_block
from planner.planning.build.relations import Sources
from planner.planning.build.roles import Roles, roles_of
from planner.planning.build.roots import root_rules
from planner.planning.build.sites import shared_sites
from planner.planning.build.zone_limits import nccs_of_zones, note_empty_zones, pcis_of_zones
from planner.planning.notes import Notes, by_level
from planner.planning.options import OPTIONS, Options
from planner.planning.reports import Refarming
from planner.planning.topics import topics_of
from solver.arrays import Ints
from solver.plan import Plan
from solver.problem import Problem
from solver.radio.spectrum import Numbering


@dataclass(frozen=True, eq=False)
class Scenario:
    """The solver's `Problem`, with the names and channel numbers that go with it."""

    names: list[str]
    cells: list[Cell]  # As the solver sees them: see `Roles`.
    sites: dict[str, list[int]]  # Those with several cells.
    options: Options
    problem: Problem
    numbering: Numbering
    notes: list[Message]  # The alerts first.
    interference_estimated: bool
    neighbours: Neighbours
    sources: Sources | None
    roles: Roles
    open_channels: Ints  # The problem's spectrum, less what only today's users may have.
    repeaters: list[Cell]  # With their chains of donors, as they are stored.
    refarming: Refarming | None = None  # Its block is barred in `problem`, though not in `options`.

    @property
    def neighbours_estimated(self) -> bool:
        return len(self.neighbours.estimated) > 0

    @property
    def spectrum(self) -> list[int]:
        """The channel numbers, in order of frequency; or the PCIs."""
        return list(self.numbering.to_numbers(self.open_channels).tolist())

    @property
    def carriers_today(self) -> int:
        """Those on air in the current plan, of which a cap on retunes may be a share."""
        return int(self.problem.current.carriers[~self.roles.external].sum())

    @property
    def topics(self) -> list[str]:
        """Those that the problem has rules for."""
        problem = self.problem
        rules = {"bsic": problem.ncc_pool, "hopping": problem.hopping, "prach": problem.root_rules}
        return [self.technology.topic, *(topic for topic in rules if rules[topic] is not None)]

    @property
    def technology(self) -> Technology:
        return self.options.technology

    @cached_property
    def _index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.names)}

    def index_of(self, name: str) -> int:
        if name not in self._index:
            raise InputError(f"The network has no cell named '{name}'.")
        return self._index[name]

    def unknown_cells(self, names: Iterable[str]) -> list[str]:
        names = list(names)
        if not names or names == self.names:  # Spares a large network its index.
            return []
        return [name for name in names if name not in self._index]

    def current_plan(self) -> CellPlan:
        return {cell.name: cell.assignment for cell in self.cells if cell.assignment}

    def to_solver(self, plan: CellPlan) -> Plan:
        """Cells that the plan lacks get no carriers; cells that the network lacks are left out.

        An external cell has what it has today, whatever the plan says.
        """
        assignments = assignments_of(self.names, plan)
        for index in np.flatnonzero(self.roles.external).tolist():
            assignments[index] = self.cells[index].assignment
        return to_arrays(self.cells, assignments, self.numbering, self.technology)

    def from_solver(self, plan: Plan) -> CellPlan:
        planned = to_assignments(self.cells, plan, self.numbering, self.technology)
        today = {cell.name: cell.assignment for cell in self.repeaters}
        return followed(self.repeaters, today, dict(zip(self.names, planned, strict=True)))

    def with_rules_for(self, plan: CellPlan) -> "Scenario":
        """With the rules on BSICs, hopping and roots, if the network or this plan has them."""
        problem, topics = self.problem, topics_of(plan.values(), self.options, self.cells)
        if problem.pci and problem.pci.roots is None and "prach" in topics:
            notes = Notes(self.notes)
            pci = problem.pci._replace(roots=root_rules(self.roles, self.options, notes))
            return replace(self, problem=replace(problem, pci=pci), notes=by_level(notes))
        if problem.ncc_pool is None and "bsic" in topics:
            nccs = {own.ncc for own in plan.values() if own.ncc is not None}
            problem = replace(problem, ncc_pool=tuple(sorted(nccs)))
        if problem.hopping is None and "hopping" in topics:
            assignments = assignments_of(self.names, plan)
            rules = hopping_rules(
                self.cells, assignments, self.sites, self.options, self.numbering, self.roles.live
            )
            problem = replace(problem, hopping=rules)
        return self if problem is self.problem else replace(self, problem=problem)


@within_pair_limit()
def prepare(data: NetworkData, options: Options) -> Scenario:
    """Raises InputError where the network cannot be planned under these options."""
    stored = data.cells
    data, roles, notes = _as_planned(data, options)
    build = problems.BUILDERS[options.technology.topic]
    refarming = refarming_of(data, roles, options, notes) if options.refarm else None
    rules = with_block(options, refarming) if refarming else options
    problem, numbering, ties, open_channels = build(data, roles, rules, notes)
    linked = np.union1d(roles.repeaters, roles.transmitter[roles.repeaters])
    scenario = Scenario(
        names=list(column(data.cells, "name", object)),
        cells=data.cells,
        sites=shared_sites(data.cells),
        options=options,
        problem=replace(problem, retune_price=options.retune_price),
        numbering=numbering,
        notes=by_level(notes),
        interference_estimated=ties.interference_estimated,
        neighbours=ties.neighbours,
        sources=ties.sources,
        roles=roles,
        open_channels=open_channels,
        repeaters=[stored[index] for index in linked.tolist()],
        refarming=refarming,
    )
    return scenario.with_rules_for(data.current_plan())


def assumptions(data: NetworkData, options: Options) -> list[Message]:
    """The notes and refusals of `prepare` that need no pairs of cells, and so little time."""
    data, roles, notes = _as_planned(data, options)
    if options.plans_pcis:
        pci_pool(options)
        pcis_of_zones(roles, options)
        problems.carrier_frequencies(data.cells, options, notes)
        if "prach" in topics_of(data.current_plan().values(), options, data.cells):
            root_rules(roles, options, notes)
    else:
        channel_rules(data, roles, options, notes)
        carrier_rules(data.cells, options, notes)
        ncc_pool(data, options, notes)
        nccs_of_zones(roles, options)
    return by_level(notes)


def _as_planned(data: NetworkData, options: Options) -> tuple[NetworkData, Roles, Notes]:
    notes = Notes()
    for name, value, evidence in options.learnt:
        if name == "tch_channels":
            evidence += " Channels that are new to the network are open to TCHs too."
        notes.note(
            "learnt_rule",
            "Learnt from the live plan. {label}: {value}. {evidence}",
            option=name,
            label=OPTIONS[name].label,
            value=value,
            evidence=evidence,
        )
    _note_rules_of_other_technologies(options, notes)
    roles = roles_of(data.cells, options, notes)
    _note_statuses(roles, options.technology, notes)
    note_empty_zones(roles, options, notes)
    return replace(data, cells=roles.cells), roles, notes


def _note_rules_of_other_technologies(options: Options, notes: Notes) -> None:
    foreign = ("gsm", "bsic", "hopping") if options.plans_pcis else ("pci", "prach")
    for name, option in OPTIONS.items():
        is_given = getattr(Options, name) is None and getattr(options, name)
        if is_given and option.topic in foreign:
            notes.note(
                "rule_of_other_technology",
                "“{label}” has no effect on this kind of network.",
                option=name,
                label=option.label,
            )


def _note_statuses(roles: Roles, technology: Technology, notes: Notes) -> None:
    in_use = ~has_status(roles.cells, OFF)
    if not in_use.any():
        raise InputError("Every cell is off." if roles.cells else "The network has no cells.")
    if off := int((~in_use).sum()) - len(roles.repeaters):
        notes.note(
            "cells_off",
            "{count:count cell} {are} off, and left out of plans and scores.",
            count=off,
            are="is" if off == 1 else "are",
        )
    not_live = compress(roles.cells, (in_use & ~roles.live).tolist())
    bare = [cell for cell in not_live if not technology.values_of(cell.assignment)]
    if len(bare) < in_use.sum():
        unsure = [cell.name for cell in bare if not cell.status and cell.trx != 0]
        notes += cells_left_out(unsure, technology, {})
    if idle := [cell.name for cell in bare if cell.locked and not cell.locked_to]:
        notes.note(
            "locked_without_plan",
            "{count:count locked cell} without a current plan ({cells:some}) can only keep "
            "{technology.plan_of_a_cell} from the plan that a run starts from.",
            count=len(idle),
            cells=idle,
            technology=technology,
        )
