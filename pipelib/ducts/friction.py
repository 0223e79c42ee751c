"""Friction in a duct: the round pipe's law, read at one of three diameters."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipelib import laws
from pipelib._base import checks
from pipelib._base.arguments import FASTEST, UNITS, doubt_speed
from pipelib._base.checks import Array
from pipelib._base.quantities import GRAVITY, to_si, with_units
from pipelib.design.search import search
from pipelib.ducts.sections import Section, require_section
from pipelib.fluid import WATER, Fluid, checked_with, doubt_expansion, known_density
from pipelib.laws.base import LAMINAR_END, TINY, TURBULENT_START, ChartLaw, Law
from pipelib.pipe import prepare

METHODS = {
    "hydraulic": "hydraulic_diameter",
    "area-equivalent": "area_equivalent_diameter",
    "laminar-equivalent": "laminar_equivalent_diameter",
}
FLATTEST = 2.21  # the greatest D_a/D_h that Son and Ri tried: the three-circle gap


@with_units(**UNITS)
def reynolds_number(*, flow: ArrayLike, section: Section, fluid: Fluid = WATER) -> Any:
    """Re = |V| D_h / ν, a plain number."""
    area, diameter = _size(section)
    si = checked_with(fluid, flow=flow, diameter=diameter)
    return np.abs(si["flow"]) / area * diameter / fluid.kinematic_viscosity


@with_units()
def friction_factor(
    reynolds: ArrayLike,
    relative_roughness: ArrayLike = 0,
    *,
    section: Section,
    method: str = "hydraulic",
    law: str | Law = "colebrook",
) -> Any:
    """Darcy's f in a duct, at Re and k_s/D_h on the hydraulic diameter.

    The flow is taken as laminar below Re = 2000, and the method applies in full from
    4000. Between them f is a convention, as in a pipe.

    >>> from pipelib import ducts
    >>> slot = ducts.rectangle(width=0.5, height=0.1)
    >>> methods = "hydraulic", "area-equivalent", "laminar-equivalent"
    >>> [round(friction_factor(1e5, section=slot, method=m), 4) for m in methods]
    [0.018, 0.0165, 0.0187]
    """
    chart = laws.chart_law(law)
    re, e = laws.chart_point(reynolds, relative_roughness)
    checks.same_shape(reynolds=re, relative_roughness=e, section=_size(section)[0])
    scale = _scale(section, method)
    _check_range(chart, section, re, scale, e)
    return _factor(chart, section, re, e, scale)


@with_units("m", **UNITS)
def head_loss(
    *,
    flow: ArrayLike,
    section: Section,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    method: str = "hydraulic",
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """Head loss in m of the fluid, with the flow's sign: (f L/D_h + ΣK) V|V| / 2g.

    V is the flow over the section's true area, and `minor_loss` refers to it. The other
    arguments are those of `pipelib.head_loss`.

    >>> from pipelib import ducts
    >>> culvert = ducts.rectangle(width=1.2, height=0.6)
    >>> round(head_loss(flow=1.5, section=culvert, length=50, roughness=1e-3), 3)
    0.289
    """
    wall = law, fluid, length, roughness, minor_loss, gravity
    flow, loss, check = _duct(section, method, wall, flow=flow)
    check(flow)
    return loss(flow)


@with_units("Pa", **UNITS)
def pressure_drop(
    *,
    flow: ArrayLike,
    section: Section,
    length: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    method: str = "hydraulic",
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """`head_loss` as a pressure in Pa: (f L/D_h + ΣK) ρV|V| / 2.

    >>> from pipelib import air, ducts
    >>> duct = ducts.rectangle(width=0.4, height=0.25)
    >>> round(pressure_drop(flow=0.5, section=duct, length=30, roughness=0.15e-3,
    ...                     fluid=air()))
    30
    """
    wall = law, fluid, length, roughness, minor_loss, gravity
    flow, loss, check = _duct(section, method, wall, flow=flow)
    check(flow)
    return known_density(fluid) * np.asarray(gravity) * loss(flow)


@with_units("m**3/s", **UNITS)
def delivered_flow(
    *,
    section: Section,
    length: ArrayLike,
    available_head: ArrayLike,
    roughness: ArrayLike | None = None,
    fluid: Fluid = WATER,
    minor_loss: ArrayLike = 0,
    method: str = "hydraulic",
    law: str | Law = "colebrook",
    gravity: ArrayLike = GRAVITY,
) -> Any:
    """The flow in m³/s whose `head_loss` is `available_head`, with its sign.

    The law must be continuous, which "yoo-1993" and "yoo-1995" are not.

    >>> from pipelib import ducts
    >>> culvert = ducts.rectangle(width=1.2, height=0.6)
    >>> round(delivered_flow(section=culvert, length=50, roughness=1e-3,
    ...                      available_head=0.289), 2)
    1.5
    """
    if not laws.get_law(law).continuous:
        raise ValueError(
            f"law = {law!r} jumps at its regime limits, so a head may give two flows "
            "or none. Use a continuous law, such as 'power-law' or 'colebrook'"
        )
    wall = law, fluid, length, roughness, minor_loss, gravity
    head, loss, check = _duct(section, method, wall, available_head=available_head)
    size = np.abs(head) + (head == 0)  # still water: any head will do

    def imbalance(log_flow: Array) -> Array:
        return np.log(loss(np.exp(log_flow)) / size)

    start = np.log(_size(section)[0])  # 1 m/s
    start = start - imbalance(start) / 2  # as if the loss were quadratic
    flow = search(imbalance, np.atleast_1d(start), [], False)
    flow = np.sign(head) * flow.reshape(np.shape(start))
    check(flow)
    return flow


def _duct(
    section: Section, method: str, wall: tuple, **given: Any
) -> tuple[Array, Callable[[Any], Any], Callable[[Any], None]]:
    """The one `given` argument checked; the loss at a flow; and a flow's warnings."""
    area, diameter = _size(section)
    line, si = prepare(*wall, **given, diameter=diameter)
    fluid = wall[1]
    law, viscosity, scale = line.law, line.viscosity, _scale(section, method)
    if not law.needs_roughness and np.any(np.abs(scale - 1) > 0):
        raise ValueError(
            f"method = {method!r} changes only the Reynolds number, "
            f"which {law.name} does not use"
        )

    def loss(flow: Any) -> Any:
        velocity = flow / area
        speed = np.maximum(np.abs(velocity), TINY)
        if isinstance(law, ChartLaw):
            reynolds = speed * diameter / viscosity
            f = _factor(law, section, reynolds, line.wall / diameter, scale)
        else:
            f = law.factor_in_pipe(speed, diameter, line.wall, viscosity, si["gravity"])
        total = f * si["length"] / diameter + si["minor_loss"]
        return total * speed * velocity / (2 * si["gravity"])

    def check(flow: Any) -> None:
        speed = np.abs(flow) / area
        doubt_speed(speed > FASTEST, flow)
        reynolds = speed * diameter / viscosity
        _check_range(law, section, reynolds, scale, line.wall / diameter)
        if fluid.pressure is not None:
            doubt_expansion(fluid, loss(flow), si["gravity"])

    return si[next(iter(given))], loss, check


