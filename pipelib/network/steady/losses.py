"""The head lost in every link at given flows, and its slope dh/dQ.

Nearly every link fits one formula, so that one pass over arrays serves them all:

    h = offset + resistance Q|Q|^(exponent - 1) + quadratic Q|Q| + linear Q

A pump's offset is minus its shut-off head. Pipes whose f depends on the Reynolds
number, and the few links that follow a curve, add their own terms.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from pipelib._base.checks import Array
from pipelib.fittings.losses import local_loss
from pipelib.laws import FixedFriction, HazenWilliams, Law, Manning
from pipelib.laws.base import area
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.pumps import curves as pump_curves
from pipelib.pumps.pump import rating_of

EXPONENTS = {
    HazenWilliams: HazenWilliams.flow_exponent,
    Manning: 2.0,
    FixedFriction: 2.0,
}
TYPICAL_SPEED = 0.3  # m/s
TRICKLE = 1e-20  # m³/s; stands for zero flow where a formula would divide by it
OPEN_VALVE = 1e-5  # m per m³/s: no valve is quite free of loss
SHUT_VALVE = 3.8e10  # m per (m³/s)², the most that a positional valve resists
GREATEST_LIFT = 1e4  # m; a pump of constant power that would give more has stalled
PATIENCE = 25  # iterations, after which steps are shortened in case they overshoot

Term = Callable[[Any], tuple[Any, Any]]


class Losses:
    """Call it with the flow in every link, m³/s, for h in m and dh/dQ.

    `count` may exceed the network's links, to leave room for its outlets.
    """

    def __init__(self, network: NetworkData, law: Law | None, count: int) -> None:
        self.offset, self.resistance = np.zeros(count), np.zeros(count)
        self.quadratic, self.linear = np.zeros(count), np.zeros(count)
        self.exponent, self.typical_flow = np.full(count, 2.0), np.zeros(count)
        self.terms: list[tuple[Any, Term]] = []
        self.laws: list[Law] = []

        links, viscosity = network.links, network.viscosity
        gravity = network.gravity
        if network.minor_loss_gravity and law is None:
            gravity = network.minor_loss_gravity
        real = slice(len(links))
        diameter = np.where(links["kind"] == store.PUMP, 1.0, links["diameter"])
        self.per_k = per_k = local_loss(0, 1, 1.0, diameter, viscosity, gravity)
        self.typical_flow[real] = TYPICAL_SPEED * area(diameter)
        self.quadratic[real] = (links["minor_loss"] + links["fitting_k"]) * per_k
        if network.fittings:
            k1 = links["fitting_k1"]
            self.linear[real] = local_loss(k1, 0, 1.0, diameter, viscosity, gravity)
        self._add_pipes(network, law)
        self.pipe_terms = len(self.terms)
        self.take_settings(network)

    def take_settings(self, network: NetworkData) -> None:
        """Work out the pumps and valves, at their present speeds and settings."""
        del self.terms[self.pipe_terms :]
        self.powered: list[int] = []  # pumps of constant power
        self.stall_flow: list[float] = []
        self.stepped: list[int] = []  # valves whose loss jumps as the flow reverses
        self._add_pumps(network)
        self._add_valves(network)

    def __call__(self, flow: Array) -> tuple[Array, Array]:
        size = np.maximum(abs(flow), TRICKLE)
        power = self.exponent - 1
        power_law = self.resistance * np.exp(power * np.log(size))  # quicker than **
        local = self.quadratic * size
        secant = power_law + local + self.linear
        loss = self.offset + secant * flow
        slope = secant + power * power_law + local
        for links, term in self.terms:
            own_loss, own_slope = term(flow[links])
            loss[links] += own_loss
            slope[links] += own_slope
        return loss, slope

    def restrain(self, flow: Array, step: Array, count: int) -> Array:
        """Newton's step, cut short where it would leap a bend in a link's curve."""
        if count >= PATIENCE and count % 3 == 0:
            step = step / 2
        elif self.powered or self.stepped:
            step = step.copy()
        for link, least in zip(self.powered, self.stall_flow, strict=True):
            if flow[link] > least:
                step[link] = max(step[link], -0.8 * flow[link])
        for link in self.stepped:
            if flow[link] * (flow[link] + step[link]) < 0 and abs(flow[link]) > 1e-12:
                step[link] = -flow[link]
        return step

    def _add_pipes(self, network: NetworkData, chosen: Law | None) -> None:
        links = network.links
        for place, listed in enumerate([chosen] if chosen else network.laws):
            own = links["kind"] == store.PIPE if chosen else links["law"] == place
            if not len(pipes := own.nonzero()[0]):
                continue
            law = chosen or listed.having(links["coefficient"][pipes])
            self.laws.append(law)
            pipe = {name: links[name][pipes] for name in ("diameter", "length")}
            pipe["roughness"] = links["roughness"][pipes]
            pipe |= {"viscosity": network.viscosity, "gravity": network.gravity}
            if law.needs_roughness and np.isnan(pipe["roughness"]).any():
                bare = links.ids[pipes[np.isnan(pipe["roughness"]).argmax()]]
                raise ValueError(
                    f"the law {law.name!r} needs a roughness, but pipe {bare!r} has "
                    "only a coefficient (C, n or f)"
                )
            if type(law) in EXPONENTS:
                self.resistance[pipes] = law.loss(1.0, **pipe)
                self.exponent[pipes] = EXPONENTS[type(law)]
            else:
                self.terms.append((pipes, partial(law.loss_and_slope, **pipe)))

    def _add_pumps(self, network: NetworkData) -> None:
        speeds = network.links["setting"]
        for link, pump in network.pumps.items():
            speed = speeds.item(link) or 1.0  # one at rest is closed
            self.typical_flow[link] = speed * rating_of(pump).design_flow
            curve, speed = plain_curve(rating_of(pump).curve, speed)
            if isinstance(curve, pump_curves.PowerCurve):
                self.offset[link] = -(speed**2) * curve.shutoff_head
                scale = speed ** (2 - curve.exponent)
                self.resistance[link] = curve.coefficient * scale
                self.exponent[link] = curve.exponent
            elif isinstance(curve, pump_curves.ConstantPower):
                product = curve.head_times_flow * speed**3
                self.powered.append(link)
                self.stall_flow.append(product / GREATEST_LIFT)
                self.terms.append((link, partial(_constant_power, product)))
            else:
                moving = pump_curves.AtSpeed(curve, speed)
                self.terms.append((link, partial(_pump, moving)))

    def _add_valves(self, network: NetworkData) -> None:
        links, per_k = network.links, self.per_k
        for link in (links["kind"] > store.PUMP).nonzero()[0].tolist():
            kind, setting = links["kind"][link], links["setting"][link]
            open_loss = links["minor_loss"][link] * per_k[link]
            self.quadratic[link], self.linear[link] = open_loss, OPEN_VALVE
            if kind == store.GPV:
                self.quadratic[link] = 0
                curve = pump_curves.LinearCurve(*network.curves[link])
                self.terms.append((link, partial(_general_purpose, curve)))
                self.stepped.append(link)
            elif kind == store.PBV and setting > 0:
                self.quadratic[link] = 0
                self.terms.append((link, partial(_breaker, setting, open_loss)))
            elif kind == store.TCV and setting >= 0:
                self.quadratic[link] = setting * per_k[link]
            elif kind == store.PCV and setting < 100:
                share = capacity(setting, network.curves.get(link))
                loss = open_loss / share**2 if setting > 0 else np.inf
                self.quadratic[link] = min(loss, SHUT_VALVE)


def plain_curve(curve: Any, speed: float) -> tuple[Any, float]:
    """A pump's curve at its rated speed, and the speed at which it runs."""
    while isinstance(curve, pump_curves.AtSpeed):
        curve, speed = curve.curve, speed * curve.speed
    return curve, speed


