"""Carriers that are off, or on a second hopping list. All files are synthetic."""

from planner.domain.assignment import Assignment
from planner.formats.read.reading import Source, read_plan
from tests.formats.files import examined, lines, read
from tests.vendors.test_write_back import text

FIRST_LIST = Assignment((10,), None, None, "synthesised", (50, 52, 54), 5, (0, 2))
NEW_LIST = {"ma": (60, 62, 64), "hsn": 9, "maios": (1, 2)}


def test_a_carrier_that_is_off_is_neither_on_air_nor_written_to():
    reading = examined(
        lines(
            "Cell,TRX No.,Frequency,Is Main BCCH TRX,Active Status",
            "A,0,30,NO,DEACTIVATED",
            "A,1,14,YES,ACTIVATED",
            "A,2,34,NO,ACTIVATED",
            "B,0,18,YES,DEACTIVATED",
            "B,1,38,NO,DEACTIVATED",
        )
    )

    cells = reading.accepted().cells
    assert [(c.channels, c.status) for c in cells] == [((14, 34), "on air"), ((18, 38), "off")]
    assert reading.origins[0].rows["A"] == [3, 4]


def test_rows_on_a_second_list_are_on_air_but_not_planned():
    table = lines(
        "Cell,TRX No.,Frequency,Hopping Mode,MA List,HSN,MAIO",
        "A,0,10,NO_FH,,,",
        "A,1,600,RF_FH,600 602 604,7,1",
        "A,2,50,RF_FH,50 52 54,5,0",
        "A,3,52,RF_FH,50 52 54,5,2",
    )

    (cell,) = read(table).cells

    assert (cell.assignment, cell.unplanned_channels) == (FIRST_LIST, (600, 602, 604))
    copy = text(table, A=NEW_LIST)
    assert "A,1,600,RF_FH,600 602 604,7,1" in copy
    assert read(copy).cells[0].get("ma") == NEW_LIST["ma"]


def test_a_second_channel_group_is_on_air_but_not_planned():
    table = lines(
        "Cell,BCCH,TRXs,HOP_1,MA_1,HSN_1,MAIO_1,HOP_2,MA_2,HSN_2,MAIO_2",
        "A,10,4,SY,50 52 54,5,0 2,SY,600 602 604,7,1",
    )

    (cell,) = read(table).cells

    assert (cell.assignment, cell.unplanned_channels, cell.trx) == (FIRST_LIST, (600, 602, 604), 3)
    assert "A,10,4,SY,60 62 64,9,1 2,SY,600 602 604,7,1" in text(table, A=NEW_LIST)


def test_a_plan_on_its_own_leaves_out_a_carrier_that_is_off():
    table = lines("Cell,TRX No.,Frequency,Active Status", "A,0,14,ACTIVATED", "A,1,30,DEACTIVATED")

    assert read_plan(Source("plan", table.encode())) == {"A": Assignment((14,))}
