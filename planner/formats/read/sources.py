"""Files as they arrive, and what is packed inside them."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from planner.domain import limits
from planner.domain.limits import MEGABYTE
from planner.errors import InputError

MAX_DEPTH = 3

_STREAMS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    **{b"BZh%d1AY" % level: bz2.open for level in range(1, 10)},
    b"\xfd7zXZ": lzma.open,
}
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_DAMAGE = (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)


@dataclass(frozen=True)
class Source:
    name: str
    content: bytes
    packed: bool = False  # One of several files in an archive, which may hold a read-me too.


def check_upload(sizes: Sequence[int]) -> None:
    """Refuses by the sizes of the files alone, before any is read."""
    if not sizes:
        raise InputError("No file was given.")
    if len(sizes) > limits.MAX_FILES:
        raise InputError(f"{len(sizes):,} files are above the limit of {limits.MAX_FILES}.")
    if sum(sizes) > limits.MAX_UPLOAD_BYTES:
        raise InputError(
            f"The files have {sum(sizes) / MEGABYTE:,.0f} MB, above the limit of "
            f"{limits.MAX_UPLOAD_BYTES // MEGABYTE} MB. Pack them as .zip or .gz."
        )


def printable(name: str) -> str:
    return re.sub(r"[\x00-\x1f\ud800-\udfff]", "?", name)


def unpack(sources: Sequence[Source]) -> list[Source]:
    """The plain files and workbooks, each with a name of its own."""
    check_upload([len(source.content) for source in sources])
    unpacker = _Unpacker()
    files: dict[str, Source] = {}
    for source in sources:
        for file in unpacker.open(source, 0):
            name = printable(file.name)
            name = f"{name} ({len(files) + 1})" if name in files else name
            files[name] = Source(name, file.content, file.packed)
            if len(files) > limits.MAX_FILES:
                raise InputError(f"{source.name} goes above the limit of {limits.MAX_FILES} files.")
    return list(files.values())


class _Unpacker:
    def __init__(self) -> None:
        self.room = limits.MAX_UNPACKED_BYTES

    def open(self, source: Source, depth: int) -> Iterator[Source]:
        try:
            members = self._members(source)
        except (*_DAMAGE, tarfile.TarError, NotImplementedError) as error:
            raise InputError(f"{source.name} is damaged or cut short: {error}.") from None
        if members is None:
            yield source
        elif depth == MAX_DEPTH:
            raise InputError(f"{source.name} is packed more than {MAX_DEPTH} times over.")
        elif not members:
            raise InputError(f"{source.name} holds no file.")
        else:
            packed = source.packed or len(members) > 1
            for name, content in members:
                yield from self.open(Source(name, content, packed), depth + 1)

    def _members(self, source: Source) -> list[tuple[str, bytes]] | None:
        stream = io.BytesIO(source.content)
        for magic, opener in _STREAMS.items():
            if source.content.startswith(magic):
                return [(source.name, self._read(source, opener(stream)))]
        if source.content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            return self._zip_members(source, zipfile.ZipFile(stream))
        if source.content[257:262] == b"ustar":
            with tarfile.open(fileobj=stream, mode="r:") as archive:
                return [
                    (f"{source.name}/{entry.name}", self._read(source, archive.extractfile(entry)))
                    for entry in archive
                    if entry.isfile() and not _is_litter(entry.name)
                ]
        return None

    def _zip_members(
        self, source: Source, zipped: zipfile.ZipFile
    ) -> list[tuple[str, bytes]] | None:
        entries = [e for e in zipped.infolist() if not e.is_dir() and not _is_litter(e.filename)]
        if any(entry.flag_bits & 1 for entry in entries):
            raise InputError(f"{source.name} is locked with a password. Unpack it first.")
        if sum(entry.file_size for entry in entries) > self.room:
            raise _too_large(source)
        if _WORKBOOK_PARTS.intersection(zipped.namelist()):
            self.room -= sum(entry.file_size for entry in entries)
            return None
        return [
            (f"{source.name}/{e.filename}", self._read(source, zipped.open(e))) for e in entries
        ]

    def _read(self, source: Source, stream: Any) -> bytes:
        """In pieces, since the size that an archive declares may be false."""
        pieces = []
        while piece := stream.read(16 * MEGABYTE):
            self.room -= len(piece)
            if self.room < 0:
                raise _too_large(source)
            pieces.append(piece)
        return b"".join(pieces)


def _too_large(source: Source) -> InputError:
    megabytes = limits.MAX_UNPACKED_BYTES // MEGABYTE
    return InputError(f"{source.name} unpacks to more than the limit of {megabytes} MB.")


def _is_litter(path: str) -> bool:
    """What macOS, Windows and Office leave in a folder."""
    name = PurePosixPath(path).name
    return "__MACOSX/" in path or name.startswith((".", "~$")) or name == "Thumbs.db"
