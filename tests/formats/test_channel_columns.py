"""Columns are judged by their words and values. All files are synthetic, and model-labelled."""

import pytest

from tests.formats.files import column, examined, lines, read, refusal, said

TWO_CELLS = [(14, 30, 40), (18, 34)]


@pytest.mark.parametrize(
    "file",
    [
        lines("Сектор;BCCH;Частоты TCH", "A;14;30, 40", "B;18;34"),
        lines("Cell,BCCH,Taajuudet,TRX", "A,14,30 40,3", "B,18,34,2"),
        lines("Cell,BCCH,CA List,TRX", "A,14,14 30 40,3", "B,18,18 34,2"),
        lines("Cell,Main Frequency,Other Frequencies", 'A,14,"30,40"', "B,18,34"),
        lines("Cell,BCCH,2nd TRX,3rd TRX", "A,14,30,40", "B,18,34,"),
        lines("Celda;BCCH;Frecuencias de tráfico", "A;14;14-30-40", "B;18;18-34"),
        lines("Cell,BCCH,TRXs", "A,14,30 40", "B,18,34"),
        lines("Cell,BCCH,TCH,TRX900,TRX1800", "A,14,30 40,3,0", "B,18,34,2,0"),
        lines("Cell,BCCH,TCH,BA List", "A,14,30 40,18 22", "B,18,34,14 22"),
        lines("Cell,BCCH (MHz),TCH (MHz)", 'A,937.8,"941.0, 943.0"', "B,938.6,941.8"),
        lines("Cell,Uplink MHz", "A,892.8 896.0 898.0", "B,893.6 896.8"),
        lines("Cell,ARFCN,Use", "A,30,TCH", "A,14,BCCH", "A,40,TCH", "B,18,BCCH", "B,34,TCH"),
    ],
)
def test_a_plan_is_read_whole_under_any_titles(file):
    assert column(read(file), "channels") == TWO_CELLS


@pytest.mark.parametrize(("band", "channels"), [("900", [14, 18]), ("850", [246, 250])])
def test_the_band_tells_an_uplink_from_the_same_downlink(band, channels):
    data = read(lines("cell,band,Frequency (MHz)", f"A,{band},892.8", f"B,{band},893.6"))
    assert [cell.channels[0] for cell in data.cells] == channels


def test_columns_that_may_be_further_carriers_are_asked_about():
    file = lines("cell,bcch,p1,p2,height", "A,14,30,40,25", "B,18,34,,25")
    yes, no = examined(file).log.questions[0].answers

    assert column(read(file, **yes.options), "channels") == TWO_CELLS
    assert column(read(file, **no.options), "channels") == [(14,), (18,)]


def test_a_count_of_timeslots_is_no_channel():
    data = read(lines("Cell,BCCH,TRX,TCH", "A,14,2,14", "B,18,4,29", "C,22,1,6"))

    assert column(data, "channels") == [(14,), (18,), (22,)]
    assert said(data, "timeslots", title="TCH")


def test_a_title_that_names_what_is_missing_is_pointed_out():
    data = read(lines("Cell,Lat,Lon,BCCH/BSIC", "A,48.1,17.1,14.21", "B,48.2,17.1,18.35"))
    assert said(data, "unread_title", field="bcch")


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
    ("file", "names"),
    [
        (lines("Name,Sector,BCCH", "Mill,1,14", "Mill,2,18", "Inn,1,22"), "Mill-1 Mill-2 Inn-1"),
        (
            lines("Cell Name,LAC,CI,BCCH", "Mill,410,1,14", "Mill,410,2,18", "Inn,411,1,22"),
            ["410-1", "410-2", "411-1"],
        ),
        (lines("Cell Name,Kennung,BCCH", "Mill,X1,14", "Mill,X2,18", "Mill,X3,22"), "X1 X2 X3"),
        (lines("NE Name,Cell Name,BCCH", "Z1,A,14", "Z1,S,18", "Z2,S,22"), "A Z1-S Z2-S"),
        (lines("LAC,Cell Name,BCCH", "410,A,14", "410,S,18", "411,S,22"), "A 410-S 411-S"),
        (lines("Cell Name,LAC,CI", "A,410,1", "S,410,2", "S,411,3"), "A 410-S 411-S"),
        (lines("Cell Name,UID,x,y,Azimuth", "Mill,51,0,0,0", "Mill,52,0,0,120"), "51 52"),
        (lines("CI,Ref,x,y,Azimuth", "11,A,0,0,0", "TBD,B,5,0,0", "TBD,C,5,0,120"), "A B C"),
        (lines("BSC,BTS,BCCH", "7,1,14", "7,2,18", "8,1,22"), "7-1 2 8-1"),
        (lines("ID,Cell,x,y,Azimuth", "1,A,0,0,10", "2,A,0,0,130", "3,A,0,0,250"), "A"),
    ],
)
def test_names_that_repeat_are_told_apart_unless_they_are_antennas(file, names):
    assert column(read(file), "name") == (names.split() if isinstance(names, str) else names)


