"""The reference case that takes longest to answer or to refuse, among those that name no mesh."""

import json
from contextlib import suppress
from functools import partial
from typing import Any

from measure import Client, median_seconds, ms, row
from problems import CASES

# The cost of a high mode grows with its index, and has a row of its own.
HIGH_MODE = 100


def _post(port: int, case: Any) -> None:
    """On a connection of its own, since the service closes one after some refusals."""
    with suppress(RuntimeError):  # a refusal
        Client(port).post(case["route"], case["request"])


def measure(port: int) -> None:
    cases = [
        case
        for file in sorted(CASES.glob("*.json"))
        for case in json.loads(file.read_text())
        if "n" not in case["request"].get("problem", case["request"])
        and "n" not in case["request"]
        and case["request"].get("first", 0) < HIGH_MODE
    ]
    seconds, name = max((median_seconds(partial(_post, port, case), 0), case["id"]) for case in cases)
    row(f"The slowest of {len(cases)} reference cases without n, round trip", f"{ms(seconds)}, `{name}`", "", "")
