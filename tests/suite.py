"""Which tests run, in which order, and what their processes share. It is a plugin of pytest."""

import fcntl
import gc
import subprocess
import sys
from pathlib import Path

import pytest

FOLDER = Path(__file__).parent
# For `--quick`: something of each layer, with no server, worker or browser.
QUICK = (
    *("formats/test_columns.py", "formats/test_exports.py", "formats/test_field_cases.py"),
    *("planning/test_scenarios.py", "planning/test_changes.py", "solver/test_cost.py"),
    *("library", "imports", "services", "pages/test_views.py"),
    *("api/test_networks.py", "api/test_plans.py", "api/test_runs.py", "api/test_schema.py"),
)
# These need no search, so they run while the solver is compiled.
WITHOUT_SEARCH = ("formats", "vendors", "imports", "test_collection.py")
# These come next, so that no process is still at a long file when the others have ended.
LONGEST = ("operations", "releases", "browser")
COMPILE = "from planner.services.jobs.warm_up import warm_up; warm_up()"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="Only a quick sample of each layer.")


def pytest_configure(config):
    if config.option.quick and config.args_source != config.ArgsSource.ARGS:
        config.args = [str(FOLDER / path) for path in QUICK]


def pytest_sessionstart(session):
    """One process compiles the solver for all. Until it ends, it holds a lock on this file."""
    if not session.config.pluginmanager.has_plugin("dsession"):  # Only xdist's controller has it.
        return
    with Path(__file__).open() as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        command = [sys.executable, "-c", COMPILE]
        compiler = subprocess.Popen(command, cwd=FOLDER.parent, pass_fds=[lock.fileno()])
    session.config.add_cleanup(compiler.wait)
    session.config.add_cleanup(compiler.kill)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if config.option.quick:
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
    place = {name: number for number, name in enumerate((*WITHOUT_SEARCH, *LONGEST))}
    items.sort(key=lambda item: place.get(_subject(item), len(place)))
    # Else the collector walks all of Django, Numba and the tests again and again.
    gc.freeze()
    gc.set_threshold(20_000)


def pytest_runtest_setup(item):
    if _subject(item) not in WITHOUT_SEARCH:
        with Path(__file__).open() as lock:
            fcntl.flock(lock, fcntl.LOCK_SH)


def _subject(item):
    return item.path.relative_to(FOLDER).parts[0]
