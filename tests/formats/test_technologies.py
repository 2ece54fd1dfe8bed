"""Rows of other technologies, and tables of PCIs. All files are synthetic, and model-labelled."""

import pytest

from tests.formats.files import alerts, column, lines, read, said


@pytest.mark.parametrize(
    "file",
    [
        lines("Cell,ARFCN", "A,14", "U,10612"),
        lines("Cell,Band,BCCH", "A,G900,14", "L,LTE B3,"),
        lines("Cell,BCCH,PCI", "A,14,", "L,,0"),
        lines("Cell,System,BCCH/PSC/PCI", "A,GSM,14", "U,WCDMA,101"),
        lines("SYSTEM;CELL;CH;LAT;LON", "GSM;A;14;48;17", "UMTS;U;10612;48;17"),
    ],
)
def test_rows_of_another_technology_are_left_out_and_counted(file):
    data = read(file)

    assert [(cell.name, cell.channels) for cell in data.cells] == [("A", (14,))]
    assert said(data, "other_technologies")[0].values["listed"].startswith("1 row of")


@pytest.mark.parametrize(
    ("titles", "values", "preset", "carrier"),
    [
        ("PCI,EARFCN", "100,1300", "lte", 1300),
        ("PCI,频点", "100,38400", "lte", 38400),
        ("physicalLayerCellIdGroup,physicalLayerSubCellId,earfcndl", "33,1,1300", "lte", 1300),
        ("nRPCI,arfcnDL", "100,636666", "nr", 636666),
    ],
)
def test_a_table_of_pcis_brings_its_preset(titles, values, preset, carrier):
    data = read(lines(f"Cell,{titles}", f"A,{values}"))
    (cell,) = data.cells

    assert (data.rules["preset"], cell.assignment.pci, cell.arfcn) == (preset, 100, carrier)


def test_an_rnc_marks_the_rows_of_umts():
    for file in (
        lines("Cell,BCCH,RNC", "A,14,", "PLANNED,,", "U,,RNC1"),
        lines("Cell,BSC,RNC Name,TRX", "A,B1,,2", "PLANNED,B1,-,2", "U,,RNC1,"),
    ):
        data = read(file)

        assert column(data, "name") == ["A", "PLANNED"]
        assert (
            said(data, "other_technologies")[0]
            .values["listed"]
            .startswith("1 row of UMTS (by 'RNC")
        )


def test_the_rnc_of_a_gsm_cells_site_marks_nothing():
    for file in (
        lines("Cell,BCCH,RNC", "A,14,R1", "B,,R1", "C,,R1"),
        lines("Cell,BSC,RNC,TRX", "A,B1,R1,2", "B,B1,,2", "C,B1,R1,2"),
        lines("Cell,BCCH,BSC/RNC", "A,14,B1", "B,,B1", "C,,B1"),
    ):
        assert column(read(file), "name") == ["A", "B", "C"]


@pytest.mark.parametrize("words", ["G9 U21 L18", "GSM LTE-Advanced WiMAX"])
def test_other_technologies_in_other_words_are_left_out(words):
    rows = (f"A{n},48,17,{word}" for n, word in enumerate(words.split()))
    assert column(read(lines("Cell,Lat,Lon,Layer", *rows)), "name") == ["A0"]


def test_an_unknown_technology_beside_gsm_is_pointed_out():
    file = lines("Cell,Lat,Lon,Technology", "A,48,17,GSM", "B,48,17,UMTS/LTE")
    assert "UMTS/LTE" in said(read(file), "mixed_rows")[0].values["names"]


def test_pcis_on_different_carriers_are_not_taken_to_collide_in_silence():
    by_band = lines("Cell,PCI,Band,Lat,Lon", "A,7,B3,48,17", "B,7,B20,48,17")
    assert "carriers_differ" in alerts(by_band)
    assert not alerts(by_band, where=["Band=B3"])
    by_number = lines("Cell,PSS,SSS,Carrier", "A,1,33,1300", "B,2,33,6300")
    assert [(c.get("pci"), c.arfcn) for c in read(by_number).cells] == [(100, 1300), (101, 6300)]
