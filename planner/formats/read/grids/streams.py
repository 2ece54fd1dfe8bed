"""The text of a large file, a piece at a time, so that no second copy of it is held."""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import islice

from planner.errors import InputError
from planner.formats.read.grids.encodings import decode
from planner.formats.read.sources import Source

HEAD_BYTES = 200_000
PIECE_CHARACTERS = 1_000_000
SAMPLED_PASSAGES = 500

_BEYOND_ASCII = re.compile(rb"[\x80-\xff][^\r\n]*+")


def head_of(source: Source) -> str:
    """The start of a file, good enough to tell its kind by words in ASCII."""
    return source.content[:HEAD_BYTES].replace(b"\0", b"").decode("ascii", "ignore")


class TextStream:
    def __init__(self, source: Source, chosen_encoding: str = "") -> None:
        self.label, self._content = source.name, source.content
        sample = decode(source.name, _sample(source.content), chosen_encoding)
        self.encoding, self.is_guessed = sample.encoding, sample.guessed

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
        return self._mark() + text.encode(self.encoding)

    def _mark(self) -> bytes:
        mark = "\ufeff".encode(self.encoding, "ignore")
        return mark if self._content.startswith(mark) else b""

    def _open(self) -> io.TextIOWrapper:
        stream = io.BytesIO(self._content)
        stream.seek(len(self._mark()))
        return io.TextIOWrapper(stream, self.encoding, newline="")

    def _not_text(self) -> InputError:
        return InputError(
            f"{self.label} is not {self.encoding} text throughout. "
            "Name its encoding with the option encoding (--encoding cp1252)."
        )


def _sample(content: bytes) -> bytes:
    """What shows the encoding: the first line, and passages with letters beyond ASCII."""
    if len(content) <= HEAD_BYTES:
        return content
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) or b"\0" in content[:100]:
        return content[:100]
    first = re.match(rb"[^\r\n>]*+>?", content)
    found = () if content.isascii() else islice(_BEYOND_ASCII.finditer(content), SAMPLED_PASSAGES)
    return b"\n".join(match[0] for match in (first, *found) if match)
