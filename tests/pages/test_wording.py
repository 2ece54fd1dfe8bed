"""Figures and notes say what is certain, in which unit, and in a planner's words."""

import pytest
from django.template.loader import render_to_string

from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.formats.read.reading import Source, read_network
from planner.planning.options import resolve_options
from planner.services.networks import networks
from planner.services.studies import studies
from planner.views.findings import Findings
from planner.views.headline_figures import headlines
from tests.planning.scenarios import audit_of, figures, said


def lte_cells(*pcis):
    """Two sites of two cells."""
    return [
        Cell.of(f"C{n}", f"S{n // 2}", x=500.0 * (n // 2), y=0.0, pci=pci, arfcn=1300)
        for n, pci in enumerate(pcis)
    ]


@pytest.mark.parametrize(
    ("pcis", "badge"),
    [((1, 1, 2, 3), ""), ((1, 1, 1, 3), "partly est."), ((1, 2, 1, 3), "estimated")],
)
def test_collisions_on_one_site_are_not_called_estimated(pcis, badge):
    data = NetworkData(lte_cells(*pcis))
    audit = audit_of(data.cells, trust_estimate=True)
    options = resolve_options(data, {"trust_estimate": True})
    context = Findings(data, data.current_plan(), audit, options).context()
    for template, start, end in (
        ("tiles", 'data-figure="pci_collisions"', "</button>"),
        ("figure_table", 'data-figure="pci_collisions"', "</th>"),
        ("audit", 'data-kind="pci_collision"', "</th>"),
    ):
        shown = (
            render_to_string(f"workbench/{template}.html", context).split(start)[1].split(end)[0]
        )
        assert f">{badge}</span>" in shown if badge else "badge" not in shown


@pytest.mark.parametrize(
    ("loads", "unit"),
    [
        (["erlangs"], "Erl"),
        (["traffic_mean"], "calls"),
        (["erlangs", "traffic_mean"], "Erl and calls"),
    ],
)
def test_blocked_traffic_has_its_unit(loads, unit):
    cells = [Cell.of(load, channels=(1,), **{load: 9.0}) for load in loads]
    assert f"Blocked traffic ({unit})" in [row.label for row in headlines(figures(cells))]


def test_a_cell_without_a_position_is_counted():
    cells = [*lte_cells(1, 2, 3), Cell.of("Lost", pci=9, arfcn=1300)]
    assert said(audit_of(cells)["warnings"])["no_position"] == {"count": 1}


def test_columns_are_named_as_a_planner_names_them():
    text = b"cell,BCCH,Hopping,HSN,MAIO,MA List,Richtung\nA,5,SFH,7,0,20 22 24 26,120\n"
    notes = " ".join(read_network([Source("cells.csv", text)]).notes)
    assert "'Richtung' as azimuth" in notes
    assert "'MAIO' as MAIOs" in notes


def test_a_study_of_pcis_speaks_of_no_retunes(owner, client):
    network = networks.create_network(
        owner=owner, name="LTE", data=NetworkData(lte_cells(1, 1, 2, 3))
    )
    study = studies.start_study(
        network=network, user=owner, kind="retunes", parameters={"caps": [1]}
    )
    assert (study.name, study.runs.get().name) == (
        "Interference against PCI changes",
        "At most 1 PCI change",
    )
    client.force_login(owner)
    for address in ("", "new/?kind=retunes"):
        page = client.get(f"/networks/{network.pk}/studies/{address}").text
        assert "against PCI changes" in page
        assert "against retunes" not in page
