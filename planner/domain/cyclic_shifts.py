"""The cyclic shifts of PRACH preambles, after TS 36.211, 5.7.2, and TS 38.211, 6.3.3.1."""

_LONG = (0, 13, 15, 18, 22, 26, 32, 38, 46, 59, 76, 93, 119, 167, 279, 419)  # At 1.25 kHz.
_SHORT_IN_NR = (0, 2, 4, 6, 8, 10, 12, 13, 15, 17, 19, 23, 27, 34, 46, 69)
_SHORT_IN_LTE = (2, 4, 6, 8, 10, 12, 15)
KNOWN_SHIFTS = frozenset((*_LONG, *_SHORT_IN_NR, *_SHORT_IN_LTE))


def cyclic_shifts(*, is_short: bool, is_lte: bool) -> tuple[int, ...]:
    """The shift Ncs for each zero correlation zone, for the long or the short sequence."""
    if not is_short:
        return _LONG
    return _SHORT_IN_LTE if is_lte else _SHORT_IN_NR
