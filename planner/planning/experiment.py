"""The paper's experiment (section V-B): many plans by each method, and their statistics."""

import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from planner.planning.build.scenario import Scenario
from planner.planning.notes import RuleError
from planner.planning.solving import make_plan
from planner.planning.starting import starting_plan
from solver.cost import evaluate
from solver.paper.method import METHODS, PaperMethod

PAPER_METHODS = METHODS
PAPER_RADII = ("20,30,50", "25,35,55", "30,40,60", "35,45,65", "40,50,70", "45,55,75", "50,60,80")
STATISTICS = ("best", "mean", "top10", "sd")


def sample_costs(
    scenario: Scenario, method: str, samples: int, *, should_stop: Callable[[], bool] | None = None
) -> list[float]:
    """The costs of `samples` plans, or of fewer if stopped. Our own methods make one plan."""
    options, problem = scenario.options, scenario.problem.channels_only()
    if options.plans_pcis:
        raise RuleError("The paper's methods plan channels, not PCIs.", "preset")
    stop = should_stop or (lambda: False)
    if method not in PAPER_METHODS:
        # Like the paper's methods, ours makes a whole new plan here.
        afresh = replace(scenario.problem, caution=None)
        searched = replace(scenario, problem=afresh, options=replace(options, method=method))
        return [make_plan(searched, monitor=lambda _: stop())["audit"]["figures"]["cost"]]
    paper = PaperMethod(
        problem, method, cluster_size=options.cluster_size, beta1=options.beta1, beta2=options.beta2
    )
    rng = np.random.default_rng(options.seed)
    start = scenario.to_solver(starting_plan(scenario, None)).channels_only
    keep = problem.locked_cells & (start.counts > 0)
    costs: list[float] = []
    while len(costs) < samples and not (costs and stop()):
        plan, _ = paper.sample(rng, start, keep)
        costs.append(float(evaluate(problem, plan).cost))
    return costs


def summarise(costs: Sequence[float]) -> dict[str, float]:
    """`top10` is the mean of the cheapest tenth, and `sd` the sample's standard deviation."""
    return {
        "best": min(costs),
        "mean": statistics.fmean(costs),
        "top10": statistics.fmean(sorted(costs)[: math.ceil(len(costs) / 10)]),
        "sd": statistics.stdev(costs) if len(costs) > 1 else 0.0,
    }


def radius_label(radius: str) -> str:
    return radius.replace(",", "-")


def experiment_table(
    costs: Mapping[str, Mapping[str, Sequence[float]]],
) -> tuple[list[str], list[list[str | float | None]]]:
    """Header and rows like the paper's Table 2, from costs by radius and method."""
    methods = [*PAPER_METHODS, *(["best"] if any("best" in row for row in costs.values()) else [])]
    rows: list[list[str | float | None]] = []
    for radius, by_method in costs.items():
        found = {method: summarise(sample) for method, sample in by_method.items() if sample}
        for statistic in STATISTICS:
            figures = [round(found[m][statistic], 4) if m in found else None for m in methods]
            rows.append([radius_label(radius), statistic, *figures])
    return ["radius", "statistic", *methods], rows
