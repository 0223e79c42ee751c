"""The pump's curve and the system's, and where they cross."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

import pipelib as pl
from pipelib._base.checks import hushed
from pipelib._base.display import displayed
from pipelib._base.ticks import round_numbers
from pipelib._base.writing import to_figures
from pipelib.book.drawing.colours import BLUE, FAINT, GREY, INK, RED
from pipelib.book.drawing.kit import Drawing

LEFT, RIGHT, BOTTOM, TOP, HEIGHT = 50, 344, 36, 196, 220


def curves(
    line: pl.Pipeline, pumps: Sequence[pl.Pump], flow: float | None
) -> Drawing | None:
    """Both curves, marked at `flow`; None if the line has no one system curve."""
    foot = displayed("m")[1]
    reach = [1.6 * abs(flow)] if flow else []
    reach += [1.6 * p.design_flow for p in pumps if math.isfinite(p.shutoff_head)]
    if not reach or (flow or 0) < 0:
        return None
    flows = np.linspace(1e-6, 1, 81) * max(reach)

    def given(at: Any) -> Any:
        return sum((pump.head_and_slope(at)[0] for pump in pumps), 0 * at) / foot

    try:
        with hushed():
            needed = line.system_head(flows) / foot
            duty = [line.system_head(flow) / foot] if flow else []
    except ValueError:
        return None
    duty += [given(np.array(flow))] if flow and pumps else []
    shutoff = sum(pump.shutoff_head for pump in pumps) / foot
    highest = max(*(1.5 * each for each in duty), needed[0], 0)
    highest = max(highest, shutoff if 0 < shutoff < math.inf else needed[55])
    up = min(needed[0], *duty, 0), 1.1 * highest or 1

    def place(q: Any, head: Any) -> Any:
        x = np.interp(q, (0, flows[-1]), (LEFT, RIGHT))
        return x, np.interp(head, up, (BOTTOM, TOP))

    d = Drawing(HEIGHT)
    _axes(d, flows[-1], up, place)
    lines = [("System curve", needed, BLUE, "-")]
    lines += [("Pump curve", given(flows), INK, "--")] * bool(pumps)
    fine = np.linspace(flows[0], flows[-1], 321)  # so that a curve ends at the frame
    for at, (name, heads, colour, dash) in enumerate(lines):
        heads = np.interp(fine, flows, heads)
        seen = (heads >= up[0]) & (heads <= up[-1])
        if seen.sum() > 1:
            points = zip(*place(fine[seen], heads[seen]), strict=True)
            d.line(points, colour=colour, width=2, dash=dash)
        left = 130 + 112 * at
        d.line([(left, 210), (left + 20, 210)], colour=colour, width=2, dash=dash)
        d.text((left + 20, 210), name, "right", colour=colour, size=9)
    for head in duty:
        x, y = place(flow, head)
        d.line([(LEFT, y), (x, y), (x, BOTTOM)], colour=RED, width=0.9, dash=":")
        d.dot((x, y), colour=RED, radius=4)
    return d


def _axes(d: Drawing, most: float, up: Any, place: Callable[[Any, Any], Any]) -> None:
    unit, size = displayed("L/s")
    for flow in round_numbers(0, 1000 * most / size):
        x = place(flow * size / 1000, 0)[0]
        d.line([(x, BOTTOM), (x, TOP)], colour=FAINT, width=0.8)
        d.text((x, BOTTOM), to_figures(flow, None), "below", size=9)
    for head in round_numbers(up[0], up[1], most=8):
        y = place(0, head)[1]
        d.line([(LEFT, y), (RIGHT, y)], colour=FAINT if head else GREY, width=0.8)
        d.text((LEFT, y), to_figures(head, None), "left", size=9)
    d.box((LEFT, BOTTOM), (RIGHT, TOP), edge=GREY, width=0.8)
    d.text(((LEFT + RIGHT) / 2, 10), f"Discharge ({unit})", size=10)
    d.text((4, 210), f"Head ({displayed('m')[0]})", "right", size=10, gap=0)
