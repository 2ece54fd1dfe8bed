"""What the product tells a user about their files, network or run."""

from enum import IntEnum
from string import Formatter
from typing import Any, Self

from planner.wording import counted, some_of


class Level(IntEnum):
    """In the order in which they are shown."""

    ALERT = 0  # A plan may be wrong, or may not load.
    WARNING = 1  # The user may want to act.
    NOTE = 2  # What else was assumed or left out.


class Message(str):
    """A sentence, with a code that stays when it is reworded, and the values that it was made of.

    In `template`, `{n:count cell}` gives "1 cell" or "1,200 cells", and `{cells:some}` the first
    few of a list of names. Pages show the sentence as it is, so it names no option: `option` is the
    one that would settle the matter, and a command adds its flag, with `argument` behind it.
    """

    code: str
    level: Level
    option: str
    argument: str
    values: dict[str, Any]

    def __new__(
        cls,
        code: str,
        template: str,
        /,
        *,
        level: Level = Level.NOTE,
        option: str = "",
        argument: str = "",
        **values: Any,
    ) -> Self:
        message = super().__new__(cls, _Wording().format(template, **values))
        message.code, message.level, message.values = code, level, values
        message.option, message.argument = option, argument
        return message

    def __getnewargs__(self) -> tuple[str, str]:  # type: ignore[override]
        """For copies, which get the attributes afterwards."""
        return self.code, self.replace("{", "{{").replace("}", "}}")

    @property
    def with_flag(self) -> str:
        """As a command says it."""
        if not self.option:
            return str(self)
        flag = f"--{self.option.replace('_', '-')} {self.argument}"
        return f"{self} ({flag.strip()})"


class _Wording(Formatter):
    def format_field(self, value: Any, format_spec: str) -> str:
        if format_spec == "some":
            return some_of(list(map(str, value)))
        if format_spec.startswith("count "):
            return counted(value, format_spec.removeprefix("count "))
        return format(value, format_spec)
