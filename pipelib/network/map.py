"""A solved network drawn as SVG. It needs only numpy, so it works in a browser too."""

import re
from dataclasses import dataclass, field
from html import escape
from itertools import compress
from os import PathLike
from typing import Any

import numpy as np

from pipelib._base.checks import Array, look_up
from pipelib._base.display import displayed
from pipelib._files.saving import save
from pipelib.network.layout import lay_out
from pipelib.network.state import CLOSED, SteadyState

SCALES = {
    "pressure_head": ("Pressure head", "m"),
    "head": ("Head", "m"),
    "velocity": ("Velocity", "m/s"),
}
VIRIDIS = np.array(
    [(68, 1, 84), (59, 82, 139), (33, 145, 140), (94, 201, 98), (253, 231, 37)]
)
WIDTH, TALLEST, MARGIN = 400, 400, 28
MOST_LABELLED = 30  # nodes
PLAIN, INK = "#999999", "#000000"


@dataclass(frozen=True)
class Map:
    """A picture that shows itself in a notebook. `summary` says what it shows."""

    svg: str = field(repr=False)
    summary: str

    def save(self, path: str | PathLike[str]) -> None:
        """Write it as an SVG file."""
        save(path, self.svg)

    def _repr_html_(self) -> str:
        return f'<div style="max-width:520px;margin:auto">{self.svg}</div>'


def draw(state: SteadyState, colour: str) -> Map:
    """Junctions are discs, and reservoirs and tanks are squares."""
    result = look_up("colour", colour, {name: name for name in SCALES})
    nodes, links = state.data.nodes, state.data.links
    by_link = result == "velocity"
    quantity, (unit, scale) = SCALES[result][0], displayed(SCALES[result][1])
    values = state.array(result) / scale
    if by_link:
        values = np.abs(values)
    else:  # a reservoir's pressure says nothing, and a shut-in node's means nothing
        unknown = state.shut_in | (nodes["kind"] > 0) & (result == "pressure_head")
        values = np.where(unknown, np.nan, values)
    summary, low, high = _summary(
        quantity, unit, values, (links if by_link else nodes).ids
    )
    colours = colours_of((values - low) / ((high - low) or 1))

    places, height = _on_page(nodes, links)
    size = float(np.clip(36 / np.sqrt(len(nodes)), 1, 7))
    ends = zip(links["start"], links["end"], strict=True)
    lines = ["M{} {}L{} {}".format(*places[a], *places[b]) for a, b in ends]
    # A grey edge shows the darkest colours on a dark page, and the palest on white.
    edge, marks = f'stroke="{PLAIN}" stroke-width="{0.2 * size:.1f}"', []
    if by_link:
        flowing = "".join(compress(lines, state.status != CLOSED))
        casing = f'stroke="{PLAIN}" stroke-width="{1.3 * size:.1f}"'
        marks.append(f'<path d="{flowing}" {casing}/>')
    for k, line in enumerate(lines):
        stroke, width = (colours[k], 0.9 * size) if by_link else (PLAIN, 0.35 * size)
        dash = ' stroke-dasharray="3"' if state.status[k] == CLOSED else ""
        marks.append(
            f'<path d="{line}" stroke="{stroke}" stroke-width="{width:.1f}"{dash}>'
            f"<title>{_text(links.ids[k])}</title></path>"
        )
    radius = size / 2 if by_link else size
    for k, (x, y) in enumerate(places):
        name, fill = _text(nodes.ids[k]), PLAIN if by_link else colours[k]
        title = f"<title>{name}</title>"
        if nodes["kind"][k]:
            square = f'x="{x - 5:.1f}" y="{y - 5:.1f}" width="10" height="10"'
            marks.append(f'<rect {square} fill="{fill}" stroke="{INK}">{title}</rect>')
        else:
            disc = f'cx="{x}" cy="{y}" r="{radius:.1f}" fill="{fill}"'
            marks.append(f"<circle {disc} {edge}>{title}</circle>")
        if len(nodes) <= MOST_LABELLED:
            side, anchor = (7, "start") if x < 0.8 * WIDTH else (-7, "end")
            at = f'x="{x + side:.1f}" y="{y - 9:.1f}" text-anchor="{anchor}"'
            marks.append(f"<text {at}>{name}</text>")

    key = _key(f"{quantity} ({unit})", low, high, height)
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height + 56}" '
        f'role="img" aria-label="{_text(summary)}" font-family="sans-serif" '
        'font-size="12"><rect width="100%" height="100%" rx="6" fill="#fff"/>'
        f"{''.join(marks)}{key}</svg>"
    )
    return Map(svg, summary)


