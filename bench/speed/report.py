"""Prints the benchmark's tables. Arguments choose among the parts below; with none, all run."""

import platform
import sys
from collections.abc import Callable

import adaptive
import branches
import fixed_mesh
import kernels
import modes
import numpy
import problems
import refusals
import scipy
import sensitivities
import slowest
import startup
from harness import Service
from measure import Client, heading

RACES = {
    "linear": ("Cash–Mazzia linear, ε = 1e-6", problems.linear),
    "nonlinear": ("Cash–Mazzia nonlinear, and Troesch", problems.nonlinear),
    "smooth": ("Other nonlinear equations", problems.smooth),
    "systems": ("Systems", problems.systems),
}
OVER_HTTP: dict[str, list[Callable[[Client], None]]] = {
    "large": [fixed_mesh.large],
    "tables": [adaptive.tables],
    "modes": [modes.twenty, modes.growth],
    "sensitivities": [sensitivities.cost],
    "branches": [branches.bratu],
}
WITHOUT_A_SERVICE = {
    "kernel": kernels.tridiagonal,
    "scaling": kernels.scaling,
    "cells": kernels.system_scaling,
    "heap": kernels.heap,
    "start": startup.measure,
}
PARTS = [*RACES, "small", *OVER_HTTP, "slowest", "refusals", *WITHOUT_A_SERVICE]


def race(port: int, parts: list[str]) -> list[adaptive.Result]:
    results = []
    for work, make in (RACES[part] for part in RACES if part in parts):
        contests = list(make())
        adaptive.warm_up(Client(port), contests)
        some = [adaptive.compare(port, contest) for contest in contests]
        adaptive.summarise(work, some)
        results += some
    return results


def main(parts: list[str]) -> None:
    runtime = kernels.java("--version").stdout.splitlines()[0]
    print(f"{runtime}, Python {platform.python_version()}, NumPy {numpy.__version__}, SciPy {scipy.__version__}")
    heading("Work", "Twopoint", "Beside", "Result")
    with Service() as service:
        results = race(service.port, parts)
        if "small" in parts:
            fixed_mesh.small(service.port)
        for part, measures in OVER_HTTP.items():
            for measure in measures if part in parts else []:
                measure(Client(service.port))
        if "slowest" in parts:
            slowest.measure(service.port)
        if "refusals" in parts:
            refusals.measure(service.port)
    for part, run in WITHOUT_A_SERVICE.items():
        if part in parts:
            run()
    if results:
        adaptive.itemise(results)


if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"Unknown parts {sorted(unknown)}; choose from {PARTS}")
    main(sys.argv[1:] or PARTS)
