"""Bytes to text: whole, or a piece at a time for files too large to hold twice."""

import codecs
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from charset_normalizer import from_bytes

from planner.errors import InputError
from planner.formats.read.sources import Source

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16-le": "UTF-16",
    "cp1252": "Western European (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO 8859-2)",
    "gb18030": "Simplified Chinese (GBK)",
    "cp950": "Traditional Chinese (Big5)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1256": "Arabic (Windows-1256)",
    "cp932": "Japanese (Shift JIS)",
    "cp949": "Korean (EUC-KR)",
    "cp850": "Western European (DOS)",
    "mac-roman": "Western European (Mac)",
}

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_DECLARED = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]+)")

# A station list has too few words for statistical detectors. What does show is whether all its
# letters belong to one language. Ties go to the earlier, more common code page.
_WESTERN = ("äöüß", "àâçéèêëîïôùûüœ", "áéíóúñü", "áàâãçéêíóôõú", "åäöæøé", "àèéìòù")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľô", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_ALPHABETS = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "iso8859-2": _CENTRAL,
    "cp1254": ("çğıöşüİ",),
    "cp850": _WESTERN,
    "mac-roman": _WESTERN,
}
_SYMBOLS = "°º\xb4\u2018\u2019“”\u2013—€§«»\xa0"
# The everyday characters of a script: a codec that has them, and their range of first bytes.
_EVERYDAY = {"gb18030": ("gb2312", 0xA1, 0xD7), "cp950": ("big5", 0xA1, 0xC6)}
_CONVINCING = 0.8
# A sixth of the Hangul syllables in EUC-KR, which make up nearly all of ordinary words and places.
_COMMON_HANGUL = frozenset(
    "가각간갈감갑강개객거건걸검게격견결경계고곡곤골곳공과곽관광괴교구국군굴궁권귀규균그극근글금급"
    "기길김나낙난날남납내냉너널네년념녕노녹논농누능니님다단달담답당대댁더덕데도독돈돌동두둔드득들"
    "등디딩라락란랑래량러럭런럼레력련렬령례로록론롯료룡루류륜률르른를름릉리린림립마막만말망매맥머"
    "메면명모목몰묘무묵문물미민밀바박반발밤방배백버번벌범법베변별병보복본봉부북분불브블비빌빛사산"
    "살삼상새색생서석선설섬섭성세섹센셀소속손솔송수숙순술숭스습승시식신실심십쌍아악안알암압앙애야"
    "약양어억언엄업에엔여역연열염영예오옥온올옹와완왕외요용우운울웅워원월위유육윤율은을음읍응의이"
    "익인일임입있자작잔잠장재저적전절점접정제조족존종좌주죽준중즈증지직진질집차착찬참창채책처척천"
    "철첨청체초촌총최추축춘출충측층치칠카캠커컨케코콘크클키타탄탑태택터테텔토통퇴투트특티파판팔패"
    "퍼편평포폭표품풍프플피필하학한할함합항해행향허헌험혁현협형혜호홀홍화확환활황회횡효후훈휴흑흥희"
)
HEAD_BYTES = 200_000
PIECE_CHARACTERS = 1_000_000
SAMPLED_PASSAGES = 500

_BEYOND_ASCII = re.compile(rb"[\x80-\xff][^\r\n]*+")


class Decoded(NamedTuple):
    text: str  # With plain line ends.
    encoding: str
    guessed: bool


def decode(name: str, content: bytes, chosen: str = "") -> Decoded:
    encoding = next((code for mark, code in _MARKS.items() if content.startswith(mark)), "")
    encoding = encoding or chosen or _evident(content)
    guessed = not encoding
    encoding = encoding or _guess(name, content)
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{name}, line {line}: this is not {encoding} text. "
            "Name its encoding (--encoding cp1252)."
        ) from None
    text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if "\0" in text[:4000]:
        raise _not_text(name)
    return Decoded(text, encoding, guessed)


def _evident(content: bytes) -> str:
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) < max(even, odd) / 4:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = [match[1].decode()] if (match := _DECLARED.match(start)) else []
    return next((code for code in ("utf-8", *declared) if _decoded(content, code) is not None), "")


def _guess(name: str, content: bytes) -> str:
    if b"\0" in content[:4000]:
        raise _not_text(name)
    lines = [line for line in content.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:: len(lines) // 500 + 1])
    as_utf8 = sample.decode("utf-8", "replace")
    if sum(c > "\x7f" for c in as_utf8) > 5 * as_utf8.count("\ufffd"):
        return "utf-8"  # With a few stray bytes, which decoding then points to.
    if _is_korean(sample):
        return "cp949"
    fits = {code: _fit(sample, code) for code in (*_ALPHABETS, *_EVERYDAY, "cp1251")}
    best = max(fits, key=fits.__getitem__)
    if fits[best] >= _CONVINCING:
        return best
    if best in _ALPHABETS and not re.search(rb"[\x80-\xff]{3}", sample):
        return best  # Single accents among Latin letters, from more than one language.
    detected = from_bytes(sample, cp_isolation=list(ENCODINGS)[2:]).best()
    return codecs.lookup(detected.encoding).name if detected else best


def _is_korean(sample: bytes) -> bool:
    """Chinese decodes as Hangul too, but as syllables at random, of which few are common."""
    letters = {c for c in _decoded(sample, "cp949") or "" if not c.isascii() and c.isalpha()}
    common = len(letters & _COMMON_HANGUL)
    if len(letters) >= 8 and all("\uac00" <= letter <= "\ud7a3" for letter in letters):
        return 2 * common > len(letters) or _decoded(sample, "euc-kr") is not None
    return common > 1 and common >= 0.75 * len(letters)


def _fit(sample: bytes, encoding: str) -> float:
    """The share of the characters beyond ASCII that make sense in this encoding."""
    text = _decoded(sample, encoding)
    if text is None:
        return -1
    found = Counter(re.findall(r"[^\x00-\x7f]", text))
    if encoding in _ALPHABETS:
        spaced = re.sub(r"[^\x00-\x7f]{4,}", " ", text)  # No Latin word has such a run.
        sensible = max(
            sum(map(spaced.count, set(letters + letters.upper() + _SYMBOLS) & found.keys()))
            for letters in _ALPHABETS[encoding]
        )
    elif encoding in _EVERYDAY:
        codec, low, high = _EVERYDAY[encoding]
        first_bytes = ((c.encode(codec, "replace")[0], count) for c, count in found.items())
        sensible = sum(count for first, count in first_bytes if low <= first <= high)
    else:
        word = (
            r"(?<!\w)(?:[\u0410-\u042f]?[\u0430-\u044f\u0451]{2,}|[\u0410-\u042f]{2,})(?![^\W\d_])"
        )
        sensible = sum(map(len, re.findall(word, text)))
    return sensible / max(found.total(), 1)


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        return content.decode(encoding)
    except (UnicodeError, LookupError):
        return None


def _not_text(name: str) -> InputError:
    return InputError(f"{name} is neither text, nor a workbook, nor a .zip or .gz of those.")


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
