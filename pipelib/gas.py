"""A level gas line at one temperature, in which the density falls with the pressure.

    p₁² - p₂² = (ṁ/A)² R T (f L/D + ΣK + 2 ln(p₁/p₂))

Pressures are absolute, in Pa, and flows are of mass, in kg/s. The `fluid`, by default
`air(20)`, gives only the viscosity and R T = p/ρ. So it may be made at any pressure,
unless the line is above 20 bar, where a gas is no longer ideal.
The other arguments are those of `pipelib.head_loss`, and broadcast. The line chokes
when the gas leaves at √(R T), and can pass no more.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import UNITS, require_room
from pipelib._base.checks import (
    Array,
    doubt,
    first_bad,
    not_negative,
    require,
    same_shape,
)
from pipelib._base.quantities import GRAVITY, with_units
from pipelib._base.roots import root_between
from pipelib.design.balance import PipeBalance, diameter_for, flow_for
from pipelib.fluid import Fluid, air, checked_with, known_density
from pipelib.laws import Law, get_law
from pipelib.laws.base import area
from pipelib.pipe import prepare

__all__ = [
    "delivered_flow",
    "greatest_flow",
    "inlet_pressure",
    "outlet_pressure",
    "required_diameter",
]

_UNITS = UNITS | {"mass_flow": "kg/s", "inlet_pressure": "Pa", "outlet_pressure": "Pa"}


class GasState(NamedTuple):
    """The gas at one end of the pipe, whose `line` has the viscosity there."""

    line: PipeBalance
    pressure: Array
    density: Array

    @property
    def limit(self) -> Array:
        """√(R T), the speed at which the line chokes."""
        return np.sqrt(self.pressure / self.density)

    def friction(self, mass_flow: Any, diameter: Any) -> Any:
        """Twice the drop that the gas would have at this density, over its pressure."""
        loss = self.line.loss(mass_flow / self.density, diameter)
        return 2 * GRAVITY * loss / self.limit**2

    def pace(self, mass_flow: Any, diameter: Any) -> Any:
        """The speed here, as a share of the limit."""
        return mass_flow / (self.density * area(diameter) * self.limit)

    def choking(self, flow_and_bore: Any) -> Array:
        """p₂/p₁ in a line that just chokes. It is also the pace at the inlet."""

        def excess(log_ratio: Array) -> Array:
            ratio = np.exp(log_ratio)
            offered = 1 - ratio**2 * (1 - 2 * log_ratio)
            return offered - self.friction(*flow_and_bore(ratio))

        zero = 0 * excess(np.array(-1.0))
        return np.exp(root_between(excess, zero - 20, zero, 1e-14, 0))

    def most(self, diameter: Any) -> tuple[Array, Array]:
        """The greatest mass flow from this inlet, and the outlet's pressure then."""
        full = self.density * area(diameter) * self.limit
        ratio = self.choking(lambda ratio: (ratio * full, diameter))
        return ratio * full, ratio * self.pressure

    def equivalent(self, outlet: Array) -> tuple[PipeBalance, Array]:
        """A pipe and a head that give the same flow at this density all the way."""
        ratio = outlet / self.pressure
        quickening = self.line.minor_loss - 2 * np.log(ratio)
        head = (1 - ratio**2) * self.limit**2 / (2 * GRAVITY)
        return self.line._replace(minor_loss=quickening), head

    def check(self, mass_flow: Any, diameter: Any) -> None:
        reynolds = self.line.reynolds(mass_flow / self.density, diameter)
        self.line.law.check_range(reynolds, self.line.wall / diameter)


