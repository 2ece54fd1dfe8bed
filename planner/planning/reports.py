"""What planning tells its callers, in cell names and channel numbers.

All of it is plain data that can be stored as JSON. Lists "by cell" follow `NetworkData.cells`.
A key that is not required is absent where the network does not use its topic, or where
the release that stored a run did not work it out.
"""

from typing import NotRequired, TypedDict

from planner.domain.assignment import CellPlan

RULE_LABELS = {
    "cell": "Within a cell",
    "site": "On a site",
    "neighbour": "Between neighbours",
    "pair": "Named pair",
    "radius": "Radius rule",
    "channel": "Channel not allowed",
    "carriers": "Number of carriers",
    "band": "Carriers in each band",
    "bsic": "Ambiguous BSIC",
    "ncc": "NCC outside the pool",
    "pci_collision": "PCI collision",
    "pci_confusion": "PCI confusion",
    "hopping_collision": "Hopping collision on a site",
    "hopping_neighbour": "BCCH in a neighbour's MA list",
    "bcch_in_list": "BCCH in its own MA list",
    "list_channel": "Channel not allowed in an MA list",
    "broadcast": "Too many channels to broadcast",
    "hopping_settings": "Hopping settings",
    "donor": "Repeater apart from its donor",
    "pci_reuse": "PCI reused too close",
    "prach_clash": "PRACH root shared by neighbours",
    "prach_range": "PRACH root out of range",
}
# In a plan of PCIs, these take the place of the labels above.
PCI_RULE_LABELS = RULE_LABELS | {
    "neighbour": "Between strict neighbours",
    "channel": "PCI not allowed",
    "carriers": "No PCI",
}
# The kinds of fault, the most harmful first. Each is a rule, or the part of one in which two
# carriers are on the very same channel.
FAULT_KINDS = (
    *("site_shared", "pci_collision", "bsic", "neighbour_shared", "donor", "pci_confusion"),
    *("prach_clash", "prach_range", "pci_reuse"),
    *("hopping_collision", "bcch_in_list", "hopping_neighbour", "pair_shared", "radius_shared"),
    *("broadcast", "hopping_settings", "channel", "list_channel", "ncc", "carriers", "band"),
    *("cell", "site", "neighbour", "pair", "radius"),
)
KIND_LABELS = RULE_LABELS | {
    "site_shared": "Same channel on a site",
    "neighbour_shared": "Same channel in neighbours",
    "pair_shared": "Same channel in a named pair",
    "radius_shared": "Same channel within the radius",
    "cell": "Too close within a cell",
    "site": "Too close on a site",
    "neighbour": "Too close in neighbours",
    "pair": "Too close in a named pair",
    "radius": "Too close within the radius",
}


