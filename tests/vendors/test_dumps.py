"""Reading whole configurations. All dumps are synthetic."""

import gzip

import pytest

from planner.domain.assignment import Assignment
from tests.formats.files import column, read, refusal, said, workbook, zipped
from tests.vendors import synthetic
from tests.vendors.synthetic import SEEDS, managed_object, neighbours, on_air, raml

WRITERS = (synthetic.nokia, synthetic.huawei, synthetic.ericsson)
each_vendor = pytest.mark.parametrize("dump", WRITERS, ids=lambda writer: writer.__name__)


def plan(data):
    return on_air(data.current_plan())


def bts(number, name, bsc=1, **values):
    path = f"BSC-{bsc}/BCF-1/BTS-{number}"
    return managed_object("BTS", path, name=name, **{"cellId": number} | values)


def trx(number, place, channel, bsc=1, **values):
    path = f"BSC-{bsc}/BCF-1/BTS-{number}/TRX-{place}"
    return managed_object("TRX", path, initialFrequency=channel, **values)


@each_vendor
def test_a_dump_reads_as_the_network_that_it_was_made_from(dump):
    for seed in SEEDS:
        data = synthetic.network(seed)

        again = read(dump(data))

        assert plan(again) == plan(data)
        assert column(again, "channels") == column(data, "channels")
        assert neighbours(again) == neighbours(data)
        for attribute in ("site", "lac", "ci"):
            assert column(again, attribute) == column(data, attribute)
        assert set(column(again, "bsc")) == {"Z7"}


@each_vendor
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_dump_reads_the_same_however_it_was_saved(dump, encoding):
    text = dump(synthetic.network(1)).replace("SYN1", "Köln")

    saved = gzip.compress(text.replace("\n", "\r\n").encode(encoding))

    assert read(saved).cells == read(text).cells
    assert "KölnA" in column(read(saved), "name")


@each_vendor
@pytest.mark.parametrize("key", ["cell", "lac,ci", "site"])
def test_positions_come_from_a_table_beside_the_dump(dump, key):
    data = synthetic.network(2)
    names = {"cell": "{0.name}", "lac,ci": "{0.lac},{0.ci}", "site": "{0.site}"}
    rows = {f"{names[key].format(c)},50.{c.site[-1]},8.5": None for c in data.cells[:6]}

    joined = read("\n".join([f"{key},lat,lon", *rows]), dump(data))

    assert column(joined, "lat") == [50.0] * 3 + [50.1] * 3 + [None] * 3
    assert plan(joined) == plan(data)


def test_the_dump_wins_over_a_stale_table_but_not_over_a_plan():
    data = synthetic.network(2, modes=["none"])
    table = "cell,lat,lon,bcch\nSYN0A,50,8,1000\n"

    assert plan(read(synthetic.nokia(data), table)) == plan(data)
    assert read(synthetic.nokia(data), "cell,channels\nSYN0A,7\n").cells[0].channels == (7,)


def test_a_network_that_does_not_hop_has_no_mode():
    data = read(synthetic.nokia(synthetic.network(1, modes=["none"])))

    assert {own.hopping for own in data.current_plan().values()} == {""}


def test_nokia_joins_the_bts_objects_of_a_segment_and_finds_the_bcch():
    dump = raml(
        bts(2, "A_1800", cellId=1, segmentId=1, frequencyBandInUse="GSM 1800"),
        trx(2, 1, 600),
        bts(1, "A", segmentId=1, frequencyBandInUse=0, bsIdentityCodeNCC=3, bsIdentityCodeBCC=0),
        trx(1, 10, 30, preferredBcchMark=1),
        trx(1, 2, 20, channel0Type="TCHF"),
        trx(1, 3, 10, channel0Type="MBCCHC"),
        bts(3, "B", adminState="Locked"),
        trx(3, 1, 0, preferredBcchMark=1),
    )

    first, second = read(dump).cells

    assert (first.name, first.band, first.status) == ("A", "", "on air")
    assert first.assignment == Assignment((10, 20, 30, 600), 3, 0)
    assert (second.channels, second.status) == ((0,), "off")


def test_a_second_hopping_list_is_on_air_but_not_planned():
    hops = {"hoppingMode": "RF", "segmentId": 1, "cellId": 1, "hoppingSequenceNumber1": 5}
    dump = raml(
        managed_object("MAL", "BSC-1/MAL-1", frequency=(54, 50, 52)),
        managed_object("MAL", "BSC-1/MAL-2", frequency=(600, 602)),
        bts(1, "A", usedMobileAllocation=1, maioStep=2, **hops),
        *(trx(1, place, 10 + place, channel0Type=4 * (not place)) for place in range(3)),
        bts(2, "A2", usedMobileAllocation=2, **hops),
        trx(2, 1, 600),
    )

    data = read(dump)

    (cell,) = data.cells
    assert cell.assignment == Assignment((10,), None, None, "synthesised", (50, 52, 54), 5, (0, 2))
    assert (cell.unplanned_channels, cell.blocked) == ((600, 602), ())
    assert said(data, "second_lists", cells=1)


