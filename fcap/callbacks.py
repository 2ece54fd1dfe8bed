"""How a call tells its caller what it is doing and what it assumes."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from planner.messages import Message


@dataclass(frozen=True)
class Progress:
    """How far a call has come.

    Attributes:
        stage: What is being done, such as "reading" or "scoring".
        fraction: From 0 to 1, or None for a stage that cannot be measured.
        searching: Whether the search is running. Only then can it be stopped.
        cost: That of the best plan so far, if there is one yet.
        violations: Likewise.
    """

    stage: str
    fraction: float | None = None
    searching: bool = False
    cost: float | None = None
    violations: int | None = None


OnMessage = Callable[[Message], object]
OnProgress = Callable[[Progress], bool | None]


@dataclass
class Caller:
    """The callbacks of one call, and the messages that it has given so far."""

    on_message: OnMessage | None = None
    on_progress: OnProgress | None = None
    messages: list[Message] = field(default_factory=list)

    def tell(self, texts: Iterable[str]) -> None:
        for text in texts:
            message = text if isinstance(text, Message) else Message("note", "{text}", text=text)
            self.messages.append(message)
            if self.on_message:
                self.on_message(message)

    def report(self, progress: Progress) -> bool:
        """Returns whether the caller wants the search to stop."""
        return bool(self.on_progress and self.on_progress(progress))
