"""Plans written back into synthetic tables and workbooks."""

import csv
import io
import random
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from planner.domain.assignment import Assignment
from planner.errors import InputError
from planner.formats.read.options import parse_read_options
from planner.formats.read.sources import Source
from planner.formats.write.outputs import check_output, supported_outputs, write_output
from tests.formats.files import THREE_CELLS, read, said, sources, workbook, zipped
from tests.vendors import synthetic
from tests.vendors.synthetic import MODES, on_air


def written(files, plan, **options):
    """`plan` has the values that change, or whole assignments."""
    data = read(*files, **options)
    old = {cell.name: cell.assignment for cell in data.cells}
    new = {n: replace(old[n], **own) if isinstance(own, dict) else own for n, own in plan.items()}
    return write_output("write-back", data, old | new, sources(*files), parse_read_options(options))


def text(table, **plan):
    changes = {n: own if isinstance(own, dict) else {"channels": own} for n, own in plan.items()}
    return written([table], changes).content.decode()


def values(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python(False) for name in book.sheet_names}


def in_columns(cell):
    own, words = cell.assignment, dict(zip(MODES, ("NH", "BBH", "SFH"), strict=True))
    tchs = [*own.channels[1:], "", "", ""][:3]
    lists = (";".join(map(str, numbers)) for numbers in (own.ma, own.maios))
    hsn = "" if own.hsn is None else own.hsn
    return [own.bcch, *tchs, f"{own.ncc}{own.bcc}", own.carriers, words[own.hopping], hsn, *lists]


def as_lists(cell):
    own = cell.assignment
    lists = (" ".join(map(str, numbers)) for numbers in (own.channels, own.ma, own.maios))
    return [own.ncc, own.bcc, own.hopping, "" if own.hsn is None else own.hsn, *lists]


LAYOUTS = {
    in_columns: [
        "BCCH",
        "TCH1",
        "TCH2",
        "TCH3",
        "BSIC",
        "TRX",
        "Hopping",
        "HSN",
        "MA List",
        "MAIO",
    ],
    as_lists: ["ncc", "bcc", "hopping", "hsn", "channels", "ma", "maios"],
}


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda layout: layout.__name__)
@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_a_copy_reads_as_the_plan_and_keeps_all_else(layout, kind):
    for seed in range(8):
        rng, data = random.Random(seed), synthetic.network(seed)
        plan = synthetic.replan(data, seed)
        rows = [[cell.name, 'Köln; "Süd",\nMast', *layout(cell), "0071"] for cell in data.cells]
        rows = [["Cell", "Remark", *LAYOUTS[layout], "Order"], *rng.sample(rows, len(rows))]
        mark, encoding = rng.choice(",;\t"), rng.choice(("cp1252", "utf-8-sig", "utf-16"))
        csv.writer(saved := io.StringIO(), delimiter=mark).writerows(rows)
        file = saved.getvalue().encode(encoding) if kind == "csv" else workbook({"Plan": rows})

        copy = written([file], plan).content

        assert on_air(read(copy).current_plan()) == on_air(plan)
        if kind == "csv":
            again = list(csv.reader(io.StringIO(copy.decode(encoding)), delimiter=mark))
            assert written([file], {}).content == file
        else:
            again = values(copy)["Plan"]
        assert again[0] == rows[0]
        assert [[*row[:2], row[-1]] for row in again] == [[*row[:2], row[-1]] for row in rows]


