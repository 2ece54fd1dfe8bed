"""What the commands that plan or score share: the option flags, and planning's notes."""

import sys
from argparse import ArgumentParser
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from planner.domain.network import NetworkData
from planner.errors import InputError, OptionError
from planner.management.progress import new_bar
from planner.planning.build.scenario import Scenario, prepare
from planner.planning.notes import Note, RuleError, by_harm
from planner.planning.option_kinds import Channels, Choice, CountOrShare, Numbers, Switch
from planner.planning.options import OPTIONS, Option, clean_options, resolve_options
from planner.planning.reports import Audit
from planner.wording import counted

BREAKS_HARD_RULE = 3


def add_option_arguments(parser: ArgumentParser, options: Mapping[str, Option]) -> None:
    titles = dict.fromkeys(option.group for option in options.values())
    groups = {title: parser.add_argument_group(title) for title in titles}
    for name, option in options.items():
        unit = f" [{option.unit}]" if option.unit else ""
        text = f"{option.label}{unit}. {option.help}".replace("%", "%%")
        how: dict[str, Any] = {"metavar": _metavar(option)}
        if isinstance(option.kind, Switch):
            how = {"action": "store_const", "const": True}
        groups[option.group].add_argument(_flag(name), help=text, **how)


def given_options(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The options among a command's arguments, with any fault named by its flag."""
    try:
        return clean_options({name: arguments.get(name) for name in OPTIONS})
    except OptionError as error:
        faults = (f"{_flag(name)}: {text}" for name, text in error.messages.items())
        raise InputError("\n".join(faults)) from None


@contextmanager
def flags_in_errors() -> Iterator[None]:
    """Planning's errors name no option, so a command adds the flag. Also a decorator."""
    try:
        yield
    except RuleError as error:
        raise InputError(f"{error} ({_flag(error.option)})") from None


def scenario_from(data: NetworkData, options: Mapping[str, Any]) -> Scenario:
    """Says on standard error what planning assumes."""
    with new_bar("finding the cells that interfere", measured=False):
        scenario = prepare(data, resolve_options(data, options))
    say(scenario.notes)
    return scenario


def say(notes: Iterable[Note]) -> None:
    """On standard error, the warnings first."""
    for note in by_harm(notes):
        flag = f" ({_flag(note.option)})" if note.option else ""
        print(f"{'Warning' if note.harmful else 'Note'}: {note}{flag}", file=sys.stderr)


def say_the_rest(audit: Audit, said: Collection[str]) -> None:
    """The notes on this plan, after those on its scenario."""
    warnings = audit.get("warnings", [])
    say(Note(text, harmful=text in warnings) for text in audit["notes"] if text not in said)


def exit_if_rules_break(audit: Audit) -> None:
    if broken := audit["figures"]["hard_violations"]:
        print(f"The plan has {counted(broken, 'violation')} of hard rules.", file=sys.stderr)
        sys.exit(BREAKS_HARD_RULE)


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _metavar(option: Option) -> str:
    match option.kind:
        case Choice(labels):
            return "|".join(labels)
        case Channels(example=example) | Numbers(example=example) | CountOrShare(example=example):
            return example
    return "N"
