"""No half-finished choice of columns may crash the preview."""

import random

import pytest

from planner.formats.read.values.vocabulary import FIELDS
from planner.services.imports.previews import make_details, make_preview
from tests.formats.files import examined

CELLS = """Cell;Site;East;North;Dir;Band;BCCH;Others;TRX;BSIC;Hop;List;MAIO;State;Erl;Time;CI;Next
A1;A;477278;5551002;0;900;14;30 40;3;21;BB;30 40;0 1;on air;2,5;17:00;11;A2
A2;A;477278;5551002;120/200;1800;612;;2;7;SFH;620 624;0;planned;1,250;18:00;12;B1
A2;A;477278;5551002;240;dual;0;0;1;38;no;;;off;;18:00;12;A1;
B1;;478278;5552002;omni;900;;;;;;;;;0;;;
"""
PAIRS = "From;To;Share;Count;LAC\nA1;A2;0,5;12;410\nA2;B1;;0;410\nB1;Z;1;;\nA1;A2;0,25;3;411\n"


def random_options(rng):
    titles = {"file1": CELLS.split("\n")[0].split(";"), "file2": PAIRS.split("\n")[0].split(";")}
    corrections = {
        label: {
            title: rng.choice([*FIELDS, *[""] * 10])
            for title in rng.sample(own, rng.randint(0, min(len(own), rng.choice((2, 5, 18)))))
        }
        for label, own in titles.items()
    }
    return {
        "corrections": corrections,
        "column": [f"{rng.choice(list(FIELDS))}={rng.choice([*titles['file1'], ''])}"]
        * rng.randint(0, 1),
        "crs": rng.choice(["", "", "plain", "EPSG:25832"]),
        "preset": rng.choice(["", "", "", "lte"]),
        "unassigned": rng.choice(["", "ask", "off"]),
        "skip_bad_rows": True,
    }


@pytest.mark.parametrize("seed", range(4))
def test_any_mapping_gives_a_preview_with_cells_or_a_reason(seed):
    rng = random.Random(seed)
    for _ in range(60):
        reading = examined(CELLS, PAIRS, **random_options(rng))

        preview = make_preview(reading, {})

        assert preview["cells"] or preview["refusal"] or preview["questions"] or preview["faults"]
        assert "map" in make_details(reading)


def test_only_x_mapped_beside_a_band_is_a_question():
    file = "cell;Band;Foo;Bar\nA;900;477278;5551002\n"

    preview = make_preview(examined(file, corrections={"file1": {"Foo": "x"}}), {})

    assert "Which column is y?" in preview["questions"][0]["text"]
