"""SciPy's solve_bvp at its best for one problem: exact Jacobians, and the fastest settings that are accurate enough."""

import itertools
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import sympy
from measure import Array, Peer, median_seconds, timed
from model import EPS, Model, X
from problems import Contest
from scipy.integrate import solve_bvp

TOLERANCES = [10.0**-k for k in range(1, 12)]
FIRST_MESHES = (11, 101)
MAX_NODES = 200_000

# Tolerances tighter than one that failed or took this many seconds are not tried.
PATIENCE = 3

# One timing can be off by nearly this factor, so settings that are closer than that race again, so many times.
CLEARLY_SLOWER = 3
HEATS = 3


def _compiled(matrix: Any, state: list[Any]) -> Callable[[float, Array, Array], Array]:
    """A matrix or a column of expressions as a NumPy function of eps, x and the state. Zeros cost nothing."""
    filled = {(i, j) if matrix.cols > 1 else i: entry for (i, j), entry in matrix.todok().items()}
    entries = sympy.lambdify([EPS, X, state], list(filled.values()), ["scipy", "numpy"], cse=True)
    shape = matrix.shape if matrix.cols > 1 else (matrix.rows,)

    def evaluate(eps: float, x: Array, z: Array) -> Array:
        out = np.zeros((*shape, x.size))
        for place, values in zip(filled, entries(eps, x, z)):
            out[place] = values
        return out

    return evaluate


class _FirstOrder:
    """The model as z' = S z / x + f(x, z), which is how solve_bvp takes an axis."""

    def __init__(self, model: Model) -> None:
        slopes = sympy.Matrix([*model.state[1:], 0])
        for first, order, highest in zip(model.firsts(), model.orders.values(), model.highest):
            slopes[first + order - 1] = highest
        axis = slopes.jacobian(model.state).applyfunc(lambda entry: sympy.expand(entry).coeff(X, -1))
        if not axis.is_zero_matrix:
            slopes = (slopes - axis * sympy.Matrix(model.state) / X).expand(deep=False, power_exp=False)
        self._singular = None if axis.is_zero_matrix else np.array(axis, float)
        self._slopes = _compiled(slopes, model.state)
        self._jacobian = _compiled(slopes.jacobian(model.state), model.state)
        self._guess = _compiled(sympy.Matrix(model.guessed_state()), model.state)
        at_end = {z: sympy.Dummy() for z in model.state}
        residuals = [row if end == model.domain[0] else row.xreplace(at_end) for end, row in model.conditions]
        self._ends = sympy.lambdify([EPS, model.state, list(at_end.values())], residuals, ["scipy", "numpy"])
        self._model = model

    def solve(self, path: list[float], nodes: int, tolerance: float) -> Any:
        x = np.linspace(*self._model.domain, nodes)
        z = self._guess(path[0], x, np.zeros(len(self._model.state)))
        for eps in path:
            result = solve_bvp(
                partial(self._slopes, eps),
                lambda left, right: np.array(self._ends(eps, left, right)),
                x,
                z,
                S=self._singular,
                fun_jac=partial(self._jacobian, eps),
                tol=tolerance if eps == path[-1] else max(tolerance, 1e-2),
                max_nodes=MAX_NODES,
            )
            if not result.success:
                break
            x, z = result.x, result.y
        return result


def fastest(contest: Contest) -> Peer | None:
    """Nothing if no settings are accurate enough."""
    problem, unknowns = _FirstOrder(contest.model), contest.model.firsts()
    found: list[tuple[float, float, Callable[[], Any]]] = []
    for path, nodes in itertools.product(contest.model.paths(), FIRST_MESHES):
        for tolerance in TOLERANCES:
            solve = partial(problem.solve, path, nodes, tolerance)
            start = time.perf_counter()
            result = solve()
            seconds = time.perf_counter() - start
            if result.success and contest.accepts(curves := result.sol(contest.at)[unknowns]):
                found.append((seconds, contest.error(curves), solve))
                break
            if not result.success or seconds > min([PATIENCE] + [CLEARLY_SLOWER * best for best, _, _ in found]):
                break
    if not found:
        return None
    quickest = min(seconds for seconds, _, _ in found)
    rivals = [(error, work) for seconds, error, work in found if seconds <= CLEARLY_SLOWER * quickest]
    heats = [[median_seconds(work, 0.01) for _, work in rivals] for _ in range(HEATS)]
    error, work = rivals[np.argmin(np.min(heats, axis=0))]
    return Peer(timed(lambda: work().sol(contest.at)), error)
