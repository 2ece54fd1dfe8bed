"""The one definition of the options. Forms, the API and the commands are all made from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any, Literal, NamedTuple

from planner.domain.blocks import CARRIER_WIDTHS
from planner.domain.fields import Topic
from planner.domain.limits import MAX_CARRIERS
from planner.domain.network import Learnt, NetworkData
from planner.domain.technology import LTE, NR, Technology, technology_of
from planner.errors import OptionError
from planner.planning.option_kinds import (
    Channels,
    Choice,
    Codes,
    CountOrShare,
    Kind,
    Name,
    Number,
    NumberAmong,
    Numbers,
    Switch,
)
from planner.planning.zone_rules import DISTANCE, ZoneRules
from solver.radio.arfcns import HIGHEST_CHANNEL

MAX_SECONDS = 6 * 3600
USUAL_MAX_TRX = 15
MOST_IN_A_WAVE = 10_000_000

HIGHEST_EARFCN = 262_143

Group = Literal[
    "spectrum",
    "separations",
    "interference",
    "traffic",
    "bsic",
    "hopping",
    "pci",
    "prach",
    "zones",
    "model",
    "run",
]
# An option has the topic of its group, unless it names another.
GROUP_TOPICS: dict[Group, Topic] = {
    "spectrum": "gsm",
    "separations": "gsm",
    "traffic": "gsm",
    "bsic": "bsic",
    "hopping": "hopping",
    "pci": "pci",
    "prach": "prach",
}


@dataclass(frozen=True)
class Option:
    group: Group  # All but "run" are rules: they belong to a network, and decide a plan's score.
    label: str
    kind: Kind
    help: str
    unit: str = ""
    advanced: bool = False
    topic: Topic = ""  # Pages leave out the options of a topic that a network does not use.


def option(default: Any, group: Group, *spec: Any, **more: Any) -> Any:
    more.setdefault("topic", GROUP_TOPICS.get(group, ""))
    return field(default=default, metadata={"option": Option(group, *spec, **more)})


SEPARATION = Number(0, 32, whole=True)
CARRIERS = Number(1, MAX_CARRIERS, whole=True)
PRESET = Choice(
    {
        "gsm": "Real GSM rules",
        "paper": "The paper's model",
        "chung-li": "Chung-Li",
        "lte": "PCIs for LTE",
        "nr": "PCIs for 5G NR",
    }
)
SOURCES = {
    "estimated": "As uploaded, else estimated from positions",
    "listed": "Only as uploaded",
}
NEIGHBOURS = Choice(
    SOURCES | {"facing": "As uploaded, else adjacent or facing cells"},
    synonyms={"filled": "estimated"},
)
INTERFERENCE = Choice(SOURCES | {"filled": "As uploaded, and estimates count beside a plain table"})
GOAL = Choice(
    {
        "fixed": "Least interference, keeping the carrier counts",
        "gain": "Most capacity, with no violation",
        "balance": "Best trade between interference and blocking",
        "span": "Narrowest spectrum",
        "demand": "The carriers that each cell's traffic needs",
    }
)
METHOD = Choice(
    {
        "best": "Best: the paper's method, then the search",
        "strait": "Strait (paper, unrefined)",
        "free": "Free (paper, unrefined)",
        "random": "Random coupling (paper, unrefined)",
        "unclustered": "Unclustered (paper, unrefined)",
        "exact": "Exact: branch and bound, cluster by cluster",
    }
)
SCOPE = Choice(
    {
        "all": "Whatever improves the plan",
        "violations": "Mend the violations only",
        "new": "Add new cells and leave the rest",
        "new-and-forced": "Add new cells, and change the old PCIs that they confuse",
    }
)
WEIGHTING = Choice(
    {
        "auto": "By traffic, where interference is measured",
        "traffic": "By traffic, else by the number of reports",
        "none": "All carriers alike",
    }
)
HOPPING = Choice(
    {
        "own": "Each cell's own mode",
        "none": "No hopping",
        "baseband": "Baseband",
        "synthesised": "Synthesised",
    }
)
MA_LISTS = Choice(
    {
        "auto": "Shared where a site shares one today",
        "cell": "A list for each cell",
        "site": "A list for each site",
        "1x1": "Pattern 1x1: one list everywhere",
        "1x3": "Pattern 1x3: a list for each direction",
    }
)
PRACH = Choice(
    {
        "auto": "Where cells have roots, or say how many they take",
        "plan": "Plan them",
        "ignore": "Neither check nor change them",
    }
)
PCIS = Codes("0-449,480-503", NR.highest_pci)


class LearntRule(NamedTuple):
    option: str
    value: int | str
    evidence: str


@dataclass(frozen=True)
class Options:
    """Every option, settled. The defaults are those of the preset `gsm`."""

    # fmt: off
    preset: str = option(
        "gsm", "model", "Preset", PRESET, "A set of rules; the other options override it.")
    goal: str = option(
        "fixed", "model", "Goal", GOAL, "What to optimise.", topic="gsm")
    channels: str | None = option(
        None, "spectrum", "Channels", Channels(),
        "The spectrum, such as 1-24,975-1023. If not given, the preset's, else the channels that "
        "were in use at import.")
    bcch_channels: str | None = option(
        None, "spectrum", "BCCH pool", Channels(),
        "The channels that a cell's first carrier may use. If not given, those that the live plan "
        "keeps to, else all.")
    tch_channels: str | None = option(
        None, "spectrum", "TCH pool", Channels(),
        "The channels that a cell's other carriers may use. If not given, those that the live "
        "plan keeps to, else all.")
    blocked_channels: str | None = option(
        None, "spectrum", "Blocked channels", Channels(), "Channels that no cell may use.")
    numbering: str = option(
        "gsm", "spectrum", "Channel numbering", Choice({"gsm": "GSM ARFCNs", "plain": "Plain"}),
        "As ARFCNs, 1023 lies next to 0 and each cell stays in its band.", advanced=True)
    cell_separation: int = option(
        3, "separations", "Within a cell", Number(1, 32, whole=True),
        "The least distance between two carriers of one cell.", "channels")
    site_separation: int = option(
        2, "separations", "On a site", SEPARATION,
        "The least distance between carriers of two cells on one site.", "channels")
    neighbour_separation: int = option(
        1, "separations", "Between neighbours", SEPARATION,
        "1 forbids the same channel in neighbours; 2 forbids adjacent ones too.", "channels")
    handover_separation: str | None = option(
        None, "separations", "Between neighbours, by role", Numbers(4, SEPARATION, "2,1,2,1"),
        "BCCH to BCCH, BCCH to TCH, TCH to BCCH and TCH to TCH, in place of the one separation "
        "between neighbours.", "channels", advanced=True)
    radius: str | None = option(
        None, "separations", "Radius rule", Numbers(3, Number(0, 10**7), "20,30,50", rising=True),
        "Cells within these three distances keep 3, 2 and 1 channels apart.",
        "metres, or the units of x and y")
    neighbours: str = option(
        "estimated", "interference", "Neighbours", NEIGHBOURS,
        "Where the list of neighbouring cells comes from.")
    interference: str = option(
        "estimated", "interference", "Interference", INTERFERENCE,
        "Where the interference between cells comes from.")
    min_interference: float = option(
        0.0, "interference", "Least significant interference", Number(0, 10**6),
        "Listed values below this count as 0.", advanced=True)
    blocking_rate: float = option(
        0.02, "traffic", "Grade of service", Number(0.0001, 0.9),
        "The share of calls that may be blocked (the paper's P_BR). It sets each cell's demand.",
        "0.02 is 2%")
    default_trx: int = option(
        2, "traffic", "Carriers where nothing is known", CARRIERS,
        "For cells with no count, no current plan and no traffic.", "carriers")
    max_trx: int | None = option(
        None, "traffic", "Most carriers in a cell", CARRIERS,
        f"For cells with no limit of their own. If not given, {USUAL_MAX_TRX}.", "carriers")
    alpha: float = option(
        1000.0, "traffic", "Weight of blocking (\u03b1)", Number(0, 10**6),
        "What one blocked call costs against one unit of interference.", advanced=True)
    slots: int = option(
        7, "traffic", "Calls on a carrier (T)", Number(1, 64, whole=True),
        "For traffic given as mean and deviation.", "calls", advanced=True)
    method: str = option(
        "best", "run", "Method", METHOD, "How to make the plan.", advanced=True, topic="gsm")
    seconds: float = option(
        10.0, "run", "Search time", Number(0, MAX_SECONDS),
        "Longer searches find better plans. Reading and compiling are not counted.", "seconds")
    retune_price: float = option(
        0.0, "run", "Price of a retune", Number(0, 10**6),
        "Added to the cost for each retune.", "cost units",
        advanced=True)
    steps: int | None = option(
        None, "run", "Search steps", Number(0, 10**11, whole=True),
        "Ends the search after this much work, and not after a time. The same seed then gives "
        "the same plan.",
        "moves", advanced=True)
    seed: int = option(
        1, "run", "Seed", Number(0, 2**32 - 1, whole=True),
        "Another seed gives another plan.", advanced=True)
    threads: int | None = option(
        None, "run", "Threads", Number(1, 256, whole=True),
        "If not given, all cores.", advanced=True)
    cluster_size: int = option(
        21, "run", "Largest cluster", Number(1, 1000, whole=True),
        "The most cells that the decomposition puts together.", "cells", advanced=True,
        topic="gsm")
    beta1: float = option(
        0.7, "run", "\u03b2\u2081", Number(0, 100),
        "In coupling, the weight of clusters that already have channels.", advanced=True,
        topic="gsm")
    beta2: float = option(
        0.4, "run", "\u03b2\u2082", Number(0, 100),
        "In coupling, the weight of clusters that have none yet.", advanced=True, topic="gsm")
    scope: str = option(
        "all", "run", "What may change", SCOPE,
        "New cells are those that are planned, or that the current plan leaves out.")
    max_retunes: int | str | None = option(
        None, "run", "Most retunes", CountOrShare(),
        "How many carriers, or LTE or NR cells, may differ from the current plan: a count, or a "
        "share such as 5%. If not given, any number.")
    keep: str = option(
        "nothing", "run", "Keep", Choice({"nothing": "Only what is locked", "bcch": "Every BCCH"}),
        "Keeping the BCCHs saves work, since a new one must be entered in every neighbour list "
        "that names its cell.", topic="gsm")
    weighting: str = option(
        "auto", "interference", "Weight of a cell", WEIGHTING,
        "Weighted by traffic, the cost is the traffic that interference hits.", advanced=True)
    ncc: str | None = option(
        None, "bsic", "NCC pool", Codes("2,3"),
        "The network colour codes that BSICs may have, such as 2,3. If not given, those in use at "
        "import. With a pool, BSICs are planned even where the network has none.")
    hopping: str = option(
        "own", "hopping", "Hopping", HOPPING,
        "What runs give every cell that has more than one carrier.")
    ma_length: int | None = option(
        None, "hopping", "Least length of an MA list", Number(1, 63, whole=True),
        "For synthesised hopping. If not given, each cell's own, else 4.", "channels")
    ma_lists: str = option(
        "auto", "hopping", "MA lists", MA_LISTS,
        "Synthesised lists are searched for, or follow a pattern to compare with.")
    pcis: str | None = option(
        None, "pci", "PCIs", PCIS,
        "Those that cells may have. If not given, 0-503 for LTE and 0-1007 for NR.")
    reserved_pcis: str | None = option(
        None, "pci", "Reserved PCIs", PCIS,
        "Kept free, as for a border or for small cells. Only locked cells may have them.")
    modulus: int = option(
        3, "pci", "Modulus", Number(2, 30, whole=True),
        "Cells interfere where their PCIs are equal modulo this number. NR also uses 4.")
    trust_estimate: bool = option(
        False, "interference", "Trust the estimate", Switch(),
        "Estimated interference is then a reason to change a live cell, and a clash between "
        "estimated neighbours is a violation.", advanced=True)
    reuse_distance: float | None = option(
        None, "pci", "Least reuse distance", Number(0, 10**6),
        "Equal PCIs on one carrier that are closer than this are a violation. If not given, "
        "today's may stay, and new ones keep far from their other users.",
        "metres, or the units of x and y")
    prach: str = option(
        "auto", "prach", "PRACH roots", PRACH, "Whether audits check them and runs plan them.")
    default_prach_roots: int | None = option(
        None, "prach", "Roots where nothing is known", Number(1, 64, whole=True),
        "How many a cell takes that has no number of roots, zero correlation zone or radius.",
        "roots")
    wave_size: int | None = option(
        None, "run", "Cells in a wave", Number(1, MOST_IN_A_WAVE, whole=True),
        "Orders the changes into waves of at most so many cells, none of which breaks a rule.",
        "cells", advanced=True)
    waves_by_bsc: bool = option(
        False, "run", "Waves by BSC", Switch(),
        "Orders the changes into a wave for each BSC, or into several where a size is given too.",
        advanced=True)
    zone_rules: str | None = option(
        None, "zones", "Rules of zones", ZoneRules(),
        "Gives a zone its own channels, blocked_channels, ncc or pcis. With a buffer in km, they "
        "hold around the zone too.", advanced=True)
    zone: str | None = option(
        None, "run", "Zone", Name(), "Only the cells of this zone may change.")
    buffer: float = option(
        0.0, "run", "Buffer", DISTANCE,
        "Cells within this distance of the zone count as in it. x and y count as metres.", "km")
    refarm: float | None = option(
        None, "run", "New carrier", NumberAmong(CARRIER_WIDTHS),
        "Clears a block of channels for LTE, NR or NB-IoT, with the fewest retunes.", "MHz",
        topic="gsm")
    refarm_from: int | None = option(
        None, "run", "Lowest channel of the block", Number(0, HIGHEST_CHANNEL, whole=True),
        "If not given, the block is the one that the fewest carriers must leave.", topic="gsm")
    guard: float = option(
        200.0, "run", "Guard", Number(-1000, 2000),
        "Kept free on each side of the new carrier. Below 0, GSM may use the carrier's edges.",
        "kHz", topic="gsm")
    # fmt: on

    # The rules that the live plan shows and no option overrides. Separations are also set above.
    learnt: tuple[LearntRule, ...] = ()

    def learnt_value(self, name: str) -> str:
        return next((str(rule.value) for rule in self.learnt if rule.option == name), "")

    @cached_property
    def technology(self) -> Technology:
        return technology_of(self.preset)

    @property
    def sizes_cells(self) -> bool:
        """Whether traffic sets each cell's number of carriers."""
        return self.goal == "demand" and not self.plans_pcis

    @property
    def plans_pcis(self) -> bool:
        return self.technology.topic == "pci"


