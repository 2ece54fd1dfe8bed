"""Synthetic measurements, read into shares of each cell's reports."""

import random
from statistics import NormalDist

import pytest
from pytest import approx  # noqa: PT013

from tests.formats.files import examined, read, refusal, said, zipped

CELLS = """\
cell,lat,lon,bcch,ncc,bcc
A,50.00,8.00,10,1,1
B,50.01,8.00,20,3,5
C,50.02,8.00,30,0,2
FAR,51.00,8.00,20,3,5
"""
HUAWEI = """\
Start Time,GCELL,BCCH,NCC,BCC,S3013:MRs of Serving Cells,S361:MRs of Neighbor Cells,\
S364:Above 1,S365:Above 2,S366:Above 3,S367:Above 4,S368:Above 5,S369:Above 6,S370:Above 7
2026-03-04 17:00,"LABEL=A, CellIndex=0",20,3,5,1000,600,580,560,500,450,400,300,100
"""
CLC = """\
# Calculation Results Data File.
# Version 1.1, Tab separated format. Commented lines start with #.
1\t2\tTCH_INNER\t8 1 9 0.2
1\t2\tBCCH,TCH\t-10 1 -8 .98
\t\t\t8 0.8 10 0.7
2\t1\tBCCH\t9\t0.9
\t\tTCH\t9\t0.85
"""
DCT = "# Calculation Results Dictionary File.\nA\t1\t-1\t-1\t100\t100\nB\t2\t-1\t-1\t100\t100\n"


def matrix(*files, **options):
    relations = read(CELLS, *files, **options).relations
    return {r[:2]: (r.co, r.adjacent, r.samples) for r in relations if not r.neighbour}


def test_means_and_deviations_are_averaged_by_their_samples():
    for seed in range(10):
        rng = random.Random(seed)
        rows = [
            (
                *rng.sample("ABC", 2),
                rng.randint(-50, 300) / 10,
                rng.randint(1, 9),
                rng.randint(1, 99),
            )
            for _ in range(12)
        ]
        header = "cell,interferer,ci_mean,ci_sd,samples"
        files = (
            "\n".join([header, *(",".join(map(str, r)) for r in own)])
            for own in (rows[:7], rows[7:])
        )

        found = matrix(*files)

        assert found.keys() == {row[:2] for row in rows}
        for pair, values in found.items():
            own = [(NormalDist(*row[2:4]), row[4]) for row in rows if row[:2] == pair]
            total = sum(samples for _, samples in own)
            shares = (sum(ci.cdf(db) * samples for ci, samples in own) / total for db in (9, -9))
            assert values == approx((*shares, total), abs=1e-9)


def test_no_deviation_is_a_step_and_no_samples_is_a_count_of_zero():
    table = "Serving Cell;Neighbour;Mean C/I (dB);Std C/I\nA;B;8,5;0\nA;C;9;0\nB;A;-10 dB;0\n"

    assert matrix(table) == {("A", "B"): (1, 0, 0), ("A", "C"): (0, 0, 0), ("B", "A"): (1, 1, 0)}


def test_periods_without_samples_are_weighted_by_traffic():
    table = "cell,interferer,ci_mean,ci_sd,erlangs\nA,B,0,0,3\nA,B,20,0,1\n"

    assert matrix(table) == {("A", "B"): (0.75, 0, 0)}


@pytest.mark.parametrize("split", ["by time", "by file", "not at all"])
def test_counts_are_summed_over_periods_also_those_in_which_a_neighbour_was_not_heard(split):
    for seed in range(10):
        rng = random.Random(seed)
        totals = [rng.randint(100, 900) for _ in range(4)]
        hits = {(p, o): rng.randint(0, 99) for p in range(4) for o in "BC" if o == "B" or p % 2}
        rows = {key: f"A,{key[1]},{totals[key[0]]},{count}" for key, count in hits.items()}
        header = "cell,interferer,reports,interfered"
        files = {
            "by time": [[f"time,{header}", *(f"{p}:00,{row}" for (p, _), row in rows.items())]],
            "by file": [[header, *(rows[k] for k in rows if k[0] == p)] for p in range(4)],
            "not at all": [[header, *rows.values()]],
        }[split]

        found = matrix(*map("\n".join, files))

        for other in "BC":
            share = sum(count for key, count in hits.items() if key[1] == other) / sum(totals)
            assert found["A", other] == approx((share, 0, sum(totals)))


