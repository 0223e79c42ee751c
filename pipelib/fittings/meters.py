"""Orifice, nozzle and Venturi meters, with the `fluids` library's ISO 5167 formulas."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import FASTEST, doubt_speed, likely_bore
from pipelib._base.checks import (
    doubt,
    not_negative,
    one_of,
    positive,
    require,
    same_shape,
)
from pipelib._base.quantities import GRAVITY, in_units, plain, quantity_type, to_si
from pipelib._base.roots import root_between
from pipelib.fluid import WATER, Fluid, checked_with, known_density
from pipelib.laws.base import area, reynolds_of

Span = tuple[float, float]


class MeterKind(NamedTuple):
    """A meter's name in `fluids`, and the range that ISO 5167 covers."""

    label: str
    diameter: Span  # m
    beta: Span
    reynolds: Span  # in the pipe


_TUBE = "{} convergent venturi tube".format
KINDS = {
    "orifice": MeterKind("ISO 5167 orifice", (0.05, 1), (0.1, 0.75), (5000, np.inf)),
    "nozzle": MeterKind("long radius nozzle", (0.05, 0.63), (0.2, 0.8), (1e4, 1e7)),
    "ISA 1932 nozzle": MeterKind(
        "ISA 1932 nozzle", (0.05, 0.5), (0.3, 0.8), (2e4, 1e7)
    ),
    "venturi": MeterKind(_TUBE("as cast"), (0.1, 0.8), (0.3, 0.75), (2e5, 2e6)),
    "machined venturi": MeterKind(
        _TUBE("machined"), (0.05, 0.25), (0.4, 0.75), (2e5, 1e6)
    ),
    "welded venturi": MeterKind(
        _TUBE("rough welded"), (0.2, 1.2), (0.4, 0.7), (2e5, 2e6)
    ),
}
ALIASES = {
    "orifice plate": "orifice",
    "flow nozzle": "nozzle",
    "long-radius nozzle": "nozzle",
    "venturi tube": "venturi",
}
TAPS = ("corner", "flange", "D and D/2")
UNITS = {"diameter": "m", "throat": "m", "flow": "m**3/s", "head": "m"}
UNITS |= {"pressure_difference": "Pa", "discharge_coefficient": "", "gravity": "m/s**2"}
GREATEST_EXPANSION = 0.25  # of a gas's absolute pressure, across the taps


class MeterReading(NamedTuple):
    """A meter at one flow, in SI units.

    flow                   m³/s; of a gas, at the upstream tap
    throat                 m
    head                   the reading, in m of the fluid that flows
    pressure_difference    the same in Pa, in a level pipe; None without a density
    discharge_coefficient  C_d
    head_loss              the part of the reading that is never recovered, m
    k                      that loss as a K on the pipe's velocity, for `fitting`
    """

    flow: Any
    throat: Any
    head: Any
    pressure_difference: Any
    discharge_coefficient: Any
    head_loss: Any
    k: Any


