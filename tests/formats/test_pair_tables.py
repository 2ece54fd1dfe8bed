"""Tables of pairs, counters and maps under titles that no list holds. All are synthetic."""

import pytest

from tests.formats.files import alerts, column, examined, lines, read, said

CELLS = lines(
    "cell,lat,lon,bcch,tch,lac,ci",
    "RIV1,48.1,17.1,14,30,410,11",
    "RIV2,48.1,17.1,18,34,410,12",
    "HIL1,48.2,17.1,22,44,411,11",
)


@pytest.mark.parametrize(
    "file",
    [
        lines("Zelle;Nachbarzelle;BCCH;NCC;BCC", "RIV1;HIL1;22;3;5", "RIV2;RIV1;14;2;1"),
        lines("mikä,naapuri,ARFCN", "RIV1,HIL1,22", "RIV2,RIV1,14"),
        lines("LAC;CI;LAC;CI", "410;11;411;11", "410;12;410;11"),
        lines("LAC_S;CI_S;LAC_T;CI_T", "410;11;411;11", "410;12;410;11"),
        lines(
            "Source CGI,Target CGI", "001-01-410-11,001-01-411-11", "001-01-410-12,001-01-410-11"
        ),
        lines("Relation,HO Attempts", "RIV1->HIL1,120", "RIV2->RIV1,95"),
        lines(
            "GCELL_NCELL;Handover Requests",
            "LABEL=RIV1, CellIndex=0/LABEL=HIL1;120",
            "LABEL=RIV2, CellIndex=1/LABEL=RIV1;95",
        ),
        lines("Serving,Neighbour,HOSR", "RIV1,HIL1,0.98", "RIV2,RIV1,0.94"),
    ],
)
def test_neighbours_are_read_and_leave_the_plan_alone(file):
    data = read(CELLS, file)

    assert [own[:3] for own in data.relations] == [("RIV1", "HIL1", True), ("RIV2", "RIV1", True)]
    assert data.cells == read(CELLS).cells


@pytest.mark.parametrize(
    ("titles", "values", "weights"),
    [
        ("Victim,Aggressor,Traffic affected (%),Adj traffic affected (%)", "25,0.5", (0.25, 0.005)),
        ("CELL,NCELL,ICDM_CO,ICDM_ADJ", "25,0.5", (0.25, 0.005)),
        ("Best Server,Interfering Cell,Area Co (km2),Area Adj (km2)", "1.2,0.1", (1.2, 0.1)),
    ],
)
def test_both_weights_have_the_unit_that_their_titles_show(titles, values, weights):
    (relation,) = read(CELLS, lines(titles, f"RIV1,HIL1,{values}")).relations
    assert (relation.co, relation.adjacent) == weights


@pytest.mark.parametrize(
    ("title", "value", "co"),
    [("overlap", "0.42", 0.42), ("% samples C/I<12dB", "42", 0.42)],
)
def test_a_column_that_may_be_interference_is_asked_about(title, value, co):
    file = lines(f"scell,ncell,{title}", f"RIV1,HIL1,{value}")
    yes, no = examined(CELLS, file).log.questions[0].answers

    assert read(CELLS, file, **yes.options).relations[0].co == pytest.approx(co, abs=1e-3)
    assert read(CELLS, file, **no.options).relations[0][2:5] == (True, None, 0)


def test_a_c_over_i_without_its_deviation_is_not_passed_over_in_silence():
    reading = examined(CELLS, lines("scell,ncell,C/I (dB)", "RIV1,HIL1,-3"))
    assert reading.log.alerts[0] in said(reading, "ratio_without_deviation", title="C/I (dB)")


def test_an_empty_weight_is_pointed_out():
    file = lines("cell,interferer,co,adjacent", "RIV1,HIL1,,0.1")
    assert said(read(CELLS, file), "empty_weights", title="co", rows=1)


@pytest.mark.parametrize("label", ["BSC01/GCELL:{}", "Net=R;GeranCell={}", "{} (77)", "BSC01_{}"])
def test_a_name_inside_a_label_is_found(label):
    file = lines("Object,Traffic", f"{label.format('RIV1')},3.5", f"{label.format('RIV2')},2")
    assert column(read(CELLS, file), "erlangs") == [3.5, 2, None]


@pytest.mark.parametrize(
    "balloon", ["<table><tr><td>BCCH</td>\n<td>14</td></tr></table>", "Up: 3<br><b>BCCH:</b> 14"]
)
def test_a_wedge_has_its_mast_at_the_tip_and_its_channel_in_the_balloon(balloon):
    (cell,) = read(
        f"<kml><Placemark><name>A</name><description><![CDATA[{balloon}]]></description>"
        "<MultiGeometry><Point><coordinates>17.101,48.1</coordinates></Point><Polygon><LinearRing>"
        "<coordinates>17.101475,48.099826 17.100962,48.099234 17.1,48.1</coordinates>"
        "</LinearRing></Polygon></MultiGeometry></Placemark></kml>"
    ).cells

    assert (cell.lat, cell.lon, cell.azimuth, cell.channels) == (48.1, 17.1, 120, (14,))


@pytest.mark.parametrize(("other", "counts"), [("600", [12_000, 600]), ("6.000", [12, 6])])
def test_a_count_with_three_zeros_is_read_like_the_others_of_its_column(other, counts):
    file = lines("cell;neighbour;handovers", "RIV1;HIL1;12.000", f"RIV2;HIL1;{other}")
    assert [own.handovers for own in read(CELLS, file).relations] == counts