@pytest.mark.parametrize(
    ("titles", "codes"),
    [
        ("bcch,bsic", ("20,35", "30,2", "40,11")),
        ("Ncell BCCH,Ncell BSIC", ("20,29", "30,2", "40,9")),
        ("BCCH,NCC,BCC", ("20,3,5", "30,0,2", "40,1,1")),
    ],
)
def test_a_report_means_the_nearest_cell_with_its_bcch_and_bsic(titles, codes):
    rows = [f"A,{code},1000,{count}" for code, count in zip(codes, (300, 100, 50), strict=True)]
    table = "\n".join([f"cell,{titles},reports,interfered", *rows, f"B,{codes[0]},10,1"])

    data = read(CELLS, table)

    assert {r[:2]: r.co for r in data.relations} == {
        ("A", "B"): 0.3,
        ("A", "C"): 0.1,
        ("B", "FAR"): 0.1,
    }
    assert data.cells == read(CELLS).cells
    assert said(data, "unknown_codes", unknown=1, rows=4, names=["40/1/1"])


def test_without_positions_only_the_neighbour_list_can_settle_a_report():
    cells = "cell,bcch,ncc,bcc\nA,10,1,1\nB,20,3,5\nFAR,20,3,5\n"
    table = "cell,bcch,bsic,reports,interfered\nA,20,35,10,1\n"

    assert said(read(cells, table), "ambiguous_codes")
    assert read(cells, table).relations == []
    assert read(cells, table, "cell,neighbour\nA,B\n").relations[-1][:2] == ("A", "B")


def test_lte_reports_name_a_neighbour_by_its_pci_on_the_same_carrier():
    cells = "cell,x,y,pci,arfcn\nA,0,0,1,100\nOTHER,1,0,7,200\nB,5,0,7,100\nFAR,90,0,7,100\n"

    (relation,) = read(cells, "cell,neighbour_pci,reports,interfered\nA,7,10,2\n").relations

    assert (relation.other, relation.co) == ("B", 0.2)


def test_huawei_counters_need_their_thresholds():
    (question,) = examined(CELLS, HUAWEI).log.questions

    assert question.text.option == "thresholds"
    assert "must rise" in refusal(CELLS, HUAWEI, thresholds="9,3")
    for thresholds in ("-9,-3,0,3,6,12,15", "55 61 64 67 70 76 79"):
        # 9 dB lies midway between 200 reports below 6 dB and 300 below 12 dB.
        assert matrix(HUAWEI, thresholds=thresholds) == {("A", "B"): (0.25, 0.02, 1000)}


def test_percentages_below_9_db_are_shares():
    table = "SCELL,NCELL,PrC2I9,C2I_Mean,SampleCount\nA,B,62,7.5,1400\nB,A,1,28.0,90\n"

    assert matrix(table) == {("A", "B"): (0.62, 0, 1400), ("B", "A"): (0.01, 0, 90)}


def test_handovers_beside_measurements_make_neighbours():
    table = "cell,neighbour,reports,interfered,handovers\nA,B,10,1,5\nA,B,10,3,2\nA,C,20,2,\n"

    relations = read(CELLS, table).relations

    assert [(r.other, r.handovers) for r in relations if r.neighbour] == [("B", 7)]
    assert [r.co for r in relations if not r.neighbour] == [0.2, 0.1]


def test_columns_of_unknown_title_are_found_by_their_names_or_chosen():
    table = "who,whom,alpha,beta\nA,B,9,4\n"

    assert matrix(table, column=["ci_mean=alpha", "ci_sd=beta"])["A", "B"][0] == 0.5
    assert "--column ci_sd=HEADER" in refusal(CELLS, table, column=["ci_mean=alpha"])


def test_a_table_of_cells_with_a_mean_and_deviation_is_no_measurement():
    data = read("cell,x,y,mean,sd,bcch,bsic,neighbours\nA,0,0,20,4,10,11,B\nB,1,1,30,5,20,12,A\n")

    assert [cell.traffic_mean for cell in data.cells] == [20, 30]
    assert not any(relation.co for relation in data.relations)