class Figures(TypedDict):
    goal: str
    cost: float  # For the goal `span`, the span.
    interference: float
    blocking: float  # alpha x blocked traffic; part of the cost under `balance` and `gain`.
    blocked_traffic: float
    offered_traffic: float  # 0 where the network has no traffic figures.
    violations: int
    hard_violations: int  # Under `balance` separations are priced, so they are left out here.
    violations_by_rule: dict[str, int]  # By the keys of RULE_LABELS; only those that occur.
    neighbour_pairs: int
    neighbours_co_channel: int
    neighbours_adjacent_channel: int
    cells: int
    carriers: int
    span: int
    interference_estimated: bool
    neighbours_estimated: bool
    traffic_unit: NotRequired[str]  # Erl, calls, or both.
    # Under estimated neighbours: the violations between listed ones, or on one site.
    certain_by_rule: NotRequired[dict[str, int]]
    retunes: int  # What a cap counts. Carriers that are added or removed are none.
    bcch_changes: NotRequired[int]
    off_cells: NotRequired[int]
    planned_cells: NotRequired[int]
    waiting_cells: NotRequired[int]  # Not yet on air, and without carriers in this plan.
    ambiguous_bsics: NotRequired[int]
    missing_bsics: NotRequired[int]
    bsic_changes: NotRequired[int]
    same_bcc_share: NotRequired[float]
    access_burst_pairs: NotRequired[int]
    baseband_cells: NotRequired[int]
    synthesised_cells: NotRequired[int]
    changed_lists: NotRequired[int]
    same_hsn_share: NotRequired[float]
    highest_load: NotRequired[float]
    overloaded_cells: NotRequired[int]
    traffic_hit: NotRequired[float]  # Not for a plain table, whose unit is unknown.
    measured_cells: NotRequired[int]
    handover_cells: NotRequired[int]
    estimated_cells: NotRequired[int]
    estimated_share: NotRequired[float]
    pci_collisions: NotRequired[int]
    pci_confusions: NotRequired[int]
    modulus: NotRequired[int]
    # Clashes between live cells that are only estimated to be neighbours. They are no violations.
    # `ambiguous_bsics`, `pci_collisions` and `pci_confusions` count them too.
    suspicions: NotRequired[int]
    # The parts of `interference` by their source, for each source that the network has.
    interference_by_source: NotRequired[dict[str, float]]  # By the keys of `SOURCE_LABELS`.
    external_cells: NotRequired[int]  # They are not among `cells`, nor theirs among `carriers`.
    repeaters: NotRequired[int]
    # Neighbour pairs whose PCIs are equal modulo 3, 6 and 30, whatever `modulus` is.
    neighbours_modulo_3: NotRequired[int]
    neighbours_modulo_6: NotRequired[int]
    neighbours_modulo_30: NotRequired[int]
    # The least distance between two users of a PCI, or of a PRACH root, on one carrier. In metres,
    # or the units of x and y. Absent where none is used twice.
    reuse_distance: NotRequired[float]
    prach_reuse_distance: NotRequired[float]
    prach_clashes: NotRequired[int]  # Pairs of neighbours that share a root, suspected ones too.
    missing_prach_roots: NotRequired[int]
    prach_changes: NotRequired[int]  # `retunes` counts a cell once, whichever of the two changes.
    # Of the cells on air whose traffic is given, at the grade of service.
    cells_short_of_trxs: NotRequired[int]
    trxs_needed: NotRequired[int]
    cells_with_spare_trxs: NotRequired[int]
    spare_trxs: NotRequired[int]
    unscored_cells: NotRequired[int]  # On air, but in no row of a plain table of interference.


class Clash(TypedDict):
    """Two carriers that interfere or are too close, or one fault of a single cell."""

    cell: str
    other: str | None
    channel: int | None
    other_channel: int | None
    rule: str | None  # None for interference that breaks no rule.
    cost: float
    text: str
    witness: NotRequired[str]  # A cell that has both as neighbours, and cannot tell them apart.
    kind: NotRequired[str]  # In an audit's lists, one of FAULT_KINDS.


class FaultCount(TypedDict):
    kind: str  # One of FAULT_KINDS.
    label: str
    count: int


class SourceChange(TypedDict):
    source: str  # One of SOURCE_LABELS.
    before: float  # In the current plan.
    after: float


class ByCell(TypedDict):
    interference: list[float]
    blocked_traffic: list[float]
    violations: list[int]
    neighbours_co_channel: list[int]
    neighbours_adjacent_channel: list[int]
    demand: list[int]
    retunes: NotRequired[list[int]]
    ambiguous_bsics: NotRequired[list[int]]
    hopping_load: NotRequired[list[float]]
    traffic_hit: NotRequired[list[float]]
    estimated_share: NotRequired[list[float]]  # Of all that the cell can suffer, in any plan.
    source: NotRequired[list[str]]  # measured, handovers, estimated, or empty.
    suspicions: NotRequired[list[int]]
    prach_clashes: NotRequired[list[int]]
    trxs_needed: NotRequired[list[int]]  # Beyond those that it has. Below 0, it can spare some.


class ChannelUse(TypedDict):
    channel: int
    bcch: int
    tch: int
    in_spectrum: bool


class Frequency(TypedDict):
    """The PCIs of one carrier frequency."""

    arfcn: int | None
    cells: int
    cost: float
    collisions: int
    confusions: int
    other_arfcns: NotRequired[list[int]]  # Its numbers in other bands, where cells use those.


class Reuse(TypedDict):
    """A cell, and the nearest other user of its PCI on its carrier."""

    cell: str
    other: str
    pci: int
    distance: float  # In metres, or the units of x and y.