@with_units("Pa", **_UNITS)
def outlet_pressure(
    *,
    mass_flow: ArrayLike,
    inlet_pressure: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid | None = None,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
) -> Any:
    """The absolute pressure that is left at the outlet, Pa.

    >>> round(outlet_pressure(mass_flow=0.2, inlet_pressure=800e3, diameter=0.04,
    ...                       length=300, roughness=0.045e-3), -3)
    550000.0
    """
    flow = not_negative("mass_flow", mass_flow)
    wall = law, fluid, length, roughness, minor_loss
    gas, bore = _state("inlet", inlet_pressure, wall, diameter, mass_flow=flow)
    pace, friction = gas.pace(flow, bore), gas.friction(flow, bore)

    def excess(ratio: Array) -> Array:
        return 1 - ratio**2 + 2 * pace**2 * np.log(ratio) - friction

    least = np.clip(pace + 0 * friction, 1e-30, 1)
    spare = excess(least)
    if np.any(choked := spare < -1e-12):
        most, outlet = gas.most(bore)
        most, outlet, choked = np.broadcast_arrays(most, outlet, choked)
        raise ValueError(
            f"{first_bad(choked, 'mass_flow', flow)} kg/s is more than the line can "
            f"pass: it chokes at {most[choked][0]:.4g} kg/s, with "
            f"{outlet[choked][0]:,.0f} Pa at the outlet. It needs a wider bore or a "
            "higher inlet_pressure, which is absolute"
        )
    gas.check(flow, bore)
    top = np.where(spare <= 0, least, 1)  # just choking, to rounding
    return gas.pressure * root_between(excess, least, top, 1e-16, 0)


@with_units("Pa", **_UNITS)
def inlet_pressure(
    *,
    mass_flow: ArrayLike,
    outlet_pressure: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid | None = None,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
) -> Any:
    """The absolute pressure that the inlet needs, Pa.

    >>> round(inlet_pressure(mass_flow=0.2, outlet_pressure=550e3, diameter=0.04,
    ...                      length=300, roughness=0.045e-3), -3)
    800000.0
    """
    flow = not_negative("mass_flow", mass_flow)
    wall = law, fluid, length, roughness, minor_loss
    gas, bore = _state("outlet", outlet_pressure, wall, diameter, mass_flow=flow)
    pace, friction = gas.pace(flow, bore), gas.friction(flow, bore)
    problem = (
        "kg/s is more than the line can pass at that outlet_pressure: it chokes first. "
        "It needs a wider bore or a higher outlet_pressure, which is absolute"
    )
    require(pace > 1 + 1e-9, "mass_flow", flow, problem)
    gas.check(flow, bore)

    def excess(ratio: Array) -> Array:
        return ratio**2 - 1 - 2 * pace**2 * np.log(ratio) - friction

    top = 1 + np.sqrt(friction + 0 * pace)
    return gas.pressure * root_between(excess, 1 + 0 * top, top, 1e-16, 0)


@with_units("kg/s", **_UNITS)
def delivered_flow(
    *,
    inlet_pressure: ArrayLike,
    outlet_pressure: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid | None = None,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
) -> Any:
    """The mass flow between two absolute pressures, kg/s.

    If the line chokes first, this warns and gives the `greatest_flow`.

    >>> round(delivered_flow(inlet_pressure=800e3, outlet_pressure=550e3,
    ...                      diameter=0.04, length=300, roughness=0.045e-3), 3)
    0.2
    """
    outlet = _absolute("outlet", outlet_pressure)
    wall = law, fluid, length, roughness, minor_loss
    gas, bore = _state("inlet", inlet_pressure, wall, diameter, outlet_pressure=outlet)
    problem = "Pa is above the inlet_pressure; exchange the two ends"
    require(outlet > gas.pressure, "outlet_pressure", outlet, problem)
    line, head = gas.equivalent(outlet)
    still = head == 0  # any head will do in place of none
    flow = gas.density * flow_for(line, bore, head + still, 0, False) * ~still
    if np.any(choked := gas.pace(flow, bore) > outlet / gas.pressure * (1 + 1e-6)):
        flow = np.where(choked, gas.most(bore)[0], flow)
        problem = "Pa is not reached inside the line, which chokes: this is its limit"
        doubt(choked, "outlet_pressure", outlet, problem)
    gas.check(flow, bore)
    return flow