@pytest.mark.parametrize(
    ("table", "plan", "expected"),
    [
        (
            'Title\r\n\r\n"Cell"; "BCCH" ;TCH;x;y\r\n"A"; "10" ;[30, 40];1,5;2\r\nB;20;;3;4',
            {"A": (12, 30, 44), "B": (20, 50, 52)},
            'Title\r\n\r\n"Cell"; "BCCH" ;TCH;x;y\r\n"A"; "12" ;[30, 44];1,5;2\r\nB;20;50, 52;3;4',
        ),
        (
            "cell,BCCH,Frequencies\nA,10,30 10\nB,20,20 40\nNEW,,\n",
            {"A": (12, 30), "NEW": (14, 50)},
            "cell,BCCH,Frequencies\nA,12,30 12\nB,20,20 40\nNEW,14,14 50\n",
        ),
        (
            "cell,trx,BCCH,TCH1,TCH2\nA,3,10,30,40\nB,1,20,NULL,NULL\n",
            {"A": (10, 40), "B": (20, 50)},
            "cell,trx,BCCH,TCH1,TCH2\nA,2,10,NULL,40\nB,2,20,50,NULL\n",
        ),
        (
            "cell,BCCH,TCH1,TCH2\nA,10,30,0\nB,20,0,0\n",
            {"A": (12,), "B": (20, 50)},
            "cell,BCCH,TCH1,TCH2\nA,12,0,0\nB,20,50,0\n",
        ),
        (
            "CELLNAME,TRXNO,FREQ,ISMAINBCCH\nA,0,30,NO\nB,0,20,YES\nA,1,10,YES\nA,2,40,NO\n",
            {"A": (12, 30, 44)},
            "CELLNAME,TRXNO,FREQ,ISMAINBCCH\nA,0,30,NO\nB,0,20,YES\nA,1,12,YES\nA,2,44,NO\n",
        ),
        (
            "cell;BCCH (MHz)\nA;937,2\nB;939,0\n",
            {"A": (13,)},
            "cell;BCCH (MHz)\nA;937,6\nB;939,0\n",
        ),
        ("cell,channels\nA,5 5 1\n", {"A": (5, 9, 1)}, "cell,channels\nA,5 9 1\n"),
        ("cell,BCCH,TCH1,TCH2\nA,1,5,5\n", {"A": (1, 5, 9)}, "cell,BCCH,TCH1,TCH2\nA,1,5,9\n"),
        ("cell;BCCH;TCH\nA;1;5;7\n", {"A": (1, 5, 9)}, "cell;BCCH;TCH\nA;1;5;9\n"),
        (
            "cell   bcch  lat   lon\nA      9     50.1  8.1\nB      120   50.2  8.2\n",
            {"A": (100,), "B": (7,)},
            "cell   bcch  lat   lon\nA      100   50.1  8.1\nB      7     50.2  8.2\n",
        ),
        (
            "cell,EARFCN,PCI\nA,1300,7\nB,1300,8\n",
            {"A": {"pci": 0}},
            "cell,EARFCN,PCI\nA,1300,0\nB,1300,8\n",
        ),
    ],
    ids=[
        *("quotes", "BCCH repeated", "TRX counts", "zeros", "row for each TRX", "MHz"),
        *("twice in a list", "twice in columns", "list runs on", "fixed widths", "PCI"),
    ],
)
def test_only_the_values_change_and_in_the_tables_own_way(table, plan, expected):
    assert text(table, **plan) == expected


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [("71", "05", "03"), ("71", "5", "3"), ("49", "58", "3"), ("7-1", "0-5", "0-3")],
)
def test_a_bsic_is_spelled_as_the_others_are(first, second, expected):
    table = "cell,bcch,BSIC\nA,1,{}\nB,5,{}\nC,9,{}\n"
    highest = {"49": "63", "7-1": "7-7"}.get(first, "77")

    copy = text(table.format(first, first, second), A={"ncc": 0, "bcc": 3}, B={"ncc": 7, "bcc": 7})

    assert copy == table.format(expected, highest, second)


def test_a_list_among_the_tchs_and_maios_as_offset_and_step():
    table = "cell,BCCH,TCH,TRX,HoppingMode,HSN,MAIO Offset,MAIO Step\nA,10,{},3,RF,{}\n"
    new = {"ma": (60, 62, 64, 66, 68), "hsn": 9, "maios": (1, 4)}

    copy = text(table.format("50 52 54 56", "7,0,2"), A=new)

    assert copy == table.format("60 62 64 66 68", "9,1,3")


HOPS = {"channels": (10,), "hopping": "synthesised", "ma": (50, 52, 54), "hsn": 1, "maios": (0,)}


@pytest.mark.parametrize(
    ("table", "change", "reason"),
    [
        ("cell,BCCH,TCH1\nA,10,30\n", {"channels": (10, 30, 40)}, "more channels than"),
        ("cell,TRXNO,FREQ\nA,0,10\nA,1,30\n", {"channels": (10, 30, 40)}, "more TRXs than"),
        ("cell,BCCH,TCH1\nA,10,30\n", HOPS, "no column for the mode of hopping"),
        ("cell,BCCH,TCH1,TCH2\nA,10,30,40\nB,5,0,0\n", {"channels": (10, 30, 0)}, "cannot express"),
    ],
)
def test_a_plan_that_the_layout_cannot_hold_is_refused_with_the_reason(table, change, reason):
    with pytest.raises(InputError, match=rf"\(A\), .*{reason}"):
        text(table, A=change)


