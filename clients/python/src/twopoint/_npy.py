"""Fetches the arrays of a large solution as a .npy file, which is far faster than JSON."""

import io
from urllib.parse import unquote

import numpy as np

from ._errors import Json
from ._transport import Transport

# From this many points on, the file saves more time than the second request for the figures takes.
_LARGE = 20_000

# The columns of one unknown, which a JSON reply has as fields of their own.
_OWN = ("u", "derivative", "exact")


def suits(problem: Json) -> bool:
    """Whether the solution will be large, and a file can hold all its arrays."""
    nodes = problem.get("mesh") if isinstance(problem.get("mesh"), list) else []
    points = len(problem.get("at") or nodes or []) or problem.get("n")
    return (
        isinstance(points, int)
        and points >= _LARGE
        and not problem.get("sensitivities")
        and not any(word in ("truncation", "matrix") for word in problem.get("include", []))
        and not any(name in ("x", *_OWN) for name in problem.get("outputs", {}))
    )


def solve(transport: Transport, problem: Json) -> Json:
    """The reply of /solve. A file has no values, errors or messages, so those come from a request for two points."""
    body, headers = transport.post("solve.npy", problem | {"diagnostics": False})
    x, *columns = np.load(io.BytesIO(body), allow_pickle=False).T
    reply = transport.json("solve", problem | {"at": [float(x.min()), float(x.max())]})
    reply["x"] = x
    reply.get("error", {}).pop("atPoints", None)
    for heading, column in zip(headers["Bvp-Columns"].split(",")[1:], columns):
        name, _, part = unquote(heading.strip()).partition(".")
        holder = reply.setdefault("imaginary", {}) if part == "im" else reply
        (holder if name in _OWN and "u" in reply else holder.setdefault("curves", {}))[name] = column
    return reply
