"""Prints the table of plan quality, and saves its plans.

FCAP_TEST_DATA=... python -m benchmarks.quality [GROUP ...]
"""

import argparse
import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from importlib.util import find_spec
from itertools import product
from pathlib import Path
from statistics import fmean, median

from benchmarks.quality.cases import GROUPS, Case, random_network
from benchmarks.quality.rivals import Rivals, plain_annealing
from benchmarks.quality.runs import Bench, Run, Verdict

SCALING_CELLS = (10_000, 100_000)
SCALING_STEPS_PER_CELL = 200
HEADER = (
    "Network", "Budget", "Best known", "Median", "Gap", "Seeds", "In all", "Memory",
)  # fmt: skip


def main() -> None:
    every = [*GROUPS, "scaling"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", metavar="GROUP", help=f"Of {', '.join(every)}.")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--only", action="append", metavar="NETWORK", help="Repeatable.")
    parser.add_argument("--seconds", type=float, help="In place of each network's own budget.")
    parser.add_argument(
        "--against", type=Path, metavar="CHECKOUT", help="Also runs this release, seed by seed."
    )
    parser.add_argument(
        "--slower", type=float, default=1, metavar="TIMES", help="Its budget, relative to ours."
    )
    parser.add_argument(
        "--continued", action="store_true", help="Also continues each plan for as long again."
    )
    parser.add_argument("--rivals", action="store_true", help="Also the paper's method and CP-SAT.")
    parser.add_argument("--results", type=Path, default=Path(__file__).parents[1] / "results")
    arguments = parser.parse_args()
    groups, seeds = arguments.groups or every, range(1, arguments.seeds + 1)
    if not os.environ.get("FCAP_TEST_DATA"):
        parser.error("FCAP_TEST_DATA must name the folder of benchmark data")
    if unknown := set(groups) - set(every):
        parser.error(f"there is no group {unknown.pop()}")
    if arguments.rivals and "gain" in groups and not find_spec("ortools"):
        parser.error(
            "the rivals for gain need OR-Tools: pip install -r benchmarks/requirements.txt"
        )
    bench = Bench(Path(os.environ["FCAP_TEST_DATA"]).resolve(), arguments.results.resolve())
    bench.results.mkdir(parents=True, exist_ok=True)
    other = arguments.against and replace(bench, checkout=arguments.against.resolve())

    _print_row(HEADER)
    _print_row(["---"] * len(HEADER))
    for group in (name for name in groups if name in GROUPS):
        cases = GROUPS[group](bench.data, bench.results)
        chosen = (case for case in cases if not arguments.only or case.name in arguments.only)
        timed = (replace(case, seconds=arguments.seconds or case.seconds) for case in chosen)
        gaps = [_measure(bench, other, case, seeds, arguments) for case in timed]
        if group == "paper" and gaps:
            _print_row(["paper, on average", "", "", "", f"{fmean(gaps):+.2%}", *[""] * 3])
    if "scaling" in groups:
        bench.solve(random_network(bench.data, bench.results, 150), 1, steps=1000)  # Compiles.
        _scaling(bench, seeds)


def _measure(
    bench: Bench, other: Bench | None, case: Case, seeds: range, arguments: argparse.Namespace
) -> float:
    """Prints the case's rows, and returns its gap. The host's speed drifts, so runs take turns."""
    benches = {"": (bench, case)}
    if other:
        benches[", other release"] = other, replace(case, seconds=arguments.slower * case.seconds)
    rows: dict[tuple[str, Case], list[Run]] = defaultdict(list)
    for seed, (label, (one, timed)) in product(seeds, benches.items()):
        rows[label, timed].append(run := one.solve(timed, seed))
        if arguments.continued:
            rows[f"{label}, continued", timed].append(one.solve(timed, seed + 100, start=run.plan))
    gaps = [_print_runs(timed, label, runs) for (label, timed), runs in rows.items()]
    if case.crowded:
        counts = [plain_annealing(bench, case, seed) for seed in seeds]
        figures = _number(median(counts)), "", "; ".join(map(str, counts))
        _print_row([f"{case.name}, plain annealing", f"{case.seconds:g} s", "", *figures, "", ""])
    elif arguments.rivals and case.model != "col" and case.refereed:
        rivals = Rivals(bench, case)
        found = {"paper's method": [rivals.paper_method()]}
        if case.goal == "gain":
            found["CP-SAT"] = [verdict for seed in seeds if (verdict := rivals.cp_sat(seed))]
        for label, verdicts in found.items():
            each = "; ".join(_verdict(case, verdict) for verdict in verdicts) or "no plan"
            _print_row([f"{case.name}, {label}", "", "", "", "", each, "", ""])
    return gaps[0]


def _print_runs(case: Case, label: str, runs: list[Run]) -> float:
    cost = median(run.verdict.violations if case.crowded else run.verdict.cost for run in runs)
    gap = cost / case.best_known - 1 if case.best_known else 0.0
    _print_row(
        [
            case.name + label,
            f"{case.seconds:g} s",
            _number(case.best_known) if case.best_known else "",
            _number(cost),
            f"{gap:+.2%}" if case.best_known else "",
            "; ".join(_verdict(case, run.verdict) for run in runs),
            f"{max(run.seconds for run in runs):.0f} s",
            f"{max(run.megabytes for run in runs):.0f} MB",
        ]
    )
    return gap


def _scaling(bench: Bench, seeds: range) -> None:
    print(f"\nAt {SCALING_STEPS_PER_CELL} steps for each cell, the whole command:\n")
    _print_row(["Cells", "Cost for each cell", "Time", "Memory"])
    _print_row(["---"] * 4)
    rows = []
    for cells in SCALING_CELLS:
        case = random_network(bench.data, bench.results, cells)
        runs = [bench.solve(case, seed, SCALING_STEPS_PER_CELL * cells) for seed in seeds]
        seconds, size = median(r.seconds for r in runs), median(r.megabytes for r in runs)
        cost = median(run.verdict.cost for run in runs) / cells
        _print_row([f"{cells:,}", _number(cost), f"{seconds:.1f} s", f"{size:.0f} MB"])
        rows.append((seconds, size))
    _print_row(
        ["Growth", "", *(f"{large / small:.1f} times" for small, large in zip(*rows, strict=True))]
    )


def _verdict(case: Case, verdict: Verdict) -> str:
    if case.crowded:
        return str(verdict.violations)
    priced = case.rules.get("goal") == "balance"
    broken = f" ({verdict.violations} violations)" if verdict.violations and not priced else ""
    return _number(verdict.cost) + broken


def _number(value: float) -> str:
    return f"{value:,.0f}" if value >= 10_000 else f"{value:,.5g}"


def _print_row(columns: Sequence[str]) -> None:
    print(f"| {' | '.join(columns)} |", flush=True)


main()
