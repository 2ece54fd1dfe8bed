"""What no GSM equipment can hold, whoever made it."""

from collections.abc import Iterator

import numpy as np

from planner.domain.assignment import SYNTHESISED, Assignment
from planner.domain.carriers import bands_of
from planner.formats.write.written import DoesNotFitError
from solver.hopping.broadcast import FEWEST_CHANNELS, broadcast_limit
from solver.radio.arfcns import ARFCNS, BANDS


def check_limits(new: Assignment, old: Assignment, band: str) -> None:
    """A fault that `old` has too is one that the equipment evidently holds."""
    for fault in _faults(new, band):
        if fault not in _faults(old, band):
            raise DoesNotFitError(fault)


def _faults(own: Assignment, band: str) -> Iterator[str]:
    on_air = {*own.channels, *own.ma}
    if not on_air <= ARFCNS:
        yield "a channel is in no GSM band"
    if band.endswith("1900") and not on_air <= {*BANDS["PCS1900"], *BANDS["GSM850"]}:
        yield "a channel is outside the band 1900"
    if len(set(own.channels)) < len(own.channels):
        yield "two TRXs have one channel"
    if own.hopping == SYNTHESISED and len(bands_of(own.ma)) > 1:
        yield "the hopping list has channels of two bands"
    hopping = [(trx.ma, trx.maio) for trx in own.trxs() if trx.ma and trx.maio is not None]
    if any(maio >= len(ma) for ma, maio in hopping):
        yield "a MAIO is beyond the end of the hopping list"
    if len(set(hopping)) < len(hopping):
        yield "two TRXs have one MAIO"
    may_be_too_many = own.ma and len(on_air) > FEWEST_CHANNELS
    if may_be_too_many and len(on_air) > broadcast_limit(np.array([sorted(on_air)]))[0]:
        yield "there are more channels than a cell can broadcast"
