"""One pump from its catalogue, and sets of them in series and in parallel."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import single, single_argument
from pipelib._base.checks import (
    Array,
    doubt,
    floats,
    look_up,
    not_negative,
    positive,
    require,
    same_shape,
)
from pipelib._base.display import measure
from pipelib._base.quantities import GRAVITY, in_units, quantity_type, to_si, with_units
from pipelib.fluid import WATER, Fluid, checked_with, known_density, single_fluid
from pipelib.pumps import curves
from pipelib.pumps.rating import Rating

SMALLEST_TRIM = 0.75  # of the full impeller (US Department of Energy, 2006)


class Pump:
    """A pump, from points of its catalogue curve: `flow` in m³/s and `head` in m.

    With `curve="power"` the head is H = H0 - c Qⁿ, fitted by least squares, so it
    passes through up to three points exactly. Give `exponent=2` for the textbook
    parabola. One point is taken as the design point of a parabola with a third more
    head at shut-off, as EPANET does. `curve="linear"` joins the points instead.

    `efficiency` (a fraction) and `npsh_required` (m) are each one number, or one for
    each point, joined by straight lines.

    >>> pump = Pump(flow=[0, 0.02, 0.03], head=[68, 56, 41], efficiency=0.75)
    >>> round(pump.head(0.01), 1), round(pump.shaft_power(0.02))
    (65.0, 14618)
    >>> round(pump.at_speed(0.9).shutoff_head, 2)
    55.08
    """

    def __init__(
        self,
        *,
        flow: ArrayLike,
        head: ArrayLike,
        curve: str = "power",
        exponent: float | None = None,
        efficiency: ArrayLike | None = None,
        npsh_required: ArrayLike | None = None,
    ) -> None:
        self._quantity = quantity_type(flow, head, npsh_required)
        flows = _points("flow", flow, "m**3/s")
        heads = _points("head", head, "m", len(flows))
        require(np.diff(flows, prepend=-1) <= 0, "flow", flows, "must exceed the last")
        doubt(flows > 50, "flow", flows, "m³/s is a huge pump; is it in L/s or m³/h?")
        require(flows[-1] == 0, "flow", flows[-1], "must be positive")
        require(heads[0] == 0, "head", heads[0], "must be positive at the first point")
        linear = look_up("pump curve", curve, {"power": False, "linear": True})
        if linear:
            if len(flows) < 2 or exponent is not None:
                raise ValueError("a linear curve takes two or more points, no exponent")
            rises = np.diff(heads, prepend=np.inf) >= 0
            require(rises, "head", heads, "must be below the head before it")
            shape: curves.HeadCurve = curves.LinearCurve(flows, heads)
        else:
            if exponent is not None:
                exponent = single("exponent", exponent, "", positive)
            shape = fit = curves.fit_power_curve(flows, heads, exponent)
            if fit.coefficient * flows[-1] ** fit.exponent <= 1e-9 * heads[0]:
                raise ValueError(f"head = {heads} must fall as the flow rises")
            missed = abs(fit.head_and_slope(flows)[0] - heads) > 0.05 * heads.max()
            doubt(missed, "head", heads, "m is far from the fitted curve H0 - c Q^n")
        shares, npsh = _efficiencies(efficiency, flows), None
        if npsh_required is not None:
            npsh = _points("npsh_required", npsh_required, "m", len(flows), or_one=True)
        design_flow = np.median(flows)
        if shares is not None and np.ptp(shares) > 0:
            design_flow = flows[np.argmax(shares)]
        self._rating = Rating(shape, float(design_flow), flows, shares, npsh)

    @classmethod
    def constant_power(
        cls,
        power: float,
        *,
        efficiency: float | None = None,
        fluid: Fluid = WATER,
        gravity: float = GRAVITY,
    ) -> "Pump":
        """An ideal pump that puts `power` W into `fluid` at any flow: ρ g Q H = P."""
        weight = known_density(single_fluid(fluid))
        weight *= single_argument("gravity", gravity)
        product = single("power", power, "W", positive) / weight
        shares = _efficiencies(efficiency, np.zeros(1))
        rating = Rating(
            curves.ConstantPower(product), product / 30, efficiencies=shares
        )
        return RatedPump(rating, quantity_type(power, fluid, gravity))

    @property
    def shutoff_head(self) -> float:
        """The head at zero flow, m: the greatest lift that the pump can hold."""
        return in_units(self._rating.curve.shutoff_head, "m", self._quantity)

    @property
    def design_flow(self) -> float:
        """The listed flow of best efficiency, or else the middle one, m³/s."""
        return in_units(self._rating.design_flow, "m**3/s", self._quantity)

    def head_and_slope(self, flow: Any, speed: float = 1.0) -> tuple[Any, Any]:
        """H and dH/dQ at any flow, in plain SI numbers and unchecked, for solvers."""
        curve = self._rating.curve
        if speed != 1:
            curve = curves.AtSpeed(curve, speed)
        return curve.head_and_slope(flow)

    @with_units("m", flow="m**3/s")
    def head(self, flow: ArrayLike) -> Array:
        """The head that the pump adds, m, at a flow in m³/s."""
        return self._rating.head(not_negative("flow", flow))

    @with_units("m**3/s", head="m")
    def flow(self, head: ArrayLike) -> Array:
        """The flow that the pump delivers, m³/s, against a head in m."""
        top = self._rating.curve.shutoff_head
        check = not_negative if np.isfinite(top) else positive
        head = check("head", head)
        problem = f"m is above the pump's shut-off head of {top:.4g} m"
        require(head > top * (1 + 1e-12), "head", head, problem)
        return np.maximum(self._rating.curve.flow(head), 0)

    @with_units("", flow="m**3/s")
    def efficiency(self, flow: ArrayLike) -> Array:
        """The share of the shaft power that reaches the fluid, at a flow in m³/s."""
        return self._rating.efficiency(not_negative("flow", flow))

    @with_units("W", flow="m**3/s", gravity="m/s**2")
    def shaft_power(
        self, flow: ArrayLike, *, fluid: Fluid = WATER, gravity: float = GRAVITY
    ) -> Array:
        """The power that the motor must give, ρ g Q H / η, in W, at a flow in m³/s.

        A pump in parallel that cannot open its check valve is taken as switched off.
        """
        flow = not_negative("flow", flow)
        si = checked_with(fluid, flow=flow, gravity=gravity)
        return known_density(fluid) * si["gravity"] * self._rating.shaft(flow)

    @with_units("m", flow="m**3/s")
    def npsh_required(self, flow: ArrayLike) -> Array:
        """The head above vapour pressure that the inlet needs, m, at a flow in m³/s."""
        return self._rating.npsh_required(not_negative("flow", flow))

    def at_speed(self, ratio: float) -> "Pump":
        """This pump at `ratio` times its speed: Q ∝ s, H and NPSH ∝ s², power ∝ s³."""
        ratio = single("ratio", ratio, "", positive)
        doubt(ratio > 2, "ratio", ratio, "times the speed is unlikely; is it in rpm?")
        return self._rated(self._rating.at_speed(ratio))

    def at_size(self, ratio: float) -> "Pump":
        """A similar pump, `ratio` times as large in every part, at the same speed.

        Q ∝ D³, H and NPSH ∝ D², and power ∝ D⁵. The efficiency is kept.

        >>> round(Pump(flow=0.02, head=30).at_size(2).head(0.16), 6)
        120.0
        """
        ratio = single("ratio", ratio, "", positive)
        doubt(ratio > 20, "ratio", ratio, "times the size is unlikely; is it in %?")
        return self._rated(self._rating.at_size(ratio))

    def trimmed(self, ratio: float) -> "Pump":
        """This pump with its impeller cut to `ratio` of its diameter, in one casing.

        Q ∝ t, H ∝ t² and power ∝ t³, a working rule down to t = 0.75. The efficiency
        is kept, though a real pump loses a little, and so is the NPSH at each flow.

        >>> round(Pump(flow=0.02, head=30).trimmed(0.9).head(0.018), 6)
        24.3
        """
        ratio = single("ratio", ratio, "", positive)
        problem = "is above 1: write 90 % as 0.9, or use at_size for a larger pump"
        require(ratio > 1, "ratio", ratio, problem)
        rating = self._rating.trimmed(ratio)
        problem = (
            f"leaves {rating.trim:.0%} of the full impeller; below "
            f"{SMALLEST_TRIM:.0%} the rule is unsafe, so use the maker's curve"
        )
        doubt(rating.trim < SMALLEST_TRIM - 1e-9, "ratio", ratio, problem)
        return self._rated(rating)

    @with_units(flow="m**3/s", head="m")
    def speed_for(self, *, flow: ArrayLike, head: ArrayLike) -> Array:
        """The ratio for `at_speed` that gives this head (m) at this flow (m³/s).

        >>> round(Pump(flow=0.02, head=30).speed_for(flow=0.01, head=7.5), 6)
        0.5
        """
        ratio = self._ratio_for(flow, head)
        slip = "needs over twice the pump's speed; is the duty in m³/s and m?"
        doubt(ratio > 2, "flow", flow, f"m³/s {slip}")
        return ratio

    @with_units(flow="m**3/s", head="m")
    def trim_for(
        self, *, flow: ArrayLike, head: ArrayLike, smallest: float = SMALLEST_TRIM
    ) -> Array:
        """The ratio for `trimmed` that gives this head (m) at this flow (m³/s).

        It raises a ValueError if the impeller is too small as it is, or would have to
        be cut below the share `smallest` of its full diameter.

        >>> round(Pump(flow=0.02, head=30).trim_for(flow=0.018, head=24.3), 6)
        0.9
        """
        least, ratio = checked_trim(smallest), self._ratio_for(flow, head)
        for q, h, t in np.broadcast(floats("flow", flow), floats("head", head), ratio):
            if why := no_trim(self._rating, q, t, least):
                duty = f"{measure(q, 'm³/s', '.4g')} at {measure(h, 'm', '.4g')}"
                raise ValueError(f"no trim suits {duty}, since the pump {why}")
        return np.minimum(ratio, 1)

    def _rated(self, rating: Rating) -> "Pump":
        """A machine of this kind with other curves."""
        return RatedPump(rating, self._quantity)

    def _ratio_for(self, flow: Any, head: Any) -> Array:
        flow, head = positive("flow", flow), positive("head", head)
        same_shape(flow=flow, head=head)
        return self._rating.ratio_for(flow, head)

    def __repr__(self) -> str:
        curve, flow = self._rating.curve, self._rating.design_flow
        return (
            f"<Pump: {curve.head_and_slope(flow)[0]:.4g} m at {flow:.4g} m³/s, "
            f"shut-off head {curve.shutoff_head:.4g} m>"
        )


class RatedPump(Pump):
    """A pump whose curve is known already, not fitted to a catalogue's points."""

    def __init__(self, rating: Rating, quantity: Any = None) -> None:
        self._rating, self._quantity = rating, quantity


