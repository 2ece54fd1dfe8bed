"""Bad input to a command ends it with a message and status 2."""

from argparse import ArgumentTypeError
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import CommandError
from django.db import Error

from planner.errors import InputError
from planner.planning.option_kinds import Number


@contextmanager
def plain_errors(file: Path) -> Iterator[None]:
    """For commands that go between a file and the database."""
    try:
        yield
    except InputError as error:
        raise CommandError(error, returncode=2) from None
    except OSError as error:
        raise CommandError(f"{file}: {error.strerror}.", returncode=2) from None
    except Error as error:
        raise CommandError(f"Cannot use the database: {error}", returncode=2) from None


def whole_number(low: int, high: int) -> Callable[[str], int]:
    """An argparse type whose error gives the range."""

    def parse(text: str) -> int:
        try:
            return int(Number(low, high, whole=True).parse(text))
        except ValueError as error:
            raise ArgumentTypeError(str(error)) from None

    return parse
