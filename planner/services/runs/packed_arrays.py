"""The solver's problems and plans as bytes, for the jobs that search one region each.

The bytes are an NPZ file: the arrays, the format's number, and JSON that says which field holds
what. They name no class, so a database holds nothing that runs. The types to build come from the
annotations of `Problem` and `Plan`.
"""

import io
import json
from base64 import b64decode, b64encode
from dataclasses import is_dataclass
from enum import Enum
from types import UnionType
from typing import Any, TypeVar, get_args, get_type_hints

import numpy as np

from planner.errors import InputError
from solver.plan import Plan
from solver.problem import Problem

# Raise this when a field is renamed or changes its meaning. Runs that are in flight in an older
# format then start anew. Format 1 is that of release 2.0.0, which has no number.
FORMAT = 2

Packable = TypeVar("Packable", Problem, Plan)


def pack_arrays(value: Problem | Plan) -> bytes:
    arrays: dict[str, Any] = {}

    def described(part: Any) -> Any:
        if isinstance(part, np.ndarray):
            arrays[name := str(len(arrays))] = part
            return {"array": name}
        if is_dataclass(part) or hasattr(part, "_fields"):
            names = get_type_hints(type(part))
            return {"fields": {name: described(getattr(part, name)) for name in names}}
        return part.item() if isinstance(part, np.generic) else part

    layout, file = json.dumps(described(value)), io.BytesIO()
    np.savez(file, format=FORMAT, layout=layout, **arrays)
    return file.getvalue()


def unpack_arrays(kind: type[Packable], packed: bytes) -> Packable:
    arrays = np.load(io.BytesIO(packed))

    def built(kind: Any, part: Any) -> Any:
        if isinstance(kind, UnionType):  # An optional field.
            kind = get_args(kind)[0]
        if isinstance(part, list):
            return tuple(part)
        if isinstance(part, dict) and "array" in part:
            return arrays[part["array"]]
        if isinstance(part, dict):
            kinds = get_type_hints(kind)
            return kind(**{name: built(kinds[name], own) for name, own in part["fields"].items()})
        return kind(part) if isinstance(kind, type) and issubclass(kind, Enum) else part

    with arrays:
        return built(kind, json.loads(str(arrays["layout"])))


def plan_to_text(plan: Plan) -> str:
    return b64encode(pack_arrays(plan)).decode()


def plan_from_text(text: str) -> Plan:
    return unpack_arrays(Plan, b64decode(text))


def is_outdated(text: str) -> bool:
    """Whether an earlier release packed this plan. One from a later release is refused."""
    with np.load(io.BytesIO(b64decode(text))) as arrays:
        version = int(arrays.get("format", 1))
    if version > FORMAT:
        raise InputError("This run was started by a later release of FCAP Planner.")
    return version < FORMAT
