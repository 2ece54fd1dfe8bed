"""Which TRX of a configured cell gets which part of its new assignment."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from planner.domain.assignment import (
    BASEBAND,
    NO_HOPPING,
    SYNTHESISED,
    Assignment,
    CellPlan,
    completed,
)
from planner.domain.carriers import Carrier, bands_of
from planner.errors import InputError
from planner.formats.read.values.names import loose_name, parse_name
from planner.formats.vendors.configuration import (
    ConfiguredCell,
    Trx,
)
from planner.formats.wording import message
from planner.formats.write.written import DoesNotFitError, refuse_misfits
from solver.hopping.broadcast import FEWEST_CHANNELS, broadcast_limit
from solver.radio.arfcns import ARFCNS, BANDS


@dataclass
class Retune:
    """A cell whose plan differs from its configuration."""

    cell: ConfiguredCell
    old: Assignment
    new: Assignment

    @property
    def changes_identity(self) -> bool:
        """Phones know a cell by its BCCH and BSIC, so other cells hold copies of those."""
        old, new = self.old, self.new
        return (old.bcch, old.ncc, old.bcc) != (new.bcch, new.ncc, new.bcc)

    def trxs(self) -> list[tuple[Trx, Trx]]:
        """Each TRX as it is and as it will be, the BCCH first. A channel that stays, stays put."""
        configured, new = self.cell.planned_trxs(), self.new
        if new.hopping == SYNTHESISED and not new.maios:
            raise DoesNotFitError("the plan lacks the MAIOs")
        if new.carriers != len(configured):
            raise DoesNotFitError("the plan has another number of TRXs than the configuration")
        check_limits(new, self.old, self.cell.band)
        # An assignment has the fixed carriers first, and then those that hop by synthesis.
        places = sorted(
            range(len(configured)), key=lambda at: configured[at].hopping == SYNTHESISED
        )
        hopping = sum(trx.hopping == SYNTHESISED for trx in configured)
        planned = {}
        for at, (was, now) in zip(places, self.old.trx_pairs(new, (hopping, 0)), strict=True):
            if was is None or now is None or was.band != now.band:
                raise DoesNotFitError("the plan moves a TRX to another band")
            planned[at] = _retuned(configured[at], now)
        return _with_idle_channels([(trx, planned[at]) for at, trx in enumerate(configured)])


def _retuned(trx: Trx, now: Carrier) -> Trx:
    channel = trx.channel if now.channel is None else now.channel
    hopping = (now.hopping or NO_HOPPING, now.ma, now.hsn, now.maio)
    return Trx(trx.key, channel, now.is_bcch, *hopping, trx.number)


def _with_idle_channels(pairs: list[tuple[Trx, Trx]]) -> list[tuple[Trx, Trx]]:
    """A TRX that hops by synthesis still names a channel. A stale one is taken from its list."""
    taken = {new.channel for _, new in pairs if new.hopping != SYNTHESISED}
    stale = [
        place
        for place, (old, new) in enumerate(pairs)
        if new.hopping == SYNTHESISED
        and (new.channel in taken or (new.ma != old.ma and new.channel not in new.ma))
    ]
    taken |= {new.channel for place, (_, new) in enumerate(pairs) if place not in stale}
    for place in stale:
        old, new = pairs[place]
        channel = min(set(new.ma) - taken, default=new.channel)
        pairs[place] = old, new._replace(channel=channel)
        taken.add(channel)
    return pairs


def find_retunes(cells: Sequence[ConfiguredCell], plan: CellPlan) -> list[Retune]:
    """A cell that the plan lacks, or gives no channel, stays as it is."""
    configured = {cell: cell.assignment() for cell in cells if cell.trxs}
    names = _names_in(plan, list(configured))
    whole = completed(plan, {name: configured[cell] for cell, name in names.items()})
    retunes = []
    for cell, name in names.items():
        old, new = configured[cell], made_explicit(whole[name], configured[cell])
        if new.channels and new != old:
            retunes.append(Retune(cell, old, new))
    return retunes


def made_explicit(new: Assignment, old: Assignment) -> Assignment:
    new = replace(
        new,
        ncc=old.ncc if new.ncc is None else new.ncc,
        bcc=old.bcc if new.bcc is None else new.bcc,
        ma=tuple(sorted(new.ma)),
    )
    if new.hopping == BASEBAND and new.channels[1:]:
        ma = tuple(sorted(set(new.ma or new.channels) - {new.bcch}))
        has_maios = ma == new.ma and len(new.maios) == len(ma)
        return replace(new, ma=ma, maios=new.maios if has_maios else tuple(range(len(ma))))
    if new.hopping == SYNTHESISED and new.ma:
        return new
    return replace(new, hopping=NO_HOPPING, ma=(), hsn=None, maios=())


def _names_in(plan: CellPlan, cells: Sequence[ConfiguredCell]) -> dict[ConfiguredCell, str]:
    """The reader tidies a name, and may have matched it to one that is spelled otherwise."""
    names = {}
    for cell in cells:
        try:
            names[cell] = parse_name(cell.name)
        except ValueError:
            continue
    spare = {loose_name(name): name for name in plan.keys() - set(names.values())}
    found = {c: name if name in plan else spare.get(loose_name(name)) for c, name in names.items()}
    return {cell: name for cell, name in found.items() if name}


def note_strangers(cells: Sequence[ConfiguredCell], plan: CellPlan, subject: str) -> list[str]:
    known = set(_names_in(plan, [cell for cell in cells if cell.trxs]).values())
    if not known:
        raise InputError(f"None of the plan's cells has a TRX in {subject}.")
    if strangers := [name for name, own in plan.items() if own.channels and name not in known]:
        return [
            message("cells_not_in_dump", subject=subject, cells=len(strangers), names=strangers)
        ]
    return []


def apply_each(retunes: Sequence[Retune], apply: Callable[[Retune], None], subject: str) -> None:
    misfits = defaultdict(list)
    for retune in retunes:
        try:
            apply(retune)
        except DoesNotFitError as reason:
            misfits[str(reason)].append(retune.cell.name)
    refuse_misfits(subject, misfits)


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
