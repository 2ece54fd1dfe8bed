"""An osmo-bsc configuration with a plan in it: written anew, or as a copy of the imported one."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from planner.domain.assignment import (
    BASEBAND,
    NO_HOPPING,
    SYNTHESISED,
    UNASSIGNED,
    Assignment,
    CellPlan,
)
from planner.domain.cell import OFF, Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.grids.encodings import TextStream
from planner.formats.vendors.configuration import (
    MOST_MEASURED_CHANNELS,
    ConfiguredCell,
    Trx,
    copied_number,
    identity,
)
from planner.formats.vendors.dumps import OSMO_BSC, Dumps
from planner.formats.vendors.osmo_bsc_reader import Line, hopping_list
from planner.formats.vendors.retuning import (
    HeardCells,
    Retune,
    apply_each,
    check_limits,
    find_retunes,
    made_explicit,
    note_strangers,
)
from planner.formats.wording import message
from planner.formats.write.written import (
    DoesNotFitError,
    Misfits,
    Written,
    one_file,
    refuse_misfits,
)

MOST_BTS = 256
HIGHEST_CI, HIGHEST_LAC = 65_535, 65_533
FIRST_UNIT_ID = 1800
# osmo-bsc reads 512 bytes at a time, and would take the rest of a line for a new command.
LONGEST_NAME_BYTES = 400

_BANDS = {
    "GSM900": {*range(125), *range(955, 1024)},
    "GSM850": set(range(128, 252)),
    "DCS1800": set(range(512, 886)),
    "PCS1900": set(range(512, 811)),
}


def check_size(cells: Sequence[Cell]) -> None:
    if len(cells) > MOST_BTS:
        raise InputError(
            f"osmo-bsc takes at most {MOST_BTS} cells, and this network has {len(cells):,}."
        )


def write_osmo_bsc(data: NetworkData, plan: CellPlan) -> Written:
    plan = data.current_plan() | plan
    cells = [c for c in data.cells if plan.get(c.name, UNASSIGNED).channels and c.status != OFF]
    if not cells:
        raise InputError("osmo-bsc needs GSM channels, and this plan has none.")
    check_size(cells)
    numbers = {cell.name: number for number, cell in enumerate(cells)}
    neighbours = defaultdict(set)
    for pair in data.relations:
        if pair.neighbour and pair.cell != pair.other and pair.other in numbers:
            neighbours[pair.cell].add(numbers[pair.other])
    identities, invented = _identities(cells)
    lines, misfits = ["! Written by FCAP Planner.", "network"], defaultdict(list)
    for number, (cell, (lac, ci)) in enumerate(zip(cells, identities, strict=True)):
        own = plan[cell.name]
        try:
            check_limits(own, UNASSIGNED, cell.band)
            heard = {plan[cells[other].name].bcch for other in neighbours[cell.name]}
            if len(heard) > MOST_MEASURED_CHANNELS:
                raise DoesNotFitError(
                    f"the neighbours have more BCCHs than the {MOST_MEASURED_CHANNELS} that a "
                    "measurement list holds"
                )
            lines += [
                f" bts {number}",
                "  type osmo-bts",
                f"  description {_description(cell.name)}",
                f"  band {_band(cell, own)}",
                f"  location_area_code {lac}",
                f"  cell_identity {ci}",
                *([f"  base_station_id_code {bsic_number(own)}"] if own.bcc is not None else []),
                f"  ipa unit-id {FIRST_UNIT_ID + number} 0",
                *(f"  neighbor bts {other}" for other in sorted(neighbours[cell.name])),
                *(line for place, trx in enumerate(_trxs(own)) for line in _trx_lines(place, trx)),
            ]
        except DoesNotFitError as reason:
            misfits[str(reason)].append(cell.name)
    refuse_misfits("An osmo-bsc configuration", misfits)
    lines += ["e1_input", " e1_line 0 driver ipa", " ipa bind 127.0.0.1", "msc 0", ""]
    return Written("osmo-bsc.cfg", "\n".join(lines).encode(), _notes(cells, plan, invented))


def bsic_number(assignment: Assignment) -> int:
    return 8 * (assignment.ncc or 0) + (assignment.bcc or 0)


def hopping_lines(trx: Trx) -> list[str]:
    return [
        "hopping enabled 1",
        f"hopping sequence-number {trx.hsn or 0}",
        f"hopping maio {trx.maio or 0}",
        *(f"hopping arfcn add {channel}" for channel in trx.ma),
    ]


def _notes(cells: Sequence[Cell], plan: CellPlan, invented: Sequence[str]) -> list[str]:
    doubts = {
        "identities_made_up": invented,
        "bsic_not_planned": [c.name for c in cells if plan[c.name].ncc is None],
        "hsn_not_planned": [
            cell.name for cell in cells if plan[cell.name].ma and plan[cell.name].hsn is None
        ],
        "names_shortened": [cell.name for cell in cells if _description(cell.name) != cell.name],
    }
    notes = [message(code, cells=len(own), names=own) for code, own in doubts.items() if own]
    return [message("set_network_codes"), *notes]


def _identities(cells: Sequence[Cell]) -> tuple[list[tuple[int, int]], list[str]]:
    """LAC and CI of each cell, and the cells that had none, or another cell's."""
    given = [(_number(c.lac, HIGHEST_LAC), _number(c.ci, HIGHEST_CI)) for c in cells]
    used = {ci for _, ci in given}
    free = (ci for ci in range(1, HIGHEST_CI) if ci not in used)
    identities: list[tuple[int, int]] = []
    for lac, ci in given:
        unusable = ci is None or (lac or 1, ci) in identities
        identities.append((lac or 1, next(free) if unusable else ci or 0))
    return identities, [c.name for c, a, b in zip(cells, given, identities, strict=True) if a != b]


