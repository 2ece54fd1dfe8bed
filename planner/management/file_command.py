"""The base of the commands that call the library on files."""

import codecs
import io
import sys
from argparse import SUPPRESS, Action, ArgumentParser
from collections.abc import Mapping
from inspect import cleandoc
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

import fcap
from planner.formats.read.log import ReadError
from planner.management.flags import flag, given_reading_options
from planner.management.progress import Display
from planner.planning.notes import RuleError
from planner.wording import counted

BAD_INPUT, BREAKS_HARD_RULE = 2, 3
DJANGOS_FLAGS = {
    *("--version", "--verbosity", "--settings", "--pythonpath", "--traceback"),
    *("--no-color", "--force-color"),
}


class _Print(Action):
    """Prints its `const` as it is written, and ends the command."""

    def __init__(self, **more: Any) -> None:
        super().__init__(nargs=0, default=SUPPRESS, **more)

    def __call__(self, parser: ArgumentParser, *_: Any, **__: Any) -> None:
        print(self.const)
        parser.exit()


class FileCommand(BaseCommand):
    """Needs no database. Bad input ends it with a message and status 2."""

    requires_system_checks = []
    suppressed_base_arguments = DJANGOS_FLAGS
    # What --help prints below `help`: examples, and the few options that most runs need.
    in_brief: str

    def create_parser(self, prog_name: str, subcommand: str, **more: Any) -> CommandParser:
        usage = "%(prog)s FILE... [OPTIONS]"
        parser = super().create_parser(prog_name, subcommand, usage=usage, add_help=False, **more)
        brief = (
            f"{parser.format_usage()}\n{self.help}\n\n{cleandoc(self.in_brief)}\n\n"
            f"'{parser.prog} --help-all' lists every option, by job."
        )
        parser.add_argument("-h", "--help", action=_Print, const=brief, help="The usual options.")
        parser.add_argument("--help-all", action="help", help="This list.")
        return parser

    def execute(self, *args: Any, **arguments: Any) -> Any:
        _allow_any_letter()
        try:
            with Display() as self.display:
                return super().execute(*args, **arguments)
        except fcap.InputError as error:
            raise CommandError(_in_full(error), returncode=BAD_INPUT) from None

    @property
    def callbacks(self) -> dict[str, Any]:
        return {"on_message": self.tell, "on_progress": self.display.show}

    def read(self, arguments: Mapping[str, Any]) -> fcap.Network:
        network = fcap.read(
            *arguments["files"], **given_reading_options(arguments), **self.callbacks
        )
        for path in arguments.get("outlines") or ():
            network = fcap.with_zone(network, polygons=path)
        return network

    def tell(self, message: fcap.Message) -> None:
        label = "Warning" if message.level is fcap.Level.ALERT else "Note"
        self.say(f"{label}: {message.with_flag}")

    def say(self, line: str) -> None:
        """On standard error, which leaves standard output to the result."""
        self.display.clear()
        self.stderr.write(line, str)

    def answer(self, text: str) -> None:
        self.display.clear()
        self.stdout.write(text)

    def exit_if_rules_break(self, broken: int) -> None:
        if broken:
            self.say(f"The plan has {counted(broken, 'violation')} of hard rules.")
            sys.exit(BREAKS_HARD_RULE)


def _in_full(error: fcap.InputError) -> str:
    if isinstance(error, ReadError):
        return error.describe()
    if isinstance(error, RuleError):
        return f"{error} ({flag(error.option)})"
    said = error.args[0]
    return said.with_flag if isinstance(said, fcap.Message) else str(error)


def _allow_any_letter() -> None:
    """Under an ASCII locale, names from files could not be printed."""
    for stream, encoding in ((sys.stdout, "utf-8"), (sys.stderr, None)):
        if isinstance(stream, io.TextIOWrapper) and codecs.lookup(stream.encoding).name != "utf-8":
            # Standard output carries tables, which must not lose a letter.
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
