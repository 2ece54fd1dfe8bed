"""A command's progress, on a terminal alone."""

import signal
from contextlib import ExitStack
from threading import Event, Thread
from typing import Any, Self

from tqdm import tqdm

from fcap import Progress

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


class Display:
    """Shows the library's progress. During a search, the first Ctrl-C asks it to stop."""

    def __init__(self) -> None:
        self._shown = ExitStack()
        self._stage: str | None = None
        self._interrupted = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: Any) -> None:
        self.clear()

    def show(self, progress: Progress) -> bool:
        stage = "searching" if progress.searching else progress.stage  # One bar for a whole search.
        if stage != self._stage:
            self.clear()
            bar = new_bar(progress.stage, measured=progress.fraction is not None)
            self._stage, self._bar = stage, self._shown.enter_context(bar)
            if progress.searching:
                self._catch_one_interrupt()
        if progress.cost is not None:
            best = f"best {progress.cost:,.6g}, {progress.violations} violations"
            self._bar.set_postfix_str(best, refresh=False)
        self._bar.set_description_str(progress.stage, refresh=progress.searching)
        self._bar.update((progress.fraction or 0) - self._bar.n)
        return self._interrupted

    def clear(self) -> None:
        self._shown.close()
        self._stage = None

    def _catch_one_interrupt(self) -> None:
        def interrupt(*_: object) -> None:
            self._interrupted = True
            signal.signal(signal.SIGINT, usual)

        usual = signal.signal(signal.SIGINT, interrupt)
        self._shown.callback(signal.signal, signal.SIGINT, usual)