@pytest.mark.parametrize(
    ("row", "named"),
    [("Mar-01,410,1", "Mar-01"), ("A,65535,1", "65535"), ("A,410,268435455", "268435455")],
)
def test_an_impossible_identity_is_named(row, named):
    assert said(
        read(lines("Cell,LAC,CI,BCCH", f"{row},14")), "damaged_names", places=[f"{named} (row 2)"]
    )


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


def test_the_required_trxs_are_the_demand():
    file = lines("Cell,BCCH,Installed TRX,Target TRX,Do not change", "A,14,1,3,x", "B,,0,2,")
    assert [(cell.trx, cell.locked) for cell in read(file).cells] == [(3, True), (2, False)]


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


def test_a_bts_with_one_cell_is_still_its_site():
    data = read(lines("BTS Name,Cell Name,BCCH", "KOV,KOV_1,14", "DUB,DUB_1,18"))
    assert column(data, "site") == ["KOV", "DUB"]


def test_a_site_that_is_spelled_in_two_ways_is_pointed_out():
    assert said(read(lines("cell,site", "A,KOV", "B,Kov")), "site_spellings", names=["KOV / Kov"])


def test_whole_numbers_as_a_spreadsheet_formats_them():
    assert column(read(lines("cell,bcch", "A,1.4E+01")), "channels") == [(14,)]
    assert column(read(lines("cell;pci;earfcn", "A;7;1.300")), "arfcn") == [1300]


def test_a_frequency_of_channel_0_pads_nothing():
    data = read(lines("Cell,BCCH (MHz),TCH (MHz)", "A,937.8,935.0", "B,938.6,941.8"))
    assert column(data, "channels") == [(14, 0), (18, 34)]


def test_atoll_s_locks_say_yes_or_no():
    titles = "Transmitter,Channels,BCCH,Locked Channels,Locked BCCH"
    data = read(lines(titles, "A,14 30,30,False,True", "B,18,18,True,False"))
    assert [(c.locked, c.locked_channels) for c in data.cells] == [(False, (30,)), (True, ())]


def test_a_cell_that_would_get_no_carrier_is_pointed_out():
    data = read(lines("Transmitter,BCCH,Number of TRXs", "A,14,1", "B,,0"))
    assert said(data, "no_trxs", names=["B"])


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


@pytest.mark.parametrize("title", ["EDGE ARFCN", "EDGE TRX Frequency", "GPRS Channel"])
def test_a_carrier_for_edge_is_a_carrier(title):
    counted = read(lines(f"Cell,BCCH,TCH,{title},TRX", "A,14,30,40,3", "B,18,34,,2"))
    uncounted = read(lines(f"Cell,BCCH,TCH,{title}", "A,14,30,40", "B,18,34,"))

    assert [cell.assignment.channels for cell in counted.cells] == TWO_CELLS
    assert said(uncounted, "further_channels", title=title)


def test_timeslots_for_edge_are_no_carriers():
    data = read(lines("Cell,BCCH,EDGE Channels,TRX", "A,14,4,2", "B,18,8,2"))

    assert [cell.assignment.channels for cell in data.cells] == [(14,), (18,)]


@pytest.mark.parametrize(
    "file",
    [
        lines("Cell,BCCH/BSIC,TCH", "A,14/37,30 40", "B,18/71,34"),
        lines("Cell,BCCH-BSIC,TCH", "A,14-3-7,30 40", "B,18-7-1,34"),
        lines("Cell,BCCH (BSIC),TCH", "A,14 (37),30 40", "B,18 (71),34"),
        lines("Cell,BSIC/BCCH,TCH", "A,37/14,30 40", "B,71/18,34"),
        lines("Cell,BCCH_BSIC,Taajuudet,TRX", "A,14_37,30 40,3", "B,18_71,34,2"),
    ],
)
def test_one_column_may_hold_bcch_and_bsic(file):
    plan = [(own.channels, own.ncc, own.bcc) for own in column(read(file), "assignment")]

    assert plan == [((14, 30, 40), 3, 7), ((18, 34), 7, 1)]


def test_a_bcch_without_its_bsic_is_not_taken_for_both():
    last = read(lines("Cell,BCCH/BSIC", "A,14/37", "B,18/71", "C,22")).cells[-1].assignment

    assert (last.channels, last.bcc) == ((22,), None)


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


def test_a_joint_column_that_is_chosen_as_the_bcch_still_gives_the_bsic():
    file = lines("Cell,BCCH/BSIC", "A,14/37", "B,18/71")
    data = read(file, corrections={"file1": {"BCCH/BSIC": "bcch"}})

    assert [(own.channels, own.bcc) for own in column(data, "assignment")] == [
        ((14,), 7),
        ((18,), 1),
    ]
