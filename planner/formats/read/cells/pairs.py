"""Pairs of cells: what each table says of neighbours and interference, and all tables joined."""

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any

from planner.domain.cell import Cell
from planner.domain.network import Relation
from planner.formats.read.cells.copies import copied_cells
from planner.formats.read.cells.identities import BY_INDEX, cells_by_identity, joined_id
from planner.formats.read.cells.matching import Matcher, Reference
from planner.formats.read.cells.repeats import shown
from planner.formats.read.columns.of_enodebs import INDEX, side_and_kind
from planner.formats.read.log import Answer, ReadLog
from planner.formats.read.tables.rows import Rows, decimal_mark
from planner.formats.read.tables.table import Table
from planner.formats.read.values.cell_ids import plain_digits
from planner.formats.read.values.names import parse_name
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.parsers import parse_amount, parsed, parser_of
from planner.formats.read.values.titles import INCOMING, candidates, direction_of, matches, meanings
from planner.formats.read.values.vocabulary import FIELDS

Pair = tuple[str, str]
WEIGHTS = ("co", "adjacent")


class PairIndex:
    """A small dict for each cell takes a third of the memory of one dict with pairs as keys."""

    def __init__(self) -> None:
        self._by_cell: dict[str, dict[str, Relation]] = defaultdict(dict)
        self._firsts: list[Relation] = []

    def __iter__(self) -> Iterator[Relation]:
        return (self._by_cell[first.cell][first.other] for first in self._firsts)

    def get(self, cell: str, other: str) -> Relation | None:
        return own.get(other) if (own := self._by_cell.get(cell)) else None

    def add(self, relation: Relation) -> Relation:
        """Gives the relation that the pair then has, which is the earlier one if there is one."""
        own = self._by_cell[relation.cell]
        if (earlier := own.get(relation.other)) is not None:
            return earlier
        own[relation.other] = relation
        self._firsts.append(relation)
        return relation

    def put(self, relation: Relation) -> None:
        """In place of what the pair has."""
        self.add(relation)
        self._by_cell[relation.cell][relation.other] = relation


@dataclass
class PairFacts:
    label: str
    relations: PairIndex  # By the network's names.
    weights: tuple[str, ...] = ()  # The kinds of interference that it gives.
    says_strict: bool = (
        False  # Whether it has a column of strict pairs, so that the others are not.
    )
    is_measured: bool = False
    copied: Sequence[Cell] = ()  # The neighbours whose BCCH, BSIC or PCI the rows repeat.

    @property
    def are_interferers(self) -> bool:
        return bool(self.weights)


def read_pair_facts(
    rows: Rows, matcher: Matcher, names: list[str] | None = None
) -> list[PairFacts]:
    """`names` are the rows' cells, where the table describes them too."""
    table = rows.table
    side = "interferer" if table.has("interferer") else "neighbour"
    weights = tuple(filter(table.has, WEIGHTS))
    if side == "interferer" and not table.has("co", "adjacent", "separation", "handovers"):
        _ask_for_weights(rows)
    # Interference matrices often call the interferer a neighbour; it need be no handover pair.
    if side == "neighbour" and weights and not table.has("handovers", "strict"):
        rows.log.note("neighbours_with_weights")
    names = cell_names(rows, "cell", matcher) if names is None else names
    columns = listed_cells(rows, side, matcher)
    found = []
    if weights:
        found.append(PairFacts(table.label, _relations(rows, names, columns, side, False), weights))
    if not weights or table.has("handovers", "strict"):
        neighbours = side == "neighbour"
        relations = PairIndex() if weights else _relations(rows, names, columns, side, neighbours)
        _add_handovers(rows, names, columns, relations, neighbours)
        copied = copied_cells(rows, names, columns[0], matcher.cells) if neighbours else []
        found.append(
            PairFacts(table.label, relations, says_strict=table.has("strict"), copied=copied)
        )
    return found


def _relations(
    rows: Rows, names: list[str], columns: list[list[Any]], side: str, neighbours: bool
) -> PairIndex:
    separations = rows.values("separation", parser_of("separation"))
    co, adjacent = read_weights(rows, "co"), read_weights(rows, "adjacent")
    found = PairIndex()
    unweighted = 0
    for column in columns:
        for index, (name, others) in enumerate(zip(names, column, strict=True)):
            if index in rows.bad:
                continue
            if others is None:
                if co[index] or adjacent[index]:
                    rows.fault(index, rows.table.title(side), "", "the other cell has no name")
                continue
            unweighted += co[index] is None
            values = (separations[index], co[index] or 0.0, adjacent[index] or 0.0)
            if name:
                for other in others:
                    relation = Relation(name, other, neighbours, *values)
                    if (first := found.add(relation)) != relation:
                        _disagree(rows, index, first, relation)
    if unweighted and rows.table.has("co"):
        rows.log.warn("empty_weights", title=rows.table.title("co"), rows=unweighted)
    return found


