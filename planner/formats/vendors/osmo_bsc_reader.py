"""Cells from an osmo-bsc configuration. Each setting keeps its line, so that it can be changed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from planner.domain.assignment import BASEBAND, SYNTHESISED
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
    identity,
    measurement_list,
    one_band,
    trx_number,
    whole,
)

DEFAULT_BSIC = 63

_BLOCKS = {"": "network", "network": "bts", "bts": "trx", "trx": "timeslot"}
_SIGN = re.compile(r"(?:^|\r)[ \t]*network[ \t]*[\r\n]", re.M)
_FIRST_BTS = re.compile(r"(?:^|\r)[ \t]*bts[ \t]+\d+[ \t]*[\r\n]", re.M)
# The settings of each block that are read, or changed with a plan.
_SETTINGS = {
    "network": "bts",
    "bts": """trx, description, band, location_area_code, cell_identity, base_station_id_code,
        training_sequence_code, neighbor bts, neighbor lac, neighbor lac-ci, neighbor cgi,
        neighbor cgi-ps, neighbor-list add arfcn, si5 neighbor-list add arfcn""",
    "trx": "timeslot, arfcn, rf_locked",
    "timeslot": """training_sequence_code, hopping enabled, hopping sequence-number, hopping maio,
        hopping arfcn add, hopping arfcn del, hopping arfcn del-all""",
}
_KEYWORDS = {block: [own.split() for own in text.split(",")] for block, text in _SETTINGS.items()}
_MEASUREMENT_LISTS = ("neighbor-list add arfcn", "si5 neighbor-list add arfcn")
_OTHER_KEYWORDS = ("cell",)  # Whole, though they begin one of those.
# Where the LAC and the CI stand among the words of each kind of neighbour.
_IDENTITIES = {"lac": (2, None), "lac-ci": (2, 3), "cgi": (4, 5), "cgi-ps": (4, 6)}


@dataclass
class Line:
    """A setting, or the head of a block such as `trx 1` with the lines that belong to it."""

    file: str
    number: int
    indent: str
    words: list[str]
    children: list["Line"] = field(default_factory=list)

    def all(self, *start: str) -> list["Line"]:
        return [line for line in self.children if tuple(line.words[: len(start)]) == start]

    def last(self, *start: str) -> "Line | None":
        """Of a setting that is given twice, the later holds."""
        return next(reversed(self.all(*start)), None)

    def text(self, *start: str) -> str:
        return " ".join(line.words[len(start) :]) if (line := self.last(*start)) else ""

    def value(self, highest: int, *start: str) -> int | None:
        line = self.last(*start) or self
        return whole(self.text(*start), highest, self.file, line.number, " ".join(start))


def is_osmo_bsc(head: str) -> bool:
    return bool(_SIGN.search(head) and _FIRST_BTS.search(head))


def read_osmo_bsc(stream: TextStream, log: ReadLog) -> list[ConfiguredCell]:
    """A cell's `origin` is its block, and the key of a TRX is its block."""
    cells: dict[str, ConfiguredCell] = {}
    for bts in _stations(stream):
        try:
            if cells.setdefault(identity(bts.words[-1]), cell := _cell(bts)) is not cell:
                problem = "an earlier block has the same number; merge the two"
                raise BadValueError(Fault(bts.file, bts.number, "", " ".join(bts.words), problem))
        except BadValueError as error:
            error.report(log)
    for cell in cells.values():
        for line in cell.origin.all("neighbor"):
            local = cells.get(identity(line.words[-1])) if line.words[1:2] == ["bts"] else None
            cell.neighbours.append(local or neighbour_target(line))
        cell.hands_over_to_all = not cell.neighbours
    return list(cells.values())


def neighbour_target(line: Line) -> Target:
    places = _IDENTITIES.get("".join(line.words[1:2]), (None, None))
    lac, ci = (identity("".join(line.words[at : at + 1])) if at else "" for at in places)
    if line.words[-4::2] != ["arfcn", "bsic"]:
        return Target(lac=lac, ci=ci)
    bcch, bsic = copied_number(line.words[-3]), copied_number(line.words[-1], 63)
    if bsic is None:
        return Target("", lac, ci, bcch)
    return Target("", lac, ci, bcch, *divmod(bsic, 8))


