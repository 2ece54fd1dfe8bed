"""The change list, by TRX."""

from planner.domain.assignment import Assignment
from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.planning.audit.changes import change_list
from planner.planning.audit.comparison import retunes
from tests.cast import plan_of
from tests.planning.scenarios import neighbours

CELLS = [Cell(name, bsc="B1", lac="7", ci=str(n)) for n, name in enumerate("ABC", 1)]
DATA = NetworkData(CELLS, [*neighbours("AB"), Relation("C", "A", True), Relation("B", "C", co=1)])


def changes(before, after):
    return change_list(DATA, {"A": before}, {"A": after})


def test_one_retune_is_one_row_with_what_identifies_the_cell():
    found = changes(Assignment((30, 22, 10, 16)), Assignment((30, 26, 10, 16)))
    assert found.table() == (
        ["cell", "trx", "old", "new", "bsc", "lac", "ci", "what"],
        [["A", 1, 22, 26, "B1", "7", "1", "TCH"]],
    )
    assert found.stale == []


def test_bcch_and_bsic_changes_are_counted_apart_and_make_relations_stale():
    before = {name: Assignment((n,), 1, 1) for n, name in enumerate("ABC", 1)}
    after = before | {
        "A": Assignment((9,), 1, 1),
        "B": Assignment((2,), 1, 4),
        "C": Assignment((7,), 2, 1),
    }
    found = change_list(DATA, before, after)
    assert [
        (row.cell, row.old, row.new, row.what, row.stale_neighbours) for row in found.changes
    ] == [
        ("A", 1, 9, "BCCH", "B, C"),
        ("B", 2, 2, "BSIC", "A"),
        ("C", 3, 7, "BCCH, BSIC", ""),
    ]
    counts = [
        found.summary[key] for key in ("retunes", "bcch_changes", "bsic_changes", "stale_relations")
    ]
    assert counts == [2, 2, 2, 3]
    header, rows = found.stale_table()
    last = dict(zip(header, rows[-1], strict=True))
    assert (last["cell"], last["neighbour"], last["old_bcc"], last["new_bcc"]) == ("A", "B", 1, 4)


def test_a_stray_channel_hides_no_new_pci_and_a_stray_pci_no_retune():
    before = {"A": Assignment(pci=1), "B": Assignment((4,), pci=2), "C": Assignment((5,), pci=3)}
    after = {"A": Assignment(pci=7), "B": Assignment((4,), pci=8), "C": Assignment((9,), pci=3)}

    found = change_list(DATA, before, after)

    rows = [(row.cell, row.old, row.new, row.what) for row in found.changes]
    assert rows == [("A", 1, 7, "PCI"), ("B", 2, 8, "PCI"), ("C", 5, 9, "BCCH")]
    assert (found.summary["retunes"], found.summary["stale_relations"]) == (3, 3)
    assert sorted(retunes(before, after)) == [(c, [old], [new], 1) for c, old, new, _ in rows]


def test_a_list_that_gives_each_pair_once_goes_stale_in_both_directions():
    data = NetworkData(CELLS, [Relation("A", "B", True)])
    (stale,) = change_list(data, plan_of({"A": [1]}), plan_of({"A": [2]})).stale
    assert (stale.cell, stale.neighbour) == ("B", "A")


def rows_of(found):
    return [(row.trx, row.old, row.new, row.what) for row in found.changes]


def test_a_removed_tch_is_one_row_and_rolls_back_onto_the_same_trx():
    before, after = plan_of({"A": [10, 20, 30, 40]}), plan_of({"A": [10, 30, 44]})

    forward, back = (change_list(DATA, before, after, reverse=way) for way in (False, True))

    assert rows_of(forward) == [(1, 20, None, "removed"), (3, 40, 44, "TCH")]
    assert rows_of(back) == [(1, None, 20, "added"), (3, 44, 40, "TCH")]


def test_another_order_is_no_change_and_an_added_tch_shifts_no_other():
    before = Assignment((10, 20, 30), trx_ids=(2, 1, 4))

    assert changes(before, Assignment((10, 30, 20))).changes == []
    assert rows_of(changes(before, Assignment((10, 15, 20, 30)))) == [(3, None, 15, "added")]


def test_the_maios_of_a_dual_band_cell_go_to_the_trxs_that_hop():
    before = Assignment((4, 606, 14, 31))
    after = Assignment((4, 606, 14, 31), hopping="baseband", ma=(14, 31), hsn=2, maios=(0, 1))

    rows = [(row.trx, row.new, row.new_maio) for row in changes(before, after).changes]

    assert rows == [(2, 14, 0), (3, 31, 1)]


def test_a_repeater_has_rows_but_is_no_retune():
    data = NetworkData([Cell("D"), Cell("R", donor="D")])
    before, after = (plan_of(dict.fromkeys("DR", own)) for own in ([10, 20], [12, 22]))

    found = change_list(data, before, after)

    assert [row.cell for row in found.changes] == ["D", "D", "R", "R"]
    assert (found.summary["retunes"], found.summary["bcch_changes"]) == (2, 1)


def test_an_external_cell_has_no_rows_but_holds_stale_values():
    data = NetworkData([Cell("A"), Cell("X", status="external")], neighbours("AX"))

    found = change_list(data, plan_of({"A": [1], "X": [5]}), plan_of({"A": [2]}))

    assert [(row.cell, row.stale_neighbours) for row in found.changes] == [("A", "X")]


def test_each_carrier_on_a_changed_list_is_a_retune_and_a_new_hsn_is_none():
    def hopping(ma, hsn):
        return Assignment((1,), hopping="synthesised", ma=ma, hsn=hsn, maios=(0, 2))

    before = hopping((10, 12, 14, 16), 5)
    found = changes(before, hopping((10, 12, 14, 18), 5))
    assert [(r.trx, r.new, r.what, r.new_maio) for r in found.changes] == [
        (1, "10 12 14 18", "MA list", 0),
        (2, "10 12 14 18", "MA list", 2),
    ]
    assert (found.summary["retunes"], found.summary["changed_lists"]) == (2, 1)
    assert retunes({"A": before}, {"A": hopping((10, 12, 14, 18), 5)})[0].changed == 2
    summary = changes(before, hopping((16, 14, 12, 10), 6)).summary
    assert (summary["retunes"], summary["hopping_changes"], summary["cells"]) == (0, 1, 1)


def test_a_baseband_retune_is_one_row_with_the_new_list():
    before = Assignment((1, 5, 9), hopping="baseband", ma=(5, 9), hsn=3, maios=(0, 1))
    (row,) = changes(before, before.with_channels((1, 5, 12))).changes
    assert (row.trx, row.old_ma, row.new_ma) == (2, "5 9", "5 12")


def test_a_new_pci_is_one_row_and_makes_relations_stale():
    found = changes(Assignment(pci=0), Assignment(pci=17))
    assert [(row.old, row.new, row.what) for row in found.changes] == [(0, 17, "PCI")]
    assert (found.summary["retunes"], len(found.stale)) == (1, 2)
    assert retunes({"A": Assignment(pci=0)}, {"A": Assignment(pci=17)}) == [("A", [0], [17], 1)]
