"""Shares work out among the threads of one search."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, Executor, Future, wait
from typing import TypeVar

REPORT_SECONDS = 0.1

T = TypeVar("T")


def side_by_side(pool: Executor, tasks: Sequence[Callable[[], T]]) -> list[T]:
    """The first runs on the calling thread, which is itself one of the pool's."""
    running = [pool.submit(task) for task in tasks[1:]]
    return [tasks[0](), *(future.result() for future in running)]


def until_done(futures: Iterable[Future[T]]) -> Iterator[None]:
    """Yields whenever a report is due, and once all have ended. Raises what any has raised."""
    running = set(futures)
    while running:
        ended, running = wait(running, REPORT_SECONDS, FIRST_EXCEPTION)
        for future in ended:
            future.result()
        yield
