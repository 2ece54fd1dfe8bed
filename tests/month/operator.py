"""A synthetic operator: what is on air, and the untidy files that it exports."""

import csv
import io
from dataclasses import replace

from planner.domain.cell import OFF, ON_AIR, PLANNED
from planner.examples.live import live_gsm_network, lte_network
from tests.formats.files import workbook
from tests.shared_data import referee

SITES = 24
STATES = {ON_AIR: "ACTIVE", OFF: "HALTED", PLANNED: "Planned"}


def rows_of(table):
    return list(csv.DictReader(io.StringIO(table.removeprefix("\ufeff"))))


def as_text(rows, separator=","):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue()


def with_comma(number):
    return "" if number is None else str(number).replace(".", ",")


class Operator:
    """One site of the example is held back, to be built during the month."""

    def __init__(self, data):
        sites = list(dict.fromkeys(cell.site for cell in data.cells))[:SITES]
        new_site = next(cell.site for cell in data.cells if cell.status == PLANNED)
        cells = [replace(cell) for cell in data.cells if cell.site in sites]
        self.numbers = {cell.name: number for number, cell in enumerate(cells, 1)}
        self.cells = {cell.name: cell for cell in cells if cell.site != new_site}
        self.to_build = [cell for cell in cells if cell.site == new_site]
        self.all_relations = data.relations
        list(self.cells.values())[-1].status = OFF

    @property
    def relations(self):
        return [own for own in self.all_relations if {own.cell, own.other} <= self.cells.keys()]

    @property
    def on_air(self):
        return [cell for cell in self.cells.values() if cell.status == ON_AIR]

    def design_site(self):
        """Returns the designer's own small files: the new cells, and their neighbours."""
        self.cells |= {cell.name: cell for cell in self.to_build}
        names = {cell.name for cell in self.to_build}
        header, *pairs = self.neighbours()
        rows = [self.HEADER, *map(self.row, self.to_build)]
        return {
            "site.xlsx": workbook({"Sheet1": rows}),
            "site-neighbours.csv": as_text([header, *(p for p in pairs if names & {*p})]).encode(),
        }

    def rename(self, old, new):
        self.cells = {new if name == old else name: cell for name, cell in self.cells.items()}
        self.cells[new].name, self.numbers[new] = new, self.numbers[old]
        self.all_relations = [
            own._replace(cell=new if own.cell == old else own.cell)._replace(
                other=new if own.other == old else own.other
            )
            for own in self.all_relations
        ]

    def load(self, changes):
        """Puts rows of a change list on air, as an engineer would."""
        for row in changes:
            self.change(self.cells[row["cell"]], row)
            self.cells[row["cell"]].status = ON_AIR

    def neighbours(self):
        rows = [(own.cell, own.other, own.handovers) for own in self.relations if own.neighbour]
        return [("Source Cell", "Target Cell", "HO Attempts"), *rows]

    def measurements(self):
        measured = [own for own in self.relations if own.co]
        rows = [(own.cell.lower(), own.other, own.co, own.adjacent) for own in measured]
        return as_text([("Serving cell", "Interferer", "co", "adjacent"), *rows], "\t").encode()