def flow_meter(
    kind: str,
    *,
    diameter: ArrayLike,
    throat: ArrayLike | None = None,
    flow: ArrayLike | None = None,
    head: ArrayLike | None = None,
    pressure_difference: ArrayLike | None = None,
    taps: str | None = None,
    discharge_coefficient: ArrayLike | None = None,
    fluid: Fluid = WATER,
    gravity: ArrayLike = GRAVITY,
) -> MeterReading:
    """A meter in a pipe of this bore: Q = C_d A_d √(2 g Δh / (1 - β⁴)), with β = d/D.

    Give two of the `throat` (m), the `flow` (m³/s) and the reading, and it finds the
    third. The reading is a `head` in m of the fluid, or a `pressure_difference` in Pa.

    `kind` is "orifice", "nozzle" (long-radius), "ISA 1932 nozzle", "venturi" (as cast),
    "machined venturi" or "welded venturi". An orifice's `taps` are "corner" (the
    default), "flange" or "D and D/2". C_d is that of ISO 5167, unless you give your own
    `discharge_coefficient`. Outside the standard's range it warns, and keeps the C_d of
    the nearest β and Re within it. A gas's expansion is allowed for, as if it were air.

    >>> round(flow_meter("orifice", diameter=0.15, throat=0.075, head=2.63).flow, 4)
    0.0199
    >>> round(flow_meter("nozzle", diameter=0.15, flow=0.02, head=1).throat, 4)
    0.0752
    """
    kind = one_of("meter", kind, [*KINDS, *ALIASES])
    kind = ALIASES.get(kind, kind)
    if taps is not None and kind != "orifice":
        raise ValueError(f"only an orifice has a choice of taps, and this is a {kind}")
    taps = one_of("taps", "corner" if taps is None else taps, TAPS)
    known = {"throat": throat, "flow": flow, "head": head}
    known["pressure_difference"] = pressure_difference
    named = [name for name, value in known.items() if value is not None]
    if len(named) != 2 or named[0] == "head":
        raise ValueError(
            "give two of throat, flow and the reading (head or pressure_difference), "
            f"not {', '.join(named) or 'none'}"
        )
    given = known | {"diameter": diameter, "gravity": gravity}
    given["discharge_coefficient"] = discharge_coefficient
    quantity = quantity_type(fluid, *given.values())
    si = _checked(given, fluid, sizing=throat is None)
    bore, g, own = si["diameter"], si["gravity"], si.get("discharge_coefficient")
    weight = None if fluid.density is None else fluid.density * g
    if pressure_difference is not None:
        si["head"] = si["pressure_difference"] / (known_density(fluid) * g)
    absolute = None  # a gas's pressure, as a head
    if fluid.pressure is not None:
        absolute = fluid.pressure / (known_density(fluid) * g)
    blank = 0 * sum(si.values()) * fluid.kinematic_viscosity

    def coefficients(beta: Any, q: Any, h: Any) -> tuple[Any, Any]:
        """C_d, and the factor ε for a gas's expansion."""
        reynolds = reynolds_of(q, bore, fluid.kinematic_viscosity)
        drop = 0 if absolute is None else np.minimum(h / absolute, GREATEST_EXPANSION)
        c, expansion = _standard(kind, taps, bore + blank, beta, reynolds, drop)
        return c if own is None else own + blank, expansion

    def surplus(beta: Any, q: Any, h: Any) -> Any:
        c, expansion = coefficients(beta, q, h)
        passed = c * expansion * beta**2 * area(bore) * np.sqrt(2 * g * h)
        return passed - q * np.sqrt(1 - beta**4)

    def root(function: Any, most: Any) -> Any:
        return root_between(function, blank, most + blank, 1e-13 * most, 0)

    q: Any = si.get("flow")
    h: Any = si.get("head")
    if throat is None:
        beta = root(lambda beta: surplus(beta, q, h), 1.0)
    else:
        beta = si["throat"] / bore
        ideal = beta**2 * area(bore) * np.sqrt(2 * g / (1 - beta**4))  # for 1 m
        if q is None:
            q = root(lambda q: surplus(beta, q, h), 1.5 * ideal * np.sqrt(h))
        else:
            most = 2 * q / (ideal * coefficients(beta, q, 0)[0])
            h = root(lambda root_h: surplus(beta, q, root_h**2), most) ** 2
    doubt_speed(q > FASTEST * area(bore), q)
    if own is None:
        _check_range(kind, taps, bore, beta, q, fluid.kinematic_viscosity)
    if absolute is not None:
        drop, name = h / absolute, "reading / absolute pressure"
        require(drop >= 0.5, name, drop, "would choke the gas in the throat")
        doubt(drop > GREATEST_EXPANSION, name, drop, "is above ISO 5167's 0.25")

    c, expansion = coefficients(beta, q, h)
    lost = _share_lost(kind, bore, beta, c)
    k = lost * (1 - beta**4) / (c * expansion * beta**2) ** 2
    return MeterReading(
        in_units(q + blank, "m**3/s", quantity),
        in_units(beta * bore + blank, "m", quantity),
        in_units(h + blank, "m", quantity),
        None if weight is None else in_units(weight * h + blank, "Pa", quantity),
        plain(c),
        in_units(lost * h, "m", quantity),
        plain(k),
    )


