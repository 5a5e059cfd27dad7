"""What five sensitivities add to a solve, beside the five further solves that one-sided differences would take."""

from functools import partial
from typing import Any

from measure import Client, median_seconds, ms, row, side_by_side

# Seconds for each request, in which the compiler finishes with it.
WARM_UP = 15

PROBLEMS: dict[str, dict[str, Any]] = {
    "a radiating fin": {
        "equation": "k*T'' = h*(T - Ta) + s*(T^4 - Ta^4)",
        "domain": [0, "L"],
        "parameters": {"k": 0.5, "h": 25, "s": 5e-8, "Ta": 300, "L": 0.2},
        "left": 900,
        "right": "T' = 0",
    },
    "a stepped beam on springs": {
        "equation": "(if(x < a, EI, 2*EI)*w'')'' + k*w = q + P*delta(x - 0.7)",
        "parameters": {"a": 0.4, "EI": 2, "k": 5000, "q": 10, "P": 3},
        "conditions": ["w(0) = w'(0) = 0", "w(1) = w''(1) = 0"],
    },
    "free convection": {
        "equations": ["f''' + a*f*f'' - b*f'^2 + c*g = 0", "g'' + 3*Pr*f*g' = 0"],
        "domain": [0, "inf"],
        "parameters": {"a": 3, "b": 2, "c": 1, "Pr": 0.72, "wall": 1},
        "conditions": ["f(0) = f'(0) = 0", "g(0) = wall", "f'(inf) = 0", "g(inf) = 0"],
    },
}


def cost(client: Client) -> None:
    for name, problem in PROBLEMS.items():
        alone = problem | {"at": [0.05, 0.1, 0.15]}
        with_five = alone | {"sensitivities": list(problem["parameters"])}
        reply = client.solve(with_five)
        if len(reply["sensitivities"]) != 5 or reply["warnings"]:
            raise RuntimeError(f"{name} got {reply['warnings']}")
        works = [partial(client.post, "/api/v1/solve", request) for request in (alone, with_five)]
        for work in works:
            median_seconds(work, WARM_UP)
        one, both = side_by_side(*works, rounds=101, seconds=0.02)
        row(
            f"Five sensitivities of {name}, round trip",
            ms(both),
            f"The solve alone: {ms(one)}; differences take 5 more",
            f"{both / one - 1:.2f} more solves",
        )
