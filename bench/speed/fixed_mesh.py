"""Round trips on a fixed mesh: one large solve beside NumPy, its diagnostics and formats, and many small ones."""

import json
import re
import subprocess
import tempfile
from typing import Any

import numpy as np
from measure import Array, Client, median_seconds, ms, row, side_by_side
from scipy.integrate import solve_bvp
from scipy.linalg import solve_banded

N = 1_000_000
PROBLEM: dict[str, Any] = {
    "diffusion": "1 + x^2",
    "advection": "20*(1 + x)",
    "reaction": "exp(-x)",
    "source": "sin(pi*x)",
    "left": 0,
    "right": 0,
    "scheme": "central",
}
BARE = PROBLEM | {"n": N, "diagnostics": False}


def with_numpy() -> Array:
    """u at the inner nodes, with as few temporary arrays as NumPy allows."""
    x = np.arange(1.0, N)
    x /= N
    diffusion = x * x
    diffusion += 1
    diffusion *= N * N
    drift = x + 1
    drift *= 10 * N
    bands = np.empty((3, N - 1))
    np.subtract(drift[:-1], diffusion[:-1], out=bands[0, 1:])
    np.exp(np.negative(x, out=bands[1]), out=bands[1])
    drift += diffusion
    np.negative(drift[1:], out=bands[2, :-1])
    diffusion *= 2
    bands[1] += diffusion
    x *= np.pi
    u: Array = solve_banded((1, 1), bands, np.sin(x, out=x), overwrite_ab=True, overwrite_b=True, check_finite=False)
    return u


def truth(x: Array) -> Array:
    def slopes(x: Array, y: Array) -> Array:
        return np.array([y[1], (20 * (1 + x) * y[1] + np.exp(-x) * y[0] - np.sin(np.pi * x)) / (1 + x * x)])

    mesh = np.linspace(0, 1, 20_001)
    u: Array = solve_bvp(slopes, lambda a, b: [a[0], b[0]], mesh, np.zeros((2, mesh.size)), tol=1e-9).sol(x)[0]
    return u


def large(client: Client) -> None:
    x, u = client.solve_npy(BARE)[1:-1].T.copy()
    expected = truth(x)
    errors = [np.max(np.abs(values - expected)) / np.max(expected) for values in (u, with_numpy())]
    median_seconds(lambda: client.solve_npy(BARE), 3)
    ours, theirs = side_by_side(lambda: client.solve_npy(BARE), with_numpy)
    peer = f"NumPy and `solve_banded`, in process: {ms(theirs)}, error {errors[1]:.0e}"
    own = f"{ms(ours)}, error {errors[0]:.0e}"
    row(
        "Variable coefficients, n = 1e6, round trip to .npy, no diagnostics", own, peer, f"{theirs / ours:.1f}× as fast"
    )

    point = BARE | {"at": [0.5]}
    checked = point | {"diagnostics": True}
    median_seconds(lambda: client.solve(checked), 3)
    full, bare = side_by_side(lambda: client.solve(checked), lambda: client.solve(point))
    estimate = client.solve(checked)["error"]["estimate"] / np.max(expected)
    own = f"{ms(full)}, estimated error {estimate:.0e}"
    row("The same at one point, with diagnostics", own, f"without them: {ms(bare)}", f"{full / bare:.1f}× the time")

    for route, name in (("solve", "JSON"), ("solve.csv", "CSV")):
        text = median_seconds(lambda: client.post(f"/api/v1/{route}", BARE), 2)
        own = f"{ms(text)}, {(text - bare) / (2 * N) * 1e9:.0f} ns a number"
        row(f"The same with every node as {name}", own, f".npy: {ms(ours)}", f"{text / ours:.0f}× the time")


def rate(url: str, seconds: int, request: object = None) -> float:
    with tempfile.NamedTemporaryFile("w", suffix=".lua") as script:
        if request is not None:
            script.write('wrk.method = "POST"\nwrk.headers["Content-Type"] = "application/json"\n')
            script.write(f"wrk.body = [[{json.dumps(request)}]]\n")
            script.flush()
        command = ["wrk", "-t1", "-c16", f"-d{seconds}s", "-s", script.name, url]
        report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    found = re.search(r"Requests/sec:\s+([\d.]+)", report)
    if not found or "Non-2xx" in report:
        raise RuntimeError(report)
    return float(found[1])


def small(port: int) -> None:
    request = PROBLEM | {"n": 100}
    solve, probe = f"http://127.0.0.1:{port}/api/v1/solve", f"http://127.0.0.1:{port}/actuator/health/liveness"
    rate(solve, 40, request)  # the compiler shares the two cores with the load, and takes this long to finish
    rate(probe, 20)
    solves, probes = np.median([(rate(solve, 4, request), rate(probe, 4)) for _ in range(3)], axis=0)
    reply = Client(port).solve(request)
    error = np.max(np.abs(reply["u"] - truth(np.array(reply["x"]))))
    own = f"{solves:,.0f} a second, error {error:.1e}, estimated {reply['error']['estimate']:.1e}"
    row("n = 100 with diagnostics", own, f"the liveness probe: {probes:,.0f} a second", f"{solves / probes:.2f} of it")