OPTIONS: dict[str, Option] = {
    entry.name: entry.metadata["option"] for entry in fields(Options) if entry.metadata
}
RULE_OPTIONS = {name: spec for name, spec in OPTIONS.items() if spec.group != "run"}
# These bear on which of two plans a run prefers, though not on a plan's score.
CHANGE_OPTIONS = ("scope", "max_retunes", "keep", "retune_price")
# These bear only on how a plan is handed over.
WAVE_OPTIONS = ("wave_size", "waves_by_bsc")
REFARM_OPTIONS = ("refarm", "refarm_from", "guard")
ZONE_OPTIONS = ("zone", "buffer")

_PAPER = {
    "goal": "balance",
    "channels": "1-66",
    "numbering": "plain",
    "cell_separation": 7,
    "site_separation": 0,
    "neighbours": "listed",
    "interference": "listed",
    "blocking_rate": 0.1,
}
PRESETS: dict[str, dict[str, Any]] = {
    "gsm": {},
    "paper": _PAPER,
    "chung-li": _PAPER
    | {
        "goal": "gain",
        "cell_separation": 5,
        "site_separation": 2,
        "neighbour_separation": 2,
        "neighbours": "facing",
        "blocking_rate": 0.05,
    },
    "lte": {},
    "nr": {},
}


