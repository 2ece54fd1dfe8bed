from argparse import ArgumentParser
from typing import Any

import fcap
from fcap.network import RULES_FOR_READING
from planner.management import flags
from planner.management.file_command import FileCommand
from planner.wording import counted


class Command(FileCommand):
    help = "Writes the cells of some files as they were understood, in our own columns."
    in_brief = """
          fcap convert cells.xlsx plan.txt --out understood.csv

          --out CELLS.csv        Where to write them (default: standard output)

        If the files are not read as you mean them, these work in every command:
          --column cell=Name     Read the column 'Name' as the cell's name
          --where Operator=Us    Keep only the rows with this value
          --sheet NAME           Read only this sheet
          --crs EPSG:25832       The coordinate system of positions in metres
          --preset lte           The technology to read, where the files hold several
          --skip-bad-rows        Go on without the faulty rows, and list them
    """

    def add_arguments(self, parser: ArgumentParser) -> None:
        flags.add_reading_flags(parser)
        flags.add_option_flags(parser, RULES_FOR_READING)
        parser.add_argument(
            "--out",
            metavar="CELLS.csv",
            help="Or .xlsx, .geojson or .kml. If not given, CSV goes to standard output.",
        )

    def handle(self, *args: Any, **arguments: Any) -> None:
        network = self.read(arguments)
        own_cells = len(network.data.without_external_cells().cells)
        if external := len(network.cells) - own_cells:
            self.say(f"Note: left out {counted(external, 'external cell')}.")
        if relations := len(network.relations):
            self.say(f"Note: a table of cells does not hold the {counted(relations, 'relation')}.")
        self.display.show(fcap.Progress("writing"))
        if out := arguments["out"]:
            network.write(out)
            self.say(f"Wrote {counted(own_cells, 'cell')} to {out}.")
        else:
            self.answer(network.to_csv())
