"""Tables of pairs joined into a network's relations."""

from collections.abc import Iterator, Sequence
from itertools import chain

from planner.domain.network import Relation
from planner.formats.read.cells.pairs import PairFacts, PairIndex, added
from planner.formats.read.cells.repeats import shown
from planner.formats.read.log import ReadLog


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
        if (new := interfering.get(*pair)) and _holds(new):
            relation = relation._replace(co=0.0, adjacent=0.0, samples=None)
        if (new := others.get(*pair)) and _holds(new):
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
    kept += filter(_holds, chain(others, interfering))
    return kept


def note_replaced(old: Sequence[Relation], tables: Sequence[PairFacts], log: ReadLog) -> None:
    known = {relation[:2] for relation in old if relation.co or relation.samples}
    for facts in (facts for facts in tables if facts.are_interferers):
        if count := sum(own[:2] in known for own in facts.relations):
            log.warn("interference_replaced", file=facts.label, pairs=count)


def _holds(relation: Relation) -> bool:
    """From a cell to itself, only a separation means anything."""
    return relation.cell != relation.other or relation.separation is not None


def _joined(tables: Sequence[PairFacts], log: ReadLog) -> PairIndex:
    """Of a pair's interference and its separation, the first table's word stays."""
    if len(tables) == 1:
        return tables[0].relations
    joined = PairIndex()
    for place, facts in enumerate(tables):
        overruled, example, earlier = 0, "", tables[:place]
        for new in filter(_holds, facts.relations):
            if (first := joined.add(new)) is new:
                continue
            differences = list(_differences(first, new, facts, earlier))
            gaps = {field: getattr(new, field) for field, source in differences if not source}
            joined.put(_combined(first._replace(**gaps), new))
            # That measurements replace a table has been said.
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
