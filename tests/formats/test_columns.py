"""Headers and values."""

import pytest

from planner.formats.read.values.angles import parse_angle
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.vocabulary import TITLES
from tests.formats.files import (
    THREE_CELLS,
    column,
    examined,
    lines,
    read,
    refusal,
    said,
    sorted_export,
)

GRID = "cell;Easting;Northing\nA;477278;5551002\n"
OPENCELLID = "GSM,262,01,100,7,0,8.6,50.1,1000,3,1,1,1,0\nLTE,262,2,100,7,0,8.7,50.2,9,3,1,1,1,0\n"


@pytest.mark.parametrize(
    "header",
    [
        "CELL_NAME;Site Name;Latitude (WGS84);LONGITUDE [deg];Antenna Azimuth (°);BCCH ARFCN",
        "Zellname;Standort;Geogr. Breite;Länge;Hauptstrahlrichtung;BCCH-Kanal",
        "Nom de la cellule;Nom du site;Latitude;Longitude;Azimut;Fréquence BCCH",
        "Celda;Emplazamiento;Latitud;Longitud;Acimut;Canal BCCH",
        "Nazwa komórki;Id stacji;Szerokość geograficzna;Długość geograficzna;Azymut;Kanał BCCH",
        "小区名称;基站名称;纬度（度）;经度（度）;方向角;主频",
        "小區名稱;基地台名稱;緯度;經度;方位角;頻點",
        "Transmitter;Site;SITE_LAT;SITE_LON;Azimuth (°);BCCH",
        "*GSM Cell Name;BCF name;lat_dd;lon_dd;ANT_DIRECTION;ARFCN",
    ],
)
def test_usual_headers_are_known(header):
    (cell,) = read(f"{header}\n0101A;0101;50,1;8,6;120;12\n").cells

    assert (cell.name, cell.site, cell.lat, cell.lon) == ("0101A", "0101", 50.1, 8.6)
    assert (cell.azimuth, cell.channels) == (120, (12,))


def test_every_title_of_the_vocabulary_is_written_as_it_is_compared():
    for titles in TITLES.values():
        for title in " ".join(titles).replace("?", "").replace("#", "1").split():
            assert title_key(title) == title


def test_a_doubtful_title_is_judged_by_its_values():
    as_band = read("cell,Frequency,Type\nA,900,Macro\nB,1800,Indoor\n")
    as_channel = read("cell,Frequency,Type\nA,12,Tower\nB,14,Roof\n")

    assert [(c.band, c.indoor) for c in as_band.cells] == [("E-GSM900", False), ("DCS1800", True)]
    assert column(as_channel, "channels") == [(12,), (14,)]
    assert said(as_channel, "columns_read", unread=["Type"])


def test_a_column_can_be_named_ruled_out_and_corrected():
    file = "Cell,Key,Azimuth,Old,BCCH\nA,K1,x,7 9,1\n"

    (cell,) = read(file, column=["cell=KEY", "azimuth=", "channels=old"]).cells
    (corrected,) = read(file, corrections={"file1": {"Azimuth": "site"}}).cells

    assert (cell.name, cell.azimuth, cell.channels) == ("K1", None, (7, 9))
    assert (corrected.site, corrected.azimuth) == ("x", None)
    assert "'Nowhere', which no file has" in refusal(file, column=["lat=Nowhere"])


@pytest.mark.parametrize(
    ("file", "named", "attribute", "values"),
    [
        ("cell,lat,lon\nA,121.2,24.9\n", "swap", "lat", {24.9}),
        ("cell,lat,lon\nA,8E30,50N30\n", "swap", "lat", {50.5}),
        ("cell,lat,lon,lat\nA,1,2,3\n", "--column", "lat", {1, 3}),
        (GRID, "--crs", "x", {477278}),
        ('cell,x,y\nA,"1,234",5\n', "--decimal", "x", {1.234, 1234}),
        ("cell,lat,lon\nA,40°30'N,3°30'O\n", "--letter-o", "lon", {3.5, -3.5}),
    ],
)
def test_what_is_ambiguous_is_asked_and_each_answer_settles_it(file, named, attribute, values):
    (question,) = examined(file).log.questions

    answered = {column(read(file, **answer.options), attribute)[0] for answer in question.answers}

    assert named in refusal(file)
    assert answered == values


