"""The slowest, deepest and largest requests that the limits let through, and some just beyond, on a heap of 1 GB."""

import json
import re
from typing import Any

from harness import MB, SOLVE, Service, call, require, run

TIME_LIMIT = 2
GRACE = 1.5  # seconds for reading the request, noticing the limit and replying
BODY = 128 * MB - 1000

ENDS: dict[str, Any] = {"left": 0, "right": 1}
LONG = " + ".join(f"sin({k}.5*x)" for k in range(1, 600))
WAVES = " + ".join(f"sin({k}000.5*x)" for k in range(1, 500))
KINKS = " + ".join(f"abs(sin({k}00*x))" for k in range(1, 450))


def run_out_of_time() -> None:
    linear = ENDS | {"source": LONG, "reaction": "k", "parameters": {"k": 1}}
    nonlinear = ENDS | {"equation": f"u'' = k*u^3 + {LONG}", "parameters": {"k": 1}}
    kappa = "1 + Pe*(" + LONG.replace("x", "Pe").replace("sin", "erf") + ")^2"
    sweep, study = "/api/v1/sweep", "/api/v1/convergence"
    slow: dict[str, tuple[str, object]] = {
        "fixed mesh": (SOLVE, linear | {"n": 10_000_000}),
        "layer mesh": (SOLVE, ENDS | {"advection": f"1e4 + {LONG}", "mesh": "bakhvalov", "n": 5_000_000}),
        "fitted": (SOLVE, ENDS | {"advection": "1 + x", "n": 5_000_000, "scheme": "fitted", "upwindFunction": kappa}),
        "adaptive": (SOLVE, ENDS | {"source": WAVES, "tolerance": 1e-12}),
        "adaptive, many break points": (SOLVE, ENDS | {"source": KINKS}),
        "nonlinear, fixed mesh": (SOLVE, nonlinear | {"n": 2_000_000}),
        "nonlinear, adaptive": (SOLVE, ENDS | {"equation": f"u'' = u^3 + {WAVES}", "tolerance": 1e-12}),
        "study": (study, {"problem": linear, "schemes": ["central", "ilin"], "intervals": [1_000_000, 2_000_000]}),
        "sweep": (sweep, {"problem": linear | {"n": 10_000, "at": [0.5]}, "parameter": "k", "values": [*range(500)]}),
        "nonlinear sweep": (sweep, {"problem": nonlinear | {"at": [0.5]}, "parameter": "k", "values": [*range(500)]}),
    }
    with Service(f"bvp.limits.time={TIME_LIMIT}s") as service:
        call(service.port, SOLVE, ENDS)
        for name, request in slow.items():
            reply = call(service.port, *request)
            stopped = reply.outcome() == "422 TIME_LIMIT" and reply.seconds < TIME_LIMIT + GRACE
            require(stopped, f"{name}: {reply.outcome()} after {reply.seconds:.2f} s")
        service.require_unharmed()


def nest(service: Service) -> None:
    shapes = {
        "brackets": ("(", ")"),
        "calls": ("sin(", ")"),
        "signs": ("-", ""),
        "powers": ("x^", ""),
        "quotients": ("1/(2 + ", ")"),
        "conditions": ("if(x < 0.5, x, ", ")"),
        "sums": ("x+", ""),
        "products": ("x*", ""),
    }
    for name, (opening, closing) in shapes.items():
        outcomes = set()
        for depth in (90, 190, 9900 // len(opening + closing)):
            in_x, in_u = (opening * depth + leaf + closing * depth for leaf in "xu")
            for problem in (
                ENDS | {"source": in_x, "exact": in_x, "n": 100},
                ENDS | {"equation": f"((2 + {in_x})*u')' = 1"},
                ENDS | {"equation": f"u'' = {in_u}", "n": 100},
            ):
                outcomes.add(call(service.port, SOLVE, problem).outcome())
        require("200" in outcomes and all(o < "500" for o in outcomes), f"nested {name}: {', '.join(sorted(outcomes))}")


def filled(opening: str, item: str, closing: str, size: int) -> bytes:
    return (opening + item * (size // len(item)) + closing).encode()


def fill(service: Service) -> None:
    start = json.dumps(ENDS | {"n": 1000})[:-1]
    bodies = {
        "samples": (SOLVE, start + ', "source": [', "0.1234567890123456,", "1]}"),
        "one-digit samples": (SOLVE, start + ', "source": [', "1,", "1]}"),
        "points": (SOLVE, start + ', "at": [', "0.5,", "1]}"),
        "names": (SOLVE, start + ', "include": [', '"matrix",', '"matrix"]}'),
        "empty lists": (SOLVE, start + ', "mesh": [', "[],", "1]}"),
        "one text": (SOLVE, start + ', "source": "', "x", '"}'),
        "one number": (SOLVE, start + ', "source": 1', "0", "}"),
        "open brackets": (SOLVE, start + ', "source": ', "[", ""),
        "a file of one row": ("/api/v1/tables", "", "1,", "1"),
        "a file of one cell": ("/api/v1/tables", '"', "é", ""),
        "a file of short rows": ("/api/v1/tables", "", "1,1\n", ""),
    }
    for name, (path, opening, item, closing) in bodies.items():
        sizes = [BODY // len(item.encode()) * len(item) // part for part in (16, 4, 1)]
        outcomes = [call(service.port, path, filled(opening, item, closing, size)).outcome() for size in sizes]
        require(all(o < "500" for o in outcomes), f"8, 32 and 128 MB of {name}: {', '.join(outcomes)}")

    rows = range(2_000_000)
    table = call(service.port, "/api/v1/tables", "".join(f"{k},{1 + k % 7}.25\n" for k in rows).encode())
    require(table.status == 200, f"a file of {len(rows)} rows: {table.outcome()}")
    for n in (1_000_000, None):
        problem = ENDS | {"domain": [0, rows[-1]], "at": [1], "n": n}
        reply = call(service.port, SOLVE, problem | {"diffusion": table.json() | {"interpolation": "spline"}})
        require(reply.status < 500, f"a spline through them, with n = {n}: {reply.outcome()}")


def fit(service: Service) -> None:
    """The n that a refusal names has to work, or, if the solve turns out to pivot, the next one named."""
    arrays = {"include": ["derivative", "exact", "truncation", "matrix"], "exact": "x", "reaction": "0*x"}
    problems: dict[str, dict[str, Any]] = {
        "linear": {"advection": "1 + x", "at": [0.5]},
        "nonlinear": {"equation": "u'' = u^3 + u'", "at": [0.5]},
        "nonlinear, in flux form": {"equation": "((1 + u^2)*u')' = x", "at": [0.5]},
        "pivoted, on a layer mesh": {"advection": "1e9*(1 + x)", "scheme": "central", "mesh": "shishkin"} | arrays,
        "indefinite": {"reaction": "-1000*(1 + x)", "source": "x", "at": [0.5]},
    }
    for name, problem in problems.items():
        tried = [100_000_000]
        for _ in range(3):
            reply = call(service.port, SOLVE, ENDS | problem | {"n": tried[-1]})
            named = re.search(r"largest n that fits is about (\d+)", reply.body[:1000].decode())
            if not named:
                break
            tried.append(int(named[1]))
        require(reply.status == 200, f"{name}, at the n named, {tried[1:]}: {reply.outcome()}")


def main() -> None:
    run_out_of_time()
    with Service("bvp.limits.intervals=100000000", "bvp.limits.time=90s") as service:
        nest(service)
        fill(service)
        fit(service)
        service.require_unharmed()


if __name__ == "__main__":
    run(main)
