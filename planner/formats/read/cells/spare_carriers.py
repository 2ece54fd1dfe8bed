"""The carriers of a table that are no part of a plan: those that are off, or on a second list."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from planner.domain.assignment import SYNTHESISED
from planner.domain.cell import OFF, ON_AIR
from planner.formats.read.cells.channels import bcch_marks
from planner.formats.read.cells.repeats import Values
from planner.formats.read.columns.by_values import parsed
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.parsers import parser_of
from planner.formats.read.values.words import HOPS
from planner.wording import counted, some_of


def set_aside_carrier_rows(rows: Rows, names: list[str], values: Values) -> None:
    """For a table with a row for each carrier. Reading and write-back pass over these rows."""
    if not values.keys() & {"status", "ma"}:
        return
    marked = bcch_marks(rows)
    members: dict[str, list[int]] = defaultdict(list)
    for index in sorted(set(range(len(rows))) - rows.bad, key=lambda i: (not marked[i], i)):
        members[names[index]].append(index)
    partly_off, two_lists = [], []
    for name, own in members.items():
        # A BSC moves the BCCH of a TRX that is off to another TRX, so that channel stays on air.
        off = [index for index in _rows_that_are_off(values, own) if not marked[index]]
        on_air = [index for index in own if index not in off]
        second = _rows_on_further_lists(values, on_air[1:])
        partly_off += [name] * bool(off)
        two_lists += [name] * bool(second)
        if second:
            _add_unplanned(rows, values, own, [c for index in second for c in values["ma"][index]])
        if (off or second) and "trx" in values and {values["trx"][i] for i in own} == {len(own)}:
            _lower_trx(values, own, len(off) + len(second))
        rows.bad.update(off, second)
    if partly_off:
        rows.findings.note(
            f"{rows.table.label}: left out the carriers that are off in "
            f"{counted(len(partly_off), 'cell')}: {some_of(partly_off)}."
        )
    _note_second_lists(rows, two_lists)


def set_aside_further_groups(rows: Rows, names: list[str], values: Values) -> set[tuple[int, int]]:
    """For a table with a mode, a list and MAIOs for each channel group. The first list is planned.

    The columns of the others are emptied, so call this before hopping is read. Gives the row number
    and the column of each value that was emptied.
    """
    fields = ("hopping", "ma", "maios")
    layout = rows.table.layout
    groups = len(layout.get("ma", ()))
    if groups < 2 or any(len(layout.get(field, ())) != groups for field in fields):
        return set()
    emptied = [field for field in (*fields, "hsn") if len(layout.get(field, ())) == groups]
    two_lists, places = [], set()
    for index, name in enumerate(names):
        modes, lists, maios = (
            [parsed(parser_of(field), rows.columns[c][index]) for c in layout[field]]
            for field in fields
        )
        hopping = [
            group
            for group in range(groups)
            if _synthesises(modes[group], lists[group], len(maios[group] or ()))
        ]
        further = [group for group in hopping if set(lists[group]) != set(lists[hopping[0]])]
        for group in further:
            _add_unplanned(rows, values, [index], lists[group])
            _lower_trx(values, [index], len(maios[group] or ()))
            for field in emptied:
                rows.columns[layout[field][group]][index] = ""
                places.add((rows.numbers[index], layout[field][group]))
        two_lists += [name] * bool(further)
    _note_second_lists(rows, two_lists)
    return places


def _rows_that_are_off(values: Values, members: list[int]) -> list[int]:
    """None where the whole cell is off."""
    states = {index: values["status"][index] for index in members} if "status" in values else {}
    if ON_AIR not in states.values():
        return []
    return [index for index, state in states.items() if state == OFF]


def _rows_on_further_lists(values: Values, tchs: list[int]) -> list[int]:
    """A plan has one list for a cell: the one that most of its TRXs use."""
    if "ma" not in values:
        return []
    lists = {index: frozenset(values["ma"][index] or ()) for index in tchs}
    users = Counter(lists.values())
    hopping = [
        index
        for index, listed in lists.items()
        if _synthesises(
            values["hopping"][index] if "hopping" in values else None,
            values["ma"][index],
            users[listed] + 1,  # In baseband hopping, the list may hold the BCCH too.
        )
    ]
    main = max((lists[index] for index in hopping), key=users.__getitem__, default=None)
    return [index for index in hopping if lists[index] != main]


def _synthesises(mode: str | None, listed: Sequence[int] | None, carriers: int) -> bool:
    if not listed or len(listed) < 2:
        return False
    return mode == SYNTHESISED or (mode in (None, HOPS) and 0 < carriers < len(listed))


def _add_unplanned(rows: Rows, values: Values, indexes: list[int], channels: Sequence[int]) -> None:
    if "unplanned_channels" not in values:
        values["unplanned_channels"] = [None] * len(rows)
    column = values["unplanned_channels"]
    for index in indexes:
        column[index] = tuple(sorted({*(column[index] or ()), *channels}))


def _lower_trx(values: Values, indexes: list[int], by: int) -> None:
    for index in indexes if "trx" in values else ():
        if (values["trx"][index] or 0) > by:
            values["trx"][index] -= by


def _note_second_lists(rows: Rows, names: list[str]) -> None:
    if names:
        rows.findings.note(second_lists_note(rows.table.label, names))


def second_lists_note(label: str, names: list[str]) -> str:
    return (
        f"{label}: plans keep clear of the second hopping list of {counted(len(names), 'cell')}, "
        f"and leave it as it is: {some_of(names)}."
    )
