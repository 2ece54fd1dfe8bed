from argparse import ArgumentParser
from typing import Any

from planner.formats.write.exports import export_cells
from planner.management.file_command import (
    FileCommand,
    add_reading_arguments,
    output_kind,
    read_from_arguments,
    write_output,
)
from planner.management.progress import new_bar
from planner.wording import counted


class Command(FileCommand):
    help = "Writes the cells of some files as they were understood, in FCAP Planner's own columns."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_reading_arguments(parser)
        parser.add_argument(
            "--out",
            metavar="CELLS.csv",
            help="Or .xlsx, .geojson or .kml. If not given, CSV goes to standard output.",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        read = read_from_arguments(options)
        data = read.without_external_cells()
        if external := len(read.cells) - len(data.cells):
            self.stderr.write(f"Note: left out {counted(external, 'external cell')}.", str)
        if data.relations:
            relations = counted(len(data.relations), "relation")
            self.stderr.write(f"Note: a table of cells does not hold the {relations}.", str)
        out = options["out"]
        with new_bar("writing", measured=False):
            content = export_cells(output_kind(out) if out else "csv", data)
        if not out:
            self.stdout.write(content.decode("utf-8-sig"))
            return
        write_output(out, content)
        self.stderr.write(f"Wrote {counted(len(data.cells), 'cell')} to {out}.", str)