class ForcedChange(TypedDict):
    """An old cell that must change, since `new_cell` cannot tell it from `other`."""

    cell: str
    other: str
    new_cell: str
    pci: int


class Refarming(TypedDict):
    """A block of channels that is cleared, and the new carrier in its middle."""

    mhz: float
    guard: float  # In kHz, on each side.
    zone: str | None  # None for everywhere.
    buffer: float  # In km.
    cells: int  # Those that give the block up.
    freed_channels: list[int]  # In order of frequency.
    must_move: int  # The carriers on it in the current plan.
    # Of the downlink. None where channels are plain numbers.
    centre_mhz: float | None
    lte_band: int | None
    earfcn: int | None
    nr_arfcn: int | None


class Audit(TypedDict):
    figures: Figures
    by_cell: ByCell
    violation_list: list[Clash]  # The most harmful first, and at most 200 of each kind.
    channel_use: list[ChannelUse]  # In order of frequency.
    causes: list[str]  # Proofs that the rules cannot be met.
    notes: list[str]  # What planning assumed, the warnings first.
    warnings: list[str]  # The notes on what may make the plan wrong.
    topics: list[str]
    # The first few hundred of each:
    waiting: NotRequired[list[str]]
    frequencies: NotRequired[list[Frequency]]
    violation_kinds: list[FaultCount]  # The most harmful first.
    suspicion_kinds: NotRequired[list[FaultCount]]
    suspicion_list: NotRequired[list[Clash]]
    # For a plan other than the current one: the interference of each source, in both.
    source_changes: NotRequired[list[SourceChange]]
    closest_reuses: NotRequired[list[Reuse]]  # The closest first.
    forced_changes: NotRequired[list[ForcedChange]]  # After a run that only adds new cells.
    refarming: NotRequired[Refarming]  # After a run that clears a block.


class ChannelChoice(TypedDict):
    """What putting one carrier on `channel`, or giving the cell that PCI, would change."""

    channel: int
    cost_change: float
    violations_change: int
    current: bool
    ambiguous_change: NotRequired[int]  # Ambiguous BSIC pairs; part of `violations_change`.
    reuse_distance: NotRequired[float]  # To the nearest other user of the PCI, if there is one.
    # In the estimate for pairs that an uploaded table leaves out. It ranks, but is in no cost.
    estimate_change: NotRequired[float]


class EditEffect(TypedDict):
    """What giving one cell another assignment would change."""

    violations_change: int
    suspicions_change: int
    interference_change: float
    carriers_change: int
    violations: list[str]  # Those that the cell would then be in.


class RootChoice(TypedDict):
    """What giving one cell this first PRACH root would change."""

    prach_root: int
    violations_change: int
    current: bool
    reuse_distance: NotRequired[float]  # To the nearest other user of its roots, if there is one.


class BsicChoice(TypedDict):
    """What giving one cell this BSIC would change."""

    ncc: int | None  # None where the network gives BCCs alone.
    bcc: int
    violations_change: int
    same_bcc_change: float  # In the co-channel cost between equal BCCs.
    current: bool


class Neighbour(TypedDict):
    cell: str
    distance: float | None  # In metres, or the units of x and y.
    estimated: bool
    handovers: float | None  # Attempts toward this neighbour, where they were counted.
    relation: str  # co or adjacent, where the plan gives the two such channels; else empty.


class Clusters(TypedDict):
    rank: list[int]  # By cell: its cluster's place in the coupling order, from 1.
    boundary: list[bool]  # By cell.
    count: int
    proven: list[int] | None  # Ranks of the clusters that `exact` proved optimal.


class StageReport(TypedDict):
    name: str  # start, assigned, exact or refined
    cost: float
    violations: int


class Outcome(TypedDict):
    plan: CellPlan
    audit: Audit
    stages: list[StageReport]
    trace: list[tuple[float, float, float]]  # Seconds, the search's cost, the best cost.
    clusters: Clusters | None
    stopped_by: str  # time, steps, cancelled, optimal or completed
    seconds: float
    steps: int
    lower_bound: int | None  # On the span.
    retunes_to_mend: NotRequired[int]  # About so many more would mend what the cap left.
