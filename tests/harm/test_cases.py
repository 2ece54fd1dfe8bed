"""Small synthetic networks that a command with default options must not harm."""

import csv
import math
import re
import zipfile
from io import StringIO
from itertools import permutations
from pathlib import Path

import pytest
from django.core.management import call_command

from tests.planning.scenarios import run

FILES = Path(__file__).parent / "files"
HUAWEI = "BSC Name,BTS Name,Cell Name,BCCH Frequency,No BCCH Freq list,Number of GSM TRX"
MEND = ("--scope", "violations")


class Desk:
    """A folder of input files, and what the last run wrote there."""

    def __init__(self, folder):
        self.folder = folder

    def table(self, name, *lines):
        (self.folder / name).write_text("\n".join(lines) + "\n")
        return self.folder / name

    def rows(self, name):
        text = (self.folder / name).read_text(encoding="utf-8-sig")
        return list(csv.DictReader(StringIO(text)))

    def solve(self, *arguments):
        outputs = ("--out", self.folder / "plan.csv", "--changes", self.folder / "changes.csv")
        run("solve", *arguments, *outputs, "--steps", 200_000, "--threads", 1)
        self.plan = {row["cell"]: row for row in self.rows("plan.csv")}
        self.changes = self.rows("changes.csv")
        if "pci" not in next(iter(self.plan.values())):
            return {name: [*map(int, row["channels"].split())] for name, row in self.plan.items()}
        return {name: int(row["pci"]) for name, row in self.plan.items()}

    def matrix_by_distance(self, sites):
        rows = csv.DictReader(StringIO(sites.read_text()))
        place = {row["cell"]: (111 * float(row["lat"]), 71 * float(row["lon"])) for row in rows}
        lines = ["cell,interferer,co,adjacent"]
        for one, other in permutations(place, 2):
            if (km := math.dist(place[one], place[other])) < 7:
                lines.append(f"{one},{other},{0.9 / (1 + km**2):.4f},{0.1 / (1 + km**2):.4f}")
        return self.table("matrix.csv", *lines)


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)


def audit(*arguments):
    return run("audit", *arguments)[1]


def test_a_share_of_many_samples_outweighs_a_higher_share_of_few(desk):
    others = [
        f"{name},{name},100,{pci},yes" for name, pci in zip("ABCD", (4, 8, 9, 12), strict=True)
    ]
    cells = desk.table("cells.csv", "cell,site,earfcn,pci,locked", "S,s,100,0,no", *others)
    many, few = ["S,A,60,100000", "S,B,70,100000"], ["S,C,95,20", "S,D,95,20"]
    reports = desk.table("c2i.csv", "SCELL,NCELL,PrC2I9,SampleCount", *many, *few)
    assert desk.solve(cells, reports)["S"] == 0


def test_an_estimate_is_no_reason_to_retune_unless_it_is_trusted(desk):
    live = {f"C{n}": [1 + 4 * (n % 4)] for n in range(12)}
    rows = (f"{name},50,{8 + 0.02 * n},{own[0]}" for n, (name, own) in enumerate(live.items()))
    cells = desk.table("cells.csv", "cell,lat,lon,channels", *rows)
    pairs = desk.table("pairs.csv", "cell,neighbour", *(f"C{n},C{n + 1}" for n in range(11)))
    assert desk.solve(cells, pairs, "--channels", "1-30") == live
    assert desk.solve(cells, pairs, "--channels", "1-30", "--trust-estimate") != live


def test_a_channel_shared_with_a_guessed_neighbour_is_a_suspicion(desk):
    rows = ("A,50,8,10", "B,50,8.05,10", "C,50,8.1,20")
    cells = desk.table("cells.csv", "cell,lat,lon,channels", *rows)
    assert desk.solve(cells, "--channels", "1-30") == {"A": [10], "B": [10], "C": [20]}
    found = audit(cells)
    assert (found["violations"], found["suspicions"]) == (0, 1)
    assert [(own["cell"], own["other"]) for own in found["suspicion_list"]] == [("A", "B")]
    assert audit(cells, "--trust-estimate")["violations"] == 1


def test_no_carrier_moves_to_the_channels_of_a_dummy_cell(desk):
    rows = [f"B1,S{site},S{site}_{k},{1 + 2 * k},,1" for site in range(40) for k in range(3)]
    cells = desk.table("cells.csv", HUAWEI, *rows, "B1,S0,S0_3,5,,1", "B1,T,Alarm,85,88,2")
    plan = desk.solve(cells, *MEND)
    assert plan.pop("Alarm") == [85, 88]
    assert max(map(max, plan.values())) == 5


