"""The one way in which a stored network changes: a change is written and recorded together."""

from uuid import uuid4

from django.contrib.auth.models import User

from planner.domain.limits import MAX_NAME_LENGTH
from planner.models import Adoption, Network, Plan, Revision
from planner.services.plans.plans import derive_plan
from planner.services.revisions.changes import Change
from planner.services.revisions.rows import write_rows
from planner.services.revisions.settings import DERIVED, RULE, Settings, changed_settings
from planner.wording import counted

Kind = Revision.Kind


def record_edit(
    network: Network, change: Change, *, name: str, user: User | None, kind: str = Kind.EDIT
) -> None:
    """As `record`, but an edit that changes nothing is no revision."""
    stored = Network.objects.get(pk=network.pk)
    settings = changed_settings(stored, network)
    if change or settings:
        _write(network, stored, change, settings, kind=kind, name=name, user=user)


def record(
    network: Network, change: Change, *, kind: str, name: str, user: User | None
) -> Revision:
    """Writes `change`, and saves what the caller has set on `network`, which it has locked.

    New assignments make a new current plan, unless the caller has set the plan that has them.
    """
    stored = Network.objects.get(pk=network.pk)
    settings = changed_settings(stored, network)
    return _write(network, stored, change, settings, kind=kind, name=name, user=user)


def _write(
    network: Network,
    stored: Network,
    change: Change,
    settings: Settings,
    *,
    kind: str,
    name: str,
    user: User | None,
) -> Revision:
    has_new_plan = network.current_plan_id != stored.current_plan_id
    name = name[:MAX_NAME_LENGTH]
    write_rows(network, change)
    if edits := change.assignments():
        if has_new_plan:  # It may have a row for a deleted cell that is back now.
            edits = {pk: own for pk, own in edits.items() if change.cells[pk].before is None}
        origin = Plan.Origin.IMPORT if kind == Kind.IMPORT else Plan.Origin.EDIT
        plan = Plan(network=network, name=name, origin=origin, created_by=user)
        network.current_plan = derive_plan(plan, network.current_plan, edits)
    if network.current_plan and network.current_plan_id != stored.current_plan_id:
        Adoption.objects.create(network=network, plan=network.current_plan, adopted_by=user)
    if change or has_new_plan or settings.keys() & DERIVED:
        network.revision = uuid4()
    network.save()

    summary = change.summary()
    if rules := sum(own.startswith(RULE) for own in settings):
        summary.append(f"{counted(rules, 'rule')} changed")
    return network.revisions.create(
        kind=kind,
        name=name,
        summary=", ".join(summary),
        created_by=user,
        plan_before=stored.current_plan,
        plan_after=network.current_plan,
        settings=settings,
        rows=change.stored() if change else None,
        follows=stored.revision,
    )
