"""Keeps child processes running, and takes them along when it ends."""

import ctypes
import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from fcapsite import storage

STOP_SECONDS = 5
RESTART_SECONDS = 3  # From one start to the next, at least.
PR_SET_PDEATHSIG = 1

log = logging.getLogger(__name__)


@dataclass
class Child:
    name: str
    command: Sequence[str]
    inherited_files: Sequence[int] = ()
    stops_last: bool = False
    process: subprocess.Popen[bytes] | None = None
    started_at: float = 0.0

    def start(self) -> None:
        environment = os.environ | {"CELERY_SKIP_CHECKS": "1"}
        if storage.IS_CHECKOUT:
            paths = (str(storage.ROOT), os.environ.get("PYTHONPATH"))
            environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
        self.started_at = time.monotonic()
        self.process = subprocess.Popen(
            self.command,
            env=environment,
            stdin=subprocess.DEVNULL,
            pass_fds=self.inherited_files,
            # Ctrl-C reaches only the supervisor, which stops its children in order.
            process_group=0,
            preexec_fn=_die_with_parent if sys.platform == "linux" else None,
        )


class Supervisor:
    def __init__(self) -> None:
        self.children: list[Child] = []
        self.stopping = False

    def __enter__(self) -> Self:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, self._ask_to_stop)
        if signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # As it is under nohup.
            signal.signal(signal.SIGHUP, self._ask_to_stop)
        return self

    def __exit__(self, *_: object) -> None:
        for last in (False, True):
            _stop([c.process for c in self.children if c.process and c.stops_last == last])

    def start(self, *children: Child) -> None:
        for child in children:
            self.children.append(child)
            child.start()

    def watch(self) -> None:
        """Starts again whatever dies, until a signal says stop."""
        while not self.stopping:
            for child in self.children:
                status = child.process.poll() if child.process else None
                if status is not None and time.monotonic() - child.started_at > RESTART_SECONDS:
                    log.warning(
                        "The %s ended with status %s. Starting it again.", child.name, status
                    )
                    child.start()
            time.sleep(0.1)

    def _ask_to_stop(self, *_: object) -> None:
        self.stopping = True


def _die_with_parent() -> None:
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, signal.SIGKILL)


def _stop(processes: Sequence[subprocess.Popen[bytes]]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + STOP_SECONDS
    for process in processes:
        try:
            process.wait(max(0.0, deadline - time.monotonic()))
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
