"""Whether a name that comes up again can still mean the cell that once had it."""

from collections.abc import Mapping
from typing import Any

# A cell may move to another LAC or BSC, so those say nothing.
MARKS = ("ci", "enodeb", "local_cell", "site", "band", "lat", "lon", "x", "y", "azimuth")
# In degrees, this is about 100 m.
TOLERANCE = 0.001


def may_be_one_cell(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Each gives a cell's values by field. Only what both state can tell them apart."""
    pairs = ((one.get(name), other.get(name)) for name in MARKS)
    return all(_agree(*pair) for pair in pairs if None not in pair and "" not in pair)


def _agree(one: Any, other: Any) -> bool:
    if isinstance(one, str):
        return one.casefold() == other.casefold()
    return abs(one - other) <= TOLERANCE
