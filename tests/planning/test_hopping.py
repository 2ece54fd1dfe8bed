"""Hopping in audits and in runs."""

from dataclasses import replace

import pytest

from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.formats.read.reading import Source, read_network
from planner.planning.audit.changes import change_list
from planner.planning.audit.inspection import cell_clashes, rank_channels
from planner.planning.notes import RuleError
from planner.planning.solving import make_plan
from tests.planning.scenarios import audit_of, figures, neighbours, said, scenario_of, solved

LIST = (20, 22, 24, 26)
POOLS = {"bcch_channels": "1-12", "tch_channels": "20-43"}


def hopping(name, bcch, maios, site="S", ma=LIST, **fields):
    values = {"hopping": "synthesised", "ma": ma, "hsn": 7, "maios": maios} | fields
    return Cell.of(name, site, channels=(bcch,), **values)


def sites(count=2):
    return [
        Cell(f"{site}{n}", str(site), x=900.0 * site, y=0.0, azimuth=(a + 4 * site) % 360, trx=2)
        for site in range(count)
        for n, a in zip("abc", (358, 118, 238) if site else (118, 238, 358), strict=True)
    ]


@pytest.mark.parametrize(("trx", "maios"), [(2, "0"), ("", "0"), (2, ""), (2, "0 1")])
def test_a_cell_that_hops_without_a_bcch_is_at_fault_and_gets_one(trx, maios):
    text = "cell,BCCH,TRX,Hopping,HSN,MAIO,MA List\nB,5,2,SFH,7,0,20 22 24 26\n"
    text += f"A,,{trx},SFH,7,{maios},20 22 24 26\n"
    cells = read_network([Source("cells.csv", text.encode())]).cells
    listed = audit_of(cells, **POOLS)["violation_list"]
    assert [clash["text"] for clash in listed] == ["A hops, but has no BCCH."]
    plan, found = solved(cells, **POOLS)
    assert found["violations"] == 0
    assert (len(plan["A"].channels), plan["A"].carriers) == (1, 2)
    assert plan["A"].hopping == "synthesised"


def test_a_crowded_site_is_not_made_worse_by_sharing_a_longer_list():
    cells = [
        hopping("L", 1, (0, 2), ma=(21, 22, 26, 29), locked=True),
        hopping("A", 5, (0, 1, 2), ma=(20, 23, 28)),
    ]
    rules = {"bcch_channels": "1-12", "tch_channels": "20-29"}
    assert solved(cells, **rules)[1]["violations"] <= figures(cells, **rules)["violations"] == 1


def test_a_shared_list_is_no_violation_and_its_channels_are_in_the_spectrum():
    found = figures([hopping("A", 1, (0, 1)), hopping("B", 5, (2,))])
    assert (found["violations"], found["carriers"], found["highest_load"]) == (0, 5, 0.5)


@pytest.mark.parametrize(
    ("other", "rule", "words"),
    [
        (hopping("B", 5, (0,)), "hopping_collision", "As they hop, A and B are on 2"),
        (hopping("B", 5, (1,), hsn=8), "hopping_collision", "must be 2 apart"),
        (hopping("B", 5, (4,), "T"), "hopping_settings", "MAIOs of B do not fit"),
        (hopping("B", 30, (0,), "T", (30, 32)), "bcch_in_list", "B has its BCCH 30"),
        (hopping("B", 5, (0,), "T", (30, 300)), "list_channel", "300, which is in no GSM band"),
        (hopping("N", 22, (0,), "T", (30, 32)), "hopping_neighbour", "BCCH 22 of N"),
        (hopping("B", 512, (0,), "T", (*range(520, 880, 10),)), "broadcast", "than the 18"),
    ],
)
def test_each_fault_is_named_in_the_audit_and_on_the_cell_card(other, rule, words):
    cells = [hopping("A", 1, (0,)), other]
    relations = neighbours("AN") if other.name == "N" else []
    (clash, *_) = (c for c in audit_of(cells, relations)["violation_list"] if c["rule"] == rule)
    assert words in clash["text"]
    card = cell_clashes(
        scenario_of(cells, relations), NetworkData(cells).current_plan(), other.name
    )
    from_its_side = clash["text"].replace("A and B", "B and A")
    assert from_its_side in [found["text"] for found in card]


def test_the_cell_card_and_the_ranking_count_the_interference_of_lists():
    cells, relations = (
        [hopping("A", 1, (0, 1)), hopping("B", 5, (0,), "T")],
        [Relation("A", "B", co=8)],
    )
    scenario, plan = scenario_of(cells, relations), NetworkData(cells).current_plan()
    (clash,) = cell_clashes(scenario, plan, "A")
    assert clash["cost"] == figures(cells, relations)["cost"] == 8 * 4 * (2 / 4) * (1 / 4)
    changes = {c["channel"]: c["cost_change"] for c in rank_channels(scenario, plan, "A", 0)}
    assert (changes[5], changes[20]) == (8, 8 / 4)


