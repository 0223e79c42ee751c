"""Lines against one axis, as a small SVG picture that needs no plotting library."""

from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

from pipelib._base.checks import Array
from pipelib._base.ticks import round_numbers
from pipelib._base.writing import to_figures

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 400, 52, 384, 26, 200
INKS = ("#1f88d0", "#e0660d", "#14a07a", "#c86fa3", "#8a8a8a")
DASHES = ("none", "7 3", "2 3")


def _text(
    x: float, y: float, words: str, anchor: str = "middle", more: str = ""
) -> str:
    place = f'x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{more}'
    return f"<text {place}>{escape(words)}</text>"


def lines(
    x: Array,
    series: Mapping[str, Array],
    titles: tuple[str, str],
    marks: Sequence[tuple[float, str]] = (),
) -> str:
    """`marks` are upright lines, each named above the plot if there is room."""
    values = np.concatenate(list(series.values()))
    low, high = np.nanmin(values), np.nanmax(values)
    margin = 0.5 if high - low < 1e-6 * max(abs(high), 1) else 0.08 * (high - low)
    low, high = low - margin, high + margin
    span = x[-1] or 1

    def across(value: float) -> float:
        return LEFT + (RIGHT - LEFT) * value / span

    def up(value: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (value - low) / (high - low)

    rule = 'stroke="currentColor" opacity='
    parts = [f'<path d="M{LEFT} {BOTTOM}H{RIGHT}" {rule}"0.6"/>']
    for tick in round_numbers(low, high, most=8):
        parts.append(f'<path d="M{LEFT} {up(tick):.1f}H{RIGHT}" {rule}"0.15"/>')
        parts.append(_text(LEFT - 5, up(tick) + 4, to_figures(tick, None), "end"))
    for tick in round_numbers(0, span):
        parts.append(f'<path d="M{across(tick):.1f} {BOTTOM}v4" {rule}"0.6"/>')
        parts.append(_text(across(tick), BOTTOM + 16, to_figures(tick, None)))
    free = 0.0
    for at, name in marks:
        if across(at) - (half := 3.5 * len(name := name[:12])) >= free:
            parts.append(f'<path d="M{across(at):.1f} {TOP}V{BOTTOM}" {rule}"0.45"/>')
            parts.append(_text(min(across(at), WIDTH - half), TOP - 7, name))
            free = across(at) + half + 4
    parts.append(_text((LEFT + RIGHT) / 2, BOTTOM + 32, titles[0]))
    parts.append(_text(-113, 12, titles[1], more=' transform="rotate(-90)"'))
    key = BOTTOM + 32
    for k, (name, y) in enumerate(series.items()):
        pen = (
            f'fill="none" stroke="{INKS[k % len(INKS)]}" stroke-width="2.2" '
            f'stroke-dasharray="{DASHES[k % len(DASHES)]}"'
        )
        points = zip(x.tolist(), y.tolist(), strict=True)
        path = " ".join(f"{across(a):.1f},{up(b):.1f}" for a, b in points if b == b)
        left, key = 14 + 130 * (k % 3), BOTTOM + 52 + 16 * (k // 3)
        parts.append(f'<polyline points="{path}" {pen}/>')
        parts.append(f'<path d="M{left} {key - 4}h22" {pen}/>')
        parts.append(_text(left + 27, key, name[:16], "start"))
    return (
        f'<svg viewBox="0 0 {WIDTH} {key + 8}" font-size="12" fill="currentColor" '
        f'aria-label="{escape(titles[1])} against {escape(titles[0].lower())}">'
        f"{''.join(parts)}</svg>"
    )
