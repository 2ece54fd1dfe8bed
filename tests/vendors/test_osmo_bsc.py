"""osmo-bsc configurations of synthetic networks, as we and as the real osmo-bsc read them."""

import difflib
from dataclasses import replace

import pytest

from planner.domain.cell import Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.options import ReadOptions
from planner.formats.write.outputs import write_output
from tests.formats.files import column, read, refusal, sources
from tests.vendors import real_osmo_bsc, synthetic
from tests.vendors.synthetic import SEEDS, neighbours, on_air

BY_HAND = """\
! Synthetic
network
 bts 0
  type osmo-bts
  band GSM-1800
  location_area_code 23
  cell_identity 1
  ipa unit-id 1800 0
  neighbor bts 1
  trx 0
   arfcn   868
   timeslot 0
    phys_chan_config CCCH+SDCCH4
    training_sequence_code 7
   timeslot 1
    phys_chan_config TCH/F
    hopping enabled 1
    hopping sequence-number 5
    hopping maio 0
    hopping arfcn add 868
    hopping arfcn add 871
  trx 1
   ! arfcn 871 is on loan
   arfcn 871
   timeslot 1
    phys_chan_config TCH/F
    hopping enabled 1
    hopping sequence-number 5
    hopping maio 1
    hopping arfcn add 868
    hopping arfcn add 871
 bts 1
  type osmo-bts
  band GSM-1800
  location_area_code 23
  cell_identity 2
  base_station_id_code 50
  ipa unit-id 1801 0
  neighbor lac-ci 23 1 arfcn 868 bsic 63
  neighbor lac-ci 24 7 arfcn 880 bsic 11
  neighbor-list mode manual
  neighbor-list add arfcn 868
  trx 0
   arfcn 860
   timeslot 0
    phys_chan_config CCCH+SDCCH4
   timeslot 1
    phys_chan_config TCH/F
e1_input
 e1_line 0 driver ipa
msc 0
""".replace("\n", "\r\n")


def configuration(data, plan, *files):
    return write_output("osmo-bsc", data, plan, sources(*files), ReadOptions()).content


def by_hand_retuned():
    data = read(BY_HAND)
    new = replace(data.cells[0].assignment.with_channels((864, 871)), ncc=2, bcc=3)
    return configuration(data, {"1": new}, BY_HAND)


@pytest.fixture
def loaded(tmp_path):
    if not real_osmo_bsc.is_available():
        pytest.skip("osmo-bsc, or a network namespace to run it in, is not available")

    def load(content):
        (path := tmp_path / "osmo-bsc.cfg").write_bytes(content)
        return real_osmo_bsc.stations(real_osmo_bsc.running_config(path))

    return load


@pytest.mark.parametrize("seed", SEEDS)
def test_a_configuration_reads_back_and_takes_a_new_plan(seed):
    data = synthetic.network(seed)
    first, plan = configuration(data, {}), synthetic.replan(data, seed)

    again = read(first)

    assert on_air(again.current_plan()) == on_air(data.current_plan())
    assert (neighbours(again), column(again, "ci")) == (neighbours(data), column(data, "ci"))
    assert on_air(read(configuration(again, plan, first)).current_plan()) == on_air(plan)
    assert configuration(again, again.current_plan(), first) == first


def test_only_the_lines_of_the_plan_change():
    lines = difflib.ndiff(BY_HAND.split("\r\n"), by_hand_retuned().decode().split("\r\n"))

    assert [" ".join(line.split()) for line in lines if line[0] in "+-"] == [
        "+ base_station_id_code 19",
        *("- arfcn 868", "+ arfcn 864"),
        *("- training_sequence_code 7", "+ training_sequence_code 3"),
        *("- hopping arfcn add 868", "+ hopping arfcn add 864") * 2,
        *("- neighbor lac-ci 23 1 arfcn 868 bsic 63", "+ neighbor lac-ci 23 1 arfcn 864 bsic 19"),
        "+ neighbor-list add arfcn 864",
    ]


