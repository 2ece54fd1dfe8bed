"""The managed objects of Nokia's RAML files, of the classes that bear on a frequency plan."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from sys import intern
from xml.parsers import expat

from planner.errors import InputError
from planner.formats.read.grids.encodings import TextStream
from planner.formats.read.log import Fault
from planner.formats.vendors.configuration import BadValueError, whole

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
