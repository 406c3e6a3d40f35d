"""Draws a figure with Matplotlib. The engine has decided what it shows."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKERS = "os^Dv*X<P>h"
_THEORY_DASHES = {"EXACT": "-", "UNION": "--", "MATCHED_FILTER": ":"}
_MATH = {"ITALIC": "${}$", "SUBSCRIPT": "$_{{{}}}$", "SUPERSCRIPT": "$^{{{}}}$"}
_MOST_MARKERS = 40
_MOST_CURVES_IN_AXES = 8
#: Whatever the user's Matplotlib settings are, this keeps `_literal` right.
_TEXT = {"usetex": False, "parse_math": True}


@dataclass(frozen=True)
class _Axis:
    title: str
    scale: str
    limits: tuple[float, float]


@dataclass(frozen=True)
class _Series:
    name: str
    #: Rows of x, y, the ends of the 95 % interval, and 1 where y is an upper bound.
    samples: NDArray[np.float64]
    #: The index of the series whose colour it has.
    owner: int
    #: Only a line of theory has these.
    dashes: str | None


@dataclass(frozen=True)
class Figure:
    """A copy of the engine's `Figure`."""

    title: str
    x: _Axis
    y: _Axis
    series: list[_Series]

    def draw(self, ax: "Axes | None") -> "Axes":
        if ax is None:
            import matplotlib.pyplot as plt

            ax = plt.subplots(layout="constrained")[1]
        earlier = len(ax.get_legend_handles_labels()[0])
        for series in self.series:
            _draw_series(ax, series, earlier + series.owner)
        ax.set(xscale=self.x.scale, yscale=self.y.scale)
        if earlier:
            ax.autoscale()
        else:
            ax.set(xlim=self.x.limits, ylim=self.y.limits)
        ax.set_title(_literal(self.title), **_TEXT)
        ax.set_xlabel(self.x.title, **_TEXT)
        ax.set_ylabel(self.y.title, **_TEXT)
        ax.grid(True, which="both", alpha=0.3)
        crowded = earlier + len(self.series) > _MOST_CURVES_IN_AXES
        place = {"loc": "upper left", "bbox_to_anchor": (1, 1)} if crowded else {}
        for text in ax.legend(**place).get_texts()[earlier:]:
            text.set(**_TEXT)
        return ax


def _draw_series(ax: "Axes", series: _Series, style: int) -> None:
    x, y, low, high, bound = series.samples.T
    colour = f"C{style}"
    # A legend leaves out a label that starts with an underscore.
    label = "\N{ZERO WIDTH SPACE}" * series.name.startswith("_") + _literal(series.name)
    if series.dashes is not None:
        ax.plot(x, y, series.dashes, color=colour, linewidth=0.8, label=label)
        return
    counted = bound == 0
    marker = _MARKERS[style % len(_MARKERS)]
    every = 1 + len(x) // _MOST_MARKERS
    look = {"color": colour, "marker": marker}
    ax.plot(x[counted], y[counted], markevery=every, label=label, **look)
    ax.vlines(x[counted], low[counted], high[counted], color=colour, linewidth=1)
    if not counted.all():
        # No error was counted here, so an open marker with a tail shows the bound.
        ax.plot(x[~counted], y[~counted], linestyle="", fillstyle="none", **look)
        ax.plot(x[~counted], y[~counted], " ", color=colour, marker=3, markersize=12)


def _literal(text: str) -> str:
    """Text that Matplotlib shows as it is, and not as mathematics."""
    return text.replace("$", r"\$")


def read_figure(figure: Any) -> Figure:
    """Copies a figure out of Java."""
    series = []
    for index, curve in enumerate(figure.series()):
        rows = [
            (one.x(), one.y(), one.low(), one.high(), one.upperBound())
            for one in curve.samples()
        ]
        theory = curve.theory().orElse(None)
        series.append(
            _Series(
                str(curve.name()),
                np.array(rows, dtype=np.float64).reshape(-1, 5),
                index if theory is None else int(theory.owner()),
                None if theory is None else _THEORY_DASHES[str(theory.bound().name())],
            )
        )
    return Figure(str(figure.title()), _axis(figure.x()), _axis(figure.y()), series)


def _axis(axis: Any) -> _Axis:
    title = "".join(
        _MATH.get(str(run.style().name()), "{}").format(_literal(str(run.text())))
        for run in axis.title().runs()
    )
    scale = axis.scale()
    limits = float(scale.min()), float(scale.max())
    return _Axis(title, "log" if scale.logarithmic() else "linear", limits)