def _text(words: str) -> str:
    """Safe inside SVG, which admits no control characters."""
    return escape(re.sub(r"[\x00-\x1f]", " ", words))


def _summary(name: str, unit: str, values: Array, ids: Any) -> tuple[str, float, float]:
    if np.isnan(values).all():
        return f"A map of the network, which has no {name.lower()} to show", 0, 0
    least, most, words = extremes(values, ids, unit, ".1f")
    return f"{name} {words}", values[least], values[most]


def extremes(values: Array, ids: Any, unit: str, form: str) -> tuple[int, int, str]:
    """The places of the least and the greatest value, and their range in words."""
    least, most = int(np.nanargmin(values.round(6))), int(np.nanargmax(values.round(6)))
    low, high = (f"{values[place]:{form}} {unit}" for place in (least, most))
    words = f"ranges from {low} at {ids[least]} to {high} at {ids[most]}"
    if low == high:
        is_alone = np.isfinite(values).sum() == 1
        words = f"is {low} at {ids[least]}" if is_alone else f"is {low} throughout"
    return least, most, words


def colours_of(shares: Array) -> list[str]:
    """The colour at each share of the scale, from 0 to 1. NaN is grey."""
    stops = np.linspace(0, 1, len(VIRIDIS))
    known = np.nan_to_num(shares)
    rgb = np.transpose([np.interp(known, stops, part) for part in VIRIDIS.T])
    return [
        PLAIN if np.isnan(share) else "#{:02x}{:02x}{:02x}".format(*colour)
        for share, colour in zip(shares, rgb.round().astype(int).tolist(), strict=True)
    ]


def _on_page(nodes: Any, links: Any) -> tuple[list[list[float]], int]:
    """Each node's place, north up, and the height that they need."""
    places, start, end = np.c_[nodes["x"], nodes["y"]], links["start"], links["end"]
    missing = np.isnan(places).any(axis=1)
    if missing.mean() > 0.2 or not np.ptp(places[~missing], axis=0).any():
        places = lay_out(len(nodes), start, end)
    elif missing.any():  # put the few strays among their neighbours
        places[missing] = places[~missing].mean(axis=0)
        ends, others = np.r_[start, end], np.r_[end, start]
        degree = np.bincount(ends, minlength=len(nodes))[:, None] + 1
        for _ in range(30):
            around = places.copy()
            np.add.at(around, ends, places[others])
            places[missing] = (around / degree)[missing]

    places = places * [1, -1]
    places -= places.min(axis=0)
    room = np.subtract([WIDTH, TALLEST], 2 * MARGIN)
    places /= (places.max(axis=0) / room).max() or 1
    wide, tall = places.max(axis=0)
    places += [(WIDTH - wide) / 2, MARGIN]
    return places.round(1).tolist(), round(tall) + 2 * MARGIN


def _key(title: str, low: float, high: float, top: int) -> str:
    strip = "".join(
        f'<rect x="{60 + 7 * k}" y="{top}" width="7.5" height="10" fill="{fill}"/>'
        for k, fill in enumerate(colours_of(np.linspace(0, 1, 40)))
    )
    labels = [(60 + 140 * k, 26, f"{low + (high - low) * k / 2:.1f}") for k in range(3)]
    labels.append((200, 45, title))
    return strip + "".join(
        f'<text x="{x}" y="{top + y}" text-anchor="middle">{words}</text>'
        for x, y, words in labels
    )
