"""What one table says of pairs of cells: neighbours and interference."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from planner.domain.network import Relation
from planner.formats.read.cells.decimal_marks import decimal_mark
from planner.formats.read.cells.matching import Matcher
from planner.formats.read.cells.pair_index import PairIndex
from planner.formats.read.cells.references import cell_names, listed_cells
from planner.formats.read.cells.repeats import shown
from planner.formats.read.columns.by_values import parsed
from planner.formats.read.log import Answer, Findings
from planner.formats.read.tables.rows import Rows
from planner.formats.read.tables.table import Table
from planner.formats.read.values.directions import INCOMING, direction_of
from planner.formats.read.values.parsers import parse_amount, parser_of
from planner.formats.read.values.title_words import meanings
from planner.formats.read.values.titles import candidates, matches
from planner.formats.read.values.vocabulary import FIELDS
from planner.wording import counted

WEIGHTS = ("co", "adjacent")


@dataclass
class PairFacts:
    label: str
    relations: PairIndex  # By the network's names.
    weights: tuple[str, ...] = ()  # The kinds of interference that it gives.
    says_strict: bool = False  # Whether a pair that is not marked is thereby not strict.
    is_measured: bool = False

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
        rows.findings.note(f"{table.label} has weights, so it is read as interference.")
    names = cell_names(rows, "cell", matcher) if names is None else names
    columns = listed_cells(rows, side, matcher)
    found = []
    if weights:
        found.append(PairFacts(table.label, _relations(rows, names, columns, side, False), weights))
    if not weights or table.has("handovers", "strict"):
        neighbours = side == "neighbour"
        relations = PairIndex() if weights else _relations(rows, names, columns, side, neighbours)
        _add_handovers(rows, names, columns, relations, neighbours)
        found.append(PairFacts(table.label, relations, says_strict=table.has("strict")))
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
            for other in others if name else ():
                relation = Relation(name, other, neighbours, *values)
                if (first := found.add(relation)) != relation:
                    _disagree(rows, index, first, relation)
    if unweighted and rows.table.has("co"):
        rows.findings.warn(
            f"{rows.table.label}: '{rows.table.title('co')}' is empty in "
            f"{counted(unweighted, 'row')}, which is read as no co-channel interference."
        )
    return found


def _add_handovers(
    rows: Rows,
    names: list[str],
    columns: list[list[Any]],
    relations: PairIndex,
    neighbours: bool,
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
        _warn_of_other_handovers(rows.table, rows.findings)
    return read_counts(rows, "handovers")


def _warn_of_other_handovers(table: Table, findings: Findings) -> None:
    title = table.title("handovers")
    if (way := direction_of(title)) == INCOMING:
        findings.alert(
            f"{table.label}: '{title}' is read as handovers from each row's cell to its neighbour. "
            "If they go the other way, swap the two (--column cell=HEADER --column "
            "neighbour=HEADER)."
        )
    for other in (table.header[column] for column in table.unread()):
        fits = any(match.field == "handovers" for match in candidates(other))
        if fits and direction_of(other) <= way and "attempt" in meanings(other):
            findings.warn(
                f"{table.label}: the handovers are those of '{title}', without '{other}'. Add the "
                f'two up, or read the other (--column "handovers={other}").'
            )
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
    if any(question.text.startswith(f"{label}:") for question in rows.findings.questions):
        return
    if rows.table.header != ["cell", "interferer", "value"]:
        text = f"{label} names interferers. Which column says how much they interfere?"
        rows.findings.ask("column", text, "Name it with --column co=HEADER.")
        return
    rows.findings.ask(
        "column",
        f"{label} has a value for each pair of cells. What is it?",
        f"Say --column co={last}, --column adjacent={last} or --column separation={last}.",
        *(
            Answer(FIELDS[field].label, {"corrections": {label: {last: field}}})
            for field in ("co", "adjacent", "separation")
        ),
    )


def read_weights(rows: Rows, field: str) -> list[Any]:
    if not rows.table.has(field):
        return [None] * len(rows)
    title = rows.table.title(field)
    values = rows.parse(field, partial(parse_amount, mark=decimal_mark(rows, field)))
    if "%" not in title and not (_names_a_share(title) and _are_percent(rows)):
        return values
    rows.findings.note(f"{rows.table.label}: '{title}' is read as percent.")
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
