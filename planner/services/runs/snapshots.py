"""The input that a run keeps, so that later edits never change its history."""

import hashlib
import json
from typing import Any

from planner.domain.network import NetworkData
from planner.models import Network, Snapshot
from planner.services.caching import remembered
from planner.services.networks.scenarios import data_for, size_of
from planner.services.networks.transactions import locking, reload
from planner.services.runs.stored_formats import network_from_stored, network_to_stored

DIGESTS = ("cells_digest", "relations_digest", "plan_digest", "identity_digest")


def take_snapshot(network: Network) -> Snapshot:
    """The snapshot of the network as it is now. Call it outside a transaction."""
    reload(network)
    stored = network.snapshots.defer("content")
    if snapshot := stored.filter(revision=network.revision).first():
        return snapshot
    content = network_to_stored(data_for(network))
    revision, digests = network.revision, _digests(content)
    with locking(network):
        if snapshot := stored.filter(**digests).first():
            stored.filter(pk=snapshot.pk).update(revision=revision)
            return snapshot
        return network.snapshots.create(revision=revision, content=content, **digests)


def snapshot_data(snapshot_id: int) -> NetworkData:
    """Shared between callers, who must not change it."""
    return _unpacked(Snapshot.objects.defer("content").get(pk=snapshot_id))


def digests_of(snapshot: Snapshot) -> dict[str, str]:
    return {name: getattr(snapshot, name) for name in DIGESTS}


@remembered(key=lambda network: network.revision, cells=len)
def present_digests(network: Network) -> dict[str, str]:
    """What a snapshot's digests would be now."""
    if snapshot := network.snapshots.defer("content").filter(revision=network.revision).first():
        return digests_of(snapshot)
    return _digests(network_to_stored(data_for(network)))


@remembered(key=lambda snapshot: (snapshot.pk, *digests_of(snapshot).values()), cells=size_of)
def _unpacked(snapshot: Snapshot) -> NetworkData:
    return network_from_stored(snapshot.content)


def _digests(content: dict[str, Any]) -> dict[str, str]:
    """Columns are sorted, so that the order of the fields in the source does not count."""
    parts = (
        sorted(content["cells"].items()),
        sorted(content["relations"].items()),
        [content["plan"], sorted(content["plan_fields"].items())],
        [content["ids"], content["imported_pools"]],
    )
    digests = (hashlib.sha256(json.dumps(part).encode()).hexdigest() for part in parts)
    return dict(zip(DIGESTS, digests, strict=True))
