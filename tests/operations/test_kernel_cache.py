import os
import shutil
import subprocess
import sys

from tests.stack import ROOT

KERNEL = "from numba import njit\n{}\n@njit(cache=True)\ndef {}():\n    return {}\n"
REPORT = "from solver.outer import outer; print(outer(), len(outer.stats.cache_hits))"


def test_a_kernel_is_compiled_again_when_and_only_when_what_it_calls_changes(tmp_path):
    package = tmp_path / "solver"
    package.mkdir()
    for name in ("__init__.py", "kernel_cache.py"):
        shutil.copy(ROOT / "solver" / name, package)
    (package / "outer.py").write_text(KERNEL.format("from .inner import inner", "outer", "inner()"))

    def value_and_cache_hits(inner):
        (package / "inner.py").write_text(KERNEL.format("", "inner", inner))
        environment = {"PATH": os.environ["PATH"]}
        command = [sys.executable, "-B", "-c", REPORT]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, text=True).split()

    assert value_and_cache_hits(inner=1) == ["1", "0"]
    (package / "unrelated.py").touch()
    assert value_and_cache_hits(inner=1) == ["1", "1"]
    assert value_and_cache_hits(inner=2) == ["2", "0"]