def test_measurements_replace_a_listed_weight():
    listed = lines("cell,interferer,co", "RIV1,HIL1,0.9", "RIV2,HIL1,0.8")
    data = read(CELLS, listed, lines("cell,interferer,reports,interfered", "RIV1,HIL1,100,25"))

    assert {own.cell: own.co for own in data.relations} == {"RIV1": 0.25, "RIV2": 0.8}
    assert said(data, "measurements_replace", pairs=1)


def handovers(data):
    return [relation.handovers for relation in data.relations]


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("Incoming HO Attempts", "Outgoing HO Attempts"),
        ("Incoming HO Attempts", "HO Attempts"),
        ("Incoming HO Attempts", "Outgoing Handovers"),
        ("Total HO Attempts", "Outgoing HO Attempts"),
        ("HO In Attempts", "HO Out Attempts"),
        ("HO_ATT_IN", "HO attempts in busy hour"),
        ("Handovers (incoming)", "Handovers (outgoing)"),
        ("HO_ATT_FROM_ADJ", "HO_ATT_TO_ADJ"),
        ("HO_SUCC_TO_ADJ", "HO_ATT_TO_ADJ"),
        ("HO attempts from neighbour", "HO attempts to neighbour"),
        ("Tentatives HO entrants", "Tentatives HO sortants"),
        ("入切换请求次数", "出切换请求次数"),
    ],
)
def test_handovers_are_those_that_leave_the_cell(wrong, right):
    for titles, counts in ((f"{wrong},{right}", "7,120"), (f"{right},{wrong}", "120,7")):
        reading = examined(CELLS, lines(f"cell,neighbour,{titles}", f"RIV1,HIL1,{counts}"))

        assert handovers(reading.accepted()) == [120]
        assert not reading.log.alerts + reading.log.warnings


def test_incoming_handovers_alone_are_pointed_out():
    reading = examined(CELLS, lines("cell,neighbour,Incoming HO Attempts", "RIV1,HIL1,7"))

    assert reading.log.alerts[0].code == "incoming_handovers"


def test_a_second_count_of_outgoing_handovers_is_pointed_out():
    titles = "Outgoing Internal HO Attempts,Outgoing External HO Attempts"
    data = read(CELLS, lines(f"cell,neighbour,{titles}", "RIV1,RIV2,7,0", "RIV1,HIL1,0,9"))

    assert said(data, "other_handovers", other="Outgoing External HO Attempts")


@pytest.mark.parametrize(
    ("side", "field"),
    [("interferer", "co"), ("interferer", "adjacent"), ("neighbour", "separation")],
)
def test_files_that_disagree_on_a_pair_are_pointed_out(side, field):
    first = lines(f"cell,{side},{field}", "RIV1,HIL1,2", "RIV2,HIL1,1")
    second = lines(f"cell,{side},{field}", "RIV1,HIL1,3", "RIV2,HIL1,1", "HIL1,RIV1,4")
    reading = examined(CELLS, first, second)

    assert [getattr(own, field) for own in reading.accepted().relations] == [2, 1, 4]
    (overruled,) = said(reading, "pairs_overruled", file="file3", pairs=1)
    assert overruled in reading.log.warnings
    assert overruled.values["example"] == f"For RIV1 and HIL1, '{field}' is 2 from file2, not 3."


def test_a_pairs_two_kinds_of_interference_may_come_in_two_files():
    co = lines("cell,interferer,co", "RIV1,HIL1,0.5")
    adjacent = lines("cell,interferer,adjacent", "RIV1,HIL1,0.1")
    for files in ((co, adjacent), (adjacent, co)):
        reading = examined(CELLS, *files)

        assert [(own.co, own.adjacent) for own in reading.accepted().relations] == [(0.5, 0.1)]
        assert not reading.log.warnings


THREE_RIVER_CELLS = lines(
    "cell,lat,lon,bcch,tch", "RIV1,48.1,17.1,14,30", "RIV2,48.1,17.1,18,34", "HIL1,48.2,17.1,22,44"
)


def test_neighbours_that_are_mostly_outside_leave_the_plan_alone():
    file = lines("Cell,Relation,BCCHNO", "RIV1,EXT9,77", "RIV1,EXT8,79", "RIV2,HIL1,22")
    data = read(THREE_RIVER_CELLS, file)
    assert (data.cells, len(data.relations)) == (read(THREE_RIVER_CELLS).cells, 1)


def test_both_labels_of_a_pair_may_have_several_keys():
    label = "LABEL=RIV1, CellIndex=0, CGI=00101019A03F3/LABEL=HIL1, CGI=00101019B03FD"
    (relation,) = read(
        THREE_RIVER_CELLS, lines("GCELL_NCELL;Handover Requests", f"{label};120")
    ).relations
    assert (relation.cell, relation.other, relation.handovers) == ("RIV1", "HIL1", 120)


def test_an_unread_second_weight_is_an_alert():
    file = lines("Cell,Interferer,Co,Viereinen", "RIV1,HIL1,0.25,0.03")
    assert alerts(THREE_RIVER_CELLS, file)["unread_adjacent"].argument == '"adjacent=Viereinen"'
    assert not alerts(THREE_RIVER_CELLS, file, column=["adjacent=Viereinen"])
