"""What Hardy Cross needs before it starts: a set of loops, and a first guess."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from pipelib._base.arguments import single
from pipelib._base.checks import Array
from pipelib.network.graph import cheapest_way, components
from pipelib.network.steady.system import System
from pipelib.network.store import named

SOURCES = -1  # every fixed head as one node, so that a path between two is a loop
BY_HAND = 100  # loops; nobody follows the tables of more


class Loop(NamedTuple):
    """Links in order from the node `first` to `last`, each +1 if it points that way.

    The two nodes are the same, or else both have fixed heads.
    """

    links: list[int]
    signs: list[int]
    first: int
    last: int


class Layout:
    """The links that are not closed, and the nodes in order outwards from the sources.

    `feeds[node]` lists its links to earlier nodes. A part that is `cut_off` from every
    source starts from one of its own nodes.
    """

    def __init__(self, system: System) -> None:
        self.system = system
        self.start, self.end = system.start.tolist(), system.end.tolist()
        self.open = np.flatnonzero(system.low < system.high)
        count = len(system.head)
        self.part = components(count, system.start[self.open], system.end[self.open])
        self.cut_off = ~np.isin(self.part, self.part[system.fixed])
        roots = system.fixed | (self.cut_off & (self.part == np.arange(count)))
        touching = defaultdict(list)
        for link in self.open.tolist():
            touching[self.start[link]].append(link)
            touching[self.end[link]].append(link)
        self.order: list[int] = np.flatnonzero(roots).tolist()
        self.feeds: dict[int, list[int]] = {}
        self.rank = {node: place for place, node in enumerate(self.order)}
        for node in self.order:  # which grows as the search goes
            for link in touching[node]:
                other = self.across(link, node)
                if other not in self.rank:
                    self.rank[other] = len(self.order)
                    self.order.append(other)
                if self.rank[other] > self.rank[node] and not roots[other]:
                    self.feeds.setdefault(other, []).append(link)
        self.loop_count = len(self.open) - len(self.feeds)

    def across(self, link: int, node: int) -> int:
        """The node at the link's other end."""
        return self.start[link] + self.end[link] - node

    def walk(self, links: list[int], first: int) -> Loop | None:
        """The loop along `links` from the node `first`, if they make one."""
        node, signs = first, []
        for link in links:
            if node not in (self.start[link], self.end[link]):
                return None
            signs.append(1 if node == self.start[link] else -1)
            node = self.across(link, node)
        whole = node == first or self.system.fixed[[first, node]].all()
        return Loop(links, signs, first, node) if whole else None

    def loop_along(self, links: list[int]) -> Loop | None:
        """The loop along `links`, following the first one's direction if both fit."""
        ends = self.start[links[0]], self.end[links[0]]
        return self.walk(links, ends[0]) or self.walk(links, ends[1])


def find_loops(layout: Layout, slope: Array | None = None) -> list[Loop]:
    """Enough independent loops: short ones, or those that share the least `slope`.

    Lay the links one by one. A link whose ends are already joined closes a loop with
    the shortest path between them, and is in no earlier loop.
    """
    links, rank = layout.open.tolist(), layout.rank
    start, end = layout.start, layout.end
    if slope is None:
        links.sort(key=lambda k: sorted([rank[start[k]], rank[end[k]]], reverse=True))
    else:
        links.sort(key=slope.item)
    cost = [1.0] * len(start) if slope is None else slope.tolist()
    merged = np.where(layout.system.fixed, SOURCES, range(len(rank))).tolist()
    group = {node: {node} for node in merged}
    laid: dict[int, list[tuple[int, int]]] = defaultdict(list)
    loops = []
    for link in links:
        a, b = merged[start[link]], merged[end[link]]
        if group[a] is group[b]:
            back = [each for each, _ in reversed(cheapest_way(laid, cost, a, b))]
            loops.append(_tidy(layout, [link, *back]))
        else:
            small, large = sorted([group[a], group[b]], key=len)
            large |= small
            group.update(dict.fromkeys(small, large))
        laid[a].append((link, b))
        laid[b].append((link, a))
    loops.sort(key=lambda loop: sorted(loop.links))
    return loops if len(loops) <= BY_HAND else _chequered(loops)


def _chequered(loops: list[Loop]) -> list[Loop]:
    """Black squares first, then white: loops that share no link are quick together."""
    taken: dict[int, set[int]] = defaultdict(set)  # the colours beside each link
    colours = []
    for loop in loops:
        beside = set().union(*(taken[link] for link in loop.links))
        colours.append(min(set(range(len(beside) + 1)) - beside))
        for link in loop.links:
            taken[link].add(colours[-1])
    return [loops[n] for n in np.argsort(colours, kind="stable")]


