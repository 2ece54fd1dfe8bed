from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from fcapsite.launcher import children
from fcapsite.launcher.supervisor import Supervisor
from planner.management.bad_input import whole_number
from planner.services.jobs.broker import workers_alive


class Command(BaseCommand):
    help = "Solves and imports for the database and broker of DATABASE_URL and REDIS_URL."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--workers", type=whole_number(1, 256), default=1, help="Solves at a time. Default: 1."
        )
        parser.add_argument(
            "--check", action="store_true", help="Only tell whether a worker is alive on this host."
        )

    def handle(self, *, workers: int, check: bool, **_: Any) -> None:
        if check:
            if not workers_alive(on_this_host=True):
                raise CommandError("No worker on this host has reached the broker lately.")
            return
        with Supervisor() as supervisor:
            supervisor.start(*children.workers(workers))
            self.stdout.write("Waiting for work (Ctrl-C stops).")
            self.stdout.flush()
            supervisor.watch()
