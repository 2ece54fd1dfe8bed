"""Which column is which, by its title."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from planner.formats.read.values.keys import title_key, without_brackets, words_of
from planner.formats.read.values.title_words import (
    EITHER,
    INCOMING,
    direction_of,
    fitting_clues,
    meanings,
)
from planner.formats.read.values.vocabulary import ANGLE_PARTS, FIELDS, FILLER, OTHER_SIDE, OWN_SIDE

# Field to the indexes of its columns.
Layout = dict[str, list[int]]

LONGEST_TITLE = 80

_FILLER = frozenset(FILLER.split())
_INEXACT = 1000  # Added to the rank of a title that had to be trimmed to fit.
_BY_WORDS = 3000
# Vendors repeat these for each channel group or TRX.
_REPEATED = ("time", "hopping", "hsn", "maios", "ma")
_TRXS_OF_A_BAND = ("trx850", "trx900", "trx1800", "trx1900")  # Counts, and no numbered carriers.
_SECTOR_LETTER = re.compile(r"(.+?)[ _.-]*(?:Sec[a-z]*[ _])?(?<![A-Z])([A-F])")  # Azimuth B
_AXES = (("lat", "lon"), ("x", "y"))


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


def guess_layout(
    header: Sequence[str], suits: Callable[[Match, int], bool], settled: Layout, ignored: set[int]
) -> Layout:
    """`suits(match, column)` judges a title by its values. `settled` is the user's."""
    layout = {**_split_angles(header, ignored), **_split_pci(header, ignored)}
    layout = _two_identities(header, ignored) | layout | settled
    taken = ignored.union(*layout.values())
    found = [(m, column) for column, title in enumerate(header) for m in candidates(title)]
    found.sort(key=lambda entry: _precedence(header[entry[1]], *entry))
    numbered: dict[str, list[tuple[int, int]]] = {}
    by_words: set[str] = set()
    for match, column in found:
        field = match.field
        gathers = (
            match.number is not None or field in _REPEATED or (match.by_words and field == "tch")
        )
        if match.by_words and field not in by_words and (field in layout or field in numbered):
            continue
        if column in taken or field in settled or (field in layout and not gathers):
            continue
        if field == "ci" or not suits(match, column):
            continue
        taken.add(column)
        by_words.update([field] * match.by_words)
        if gathers:
            numbered.setdefault(field, []).append((match.number or 0, column))
        else:
            layout[field] = [column]
    for field, columns in numbered.items():
        layout[field] = layout.get(field, []) + [column for _, column in sorted(columns)]
    layout = {field: columns for field, columns in layout.items() if columns}
    if "ci" not in settled:
        free = set(range(len(header))) - taken | set(layout.get("cell", ()))
        _add_identity(layout, [(m, c) for m, c in found if m.field == "ci" and c in free], suits)
    for field in _needless(layout) & by_words:
        del layout[field]
    return layout


def _precedence(title: str, match: Match, column: int) -> tuple[int, ...]:
    """The TRXs that a cell requires are its demand, whatever other column counts those it has.

    A row's handovers are those from its cell to the neighbour.
    """
    way = direction_of(title) if match.field == "handovers" else EITHER
    is_demand = match.field == "trx" and {"trx", "required"} <= meanings(title)
    return not is_demand, way == INCOMING, match.doubtful, match.rank, way, column


def _add_identity(
    layout: Layout, found: list[tuple[Match, int]], suits: Callable[[Match, int], bool]
) -> None:
    """The CI may be the cell's name as well. A bare "Cell ID" is the CI only beside a LAC."""
    for match, column in found:
        if not match.doubtful or (("lac" in layout or match.by_words) and suits(match, column)):
            layout["ci"] = [column]
            return


def _needless(layout: Layout) -> set[str]:
    """Fields that a title's words alone are not reason enough to read."""
    whole = [axes for axes in _AXES if layout.keys() >= set(axes)]
    needless = {axis for axes in _AXES if [axes] != whole for axis in axes}
    if "position" in layout:
        needless.update(*_AXES)
    if "tch" in layout and "bcch" in layout:
        needless.add("channels")
    return needless


def _split_angles(header: Sequence[str], ignored: set[int]) -> Layout:
    """Latitudes and longitudes with a column each for degrees, minutes and seconds."""
    layout = {}
    for field in ("lat", "lon"):
        titles = set(FIELDS[field].titles.split())
        parts: dict[int, int] = {}
        for column, title in enumerate(header):
            words = set(words_of(title[:LONGEST_TITLE]))
            for place, names in enumerate(ANGLE_PARTS):
                if column not in ignored and words & titles and words & set(names.split()):
                    parts.setdefault(place, column)
        if {0, 1} <= parts.keys():
            layout[field] = [parts[place] for place in sorted(parts)]
    return layout


def _split_pci(header: Sequence[str], ignored: set[int]) -> Layout:
    """A PCI may be given as its group of three (the SSS), and its place in that (the PSS)."""
    words = {c: meanings(t[:LONGEST_TITLE]) for c, t in enumerate(header) if c not in ignored}
    groups = [c for c, own in words.items() if {"pci", "group"} <= own]
    places = [c for c, own in words.items() if {"sub", "cell", "id"} <= own]
    if {"sss", "pss"} <= (signals := {title_key(header[c]): c for c in words}).keys():
        groups, places = [signals["sss"]], [signals["pss"]]
    is_whole = any(own - {"id"} == {"pci"} for own in words.values())
    return {"pci": [groups[0], places[0]]} if groups and places and not is_whole else {}


def _two_identities(header: Sequence[str], ignored: set[int]) -> Layout:
    """A table of pairs may have nothing but "LAC, CI, LAC, CI" to name its two cells."""
    words = {c: meanings(t[:LONGEST_TITLE]) for c, t in enumerate(header) if c not in ignored}
    lacs = [column for column, own in words.items() if own == {"lac"}]
    cis = [column for column, own in words.items() if own in ({"ci"}, {"cell", "id"})]
    others = {field_named(header[column]) for column in words.keys() - {*lacs, *cis}}
    if len(lacs) != 2 or len(cis) != 2 or others & {"cell", "site", "lat", "x", "neighbour"}:
        return {}
    return {"lac": lacs[:1], "cell": cis[:1], "neighbour_lac": lacs[1:], "neighbour": cis[1:]}
