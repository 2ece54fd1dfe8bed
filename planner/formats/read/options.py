"""How files are to be read: the user's answers to whatever they leave open."""

import codecs
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from planner.domain.cell import OFF, PLANNED
from planner.errors import OptionError
from planner.formats.read.measurements.shares import parse_thresholds
from planner.formats.read.values.projections import PLAIN, Projection
from planner.formats.read.values.vocabulary import FIELDS

ASK = "ask"
CHOICES = {
    "decimal": ("point", "comma"),
    "zero": ("channel", "unused"),
    "letter_o": ("east", "west"),
    "bsic": ("digits", "number"),
    "unassigned": (PLANNED, OFF, ASK),
    "earfcn": ("number", "mhz"),
    "ncs": ("index", "shift"),
}
# Only files for a stored network need this option, so the commands lack it.
OFF_CELLS = ("on", OFF)
OFF_CELLS_HELP = "Whether cells that are off go on air, if the files give them channels or a PCI."
REPEATABLE = ("column", "where", "sheet")
HELP = {
    "crs": "The coordinate system of projected positions, such as EPSG:25832; 'plain' for none.",
    "column": "FIELD=HEADER reads the column with this header as that field, in each file that has "
    "it. FIELD= reads no column as that field.",
    "where": "HEADER=VALUE keeps only the rows with this value, in each file that has the header. "
    "Several values for one header are alternatives.",
    "sheet": "Read only this sheet of a workbook.",
    "skip_bad_rows": "Go on without faulty rows, and list them. Of rows that disagree, the first "
    "stays.",
    "encoding": "The encoding of text files that have no byte-order mark, such as cp1250.",
    "decimal": "The decimal mark in columns where 1,234 or 1.234 could be read both ways.",
    "zero": "Whether a 0 after the carriers of a 900 MHz cell is a channel or pads the row.",
    "letter_o": "Whether O in a longitude is east (Ost) or west (Ouest, Oeste).",
    "bsic": "Whether the BSIC 37 is NCC 3 and BCC 7, or the number 37, where no value shows it.",
    "unassigned": "The status of cells that a current plan gives no channels. If not given, runs "
    "plan them; 'ask' refuses the files if there are any.",
    "thresholds": "For Huawei's counters S364 to S370: the BSC's neighbour cell interference "
    "level thresholds 1 to 7, in dB or as they are set (dB + 64).",
    "earfcn": "Whether an LTE carrier such as 1815 is an EARFCN or a frequency in MHz, where the "
    "file does not show it.",
    "ncs": "Whether 13 in a column Ncs is the index of a zero correlation zone or the cyclic shift "
    "itself, where no value shows it.",
}


@dataclass(frozen=True)
class ReadOptions:
    crs: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)  # Field to header, in every table.
    where: Sequence[tuple[str, str]] = ()
    sheets: Sequence[str] = ()
    skip_bad_rows: bool = False
    encoding: str = ""
    decimal: str = ""
    zero: str = ""
    letter_o: str = ""
    # By a table's label: corrections from header to field ("" ignores it), and whole tables out.
    corrections: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    left_out: Sequence[str] = ()
    thresholds: str = ""
    bsic: str = ""
    unassigned: str = ""
    earfcn: str = ""
    ncs: str = ""
    # Rules of planning that the user chose, and that bear on reading.
    preset: str = ""
    numbering: str = ""
    off_cells: str = ""
    # What each of a stored network's plans has had. If an export lacks it, someone deleted it.
    lasting_topics: frozenset[str] = frozenset()
    # Today's name for each name that a cell of a stored network had before.
    former_names: Mapping[str, str] = field(default_factory=dict)


def parse_read_options(given: Mapping[str, Any]) -> ReadOptions:
    """From the options by the names in `HELP`, as a command or the API gets them."""
    problems = {}
    names = ("crs", "encoding", "thresholds", "off_cells", *CHOICES)
    texts: dict[str, Any] = {name: str(given.get(name) or "").strip() for name in names}
    for name, choices in (*CHOICES.items(), ("off_cells", OFF_CELLS)):
        texts[name] = texts[name].lower()
        if texts[name] and texts[name] not in choices:
            problems[name] = f"'{texts[name]}' is not one of {', '.join(choices)}"
    if texts["encoding"] and not _is_encoding(texts["encoding"]):
        problems["encoding"] = f"'{texts['encoding']}' is no known encoding, such as cp1252"
    try:
        parse_thresholds(texts["thresholds"])
    except ValueError as error:
        problems["thresholds"] = str(error)
    pairs: dict[str, list[tuple[str, str]]] = {"column": [], "where": []}
    for name, form in (("column", "FIELD=HEADER"), ("where", "HEADER=VALUE")):
        for text in given.get(name) or ():
            left, sign, right = text.partition("=")
            if sign and left.strip():
                pairs[name].append((left.strip(), right.strip()))
            elif text.strip():
                problems[name] = f"'{text}' is not of the form {form}"
    columns = {_field(name.lower()): title for name, title in pairs["column"]}
    if unknown := [name for name in columns if name not in FIELDS]:
        problems["column"] = f"'{unknown[0]}' is none of the fields {', '.join(FIELDS)}"
    corrections = {
        label: {title: _field(name) for title, name in own.items()}
        for label, own in (given.get("corrections") or {}).items()
    }
    if unknown := [
        f for own in corrections.values() for f in own.values() if f and f not in FIELDS
    ]:
        problems["corrections"] = f"'{unknown[0]}' is none of the fields {', '.join(FIELDS)}"
    if texts["crs"] and texts["crs"].lower() != PLAIN:
        Projection(texts["crs"])
    if problems:
        raise OptionError(problems)
    return ReadOptions(
        columns=columns,
        where=pairs["where"],
        sheets=[name.strip() for name in given.get("sheet") or () if name.strip()],
        skip_bad_rows=bool(given.get("skip_bad_rows")),
        corrections=corrections,
        left_out=given.get("left_out") or (),
        preset=str(given.get("preset") or "").strip().lower(),
        numbering=str(given.get("numbering") or "").strip().lower(),
        **texts,
    )


def _field(name: str) -> str:
    return name.replace("neighbor", "neighbour")


def _is_encoding(name: str) -> bool:
    try:
        b"text".decode(name, "replace")  # Refuses codecs that are not for text, such as zlib.
        return not any(word in codecs.lookup(name).name for word in ("escape", "punycode"))
    except (LookupError, ValueError):
        return False
