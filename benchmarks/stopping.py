"""How soon a cancelled run has its plan, and how soon the run of a killed worker goes on.

    .venv/bin/python -m benchmarks.stopping

It starts a server of its own, with the default settings.
"""

import tempfile
import time

from benchmarks.storage import cell_table
from tests.operations import driving
from tests.stack import Api, Stack, wait_for

SIZES = (150, 30_000)
TRIES = 5


def seconds_to_cancel(api: Api, network: int, after_seconds: float) -> float:
    run = api.start_run(network, seconds=600)
    driving.wait_until_searching(api, run, after_seconds)
    started = time.perf_counter()
    if not driving.cancel(api, run)["plan"]:
        raise SystemExit(f"Run {run} lost its plan.")
    return time.perf_counter() - started


def seconds_to_resume(stack: Stack, api: Api, network: int) -> float:
    run = api.start_run(network, seconds=600)
    [job] = driving.wait_until_searching(api, run, 3)["jobs"]
    driving.worker_of(stack, job).kill()
    started = time.perf_counter()
    wait_for(lambda: driving.jobs_of(api, run)[0]["attempts"] == 2, "another worker")
    seconds = time.perf_counter() - started
    driving.cancel(api, run)
    return seconds


def measure(stack: Stack) -> None:
    api = stack.new_user().api
    print("| Cells | From a cancel to the saved plan | From a kill to the next worker |")
    print("|---|---|---|")
    for cells in SIZES:
        network = api.upload(cell_table(cells), channels="1-40")
        cancels = [seconds_to_cancel(api, network, 1 + later) for later in range(TRIES)]
        resume = seconds_to_resume(stack, api, network)
        print(f"| {cells:,} | {min(cancels):.1f} to {max(cancels):.1f} s | {resume:.0f} s |")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        stack = Stack(folder)
        try:
            measure(stack.serve(workers=None))
        finally:
            stack.stop()


if __name__ == "__main__":
    main()