class GsmOperator(Operator):
    """Its table is a German spreadsheet's CSV, with title rows and a partner's cell."""

    reading = (("where", "Operator=Müller Mobil"),)
    HEADER = (
        *("Operator", "Cell Name", "Site", "BSC", "LAC", "CI", "Latitude", "Longitude", "Azimuth"),
        *("Status", "TRX", "Traffic (Erl)", "BSIC", "BCCH", "TCH1", "TCH2", "TCH3", "TCH4", "TCH5"),
    )

    def __init__(self):
        super().__init__(live_gsm_network())

    def export(self):
        partner = ["Partner", "X1", "X", "BSC9", 9, 9, "24,9", "121,2", 0, "ACTIVE", 1, "", 11, 99]
        rows = [["Cell report"], [], self.HEADER, *map(self.row, self.cells.values()), partner]
        rows = [[*row, *"-" * (len(self.HEADER) - len(row))] for row in rows]
        return {
            "cells.csv": as_text(rows, ";").encode("cp1252"),
            "neighbours.csv": as_text(self.neighbours()).encode("utf-16"),
            "measurements.txt": self.measurements(),
        }

    def row(self, cell):
        number, plan = self.numbers[cell.name], cell.assignment
        identity = ["Müller Mobil", cell.name, cell.site, f"BSC{1 + (number > 36)}", 100, number]
        place = [with_comma(cell.lat), with_comma(cell.lon), with_comma(cell.azimuth)]
        bsic = "" if plan.bcc is None else f"{plan.ncc}{plan.bcc}"
        load = [cell.trx, with_comma(cell.erlangs)]
        return [*identity, *place, STATES[cell.status], *load, bsic, *plan.channels]

    def change(self, cell, row):
        channels = dict(enumerate(cell.channels))
        assert str(channels.get(int(row["trx"]), "")) == row["old"]
        channels[int(row["trx"])] = int(row["new"])
        cell.set("channels", [channels[trx] for trx in sorted(channels)])
        if row.get("new_bcc"):
            cell.set("ncc", int(row["new_ncc"]))
            cell.set("bcc", int(row["new_bcc"]))

    def refereed(self, folder):
        """The violations and the measured interference on air, as the referees find them."""
        scenario, plan = folder / "network.scen", folder / "on-air.csv"
        names = {cell.name for cell in self.on_air}
        cells = (f"{own.name} {{ {own.site}; 1; {own.trx}; }}" for own in self.on_air)
        relations = (
            f"{own.cell} {own.other} {{ {'H 1;' * own.neighbour} "
            f"DA {own.co or 0} {own.adjacent or 0}; }}"
            for own in self.relations
            if {own.cell, own.other} <= names
        )
        scenario.write_text(
            "GENERAL_INFORMATION { SPECTRUM (1, 60); CO_SITE_SEPARATION 2; "
            "DEFAULT_CO_CELL_SEPARATION 3; HANDOVER_SEPARATION 1 1 1 1; } "
            f"CELLS {{ {' '.join(cells)} }} CELL_RELATIONS {{ {' '.join(relations)} }}"
        )
        rows = [
            (own.name, " ".join(map(str, own.channels)), own.get("ncc"), own.get("bcc"))
            for own in self.on_air
        ]
        plan.write_text(as_text([("cell", "channels", "ncc", "bcc"), *rows]))
        channels, bsics = referee("cost259", scenario, plan), referee("bsic", scenario, plan)
        return {
            "cost": channels["cost"],
            "violations": channels["violations"] + bsics["violations"],
        }


class LteOperator(Operator):
    """Its workbook has carriers in MHz, a sheet of neighbours, and last year's sheet."""

    reading = ()
    HEADER = (
        *("Cell Name", "Site Name", "eNodeB ID", "Local Cell ID", "Lat", "Long", "Azimuth"),
        *("Cell State", "DL Frequency (MHz)", "PCI", "RSI", "Ncs"),
    )

    def __init__(self):
        super().__init__(lte_network())
        self.last_year = [["Cell Name", "PCI"], *([name, 7] for name in self.cells)]
        listed = (own[:2] for own in self.relations if own.neighbour)
        first, second = next((a, b) for a, b in listed if self.cells[a].site != self.cells[b].site)
        self.cells[first].set("pci", self.cells[second].get("pci"))

    def export(self):
        sheets = {
            "Old": self.last_year,
            "4G cells": [
                ["Engineering parameters"],
                self.HEADER,
                *map(self.row, self.cells.values()),
            ],
            "Neighbours": self.neighbours(),
        }
        return {"cells.xlsx": workbook(sheets), "measurements.txt": self.measurements()}

    def row(self, cell):
        identity = [cell.name, cell.site, 5000 + int(cell.site[1:]), self.numbers[cell.name]]
        mhz, shift = {1300: (1815, 59), 6300: (806, 119)}[cell.arfcn]
        codes = [cell.get("pci"), cell.get("prach_root"), shift]
        return [*identity, cell.lat, cell.lon, cell.azimuth, STATES[cell.status], mhz, *codes]

    def change(self, cell, row):
        assert row["old"] == ("" if cell.get("pci") is None else str(cell.get("pci")))
        assert [row["enodeb"], row["local_cell"]] == list(map(str, self.row(cell)[2:4]))
        cell.set("pci", int(row["new"]))
        if row.get("new_prach_root"):
            cell.set("prach_root", int(row["new_prach_root"]))

    def refereed(self, folder):
        """The collisions and confusions on air, as the referee finds them."""
        instance, plan = folder / "network.txt", folder / "on-air.csv"
        place = {cell.name: index for index, cell in enumerate(self.on_air)}
        pairs = [
            f"{place[own.cell]} {place[own.other]}"
            for own in self.relations
            if own.neighbour and {own.cell, own.other} <= place.keys()
        ]
        pcis = [cell.get("pci") for cell in self.on_air]
        instance.write_text(
            "min_allowed_pci 0\nmax_allowed_pci 503\nmodule_k 3\nnum_top_neighbors 0\n"
            f"num_regular_neighbors {len(pairs)} {' '.join(pairs)}\n"
            f"original_pcis {' '.join(map(str, pcis))}\n"
        )
        plan.write_text(as_text([("cell", "pci"), *enumerate(pcis)]))
        return {"violations": referee("pci", instance, plan)["violations"]}
