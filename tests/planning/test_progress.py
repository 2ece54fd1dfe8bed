"""What a command shows while a long step reports nothing."""

import io
import sys
import threading

import pytest
from django.core.management import call_command

from planner.management import progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.clock_moved = threading.Event()

    def isatty(self):
        return True

    def write(self, text):
        if "00:0" in text and "00:00" not in text:
            self.clock_moved.set()
        return super().write(text)


@pytest.mark.parametrize("measured", [True, False])
def test_the_clock_runs_without_reports(monkeypatch, measured):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with progress.new_bar("writing", measured=measured):
        assert terminal.clock_moved.wait(30)
    assert "writing" in terminal.getvalue()


def test_a_log_file_gets_no_clock(monkeypatch):
    monkeypatch.setattr(progress, "TICK_SECONDS", 0.001)
    monkeypatch.setattr(sys, "stderr", log := io.StringIO())
    with progress.new_bar("writing"):
        threading.Event().wait(0.05)
    assert log.getvalue() == ""


@pytest.mark.parametrize(
    ("command", "stage"),
    [
        ("audit cells.csv --plan cells.csv", "reading the plan"),
        ("solve cells.csv --start cells.csv --steps 100", "reading the plan"),
        ("audit cells.csv", "scoring"),
        ("audit cells.csv --out out.csv", "writing"),
        ("audit cells.csv --changes out.csv", "writing"),
        ("audit cells.csv --write-back out.csv", "writing"),
        ("convert cells.csv --out out.csv", "writing"),
        ("convert cells.csv", "writing"),
    ],
)
def test_each_long_stage_is_shown(monkeypatch, tmp_path, command, stage):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "cells.csv").write_text("cell,site,channels\nA,S,1 5\nB,S,9 13\n")
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    call_command(*command.split())
    assert f"{stage}... 00:00" in terminal.getvalue()
