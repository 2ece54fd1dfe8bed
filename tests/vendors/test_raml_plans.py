"""Nokia plans for synthetic dumps."""

from dataclasses import replace
from xml.etree import ElementTree

import pytest

from planner.errors import InputError
from planner.formats.read.options import ReadOptions
from planner.formats.write.outputs import check_output, supported_outputs, write_output
from tests.formats.files import THREE_CELLS, read, sources
from tests.vendors import synthetic
from tests.vendors.synthetic import SEEDS, managed_object, on_air, raml
from tests.vendors.test_dumps import bts, trx

BSIC = {"bsIdentityCodeNCC": 1, "bsIdentityCodeBCC": 2}
TWO_CELLS = raml(
    bts(1, "A", locationAreaIdLAC=8, idleStateBcchAllocListId=1, **BSIC),
    trx(1, 1, 30, tsc=2),
    trx(1, 2, 10, tsc=2, channel0Type=4),
    trx(1, 3, 40, tsc=2),
    bts(2, "B", bsc=2, locationAreaIdLAC=9, **BSIC),
    trx(2, 1, 20, bsc=2, tsc=2, channel0Type=4),
    managed_object(
        "ADCE", "BSC-2/BCF-1/BTS-2/ADCE-0", adjacentCellIdLac=8, adjacentCellIdCI=1,
        bcchFrequency=10, adjCellBsicNcc=1, adjCellBsicBcc=2,
    ),
    managed_object("BAL", "BSC-1/BAL-1", frequency=(10, 20)),
)  # fmt: skip


def written(dump, plan, kind="raml", data=None):
    return write_output(kind, data or read(dump), plan, sources(dump), ReadOptions())


def changed(dump, name, **values):
    return {name: replace(read(dump).current_plan()[name], **values)}


def parameters(content):
    """By distName, read without the product's own parser."""
    return {
        unit.get("distName").removeprefix("PLMN-PLMN/"): {
            part.get("name"): " ".join("".join(p.itertext()) for p in part) or part.text
            for part in unit
        }
        for unit in ElementTree.fromstring(content).iterfind(".//{*}managedObject")
    }


def applied(dump, *plans):
    state = parameters(dump)
    for plan in plans:
        for name, values in parameters(plan).items():
            state[name] = state.get(name, {}) | values if values else {}
    return {name: values for name, values in state.items() if values}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_plan_gives_the_new_network_and_its_reverse_the_old(seed):
    data = synthetic.network(seed)
    dump, plan = synthetic.nokia(data), synthetic.replan(data, seed)

    forward, back = (written(dump, plan, kind).content for kind in ("raml", "raml-reverse"))

    assert on_air(read(forward, dump).current_plan()) == on_air(plan)
    before, after = parameters(dump), applied(dump, forward)
    for name, values in parameters(forward).items():
        assert not values.items() & before.get(name, {}).items()
    by_identity = {(cell.lac, cell.ci): plan[cell.name] for cell in data.cells}
    for name, values in after.items():
        if "/ADCE" in name:
            own = by_identity[values["adjacentCellIdLac"], values["adjacentCellIdCI"]]
            copies = [values[key] for key in ("bcchFrequency", "adjCellBsicNcc", "adjCellBsicBcc")]
            assert copies == [str(own.bcch), str(own.ncc), str(own.bcc)]
        if "/TRX" in name:
            assert values["tsc"] == after[name.rpartition("/")[0]]["bsIdentityCodeBCC"]
    restored = applied(dump, forward, back)
    assert {name: {key: restored[name][key] for key in before[name]} for name in restored} == before


def test_one_retune_is_one_parameter():
    plan = changed(TWO_CELLS, "A", channels=(10, 40, 44))

    assert parameters(written(TWO_CELLS, plan).content) == {
        "BSC-1/BCF-1/BTS-1/TRX-1": {"initialFrequency": "44"}
    }


def test_a_new_bcch_and_bcc_reach_their_copies():
    plan = changed(TWO_CELLS, "A", channels=(12, 30, 40), bcc=0)

    assert parameters(written(TWO_CELLS, plan).content) == {
        "BSC-1/BCF-1/BTS-1": {"bsIdentityCodeBCC": "0"},
        "BSC-1/BCF-1/BTS-1/TRX-1": {"tsc": "0"},
        "BSC-1/BCF-1/BTS-1/TRX-2": {"initialFrequency": "12", "tsc": "0"},
        "BSC-1/BCF-1/BTS-1/TRX-3": {"tsc": "0"},
        "BSC-2/BCF-1/BTS-2/ADCE-0": {"bcchFrequency": "12", "adjCellBsicBcc": "0"},
        "BSC-1/BAL-1": {"frequency": "10 12 20"},
    }


