"""From Python's values to the JSON of a request."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._errors import Json
from ._solution import Solution

_COEFFICIENTS = ("diffusion", "advection", "reaction", "source")
_LISTS = ("conditions", "solveFor", "unknowns", "sensitivities", "include")


@dataclass(frozen=True, eq=False)
class Table:
    """A function given by points. `interpolation` is "linear" (the default), "pchip", "spline" or "step"."""

    x: ArrayLike
    values: ArrayLike
    interpolation: str | None = None


def problem(equation: str | Sequence[str] | None, fields: Mapping[str, Any]) -> Json:
    """Fields may be in snake case. One that is not known here is passed on, for the service to take or refuse."""
    given = {re.sub("_([a-z])", lambda match: match[1].upper(), name): value for name, value in fields.items()}
    if equation is not None:
        given["equation" if isinstance(equation, str) else "equations"] = equation
    return {name: _field(name, value) for name, value in given.items() if value is not None}


def _field(name: str, value: Any) -> Any:
    if name in _LISTS and isinstance(value, str):
        return [value]
    if name == "at":
        return numbers(value, name)
    if name == "domain" and isinstance(value, (list, tuple, np.ndarray)):
        return [str(float(end)) if end in (math.inf, -math.inf) else plain(end, name) for end in value]
    if name in ("left", "right"):
        return scalar(value, name)
    if name in (*_COEFFICIENTS, "guess"):
        return _function(value, name)
    if name == "guesses" and isinstance(value, Solution):
        value = {unknown: (value.x, value.curves[unknown]) for unknown in value.unknowns}
    if name in ("tables", "guesses") and isinstance(value, Mapping):
        return {key: _function(each, f"{name}/{key}") for key, each in value.items()}
    return plain(value, name)


def _function(value: Any, where: str) -> Any:
    """A pair of arrays, an array of two columns and an earlier solution all become tables."""
    if isinstance(value, Solution):
        value = Table(value.x, value.u)
    elif isinstance(value, np.ndarray) and value.ndim == 2 and value.shape[1] == 2:
        value = Table(value[:, 0], value[:, 1])
    elif isinstance(value, (tuple, list)) and len(value) == 2 and np.ndim(value[0]) == 1:
        value = Table(*value)
    if not isinstance(value, Table):
        return scalar(value, where)
    table: Json = {"x": numbers(value.x, where), "values": numbers(value.values, where)}
    return table if value.interpolation is None else table | {"interpolation": value.interpolation}


def scalar(value: Any, where: str) -> Any:
    """For a field that takes an expression too, in which a complex number can be written."""
    if isinstance(value, (complex, np.complexfloating)):
        return f"{plain(value.real, where)!r} + ({plain(value.imag, where)!r})*i"
    return plain(value, where)


def numbers(values: ArrayLike, where: str) -> list[float]:
    """A number or a one-dimensional array, as a list of finite floats."""
    if np.iscomplexobj(values) or np.ndim(values) > 1 or np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        raise ValueError(f"{where} must be a flat array of real numbers, with none masked.")
    array = np.atleast_1d(np.asarray(values, dtype=float))
    bad = np.flatnonzero(~np.isfinite(array))
    if bad.size:
        raise ValueError(f"{where} holds {array[bad[0]]} at index {bad[0]}. Every number must be finite.")
    listed: list[float] = array.tolist()
    return listed


def plain(value: Any, where: str) -> Any:
    """With NumPy's numbers and arrays as Python's own."""
    if isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in "fiu":
        return numbers(value, where)
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: plain(each, f"{where}/{key}") for key, each in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(each, f"{where}/{k}") for k, each in enumerate(value)]
    if isinstance(value, complex):
        raise ValueError(f"{where} must be real. Put a complex constant in definitions, as in {{'z': '1 + 2*i'}}.")
    if isinstance(value, float) and not math.isfinite(value):
        raise ValueError(f"{where} is {value}. Every number must be finite.")
    if value is None or isinstance(value, (str, int, float)):
        return value
    if hasattr(value, "__array__"):
        return plain(np.asarray(value), where)
    raise TypeError(f"{where} cannot be a {type(value).__name__}. Give a number, an expression as text, or a Table.")