def test_codes_without_a_column_are_named_in_a_note():
    copy = written(["cell,bcch\nA,10\n"], {"A": Assignment((12,), 1, 2)})

    assert copy.content == b"cell,bcch\nA,12\n"
    assert said(copy, "no_column_for_change", what="BCC")


def test_rows_that_were_filtered_out_stay():
    table = "cell,region,bcch\nA,north,10\nA,south,20\n"

    copy = written([table], {"A": {"channels": (12,)}}, where=["region=south"])

    assert copy.content.decode() == table.replace("20", "12")


def test_a_workbook_keeps_its_other_parts_formats_and_kinds_of_value():
    def finish(book):
        sheet = book.get_worksheet_by_name("TRX")
        sheet.write_row(2, 2, ["CELLNAME", "TRXNO", "FREQ", "ISMAINBCCH"])
        sheet.write_row(3, 2, ["A", 0, 10, "YES"], book.add_format({"bg_color": "yellow"}))
        sheet.write_row(4, 2, ["A", 1, "30", "NO"])
        sheet.write_row(5, 2, ["A", 2, None, "NO"])
        sheet.write_formula(5, 4, "=20*2", None, 40)
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=TRX!$E$4:$E$6"})
        sheet.insert_chart("J1", chart)

    cells = [["CELLNAME", "lat", "lon", "NCC", "BCC"], ["A", 50.1, 8.1, 1, 2]]
    file = workbook({"Cells & <more>": cells, "TRX": [], "Notes": [["Synthetic"]]}, finish)

    copy = written([file], {"A": Assignment((12, 32, 42), 1, 5)})

    sheets = values(copy.content)
    assert [row[4] for row in sheets["TRX"][3:]] == [12, "32", 42]
    assert sheets["Cells & <more>"][1] == ["A", 50.1, 8.1, 1, 5]
    old, new = (zipfile.ZipFile(io.BytesIO(content)) for content in (file, copy.content))
    changed = [name for name in old.namelist() if old.read(name) != new.read(name)]
    assert changed == ["xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml"]
    assert b'<c r="E4" s="1"><v>12</v></c>' in new.read(changed[1])
    assert said(copy, "formulas_replaced", formulas=1)


@pytest.mark.parametrize("name", ["cells.xls", "cells.ods"])
def test_an_old_workbook_is_copied_as_xlsx(name):
    file = Source(name, (Path(__file__).parents[1] / "formats/workbooks" / name).read_bytes())
    data = read(file.content)
    plan = {
        n: own.with_channels(c + 1 for c in own.channels) for n, own in data.current_plan().items()
    }

    copy = write_output("write-back", data, plan, [file], parse_read_options({}))

    assert copy.name == "cells.xlsx"
    assert plan
    assert read(copy.content).current_plan() == plan


def test_several_tables_come_back_in_an_archive():
    archive = zipped({"a/north.csv": "cell,bcch\nA,10\n", "a/south.csv": "cell,bcch\nB,20\n"})

    copy = zipfile.ZipFile(io.BytesIO(written([archive], {"B": {"channels": (22,)}}).content))

    assert {name: copy.read(name) for name in copy.namelist()} == {
        "north.csv": b"cell,bcch\nA,10\n",
        "south.csv": b"cell,bcch\nB,22\n",
    }


@pytest.mark.parametrize("kind", ["text", "xlsx"])
def test_a_cna_table_takes_the_plan_in_its_channel_groups(kind):
    for seed in range(8):
        data = synthetic.network(seed)
        plan, rows = synthetic.replan(data, seed), synthetic.ericsson_rows(data)
        file = synthetic.ericsson(data) if kind == "text" else workbook({"CNA": rows})

        again = read(written([file], plan).content)

        assert on_air(again.current_plan()) == on_air(plan)
        assert again.relations == read(file).relations


def test_writing_back_needs_a_table_with_a_plan():
    options, dump = parse_read_options({}), synthetic.huawei(synthetic.network(1))

    assert supported_outputs(sources(THREE_CELLS, "cell,bcch\nA,1\n"), options) == ("write-back",)
    assert supported_outputs(sources(THREE_CELLS, dump), options) == ()
    with pytest.raises(InputError, match="nothing to write the plan back into"):
        check_output("write-back", read(THREE_CELLS), sources(THREE_CELLS), options)


