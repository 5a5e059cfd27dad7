"""Prints the benchmark's tables. Arguments choose among the parts below; with none, all run, in some ten minutes."""

import platform
import sys
import time

import adaptive
import fixed_mesh
import kernels
import numpy
import problems
import scipy
from harness import Service
from measure import Client, heading, ms, row

PARTS = ["kernel", "large", "linear", "nonlinear", "small", "tables", "scaling", "cells", "heap"]


def main(parts: list[str]) -> None:
    runtime = kernels.java("--version").stdout.splitlines()[0]
    print(f"{runtime}, Python {platform.python_version()}, NumPy {numpy.__version__}, SciPy {scipy.__version__}")
    heading("Work", "Twopoint", "Beside", "Result")
    if "kernel" in parts:
        kernels.tridiagonal()
    results: list[adaptive.Result] = []
    launched = time.perf_counter()
    with Service() as service:
        ready = time.perf_counter()
        client = Client(service.port)
        client.solve(fixed_mesh.PROBLEM | {"n": 100})
        answered = time.perf_counter()
        if "large" in parts:
            fixed_mesh.large(client)
        for part, work in (("linear", "Cash–Mazzia, ε = 1e-6"), ("nonlinear", "Nonlinear reference cases")):
            if part in parts:
                some = adaptive.compare(client, list(getattr(problems, part)()))
                adaptive.summarise(f"{work}, round trip", some)
                results += some
        if "small" in parts:
            fixed_mesh.small(service.port)
        if "tables" in parts:
            adaptive.tables(Client(service.port))
    if "scaling" in parts:
        kernels.scaling()
    if "cells" in parts:
        kernels.system_scaling()
    if "heap" in parts:
        kernels.heap()
    row("From launch until ready", ms(ready - launched), "", "")
    row("The first request, n = 100", ms(answered - ready), "", "")
    if results:
        adaptive.itemise(results)


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Unknown parts {sorted(unknown)}; choose from {PARTS}")
    main(sys.argv[1:] or PARTS)
