"""The fields that a title may mean."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from planner.formats.read.values.keys import title_key, without_brackets, words_of
from planner.formats.read.values.title_words import (
    fitting_clues,
    meanings,
)
from planner.formats.read.values.vocabulary import FIELDS, FILLER, OTHER_SIDE, OWN_SIDE

LONGEST_TITLE = 80

_FILLER = frozenset(FILLER.split())
_INEXACT = 1000  # Added to the rank of a title that had to be trimmed to fit.
_BY_WORDS = 3000
_TRXS_OF_A_BAND = ("trx850", "trx900", "trx1800", "trx1900")  # Counts, and no numbered carriers.
_SECTOR_LETTER = re.compile(r"(.+?)[ _.-]*(?:Sec[a-z]*[ _])?(?<![A-Z])([A-F])")  # Azimuth B


class Match(NamedTuple):
    rank: int
    field: str
    doubtful: bool = False
    number: int | None = None  # Of a numbered column, or of the part of an angle.

    @property
    def by_words(self) -> bool:
        return self.rank >= _BY_WORDS


def _index() -> dict[str, list[Match]]:
    index: dict[str, list[Match]] = {}
    for name, field in FIELDS.items():
        for rank, title in enumerate(field.titles.split()):
            index.setdefault(title.rstrip("?"), []).append(Match(rank, name, title.endswith("?")))
    for rank, title in enumerate(FIELDS["cell"].titles.split()):
        for name, sides in (("cell", OWN_SIDE), ("neighbour", OTHER_SIDE)):
            for side in sides.split():
                if len(side + title) > 4 or title == "ci" or not side.isascii():
                    index.setdefault(side + title, [Match(rank, name)])
    for sides, area in ((OWN_SIDE, "lac"), (OTHER_SIDE, "neighbour_lac")):
        for side in sides.split():
            index.setdefault(f"ci{side}", index[f"{side}ci"])
            for title in (f"lac{side}", f"{side}lac"):
                index.setdefault(title, [Match(_INEXACT, area)])
    index["source"] = [Match(_INEXACT, "cell", doubtful=True)]
    index["victim"] = index["serving"] = index["affected"] = [Match(0, "cell")]
    return index


_INDEX = _index()


@lru_cache(maxsize=20_000)
def matches(title: str) -> tuple[Match, ...]:
    """The fields that list this title."""
    if len(title) > LONGEST_TITLE:
        return ()
    for penalty, key in enumerate(_keys(title)):
        if found := _INDEX.get(key):
            return tuple(m._replace(rank=m.rank + _INEXACT * (penalty > 1)) for m in found)
        numbers = re.findall(r"[0-9]+", key)
        if key in _TRXS_OF_A_BAND:
            return ()
        if len(numbers) == 1 and (found := _INDEX.get(key.replace(numbers[0], "#"))):
            return tuple(match._replace(number=int(numbers[0])) for match in found)
    return ()


def candidates(title: str) -> tuple[Match, ...]:
    """The fields that list this title, or else those that its words point to."""
    if (listed := matches(title)) or len(title) > LONGEST_TITLE:
        return listed
    if is_of_any_technology(title):
        return tuple(match for match in matches(title.split("/")[0]) if match.field != "arfcn")
    found = [Match(_BY_WORDS + place, field, True) for place, field in fitting_clues(title)]
    numbers = re.findall(r"[0-9]+", re.sub(r"(?i)2g", "", without_brackets(title)))
    if (letter := _SECTOR_LETTER.fullmatch(title)) and field_named(letter[1]) == "azimuth":
        return (Match(_BY_WORDS, "azimuth", True, ord(letter[2].upper())),)
    if len(numbers) == 1 and found:  # As in "Frequency of TRX 2".
        field = {"channels": "tch"}.get(found[0].field, found[0].field)
        if field in ("tch", "ma", "maios", "neighbour", "neighbour_lac") or (
            field == "azimuth" and len(numbers[0]) == 1 and _has_sector_number(title)
        ):
            return (found[0]._replace(field=field, number=int(numbers[0])),)
    return tuple(found)


def _has_sector_number(title: str) -> bool:
    return bool(re.search(r"(?<![a-z])(s|sec[a-z]*|sek[a-z]*|ant[a-z]*)\W*_?\d", title.lower()))


def is_of_any_technology(title: str) -> bool:
    """A table of all technologies may have one column for "BCCH/PSC/PCI"."""
    first, _, rest = title.partition("/")
    is_of_gsm = not meanings(first).isdisjoint(("bcch", "bsic", "channel"))
    return is_of_gsm and not meanings(rest).isdisjoint(("umts", "pci", "earfcn"))


def _keys(title: str) -> Iterator[str]:
    yield title_key(title)
    words = words_of(without_brackets(title))
    yield "".join(words)
    kept = [word for word in words if word not in _FILLER]
    if words[:1] in (["gsm"], ["2g"]):
        yield "".join(words[1:])
    # Without "site" or "sector", a title such as "Site number" would name something else.
    if all(m.field not in ("cell", "site") for m in _INDEX.get("".join(kept), ())):
        yield "".join(kept)


def field_named(title: str) -> str:
    return next((match.field for match in matches(title) if not match.doubtful), "")


def header_score(row: Sequence[str]) -> int:
    """How many different fields a row names, were it the header."""
    return len({field_named(title) for title in row if title and not title[0].isdigit()} - {""})
