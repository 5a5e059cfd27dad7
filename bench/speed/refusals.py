"""How long it takes to refuse a nonlinear problem that has no solution. Every fallback is tried before that."""

import statistics
from functools import partial

from harness import SOLVE, call
from measure import median_of, ms, row


def _held(unknowns: str) -> list[str]:
    return [f"{name}({x}) = 0" for name in unknowns for x in (0, 1)]


def _ring(unknowns: str) -> dict[str, object]:
    """Bratu's problem past its fold at 3.51, with each unknown heated by the next."""
    equations = [f"{u}'' + 6*exp({v}) = 0" for u, v in zip(unknowns, unknowns[1:] + unknowns[0])]
    return {"equations": equations, "conditions": _held(unknowns)}


ZERO_ENDS = {"left": 0, "right": 0}
PROBLEMS: dict[str, dict[str, object]] = {
    "an explosion in a slab": {"equation": "u'' + 4*exp(u) = 0", **ZERO_ENDS},
    "an explosion in a sphere": {"equation": "u'' + 2*u'/x + 5*exp(u) = 0", "left": "u' = 0", "right": 0},
    "an explosion of two unknowns": _ring("uv"),
    "an explosion of five unknowns": _ring("abcdg"),
    "an explosion with a power-law flux": {"equation": "(abs(u')*u')' + 40*exp(u) = 0", **ZERO_ENDS},
    "a membrane past pull-in": {"equation": "u'' = -3/(1 - u)^2", **ZERO_ENDS},
    "a disc past pull-in": {"equation": "u'' + u'/x = -1/(1 - u)^2", "left": "u' = 0", "right": 0},
    "a beam past pull-in": {"equation": "w'''' = 200/(1 - w)^2", "conditions": [*_held("w"), "w'(0) = w'(1) = 0"]},
    "a soap film between distant rings": {"equation": "u*u'' = 1 + u'^2", "domain": [-1, 1], "left": 1, "right": 1},
    "an arc that is too tight for its span": {"equation": "(u'/sqrt(1 + u'^2))' = 3", **ZERO_ENDS},
    "a runaway of Joule heating": {
        "equations": ["(exp(T)*V')' = 0", "T'' + exp(T)*V'^2 = 0"],
        "conditions": [*_held("T"), "V(0) = 0", "V(1) = 5"],
    },
    "a boundary layer past separation": {
        "equation": "f''' + f*f'' - 0.3*(1 - f'^2) = 0",
        "domain": [0, "inf"],
        "conditions": ["f(0) = f'(0) = 0", "f'(inf) = 1"],
    },
}

# Seconds for each problem, which is several refusals of the slowest.
WARM_UP = 3


def _seconds(port: int, request: object) -> float:
    reply = call(port, SOLVE, request)
    if reply.outcome() != "422 NOT_CONVERGED":
        raise RuntimeError(f"{request} was not refused for lack of a solution: {reply.outcome()}")
    return float(reply.seconds)


def measure(port: int) -> None:
    times = {name: median_of(partial(_seconds, port, request), WARM_UP) for name, request in PROBLEMS.items()}
    slowest = max(times, key=times.__getitem__)
    row(
        f"Refusing {len(times)} problems that have no solution, round trip",
        f"median {ms(statistics.median(times.values()))}; at most {ms(times[slowest])}, for {slowest}",
        "",
        "",
    )
