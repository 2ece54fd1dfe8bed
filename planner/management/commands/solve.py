import signal
import threading
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from fcap.outputs import Outputs, add_output_arguments
from planner.domain.assignment import UNASSIGNED, CellPlan
from planner.domain.network import NetworkData
from planner.management.file_command import (
    FileCommand,
    add_reading_arguments,
    read_from_arguments,
    read_plan_from_arguments,
)
from planner.management.flags import (
    add_option_arguments,
    exit_if_rules_break,
    flags_in_errors,
    given_options,
    say,
    say_the_rest,
    scenario_from,
)
from planner.management.progress import new_bar
from planner.management.report import report
from planner.planning.notes import Note
from planner.planning.options import OPTIONS
from planner.planning.reports import Outcome
from planner.planning.solving import make_plan
from planner.planning.starting import why_little_changes
from planner.wording import some_of
from solver.result import Monitor, Progress

LIMITS_ON_CHANGE = {"scope", "max_retunes", "keep"}


class Command(FileCommand):
    help = "Plans a network from files. Ctrl-C stops the search and keeps its best plan."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_reading_arguments(parser)
        add_output_arguments(parser)
        parser.add_argument("--start", metavar="PLAN", help="Start here, not at the current plan.")
        parser.add_argument(
            "--only",
            action="append",
            metavar="CELL,CELL",
            help="Re-plan only these cells; the others keep their channels. Repeatable.",
        )
        parser.add_argument("--json", action="store_true", help="Print one JSON object.")
        add_option_arguments(parser, OPTIONS)

    @flags_in_errors()
    def handle(self, *args: Any, **arguments: Any) -> None:
        options, start = given_options(arguments), None
        outputs = Outputs(arguments, arguments["files"])
        data = read_from_arguments(arguments)
        outputs.check(data)
        if path := arguments["start"]:
            start = data.completed(read_plan_from_arguments(path, arguments))
            if options.keys() & LIMITS_ON_CHANGE and not data.current_plan():
                data = _with_plan_on_air(data, start)
                say([Note(f"The files hold no current plan, so changes count from {path}.")])
        scenario = scenario_from(data, options)
        if unknown := scenario.unknown_cells(start or ()):
            say([Note(f"{path}: the network lacks {some_of(unknown)}.")])
        only = arguments["only"] and _cell_names(arguments["only"], set(scenario.names))
        say(cautious := list(filter(None, [why_little_changes(scenario)])))
        with _progress_bar() as monitor:
            outcome = make_plan(scenario, start=start, only=only, monitor=monitor)
        say_the_rest(outcome["audit"], scenario.notes + cautious)
        files = ", ".join(map(str, outputs.write(data, outcome["plan"])))
        facts = _about_the_search(outcome)
        self.stdout.write(report(outcome["audit"], as_json=arguments["json"], more=facts))
        if outcome["lower_bound"] is not None:
            self.stderr.write(f"No plan has a span below {outcome['lower_bound']}.", str)
        if facts["clusters_proven"] is not None:
            proven = f"{len(facts['clusters_proven'])} of {facts['clusters']}"
            self.stderr.write(f"{proven} clusters are proven optimal against their boundary.", str)
        written = f"Wrote {files}." if files else "No plan was written: --out names a file for it."
        self.stderr.write(
            f"Stopped after {outcome['seconds']:.1f} s ({facts['stopped_by']}). {written}", str
        )
        exit_if_rules_break(outcome["audit"])


def _with_plan_on_air(data: NetworkData, plan: CellPlan) -> NetworkData:
    cells = [replace(cell, assignment=plan.get(cell.name, UNASSIGNED)) for cell in data.cells]
    return replace(data, cells=cells)


def _cell_names(lists: list[str], known: set[str]) -> list[str]:
    """A text that is a cell's whole name is not split at its commas."""
    parts = (part for text in lists for part in ([text] if text in known else text.split(",")))
    return [part.strip() for part in parts]


def _about_the_search(outcome: Outcome) -> dict[str, Any]:
    clusters = outcome["clusters"]
    return {
        "stages": outcome["stages"],
        "stopped_by": outcome["stopped_by"],
        "seconds": outcome["seconds"],
        "steps": outcome["steps"],
        "lower_bound": outcome["lower_bound"],
        "clusters": clusters and clusters["count"],
        "clusters_proven": clusters and clusters["proven"],
        "retunes_to_mend": outcome.get("retunes_to_mend"),
    }


@contextmanager
def _progress_bar() -> Iterator[Monitor]:
    """Shows only on a terminal. The first Ctrl-C asks the search to stop; a second one aborts."""
    interrupted = threading.Event()

    def interrupt(*_: object) -> None:
        interrupted.set()
        signal.signal(signal.SIGINT, usual)

    def monitor(progress: Progress) -> bool:
        bar.n = progress.fraction
        found = f"best {progress.cost or 0:,.6g}, {progress.violations} violations"
        bar.set_postfix_str("" if progress.cost is None else found, refresh=False)
        bar.set_description_str(progress.stage)
        return interrupted.is_set()

    usual = signal.signal(signal.SIGINT, interrupt)
    try:
        with new_bar() as bar:
            yield monitor
    finally:
        signal.signal(signal.SIGINT, usual)
