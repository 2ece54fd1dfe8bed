"""A plan that is a result or a dictionary leaves alone the cells that it does not know."""

import fcap

CELLS = "cell,lac,ci,channels\nA,1,1,1\nB,1,2,5\n"


def network_of(path, table):
    path.write_text(table)
    return fcap.read(path)


def changes(result):
    return [(own.cell, own.old, own.new) for own in result.changes()]


def test_a_dictionary_changes_only_its_cells(tmp_path):
    network = network_of(tmp_path / "cells.csv", CELLS)

    assert changes(fcap.audit(network, {"A": fcap.Assignment((9,))})) == [("A", 1, 9)]
    assert changes(fcap.audit(network, {"A": fcap.Assignment()})) == [("A", 1, None)]


def test_a_result_follows_a_renamed_cell_and_spares_a_new_one(tmp_path):
    result = fcap.audit(network_of(tmp_path / "may.csv", CELLS), {"A": fcap.Assignment((9,))})
    later = network_of(tmp_path / "june.csv", CELLS.replace("A,", "Z,") + "C,1,3,13\n")

    rest = fcap.audit(later, result)

    assert changes(rest) == [("Z", 1, 9)]
    assert [own.values["names"] for own in rest.messages if own.code == "cells_not_in_plan"] == [
        ["C"]
    ]
