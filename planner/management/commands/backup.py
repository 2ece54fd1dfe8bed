from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from planner.management.bad_input import plain_errors
from planner.services.operations.backups import back_up


class Command(BaseCommand):
    help = "Writes all that is stored to one file. The server may keep running."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *, file: Path, **_: Any) -> None:
        with plain_errors(file):
            back_up(file)
        self.stdout.write(f"Wrote {file}. It holds every network and API token: keep it private.")