def rating_of(pump: Pump) -> Rating:
    """The plain numbers under a pump."""
    return pump._rating  # noqa: SLF001 (the one way in)


def checked_trim(smallest: Any) -> float:
    """The least share of a full impeller that may be left."""
    share = single("smallest", smallest, "", positive)
    require(share > 1, "smallest", share, "is above 1; write 75 % as 0.75")
    return share


def no_trim(pump: Rating, flow: Any, ratio: Any, smallest: float) -> str:
    """Why a duty that needs this `ratio` cannot be met by a trim, or else ""."""
    if ratio > 1 + 1e-9:
        gives = pump.curve.head_and_slope(flow)[0]
        short = f"only {measure(gives, 'm', '.4g')}" if gives > 0 else "no head"
        return f"is too small: it gives {short} at that flow"
    if ratio * pump.trim < smallest - 1e-9:
        return (
            f"is too large: it would keep {ratio * pump.trim:.1%} of its full "
            f"impeller, and the least is {smallest:.0%}"
        )
    return ""


def series(*pumps: Pump) -> Pump:
    """Pumps one after another, as a single pump: the same flow, and heads that add.

    >>> pump = Pump(flow=0.02, head=30)
    >>> round(series(pump, pump).head(0.02), 6)
    60.0
    """
    return _together(curves.Series, pumps)


