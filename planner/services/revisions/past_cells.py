"""What a network remembers of cells that were renamed or deleted."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from django.db.models import Exists, F, OuterRef

from planner.domain.sameness import may_be_one_cell
from planner.models import Assignment, Network, Revision, Station
from planner.services.revisions.changes import Change, Values
from planner.services.revisions.rows import MOST_IN_A_QUERY


def former_names(network: Network) -> dict[str, str]:
    """Today's name for each name that a cell had before. One that several had is left out."""
    rows = Assignment.objects.filter(plan__in=network.plans.all(), station__network=network)
    renamed = rows.exclude(cell=F("station__name")).order_by().values_list("cell", "station")
    pairs = set(renamed.distinct())
    # No plan has a name that a cell bore only between two edits.
    edits = network.revisions.filter(kind=Revision.Kind.EDIT).exclude(rows=None)
    for stored in edits.values_list("rows", flat=True).iterator():
        for pk, (_, before, after) in Change.from_stored(stored).cells.items():
            if before and after and "name" in after:
                pairs.add((before["name"], pk))
    names = dict(network.stations.values_list("id", "name")) if pairs else {}
    bearers = defaultdict(list)
    for then, pk in pairs:
        if names.get(pk, then) != then:
            bearers[then].append(names[pk])
    return {then: today[0] for then, today in bearers.items() if len(today) == 1}


def ids_of_returning(network: Network, new: Mapping[str, Values]) -> dict[str, int]:
    """The ids that these new cells had before they were deleted, by name.

    A cell of the same name with another identity or place is another cell.
    """
    ids = _ids_in_plans(network, new.keys())
    deleted = _values_at_deletion(network, set(ids.values()))
    return {
        name: pk
        for name, pk in ids.items()
        # Releases before revisions kept only the name of a deleted cell.
        if pk not in deleted
        or (deleted[pk]["name"] == name and may_be_one_cell(deleted[pk], new[name]))
    }


def _ids_in_plans(network: Network, names: Collection[str]) -> dict[str, int]:
    """Of the deleted cells that had these names. The latest of a name counts."""
    rows = Assignment.objects.filter(plan__in=network.plans.all(), is_removal=False)
    if len(names) <= MOST_IN_A_QUERY:
        rows = rows.filter(cell__in=names)
    rows = rows.exclude(station=None).exclude(
        Exists(Station.objects.filter(pk=OuterRef("station")))
    )
    last_names = dict(rows.order_by("plan_id").values_list("station", "cell"))
    return {name: pk for pk, name in last_names.items() if name in names}


def _values_at_deletion(network: Network, stations: set[int]) -> dict[int, Values]:
    found: dict[int, Values] = {}
    newest_first = network.revisions.exclude(rows=None).values_list("rows", flat=True)
    for stored in newest_first.iterator(1) if stations else ():
        for pk, (_, before, after) in Change.from_stored(stored).cells.items():
            if before and after is None and pk in stations:
                found.setdefault(pk, before)
        if len(found) == len(stations):
            break
    return found
