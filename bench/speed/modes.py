"""Eigenvalues: how the cost of mode k grows, and twenty modes beside SciPy's solve_bvp with a good guess for each."""

import json
import math
from functools import partial
from typing import Any

import numpy as np
from measure import Array, Client, median_seconds, ms, row, side_by_side
from scipy.integrate import solve_bvp

COUNT = 20
AT = np.linspace(0, 1, 11)

# The default tolerance, which both sides must meet in each eigenvalue and in each shape.
ALLOWED = 1e-8

# Seconds, for the compiler.
WARM_UP = 30

# Its modes are sqrt(1 + x) sin(w log(1 + x)), with w = (k + 1) pi / log 2 and lambda = 1/4 + w^2.
PROBLEM = {"equation": "u'' + lambda*u/(1 + x)^2 = 0", "left": 0, "right": 0, "at": AT.tolist()}


def eigenvalue(k: int) -> float:
    return 0.25 + ((k + 1) * math.pi / math.log(2)) ** 2


def shape(k: int, x: Array) -> Array:
    """The mode and its slope, with the slope w at 0."""
    w = math.sqrt(eigenvalue(k) - 0.25)
    root, phase = np.sqrt(1 + x), w * np.log1p(x)
    return np.array([root * np.sin(phase), (np.sin(phase) / 2 + w * np.cos(phase)) / root])


def ours(client: Client, first: int, count: int) -> Any:
    request = {"problem": PROBLEM, "eigenvalue": "lambda", "first": first, "count": count}
    return json.loads(bytes(client.post("/api/v1/eigenvalues", request)))["modes"]


def check(modes: Any) -> float:
    """The worst relative error of an eigenvalue."""
    error = max(abs(mode["value"] / eigenvalue(mode["index"]) - 1) for mode in modes)
    if error > ALLOWED:
        raise RuntimeError(f"An eigenvalue is off by {error}")
    return float(error)


def peer(k: int, tolerance: float) -> Any:
    """Starts from the true shape and from an eigenvalue that is 1% off, and is given the Jacobians."""
    x = np.linspace(0, 1, 20 * (k + 1))
    slope = shape(k, x)[1, 0]

    def jacobian(x: Array, y: Array, p: Array) -> tuple[Array, Array]:
        zero, weight = np.zeros_like(x), -1 / (1 + x) ** 2
        return np.array([[zero, zero + 1], [p[0] * weight, zero]]), np.array([[zero], [weight * y[0]]])

    of_ends = (np.array([[1.0, 0], [0, 0], [0, 1]]), np.array([[0.0, 0], [1, 0], [0, 0]]), np.zeros((3, 1)))
    return solve_bvp(
        lambda x, y, p: np.array([y[1], -p[0] * y[0] / (1 + x) ** 2]),
        lambda a, b, p: np.array([a[0], b[0], a[1] - slope]),
        x,
        shape(k, x),
        p=[1.01 * eigenvalue(k)],
        fun_jac=jacobian,
        bc_jac=lambda a, b, p: of_ends,
        tol=tolerance,
        max_nodes=1_000_000,
    )


def loosest_tolerance(k: int) -> float:
    """The cheapest setting at which the peer is accurate enough, which a caller would not know."""
    for tolerance in 10 ** -np.arange(2, 11, 0.5):
        result = peer(k, tolerance)
        error = np.max(np.abs(result.sol(AT)[0] - shape(k, AT)[0])) / math.sqrt(2)
        if result.success and max(error, abs(result.p[0] / eigenvalue(k) - 1)) <= ALLOWED:
            return float(tolerance)
    raise RuntimeError(f"solve_bvp never gets mode {k}")


def twenty(client: Client, warm_up: float = WARM_UP) -> None:
    tolerances = [loosest_tolerance(k) for k in range(COUNT)]
    work = partial(ours, client, 0, COUNT)
    median_seconds(work, warm_up / 2)
    own, theirs = side_by_side(work, lambda: [peer(k, tolerances[k]).sol(AT) for k in range(COUNT)], seconds=0.2)
    row(
        "Twenty modes of a tapered string, round trip",
        f"{ms(own)}, worst error {check(work()):.0e}",
        f"`solve_bvp`, in process, with a guess and a tolerance for each: {ms(theirs)}",
        f"{theirs / own:.1f}× as fast",
    )


def growth(client: Client, seconds: float = 1) -> None:
    indices = (100, 1_000, 10_000)
    error = max(check(ours(client, k, 1)) for k in indices)
    taken = side_by_side(*(partial(ours, client, k, 1) for k in indices), rounds=9, seconds=seconds)
    times = [time / k * 1e6 for time, k in zip(taken, indices, strict=True)]
    each = ", ".join(f"{time:.0f}" for time in times)
    own = f"{each} µs, error {error:.0e}"
    row("Time over k for mode k = 1e2, 1e3, 1e4, round trip", own, "", f"within {max(times) / min(times):.1f}×")
