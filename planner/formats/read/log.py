"""What reading finds besides the data: notes, faulty rows and open questions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from planner.errors import InputError
from planner.formats.wording import message
from planner.messages import Level, Message
from planner.wording import counted

FAULTS_IN_A_MESSAGE = 1000

# What differs between two faults of one kind.
_PARTICULARS = re.compile(r"(?<= gives ).*|^'.*'(?= is )|-?\d[\d.,e+]*")


class Fault(NamedTuple):
    file: str
    row: int
    column: str
    value: str
    problem: str

    def __str__(self) -> str:
        column = f", column '{self.column}'" if self.column else ""
        value = self.value if len(self.value) <= 80 else f"{self.value[:80]}..."
        shown = f", value {value!r}" if value else ""
        return f"{self.file}, row {self.row}{column}{shown}: {self.problem}"


class Answer(NamedTuple):
    label: str
    options: dict[str, Any]  # The reading options that give this answer.


class Question(NamedTuple):
    """Something that the files leave open. Nothing is imported until an option settles it."""

    text: Message  # Its `option` is the one that answers it.
    answers: tuple[Answer, ...] = ()


@dataclass
class ReadLog:
    """Messages are given by their code in `wording.toml` and their values. Each is kept once."""

    alerts: list[Message] = field(default_factory=list)  # What would make a plan wrong.
    warnings: list[Message] = field(default_factory=list)  # What the user may want to act on.
    notes: list[Message] = field(default_factory=list)  # What else was assumed or left out.
    faults: list[Fault] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    shared_values: dict[str, Any] = field(default_factory=dict)

    def about(self, file: str) -> Self:
        """Writes to the same log, and gives each message this value of `file`."""
        return replace(self, shared_values={"file": file})

    def add(self, said: Message) -> None:
        kept = (self.alerts, self.warnings, self.notes)[said.level]
        if said not in kept:
            kept.append(said)

    def alert(self, code: str, /, **values: Any) -> None:
        self.add(message(code, Level.ALERT, **self.shared_values | values))

    def warn(self, code: str, /, **values: Any) -> None:
        self.add(message(code, Level.WARNING, **self.shared_values | values))

    def note(self, code: str, /, **values: Any) -> None:
        self.add(message(code, Level.NOTE, **self.shared_values | values))

    def ask(self, code: str, /, *answers: Answer, **values: Any) -> None:
        question = Question(message(code, Level.ALERT, **self.shared_values | values), answers)
        if question not in self.questions:
            self.questions.append(question)


def count_rows(faults: Sequence[Fault]) -> int:
    return len({(fault.file, fault.row) for fault in faults})


def by_kind(faults: Sequence[Fault]) -> list[list[Fault]]:
    """Faults of one file, column and cause together, in the order in which each kind appears."""
    causes = {problem: _PARTICULARS.sub("", problem) for problem in {f.problem for f in faults}}
    kinds: dict[tuple[str, str, str], list[Fault]] = {}
    for fault in faults:
        kinds.setdefault((fault.file, fault.column, causes[fault.problem]), []).append(fault)
    return list(kinds.values())


def some_of_each_kind(faults: Sequence[Fault], most: int | None) -> list[Fault]:
    """At most so many, shared out so that a common kind does not hide a rare one."""
    kinds = by_kind(faults)
    turns = ((turn, kind) for kind, own in enumerate(kinds) for turn in range(len(own[:most])))
    return [kinds[kind][turn] for turn, kind in sorted(sorted(turns)[:most], key=lambda t: t[::-1])]


class ReadError(InputError):
    """The files were read to the end, and these things stand in the way."""

    def __init__(self, questions: Sequence[Question], faults: Sequence[Fault]) -> None:
        self.questions, self.faults = list(questions), list(faults)
        super().__init__(self.describe(FAULTS_IN_A_MESSAGE))

    def describe(self, most_faults: int | None = None) -> str:
        lines = [question.text.with_flag for question in self.questions]
        if self.faults:
            lines.append(f"{counted(count_rows(self.faults), 'row')} cannot be read:")
            if 1 < len(kinds := by_kind(self.faults)) < len(self.faults):
                lines += [f"  {len(own):,} like {own[0]}" for own in kinds[:most_faults]]
                lines.append("One by one:")
            listed = some_of_each_kind(self.faults, most_faults)
            lines += [f"  {fault}" for fault in listed]
            if len(listed) < len(self.faults):
                lines.append(f"  and {len(self.faults) - len(listed):,} more faults")
            lines.append(message("nothing_imported").with_flag)
        return "\n".join(lines)


def skipped(faults: Sequence[Fault], most: int | None) -> list[Message]:
    """How many faulty rows were skipped, and at most so many of their faults."""
    if not faults:
        return []
    listed = [message("row_skipped", fault=fault) for fault in some_of_each_kind(faults, most)]
    return [message("rows_skipped", rows=count_rows(faults)), *listed]
