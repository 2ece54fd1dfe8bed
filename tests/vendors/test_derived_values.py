"""What follows from the plan in a synthetic table: further columns, copies and formulas."""

import io
import re
import zipfile

import pytest

from planner.domain.assignment import Assignment
from planner.formats.write.back.formulas import moved
from tests.formats.files import said, workbook, zipped
from tests.vendors.test_write_back import text, values, written


def test_the_parts_of_a_pci_follow_it_but_a_sector_that_only_looks_like_one_does_not():
    table = (
        "cell,EARFCN,PCI,PSS,SSS,Mod3,PCI Mod 6,PCI%30,Local\nA,100,{},0\nB,100,31,1,10,1,1,1,1\n"
    )

    copy = written([table.format("30,0,10,0,0,0")], {"A": {"pci": 71}})

    assert copy.content.decode() == table.format("71,2,23,2,5,11")
    assert copy.notes == []


def test_a_training_sequence_follows_the_bcc_where_it_did():
    table = "cell,BCCH,NCC,BCC,TSC\nA,10,3,{0},{0}\nB,12,3,{1},7\n"

    assert text(table.format(5, 4), A={"bcc": 1}, B={"bcc": 2}) == table.format(1, 2)


@pytest.mark.parametrize(
    ("title", "first", "second", "expected"),
    [
        ("BCCH", "10", "12", "5"),
        ("DL Freq (MHz)", "937.0", "937.4", "936.0"),
        ("All Frequencies", "10 22 24", "30/12", "5 50 24"),
        ("Colour", "29", "9", "6"),
        ("Old BCCH", "10", "12", "10"),
        ("Proposed BCCH", "3", "12", "3"),
        ("Remark", "10 m mast", "12 m mast", "10 m mast"),
    ],
)
def test_a_further_column_that_repeats_the_plan_follows_it(title, first, second, expected):
    table = f"Cell,BCCH,TCH,BSIC,{title}\nA,{{}}\nB,12,30,11,{second}\n"

    copy = text(table.format(f"10,22;24,35,{first}"), A=Assignment((5, 50, 24), 0, 6).given())

    assert copy == table.format(f"5,50;24,06,{expected}")


def test_values_alone_prove_a_copy_only_if_there_are_enough_and_it_is_no_other_setting():
    table = "cell,EARFCN,PCI,Copy,RSI\nA,100,{0},{1},30\nB,100,41,41,41\n"
    third = "C,100,52,52,52\n"

    few = written([table.format(30, 30)], {"A": {"pci": 9}})

    assert text(table.format(30, 30) + third, A={"pci": 9}) == table.format(9, 9) + third
    assert few.content.decode() == table.format(9, 30)
    assert said(few, "column_may_repeat_plan", titles="'Copy'")


def test_copies_in_a_sheet_of_neighbours_follow():
    cells = [["cell", "BCCH", "NCC", "BCC"], ["A", 10, 1, 2], ["B", 20, 1, 3], ["C", 30, 1, 4]]
    header = ["cell", "neighbour", "Neighbour BCCH", "Neighbour NCC", "Neighbour BCC"]
    pairs = [header, ["B", "A", 10, 1, 2], ["A", "B", 20, 1, 3], ["C", "A", 99, 1, 2]]

    copy = written([workbook({"Cells": cells, "Pairs": pairs})], {"A": Assignment((12,), 5, 6)})

    assert values(copy.content)["Pairs"][1:] == [
        ["B", "A", 12, 5, 6],
        ["A", "B", 20, 1, 3],
        ["C", "A", 12, 5, 6],
    ]


def with_formulas(formulas, finish=lambda book: None):
    """Four cells, whose PCIs in column C are 30 to 33. Each formula comes with its result."""

    def add(book):
        for place, (formula, result) in formulas.items():
            sheet, _, cell = place.rpartition("!")
            book.get_worksheet_by_name(sheet or "Cells").write_formula(cell, formula, None, result)
        finish(book)

    rows = [[name, 100, pci, pci % 3, "x"] for pci, name in enumerate("ABCD", 30)]
    return workbook(
        {"Cells": [["cell", "EARFCN", "PCI", "PSS", "Remark"], *rows], "My sums": []}, add
    )


