"""A solution: its arrays, and its values anywhere else."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _plot
from ._errors import Json, issue, warnings_in

Array = NDArray[Any]
Number = float | complex

# So many of a solution's own points are asked for again with any new ones, to see that the answer is still this one.
_PROBES = 5

# Two answers that differ by more than this fraction of their size, and more than their errors, are two solutions.
_SAME = 1e-4


@dataclass(frozen=True)
class Origin:
    """How a solution was asked for. `again` repeats that with some fields of the problem changed."""

    problem: Json
    unknowns: Sequence[str]
    again: Callable[[Json], Json]


def _joined(real: Json, imaginary: Json) -> dict[str, Array]:
    return {
        name: np.asarray(part, dtype=float) + 1j * np.asarray(imaginary[name])
        if name in imaginary
        else np.asarray(part, dtype=float)
        for name, part in real.items()
    }


def _results(real: Json, imaginary: Json) -> tuple[dict[str, Array], dict[str, Number]]:
    values = _joined(real.get("values") or {}, imaginary.get("values") or {})
    curves = _joined(real.get("curves") or {}, imaginary.get("curves") or {})
    return curves, {name: value.item() for name, value in values.items()}


class Solution:
    """The answer to one problem. Call it for values at any points, or index it by the name of a curve or a value.

    Attributes:
        x: the points of `at`, or else points that are close enough to plot with straight lines.
        unknowns: the names of the unknown functions.
        curves: by name, the unknowns at `x`, their derivatives if included, and the outputs that vary.
        values: by name, the parameters of `solve_for` and the outputs that are single numbers.
        errors: by name, an estimate of the absolute error of each curve and value.
        sensitivities: by parameter and then by name, the derivative of each unknown and output.
        summary: for one real unknown on a finite domain, its extremes, integral and end slopes.
        warnings: the service's reasons for doubt, which were also issued as Python warnings.
        reply: the service's whole reply.
    """

    def __init__(self, reply: Json, origin: Origin) -> None:
        self.reply = reply
        self._origin = origin
        self.x: Array = np.asarray(reply["x"], dtype=float)
        self.unknowns = list(origin.unknowns)
        imaginary = reply.get("imaginary", {})
        first = self.unknowns[0]
        names = {"u": first, "derivative": first + "'", "exact": "exact"}
        own = _joined({field: reply[field] for field in names if field in reply}, imaginary)
        curves, self.values = _results(reply, imaginary)
        self.curves = {names[field]: curve for field, curve in own.items()} | curves
        error = reply.get("error", {})
        self.errors: dict[str, float] = dict(error.get("of", {}))
        if "u" in reply and error:
            self.errors[first] = error.get("atPoints", error["estimate"])
        self.sensitivities: dict[str, dict[str, Any]] = {}
        for parameter, real in reply.get("sensitivities", {}).items():
            rates, numbers = _results(real, imaginary.get("sensitivities", {}).get(parameter, {}))
            self.sensitivities[parameter] = {**rates, **numbers}
        self.summary: Json = reply.get("summary", {})
        self.warnings = warnings_in(reply)

    @property
    def u(self) -> Array:
        """The first unknown at `x`."""
        return self.curves[self.unknowns[0]]

    def __getitem__(self, name: str) -> Any:
        if name not in self.curves and name not in self.values:
            raise KeyError(f"There is no {name}. The solution has {', '.join([*self.curves, *self.values])}.")
        return self.curves[name] if name in self.curves else self.values[name]

    def __call__(self, x: ArrayLike, name: str | None = None) -> Any:
        """A curve at any points of the domain, to the tolerance, in the shape of `x`.

        `name` is that of an unknown, of an output, or of a derivative below the unknown's order, such as "f'". Without
        it, one unknown gives its values, and several give one row each. Every call is a request, so pass whole arrays.
        """
        points = np.asarray(x)
        names = self.unknowns if name is None else [name]
        if points.size == 0:
            return np.empty(points.shape if len(names) == 1 else (len(names), *points.shape))
        include = ["derivative"] if names[0].endswith("'") else ["exact"] if "exact" in self.reply else []
        there = self._at(points.ravel(), {"include": include, "sensitivities": []})
        if names[0] not in there.curves:
            raise KeyError(f"There is no curve {name}. The solution has {', '.join(there.curves)}.")
        rows = [there.curves[each].reshape(points.shape)[()] for each in names]
        return rows[0] if len(rows) == 1 else np.array(rows)

    def at(self, x: ArrayLike) -> "Solution":
        """The same solution with all its curves and sensitivities at other points."""
        return self._at(np.ravel(x), {})

    def _at(self, points: Array, changes: Json) -> "Solution":
        if np.iscomplexobj(points) or not np.all(np.isfinite(points)):
            raise ValueError("The points must be real and finite. For a limit, ask for an output such as u(inf).")
        probes = np.linspace(0, len(self.x) - 1, _PROBES + 2)[1:-1].astype(int)
        count = len(points)
        reply = self._origin.again(changes | {"at": np.concatenate([points, self.x[probes]]).tolist()})
        whole = Solution(reply, self._origin)
        for name in self.unknowns:
            allowed = _SAME * np.max(np.abs(self.curves[name])) + 10 * self.errors.get(name, 0)
            if np.max(np.abs(whole.curves[name][count:] - self.curves[name][probes])) > allowed:
                raise RuntimeError("Asked again, the service found another solution. Give the points as `at` instead.")
        known = {warning.code for warning in self.warnings}
        issue(warning for warning in whole.warnings if warning.code not in known)
        whole.x = whole.x[:count]
        for arrays in (whole.curves, *whole.sensitivities.values()):
            arrays.update({name: curve[:count] for name, curve in arrays.items() if np.ndim(curve)})
        return whole

    def plot(self, *names: str, ax: Any = None) -> Any:
        """Draws the named curves, or all, each on axes of its own unless `ax` is given. Returns the axes."""
        shown = names or tuple(self.curves)
        axes = [ax] * len(shown) if ax is not None else _plot.stacked(len(shown))
        for name, each in zip(shown, axes):
            _plot.curve(each, self.x, self.curves[name], name)
            if ax is None:
                each.set_ylabel(name)
            if ax is not None or np.iscomplexobj(self.curves[name]):
                each.legend()
        axes[-1].set_xlabel(self.variable)
        return axes[0] if ax is not None or len(axes) == 1 else axes

    @property
    def variable(self) -> str:
        """The name of the independent variable."""
        return str(self._origin.problem.get("variable", "x"))

    def __repr__(self) -> str:
        values = "".join(f", {name} = {value:.9g}" for name, value in self.values.items())
        return f"<Solution: {', '.join(self.curves)} at {len(self.x)} points{values}>"
