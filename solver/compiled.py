"""How the solver's inner loops are compiled."""

from typing import Any

from numba import njit

# Nothing is allocated inside, so reference counting can go: it would cost more than a move does.
_EXACT: Any = {"nogil": True, "error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_ANY_ORDER: Any = _EXACT | {"fastmath": {"reassoc"}}
# Helpers need no way in from Python, which shortens the first start.
_INTERNAL: Any = {"no_cpython_wrapper": True}

# Sums may be taken in any order.
kernel: Any = njit(cache=True, **_ANY_ORDER)
helper: Any = njit(**_ANY_ORDER, **_INTERNAL)

# Sums are taken as written.
strict_kernel: Any = njit(cache=True, **_EXACT)
inlined: Any = njit(forceinline=True, **_EXACT, **_INTERNAL)
