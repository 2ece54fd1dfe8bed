"""A Nokia RAML plan with only the changes, and the plan that takes them back."""

from collections.abc import Iterable, Iterator, Mapping

from planner.domain.assignment import CellPlan
from planner.formats.vendors.naming import Directory
from planner.formats.vendors.nokia_raml import ManagedObject
from planner.formats.vendors.nokia_reader import NokiaDump
from planner.formats.vendors.nokia_writer import NokiaChanges
from planner.formats.vendors.retuning import note_strangers
from planner.formats.write.maps import xml_text
from planner.formats.write.written import Written, refuse_misfits
from planner.wording import counted

_OPENING = """\
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE raml SYSTEM "raml20.dtd">
<raml version="2.0" xmlns="raml20.xsd">
  <cmData type="plan" name="{name}">"""


def write_raml(
    dump: NokiaDump, directory: Directory, current: CellPlan, plan: CellPlan, reverse: bool
) -> Written:
    """`current` may have moved on from the dump. The plan then fits either of them."""
    notes = note_strangers(dump.cells, plan, "the Nokia dump")
    old = NokiaChanges(dump, directory, current)
    new = NokiaChanges(dump, directory, current | plan, reserved=old.created)
    refuse_misfits("A Nokia plan", new.misfits)
    if old.retunes:
        notes.append(
            f"The current plan differs from the dump in {counted(len(old.retunes), 'cell')}, and "
            "is taken to be on air. A fresh dump gives the shortest and surest plan."
        )
    if reverse:
        elements = [*_updates(dump, new, old, restate=False), *_elements("delete", new.created)]
    else:
        elements = [*_elements("create", new.created), *_updates(dump, old, new, restate=True)]
    if not elements:
        notes.append("The plan changes nothing in the dump.")
    if moved := sum(retune.changes_identity for retune in new.retunes):
        notes.append(
            f"The BCCH or BSIC changes in {counted(moved, 'cell')}. Their copies in the dump's "
            "neighbour objects are changed too. Those in other BSCs, and in 3G and LTE cells, "
            "are not."
        )
    if any("/MAL-" in name for name in new.values):
        notes.append("Hopping lists are changed, so the dump must have every BTS that uses them.")
    name = "reverse" if reverse else "plan"
    lines = [_OPENING.format(name=f"fcap_{name}"), *elements, "  </cmData>", "</raml>\n"]
    return Written(f"{name}.xml", "\n".join(lines).encode(), notes)


def _updates(
    dump: NokiaDump, start: NokiaChanges, end: NokiaChanges, restate: bool
) -> Iterator[str]:
    """`restate` also gives the values that both have, but the dump has not."""
    implied = start.implied | end.implied
    units = (u for u in dump.objects.values() if u.name in start.values or u.name in end.values)
    for unit in sorted(units, key=lambda unit: unit.kind != "MAL"):
        before, after = start.values.get(unit.name, {}), end.values.get(unit.name, {})
        values = {
            name: after.get(name) or unit.text(name) or implied.get((unit.name, name), "")
            for name in before | after
            if restate or before.get(name) != after.get(name)
        }
        if values := {name: value for name, value in values.items() if value}:
            yield _element("update", unit, values)


def _elements(operation: str, units: Mapping[str, ManagedObject]) -> Iterable[str]:
    return (
        _element(operation, u, u.values if operation == "create" else {}) for u in units.values()
    )


def _element(operation: str, unit: ManagedObject, values: Mapping[str, str]) -> str:
    version = f' version="{xml_text(unit.version)}"' if unit.version else ""
    lines = [
        f'    <managedObject class="{unit.kind}"{version} distName="{xml_text(unit.name)}" '
        f'operation="{operation}">'
    ]
    for name, value in values.items():
        if name == "frequency":
            items = (f"        <p>{xml_text(channel)}</p>" for channel in value.split())
            lines += ['      <list name="frequency">', *items, "      </list>"]
        else:
            lines.append(f'      <p name="{name}">{xml_text(value)}</p>')
    return "\n".join([*lines, "    </managedObject>"])
