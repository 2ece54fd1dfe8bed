"""Bytes to text: whole, or a piece at a time for files too large to hold twice."""

import io
from collections.abc import Iterator
from typing import NamedTuple

import chardet

from planner.errors import InputError
from planner.formats.read.sources import Source
from planner.formats.wording import message

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "gb18030": "Simplified Chinese (GBK)",
    "big5hkscs": "Traditional Chinese (Big5)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1256": "Arabic (Windows-1256)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (EUC-KR)",
    "cp850": "Western European (DOS)",
    "mac-roman": "Western European (Mac)",
}


# A station list has few words. Among all code pages, a rare one would often fit them by chance.
_CANDIDATES = (*ENCODINGS, "ascii", "utf-8-sig", "utf-16-le", "utf-16-be", "utf-32")
_WITH_BYTE_ORDER_MARK = ("utf-8-sig", "utf-16", "utf-32")

HEAD_BYTES = 200_000
PIECE_CHARACTERS = 1_000_000


class Decoded(NamedTuple):
    text: str  # With plain line ends.
    encoding: str
    guessed: bool


def find_encoding(name: str, content: bytes, chosen: str = "") -> tuple[str, bool]:
    """The encoding, and whether it is only a guess. A byte-order mark goes before `chosen`."""
    found = chardet.detect(
        content.rstrip(b"\x1a"),  # DOS ends a file with this byte.
        max_bytes=len(content) + 1,
        include_encodings=_CANDIDATES,
        compat_names=False,
    )["encoding"]
    if chosen and found not in _WITH_BYTE_ORDER_MARK:
        return chosen, False
    if found is None:
        raise _not_text(name)
    encoding = "utf-8" if found == "ascii" else found
    return encoding, not encoding.startswith("utf")


def decode(name: str, content: bytes, chosen: str = "") -> Decoded:
    encoding, guessed = find_encoding(name, content, chosen)
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        problem = message("wrong_encoding_at", file=name, line=line, encoding=encoding)
        raise InputError(problem) from None
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text[:4000]:
        raise _not_text(name)
    return Decoded(text, encoding, guessed)


def _not_text(name: str) -> InputError:
    return InputError(f"{name} is neither text, nor a workbook, nor a .zip or .gz of those.")


def head_of(source: Source) -> str:
    """The start of a file, good enough to tell its kind by words in ASCII."""
    return source.content[:HEAD_BYTES].replace(b"\0", b"").decode("ascii", "ignore")


class TextStream:
    def __init__(self, source: Source, chosen_encoding: str = "") -> None:
        self.label, self._content = source.name, source.content
        self.encoding, self.is_guessed = find_encoding(source.name, source.content, chosen_encoding)

    def lines(self) -> Iterator[tuple[int, str]]:
        """With their numbers, and with their line ends as they are written."""
        try:
            yield from enumerate(self._open(), 1)
        except UnicodeError:
            raise self._not_text() from None

    def pieces(self) -> Iterator[str]:
        try:
            text = self._open()
            while piece := text.read(PIECE_CHARACTERS):
                yield piece
        except UnicodeError:
            raise self._not_text() from None

    def encode(self, text: str) -> bytes:
        """As the file was, with its byte order mark if it had one."""
        return text.encode(self.encoding)

    def _open(self) -> io.TextIOWrapper:
        return io.TextIOWrapper(io.BytesIO(self._content), self.encoding, newline="")

    def _not_text(self) -> InputError:
        return InputError(message("wrong_encoding", file=self.label, encoding=self.encoding))
