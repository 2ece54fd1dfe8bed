"""The files that a command writes for a plan: the plan itself, and its hand-over."""

import os
import sys
from argparse import ArgumentParser
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from planner.domain.assignment import CellPlan
from planner.domain.network import NetworkData
from planner.errors import InputError
from planner.formats.read.options import parse_read_options
from planner.formats.write import outputs as vendors
from planner.formats.write.exports import export_plan, export_table
from planner.management.file_command import load_sources, output_kind, write_output
from planner.management.progress import new_bar
from planner.planning.audit.changes import change_list

VENDOR_SUFFIXES = {".xml": "raml", ".cfg": "osmo-bsc"}
BINARY_SUFFIXES = {".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".zip", ".gz"}
TABLES = ("changes", "rollback", "stale_neighbours")


def add_output_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("files to write")
    group.add_argument(
        "--out",
        metavar="PLAN.csv",
        help="Or .xlsx, .geojson, .kml or .ass; .cfg for osmo-bsc; .xml for a Nokia plan, whose "
        "reverse is written beside it as PLAN.reverse.xml.",
    )
    group.add_argument(
        "--write-back", metavar="FILE", help="A copy of your cell table, with the plan in it."
    )
    group.add_argument(
        "--changes", metavar="FILE", help="A row for each TRX that changes, as .csv or .xlsx."
    )
    group.add_argument("--rollback", metavar="FILE", help="The same, back to the current plan.")
    group.add_argument(
        "--stale-neighbours",
        metavar="FILE",
        help="The neighbour relations that hold a BCCH, BSIC or PCI that changes.",
    )


class Outputs:
    """It refuses what it can before the search, so that the search's time is not lost."""

    def __init__(self, arguments: Mapping[str, Any], inputs: Sequence[str]) -> None:
        self.arguments = arguments
        # By what they hold: "plan", one of TABLES, or one of the vendors' outputs.
        self.paths = {name: Path(arguments[name]) for name in TABLES if arguments[name]}
        for path in self.paths.values():
            export_table(output_kind(path), [], [])  # Refuses a format that cannot hold a table.
        if arguments["write_back"]:
            self.paths["write-back"] = Path(arguments["write_back"])
        if out := arguments["out"] and Path(arguments["out"]):
            self.paths = {VENDOR_SUFFIXES.get(out.suffix.lower(), "plan"): out} | self.paths
        if "raml" in self.paths:
            self.paths["raml-reverse"] = out.with_suffix(f".reverse{out.suffix}")
        self.inputs = {Path(path).resolve() for path in inputs}
        for path in self.paths.values():
            self._check_path(path)
        if len({path.resolve() for path in self.paths.values()}) < len(self.paths):
            raise InputError("Two of the files to write have the same name.")

    def check(self, data: NetworkData) -> None:
        for kind in self.paths.keys() & vendors.OUTPUTS.keys():
            vendors.check_output(kind, data, *self._files())

    def write(self, data: NetworkData, plan: CellPlan) -> list[Path]:
        """Where a vendor's file cannot hold the plan, the plan is saved as a table all the same."""
        written, refusals = [], []
        for kind, path in self.paths.items():
            try:
                written.append(self._write(kind, path, data, plan))
            except InputError as error:
                refusals.append(f"{path} was not written: {error}")
                last = path
        if refusals and not any(path == self.paths.get("plan") for path in written):
            spare = last.with_name(f"{last.stem}.plan.csv")
            if not spare.exists():
                write_output(spare, export_plan("csv", data, plan))
                refusals.append(f"So that it is not lost, the plan is in {spare}.")
        if refusals:
            raise InputError("\n".join(refusals))
        return written

    def _write(self, kind: str, path: Path, data: NetworkData, plan: CellPlan) -> Path:
        with new_bar("writing", measured=False):
            path, content, notes = self._made(kind, path, data, plan)
        for note in notes if kind != "raml-reverse" else ():
            print(f"Note: {note}", file=sys.stderr)
        write_output(path, content)
        return path

    def _made(
        self, kind: str, path: Path, data: NetworkData, plan: CellPlan
    ) -> tuple[Path, bytes, list[str]]:
        notes: list[str] = []
        if kind == "plan":
            content = export_plan(output_kind(path), data, plan)
        elif kind in TABLES:
            found = change_list(data, data.current_plan(), plan, reverse=kind == "rollback")
            notes = found.notes if kind == "changes" else []
            table = found.stale_table() if kind == "stale_neighbours" else found.table()
            content = export_table(output_kind(path), *table)
        else:
            made = vendors.write_output(kind, data, plan, *self._files())
            content, notes = made.content, list(made.notes)
            if made.name.endswith(".zip") and path.suffix.lower() != ".zip":
                path = path.with_name(f"{path.name}.zip")
                self._check_path(path)
                notes.append(f"Several tables hold the plan, so their copies are in {path}.")
            elif (suffix := Path(made.name).suffix.lower()) != path.suffix.lower() and (
                not BINARY_SUFFIXES.isdisjoint((suffix, path.suffix.lower()))
            ):
                notes.append(f"{path} has the format of {made.name}. Rename it before you open it.")
        return path, content, notes

    def _files(self) -> tuple[Any, Any]:
        return load_sources(self.arguments["files"]), parse_read_options(self.arguments)

    def _check_path(self, path: Path) -> None:
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(f"{path} cannot be written: it must be a file in a writable folder.")
        if path.resolve() in self.inputs:
            raise InputError(f"{path} is one of the input files. Give the output another name.")