def _number(text: str, highest: int) -> int | None:
    return int(text) if text.isascii() and text.isdigit() and int(text) <= highest else None


def _description(name: str) -> str:
    """On one line, so that no part of a name can become a command."""
    line = " ".join("".join(c if c.isprintable() else " " for c in name).split())
    return line.encode()[:LONGEST_NAME_BYTES].decode(errors="ignore").strip() or "cell"


def _band(cell: Cell, assignment: Assignment) -> str:
    bands = ["PCS1900"] if cell.band == "PCS1900" else list(_BANDS)
    band = next((band for band in bands if assignment.bcch in _BANDS[band]), None)
    if band is None:
        raise DoesNotFitError("a channel is in no GSM band")
    return band


def _trxs(own: Assignment) -> Iterator[Trx]:
    if own.hopping == SYNTHESISED and own.ma and not own.maios:
        raise DoesNotFitError("the plan lacks the MAIOs")
    for trx in made_explicit(own, UNASSIGNED).trxs():
        # A TRX that hops by synthesis must still name a channel.
        channel = trx.ma[trx.maio or 0] if trx.channel is None else trx.channel
        yield Trx(None, channel, trx.is_bcch, trx.hopping, trx.ma, trx.hsn, trx.maio)


def _trx_lines(place: int, trx: Trx) -> Iterator[str]:
    yield f"  trx {place}"
    yield f"   arfcn {trx.channel}"
    signalling = ("CCCH+SDCCH4", "SDCCH8") if trx.is_bcch else ()
    for slot, use in enumerate((*signalling, *["TCH/F"] * (8 - len(signalling)))):
        yield f"   timeslot {slot}"
        yield f"    phys_chan_config {use}"
        yield from (f"    {line}" for line in (hopping_lines(trx) if trx.ma else ()))


def change_osmo_bsc(dumps: Dumps, plan: CellPlan) -> Written:
    cells, edits = dumps.cells[OSMO_BSC], _Edits()
    notes = note_strangers(cells, plan, "the osmo-bsc configuration")
    retunes = find_retunes(cells, plan)
    apply_each(retunes, lambda retune: _retune(retune, edits), "The osmo-bsc configuration")
    changed = {retune.cell: retune for retune in retunes if retune.changes_identity}
    heard_cells = HeardCells(cells, dumps.directory, retunes)
    misfits: Misfits = defaultdict(list)
    if changed:
        for cell in cells:
            others = [dumps.directory.find(target, cell) for target in cell.neighbours]
            _update_neighbours(
                cell, [changed.get(other) if other else None for other in others], edits
            )
            _update_measurement_lists(cell, heard_cells, edits, misfits)
    refuse_misfits("The osmo-bsc configuration", misfits)
    labels = dict.fromkeys(cell.file for cell in cells)
    return one_file({label: edits.applied(dumps.streams[label]) for label in labels}, notes)


class _Edits:
    def __init__(self) -> None:
        self._words: dict[tuple[str, int], dict[int, str]] = defaultdict(dict)
        self._removed: set[tuple[str, int]] = set()
        self._added: dict[tuple[str, int], list[str]] = defaultdict(list)

    def set_word(self, line: Line, place: int, value: object) -> None:
        if identity(line.words[place]) != str(value):
            self._words[line.file, line.number][place % len(line.words)] = str(value)

    def set(self, block: Line, setting: str, value: object) -> None:
        if line := block.last(*setting.split()):
            self.set_word(line, -1, value)
        else:
            self.add(block, f"{setting} {value}")

    def add(self, block: Line, text: str, after: Line | None = None) -> None:
        """Behind the block's own settings, which come before the blocks within it."""
        settings = [line for line in block.children if not line.children]
        first_block = next((line.number for line in block.children if line.children), None)
        leading = [line for line in settings if first_block is None or line.number < first_block]
        anchor = after or (leading[-1] if leading else block)
        indent = block.children[0].indent if block.children else f"{block.indent} "
        self._added[anchor.file, anchor.number].append(indent + text)

    def remove(self, line: Line) -> None:
        self._removed.add((line.file, line.number))

    def applied(self, stream: TextStream) -> bytes:
        lines, ending = [], "\n"
        for number, text in stream.lines():
            key, bare = (stream.label, number), text.rstrip("\r\n")
            ending = text[len(bare) :] or ending
            if words := self._words.get(key):
                parts = re.split(r"(\S+)", text)
                for place, word in words.items():
                    parts[2 * place + 1] = word
                text = "".join(parts)
            if key not in self._removed:
                lines.append(
                    text + ending if key in self._added and text[-1] not in "\r\n" else text
                )
            lines += [added + ending for added in self._added.get(key, ())]
        return stream.encode("".join(lines))


