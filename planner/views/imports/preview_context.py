"""The controls of the preview page, filled in from an upload."""

import json
from typing import Any

from django import forms

from planner.domain.cell import OFF, PLANNED
from planner.domain.technology import technology_of
from planner.formats.read.grids.encodings import ENCODINGS
from planner.formats.read.options import ASK
from planner.formats.read.tables.rows import filter_key
from planner.formats.read.values.keys import same_title
from planner.formats.read.values.projections import common_systems
from planner.formats.read.values.vocabulary import FIELDS, PAIR_FIELDS
from planner.formats.wording import message
from planner.forms.options import OptionsForm
from planner.models import Upload
from planner.planning.options import PRESET, LearntRule
from planner.services.imports.previews import CELLS_ON_THE_MAP, Preview, TablePreview
from planner.services.imports.uploads import can_confirm
from planner.views.cell_counts import cell_count
from planner.views.options_in_words import stated_learnt

COLUMNS_SHOWN = 16  # Beyond these, the columns that are not read fold away.
# Besides the spectrum, which every GSM import asks for.
LEARNABLE = (
    "bcch_channels",
    "tch_channels",
    "cell_separation",
    "site_separation",
    "handover_separation",
)
FIELD_GROUPS = {
    "": "Cell",
    "gsm": "GSM",
    "bsic": "GSM",
    "hopping": "Hopping",
    "pci": "LTE and NR",
    "prach": "LTE and NR",
}


def _select(
    label: str,
    help_text: str,
    choices: dict[str, str],
    usual: tuple[str, str] = ("", "From the file"),
) -> forms.ChoiceField:
    offered = [usual, *choices.items()]
    return forms.ChoiceField(label=label, help_text=help_text, choices=offered, required=False)


class ReadingForm(forms.Form):
    """Only shown: each field goes to the API under its own name."""

    name = forms.CharField(label="Name of the network", max_length=200, required=False)
    crs = forms.CharField(
        label="Coordinate system",
        help_text="For positions in metres: an EPSG code. Type a name to search the usual ones.",
        widget=forms.TextInput({"list": "systems", "placeholder": "Degrees, or plain x and y"}),
        required=False,
    )
    encoding = _select("Text encoding", "Change it if names look wrong.", ENCODINGS)
    decimal = _select(
        "Decimal mark", "Where 1,234 could be read both ways.", {"point": "Point", "comma": "Comma"}
    )
    zero = _select(
        "Zero after a cell's channels",
        "In 900 MHz cells, where 0 could be a channel.",
        {"channel": "Is the E-GSM channel 0", "unused": "Fills an unused place"},
    )
    letter_o = _select(
        "O in a longitude", "Ost, or Ouest and Oeste.", {"east": "East", "west": "West"}
    )
    earfcn = _select(
        "A carrier such as 1815",
        "Where the file does not show it.",
        {"number": "Is an EARFCN", "mhz": "Is a frequency in MHz"},
    )
    ncs = _select(
        "13 in a column Ncs",
        "Where no value shows it.",
        {"index": "Is the zone's index", "shift": "Is the cyclic shift"},
    )
    bsic = _select(
        "How BSICs are written",
        "Where no value shows it.",
        {"digits": "Two digits: 37 is NCC 3, BCC 7", "number": "0 to 63: 37 is NCC 4, BCC 5"},
    )
    unassigned = _select(
        "Cells that today's plan leaves out",
        "Runs plan those that are planned, and leave out those that are off.",
        {PLANNED: "Are planned", OFF: "Are off"},
        usual=(ASK, "Not decided yet"),
    )
    thresholds = forms.CharField(
        label="Thresholds of Huawei's counters",
        help_text="Each Neighbor Cell Interference Level Threshold, in dB or as it is set.",
        widget=forms.TextInput({"placeholder": "Such as 55,58,61,64,67,73,76"}),
        required=False,
    )


