"""Current plans, relations and traffic, and how several files become one network."""

from datetime import datetime
from itertools import permutations

import pytest

from planner.domain.network import Relation
from planner.formats.read.reading import read_plan
from tests.cast import channels_of
from tests.formats.files import THREE_CELLS, column, read, refusal, said, sources, workbook


@pytest.mark.parametrize(
    "plan",
    [
        "cell;channels\nA;18 12 24\n",
        "cell;ARFCNs\nA;[18, 12, 24]\n",
        "cell;channels\nA;18-12-24\n",
        "cell,channels\nA,18,12,24\n",
        "cell;TCH;BCCH\nA;12/18/24;18\n",
        "CELL;BCCHNO;DCHNO\nA;18;12&24\n",
        "cell;TRX10;TRX2;TRX1;TRX3\nA;24;12;18.0;-\n",
        "cell;BCCH;TCH 1;TCH 2;TCH 3\nA;18;12;24;65535\n",
        "cell;Frequency (MHz)\nA;938,6 937,4 939,8\n",
        "Cell Name;TRX ID;Frequency;Is Main BCCH TRX\nA;0;12;NO\nA;1;18;YES\nA;2;24;NO\n",
        "cell;TRX;initialFrequency\nA;1;18\nA;2;12\nA;3;24\n",
        "CELL;CHGR;BCCHNO;DCHNO\nA;0;18;18\nA;1;18;12 24\n",
    ],
)
def test_a_plan_in_every_layout(plan):
    data = read(plan, THREE_CELLS)

    assert column(data, "channels") == [(18, 12, 24), (), ()]
    assert column(data, "trx") == [None] * 3
    assert channels_of(read_plan(*sources(plan))) == {"A": [18, 12, 24]}


@pytest.mark.parametrize("text", ["03-Mar", "3. Mrz", "12/03/2026", "12.18", "12-18", "612618"])
def test_a_list_that_a_spreadsheet_has_changed_is_a_fault(text):
    assert f"value '{text}'" in refusal(f"cell;channels\nA;{text}\n")


def test_an_endless_list_is_a_fault():
    assert "at most 1,000 channels" in refusal(f"cell,channels\nA,{'1 ' * 1001}\n")


@pytest.mark.parametrize(
    ("rows", "options", "channels"),
    [
        ("A,12,18,0\nB,14,0,0", {}, [(12, 18), (14,)]),
        ("A,12,18,0\nB,14,,", {}, [(12, 18, 0), (14,)]),
        ("A,12,18,0\nB,14,,", {"zero": "unused"}, [(12, 18), (14,)]),
        ("A,12,18,0\nB,14,20,26", {"zero": "channel"}, [(12, 18, 0), (14, 20, 26)]),
        ("A,0,18,24\nB,612,0,618", {}, [(0, 18, 24), (612, 618)]),
    ],
)
def test_zero_is_a_channel_or_pads_the_row_and_the_notes_say_which(rows, options, channels):
    data = read(f"cell,bcch,tch1,tch2\n{rows}\n", **options)

    assert column(data, "channels") == channels
    assert options or any(note.code.startswith("zero_") for note in data.notes)


def test_files_are_joined_by_name_in_any_order():
    files = [
        "cell,lat,lon,channels\nA,50.1,8.6,1\nB,50.2,8.7,3\n",
        "cell,channels\nA,7 9\nGone,5\n",
        "Source Cell Name,Neighbor Cell Name\nA,B\nA,Foreign\nA,B\n",
        "Victim;Interferer;Co-channel (%);Adjacent\nB;A;25;0,01\n",
    ]
    for order in permutations(files):
        data = read(*order)

        assert column(data, "channels") == [(7, 9), (3,)]
        assert data.relations == [
            Relation("A", "B", True),
            Relation("B", "A", co=0.25, adjacent=0.01),
        ]
        assert said(data, "unmatched_names", count=1, names="Gone")
        assert said(data, "unmatched_names", count=1, names="Foreign")


def test_files_that_disagree_about_a_cell_are_a_fault():
    assert "file1 gives 50.1 for the cell A" in refusal(THREE_CELLS, "cell,lat,lon\nA,51,8.6\n")
    assert "file2 gives 1 for" in refusal(THREE_CELLS, "cell,channels\nA,1", "cell,channels\nA,2")
    assert "earlier row gives 1" in refusal(THREE_CELLS, "cell,interferer,co\nA,B,1\nA,B,2\n")


def test_names_match_without_their_zeros_or_by_another_column():
    cells = "Cell Name,CI,lat,lon\n0101,501,1,1\nab,502,2,2\n"

    assert column(read(cells, "cell,trx\n101,2\nAB,3\n"), "trx") == [2, 3]
    assert column(read(cells, "CI,trx\n502,4\n"), "trx") == [None, 4]
    assert "--column cell=" in refusal(cells, "cell,trx\nX,4\n")


