"""The problems that Twopoint and its peers solve to a tolerance."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import model
import numpy as np
import sympy
from harness import ROOT
from measure import Array

CASES = ROOT / "src/test/resources/cases"


@dataclass(frozen=True)
class Contest:
    """Each unknown has a row of expected values at the request's points, and the error that is allowed in it."""

    name: str
    request: dict[str, Any]
    model: model.Model
    at: Array
    expected: Array
    allowed: Array

    def accepts(self, curves: Array) -> bool:
        return bool(np.all(np.max(np.abs(curves - self.expected), axis=1) <= self.allowed))

    def error(self, curves: Array) -> float:
        """The largest, with each unknown's relative to its own size."""
        return float(np.max(np.max(np.abs(curves - self.expected), axis=1) / np.max(np.abs(self.expected), axis=1)))

    def curves_in(self, reply: Any) -> Array:
        return np.array([reply["u"] if "u" in reply else reply["curves"][name] for name in self.model.orders])


EPS = 1e-6
WAVE = "-(1 + eps*pi^2)*cos(pi*x)"
CORNER = "x*erf(x/sqrt(2*eps)) + sqrt(2*eps/pi)*exp(-x^2/(2*eps))"
FRONT = "erf(x/sqrt(2*eps))"

# Every linear problem of J. R. Cash and F. Mazzia's test set but 15 and 16, whose solutions are waves with no layer.
# Each is: the left end (the right is 1, or 0.1 for problem 17), then a, b, c, f of a u'' + b u' + c u = f, then u.
CASH_MAZZIA = {
    1: (0, "eps; 0; -1; 0; exp(-x/sqrt(eps))"),
    2: (0, "eps; -1; 0; 0; 1 - exp((x - 1)/eps)"),
    3: (-1, f"eps; 2 + cos(pi*x); -1; {WAVE} - (2 + cos(pi*x))*pi*sin(pi*x); cos(pi*x)"),
    4: (-1, "eps; 1; -(1 + eps); 0; exp(x - 1) + exp(-(1 + eps)*(1 + x)/eps)"),
    5: (-1, f"eps; -x; -1; {WAVE} + pi*x*sin(pi*x); cos(pi*x)"),
    6: (-1, f"eps; x; 0; -eps*pi^2*cos(pi*x) - pi*x*sin(pi*x); cos(pi*x) + {FRONT}"),
    7: (-1, f"eps; x; -1; {WAVE} - pi*x*sin(pi*x); cos(pi*x) + x + {CORNER}"),
    8: (0, "eps; 1; 0; 0; 2 - exp(-x/eps)"),
    9: (-1, "eps + x^2; 4*x; 2; 0; 1/(eps + x^2)"),
    10: (-1, f"eps; x; 0; 0; 1 + {FRONT}"),
    11: (-1, f"eps; 0; -1; {WAVE}; cos(pi*x)"),
    12: (-1, f"eps; 0; -1; {WAVE}; cos(pi*x) + exp((x - 1)/sqrt(eps))"),
    13: (-1, f"eps; 0; -1; {WAVE}; cos(pi*x) + exp(-(x + 1)/sqrt(eps))"),
    14: (-1, f"eps; 0; -1; {WAVE}; cos(pi*x) + exp((x - 1)/sqrt(eps)) + exp(-(x + 1)/sqrt(eps))"),
    17: (-0.1, "1; 0; 3*eps/(eps + x^2)^2; 0; x/sqrt(eps + x^2)"),
    18: (0, "eps; 1; 0; 0; exp(-x/eps)"),
}


def linear() -> Iterator[Contest]:
    """Every side reports at 41 points, spread over the interval and through every layer."""
    for number, (start, formulas) in CASH_MAZZIA.items():
        a, b, c, f, exact = (f"({part})" for part in formulas.split("; "))
        end = 0.1 if number == 17 else 1
        near = np.array([7e-7, 3e-6, 3e-4, 1.1e-3, 3e-3])
        points = np.concatenate([np.linspace(start, end, 21), start + near, end - near, near, -near])
        at = np.sort(np.where(points < start, -points * 9, points))
        u = sympy.lambdify([model.X, model.EPS], sympy.sympify(exact), ["scipy", "numpy"])(at, EPS)
        request = {
            "equation": f"{a}*u'' + {b}*u' + {c}*u = {f}",
            "parameters": {"eps": EPS},
            "domain": [start, end],
            "left": float(u[0]),
            "right": float(u[-1]),
            "at": at.tolist(),
        }
        allowed = np.array([1e-8 * np.max(np.abs(u))])
        yield Contest(f"Cash–Mazzia {number}", request, model.of(request), at, np.array([u]), allowed)


# The peers do not solve these from where Twopoint starts.
BETTER_GUESSES = {"electrodes": {"guess": "-0.15 - x"}}


def _cases(file: str, families: tuple[str, ...]) -> Iterator[Contest]:
    for case in json.loads((CASES / file).read_text()):
        name, request, expect = case["id"], case["request"], case["expect"]
        if name.startswith(families):
            problem = model.of(request | BETTER_GUESSES.get(name, {}))
            curves = [expect.get("u") or expect[f"curves.{unknown}"] for unknown in problem.orders]
            expected, allowed = (np.array([curve[key] for curve in curves]) for key in ("near", "within"))
            yield Contest(name, request, problem, np.array(request["at"], float), expected, allowed)


def nonlinear() -> Iterator[Contest]:
    return _cases("nonlinear.json", ("cash-", "troesch"))


def smooth() -> Iterator[Contest]:
    """The other nonlinear reference cases that have an adaptive solution."""
    families = ("bratu-lower", "bratu-upper", "emden", "conductivity", "radiating-fin", "electrodes")
    return _cases("nonlinear.json", families)


def systems() -> Iterator[Contest]:
    return _cases("systems.json", ("cash-", "hot-pellet", "beam-in-tension", "counterflow"))
