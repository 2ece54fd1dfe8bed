"""Files in a request, with the options for reading them."""

from typing import Any

from rest_framework import serializers

from planner.api.fields import Strict
from planner.domain.assignment import CellPlan
from planner.errors import InputError
from planner.formats.read.log import ReadLog, count_rows
from planner.formats.read.options import (
    HELP,
    OFF_CELLS,
    OFF_CELLS_HELP,
    REPEATABLE,
    parse_read_options,
)
from planner.formats.read.reading import Source, read_plan
from planner.formats.read.sources import check_upload
from planner.models import Network, Upload
from planner.services.imports.importing import for_network
from planner.services.networks.scenarios import data_for
from planner.wording import counted

READING = HELP | {"off_cells": OFF_CELLS_HELP}


class FilesSerializer(Strict):
    file = serializers.ListField(
        child=serializers.FileField(), allow_empty=False, help_text="One or more, in any order."
    )

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {name: _reading_field(name) for name in READING}

    @property
    def reading(self) -> dict[str, Any]:
        return {name: value for name, value in self.validated_data.items() if name in READING}

    def read_plan(self, network: Network) -> tuple[CellPlan, list[str]]:
        """Also what reading assumed, and the rows that it skipped."""
        options, log = parse_read_options(self.reading | network.rules), ReadLog()
        options = for_network(options, network)
        source, *more = self.sources()
        if more:
            raise InputError("A plan is one file.")
        plan = read_plan(source, options, data_for(network), log)
        notes: list[str] = [*log.alerts, *log.warnings]
        if faults := log.faults:
            notes.append(f"Skipped {counted(count_rows(faults), 'row')}. The first is {faults[0]}")
        return plan, notes

    def sources(self) -> list[Source]:
        files = self.validated_data["file"]
        check_upload([file.size for file in files])
        return [Source(file.name, file.read()) for file in files]


class AddedFilesSerializer(FilesSerializer):
    mode = serializers.ChoiceField(
        Upload.Mode.values,
        default=Upload.Mode.ADD.value,
        help_text="With `replace`, the files are the whole network now, and are read with the "
        "options of the last such import unless others are given.",
    )


def _reading_field(name: str) -> serializers.Field:
    if name == "off_cells":
        return serializers.ChoiceField(
            OFF_CELLS, required=False, allow_blank=True, help_text=READING[name]
        )
    if name == "skip_bad_rows":
        return serializers.BooleanField(required=False, help_text=HELP[name])
    if name in REPEATABLE:
        text = serializers.CharField(allow_blank=True)
        return serializers.ListField(child=text, required=False, help_text=HELP[name])
    return serializers.CharField(required=False, allow_blank=True, help_text=HELP[name])
