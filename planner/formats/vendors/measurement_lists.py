"""The BCCHs that a cell tells phones to measure: the room in its list, and the new list."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from planner.formats.vendors.configuration import (
    MOST_MEASURED_CHANNELS,
    ConfiguredCell,
    MeasurementList,
    Target,
    is_of_upper_band,
)
from planner.formats.vendors.naming import Directory
from planner.formats.vendors.retuning import Retune
from planner.formats.write.written import Misfits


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


class Hearing:
    """Which cells each cell hears: its neighbours, or its whole BSC if it hands over to all."""

    def __init__(
        self, cells: Sequence[ConfiguredCell], directory: Directory, retunes: Sequence[Retune]
    ) -> None:
        self.changed = {own.cell: own for own in retunes if own.changes_identity}
        self._directory = directory
        self._by_bsc: dict[tuple[str, str], list[ConfiguredCell]] = defaultdict(list)
        self._bcchs: dict[ConfiguredCell, int | None] = {}  # Under the new plan.
        for cell in cells if self.changed else ():
            self._by_bsc[cell.file, cell.bsc].append(cell)
            own = self.changed[cell].new if cell in self.changed else cell.assignment()
            self._bcchs[cell] = own.bcch

    def changes_around(self, cell: ConfiguredCell) -> list[Retune]:
        return [self.changed[own] for own in self._heard(cell) if own in self.changed]

    def measurement_list(
        self,
        name: str,
        listed: Sequence[int],
        users: Sequence[ConfiguredCell],
        misfits: Misfits,
        *,
        with_own: bool = True,
        room: int = MOST_MEASURED_CHANNELS,
    ) -> list[int]:
        """`listed`, with the new BCCH of each cell whose old one it has.

        An old BCCH stays while there is room, as cells outside the files may use it. `with_own`
        says that the list serves the BCCHs of its `users` too, where it has them.
        """
        if not (listed and self.changed):
            return list(listed)
        heard = dict.fromkeys(users if with_own else ())
        heard |= {other: None for cell in users for other in self._heard(cell)}
        retunes = (self.changed[cell] for cell in heard if cell in self.changed)
        moves = [own for own in retunes if own.old.bcch in listed]
        in_use = {self._bcchs.get(cell) for cell in heard}
        in_use |= {own.bcch for cell in users for own in self._unknown_neighbours(cell)}
        vacated = sorted({own.old.channels[0] for own in moves} - in_use)
        channels = list(listed)
        for channel in sorted({own.new.channels[0] for own in moves} - set(listed)):
            if len(channels) < room:
                channels.append(channel)
            elif vacated:
                channels[channels.index(vacated.pop(0))] = channel
            else:
                reason = f"the new BCCH finds no room in the measurement list of {name}"
                misfits[reason] += [own.cell.name for own in moves if own.new.bcch == channel]
        return channels

    def _heard(self, cell: ConfiguredCell) -> list[ConfiguredCell]:
        if cell.hands_over_to_all:
            return [other for other in self._by_bsc[cell.file, cell.bsc] if other is not cell]
        found = (self._directory.find(target, cell) for target in cell.neighbours)
        return [other for other in found if other]

    def _unknown_neighbours(self, cell: ConfiguredCell) -> list[Target]:
        targets = (own for own in cell.neighbours if isinstance(own, Target))
        return [own for own in targets if self._directory.find(own, cell) not in self._bcchs]
