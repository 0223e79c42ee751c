"""The available fire flow: the extra draw that brings the pressure down to a residual.

A hydrant test scales one trial by Q ∝ (fall in pressure)^0.54. Here that rule only
chooses the trials, and each is a full solution.
"""

from typing import Any

import numpy as np

from pipelib._base.arguments import single
from pipelib._base.checks import Array, about, caution, doubt
from pipelib._base.quantities import in_units, quantity_type
from pipelib._base.roots import root_between
from pipelib.fluid import known_density, require_liquid
from pipelib.laws import Law, get_law
from pipelib.laws.base import area
from pipelib.network import controls, store
from pipelib.network.data import NetworkData
from pipelib.network.editing import find_junctions
from pipelib.network.extended.hydraulics import Hydraulics
from pipelib.network.steady.diagnosis import Unsupplied

EXPONENT = 0.54
CLOSE_ENOUGH = 1e-3  # m
TRICKLE = 1e-6  # m³/s


def fire_flow(
    network: NetworkData,
    residual: float,
    junctions: Any,
    everywhere: bool,
    law: str | Law | None,
) -> dict[str, Any]:
    """What `Network.fire_flow` does."""
    require_liquid(network.fluid, "fire_flow")
    quantity = network.quantity or quantity_type(residual)
    residual = _as_head(network, residual)
    slip = "m is a great pressure; is it in Pa or kPa?"
    doubt(residual > 100, "residual", residual, slip)
    places = find_junctions(network, junctions)
    hydrants = Hydrants(network, None if law is None else get_law(law), residual)
    customers = hydrants.customers() if everywhere else []
    flows = {}
    for place in places:
        with about(f"with a fire at {network.nodes.ids[place]!r}"):
            flow = hydrants.available(place, np.append(customers, place).astype(int))
        flows[network.nodes.ids[place]] = in_units(flow, "m**3/s", quantity)
    return flows


def _as_head(network: NetworkData, residual: Any) -> float:
    """In metres. Fire codes give a pressure, so a quantity may be one."""
    if hasattr(residual, "m_as") and residual.is_compatible_with("Pa"):
        weight = known_density(network.fluid) * network.gravity
        return single("residual", residual, "Pa") / weight
    return single("residual", residual, "m")


class Hydrants:
    """A network at time zero, in which one junction after another is drawn on."""

    def __init__(self, network: NetworkData, law: Law | None, residual: float) -> None:
        self.data = data = controls.at_time_zero(network)
        nodes, links = data.nodes, data.links
        self.hydraulics = Hydraulics(data, law, nodes["demand"] > 0)
        self.initial = {name: links[name].copy() for name in ("closed", "setting")}
        self.reacts = bool(controls.pressure_controls(data))
        self.too_much = np.inf  # the least flow that could not reach this junction
        self.floor = nodes["elevation"] + residual
        self.static = self.hydraulics.solve(self._react)
        self.spare = self.static.head - self.floor
        bores = np.nan_to_num(area(links["diameter"]), nan=0.01)
        ends = np.append(links["start"], links["end"])
        self.first_trial = np.bincount(ends, np.tile(bores, 2), len(nodes))  # at 1 m/s

    def customers(self) -> Any:
        """The junctions with a demand, less those that are already too low."""
        nodes = self.data.nodes
        drawing = (nodes["demand"] > 0) & ~self.static.shut_in
        if len(low := (drawing & (self.spare <= 0)).nonzero()[0]):
            caution(
                f"the pressure at {store.named(nodes, low)} is below the residual even "
                "without a fire, so it is not held there"
            )
        return (drawing & (self.spare > 0)).nonzero()[0]

    def available(self, junction: int, watched: Any) -> float:
        """The flow at which the first of the `watched` nodes reaches the residual."""
        spare, self.too_much = self.spare[watched], np.inf
        if self.static.shut_in[junction]:  # a valve may open once water is drawn
            spare[-1] = self._spare(junction, TRICKLE)[junction]
        if spare[-1] <= 0:
            return 0.0
        known = {0.0: -1.0}

        def excess(flow: Any) -> Any:
            """Nearly proportional to the flow, less 1; and zero at the answer."""
            if (flow := float(flow)) not in known:
                used = 1 - (self._spare(junction, flow)[watched] / spare).min()
                known[flow] = np.sign(used) * min(abs(used), 100) ** EXPONENT - 1
            return np.float64(known[flow])

        close = EXPONENT * CLOSE_ENOUGH / spare.max()
        low, flow = 0.0, float(self.first_trial[junction])
        while excess(flow) < -close:
            # The hydrant test's rule, from the last two trials.
            slope = (excess(flow) - excess(low)) / (flow - low)
            ahead = -excess(flow) / slope if slope > 0 else np.inf
            low, flow = flow, flow + min(ahead, 20 * flow)
            if flow > 1e12:
                return np.inf
        if excess(flow) > close:
            ends = np.asarray(low), np.asarray(flow)
            flow = float(root_between(excess, *ends, 1e-5 * flow, close))
        if abs(excess(flow)) > close:  # a jump, as at a flow control valve's limit
            flow = max(trial for trial in known if known[trial] < 0)
        return flow

    def _spare(self, junction: int, flow: float) -> Array:
        """The head above the residual at each node."""
        if self.reacts:  # each trial starts with the links as they were
            self.data.links.set(slice(len(self.data.links)), self.initial)
        try:
            state = self.hydraulics.solve(self._react, (junction, flow))
            return state.head - self.floor
        except Unsupplied:
            self.too_much = min(self.too_much, flow)
        except ValueError:  # at the very limit of a valve, the statuses may not settle
            if self.too_much == np.inf:
                raise
        return np.full(len(self.floor), -np.inf)

    def _react(self, head: Array, tried: set[bytes]) -> bool:
        return self.reacts and controls.apply_pressure_controls(self.data, head, tried)