def _retune(retune: Retune, edits: _Edits) -> None:
    old, new, pairs = retune.old, retune.new, retune.trxs()
    if (new.ncc, new.bcc) != (old.ncc, old.bcc):
        edits.set(retune.cell.origin, "base_station_id_code", bsic_number(new))
    timeslots = (slot for trx in retune.cell.trxs for slot in trx.key.all("timeslot"))
    for block in (retune.cell.origin, *timeslots):
        if block.text("training_sequence_code") == str(old.bcc):
            edits.set(block, "training_sequence_code", new.bcc)
    moves = {before.channel: after.channel for before, after in pairs}
    groups_stay = old.hopping == new.hopping and old.hopping in (NO_HOPPING, BASEBAND)
    for before, after in pairs:
        if after.channel != before.channel:
            edits.set(after.key, "arfcn", after.channel)
        slots = after.key.all("timeslot")
        hopping = [slot for slot in slots if hopping_list(slot)]
        if groups_stay and before.hopping == after.hopping:
            for slot in hopping:
                _follow_channels(slot, retune, after, moves, edits)
        elif after.ma and not slots:
            raise DoesNotFitError("a TRX that is to hop has no timeslots")
        elif old.hopping != new.hopping or before._replace(channel=after.channel) != after:
            for slot in hopping or slots:
                _set_hopping(slot, after, edits)


def _follow_channels(
    slot: Line, retune: Retune, trx: Trx, moves: Mapping[int | None, int | None], edits: _Edits
) -> None:
    """Baseband groups may differ by timeslot, and take in the BCCH. They keep their members."""
    old, new, listed = retune.old, retune.new, hopping_list(slot)
    _set_list(slot, [moves.get(channel, channel) or 0 for channel in listed], edits)
    if new.hsn != old.hsn and new.hsn is not None:
        edits.set(slot, "hopping sequence-number", new.hsn)
    if new.maios != old.maios and listed == old.ma and trx.maio is not None:
        edits.set(slot, "hopping maio", trx.maio)


def _set_hopping(slot: Line, trx: Trx, edits: _Edits) -> None:
    if not trx.ma and not hopping_list(slot):
        return
    settings = hopping_lines(trx)[:3] if trx.ma else ["hopping enabled 0"]
    for line in settings:
        edits.set(slot, *line.rsplit(" ", 1))
    _set_list(slot, trx.ma, edits)


def _set_list(slot: Line, channels: Sequence[int], edits: _Edits) -> None:
    lines = slot.all("hopping", "arfcn")
    if set(channels) == set(hopping_list(slot)) and channels:
        return
    missing, spare = set(channels), []
    only_adds = all(line.words[2:3] == ["add"] for line in lines)
    for line in lines:
        channel = identity(line.words[-1])
        if only_adds and channel.isdecimal() and int(channel) in missing:
            missing.remove(int(channel))
        elif only_adds:
            spare.append(line)
        else:
            edits.remove(line)
    for channel_number in sorted(missing):
        if spare:
            edits.set_word(spare.pop(0), -1, channel_number)
        else:
            edits.add(slot, f"hopping arfcn add {channel_number}")
    for line in spare:
        edits.remove(line)


def _update_neighbours(
    cell: ConfiguredCell, others: Sequence[Retune | None], edits: _Edits
) -> None:
    for line, retune in zip(cell.origin.all("neighbor"), others, strict=True):
        if retune and line.words[-4::2] == ["arfcn", "bsic"]:
            edits.set_word(line, -3, retune.new.bcch)
            if line.words[-1] != "any":
                edits.set_word(line, -1, bsic_number(retune.new))


def _update_measurement_lists(
    cell: ConfiguredCell, heard_cells: HeardCells, edits: _Edits, misfits: Misfits
) -> None:
    """Those that are kept by hand. osmo-bsc makes the others from the neighbours."""
    for setting in ("neighbor-list add arfcn", "si5 neighbor-list add arfcn"):
        lines = [
            (copied_number(line.words[-1]), line) for line in cell.origin.all(*setting.split())
        ]
        listed = [channel for channel, _ in lines if channel is not None]
        channels = heard_cells.measurement_list(cell.name, listed, [cell], misfits, with_own=False)
        for channel, line in lines:
            if channel is not None and channel not in channels:
                edits.remove(line)
        for channel in sorted(set(channels) - set(listed)):
            edits.add(cell.origin, f"{setting} {channel}", after=lines[-1][1])
