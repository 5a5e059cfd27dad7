"""The service's refusals as exceptions, and its warnings as Python's."""

import sys
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from types import FrameType
from typing import Any

Json = dict[str, Any]

# Characters shown on either side of a fault in a long expression.
_CONTEXT = 50


class TwopointWarning(UserWarning):
    """A reason to doubt an answer. `code` is stable, such as "OTHER_SOLUTIONS"; the wording of `message` is not."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"{self.code}: {self.message}"


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong with a request.

    `pointer` is the JSON pointer of the field, `text` what the field held if that was text, and `position` an index
    into that text. `name` is a name that has no meaning, and `replacement` the whole text with the fault corrected.
    """

    pointer: str
    detail: str
    text: str | None = None
    position: int | None = None
    name: str | None = None
    replacement: str | None = None

    def __str__(self) -> str:
        lines = [f"{self.pointer[1:]}: {self.detail}" if self.pointer else self.detail]
        if self.text is not None and self.position is not None:
            start, end = max(0, self.position - _CONTEXT), self.position + _CONTEXT
            shown = "".join(c if c.isprintable() else " " for c in self.text[start:end])
            lines += ["    " + shown, "    " + " " * (self.position - start) + "^"]
        return "\n".join(lines)


class Refusal(Exception):
    """The service gave no answer. `code` is stable, such as "BUSY", and `detail` names the cause and the remedy.

    `reached` is the last value that a continuation solved.
    """

    def __init__(
        self, status: int, code: str, detail: str, faults: Sequence[Fault] = (), reached: float | None = None
    ) -> None:
        super().__init__(status, code, detail, faults, reached)
        self.status = status
        self.code = code
        self.detail = detail
        self.faults = list(faults)
        self.reached = reached

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults)) or f"{self.code}: {self.detail}"


class InvalidRequest(Refusal, ValueError):
    """The request makes no sense as it stands. `faults` lists all that is wrong with it."""


class Unsolved(Refusal):
    """The problem makes sense, but has no answer that the service can stand behind."""


def refusal(reply: Json, request: Json) -> Refusal:
    """The exception for the service's problem details."""
    kind = {400: InvalidRequest, 422: Unsolved}.get(reply["status"], Refusal)
    faults = [_fault(fault, request) for fault in reply.get("errors", [])]
    return kind(reply["status"], reply["code"], reply["detail"], faults, reply.get("reached"))


def _fault(fault: Json, request: Json) -> Fault:
    text = _text_at(fault["pointer"], request)
    position = fault.get("position")
    if text is not None and position is not None:  # the service counts UTF-16 units
        position = len(text.encode("utf-16-le", "surrogatepass")[: 2 * position].decode("utf-16-le", "replace"))
    return Fault(fault["pointer"], fault["detail"], text, position, fault.get("name"), fault.get("replacement"))


def _text_at(pointer: str, request: Json) -> str | None:
    found: Any = request
    try:
        for step in pointer.split("/")[1:]:
            found = found[int(step) if isinstance(found, list) else step.replace("~1", "/").replace("~0", "~")]
    except (LookupError, TypeError, ValueError):
        return None
    return found if isinstance(found, str) else None


def warnings_in(reply: Json) -> list[TwopointWarning]:
    return [TwopointWarning(warning["code"], warning["message"]) for warning in reply.get("warnings", [])]


def issue(found: Iterable[TwopointWarning]) -> None:
    """Issues each distinct warning once, as coming from the first caller outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for warning in {str(warning): warning for warning in found}.values():
        warnings.warn(warning, stacklevel=level)
