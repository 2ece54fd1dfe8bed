"""What the commands that read files share."""

import codecs
import io
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from planner.domain.assignment import CellPlan
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.cells.matching import NAMES_LISTED
from planner.formats.read.log import ReadError, ReadLog, count_rows, some_of_each_kind
from planner.formats.read.options import CHOICES, HELP, REPEATABLE, parse_read_options
from planner.formats.read.reading import Source, examine, read_plan
from planner.formats.read.sources import check_upload
from planner.formats.write.exports import CONTENT_TYPES
from planner.management.progress import new_bar, showing
from planner.wording import counted

BAD_INPUT = 2

_METAVARS = {"column": "FIELD=HEADER", "where": "HEADER=VALUE", "crs": "EPSG:CODE"}


class FileCommand(BaseCommand):
    """Needs no database. Bad input ends it with a message and status 2."""

    requires_system_checks = []

    def execute(self, *args: Any, **options: Any) -> Any:
        _speak_unicode(options)
        try:
            return super().execute(*args, **options)
        except InputError as error:
            message = error.describe() if isinstance(error, ReadError) else str(error)
            raise CommandError(message, returncode=BAD_INPUT) from None


def _speak_unicode(options: dict[str, Any]) -> None:
    """Under an ASCII locale, names from files could not be printed, nor titles be given."""
    for stream, encoding in ((sys.stdout, "utf-8"), (sys.stderr, None)):
        if isinstance(stream, io.TextIOWrapper) and codecs.lookup(stream.encoding).name != "utf-8":
            # Standard output carries tables, which must not lose a letter.
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    for name in REPEATABLE:
        texts = (text.encode("utf-8", "surrogateescape") for text in options.get(name) or ())
        options[name] = [text.decode("utf-8", "replace") for text in texts]


def add_reading_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="In any order.")
    group = parser.add_argument_group("reading")
    for name, text in HELP.items():
        flag = f"--{name.replace('_', '-')}"
        if name == "skip_bad_rows":
            group.add_argument(flag, action="store_true", help=text)
        elif name in REPEATABLE:
            metavar = _METAVARS.get(name, "NAME")
            group.add_argument(flag, action="append", metavar=metavar, help=f"{text} Repeatable.")
        else:
            metavar = _METAVARS.get(name) or "|".join(CHOICES.get(name, ["NAME"]))
            group.add_argument(flag, metavar=metavar, help=text)


def read_quietly(options: dict[str, Any]) -> tuple[NetworkData, list[str], list[str]]:
    """Also what would make a plan wrong, and what else was assumed, skipped and left unmatched."""
    sources, read_options = load_sources(options["files"]), parse_read_options(options)
    with showing("reading") as on_progress:
        reading = examine(sources, read_options, on_progress=on_progress)
    data, log = reading.accepted(), reading.log
    notes = [*log.warnings, *log.notes]
    if faults := log.faults:
        notes.append(f"Skipped {counted(count_rows(faults), 'faulty row')}.")
        notes += [f"Skipped {fault}." for fault in some_of_each_kind(faults, None)]
    notes += [
        f"{label}: the other unmatched names are {', '.join(names[NAMES_LISTED:])}."
        for label, names in reading.unmatched.items()
        if names[NAMES_LISTED:]
    ]
    return data, log.alerts, notes


def read_from_arguments(options: dict[str, Any]) -> NetworkData:
    """Says on standard error what reading found, worst first."""
    data, alerts, notes = read_quietly(options)
    _say(options, alerts, notes)
    return data


def read_plan_from_arguments(
    path: str | Path, options: dict[str, Any], network: NetworkData | None = None
) -> CellPlan:
    """Row filters and the choice of sheets are for the network's files, not the plan's."""
    given, log = options | {"where": None, "sheet": None, "skip_bad_rows": False}, ReadLog()
    with new_bar("reading the plan", measured=False):
        plan = read_plan(load_sources([path])[0], parse_read_options(given), network, log)
    _say(options, log.alerts, log.warnings)
    return plan


def _say(options: dict[str, Any], alerts: list[str], notes: list[str]) -> None:
    lines = [f"Warning: {text}" for text in alerts] + [f"Note: {text}" for text in notes]
    for line in lines:
        print(line, file=options.get("stderr") or sys.stderr)


def load_sources(paths: list[str | Path]) -> list[Source]:
    try:
        check_upload([Path(path).stat().st_size for path in paths])
        return [Source(Path(path).name, Path(path).read_bytes()) for path in paths]
    except OSError as error:
        raise InputError(f"{error.filename} cannot be read: {error.strerror}.") from None


def output_kind(path: str | Path) -> str:
    """The format that an output file's suffix asks for; CSV unless it names another."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    return suffix if suffix in CONTENT_TYPES else "csv"


def write_output(path: str | Path, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
