"""Neighbours that no dump describes. All dumps are synthetic."""

import pytest

from planner.domain.assignment import Assignment
from tests.formats.files import column, examined, lines, read, said
from tests.vendors.synthetic import managed_object, neighbours, raml
from tests.vendors.test_dumps import TWO_OF_HUAWEI, bts, trx

COPY = {"adjacentCellIdLac": 7, "adjacentCellIdCI": 70, "bcchFrequency": 44}
COPY |= {"adjCellBsicNcc": 1, "adjCellBsicBcc": 2}
NOKIA = raml(
    *(bts(n, name, locationAreaIdLAC=9) for n, name in enumerate("AB", 1)),
    *(trx(n, 1, 10 * n, channel0Type=4) for n in (1, 2)),
    *(managed_object("ADCE", f"BSC-1/BCF-1/BTS-{n}/ADCE-1", **COPY) for n in (1, 2)),
)
HUAWEI = TWO_OF_HUAWEI + lines(
    "ADD GEXT2GCELL:EXT2GCELLID=2048, LAC=7, CI=70, BCCH=44, NCC=1, BCC=2;",
    *(f"ADD G2GNCELL:SRC2GNCELLID={n}, NBR2GNCELLID=2048;" for n in (0, 1)),
)
OSMO_BSC = "network\n" + "".join(
    f" bts {n}\n  description {name}\n  neighbor lac-ci 7 70 arfcn 44 bsic 10\n"
    f"  trx 0\n   arfcn {10 * n}\n"
    for n, name in enumerate("AB", 1)
)
OTHER_BSC = raml(
    bts(70, "Z", bsc=2, locationAreaIdLAC=7),
    trx(70, 1, 46, bsc=2, channel0Type=4),
    trx(70, 2, 60, bsc=2),
)
each_dump = pytest.mark.parametrize("dump", [NOKIA, HUAWEI, OSMO_BSC], ids=["N", "H", "osmo"])


@each_dump
def test_a_neighbour_in_another_bsc_is_one_external_cell(dump):
    reading = examined(dump, lines("cell,lat,lon,azimuth,blocked", "A,50,8,90,3", "B,50,8,270,"))
    data = reading.accepted()

    own, _, other = data.cells
    assert (other.name, other.status, other.lac, other.ci) == (
        "external:7-70", "external", "7", "70",
    )  # fmt: skip
    assert other.assignment == Assignment((44,), 1, 2)
    assert neighbours(data) == {("A", other.name), ("B", other.name)}
    assert own.blocked == (3,)
    assert said(data, "external_cells", cells=1)
    assert reading.log.alerts + reading.log.warnings == []


@pytest.mark.parametrize("later", [False, True])
def test_a_table_of_sites_places_an_external_cell_and_leaves_it_external(later):
    sites = lines("cell,lac,ci,lat,lon,status", "A,9,1,50,8,on air", "Z,7,70,51,8,on air")

    data = read(sites, base=read(NOKIA)) if later else read(NOKIA, sites)

    assert column(data, "lat") == [50, None, 51]
    assert column(data, "status") == ["on air", "on air", "external"]


@each_dump
@pytest.mark.parametrize(
    "later",
    [OTHER_BSC, lines("cell,site,lac,ci,bcch,tch", "Z,S,7,70,46,60")],
    ids=["dump", "table"],
)
def test_an_external_cell_that_is_described_later_is_an_own_one_with_its_relations(dump, later):
    base = read(dump)

    data = read(later, base=base)

    assert column(data, "name") == ["A", "B", "Z"]
    assert data.cells[2].status != "external"
    assert data.cells[2].channels == (46, 60)
    assert neighbours(data) == {("A", "Z"), ("B", "Z")}
    assert base == read(dump)


@each_dump
def test_the_copy_in_a_later_dump_does_not_replace_an_own_cell(dump):
    base = read(OTHER_BSC)

    data = read(dump, base=base)

    assert data.cells[0] == base.cells[0]
    assert neighbours(data) == {("A", "Z"), ("B", "Z")}


def test_a_dump_that_is_added_again_updates_its_external_cells():
    data = read(NOKIA.replace(">44<", ">48<"), base=read(NOKIA))

    assert column(data, "channels") == [(10,), (20,), (48,)]
    assert len(data.relations) == 2


def test_an_external_cell_does_not_take_the_name_of_an_own_one():
    data = read(HUAWEI.replace("LAC=7", 'EXT2GCELLNAME="A", LAC=7'))

    assert column(data, "name") == ["A", "B", "external:7-70"]


def test_a_table_of_external_cells_names_them_and_completes_a_cna_table():
    copies = lines("External Cell Name,LAC,CI,BCCHNO,BSIC", "Z,7,70,44,12")
    cna = lines("CELL,bcchno,ch_group_0,dchno_0,n_cell_0,n_cell_1", "A,10,0,10,Z,UNKNOWN")

    assert neighbours(read(NOKIA, copies)) == {("A", "Z"), ("B", "Z")}
    data = read(cna, copies)
    assert data.current_plan()["Z"] == Assignment((44,), 1, 2)
    assert neighbours(data) == {("A", "Z")}
    assert said(data, "neighbours_without_bcch", names=["UNKNOWN"])


def test_a_neighbour_that_a_table_calls_planned_is_an_own_cell():
    cna = lines("CELL,bcchno,ch_group_0,dchno_0,n_cell_0", "A,10,0,10,NEW")

    data = read(cna, lines("cell,lat,lon,status", "A,50,8,on air", "NEW,50,8.1,planned"))

    assert column(data, "status") == ["on air", "planned"]
    assert neighbours(data) == {("A", "NEW")}
