"""A whole osmo-bsc configuration, for a network that came from other files."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from planner.domain.assignment import SYNTHESISED, UNASSIGNED, Assignment, CellPlan
from planner.domain.cell import OFF, Cell
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.vendors.configuration import MOST_MEASURED_CHANNELS, Trx
from planner.formats.vendors.limits import check_limits
from planner.formats.vendors.retuning import made_explicit
from planner.formats.write.written import DoesNotFitError, Written, refuse_misfits
from planner.wording import counted, some_of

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
        "LAC or CI is made up": invented,
        "the BSIC or its NCC is not planned": [c.name for c in cells if plan[c.name].ncc is None],
        "the HSN is not planned, and is written as 0": [
            cell.name for cell in cells if plan[cell.name].ma and plan[cell.name].hsn is None
        ],
        "the name is shortened, or its spaces are tidied": [
            cell.name for cell in cells if _description(cell.name) != cell.name
        ],
    }
    return [
        "Before use, set the country and network codes, the unit ids and the addresses.",
        *(
            f"In {counted(len(names), 'cell')} ({some_of(names)}), {doubt}."
            for doubt, names in doubts.items()
            if names
        ),
    ]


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