def test_neighbours_and_names_are_settled_across_the_dumps_of_two_vendors():
    adce = {"adjacentCellIdLac": 9, "adjacentCellIdCI": 77}
    nokia = raml(
        bts(1, "A", locationAreaIdLAC=8),
        trx(1, 1, 10, channel0Type=4),
        managed_object("ADCE", "BSC-1/BCF-1/BTS-1/ADCE-0", **adce),
        managed_object("ADCE", "BSC-1/BCF-1/BTS-1/ADCE-1", **adce | {"adjacentCellIdCI": 78}),
    )
    huawei = """SET SYS:SYSOBJECTID="H";
        ADD GCELL:CELLID=0, CELLNAME="A", LAC=H'0009, CI=77;
        ADD GTRX:TRXID=0, FREQ=20, CELLID=0, ISMAINBCCH=YES;
        ADD GEXT2GCELL:EXT2GCELLID=2048, EXT2GCELLNAME="other", LAC=8, CI=1;
        ADD G2GNCELL:IDTYPE=BYID, SRC2GNCELLID=0, NBR2GNCELLID=2048;"""

    data = read(nokia, huawei)

    assert neighbours(data) == {("BSC-1-A", "H-A"), ("H-A", "BSC-1-A")}
    assert said(data, "neighbours_without_bcch", names=["external:9-78"], relations=1)


@pytest.mark.parametrize(
    "doctype",
    ['[<!ENTITY e "AAAA">]', '[<!ENTITY e SYSTEM "{secret}">]', 'SYSTEM "{secret}"'],
    ids=["inner", "outer", "in the DTD"],
)
def test_entities_are_neither_expanded_nor_fetched(doctype, tmp_path):
    (secret := tmp_path / "secret").write_text('<!ENTITY e "hidden">')
    dump = raml(bts(1, "NAME"), trx(1, 1, 10)).replace("NAME", "&e;")

    said = refusal(dump.replace('SYSTEM "raml20.dtd"', doctype.format(secret=secret.as_uri())))

    assert "Entities are never expanded" in said
    assert "hidden" not in said


@pytest.mark.parametrize("dump", WRITERS[:2], ids=["nokia", "huawei"])
def test_a_dump_that_is_cut_short_is_refused_even_in_an_archive(dump):
    archive = zipped({"dump.txt": dump(synthetic.network(1))[:-25], "cells.csv": "cell\nA\n"})

    assert "cut short" in refusal(archive)


def test_a_bad_value_names_its_line_and_costs_only_its_cell():
    dump = raml(bts(1, "A"), trx(1, 1, 2000), bts(2, "B"), trx(2, 1, 10, channel0Type=4))

    assert "row 10, column 'initialFrequency', value '2000'" in refusal(dump)
    assert column(read(dump, skip_bad_rows=True), "name") == ["B"]


def test_a_list_that_the_dump_lacks_is_a_fault():
    dump = raml(bts(1, "A", hoppingMode=2, usedMobileAllocation=4), trx(1, 1, 10), trx(1, 2, 50))

    assert "export the class MAL too" in refusal(dump)


def test_two_dumps_that_disagree_are_refused():
    assert "disagree on initialFrequency" in refusal(
        raml(bts(1, "A"), trx(1, 1, 10)), raml(bts(1, "A"), trx(1, 1, 11))
    )


def test_huawei_commands_may_be_laid_out_freely_and_name_their_cells():
    dump = """//Export start time: 2026-01-01
        /* ADD GCELL:CELLID=9, CELLNAME="in a comment";
        ADD GCELL:CELLID=8, CELLNAME="in a comment too"; */
        ADD GTRX: TRXID=1, FREQ=30, TRXNO=0, IDTYPE=BYNAME, CELLNAME="A;1, //x", ISMAINBCCH=NO;
        add gtrx: trxid=2, freq=10, trxno=1,
            CELLID=0, ISMAINBCCH=YES;{BSC1}
        ADD GCELL:CELLID=0, CELLNAME="A;1, //x", NCC=1, BCC=2; ADD GCELL:CELLID=1, CELLNAME=B;
        ADD GTRX:TRXID=3, FREQ=600, CELLID=1, ISMAINBCCH=YES; // the last
        ADD G2GNCELL:IDTYPE=BYNAME, SRC2GNCELLNAME="B", NBR2GNCELLNAME="A;1, //x";
        DEA GCELL:IDTYPE=BYID, CELLID=1;"""

    data = read(dump)

    assert data.current_plan() == {"A;1, //x": Assignment((10, 30), 1, 2), "B": Assignment((600,))}
    assert neighbours(data) == {("B", "A;1, //x")}
    assert column(data, "status") == ["on air", "off"]


