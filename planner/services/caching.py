"""Per-process caches of what takes seconds to build for a large network."""

from collections.abc import Callable, Hashable
from threading import Condition
from typing import Any, ParamSpec, TypeVar

from cachetools import LRUCache, cached

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

# Room for two networks of 100,000 cells, or for a hundred small ones.
ROOM_IN_CELLS = 250_000
LEAST_SIZE = 2_500


def remembered(
    *, key: Callable[..., Hashable], cells: Callable[[Any], int]
) -> Callable[[Callable[Arguments, Value]], Callable[Arguments, Value]]:
    """Keeps results by `key`, which must change whenever the result would.

    Threads that ask for the same result wait for the first. Callers must not change a result.
    """

    def size(value: Any) -> int:
        # Two always fit, however large: a comparison needs both of its sides.
        return min(max(cells(value), LEAST_SIZE), ROOM_IN_CELLS // 2)

    return cached(LRUCache(ROOM_IN_CELLS, size), key=key, condition=Condition())
