"""Simple x-y plots as SVG. They need numpy alone, so they also work in a browser."""

import math
import textwrap
from collections.abc import Iterator, Mapping
from html import escape
from os import PathLike, fspath
from typing import Any, NamedTuple

import numpy as np

from pipelib._base.checks import Array, caution
from pipelib._base.quantities import to_si
from pipelib._base.ticks import round_numbers
from pipelib._base.writing import to_figures
from pipelib._files.saving import save

WIDTH, FRAME, LINE, LETTER = 420, 230, 17, 7.6  # the frame's height; a letter's width
COLOURS = ("#1f83c7", "#d55e00", "#009e73", "#c0609a", "currentColor")
DASHES = ("none", "8 4", "2 3", "10 3 2 3")


class PlotSeries(NamedTuple):
    x: Array
    y: Array
    label: str
    points: bool


class PlotAxis:
    """One direction of a plot. The first quantity on it gives it its unit."""

    def __init__(self, name: str, label: str, log: bool) -> None:
        self.name, self.label, self.log = name, str(label), log
        self.unit: Any = None

    def read(self, values: Any) -> Array:
        if hasattr(values, "filled"):  # a masked array
            values = values.astype(float).filled(np.nan)
        elif not hasattr(values, "m_as") and np.iterable(values):
            if isinstance(values, str | set | Mapping):
                raise ValueError(f"{self.name} must be numbers in a list or an array")
            values = list(values)
        first = values[0] if isinstance(values, list) and values else values
        if self.unit is None and hasattr(first, "m_as"):
            self.unit = first.units
        if self.unit is not None:
            values = to_si(values, self.unit, self.name)
        try:
            numbers = np.array(values, ndmin=1).astype(float, casting="same_kind")
        except (TypeError, ValueError):
            message = f"{self.name} = {values!r:.60} must be real numbers"
            raise ValueError(message) from None
        if numbers.ndim > 1:
            raise ValueError(
                f"{self.name} has the shape {numbers.shape}, but must be one row of "
                "numbers; for several curves, give y as {label: values}"
            )
        return numbers

    def can_show(self, values: Array) -> Any:
        return (np.abs(values) < 1e300) & (values > 1e-300 if self.log else True)

    def heading(self) -> str:
        return self.label if self.unit is None else f"{self.label} ({self.unit:~P})"

    def scale(self, values: Array) -> tuple[list[float], dict[float, str]]:
        """The two ends, and the marks with their words; as logarithms if `log`."""
        low, high = self.placed(np.array([values.min(), values.max()])).tolist()
        if high - low <= max(1e-9 * abs(high), 1e-300):
            margin = 0.5 if self.log else 0.1 * abs(high) or 1
        else:
            margin = 0.04 * (high - low)
        low, high = low - margin, high + margin
        if not self.log:
            marks = round_numbers(low, high)
        elif high - low < 0.9:
            marks = round_numbers(10**low, 10**high)
        else:
            powers = range(math.floor(low), math.ceil(high))
            steps = (1, 2, 5) if high - low < 2.4 else (1,)
            marks = [
                s * 10.0**p for p in powers[:: len(powers) // 8 + 1] for s in steps
            ]
            marks = [mark for mark in marks if 0 < mark < math.inf]
        words = {
            float(self.placed(mark)): to_figures(mark, None).removeprefix("1 × ")
            for mark in marks
        }
        return [low, high], {at: w for at, w in words.items() if low <= at <= high}

    def placed(self, values: Any) -> Any:
        return np.log10(values) if self.log else values


class Plot:
    """Curves and points on one pair of axes. It shows itself in a notebook."""

    def __init__(self, x: PlotAxis, y: PlotAxis, title: str) -> None:
        self._x, self._y, self._title = x, y, str(title)
        self._series: list[PlotSeries] = []

    def add(self, x: Any, y: Any, label: str = "", *, points: bool = False) -> "Plot":
        """Draw more on the same axes, as `plot` does. Gives this plot again."""
        across, added = self._x.read(x), []
        for name, values in (y if isinstance(y, Mapping) else {label: y}).items():
            up = self._y.read(values)
            if not np.iterable(getattr(values, "magnitude", values)):
                up = up.repeat(across.size)
            if across.size != up.size:
                raise ValueError(f"x has {across.size} values, but y has {up.size}")
            shown = self._x.can_show(across) & self._y.can_show(up)
            rule = "finite" + ", and positive on a logarithmic axis" * (
                self._x.log or self._y.log
            )
            if not shown.any():
                raise ValueError(f"there is no point to plot; values must be {rule}")
            if lost := np.sum(~shown & ~np.isnan(across) & ~np.isnan(up)):
                message = f"the plot leaves out {lost} of {up.size} points"
                caution(f"{message}; values must be {rule}")
            pair = np.where(shown, [across, up], np.nan)
            added.append(PlotSeries(pair[0], pair[1], str(name), points))
        if not added:
            raise ValueError("there is no point to plot; y is empty")
        self._series += added
        return self

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as an SVG file."""
        if not fspath(path).lower().endswith(".svg"):
            raise ValueError(f"path = {fspath(path)!r} must end in .svg")
        save(path, self._svg())

    def __repr__(self) -> str:
        return "<A plot. A notebook shows it; elsewhere, use its .save('plot.svg')>"

    def _repr_html_(self) -> str:
        return f'<div style="max-width:520px">{self._svg()}</div>'

    def _svg(self) -> str:
        xs, ys = np.hstack([(each.x, each.y) for each in self._series])
        xs, ys = xs[~np.isnan(xs)], ys[~np.isnan(ys)]
        (x_ends, x_marks), (y_ends, y_marks) = self._x.scale(xs), self._y.scale(ys)
        left = 14 + LETTER * max(map(len, y_marks.values()))
        right = WIDTH - 18
        above = _wrapped(self._title) + _wrapped(self._y.heading())
        top = LINE * len(above) + 10
        bottom = top + FRAME
        parts = [
            _text(4, LINE * n, words, "start", n <= len(_wrapped(self._title)))
            for n, words in enumerate(above, 1)
        ]
        grid, free = "", 0.0
        for at, words in x_marks.items():
            x, half = np.interp(at, x_ends, (left, right)), LETTER * len(words) / 2
            grid += f"M{x:.1f} {top}V{bottom}"
            if free <= x - half and x + half <= WIDTH:
                parts.append(_text(x, bottom + LINE, words, "middle"))
                free = x + half + 4
        for at, words in y_marks.items():
            y = np.interp(at, y_ends, (bottom, top))
            grid += f"M{left:.1f} {y:.1f}H{right}"
            parts.append(_text(left - 5, y + 4, words, "end"))
        ink, frame = 'fill="none" stroke="currentColor"', f"{top}H{right}V{bottom}"
        parts.append(f'<path d="{grid}" {ink} opacity="0.18"/>')
        parts.append(f'<path d="M{left:.1f} {frame}H{left:.1f}Z" {ink} opacity="0.6"/>')
        below = bottom + LINE + 3
        for words in _wrapped(self._x.heading()):
            parts.append(
                _text((left + right) / 2, below := below + LINE, words, "middle")
            )
        for n, each in enumerate(self._series):
            x = np.interp(self._x.placed(each.x), x_ends, (left, right))
            y = np.interp(self._y.placed(each.y), y_ends, (bottom, top))
            parts += _drawn(x, y, n, each.points)
            if each.label:
                key = np.array([20.0] if each.points or len(x) == 1 else [4.0, 36.0])
                parts += _drawn(key, 0 * key + below + LINE - 4, n, each.points)
            for words in _wrapped(each.label):
                parts.append(_text(44, below := below + LINE, words, "start"))
        spans = [
            f"{axis.heading() or axis.name} from {to_figures(values.min(), 3)} to "
            + to_figures(values.max(), 3)
            for axis, values in [(self._y, ys), (self._x, xs)]
        ]
        summary = _printable(f"{self._title or 'A plot'}: {' against '.join(spans)}")
        return (
            '<svg xmlns="http://www.w3.org/2000/svg" role="img" '
            f'viewBox="0 0 {WIDTH} {below + 8}" aria-label="{escape(summary)}" '
            'font-family="sans-serif" font-size="13" fill="currentColor">'
            f"{''.join(parts)}</svg>"
        )


def plot(
    x: Any,
    y: Any,
    label: str = "",
    *,
    points: bool = False,
    xlabel: str = "",
    ylabel: str = "",
    title: str = "",
    xlog: bool = False,
    ylog: bool = False,
) -> Plot:
    """A quick plot of `y` against `x`, as a line or as `points`, with no matplotlib.

    For several curves, `y` is `{label: values}`. One number gives a level line, and a
    NaN a gap. The workbench's scratchpad shows every plot, and a notebook one that ends
    a cell. In a script, `save` it.

    >>> flows = [0.01, 0.02, 0.03]
    >>> chart = plot(flows, [4.6, 17.2, 37.5], "Loss", xlabel="Flow (m³/s)")
    >>> chart.add(flows, 20, "Head available")
    <A plot. A notebook shows it; elsewhere, use its .save('plot.svg')>
    """
    axes = PlotAxis("x", xlabel, xlog), PlotAxis("y", ylabel, ylog)
    return Plot(*axes, title).add(x, y, label, points=points)


def _printable(words: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in words)


def _wrapped(words: str) -> list[str]:
    return textwrap.wrap(_printable(words), 48)


def _text(x: float, y: float, words: str, anchor: str, bold: bool = False) -> str:
    style = f'text-anchor="{anchor}"' + ' font-weight="bold"' * bold
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(words)}</text>'


def _drawn(x: Array, y: Array, number: int, points: bool) -> Iterator[str]:
    """A line, broken at each NaN. A point with no neighbour is a dot."""
    colour = COLOURS[number % len(COLOURS)]
    known = np.pad(~np.isnan(x), 1)
    dots = known[1:-1] & (points | ~known[:-2] & ~known[2:])
    places = [f"{a:.1f} {b:.1f}" for a, b in zip(x.tolist(), y.tolist(), strict=True)]
    if dots.any():
        distinct = dict.fromkeys(places[k] for k in np.flatnonzero(dots))
        disc = "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"
        yield f'<path d="{"".join(f"M{p}{disc}" for p in distinct)}" fill="{colour}"/>'
    if path := "".join(
        "ML"[int(known[k])] + places[k]
        for k in np.flatnonzero(known[1:-1] & ~dots).tolist()
        if not known[k] or places[k] != places[k - 1]
    ):
        yield (
            f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="2" '
            f'stroke-dasharray="{DASHES[number % len(DASHES)]}"/>'
        )
