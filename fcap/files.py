"""Files on the disk, with failures as `InputError`."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from planner.errors import InputError
from planner.formats.read.sources import Source, check_upload
from planner.formats.write.exports import CONTENT_TYPES

AnyPath = str | PathLike[str]


def load_sources(paths: Sequence[AnyPath]) -> list[Source]:
    try:
        check_upload([Path(path).stat().st_size for path in paths])
        return [Source(Path(path).name, Path(path).read_bytes()) for path in paths]
    except OSError as error:
        raise InputError(f"{error.filename} cannot be read: {error.strerror}.") from None


def format_of(path: AnyPath) -> str:
    """The format that a file's suffix asks for; CSV unless it names another."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    return suffix if suffix in CONTENT_TYPES else "csv"


def refuse_overwriting(path: AnyPath, inputs: Sequence[AnyPath]) -> None:
    if Path(path).resolve() in {Path(own).resolve() for own in inputs}:
        raise InputError(f"{path} is one of the input files. Give the output another name.")


def save(path: AnyPath, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