def test_columns_without_a_header_go_by_number():
    file = "A,50.1,8.6\nB,50.2,8.7\nC,50.3,8.8\n"
    named = ["cell=Column 1", "lat=Column 2", "lon=Column 3"]

    assert "--column cell=" in refusal(file)
    assert read(file, column=named).cells == read(THREE_CELLS).cells


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        *(
            (text, 50.11)
            for text in ("50N06'36\"", "N50-06-36.0", "50:06:36", "500636N", "50N0636")
        ),
        *(
            (text, 50.11)
            for text in (
                "50°6.6'",
                "北纬50度06分36秒",
                "50d06m36s",
                "50.06.36",
                "50,11°",
                "50ş06 36",
            )
        ),
        *((text, -0.5) for text in ("-0°30'", "0 30 00 S", "W 0.5", "−0.5", "0°30′ Ouest", "0.5-")),
    ],
)
def test_angles_in_every_spelling(text, degrees):
    assert parse_angle(text).degrees == pytest.approx(degrees)


@pytest.mark.parametrize("decimal", ["point", "comma"])
@pytest.mark.parametrize("east", ["477278", "-12.25", "477.278", "0.500", "007", "1234.567"])
def test_a_column_of_plain_numbers_reads_as_it_does_among_others(east, decimal):
    def first_east(other):
        file = f"cell;x;y\nA;{east};5551002\nB;{other};5551003\n"
        return column(read(file, decimal=decimal), "x")[0]

    assert first_east("900") == first_east("+900")


@pytest.mark.parametrize("text", ["50°61'", "50.5°10'", "N50 S", "inf", "1e999", "E -8.7", "5_0x"])
def test_what_is_no_angle_is_refused(text):
    with pytest.raises(ValueError, match=r"minutes|not"):
        parse_angle(text)


@pytest.mark.parametrize(
    "file",
    [
        "cell;coordinates\nA;50.5, -8.25\n",
        "cell;geometry\nA;POINT (-8.25 50.5)\n",
        "Celda;Latitud;Longitud\nA;50°30'N;8°15'O\n",
        "cell;x;y\nA;8°15'W;50°30'N\n",
        "cell;LAT_DEG;LAT_MIN;LAT_SEC;LAT_NS;LON_DEG;LON_MIN;LON_SEC;LON_EW\nA;50;30;0;N;8;15;0;W\n",
        "cell;lat;lon\nA;50,500;-8.250\n",
    ],
)
def test_positions_in_every_layout(file):
    assert [(cell.lat, cell.lon) for cell in read(file).cells] == [(50.5, -8.25)]


def test_a_decimal_mark_is_each_column_s_own():
    data = read("cell;x;y;erlangs\nA;477.278;5.551.002;1,250\nB;1.000,5;5 551 002,5;0,5\n")

    assert [(c.x, c.y, c.erlangs) for c in data.cells] == [
        (477278, 5551002, 1.25),
        (1000.5, 5551002.5, 0.5),
    ]


def test_a_coordinate_system_that_does_not_fit_is_questioned():
    swapped = GRID.replace("Easting;Northing", "Northing;Easting")

    assert "swap" in refusal(swapped, crs="25832")
    assert "outside the area of EPSG:27700" in refusal(GRID, crs="epsg:27700")
    assert "no known coordinate system" in refusal(GRID, crs="+proj=utm +zone=32")
    assert read(THREE_CELLS, crs="EPSG:25832").cells == read(THREE_CELLS).cells