def formulas_in(content, sheet=1):
    xml = zipfile.ZipFile(io.BytesIO(content)).read(f"xl/worksheets/sheet{sheet}.xml").decode()
    found = re.findall(r'<c r="(\w+)"[^>]*><f[^>]*>([^<]*)</f>(?:<v>([^<]*)</v>)?', xml)
    return {place: (formula, result) for place, formula, result in found}


def column_after(file, column, **plan):
    copy = written([file], {name: {"pci": pci} for name, pci in plan.items()}).content
    return copy, [row[column] for row in values(copy)["Cells"][1:]]


def test_a_chain_is_cut_where_it_would_give_another_plan():
    file = with_formulas({f"C{row}": (f"=C{row - 1}+1", 28 + row) for row in (3, 4, 5)})

    copy, pcis = column_after(file, 2, A=60)

    assert pcis == [60, 31, 32, 33]
    assert formulas_in(copy) == {"C4": ("C3+1", "32"), "C5": ("C4+1", "33")}


def test_the_cells_of_a_shared_formula_keep_it_where_they_can():
    plain = with_formulas({f"C{row}": (f"=C{row - 1}+1", 28 + row) for row in (3, 4, 5)})
    archive = zipfile.ZipFile(io.BytesIO(plain))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    xml = parts["xl/worksheets/sheet1.xml"].replace("<f>C2", '<f t="shared" ref="C3:C5" si="0">C2')
    parts["xl/worksheets/sheet1.xml"] = re.sub(r"<f>C\d\+1</f>", '<f t="shared" si="0"/>', xml)

    copy, pcis = column_after(zipped(parts), 2, B=70)

    assert pcis == [30, 70, 32, 33]
    assert formulas_in(copy) == {"C5": ("C4+1", "33")}


@pytest.mark.parametrize("formula", ["='My sums'!A1+1", "=First+1", '=INDIRECT("C2")+1'])
def test_a_formula_that_reaches_the_plan_by_a_detour_becomes_its_value(formula):
    file = with_formulas(
        {"C3": (formula, 31), "My sums!A1": ("=MIN(Cells!C:C)", 30), "My sums!A2": ("=1+1", 2)},
        lambda book: book.define_name("First", "=Cells!$C$2"),
    )

    copy, pcis = column_after(file, 2, A=60)

    assert (pcis, formulas_in(copy)) == ([60, 31, 32, 33], {})
    assert formulas_in(copy, 2) == {"A1": ("MIN(Cells!C:C)", ""), "A2": ("1+1", "2")}


def test_an_array_formula_over_the_plan_becomes_its_values():
    def finish(book):
        sheet = book.get_worksheet_by_name("Cells")
        sheet.write_array_formula("C2:C3", "{=ROW(C2:C3)+28}", None, 30)
        sheet.write_number("C3", 31)

    copy, pcis = column_after(with_formulas({}, finish), 2, B=70)

    assert (pcis, formulas_in(copy)) == ([30, 70, 32, 33], {})


def test_a_formula_that_follows_the_plan_stays_and_no_result_is_stale():
    file = with_formulas({"D2": ("=MOD(C2,3)", 0), "D3": ("=D2+1", 1), "E2": ("=D2*7", 0)})

    copy, residues = column_after(file, 3, A=62)

    assert residues == [2, 1, 2, 0]
    assert formulas_in(copy) == {"D2": ("MOD(C2,3)", "2"), "E2": ("D2*7", "")}


def test_a_formula_moves_only_its_relative_references():
    formula = """LOG10(A1)+$B2+C$3+'Q1 plan'!D4+SUM(E:E)&"A1\""""

    assert moved(formula, 2, 1) == """LOG10(B3)+$B4+D$3+'Q1 plan'!E6+SUM(F:F)&"A1\""""
