"""BSICs, which files spell as NCC and BCC apart, as two digits, or as a number from 0 to 63."""

import re

from planner.formats.read.cells.repeats import Values
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.parsers import parser_of, part_of

DIGITS, NUMBER, APART = "digits", "number", "apart"

_BASES = {DIGITS: 10, NUMBER: 8}
_NUMBER_IN_TITLE = re.compile("dec|base10|063|basestationidcode")
_DIGITS_IN_TITLE = re.compile("oct|base8|nccbcc")
_MARKED = re.compile("[0-7][.,][0-7]")
_DESCRIPTIONS = {DIGITS: "two digits, NCC then BCC", NUMBER: "a number from 0 to 63"}


def read_bsics(rows: Rows, values: Values) -> str:
    """Adds `ncc` and `bcc` where those columns leave gaps. Gives the table's spelling."""
    table = rows.table
    if "bsic" not in table.layout:
        if "bcc" in values and "ncc" not in values and not table.is_own("bcc"):
            rows.log.note("bcc_without_ncc")
        return ""
    texts = part_of("bsic", table.title("bsic"), rows.texts("bsic"))
    bsics = rows.parse("bsic", parser_of("bsic"), _with_marks_as_joints(texts))
    nccs, bccs = (values.setdefault(name, [None] * len(rows)) for name in ("ncc", "bcc"))
    spelling = _spelling(rows, bsics, nccs, bccs)
    for index, bsic in enumerate(bsics):
        if bsic is None or None not in (nccs[index], bccs[index]):
            continue
        ncc, bcc = bsic if isinstance(bsic, tuple) else divmod(bsic, _BASES[spelling])
        if max(ncc, bcc) > 7:
            problem = f"this is no BSIC, where the column holds {_DESCRIPTIONS[spelling]}"
            rows.fault(index, table.title("bsic"), rows.texts("bsic")[index], problem)
        else:
            nccs[index], bccs[index] = ncc, bcc
    return spelling


def _with_marks_as_joints(texts: list[str]) -> list[str]:
    """Beside 7.1, a 7.0 is NCC 7 and BCC 0, and no whole number out of a spreadsheet."""
    joined = {text: re.sub("[.,]", "-", text) for text in set(texts) if _MARKED.fullmatch(text)}
    if all(text.endswith("0") for text in joined) or any(map(str.isdigit, set(texts))):
        return texts
    return [joined.get(text, text) for text in texts]


def _spelling(rows: Rows, bsics: list, nccs: list, bccs: list) -> str:
    title = rows.table.title("bsic")
    numbered = [own for own in zip(bsics, nccs, bccs, strict=True) if isinstance(own[0], int)]
    if not numbered:
        return APART if any(bsics) else rows.options.bsic or DIGITS
    if rows.options.bsic:
        return rows.options.bsic
    misfits = {
        spelling: sum(not _fits(base, *own) for own in numbered)
        for spelling, base in _BASES.items()
    }
    if misfits[DIGITS] != misfits[NUMBER]:
        spelling = min(misfits, key=misfits.__getitem__)
        rows.log.note("bsic_spelling_shown", title=title, spelling=_DESCRIPTIONS[spelling])
        return spelling
    spelling = NUMBER if _NUMBER_IN_TITLE.search(title_key(title)) else DIGITS
    example = max(bsic for bsic, _, _ in numbered)
    if example < 8:
        rows.log.warn("bsics_below_8", title=title)
    elif all(None in own for own in numbered) and not _DIGITS_IN_TITLE.search(title_key(title)):
        ncc, bcc = divmod(example, _BASES[spelling])
        other = NUMBER if spelling == DIGITS else DIGITS
        rows.log.warn(
            "bsic_spelling_assumed",
            title=title,
            spelling=_DESCRIPTIONS[spelling],
            example=example,
            ncc=ncc,
            bcc=bcc,
            other_spelling=_DESCRIPTIONS[other],
            other=other,
        )
    return spelling


def _fits(base: int, bsic: int, ncc: int | None, bcc: int | None) -> bool:
    high, low = divmod(bsic, base)
    return max(high, low) <= 7 and ncc in (None, high) and bcc in (None, low)