def _add_handovers(
    rows: Rows, names: list[str], columns: list[list[Any]], relations: PairIndex, neighbours: bool
) -> None:
    """The rows of one pair are periods, so their counts add up."""
    if not rows.table.has("handovers", "strict"):
        return
    counts = read_handovers(rows)
    marks = rows.values("strict", parser_of("strict"))
    for column in columns:
        for index, (name, count, strict) in enumerate(zip(names, counts, marks, strict=True)):
            if name and index not in rows.bad and (neighbours or strict or count is not None):
                for other in column[index] or ():
                    count_handovers(relations, Relation(name, other), count, bool(strict))


def count_handovers(
    relations: PairIndex, pair: Relation, count: float | None, strict: bool
) -> None:
    old = relations.add(pair)
    handovers = added(old.handovers, count)
    relations.put(old._replace(neighbour=True, handovers=handovers, strict=old.strict or strict))


def added(first: float | None, second: float | None) -> float | None:
    return second if first is None else first + (second or 0)


def read_handovers(rows: Rows) -> list[float | None]:
    if rows.table.has("handovers") and "handovers" not in rows.table.chosen:
        _warn_of_other_handovers(rows.table, rows.log)
    return read_counts(rows, "handovers")


def _warn_of_other_handovers(table: Table, log: ReadLog) -> None:
    title = table.title("handovers")
    if (way := direction_of(title)) == INCOMING:
        log.alert("incoming_handovers", file=table.label, title=title)
    for other in (table.header[column] for column in table.unread()):
        fits = any(match.field == "handovers" for match in candidates(other))
        if fits and direction_of(other) <= way and "attempt" in meanings(other):
            log.warn("other_handovers", file=table.label, title=title, other=other)
            return


def read_counts(rows: Rows, field: str) -> list[float | None]:
    """12.000 is twelve only in a column that writes all its counts with decimals."""
    texts = set(rows.texts(field)) if rows.table.has(field) else ()
    is_whole = any(text.isdigit() and text != "0" for text in texts)
    return rows.values(field, partial(parse_count, is_whole=is_whole))


def parse_count(text: str, is_whole: bool = False) -> float:
    """Counts are whole, so a mark before three digits groups thousands."""
    grouped = len(text) > 4 and text[-4] in ".," and text[0] != "0"
    grouped = grouped and (is_whole or text[-3:] != "000")
    mark = {".": ",", ",": "."}[text[-4]] if grouped or text[-4:] == ",000" else ""
    return parse_amount(text, mark, high=1e12)


def _ask_for_weights(rows: Rows) -> None:
    label, last = rows.table.label, rows.table.header[-1]
    if any(question.text.values.get("file") == label for question in rows.log.questions):
        return
    if rows.table.header != ["cell", "interferer", "value"]:
        rows.log.ask("which_weights")
        return
    rows.log.ask(
        "which_value_of_pairs",
        *(
            Answer(FIELDS[field].label, {"corrections": {label: {last: field}}})
            for field in ("co", "adjacent", "separation")
        ),
        title=last,
    )


def read_weights(rows: Rows, field: str) -> list[Any]:
    if not rows.table.has(field):
        return [None] * len(rows)
    title = rows.table.title(field)
    values = rows.parse(field, partial(parse_amount, mark=decimal_mark(rows, field)))
    if "%" not in title and not (_names_a_share(title) and _are_percent(rows)):
        return values
    rows.log.note("percent", title=title)
    signed = (text.endswith("%") for text in rows.texts(field))
    return [v / 100 if v and not sign else v for v, sign in zip(values, signed, strict=True)]


def _names_a_share(title: str) -> bool:
    return ("share" in meanings(title) or "icdm" in title.lower()) and not matches(title)


def _are_percent(rows: Rows) -> bool:
    """Both columns have one unit, though the adjacent channel's may stay below 1 %."""
    texts = {text for f in ("co", "adjacent") if rows.table.has(f) for text in rows.texts(f)}
    return 1 < max((parsed(parse_amount, text) or 0 for text in texts), default=0) <= 100


def _disagree(rows: Rows, index: int, first: Relation, second: Relation) -> None:
    field = next(
        f for f in ("co", "adjacent", "separation") if getattr(first, f) != getattr(second, f)
    )
    problem = (
        f"an earlier row gives {shown(getattr(first, field))} for {first.cell} and {first.other}"
    )
    rows.fault(index, rows.table.title(field), rows.texts(field)[index], problem)


