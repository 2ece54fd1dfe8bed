"""Small pieces of the sentences in notes and errors."""

from collections.abc import Sequence

NAMES_SHOWN = 5


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def some_of(names: Sequence[str], shown: int = NAMES_SHOWN) -> str:
    more = len(names) - shown
    return ", ".join(names[:shown]) + (f" and {more:,} more" if more > 0 else "")


def assumed_bcchs(names: Sequence[str]) -> list[str]:
    """The note of a hand-over that changes these cells, if there are any."""
    if not names:
        return []
    return [
        f"Your files mark no TRX as the BCCH for certain in {counted(len(names), 'cell')} that the "
        f"plan changes ({some_of(names)}). Check which TRX has it before you load the changes."
    ]
