"""Repeaters and their donors. All files are synthetic."""

import pytest

from tests.formats.files import examined, lines, read, refusal, said

HEADER = "cell,site,lat,lon,lac,ci,ncc,bcc,channels"
DONOR = "D,D,50,8,7,100,1,3,10 20"


def donors(*rows, header=HEADER, **options):
    data = read(lines(header, *rows), **options)
    return {cell.name: cell.donor for cell in data.cells if cell.donor}


@pytest.mark.parametrize(
    "row",
    [
        "R,R,50.2,8,7,100,,,10",
        "R,R,,,7,0100,,,",
        "R,R,50.01,8,,,1,3,10 20",
        "R,R,50.01,8,0,65535,,3,20 10",
    ],
)
def test_a_repeater_is_found_by_its_identity_or_its_channels(row):
    assert donors(DONOR, row) == {"R": "D"}


@pytest.mark.parametrize(
    "row",
    [
        pytest.param("R,R,50.01,8,7,100,1,3,12 22", id="one CI, another BCCH"),
        pytest.param("R,R,50.01,8,7,101,1,3,10 20", id="a CI of its own"),
        pytest.param("R,R,50.01,8,8,100,1,3,10 20", id="another LAC"),
        pytest.param("R,D,50,8,,,1,3,10 20", id="a copied sector"),
        pytest.param("R,D,50,8,7,100,1,3,10 20", id="a copied row"),
        pytest.param("R,R,50.3,8,,,1,3,10 20", id="far away"),
        pytest.param("R,R,,,,,1,3,10 20", id="nowhere"),
        pytest.param("R,R,50.01,8,,,2,3,10 20", id="another NCC"),
        pytest.param("R,R,50.01,8,,,1,3,10 22", id="one channel"),
    ],
)
def test_a_clash_is_not_hidden(row):
    assert donors(DONOR, row) == {}


@pytest.mark.parametrize("ci", ["0", "65535"])
def test_an_invalid_ci_proves_nothing(ci):
    assert donors(f"A,A,50,8,7,{ci},1,3,10", f"B,B,50.01,8,7,{ci},1,3,10") == {}


def test_a_placeholder_or_a_sector_s_number_is_no_identity():
    filled = [f"C{n},S{n},50.0{n},8,7,9999,1,{n},{10 + n % 4}" for n in range(8)]
    sectors = [f"C{s}{k},S{s},50.0{s},8,7,{k},1,{s},{10 * k}" for s in (1, 2) for k in (1, 2, 3)]

    assert donors(*filled) == donors(*sectors) == {}


@pytest.mark.parametrize(("cells", "lists"), [(8, 4), (48, 12), (12, 2), (30, 1)])
def test_a_regular_reuse_pattern_proves_nothing(cells, lists):
    rows = (
        f"C{n},S{n},{50 + n / 1000},8,,,1,3,{1 + n % lists} {40 + n % lists}" for n in range(cells)
    )

    assert donors(*rows) == {}


def others(count):
    return [f"O{n},O{n},50.0{n:02},8.1,,,1,{n % 8},{50 + n} {90 + n}" for n in range(count)]


def site(name, lat, channels):
    return [f"{name}{own},{name},{lat},8,,,1,3,{own} {own + 20}" for own in channels]


@pytest.mark.parametrize("channels", [(1, 3, 5), (1, 7, 9)], ids=["whole site", "one sector"])
def test_the_sectors_of_a_copied_site_are_no_repeaters(channels):
    assert donors(*site("A", 50, (1, 3, 5)), *site("B", 50.01, channels), *others(30)) == {}


def test_many_donors_are_found_among_the_cells_of_a_city():
    lone = [f"R{own},R{own},50.00{own},8.01,,,1,3,{own} {own + 20}" for own in (1, 3, 5)]

    found = donors(*lone, *site("A", 50, (1, 3, 5)), *others(30))

    assert found == {"R1": "A1", "R3": "A3", "R5": "A5"}


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("X,50,8,,", "D,50.01,8,100,"),
        ("X,50,8,,", "D,50.01,8,,4.5"),
        ("X_REP,50,8,,", "D,50,8.01,,"),
    ],
)
def test_the_donor_is_the_cell_with_a_ci_or_traffic_or_a_plain_name(first, second):
    header = "cell,lat,lon,ci,erlangs,bcc,channels"

    assert set(donors(f"{first},3,10 20", f"{second},3,10 20", header=header).values()) == {"D"}


def test_a_note_lists_repeaters_and_one_without_channels_is_not_unassigned():
    reading = examined(lines(HEADER, DONOR, "R,R,50.01,8,7,100,,,"), unassigned="ask")

    assert said(reading.accepted(), "repeaters_found", names="R of D")


@pytest.mark.parametrize(
    ("given", "stored"),
    [("none", "R"), ("No", "R"), ("R", "R"), ("e", "E"), ("200", "E"), ("N/A", "D")],
)
def test_a_given_donor_wins(given, stored):
    rows = (f"{DONOR},", "E,E,50.1,8,7,200,1,4,30,", f"R,R,50.01,8,,,1,3,10 20,{given}")

    assert donors(*rows, header=f"{HEADER},donor") == {"R": stored}


def test_a_cell_that_is_said_to_be_no_repeater_does_not_become_the_donor():
    rows = ("D,50,8,3,10 20,", "R1,50.01,8,3,10 20,", "R2,50.011,8,3,10 20,none")

    assert donors(*rows, header="cell,lat,lon,bcc,channels,donor") == {"R1": "D", "R2": "R2"}


def test_a_later_file_overrides_what_was_found_for_good():
    base = read(lines(HEADER, DONOR, "R,R,50.01,8,,,1,3,10 20"))

    data = read(lines("cell,donor", "R,none"), base=base)

    assert [cell.donor for cell in read(lines("cell,erlangs", "D,1"), base=data).cells] == ["", "R"]


def test_a_donor_that_is_no_cell_or_leads_in_a_ring_is_a_fault():
    header = "cell,channels,donor"
    ring = ("A,10,B", "B,10,A", "C,10,A")

    assert "row 2, column 'donor', value 'Q': no cell has" in refusal(lines(header, "A,10,Q"))
    assert "row 3, column 'donor', value 'A': its donors lead back" in refusal(lines(header, *ring))
    assert donors(*ring, header=header, skip_bad_rows=True) == {"C": "A"}


def test_lte_has_no_repeaters_to_find():
    assert donors("D,7,100,5", "D_REP,7,100,5", header="cell,lac,ci,pci") == {}
