from argparse import ArgumentTypeError
from collections.abc import Callable

from planner.planning.option_kinds import Number


def whole_number(low: int, high: int) -> Callable[[str], int]:
    """An argparse type whose error gives the range."""

    def parse(text: str) -> int:
        try:
            return int(Number(low, high, whole=True).parse(text))
        except ValueError as error:
            raise ArgumentTypeError(str(error)) from None

    return parse
