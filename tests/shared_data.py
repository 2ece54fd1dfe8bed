"""Inputs that the project may not hold, found through FCAP_TEST_DATA."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest


def data_path(relative):
    folder = os.environ.get("FCAP_TEST_DATA")
    if not folder:
        pytest.skip("FCAP_TEST_DATA does not name the folder of test data")
    return Path(folder) / relative


def referee(*arguments):
    """The independent score of a plan."""
    command = [sys.executable, data_path("../tools/referee.py"), *map(str, arguments)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
