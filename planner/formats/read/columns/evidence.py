"""What a detector says of a column. Only the resolver acts on it."""

from collections.abc import Iterable, Mapping
from enum import IntEnum
from typing import Any, NamedTuple

from planner.formats.wording import message
from planner.messages import Message

# Two uses of a column that are no field. They stand where a field would.
NAME_PART = "name part"  # With others, it makes up the cell's name.
CONSULTED = "consulted"  # What it holds is known, such as each row's technology, and is not stored.


class Strength(IntEnum):
    AGAINST = 0  # The column is not this field, even if it was taken for it before.
    HINT = 1  # Too little to ask about. The column is not read.
    WEAK = 2  # The user is asked.
    LIKELY = 3  # By its values alone. The column is read, with a warning.
    BY_WORDS = 4  # The words of its title point to the field, and its values fit.
    BY_DOUBTFUL_TITLE = 5  # Its title may mean several things, and its values fit this one.
    SURE = 6


class Evidence(NamedTuple):
    column: int
    field: str
    strength: Strength
    reason: Message  # Shown beside the column in the preview.
    remark: Message | None = None  # Told among the import's warnings and notes.
    place: int | None = None  # Among the numbered columns of its field, such as TCH1 and TCH2.
    alternative: int = 0  # Evidence of different numbers cannot both be true.


def sure(
    columns: Iterable[int], field: str, reason: str, remark: Message | None = None, **values: Any
) -> list[Evidence]:
    """`reason` is the code of a message, with its `values`."""
    why = message(reason, **values)
    return [Evidence(column, field, Strength.SURE, why, remark) for column in columns]


def against(
    layout: Mapping[str, Iterable[int]], fields: Iterable[str], reason: str, **values: Any
) -> list[Evidence]:
    """Against all the columns that these fields have in the layout."""
    why = message(reason, **values)
    return [Evidence(c, f, Strength.AGAINST, why) for f in fields for c in layout.get(f, ())]


def looks_like(what: str, *readings: dict[int, str], is_clear: bool) -> list[Evidence]:
    """From values alone. Each reading gives some columns a field, and excludes the others."""
    strength, why = Strength.LIKELY if is_clear else Strength.WEAK, message("by_values", what=what)
    return [
        Evidence(column, field, strength, why, alternative=number)
        for number, reading in enumerate(readings)
        for column, field in reading.items()
    ]


def hint(column: int, field: str, remark: Message) -> list[Evidence]:
    return [Evidence(column, field, Strength.HINT, message("only_a_hint"), remark)]
