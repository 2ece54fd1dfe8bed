"""Layouts that would be misread at first sight. All files are synthetic, and model-labelled."""

import pytest

from tests.formats.files import column, examined, lines, read, refusal, said

CELLS = lines(
    "cell,lat,lon,bcch,tch", "RIV1,48.1,17.1,14,30", "RIV2,48.1,17.1,18,34", "HIL1,48.2,17.1,22,44"
)


def alerts(*files, **options):
    return {alert.code: alert for alert in examined(*files, **options).log.alerts}


def sorted_export(header, early, late):
    """Of 400 sites with three sectors, where only the last 100 are written as `late`."""
    rows = (
        f"S{site:04}{'ABC'[sector]},48.{site:03}1,17.{site * 7 % 1000:03}1,"
        + (late if site >= 300 else early).format(
            azimuth=10 + 120 * sector,
            bcch=1 + 3 * ((site + sector) % 20),
            tch=" ".join(str(1 + 3 * ((site + sector + step) % 20)) for step in (5, 10)),
        )
        for site in range(400)
        for sector in range(3)
    )
    return lines(f"Cell,Lat,Lon,{header}", *rows)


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


def test_lists_from_the_spectrum_of_the_bcchs_are_asked_about():
    row = "{azimuth},{bcch},{tch}"
    assert "traffic channels?" in refusal(sorted_export("Azimuth,BCCH,Masafa", row, row))


def test_a_site_s_code_is_no_southern_latitude():
    file = lines(
        "Cell,Kituo,Aa,Bb,BCCH", "A,S0001,21.0213,105.8101,14", "B,S0002,21.0302,105.83,18"
    )
    assert column(read(file), "lat") == [21.0213, 21.0302]


@pytest.mark.parametrize(
    ("titles", "values", "position"),
    [
        ("Lat,NS,Lon,EW", "33.9,S,70.6,W", (-33.9, -70.6)),
        ("Latitud,NS,Longitud,EO", "33.9,S,70.6,O", (-33.9, -70.6)),
        ("Latitude (S),Longitude (W)", "33.9,70.6", (-33.9, -70.6)),
        ("Latitud Sur,Longitud Oeste", "33.9,70.6", (-33.9, -70.6)),
        ("Latitude (S),Longitude (W)", "-33.9,-70.6", (-33.9, -70.6)),
        ("Lat (N/S),Long (E/W)", "33.9,70.6", (33.9, 70.6)),
        ("Lat,Lon,Activo", "33.9,70.6,S", (33.9, 70.6)),
        ("Lat,Lon", "33S540000,70W360000", (-33.9, -70.6)),
        ("Lat,Lon", "33°54' ю.ш.,70°36' в.д.", (-33.9, 70.6)),
        ("Latitude,Longitude,Lat_dec,Lon_dec", ",,33.9,70.6", (33.9, 70.6)),
    ],
)
def test_a_position_is_in_its_hemisphere(titles, values, position):
    (cell,) = read(lines(f"Cell,{titles}", f"A,{values}")).cells
    assert (cell.lat, cell.lon) == position


def test_a_second_column_that_fills_the_gaps_of_the_first_is_an_alert():
    file = lines("Cell,Lat,Lon,BCCH 900,BCCH 1800", "A,48,17,14,", "B,48,17,,600")
    assert said(examined(file), "unread_values_in_gaps", title="BCCH 1800", example="600")
    assert "unread_values_in_gaps" in alerts(file)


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


def test_a_row_for_each_frequency_may_have_a_position():
    file = lines("Cell,Freq MHz,Lat,Lon", "A,937.8,48,17", "A,941.0,48,17")
    assert column(read(file), "channels") == [(14, 30)]


def test_a_tch_beside_counts_of_other_channels_is_asked_about():
    file = lines("Cell,BCCH,SDCCH,TCH,PDCH", "A,14,16,21,2")
    assert "timeslots" in refusal(file)
    assert column(read(file, column=["tch="]), "channels") == [(14,)]
    assert column(read(file, column=["tch=TCH"]), "channels") == [(14, 21)]


