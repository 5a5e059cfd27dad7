"""The results of the routes that solve many problems: eigenvalues, branches, sweeps and fits."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _plot
from ._errors import Refusal, TwopointWarning
from ._solution import Array, Number, Solution


@dataclass(frozen=True, eq=False)
class Mode:
    """An eigenvalue with its absolute error and its shape. `index` counts the zeros of a Sturm–Liouville mode."""

    value: Number
    error: float
    index: int | None
    solution: Solution

    def __call__(self, x: ArrayLike, name: str | None = None) -> Any:
        return self.solution(x, name)


@dataclass(frozen=True, eq=False)
class Modes:
    """The modes of an eigenvalue problem, as a sequence."""

    eigenvalue: str
    modes: list[Mode]
    warnings: list[TwopointWarning]

    @property
    def values(self) -> Array:
        return np.array([mode.value for mode in self.modes])

    @property
    def errors(self) -> Array:
        return np.array([mode.error for mode in self.modes])

    def __len__(self) -> int:
        return len(self.modes)

    def __iter__(self) -> Iterator[Mode]:
        return iter(self.modes)

    def __getitem__(self, k: int) -> Mode:
        return self.modes[k]

    def plot(self, ax: Any = None) -> Any:
        """Draws the first unknown of each mode. Returns the axes."""
        ax = _plot.given_or_new(ax)
        for mode in self.modes:
            shape = mode.solution
            _plot.curve(ax, shape.x, shape.u, f"{shape.unknowns[0]}, {self.eigenvalue} = {mode.value:.6g}")
            ax.set_xlabel(shape.variable)
            ax.legend()
        return ax

    def __repr__(self) -> str:
        return f"<Modes: {self.eigenvalue} = {self.values}>"


@dataclass(frozen=True, eq=False)
class Branch:
    """One curve of solutions: the parameter and the measure at each point, and a code for why it stops at each end."""

    values: Array = field(repr=False)
    measures: Array = field(repr=False)
    unstable_modes: Array | None = field(repr=False)
    ends: list[str]


@dataclass(frozen=True)
class BranchPoint:
    """A fold or a crossing, with the absolute error of the parameter's value."""

    value: float
    measure: float
    error: float | None


@dataclass(frozen=True, eq=False)
class BranchSolution:
    """One of the solutions at a value of the parameter, or else why it was refused."""

    value: float
    measure: float
    solution: Solution | None
    refusal: Refusal | None


@dataclass(frozen=True, eq=False)
class Branches:
    """The curves of solutions of one problem as a parameter varies."""

    parameter: str
    measure: str
    branches: list[Branch]
    folds: list[BranchPoint]
    crossings: list[BranchPoint]
    solutions: list[BranchSolution]
    warnings: list[TwopointWarning]

    def plot(self, ax: Any = None) -> Any:
        """Draws the measure against the parameter, dashed where the solution is unstable. Returns the axes."""
        ax = _plot.given_or_new(ax)
        for branch in self.branches:
            (line,) = ax.plot(branch.values, branch.measures, "-" if branch.unstable_modes is None else "--")
            if branch.unstable_modes is not None:
                ax.plot(branch.values, np.where(branch.unstable_modes == 0, branch.measures, np.nan), line.get_color())
        for points, marker, label in ((self.folds, "ko", "fold"), (self.crossings, "ks", "crossing")):
            if points:
                ax.plot([point.value for point in points], [point.measure for point in points], marker, label=label)
                ax.legend()
        ax.set(xlabel=self.parameter, ylabel=self.measure)
        return ax


@dataclass(frozen=True, eq=False)
class Sweep:
    """A solution for each of `values`, or None and a refusal. Index it by the name of a value for an array of that."""

    parameter: str
    values: Array
    solutions: list[Solution | None] = field(repr=False)
    refusals: list[Refusal | None] = field(repr=False)

    def __getitem__(self, name: str) -> Array:
        """NaN stands where there is no solution."""
        return np.array([np.nan if solution is None else solution.values[name] for solution in self.solutions])

    def plot(self, name: str | None = None, ax: Any = None) -> Any:
        """Draws a value against the parameter, or a curve of each solution: by default the first unknown."""
        ax = _plot.given_or_new(ax)
        solved = [(value, solution) for value, solution in zip(self.values, self.solutions) if solution is not None]
        if name is not None and any(name in solution.values for _, solution in solved):
            _plot.curve(ax, self.values, self[name], name, marker="o")
            ax.set(xlabel=self.parameter, ylabel=name)
            return ax
        for value, solution in solved:
            shown = name or solution.unknowns[0]
            _plot.curve(ax, solution.x, solution[shown], f"{shown}, {self.parameter} = {value:.6g}")
            ax.set_xlabel(solution.variable)
            ax.legend()
        return ax


@dataclass(frozen=True, eq=False)
class Data:
    """Readings of the expression `of` at the points `x`, which are None if that is a single number such as "T(0)".

    `sigma` is the standard deviation of each reading, or one for all.
    """

    of: str
    x: ArrayLike | None
    values: ArrayLike
    sigma: ArrayLike | None = None


@dataclass(frozen=True, eq=False)
class Fit:
    """The parameters that best explain some readings.

    `correlation` is a matrix in the order of `values`, with NaN for a parameter that the data do not fix. Such a one
    is left out of `standard_errors`. `residuals` has, for each data set, each reading less the model's value.
    """

    values: dict[str, float]
    standard_errors: dict[str, float]
    correlation: Array = field(repr=False)
    rms: float
    chi_squared: float | None
    degrees_of_freedom: int
    residuals: list[Array] = field(repr=False)
    data: list[Data] = field(repr=False)
    solution: Solution = field(repr=False)
    warnings: list[TwopointWarning] = field(repr=False)

    def plot(self) -> Any:
        """Draws the readings with the model, and the residuals below. Returns the two axes."""
        above, below = _plot.stacked(2)
        for data, residuals in zip(self.data, self.residuals):
            if data.x is None:
                continue
            x, readings = np.ravel(data.x), np.ravel(data.values)
            if data.of in self.solution.curves:
                colour = _plot.curve(above, self.solution.x, self.solution.curves[data.of], data.of)
            else:  # the model is known only at the readings
                colour = _plot.curve(above, x, readings - residuals, data.of)
            above.errorbar(x, readings, data.sigma, fmt="o", color=colour)
            below.errorbar(x, residuals, data.sigma, fmt="o", color=colour)
            above.legend()
        below.axhline(0, color="grey", linewidth=0.8)
        below.set(xlabel=self.solution.variable, ylabel="residual")
        return above, below
