"""Azimuths, omnis, and sites with several sectors. All files are synthetic, and model-labelled."""

import pytest

from tests.formats.files import alerts, column, examined, lines, read, refusal, said


@pytest.mark.parametrize(
    "header",
    [
        "Solu;Tukiasema;Pohjoinen;Itä;Antennin suunta;BCCH",
        "Cell;Mastkod;GPS N;GPS E;Brg;BCCH",
        "Sellule;Wer;北緯;東経;Kuvio;BCCH",
    ],
)
def test_names_sites_positions_and_azimuths_under_unknown_titles(header):
    a, b = "60.1712;24.9411", "60.1822;24.9633"
    data = read(lines(header, f"A1;A;{a};0;14", f"A2;A;{a};120;18", f"B1;B;{b};240;22"))

    assert [(c.name, c.site, c.lat, c.lon, c.azimuth) for c in data.cells] == [
        ("A1", "A", 60.1712, 24.9411, 0),
        ("A2", "A", 60.1712, 24.9411, 120),
        ("B1", "B", 60.1822, 24.9633, 240),
    ]


@pytest.mark.parametrize(
    ("titles", "values"),
    [
        ("Azimuths", "0/120/240"),
        ("Azimuth", "[0, 120, 240]"),
        ("Az S1;Az S2;Az S3", "0;120;240"),
        ("Sector 1;Sector 2;Sector 3", "0;120;240"),
    ],
)
def test_a_site_with_several_azimuths_has_a_cell_for_each(titles, values):
    data = read(lines(f"Site;Lat;Lon;{titles}", f"A;48.1;17.1;{values}"))
    assert column(data, "azimuth") == [0, 120, 240]


@pytest.mark.parametrize(
    ("title", "omni", "sector"),
    [
        ("Antenna", "K7363 Omni 11dBi", "K7396"),
        ("Antenna pattern", "Non-directional", "Directional"),
        ("Ant Type", "O", "S"),
        ("Directivity", "ND", "D"),
        ("Sectorised", "No", "Yes"),
        ("天线类型", "全向", "定向"),
    ],
)
def test_an_omni_does_not_face_north(title, omni, sector):
    file = lines(f"cell,lat,lon,azimuth,{title}", f"A,48,17,0,{omni}", f"B,49,17,0,{sector}")
    assert column(read(file), "azimuth") == [None, 0]


@pytest.mark.parametrize(("lone", "is_said"), [("0,", True), ("360,65", True), ("0,65", False)])
def test_a_lone_cell_that_is_written_otherwise_may_be_an_omni(lone, is_said):
    rows = (f"K,K,48.1,17,{lone}", "D1,D,48,17,0,65", "D2,D,48,17,180,65")
    data = read(lines("cell,site,lat,lon,azimuth,beamwidth", *rows))
    assert (bool(said(data, "lone_cells_face_north", names=["K"]))) == is_said


@pytest.mark.parametrize(
    ("title", "texts", "azimuths"),
    [
        ("Azimuth", ["NE", "SSW", "N", "120"], [45, 202.5, 0, 120]),
        ("Direction", ["North", "south-east", "West", "omni"], [0, 135, 270, None]),
        ("Azimuth", ["N", "E", "W"], [0, 90, 270]),
    ],
)
def test_an_azimuth_may_be_a_point_of_the_compass(title, texts, azimuths):
    rows = (f"C{number},50.1,8.6,{text}" for number, text in enumerate(texts))

    assert column(read(lines(f"Cell,Lat,Lon,{title}", *rows)), "azimuth") == azimuths


@pytest.mark.parametrize("texts", [("N", "120"), ("NE", "O"), ("SW", "NO")])
def test_letters_that_may_be_no_english_points_are_refused(texts):
    rows = (f"C{number},50.1,8.6,{text}" for number, text in enumerate(texts))

    assert "Azimuth" in refusal(lines("Cell,Lat,Lon,Azimuth", *rows))


@pytest.mark.parametrize(
    ("title", "omni", "sector"),
    [
        ("Sector", "0,O", "A"),
        ("Site Configuration", "0,O2", "S22"),
        ("Antenna Name", "0,HG-900-360-11", "DX-900-65-17"),
        ("Height", "0-360,30", "30"),
    ],
)
def test_an_omni_is_told_by_its_code(title, omni, sector):
    rows = (f"A0,48.1,17,{omni}", f"B1,48.2,17,0,{sector}", f"B2,48.2,17,120,{sector}")
    data = read(lines(f"Cell,Lat,Lon,Azimuth,{title}", *rows))
    assert column(data, "azimuth") == [None, 0, 120]


def test_a_model_with_360_that_points_somewhere_is_no_omni():
    file = lines("Cell,Lat,Lon,Azimuth,Antenna", "A,48,17,0,P-360", "B,48,17,120,P-360")
    assert column(read(file), "azimuth") == [0, 120]


def test_azimuths_in_radians_are_an_alert():
    rows = (f"A{n},48,17,{2.094 * n}" for n in range(3))
    assert "azimuths_in_radians" in alerts(lines("Cell,Lat,Lon,Azimuth", *rows))


def test_lone_cells_with_numbers_all_round_the_circle_are_pointed_out():
    rows = (f"A{n},48.{n},17,{value}" for n, value in enumerate((163, 47, 352, 241)))
    assert said(read(lines("Cell,Lat,Lon,Suuntima", *rows)), "may_hold", field="azimuth")


@pytest.mark.parametrize(
    "file",
    [
        lines("Site,Lat,Lon,Azimuth A,Azimuth B,TRX", "RIV,48,17,30,150,2/4"),
        lines("Site,Lat,Lon,Azimuth,TRX", "RIV,48,17,30/150,2/4"),
        lines("Name,Lat,Lon,Azimuth,TRX", "RIV,48,17,30/150,2/4"),
        lines("Name,Lat,Lon,Azimuth,TRX", "RIV,48,17,30,2", "RIV,48,17,150,4"),
    ],
)
def test_each_sector_of_a_mast_is_a_cell(file):
    cells = [(cell.name, cell.azimuth, cell.trx) for cell in read(file).cells]
    assert cells == [("RIV-30", 30, 2), ("RIV-150", 150, 4)]


def test_rows_of_one_name_and_one_bcch_are_antennas():
    data = read(lines("Name,Lat,Lon,Azimuth,BCCH", "RIV,48,17,30,14", "RIV,48,17,150,14"))
    assert column(data, "more_azimuths") == [(150,)]


def test_a_site_s_row_with_azimuths_and_channels_is_a_question():
    file = lines("Site,Lat,Lon,Azimuth,ARFCN", "RIV,48,17,30/150,14/18")

    (question,) = examined(file).log.questions
    sectors, one = (read(file, **answer.options) for answer in question.answers)

    assert [(cell.azimuth, cell.channels) for cell in sectors.cells] == [(30, ()), (150, ())]
    assert [(cell.more_azimuths, cell.channels) for cell in one.cells] == [((150,), (14, 18))]
    assert read(file, column=["cell=Site"]).cells == one.cells
    assert read(file, column=["channels="]).cells == sectors.cells
