"""Where trusting the estimate would change what a run does to a stored network."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from planner.errors import InputError
from planner.messages import Message
from planner.models import Network
from planner.planning.run_notes import why_little_changes
from planner.services.networks.scenarios import options_for, scenario_for
from solver.problem import Caution


class Doubt(NamedTuple):
    estimated: bool = False  # Some interference or neighbours of a live network are estimated.
    trust_matters: bool = False
    why_little_changes: Message | None = None

    @property
    def trust_would_help(self) -> bool:
        note = self.why_little_changes
        return note is not None and note.option == "trust_estimate"


def reliance_on_estimate(network: Network, options: Mapping[str, Any]) -> Doubt:
    """How a run with these options would fare if it did not ask to trust the estimate."""
    if network.current_plan_id is None:
        return Doubt()
    untrusting = dict(options)
    if untrusting.get("trust_estimate"):
        del untrusting["trust_estimate"]
    try:
        scenario = scenario_for(network, untrusting)
    except InputError:  # Starting the run will give the reason.
        return Doubt()
    return Doubt(
        estimated=scenario.interference_estimated or scenario.neighbours_estimated,
        trust_matters=_holds_back(scenario.problem.caution),
        why_little_changes=why_little_changes(scenario),
    )


def options_for_a_fresh_plan(network: Network, options: Mapping[str, Any]) -> dict[str, Any]:
    """Adds `trust_estimate`, but only where it matters, since the plan then keeps it as a rule."""
    settled = options_for(network, options)
    is_cautious = settled.goal == "fixed" and not settled.trust_estimate
    if is_cautious and reliance_on_estimate(network, options).trust_matters:
        return {**options, "trust_estimate": True}
    return dict(options)


def _holds_back(caution: Caution | None) -> bool:
    if caution is None:
        return False
    return bool(caution.held.any() or len(caution.estimate) or len(caution.likely_neighbours))
