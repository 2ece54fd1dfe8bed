"""What only one server can have: its port and its data folder."""

import errno
import fcntl
import socket
from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import CommandError

from fcapsite import storage


def listen_on(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = (
                f"Port {port} is already in use. Stop the program that has it, or choose another, "
                f"as in: serve --port {port % 65535 + 1}"
            )
        else:
            message = f"Cannot listen on {host}, port {port}: {error.strerror}."
        raise CommandError(message, returncode=2) from None


@contextmanager
def sole_use_of_data_dir() -> Iterator[None]:
    """The system frees the lock when its process ends, however that happens."""
    with (storage.make_data_dir() / "serve.lock").open("w") as lock:
        try:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise CommandError(
                f"FCAP Planner is already running on the data in {storage.data_dir()}. "
                "Stop it first, or set FCAP_DATA_DIR to another folder.",
                returncode=2,
            ) from None
        yield
