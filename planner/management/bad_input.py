from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.management import CommandError
from django.db import Error

from planner.errors import InputError


@contextmanager
def plain_errors(file: Path) -> Iterator[None]:
    """For commands that go between a file and the database: a message and status 2."""
    try:
        yield
    except InputError as error:
        raise CommandError(error, returncode=2) from None
    except OSError as error:
        raise CommandError(f"{file}: {error.strerror}.", returncode=2) from None
    except Error as error:
        raise CommandError(f"Cannot use the database: {error}", returncode=2) from None
