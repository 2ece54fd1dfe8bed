"""A command's progress, on a terminal alone."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Any, Self

from tqdm import tqdm

TICK_SECONDS = 1.0


class _TickingBar(tqdm):
    """Its clock runs on between reports, which on a large network are many seconds apart."""

    def __enter__(self) -> Self:
        self._ended = Event()
        self._clock = Thread(target=self._tick, daemon=True)
        self._clock.start()
        return self

    def __exit__(self, *error: Any) -> None:
        self._ended.set()
        self._clock.join(TICK_SECONDS)  # Ctrl-C in mid-drawing leaves tqdm's lock held.
        super().__exit__(*error)

    def _tick(self) -> None:
        while not self._ended.wait(TICK_SECONDS):
            self.refresh()


def new_bar(stage: str = "", *, measured: bool = True) -> tqdm:
    layout = "{desc:<12}{percentage:3.0f}%|{bar}|" if measured else "{desc}..."
    layout += " {elapsed}{postfix}"
    return _TickingBar(desc=stage, total=1.0, bar_format=layout, disable=None, leave=False)


@contextmanager
def showing(stage: str) -> Iterator[Callable[[float], None]]:
    """Gives a function that takes the share of the stage that is done."""
    with new_bar(stage) as bar:
        yield lambda fraction: bar.update(fraction - bar.n)
