"""Names of cells and sites. They are text, whatever they look like."""

import re
import unicodedata
from itertools import chain, count

from planner.domain.limits import MAX_NAME_LENGTH
from planner.formats.read.values.cell_ids import plain_digits

# A spreadsheet runs text that starts so. Apostrophes before it count, so that guarding is undone
# exactly; a signed whole number is harmless, and scripts expect it as it is.
_FORMULA = re.compile(r"(?![+-]\d+\Z)'*[=+\-@\t\r]")
_KEPT_AS_TEXT = re.compile(r'="(.*)"')
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")
# The largest values of 28, 31, 32 and 63 bits.
_UNKNOWN_IDENTITIES = ("268435455", "2147483647", "4294967295", "9223372036854775807")
_MONTH = "(?:Jan|Feb|Mar|Mrz|Apr|May|Mai|Jun|Jul|Aug|Sep|Oct|Okt|Nov|Dec|Dez)"
_PLACEHOLDER_IDENTITIES = frozenset(("0", "-1", "65534", "65535", *_UNKNOWN_IDENTITIES))
_EXTERNAL_PREFIX = "external:"
# Numbers in scientific notation, errors and dates.
_SPREADSHEET_DAMAGE = re.compile(
    r"\d(?:[.,]\d+)?E[+-]\d+|\d[.,]\d+E\d+|#[A-Z/0]+[!?]|#N/A|#NV|#{3,}"
    r"|(?:19|20)\d\d-[01]\d-[0-3]\d(?:[ T]00:00:00)?|\d\d?([./])\d\d?\1(?:19|20)\d\d"
    rf"|\d\d?(?:-|\. ){_MONTH}(?:-\d\d)?|(?-i:{_MONTH})-\d\d",
    re.I,
)


def guard_formula(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unguard_formula(text: str) -> str:
    """Undoes `guard_formula`, and the `="0101"` by which other tools keep a leading zero."""
    if text.startswith("'") and _FORMULA.match(text, 1):
        return text[1:]
    if text.startswith('="') and (match := _KEPT_AS_TEXT.fullmatch(text)):
        return match[1]
    return text


def parse_name(text: str) -> str:
    if len(text) > MAX_NAME_LENGTH:
        raise ValueError(f"a name has at most {MAX_NAME_LENGTH} characters")
    if not text.isprintable() and _CONTROL.search(text):
        raise ValueError("a name cannot hold control characters")
    return text if text.isascii() else unicodedata.normalize("NFC", text)


def loose_name(name: str) -> str:
    """What is left of a name that went through another system or a spreadsheet."""
    words = unicodedata.normalize("NFC", name).casefold().split()
    return plain_digits(" ".join(words)).removesuffix(".0").lstrip("0") or name[:1]


def valid_identity(text: str) -> str:
    """A LAC or CI as it is compared. Empty for a value that stands for "none"."""
    identity = loose_name(text)
    return "" if identity in _PLACEHOLDER_IDENTITIES else identity


def external_name(lac: str, ci: str) -> str:
    """For an external cell that no file names."""
    return _EXTERNAL_PREFIX + ("-".join(filter(None, (lac[:80], ci[:80]))) or "unknown")


def is_external_name(name: str) -> bool:
    return name.startswith(_EXTERNAL_PREFIX)


def label_parts(label: str) -> list[tuple[str, str]]:
    """The parts of "LABEL=KOV1, CellIndex=0" or "BSC1/KOV1", each with its key or its place."""
    parts = [part.strip() for part in re.split(r"[,;|/\\()\[\]@]", label[:500]) if part.strip()]
    if "=" not in label and len(parts) == 1:
        parts = re.findall(r"[^\s:]+", parts[0])
    keyed = (re.split(r"\s*[=:]\s*", part) for part in parts)
    found = [
        (own[-2] if len(own) > 1 else str(place - len(parts)), own[-1].strip("\"'"))
        for place, own in enumerate(keyed)
    ]
    return [] if [value for _, value in found] == [label] else found


def damage_to(name: str, highest: int | None = None) -> str:
    """Why no network element can have this name or identity, or "" if one can."""
    if name.isdecimal():
        if name in _UNKNOWN_IDENTITIES or (highest and name == str(highest)):
            return "a phone's word for an unknown cell"
        too_high = highest and (len(name) > 20 or int(name) > highest)
        return f"a number above {highest}, which no identity in GSM is," if too_high else ""
    if name == "-1":
        return "a phone's word for an unknown cell"
    return "what a spreadsheet makes of a name" if _SPREADSHEET_DAMAGE.fullmatch(name) else ""


def free_name(stem: str, taken: set[str]) -> str:
    """With a number behind it, if it is taken. It is then added to `taken`."""
    name = next(
        own for own in chain([stem], (f"{stem} ({n})" for n in count(2))) if own not in taken
    )
    taken.add(name)
    return name
