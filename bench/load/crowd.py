"""With a heap of 1 GB: the largest solve, then 32 large ones at once while small ones go on being answered."""

import math
import time
from collections import Counter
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


def crowd(service: Service, every_node: bool) -> None:
    n = 5_000_000

    def large(_: int) -> str:
        if every_node:
            reply = call(service.port, SOLVE + ".npy", PROBLEM | {"n": n})
        else:
            reply = call(service.port, SOLVE, PROBLEM | {"n": n, "at": POINTS})
        if reply.status == 200:
            error = error_at_nodes(reply, n) if every_node else error_at_points(reply)
            return "right" if error < 1e-11 else f"wrong by {error}"
        return reply.outcome() if reply.headers["Retry-After"] else f"{reply.outcome()} without Retry-After"

    small: list[Reply] = []
    with ThreadPoolExecutor(CROWD) as pool:
        jobs = [pool.submit(large, k) for k in range(CROWD)]
        while not all(job.done() for job in jobs):
            small.append(call(service.port, SOLVE, PROBLEM | {"n": 100}))
            small.append(call(service.port, "/actuator/health/liveness"))
            time.sleep(0.05)
    outcomes = Counter(job.result() for job in jobs)
    form = "every node as .npy" if every_node else "three points"
    expected = outcomes["right"] > 0 and set(outcomes) <= {"right", "503 BUSY"}
    require(expected, f"{CROWD} at once at n = 5e6, {form}: {dict(outcomes)}")
    slowest = max(reply.seconds for reply in small)
    require(
        all(reply.status == 200 for reply in small) and slowest < 2,
        f"meanwhile {len(small)} solves at n = 100 and probes were answered, the slowest in {slowest:.2f} s",
    )


def main() -> None:
    with Service() as service:
        largest(service)
        crowd(service, every_node=False)
        crowd(service, every_node=True)
        service.require_unharmed()


if __name__ == "__main__":
    run(main)
