"""A fitting's loss coefficient, and the head that it loses."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import (
    FASTEST,
    UNITS,
    WIDEST,
    doubt_speed,
    likely_bore,
    single,
)
from pipelib._base.checks import (
    Array,
    doubt,
    not_negative,
    one_of,
    positive,
    require,
    same_shape,
)
from pipelib._base.quantities import GRAVITY, plain, quantity_type, to_si, with_units
from pipelib.fittings import catalogue, part_open
from pipelib.fluid import WATER, Fluid, checked_with, doubt_expansion
from pipelib.laws.base import area

CHANGES_OF_BORE = ("expansion", "contraction")


@dataclass(frozen=True, kw_only=True)
class Fitting:
    """One or more like fittings. Make it with `fitting`.

    Its K is always on the mean velocity in the pipe whose `diameter` you give. For an
    expansion or a contraction that is the narrow pipe.
    """

    name: str
    method: str
    count: int = 1
    k: float | None = None
    kv: float | None = None  # m³/h of water at a drop of 1 bar
    wide_diameter: float | None = None  # m
    angle: float = 180.0  # degrees
    opening: float = 1.0  # share of a valve's travel
    _quantity: Any = field(default=None, repr=False, compare=False)

    def coefficients(self, diameter: ArrayLike) -> tuple[Any, Any]:
        """K1 and K∞ in K = K1/Re + K∞, on the velocity in a pipe of this bore, m.

        Those of all the fittings in one pipe add up.
        """
        bore = likely_bore("diameter", to_si(diameter, "m", "diameter"))
        if self.method == "change of bore":
            if self.wide_diameter is None:
                raise ValueError(f"the {self.name} needs its wide_diameter")
            problem = f"m must be the narrow bore, at most {self.wide_diameter:g} m"
            require(bore > self.wide_diameter, "diameter", bore, problem)
        elif self.method not in ("k", "kv") and self.name not in catalogue.ANY_SIZE:
            problem = f"m is outside those tabulated for {self.name!r}, 0.01 to 1 m"
            untabulated = (bore < 0.01) | (bore > 1) & (bore <= WIDEST)
            doubt(untabulated, "diameter", bore, problem)
        pairs = [self._one(d) if d > 0 else (d, d) for d in bore.ravel().tolist()]
        laminar, turbulent = self.count * np.reshape(pairs, (-1, 2)).T
        return plain(laminar.reshape(bore.shape)), plain(turbulent.reshape(bore.shape))

    def _one(self, bore: float) -> tuple[float, float]:
        if self.k is not None:
            return 0.0, self.k
        from fluids import fittings as library

        if self.kv is not None:
            return 0.0, library.Kv_to_K(self.kv, bore)
        if self.wide_diameter is None:
            k1, k = catalogue.coefficients(self.name, self.method, bore)
            return k1, k + part_open.added(self.name, self.opening)
        wide, angle = self.wide_diameter, self.angle
        if self.name == "expansion":
            return 0.0, library.diffuser_conical_Crane(bore, wide, angle=angle)
        return 0.0, library.contraction_conical_Crane(wide, bore, angle=angle)

    @with_units(diameter="m", reynolds="")
    def loss_coefficient(
        self, *, diameter: ArrayLike, reynolds: ArrayLike | None = None
    ) -> Array:
        """K on the velocity in a pipe of this bore, m; without `reynolds`, K∞."""
        laminar, turbulent = self.coefficients(diameter)
        if reynolds is None:
            return turbulent
        reynolds = positive("reynolds", reynolds)
        same_shape(diameter=diameter, reynolds=reynolds)
        return laminar / reynolds + turbulent

    @with_units("m", **UNITS)
    def head_loss(
        self,
        *,
        flow: ArrayLike,
        diameter: ArrayLike,
        fluid: Fluid = WATER,
        gravity: ArrayLike = GRAVITY,
    ) -> Array:
        """The loss in m, with the sign of the flow (m³/s), in a pipe of this bore."""
        si = checked_with(fluid, flow=flow, gravity=gravity)
        bore, viscosity = positive("diameter", diameter), fluid.kinematic_viscosity
        same_shape(**si, diameter=bore, viscosity=viscosity)
        k1, k = self.coefficients(bore)
        doubt_speed(abs(si["flow"]) > FASTEST * area(bore), si["flow"])
        loss = local_loss(k1, k, si["flow"], bore, viscosity, si["gravity"])
        doubt_expansion(fluid, loss, si["gravity"])
        return loss

    @with_units("m", diameter="m", friction_factor="", reynolds="")
    def equivalent_length(
        self,
        *,
        diameter: ArrayLike,
        friction_factor: ArrayLike,
        reynolds: ArrayLike | None = None,
    ) -> Array:
        """The length of that pipe, m, which loses as much as the fitting: K D / f."""
        k = self.loss_coefficient(diameter=diameter, reynolds=reynolds)
        f = positive("friction_factor", friction_factor)
        same_shape(diameter=diameter, friction_factor=f, reynolds=reynolds)
        return k * positive("diameter", diameter) / f


def local_loss(
    laminar: Any, turbulent: Any, flow: Any, diameter: Any, viscosity: Any, gravity: Any
) -> Any:
    """(K1/Re + K∞) V|V|/(2g), unchecked, in a form that holds at zero flow too."""
    velocity = flow / area(diameter)
    k_times_speed = laminar * viscosity / diameter + turbulent * abs(velocity)
    return k_times_speed * velocity / (2 * gravity)


def fitting(
    name: str,
    *,
    method: str | None = None,
    count: int = 1,
    k: float | None = None,
    kv: float | None = None,
    cv: float | None = None,
    wide_diameter: float | None = None,
    angle: float | None = None,
    opening: float | None = None,
) -> Fitting:
    """`count` fittings of one kind; `names()` lists the kinds.

    K is on the mean velocity in the pipe that holds the fitting. `method` is "crane"
    (a constant K, for turbulent flow), or "3-K" or "2-K" (K rises as Re falls). The
    default is the first of these that covers the fitting.

    For a fitting of your own, give any name and one of `k`, `kv` (m³/h of water at a
    drop of 1 bar) or `cv` (US gallons a minute at 1 psi).

    An "expansion" or "contraction" has its K on the velocity in the narrow pipe, and
    takes the `wide_diameter` in m, which a `Pipeline` can fill in. It is sudden unless
    you give the full `angle` of its cone, in degrees.

    A gate, ball, plug, butterfly, globe or diaphragm valve takes an `opening`: the
    share of its stem's travel, or of its quarter turn, from 0 (shut) to 1. Makes differ
    by a factor of two or more when part open, so use the maker's `kv` if you have it.

    >>> round(fitting("gate valve", opening=0.5).loss_coefficient(diameter=0.1), 1)
    2.4
    >>> round(fitting("globe valve").loss_coefficient(diameter=0.05), 1)
    6.5
    >>> fitting("expansion", wide_diameter=0.2).loss_coefficient(diameter=0.1)
    0.5625
    >>> round(fitting("control valve", kv=500).loss_coefficient(diameter=0.154), 1)
    3.6
    """
    if not isinstance(name, str):
        raise ValueError(f"name = {name!r} must be text; give a coefficient as k=...")
    number = single("count", count, "", not_negative)
    require(number % 1 != 0, "count", number, "must be a whole number")
    options = {"method": method, "k": k, "kv": kv, "cv": cv}
    given = [option for option, value in options.items() if value is not None]
    if len(given) > 1:
        raise ValueError(f"give only one of {' and '.join(given)} for the {name}")
    own: dict[str, Any] = {}
    if k is not None:
        method, own = "k", {"k": single("k", k, "", not_negative)}
    elif kv is not None:
        method, own = "kv", {"kv": single("kv", kv, "m**3/hour", positive)}
    elif cv is not None:
        from fluids.fittings import Cv_to_Kv

        method, own = "kv", {"kv": Cv_to_Kv(single("cv", cv, "gallon/min", positive))}
    else:
        name = one_of("fitting", name, names())
        covered = names()[name]
        method = one_of(f"{name} method", method or covered[0], covered)
        if name in CHANGES_OF_BORE:
            method = "change of bore"
    if method != "change of bore" and not (wide_diameter is None and angle is None):
        raise ValueError("only an expansion or contraction has wide_diameter and angle")
    if wide_diameter is not None:
        own["wide_diameter"] = single("wide_diameter", wide_diameter, "m", likely_bore)
    if angle is not None:
        own["angle"] = cone = single("angle", angle, "degree", positive)
        require(cone > 180, "angle", cone, "degrees is above 180, a sudden change")
        doubt(cone < 3.2, "angle", cone, "degrees is a very slender cone; in radians?")
    if opening is not None:
        if method in ("k", "kv"):
            raise ValueError(f"give the {name}'s {given[0]} or its opening, not both")
        own["opening"] = part_open.checked_opening(name, opening)
    quantity = quantity_type(kv, cv, wide_diameter)
    return Fitting(
        name=name, method=method, count=int(number), _quantity=quantity, **own
    )


def names() -> dict[str, list[str]]:
    """The fittings known by name, each with its methods, the default first."""
    listed = {name: catalogue.methods(name) for name in catalogue.CATALOGUE}
    return listed | {name: ["crane"] for name in CHANGES_OF_BORE}
