"""The solver's problems and plans as bytes, for the jobs that search one region each.

Unlike a pickle, it can name only the classes below, so a database holds nothing that runs.
"""

import io
import json
from base64 import b64decode, b64encode
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any

import numpy as np

from solver.hopping.rules import HoppingRules
from solver.plan import Hopping, Plan
from solver.problem import Caution, Goal, Pairs, PciRules, Problem
from solver.radio.spectrum import Numbering

CLASSES: dict[str, Any] = {
    own.__name__: own
    for own in (Problem, Pairs, Plan, Goal, Hopping, HoppingRules, PciRules, Numbering, Caution)
}


def pack_arrays(value: Problem | Plan) -> bytes:
    arrays: dict[str, Any] = {}

    def described(part: Any) -> Any:
        kind = type(part).__name__
        if isinstance(part, np.ndarray):
            arrays[name := str(len(arrays))] = part
            return {"array": name}
        if isinstance(part, Enum):
            return {"class": kind, "fields": {"value": part.value}}
        if kind in CLASSES:
            names = [own.name for own in fields(part)] if is_dataclass(part) else part._fields
            return {
                "class": kind,
                "fields": {name: described(getattr(part, name)) for name in names},
            }
        return part.item() if isinstance(part, np.generic) else part

    layout, file = json.dumps(described(value)), io.BytesIO()
    np.savez(file, layout=layout, **arrays)
    return file.getvalue()


def unpack_arrays(packed: bytes) -> Any:
    def built(part: Any) -> Any:
        if not isinstance(part, dict):
            return tuple(part) if isinstance(part, list) else part
        if "array" in part:
            return arrays[part["array"]]
        return CLASSES[part["class"]](**{name: built(own) for name, own in part["fields"].items()})

    with np.load(io.BytesIO(packed)) as arrays:
        return built(json.loads(str(arrays["layout"])))


def plan_to_text(plan: Plan) -> str:
    return b64encode(pack_arrays(plan)).decode()


def plan_from_text(text: str) -> Plan:
    return unpack_arrays(b64decode(text))
