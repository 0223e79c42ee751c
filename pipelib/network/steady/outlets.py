"""Outflows that depend on pressure: emitters, leaks and pressure-driven demands.

Each is Q = c (H - H0)^γ. Turned round, H = H0 + (Q/c)^(1/γ) is the loss in a link from
the junction to a node at zero head, so the solver needs nothing new to handle it.
"""

from typing import NamedTuple

import numpy as np

from pipelib._base.checks import Array
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.graph import Indices

TYPICAL_PRESSURE = 20.0  # m


class Outlets(NamedTuple):
    """Outlets of one kind, with the flow that each gives at H = datum + pressure."""

    nodes: Indices
    flow: Array
    datum: Array
    pressure: float
    exponent: float
    reversible: bool = False
    demand: bool = False  # if so, it gives no more than `flow`


def find_outlets(network: NetworkData) -> list[Outlets]:
    nodes, links = network.nodes, network.links
    elevation, found = nodes["elevation"], []

    def add(coefficient: Array, exponent: float, reversible: bool = False) -> None:
        if len(at := coefficient.nonzero()[0]):
            pressure = TYPICAL_PRESSURE
            flow = coefficient[at] * pressure**exponent
            found.append(
                Outlets(at, flow, elevation[at], pressure, exponent, reversible)
            )

    add(nodes["emitter"], network.emitter_exponent, network.emitter_backflow)
    for column, exponent in (("leak", 0.5), ("leak_growth", 1.5)):
        if np.count_nonzero(links[column]):
            # Shared between those ends that are junctions.
            junction = (nodes["kind"] == store.JUNCTION) * 1
            ends = np.array([links["start"], links["end"]])
            whole = np.nan_to_num(links[column] * links["length"])
            each = whole * junction[ends] / np.maximum(junction[ends].sum(axis=0), 1)
            shares = np.bincount(ends.ravel(), each.ravel(), len(nodes))
            add(shares.astype(float), exponent)
    if network.demand_model and len(at := np.flatnonzero(nodes["demand"] > 0)):
        low, high, exponent = network.demand_model
        full, datum = nodes["demand"][at], elevation[at] + low
        found.append(Outlets(at, full, datum, high - low, exponent, demand=True))
    return found
