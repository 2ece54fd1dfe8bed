"""Which columns hold channels and TRXs. All files are synthetic, and model-labelled."""

import pytest

from tests.formats.files import alerts, column, examined, lines, read, refusal, said, sorted_export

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


def test_the_required_trxs_are_the_demand():
    file = lines("Cell,BCCH,Installed TRX,Target TRX,Do not change", "A,14,1,3,x", "B,,0,2,")
    assert [(cell.trx, cell.locked) for cell in read(file).cells] == [(3, True), (2, False)]


def test_a_frequency_of_channel_0_pads_nothing():
    data = read(lines("Cell,BCCH (MHz),TCH (MHz)", "A,937.8,935.0", "B,938.6,941.8"))
    assert column(data, "channels") == [(14, 0), (18, 34)]


def test_a_cell_that_would_get_no_carrier_is_pointed_out():
    data = read(lines("Transmitter,BCCH,Number of TRXs", "A,14,1", "B,,0"))
    assert said(data, "no_trxs", names=["B"])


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


def test_a_joint_column_that_is_chosen_as_the_bcch_still_gives_the_bsic():
    file = lines("Cell,BCCH/BSIC", "A,14/37", "B,18/71")
    data = read(file, corrections={"file1": {"BCCH/BSIC": "bcch"}})

    assert [(own.channels, own.bcc) for own in column(data, "assignment")] == [
        ((14,), 7),
        ((18,), 1),
    ]


def test_lists_from_the_spectrum_of_the_bcchs_are_asked_about():
    row = "{azimuth},{bcch},{tch}"
    assert "traffic channels?" in refusal(sorted_export("Azimuth,BCCH,Masafa", row, row))


def test_a_second_column_that_fills_the_gaps_of_the_first_is_an_alert():
    file = lines("Cell,Lat,Lon,BCCH 900,BCCH 1800", "A,48,17,14,", "B,48,17,,600")
    assert said(examined(file), "unread_values_in_gaps", title="BCCH 1800", example="600")
    assert "unread_values_in_gaps" in alerts(file)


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
