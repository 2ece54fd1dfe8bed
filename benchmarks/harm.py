"""What a run with default options does to a live network of which it is told only a part.

    FCAP_TEST_DATA=... python -m benchmarks.harm

Real networks from COST 259 have a published plan on air. A run gets their sites and positions,
what its row names, and none of their rules. Its plan is then scored by the real matrix.
"""

import argparse
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from benchmarks.estimate import METRES_PER_UNIT
from planner.domain.assignment import CellPlan
from planner.domain.cell import Cell
from planner.domain.network import NetworkData, Relation
from planner.formats.read.reading import ReadOptions, Source, read_network, read_plan
from planner.planning.build.scenario import prepare
from planner.planning.options import resolve_options
from planner.planning.solving import make_plan
from solver.cost import evaluate

LIVE_PLANS = (("siemens1", "MaOrRi02"), ("siemens1", "siemens_2"), ("siemens4", "min_sum_13min"))
CAP = {"max_retunes": "10%"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--steps", type=int, default=2_000_000, help="for each plan")
    steps = parser.parse_args().steps
    if "FCAP_TEST_DATA" not in os.environ:
        parser.error("FCAP_TEST_DATA must name the folder that holds cost259/")
    folder = Path(os.environ["FCAP_TEST_DATA"]) / "cost259"
    for name, plan in LIVE_PLANS:
        data = read_network([_source(folder / f"{name}.scen")])
        print(f"\n## {name}, with {plan} on air\n")
        judge(data, read_plan(_source(folder / name / f"{plan}.ass"), ReadOptions()), steps)


def judge(data: NetworkData, live: CellPlan, steps: int) -> None:
    real = prepare(data, resolve_options(data))
    cells = [
        Cell(
            own.name,
            own.site,
            x=(own.x or 0) * METRES_PER_UNIT,
            y=(own.y or 0) * METRES_PER_UNIT,
            assignment=live[own.name],
        )
        for own in data.cells
    ]
    listed = [Relation(own.cell, own.other, True) for own in data.relations if own.neighbour]
    counted = [
        # Synthetic counts, as telling as any could be: they follow the real interference.
        Relation(own.cell, own.other, True, handovers=round(1 + 1000 * own.co))
        for own in data.relations
        if own.neighbour
    ]
    measured = [
        Relation(*own[:2], co=own.co, adjacent=own.adjacent, samples=0) for own in data.relations
    ]
    every_second = {cell.name for cell in cells[::2]}
    half = [own for own in measured if own.cell in every_second]
    busiest = max(real.spectrum, key=lambda n: sum(n in own.channels for own in live.values()))
    runs: dict[str, tuple[list[Relation], dict[str, Any]]] = {
        "Nothing more": ([], {}),
        "Neighbours": (listed, {}),
        "Neighbours, and the estimate is trusted": (listed, CAP | {"trust_estimate": True}),
        "Neighbours, and one channel must be cleared": (listed, {"blocked_channels": busiest}),
        "Handover counts": (counted, CAP),
        "Measurements of every second cell": (listed + half, CAP),
        "Measurements of every second cell, no cap": (listed + half, {}),
        "Measurements of all cells": (listed + measured, CAP),
    }

    def interference(plan: CellPlan) -> float:
        return evaluate(real.problem, real.to_solver(plan)).interference

    print(f"| Given | Retunes | Real interference, from {interference(live):.1f} |\n|---|---|---|")
    for label, (relations, options) in runs.items():
        told = replace(data, cells=cells, relations=relations, rules={})
        outcome = make_plan(prepare(told, resolve_options(told, options, {"steps": steps})))
        retunes = outcome["audit"]["figures"]["retunes"]
        print(f"| {label} | {retunes} | {interference(outcome['plan']):.1f} |", flush=True)


def _source(path: Path) -> Source:
    return Source(path.name, path.read_bytes())


if __name__ == "__main__":
    main()
