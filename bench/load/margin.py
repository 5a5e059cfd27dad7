"""Jobs that take all the memory that admission allows, between smaller ones that fragment a heap of 1 GB.

Arguments are settings of the service, such as bvp.admission.memory=768MB to try another margin.
"""

import random
import re
import sys
from collections import Counter

from harness import SOLVE, Service, call, require, run

ROUNDS = 15
NEARLY_ALL = 1.07  # The n that a refusal names fills nine tenths of the room, and the need grows faster than n.

ENDS: dict[str, object] = {"left": 0, "right": 1, "at": [0.5]}
PROBLEMS: dict[str, dict[str, object]] = {
    "linear": ENDS | {"advection": "1 + x"},
    "pivoted": ENDS | {"reaction": "-1000*(1 + x)", "source": "x"},
    "nonlinear": ENDS | {"equation": "u'' = u^3 + u'"},
}


def largest_n(service: Service, problem: dict[str, object]) -> int:
    """A solve that has to pivot is refused a second time, with a lower n."""
    n = 100_000_000
    while (reply := call(service.port, SOLVE, problem | {"n": n})).status == 400:
        n = int(re.findall(r"largest n that fits is about (\d+)", reply.json()["detail"])[0])
    return int(NEARLY_ALL * n)


def main() -> None:
    draw = random.Random(1)
    with Service("bvp.limits.intervals=100000000", *sys.argv[1:]) as service:
        for name, problem in PROBLEMS.items():
            n = largest_n(service, problem)
            outcomes: Counter[str] = Counter()
            for _ in range(ROUNDS):
                for _ in range(draw.randrange(1, 4)):
                    call(service.port, SOLVE, PROBLEMS["linear"] | {"n": draw.randrange(500_000, 10_000_000)})
                outcomes[call(service.port, SOLVE, problem | {"n": n}).outcome()] += 1
            require(set(outcomes) == {"200"}, f"{name}, n = {n}: {dict(outcomes)}")
        service.require_unharmed()


if __name__ == "__main__":
    run(main)
