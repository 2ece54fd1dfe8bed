"""An operator's synthetic exports, as untidy as a spreadsheet saves them."""

import csv
import io

from planner.domain.cell import OFF, PLANNED
from planner.examples.live import live_gsm_network, lte_network

TCHS = [f"TCH{number}" for number in range(1, 5)]


def saved(rows, title=""):
    """With semicolons, decimal commas and a Windows code page, and a title above the table."""
    text = io.StringIO()
    text.write(title and f"{title}\r\n\r\n")
    writer = csv.DictWriter(text, rows[0], delimiter=";")
    writer.writeheader()
    for row in rows:
        writer.writerow(
            {k: str(v).replace(".", ",") if isinstance(v, float) else v for k, v in row.items()}
        )
    return text.getvalue().encode("cp1252")


def _place(cell):
    return {
        "Cell Name": cell.name,
        "Site": cell.site,
        "Latitude": cell.lat,
        "Longitude": cell.lon,
        "Azimuth (°)": cell.azimuth,
        "Status": "Deactivated" if cell.status == OFF else "Active",
    }


def _gsm_row(cell):
    own = cell.assignment
    tchs = [*own.channels[1:], *["-"] * len(TCHS)]
    return (
        _place(cell)
        | {"BSC": cell.bsc, "LAC": cell.lac, "CI": cell.ci, "Traffic (Erl)": cell.erlangs}
        | {"BCCH": own.bcch, "NCC": own.ncc, "BCC": own.bcc}
        | dict(zip(TCHS, tchs, strict=False))
        | {"Hopping": "BB" if own.ma else "None", "HSN": own.hsn, "Remark": "Révisé"}
    )


def _lte_row(cell):
    own = cell.assignment
    return _place(cell) | {
        "DL EARFCN": cell.arfcn,
        "PCI": own.pci,
        "RootSequenceIndex": own.prach_root,
        "zeroCorrelationZoneConfig": cell.zero_correlation_zone,
    }


class Operator:
    """What is on air. One site is not built yet, and is in no export."""

    def __init__(self, data, row_of):
        self.rows = {c.name: row_of(c) for c in data.cells if c.status != PLANNED}
        self.new_site = [c for c in data.cells if c.status == PLANNED]
        self.relations = [r for r in data.relations if {r.cell, r.other} <= self.rows.keys()]

    def export(self):
        return saved(list(self.rows.values()), "Cell export (synthetic)")

    def neighbours(self):
        return saved(
            [
                {"Source Cell": r.cell, "Target Cell": r.other.lower(), "HO Attempts": r.handovers}
                for r in self.relations
                if r.neighbour
            ]
        )

    def measurements(self):
        return saved(
            [
                {"Victim": r.cell, "Interferer": r.other, "Co": r.co, "Adjacent": r.adjacent}
                for r in self.relations
                if r.co
            ]
        )

    def site_survey(self, **more):
        return saved([_place(cell) | {"Status": "Planned"} | more for cell in self.new_site])

    def load(self, table):
        """Puts on air a table that the product has written back."""
        lines = table.decode("cp1252").splitlines()[2:]
        self.rows = {row["Cell Name"]: row for row in csv.DictReader(lines, delimiter=";")}


def gsm_operator():
    return Operator(live_gsm_network(), _gsm_row)


def lte_operator():
    return Operator(lte_network(), _lte_row)