def clean_options(given: Mapping[str, Any]) -> dict[str, Any]:
    """The given options in their stored form, without the empty ones. Raises OptionError."""
    cleaned, messages = {}, {}
    for name, value in given.items():
        if name not in OPTIONS:
            messages[name] = "there is no such option"
        elif value is not None and str(value).strip():
            try:
                cleaned[name] = OPTIONS[name].kind.parse(value)
            except ValueError as error:
                messages[name] = str(error)
    if messages:
        raise OptionError(messages)
    return cleaned


def merge_options(*layers: Mapping[str, Any]) -> dict[str, Any]:
    """Each layer overrides those before it."""
    given: dict[str, Any] = {}
    for layer in map(clean_options, layers):
        if "neighbour_separation" in layer:
            given.pop("handover_separation", None)
        if layer.get("scope", "all") != "all" or "refarm" in layer:
            # The other goals would change carrier counts.
            given["goal"] = "fixed"
        given |= layer
    return given


def resolve_options(data: NetworkData, *layers: Mapping[str, Any]) -> Options:
    """The preset, overridden by what the live plan shows, the rules in `data`, and each layer."""
    given = merge_options(data.rules, *layers)
    preset = given["preset"] = given.get("preset") or _likely_preset(data)
    overridden = {*given, *(["handover_separation"] if "neighbour_separation" in given else [])}
    shown = learnt_rules(data, given) if preset == "gsm" else {}
    learnt = tuple(
        LearntRule(name, **shown[name]) for name in OPTIONS if name in shown.keys() - overridden
    )
    # Learnt channels and pools hold only for carriers that move, so `build` applies those.
    separations: dict[str, Any] = {
        rule.option: rule.value for rule in learnt if OPTIONS[rule.option].group == "separations"
    }
    if given.get("goal") == "span":  # A preset's spectrum must not cap the span.
        given.setdefault("channels", None)
    if given.get("goal") == "demand" or "refarm" in given:  # These change nothing else.
        given.setdefault("scope", "violations")
    return Options(**PRESETS[preset] | separations | given, learnt=learnt)