def _tidy(layout: Layout, ring: list[int]) -> Loop:
    """A loop as one would write it: from a source, and downhill or clockwise."""
    system = layout.system
    turns = (ring[k:] + ring[:k] for k in np.argsort(ring))
    found = filter(None, map(layout.loop_along, turns))
    loop = next(found)
    if loop.first != loop.last:
        backwards = system.head[loop.first] < system.head[loop.last]
    else:
        x, y = system.network.nodes["x"], system.network.nodes["y"]
        a, b = system.start[loop.links], system.end[loop.links]
        area = (x[a] * y[b] - x[b] * y[a]) @ loop.signs / 2  # NaN without a map
        backwards = area > 0 if abs(area) > 0 else loop.signs[0] < 0
    if not backwards:
        return loop
    links, signs = loop.links[::-1], [-sign for sign in loop.signs[::-1]]
    if loop.first != loop.last:
        return Loop(links, signs, loop.last, loop.first)
    node = layout.across(links[-1], loop.first)  # to keep the same link first
    return Loop(links[-1:] + links[:-1], signs[-1:] + signs[:-1], node, node)


def given_loops(layout: Layout, given: Any) -> list[Loop]:
    """The caller's loops, each a list of link ids in order, checked."""
    store, loops = layout.system.network.links, []
    if not _is_list(given) or not all(map(_is_list, given := list(given))):
        raise ValueError("loops must be lists of link ids, as in [['AB', 'BC', 'CA']]")
    for number, ids in enumerate(given, 1):
        links = [store.find(id) for id in ids]
        if closed := sorted(set(links) - set(layout.open.tolist())):
            raise ValueError(f"loop {number} passes the closed {named(store, closed)}")
        loop = layout.loop_along(links) if links else None
        if loop is None or len(set(links)) < len(links):
            raise ValueError(
                f"loop {number} does not close: list its links once each, in order "
                "round the loop or from one reservoir to another"
            )
        loops.append(loop)
    matrix = np.zeros((len(loops), len(store)))
    for row, loop in enumerate(loops):
        matrix[row, loop.links] = loop.signs
    if loops and np.linalg.matrix_rank(matrix) < len(loops):
        rows = range(1, len(loops) + 1)
        spare = next(n for n in rows if np.linalg.matrix_rank(matrix[:n]) < n)
        raise ValueError(f"loop {spare} only combines the loops before it; remove it")
    if len(loops) < layout.loop_count:
        raise ValueError(
            f"this network needs {layout.loop_count} loops, counting paths between "
            f"reservoirs, but loops has {len(loops)}"
        )
    return loops


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | Mapping)


def guess_flows(layout: Layout, loops: list[Loop]) -> Array:
    """Flows that satisfy continuity: each node draws equally on its feeds."""
    system = layout.system
    flow, need = np.zeros(len(layout.start)), system.demand.copy()
    for node in reversed(layout.order):
        for link in (feeds := layout.feeds.get(node, [])):
            share = need[node] / len(feeds)
            flow[link] = share if layout.end[link] == node else -share
            need[layout.across(link, node)] += share
    for links, signs, first, last in loops:  # and something runs downhill
        if system.head[first] > system.head[last]:
            flow[links] += np.multiply(signs, system.losses.typical_flow[links].min())
    return flow


def given_flows(layout: Layout, given: Any) -> Array:
    """The caller's starting flows, by link id, checked for continuity."""
    system = layout.system
    nodes, links = system.network.nodes, system.network.links
    if not isinstance(given, Mapping):
        raise ValueError("starting_flows must map link ids to flows, as {'AB': 0.02}")
    flow = np.where(system.low < system.high, np.nan, 0)
    for id, value in given.items():
        flow[links.find(id)] = single(f"starting_flows[{id!r}]", value, "m**3/s")
    if len(wrong := np.flatnonzero(np.isnan(flow))):
        raise ValueError(f"starting_flows has no flow for {named(links, wrong)}")
    if len(wrong := np.flatnonzero((system.low == system.high) & (flow != 0))):
        raise ValueError(f"starting_flows has flow in the closed {named(links, wrong)}")
    surplus = system.surplus(flow) * ~system.fixed
    if len(wrong := np.flatnonzero(abs(surplus) > 1e-9 * abs(flow).max())):
        worst = int(abs(surplus).argmax())
        raise ValueError(
            f"starting_flows breaks continuity at {named(nodes, wrong)}, which no "
            f"correction can mend: {abs(surplus[worst]):.3g} m³/s "
            f"{'more' if surplus[worst] > 0 else 'less'} enters {nodes.ids[worst]!r} "
            "than leaves it"
        )
    return flow