def cell_names(rows: Rows, field: str, matcher: Matcher) -> list[str]:
    """The network's cell in each row, or "" where there is none. `field` is one side of a pair."""
    if field != "cell":
        return [own[0] if own else "" for own in listed_cells(rows, field, matcher)[0]]
    texts = _by_identities(rows, "cell", rows.parse("cell", parse_name), matcher)
    for index, text in enumerate(texts):
        if text is None and index not in rows.bad:
            rows.fault(index, rows.table.title("cell"), "", "the cell has no name")
    keys = _keys(texts, _column(rows, "lac"), _column(rows, "bsc"))
    references = {key: _reference(key) for key in dict.fromkeys(keys)}
    found = matcher.match(rows.table.label, [own for own in references.values() if own.name])
    names = {key: found.get(own, "") for key, own in references.items()}
    return list(map(names.__getitem__, keys))


def listed_cells(rows: Rows, side: str, matcher: Matcher) -> list[list[tuple[str, ...] | None]]:
    """For each column of this side and each row, the cells that it lists. None if it is empty."""
    layout = rows.table.layout
    areas = layout.get("neighbour_lac", ())
    controllers = _column(rows, "neighbour_bsc") or _column(rows, "bsc")
    columns = []
    for at, column in enumerate(layout[side]):
        texts = rows.parse(side, _parse_names, rows.columns[column], at)
        texts = _by_identities(rows, side, texts, matcher)
        lacs = rows.columns[areas[min(at, len(areas) - 1)]] if areas else _column(rows, "lac")
        columns.append(_keys(texts, lacs, controllers))
    references, is_cell = {}, matcher.recogniser()
    for key in dict.fromkeys(key for keys in columns for key in keys):
        own = _reference(key)._replace(lac_assumed=not areas)
        listed_names = list(_split(own.name, matcher.cells))
        if len(listed_names) > 1 and (number := plain_digits(own.name)) != own.name:
            # 10,012 is a list of two cells, or one CI as a spreadsheet groups it.
            is_one = is_cell(number) and not all(map(is_cell, listed_names))
            listed_names = [number] if is_one else listed_names
        references[key] = [own._replace(name=name) for name in listed_names]
    parts = {own.name for listed in references.values() if len(listed) > 1 for own in listed}
    if meant := cells_by_identity(parts - matcher.cells.keys(), matcher.cells.values()):
        for listed in references.values():
            listed[:] = [own._replace(name=meant.get(own.name, own.name)) for own in listed]
    distinct = dict.fromkeys(own for listed in references.values() for own in listed)
    if len(columns) > 1 and "0" not in matcher.cells:  # Numbered columns are padded with zeros.
        distinct = {own: None for own in distinct if own.name != "0"}
    found = matcher.match(rows.table.label, distinct)
    names = {
        key: tuple(found[own] for own in listed if own in found) if listed else None
        for key, listed in references.items()
    }
    return [list(map(names.__getitem__, keys)) for keys in columns]


def _by_identities(rows: Rows, side: str, names: list[Any], matcher: Matcher) -> list[Any]:
    """Puts a cell's name where a row gives its eNodeB and number, or its global identity."""
    cells, layout = matcher.cells, rows.table.layout
    prefix = "" if side == "cell" else "neighbour_"
    identities = numbers = _column(rows, f"{prefix}local_cell") if len(layout[side]) == 1 else []
    if numbers and (stations := _column(rows, f"{prefix}enodeb")):
        identities = list(map(joined_id, stations, numbers))
    are_numbers = bool(numbers) and layout[side] == layout[f"{prefix}local_cell"]
    strangers = {text for text in {*identities, *(() if are_numbers else names)} if text}
    found = cells_by_identity(strangers - cells.keys(), cells.values())
    if numbers and side == "cell" and side_and_kind(rows.table.title("local_cell"))[1] == INDEX:
        indexed = [Reference(text) for text in set(identities)]
        by_index = max((matcher.by_alias(indexed, title) for title in BY_INDEX.values()), key=len)
        found = {own.name: name for own, name in by_index.items()} or found
    if not identities:
        return [found.get(name, name) for name in names] if found else names

    def meant(name: str | None, identity: str) -> str | None:
        # A local number may happen to be the name of a cell of another eNodeB.
        if name and name in cells and not (are_numbers and cells[name].local_cell):
            return name
        return found.get(identity) or (identity if are_numbers or not name else name) or None

    return list(map(meant, names, identities))


def _column(rows: Rows, field: str) -> list[str]:
    return rows.texts(field) if field in rows.table.layout else []


def _keys(names: list[Any], lacs: list[str], bscs: list[str]) -> list[Any]:
    """Bare names where they are all that a table has, since millions of tuples take time."""
    if not lacs and not bscs:
        return names
    blank = [""] * len(names)
    return list(zip(names, lacs or blank, bscs or blank, strict=True))


