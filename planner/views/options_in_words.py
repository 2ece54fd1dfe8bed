"""Options as a page states them."""

from collections.abc import Collection, Iterable

from planner.planning.option_kinds import Choice, Switch
from planner.planning.options import GOAL, METHOD, OPTIONS, RULE_OPTIONS, LearntRule, Options
from planner.planning.refarming import place_of
from planner.wording import counted

USUAL = Options()


def aim_of(options: Options) -> str:
    """What a run was asked for, in the words of the form that starts it."""
    noun = options.technology.change
    aim = "Least interference" if options.plans_pcis else GOAL.labels[options.goal]
    if options.refarm:
        aim = f"Give up a block for a carrier of {options.refarm:g} MHz"
    elif options.sizes_cells:
        aim = "Give each cell the TRXs that its traffic needs"
    elif options.scope != "all":
        aim = stated_options(options, ["scope"])[0][1]
    elif options.max_retunes is not None and options.goal == "fixed":
        aim = "Improve the plan"
    if options.zone:
        aim += f", {place_of(options.zone, options.buffer)}"
    if isinstance(cap := options.max_retunes, int):
        aim += f", with at most {counted(cap, noun)}"
    elif cap is not None:
        aim += f", changing at most {cap} of the {options.technology.holder}s"
    if options.keep == "bcch":
        aim += ", and no BCCH change"
    if options.trust_estimate:
        aim += ", trusting the estimate"
    if options.plans_pcis:
        return aim
    if options.hopping != USUAL.hopping:
        aim += "; no hopping" if options.hopping == "none" else f"; {options.hopping} hopping"
    if options.ma_lists in ("1x1", "1x3"):
        aim += f"; pattern {options.ma_lists}"
    return aim if options.method == "best" else f"{aim}; by {METHOD.labels[options.method]}"


def stated_options(options: Options, names: Iterable[str]) -> list[tuple[str, str]]:
    """The label and value of each that is set."""
    stated = []
    for name in names:
        option, value = OPTIONS[name], getattr(options, name)
        label = options.technology.in_own_terms(option.label)
        if option.unit == "seconds":
            label += " (seconds)"
        if learnt := options.learnt_value(name):
            stated.append((label, f"{learnt} (learnt)"))
        elif isinstance(option.kind, Switch):
            stated.append((label, "Yes" if value else "No"))
        elif isinstance(option.kind, Choice):
            stated.append((label, option.kind.labels[value]))
        elif value is not None:
            stated.append((label, value if isinstance(value, str) else f"{value:,.12g}"))
    return stated


def stated_rules(options: Options, topics: Collection[str]) -> list[tuple[str, str]]:
    """Rare rules are stated only where they are unusual."""
    names = (
        name
        for name, option in RULE_OPTIONS.items()
        if option.topic in ("", *topics)
        and (not option.advanced or getattr(options, name) != getattr(USUAL, name))
    )
    return stated_options(options, names)


def stated_learnt(rules: Iterable[LearntRule]) -> list[tuple[str, int | str, str]]:
    """The label, value and evidence of each."""
    return [(OPTIONS[option].label, value, evidence) for option, value, evidence in rules]
