"""What a plan gives one cell. Each attribute is an entry of the table of fields."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Self

from planner.domain.fields import NumberList, OneOf, Range, Topic, column, fields_of

NO_HOPPING, BASEBAND, SYNTHESISED = "none", "baseband", "synthesised"
COLOUR_CODE = Range(0, 7, whole=True)


@dataclass(frozen=True, slots=True)
class Assignment:
    """It is false where nothing is given."""

    # fmt: off
    channels: tuple[int, ...] = column(
        NumberList(), "Channels, BCCH first", "One for each TRX that does not hop by synthesis.",
        """
        channels newchannels channellist arfcns arfcnlist frequencies frequencylist freqlist kanale
        kanaele frequenzen canaux frequences canales frecuencias kanaly czestotliwosci 频点列表
        arfcn initialfrequency channel kanal canal 频点 频点号 頻點 frequency? freq? frequenz?
        frequence? frecuencia? czestotliwosc? carriers?
        """,
        topic="gsm")
    ncc: int | None = column(
        COLOUR_CODE, "NCC", "The network colour code: the first digit of the BSIC.",
        "ncc bsicncc bsidentitycodencc",
        topic="bsic")
    bcc: int | None = column(
        COLOUR_CODE, "BCC", "The base station colour code: the second digit of the BSIC.",
        "bcc bsicbcc bsidentitycodebcc",
        topic="bsic")
    hopping: str = column(
        OneOf((NO_HOPPING, BASEBAND, SYNTHESISED)), "Hopping", "How the carriers hop.",
        "hopping hoppingmode hoppingtype fhmode hopmode hoptype 跳频模式 hop? fhop? hop#? fhop#?",
        topic="hopping")
    ma: tuple[int, ...] = column(
        NumberList(), "MA list", "The channels that the carriers hop over.",
        "malist mobileallocation mobileallocationlist ma? mal? ma#",
        topic="hopping", several_columns=True)
    hsn: int | None = column(
        Range(0, 63, whole=True), "HSN", "The hopping sequence number. 0 is cyclic.",
        "hsn hoppingsequencenumber hsn# hoppingsequencenumber#",
        topic="hopping")
    maios: tuple[int, ...] = column(
        NumberList(), "MAIOs", "An offset into the MA list for each carrier that hops.",
        "maios maio maiolist maiooffset maio#",
        topic="hopping", several_columns=True)
    pci: int | None = column(
        Range(0, 1007, whole=True), "PCI", "The physical cell identity.",
        "pci physicalcellid physicalcellidentity physcellid phycellid nrpci",
        topic="pci")
    # fmt: on

    @classmethod
    def of(cls, **values: Any) -> Self:
        """From values as JSON holds them, with lists in place of tuples."""
        return cls(**{name: as_stored(value) for name, value in values.items()})

    def __bool__(self) -> bool:
        return self is not UNASSIGNED and (bool(self.channels) or self != UNASSIGNED)

    @property
    def bcch(self) -> int | None:
        return self.channels[0] if self.channels else None

    @property
    def carriers(self) -> int:
        """The number of TRXs. Under synthesised hopping, those that hop have a MAIO alone."""
        return len(self.channels) + (len(self.maios) if self.hopping == SYNTHESISED else 0)

    def with_channels(self, channels: Iterable[int]) -> Self:
        """Baseband hopping goes over the cell's own channels, so its list follows them."""
        new = replace(self, channels=tuple(channels))
        if self.hopping != BASEBAND or new.channels == self.channels:
            return new
        ma = tuple(sorted(new.channels if self.bcch in self.ma else new.channels[1:]))
        # MAIOs that are not given are left to the BSC.
        stay = not self.maios or len(ma) == len(self.ma or self.maios)
        return replace(new, ma=ma, maios=self.maios if stay else tuple(range(len(ma))))

    def channels_moved_in(self, other: "Assignment") -> set[int]:
        """The channels that `other` lacks, and the BCCH if it is no longer the BCCH."""
        lost = set(self.channels) - set(other.channels)
        return lost | (set(self.channels[:1]) - set(other.channels[:1]))

    def successors_in(self, other: "Assignment", channels: Iterable[int]) -> tuple[int, ...]:
        """`channels`, with each that `other` moves replaced by the one that takes its TRX slot."""
        moved = self.channels_moved_in(other)
        in_slot = dict(zip(self.channels, other.channels, strict=False))
        return tuple(dict.fromkeys(in_slot.get(c, c) if c in moved else c for c in channels))

    def bsic_changes_in(self, other: "Assignment") -> bool:
        return self.bcc is not None and (self.ncc, self.bcc) != (other.ncc, other.bcc)

    def given(self) -> dict[str, Any]:
        """The values that are not empty, by field."""
        values = ((name, getattr(self, name), field) for name, field in PLAN_FIELDS.items())
        return {name: value for name, value, field in values if value != field.empty}


def as_stored(value: Any) -> Any:
    """Records hold tuples, so that they can be shared and compared."""
    return tuple(value) if isinstance(value, list) else value


UNASSIGNED = Assignment()
PLAN_FIELDS = fields_of(Assignment)

# A plan: assignments by cell name. A cell that it lacks is UNASSIGNED.
CellPlan = dict[str, Assignment]


def assignments_of(names: Sequence[str], plan: CellPlan) -> list[Assignment]:
    if list(plan) == list(names):  # As in a plan just made. It spares a million lookups.
        return list(plan.values())
    return [plan.get(name, UNASSIGNED) for name in names]


def completed(plan: CellPlan, current: CellPlan) -> CellPlan:
    """A plan from a file, with the current values of the topics that it leaves out altogether.

    So a list of channels does not wipe out a network's BSICs or hopping.
    """
    stated, left_out = topics_in(plan.values()), topics_in(current.values())
    if not (left_out := left_out - stated):
        return plan
    whole = {}
    for name, own in plan.items():
        old = current.get(name, UNASSIGNED)
        topics = left_out
        if own.channels and old.hopping == SYNTHESISED and len(own.channels) > len(old.channels):
            topics = topics - {"hopping"}  # The file gives the hopping carriers fixed channels.
        kept = old.with_channels(own.channels or old.channels).given()
        kept = {field: value for field, value in kept.items() if PLAN_FIELDS[field].topic in topics}
        whole[name] = replace(own, **kept) if own else own
    return whole


def topics_in(assignments: Collection[Assignment]) -> set[Topic]:
    """The topics of the fields in which anything is given."""
    return {
        field.topic
        for name, field in PLAN_FIELDS.items()
        if set(map(attrgetter(name), assignments)) - {field.empty}
    }
