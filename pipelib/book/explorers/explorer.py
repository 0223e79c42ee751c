"""Explorers: one declaration, for a live notebook, the static site and print."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from pipelib.book.drawing.figures import kind_of, publish_picture
from pipelib.book.drawing.svg import inline_svg, short_id
from pipelib.book.explorers.clashes import clashes
from pipelib.book.explorers.controls import ExplorerControl, Motion
from pipelib.book.explorers.markup import form_html
from pipelib.book.explorers.packing import pack
from pipelib.book.explorers.painting import painted
from pipelib.book.explorers.parts import Marker
from pipelib.book.explorers.states import StateFunction, States
from pipelib.book.output import (
    building_site,
    figure_html,
    publish,
    required_text,
    widget_view,
)


def explore(
    figure: Figure,
    state: StateFunction,
    *,
    controls: Mapping[str, ExplorerControl],
    caption: str,
    alt: str,
    extrapolate: bool = False,
    play: str | None = None,
    seconds: float = 8,
    drag: Sequence[str] = (),
) -> None:
    """Display a figure whose moving parts follow sliders and choices.

    `figure` is the fixed backdrop. `state` takes one argument for each key of
    `controls`, and returns or yields the parts to draw and the readouts. A
    `RangeWarning` in any state is an error, unless `extrapolate` is set.

    `play` names a slider that a button runs from end to end in so many `seconds`. On
    the site, dragging the first marker moves the sliders named in `drag`.
    """
    caption, alt = required_text("caption", caption), required_text("alt", alt)
    states = States(figure, state, controls, extrapolate=extrapolate)
    motion = Motion(play, seconds, (drag,) if isinstance(drag, str) else tuple(drag))
    motion.check(controls)
    if building_site():
        _publish_static(states, motion, caption, alt)
    else:
        _publish_live(states, motion, caption, alt)


def _publish_live(states: States, motion: Motion, caption: str, alt: str) -> None:
    from pipelib.book.explorers.widgets import LiveExplorer

    live = LiveExplorer(states, motion)
    shown = [
        *states.settings(states.start).items(),
        *states.at(states.start).readouts.items(),
    ]
    also = {
        **widget_view(live.box.model_id),
        "text/plain": "\n".join([alt, *(f"{name}: {text}" for name, text in shown)]),
    }
    publish_picture(bytes(live.image.value), caption=caption, alt=alt, also=also)


def _publish_static(states: States, motion: Motion, caption: str, alt: str) -> None:
    every = list(states)
    packed, faults = pack(states, every), clashes(states, every)
    first = states.at(states.start)
    _name_ticks(states)
    with painted(states.figure, states.page, first.shapes):
        picture = inline_svg(states.figure, alt=alt, name=caption + alt)
    form = form_html(short_id(caption + alt), states.controls, first.readouts, motion)
    body = f'{picture}{form}<script type="application/json">{packed}</script>'
    html = figure_html(body, caption, f"explorer {kind_of(states.figure)}")
    record = {"caption": caption, "faults": faults, "samples": _samples(states)}
    publish({"text/html": html}, {"explorer": record})


def _name_ticks(states: States) -> None:
    """Mark each tick with its value, so that a test can read the axes as drawn."""
    for frame in states.page.frames:
        for name, axis in (("x", frame.ax.xaxis), ("y", frame.ax.yaxis)):
            values = axis.get_majorticklocs()
            for tick, value in zip(axis.get_major_ticks(), values, strict=False):
                tick.set_gid(f"tick {frame.number} {name} {axis.get_scale()} {value}")


def _samples(states: States) -> list[dict[str, Any]]:
    """What Python computes at a few positions, for tests to hold the page to."""
    random = np.random.default_rng(0)
    positions = [
        list(states.start),
        [0] * len(states.sizes),
        [size - 1 for size in states.sizes],
        *random.integers(states.sizes, size=(3, len(states.sizes))).tolist(),
    ]
    samples = []
    for position in positions:
        state = states.at(position)
        markers = [
            [states.page.frame(part).number, float(x), float(y)]
            for part in state.parts
            if isinstance(part, Marker)
            for x, y in np.broadcast(part.x, part.y)
            if states.page.frame(part).holds(*states.page.frame(part).place(x, y)[:, 0])
        ]
        samples.append(
            {
                "position": position,
                "settings": list(states.settings(position).values()),
                "readouts": list(state.readouts.values()),
                "markers": markers,
            }
        )
    return samples
