"""The topics that a network uses, so that pages can leave out the fields and options of others."""

from collections.abc import Collection, Iterable

from planner.domain.assignment import BASEBAND, SYNTHESISED, Assignment
from planner.domain.technology import GSM
from planner.planning.options import Options

HOPPING_MODES = (BASEBAND, SYNTHESISED)


def topics_of(assignments: Collection[Assignment], options: Options) -> frozenset[str]:
    """`pci`, or else `gsm` with `bsic` and `hopping` where they are in use or asked for."""
    if options.technology != GSM:
        return frozenset({options.technology.topic})
    used = {
        "gsm": True,
        "bsic": options.ncc or has_bsics(assignments),
        "hopping": options.hopping in HOPPING_MODES or has_hopping(assignments),
    }
    return frozenset(topic for topic, is_used in used.items() if is_used)


def has_bsics(assignments: Iterable[Assignment]) -> bool:
    return any(own.bcc is not None or own.ncc is not None for own in assignments)


def has_hopping(assignments: Iterable[Assignment]) -> bool:
    return any(own.hopping in HOPPING_MODES for own in assignments)
