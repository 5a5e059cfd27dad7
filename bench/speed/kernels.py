"""What runs without HTTP: the tridiagonal kernel beside LAPACK, the time for each node, and the heap."""

import json
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from harness import ROOT
from measure import ms, row
from scipy.linalg.lapack import dgtsv

N = 1_000_000
LARGEST = 10_000_000


def java(*arguments: str) -> "subprocess.CompletedProcess[str]":
    target = ROOT / "target"
    path = f"{target}/classes:{target}/test-classes:{(target / 'bench.classpath').read_text()}"
    return subprocess.run(["java", "-Xmx1g", "-cp", path, *arguments], capture_output=True, text=True, timeout=600)


def jmh(benchmark: str) -> dict[str, float]:
    """The median seconds for each value of the benchmark's one parameter."""
    with tempfile.NamedTemporaryFile() as results:
        options = "-f 1 -wi 10 -w 1 -i 5 -r 1 -jvmArgs -Xmx1g -rf json -rff".split()
        java("org.openjdk.jmh.Main", benchmark, *options, results.name).check_returncode()
        runs = json.loads(Path(results.name).read_text())
    return {[*run["params"].values()][0]: run["primaryMetric"]["scorePercentiles"]["50.0"] for run in runs}


def lapack() -> tuple[float, float]:
    """Seconds and error. dgtsv works in place, and refilling its arrays is not timed."""
    angle = np.pi * np.arange(1, N) / N
    bands = [
        np.full(N - 2, -(N * N + N / 2)),
        np.full(N - 1, 2.0 * N * N),
        np.full(N - 2, -(N * N - N / 2)),
        np.pi * (np.pi * np.sin(angle) + np.cos(angle)),
    ]
    work = [band.copy() for band in bands]
    times = []
    for _ in range(200):
        for target, band in zip(work, bands):
            target[:] = band
        start = time.perf_counter()
        u = dgtsv(*work, True, True, True, True)[3]
        times.append(time.perf_counter() - start)
    return statistics.median(times), float(np.max(np.abs(u - np.sin(angle))))


def tridiagonal() -> None:
    ours = jmh("TridiagonalBenchmark")
    error = float(java("io.twopoint.bench.TridiagonalBenchmark").stdout)
    seconds, their_error = lapack()
    for cores, name in (("true", "two cores"), ("false", "one core")):
        peer = f"LAPACK `dgtsv`: {ms(seconds)}, error {their_error:.0e}"
        own = f"{ms(ours[cores])}, error {error:.0e}"
        row(f"Tridiagonal solve, n = 1e6, {name}", own, peer, f"{seconds / ours[cores]:.1f}× as fast")


def scaling() -> None:
    per_node = [seconds / int(n) * 1e9 for n, seconds in jmh("SolveBenchmark").items()]
    times = ", ".join(f"{each:.1f}" for each in per_node) + " ns"
    row("Time a node at n = 1e5, 1e6, 1e7, diagnostics on", times, "", f"within {max(per_node) / min(per_node):.1f}×")


def system_scaling() -> None:
    """The block engine's time and memory, at two sizes."""
    done = java("-Xmx2g", "-Xms2g", "io.twopoint.bench.SystemScaling", "1000", "10000")
    done.check_returncode()
    (few, short, small), (many, long, large) = [map(float, line.split()) for line in done.stdout.splitlines()[-2:]]
    row(
        f"A system on {few:.0f} cells, and on {many / few:.1f} times as many",
        f"{ms(short)} and {ms(long)}; {small / 2**20:.0f} and {large / 2**20:.0f} MB",
        "",
        f"{long / short:.1f}× the time, {large / small:.1f}× the memory",
    )


def heap() -> None:
    """The least heap, in steps of 20 MB, in which the largest solve goes through."""
    for reaction, name in (("exp(-x)", "c ≥ 0"), ("-exp(-x)", "c < 0")):
        fails, works = 0, 50
        while works - fails > 1:
            trial = (fails + works) // 2
            done = java(f"-Xmx{20 * trial}m", "io.twopoint.bench.SolveBenchmark", reaction, str(LARGEST))
            fails, works = (fails, trial) if done.returncode == 0 else (trial, works)
        per_node = 20 * works * 2**20 / LARGEST
        row(
            f"The solver's least heap for n = 1e7, diagnostics on, {name}",
            f"{20 * works} MB",
            "",
            f"{per_node:.0f} bytes a node",
        )
