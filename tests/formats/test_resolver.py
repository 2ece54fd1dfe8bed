"""How evidence about columns is weighed, and the reasons that the preview gives."""

import pytest

from planner.formats.read.columns import resolver
from planner.formats.read.columns.evidence import looks_like
from tests.formats.files import THREE_CELLS, column, examined, lines, read, said

SECTORS = [("K", 0, 30), ("K", 120, 150), ("K", 240, 270)]


def reasons(*files, **options):
    columns = examined(*files, **options).tables[-1].columns
    return {own.title: (own.field, own.reason.code) for own in columns}


def test_each_column_has_the_reason_for_which_it_is_read_or_not():
    header = "Cell,Site,Lat,Lon,P1,Latitude,Frequency,Main BCCH Freq,Type,Remark,Spare,Mine"
    rows = (
        f"K{n},K,48,17,{azimuth},x,900,{14 + 4 * n},Tower,tall,,2"
        for n, (_, azimuth, _) in enumerate(SECTORS)
    )

    assert reasons(lines(header, *rows), column=["trx=Mine"]) == {
        "Cell": ("cell", "listed_title"),
        "Site": ("site", "listed_title"),
        "Lat": ("lat", "listed_title"),
        "Lon": ("lon", "listed_title"),
        "P1": ("azimuth", "by_values"),
        "Latitude": ("", "outranked"),
        "Frequency": ("band", "doubtful_title"),
        "Main BCCH Freq": ("bcch", "title_words"),
        "Type": ("", "values_do_not_fit"),
        "Remark": ("", "unexplained"),
        "Spare": ("", "empty_column"),
        "Mine": ("trx", "users_choice"),
    }


def test_a_column_that_is_given_up_says_why():
    capacity = lines("Cell,BCCH,TRX,TCH", "A,14,2,14", "B,18,4,29", "C,22,1,6")
    pairs = lines("From,Towards", "A,B", "A,C", "B,C")

    assert reasons(capacity)["TCH"] == ("", "counts_timeslots")
    assert reasons(THREE_CELLS, pairs)["Towards"] == ("neighbour", "names_cells")


def test_two_columns_with_equal_evidence_are_a_question_with_an_answer_for_each():
    rows = (f"K{n},{site},{first},{second}" for n, (site, first, second) in enumerate(SECTORS))
    file = lines("Cell,Site,P,Q", *rows)

    (question,) = examined(file).log.questions

    assert (question.text.code, question.text.values["field"]) == ("values_in_doubt", "azimuth")
    answered = [column(read(file, **own.options), "azimuth")[0] for own in question.answers]
    assert answered == [0, 30, None]


@pytest.mark.parametrize("is_clear", [True, False])
def test_a_new_detector_needs_only_to_give_evidence(monkeypatch, is_clear):
    def counts(table, context):
        return looks_like("counts", dict.fromkeys(table.unread(), "trx"), is_clear=is_clear)

    monkeypatch.setattr(resolver, "CELL_DETECTORS", (counts,))
    reading = examined(lines("cell,x,y,P", "A,0,0,2"))

    assert bool(said(reading, "read_by_values", fields={"P": "trx"})) == is_clear
    assert bool(reading.log.questions) != is_clear


def test_the_mapping_cannot_be_changed():
    table = examined(THREE_CELLS).origins[0].table

    with pytest.raises(TypeError):
        table.layout["site"] = (0,)
    with pytest.raises(AttributeError):
        table.layout = {}