def hopping_list(timeslot: Line) -> tuple[int, ...]:
    """Empty where the timeslot does not hop."""
    if timeslot.text("hopping", "enabled") != "1":
        return ()
    channels: set[int | None] = set()
    for line in timeslot.all("hopping", "arfcn"):
        action, text = "".join(line.words[2:3]), " ".join(line.words[3:])
        channel = whole(text, HIGHEST_ARFCN, line.file, line.number, "hopping arfcn")
        if action == "add":
            channels.add(channel)
        else:
            channels -= {channel} if action == "del" else channels
    return tuple(sorted(channel for channel in channels if channel is not None))


def _stations(stream: TextStream) -> Iterator[Line]:
    """As in osmo-bsc, a block ends at the first line that is indented no deeper than its head."""
    blocks = [root := Line(stream.label, 0, "", [""])]
    for number, text in stream.lines():
        words = text.split()
        if not words or words[0][0] in "!#":
            continue
        line = Line(stream.label, number, text[: len(text) - len(text.lstrip())], words)
        while len(blocks) > 1 and len(line.indent) <= len(blocks[-1].indent):
            blocks.pop()
        _refuse_abbreviation(line, blocks[-1].words[0])
        blocks[-1].children.append(line)
        if words[0] == _BLOCKS.get(blocks[-1].words[0]) and len(words) <= 2:
            blocks.append(line)
    return (bts for network in root.all("network") for bts in network.all("bts"))


def _refuse_abbreviation(line: Line, block: str) -> None:
    """The console of osmo-bsc takes shortened keywords, but it loads no file that has one."""
    meant = [
        keywords
        for keywords in _KEYWORDS.get(block, ())
        if len(line.words) >= len(keywords)
        and all(map(str.startswith, keywords, map(str.lower, line.words)))
    ]
    is_whole = any(line.words[: len(keywords)] == keywords for keywords in meant)
    if meant and not is_whole and line.words[0] not in _OTHER_KEYWORDS:
        raise InputError(
            f"{line.file}, line {line.number}: osmo-bsc would not load '{' '.join(line.words)}'. "
            f"Write its keywords in full and in lower case, such as '{' '.join(meant[0])}'."
        )


def _cell(bts: Line) -> ConfiguredCell:
    bsic = bts.value(63, "base_station_id_code")
    ncc, bcc = divmod(DEFAULT_BSIC if bsic is None else bsic, 8)
    blocks = bts.all("trx")
    channels = [trx.value(HIGHEST_ARFCN, "arfcn") for trx in blocks]
    by_hand = (bts.all(*setting.split()) for setting in _MEASUREMENT_LISTS)
    lists = [measurement_list(line.words[-1] for line in lines) for lines in by_hand if lines]
    return ConfiguredCell(
        bts.text("description"),
        bts.file,
        bts.number,
        lac=identity(bts.text("location_area_code")),
        ci=identity(bts.text("cell_identity")),
        band=one_band(bts.text("band")),
        is_off=bool(blocks) and blocks[0].text("rf_locked") == "1",
        ncc=ncc,
        bcc=bcc,
        trxs=[_trx(trx, place, channels) for place, trx in enumerate(blocks)],
        measurement_lists=tuple(lists),
        more_columns={"CellIndex": bts.words[-1]},
        origin=bts,
    )


def _trx(block: Line, place: int, channels: list[int | None]) -> Trx:
    """The file names no mode. A list of the cell's own carriers is baseband hopping."""
    trx = Trx(block, channels[place], is_bcch=place == 0, number=trx_number(block.words[-1]))
    slot = next((slot for slot in block.all("timeslot") if hopping_list(slot)), None)
    if slot and place:
        ma = hopping_list(slot)
        trx = trx._replace(
            hopping=BASEBAND if set(ma) <= set(channels) else SYNTHESISED,
            ma=ma,
            hsn=slot.value(63, "hopping", "sequence-number") or 0,
            maio=slot.value(63, "hopping", "maio") or 0,
        )
    if trx.channel is None and trx.hopping != SYNTHESISED:
        name = " ".join(block.words)
        raise BadValueError(Fault(block.file, block.number, "", name, "the TRX has no arfcn"))
    return trx
