"""What a cell's phones listen to, and where that lets a BCCH go. All dumps are synthetic."""

import random

from planner.formats.vendors.nokia_writer import NokiaChanges
from tests.formats.files import column, examined, lines, read
from tests.vendors.synthetic import managed_object, raml
from tests.vendors.test_dumps import bts, trx

THIRTY = tuple(range(1, 31))


def nokia(listed):
    """A uses the list and has B as its neighbour. Nobody lists C or D."""
    cells = {"A": (1, 50), "B": (2, 52), "C": (3, 54), "D": (70, 56)}
    objects = [managed_object("BAL", "BSC-1/BAL-1", frequency=listed)]
    for number, (name, (bcch, tch)) in enumerate(cells.items(), 1):
        objects.append(bts(number, name, idleStateBcchAllocListId=int(name == "A")))
        objects += [trx(number, 1, bcch, channel0Type=4), trx(number, 2, tch)]
    target = "PLMN-PLMN/BSC-1/BCF-1/BTS-2"
    return raml(*objects, managed_object("ADCE", "BSC-1/BCF-1/BTS-1/ADCE-1", targetCellDN=target))


def osmo_bsc(*cells):
    return "network\n" + "".join(
        f" bts {number}\n  description {name}\n{settings}  trx 0\n   arfcn {bcch}\n"
        for number, (name, bcch, settings) in enumerate(cells)
    )


def test_a_list_with_little_room_takes_the_bcchs_of_today_first():
    choices = (*THIRTY, 50, 70)

    assert column(read(nokia(THIRTY)), "bcch_choices") == [choices, choices, (), ()]


def test_a_list_with_room_for_every_channel_limits_nothing():
    assert set(column(read(nokia((1, 2, 3))), "bcch_choices")) == {()}
    assert set(column(read(nokia((1, 2)), base=read(nokia(THIRTY))), "bcch_choices")) == {()}


def test_any_plan_within_the_choices_fits_the_list():
    reading, rng = examined(nokia(THIRTY)), random.Random(1)
    for _ in range(200):
        plan = {
            cell.name: cell.assignment.with_channels((rng.choice(cell.bcch_choices), 100))
            for cell in reading.data.cells[:2]
        }

        assert not NokiaChanges(reading.dumps.nokia, reading.dumps.directory, plan).misfits


def test_the_lists_of_osmo_bsc_and_of_a_cna_table_count_too():
    full = tuple(range(1, 33))
    by_hand = "".join(f"  neighbor-list add arfcn {channel}\n" for channel in full)
    cna = lines(
        "CELL,bcchno,ch_group_0,dchno_0,n_cell_0," + ",".join(f"mbcchno_{n}" for n in full),
        "A,40,0,40,B," + ",".join(map(str, full)),
        "B,2,0,2,A" + ",NULL" * 32,
    )

    assert column(read(osmo_bsc(("A", 40, by_hand), ("B", 2, ""))), "bcch_choices") == [(), full]
    assert column(read(cna), "bcch_choices") == [(), full]


def test_a_bts_without_neighbours_hands_over_to_the_cells_of_its_own_configuration():
    first = osmo_bsc(("A", 1, ""), ("B", 3, "  neighbor bts 0\n"))
    second = osmo_bsc(("C", 5, ""))

    alone, both = read(first), read(first, second)

    assert column(alone, "hands_over_to_all") == [True, False]
    assert column(alone, "bsc") == column(read(first, base=alone), "bsc") == ["", ""]
    assert column(both, "name") == ["A", "B", "C"]
    assert column(both, "bsc") == ["file1", "file1", "file2"]
    assert column(read(second, base=alone), "bsc") == ["", "", "file1"]
