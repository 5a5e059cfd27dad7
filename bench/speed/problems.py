"""The problems that both sides solve to a tolerance."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from harness import ROOT
from measure import Array
from peer import Problem, compiled


@dataclass(frozen=True)
class Contest:
    name: str
    request: dict[str, Any]
    peer: Problem
    expected: Array
    allowed: float


EPS = {"eps": 1e-6}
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
    """Both sides report at 41 points, spread over the interval and through every layer."""
    for number, (start, formulas) in CASH_MAZZIA.items():
        a, b, c, f, exact = (f"({part})" for part in formulas.split("; "))
        end = 0.1 if number == 17 else 1
        near = np.array([7e-7, 3e-6, 3e-4, 1.1e-3, 3e-3])
        points = np.concatenate([np.linspace(start, end, 21), start + near, end - near, near, -near])
        at = np.sort(np.where(points < start, -points * 9, points))
        expected = compiled(exact, "x", EPS)(at)
        left, right = float(expected[0]), float(expected[-1])
        request: dict[str, Any] = {
            "equation": f"{a}*u'' + {b}*u' + {c}*u = {f}",
            "parameters": EPS,
            "domain": [start, end],
        }
        partials = (f"({f} - {b}*p - {c}*u)/{a}", f"-{c}/{a}", f"-{b}/{a}")
        peer = Problem(partials, f"(ul - {left}, ur - {right})", (start, end), "0", EPS)
        request |= {"left": left, "right": right, "at": at.tolist()}
        yield Contest(f"Cash–Mazzia {number}", request, peer, expected, 1e-8 * np.max(np.abs(expected)))


SHOCK = ("u*(1 - p)/eps", "(1 - p)/eps", "-u/eps")
NOZZLE = "/(eps*(1 + x^2))"
PARTIALS = {
    "cash-19": (
        "(pi/2*sin(pi*x/2)*exp(2*u) - exp(u)*p)/eps",
        "(pi*sin(pi*x/2)*exp(2*u) - exp(u)*p)/eps",
        "-exp(u)/eps",
    ),
    "cash-24": (
        f"((1.2 - 2*eps*x)*p - p/u^2 - 2*x/(1 + x^2)*(1/u - 0.2*u)){NOZZLE}",
        f"(2*p/u^3 + 2*x/(1 + x^2)*(1/u^2 + 0.2)){NOZZLE}",
        f"(1.2 - 2*eps*x - 1/u^2){NOZZLE}",
    ),
    "cash-25": SHOCK,
    "cash-26": SHOCK,
    "cash-28": SHOCK,
    "cash-29": SHOCK,
    "cash-20": ("(1 - p^2)/eps", "0", "-2*p/eps"),
    "cash-21": ("(u + u^2 - exp(-2*x/sqrt(eps)))/eps", "(1 + 2*u)/eps", "0"),
    "troesch": ("mu*sinh(mu*u)", "mu^2*cosh(mu*u)", "0"),
    "bratu": ("-exp(u)", "-exp(u)", "0"),
    "emden": ("-u^5", "-5*u^4", "0"),
    "conductivity": ("-p^2/(1 + u)", "p^2/(1 + u)^2", "-2*p/(1 + u)"),
    "radiating-fin": ("u^4/A", "4*u^3/A", "0"),
    "electrodes": ("0", "0", "0"),
}

# Where the ends are not two values: the conditions, and the guess.
ENDS = {
    "emden": ("(pl, ur - sqrt(3)/2)", "sqrt(3)/2"),
    "radiating-fin": ("(ul - 1, pr)", "1"),
    "electrodes": ("(1.64*pl - 0.02*sinh(38.9*ul), 1.64*pr - 2e-4*sinh(38.9*(-0.5 - ur)))", "-0.15 - x"),
}


def nonlinear() -> Iterator[Contest]:
    """The tests' reference cases that have an adaptive solution. solve_bvp gets the same guess or a better one."""
    for case in json.loads((ROOT / "src/test/resources/cases/nonlinear.json").read_text()):
        request, name = case["request"], case["id"]
        if "u" in case["expect"] and "n" not in request:
            left, right = f"({request['left']})", f"({request['right']})"
            line = request.get("guess", f"{left} + ({right} - {left})*x")
            conditions, guess = ENDS.get(name, (f"(ul - {left}, ur - {right})", line))
            partials = next(texts for family, texts in PARTIALS.items() if name.startswith(family))
            start, end = request.get("domain", (0, 1))
            parameters = request.get("parameters", {})
            peer = Problem(partials, conditions, (start, end), guess, parameters, -2 if name == "emden" else 0)
            yield Contest(name, request, peer, np.array(case["expect"]["u"]["near"]), case["expect"]["u"]["within"])
