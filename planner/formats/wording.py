"""The messages of reading and writing files. Their sentences are in `wording.toml`, by code."""

import tomllib
from pathlib import Path
from typing import Any

from planner.messages import Level, Message

SENTENCES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def message(code: str, level: Level = Level.NOTE, /, **values: Any) -> Message:
    entry = SENTENCES[code]
    text, flag = (entry, "") if isinstance(entry, str) else (entry["text"], entry["flag"])
    option, _, argument = flag.format(**values).partition(" ")
    return Message(code, text, level=level, option=option, argument=argument, **values)


def assumed_bcchs(names: list[str]) -> list[str]:
    """The note of a hand-over that changes these cells, if there are any."""
    return [message("changed_bcch_assumed", cells=len(names), names=names)] if names else []
