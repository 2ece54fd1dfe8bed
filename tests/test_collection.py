"""Parallel processes refuse to start unless each finds the same tests under the same names."""

import os
import subprocess
import sys

from tests.stack import ROOT
from tests.suite import FOLDER, LONGEST, QUICK, WITHOUT_SEARCH


def by_file(names):
    return sorted(names, key=lambda name: name.partition("::")[0])


def test_names_of_tests_depend_neither_on_the_clock_nor_on_the_order_of_a_set(request):
    """This process collected earlier, and with another seed for hashes."""
    ours = [item.nodeid for item in request.session.items]
    files = {name.partition("::")[0] for name in ours}
    listing = subprocess.run(
        [sys.executable, "-m", "pytest", "-n0", "--collect-only", "--quiet", *files],
        cwd=ROOT,
        env=os.environ | {"PYTHONHASHSEED": "random"},
        capture_output=True,
        text=True,
        check=True,
    )
    assert by_file(filter(set(ours).__contains__, listing.stdout.splitlines())) == by_file(ours)


def test_the_quick_tier_and_the_order_name_only_what_exists():
    paths = (*QUICK, *WITHOUT_SEARCH, *LONGEST)
    assert [path for path in paths if not (FOLDER / path).exists()] == []