def test_doubtful_positions_are_pointed_out():
    data = read(THREE_CELLS + "D,0,0\nE,8.6,50.1\nF,50.2,8.6\n")

    assert column(data, "lat")[3] is None
    assert said(data, "cells_without_position", names=["D"])
    assert said(data, "far_cells", names=["E"])
    assert said(read("cell,x,y\nA,8.6822,50.1108\n"), "plain_axes", kind="degrees")


@pytest.mark.parametrize(
    ("title", "text", "attribute", "value"),
    [
        *(("band", text, "band", "E-GSM900") for text in ("900", "GSM 900", "EGSM", "900 MHz")),
        *(("band", text, "band", "DCS1800") for text in ("1800", "DCS", "gsm1800", "1800M")),
        ("band", "P-GSM900", "band", "P-GSM900"),
        ("band", "GSM900/DCS1800", "band", ""),
        ("azimuth", "Omni", "azimuth", None),
        ("azimuth", "-30", "azimuth", 330),
        ("azimuth", "N/A", "azimuth", None),
        ("indoor", "WAHR", "indoor", True),
        ("indoor", "室外", "indoor", False),
        ("locked", "Yes", "locked", True),
        ("locked", "1", "locked", True),
        ("locked", "12 18", "locked_channels", (12, 18)),
        ("locked", "10", "locked_channels", (10,)),
        ("blocked", "7,1-3", "blocked", (1, 2, 3, 7)),
        ("trx", "3.0", "trx", 3),
        ("site", '="007"', "site", "007"),
    ],
)
def test_values_in_other_words(title, text, attribute, value):
    assert column(read(f"cell;{title}\nA;{text}\n"), attribute) == [value]


def test_all_faults_are_listed_at_once_and_can_be_skipped():
    file = (
        "cell,lat,lon,trx,band\nA,91,1,1,\nB,1,,2.5,U2100\n,1,1,1,\nC,1,1,1,\nC,2,1,1,\nD,1,2,,\n"
    )

    faults = examined(file).log.faults

    assert [(fault.row, fault.column, fault.value) for fault in faults] == [
        (2, "lat", "91"),
        (3, "lon", ""),
        (3, "band", "U2100"),
        (3, "trx", "2.5"),
        (4, "cell", ""),
        (6, "lat", "2"),
    ]
    assert [(c.name, c.lat) for c in read(file, skip_bad_rows=True).cells] == [("C", 1), ("D", 1)]


def test_opencellid_with_or_without_its_header():
    header = "radio,mcc,net,area,cell,unit,lon,lat,range,samples,changeable,created,updated,a\n"

    for file in (OPENCELLID, header + OPENCELLID):
        assert column(read(file, where=["Radio=gsm"]), "name") == ["262-01-100-7"]
        assert column(read(file, where=["radio=GSM", "radio=LTE"]), "lon") == [8.6, 8.7]
        assert column(read(file), "lon") == [8.6]
        assert said(read(file), "other_technologies", mixes="mixes technologies")
        assert "no row matches radio=NR" in refusal(file, where=["radio=NR"])


@pytest.mark.parametrize(
    ("file", "names"),
    [
        ("Site,Sector\nS1,1\nS1,2\nS2,1\n", ["S1-1", "S1-2", "S2-1"]),
        ("Site,Azimuth\nS1,0\nS1,120\n", ["S1-0", "S1-120"]),
        ("LAC,CI,BCCH\n10,7,1\n11,7,3\n", ["10-7", "11-7"]),
        ("CI,Cell Name,BCCH\n7,A,1\n", ["A"]),
        ("cell,trx,a,b,c\nA,1,Tower,Indoor,Sector\n", ["A"]),
        ("cell,indoor,mount\nA,Indoor,Tower\n", ["A"]),
        ("cell,site\nNA,x\n007,x\n1e3,x\n", ["NA", "007", "1e3"]),
    ],
)
def test_how_cells_get_their_names(file, names):
    assert column(read(file), "name") == names


