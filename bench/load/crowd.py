"""With a heap of 1 GB: the largest solve, then 32 large ones at once while small ones go on being answered."""

import math
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np
from harness import SOLVE, Reply, Service, call, require, run

CROWD = 32
POINTS = [0.1, 0.5, 0.9]

# Its solution is sin(pi x).
PROBLEM = {
    "diffusion": "1 + x^2",
    "advection": 1,
    "source": "(1 + x^2)*pi^2*sin(pi*x) + pi*cos(pi*x)",
    "left": 0,
    "right": 0,
}


def error_at_points(reply: Reply) -> float:
    return max(abs(float(u) - math.sin(math.pi * x)) for x, u in zip(POINTS, reply.json()["u"], strict=True))


def error_at_nodes(reply: Reply, n: int) -> float:
    x, u = np.frombuffer(reply.body[-16 * (n + 1) :]).reshape(n + 1, 2).T
    return float(np.max(np.abs(u - np.sin(np.pi * x))))


def largest(service: Service) -> None:
    reply = call(service.port, SOLVE, PROBLEM | {"n": 10_000_000, "at": POINTS})
    require(reply.status == 200, f"n = 1e7 gets {reply.outcome()} in {reply.seconds:.1f} s")
    require({"truncation", "error", "stability"} <= reply.json().keys(), "it has full diagnostics")
    require(error_at_points(reply) < 1e-11, f"its error is {error_at_points(reply):.1e}")

    reply = call(service.port, SOLVE, PROBLEM | {"n": 10_000_000})
    whole = reply.status == 200 and reply.body.endswith(b"}")
    require(whole, f"with every node as JSON it is {len(reply.body) / 1e6:.0f} MB, in {reply.seconds:.1f} s")


def fine_mesh(service: Service, every_node: bool) -> tuple[Reply, float]:
    n = 5_000_000
    if every_node:
        reply = call(service.port, SOLVE + ".npy", PROBLEM | {"n": n})
        return reply, error_at_nodes(reply, n) / 1e-11 if reply.status == 200 else 0
    reply = call(service.port, SOLVE, PROBLEM | {"n": n, "at": POINTS})
    return reply, error_at_points(reply) / 1e-11 if reply.status == 200 else 0


def large_system(service: Service) -> tuple[Reply, float]:
    """Twelve coupled equations, in which every unknown is sin(k x): about a hundred waves each."""
    count, k = 12, 600
    names = [f"u{j}" for j in range(count)]
    request = {
        "equations": [f"{u}'' + k^2*{u} = k*({names[j - 1]} - {u})" for j, u in enumerate(names)],
        "conditions": [condition for u in names for condition in (f"{u}(0) = 0", f"{u}'(0) = k")],
        "parameters": {"k": k},
        "at": POINTS,
    }
    reply = call(service.port, SOLVE, request)
    curves = reply.json()["curves"].values() if reply.status == 200 else []
    errors = [abs(u - math.sin(k * x)) for curve in curves for x, u in zip(POINTS, curve, strict=True)]
    return reply, max(errors, default=0) / 1e-8


def crowd(service: Service, what: str, solve: Callable[[], tuple[Reply, float]]) -> None:
    """`solve` gives a reply, and its error over what is allowed."""

    def large(_: int) -> str:
        reply, error = solve()
        if reply.status == 200:
            return "right" if error < 1 else f"wrong by {error} times what is allowed"
        return reply.outcome() if reply.headers["Retry-After"] else f"{reply.outcome()} without Retry-After"

    small: list[Reply] = []
    with ThreadPoolExecutor(CROWD) as pool:
        jobs = [pool.submit(large, k) for k in range(CROWD)]
        while not all(job.done() for job in jobs):
            small.append(call(service.port, SOLVE, PROBLEM | {"n": 100}))
            small.append(call(service.port, "/actuator/health/liveness"))
            time.sleep(0.05)
    outcomes = Counter(job.result() for job in jobs)
    expected = outcomes["right"] > 0 and set(outcomes) <= {"right", "503 BUSY"}
    require(expected, f"{CROWD} at once, {what}: {dict(outcomes)}")
    slowest = max(reply.seconds for reply in small)
    require(
        all(reply.status == 200 for reply in small) and slowest < 2,
        f"meanwhile {len(small)} solves at n = 100 and probes were answered, the slowest in {slowest:.2f} s",
    )


def main() -> None:
    with Service() as service:
        largest(service)
        crowd(service, "n = 5e6 at three points", lambda: fine_mesh(service, every_node=False))
        crowd(service, "n = 5e6 as .npy", lambda: fine_mesh(service, every_node=True))
        crowd(service, "twelve equations", lambda: large_system(service))
        service.require_unharmed()


if __name__ == "__main__":
    run(main)