def test_without_maios_the_count_of_trxs_tells_how_many_hop_and_a_run_invents_none():
    cells = [hopping("A", 1, (), trx=3)]
    audit = audit_of(cells)
    assert (audit["figures"]["carriers"], audit["figures"]["violations"]) == (3, 0)
    assert said(audit["warnings"])["unknown_hopping"]["cells"] == ["A"]
    plan, found = solved(cells, max_retunes=0)
    assert (plan["A"], found["carriers"], found["violations"]) == (cells[0].assignment, 3, 0)


@pytest.mark.parametrize(("lists", "different"), [("1x1", 1), ("1x3", 3)])
def test_a_pattern_gives_cells_that_face_one_way_one_list(lists, different):
    plan, found = solved(sites(), hopping="synthesised", ma_lists=lists, **POOLS)
    assert (len({own.ma for own in plan.values()}), found["violations"]) == (different, 0)
    assert [plan[f"0{n}"].ma for n in "abc"] == [plan[f"1{n}"].ma for n in "bca"]


@pytest.mark.parametrize(("length", "least"), [(None, 4), (6, 6)])
def test_a_site_shares_a_list_of_the_length_that_is_asked_for(length, least):
    plan, found = solved(sites(), hopping="synthesised", ma_lists="site", ma_length=length, **POOLS)
    assert (found["violations"], found["synthesised_cells"]) == (0, 6)
    assert [len(ma) for ma in {plan[f"0{n}"].ma for n in "abc"}] == [least]


def test_hopping_is_turned_on_and_off_for_every_cell_with_several_carriers():
    cells = [Cell.of("A", channels=(1, 5, 9)), Cell.of("B", channels=(3,))]
    plan, _ = solved(cells, hopping="baseband", max_retunes=0)
    assert (plan["A"].hopping, plan["A"].ma, plan["A"].maios) == ("baseband", (5, 9), (0, 1))
    assert plan["B"] == cells[1].assignment
    back, _ = solved([replace(cells[0], assignment=plan["A"])], hopping="none", max_retunes=0)
    assert back["A"].given() == {"channels": (1, 5, 9), "hopping": "none"}


@pytest.mark.parametrize(
    ("options", "code", "values"),
    [
        ({"hopping": "synthesised", "max_retunes": 0}, "mode_not_changed", {"count": 1}),
        ({"hopping": "synthesised", "ma_length": 40}, "short_lists", {"least": 40, "count": 1}),
        ({"ma_length": 6}, "idle_list_rules", {}),
    ],
)
def test_a_run_says_where_it_could_not_hop_as_asked(options, code, values):
    scenario = scenario_of([Cell.of("A", channels=(1, 20))], **POOLS, **options)
    assert said(make_plan(scenario)["audit"]["warnings"][:1]) == {code: values}


@pytest.mark.parametrize("options", [{"goal": "gain"}, {"method": "strait"}])
def test_synthesised_lists_need_fixed_counts_and_the_search(options):
    with pytest.raises(RuleError) as refusal:
        solved(sites(1), hopping="synthesised", **options)
    assert [refusal.value.option] == list(options)


def baseband(ma, maios=()):
    return Cell.of("A", channels=(1, 5, 9), hopping="baseband", ma=ma, hsn=8, maios=maios)


@pytest.mark.parametrize("cap", [1, None])
@pytest.mark.parametrize("blocked", ["1", "5"])
@pytest.mark.parametrize(("ma", "first"), [((1, 5, 9), 0), ((5, 9), 1), ((), 1)])
def test_a_retuned_baseband_list_has_the_bcch_if_it_had_it(ma, first, blocked, cap):
    cell = baseband(ma, tuple(reversed(range(len(ma)))))
    plan, found = solved([cell], channels="1-20", blocked_channels=blocked, max_retunes=cap)
    new = plan["A"]
    assert (found["violations"], int(blocked) in new.channels) == (0, False)
    listed = tuple(sorted(new.channels[first:])) if ma else ()  # An unknown list stays unknown.
    assert (new.ma, new.maios) == (listed, cell.assignment.maios)
    assert new == cell.assignment.with_channels(new.channels)


@pytest.mark.parametrize("ma", [(1, 5, 9), (5, 9), ()])
@pytest.mark.parametrize(("blocked", "what"), [("1", "BCCH"), ("5", "TCH")])
def test_one_retune_is_one_row_where_baseband_maios_are_not_given(ma, blocked, what):
    data = NetworkData([baseband(ma)])
    by_run, _ = solved(data.cells, channels="1-20", blocked_channels=blocked, max_retunes=1)
    by_hand = {"A": data.cells[0].assignment.with_channels(by_run["A"].channels)}
    for plan in (by_run, by_hand):
        assert [row.what for row in change_list(data, data.current_plan(), plan).changes] == [what]
