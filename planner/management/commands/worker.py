from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from fcapsite.launcher import children
from fcapsite.launcher.supervisor import Supervisor
from planner.management.arguments import whole_number


class Command(BaseCommand):
    help = "Solves and imports for the database and broker of DATABASE_URL and REDIS_URL."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--workers", type=whole_number(1, 256), default=1, help="Solves at a time. Default: 1."
        )

    def handle(self, *, workers: int, **_: Any) -> None:
        with Supervisor() as supervisor:
            supervisor.start(*children.workers(workers))
            self.stdout.write("Waiting for work (Ctrl-C stops).")
            self.stdout.flush()
            supervisor.watch()