def test_separations_follow_practice(desk):
    rows = [
        f"B1,S{site},S{site}_{k},{1 + site % 4 * 3 + k},{20 + site % 4 * 3 + k},2"
        for site in range(40)
        for k in range(3)
    ]
    rows[1] = "B1,S0,S0_1,2,20,2"
    cells = desk.table("cells.csv", HUAWEI, *rows)
    desk.solve(cells, *MEND)
    assert audit(cells)["violations"] == len(desk.changes) == 1


def test_bcchs_and_tchs_stay_in_their_pools(desk):
    sites = FILES / "full_measurement_list.csv"
    plan = desk.solve(FILES / "full_measurement_list.xml", sites, desk.matrix_by_distance(sites))
    assert desk.changes
    assert all(bcch <= 24 < tch for bcch, tch in plan.values())


def test_each_cell_keeps_its_ncc(desk):
    sites = FILES / "ncc_by_region.csv"
    desk.solve(FILES / "ncc_by_region.cfg", sites, desk.matrix_by_distance(sites))
    assert desk.changes
    assert [row["ncc"] for row in desk.plan.values()] == ["1"] * 36 + ["5"] * 36


@pytest.mark.parametrize(("bsic", "violations"), [(9, 1), (10, 0)])
def test_osmo_bsc_without_neighbour_lines_needs_unique_bsics(desk, bsic, violations):
    lines = ["network"]
    for number, own in enumerate((9, bsic)):
        settings = ["type osmo-bts", f"description C{number}", "band GSM900"]
        settings += ["location_area_code 1", f"cell_identity 1{number}"]
        settings += [f"base_station_id_code {own}", "trx 0", " arfcn 10"]
        lines += [f" bts {number}", *(f"  {setting}" for setting in settings)]
    sites = desk.table("sites.csv", "cell,lat,lon", "C0,50,8", "C1,51,8")
    assert audit(desk.table("bsc.cfg", *lines), sites)["violations"] == violations


def test_a_neighbour_in_another_bsc_counts(desk):
    plan = desk.solve(FILES / "external_neighbour.xml")
    assert plan.keys() == {"A", "B", "FAR"}
    assert (plan["A"], plan["B"]) == ([10], [30])
    assert desk.plan["B"]["bcc"] != "2"


def test_a_site_keeps_clear_of_a_second_hopping_list(desk):
    plan = desk.solve(FILES / "two_hopping_lists.xml")
    assert not any(39 <= channel <= 45 for channel in plan["S2"] + plan["S3"])


@pytest.mark.parametrize("limits", [(), MEND, ("--trust-estimate",)])
def test_an_unknown_hsn_is_not_invented(desk, limits):
    rows = ('B1,S1,S1_1,10,"20,30",3,BaseBand_FH', 'B1,S2,S2_1,14,"24,34",3,BaseBand_FH')
    desk.solve(desk.table("cells.csv", f"{HUAWEI},Hop Mode", *rows), *limits)
    assert desk.changes == []


def test_repeaters_follow_their_donor(desk):
    cells = desk.table(
        "cells.csv",
        "cell,site,lat,lon,azimuth,bcc,channels,locked",
        "D,D,50.900,6.900,90,3,10 20,no",
        "R1,R1,50.900,6.905,90,3,10 20,no",
        "R2,R2,50.901,6.908,270,3,10 20,no",
        "X,D,50.900,6.900,270,5,14 20,yes",
    )
    plan = desk.solve(cells, "--channels", "1-40", *MEND)
    assert plan["D"] == plan["R1"] == plan["R2"]
    assert plan["D"][0] == 10
    assert 20 not in plan["D"]


def test_a_new_cell_in_no_relation_gets_estimated_neighbours(desk):
    cells = desk.table(
        "cells.csv",
        "cell,site,lat,lon,azimuth,ncc,bcc,channels,status",
        "A,A,50,8,90,1,1,10,on air",
        "B,B,50.01,8,180,1,2,20,on air",
        "N,N,50,8.01,270,1,1,10,planned",
    )
    found = audit(cells, desk.table("pairs.csv", "cell,neighbour", "A,B", "B,A"))
    assert found["violations_by_rule"] == {"neighbour": 1, "bsic": 1}