def _size(section: Section) -> tuple[Any, Any]:
    """The area and hydraulic diameter, as plain numbers."""
    require_section(section)
    area = to_si(section.area, "m**2", "area")
    return area, to_si(section.hydraulic_diameter, "m", "hydraulic_diameter")


def _scale(section: Section, method: str) -> Any:
    """The method's diameter over the hydraulic diameter."""
    diameter = getattr(section, checks.look_up("method", method, METHODS))
    return to_si(diameter, "m", "diameter") / _size(section)[1]


def _factor(law: ChartLaw, section: Section, reynolds: Any, e: Any, scale: Any) -> Any:
    """The round pipe's f, corrected for the shape; in transition the two blend."""
    reynolds, e, scale = np.broadcast_arrays(reynolds, e, scale)
    constant = 64 if section.laminar_constant is None else section.laminar_constant
    fast = np.maximum(reynolds, TURBULENT_START)
    scaled = np.maximum(scale * fast, TURBULENT_START)  # stay on the turbulent curve
    turbulent = law.factor(scaled, e) / law.factor(fast, e)
    share = np.minimum(
        np.log(fast / reynolds) / np.log(TURBULENT_START / LAMINAR_END), 1
    )
    correction = (constant / 64) ** share * turbulent ** (1 - share)
    return law.factor(reynolds, e) * correction + 0 * e


def _check_range(law: Law, section: Section, reynolds: Any, scale: Any, e: Any) -> None:
    law.check_range(np.asarray(scale * reynolds), np.asarray(e))
    if section.laminar_constant is None and law.needs_roughness:
        slow = (reynolds > 0) & (reynolds < TURBULENT_START)
        problem = "is not turbulent, and for want of a laminar_constant 64 is used"
        checks.doubt(slow, "reynolds", reynolds, problem)
    by_area = np.isclose(scale, _scale(section, "area-equivalent"), atol=0)
    problem = f"is beyond the {FLATTEST} that Son and Ri tried; f will be too low"
    checks.doubt(by_area & (scale > FLATTEST), "D_a/D_h", scale, problem)
