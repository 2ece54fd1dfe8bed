"""How many cells a network has. The external ones are stored with it, but are not its own."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from django.db.models import Count

from planner.domain.cell import EXTERNAL
from planner.models import Network, Station


class CellCount(NamedTuple):
    own: int
    external: int


def cell_counts(networks: Iterable[Network]) -> dict[Network, CellCount]:
    networks = list(networks)
    stations = Station.objects.filter(network__in=networks, status=EXTERNAL).order_by()
    external = Counter(dict(stations.values_list("network").annotate(Count("pk"))))
    return {
        network: CellCount(network.cell_count - external[network.pk], external[network.pk])
        for network in networks
    }


def cell_count(network: Network) -> CellCount:
    return cell_counts([network])[network]
