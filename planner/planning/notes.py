"""What planning says to a planner."""

from collections.abc import Iterable
from typing import Any

from planner.errors import InputError
from planner.messages import Level, Message


class Notes(list[Message]):
    """Collects what is assumed. The arguments are those of `Message`."""

    def note(self, code: str, template: str, /, **values: Any) -> None:
        self.append(Message(code, template, **values))

    def alert(self, code: str, template: str, /, **values: Any) -> None:
        self.append(Message(code, template, level=Level.ALERT, **values))


class RuleError(InputError):
    """The network cannot be planned until `option` is changed."""

    def __init__(self, text: str, option: str) -> None:
        super().__init__(text)
        self.option = option


def by_level(notes: Iterable[Message]) -> list[Message]:
    return sorted(notes, key=lambda note: note.level)
