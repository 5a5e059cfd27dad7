"""Timing, a lean HTTP client, and the rows that are printed."""

import json
import re
import socket
import statistics
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import numpy.typing as npt

Array = npt.NDArray[np.float64]
MAX_RUNS = 50_000


# Does some work once, and returns the seconds that it took.
Clocked = Callable[[], float]


@dataclass(frozen=True)
class Peer:
    """Another solver, set up for one problem, and its relative error there."""

    seconds: Clocked
    error: float


def timed(work: Callable[[], object]) -> Clocked:
    def seconds() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return seconds


def median_of(work: Clocked, seconds: float) -> float:
    """Warms up for this long, then takes the median over as long again, and over three runs at the least."""
    times: list[float] = []
    for least in (1, 3):
        times.clear()
        deadline = time.perf_counter() + seconds
        while len(times) < least or (time.perf_counter() < deadline and len(times) < MAX_RUNS):
            times.append(work())
    return statistics.median(times)


def median_seconds(work: Callable[[], object], seconds: float = 1.0) -> float:
    return median_of(timed(work), seconds)


def in_turns(*works: Clocked, rounds: int, seconds: float) -> list[float]:
    """Takes turns, so that a slow spell falls on all alike, and gives the round with the median ratio."""
    taken = [[median_of(work, seconds) for work in works] for _ in range(rounds)]
    return sorted(taken, key=lambda times: times[-1] / times[0])[rounds // 2]


def side_by_side(*works: Callable[[], object], rounds: int = 5, seconds: float = 0.5) -> list[float]:
    return in_turns(*map(timed, works), rounds=rounds, seconds=seconds)


def ms(seconds: float) -> str:
    return f"{seconds * 1e3:.3g} ms" if seconds < 1 else f"{seconds:.3g} s"


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*("---" for _ in cells))


class Client:
    """One kept-alive connection that reads into one buffer, so that little of a round trip is the client's own."""

    def __init__(self, port: int) -> None:
        self._socket = socket.create_connection(("127.0.0.1", port))
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._reader = self._socket.makefile("rb")
        self._buffer = memoryview(bytearray(64 << 20))
        self._timing = b""

    def post(self, path: str, request: object) -> memoryview:
        body = json.dumps(request).encode()
        head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        self._socket.sendall(f"{head}Content-Length: {len(body)}\r\n\r\n".encode() + body)
        status = self._reader.readline()
        length = None
        while (line := self._reader.readline()) != b"\r\n":
            if not line:
                raise ConnectionError("The service closed the connection, as it does after 10 s of silence")
            if line.startswith(b"Content-Length:"):
                length = int(line[15:])
            elif line.startswith(b"Server-Timing:"):
                self._timing = line
        reply = self._buffer[: self._read_chunks() if length is None else self._reader.readinto(self._buffer[:length])]
        if b" 200" not in status:
            raise RuntimeError(bytes(reply).decode())
        return reply

    def _read_chunks(self) -> int:
        length = 0
        while size := int(self._reader.readline(), 16):
            length += self._reader.readinto(self._buffer[length:][:size])
            self._reader.readline()
        self._reader.readline()
        return length

    def solve(self, request: object) -> Any:
        return json.loads(bytes(self.post("/api/v1/solve", request)))

    def server_seconds(self, request: object) -> float:
        """Solves, and sums Server-Timing: all that lies between the request's body and the finished result."""
        self.post("/api/v1/solve", request)
        return sum(map(float, re.findall(rb"dur=([0-9.]+)", self._timing))) / 1e3

    def solve_npy(self, request: object) -> Array:
        """The columns x and u. They last until the next call."""
        return np.frombuffer(self.post("/api/v1/solve.npy", request), offset=128).reshape(-1, 2)
