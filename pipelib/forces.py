"""What the fluid does to the pipe: thrust on fittings, and stress in the wall.

Pressures are gauge pressures in Pa, and forces are in N. The flow is steady, and the
fitting is level, so its weight and the fluid's are carried separately.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import FASTEST, doubt_speed, likely_bore
from pipelib._base.checks import (
    Array,
    doubt,
    finite,
    not_negative,
    positive,
    require,
    same_shape,
)
from pipelib._base.quantities import ATMOSPHERE, in_units, quantity_type, to_si
from pipelib.fluid import WATER, Fluid, checked_with, known_density
from pipelib.laws.base import area

__all__ = [
    "bend_force",
    "bend_thrust",
    "block_area",
    "dead_end_thrust",
    "hoop_stress",
    "jet_reaction",
    "nozzle_thrust",
    "reducer_thrust",
    "wall_thickness",
]


def _gauge(name: str, value: Any) -> Array:
    pressure = finite(name, value)
    require(pressure < -ATMOSPHERE, name, pressure, "Pa is below a perfect vacuum")
    return pressure


def _turn(name: str, value: Any) -> Array:
    angle = finite(name, value)
    require(abs(angle) > 180, name, angle, "must be a turn of at most 180 degrees")
    sixteenths, twelfths = angle / (np.pi / 16), angle / (np.pi / 12)
    off = np.minimum(
        abs(sixteenths - sixteenths.round()), abs(twelfths - twelfths.round())
    )
    radians = (off < 1e-4) & (abs(angle) > 0.1) & (abs(angle) < 3.2)
    doubt(radians, "angle", angle, "is taken as degrees. Is it in radians?")
    return angle


def _strength(name: str, value: Any) -> Array:
    stress = positive(name, value)
    doubt(stress < 2000, name, stress, "Pa is very weak. Is it in kPa or MPa?")
    return stress


_BORES = "diameter", "outlet_diameter", "jet_diameter", "outside_diameter"
_ARGUMENTS = {
    **dict.fromkeys(_BORES, ("m", likely_bore)),
    **dict.fromkeys(["pressure", "outlet_pressure"], ("Pa", _gauge)),
    **dict.fromkeys(["stress", "bearing_pressure"], ("Pa", _strength)),
    "flow": ("m**3/s", finite),
    "angle": ("degree", _turn),
    "wall": ("m", positive),
    "thrust": ("N", finite),
    "safety_factor": ("", positive),
}


def _checked(fluid: Fluid = WATER, **given: Any) -> tuple[Any, ...]:
    """The arguments in SI units, then the type of quantity to answer with."""
    checked_with(fluid)
    si = {
        name: _ARGUMENTS[name][1](name, to_si(value, _ARGUMENTS[name][0], name))
        for name, value in given.items()
    }
    same_shape(**si, density=fluid.density)
    pressure = si.get("pressure", np.array(0.0))
    if fluid.pressure is None and not np.any(abs(pressure) >= 2000):
        slip = "Pa is tiny. Is it in kPa, bar or psi?"
        doubt(pressure > 0, "pressure", pressure, slip)
    return *si.values(), quantity_type(fluid, *given.values())


def _velocity(flow: Array, diameter: Array) -> Array:
    velocity = flow / area(diameter)
    doubt_speed(abs(velocity) > FASTEST, flow)
    return velocity


def push(p: Any, A: Any, Q: Any, rho: Any) -> Any:
    """pA + ρQV, with which the fluid at a section pushes into the fitting."""
    return p * A + rho * Q * (Q / A)


class Force(NamedTuple):
    """The fluid's force on a bend, in N.

    `along` is in the direction of the inlet pipe, and `across` is at right angles to
    it, towards the outside of the bend. `thrust` is the size of the two together.
    """

    along: Any
    across: Any
    thrust: Any


def bend_force(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    pressure: ArrayLike,
    angle: ArrayLike,
    outlet_diameter: ArrayLike | None = None,
    outlet_pressure: ArrayLike | None = None,
    fluid: Fluid = WATER,
) -> Force:
    """The components of `bend_thrust`, from the momentum equation.

    >>> force = bend_force(flow=0, diameter=0.3, pressure=1e6, angle=60)
    >>> round(force.along), round(force.across)
    (35343, 61216)
    """
    Q, D_1, p_1, theta, D_2, p_2, quantity = _checked(
        fluid,
        flow=flow,
        diameter=diameter,
        pressure=pressure,
        angle=angle,
        outlet_diameter=1 if outlet_diameter is None else outlet_diameter,
        outlet_pressure=pressure if outlet_pressure is None else outlet_pressure,
    )
    D_2 = D_1 if outlet_diameter is None else D_2
    rho, V_1 = known_density(fluid), _velocity(Q, D_1)
    if outlet_diameter is not None and outlet_pressure is None:
        p_2 = p_1 + rho * (V_1**2 - _velocity(Q, D_2) ** 2) / 2
        too_low = "Pa is too low to drive this flow through the outlet_diameter"
        require(p_2 < -ATMOSPHERE, "pressure", p_1, too_low)
    inlet, outlet = push(p_1, area(D_1), Q, rho), push(p_2, area(D_2), Q, rho)
    along = inlet - outlet * np.cos(np.radians(theta))
    across = outlet * np.sin(np.radians(abs(theta))) + 0 * along
    parts = along, across, np.hypot(along, across)
    return Force(*(in_units(part, "N", quantity) for part in parts))


def bend_thrust(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    pressure: ArrayLike,
    angle: ArrayLike,
    outlet_diameter: ArrayLike | None = None,
    outlet_pressure: ArrayLike | None = None,
    fluid: Fluid = WATER,
) -> Any:
    """The force in N on a level bend: R = 2(pA + ρQV) sin(θ/2).

    The `pressure` is the gauge pressure in Pa at the inlet, and `angle` the degrees
    through which the flow turns. A bend may change its bore to `outlet_diameter`.
    Unless `outlet_pressure` is given, no head is lost in it.

    >>> round(bend_thrust(flow=0.1, diameter=0.3, pressure=500e3, angle=90))
    50182
    """
    return bend_force(
        flow=flow,
        diameter=diameter,
        pressure=pressure,
        angle=angle,
        outlet_diameter=outlet_diameter,
        outlet_pressure=outlet_pressure,
        fluid=fluid,
    ).thrust


def reducer_thrust(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    outlet_diameter: ArrayLike,
    pressure: ArrayLike,
    outlet_pressure: ArrayLike | None = None,
    fluid: Fluid = WATER,
) -> Any:
    """The force on a straight taper, (p₁A₁ + ρQV₁) − (p₂A₂ + ρQV₂), towards its outlet.

    It is negative where the bore widens. Unless `outlet_pressure` is given, no head
    is lost.

    >>> round(reducer_thrust(flow=0, diameter=0.3, outlet_diameter=0.2, pressure=1e6))
    39270
    """
    return bend_force(
        flow=flow,
        diameter=diameter,
        pressure=pressure,
        angle=0,
        outlet_diameter=outlet_diameter,
        outlet_pressure=outlet_pressure,
        fluid=fluid,
    ).along


def nozzle_thrust(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    jet_diameter: ArrayLike,
    pressure: ArrayLike | None = None,
    fluid: Fluid = WATER,
) -> Any:
    """The force that pulls a nozzle off its pipe: p₁A₁ − ρQ(V₂ − V₁).

    Unless the `pressure` at its inlet is given, no head is lost in the nozzle.

    >>> round(nozzle_thrust(flow=0.015, diameter=0.065, jet_diameter=0.025))
    1123
    """
    given = 0 if pressure is None else pressure
    Q, D_1, D_2, p_1, quantity = _checked(
        fluid, flow=flow, diameter=diameter, jet_diameter=jet_diameter, pressure=given
    )
    require(D_2 > D_1, "jet_diameter", D_2, "m is wider than the pipe")
    rho, V_1, V_2 = known_density(fluid), _velocity(Q, D_1), Q / area(D_2)
    if pressure is None:
        p_1 = rho * (V_2**2 - V_1**2) / 2
    return in_units(p_1 * area(D_1) - rho * Q * (V_2 - V_1), "N", quantity)


def jet_reaction(
    *, flow: ArrayLike, jet_diameter: ArrayLike, fluid: Fluid = WATER
) -> Any:
    """ρQV, with which a free jet pushes back on all that holds its hose or pipe.

    >>> round(jet_reaction(flow=0.015, jet_diameter=0.025))
    458
    """
    Q, D, quantity = _checked(fluid, flow=flow, jet_diameter=jet_diameter)
    slip = "m³/s is a jet of over 1 km/s. Is it in L/s?"
    doubt(abs(Q) > 1000 * area(D), "flow", Q, slip)
    return in_units(push(0, area(D), Q, known_density(fluid)), "N", quantity)


def dead_end_thrust(*, diameter: ArrayLike, pressure: ArrayLike) -> Any:
    """pA, the force on a cap, a closed valve, or a tee from its still branch.

    Where the pipe ends in a socket with a rubber ring, give its outside diameter.

    >>> round(dead_end_thrust(diameter=0.3, pressure=1e6))
    70686
    """
    D, p, quantity = _checked(diameter=diameter, pressure=pressure)
    return in_units(p * area(D), "N", quantity)


def block_area(
    *, thrust: ArrayLike, bearing_pressure: ArrayLike, safety_factor: ArrayLike = 1
) -> Any:
    """The m² with which a thrust block must press on the soil: nR/σ_b.

    If `bearing_pressure` is the soil's strength, and not already a safe value, give a
    `safety_factor` n. It is often 1.5.

    >>> block_area(thrust=75e3, bearing_pressure=100e3)
    0.75
    """
    R, sigma, n, quantity = _checked(
        thrust=thrust, bearing_pressure=bearing_pressure, safety_factor=safety_factor
    )
    doubt(n < 1, "safety_factor", n, "is below 1, so the soil would give way")
    return in_units(n * abs(R) / sigma, "m**2", quantity)


def hoop_stress(
    *, pressure: ArrayLike, outside_diameter: ArrayLike, wall: ArrayLike
) -> Any:
    """The Pa of tension round a pipe's wall: σ = p(D_o − e)/2e.

    This is within 2 % of Lamé's greatest stress for a wall up to D_o/8.5, and within
    3 % for the thickest plastic pipe. It says nothing of buckling under suction.

    >>> round(hoop_stress(pressure=16e5, outside_diameter=0.11, wall=0.01))
    8000000
    """
    p, D_o, e, quantity = _checked(
        pressure=pressure, outside_diameter=outside_diameter, wall=wall
    )
    require(2 * e >= D_o, "wall", e, "m leaves no bore. Is it in millimetres?")
    doubt(7 * e > D_o, "wall", e, "m is too thick for this formula, which reads low")
    return in_units(p * (D_o - e) / (2 * e), "Pa", quantity)


def wall_thickness(
    *, pressure: ArrayLike, outside_diameter: ArrayLike, stress: ArrayLike
) -> Any:
    """The least wall in m that keeps to an allowed hoop `stress`: e = pD_o/(2σ + p).

    Add to it for corrosion, and for the maker's tolerance.

    >>> round(wall_thickness(pressure=16e5, outside_diameter=0.11, stress=8e6), 4)
    0.01
    """
    p, D_o, sigma, quantity = _checked(
        pressure=pressure, outside_diameter=outside_diameter, stress=stress
    )
    not_negative("pressure", p)
    require(p >= sigma, "stress", sigma, "Pa is below the pressure. Is it in MPa?")
    doubt(3 * p > sigma, "pressure", p, "Pa needs too thick a wall for this formula")
    return in_units(p * D_o / (2 * sigma + p), "m", quantity)
