"""Matplotlib, which is imported only when something is drawn."""

import importlib
from typing import Any

import numpy as np
from numpy.typing import NDArray


def stacked(count: int) -> list[Any]:
    """A new figure with this many axes above each other, which share their horizontal axis."""
    try:
        pyplot = importlib.import_module("matplotlib.pyplot")
    except ImportError as missing:
        raise ImportError("plot() needs Matplotlib: pip install matplotlib") from missing
    size = (6.4, max(4.0, 1.8 * count))
    _, axes = pyplot.subplots(count, sharex=True, squeeze=False, figsize=size, constrained_layout=True)
    return list(axes[:, 0])


def given_or_new(ax: Any) -> Any:
    return stacked(1)[0] if ax is None else ax


def curve(ax: Any, x: NDArray[Any], y: NDArray[Any], label: str, **style: Any) -> Any:
    """Draws from left to right, with an imaginary part dashed. Returns the colour."""
    order = np.argsort(x, kind="stable")
    is_complex = np.iscomplexobj(y)
    (line,) = ax.plot(x[order], y[order].real, label=f"Re {label}" if is_complex else label, **style)
    if is_complex:
        ax.plot(x[order], y[order].imag, "--", color=line.get_color(), label=f"Im {label}")
    return line.get_color()
