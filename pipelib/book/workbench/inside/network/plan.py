"""What the page needs to draw the map: places, colours and the ways of the flows."""

from functools import lru_cache
from typing import Any

import numpy as np

from pipelib._base.checks import Array
from pipelib._base.display import displayed, in_us_units
from pipelib._base.writing import to_figures
from pipelib.book.workbench.inside import Reply
from pipelib.book.workbench.inside.network.draft import Draft
from pipelib.network import Solution
from pipelib.network.layout import lay_out
from pipelib.network.map import SCALES, colours_of, extremes
from pipelib.network.model import data_of

SPACING = 100  # between nodes that the reader has not placed


def places(draft: Draft) -> dict[str, list[float]]:
    """Each node's x and y, by its row's key. Those not given are made up."""
    nodes = draft.nodes
    if not nodes:
        return {}
    given = np.array([[n.values.get("x"), n.values.get("y")] for n in nodes], float)
    number = {node.id: place for place, node in enumerate(nodes)}
    pairs = [
        (link.values.get("from", ""), link.values.get("to", "")) for link in draft.links
    ]
    joins = tuple((number[a], number[b]) for a, b in pairs if {a, b} <= number.keys())
    missing = np.isnan(given).any(axis=1)
    if missing.all() or (len(nodes) > 2 and _coincide(given[~missing], len(nodes))):
        given = _laid_out(len(nodes), joins)
    elif missing.any():
        _place_strays(given, missing, joins)
    return dict(zip((node.key for node in nodes), given.tolist(), strict=True))


def _coincide(given: Array, count: int) -> bool:
    return len(given) == count and not np.ptp(given, axis=0).any()


@lru_cache(1)
def _laid_out(count: int, joins: tuple[tuple[int, int], ...]) -> Array:
    start, end = np.array(joins, int).reshape(-1, 2).T
    return (SPACING * lay_out(count, start, end)).round()


def _place_strays(given: Array, missing: Any, joins: Any) -> None:
    """Each goes beside its neighbours, on a spiral so that no two coincide."""
    known = given[~missing]
    step = np.ptp(known, axis=0).max() / (1 + np.sqrt(len(known))) or SPACING
    around: list[list[int]] = [[] for _ in given]
    for a, b in joins:
        around[a].append(b)
        around[b].append(a)
    for turn, node in enumerate(np.flatnonzero(missing).tolist()):
        near = [given[k] for k in around[node] if not np.isnan(given[k]).any()]
        centre = np.mean(near, axis=0) if near else known.max(axis=0) + step
        angle = 2.4 * turn - 0.8
        given[node] = centre + 0.7 * step * np.array([np.cos(angle), np.sin(angle)])


def paint(solution: Solution, colour: str) -> Reply:
    """By node, its colour and value. By link, those and its flow's size and sign."""
    data = data_of(solution.network)
    title, unit = SCALES[colour]
    by_link = colour == "velocity"
    values = np.array(getattr(solution, colour), float)
    if by_link:
        values = abs(values)
    else:  # a source's pressure says nothing, and a shut-in node's means nothing
        values[[data.nodes.index[id] for id in solution.shut_in]] = np.nan
        if colour == "pressure_head":
            values[data.nodes["kind"] > 0] = np.nan
            if in_us_units() and data.fluid.density:
                title, unit = "Pressure", "kPa"
                values *= data.fluid.density * data.gravity / 1000
    unit, size = displayed(unit)
    values /= size
    ids = (data.links if by_link else data.nodes).ids
    flow_unit, flow_size = displayed("L/s")
    flows = 1000 * np.array(solution.flow, float) / flow_size
    flows[abs(flows) < 1e-7 * abs(flows).max() + 1e-9] = 0
    arrows = map(_arrow, flows.tolist(), solution.status.values())
    reply: Reply = {
        "byLink": by_link,
        "flows": dict(zip(data.links.ids, arrows, strict=True)),
        "title": f"{title} ({unit}); flows in {flow_unit}",
        "colours": {},
        "caption": "",
    }
    if np.isnan(values).all():
        return reply
    form = "z.2f" if by_link else "z.1f"
    least, most, words = extremes(values, ids, unit, form)
    low, high = values[least], values[most]
    shades = colours_of((values - low) / ((high - low) or 1))
    return reply | {
        "colours": {
            id: [shade, f"{value:{form}}"]
            for id, shade, value in zip(ids, shades, values.tolist(), strict=True)
            if value == value
        },
        "scale": colours_of(np.linspace(0, 1, 24)),
        "ends": [f"{low:{form}}", f"{high:{form}}"],
        "extremes": [ids[least], ids[most]],
        "caption": f"{title} {words}.",
    }


def _arrow(flow: float, status: str) -> list[Any]:
    """A link's flow in figures, its sign, and whether the link is shut."""
    size = to_figures(abs(flow), 3 + (abs(flow) >= 1e3))
    return [size, int(np.sign(flow)), status == "closed"]
