"""BSICs, statuses and hopping as operators' tables spell them. All files are synthetic."""

import pytest

from planner.domain.assignment import Assignment
from tests.formats.files import alerts, column, examined, lines, read, refusal, said

LIST = (50, 52, 54, 56)


def bsics(data):
    return [(cell.assignment.ncc, cell.assignment.bcc) for cell in data.cells]


@pytest.mark.parametrize(
    ("titles", "values", "options", "expected", "assumed"),
    [
        ("NCC,BCC", ("3,7", "0,5"), {}, [(3, 7), (0, 5)], False),
        ("BSIC", ("3-7", "0-5"), {}, [(3, 7), (0, 5)], False),
        ("BSIC", ("37", "75"), {}, [(3, 7), (7, 5)], False),
        ("BSIC", ("37", "19"), {}, [(4, 5), (2, 3)], False),
        ("BSIC", ("37", "5"), {}, [(3, 7), (0, 5)], True),
        ("BSIC", ("37", "5"), {"bsic": "number"}, [(4, 5), (0, 5)], False),
        ("BSIC (octal)", ("37", "05"), {}, [(3, 7), (0, 5)], False),
        ("BCC", ("7", "5"), {}, [(None, 7), (None, 5)], False),
    ],
)
def test_a_bsic_in_every_spelling(titles, values, options, expected, assumed):
    data = read(lines(f"Cell,BCCH,{titles}", f"A,14,{values[0]}", f"B,18,{values[1]}"), **options)

    assert bsics(data) == expected
    assert (bool(said(data, "bsic_spelling_assumed", other="number"))) == assumed


def test_a_bsic_that_does_not_fit_the_chosen_spelling_is_a_fault():
    assert "row 2" in refusal(lines("Cell,BCCH,BSIC", "A,14,19"), bsic="digits")


@pytest.mark.parametrize(
    ("title", "on", "off"),
    [
        ("status", "on air", "off"),
        ("Administrative State", "Unlocked", "Locked"),
        ("adminState", "1", "3"),
        ("On Air", "Y", "N"),
        ("Deactivated", "no", "yes"),
        ("Cell Status", "On-Air", "Down (power)"),
        ("Estado", "Operativa", "Baja"),
        ("小区状态", "正常", "退服"),
    ],
)
def test_a_status_in_other_words(title, on, off):
    data = read(lines(f"cell,bcch,{title}", f"A,14,{on}", f"B,18,{off}"))
    assert column(data, "status") == ["on air", "off"]


@pytest.mark.parametrize(
    ("titles", "rows"),
    [
        ("Remarks", ("", "dismantled 2019")),
        ("Active Status,Operational State", ("Active,Enabled", "Active,Disabled")),
    ],
)
def test_an_unread_column_that_calls_a_cell_off_is_pointed_out(titles, rows):
    data = read(lines(f"cell,bcch,{titles}", f"A,14,{rows[0]}", f"B,18,{rows[1]}"))
    assert said(data, "unread_off_states")


def test_a_cell_without_channels_is_planned_or_off_as_the_user_says():
    file = lines("cell,bcch", "A,14", "B,")
    answers = examined(file, unassigned="ask").log.questions[0].answers

    assert [read(file, **own.options).cells[1].status for own in answers] == ["planned", "off"]
    assert said(read(file), "unassigned_cells")


@pytest.mark.parametrize(
    "files",
    [
        [lines("Cell,BCCH,Hop Type,MAL,HSN,MAIO", "A,14,RF hopping,50 52 54 56,7,0 2")],
        [lines("Cell,BCCH,MA1,MA2,MA3,MA4,HSN,MAIO1,MAIO2", "A,14,50,52,54,56,7,0,2")],
        [lines("Cell;BCCH;Channels;Hopping Mode;HSN;MAIO", "A;14;14 50 52 54 56;SFH;7;0 2")],
        [
            lines(
                "Cell Name,TRX No,Frequency,Is Main BCCH TRX,Hop Type,HSN,MAIO,MA",
                "A,0,14,YES,NO_FH,,,",
                "A,1,30,NO,RF_FH,7,0,50 52 54 56",
                "A,2,40,NO,RF_FH,7,2,50 52 54 56",
            )
        ],
        [
            lines(
                "name,bcch,TRX,hoppingMode,hsn,usedMobileAllocation,maioOffset,maioStep",
                "A,14,3,2,7,1,0,2",
            ),
            lines("MAL ID,frequency", "1,50 52 54 56"),
        ],
    ],
)
def test_synthesised_hopping_in_every_layout(files):
    assert column(read(*files), "assignment") == [
        Assignment((14,), hopping="synthesised", ma=LIST, hsn=7, maios=(0, 2))
    ]


def test_one_table_may_mix_modes():
    rows = ("A,14,,SFH,50 52 54 56,0", "B,18,34 40,BB,,", "C,22,44,OFF,,")
    data = read(lines("Cell,BCCH,TCH,Hopping,MA List,MAIO", *rows))

    assert [(own.hopping, own.channels, own.ma) for own in column(data, "assignment")] == [
        ("synthesised", (14,), LIST),
        ("baseband", (18, 34, 40), (34, 40)),
        ("none", (22, 44), ()),
    ]


def test_more_channels_than_trxs_beside_an_hsn_are_a_list():
    reading = examined(lines("Cell,BCCH,TCH,TRX,HSN", "A,14,50 52 54 56,2,7"))

    assert reading.accepted().cells[0].assignment.ma == LIST
    assert reading.log.alerts[0].code == "no_maios"


def test_sectors_with_the_same_traffic_channels_are_suspected_of_hopping():
    file = lines("cell,site,bcch,tch", "A,S,14,50 52 54 56", "B,S,18,50 52 54 56")
    assert examined(file).log.alerts[-1].argument == "ma=HEADER"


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
