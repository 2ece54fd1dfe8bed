"""Files that can be read in two ways. All are synthetic, and model-labelled."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from planner.errors import InputError
from planner.formats.read.log import ReadLog
from planner.formats.read.reading import read_plan
from tests.formats.files import column, examined, lines, read, refusal, said, sources, workbook

HEADER = ["Cell", "Lat", "Lon", "BCCH"]
ON_AIR = [HEADER, ["A", 50.1, 8.6, 1], ["B", 50.2, 8.6, 5]]
OTHER_CELLS = [HEADER, ["C", 50.3, 8.6, 9]]
RETUNED = [["Cell", "BCCH"], ["A", 20], ["B", 30]]


def table(titles, *rows):
    return lines(f"Cell Name;PCI;{titles}", *(f"C{n};{n};{row}" for n, row in enumerate(rows)))


def answered(file):
    """The network after each answer to the file's one question."""
    (question,) = examined(file).log.questions
    return [read(file, **answer.options) for answer in question.answers]


def bcchs(data):
    return {cell.name: cell.assignment.bcch for cell in data.cells}


@pytest.mark.parametrize(
    ("titles", "rows", "as_numbers", "as_mhz"),
    [
        ("earfcnDl", ["1815", "2120"], [1815, 2120], [1300, 100]),
        ("userLabel;earfcn", ["a;2585"], [2585], [37900]),
    ],
)
def test_whole_numbers_that_zte_would_mean_as_mhz_are_asked_about(titles, rows, as_numbers, as_mhz):
    file = table(titles, *rows)

    assert "--earfcn number|mhz" in refusal(file)
    assert [column(data, "arfcn") for data in answered(file)] == [as_numbers, as_mhz]


@pytest.mark.parametrize(
    ("titles", "rows", "carriers", "warns"),
    [
        ("earfcnDl", ["1815", "6300"], [1815, 6300], False),
        ("Band;earfcnDl", ["3;1815"], [1815], False),
        ("earfcnUl;earfcnDl", ["19815;1815"], [1815], False),
        ("Band;Frequency", ["3;1815"], [1815], False),
        ("EARFCN", ["1850"], [1850], False),
        ("earfcnDL", ["1850"], [1850], True),
    ],
)
def test_earfcns_need_no_question_where_the_file_shows_them(titles, rows, carriers, warns):
    data = read(table(titles, *rows))

    assert column(data, "arfcn") == carriers
    assert bool(said(data, "carriers_may_be_mhz")) == warns


def test_an_ncs_of_13_or_15_is_asked_about():
    file = table("RSI;Ncs", "0;13", "30;15")

    assert "--ncs index|shift" in refusal(file)
    assert [column(own, "zero_correlation_zone") for own in answered(file)] == [[13, 15], [1, 2]]


@pytest.mark.parametrize(
    ("titles", "rows", "zones"),
    [
        ("RSI;Ncs", ["0;13", "30;119"], [1, 12]),
        ("RSI;Ncs", ["0;13", "30;12"], [13, 12]),
        ("RSI;Ncs", ["0;0", "70;"], [0, None]),
        ("RSI;prachCS", ["0;13", "30;15"], [13, 15]),
        ("RSI;Ncs;NR-ARFCN;short_prach", ["0;34;636666;yes"], [13]),
    ],
)
def test_other_values_show_whether_ncs_is_an_index_or_a_shift(titles, rows, zones):
    assert column(read(table(titles, *rows)), "zero_correlation_zone") == zones


def test_a_shift_that_no_zone_has_is_a_faulty_row():
    file = table("RSI;Ncs", *["0;119"] * 5, "30;120")

    assert "row 7, column 'Ncs', value '120': no zero correlation zone" in refusal(file)


@pytest.mark.parametrize("name", ["Old", "Cells_old", "Backup 2023", "alter Plan", "旧工参"])
@pytest.mark.parametrize("rows", [RETUNED, OTHER_CELLS])
def test_an_old_sheet_is_left_out(name, rows):
    data = read(workbook({name: rows, "Current": ON_AIR}))

    assert bcchs(data) == {"A": 1, "B": 5}
    assert said(data, "old_sheet_left_out")


def test_old_neighbours_are_left_out():
    def pairs(*pair):
        return [["Cell", "Neighbour"], pair]

    book = workbook({"Cells": ON_AIR, "Neighbours": pairs(*"AB"), "Old neighbours": pairs(*"BA")})

    assert [relation[:2] for relation in read(book).relations] == [("A", "B")]


@pytest.mark.parametrize(
    "names", [("Current", "Planned"), ("Cells", "New plan"), ("Before", "After")]
)
def test_two_versions_of_the_same_cells_are_asked_about(names):
    book = workbook(dict(zip(names, (ON_AIR, RETUNED), strict=True)))

    assert "Which one is on air?" in refusal(book)
    assert list(map(bcchs, answered(book))) == [{"A": 1, "B": 5}, {"A": 20, "B": 30}]
    assert bcchs(read(book, sheet=list(names))) == {"A": 20, "B": 30}


@pytest.mark.parametrize(
    ("name", "status"), [("Planned", "planned"), ("Old Town", ""), ("New sites", "")]
)
def test_further_cells_are_planned_if_their_sheet_says_so(name, status):
    assert column(read(workbook({"Cells": ON_AIR, name: OTHER_CELLS})), "status") == [
        "",
        "",
        status,
    ]


def test_a_sheet_that_alone_has_channels_is_read_whatever_its_name():
    positions = [row[:3] for row in ON_AIR]

    assert bcchs(read(workbook({"Sites": positions, "New plan": RETUNED}))) == {"A": 20, "B": 30}


def test_a_plan_is_not_taken_from_the_wrong_sheet_in_silence():
    def plan(first, second, log=None):
        return read_plan(*sources(workbook({first: RETUNED, second: ON_AIR})), log=log)

    assert plan("Old", "Plan")["A"].channels == (1,)
    with pytest.raises(InputError, match="two plans, in the sheets 'Current' and 'Planned'"):
        plan("Current", "Planned")
    assert plan("Week 41", "Week 42", log := ReadLog())["A"].channels == (20,)
    assert [(own.code, own.values["names"]) for own in log.alerts] == [
        ("plans_disagree", ["A", "B"])
    ]


@pytest.mark.parametrize(
    "content",
    [table("earfcnDl", "1815").encode(), workbook({"Current": ON_AIR, "Planned": RETUNED})],
)
def test_an_answer_from_the_preview_lets_the_import_go_on(api, content):
    body = {"file": SimpleUploadedFile("cells", content)}
    upload = api.post("/api/v1/imports/", body, format="multipart").json()
    (question,) = upload["preview"]["questions"]

    after = api.patch(f"/api/v1/imports/{upload['id']}/", question["answers"][0]["options"]).json()

    assert (upload["can_confirm"], after["can_confirm"]) == (False, True)
