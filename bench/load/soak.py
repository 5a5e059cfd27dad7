"""Usage: soak.py [SECONDS]. Mixed good, bad and oversized requests, each compared with the answer it gets alone."""

import hashlib
import json
import random
import socket
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from harness import HOST, MB, ROOT, SOLVE, Reply, Service, call, require, run

CLIENTS = 8
ROUNDS = 5
MOST_CALLS = 100_000  # of one client in one round
HEAP_NOISE_MB = 3

BASE: dict[str, object] = {"advection": "20*(1 + x)", "source": "sin(pi*x)", "left": 0, "right": "u' = 0"}
BRATU: dict[str, object] = {"equation": "u'' + k*exp(u) = 0", "parameters": {"k": 1}, "left": 0, "right": 0}

Request = tuple[str, object]


def requests() -> list[tuple[Request, float]]:
    """Each with its share of the traffic."""
    gallery = [json.loads(file.read_text())["problem"] for file in sorted(ROOT.glob("src/main/*/examples/*.json"))]
    light: list[Request] = [(SOLVE, problem) for problem in gallery] + [
        (SOLVE + ".csv", BASE | {"n": 1000}),
        ("/api/v1/convergence", {"problem": BASE, "schemes": ["central", "ilin"], "intervals": [20, 40, 80]}),
        ("/api/v1/sweep", {"problem": BRATU, "parameter": "k", "values": [1, 2, 3]}),
        ("/api/v1/stencil", {"derivative": 2, "offsets": [-1, 0, 1]}),
        ("/api/v1/tables", b"x;k\n0;1,5\n1;2,5\n"),
        ("/api/v1/examples", None),
        ("/api/v1/tables", b"x,k\n0,1\n1,oops\n"),
        ("/api/v1/none", BASE),
        (SOLVE, None),
        (SOLVE, b'{"left": 0, "right'),
        (SOLVE, b"[" * 100_000),
        (SOLVE, BASE | {"source": "2x + sinn(x", "sheme": "ilin"}),
        (SOLVE, BASE | {"source": "(" * 4000 + "x" + ")" * 4000}),
        (SOLVE, BASE | {"source": "x+" * 20_000 + "x"}),
        (SOLVE, BASE | {"source": "log(x - 0.5)", "n": 100}),
        (SOLVE, BASE | {"diffusion": "x - 0.5"}),
        (SOLVE, BASE | {"n": 2_000_000_000}),
        (SOLVE, BRATU | {"n": 10_000_000}),
        (SOLVE, {"equation": "u'' + pi^2*u = 1", "left": 0, "right": 0}),
    ]
    heavy: list[Request] = [
        (SOLVE, BASE | {"n": 100_000}),
        (SOLVE + ".npy", BASE | {"n": 1_000_000}),
        (SOLVE, BASE | {"n": 10_000_000, "at": [0.5]}),
        (SOLVE, BRATU | {"n": 200_000, "at": [0.5]}),
        (SOLVE, BRATU | {"parameters": {"k": 4}}),
        (SOLVE, json.dumps(BASE | {"source": [1.5] * 1_000_000, "n": 1000}).encode()),
        (SOLVE, b" " * (129 * MB)),
    ]
    return [(request, 1.0) for request in light] + [(request, 0.05) for request in heavy]


def fingerprint(reply: Reply) -> tuple[int, bytes]:
    return reply.status, hashlib.sha256(reply.body).digest()


def leave_early(port: int, chance: random.Random) -> None:
    """Leaves in the middle of the body, of the computation or of the reply."""
    body = json.dumps(BASE | {"n": 2_000_000}).encode()
    head = f"POST {SOLVE} HTTP/1.1\r\nHost: {HOST}\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
    stage = chance.randrange(3)
    with socket.create_connection((HOST, port), timeout=120) as connection:
        connection.sendall(head.encode() + b"\r\n\r\n" + (body[:10] if stage == 0 else body))
        if stage == 2:
            connection.recv(1000)


def main() -> None:
    seconds = float(sys.argv[1]) if len(sys.argv) > 1 else 300
    mix, weights = zip(*requests())
    with Service() as service:
        alone = [fingerprint(call(service.port, *request)) for request in mix]
        require(all(status < 500 for status, _ in alone), f"each of {len(mix)} kinds of request was answered alone")

        def client(seed: int) -> Counter[str]:
            chance = random.Random(seed)
            outcomes: Counter[str] = Counter()
            deadline = time.monotonic() + seconds / ROUNDS
            while time.monotonic() < deadline and outcomes.total() < MOST_CALLS:
                if chance.random() < 0.005:
                    leave_early(service.port, chance)
                    outcomes["left early"] += 1
                    continue
                kind = chance.choices(range(len(mix)), weights)[0]
                reply = call(service.port, *mix[kind])
                same = fingerprint(reply) == alone[kind] or reply.status == 503
                outcomes[str(reply.status) if same else f"kind {kind} differs: {reply.outcome()}"] += 1
            return outcomes

        total: Counter[str] = Counter()
        heaps = []
        for first_seed in range(0, ROUNDS * CLIENTS, CLIENTS):
            with ThreadPoolExecutor(CLIENTS) as pool:
                total = sum(pool.map(client, range(first_seed, first_seed + CLIENTS)), total)
            service.require_unharmed()
            heaps.append(service.live_heap_mb())

        same = not any("differs" in outcome for outcome in total)
        require(same, f"{total.total()} requests got the answer given alone, or a 503: {dict(sorted(total.items()))}")
        require(total["503"] <= total.total() / 100, "at most 1% of them were a 503")
        steady = heaps[-1] < heaps[0] + HEAP_NOISE_MB
        require(steady, "live heap in MB after each round: " + ", ".join(f"{heap:.1f}" for heap in heaps))


if __name__ == "__main__":
    run(main)
