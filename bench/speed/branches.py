"""What a whole branch costs, in single solves of the same problem."""

import json
from functools import partial

from measure import Client, median_seconds, ms, row, side_by_side

# Seconds, for the compiler.
WARM_UP = 30

BRATU = {"equation": "u'' + lambda*exp(u) = 0", "parameters": {"lambda": 1}, "left": 0, "right": 0}

# The largest 8 t^2 / cosh(t)^2, from the closed form.
FOLD = 3.513830719125161


def bratu(client: Client) -> None:
    request = {"problem": BRATU, "parameter": "lambda", "range": [0.01, 5], "measure": "max(u)"}
    whole = partial(client.post, "/api/v1/branches", request)
    (fold,) = json.loads(bytes(whole()))["folds"]
    median_seconds(whole, WARM_UP / 2)
    one, curve = side_by_side(partial(client.post, "/api/v1/solve", BRATU), whole, rounds=11, seconds=0.2)
    own = f"{ms(curve)}, error of the fold {abs(fold['value'] / FOLD - 1):.0e}"
    row("Bratu's whole curve, round trip", own, f"one solve at λ = 1: {ms(one)}", f"{curve / one:.0f} solves")
