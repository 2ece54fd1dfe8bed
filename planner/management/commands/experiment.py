from argparse import ArgumentParser
from typing import Any

import fcap
from fcap.outputs import check_table_format
from fcap.planning import EXPERIMENT_OPTIONS, MOST_SAMPLES
from planner.management import flags
from planner.management.bad_input import whole_number
from planner.management.file_command import FileCommand
from planner.planning.experiment import radius_label


class Command(FileCommand):
    help = "Compares the paper's four methods at each radius, in the form of its Table 2."
    in_brief = """
          fcap experiment stations.csv --radius 20,30,50 --samples 20

          --radius 20,30,50  A radius rule to try. Repeatable (default: the paper's seven)
          --samples 100      The plans to make for each method and radius (default: 100)
          --with-best        Add a column for the full search
          --out TABLE.csv    Where to write the table (default: standard output)
    """

    def add_arguments(self, parser: ArgumentParser) -> None:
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
        flags.add_option_flags(parser, EXPERIMENT_OPTIONS)
        flags.add_reading_flags(parser)

    def handle(self, *args: Any, **arguments: Any) -> None:
        options, radii = (
            flags.given_options(arguments | {"radius": None}),
            arguments["radius"] or (),
        )
        for radius in radii:
            flags.given_options({"radius": radius})
        if out := arguments["out"]:
            check_table_format(out)
        result = fcap.experiment(
            self.read(arguments),
            radii=radii,
            samples=arguments["samples"],
            with_best=arguments["with_best"],
            on_radius=self._say_best,
            **options,
            **self.callbacks,
        )
        if out:
            result.write(out)
        else:
            self.answer(result.to_csv())

    def _say_best(self, radius: str, costs: dict[str, list[float]]) -> None:
        lowest = ", ".join(f"{method} {min(own):,.0f}" for method, own in costs.items())
        self.say(f"Best at {radius_label(radius)}: {lowest}")