def _reference(key: Any) -> Reference:
    name, *qualifiers = key if isinstance(key, tuple) else (key,)
    return Reference(name or "", *qualifiers)


def _parse_names(text: str) -> str | None:
    if is_nothing(text) and text != "NA":
        return None
    return parse_name(text) if len(text) < 100 else text


def _split(text: str, known: Container[str]) -> Iterator[str]:
    """A value may list several cells. A name that itself has a space or comma stays whole."""
    if text in known or "=" in text:
        yield text
        return
    for part in filter(None, map(str.strip, re.split(r"[;,|\n]", text))):
        words = part.split()
        are_numbers = all(re.fullmatch(r"\d[\d_-]*", word) for word in words)
        several = are_numbers or any(word in known for word in words)
        yield from words if part not in known and several else [part]


def joined_relations(
    old: Sequence[Relation], tables: Sequence[PairFacts], log: ReadLog
) -> list[Relation]:
    """The tables replace what `old` has of the same kind, so a file added twice doubles nothing."""
    if not tables:
        return list(old)
    interfering = _joined([facts for facts in tables if facts.are_interferers], log)
    others = _joined([facts for facts in tables if not facts.are_interferers], log)
    says_strict = any(facts.says_strict for facts in tables)
    kept = []
    for relation in old:
        pair = relation[:2]
        if (new := interfering.get(*pair)) and _has_meaning(new):
            relation = relation._replace(co=0.0, adjacent=0.0, samples=None)
        if (new := others.get(*pair)) and _has_meaning(new):
            if new.handovers is not None and new.separation is None and relation.neighbour:
                new = new._replace(separation=relation.separation)
            count = relation.handovers if new.handovers is None else new.handovers
            strict = new.strict or (relation.strict and not says_strict)
            others.put(new._replace(handovers=count, strict=strict))
            relation = Relation(
                *pair, co=relation.co, adjacent=relation.adjacent, samples=relation.samples
            )
        if relation != Relation(*pair):
            kept.append(relation)
    kept += filter(_has_meaning, chain(others, interfering))
    return kept


def note_replaced(old: Sequence[Relation], tables: Sequence[PairFacts], log: ReadLog) -> None:
    known = {relation[:2] for relation in old if relation.co or relation.samples}
    for facts in (facts for facts in tables if facts.are_interferers):
        if count := sum(own[:2] in known for own in facts.relations):
            log.warn("interference_replaced", file=facts.label, pairs=count)


def _has_meaning(relation: Relation) -> bool:
    """From a cell to itself, only a separation means anything."""
    return relation.cell != relation.other or relation.separation is not None


def _joined(tables: Sequence[PairFacts], log: ReadLog) -> PairIndex:
    """If two tables give a pair's interference or separation, the first one's value is kept."""
    if len(tables) == 1:
        return tables[0].relations
    joined = PairIndex()
    for place, facts in enumerate(tables):
        overruled, example, earlier = 0, "", tables[:place]
        for new in filter(_has_meaning, facts.relations):
            if (first := joined.add(new)) is new:
                continue
            differences = list(_differences(first, new, facts, earlier))
            gaps = {field: getattr(new, field) for field, source in differences if not source}
            joined.put(_combined(first._replace(**gaps), new))
            # Where measurements replace a table, another note already says so.
            if lost := [(f, own) for f, own in differences if own and not own.is_measured]:
                overruled += 1
                example = example or _described(first, new, *lost[0])
        if overruled:
            log.warn("pairs_overruled", file=facts.label, pairs=overruled, example=example)
    return joined


def _differences(
    first: Relation, new: Relation, facts: PairFacts, earlier: Sequence[PairFacts]
) -> Iterator[tuple[str, PairFacts | None]]:
    """Each field for which `new` has another value, with the table that gave it before, if any."""
    for field in (*facts.weights, "separation"):
        if getattr(new, field) not in (None, getattr(first, field)):
            yield field, next((own for own in earlier if _gives(own, new, field)), None)


def _gives(facts: PairFacts, pair: Relation, field: str) -> bool:
    if (own := facts.relations.get(pair.cell, pair.other)) is None:
        return False
    return own.separation is not None if field == "separation" else field in facts.weights


def _described(first: Relation, new: Relation, field: str, source: PairFacts) -> str:
    return (
        f"For {new.cell} and {new.other}, '{field}' is {shown(getattr(first, field))} from "
        f"{source.label}, not {shown(getattr(new, field))}."
    )


def _combined(first: Relation, second: Relation) -> Relation:
    """Handovers add up, since each table counts a period."""
    handovers = added(first.handovers, second.handovers)
    return first._replace(
        neighbour=first.neighbour or handovers is not None or second.strict,
        handovers=handovers,
        strict=first.strict or second.strict,
    )
