"""The real product for tests: `fcap serve` with its broker and workers, on data of its own.

Fixtures, for any test: `stack` (one for each test process) and `make_stack` (one to break).
"""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from functools import cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

import psutil
import pytest
import requests
from django.contrib.auth.hashers import PBKDF2PasswordHasher

from tests.cast import PASSWORD
from tests.servers import new_database_url, new_redis_url

ROOT = Path(__file__).parent.parent
ENDED = ("finished", "failed", "cancelled")
# Generous, because the first start compiles the solver. No test waits for it to pass.
PATIENCE_SECONDS = 240
_numbers = count(1)


def wait_for(condition, what, seconds=PATIENCE_SECONDS):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            pytest.fail(f"Waited {seconds} s for {what}.")
        time.sleep(0.1)
    return value


class Api(requests.Session):
    """Takes paths below /api/v1/."""

    def __init__(self, stack, token):
        super().__init__()
        self.stack, self.trust_env = stack, False
        self.headers.update({"Authorization": f"Token {token}", "Connection": "close"})

    def request(self, method, path, **more):
        return super().request(method, f"{self.stack.url}/api/v1/{path}", timeout=120, **more)

    def create(self, path, **more):
        response = self.post(path, **more)
        assert response.status_code == 201, response.text
        return response.json()["id"]

    def upload(self, content, file_name="cells.csv", **fields):
        """Creates a network, and returns its id."""
        files = {"file": (file_name, content)}
        return self.create("networks/", data={"name": "Test"} | fields, files=files)

    def start_run(self, network, **fields):
        return self.create("runs/", json={"network": network} | fields)

    def wait_until(self, path, condition, what):
        def check():
            found = self.get(path).json()
            return found if condition(found) else None

        return wait_for(check, f"{path} to be {what}")

    def wait_for_end(self, path):
        """`path` is that of a run or a study, such as `runs/3/`."""
        return self.wait_until(path, lambda found: found["status"] in ENDED, "over")


class Account(NamedTuple):
    name: str
    password: str
    token: str
    api: Api


class Stack:
    def __init__(self, folder, **variables):
        self.folder = Path(folder)
        self.url = ""
        self.processes = []
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "fcapsite.settings",
            "FCAP_DATA_DIR": str(self.folder / "data"),
            "FCAP_MAP_TILE_URL": "",
            **variables,
        }
        if "DATABASE_URL" not in variables:
            self.environment["DATABASE_URL"] = new_database_url()
        if "REDIS_URL" not in variables:
            self.environment["REDIS_URL"] = new_redis_url()

    def serve(self, *flags, workers=1):
        """Starts `fcap serve`. `url` is its address, and `setup_link` the link that it printed."""
        self.skip_first_migration()
        solvers = () if workers is None else ("--workers", str(workers))
        self.server = self.spawn("serve", *flags, "--port", "0", *solvers)

        def address():
            assert self.server.poll() is None, self.log()
            return re.search(r"is at (\S+)/ ", self.server.log.read_text())

        self.url = wait_for(address, "the server's address")[1]
        wait_for(lambda: self.health()["database"], "the server")
        link = re.search(r"http\S+/setup/\S+", self.server.log.read_text())
        self.setup_link = link and link[0]
        return self

    def skip_first_migration(self):
        """A stack with a data folder of its own choice still starts from nothing."""
        folder = self.folder / "data"
        is_usual = self.environment["FCAP_DATA_DIR"] == str(folder)
        if is_usual and not self.environment["DATABASE_URL"] and not folder.exists():
            folder.mkdir()
            (folder / "fcap.sqlite3").write_bytes(migrated_database())

    def spawn(self, *arguments, **variables):
        """Starts an `fcap` command that ends with the stack."""
        log = self.folder / f"{arguments[0]}-{len(self.processes)}.log"
        with log.open("w") as output:
            process = subprocess.Popen(
                [sys.executable, "-m", "fcapsite", *arguments],
                cwd=ROOT,
                env=self.environment | variables,
                stdout=output,
                stderr=output,
            )
        process.log = log
        self.processes.append(process)
        return process

    def command(self, *arguments, check=True, **variables):
        """Runs an `fcap` command to its end."""
        done = subprocess.run(
            [sys.executable, "-m", "fcapsite", *map(str, arguments)],
            cwd=ROOT,
            env=self.environment | variables,
            capture_output=True,
            text=True,
            timeout=PATIENCE_SECONDS,
        )
        assert not (check and done.returncode), done.stderr
        return done

    def shell(self, code):
        """Runs Python on the stack's database, and returns what it leaves in `result`, as JSON."""
        code = f"result = None\n{code}\nimport json; print(json.dumps(result, default=str))"
        return json.loads(self.command("shell", "-v0", "-c", code).stdout.splitlines()[-1])

    def new_user(self, *, administrator=False):
        """The first administrator of a stack gets the examples."""
        name = f"planner{next(_numbers)}"
        password = PBKDF2PasswordHasher().encode(PASSWORD, "salt", iterations=1)
        token = self.shell(
            f"user = User.objects.create(username={name!r}, password={password!r}, "
            f"is_staff={administrator}, is_superuser={administrator})\n"
            "result = Token.objects.create(user=user).key"
        )
        return Account(name, PASSWORD, token, Api(self, token))

    def get(self, path, **more):
        with requests.Session() as session:
            session.trust_env = False
            return session.get(self.url + path, timeout=60, **more)

    def health(self):
        return self.get("/healthz").json()

    def children(self, word=""):
        """The live processes that this stack's commands started, with `word` in their command."""
        found = []
        for parent in (process for process in self.processes if process.poll() is None):
            for child in psutil.Process(parent.pid).children():
                if is_alive(child) and word in " ".join(child.cmdline()):
                    found.append(child)
        return found

    def log(self):
        return "\n".join(process.log.read_text() for process in self.processes)

    def stop(self, how=signal.SIGKILL):
        children = self.children()
        for process in self.processes:
            process.send_signal(how)
        for process in self.processes:
            process.wait(60)
        if how == signal.SIGKILL:
            for child in filter(is_alive, children):
                with contextlib.suppress(psutil.NoSuchProcess):
                    child.kill()
        wait_for(lambda: not any(map(is_alive, children)), "all processes to end", 30)


@cache
def migrated_database():
    with tempfile.TemporaryDirectory() as folder:
        Stack(folder, DATABASE_URL="", REDIS_URL="").command("migrate", "--skip-checks")
        return (Path(folder) / "data/fcap.sqlite3").read_bytes()


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.fixture(scope="session")
def stack(tmp_path_factory):
    """Shared: make a user of your own with `new_user`, and leave no long run going."""
    shared = Stack(tmp_path_factory.mktemp("stack"))
    try:
        yield shared.serve(workers=2)
    finally:
        shared.stop()


@pytest.fixture
def make_stack(tmp_path_factory):
    """Makes stacks that are not started yet. Keywords are environment variables."""
    made = []

    def make(**variables):
        made.append(Stack(tmp_path_factory.mktemp("stack"), **variables))
        return made[-1]

    yield make
    for each in made:
        each.stop()
        print(each.log())
