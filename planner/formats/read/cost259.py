"""The COST 259 formats: `.scen` networks and `.ass` plans.

After A. Eisenblätter, "File Formats for Standard Scenarios for Frequency Planning", 1998.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any, NamedTuple

from planner.domain.cell import Cell
from planner.domain.channel_ranges import format_ranges, parse_ranges
from planner.domain.limits import MAX_AMOUNT, MAX_CARRIERS, MAX_COORDINATE, MAX_ROWS, MAX_SEPARATION
from planner.domain.network import NetworkData, Relation
from planner.errors import InputError
from planner.formats.read.cells.facts import CellFacts
from planner.formats.read.log import Fault, ReadLog
from planner.formats.read.values.numbers import plain_number, plain_whole
from solver.radio.arfcns import HIGHEST_CHANNEL

_TEXT_OR_COMMENT = re.compile(r"\|[^|]*\||#.*")
_TYPE = re.compile(r"^\s*FORMAT\s*\{[^{}]*?\bTYPE\s+(SCENARIO|ASSIGNMENT)\b", re.I | re.M)
_SECTION = re.compile(r"(?<!\S)(GENERAL_INFORMATION|CELLS|CELL_RELATIONS)\s*\{", re.I)
_ENTRY = re.compile(r"\s*([^{}]*)\{([^{}]*)\}")
_END = re.compile(r"\s*\}")
_CARRIER = re.compile(r"\(\s*(\d+|-)\s*(?:,\s*([^()]*?)\s*)?\)")
_MOST_TOLERABLE = "MAXIMAL_TOLERABLE_INTERFERENCE"
_UNCHANGEABLE = "0"
# Downlink or uplink, by area or by traffic. They rate the same thing, so a network uses one.
_RATINGS = ("DA", "DT", "UA", "UT")


class _Entry(NamedTuple):
    handover: bool
    separation: int | None
    ratings: dict[str, tuple[float, float]]


def cost259_type(text: str) -> str:
    """ "scenario", "assignment", or empty for any other text."""
    match = _TYPE.search(_without_remarks(text[:20_000]))
    return match[1].lower() if match else ""


def read_scenario(label: str, text: str, log: ReadLog) -> NetworkData:
    document = _Document(label, text, log)
    general = document.general()
    data = NetworkData([], name=" ".join(general.get("SCENARIO_ID", [])))
    try:
        data.rules = _rules(general)
        tolerable = [plain_number(word, 0, MAX_AMOUNT) for word in general.get(_MOST_TOLERABLE, [])]
    except ValueError as error:
        raise InputError(f"{label}, GENERAL_INFORMATION: {error}.") from None
    by_traffic = " ".join(general.get("DEMAND_MODEL", ["ABSOLUTE"])).upper() != "ABSOLUTE"
    cells: dict[str, Cell] = {}
    entries: list[tuple[str, str, _Entry]] = []

    def add_cell(name: str, body: str) -> None:
        if name in cells:
            raise ValueError("this cell is listed twice")
        cells[name], own_separation = _cell(name, body, by_traffic)
        if own_separation is not None:
            data.relations.append(Relation(name, name, separation=own_separation))

    def add_relation(pair: str, body: str) -> None:
        names = pair.split()
        if len(names) != 2 or names[0] not in cells or names[1] not in cells:
            raise ValueError("a relation must name two cells of the section CELLS")
        entries.append((cells[names[0]].name, cells[names[1]].name, _entry(body)))

    document.read("CELLS", add_cell)
    document.read("CELL_RELATIONS", add_relation)
    data.cells = list(cells.values())
    data.relations += _relations(label, entries, log)
    _release_sites(label, data, log)
    if by_traffic:
        log.alert("demand_is_traffic", file=label)
    if tolerable and any(max(r.co, r.adjacent) > tolerable[0] for r in data.relations):
        log.warn("intolerable_interference", file=label, most=_MOST_TOLERABLE)
    return data


def read_assignment(label: str, text: str, log: ReadLog) -> CellFacts:
    """A cell with no carrier listed, or only such as (-, +), is thereby unassigned."""
    channels: dict[str, tuple[int, ...]] = {}
    locks: dict[str, tuple[int, ...]] = {}
    headless = []

    def add(written: str, body: str) -> None:
        name = re.sub(r"%([0-9A-F]{4})", lambda match: chr(int(match[1], 16)), written)
        if name in channels:
            raise ValueError("this cell is listed twice")
        if re.search(r"[^\s;,]", _CARRIER.sub("", body)):
            raise ValueError(f"'{body.strip()}' is not a list of carriers such as (12, +)")
        carriers = _CARRIER.findall(body)
        given = [(plain_whole(c, 0, HIGHEST_CHANNEL), mark) for c, mark in carriers if c != "-"]
        channels[name] = tuple(channel for channel, _ in given)
        locks[name] = tuple(channel for channel, mark in given if mark == _UNCHANGEABLE)
        if given and carriers[0][0] == "-":
            headless.append(name)

    lines = _Document(label, text, log).read("CELLS", add, with_lines=True)
    if headless:
        log.warn("bcch_unassigned", file=label, cells=len(headless), names=headless)
    values: dict[str, list[Any]] = {"channels": list(channels.values())}
    if any(locks.values()):
        values["locked_channels"] = [own or None for own in locks.values()]
    return CellFacts(
        label, list(channels), values, lines, dict.fromkeys(values, "CELLS"), is_plan=True
    )


def _without_remarks(text: str) -> str:
    """Line ends stay, so that faults keep their line numbers."""
    return _TEXT_OR_COMMENT.sub(lambda match: "\n" * match[0].count("\n"), text)


def _statements(body: str) -> dict[str, list[str]]:
    spaced = body.replace("(", " ").replace(")", " ").replace(",", " ")
    return {words[0].upper(): words[1:] for part in spaced.split(";") if (words := part.split())}


class _Document:
    def __init__(self, label: str, text: str, log: ReadLog) -> None:
        self.label, self.text, self.log = label, _without_remarks(text), log

    def general(self) -> dict[str, list[str]]:
        start = self._start("GENERAL_INFORMATION")
        return _statements(self.text[start : self.text.find("}", start)])

    def read(
        self, section: str, add: Callable[[str, str], None], with_lines: bool = False
    ) -> list[int]:
        """Passes each `key { body }` to `add`, whose ValueError makes the entry a fault.

        If asked, gives the line of each entry that was added.
        """
        line, counted_to, lines = 1, 0, []
        for entry in self._entries(section):
            key, problem = entry[1].strip(), ""
            try:
                if not key:
                    raise ValueError("the entry has no name")
                add(key, entry[2])
            except ValueError as error:
                problem = str(error)
            if problem or with_lines:
                line += self.text.count("\n", counted_to, entry.start(1))
                counted_to = entry.start(1)
            if problem:
                self.log.faults.append(Fault(self.label, line, section, key, problem))
            elif with_lines:
                lines.append(line)
        return lines

    def _entries(self, section: str) -> Iterator[re.Match[str]]:
        at = self._start(section)
        while not _END.match(self.text, at):
            if not (entry := _ENTRY.match(self.text, at)):
                line = self.text.count("\n", 0, at) + 1
                raise InputError(
                    f"{self.label}, line {line}: a brace is missing in the section {section}. "
                    "Is the file cut short?"
                )
            yield entry
            at = entry.end()

    def _start(self, section: str) -> int:
        for match in _SECTION.finditer(self.text):
            if match[1].upper() == section:
                return match.end()
        raise InputError(f"{self.label} has no section {section}. Is the file cut short?")


def _rules(general: dict[str, list[str]]) -> dict[str, Any]:
    def wholes(key: str, count: int, high: int = MAX_SEPARATION) -> list[int]:
        if len(general.get(key, [])) != count:
            raise ValueError(f"{key} must be given, with {count} number{'s' * (count > 1)}")
        return [plain_whole(word, 0, high) for word in general[key]]

    low, high = wholes("SPECTRUM", 2, HIGHEST_CHANNEL)
    rules: dict[str, Any] = {
        "preset": "gsm",
        "goal": "fixed",
        "numbering": "plain",
        "neighbours": "listed",
        "interference": "listed",
        "channels": format_ranges(parse_ranges(f"{low}-{high}")),
        "cell_separation": max(*wholes("DEFAULT_CO_CELL_SEPARATION", 1), 1),
        "site_separation": wholes("CO_SITE_SEPARATION", 1)[0],
        "min_interference": plain_number(
            "".join(general.get("MINIMAL_SIGNIFICANT_INTERFERENCE", "0")), 0, MAX_AMOUNT
        ),
    }
    if "HANDOVER_SEPARATION" in general:
        rules["handover_separation"] = ",".join(map(str, wholes("HANDOVER_SEPARATION", 4)))
    if blocked := parse_ranges(" ".join(general.get("GLOBALLY_BLOCKED_CHANNELS", []))):
        rules["blocked_channels"] = format_ranges(blocked)
    return rules


def _cell(name: str, body: str, by_traffic: bool) -> tuple[Cell, int | None]:
    """Also its own separation between carriers, if it has one."""
    parts = body.split(";", 3)
    if len(parts) < 4:
        raise ValueError("a cell needs a site, a sector and a demand, each ended by a semicolon")
    cell, demand = Cell(name, parts[0].strip()), parts[2].strip()
    if by_traffic:
        cell.erlangs = plain_number(demand, 0, MAX_AMOUNT)
    else:
        cell.trx = plain_whole(demand, 0, MAX_CARRIERS)
    more = _statements(parts[3])
    if unknown := more.keys() - {"LOC", "LBC", "CCS"}:
        raise ValueError(f"'{min(unknown)}' is none of LOC, LBC and CCS")
    if "LOC" in more:
        if len(more["LOC"]) != 2:
            raise ValueError("LOC needs two numbers")
        cell.x, cell.y = (plain_number(w, -MAX_COORDINATE, MAX_COORDINATE) for w in more["LOC"])
    cell.blocked = parse_ranges(" ".join(more.get("LBC", [])))
    return cell, plain_whole(" ".join(more["CCS"]), 0, MAX_SEPARATION) if "CCS" in more else None


def _entry(body: str) -> _Entry:
    handover, separation, ratings = False, None, {}
    for key, *words in filter(None, map(str.split, body.split(";"))):
        key = key.upper()
        if key in _RATINGS:
            if len(words) not in (1, 2):
                raise ValueError(f"{key} needs one or two numbers")
            co, adjacent, *_ = [*(plain_number(word, 0, MAX_AMOUNT) for word in words), 0.0]
            ratings[key] = co, adjacent
        elif key == "H":
            handover = bool(plain_whole(" ".join(words) or "1", 0, 1))
        elif key == "S":
            separation = plain_whole(" ".join(words), 0, MAX_SEPARATION)
        else:
            raise ValueError(f"'{key}' is none of H, S, {', '.join(_RATINGS)}")
    return _Entry(handover, separation, ratings)


def _relations(label: str, entries: list[tuple[str, str, _Entry]], log: ReadLog) -> list[Relation]:
    """A pair's own separation replaces that of a handover, in whichever direction that goes."""
    given = {key for _, _, entry in entries for key in entry.ratings}
    rating, *unused = [key for key in _RATINGS if key in given] or _RATINGS[:1]
    if unused or rating != _RATINGS[0]:
        rest = f", and not from {' or '.join(unused)}" if unused else ""
        log.warn("interference_rating", file=label, rating=rating, rest=rest)
    own = {(cell, other): e.separation for cell, other, e in entries if e.separation is not None}
    relations = []
    for cell, other, (handover, separation, ratings) in entries:
        if handover and separation is None:
            separation = own.get((other, cell))
        relations.append(
            Relation(cell, other, handover, separation, *ratings.get(rating, (0.0, 0.0)))
        )
    return relations


def _release_sites(label: str, data: NetworkData, log: ReadLog) -> None:
    """A pair's own separation replaces that of its site too, but planning keeps the larger.

    So where a pair asks for less, the site's rule is written out for the other pairs.
    """
    usual, site_of = data.rules["site_separation"], {cell.name: cell.site for cell in data.cells}
    own: dict[frozenset[str], int] = {}
    for cell, other, _, separation, *_ in data.relations:
        if separation is not None and cell != other and site_of[cell] == site_of[other] != "":
            pair = frozenset((cell, other))
            own[pair] = max(separation, own.get(pair, 0))
    if min(own.values(), default=usual) >= usual:
        return
    sites = defaultdict(list)
    for name, site in site_of.items():
        sites[site or object()].append(name)
    if sum(len(names) ** 2 for names in sites.values()) > MAX_ROWS:
        raise InputError(f"{label}: its sites make more than {MAX_ROWS:,} pairs of cells.")
    pairs = (pair for names in sites.values() for pair in combinations(names, 2))
    data.relations += [
        Relation(*pair, separation=usual) for pair in pairs if frozenset(pair) not in own
    ]
    data.rules["site_separation"] = min(own.values())
    log.note("site_separation_listed", file=label, usual=usual)
