"""The options as typed keywords. A test keeps them in step with their one definition.

A value of None counts as not given.
"""

from collections.abc import Collection, Mapping, Sequence
from textwrap import fill
from typing import Any, Literal, TypedDict

from planner.errors import OptionError
from planner.planning.option_kinds import Choice
from planner.planning.options import Option

Preset = Literal["gsm", "paper", "chung-li", "lte", "nr"]
Numbering = Literal["gsm", "plain"]
Ranges = str | int | Sequence[int]  # Such as "1-24,975-1023", or [1, 2, 3].
Numbers = str | Sequence[float]  # Such as "20,30,50", or (20, 30, 50).


class ReadingOptions(TypedDict, total=False):
    """The keywords of `read`."""

    crs: str | None
    column: Mapping[str, str] | str | Sequence[str] | None
    where: Mapping[str, str] | str | Sequence[str] | None
    sheet: str | Sequence[str] | None
    skip_bad_rows: bool
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    zero: Literal["channel", "unused"] | None
    letter_o: Literal["east", "west"] | None
    bsic: Literal["digits", "number"] | None
    unassigned: Literal["planned", "off", "ask"] | None
    thresholds: str | None
    earfcn: Literal["number", "mhz"] | None
    ncs: Literal["index", "shift"] | None
    preset: Preset | None
    numbering: Numbering | None


class Rules(TypedDict, total=False):
    """The keywords of `audit`: the options that decide a plan's score."""

    preset: Preset | None
    goal: Literal["fixed", "gain", "balance", "span", "demand"] | None
    channels: Ranges | None
    bcch_channels: Ranges | None
    tch_channels: Ranges | None
    blocked_channels: Ranges | None
    numbering: Numbering | None
    cell_separation: int | None
    site_separation: int | None
    neighbour_separation: int | None
    handover_separation: Numbers | None
    radius: Numbers | None
    neighbours: Literal["estimated", "listed", "facing"] | None
    interference: Literal["estimated", "listed", "filled"] | None
    min_interference: float | None
    weighting: Literal["auto", "traffic", "none"] | None
    trust_estimate: bool | None
    blocking_rate: float | None
    default_trx: int | None
    max_trx: int | None
    alpha: float | None
    slots: int | None
    ncc: Ranges | None
    hopping: Literal["own", "none", "baseband", "synthesised"] | None
    ma_length: int | None
    ma_lists: Literal["auto", "cell", "site", "1x1", "1x3"] | None
    pcis: Ranges | None
    reserved_pcis: Ranges | None
    modulus: int | None
    reuse_distance: float | None
    prach: Literal["auto", "plan", "ignore"] | None
    default_prach_roots: int | None
    zone_rules: str | Mapping[str, Mapping[str, Ranges | float]] | None


class SolveOptions(Rules, total=False):
    """The keywords of `solve`: the rules, and the options of a run."""

    method: Literal["best", "strait", "free", "random", "unclustered", "exact"] | None
    seconds: float | None
    steps: int | None
    seed: int | None
    threads: int | None
    scope: Literal["all", "violations", "new", "new-and-forced"] | None
    max_retunes: int | str | None
    retune_price: float | None
    keep: Literal["nothing", "bcch"] | None
    cluster_size: int | None
    beta1: float | None
    beta2: float | None
    wave_size: int | None
    waves_by_bsc: bool | None
    zone: str | None
    buffer: float | None
    refarm: float | None
    refarm_from: int | None
    guard: float | None


def refuse_unknown(given: Mapping[str, Any], known: Collection[str]) -> None:
    if unknown := [name for name in given if name not in known]:
        raise OptionError(dict.fromkeys(unknown, "there is no such option here"))


def help_of(options: Mapping[str, Option]) -> dict[str, str]:
    texts = {}
    for name, option in options.items():
        unit = f" [{option.unit}]" if option.unit else ""
        texts[name] = f"{option.label}{unit}. {option.help}"
        if isinstance(option.kind, Choice):
            texts[name] += f" One of {', '.join(option.kind.labels)}."
    return texts


def document_keywords(function: object, texts: Mapping[str, str]) -> None:
    """Adds each option to a docstring, so that `help` shows what the command's --help does."""
    entries = (
        fill(f"{name}: {text}", 100, initial_indent=" " * 8, subsequent_indent=" " * 12)
        for name, text in texts.items()
    )
    function.__doc__ = "\n".join([function.__doc__ or "", "    Keyword Args:", *entries])
