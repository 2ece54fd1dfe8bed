from argparse import ArgumentParser
from typing import Any

from planner.errors import InputError
from planner.examples import PRINTED_TABLE_NOTE, printed_table
from planner.formats.write.exports import export_table
from planner.management.arguments import whole_number
from planner.management.file_command import (
    FileCommand,
    add_reading_arguments,
    output_kind,
    read_from_arguments,
    write_output,
)
from planner.management.flags import (
    add_option_arguments,
    flags_in_errors,
    given_options,
    scenario_from,
)
from planner.planning.build.scenario import prepare
from planner.planning.experiment import (
    PAPER_METHODS,
    PAPER_RADII,
    experiment_table,
    radius_label,
    sample_costs,
)
from planner.planning.options import OPTIONS, resolve_options

SHARED_OPTIONS = {
    name: spec
    for name, spec in OPTIONS.items()
    if name not in ("radius", "method", "scope", "max_retunes", "keep")
    and spec.topic in ("", "gsm")
}
MOST_SAMPLES = 100_000


class Command(FileCommand):
    help = "Compares the paper's four methods at each radius, in the form of its Table 2."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_reading_arguments(parser)
        parser.add_argument(
            "--out",
            metavar="TABLE.csv",
            help="Or .xlsx. If not given, CSV goes to standard output.",
        )
        parser.add_argument(
            "--radius",
            action="append",
            metavar="20,30,50",
            help="One group of rows. Repeatable. If not given, the paper's seven.",
        )
        parser.add_argument(
            "--samples",
            type=whole_number(1, MOST_SAMPLES),
            default=100,
            metavar="N",
            help="Plans for each method and radius. If not given, 100.",
        )
        parser.add_argument(
            "--with-best",
            action="store_true",
            help="Adds a column for the method 'best': one search of --seconds at each radius.",
        )
        add_option_arguments(parser, SHARED_OPTIONS)

    @flags_in_errors()
    def handle(self, *args: Any, **options: Any) -> None:
        given = {"preset": "paper"} | given_options(options | {"radius": None})
        radii = [given_options({"radius": text}).get("radius") for text in options["radius"] or ()]
        out = options["out"]
        kind = output_kind(out) if out else "csv"
        export_table(kind, [], [])  # A format that cannot hold a table is refused before the work.
        data = read_from_arguments(options)
        if all(cell.x is None and cell.lat is None for cell in data.cells):
            raise InputError("The experiment varies the radius, so the cells need positions.")

        methods = [*PAPER_METHODS, *(["best"] if options["with_best"] else [])]
        costs: dict[str, dict[str, list[float]]] = {}
        for radius in dict.fromkeys(filter(None, radii)) or PAPER_RADII:
            rules = given | {"radius": radius}
            # What is assumed is the same at each radius, so it is said once.
            scenario = (
                prepare(data, resolve_options(data, rules)) if costs else scenario_from(data, rules)
            )
            costs[radius] = {m: sample_costs(scenario, m, options["samples"]) for m in methods}
            lowest = ", ".join(f"{m} {min(costs[radius][m]):,.0f}" for m in methods)
            self.stderr.write(f"Best at {radius_label(radius)}: {lowest}", str)

        table = export_table(kind, *experiment_table(costs))
        if printed_table(data):
            self.stderr.write(f"Note: {PRINTED_TABLE_NOTE}", str)
        if out:
            write_output(out, table)
        else:
            self.stdout.write(table.decode("utf-8-sig"))