def capacity(opening: float, curve: tuple[Array, Array] | None) -> float:
    """The share of its full flow that a valve passes when `opening` per cent open."""
    if curve:
        opening = np.interp(opening, [0, *curve[0], 100], [0, *curve[1], 100])
    return min(max(opening / 100, 1e-6), 1)


def _pump(curve: pump_curves.HeadCurve, flow: float) -> tuple[float, float]:
    head, slope = curve.head_and_slope(flow)
    return -head, -slope


def _constant_power(product: float, flow: float) -> tuple[float, float]:
    """H Q is constant; past the greatest lift, H follows its tangent."""
    forward = max(flow := float(flow), product / GREATEST_LIFT)
    head = product / forward
    return -head * (2 - flow / forward), head / forward


def _breaker(setting: float, open_loss: float, flow: float) -> tuple[float, float]:
    if open_loss * flow**2 <= setting:
        return setting, 0.0
    return open_loss * flow * abs(flow), 2 * open_loss * abs(flow)


def _general_purpose(curve: pump_curves.HeadCurve, flow: float) -> tuple[float, float]:
    """The same curve either way. A loss at zero flow is reached by a steep ramp."""
    size = max(abs(flow), 1e-12)
    loss, slope = curve.head_and_slope(size)
    return loss * flow / size, slope if abs(flow) >= size else abs(loss) / size