@pytest.mark.parametrize(
    ("table", "problem"),
    [
        ("cell,interferer,reports,interfered\nA,B,10,11\n", "more than all reports"),
        ("cell,interferer,reports,interfered\nA,B,,11\n", "needs the number of all reports"),
        ("cell,interferer,ci_mean,ci_sd\nA,B,10,-1\n", "row 2, column 'ci_sd'"),
        ("cell,interferer,ci_mean,ci_sd\nA,B,10,\nA,C,1,1\n", "needs its deviation"),
        ("cell,interferer,reports,interfered\nA,B,100,12%\n", "fractions, and no counts"),
        (CLC.split("\n")[0], "holds no histogram"),
        (CLC, "Add the .dct file"),
        (DCT, "Add its .clc file"),
    ],
)
def test_what_cannot_be_a_measurement_is_named(table, problem):
    assert problem in refusal(CELLS, table)


def test_atoll_histograms_are_read_at_9_db_and_at_minus_9_db():
    expected = {("A", "B"): approx((0.25, 0.01, 0)), ("B", "A"): approx((0.15, 0, 0))}

    assert matrix(DCT, CLC) == expected
    assert matrix(zipped({"m.clc": CLC.replace("\n", "\r\n"), "m.dct": DCT})) == expected
    assert "no transmitter of this number" in refusal(CELLS, CLC + "7\t1\tTCH\t9 1\n", DCT)


def test_atoll_histograms_give_back_the_shares_that_they_were_made_from():
    for seed in range(10):
        rng = random.Random(seed)
        curves = {pair: NormalDist(rng.uniform(-5, 30), 6) for pair in ("12", "21")}
        lines = [
            f"{victim}\t{other}\tTCH\t"
            + " ".join(f"{t} {1 - ci.cdf(t):.6f}" for t in range(-12, 25))
            for (victim, other), ci in curves.items()
        ]

        found = matrix("\n".join([CLC.split("\n")[0], *lines]), DCT)

        assert list(found.values()) == [
            approx((ci.cdf(9), ci.cdf(-9), 0), abs=1e-6) for ci in curves.values()
        ]


def test_each_row_counts_as_the_kind_of_measurement_that_it_has():
    table = """\
cell,interferer,co,reports,interfered,ci_mean,ci_sd
A,B,0.3,,,40,
A,C,,200,20,40,1
B,A,,,,9,4
B,C,,,,,
"""

    assert matrix(table) == {
        ("A", "B"): (0.3, 0, 0),
        ("A", "C"): (0.1, 0, 200),
        ("B", "A"): approx((0.5, NormalDist(9, 4).cdf(-9), 0)),
    }
    assert said(read(CELLS, table), "rows_without_measurements", rows=1)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("cell,ncell,Total Reports,Reports C/I<9dB,Reports C/I<-9dB\nA,B,50,10,1", (0.2, 0.02, 50)),
        ("服务小区,干扰小区,测量报告总数,同频干扰采样点\nA,B,50,10", (0.2, 0, 50)),
        ("cell;interferer;reports;interfered\nA;B;12.000;6", (0.0005, 0, 12000)),
        ("cell,interferer,reports,interfered\nA,B,12.000,6.000", (0.5, 0, 12)),
        ("cell,interferer,P(C/I<9dB),P(C/I<-9dB)\nA,B,20,1", (0.2, 0.01, 0)),
        ("cell,interferer,P(C/I>=9dB)\nA,B,0.8", (0.2, 0, 0)),
        ("cell,neighbour,Prob C/I > 9 (%),samples\nA,B,80,7", (0.2, 0, 7)),
        ("scell,icell,c2i_avg,c2i_stddev,n\nA,B,9,1,30", (0.5, 0, 30)),
        ("Cell,Neighbour,Interfered samples %,Total samples\nA,B,12.5,1000", (0.125, 0, 1000)),
        ("cell,interferer,C/I,Std\nA,B,9,1", (0.5, 0, 0)),
    ],
)
def test_titles_and_numbers_keep_their_meaning(table, expected):
    assert matrix(table) == {("A", "B"): approx(expected)}


def test_a_row_without_a_name_goes_by_its_codes_unless_they_are_the_serving_cells():
    header = "cell,interferer,bcch,bsic,reports,interfered\n"
    own_codes = f"{header}B,A,20,35,10,1\nB,,20,35,10,2\n"

    assert matrix(f"{header}A,B,20,35,10,1\nA,,30,02,10,2\n").keys() == {("A", "B"), ("A", "C")}
    assert matrix(own_codes).keys() == {("B", "A")}
    assert said(read(CELLS, own_codes), "rows_without_other_cell", rows=1)