def test_a_cna_table_reads_the_same_from_a_workbook_or_with_spaces():
    data = synthetic.network(3)
    expected = read(synthetic.ericsson(data)).cells

    assert read(workbook({"CNA": synthetic.ericsson_rows(data)})).cells == expected
    assert read(synthetic.ericsson(data).replace("\t", " ")).cells == expected
    assert read(synthetic.ericsson(data, spare_columns=2500)).cells == expected


def test_cna_counts_hopping_trxs_by_timeslots_and_keeps_positions():
    table = """\
CELL,latitude,longitude,cell_dir,bcchno,bsic,ch_group,dchno,hop,hsn,maio,numreqbpc
A,N48-06-00.0,E17-06-00.0,120,10,5,0,10,OFF,0,DEFAULT,8
A,N48-06-00.0,E17-06-00.0,120,10,5,1,50 52 54 56 58,ON,7,DEFAULT,24
B,N48-06-00.0,E17-06-00.0,240,12,37,0,12 30 34,ON,9,DEFAULT,24
"""

    first, second = read(table).cells

    hopping = ("synthesised", (50, 52, 54, 56, 58), 7, (0, 2, 4))
    assert first.assignment == Assignment((10,), 0, 5, *hopping)
    assert second.assignment == Assignment((12, 30, 34), 3, 7, "baseband", (30, 34), 9, (0, 1))
    assert (first.lat, second.azimuth) == (pytest.approx(48.1), 240)


def test_the_items_of_a_list_are_not_the_parameters_of_its_object():
    items = "".join(f'<item><p name="frequency">{channel}</p></item>' for channel in (50, 52, 54))
    other = '<list name="other"><item><p name="name">X</p></item></list><p name="cellId">'
    dump = raml(
        managed_object("MAL", "BSC-1/MAL-1", frequency=(1,)).replace("<p>1</p>", items),
        bts(1, "A", hoppingMode=2, usedMobileAllocation=1).replace('<p name="cellId">', other),
        trx(1, 1, 10, channel0Type=4),
        trx(1, 2, 50),
    )

    (cell,) = read(dump).cells

    assert (cell.name, cell.ci, cell.assignment.ma) == ("A", "1", (50, 52, 54))


TWO_OF_HUAWEI = """\
ADD GCELL:CELLID=0, CELLNAME="A", LAC=9, CI=1;
ADD GCELL:CELLID=1, CELLNAME="B", LAC=9, CI=2;
ADD GTRX:TRXID=0, FREQ=10, CELLID=0, ISMAINBCCH=YES;
ADD GTRX:TRXID=1, FREQ=20, CELLID=1, ISMAINBCCH=YES;
"""


def test_huawei_may_name_neighbours_by_lac_and_ci():
    relation = "ADD G2GNCELL:IDTYPE=BYCGI, SRCLAC=H'0009, SRCCI=2, NBRLAC=9, NBRCI=1;"

    assert neighbours(read(TWO_OF_HUAWEI + relation)) == {("B", "A")}


def test_a_huawei_command_behind_other_text_is_not_passed_over_in_silence():
    trx = "ADD GTRX:TRXID=2, FREQ=30, CELLID=1;"

    assert "line 5: other text" in refusal(f'{TWO_OF_HUAWEI}"{trx}"')
    assert read(f"{TWO_OF_HUAWEI}# {trx}").cells[1].channels == (20,)


TWO_HUAWEI_CELLS = """\
ADD BTS:BTSID=0, BTSNAME="S";
ADD GCELL:CELLID=0, CELLNAME="A", LAC=1, CI=1;
ADD CELLBIND2BTS:CELLID=0, BTSID=0;
ADD GTRX:TRXID=0, FREQ=10, CELLID=0, ISMAINBCCH=YES;
ADD GCELL:CELLID=1, CELLNAME="B", LAC=1, CI=2;
ADD GTRX:TRXID=1, FREQ=20, CELLID=1, ISMAINBCCH=YES;
"""


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        ('DEA GCELL:CELLNAME="B";', ["on air", "off"]),
        ("DEA GCELL:CELLID=1;ACT GCELL:CELLID=1;", ["on air", "on air"]),
        ("ACT BTS:BTSID=0;DEA BTS:BTSID=0;", ["off", "on air"]),
    ],
)
def test_the_last_word_on_a_huawei_cell_or_its_site_says_whether_it_is_on_air(commands, expected):
    assert column(read(TWO_HUAWEI_CELLS + commands), "status") == expected


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        ("MOD GTRX:TRXID=1, FREQ=22;", {"A": (10,), "B": (22,)}),
        ("SET GTRX:TRXID=1, FREQ=9;", {"A": (10,), "B": (9,)}),
        ('MOD GCELL:CELLNAME="B", NEWCELLNAME="C";', {"A": (10,), "C": (20,)}),
        ("RMV GTRX:TRXID=1;ADD GTRX:TRXID=1, FREQ=30, CELLID=0;", {"A": (10, 30), "B": ()}),
        ('RMV GCELL:CELLNAME="B";', {"A": (10,)}),
        ("RMV BTS:BTSID=0;", {"B": (20,)}),
    ],
)
def test_changes_after_a_huawei_dump_are_applied(commands, expected):
    data = read(TWO_HUAWEI_CELLS + commands)

    assert {cell.name: cell.channels for cell in data.cells} == expected


