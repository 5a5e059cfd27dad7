"""A request as the peers need it: solved for its highest derivatives, with SymPy for the exact Jacobians."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sympy

X = sympy.Symbol("x")

# The small parameter stays a symbol, so that a peer can reach it by continuation.
EPS = sympy.Symbol("eps")


@dataclass(frozen=True)
class Model:
    """The state z holds each unknown and its derivatives below the highest. Expressions are SymPy's."""

    orders: dict[str, int]
    state: list[Any]
    highest: list[Any]  # of each unknown, in x and z
    conditions: list[tuple[float, Any]]  # each end, and a residual in z there, from left to right
    guesses: list[Any]
    domain: tuple[float, float]
    eps: float

    def firsts(self) -> list[int]:
        """Where each unknown stands in the state."""
        orders = list(self.orders.values())
        return [sum(orders[:j]) for j in range(len(orders))]

    def guessed_state(self) -> list[Any]:
        return [guess.diff(X, k) for guess, order in zip(self.guesses, self.orders.values()) for k in range(order)]

    def paths(self) -> list[list[float]]:
        """Straight to eps, and for a small one also down from 0.1 by decades and by half decades."""
        straight: list[float] = []
        steps = [[10 ** (-k / parts) for k in range(parts, 30)] for parts in ((1, 2) if self.eps < 0.05 else ())]
        return [[step for step in path if step > 1.01 * self.eps] + [self.eps] for path in [straight, *steps]]


class _Reader:
    """Reads the formulas of this folder's requests."""

    def __init__(self, request: dict[str, Any]) -> None:
        self.equations: list[str] = request.get("equations") or [request["equation"]]
        primed = (name for text in self.equations for name in re.findall(r"(\w+)'", text))
        self.unknowns = {name: sympy.Function(name)(X) for name in primed}
        self._names = request.get("parameters", {}) | self.unknowns | {request.get("variable", "x"): X, "eps": EPS}
        self._names["lambda_"] = self._names.get("lambda")  # Python keeps the plain name for itself
        self._names["D"] = lambda part, order: sympy.diff(part, X, order)
        for name, text in request.get("definitions", {}).items():
            self._names[name] = self.read(text)

    def read(self, text: object) -> Any:
        """An equation becomes its left side less its right."""
        plain = re.sub(r"(\w+)('+)", lambda found: f"D({found[1]}, {len(found[2])})", str(text))
        plain = re.sub(r"\(((?:[^()]|\([^()]*\))*)\)'", r"D(\1, 1)", plain)
        left, _, right = plain.replace("lambda", "lambda_").partition("=")
        return sympy.sympify(f"({left}) - ({right or 0})", self._names)

    def conditions(self, request: dict[str, Any], domain: tuple[float, float]) -> Iterator[tuple[float, Any]]:
        value = rf"\b((?:{'|'.join(self.unknowns)})'*)\(([^()]*)\)"
        for text in request.get("conditions", []):
            yield float(re.findall(value, text)[0][1]), self.read(re.sub(value, r"\1", text))
        for end, text in zip(domain, (request.get("left"), request.get("right"))):
            if text is not None:
                yield end, self.read(text if "=" in str(text) else f"{next(iter(self.unknowns))} = {text}")


def _least_degree(unknown: Any, conditions: list[tuple[float, Any]]) -> Any:
    """The polynomial that meets an unknown's own linear conditions, which is where Twopoint starts too."""
    for terms in range(1, 9):
        weights = sympy.symbols(f"w:{terms}")
        polynomial = sum(weight * X**k for k, weight in enumerate(weights))
        own = [residual.subs(unknown, polynomial).doit().subs(X, end) for end, residual in conditions]
        linear = [row for row in own if row.has(*weights) and row.is_polynomial(*weights)]
        for solution in sympy.linsolve(linear or [weights[0]], weights):
            return polynomial.subs(dict(zip(weights, solution))).subs(dict.fromkeys(weights, 0))
    raise ValueError(f"The conditions on {unknown} contradict each other")


def of(request: dict[str, Any]) -> Model:
    reader = _Reader(request)
    start, end = request.get("domain", (0, 1))
    equations = [reader.read(text) for text in reader.equations]
    orders = {name: max(int(sympy.ode_order(e, u)) for e in equations) for name, u in reader.unknowns.items()}
    lower = [u.diff(X, k) for name, u in reader.unknowns.items() for k in range(orders[name])]
    state = list(sympy.symbols(f"z:{len(lower)}"))
    tops = {u.diff(X, orders[name]): sympy.Dummy() for name, u in reader.unknowns.items()}
    symbols = dict(zip(lower, state)) | tops
    residuals = sympy.Matrix([equation.xreplace(symbols) for equation in equations])
    highest = residuals.jacobian(list(tops.values())).LUsolve(-residuals.subs(dict.fromkeys(tops.values(), 0)))
    conditions = sorted(reader.conditions(request, (start, end)), key=lambda condition: condition[0])
    given = [reader.read(request["guess"])] if "guess" in request else None
    return Model(
        orders,
        state,
        list(highest),
        [(point, residual.xreplace(symbols).subs(X, point)) for point, residual in conditions],
        given or [_least_degree(u, conditions) for u in reader.unknowns.values()],
        (start, end),
        request.get("parameters", {}).get("eps", 1),
    )
