from argparse import ArgumentParser
from pathlib import Path
from typing import Any

import fcap
from fcap.files import format_of, refuse_overwriting, save
from fcap.outputs import check_table_format
from fcap.refarming import RANKING_OPTIONS
from planner.formats.write.exports import export_table
from planner.management import flags
from planner.management.bad_input import whole_number
from planner.management.file_command import FileCommand
from planner.planning.refarming import BLOCK_COLUMNS, RANKED_BY, block_row
from solver.radio.arfcns import HIGHEST_CHANNEL


class Command(FileCommand):
    help = "Ranks the blocks of channels that a new carrier of --refarm MHz could take."
    in_brief = """
          fcap blocks cells.xlsx neighbours.csv --refarm 5 --plans plan.csv

          --refarm 5         The width of the new carrier in MHz: 0.2, 1.4, 3, 5 or 10
          --refarm-from 12   Try the block that starts at this channel. Repeatable
          --guard 200        The kHz to keep free on each side (default: 200)
          --zone NAME        Clear the block only in this zone
          --seconds 10       How long to search for each block (default: 10)
          --out TABLE.csv    Where to write the ranking (default: standard output)
          --plans PLAN.csv   Also write each block's plan, such as PLAN.from-12.csv
    """

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--out",
            metavar="TABLE.csv",
            help="Or .xlsx. If not given, CSV goes to standard output.",
        )
        parser.add_argument(
            "--plans",
            metavar="PLAN.csv",
            help="Writes each block's plan, as PLAN.from-12.csv for the block from channel 12.",
        )
        parser.add_argument(
            "--refarm-from",
            action="append",
            dest="blocks",
            type=whole_number(0, HIGHEST_CHANNEL),
            metavar="N",
            help="The lowest channel of a block. Repeatable. If not given, up to eight good ones.",
        )
        flags.add_option_flags(parser, RANKING_OPTIONS)
        flags.add_reading_flags(parser)

    def handle(self, *args: Any, **arguments: Any) -> None:
        options, out = flags.given_options(arguments), arguments["out"]
        if out:
            check_table_format(out)
            refuse_overwriting(out, arguments["files"])
        solutions = fcap.rank_blocks(
            self.read(arguments), blocks=arguments["blocks"] or (), **options, **self.callbacks
        )
        rows = []
        for rank, solution in enumerate(solutions, 1):
            assert solution.refarming
            lowest = solution.freed_channels[0]
            rows.append([rank, lowest, *block_row(solution.refarming, solution.figures).values()])
            if arguments["plans"]:
                path = Path(arguments["plans"])
                solution.write(path.with_name(f"{path.stem}.from-{lowest}{path.suffix}"))
        header = ["rank", "refarm_from", *BLOCK_COLUMNS, *RANKED_BY]
        if out:
            save(out, export_table(format_of(out), header, rows))
        else:
            self.answer(export_table("csv", header, rows).decode("utf-8-sig"))
        self.exit_if_rules_break(solutions[0].hard_violations)