@pytest.mark.parametrize("word", ["Reports", "Samples"])
def test_beside_a_total_a_bare_count_is_that_of_the_neighbour(word):
    table = f"Cell,Interferer,{word},Interfered,Total {word}\nA,B,200,100,1000\nA,C,90,50,1000\n"

    assert matrix(table) == {("A", "B"): (0.1, 0, 1000), ("A", "C"): (0.05, 0, 1000)}


def test_where_totals_differ_within_a_cell_each_pair_has_its_own():
    header = "cell,interferer,reports,interfered,time\n"
    one_period = f"{header}A,B,200,100,1:00\nA,C,50,10,1:00\n"

    assert matrix(one_period) == {("A", "B"): (0.5, 0, 200), ("A", "C"): (0.2, 0, 50)}
    assert matrix(f"{one_period}A,B,300,150,2:00\n") == {
        ("A", "B"): (0.5, 0, 500),
        ("A", "C"): (0.2, 0, 50),
    }
    assert not examined(CELLS, one_period).log.alerts


def test_a_share_of_no_samples_is_left_out_unless_no_row_has_any():
    header = "cell,interferer,co,samples\n"

    assert matrix(f"{header}A,B,0.5,40\nA,C,1,0\n") == {("A", "B"): (0.5, 0, 40)}
    assert matrix(f"{header}A,B,0.5,0\nA,C,1,0\n").keys() == {("A", "B"), ("A", "C")}


@pytest.mark.parametrize(
    ("titles", "place"),
    [
        ("lat,lon", lambda km: f"{50 + km / 111.2},8"),
        ("x,y", lambda km: f"{km},0"),
        ("x,y", lambda km: f"{1000 * km},0"),
    ],
    ids=["degrees", "kilometres", "metres"],
)
@pytest.mark.parametrize(
    ("km", "is_alone", "fits"),
    [(60, False, True), (100, False, False), (140, True, True), (445, True, False)],
)
@pytest.mark.parametrize("is_lte", [False, True])
def test_a_report_names_a_cell_only_within_reach(titles, place, km, is_alone, fits, is_lte):
    spots = {"A": 0, "B": 1, "C": 2, "FAR": km} | ({} if is_alone else {"BESIDE": km + 1})
    own, reported = ("pci", "neighbour pci") if is_lte else ("bcc,bcch", "nbr bcc,nbr bcch")
    bcc = "" if is_lte else "1,"
    cells = [f"{name},{place(at)},{bcc}{n}" for n, (name, at) in enumerate(spots.items(), 1)]
    reports = f"cell,{reported},reports,interfered\nA,{bcc}2,100,10\nA,{bcc}4,100,40\n"

    data = read("\n".join([f"cell,{titles},{own}", *cells]), reports)

    assert {pair.other for pair in data.relations} == ({"B", "FAR"} if fits else {"B"})
    assert (bool(said(data, "unknown_codes", unknown=1, rows=2))) == (not fits)


def test_levels_in_dbm_are_not_taken_for_ratios():
    table = "Cell,Neighbour,Mean,Std\nA,B,-85,6\nA,C,-92,4\n"

    assert "'Mean' holds levels, and no C/I" in refusal(CELLS, table)


def test_the_mean_of_no_samples_is_no_measurement():
    table = "cell,interferer,ci_mean,ci_sd,samples\nA,B,0,0,0\nA,C,9,6,100\n"

    assert matrix(table).keys() == {("A", "C")}


def test_measured_codes_are_the_neighbours_beside_the_cells_own():
    table = "Cell,BCCH,BSIC,Meas BCCH,Meas BSIC,Reports,Interfered\nA,10,11,20,35,1000,100\n"

    assert matrix(table) == {("A", "B"): (0.1, 0, 1000)}


@pytest.mark.parametrize("title", ["Week", "Week No", "KW", "Month"])
def test_a_week_is_a_period(title):
    rows = "11,A,B,1000,100\n12,A,C,3000,600\n"
    found = matrix(f"{title},cell,interferer,reports,interfered\n{rows}")

    assert found == {("A", "B"): (0.025, 0, 4000), ("A", "C"): (0.15, 0, 4000)}


@pytest.mark.parametrize("title", ["BCCH/BSIC", "Neighbour BCCH-BSIC"])
def test_a_report_may_have_bcch_and_bsic_in_one_column(title):
    found = matrix(f"cell,{title},reports,interfered\nA,20/35,100,10\nA,30/02,100,20\n")

    assert found == {("A", "B"): (0.1, 0, 100), ("A", "C"): (0.2, 0, 100)}
