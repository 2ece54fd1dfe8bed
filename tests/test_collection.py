"""Parallel processes refuse to start unless each finds the same tests under the same names."""

import os
import subprocess
import sys

from tests.stack import ROOT


def collected(hash_seed):
    listing = subprocess.run(
        [sys.executable, "-m", "pytest", "-n0", "--collect-only", "--quiet"],
        cwd=ROOT,
        env=os.environ | {"PYTHONHASHSEED": hash_seed},
        capture_output=True,
        text=True,
        check=True,
    )
    return [line for line in listing.stdout.splitlines() if "::" in line]


def test_names_of_tests_depend_neither_on_the_clock_nor_on_the_order_of_a_set():
    first = collected("1")
    assert first
    assert collected("2") == first
