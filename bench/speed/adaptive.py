"""Round trips to a tolerance, with diagnostics, beside SciPy's solve_bvp in process."""

import statistics
from dataclasses import dataclass
from functools import partial

import numpy as np
from measure import Client, heading, median_seconds, ms, row, side_by_side
from peer import fastest
from problems import Contest


# Seconds. The compiler shares two cores with the client and the server, and takes about this long to finish.
WARM_UP = 90

# Seconds. Far shorter than the slow spells of a shared machine.
TURN = 0.02


@dataclass(frozen=True)
class Result:
    """Errors are relative to max |u|. The peer has no figures if it never got accurate enough."""

    name: str
    seconds: float
    error: float
    peer: tuple[float, float] | None


def compare(client: Client, contests: list[Contest]) -> list[Result]:
    for _ in range(round(WARM_UP / TURN / 2 / len(contests))):  # the same time for each, however fast it is
        for contest in contests:
            median_seconds(partial(client.solve, contest.request), TURN)
    results = []
    for contest in contests:
        size = np.max(np.abs(contest.expected))
        error = np.max(np.abs(client.solve(contest.request)["u"] - contest.expected))
        if error > contest.allowed:
            raise RuntimeError(f"{contest.name} is off by {error}")
        peer = fastest(contest.peer, np.array(contest.request["at"]), contest.expected, contest.allowed)
        ours = partial(client.solve, contest.request)
        with np.errstate(all="ignore"):
            times = side_by_side(ours, *([peer[0]] if peer else []), rounds=21, seconds=TURN)
        results.append(Result(contest.name, times[0], error / size, peer and (times[1], peer[1] / size)))
    return results


def tables(client: Client) -> None:
    """A wall of so many layers, where u is the running sum of their resistances."""
    times, worst = [], 0.0
    for rows in (1_000, 10_000, 100_000):
        k = 2 + np.sin(np.arange(rows + 1.0) ** 2)
        table = {"x": np.linspace(0, 1, rows + 1).tolist(), "values": k.tolist(), "interpolation": "step"}
        request = {"form": "conservative", "diffusion": table, "left": 0, "right": 1, "at": [0.5]}
        expected = np.sum(1 / k[: rows // 2]) / np.sum(1 / k[:rows])
        worst = max(worst, abs(client.solve(request)["u"][0] - expected))
        times.append(median_seconds(lambda: client.solve(request), 3) / rows * 1e6)
    each = ", ".join(f"{time:.0f}" for time in times)
    own = f"{each} µs, error {worst:.0e}"
    row("Time a row of a table of 1e3, 1e4, 1e5, round trip", own, "", f"within {max(times) / min(times):.1f}×")


def summarise(work: str, results: list[Result]) -> None:
    """Over the problems that both sides solve."""
    both = [(result, result.peer) for result in results if result.peer]
    ours = ms(statistics.median(result.seconds for result, _ in both))
    theirs = ms(statistics.median(peer[0] for _, peer in both))
    ratio = statistics.median(peer[0] / result.seconds for result, peer in both)
    row(
        f"{work}, median of {len(both)}",
        f"{ours}, worst error {max(result.error for result, _ in both):.0e}",
        f"`solve_bvp`, in process: {theirs}, worst error {max(peer[1] for _, peer in both):.0e}",
        f"{ratio:.1f}× as fast",
    )


def itemise(results: list[Result]) -> None:
    heading("Problem", "Twopoint", "Error", "`solve_bvp`", "Error", "Ratio")
    for result in results:
        peer = result.peer
        theirs = (ms(peer[0]), f"{peer[1]:.0e}", f"{peer[0] / result.seconds:.0f}") if peer else ("fails", "", "")
        row(result.name, ms(result.seconds), f"{result.error:.0e}", *theirs)
