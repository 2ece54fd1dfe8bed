from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand

from fcapsite.launcher.claims import sole_use_of_data_dir
from planner.management.bad_input import plain_errors
from planner.services.operations.backups import restore


class Command(BaseCommand):
    help = "Loads a backup, into SQLite or PostgreSQL. Stop the server and the workers first."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="Overwrite all that is stored.")

    def handle(self, *, file: Path, replace: bool, **_: Any) -> None:
        with sole_use_of_data_dir(), plain_errors(file):
            restore(file, replace=replace)
        self.stdout.write(f"Restored {file}.")