def test_a_shared_list_changes_in_place_only_if_all_its_cells_agree():
    hops = {"hoppingMode": "RF hopping", "usedMobileAllocation": 1, "hoppingSequenceNumber1": 5}
    dump = raml(
        managed_object("MAL", "BSC-1/MAL-1", frequency=(50, 52, 54)),
        *(bts(n, name, maioOffset=n, **hops) for n, name in ((1, "A"), (2, "B"))),
        *(trx(n, 1, 10 * n, channel0Type=4) + trx(n, 2, 52) for n in (1, 2)),
    )
    first, second = (changed(dump, name, ma=(50, 52, 56)) for name in "AB")

    assert parameters(written(dump, first | second).content) == {
        "BSC-1/MAL-1": {"frequency": "50 52 56"}
    }
    assert parameters(written(dump, first).content) == {
        "BSC-1/MAL-2": {"frequencyBandInUse": "0", "frequency": "50 52 56"},
        "BSC-1/BCF-1/BTS-1": {"usedMobileAllocation": "2"},
    }
    assert b'MAL-2" operation="delete"' in written(dump, first, "raml-reverse").content


def test_a_change_made_since_the_dump_is_taken_back_where_the_plan_has_the_old_value():
    data = read(TWO_CELLS)
    original = data.current_plan()
    data.cells[0].set("channels", (10, 33, 40))

    forward, back = (written(TWO_CELLS, original, kind, data) for kind in ("raml", "raml-reverse"))

    assert parameters(forward.content) == {"BSC-1/BCF-1/BTS-1/TRX-1": {"initialFrequency": "30"}}
    assert parameters(back.content) == {"BSC-1/BCF-1/BTS-1/TRX-1": {"initialFrequency": "33"}}
    assert forward.notes[0].code == "plan_differs_from_dump"


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"channels": (10, 30)}, "another number of TRXs"),
        ({"channels": (10, 30, 600)}, "another band"),
        ({"channels": (10, 30), "hopping": "synthesised", "ma": (1, 3), "maios": (0,)}, "one mode"),
    ],
)
def test_a_plan_that_the_objects_cannot_hold_is_refused(values, reason):
    with pytest.raises(InputError, match=rf"\(A\), .*{reason}"):
        written(TWO_CELLS, changed(TWO_CELLS, "A", **values))


def test_uneven_maios_are_refused():
    dump = raml(bts(1, "A"), *(trx(1, n, 10 * n, channel0Type=4 * (n == 1)) for n in (1, 2, 3, 4)))
    hopping = {"hopping": "synthesised", "ma": tuple(range(50, 60)), "hsn": 1, "maios": (0, 2, 5)}

    with pytest.raises(InputError, match="not evenly spaced"):
        written(dump, changed(dump, "A", channels=(10,), **hopping))


def test_object_names_stay_text():
    dump = TWO_CELLS.replace("BSC-2", "BSC-&quot;&gt;&lt;x&amp;")

    content = written(dump, changed(dump, "B", channels=(22,))).content

    assert list(parameters(content)) == ['BSC-"><x&/BCF-1/BTS-2/TRX-1']


def test_a_nokia_plan_needs_the_dump():
    assert supported_outputs(sources(TWO_CELLS), ReadOptions()) == ("raml", "raml-reverse")
    with pytest.raises(InputError, match="needs the RAML dump"):
        check_output("raml", read(THREE_CELLS), sources(THREE_CELLS), ReadOptions())


def test_a_cell_of_two_bands_hops_within_each():
    dump = raml(
        bts(1, "A", segmentId=1),
        *(trx(1, n, 10 * n, channel0Type=4 * (n == 1)) for n in (1, 2, 3)),
        bts(2, "A2", cellId=1, segmentId=1),
        *(trx(2, n, 600 + n) for n in (4, 8)),
    )
    hopping = {"hopping": "baseband", "ma": (20, 30, 604, 608), "hsn": 7, "maios": (0, 1, 2, 3)}

    values = {"hoppingMode": "1", "hoppingSequenceNumber1": "7", "hoppingSequenceNumber2": "7"}
    assert parameters(written(dump, changed(dump, "A", **hopping)).content) == {
        "BSC-1/BCF-1/BTS-1": values,
        "BSC-1/BCF-1/BTS-2": values,
    }
