"""The hydraulic grade line along a path through the network."""

from itertools import pairwise

import numpy as np

from pipelib._base.display import displayed, measure
from pipelib._base.table import Table, UnitHeading
from pipelib.book.workbench.inside import Reply
from pipelib.book.workbench.inside.network import boxes, chart
from pipelib.book.workbench.inside.network.results import for_page
from pipelib.network import Solution, store
from pipelib.network.data import NetworkData
from pipelib.network.graph import cheapest_way
from pipelib.network.model import data_of


def grade_line(solution: Solution, text: str) -> Reply:
    """Along the shortest way from each node named in `text` to the next."""
    data = data_of(solution.network)
    nodes, links = data.nodes, data.links
    stops = [nodes.find(name) for name in boxes.names_in(text, nodes.index)]
    if len(set(stops)) < 2:
        raise ValueError("name two nodes or more")
    lengths = np.nan_to_num(links["length"])  # a pump or a valve has none
    shut = np.array([status == "closed" for status in solution.status.values()])
    costs = (lengths + 1e-6 + shut * (lengths.sum() + 1)).tolist()
    steps = [step for a, b in pairwise(stops) for step in _way(data, costs, a, b)]
    passed, rows = [k for k, _ in steps], [stops[0], *(node for _, node in steps)]
    names = [nodes.ids[row] for row in rows]
    distance, ground = np.cumsum([0, *lengths[passed]]), nodes["elevation"][rows]
    head = np.array([solution.head[name] for name in names])
    head[np.isin(names, solution.shut_in)] = np.nan
    columns = {"Distance": distance, "Head": head, "Elevation": ground}
    columns["Pressure head"] = head - ground
    table = Table(
        {"Node": names} | {UnitHeading(n, "m"): v for n, v in columns.items()}
    )
    caption = f"From {names[0]} to {names[-1]} is {measure(distance[-1], 'm', ',.0f')}."
    pressure = np.where(nodes["kind"][rows] == store.JUNCTION, head - ground, np.nan)
    if not np.isnan(pressure).all():
        low = int(np.nanargmin(pressure))
        least = measure(pressure[low], "m", ".1f")
        caption += f" The lowest pressure head on the way is {least}, at {names[low]}."
    unit, size = displayed("m")
    return {
        "chart": chart.lines(
            distance / size,
            {"Grade line": head / size, "Nodes' elevation": ground / size},
            (f"Distance along the pipes ({unit})", f"Height ({unit})"),
            list(zip(distance / size, names, strict=True)),
        ),
        "caption": caption,
        "table": for_page(table),
        "links": [links.ids[k] for k in passed],
    }


def _way(
    data: NetworkData, costs: list[float], origin: int, goal: int
) -> list[tuple[int, int]]:
    """Each link on the cheapest way, and the node that it leads to."""
    around: list[list[tuple[int, int]]] = [[] for _ in data.nodes.ids]
    ends = zip(data.links["start"].tolist(), data.links["end"].tolist(), strict=True)
    for link, (a, b) in enumerate(ends):
        around[a].append((link, b))
        around[b].append((link, a))
    way = cheapest_way(around, costs, origin, goal)
    if not way and origin != goal:
        ids = data.nodes.ids
        raise ValueError(f"no links join {ids[origin]} to {ids[goal]}")
    return way
