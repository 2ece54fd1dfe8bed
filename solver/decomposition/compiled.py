"""How the paper's method is compiled. Its functions only call others in their own file, since
Numba's cache would not notice a change in another."""

from typing import Any

from numba import njit

# Nothing is allocated inside, so reference counting can go, and helpers need no way in from
# Python. Both shorten the first start.
_OPTIONS: Any = {
    "nogil": True,
    "fastmath": {"reassoc"},
    "error_model": "numpy",
    "_nrt": False,
    "no_cfunc_wrapper": True,
}
kernel: Any = njit(**_OPTIONS | {"cache": True})
helper: Any = njit(**_OPTIONS | {"no_cpython_wrapper": True})