@with_units("m", **_UNITS)
def required_diameter(
    *,
    mass_flow: ArrayLike,
    inlet_pressure: ArrayLike,
    outlet_pressure: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid | None = None,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
) -> Any:
    """The bore, m, that carries a mass flow between two absolute pressures.

    If the line would choke first, this warns and gives the bore that just chokes.

    >>> round(required_diameter(mass_flow=0.2, inlet_pressure=800e3, length=300,
    ...                         outlet_pressure=550e3, roughness=0.045e-3), 3)
    0.04
    """
    asked = not_negative("mass_flow", mass_flow)
    outlet = _absolute("outlet", outlet_pressure)
    wall = law, fluid, length, roughness, minor_loss
    others = {"mass_flow": asked, "outlet_pressure": outlet}
    gas, _ = _state("inlet", inlet_pressure, wall, None, **others)
    problem = "Pa must be below the inlet_pressure, or no bore will do"
    require(outlet >= gas.pressure, "outlet_pressure", outlet, problem)
    flow = asked + (asked == 0)  # any flow will do in place of none
    line, head = gas.equivalent(outlet)
    bore = diameter_for(line, flow / gas.density, head, False)
    choked = gas.pace(flow, bore) > outlet / gas.pressure * (1 + 1e-6)
    if np.any(choked := choked & (asked > 0)):
        sonic = np.sqrt(gas.pace(flow, 1.0))  # the bore whose inlet is at the limit
        ratio = gas.choking(lambda ratio: (flow, sonic / np.sqrt(ratio)))
        bore = np.where(choked, sonic / np.sqrt(ratio), bore)
        problem = "Pa is not reached inside the line: this is the bore that just chokes"
        doubt(choked, "outlet_pressure", outlet, problem)
    if gas.line.law.needs_roughness:
        require_room(gas.line.wall, bore)
    gas.check(asked, bore)
    return bore * (asked != 0)


@with_units("kg/s", **_UNITS)
def greatest_flow(
    *,
    inlet_pressure: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid | None = None,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
) -> Any:
    """The mass flow, kg/s, at which the line chokes, however low the pressure beyond.

    >>> round(greatest_flow(inlet_pressure=800e3, diameter=0.04, length=300,
    ...                     roughness=0.045e-3), 2)
    0.27
    """
    wall = law, fluid, length, roughness, minor_loss
    gas, bore = _state("inlet", inlet_pressure, wall, diameter)
    flow = gas.most(bore)[0]
    gas.check(flow, bore)
    return flow


def _absolute(end: str, pressure: Any) -> Array:
    name = f"{end}_pressure"
    given = not_negative(name, pressure)
    require(given == 0, name, given, "must be an absolute pressure, not a gauge one")
    doubt(given < 2000, name, given, "Pa is nearly a vacuum. Is it in kPa or bar?")
    return given


def _state(
    end: str, pressure: Any, wall: tuple, diameter: Any, **others: Array
) -> tuple[GasState, Any]:
    """The checked gas at one end, and the checked diameter if there is one."""
    law, fluid, length, roughness, minor_loss = wall
    fluid = air(20) if fluid is None else fluid
    checked_with(fluid)
    if fluid.pressure is None:
        raise ValueError(
            "fluid must be a gas: air(), or a Fluid with the absolute pressure= at "
            "which it has its density"
        )
    if not get_law(law).continuous:
        raise ValueError(
            f"law = {law!r} jumps at its regime limits; use a continuous law here, "
            "such as 'colebrook'"
        )
    here = _absolute(end, pressure)
    given = {} if diameter is None else {"diameter": diameter}
    line, si = prepare(law, fluid, length, roughness, minor_loss, GRAVITY, **given)
    same_shape(**si, **others, **{f"{end}_pressure": here}, fluid=fluid.density)
    squeeze = here / fluid.pressure
    problem = (
        "Pa is above 20 bar, where a gas is not ideal. Give a fluid with its true "
        "density at about the line's mean pressure"
    )
    doubt((here > 20e5) & (squeeze > 3), f"{end}_pressure", here, problem)
    line = line._replace(viscosity=line.viscosity / squeeze)
    return GasState(line, here, known_density(fluid) * squeeze), si.get("diameter")
