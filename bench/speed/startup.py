"""The time to readiness and the first requests, with the jar unpacked and its classes archived as in the image."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from harness import ROOT, Service
from measure import Client, median_seconds, ms, row, timed
from problems import CASES

STARTS = 5

# Seconds of the same requests, after which they count as warm.
WARM_UP = 30


def _unpacked(jar: Path, folder: Path) -> Path:
    subprocess.run(["java", "-Xmx256m", "-Djarmode=tools", "-jar", jar, "extract", "--destination", folder], check=True)
    return folder / jar.name


def _requests() -> list[object]:
    """Twenty problems that the warm-up does not hold, taken evenly from the reference cases that solve."""
    solved = [
        case["request"]
        for name in ("schemes", "adaptive", "nonlinear")
        for case in json.loads((CASES / f"{name}.json").read_text())
        if case["route"].endswith("/solve") and case["expect"]["status"] == 200 and case["request"].get("n", 0) <= 1000
    ]
    return [solved[k * len(solved) // 20] for k in range(20)]


def _start(jar: Path, flags: Path | None, warm_up: float) -> tuple[float, float, float]:
    """Seconds until readiness, for the first twenty requests, and for the same after a while."""
    requests = _requests()
    launched = time.perf_counter()
    with Service(jar=jar, flags=flags) as service:
        ready = time.perf_counter() - launched
        client = Client(service.port)

        def twenty() -> None:
            for request in requests:
                client.solve(request)

        return ready, timed(twenty)(), median_seconds(twenty, warm_up / 2)


def measure() -> None:
    """The peer is the jar that $BASELINE_JAR names, such as an earlier release's; or else this one with no archive."""
    own_jar = ROOT / "target/twopoint.jar"
    baseline = os.environ.get("BASELINE_JAR")
    with tempfile.TemporaryDirectory() as folder:
        ours = _unpacked(own_jar, Path(folder, "ours"))
        theirs = _unpacked(Path(baseline or own_jar).resolve(), Path(folder, "theirs"))
        subprocess.run([ROOT / "deploy/archive-classes"], cwd=ours.parent, check=True)
        flags = ROOT / "deploy/jvm.flags"
        runs = [(_start(ours, flags, 0 if k else WARM_UP), _start(theirs, None, 0)) for k in range(STARTS)]
    (ready, first), (their_ready, their_first) = (
        [statistics.median(run[side][figure] for run in runs) for figure in (0, 1)] for side in (0, 1)
    )
    warm = runs[0][0][2]
    peer = "the baseline" if baseline else "with no class archive"
    row("From launch until ready", ms(ready), f"{peer}: {ms(their_ready)}", f"{ready / their_ready:.2f} of the time")
    beside = f"the same, warm: {ms(warm)}; first for {peer}: {ms(their_first)}"
    row("The first twenty requests after that", ms(first), beside, f"{first / warm:.1f}× the warm time")