def test_a_stale_copy_does_not_replace_the_plan(desk):
    rows = ('B1,S1,S1_1,10,"20,30",3,100,1', 'B1,S1,S1_2,14,"24,34",3,100,2')
    cells = desk.table("2G.csv", f"{HUAWEI},Location area code,Cell CI", *rows)
    copies = desk.table(
        "GSM_External_Cell_Report.csv",
        "NE Name,Cell Index,Cell Name,MCC,MNC,LAC,CI,BCCHNo,Ni,Basei,CoMSC",
        "B2,2059,S1_1,001,1,100,1,17,4,3,NO",
    )
    call_command("convert", cells, copies, "--out", desk.folder / "read.csv", stderr=StringIO())
    assert desk.rows("read.csv")[0]["channels"] == "10 20 30"


def test_a_report_names_no_cell_that_is_out_of_reach(desk):
    rows = ("A,50,8,10,1,1", "B,50.01,8,14,1,3", "FAR,54,8,20,3,5")
    cells = desk.table("cells.csv", "cell,lat,lon,bcch,ncc,bcc", *rows)
    titles = "cell,neighbour bcch,neighbour bsic,reports,interfered"
    reports = desk.table("reports.csv", titles, "A,20,35,1000,400", "A,14,13,1000,100")
    plan = desk.table("moved.csv", "cell,channels", "A,10", "B,14", "FAR,10")
    assert audit(cells, reports, "--plan", plan)["cost"] == 0


def test_a_locked_carrier_stays_in_a_cell_with_too_few_trxs(desk):
    rows = ("A,45,10,1,12 9,9", "B,45,10.01,1,20,")
    cells = desk.table("cells.csv", "cell,lat,lon,trx,channels,locked", *rows)
    assert 9 in desk.solve(cells, "--channels", "1-30", "--max-retunes", 0)["A"]


def test_maios_go_to_the_trxs_that_hop(desk):
    rows = ("A,S,45,10,4 606 14 31", "B,T,45,11,8")
    cells = desk.table("cells.csv", "cell,site,lat,lon,channels", *rows)
    desk.solve(cells, "--channels", "1-40,600-620", "--hopping", "baseband", "--max-retunes", 0)
    assert {row["new"] for row in desk.changes if row["new_maio"]} == {"14", "31"}


def test_changes_have_the_operators_trx_numbers(desk):
    rows = ("A,1,13,NO", "A,2,1,YES", "A,3,25,NO", "A,4,37,NO")
    cells = desk.table("cells.csv", "Cell Name,TRX ID,Frequency,Is Main BCCH TRX", *rows)
    desk.solve(cells, "--channels", "1-60", "--blocked-channels", 25, *MEND)
    assert [(row["trx"], row["old"]) for row in desk.changes] == [("3", "25")]


def test_pss_and_sss_follow_the_plan(desk):
    rows = ("a1,S,100,30,0,10", "a2,S,100,33,0,11")
    cells = desk.table("cells.csv", "SECTOR_ID,site,EARFCN,PCI,PSS,SSS", *rows)
    plan = desk.solve(cells, *MEND, "--write-back", desk.folder / "back.csv")
    written = [3 * int(row["SSS"]) + int(row["PSS"]) for row in desk.rows("back.csv")]
    assert written == list(plan.values()) != [30, 33]


def test_no_formula_that_stays_computes_another_plan(desk):
    pairs = ("A1,B1", "A1,C1", "A1,A2", "A2,A3", "B1,B2", "B2,B3", "C1,C2", "C2,C3")
    files = FILES / "pci_formulas.xlsx", desk.table("pairs.csv", "cell,neighbour", *pairs)
    plan = desk.solve(*files, "--write-back", desk.folder / "back.xlsx")
    sheet = zipfile.ZipFile(desk.folder / "back.xlsx").read("xl/worksheets/sheet1.xml").decode()
    entries = re.findall(r'<c r="D\d+"[^>]*>(.*?)</c>', sheet)[1:]
    computed = []
    for entry in entries:  # Each formula is "the row above, plus 1".
        stored = float(re.search(r"<v>(.*?)</v>", entry)[1])
        computed.append(computed[-1] + 1 if "<f" in entry else stored)
    assert desk.changes
    assert computed == list(plan.values())
