"""Whether cells are on air, planned or off."""

from collections.abc import Sequence

from planner.domain.cell import EXTERNAL, OFF, ON_AIR, PLANNED, Cell
from planner.formats.read.cells.repeats import Values
from planner.formats.read.columns.by_values import parsed
from planner.formats.read.log import Answer, ReadLog
from planner.formats.read.options import ASK, ReadOptions
from planner.formats.read.tables.rows import Rows
from planner.formats.read.values.keys import title_key
from planner.formats.read.values.numbers import is_nothing
from planner.formats.read.values.title_words import meanings
from planner.formats.read.values.words import as_flag, parse_status
from planner.wording import counted, some_of

_NOKIAS_STATES = {"1": ON_AIR, "3": OFF}  # Unlocked and locked.


def read_status(rows: Rows, names: list[str]) -> Values:
    """Operators have many words for a cell's state. Only under our own title is one a fault."""
    table = rows.table
    if "status" not in table.layout:
        return {}
    title, texts = table.title("status"), rows.texts("status")
    distinct = [text for text in dict.fromkeys(texts) if not is_nothing(text)]
    states = {text: parsed(parse_status, text) for text in distinct}
    understood = {text for text, state in states.items() if state}
    if table.is_own("status") and understood and understood <= {ON_AIR, PLANNED, OFF, EXTERNAL}:
        return {"status": rows.parse("status", parse_status)}
    words = meanings(title)
    if title_key(title) == "adminstate" and states.keys() <= _NOKIAS_STATES.keys():
        states = {text: _NOKIAS_STATES[text] for text in states}
    elif "active" in words or "inactive" in words or "status" in table.chosen:
        flags = {text: flag for text in distinct if (flag := as_flag(text)) is not None}
        states |= {t: OFF if flag == ("inactive" in words) else ON_AIR for t, flag in flags.items()}
    on_air = {name for name, text in zip(names, texts, strict=True) if states.get(text) == ON_AIR}
    for state, effect in (
        (OFF, "is read as off: such cells neither interfere nor get carriers"),
        (PLANNED, "is read as planned"),
        (EXTERNAL, "is read as external: plans keep clear of such cells and never change them"),
        (None, "is not understood, so such cells are taken to be on air"),
    ):
        said = [text for text in distinct if states[text] == state]
        pairs = zip(names, texts, strict=True) if said else ()
        cells = list({name: None for name, text in pairs if states.get(text, "") == state})
        if state == OFF:  # A cell is on air if any of its carriers is.
            cells = [name for name in cells if name not in on_air]
        if cells:
            rows.log.warn(
                f"{table.label}: {some_of(said)} in '{title}' {effect}. It is given for "
                f"{counted(len(cells), 'cell')}: {some_of(cells)}."
            )
    return {"status": list(map(states.get, texts))}


def settle_unassigned(cells: Sequence[Cell], options: ReadOptions, log: ReadLog) -> None:
    """In a live plan, a cell without channels is either still to be planned, or switched off."""
    bare = [cell for cell in cells if not (cell.channels or cell.assignment.pci is not None)]
    is_live = len(bare) < len(cells)
    bare = [cell for cell in bare if not cell.status and cell.trx != 0]
    if not is_live or not bare:
        return
    lacking = "channels" if any(cell.channels for cell in cells) else "PCI"
    text = (
        f"The current plan has no {lacking} for {counted(len(bare), 'cell')}: "
        f"{some_of([cell.name for cell in bare])}."
    )
    if options.unassigned == ASK:
        log.ask(
            "unassigned",
            f"{text} Are they planned, or off?",
            f"Say --unassigned {PLANNED} or --unassigned {OFF}.",
            Answer(f"Planned: a run gives them {'a PCI' if lacking == 'PCI' else lacking}",
                   {"unassigned": PLANNED}),
            Answer("Off: they are left out of plans and audits", {"unassigned": OFF}),
        )  # fmt: skip
    elif options.unassigned:
        for cell in bare:
            cell.status = options.unassigned
        log.note(f"{text} Their status is {options.unassigned}.")
    else:
        log.warn(
            f"{text} They count as violations, and a run plans them too. If they are planned or "
            f"off, say so (--unassigned {PLANNED}|{OFF})."
        )
