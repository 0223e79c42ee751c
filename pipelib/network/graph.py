"""Which nodes are joined to which."""

import heapq
from typing import Any

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def components(count: int, start: Indices, end: Indices) -> Indices:
    """Label each of `count` nodes with the lowest node that the links join it to.

    >>> components(5, np.array([4, 1]), np.array([1, 3])).tolist()
    [0, 1, 2, 1, 1]
    """
    label = np.arange(count)
    while len(start):
        # Hang each label on the lowest one next to it, then follow the chains down.
        np.minimum.at(label, np.maximum(start, end), np.minimum(start, end))
        while np.count_nonzero((lower := label[label]) != label):
            label = lower[lower]
        start, end = label[start], label[end]
        apart = start != end
        start, end = start[apart], end[apart]
    return label


def cheapest_way(
    around: Any, cost: list[float], origin: int, goal: int
) -> list[tuple[int, int]]:
    """By Dijkstra's method, each link towards `goal` and the node that it leads to.

    `around[node]` lists such pairs for each node. With no way, the list is empty.

    >>> around = [[(0, 1), (2, 2)], [(0, 0), (1, 2)], [(1, 1), (2, 0)], []]
    >>> cheapest_way(around, [1, 1, 3], 0, 2), cheapest_way(around, [1, 1, 3], 0, 3)
    ([(0, 1), (1, 2)], [])
    """
    came: dict[int, tuple[int, int]] = {}
    queue = [(0.0, origin, -1, origin)]
    while queue and goal not in came:
        distance, node, link, previous = heapq.heappop(queue)
        if node not in came:
            came[node] = link, previous
            for link, other in around[node]:
                heapq.heappush(queue, (distance + cost[link], other, link, node))
    way = []
    while goal in came and goal != origin:
        way.append((came[goal][0], goal))
        goal = came[goal][1]
    return way[::-1]
