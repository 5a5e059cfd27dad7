"""Solves to a tolerance, with diagnostics: the time in the server beside COLNEW, the round trip beside solve_bvp."""

import statistics
from dataclasses import dataclass
from functools import partial

import colnew
import numpy as np
import scipy_peer
from measure import Client, Clocked, Peer, heading, in_turns, median_of, median_seconds, ms, row, timed
from problems import Contest

# Seconds. The compiler shares two cores with the client and the server, and needs this long for each race.
WARM_UP = 45

# Seconds. Far shorter than the slow spells of a shared machine.
TURN = 0.02


@dataclass(frozen=True)
class Race:
    """Seconds for Twopoint and for a peer, and the peer's error."""

    ours: float
    theirs: float
    error: float


@dataclass(frozen=True)
class Result:
    """There is no race against a peer that never got accurate enough."""

    name: str
    error: float
    colnew: Race | None
    scipy: Race | None


def warm_up(client: Client, contests: list[Contest]) -> None:
    for _ in range(round(WARM_UP / TURN / 2 / len(contests))):  # the same time for each, however fast it is
        for contest in contests:
            median_seconds(partial(client.solve, contest.request), TURN)


def _race(ours: Clocked, peer: Peer | None) -> Race | None:
    if peer is None:
        return None
    own, theirs = in_turns(ours, peer.seconds, rounds=11 if median_of(peer.seconds, 0) < 0.1 else 3, seconds=TURN)
    return Race(own, theirs, peer.error)


def compare(port: int, contest: Contest) -> Result:
    with np.errstate(all="ignore"):
        compiled, scipy = colnew.fastest(contest), scipy_peer.fastest(contest)
        client = Client(port)
        curves = contest.curves_in(client.solve(contest.request))
        if not contest.accepts(curves):
            raise RuntimeError(f"{contest.name} is off by {contest.error(curves)}")
        return Result(
            contest.name,
            contest.error(curves),
            _race(partial(client.server_seconds, contest.request), compiled),
            _race(timed(partial(client.solve, contest.request)), scipy),
        )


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
    """Each row is over the problems that its peer solves."""
    for measure, peer, races in (
        ("in the server", "COLNEW", [result.colnew for result in results if result.colnew]),
        ("round trip", "`solve_bvp`, in process", [result.scipy for result in results if result.scipy]),
    ):
        row(
            f"{work}, {measure}, median of {len(races)}",
            f"{ms(statistics.median(race.ours for race in races))}, worst error {max(r.error for r in results):.0e}",
            f"{peer}: {ms(statistics.median(race.theirs for race in races))}"
            + f", worst error {max(race.error for race in races):.0e}",
            f"{statistics.median(race.theirs / race.ours for race in races):.3g}× as fast",
        )


def itemise(results: list[Result]) -> None:
    def cells(race: Race | None) -> tuple[str, ...]:
        if race is None:
            return "", "fails", "", ""
        return ms(race.ours), ms(race.theirs), f"{race.error:.0e}", f"{race.theirs / race.ours:.3g}"

    heading(
        "Problem", "Error", "In the server", "COLNEW", "Error", "Ratio", "Round trip", "`solve_bvp`", "Error", "Ratio"
    )
    for result in results:
        row(result.name, f"{result.error:.0e}", *cells(result.colnew), *cells(result.scipy))