def stored_options(learnt: dict[str, Learnt] | None, *layers: Mapping[str, Any]) -> Options:
    """For a stored network or run, whose first layer names its preset."""
    return resolve_options(NetworkData([], learnt_rules=learnt or {}), *layers)


def learnt_rules(data: NetworkData, given: Mapping[str, Any]) -> dict[str, Learnt]:
    if data.learnt_rules is not None:
        return data.learnt_rules
    if data.rules.keys() - {"preset"}:  # A file that states its rules leaves none to learn.
        return {}
    # It needs numpy, which commands such as `backup` should not wait for.
    from planner.planning.practice import learn_rules

    return learn_rules(data, gsm=given.get("numbering") != "plain")


def _likely_preset(data: NetworkData) -> str:
    if not any(cell.channels for cell in data.cells):
        pcis = [cell.assignment.pci for cell in data.cells if cell.assignment.pci is not None]
        arfcn = max((cell.arfcn or 0 for cell in data.cells), default=0)
        if pcis:
            return "nr" if max(pcis) > LTE.highest_pci or arfcn > HIGHEST_EARFCN else "lte"
    like_the_papers = not data.relations and all(
        cell.x is not None and cell.traffic_mean is not None and cell.azimuth is None
        for cell in data.cells
    )
    return "paper" if like_the_papers else "gsm"
