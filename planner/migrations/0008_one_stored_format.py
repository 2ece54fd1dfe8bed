"""Rewrites what releases 1.0.0 and 2.0.0 stored, so that the code reads one form of each thing."""

import hashlib
import json
import re
from collections.abc import Iterator
from typing import Any

from django.db import migrations

Json = dict[str, Any]

FORMAT = 2
# Notes named a command's flags in brackets of their own, which pages left out.
FLAGS = re.compile(r' ?\(--(?:"[^"]*"|[^)"])*\)')
# Snapshots held these columns even where every row had the blank value given here.
BLANKS: dict[str, Json] = {
    "cells": {
        **dict.fromkeys(("lat", "lon", "x", "y", "azimuth", "beamwidth", "trx", "max_trx")),
        **dict.fromkeys(("traffic_mean", "traffic_sd", "erlangs")),
        **{"site": "", "band": "", "indoor": False, "locked": False},
        **{"locked_channels": [], "blocked": []},
    },
    "relations": {"neighbour": False, "separation": None, "co": 0.0, "adjacent": 0.0},
}
# Runs counted their violations by rule, so each rule becomes one kind. The most harmful first.
RULES = {
    "pci_collision": "PCI collision",
    "bsic": "Ambiguous BSIC",
    "pci_confusion": "PCI confusion",
    "hopping_collision": "Hopping collision on a site",
    "bcch_in_list": "BCCH in its own MA list",
    "hopping_neighbour": "BCCH in a neighbour's MA list",
    "broadcast": "Too many channels to broadcast",
    "hopping_settings": "Hopping settings",
    "channel": "Channel not allowed",
    "list_channel": "Channel not allowed in an MA list",
    "ncc": "NCC outside the pool",
    "carriers": "Number of carriers",
    "band": "Carriers in each band",
    "cell": "Within a cell",
    "site": "On a site",
    "neighbour": "Between neighbours",
    "pair": "Named pair",
    "radius": "Radius rule",
}
PCI_RULES = RULES | {
    "neighbour": "Between strict neighbours",
    "channel": "PCI not allowed",
    "carriers": "No PCI",
}


def upgrade(apps: Any, schema_editor: Any) -> None:
    def rows_of(model: str, *changed: str, **conditions: Any) -> Iterator[Any]:
        """One at a time, since a row can be large. Its `changed` fields are saved after its turn."""
        rows = apps.get_model("planner", model)._base_manager.using(schema_editor.connection.alias)
        for pk in list(rows.filter(**conditions).values_list("pk", flat=True)):
            row = rows.get(pk=pk)
            yield row
            row.save(update_fields=changed)

    digests = ("cells_digest", "relations_digest", "plan_digest", "identity_digest")
    for snapshot in rows_of("Snapshot", "content", *digests):
        _upgrade_snapshot(snapshot)
    for run in rows_of("Run", "outcome", "figures", outcome__isnull=False):
        plan = run.plan.assignments.values_list("cell", "channels") if run.plan_id else ()
        upgrade_audit(run.outcome["audit"], run, plan)
        run.figures = run.outcome["audit"]["figures"]
    is_open = ("queued", "running")
    for job in rows_of("Job", "checkpoint", "result", kind="solve", run__status__in=is_open):
        for stored in filter(None, (job.checkpoint, job.result)):
            _add_format(stored)
        if job.result:
            upgrade_audit(job.result["audit"], job.run, job.result["plan"].items())
    for model in ("Network", "Plan"):
        for row in rows_of(model, "notes"):
            row.notes = [FLAGS.sub("", note) for note in row.notes]
    for upload in rows_of("Upload", "error", "reading", "preview"):
        upload.error = FLAGS.sub("", upload.error)
        _rename_area(upload.reading)
        if upload.preview:
            added = {"alerts": [], "fault_groups": [], "external_cells": 0, "learnt": []}
            upload.preview = added | upload.preview
    for kept in rows_of("KeptUpload", "reading"):
        _rename_area(kept.reading)


def _add_format(stored: Json) -> None:
    """Release 1.0.0 stored no format, and its plans were channels alone."""
    stored.setdefault("format", FORMAT)
    stored.setdefault("plan_fields", {})


def _upgrade_snapshot(snapshot: Any) -> None:
    content = snapshot.content
    _add_format(content)
    content.setdefault("imported_pools", {})
    for table, blanks in BLANKS.items():
        for name, blank in blanks.items():
            if all(value == blank for value in content[table].get(name, ())):
                content[table].pop(name, None)
    # As `services.runs.snapshots` makes them, so that an unchanged network still matches.
    parts = {
        "cells_digest": sorted(content["cells"].items()),
        "relations_digest": sorted(content["relations"].items()),
        "plan_digest": [content["plan"], sorted(content["plan_fields"].items())],
        "identity_digest": [content["ids"], content["imported_pools"]],
    }
    for name, part in parts.items():
        setattr(snapshot, name, hashlib.sha256(json.dumps(part).encode()).hexdigest())


def upgrade_audit(audit: Json, run: Any, plan: Any) -> None:
    """`plan` has a pair of a name and channels for each cell."""
    figures = audit["figures"]
    changed = figures.pop("changed_carriers", None)
    if "retunes" not in figures:
        # A carrier that a run added counted as changed, but is no retune.
        figures["retunes"] = changed - _added_carriers(run, plan) if changed else 0
    audit.setdefault("topics", ["gsm"])
    audit.setdefault("warnings", [])
    if "violation_kinds" not in audit:
        labels, counts = PCI_RULES if "modulus" in figures else RULES, figures["violations_by_rule"]
        audit["violation_kinds"] = [
            {"kind": rule, "label": label, "count": counts[rule]}
            for rule, label in labels.items()
            if rule in counts
        ]
        for clash in audit["violation_list"]:
            clash["kind"] = clash["rule"]


def _added_carriers(run: Any, plan: Any) -> int:
    before = run.snapshot.content["plan"]
    return sum(max(0, len(channels) - len(before.get(cell, ()))) for cell, channels in plan)


def _rename_area(reading: Json) -> None:
    """Release 1.0.0 called the field `lac` by the name `area`."""
    for place, text in enumerate(reading.get("column") or ()):
        field, _, title = text.partition("=")
        if field.strip().lower() == "area":
            reading["column"][place] = f"lac={title}"
    for fields in (reading.get("corrections") or {}).values():
        fields.update({title: "lac" for title, field in fields.items() if field == "area"})


class Migration(migrations.Migration):
    dependencies = [("planner", "0007_trx_numbers")]
    operations = [migrations.RunPython(upgrade)]
