"""What a writer hands back."""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from planner.errors import InputError
from planner.formats.write.exports import CONTENT_TYPES
from planner.wording import counted, some_of

_CONTENT_TYPES = {
    ".xlsx": CONTENT_TYPES["xlsx"],
    ".xlsm": "application/vnd.ms-excel.sheet.macroEnabled.12",
    ".xml": "application/xml",
    ".zip": "application/zip",
}


@dataclass
class Written:
    name: str  # To suggest for the file.
    content: bytes
    notes: list[str] = field(default_factory=list)  # What to know before loading it.

    @property
    def content_type(self) -> str:
        """No charset is stated, as a copy has whichever its original had."""
        suffix = PurePosixPath(self.name).suffix.lower()
        return _CONTENT_TYPES.get(suffix, "application/octet-stream")


def one_file(files: Mapping[str, bytes], notes: list[str]) -> Written:
    """The file itself, or an archive where there are several."""
    named: dict[str, bytes] = {}
    for label, content in files.items():
        name = re.sub(r"\.(gz|bz2|xz)$", "", re.split(r"[/\\]", label)[-1], flags=re.I)
        named[f"{len(named) + 1}-{name}" if name in named else name] = content
    if len(named) == 1:
        return Written(*named.popitem(), notes)
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in named.items():
            archive.writestr(name, content)
    return Written("plan.zip", buffer.getvalue(), notes)


Misfits = dict[str, list[str]]  # The cells for each reason.


class DoesNotFitError(Exception):
    """One cell's plan has no place in the file. The message is the reason."""


def refuse_misfits(subject: str, misfits: Mapping[str, Sequence[str]]) -> None:
    """`misfits` has the cells for each reason. A part of a plan would clash with the old rest."""
    if misfits:
        reasons = (
            f"In {counted(len(names), 'cell')} ({some_of(names)}), {reason}."
            for reason, listed in misfits.items()
            for names in [list(dict.fromkeys(listed))]
        )
        raise InputError(
            f"{subject} cannot hold this plan, so nothing was written. {' '.join(reasons)} "
            "The list of changes has the whole plan."
        )
