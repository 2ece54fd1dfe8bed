import shlex
from argparse import ArgumentParser
from typing import Any

import fcap
from fcap.callbacks import Caller
from fcap.outputs import Outputs
from planner.domain.channel_ranges import format_ranges
from planner.management import flags
from planner.management.file_command import FileCommand
from planner.management.report import report
from planner.planning.options import OPTIONS
from planner.planning.reports import Outcome, Refarming
from planner.planning.waves import Cut


class Command(FileCommand):
    help = "Plans a network from files. Ctrl-C stops the search and keeps its best plan."
    in_brief = """
          fcap solve cells.xlsx neighbours.csv --max-retunes 5% --out plan.csv

        Most runs need only these:
          --out PLAN.csv      Where to write the plan
          --changes FILE      Also write the list of changes
          --write-back FILE   Also write a copy of your cell table, with the plan in it
          --channels 1-24     The spectrum, if it is not the channels in use today
          --max-retunes 5%    The most carriers or PCIs that may change, such as 48 or 5%
          --seconds 60        How long to search (default: 10)
          --json              Print the result as JSON

        For a particular job:
          --scope violations  Mend what is broken, and change nothing else
          --scope new         Plan new cells, and leave the rest
          --wave-size 40      Order the changes into safe waves of at most 40 cells
          --zone NAME         Change only the cells of one zone
          --refarm 5          Clear a block of channels for a carrier of 5 MHz
          --goal demand       Give each cell the carriers that its traffic needs

        Exit status: 0 for success, 2 for bad input, 3 if the plan breaks a hard rule.
    """

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--json", action="store_true", help="Print one JSON object.")
        flags.add_output_flags(parser)
        limits = flags.add_option_flags(parser, OPTIONS)[flags.LIMITING_CHANGES]
        limits.add_argument(
            "--only",
            action="append",
            metavar="CELL,CELL",
            help="Re-plan only these cells; the others keep their channels. Repeatable.",
        )
        limits.add_argument(
            "--start", metavar="PLAN", help="Start from this plan, and not from the current one."
        )
        flags.add_reading_flags(parser)

    def handle(self, *args: Any, **arguments: Any) -> None:
        options = flags.given_options(arguments)
        outputs = Outputs(arguments["files"], **flags.given_outputs(arguments))
        network = self.read(arguments)
        outputs.check(network, has_waves=bool(Cut.of(options)))
        start, only = arguments["start"] or None, _cell_names(arguments["only"], network)
        result = fcap.solve(network, start=start, only=only, **options, **self.callbacks)
        paths = outputs.write(result.network, result.plan, Caller(**self.callbacks), result.rollout)

        facts = _about_the_search(result.outcome)
        self.answer(report(result, as_json=arguments["json"], more=facts))
        if facts["lower_bound"] is not None:
            self.say(f"No plan has a span below {facts['lower_bound']}.")
        if facts["clusters_proven"] is not None:
            proven = f"{len(facts['clusters_proven'])} of {facts['clusters']}"
            self.say(f"{proven} clusters are proven optimal against their boundary.")
        if result.refarming:
            self.say(f"To keep the block clear in later runs, give {_blocking(result.refarming)}")
        files = ", ".join(map(str, paths))
        written = f"Wrote {files}." if files else "No plan was written: --out names a file for it."
        self.say(f"Stopped after {result.seconds:.1f} s ({result.stopped_by}). {written}")
        self.exit_if_rules_break(result.hard_violations)


def _cell_names(lists: list[str] | None, network: fcap.Network) -> list[str] | None:
    """A text that is a cell's whole name is not split at its commas."""
    if not lists:
        return None
    known = {cell.name for cell in network.cells}
    names = []
    for text in lists:
        names += [text] if text in known else text.split(",")
    return [name.strip() for name in names]


def _blocking(refarming: Refarming) -> str:
    """The flag that does what adopting the plan does to a stored network's rules."""
    block, zone = format_ranges(refarming["freed_channels"]), refarming["zone"]
    if zone is None:
        return f"--blocked-channels {block}"
    buffer = f"buffer={refarming['buffer']:g} " if refarming["buffer"] else ""
    return f"--zone-rules {shlex.quote(f'{zone}: {buffer}blocked_channels={block}')}"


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
