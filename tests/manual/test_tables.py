"""The manual's tables and the commands' help, against the options and columns that exist."""

import re

import pytest
from django.core.management import load_command_class

from fcapsite.cli import FILE_COMMANDS
from planner.domain.cell import FIELDS
from planner.management.flags import JOBS
from planner.planning.options import OPTIONS
from tests.manual.tables import DOCS, PLACE, TABLES, pages, refreshed

FLAG = re.compile(r"(?<![\w-])--[a-z][a-z0-9-]+")


def help_of(command, flag, capsys):
    parser = load_command_class("planner", command).create_parser("fcap", command)
    with pytest.raises(SystemExit) as stop:
        parser.parse_args([flag])
    assert stop.value.code == 0
    return capsys.readouterr().out


def test_the_tables_are_up_to_date():
    texts = pages().values()

    assert {place[2] for text in texts for place in PLACE.finditer(text)} == TABLES.keys()
    for text in texts:
        assert text == refreshed(text), "Run: .venv/bin/python -m tests.manual.tables"


def test_every_option_has_one_job_and_every_column_a_row():
    page = (DOCS / "file-formats.md").read_text(encoding="utf-8")

    assert sorted(name for names in JOBS.values() for name in names) == sorted(OPTIONS)
    assert [name for name in FIELDS if f"| `{name}` |" not in page] == ["name"]


@pytest.mark.parametrize("command", FILE_COMMANDS)
def test_help_fits_a_screen_and_names_only_real_flags(command, capsys):
    brief, whole = (help_of(command, flag, capsys) for flag in ("--help", "--help-all"))
    listed = set(re.findall(r"^  (?:-h, )?(--[a-z0-9-]+)", whole, re.MULTILINE))
    manual = (DOCS / "options.md").read_text(encoding="utf-8")

    assert len(brief.splitlines()) <= 30
    assert set(FLAG.findall(brief)) <= listed <= set(FLAG.findall(manual))
