"""One round pipe running full: its loss, and the three design problems."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import (
    FASTEST,
    ROUGHEST,
    UNITS,
    WIDEST,
    checked,
    doubt_speed,
)
from pipelib._base.checks import Array, doubt, first_bad, require, same_shape, warn
from pipelib._base.quantities import GRAVITY, with_units
from pipelib.design.balance import PipeBalance, diameter_for, flow_for
from pipelib.fluid import WATER, Fluid, checked_with, doubt_expansion, known_density
from pipelib.laws import get_law
from pipelib.laws.base import Law, area, reynolds_of
from pipelib.laws.empirical import CoefficientLaw


@with_units("m/s", **UNITS)
def velocity(*, flow: ArrayLike, diameter: ArrayLike) -> Any:
    """Mean velocity in m/s, with the sign of the flow.

    >>> round(velocity(flow=0.02, diameter=0.15), 2)
    1.13
    """
    si = checked(flow=flow, diameter=diameter)
    return si["flow"] / area(si["diameter"])


@with_units(**UNITS)
def reynolds_number(
    *, flow: ArrayLike, diameter: ArrayLike, fluid: Fluid = WATER
) -> Any:
    """Re = |V| D / ν, a plain number.

    >>> round(reynolds_number(flow=0.02, diameter=0.15))
    169195
    """
    si = checked_with(fluid, flow=flow, diameter=diameter)
    return reynolds_of(si["flow"], si["diameter"], fluid.kinematic_viscosity)


@with_units("m", **UNITS)
def head_loss(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """Head loss in m, with the sign of the flow: h = (f L/D + ΣK) V|V| / 2g.

    Flow is in m³/s; inside diameter, length and roughness in m. `minor_loss` is the
    sum of the fittings' K, on this pipe's velocity. `law` is a name that
    `friction_factor` knows, or FixedFriction, HazenWilliams or Manning, which need no
    roughness. Arguments broadcast, and pint quantities give a quantity back. Valid
    for steady, developed, incompressible flow.

    >>> bores = [0.15, 0.125]
    >>> head_loss(flow=0.02, diameter=bores, length=2000, roughness=1e-4).round(1)
    array([17.3, 43.8])
    """
    line, si = prepare(
        law, fluid, length, roughness, minor_loss, gravity, flow=flow, diameter=diameter
    )
    return _loss(line, si["flow"], si["diameter"], fluid)


@with_units("Pa", **UNITS)
def pressure_drop(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """`head_loss` as a pressure in Pa: Δp = (f L/D + ΣK) ρV|V| / 2.

    It is what friction takes, and leaves out any change of level. A gas that loses
    over a tenth of its absolute pressure gets a warning, and needs `pipelib.gas`.

    >>> round(pressure_drop(flow=0.02, diameter=0.15, length=2000, roughness=1e-4), -3)
    170000.0
    """
    line, si = prepare(
        law, fluid, length, roughness, minor_loss, gravity, flow=flow, diameter=diameter
    )
    weight = known_density(fluid) * line.gravity
    return weight * _loss(line, si["flow"], si["diameter"], fluid)


@with_units("W", **UNITS)
def required_power(
    *,
    flow: ArrayLike,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    available_head: ArrayLike = 0,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """Problem A: the power in W that must reach the fluid, P = ρ g Q (h - H).

    `available_head`, H, is the fall in head from inlet to outlet, negative uphill. A
    negative answer is power to spare: the fall alone would drive more than this flow.
    The other arguments are those of `head_loss`.

    >>> round(required_power(flow=0.02, diameter=0.15, length=1200, roughness=0,
    ...                      available_head=-45))
    10463
    """
    given = {"flow": flow, "diameter": diameter, "available_head": available_head}
    line, si = prepare(law, fluid, length, roughness, minor_loss, gravity, **given)
    lacking = _loss(line, si["flow"], si["diameter"], fluid) - si["available_head"]
    return known_density(fluid) * line.gravity * si["flow"] * lacking + 0.0


@with_units("m**3/s", **UNITS)
def delivered_flow(
    *,
    diameter: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    available_head: ArrayLike = 0,
    power: ArrayLike = 0,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """Problem B: the flow in m³/s that a fall (m) and a pump (W into the fluid) drive.

    Without a pump, a negative head gives a negative flow. Constant power is an ideal
    pump, which climbs any hill at a low enough flow; for a real one, see `Pipeline`.

    "yoo-1993" and "yoo-1995" jump at their regime limits. Where that leaves no answer
    this raises a ValueError; where it leaves two, it warns and gives the smaller.
    For a pump or a slope alone, without fittings, "yoo-1995" gives what the corrected
    Tables 4 and 5 give. They miss a round trip through `head_loss` by up to 3.1 % of
    the flow within Nikuradse's range, and by 20 % at D/k_s = 20,000.

    >>> round(delivered_flow(diameter=0.15, length=2000, roughness=1e-4,
    ...                      available_head=20), 4)
    0.0216
    """
    given = {"diameter": diameter, "available_head": available_head, "power": power}
    line, si = prepare(law, fluid, length, roughness, minor_loss, gravity, **given)
    bore, head, work = si["diameter"], si["available_head"], _work(line, si, fluid)
    direction = np.where(work > 0, 1, np.sign(head))
    forward = np.where(direction == 0, 1, direction * head)  # still water: any will do

    flow = _safer_answer(
        lambda greatest: direction * flow_for(line, bore, forward, work, greatest),
        "flow",
        line,
        moving=np.abs(direction) + 0 * (bore + head + work),
    )
    _check_range(line, flow, bore, fluid)
    return flow


@with_units("m", **UNITS)
def required_diameter(
    *,
    flow: ArrayLike,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    available_head: ArrayLike = 0,
    power: ArrayLike = 0,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """Problem C: the inside diameter in m at which a fall and a pump drive the flow.

    Zero flow needs no pipe, and gives zero. For a reverse flow the pump works in the
    flow's direction. Round the answer up with `stock_size`.

    Where a law's jump leaves no answer this raises a ValueError; where it leaves two,
    it warns and gives the wider. Without fittings, "yoo-1995" gives what the corrected
    Table 6 gives, which misses a round trip by up to 1 % of the diameter within
    Nikuradse's range, and by 6.5 % at D/k_s = 20,000.

    >>> round(required_diameter(flow=0.02, length=2000, roughness=1e-4,
    ...                         available_head=20), 4)
    0.1458
    """
    given = {"flow": flow, "available_head": available_head, "power": power}
    line, si = prepare(law, fluid, length, roughness, minor_loss, gravity, **given)
    still = si["flow"] == 0
    size = np.abs(si["flow"]) + still  # any flow will do in place of none
    head = np.sign(si["flow"]) * si["available_head"] + _work(line, si, fluid) / size
    if still.any():
        head = head + still
    if np.any(head <= 0):
        _refuse_weak_drive(head <= 0, si, fluid)

    diameter = _safer_answer(
        lambda greatest: diameter_for(line, size, head, greatest),
        "diameter",
        line,
        moving=~still + 0 * head if line.law.jumps else None,
    )
    if line.law.needs_roughness:
        slip = "m is more than half the diameter needed. Is it in millimetres?"
        too_rough = (line.wall > ROUGHEST * diameter) & ~still
        require(too_rough, "roughness", line.wall, slip)
    if still.any():
        diameter = np.where(still, 0 * diameter, diameter)
    slip = "m is wider than any pipe. Is the flow in litres a second?"
    doubt(diameter > WIDEST, "diameter", diameter, slip)
    _check_range(line, si["flow"], diameter + still, fluid)
    return diameter


def prepare(
    law: str | Law,
    fluid: Fluid,
    length: Any,
    roughness: Any,
    minor_loss: Any,
    gravity: Any,
    **given: Any,
) -> tuple[PipeBalance, dict[str, Array]]:
    """Check the arguments, and gather those that every problem has."""
    law = get_law(law)
    if law.needs_roughness:
        if roughness is None:
            raise ValueError(f"law {law.name!r} needs a roughness, in m (0 if smooth)")
        given["roughness"] = roughness
    si = checked_with(
        fluid, **given, length=length, minor_loss=minor_loss, gravity=gravity
    )
    wall = si.get("roughness", 0.0)
    if isinstance(law, CoefficientLaw):
        wall = law.coefficient
        same_shape(**si, coefficient=wall)
    viscosity = fluid.kinematic_viscosity
    law.check_fluid(viscosity)
    return PipeBalance(
        law, si["length"], wall, si["minor_loss"], viscosity, si["gravity"]
    ), si


def _loss(line: PipeBalance, flow: Array, diameter: Array, fluid: Fluid) -> Array:
    _check_range(line, flow, diameter, fluid)
    return line.blockwise(PipeBalance.loss, flow, diameter)


def _work(line: PipeBalance, si: dict[str, Array], fluid: Fluid) -> Any:
    """P / ρg, the pump's head times the flow. Without a pump no density is needed."""
    if fluid.density is None and not np.any(si["power"] > 0):
        return si["power"]
    return si["power"] / (known_density(fluid) * line.gravity)