def parallel(*pumps: Pump) -> Pump:
    """Pumps side by side, as a single pump: the same head, and flows that add.

    >>> pump = Pump(flow=0.02, head=30)
    >>> round(parallel(pump, pump).flow(30), 6)
    0.04
    """
    return _together(curves.Parallel, pumps)


def _together(arrangement: Any, pumps: Any) -> Pump:
    if not pumps or not all(isinstance(pump, Pump) for pump in pumps):
        raise ValueError(f"give one Pump or more, as separate arguments, not {pumps}")
    rating = Rating.together(arrangement, [rating_of(pump) for pump in pumps])
    return RatedPump(rating, quantity_type(*pumps))


def _efficiencies(efficiency: Any, flows: Array) -> Array | None:
    """One efficiency, or one at each of the `flows`, checked."""
    if efficiency is None:
        return None
    shares = _points("efficiency", efficiency, "", len(flows), or_one=True)
    require(shares > 1, "efficiency", shares, "is above 1; write 75 % as 0.75")
    idle = (shares == 0) & ((flows > 0) | (len(shares) == 1))
    require(idle, "efficiency", shares, "can be zero only at zero flow")
    return shares


def _points(
    name: str, value: Any, unit: str, count: int | None = None, or_one: bool = False
) -> Array:
    """One column of a catalogue, as a checked copy in SI units."""
    points = np.array(not_negative(name, to_si(value, unit, name)), ndmin=1)
    require(np.isnan(points), name, points, "is missing; leave the whole point out")
    if points.ndim > 1 or points.size == 0:
        raise ValueError(f"{name} must be a number or a flat list of numbers")
    if count not in (None, len(points)) and not (or_one and len(points) == 1):
        raise ValueError(f"{name} has {len(points)} values, but flow has {count}")
    return points