def test_names_are_not_questioned_while_their_positions_are():
    asked = refusal(THREE_CELLS, "cell,lat,lon\nD,121.2,24.9\n")

    assert "swapped" in asked
    assert "none of its names" not in asked


def test_positions_may_be_in_a_table_of_sites():
    data = read(
        "Transmitter,Site,Azimuth\nS1_1,S1,0\nS1_2,S1,120\n", "Name,Lat,Lon\nS1,5,8\nS2,6,9\n"
    )

    assert [(c.name, c.lat, c.lon) for c in data.cells] == [("S1_1", 5, 8), ("S1_2", 5, 8)]


@pytest.mark.parametrize(
    "files",
    [
        (THREE_CELLS, "cell1,cell2\nA,B\nA,C\n"),
        (THREE_CELLS, "cell,neighbours\nA,B;C\n"),
        (THREE_CELLS, "CELL BCCHNO N_CELL_0 N_CELL_1\nA 12 B C\n"),
        (
            "55 TEMS_-_Cell_names\nCell\tARFCN\tLat\tLon\tLAC\tCI\tLAC_N_1\tCI_N_1\tCI_N_2\n"
            "A\t1\t5\t8\t9\t11\t9\t12\t13\nB\t3\t5\t9\t9\t12\nC\t5\t6\t9\t9\t13\n",
        ),
    ],
)
def test_neighbours_in_every_layout(files):
    assert read(*files).relations == [Relation("A", "B", True), Relation("A", "C", True)]


def test_a_square_matrix_is_read_once_its_meaning_is_named():
    matrix = ",A,B,C\nA,0,2,0\nB,1,0,\nC,0,0,0\n"

    assert "--column co=value" in refusal(THREE_CELLS, matrix)
    assert read(THREE_CELLS, matrix, column=["co=value"]).relations == [
        Relation("A", "B", co=2),
        Relation("B", "A", co=1),
    ]


def test_files_added_to_a_network_replace_what_they_name_and_keep_the_rest():
    matrix = "cell,interferer,co\nA,B,0.5\n"
    base = read(THREE_CELLS, matrix, "cell,neighbour\nA,B\n", "cell,channels\nA,1\nB,3\n")

    data = read(matrix, "cell,channels\nA,9\nZ,1\n", "cell,lat,lon\nD,50.4,8.9\n", base=base)

    assert [(c.name, c.channels) for c in data.cells] == [
        ("A", (9,)),
        ("B", (3,)),
        ("C", ()),
        ("D", ()),
    ]
    assert data.relations == base.relations
    assert column(base, "channels") == [(1,), (3,), ()]


@pytest.mark.parametrize(
    ("titles", "moment"),
    [
        ("Start Time", "2026-03-0{day} {hour:02}:00:00"),
        ("Timestamp", "2026-03-0{day}T{hour:02}:00:00+01:00"),
        ("PERIOD_START_TIME", "3/{day}/2026 {twelve}:00 {half}"),
        ("Time", "2026030{day}{hour:02}"),
        ("Stunde;Datum", "{hour};0{day}.03.2026"),
        ("Hour;Day;Period (min)", "{hour};{day};60"),
        ("Date;Time", "0{day}/03/2026;{hour:02}:00-{hour:02}:59"),
    ],
)
def test_hourly_counters_become_busy_hour_traffic(titles, moment):
    # 18:00 is busiest over both days, with 6 and 10, though 06:00 holds the highest counter.
    traffic = {(1, 6): 11, (2, 6): 1, (1, 18): 6, (2, 18): 10, (1, 0): 1, (2, 12): 2}
    rows = [
        f"A;{moment.format(day=d, hour=h, twelve=h % 12 or 12, half='AP'[h > 11] + 'M')};{erlangs}"
        for (d, h), erlangs in traffic.items()
    ]

    busy, idle, _ = read(THREE_CELLS, "\n".join([f"Cell;{titles};TCH Traffic (Erl)", *rows])).cells

    assert (busy.erlangs, busy.traffic_mean, busy.traffic_sd) == (8, 8, 4)  # 4² = 8 + variance 8.
    assert idle.erlangs is None


def test_counters_within_an_hour_are_averaged():
    times = {(0, 0): 2, (0, 30): 6, (1, 0): 3}
    rows = [["A", datetime(2026, 3, 1, *time), erlangs] for time, erlangs in times.items()]

    data = read(THREE_CELLS, workbook({"S": [["Cell", "Time", "Erlang"], *rows]}))

    assert column(data, "erlangs")[0] == 4
