"""A client for the Twopoint service, which solves boundary value problems. Start with `Client`."""

from ._client import Client
from ._errors import Fault, InvalidRequest, Refusal, TwopointWarning, Unsolved
from ._request import Table
from ._solution import Solution
from ._studies import Branch, Branches, BranchPoint, BranchSolution, Data, Fit, Mode, Modes, Sweep

__all__ = [
    "Branch",
    "BranchPoint",
    "BranchSolution",
    "Branches",
    "Client",
    "Data",
    "Fault",
    "Fit",
    "InvalidRequest",
    "Mode",
    "Modes",
    "Refusal",
    "Solution",
    "Sweep",
    "Table",
    "TwopointWarning",
    "Unsolved",
]
