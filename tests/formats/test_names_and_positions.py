"""The names, sites and positions of cells. All files are synthetic, and model-labelled."""

import pytest

from tests.formats.files import column, lines, read, said


def kml(*placemarks):
    return f"<kml>{''.join(f'<Placemark>{own}</Placemark>' for own in placemarks)}</kml>"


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


def test_a_bts_with_one_cell_is_still_its_site():
    data = read(lines("BTS Name,Cell Name,BCCH", "KOV,KOV_1,14", "DUB,DUB_1,18"))
    assert column(data, "site") == ["KOV", "DUB"]


def test_a_site_that_is_spelled_in_two_ways_is_pointed_out():
    assert said(read(lines("cell,site", "A,KOV", "B,Kov")), "site_spellings", names=["KOV / Kov"])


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


@pytest.mark.parametrize("mark", [",", ".", "\xa0"])
def test_a_lac_and_ci_lose_the_marks_that_group_their_thousands(mark):
    cells = f"Cell;LAC;CI;BCCH\nA;1{mark}200;10{mark}011;1\nB;1{mark}200;10{mark}012;5\n"
    data = read(cells, f"Cell;Neighbour CI\nA;10{mark}012\n", "Cell;Neighbour CI\nB;10011\n")

    assert [(cell.lac, cell.ci) for cell in data.cells] == [("1200", "10011"), ("1200", "10012")]
    assert [relation[:2] for relation in data.relations] == [("A", "B"), ("B", "A")]
