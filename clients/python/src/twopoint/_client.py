"""The client, with one method for each route that solves."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _npy, _request
from ._errors import Json, Refusal, TwopointWarning, issue, refusal, warnings_in
from ._request import numbers, plain
from ._solution import Origin, Solution
from ._studies import Branch, Branches, BranchPoint, BranchSolution, Data, Fit, Mode, Modes, Sweep
from ._transport import Transport

Equations = str | Sequence[str] | None


class Client:
    """Talks to one Twopoint service. It keeps no connection, so threads may share it.

    Each method takes one equation or a list of them, and then the other fields of the service's problem as keywords,
    in snake case or as the service spells them: `conditions`, `domain`, `parameters`, `outputs`, `solve_for`, and so
    on. Each raises `Refusal` if the service gives no answer, and `ConnectionError` if it cannot be reached.

    Args:
        url: where the service is, with the path that a proxy may put before it.
        api_key: for a service that asks for one.
        timeout: the seconds of silence after which a request is given up.
        patience: the seconds that one request may spend waiting for a busy service, as its Retry-After asks.
    """

    def __init__(
        self,
        url: str = "http://localhost:8080",
        api_key: str | None = None,
        *,
        timeout: float = 120,
        patience: float = 60,
    ) -> None:
        self._transport = Transport(url, api_key, timeout, patience)

    def solve(self, equation: Equations = None, **fields: Any) -> Solution:
        """Solves one problem."""
        problem = _request.problem(equation, fields)
        reply = self._solve(problem)
        origin = Origin(problem, self._unknowns(problem, reply), lambda changes: self._solve(problem | changes))
        solution = Solution(reply, origin)
        issue(solution.warnings)
        return solution

    def eigenvalues(
        self,
        equation: Equations = None,
        *,
        eigenvalue: str,
        count: int | None = None,
        first: int | None = None,
        near: complex | str | None = None,
        **fields: Any,
    ) -> Modes:
        """Finds `count` modes: from the index `first` for a Sturm–Liouville problem, and else those nearest `near`."""
        settings = {"eigenvalue": eigenvalue, "count": count, "first": first, "near": _request.scalar(near, "near")}
        study = _Study(self, "eigenvalues", _request.problem(equation, fields), settings)
        modes = [
            Mode(
                complex(mode["value"], mode["imaginary"]) if "imaginary" in mode else mode["value"],
                mode["error"],
                mode.get("index"),
                study.solution("modes", k),
            )
            for k, mode in enumerate(study.reply["modes"])
        ]
        return Modes(eigenvalue, modes, study.finish())

    def branches(
        self,
        equation: Equations = None,
        *,
        parameter: str,
        range: ArrayLike,
        measure: str,
        measure_range: ArrayLike | None = None,
        solutions_at: ArrayLike | None = None,
        follow_crossings: bool | None = None,
        **fields: Any,
    ) -> Branches:
        """Follows the curve of solutions round its folds, while `parameter` stays in `range`.

        `measure` is a number that tells solutions apart, such as "max(u)".
        """
        arrays = {"range": range, "measureRange": measure_range, "solutionsAt": solutions_at}
        settings: Json = {name: numbers(array, name) for name, array in arrays.items() if array is not None}
        settings |= {"parameter": parameter, "measure": measure, "followCrossings": follow_crossings}
        study = _Study(self, "branches", _request.problem(equation, fields), settings)
        branches = [
            Branch(
                np.array(branch["values"]),
                np.array(branch["measures"]),
                np.array(branch["unstableModes"]) if "unstableModes" in branch else None,
                branch["ends"],
            )
            for branch in study.reply["branches"]
        ]
        folds, crossings = (
            [BranchPoint(point["value"], point["measure"], point.get("error")) for point in study.reply.get(kind, [])]
            for kind in ("folds", "crossings")
        )
        solutions = [
            BranchSolution(found["value"], found["measure"], *study.attempt("solutions", k, parameter))
            for k, found in enumerate(study.reply.get("solutions", []))
        ]
        return Branches(parameter, measure, branches, folds, crossings, solutions, study.finish())

    def sweep(self, equation: Equations = None, *, parameter: str, values: ArrayLike, **fields: Any) -> Sweep:
        """Solves at each value of a parameter, in order. A value that has no solution gets a warning."""
        listed = numbers(values, "values")
        study = _Study(self, "sweep", _request.problem(equation, fields), {"parameter": parameter, "values": listed})
        attempts = [study.attempt("results", k, parameter) for k in range(len(listed))]
        study.finish()
        return Sweep(parameter, np.array(listed), [each[0] for each in attempts], [each[1] for each in attempts])

    def fit(
        self,
        equation: Equations = None,
        *,
        fit: str | Sequence[str],
        data: Data | Json | Sequence[Data | Json],
        **fields: Any,
    ) -> Fit:
        """Finds the parameters named in `fit` by least squares, starting from their values in `parameters`."""
        given = [data] if isinstance(data, (Data, dict)) else data
        no_points: Json = {"x": None}
        sets = [each if isinstance(each, Data) else Data(**(no_points | each)) for each in given]
        settings = {
            "fit": [fit] if isinstance(fit, str) else list(fit),
            "data": [_data_set(each, f"data/{k}") for k, each in enumerate(sets)],
        }
        study = _Study(self, "fit", _request.problem(equation, fields), settings)
        reply = study.reply
        names = list(reply["values"])
        return Fit(
            reply["values"],
            reply["standardErrors"],
            np.array([[reply["correlation"].get(row, {}).get(column, np.nan) for column in names] for row in names]),
            reply["rms"],
            reply.get("chiSquared"),
            reply["degreesOfFreedom"],
            [np.array(residuals) for residuals in reply["residuals"]],
            sets,
            study.solution(),
            study.finish(),
        )

    def _solve(self, problem: Json) -> Json:
        return _npy.solve(self._transport, problem) if _npy.suits(problem) else self._transport.json("solve", problem)

    def _unknowns(self, problem: Json, reply: Json) -> list[str]:
        """Names the unknowns. A reply has one unknown as `u` whatever it is called, and this client has no parser."""
        if "u" not in reply:
            return [name for name in reply["curves"] if name not in problem.get("outputs", {}) and name[-1] != "'"]
        if "equation" not in problem:
            return ["u"]
        kept = ("equation", "unknowns", "definitions", "variable", "parameters")
        statement = {name: problem[name] for name in kept if name in problem}
        statement["tables"] = {name: {"x": [0, 1], "values": [1, 1]} for name in problem.get("tables", {})}
        return [unknown["name"] for unknown in self._transport.json("inspect", statement)["unknowns"]] or ["u"]

    def __repr__(self) -> str:
        return f"Client({self._transport.url!r})"


def _data_set(data: Data, where: str) -> Json:
    values = numbers(data.values, f"{where}/values")
    sent: Json = {"of": data.of, "values": values}
    if data.x is not None:
        sent["x"] = numbers(data.x, f"{where}/x")
    if data.sigma is not None:
        sent["sigma"] = numbers(data.sigma, f"{where}/sigma") * (len(values) if np.ndim(data.sigma) == 0 else 1)
    return sent


class _Study:
    """The reply to a request that holds a problem. Each of its solutions is read at new points by repeating that."""

    def __init__(self, client: Client, route: str, problem: Json, settings: Json) -> None:
        given = {name: plain(value, name) for name, value in settings.items() if value is not None}
        self._client = client
        self._problem = problem
        self._request = given | {"problem": problem}
        self._ask: Callable[[Json], Json] = lambda changes: client._transport.json(
            route, given | {"problem": problem | changes}
        )
        self.reply = self._ask({})
        self._unknowns: list[str] = []
        self._warnings = warnings_in(self.reply)

    def solution(self, *path: str | int) -> Solution:
        """The solution that the reply holds at this path."""

        def pick(reply: Any) -> Json:
            for step in path:
                reply = reply[step]
            if "solution" not in reply:
                raise refusal(reply["error"], self._request)
            found: Json = reply["solution"]
            return found

        reply = pick(self.reply)
        self._unknowns = self._unknowns or self._client._unknowns(self._problem, reply)
        solution = Solution(reply, Origin(self._problem, self._unknowns, lambda changes: pick(self._ask(changes))))
        self._warnings += solution.warnings
        return solution

    def attempt(self, listing: str, k: int, parameter: str) -> tuple[Solution | None, Refusal | None]:
        entry = self.reply[listing][k]
        if "solution" in entry:
            return self.solution(listing, k), None
        refused = refusal(entry["error"], self._request)
        self._warnings.append(TwopointWarning(refused.code, f"At {parameter} = {entry['value']:g}: {refused.detail}"))
        return None, refused

    def finish(self) -> list[TwopointWarning]:
        """Issues the warnings of the study and of its solutions, and returns them."""
        issue(self._warnings)
        return self._warnings