@pytest.mark.parametrize(
    ("commands", "expected"),
    [
        ('RMV G2GNCELL:SRC2GNCELLNAME="A", NBR2GNCELLNAME="B";', {("B", "A")}),
        ("MOD G2GNCELL:SRC2GNCELLID=0, NBR2GNCELLID=1;", {("A", "B"), ("B", "A")}),
        ('RMV GCELL:CELLID=1;ADD GCELL:CELLID=1, CELLNAME="C";', set()),
    ],
)
def test_a_huawei_relation_goes_when_it_or_its_cell_is_removed(commands, expected):
    both = "".join(f"ADD G2GNCELL:SRC2GNCELLID={n}, NBR2GNCELLID={1 - n};" for n in (0, 1))

    assert neighbours(read(TWO_HUAWEI_CELLS + both + commands)) == expected


def test_a_huawei_hopping_list_may_be_changed():
    commands = """ADD GTRX:TRXID=2, FREQ=50, CELLID=0;
        ADD GCELLMAGRP:CELLID=0, HOPINDEX=0, HOPMODE=RF_FH, HSN=5, FREQ1=50, FREQ2=52, FREQ3=54;
        MOD GCELLMAGRP:CELLID=0, HOPINDEX=0, FREQ1=60, FREQ2=62;"""

    own = read(TWO_HUAWEI_CELLS + commands).cells[0].assignment

    assert (own.ma, own.hsn) == ((60, 62), 5)


def test_a_change_to_what_a_huawei_dump_lacks_is_a_fault():
    assert "row 7: MOD GTRX names nothing" in refusal(TWO_HUAWEI_CELLS + "MOD GTRX:TRXID=7;")


def test_two_exports_of_one_bsc_are_not_taken_for_two_bscs():
    later = TWO_HUAWEI_CELLS.replace("FREQ=20", "FREQ=22")

    assert "both configure the cell A" in refusal(TWO_HUAWEI_CELLS, later)


def test_a_dump_without_its_trxs_says_so():
    assert said(read(raml(bts(1, "A"))), "cells_without_trx", names=["A"])


@pytest.mark.parametrize(
    ("values", "is_doubted"),
    [
        ({"btsIsHopping": 2}, True),
        ({"usedMobileAllocation": 7}, True),
        ({"btsIsHopping": 0, "usedMobileAllocation": 0}, False),
        ({"hoppingMode": 0, "usedMobileAllocation": 7}, False),
    ],
)
def test_a_nokia_dump_that_leaves_out_the_mode_of_hopping_is_doubted(values, is_doubted):
    data = read(raml(bts(1, "A", **values), trx(1, 1, 10)))

    assert (bool(said(data, "hopping_mode_missing"))) == is_doubted


def test_cna_channels_outside_the_groups_are_not_lost_in_silence():
    header = "CELL,bcchno,dchno_0,dchno_1,ch_group_0,dchno_0,dchno_1\n"

    assert said(read(f"{header}A,10,10,30,0,10,NULL\n"), "channels_without_group")
    assert read(f"{header}A,10,10,30,0,10,NULL\n").cells[0].unplanned_channels == (30,)
    assert not said(read(f"{header}A,10,10,30,0,10,30\n"), "channels_without_group")


def test_the_command_format_of_cnai_is_refused_by_its_name():
    assert "CNAI" in refusal("..cnai\n.domain INTERNAL_CELL\n.set B:A\nBCCHNO=10\n..end\n")


def test_cna_titles_may_be_written_as_words():
    titles = "Cell,Bcchno,Ch Group 1,Dchno 0,Dchno 1,Dchno 2,Hop,Hsn,Numreqbpc"

    (cell,) = read(f"{titles}\nA,10,1,70,72,74,ON,5,8\n").cells

    assert cell.assignment == Assignment((10,), None, None, "synthesised", (70, 72, 74), 5, (0,))
