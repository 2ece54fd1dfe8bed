"""Runs the product's own command, and has the referee score what it wrote."""

import json
import math
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from benchmarks.quality.cases import Case

PLAN_WRITTEN = (0, 3)  # Exit statuses.


@dataclass(frozen=True)
class Verdict:
    cost: float
    violations: int


@dataclass(frozen=True)
class Run:
    verdict: Verdict
    seconds: float  # Of the whole command.
    megabytes: float


@dataclass(frozen=True)
class Bench:
    data: Path
    results: Path

    def plan_path(self, case: Case, label: str) -> Path:
        return self.results / f"{re.sub(r'[^A-Za-z0-9]+', '-', f'{case.name} {label}')}.csv"

    def solve(self, case: Case, seed: int, steps: int | None = None) -> Run:
        budget = {"seconds": case.seconds} if steps is None else {"steps": steps}
        plan = self.plan_path(case, f"{steps or case.seconds:.0f} seed {seed}")
        options = {**case.rules, **budget, "seed": seed, "out": plan}
        command = [sys.executable, "-m", "fcapsite", "solve", str(case.network), "--json"]
        command += [f"--{name}={value}" for name, value in options.items()]
        with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
            began = time.perf_counter()
            process = subprocess.Popen(command, stdout=output, stderr=messages)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - began
            output.seek(0)
            messages.seek(0)
            if os.waitstatus_to_exitcode(status) not in PLAN_WRITTEN:
                raise RuntimeError(f"{case.name} failed: {messages.read().decode()}")
            reported = json.load(output)
        verdict = self.referee(case, plan)
        same_cost = math.isclose(reported["cost"], verdict.cost, rel_tol=1e-9)
        if not same_cost or reported["violations"] != verdict.violations:
            raise RuntimeError(f"{plan}: the referee finds {verdict}, not what solve reported")
        return Run(verdict, seconds, usage.ru_maxrss / 1024)

    def referee(self, case: Case, plan: Path) -> Verdict:
        command = [sys.executable, self.data.parent / "tools/referee.py", case.model]
        command += [case.network, plan, *(["--radius", case.radius] if case.radius else [])]
        score = json.loads(subprocess.check_output([str(part) for part in command]))
        return Verdict(score["span" if case.model == "col" else "cost"], score["violations"])
