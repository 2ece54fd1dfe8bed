"""What a problem asks of hopping."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from solver.arrays import Bools, Ints
from solver.radio.spectrum import Numbering

Lists = Literal["auto", "cell", "site", "1x1", "1x3"]


@dataclass(frozen=True, eq=False)
class HoppingRules:
    mode: Ints  # The `Mode` that each cell is to have. A cell with one carrier never hops.
    length: Ints  # For each cell, the least length of a synthesised list. 0 is today's length.
    site_separation: int  # What a hopping carrier keeps from all others of its site and cell.
    numbering: Numbering  # Lists are stepped through, and broadcast, by channel number.
    # Synthesised lists are searched for each cell or each site, or follow a pattern. With `auto`,
    # cells that share a list on their site today go on sharing, and others get their own.
    lists: Lists = "auto"
    direction: Ints | None = None  # For 1x3, each cell's list: 0 to 2. Else its place on the site.
    # By cell: it is on air, so an HSN, list or MAIOs that the plan lacks are unknown, not unset.
    live: Bools | None = None

    def take(self, cells: Ints) -> HoppingRules:
        direction = None if self.direction is None else self.direction[cells]
        live = None if self.live is None else self.live[cells]
        return replace(
            self, mode=self.mode[cells], length=self.length[cells], direction=direction, live=live
        )