def preview_context(upload: Upload) -> dict[str, Any]:
    preview: Preview | None = upload.preview
    rules, learnt = _rules_form(upload), _learnt_rules(upload)
    context = {
        "upload": upload,
        "preview": preview,
        "can_confirm": can_confirm(upload),
        "form": ReadingForm(initial=upload.reading | {"name": upload.name}),
        "rules": rules,
        "learnt": learnt,
        "stated_learnt": stated_learnt(learnt.values()),
        "learnable": [(rules[name], learnt.get(name)) for name in LEARNABLE],
        "systems": common_systems(),
        "field_names": set(FIELDS),
        "field_groups": _field_groups(),
        "cells_on_the_map": CELLS_ON_THE_MAP,
        "needed": _needed_controls(upload),
    }
    if preview is None:
        return context
    questions = [
        {
            **question,
            "answers": [(a["label"], json.dumps(a["options"])) for a in question["answers"]],
        }
        for question in preview["questions"]
    ]
    titles = preview["sample"][0] if preview["sample"] else ()
    own_cells = preview["cells"] - preview["external_cells"]
    added_to = upload.network if upload.mode == Upload.Mode.ADD else None
    return context | {
        "questions": questions,
        "own_cells": own_cells,
        "added_cells": own_cells - cell_count(added_to).own if added_to else 0,
        # Said of nearly every column, it would hide the reasons that are worth reading.
        "plain_reason": message("listed_title"),
        # The learnt rules have a place of their own on the page.
        "planning_notes": [
            note
            for note in preview["planning_notes"]
            if not any(rule.evidence in note for rule in learnt.values())
        ],
        "preset_label": PRESET.labels.get(preview["preset"], ""),
        "sample_labels": [FIELDS[title].label if title in FIELDS else title for title in titles],
        "sample_rows": [[_short(value) for value in row.values()] for row in preview["sample"]],
        "tables": [_table(table, upload.reading) for table in preview["tables"]],
    }


def _short(value: object) -> object:
    """A converted position has digits enough to push the plan's columns out of sight."""
    return round(value, 6) if isinstance(value, float) else value


def _learnt_rules(upload: Upload) -> dict[str, LearntRule]:
    return {rule["option"]: LearntRule(**rule) for rule in (upload.preview or {}).get("learnt", ())}


def _rules_form(upload: Upload) -> OptionsForm:
    names = ["preset", "channels", "pcis", "radius", *LEARNABLE]
    form = OptionsForm(initial=upload.rules, names=names)
    form.fields["preset"].label = "What to plan"
    form.fields["preset"].help_text = "Channels for GSM, or PCIs for LTE or 5G NR."
    form.fields["channels"].help_text = "The spectrum that plans may use, such as 1-24,975-1023."
    return form


def _needed_controls(upload: Upload) -> list[str]:
    """Of the controls that only some files need. One that has been used stays, to be undone."""
    preview = upload.preview or {}
    needed: set[str] = {technology_of(preview.get("preset", "")).topic}
    needed |= {question["option"] for question in preview.get("questions", ())}
    needed |= {option for option, value in upload.reading.items() if value != ASK}
    if rules := {*_learnt_rules(upload), *upload.rules}.intersection(LEARNABLE):
        needed |= {"learnt", *rules}
    # Real networks have neighbours and interference in its place.
    is_paper = "gsm" in needed and preview.get("preset", "gsm") != "gsm"
    if is_paper or upload.rules.get("radius"):
        needed.add("radius")
    read = {column["field"] for table in preview.get("tables", ()) for column in table["columns"]}
    return sorted(needed | ({"bsic"} if read & {"bsic", "neighbour_bsic"} else set()))


def _field_groups() -> dict[str, dict[str, str]]:
    groups: dict[str, dict[str, str]] = {}
    for name, field in FIELDS.items():
        group = "Neighbours and measurements" if name in PAIR_FIELDS else FIELD_GROUPS[field.topic]
        groups.setdefault(group, {})[name] = field.label
    return groups


def _table(table: TablePreview, reading: dict[str, Any]) -> dict[str, Any]:
    chosen = [text.partition("=")[::2] for text in reading.get("where", ())]

    def is_chosen(title: str, value: str) -> bool:
        return any(same_title(t, title) and filter_key(v) == filter_key(value) for t, v in chosen)

    filters = []
    for own in table["filters"]:
        values = [{**v, "chosen": is_chosen(own["title"], v["value"])} for v in own["values"]]
        shown = own["usual"] or any(value["chosen"] for value in values)
        filters.append({**own, "values": values, "shown": shown})
    columns = [{**column, "number": number} for number, column in enumerate(table["columns"])]
    folds = len(columns) > COLUMNS_SHOWN and table["kind"] != "not read"
    return {
        **table,
        "left_out": table["label"] in reading.get("left_out", ()),
        "encoding": ENCODINGS.get(table["encoding"], table["encoding"]),
        "columns": [column for column in columns if column["field"] or not folds],
        "more_columns": [column for column in columns if folds and not column["field"]],
        "filters": [own for own in filters if own["shown"]],
        "more_filters": [own for own in filters if not own["shown"]],
    }