def test_outdoor_cells_on_one_spot_form_a_site_unless_they_are_a_crowd():
    crowd = "".join(f"P{number},3,3,\n" for number in range(13))

    data = read(f"cell,x,y,indoor\nB,1,1,\nA,1,1,\nFloor,1,1,yes\nAlone,2,2,\n{crowd}")

    assert column(data, "site") == ["at A", "at A"] + [""] * 15
    assert said(data, "placeholder_position")


@pytest.mark.parametrize(
    ("title", "values"),
    [
        ("Hgt", "30 30 30 45 45 45"),
        ("Calls", "12 170 305 44 260 118"),
        ("MW Azimuth", "10 130 250 20 140 260"),
        ("NCCPERM", "1/3/5 1/3/5 1/3/5 2/4/6 2/4/6 2/4/6"),
        ("Cosite", "3G 3G 3G 4G 4G 4G"),
        ("AMR", "Enabled Disabled Enabled Enabled Enabled Disabled"),
        ("HR TCH", "2 8 4 12 0 6"),
        ("Feeder", "20 45 30 60 25 35"),
    ],
)
def test_a_column_of_something_else_raises_nothing(title, values):
    rows = [f"C{n},S{n // 3},48.{n // 3},17,{value}" for n, value in enumerate(values.split())]
    plain = [row.rpartition(",")[0] for row in rows]
    reading = examined(lines(f"Cell,Site,Lat,Lon,{title}", *rows))
    twin = examined(lines("Cell,Site,Lat,Lon", *plain))

    assert reading.accepted().cells == twin.accepted().cells
    assert (reading.log.alerts, reading.log.warnings) == ([], twin.log.warnings)


def test_what_would_make_a_plan_wrong_is_said_first():
    data = read(lines("Cell,Foo,BCCH,Band", "A,x,14,900", "B,y,,900"))
    assert data.notes[0].code == "no_interference"


def test_a_common_fault_does_not_hide_a_rare_one(monkeypatch):
    monkeypatch.setattr("planner.formats.read.log.FAULTS_IN_A_MESSAGE", 10)
    rows = [f"A{n},x{n},17,0" for n in range(50)] + [f"B{n},48,17,up" for n in range(24)]

    message = refusal(lines("cell,lat,lon,azimuth", *rows))

    assert "50 like" in message
    assert "24 like" in message
    assert message.count("column 'azimuth'") == 6


def test_whole_numbers_as_a_spreadsheet_formats_them():
    assert column(read(lines("cell,bcch", "A,1.4E+01")), "channels") == [(14,)]
    assert column(read(lines("cell;pci;earfcn", "A;7;1.300")), "arfcn") == [1300]


def test_atoll_s_locks_say_yes_or_no():
    titles = "Transmitter,Channels,BCCH,Locked Channels,Locked BCCH"
    data = read(lines(titles, "A,14 30,30,False,True", "B,18,18,True,False"))
    assert [(c.locked, c.locked_channels) for c in data.cells] == [(False, (30,)), (True, ())]


@pytest.mark.parametrize(
    ("header", "early", "late", "field", "last"),
    [
        ("Antenna Direction", "", "{azimuth}", "azimuth", 250),
        ("Mwelekeo", "", "{azimuth}", "azimuth", 250),
        ("Azimuth,Aerial", "{azimuth},Panel", "0,Omni", "azimuth", None),
        ("BCCH Channel Number,UARFCN", ",10612", "{bcch},", "channels", (4,)),
        ("System", "GSM1800", "UMTS2100", "band", "DCS1800"),
    ],
)
def test_a_column_is_judged_below_the_first_rows_too(header, early, late, field, last):
    assert read(sorted_export(header, early, late)).cells[-1].get(field) == last


def test_traffic_in_thousandths():
    assert column(read(lines("Cell,Traffic (mErl)", "A,3500")), "erlangs") == [3.5]
