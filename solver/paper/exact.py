"""The sequential branch and bound: each cluster in turn, against the channels around it."""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.arrays import Bools, Floats, Ints
from solver.cost import evaluate, retunes_by_cell
from solver.paper.coupling import Clusters
from solver.paper.formulation import Formulation
from solver.plan import Plan
from solver.problem import Goal, Problem
from solver.result import Clustering, Result
from solver.run import Run
from solver.span.ejection import first_fit
from solver.span.graph import Graph

SHORTEST_SOLVE = 0.25  # Seconds. With less for each, it is better to leave some clusters out.
REPORT_EVERY = 0.2
# Pairs times channels. Past this a programme takes longer to build than a stop may take.
LARGEST_PROGRAMME = 40_000
MOST_CHANNELS = 600


def solve_clusters(clustering: Clustering, run: Run, plan: Plan, keep: Bools) -> Result:
    """A plan no worse than `plan`, and the clusters that were proven optimal at their turn."""
    problem, budget = run.problem, run.budget
    clusters = Clusters.of(clustering.cluster)
    free_cells = np.bincount(clustering.cluster, ~keep)
    order = clustering.order[free_cells[clustering.order] > 0].tolist()
    proven: set[int] = set()
    budget.start_clock()
    next_report = REPORT_EVERY

    def stop() -> bool:
        nonlocal next_report
        if not run.cancelled and budget.elapsed >= next_report:
            run.show(plan, evaluate(problem, plan))
            run.report(run.used, "exact")
            next_report = budget.elapsed + REPORT_EVERY
        return run.cancelled

    if problem.goal is Goal.SPAN:
        plan = _packed(problem, plan, keep)
    # Time that easy clusters leave goes to a second try at the others.
    for _ in range(2):
        order = [cluster for cluster in order if cluster not in proven]
        sizes = free_cells[order]
        for cluster, part_of_rest in zip(order, sizes / sizes[::-1].cumsum()[::-1], strict=True):
            left = budget.seconds - budget.elapsed
            if left <= 0 or stop():
                break
            cells = clusters.cells(cluster)
            deadline = time.perf_counter() + min(max(left * part_of_rest, SHORTEST_SOLVE), left)
            plan, optimal = _solve_cluster(problem, plan, cells[~keep[cells]], deadline, stop)
            if optimal:
                proven.add(cluster)
    result = run.result(plan, "cancelled" if run.cancelled else "completed")
    in_order = [cluster for cluster in clustering.order.tolist() if cluster in proven]
    return replace(result, proven_clusters=in_order)


def _packed(problem: Problem, plan: Plan, keep: Bools) -> Plan:
    """Assigning spreads over the whole spectrum, and no single cluster could narrow that."""
    graph = Graph.of(problem, plan, keep)
    placement = first_fit(graph)
    plans = [plan] if placement is None else [plan, graph.plan(placement)]
    return min(plans, key=lambda candidate: evaluate(problem, candidate).rank)


def _solve_cluster(
    problem: Problem, plan: Plan, cells: Ints, deadline: float, stop: Callable[[], bool]
) -> tuple[Plan, bool]:
    adjacency, free = problem.adjacency, np.arange(len(cells))
    entries = np.concatenate([np.arange(adjacency.start[c], adjacency.start[c + 1]) for c in cells])
    members = np.concatenate([cells, np.setdiff1d(adjacency.other[entries], cells)])
    part, given = problem.part(members, np.unique(adjacency.pair[entries])), plan.take(members)
    if problem.max_retunes is not None:
        spent = np.delete(retunes_by_cell(problem.current, plan), members).sum()
        part = replace(part, max_retunes=max(problem.max_retunes - int(spent), 0))
    strict = not _breaks_hard_rules(part, given, len(cells))
    searched, elsewhere = part, None
    if problem.goal is Goal.SPAN:
        outside = plan.take(np.setdiff1d(np.arange(problem.cells), cells))
        elsewhere = outside.channels[outside.in_use]
        searched = _near(part, given, elsewhere) if strict else part
    size = (len(cells) + (part.pairs.second < len(cells)).sum()) * len(searched.spectrum)
    if size > LARGEST_PROGRAMME or len(searched.spectrum) > MOST_CHANNELS:
        return plan, False

    def improve(model: Formulation, objective: Floats, share: float = 1.0) -> bool:
        """Keeps the solver's answer if it is better, and says whether it is the model's best."""
        nonlocal plan, given
        answer = model.programme.minimise(objective, share * (deadline - time.perf_counter()), stop)
        if answer.values is None:
            return False
        model.programme.hold(objective, answer.values)
        rows = model.plan(answer.values)
        found, changed = plan.patched(cells, rows), given.patched(free, rows)
        # The span belongs to the whole network; any other cost can be compared in the part.
        judge, old, new = (part, given, changed) if elsewhere is None else (problem, plan, found)
        if evaluate(judge, new).rank < evaluate(judge, old).rank:
            plan, given = found, changed
        return answer.optimal

    if not problem.separations_are_hard:
        # SciPy takes no starting plan, and seldom finds a good one in the full programme.
        easier = Formulation(part, given, len(cells), strict=True, clean=True)
        improve(easier, easier.cost, share=0.7)
        if stop():
            return plan, False
    model = Formulation(searched, given, len(cells), strict=strict, clean=False)
    if elsewhere is not None:
        model.add_span(elsewhere)
    optimal = (strict or improve(model, model.faults)) and improve(model, model.cost)
    return plan, optimal


def _breaks_hard_rules(part: Problem, plan: Plan, free: int) -> bool:
    """Whether the first `free` cells do. The boundary's own faults are no concern of theirs."""
    score = evaluate(part, plan)
    too_close = score.pair_violations.any() or score.cell_violations[:free].any()
    wrong = score.wrong_channel[:free].any() or score.wrong_count[:free].any()
    return bool(wrong or (too_close and part.separations_are_hard))


def _near(part: Problem, given: Plan, elsewhere: Ints) -> Problem:
    """The part with only those channels that a plan no wider than the given one could need."""
    spectrum = part.spectrum
    used = np.concatenate([given.channels[given.in_use], elsewhere])
    span = int(np.ptp(used)) if len(used) else 0
    anchors = np.concatenate(
        [elsewhere, part.locked_channels.channels[part.locked_channels.in_use]]
    )
    if len(anchors):
        near = (spectrum >= anchors.max() - span) & (spectrum <= anchors.min() + span)
    elif part.allowed.all() and (np.diff(spectrum) == 1).all():
        near = spectrum <= spectrum[0] + span
    else:
        return part
    return replace(part, spectrum=spectrum[near], allowed=part.allowed[:, :, near])
