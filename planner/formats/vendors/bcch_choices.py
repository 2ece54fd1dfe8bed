"""The channels to which a BCCH can move without overfilling a list that must hold it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from planner.formats.vendors.configuration import (
    MOST_MEASURED_CHANNELS,
    ConfiguredCell,
    MeasurementList,
    is_of_upper_band,
)
from planner.formats.vendors.naming import Directory


def limit_bcch_choices(cells: Sequence[ConfiguredCell], directory: Directory) -> None:
    """A new BCCH joins each list that has the old one, and the old one stays in the list.

    All cells on a list get the same spare channels, so the list holds whatever they choose.
    """
    if not any(cell.measurement_lists for cell in cells):
        return
    bcchs = {cell: bcch for cell in cells if (bcch := cell.assignment().bcch) is not None}
    ranked = _by_preference(cells, bcchs.values())
    for listed, heard in _heard_cells(cells, directory).items():
        spare = [channel for channel in ranked if channel not in listed.channels]
        room = max(MOST_MEASURED_CHANNELS - len(listed.channels), 0)
        if room and len(spare) <= room:
            continue
        bound = [cell for cell in heard if bcchs.get(cell) in listed.channels]
        bands = {is_of_upper_band(bcchs[cell]) for cell in bound}
        usable = [channel for channel in spare if is_of_upper_band(channel) in bands]
        choices = listed.channels.union(usable[:room])
        for cell in bound:
            cell.bcch_choices = choices & (cell.bcch_choices or choices)


def _by_preference(cells: Sequence[ConfiguredCell], bcchs: Iterable[int]) -> list[int]:
    """All channels of the cells, starting with the commonest BCCHs."""
    uses = Counter(bcchs)
    channels = (own for cell in cells for trx in cell.trxs for own in (trx.channel, *trx.ma))
    return sorted({own for own in channels if own is not None}, key=lambda own: (-uses[own], own))


def _heard_cells(
    cells: Sequence[ConfiguredCell], directory: Directory
) -> dict[MeasurementList, set[ConfiguredCell]]:
    """For each list, the cells that use it and their neighbours."""
    heard: dict[MeasurementList, set[ConfiguredCell]] = defaultdict(set)
    for cell in cells:
        if not cell.measurement_lists:
            continue
        found = (directory.find(target, cell) for target in cell.neighbours)
        others = [other for other in found if other]
        if cell.hands_over_to_all:
            others = [other for other in cells if other.file == cell.file]
        for listed in cell.measurement_lists:
            heard[listed].update([cell, *others])
    return heard
