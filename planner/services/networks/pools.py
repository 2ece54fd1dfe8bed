"""The spectrum, other ranges and learnt rules that a network keeps from its imports."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from planner.domain.cell import Cell
from planner.domain.channel_ranges import format_ranges, parse_ranges
from planner.domain.network import Learnt, NetworkData
from planner.models import Assignment, Network, Plan
from planner.planning.build.pools import pools_in_use
from planner.planning.options import learnt_rules


def take_from_import(network: Network, data: NetworkData, replanned: Sequence[Cell]) -> None:
    """Sets pools and learnt rules from `data`. Call it before the imported plan becomes current.

    A network that was stored with no learnt rules gets none, unless this is its first plan.
    """
    if _is_first_live_plan(network, data.cells):
        if replanned:
            network.learnt_rules = rules_shown_by(network, data, keeps_spectrum=False)
        network.imported_pools = pools_in_use(data.cells)
        return
    if replanned and network.current_plan_id and network.learnt_rules is not None:
        network.learnt_rules = rules_shown_by(network, data, keeps_spectrum=True)
    _add_to_pools(network, replanned)


def widen_pools(network: Network, imported: Sequence[Cell]) -> None:
    """For the adoption of an imported plan. Call it before that plan becomes current."""
    if _is_first_live_plan(network, imported):
        network.imported_pools = pools_in_use(imported)
    else:
        _add_to_pools(network, imported)


def keep_in_pools(network: Network, cells: Sequence[Cell], pools: Mapping[str, str]) -> None:
    """After the pools were narrowed from `pools`, puts back what these cells use of those."""
    if planned := [cell for cell in cells if cell.assignment]:
        for option, ranges in pools_in_use(planned).items():
            used = set(parse_ranges(ranges)) & set(parse_ranges(pools.get(option, "")))
            if used:
                _widen(network, option, format_ranges(used))


def rules_shown_by(
    network: Network, data: NetworkData, *, keeps_spectrum: bool
) -> dict[str, Learnt]:
    """With `keeps_spectrum`, a channel that was open to all stays so, however few use it now."""
    if network.rules["preset"] != "gsm":
        return {}
    learnt = learnt_rules(replace(data, learnt_rules=None), network.rules)
    before = network.learnt_rules or {}
    rule = learnt.get("channels") or before.get("channels")
    if not (keeps_spectrum and rule):
        return learnt
    in_use = pools_in_use(data.cells)["channels"]
    imported = network.imported_pools.get("channels", "")
    was_open = before["channels"]["value"] if "channels" in before else imported
    is_open = rule["value"] if "channels" in learnt else in_use
    channels = parse_ranges(f"{was_open},{is_open}")
    learnt["channels"] = Learnt(value=format_ranges(channels), evidence=rule["evidence"])
    if channels == parse_ranges(f"{imported},{in_use}"):
        del learnt["channels"]
    return learnt


def admit_band(network: Network, band: str) -> None:
    """While the spectrum is whole bands for want of a plan, a cell's new band joins them."""
    if band and network.current_plan_id is None:
        _widen(network, "channels", pools_in_use([Cell(band=band)])["channels"])


def settle_nccs(network: Network, plan: Plan) -> None:
    """A network that gets its first BSICs from a run keeps that run's NCC pool."""
    if not network.imported_pools.get("ncc") and (pool := plan.rules.get("ncc")):
        network.imported_pools = network.imported_pools | {"ncc": pool}


def _widen(network: Network, option: str, ranges: str) -> None:
    both = f"{network.imported_pools.get(option, '')},{ranges}"
    network.imported_pools = network.imported_pools | {option: format_ranges(parse_ranges(both))}


def _add_to_pools(network: Network, cells: Sequence[Cell]) -> None:
    if planned := [cell for cell in cells if cell.assignment]:
        for option, ranges in pools_in_use(planned).items():
            if option != "channels" or any(cell.channels for cell in planned):
                _widen(network, option, ranges)


def _is_first_live_plan(network: Network, cells: Sequence[Cell]) -> bool:
    """Until a network has a plan, its spectrum is a whole band, which such a plan replaces.

    A plan that was mostly made by a run here does not show the operator's spectrum.
    """
    if network.current_plan_id is not None:
        return False
    rows = Assignment.objects.filter(plan__in=network.plans.filter(origin=Plan.Origin.RUN))
    given = {(cell.name, cell.channels) for cell in cells if cell.assignment}
    known = given.intersection(rows.values_list("cell", "channels").iterator())
    return 2 * len(known) <= len(given)
