"""A column with a cell's BCCH and its BSIC in one value, such as 14/37."""

import re

from planner.formats.read.values.keys import title_key
from planner.formats.read.values.titles import meanings

_WORDS = {"bcch", "bsic", "cell", "own", "other", "channel"}
_BSIC = r"(?P<bsic>[0-7][-/:_ ][0-7]|\d\d?)"
_BCCH, _JOINT = r"(?P<bcch>\d{1,4})", r"(?:\s*[-/:_;|(]\s*|\s+)"
_BCCH_FIRST = re.compile(rf"{_BCCH}{_JOINT}{_BSIC}\)?")
_BSIC_FIRST = re.compile(rf"{_BSIC}{_JOINT}{_BCCH}\)?")


def has_joint_codes(title: str, texts: list[str]) -> bool:
    pattern = _pattern(title)
    return bool(pattern and 2 * sum(bool(pattern.fullmatch(t)) for t in texts) > len(texts))


def part_of(field: str, title: str, texts: list[str]) -> list[str]:
    """This field's part of each value. Any other value, or column, stays as it is."""
    if field not in ("bcch", "bsic") or not (pattern := _pattern(title)):
        return texts
    parts = {text: match[field] for text in set(texts) if (match := pattern.fullmatch(text))}
    if parts and pattern.groupindex[field] == 2:  # A lone number is the first of the two.
        parts |= dict.fromkeys(filter(str.isdecimal, set(texts)), "")
    return [parts.get(text, text) for text in texts]


def _pattern(title: str) -> re.Pattern[str] | None:
    key = title_key(title)
    if "bcch" not in key or "bsic" not in key or not meanings(title) <= _WORDS:
        return None
    return _BCCH_FIRST if key.index("bcch") < key.index("bsic") else _BSIC_FIRST
