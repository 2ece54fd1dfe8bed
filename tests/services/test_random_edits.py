"""After any sequence of changes to a network, nothing has changed but what was named.

A plain model in memory takes each step beside the services, and both must then agree.
"""

import random
from collections import Counter
from dataclasses import replace

import pytest

from planner.domain.assignment import UNASSIGNED, Assignment
from planner.domain.cell import Cell
from planner.formats.read.reading import Source, read_network
from planner.services.networks import locks, networks, scenarios, stations
from planner.services.plans import adoption, edits, plans
from tests.cast import six_cells

NAMES = ["A1", "A2", "A3", "B1", "B2", "B3", "C1", "C2", "=0101"]
STEPS = 40


class Twin:
    """A stored network, and what it should hold. Cells go by their ids."""

    def __init__(self, network, seed):
        self.network, self.random = network, random.Random(seed)
        data = networks.load_data(network)
        self.cells = {cell.id: cell for cell in data.cells}
        ids = {cell.name: cell.id for cell in data.cells}
        self.relations = [(ids[own.cell], ids[own.other], *own[2:]) for own in data.relations]
        self.spectrum = set(scenarios.scenario_for(network).spectrum)
        self.plans = {}
        self.counts_when_current = {}
        self.deleted_names = set()
        self.note_current_plan()

    def note_current_plan(self):
        self.network.refresh_from_db()
        pk = self.network.current_plan_id
        self.plans.setdefault(pk, {key: cell.assignment for key, cell in self.cells.items()})
        self.counts_when_current[pk] = {key: cell.trx for key, cell in self.cells.items()}

    def check(self):
        data = networks.load_data(self.network)
        assert {cell.id: cell for cell in data.cells} == self.cells
        ids = {cell.name: cell.id for cell in data.cells}
        relations = [(ids[own.cell], ids[own.other], *own[2:]) for own in data.relations]
        assert Counter(relations) == Counter(self.relations)
        assert set(scenarios.scenario_for(self.network).spectrum) == self.spectrum
        for plan in self.network.plans.all():
            kept = self.plans[plan.pk].items()
            expected = {self.cells[key].name: own for key, own in kept if own and key in self.cells}
            assert scenarios.plan_today(self.network, plan) == expected

    def any_cell(self):
        return self.random.choice(list(self.cells.values()))

    def any_plan(self):
        return self.network.plans.get(pk=self.random.choice(list(self.plans)))

    def free_name(self):
        taken = {cell.name for cell in self.cells.values()}
        return self.random.choice([name for name in [*NAMES, "spare"] if name not in taken])

    def any_channels(self):
        return tuple(self.random.sample(range(1, 41), self.random.randint(1, 3)))

    def give(self, cell, channels):
        if channels != cell.channels:
            cell.set("channels", channels)
            cell.locked_to = cell.assignment if cell.locked else None

    def save(self, cell, **values):
        station = cell.id and self.network.stations.get(pk=cell.id)
        return stations.save_station(
            network=self.network, station=station, values=values, user=None
        )

    def edit_traffic(self):
        cell = self.any_cell()
        cell.erlangs = self.random.randint(1, 20)
        self.save(cell, erlangs=cell.erlangs)

    def edit_channels(self):
        cell, channels = self.any_cell(), self.any_channels()
        self.give(cell, channels)
        self.save(cell, channels=channels)

    def rename(self):
        cell = self.any_cell()
        cell.name = self.free_name()
        self.save(cell, name=cell.name)

    def add(self):
        if len(self.cells) < len(NAMES) and (name := self.free_name()) not in self.deleted_names:
            cell = Cell.of(name, channels=self.any_channels())
            cell.id = self.save(cell, name=name, channels=cell.channels).pk
            self.cells[cell.id] = cell

    def delete(self):
        if len(self.cells) > 4:
            cell = self.cells.pop(self.any_cell().id)
            rows = self.network.plans.filter(assignments__station=cell.id)
            self.deleted_names |= set(rows.values_list("assignments__cell", flat=True))
            self.relations = [own for own in self.relations if cell.id not in own[:2]]
            stations.delete_station(station=self.network.stations.get(pk=cell.id), user=None)

    def lock(self):
        cell, plan = self.any_cell(), self.any_plan()
        cell.locked = not cell.locked
        cell.locked_to = (cell.locked and self.plans[plan.pk].get(cell.id)) or None
        locks.set_locked(network=self.network, cells=[cell.name], locked=cell.locked, plan=plan)

    def import_file(self):
        cell, channels = self.any_cell(), self.any_channels()
        text = f"cell,channels\n{cell.name},{' '.join(map(str, channels))}\n"
        base = networks.load_data(self.network)
        data = read_network([Source("plan.csv", text.encode())], base=base)
        networks.replace_data(network=self.network, data=data, user=None)
        if channels != cell.channels:
            cell.set("channels", channels)
            cell.locked_to = None
            self.spectrum |= set(channels)

    def change_by_hand(self):
        cell, parent = self.any_cell(), self.any_plan()
        old, bcc = self.plans[parent.pk].get(cell.id, UNASSIGNED), self.random.randrange(8)
        if not cell.locked and old.channels and old.bcc != bcc:
            plan = edits.change_assignment(
                plan=parent, cell=cell.name, values={"bcc": bcc}, user=None
            )
            self.plans[plan.pk] = self.plans[parent.pk] | {cell.id: replace(old, bcc=bcc)}

    def save_a_run_s_plan(self):
        found = {key: Assignment(self.any_channels()) for key in self.cells}
        named = {self.cells[key].name: own for key, own in found.items()}
        self.plans[plans.save_plan(network=self.network, assignments=named, name="Run").pk] = found

    def adopt(self):
        plan = self.any_plan()
        if plan.pk == self.network.current_plan_id:
            return
        moved, counts = [], self.counts_when_current.get(plan.pk)
        for key, cell in self.cells.items():
            new = self.plans[plan.pk].get(key, UNASSIGNED)
            if cell.locked and (held := cell.locked_to or cell.assignment) and held != new:
                moved.append(cell.name)
                cell.locked_to = (cell.locked_to and new) or None
            if counts:
                cell.trx = counts.get(key)
            elif cell.trx and new and new.carriers != cell.assignment.carriers:
                cell.trx = new.carriers
            cell.assignment = new
        assert adoption.adopt_plan(plan=plan, user=None)["moved_locked_cells"] == moved


ACTIONS = [
    *(Twin.edit_traffic, Twin.edit_channels, Twin.rename, Twin.rename, Twin.add, Twin.delete),
    *(Twin.lock, Twin.import_file, Twin.change_by_hand, Twin.save_a_run_s_plan),
    *(Twin.adopt, Twin.adopt, Twin.adopt),
]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_nothing_changes_but_what_was_named(make_network, seed):
    data = six_cells()
    for cell, trx in zip(data.cells, (2, 2, 4), strict=False):
        cell.trx = trx
    twin = Twin(make_network(data, neighbours="listed", interference="listed"), seed)

    for _ in range(STEPS):
        action = twin.random.choice(ACTIONS)
        print(action.__name__)
        action(twin)
        twin.note_current_plan()
        twin.check()
