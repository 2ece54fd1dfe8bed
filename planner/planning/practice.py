"""Rules that are learnt from what nearly all cells of a live GSM plan do.

A few cells that differ are faults or dummies. They give no licence to the others.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress

import numpy as np

from planner.domain.cell import EXTERNAL, OFF, PLANNED, Cell
from planner.domain.channel_ranges import format_ranges
from planner.domain.network import Learnt, NetworkData
from planner.domain.repeaters import donors_of
from planner.planning.assignments import synthesised_list
from planner.planning.build.columns import on_axis
from planner.wording import counted, some_of
from solver.arrays import Bools, Floats, Ints
from solver.plan import Plan
from solver.radio.arfcns import ARFCNS, BANDS
from solver.radio.spectrum import BAND_STRETCH, Numbering

LEAST_CELLS = 30  # Fewer show no practice.
FEW = 0.05  # Of the cells: so many may differ from a spectrum or a pool.
RARE = 0.1  # A channel is rare if it has this share of the users of a usual one.
FAR_OUTSIDE = 4  # In channels, from all that several sites use.
BY_CHANCE = 0.001  # A pool is learnt if chance would divide the roles so well less often.
# A closer separation is practice if this share of the cells has it. Fewer are faults.
COMMON = 0.1
# A wider one is practice if hardly any cell is closer, and many keep exactly that distance.
HARDLY_ANY, MANY, LEAST_AT_THE_LIMIT = 0.01, 0.05, 10
# The usual separations, and the widest that are learnt. A wider spacing is a reuse pattern.
CELL_SEPARATIONS, SITE_SEPARATIONS, NEIGHBOUR_SEPARATIONS = (3, 5), (2, 3), (1, 2)
MOST_NEIGHBOUR_PAIRS = 100_000  # An even sample of so many is evidence enough.
NO_DISTANCE = BAND_STRETCH // 2  # From here on, two channels are in different bands.

Finding = tuple[str, Learnt]


@dataclass(frozen=True, eq=False)
class _Live:
    """The cells on air, with their channels on the frequency axis."""

    cells: list[Cell]
    numbering: Numbering
    fixed: Plan
    lists: Plan  # Synthesised ones.
    site: Ints

    @classmethod
    def of(cls, cells: list[Cell], numbering: Numbering) -> "_Live":
        numbers: dict[str | int, int] = {}
        site = [numbers.setdefault(c.site or place, len(numbers)) for place, c in enumerate(cells)]
        fixed = on_axis([cell.channels for cell in cells], numbering)
        lists = on_axis([synthesised_list(cell.assignment) for cell in cells], numbering)
        return cls(cells, numbering, fixed, lists, np.array(site))

    def ranges(self, channels: Ints) -> str:
        return format_ranges(self.numbering.to_numbers(channels).tolist())


def learn_rules(data: NetworkData, *, gsm: bool = True) -> dict[str, Learnt]:
    """By option, the rules that differ from what would hold without them."""
    repeaters = donors_of(data.cells)
    cells = [
        cell
        for cell in data.cells
        if cell.channels
        and cell.status not in (OFF, PLANNED, EXTERNAL)
        and cell.name not in repeaters
    ]
    if len(cells) < LEAST_CELLS:
        return {}
    live = _Live.of(cells, Numbering(gsm))
    return dict([*_spectrum(live), *_within_cells(live), *_on_sites(live), *_by_role(live, data)])


def _carriers(plan: Plan) -> tuple[Ints, Ints]:
    """The cell and the channel of each."""
    return np.nonzero(plan.in_use)[0], plan.channels[plan.in_use]


def _spectrum(live: _Live) -> Iterator[Finding]:
    cell, channel = np.hstack([_carriers(live.fixed), _carriers(live.lists)])
    is_bcch = np.zeros(len(cell), np.bool_)
    is_bcch[live.fixed.counts.cumsum() - live.fixed.counts] = True
    valid = _in_own_band(live, cell, channel)
    cell, channel, is_bcch = cell[valid], channel[valid], is_bcch[valid]
    band = channel // BAND_STRETCH
    bands = [band == own for own in np.unique(band)]
    bands = [own for own in bands if len(np.unique(cell[own])) >= LEAST_CELLS]

    stray = np.zeros(len(cell), np.bool_)
    for own in bands:
        stray[own] = _strays(live.site[cell[own]], channel[own])
    if stray.any():
        users = [live.cells[index].name for index in np.unique(cell[stray])]
        evidence = (
            f"Only {len(users):,} of {len(live.cells):,} cells ({some_of(users)}) have a carrier "
            f"on {live.ranges(channel[stray])}. No other carrier may move there."
        )
        yield "channels", Learnt(value=live.ranges(channel[~stray]), evidence=evidence)

    for name, role, in_role in (
        ("bcch_channels", "BCCH", is_bcch),
        ("tch_channels", "TCH", ~is_bcch),
    ):
        pools = [_pool(channel[own & ~stray], in_role[own & ~stray]) for own in bands]
        if len(pool := np.concatenate([channel[:0], *pools])):
            judged = channel[in_role & np.isin(band, pool // BAND_STRETCH)]
            inside = int(np.isin(judged, pool).sum())
            evidence = f"{inside:,} of {counted(len(judged), role)} are on these channels."
            yield name, Learnt(value=live.ranges(pool), evidence=evidence)


def _in_own_band(live: _Live, cell: Ints, channel: Ints) -> Bools:
    """A mistyped number is no sign that the operator owns the channel."""
    if not live.numbering.gsm:
        return np.ones(len(cell), np.bool_)
    numbers = live.numbering.to_numbers(channel)
    named = np.array([own.band for own in live.cells])[cell]
    valid = np.isin(numbers, list(ARFCNS))
    for band in {own.band for own in live.cells} - {""}:
        valid[named == band] = np.isin(numbers[named == band], BANDS[band])
    return valid


def _strays(site: Ints, channel: Ints) -> Bools:
    """By carrier of one band: whether hardly any other site uses its channel."""
    channels, index = np.unique(channel, return_inverse=True)
    used_on_site = np.unique(site.astype(np.int64) * len(channels) + index)
    sites = np.bincount(used_on_site % len(channels))
    usual, shared = np.median(sites[index]), channels[sites > 1]
    rare = sites <= RARE * usual
    if usual > 2:
        rare |= (channels < shared.min() - FAR_OUTSIDE) | (channels > shared.max() + FAR_OUTSIDE)
    # Where many sites have a rare channel, it is a thinly used part of the spectrum.
    most = max(FEW * len(np.unique(site)), 1)
    for limit in np.unique(sites[rare])[::-1]:
        stray = (rare & (sites <= limit))[index]
        if len(np.unique(site[stray])) <= most:
            return np.asarray(stray)
    return np.zeros(len(channel), np.bool_)


def _pool(channel: Ints, in_role: Bools) -> Ints:
    """The channels of one role in one band. Empty unless it clearly avoids the others."""
    channels, index, uses = np.unique(channel, return_inverse=True, return_counts=True)
    share, own = in_role.mean(), np.bincount(index, in_role)
    if in_role.sum() < LEAST_CELLS:
        return channels[:0]
    # One or two carriers on a channel that the other role fills are exceptions.
    usual = np.median(own[index[in_role]])
    avoided = (own == 0) | ((own <= max(RARE * usual, 1)) & (2 * own < uses) & (usual > 2))
    if own[avoided].sum() > FEW * own.sum():
        avoided = own == 0
    so_many_unused = _chance_of((own == 0).sum(), (1 - share) ** uses)
    # In a small network, it takes the channels of both roles to show that they are divided.
    one_role = (own == 0) | (own == uses)
    so_well_divided = _chance_of(one_role.sum(), (1 - share) ** uses + share**uses)
    is_clear = so_many_unused < BY_CHANCE or (so_well_divided < BY_CHANCE and so_many_unused < FEW)
    return channels[~avoided] if is_clear else channels[:0]


def _chance_of(count: int, chances: Floats) -> float:
    """That at least `count` of some independent events happen."""
    by_count = np.ones(1)
    for chance in chances.tolist():
        by_count = np.convolve(by_count, [1 - chance, chance])
    return float(by_count[count:].sum())


def _within_cells(live: _Live) -> Iterator[Finding]:
    cell, channel = _carriers(live.fixed)
    closest = _closest(len(live.cells), cell, cell, np.arange(len(cell)), channel)
    if found := _separation(closest, *CELL_SEPARATIONS, "cells with several carriers"):
        yield "cell_separation", found


def _on_sites(live: _Live) -> Iterator[Finding]:
    """Carriers that hop count with the channels that they have in one frame."""
    in_a_frame = []
    for own in live.cells:
        ma = sorted(synthesised_list(own.assignment))
        in_a_frame.append(tuple(ma[maio] for maio in own.assignment.maios if maio < len(ma)))
    fixed, hopping = _carriers(live.fixed), _carriers(on_axis(in_a_frame, live.numbering))
    cell, channel = np.hstack([fixed, hopping])
    # A carrier that hops keeps the site's separation from those of its own cell too.
    unit = np.append(fixed[0], -1 - np.arange(len(hopping[0])))
    closest = _closest(len(live.cells), cell, live.site[cell], unit, channel)
    usual, widest = SITE_SEPARATIONS
    # One frame cannot show that a wider separation is kept in all.
    widest = usual if live.lists.counts.any() else widest
    if found := _separation(closest, usual, widest, "cells that share a site"):
        yield "site_separation", found


def _closest(cells: int, cell: Ints, group: Ints, unit: Ints, channel: Ints) -> Ints:
    """For each cell that has one, the least distance to a carrier of another unit of its group.

    A shared channel is always a fault, and so says nothing of practice.
    """
    order = np.lexsort((channel, group))
    gap = np.diff(channel[order])
    counts = (np.diff(group[order]) == 0) & (np.diff(unit[order]) != 0) & (gap > 0)
    closest = np.full(cells, NO_DISTANCE)
    for end in (order[:-1], order[1:]):
        np.minimum.at(closest, cell[end[counts]], gap[counts])
    return closest[closest < NO_DISTANCE]


def _separation(closest: Ints, usual: int, widest: int, who: str) -> Learnt | None:
    if len(closest) < LEAST_CELLS:
        return None
    for distance in range(1, usual):
        if (close := int((closest <= distance).sum())) > COMMON * len(closest):
            apart = "on adjacent channels" if distance == 1 else f"only {distance} channels apart"
            evidence = f"{close:,} of {len(closest):,} {who} have carriers {apart}."
            return Learnt(value=distance, evidence=evidence)
    for distance in range(widest, usual, -1):
        if _is_a_limit(closest, distance):
            kept = int((closest >= distance).sum())
            evidence = f"{kept:,} of {len(closest):,} {who} keep {distance} channels or more."
            return Learnt(value=distance, evidence=evidence)
    return None


def _is_a_limit(distances: Ints, limit: int) -> bool:
    """Whether the distances pile up at it, and hardly any is below."""
    enough = max(MANY * len(distances), LEAST_AT_THE_LIMIT)
    below = ((distances < limit) & (distances > 0)).sum()
    return bool((distances == limit).sum() >= enough and below <= HARDLY_ANY * len(distances))


def _by_role(live: _Live, data: NetworkData) -> Iterator[Finding]:
    """Between listed neighbours on different sites."""
    distances = _neighbour_distances(live, data)
    if not distances or len(distances[0]) < LEAST_CELLS:
        return
    usual, widest = NEIGHBOUR_SEPARATIONS
    roles = ("BCCH and BCCH", "BCCH and TCH", "TCH and BCCH", "TCH and TCH")
    wider = [_is_a_limit(own, widest) for own in distances]
    if live.lists.counts.any():  # A rule on TCHs would hold for whole lists, which were not judged.
        wider[1:] = [False] * 3
    values = [widest if is_wider else usual for is_wider in wider]
    evidence = []
    if any(wider):
        kept = "; ".join(compress(roles, wider))
        evidence.append(f"Hardly any neighbours have adjacent channels as: {kept}.")
    # A planner who keeps BCCHs apart, and not TCHs, means it. A careless plan keeps neither.
    of_bcchs, of_tchs = distances[0], distances[-1]
    sharing = int((of_tchs == 0).sum())
    if sharing > max(COMMON * len(of_tchs), LEAST_CELLS) and (of_bcchs == 0).mean() <= HARDLY_ANY:
        values[-1] = 0
        evidence.append(f"{sharing:,} of {len(of_tchs):,} neighbour relations share a TCH.")
    if evidence:
        value = ",".join(map(str, values))
        yield "handover_separation", Learnt(value=value, evidence=" ".join(evidence))


def _neighbour_distances(live: _Live, data: NetworkData) -> list[Ints]:
    """For each pair of roles, the least distance in each relation that has such carriers."""
    relations = [own for own in data.relations if own.neighbour and own.separation is None]
    if not relations:
        return []
    index = {cell.name: place for place, cell in enumerate(live.cells)}
    sample = relations[:: len(relations) // MOST_NEIGHBOUR_PAIRS + 1]
    ends = np.array([(index.get(own.cell, -1), index.get(own.other, -1)) for own in sample])
    ends = ends[(ends >= 0).all(axis=1)]
    first, second = ends[live.site[ends[:, 0]] != live.site[ends[:, 1]]].T
    channels, in_use = live.fixed.channels, live.fixed.in_use
    closest = np.full((2, 2, len(first)), NO_DISTANCE)
    for mine in range(channels.shape[1]):
        gaps = np.abs(channels[first, mine, None] - channels[second])
        gaps[~(in_use[first, mine, None] & in_use[second])] = NO_DISTANCE
        to_each_role = gaps[:, 0], gaps[:, 1:].min(axis=1, initial=NO_DISTANCE)
        closest[min(mine, 1)] = np.minimum(closest[min(mine, 1)], to_each_role)
    return [own[own < NO_DISTANCE] for own in closest.reshape(4, -1)]
