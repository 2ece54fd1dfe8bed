"""Encodings, separators, archives, workbooks and map files."""

import bz2
import gzip
import json
import random
from datetime import date
from pathlib import Path

import pytest

from planner.domain import limits
from planner.formats.read.reading import ReadOptions, examine
from planner.formats.write.exports import export_cells
from tests.formats.files import (
    QUIRKS,
    THREE_CELLS,
    column,
    examined,
    read,
    refusal,
    said,
    sources,
    workbook,
    zipped,
)

WORKBOOKS = Path(__file__).parent / "workbooks"


@pytest.mark.parametrize(
    ("encoding", "site"),
    [
        *((code, "Łódź 东站") for code in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32")),
        ("cp1252", "Höchst Süd"),
        ("cp1252", "Besançon Hôtel"),
        ("cp1252", "A Coruña Estación"),
        ("cp1250", "Łódź Śródmieście"),
        ("iso8859-2", "Gdańsk Śląska"),
        ("cp850", "Köln Süd"),
        ("cp1251", "Москва Центр"),
        ("cp1254", "Şişli Beyoğlu"),
        ("gbk", "西湖东站"),
        ("cp950", "中壢火車站"),
        ("cp949", "서울역 강남 부산 대전"),
        ("cp949", "서울역"),
        ("cp949", "강남똠방"),
        ("cp932", "東京駅みなみぐち"),
    ],
)
def test_the_encoding_is_found(encoding, site):
    assert column(read(f"cell,site\r\nA,{site}\r\n".encode(encoding)), "site") == [site]


def test_a_guessed_encoding_is_stated_and_can_be_corrected():
    file = "cell,site\nA,Częstochowa\n".encode("cp1250")

    assert said(read(file), "encoding_guessed", encoding="cp1250")
    assert column(read(file), "site") == ["Częstochowa"]
    assert column(read(file, encoding="cp1252"), "site") == ["Czêstochowa"]
    assert "line 2" in refusal(file, encoding="utf-8")


@pytest.mark.parametrize(
    "text",
    [
        *(THREE_CELLS.replace(",", separator) for separator in ("\t", ";", "|", " ", " , ")),
        THREE_CELLS.replace("\n", "\r"),
        THREE_CELLS.replace("\n", ",,\n\n"),
        "sep=;\n" + THREE_CELLS.replace(",", ";").replace(".", ","),
        "Cell list, by site; spring\nSite:,all\n\n" + THREE_CELLS.upper() + "(3 rows affected)\n",
        THREE_CELLS.replace("lon\n", "lon\n,(deg),(deg)\n") + "Total,150.6,26.1\n",
        THREE_CELLS.replace("lon\n", "lon\n小区名称,纬度,经度\n").replace("C,", "cell,lat,lon\nC,"),
        "Cell,Position,\n,Lat,Lon\nA,50.1,8.6\nB,50.2,8.7\nC,50.3,8.8\n",
        'cell,lat,lon,remark\nA,"50,1","8,6","two\nlines"\nB,50.2,8.7\n# off air\nC,50.3,8.8,\n',
        "Cell Name  Town      Lat   Long\n---------  --------  ----  ----\n"
        "A          Bad Ems   50.1   8.6\nB                    50.2   8.7\n"
        "C          Mainz     50.3   8.8\n",
        "| cell | lat | lon |\n|---|---|---|\n| A | 50.1 | 8.6 |\n|B|50.2|8.7|\n|C|50.3|8.8|\n",
    ],
)
def test_a_table_as_people_save_it_reads_as_the_clean_one(text):
    assert read(text).cells == read(THREE_CELLS).cells


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("cell,lat,lon\nA,50,1,8,6\n", "row 2.*more values"),
        ("cell,lat,lon,channels\nA,50,1,8,6,12\n", "row 2.*more values"),
        ('cell,lat,lon,remark\nA,1,2,"open\nB,1,3,x\nC,1,4,y\n', "row 2.*quotation mark"),
        ("", "file1 is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff", "neither text"),
        (gzip.compress(THREE_CELLS.encode())[:-12], "cut short"),
        ("<html><table></table></html>", "Save it as"),
        ('{"type": "FeatureCollection", "features": [', "not valid JSON"),
    ],
)
def test_a_damaged_file_is_refused_by_its_cause(text, cause):
    with pytest.raises(Exception, match=cause):
        read(text)


def test_archives_are_opened_and_their_litter_is_passed_over():
    plan = gzip.compress(b"cell,channels\nB,7 9\n")
    members = {"x/cells.csv": THREE_CELLS, "plan.gz": plan, "read me.txt": "Our cells, at last."}
    litter = {"__MACOSX/x/._cells.csv": b"\0\5", "logo.png": b"\x89PNG\0\0\xff"}

    data = read(zipped(members | litter))

    assert column(data, "channels") == [(), (7, 9), ()]
    assert said(data, "table_left_out", file="file1/read me.txt")
    assert read(bz2.compress(THREE_CELLS.encode())).cells == read(THREE_CELLS).cells


@pytest.mark.parametrize("name", ["cells.xls", "cells.ods"])
def test_older_and_open_workbooks_are_read(name):
    data = read((WORKBOOKS / name).read_bytes())

    assert [(c.name, c.site, c.lat, c.channels) for c in data.cells] == [
        ("40011", "0101", 50.1, (12,)),
        ("40012", "0101", 50.1, (14,)),
    ]


