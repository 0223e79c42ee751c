"""The demands and reservoir heads of a whole network, at any time."""

import numpy as np

from pipelib._base.checks import Array
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.graph import Mask


class Patterns:
    """A list of uses: each has a node, a base value and the number of a pattern."""

    def __init__(self, data: NetworkData) -> None:
        self.data, nodes = data, data.nodes
        kind, steady = nodes["kind"], np.isnan(nodes["base"])
        single = kind == store.JUNCTION
        single[[nodes.index[id] for id in data.categories]] = False
        several = [
            (nodes.index[id], demand)
            for id, demands in data.categories.items()
            for demand in demands
        ]
        self.node = np.array([*single.nonzero()[0], *(at for at, _ in several)], int)
        base = np.where(steady, nodes["demand"], nodes["base"] * data.demand_multiplier)
        self.base = np.append(
            base[single], [each.base * data.demand_multiplier for _, each in several]
        )
        ids = [*nodes["pattern"][single], *(each.pattern for _, each in several)]
        numbers = {id: number for number, id in enumerate(dict.fromkeys(ids))}
        self.ids, self.pattern = list(numbers), np.array([numbers[i] for i in ids], int)
        self.reservoirs = ((kind == store.RESERVOIR) & ~steady).nonzero()[0].tolist()
        self.period = -1
        self.total = 0.0  # m³/s: all that is asked for, leaving out what is fed in

    def may_draw(self) -> Mask:
        """The junctions that may have a demand at some time."""
        return np.bincount(self.node, self.base != 0, len(self.data.nodes)) > 0

    def set_demands_and_heads(self, time: int) -> None:
        data, nodes, times = self.data, self.data.nodes, self.data.times
        period = (time + times.pattern_start) // times.pattern_step
        if period == self.period:
            return
        self.period = period
        factors: Array = np.array([data.factor(id, time) for id in self.ids])
        drawn = self.base * factors[self.pattern]
        self.total = float(np.maximum(drawn, 0).sum())
        demand = np.bincount(self.node, drawn, len(nodes))
        nodes.set(slice(len(nodes)), {"demand": demand})
        for at in self.reservoirs:
            head = nodes["base"][at] * data.factor(nodes["pattern"][at], time)
            nodes.set(at, {"elevation": head})

    def time_to_change(self, time: int) -> int:
        """Seconds until the patterns move on.

        EPANET forgets the pattern start here, so its steps may run past the change.
        """
        step, start = self.data.times.pattern_step, self.data.times.pattern_start
        return step - (time + start) % step + start * self.data.as_epanet
