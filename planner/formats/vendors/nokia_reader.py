"""Cells from the managed objects in a Nokia BSC's RAML files."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from sys import intern
from xml.parsers import expat

from planner.domain.assignment import BASEBAND, NO_HOPPING, SYNTHESISED
from planner.errors import InputError
from planner.formats.read.grids.encodings import TextStream
from planner.formats.read.log import Fault, ReadLog
from planner.formats.vendors.configuration import (
    HIGHEST_ARFCN,
    BadValueError,
    ConfiguredCell,
    Target,
    Trx,
    copied_number,
    hopping_mode,
    identity,
    measurement_list,
    one_band,
    trx_number,
    whole,
)

# All else is skipped while the file streams by. A list is held as its values, joined by spaces.
PARAMETERS = {
    "BSC": "name",
    "BCF": "name adminState",
    "BTS": """name nwName segmentName segmentId cellId locationAreaIdLAC bsIdentityCodeNCC
        bsIdentityCodeBCC frequencyBandInUse adminState hoppingMode hoppingSequenceNumber1
        hoppingSequenceNumber2 usedMobileAllocation maioOffset maioStep
        idleStateBcchAllocListId btsIsHopping""",
    "TRX": "initialFrequency tsc preferredBcchMark channel0Type",
    "ADCE": """adjacentCellIdCI adjacentCellIdLac targetCellDN bcchFrequency adjCellBsicNcc
        adjCellBsicBcc""",
    "MAL": "frequency frequencyBandInUse",
    "BAL": "frequency",
}
_WANTED = {
    kind: {spelling: name for name in names.split() for spelling in (name, name.lower())}
    for kind, names in PARAMETERS.items()
}
_BANDS = {"0": "900", "1": "1800"}
_LOCKED = ("3", "locked", "l")


@dataclass(slots=True)
class ManagedObject:
    kind: str
    name: str  # Its distName, such as PLMN-PLMN/BSC-1/BCF-2/BTS-3.
    version: str = ""
    file: str = ""
    line: int = 0
    operation: str = ""
    values: dict[str, str] = field(default_factory=dict)

    @property
    def parent(self) -> str:
        return self.name.rpartition("/")[0]

    @property
    def id(self) -> str:
        return self.name.rpartition("-")[2]

    def text(self, parameter: str) -> str:
        return self.values.get(parameter, "")

    def number(self, parameter: str, highest: int) -> int | None:
        return whole(self.values.get(parameter), highest, self.file, self.line, parameter)

    def numbers(self, parameter: str, highest: int) -> tuple[int, ...]:
        place = (self.file, self.line, parameter)
        numbers = {whole(word, highest, *place) for word in self.text(parameter).split()}
        return tuple(sorted(number for number in numbers if number is not None))

    def bad(self, parameter: str, problem: str) -> BadValueError:
        return BadValueError(Fault(self.file, self.line, parameter, self.text(parameter), problem))


def is_raml(head: str) -> bool:
    start = head.lstrip()
    return start.startswith("<") and ("<raml" in start or ":raml " in start or "<cmData" in start)


def read_objects(streams: Sequence[TextStream]) -> dict[str, ManagedObject]:
    """By distName. A dump may come in several files, and plans among them are applied to it."""
    objects: dict[str, ManagedObject] = {}
    parsed = [_Parser(stream) for stream in streams]
    for file in sorted(parsed, key=lambda file: file.is_plan):
        for new in file.objects:
            if new.operation == "delete":
                objects.pop(new.name, None)
            elif (old := objects.setdefault(new.name, new)) is not new:
                _update(old, new, file.is_plan)
    return objects


def _update(old: ManagedObject, new: ManagedObject, is_plan: bool) -> None:
    differing = [name for name, value in new.values.items() if old.values.get(name, value) != value]
    if differing and not is_plan:
        raise InputError(
            f"{old.file} (line {old.line}) and {new.file} (line {new.line}) disagree on "
            f"{differing[0]} of {new.name}. Give only the dump that holds today."
        )
    old.values |= new.values


class _Parser:
    """Handlers for text and for ends are set only where needed, as most values are not wanted."""

    def __init__(self, stream: TextStream) -> None:
        self.label = stream.label
        self.objects: list[ManagedObject] = []
        self.is_plan = False
        self._wanted: dict[str, str] = {}
        self._parameter = ""
        self._list: str | None = None  # Of the list that is open. Empty if that is not wanted.
        self._texts: list[str] = []
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        # Expat fetches nothing by itself, so the DTD that every dump names stays unread.
        self._expat.EntityDeclHandler = self._expat.SkippedEntityHandler = self._refuse_entity
        try:
            for index, piece in enumerate(stream.pieces()):
                self._expat.Parse(piece if index else piece.lstrip())
            self._expat.Parse("", True)
        except expat.ExpatError as error:
            raise InputError(
                f"{self.label}, line {error.lineno}: the XML is damaged or cut short "
                f"({expat.ErrorString(error.code)})."
            ) from None

    def _refuse_entity(self, name: str, *_: object) -> None:
        raise InputError(
            f"{self.label}, line {self._expat.CurrentLineNumber}: it has the XML entity "
            f"'{name[:40]}'. Entities are never expanded, and a Nokia dump needs none."
        )

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag != "p" and (tag := tag.rpartition(":")[2]) != "p":
            self._start_other(tag, attributes)
        elif self._wanted:
            name = attributes.get("name", "")
            if self._list is None:
                self._parameter = self._wanted.get(name) or self._wanted.get(name.lower(), "")
            else:  # The names within a list's items are not the object's own.
                self._parameter = self._list
            if self._parameter:
                self._expat.CharacterDataHandler = self._texts.append
                self._expat.EndElementHandler = self._end_value

    def _start_other(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "list" and self._wanted:
            self._list = self._wanted.get(attributes.get("name", ""), "")
            self._expat.EndElementHandler = self._end_in_list
        elif tag == "managedObject":
            name = attributes.get("distName", "").strip()
            kind = attributes.get("class", "").rpartition(":")[2].strip().upper()
            self._wanted = _WANTED.get(kind, {}) if name else {}
            if self._wanted:
                version, operation = attributes.get("version", ""), attributes.get("operation", "")
                place = (self.label, self._expat.CurrentLineNumber)
                self.objects.append(
                    ManagedObject(intern(kind), name, intern(version), *place, intern(operation))
                )
        elif tag == "cmData":
            self.is_plan = attributes.get("type") == "plan"

    def _end_in_list(self, tag: str) -> None:
        if tag.rpartition(":")[2] == "list":
            self._list = self._expat.EndElementHandler = None

    def _end_value(self, _: str) -> None:
        self._expat.CharacterDataHandler = None
        self._expat.EndElementHandler = None if self._list is None else self._end_in_list
        values, text = self.objects[-1].values, "".join(self._texts).strip()
        self._texts.clear()
        if self._list and self._parameter in values:
            text = f"{values[self._parameter]} {text}"
        values[self._parameter] = intern(text)


class NokiaDump:
    """A cell's `origin` is its BTS objects, and the key of a TRX is its object."""

    def __init__(self, streams: Sequence[TextStream], log: ReadLog) -> None:
        self.objects = read_objects(streams)
        self._children: dict[tuple[str, str], list[ManagedObject]] = defaultdict(list)
        for child in self.objects.values():
            self._children[child.parent, child.kind].append(child)
        self.cells: list[ConfiguredCell] = []
        self._by_bts: dict[str, ConfiguredCell] = {}
        for segment in self._segments(streams[0].label):
            try:
                self.cells.append(cell := self._cell(segment))
                self._by_bts |= {bts.name: cell for bts in segment}
            except BadValueError as error:
                error.report(log)
        for cell in self.cells:
            cell.neighbours = [self.target(adce) for adce in self.adjacencies(cell)]
        self._give_measurement_lists()
        if doubtful := [
            bts.name for c in self.cells for bts in c.origin if _hops_without_mode(bts)
        ]:
            log.alert(
                "hopping_mode_missing", file=streams[0].label, count=len(doubtful), names=doubtful
            )

    def children(self, parent: str, kind: str) -> list[ManagedObject]:
        return self._children.get((parent, kind), [])

    def adjacencies(self, cell: ConfiguredCell) -> list[ManagedObject]:
        return [adce for bts in cell.origin for adce in self.children(bts.name, "ADCE")]

    def target(self, adce: ManagedObject) -> ConfiguredCell | Target:
        return self._by_bts.get(adce.text("targetCellDN")) or Target(
            lac=identity(adce.text("adjacentCellIdLac")),
            ci=identity(adce.text("adjacentCellIdCI")),
            bcch=copied_number(adce.text("bcchFrequency")),
            ncc=copied_number(adce.text("adjCellBsicNcc"), 7),
            bcc=copied_number(adce.text("adjCellBsicBcc"), 7),
        )

    def list_of(self, bts: ManagedObject, kind: str, parameter: str) -> ManagedObject | None:
        """The MAL or BAL that a BTS names. Each BSC numbers its own."""
        return self.objects.get(f"{bsc_of(bts)}/{kind}-{identity(bts.text(parameter))}")

    def _give_measurement_lists(self) -> None:
        bals = (unit for unit in self.objects.values() if unit.kind == "BAL")
        lists = {bal.name: measurement_list([bal.text("frequency")]) for bal in bals}
        if lists:
            for cell in self.cells:
                named = (
                    self.list_of(bts, "BAL", "idleStateBcchAllocListId") for bts in cell.origin
                )
                cell.measurement_lists = tuple(lists[bal.name] for bal in named if bal)

    def _segments(self, label: str) -> list[list[ManagedObject]]:
        """Several BTS objects form one cell, usually one for each band."""
        stations = [bts for bts in self.objects.values() if bts.kind == "BTS"]
        if not any(bts.values.keys() & {"name", "nwName", "cellId"} for bts in stations):
            raise InputError(
                f"{label} is Nokia RAML, but describes no GSM cell (class BTS). "
                "If it is a plan of changes, give the dump that it changes beside it."
            )
        segments: dict[tuple[str, str], list[ManagedObject]] = defaultdict(list)
        for bts in stations:
            key = (bsc_of(bts), bts.text("segmentId") or bts.name)
            identities = {other.text("cellId") for other in (*segments[key], bts)} - {""}
            segments[key if len(identities) < 2 else (key[0], bts.name)].append(bts)
        return list(segments.values())

    def _cell(self, segment: list[ManagedObject]) -> ConfiguredCell:
        objects = [trx for bts in segment for trx in self._trx_objects(bts)]
        bcch = max(objects, key=_claim_to_bcch, default=None)
        segment = sorted(segment, key=lambda bts: bcch is None or bts.name != bcch.parent)
        master = segment[0]

        def giving(parameter: str) -> ManagedObject:
            return next((bts for bts in segment if bts.text(parameter)), master)

        names = [master.text(name) for name in ("name", "segmentName", "nwName")]
        return ConfiguredCell(
            next(filter(None, names), ""),
            master.file,
            master.line,
            bsc=self._name_of(bsc_of(master)) or bsc_of(master).rpartition("/")[2],
            site=self._name_of(master.parent) or master.parent.partition("/")[2],
            lac=identity(giving("locationAreaIdLAC").text("locationAreaIdLAC")),
            ci=identity(giving("cellId").text("cellId")),
            band=one_band(*(_band(bts) for bts in segment)),
            is_off=any(map(_is_locked, (master, self.objects.get(master.parent, master)))),
            ncc=giving("bsIdentityCodeNCC").number("bsIdentityCodeNCC", 7),
            bcc=giving("bsIdentityCodeBCC").number("bsIdentityCodeBCC", 7),
            trxs=[trx for bts in segment for trx in self._trxs(bts, bcch)],
            bcch_is_in_doubt=sum(_claim_to_bcch(trx)[0] for trx in objects) != 1,
            more_columns={"segmentName": names[1], "nwName": names[2], "distName": master.name},
            origin=segment,
        )

    def _name_of(self, name: str) -> str:
        return self.objects[name].text("name") if name in self.objects else ""

    def _trx_objects(self, bts: ManagedObject) -> list[ManagedObject]:
        return sorted(self.children(bts.name, "TRX"), key=lambda trx: (len(trx.id), trx.id))

    def _trxs(self, bts: ManagedObject, bcch: ManagedObject | None) -> list[Trx]:
        if (mode := hopping_mode(bts.text("hoppingMode"))) is None:
            raise bts.bad("hoppingMode", "this is not 0 (none), 1 (baseband) or 2 (RF)")
        hsn = bts.number("hoppingSequenceNumber1", 63)
        trxs: list[Trx] = []
        for trx in self._trx_objects(bts):
            channel = trx.number("initialFrequency", HIGHEST_ARFCN)
            if mode == SYNTHESISED and trx is not bcch:
                ma, place = self._mobile_allocation(bts), sum(not t.is_bcch for t in trxs)
                offset, step = bts.number("maioOffset", 63) or 0, bts.number("maioStep", 63) or 1
                maio = (offset + step * place) % len(ma)
                trxs.append(Trx(trx, channel, False, mode, ma, hsn, maio))
            elif channel is None:
                raise trx.bad("initialFrequency", f"{trx.name} has no frequency")
            elif mode == BASEBAND and trx is not bcch:
                trxs.append(Trx(trx, channel, False, mode, hsn=hsn))
            else:
                trxs.append(Trx(trx, channel, trx is bcch and any(_claim_to_bcch(trx))))
        return [trx._replace(number=trx_number(trx.key.id)) for trx in trxs]

    def _mobile_allocation(self, bts: ManagedObject) -> tuple[int, ...]:
        mal = self.list_of(bts, "MAL", "usedMobileAllocation")
        if mal is None or not (ma := mal.numbers("frequency", HIGHEST_ARFCN)):
            problem = f"{bts.name} hops over a list that the dump lacks; export the class MAL too"
            raise bts.bad("usedMobileAllocation", problem)
        return ma


def bsc_of(bts: ManagedObject) -> str:
    return re.sub(r"(/BCF-[^/]*)?/BTS-[^/]*$", "", bts.name)


def _band(bts: ManagedObject) -> str:
    return _BANDS.get(text := bts.text("frequencyBandInUse"), text)


def _hops_without_mode(bts: ManagedObject) -> bool:
    signs = (bts.text(name) for name in ("btsIsHopping", "usedMobileAllocation"))
    is_signalled = any(hopping_mode(sign) != NO_HOPPING and sign != "false" for sign in signs)
    return is_signalled and not bts.text("hoppingMode")


def _is_locked(unit: ManagedObject) -> bool:
    return unit.text("adminState").lower() in _LOCKED


def _claim_to_bcch(trx: ManagedObject) -> tuple[bool, bool]:
    """The first timeslot says where the BCCH is. The mark says only where it should be."""
    slot, mark = trx.text("channel0Type").upper(), trx.text("preferredBcchMark").lower()
    preferred = mark in ("1", "p", "true", "yes") or ("preferred" in mark and "not" not in mark)
    return slot in ("4", "7") or "BCC" in slot, preferred