def _check_range(line: PipeBalance, flow: Array, diameter: Array, fluid: Fluid) -> None:
    reynolds = line.reynolds(flow, diameter)
    doubt_speed(reynolds > FASTEST / line.viscosity * diameter, flow)
    line.law.check_range(reynolds, line.wall / diameter)
    if fluid.pressure is not None:
        doubt_expansion(fluid, line.loss(flow, diameter), line.gravity)


def _safer_answer(
    solve: Callable[[bool], Array], name: str, line: PipeBalance, moving: Any
) -> Array:
    """The answer with the lower Re; a law that jumps may have a second, or none."""
    answer = solve(False)
    if line.law.continuous:
        return answer
    asked = moving + 0 * sum(line[1:]) > 0  # neither still nor NaN
    gap = np.isnan(answer) & asked
    if gap.any():
        where = first_bad(gap, name, answer).removesuffix(" = nan")
        raise ValueError(
            f"no {where} balances the head: {line.law.name!r} jumps past it at a "
            "regime limit. Use a continuous law, such as 'power-law' or 'colebrook'"
        )
    other = solve(True)
    if np.any(twice := asked & (np.abs(other - answer) > 1e-9 * np.abs(answer))):
        warn(
            f"{line.law.name!r} jumps at a regime limit, so there are two answers: "
            f"{first_bad(twice, name, answer)}, the safer and the one given, "
            f"and {first_bad(twice, name, other)}"
        )
    return np.where(moving == 0, 0 * sum(line[1:]), answer)


def _refuse_weak_drive(weak: Any, si: dict[str, Array], fluid: Fluid) -> None:
    flow, head, power = (
        first_bad(weak, name, si[name]) for name in ("flow", "available_head", "power")
    )
    cause = "Give a fall in the direction of flow, or a power"
    lift = -(fluid.density if fluid.density is not None else 0) * si["gravity"]
    lift, weak = np.broadcast_arrays(lift * si["flow"] * si["available_head"], weak)
    if (needed := lift[weak][0]) > 0:
        cause = f"The lift alone takes {needed:.6g} W. Is the power in kilowatts?"
    raise ValueError(
        f"no diameter carries {flow} m³/s with {head} m and {power} W. {cause}"
    )
