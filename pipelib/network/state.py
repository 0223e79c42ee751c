"""A solved network as plain arrays: what a solver gives back."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from pipelib._base.checks import Array
from pipelib.laws.base import area
from pipelib.network.data import NetworkData
from pipelib.network.graph import Mask

STATUSES = ("open", "closed", "active")
OPEN, CLOSED, ACTIVE = range(3)


class Residuals(NamedTuple):
    """How far from balance one iteration left the network."""

    flow_change: float  # Σ|ΔQ| / Σ|Q| in that iteration
    head_error: float  # m, the largest left in any link (Hardy Cross: in any loop)


class SteadyState:
    """A head for each node and a flow for each link of `data`, which is its own."""

    def __init__(
        self,
        data: NetworkData,
        *,
        head: Array,
        flow: Array,
        method: str,
        history: Sequence[Residuals],
        iterations: Sequence[Any] = (),
        status: Any = None,
        shut_in: Mask | None = None,
        outflow: Array | None = None,
    ) -> None:
        self.data, self.method = data, method
        self.history, self.iterations = history, iterations
        nodes, links = data.nodes, data.links
        self.head, self.flow = head[: len(nodes)], flow[: len(links)] + 0.0  # no -0.0
        self.status = links["closed"] * CLOSED if status is None else status
        self.shut_in = np.zeros(len(nodes), bool) if shut_in is None else shut_in
        self.outflow = nodes["demand"] if outflow is None else outflow

    def array(self, name: str) -> Array:
        """A result for every node or link, in SI numbers."""
        nodes, links = self.data.nodes, self.data.links
        head, flow = self.head, self.flow
        if name == "demand":
            gain = np.bincount(links["end"], flow, len(nodes))
            gain -= np.bincount(links["start"], flow, len(nodes))
            return np.where(nodes["kind"], gain, self.outflow)
        if name == "pressure_head":
            return head - nodes["elevation"]
        if name == "velocity":
            return flow / area(links["diameter"])
        if name == "head_loss":
            return head[links["start"]] - head[links["end"]]
        return {"head": head, "flow": flow}[name]