def test_the_sheets_of_a_workbook_are_joined_and_can_be_chosen():
    sheets = {
        "Plan": [["Cell", "BCCH"], ["A", 12]],
        "Cells": [["Cell", "Lat", "Lon"], ["A", 50.1, 8.6]],
        "Old": [["Cell", "Lat", "Lon"], ["Z", 50.1, 8.6]],
    }
    file = workbook(sheets, lambda book: book.get_worksheet_by_name("Old").hide())

    assert [(cell.name, cell.channels) for cell in read(file).cells] == [("A", (12,))]
    assert column(read(file, sheet=["old"]), "name") == ["Z"]
    assert "only: Plan, Cells, Old" in refusal(file, sheet=["New"])


def test_a_merged_site_holds_for_each_of_its_rows():
    def merge(book):
        sheet = book.worksheets()[0]
        sheet.write_row("C3", ["Site", "Cell"])
        sheet.merge_range("C4:C5", "S1")
        sheet.write_column("D4", ["A", "B", "C"])

    assert column(read(workbook({"Cells": []}, merge)), "site") == ["S1", "S1", ""]


def test_a_workbook_s_faults_have_the_row_numbers_that_it_shows():
    rows = [[], [], ["Cell", "Channels"], ["A", date(2026, 3, 3)]]

    assert "row 4, column 'Channels', value '2026-03-03': this is a date" in refusal(
        workbook({"S": rows})
    )


def test_geojson_points_are_cells_in_the_system_that_the_file_declares():
    def collection(geometry, **more):
        feature = {"id": 7, "geometry": geometry, "properties": {"Azimut": 30, "TCH": [3, 5]}}
        return json.dumps({"type": "FeatureCollection", "features": [feature], **more})

    crs = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}
    (cell,) = read(collection({"type": "Point", "coordinates": [477278, 5551002]}, crs=crs)).cells

    assert (cell.name, cell.azimuth, cell.channels) == ("7", 30, (3, 5))
    assert (cell.lat, cell.lon) == pytest.approx((50.110833, 8.682222), abs=1e-5)
    line = {"type": "LineString", "coordinates": [[1, 2], [3, 4]]}
    assert "not a point" in refusal(collection(line))


@pytest.mark.parametrize(
    ("limit", "value", "file"),
    [
        ("MAX_UPLOAD_BYTES", 20, THREE_CELLS),
        ("MAX_UNPACKED_BYTES", 5000, gzip.compress(b"\n" * 5001)),
        ("MAX_UNPACKED_BYTES", 5000, zipped({"a": b"\n" * 3000, "b": b"\n" * 3000})),
        ("MAX_FILES", 2, zipped(dict.fromkeys("abc", THREE_CELLS))),
        ("MAX_ROWS", 3, THREE_CELLS),
        ("MAX_COLUMNS", 2, THREE_CELLS),
        ("MAX_CELLS", 2, THREE_CELLS),
    ],
    ids=lambda value: value if str(value).startswith("MAX") else "",
)
def test_each_limit_gives_a_refusal_that_states_it(monkeypatch, limit, value, file):
    monkeypatch.setattr(limits, limit, value)

    assert "the limit of" in refusal(file)


def test_too_many_cells_are_refused_before_any_value_is_held(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CELLS", 10)
    progress = []

    files = sources("cell,trx\n" + "".join(f"C{number},1\n" for number in range(20)))
    reading = examine(files, ReadOptions(), on_progress=progress.append)

    assert "the limit of 10 cells" in reading.refusal
    assert not progress


@pytest.mark.parametrize("level", range(1, 10))
def test_bzip2_of_any_level_is_opened(level):
    assert len(read(bz2.compress(THREE_CELLS.encode(), level)).cells) == 3


@pytest.mark.parametrize(
    ("last", "names"),
    [("Total,48.3,17.3,22,1", ["A", "B", "Total"]), ("Total,,,,3", ["A", "B"])],
)
def test_a_last_row_called_total_is_a_cell_if_it_has_a_position(last, names):
    file = f"cell,lat,lon,channels,trx\nA,48.1,17.1,14,1\nB,48.2,17.2,18 30,2\n{last}\n"
    assert column(read(file), "name") == names


@pytest.mark.parametrize(
    ("crs", "place", "is_rough"),
    [("EPSG:3828", "300000,2770000", True), ("EPSG:3826", "300000,2770000", False)],
)
def test_a_ballpark_shift_of_datum_is_an_alert(crs, place, is_rough):
    alerts = examined(f"cell,x,y\nA,{place}\n", crs=crs).log.alerts
    assert any(alert.code == "rough_datum_shift" for alert in alerts) == is_rough


def test_a_stray_value_in_a_sheet_s_far_corner_is_refused():
    file = workbook({"S": [["cell"]]}, lambda book: book.worksheets()[0].write("XFD1048576", 1))

    assert "1,048,576 rows by 16,384 columns" in refusal(file)


def test_damage_anywhere_in_a_file_ends_in_cells_or_a_message():
    rng = random.Random(1)
    clean = read((QUIRKS / "clean.csv").read_bytes())
    files = [path.read_bytes() for path in sorted([*QUIRKS.glob("*.[cx]*"), *WORKBOOKS.iterdir()])]
    for file in files + [export_cells(kind, clean) for kind in ("geojson", "kml", "ass")]:
        for _ in range(15):
            at = rng.randrange(len(file))
            noise = bytes(rng.choices(b'",;\n\0\xff 0-e{}', k=rng.randrange(3)))
            reading = examined(file[:at] + noise + file[at + rng.choice([0, 1, 9, len(file)]) :])

            log = reading.log
            assert reading.data.cells or reading.refusal or log.faults or log.questions
