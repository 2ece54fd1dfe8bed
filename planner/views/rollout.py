"""The reminder that a plan is only partly on air."""

from typing import NamedTuple

from planner.models import Network, Plan, Revision
from planner.models.upload import FullImport
from planner.services.imports import drift


class Unfinished(NamedTuple):
    plan: Plan | None  # None where the changes were made by hand.
    cells: int


def unfinished_rollout(network: Network) -> Unfinished | None:
    """A refresh puts today's values back in the cells that wait, so audits and runs lack those."""
    refresh = drift.last_refresh(network)
    if refresh is None or is_adopted_since(refresh):
        return None
    waiting = drift.drift_lists(network, refresh)["not_applied"]
    return Unfinished(refresh.handed_over, len(waiting)) if waiting else None


def is_adopted_since(refresh: FullImport) -> bool:
    later = Revision.objects.filter(network=refresh.revision.network_id, pk__gt=refresh.revision_id)
    return later.filter(kind=Revision.Kind.ADOPTION, is_undone=False).exists()