def test_leading_zeros_stay():
    table = "cell,BCCH,TCH\nA,{}\nB,112,009\n"

    assert text(table.format("010,020 030"), A=(11, 7, 30)) == table.format("011,007 030")


BY_NUMBER = """\
cell,BCCH,TRX,hoppingMode,HSN,maioOffset,maioStep,usedMobileAllocation
A,10,2,2,5,0,2,1
B,12,2,2,5,2,2,1
"""


@pytest.mark.parametrize(
    "lists", ["MAL ID,frequency\n1,50\n1,52\n1,{}\n2,70\n", "MAL ID,frequency\n1,50 52 {}\n2,70\n"]
)
def test_a_list_that_cells_name_by_number_changes_in_its_own_table(lists):
    files, new = [BY_NUMBER, lists.format(54)], {"ma": (50, 52, 58)}

    copy = zipfile.ZipFile(io.BytesIO(written(files, {"A": new, "B": new}).content))

    assert [copy.read(name).decode() for name in copy.namelist()] == [BY_NUMBER, lists.format(58)]
    retuned = written(files, {"A": {"channels": (14,)}})
    assert retuned.content.decode() == BY_NUMBER.replace("A,10", "A,14")
    with pytest.raises(InputError, match=r"\(A, B\), cells that share the number"):
        written(files, {"A": new})


def test_bsics_that_the_copy_leaves_in_doubt_are_named():
    table = "cell,BCCH,BSIC\nA,10,29\n"

    (note,) = written([table], {"A": {"bcc": 1}}).notes

    assert (note.code, note.option, note.argument) == ("bsics_are_numbers", "bsic", "number")
    assert written([table], {}).notes == []


def test_a_cna_copy_is_read_again_and_what_it_lacks_is_named():
    table = "CELL,bcchno,ch_group,dchno\nA,10,0,10 30\n"

    copy = written([table], {"A": Assignment((12, 30), 1, 2)})

    assert copy.content.decode() == table.replace("10", "12")
    assert said(copy, "no_column_for_change", what="BCC")
    with pytest.raises(InputError, match="cannot express"):
        written([table], {"A": Assignment((10, 30), None, None, "baseband", (30,), 1, (0,))})


def test_no_question_of_the_import_is_asked_again():
    table = "cell,lat,lon,bcch\nA,50,8,10\nB,50,9,\n"
    options = replace(parse_read_options({}), unassigned="ask")

    copy = write_output(
        "write-back", read(table), {"A": Assignment((12,))}, sources(table), options
    )

    assert copy.content.decode() == table.replace("10", "12")


@pytest.mark.parametrize(
    ("old", "channel", "new"), [("892.0", 13, "892.6"), ("1710.2", 513, "1710.4")]
)
def test_uplink_frequencies_stay_uplink_frequencies(old, channel, new):
    table = "cell,BCCH uplink (MHz)\nA,{}\n"

    assert text(table.format(old), A=(channel,)) == table.format(new)


def test_a_pci_in_two_columns_is_written_in_two():
    table = "EUtranCellFDD,earfcndl,physicalLayerCellIdGroup,physicalLayerSubCellId\nA,1300,{}\n"

    assert text(table.format("2,1"), A={"pci": 32}) == table.format("10,2")


def test_a_column_that_is_known_by_its_values_alone_can_hold_the_plan():
    table = "Cell,Uplink MHz,lat,lon\nA1,892.8,48,17\nA2,893.6,48,17\nB1,899.0,49,17\n"
    assert "write-back" in supported_outputs(sources(table), parse_read_options({}))
    assert text(table, A1=(1,)) == table.replace("892.8", "890.2")


def test_what_a_cna_copy_leaves_behind_is_named():
    files = ["CELL,bcchno,ch_group,dchno\nA,10,0,10 30\n", "cell,x,y,channels\nA,0,0,10 30\n"]

    copy = written(files, {"A": {"channels": (12, 30)}})

    assert said(copy, "cna_copies_must_follow", cells=1)
    assert said(copy, "only_cna_copied", names=["file2"])


@pytest.mark.parametrize("change", [{"channels": (22,)}, {"bcc": 2}, {"channels": (37,), "bcc": 2}])
def test_a_column_of_both_bcch_and_bsic_is_not_written_by_halves(change):
    with pytest.raises(InputError, match="Your table"):
        text("Cell,BCCH/BSIC\nA,14/37\nB,18/71\nC,30/11\n", A=change)