def _checked(given: dict[str, Any], fluid: Fluid, sizing: bool) -> dict[str, Any]:
    """The arguments that were given, as arrays in SI units."""
    si = {}
    for name, value in given.items():
        if value is not None or name in ("diameter", "gravity"):
            may_be_zero = name in ("flow", "head", "pressure_difference") and not sizing
            check = not_negative if may_be_zero else positive
            si[name] = check(name, to_si(value, UNITS[name], name))
    likely_bore("diameter", si["diameter"])
    checked_with(fluid, gravity=si["gravity"])
    same_shape(**si, viscosity=fluid.kinematic_viscosity, density=fluid.density)
    if "throat" in si:
        problem = "m must be narrower than the pipe. Is it in millimetres?"
        require(si["throat"] >= si["diameter"], "throat", si["throat"], problem)
    own = si.get("discharge_coefficient", 0)
    require(own > 1.2, "discharge_coefficient", own, "is too large; write 61 % as 0.61")
    return si


def _least_reynolds(kind: str, taps: str, bore: Any, beta: Any) -> Any:
    least, beta = KINDS[kind].reynolds[0], np.clip(beta, *KINDS[kind].beta)
    if kind == "orifice":
        return np.maximum(least, beta**2 * (170e3 * bore if taps == "flange" else 16e3))
    return np.where(beta < 0.44, 7e4, least) if kind.startswith("ISA") else least


def _standard(
    kind: str, taps: str, bore: Any, beta: Any, reynolds: Any, drop: Any
) -> Any:
    """C_d and ε, where a gas's pressure falls by the share `drop`."""
    from fluids.flow_meter import differential_pressure_meter_C_epsilon as formulas

    def one(bore: float, beta: float, reynolds: float, drop: float) -> Any:
        if np.isnan(bore + beta + reynolds + drop):
            return np.nan, np.nan
        mass = reynolds * np.pi * bore / 4  # with a density and a viscosity of 1
        sizes, label = (bore, beta * bore, mass), KINDS[kind].label
        c, expansion = formulas(*sizes, 1, 1 - max(drop, 1e-6), 1, 1, 1.4, label, taps)
        return c, expansion if drop > 1e-6 else 1.0

    beta = np.clip(beta, *KINDS[kind].beta)
    reynolds = np.clip(reynolds, *KINDS[kind].reynolds)
    return np.vectorize(one, [float, float])(bore, beta, reynolds, drop)


def _share_lost(kind: str, bore: Any, beta: Any, c: Any) -> Any:
    """The share of its reading that a meter never recovers."""
    from fluids.flow_meter import differential_pressure_meter_dP as lost

    def one(bore: float, beta: float, c: float) -> float:
        if np.isnan(bore + beta + c):
            return np.nan
        return lost(bore, beta * bore, 2, 1, c, KINDS[kind].label)

    return np.vectorize(one, [float])(bore, beta, c)


def _check_range(
    kind: str, taps: str, bore: Any, beta: Any, flow: Any, viscosity: Any
) -> None:
    """Warn of each limit of ISO 5167 that is passed. Still water passes none."""
    spans = KINDS[kind]
    reynolds = np.where(flow == 0, np.nan, reynolds_of(flow, bore, viscosity))
    least = _least_reynolds(kind, taps, bore, beta)
    limits = {
        "diameter": (bore, *spans.diameter),
        "throat / diameter": (beta, *spans.beta),
        "Reynolds number": (reynolds, least, spans.reynolds[1]),
    }
    if kind == "orifice":
        limits["throat"] = beta * bore, 0.0125, np.inf
    for name, (value, low, high) in limits.items():
        for side, limit, past in [
            ("below", low, value < low * (1 - 1e-9)),
            ("above", high, value > high * (1 + 1e-9)),
        ]:
            if np.any(past):
                first = np.broadcast_to(limit, np.shape(past))[past][0]
                problem = (
                    f"is {side} {first:.6g}, the limit of ISO 5167 for this {kind}"
                )
                doubt(past, name, value, f"{problem}; calibrate the meter")
