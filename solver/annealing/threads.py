"""Shares work out among the threads of one search."""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from typing import TypeVar

T = TypeVar("T")


def side_by_side(pool: Executor, tasks: Sequence[Callable[[], T]]) -> list[T]:
    """The first runs on the calling thread, which is itself one of the pool's."""
    running = [pool.submit(task) for task in tasks[1:]]
    return [tasks[0](), *(future.result() for future in running)]