@pytest.mark.parametrize("imported", [False, True], ids=["new", "imported"])
def test_the_real_osmo_bsc_has_our_channels_bsics_and_hopping(loaded, imported):
    data = synthetic.network(5, size=12 if imported else 256)
    plan = synthetic.replan(data, 5)

    stations = loaded(configuration(data, plan, *[configuration(data, {})] * imported))

    assert [station["name"] for station in stations] == list(plan)
    numbers = {name: f"bts {number}" for number, name in enumerate(plan)}
    assert {(s["name"], other) for s in stations for other in s["neighbours"]} == {
        (name, numbers[other]) for name, other in neighbours(data)
    }
    for station, own in zip(stations, plan.values(), strict=True):
        fixed = station["arfcns"][: len(own.channels)]
        assert (fixed[0], sorted(fixed)) == (own.bcch, sorted(own.channels))
        assert station["bsic"] == 8 * own.ncc + own.bcc
        hops = [(own.ma, own.hsn, maio) for maio in own.maios] or [None] * (own.carriers - 1)
        assert station["hopping"] == [[hop] * 8 for hop in (None, *hops)]


def test_the_real_osmo_bsc_loads_a_changed_file_of_the_users(loaded):
    first, second = loaded(by_hand_retuned())

    assert (first["arfcns"], first["bsic"]) == ([864, 871], 19)
    assert first["hopping"][1][1] == ((864, 871), 5, 1)
    assert second["neighbours"][0] == "lac-ci 23 1 arfcn 864 bsic 19"


def test_the_real_osmo_bsc_rejects_a_bad_file(loaded):
    with pytest.raises(AssertionError, match="arfcn 1024"):
        loaded(BY_HAND.replace("arfcn 860", "arfcn 1024").encode())


def test_no_name_becomes_a_command(loaded):
    names = ["A\n bts 1", "! B # ?", "东" * 165 + "  band GSM850"]
    cells = [Cell.of(name, channels=(10 + number,)) for number, name in enumerate(names)]

    stations = loaded(configuration(NetworkData(cells), {}))

    assert [station["name"][:7] for station in stations] == ["A bts 1", "! B # ?", "东" * 7]
    assert [station["arfcns"] for station in stations] == [[10], [11], [12]]


def test_more_cells_than_osmo_bsc_takes_are_refused():
    with pytest.raises(InputError, match="at most 256"):
        configuration(synthetic.network(1, size=257), {})


ABBREVIATIONS = [
    ("base_station_id_code 50", "base_station_id 50"),
    ("base_station_id_code 50", "BASE_STATION_ID_CODE 50"),
    ("hopping enabled 1", "hopping en 1"),
    ("hopping arfcn add 871", "hop arfcn a 871"),
    ("neighbor bts 1", "neighbor b 1"),
    ("cell_identity 2", "cell_id 2"),
    ("trx 1", "tr 1"),
    ("bts 1\r\n  type", "bt 1\r\n  type"),
]


@pytest.mark.parametrize(("whole", "short"), ABBREVIATIONS)
def test_an_abbreviated_keyword_is_refused(whole, short):
    assert f"would not load '{short.splitlines()[0]}'" in refusal(BY_HAND.replace(whole, short))


@pytest.mark.parametrize(("whole", "short"), ABBREVIATIONS)
def test_the_real_osmo_bsc_rejects_an_abbreviated_keyword(loaded, whole, short):
    with pytest.raises(AssertionError, match="no such command"):
        loaded(BY_HAND.replace(whole, short).encode())


def test_a_keyword_that_begins_another_is_no_abbreviation():
    barred = BY_HAND.replace("cell_identity 2", "cell_identity 2\r\n  cell barred 0")

    assert column(read(barred), "ci") == ["1", "2", "7"]