def test_a_further_column_of_channels_is_pointed_out():
    file = lines("Cell,BCCH,TCH,Overlay ARFCN", "A,14,30 40,50", "B,18,34,54")
    assert said(read(file), "further_channels", title="Overlay ARFCN")


def test_traffic_in_thousandths():
    assert column(read(lines("Cell,Traffic (mErl)", "A,3500")), "erlangs") == [3.5]


def test_neighbours_that_are_mostly_outside_leave_the_plan_alone():
    file = lines("Cell,Relation,BCCHNO", "RIV1,EXT9,77", "RIV1,EXT8,79", "RIV2,HIL1,22")
    data = read(CELLS, file)
    assert (data.cells, len(data.relations)) == (read(CELLS).cells, 1)


def test_both_labels_of_a_pair_may_have_several_keys():
    label = "LABEL=RIV1, CellIndex=0, CGI=00101019A03F3/LABEL=HIL1, CGI=00101019B03FD"
    (relation,) = read(CELLS, lines("GCELL_NCELL;Handover Requests", f"{label};120")).relations
    assert (relation.cell, relation.other, relation.handovers) == ("RIV1", "HIL1", 120)


def test_an_unread_second_weight_is_an_alert():
    file = lines("Cell,Interferer,Co,Viereinen", "RIV1,HIL1,0.25,0.03")
    assert alerts(CELLS, file)["unread_adjacent"].argument == '"adjacent=Viereinen"'
    assert not alerts(CELLS, file, column=["adjacent=Viereinen"])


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


def test_a_bsic_with_a_point_between_its_digits():
    data = read(lines("Cell,BCCH,BSIC", "A,14,7.1", "B,18,2.0"))
    assert [(cell.get("ncc"), cell.get("bcc")) for cell in data.cells] == [(7, 1), (2, 0)]


def test_a_denied_state_is_not_on_air():
    data = read(lines("Cell,BCCH,Status", "A,14,In use", "B,18,Not in use", "C,,Not yet on air"))
    assert column(data, "status") == ["on air", "off", "planned"]


def test_a_carrier_that_is_off_does_not_call_its_cell_off():
    rows = ("A,0,14,ACTIVATED", "A,1,30,DEACTIVATED")
    data = read(lines("Cell,TRX No.,Frequency,Active Status", *rows))
    assert (data.cells[0].channels, data.cells[0].status) == ((14,), "on air")
    assert not said(data, "status_off")


def test_named_ma_lists_that_no_file_holds_are_an_alert():
    assert "ma_lists_missing" in alerts(lines("Cell,BCCH,MA List", "A,14,MAL_A"))


def kml(*placemarks):
    return f"<kml>{''.join(f'<Placemark>{own}</Placemark>' for own in placemarks)}</kml>"


@pytest.mark.parametrize(
    "balloon",
    [
        "Site: RIV, Azimuth: 90, BCCH: 14, TCH: 30, 40",
        "Site=RIV; Azimuth=90; BCCH=14; TCH=30;40",
        "<b>Site</b> RIV<br><b>Azimuth</b> 90<br><b>BCCH</b> 14<br><b>TCH</b> 30 40",
        "<tr><th>Site</th><th>Azimuth</th><th>BCCH</th><th>TCH</th></tr>"
        "<tr><td>RIV</td><td>90</td><td>14</td><td>30 40</td></tr>",
    ],
)
def test_a_balloon_in_any_layout(balloon):
    point = "<Point><coordinates>17,48</coordinates></Point>"
    file = kml(f"<name>A</name><description><![CDATA[{balloon}]]></description>{point}")
    (cell,) = read(file).cells
    assert (cell.site, cell.azimuth, cell.channels) == ("RIV", 90, (14, 30, 40))


def test_kites_meet_at_their_mast():
    rings = ("11,0 11.005,0.002 11.01,0 11.005,-0.002", "11.002,-0.005 11,-0.01 10.998,-0.005 11,0")
    marks = (
        f"<name>A{n}</name><LinearRing><coordinates>{ring}</coordinates></LinearRing>"
        for n, ring in enumerate(rings)
    )
    assert [(c.lon, c.lat, c.azimuth) for c in read(kml(*marks)).cells] == [
        (11, 0, 90),
        (11, 0, 180),
    ]
