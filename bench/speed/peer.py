"""SciPy's solve_bvp at its best for one problem: exact Jacobians, and the fastest settings that are accurate enough."""

import itertools
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from measure import Array, median_seconds
from scipy.integrate import solve_bvp
from scipy.special import erf

NAMES = {name: getattr(np, name) for name in "sin cos sinh cosh exp log sqrt pi".split()} | {"erf": erf}
TOLERANCES = [10.0**-k for k in range(1, 12)]
FIRST_MESHES = (11, 101)
MOST_NODES = 200_000

# Tolerances tighter than one that failed or took this many seconds are not tried.
PATIENCE = 3

# One timing can be off by nearly this factor, so settings that are closer than that race again, so many times.
CLEARLY_SLOWER = 3
HEATS = 3


def compiled(text: str, arguments: str, parameters: dict[str, float]) -> Callable[..., Any]:
    """One of this folder's formulas, written as the service reads them, as a NumPy function."""
    function: Callable[..., Any] = eval(f"lambda {arguments}: {text.replace('^', '**')}", NAMES | parameters)
    return function


@dataclass(frozen=True)
class Problem:
    """u'' = F(x, u, p) with p = u'. The ends are (ul, pl) and (ur, pr)."""

    partials: tuple[str, str, str]  # F, dF/du, dF/dp
    conditions: str
    domain: tuple[float, float]
    guess: str
    parameters: dict[str, float] = field(default_factory=dict)
    singular: float = 0  # u'' has the further term singular * p / x

    def paths(self) -> list[list[dict[str, float]]]:
        """Straight there, and for a small eps also down from 0.1 by decades and by half decades."""
        eps = self.parameters.get("eps", 1)
        steps = [
            [10 ** (-k / parts) for k in range(parts, 30)] if parts else [] for parts in range(3 if eps < 0.05 else 1)
        ]
        return [[{"eps": e} for e in path if e > 1.01 * eps] + [self.parameters] for path in steps]

    def solver(self, path: list[dict[str, float]], nodes: int) -> Callable[[float], Any]:
        stations = [(self._system(values), compiled(self.conditions, "ul, pl, ur, pr", values)) for values in path]
        mesh = np.linspace(*self.domain, nodes)
        u = compiled(self.guess, "x", path[0])(mesh) + 0 * mesh
        start = np.array([u, np.gradient(u, mesh)])
        singular = np.array([[0, 0], [0, self.singular]]) if self.singular else None

        def solve(tolerance: float) -> Any:
            x, y, result = mesh, start, None
            for k, ((slopes, jacobian), ends) in enumerate(stations):
                result = solve_bvp(
                    slopes,
                    lambda a, b: np.array(ends(*a, *b)),
                    x,
                    y,
                    S=singular,
                    fun_jac=jacobian,
                    tol=tolerance if k == len(stations) - 1 else max(tolerance, 1e-2),
                    max_nodes=MOST_NODES,
                )
                if not result.success:
                    break
                x, y = result.x, result.y
            return result

        return solve

    def _system(self, values: dict[str, float]) -> tuple[Callable[..., Array], Callable[..., Array]]:
        f, by_u, by_p = (compiled(text, "x, u, p", values) for text in self.partials)

        def slopes(x: Array, y: Array) -> Array:
            out = np.empty_like(y)
            out[0], out[1] = y[1], f(x, *y)
            return out

        def jacobian(x: Array, y: Array) -> Array:
            out = np.zeros((2, 2, x.size))
            out[0, 1], out[1, 0], out[1, 1] = 1, by_u(x, *y), by_p(x, *y)
            return out

        return slopes, jacobian


def fastest(problem: Problem, at: Array, expected: Array, allowed: float) -> tuple[Callable[[], object], float] | None:
    """The work to time and its error, or nothing if no settings get within the allowed error."""
    found = []
    for path, nodes in itertools.product(problem.paths(), FIRST_MESHES):
        solve = problem.solver(path, nodes)
        for tolerance in TOLERANCES:
            start = time.perf_counter()
            with np.errstate(all="ignore"):
                result = solve(tolerance)
            seconds = time.perf_counter() - start
            if result.success and (error := float(np.max(np.abs(result.sol(at)[0] - expected)))) <= allowed:
                found.append((seconds, error, partial(solve, tolerance)))
                break
            if not result.success or seconds > min([PATIENCE] + [CLEARLY_SLOWER * best for best, _, _ in found]):
                break
    if not found:
        return None
    quickest = min(seconds for seconds, _, _ in found)
    rivals = [(error, work) for seconds, error, work in found if seconds <= CLEARLY_SLOWER * quickest]
    with np.errstate(all="ignore"):
        heats = [[median_seconds(work, 0.01) for _, work in rivals] for _ in range(HEATS)]
    error, work = rivals[np.argmin(np.min(heats, axis=0))]
    return lambda: work().sol(at), error
