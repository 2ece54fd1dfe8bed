"""Alerts on faults of the current plan. Another plan may mend them, so its audit judges anew."""

from collections.abc import Iterable

from planner.domain.assignment import UNASSIGNED, CellPlan
from planner.domain.channel_ranges import format_ranges
from planner.domain.technology import Technology
from planner.messages import Message
from planner.planning.notes import Notes
from planner.wording import some_of


def cells_left_out(names: list[str], technology: Technology, plan: CellPlan) -> Notes:
    """`names` are the cells that have neither a status nor a part in the current plan."""
    notes = Notes()
    if bare := [name for name in names if not technology.values_of(plan.get(name, UNASSIGNED))]:
        notes.alert(
            "cells_left_out",
            "The current plan leaves out {count:count cell} of no stated status ({cells:some}). "
            "Each counts as a violation, and runs give it {technology.plan_of_a_cell}. "
            "Set its status to planned or off to settle this.",
            count=len(bare),
            cells=bare,
            technology=technology,
        )
    return notes


def mistyped_channels(numbers: set[int], in_rules: set[int], plan: CellPlan) -> Notes:
    """`numbers` are in no GSM band."""
    notes = Notes()
    in_plan = numbers.intersection(n for own in plan.values() for n in (*own.channels, *own.ma))
    if left := in_rules | in_plan:
        notes.alert(
            "mistyped_channels",
            "{fault}. It is taken as mistyped, and is not in the spectrum.",
            fault=in_no_band(left, plan),
            channels=left,
            in_rules=in_rules,
        )
    return notes


def in_no_band(numbers: set[int], plan: CellPlan) -> str:
    names = [name for name, own in plan.items() if not numbers.isdisjoint((*own.channels, *own.ma))]
    users = f" (in {some_of(names)})" if names else ""
    return f"No GSM band has channel {format_ranges(numbers)}{users}"


def restated_for(plan: CellPlan, notes: Iterable[Message]) -> Notes:
    """`notes`, with these alerts as far as they hold for `plan`."""
    restated = Notes()
    for note in notes:
        if note.code == "cells_left_out":
            restated += cells_left_out(note.values["cells"], note.values["technology"], plan)
        elif note.code == "mistyped_channels":
            restated += mistyped_channels(note.values["channels"], note.values["in_rules"], plan)
        else:
            restated.append(note)
    return restated
