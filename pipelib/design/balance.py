"""The energy balance of one pipe, and its solution for the flow or the diameter.

Everything here takes SI arrays that have already been checked.
"""

from typing import Any, NamedTuple

import numpy as np

from pipelib._base.arguments import ROUGHEST
from pipelib._base.blocks import in_blocks
from pipelib._base.checks import Array
from pipelib.design import DIRECT
from pipelib.design.numbers import (
    DEFINITIONS,
    power_and_bore,
    power_and_flow,
    slope_and_bore,
)
from pipelib.design.search import crossings, search
from pipelib.laws.base import TINY, Law, area, reynolds_of


class PipeBalance(NamedTuple):
    """All that is given in every problem. `wall` is the roughness, or a coefficient."""

    law: Law
    length: Any
    wall: Any
    minor_loss: Any
    viscosity: Any
    gravity: Any

    def reynolds(self, flow: Any, diameter: Any) -> Any:
        return reynolds_of(flow, diameter, self.viscosity)

    def loss(self, flow: Any, diameter: Any) -> Any:
        """Head lost to the wall and the fittings, with the sign of the flow."""
        law, length, wall, minor_loss, viscosity, gravity = self
        law = law.having(wall)
        roughness = np.minimum(wall, ROUGHEST * diameter)  # a search may overshoot
        velocity = flow / area(diameter)
        fittings = minor_loss * velocity * np.abs(velocity) / (2 * gravity)
        friction = law.loss(flow, diameter, length, roughness, viscosity, gravity)
        return friction + fittings + 0 * wall  # NaN, even if the flow is laminar

    def blockwise(self, method: Any, *arrays: Any) -> Array:
        """`method(self, *arrays)`, a block at a time."""
        n = len(self) - 1
        return in_blocks(
            lambda *a: method(PipeBalance(self.law, *a[:n]), *a[n:]), *self[1:], *arrays
        )

    def start_for(self, direct: Any, *numbers: Any) -> tuple[Array, Any]:
        """Re by a direct form, and where a search must begin instead (else NaN)."""
        re = in_blocks(direct, *numbers) if direct else np.array(np.nan)
        unsolved = np.isnan(re) | (self.minor_loss != 0)
        return re, np.where(unsolved, np.log(1e5), np.nan) if unsolved.any() else None


def flow_for(
    line: PipeBalance, diameter: Any, head: Any, work: Any, greatest: bool
) -> Array:
    """The flow at which loss = head + work / flow, where `work` is P / ρg.

    Without a pump the head must be positive.
    """

    def by_search(
        line: PipeBalance, diameter: Any, head: Any, work: Any, start: Any
    ) -> Any:
        def imbalance(u: Array) -> Array:
            flow = np.exp(u) / line.reynolds(1, diameter)
            spent = line.loss(flow, diameter) + np.maximum(-head, 0)
            return np.log(spent / (np.maximum(head, 0) + work / flow))

        d_k = diameter / np.maximum(line.wall, TINY)
        jumps = crossings(line.law.jumps, d_k, shrinking=False)
        return search(imbalance, start, jumps, greatest)

    law, length, wall, _, viscosity, gravity = line
    re, start = line.start_for(
        DIRECT[law.name].flow_reynolds if law.name in DIRECT else None,
        power_and_bore(gravity * work, diameter, 1, length) / viscosity**3,  # B³
        slope_and_bore(gravity, diameter, head / length) / viscosity**2,  # ±N²
        wall / diameter,
    )
    if start is not None:
        found = line.blockwise(by_search, diameter, head, work, start)
        re = np.where(np.isnan(start), re, found)
    return re / line.reynolds(1, diameter) + 0 * (wall + line.minor_loss)


def diameter_for(line: PipeBalance, flow: Any, head: Any, greatest: bool) -> Array:
    """The diameter in which a positive flow loses a positive head.

    `greatest` refers to Re, so it picks the narrower of two answers.
    """

    def by_search(line: PipeBalance, flow: Any, head: Any, start: Any) -> Any:
        bore = line.reynolds(flow, 1)  # D = bore / Re

        def imbalance(u: Array) -> Array:  # loss rises at least as Re⁴
            return np.log(line.loss(flow, bore / np.exp(u)) / head) / 4

        d_k = bore / np.maximum(line.wall, TINY)
        jumps = crossings(line.law.jumps, d_k, shrinking=True)
        return search(imbalance, start, jumps, greatest)

    law, length, wall, _, viscosity, gravity = line
    re, start = line.start_for(
        DIRECT[law.name].diameter_reynolds if law.name in DIRECT else None,
        # E⁵ + G⁵, from the power of fall and pump together, for unit density.
        power_and_flow(gravity * flow * head, flow, 1, length) / viscosity**5,
        DEFINITIONS["K"](viscosity, wall, flow),
    )
    if start is not None:
        re = np.where(np.isnan(start), re, line.blockwise(by_search, flow, head, start))
    return line.reynolds(flow, re) + 0 * (wall + line.minor_loss)
