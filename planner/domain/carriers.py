"""A cell's carriers one by one, and which of them a new plan leaves on which TRX."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence, Set
from typing import NamedTuple


class Carrier(NamedTuple):
    trx: int  # The operator's number for it, or else its position.
    channel: int | None  # None where it hops by synthesis.
    is_bcch: bool = False
    hopping: str = ""  # Empty where it is fixed.
    ma: tuple[int, ...] = ()
    hsn: int | None = None
    maio: int | None = None

    @property
    def band(self) -> int:
        return band_of(min(self.ma, default=0) if self.channel is None else self.channel)


# One TRX before and after. None where it is added, or removed.
Pair = tuple[Carrier | None, Carrier | None]


def band_of(channel: int) -> int:
    """In MHz. The channels of 1900 have the same numbers as those of 1800."""
    if 128 <= channel <= 251:
        return 850
    return 1800 if 512 <= channel <= 885 else 900


def bands_of(channels: Iterable[int]) -> set[int]:
    return set(map(band_of, channels))


def predecessors(old: Sequence[Carrier], new: Sequence[Carrier], numbered: bool) -> dict[int, int]:
    """For the index of each new carrier that takes over a TRX, the index of the old one.

    A channel that stays keeps its TRX. `numbered` says that both have the operator's numbers.
    """
    staying = {own.channel for own in old} & {own.channel for own in new} - {None}
    if _keeps_places(old, new, staying, numbered):  # As after most runs. It spares the search.
        return {at: at for at in range(len(new))}
    maios = [{own.maio for own in side if own.channel is None} for side in (old, new)]
    maios_stay = maios[0] <= maios[1] or maios[1] <= maios[0]

    def unchanged(side: Sequence[Carrier], at: int) -> Hashable:
        own = side[at]
        if own.is_bcch:
            return "BCCH"
        if own.channel is None:
            return ("MAIO", own.maio) if maios_stay else None
        return own.channel

    def number(side: Sequence[Carrier], at: int) -> Hashable:
        return (side[at].trx, side[at].band) if numbered else None

    def kind(side: Sequence[Carrier], at: int) -> Hashable:
        return side[at].band, side[at].channel is None

    def gap(side: Sequence[Carrier], at: int) -> Hashable:
        earlier = (own.channel for own in reversed(side[:at]) if own.channel in staying)
        return kind(side, at), next(earlier, None)

    # From the surest sign that two carriers are on one TRX to the weakest.
    signs: list[Callable[[Sequence[Carrier], int], Hashable]] = [unchanged, number, gap, kind]
    signs += [lambda side, at: side[at].band, lambda side, at: "any"]
    found: dict[int, int] = {}
    for sign in signs:
        if len(found) == min(len(old), len(new)):
            break
        free: dict[Hashable, deque[int]] = defaultdict(deque)
        for at in sorted(set(range(len(old))) - set(found.values())):
            free[sign(old, at)].append(at)
        for at in (at for at in range(len(new)) if at not in found):
            if (key := sign(new, at)) is not None and free[key]:
                found[at] = free[key].popleft()
    return found


def _keeps_places(
    old: Sequence[Carrier], new: Sequence[Carrier], staying: Set[int | None], numbered: bool
) -> bool:
    if len(old) != len(new):
        return False
    for was, now in zip(old, new, strict=True):
        if was.channel is None or now.channel is None or (numbered and was.trx != now.trx):
            return False
        if was.channel != now.channel and not was.is_bcch:
            moves = was.channel in staying or now.channel in staying
            if moves or band_of(was.channel) != band_of(now.channel):
                return False
    return True


def numbers_after(
    old: Sequence[Carrier], new: Sequence[Carrier], taken_over: dict[int, int], numbered: bool
) -> list[int]:
    """The TRX of each new carrier. An added one has its own number, or else the lowest free one."""
    numbers = {at: old[before].trx for at, before in taken_over.items()}
    used = {own.trx for own in old}
    for at in (at for at in range(len(new)) if at not in numbers):
        number = new[at].trx
        if not numbered or number in used:
            number = min(used, default=0)
            while number in used:
                number += 1
        numbers[at] = number
        used.add(number)
    return [numbers[at] for at in range(len(new))]
