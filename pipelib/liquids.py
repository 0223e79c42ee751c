"""Glycol mixtures, sea water and some pure liquids, at one atmosphere."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from pipelib._base.checks import Array, finite, hushed, look_up, require, same_shape
from pipelib._base.quantities import in_units, quantity_type, to_si
from pipelib.fluid import KELVIN, Fluid, outside, water

Fit = tuple[float, ...]
Properties = tuple[Any, Any, Any]  # density, dynamic viscosity and vapour pressure
STRONGEST = 0.6  # the greatest fraction of glycol in Melinder's fits


class Liquid(NamedTuple):
    """A range and a freezing point in °C, and the properties as functions of °C."""

    coldest: Any
    hottest: float
    freezes: Any
    properties: Callable[[Array], Properties]


def _perry(grams: float, rho: Fit, mu: Fit, p_v: Fit) -> Callable[[Array], Properties]:
    """The fits of Perry's Chemical Engineers' Handbook, 8th edition, section 2."""

    def properties(t: Array) -> Properties:
        T = t + KELVIN
        moles = rho[0] / rho[1] ** (1 + (1 - T / rho[2]) ** rho[3])  # in a litre
        viscosity, vapour = (
            np.exp(a + b / T + c * np.log(T) + d * T**e) for a, b, c, d, e in (mu, p_v)
        )
        return grams * moles, viscosity, vapour

    return properties


def _sea_water(t: Array) -> Properties:
    """Sharqawy, Lienhard and Zubair (2010), for 35 g of salt in a kilogram."""
    salt, fresh = 0.035, water(t)
    heavier = salt * polyval(t, [802.0, -2.001, 1.677e-2, -3.060e-5])
    thicker = salt * polyval(t, [1.541, 1.998e-2, -9.52e-5])
    thicker += salt**2 * polyval(t, [7.974, -7.561e-2, 4.724e-4])
    viscosity = fresh.dynamic_viscosity * (1 + thicker)
    return fresh.density + heavier, viscosity, 0.98 * fresh.vapour_pressure


def _glycerol(t: Array) -> Properties:
    """Cheng's (2008) viscosity, and Volk and Kähler's (2018) density."""
    return 1273.3 - 0.6121 * t, 12.1 * np.exp((t - 1233) * t / (9900 + 70 * t)), None


class Glycol(NamedTuple):
    """Melinder's (2010) polynomials, about a per cent by mass and a temperature.

    A row holds the powers of temperature that go with one power of the per cent.
    """

    grams: float  # in a mole
    centre: tuple[float, float]
    freezes: Fit
    density: list[Fit]
    log_viscosity: list[Fit]  # of mPa s

    def mixed(self, fraction: Array) -> Liquid:
        """The mixture of this fraction by mass with water."""
        x = 100 * fraction - self.centre[0]

        def fit(rows: list[Fit], t: Array) -> Any:
            y = t - self.centre[1]
            return sum(x**power * polyval(y, row) for power, row in enumerate(rows))

        def properties(t: Array) -> Properties:
            moles = (1 - fraction) / 18.015  # of water, which alone evaporates
            with hushed():
                vapour = water(t).vapour_pressure
            vapour = vapour * moles / (moles + fraction / self.grams)  # Raoult's law
            viscosity = 1e-3 * np.exp(fit(self.log_viscosity, t))
            return fit(self.density, t), viscosity, vapour

        freezes = np.minimum(polyval(x, self.freezes), 0)
        return Liquid(np.maximum(freezes, -30), 100, freezes, properties)


# fmt: off
LIQUIDS: dict[str, Liquid | Glycol] = {
    "ethylene glycol": Glycol(
        62.068, (30.8462, 31.728),
        (-15.25, -0.808, -1.334e-2, -7.293e-5, 1.006e-6, 1.14e-9),
        [(1034, -0.4781, -2.692e-3, 4.725e-6), (1.311, -6.876e-3, 4.805e-5, 1.69e-8),
         (7.49e-5, 7.855e-5, -3.995e-7, 4.982e-9), (-1.062e-4, 1.229e-6, -1.153e-8),
         (-9.623e-7, -7.211e-8), (4.891e-8,)],
        [(0.4705, -2.55e-2, 1.782e-4, -7.669e-7),
         (2.471e-2, -1.171e-4, 1.052e-6, -1.634e-8),
         (3.328e-6, 1.086e-6, 1.051e-8, -6.475e-10), (1.659e-6, 3.157e-9, 4.063e-10),
         (3.089e-8, 1.831e-10), (-1.865e-9,)]),
    "propylene glycol": Glycol(
        76.094, (30.7031, 32.7083),
        (-13.25, -0.6631, -1.094e-2, -2.283e-4, -3.409e-6, 1.465e-8),
        [(1018, -0.5406, -2.666e-3, 1.347e-5), (0.7604, -9.45e-3, 5.541e-5, -1.343e-7),
         (-2.498e-3, 2.7e-5, -4.018e-7, 3.376e-9), (-1.55e-4, 2.829e-6, -7.175e-9),
         (-1.131e-6, -2.221e-8), (2.342e-8,)],
        [(0.6837, -3.045e-2, 2.525e-4, -1.399e-6),
         (3.328e-2, -3.984e-4, 4.332e-6, -1.86e-8),
         (5.453e-5, -8.6e-8, -1.593e-8, -4.465e-11), (-3.9e-6, 1.054e-7, -1.589e-9),
         (-1.587e-8, 4.475e-10), (3.564e-9,)]),
    "sea water": Liquid(0, 40, -1.9, _sea_water),
    "glycerol": Liquid(20, 100, 18, _glycerol),
    "ethanol": Liquid(-20, 75, -114, _perry(
        46.068, (1.6288, 0.27469, 514, 0.23178), (7.875, 781.98, -3.0418, 0, 0),
        (73.304, -7122.3, -7.1424, 2.8853e-6, 2))),
    "methanol": Liquid(-20, 60, -98, _perry(
        32.042, (2.3267, 0.27073, 512.5, 0.24713), (-25.317, 1789.2, 2.069, 0, 0),
        (82.718, -6904.5, -8.8622, 7.4664e-6, 2))),
    "toluene": Liquid(-20, 100, -95, _perry(
        92.138, (0.8792, 0.27136, 591.75, 0.29241),
        (-226.08, 6805.7, 37.542, -0.060853, 1),
        (76.945, -6729.8, -8.179, 5.3017e-6, 2))),
    "octane": Liquid(-20, 100, -57, _perry(
        114.229, (0.5266, 0.25693, 568.7, 0.28571),
        (-7.556, 881.09, -0.52502, 4.6342e22, -10),
        (96.084, -7900.2, -11.003, 7.1802e-6, 2))),
    "dodecane": Liquid(0, 100, -10, _perry(
        170.335, (0.33267, 0.24664, 658, 0.28571),
        (-7.8244, 1191.9, -0.49963, 3.9572e23, -10),
        (137.47, -11976, -16.698, 8.0906e-6, 2))),
}
# fmt: on
_OTHER_NAMES = {
    "seawater": "sea water",
    "glycerin": "glycerol",
    "glycerine": "glycerol",
}


def _named(name: str, fraction: ArrayLike | None) -> Liquid:
    known = LIQUIDS | {other: LIQUIDS[own] for other, own in _OTHER_NAMES.items()}
    try:
        found = look_up("liquid", name, known)
    except ValueError as error:
        raise ValueError(
            f"{error}. Fresh water is water(celsius). Oils and fuels vary, so give "
            "Fluid(density=..., kinematic_viscosity=...) from the supplier's sheet"
        ) from None
    if isinstance(found, Liquid):
        if fraction is not None:
            raise ValueError(f"{name} takes no fraction; only the glycols do")
        return found
    if fraction is None:
        raise ValueError(f"{name} needs its fraction by mass in water: fraction=0.3")
    share = finite("fraction", to_si(fraction, "", "fraction"))
    require(share > 1, "fraction", share, "is above 1. Is it in per cent?")
    known_for = f"is outside 0 to {STRONGEST}, for which {name} is known"
    require(outside(share, 0, STRONGEST), "fraction", share, known_for)
    return found.mixed(share)


def liquid(
    name: str, celsius: ArrayLike = 20, *, fraction: ArrayLike | None = None
) -> Fluid:
    """A liquid by name. A glycol is mixed with water, as a `fraction` by mass to 0.6.

    Outside its range of temperature, or frozen, a liquid is refused. The errors are
    the greatest differences from a second source, which the book's tables name.

    - "ethylene glycol", "propylene glycol": −30 to 100 °C. Density 1.2 %; viscosity
      10 % from 20 to 70 °C, and 25 % beyond.
    - "sea water": 0 to 40 °C. Density 0.1 %, viscosity 1.5 %.
    - "glycerol": 20 to 100 °C. Density 0.5 %, viscosity 10 %.
    - "ethanol" (−20 to 75 °C), "methanol" (−20 to 60 °C), "toluene" and "octane"
      (−20 to 100 °C), "dodecane" (0 to 100 °C). Density 0.6 %, viscosity 5 %.

    >>> brine = liquid("propylene glycol", 5, fraction=0.3)
    >>> round(brine.density), round(brine.dynamic_viscosity, 4)
    (1030, 0.0056)
    """
    found = _named(name, fraction)
    t = finite("celsius", to_si(celsius, "degC", "celsius"))
    same_shape(celsius=t, fraction=found.freezes)
    frozen = t < found.freezes - 1e-9
    if np.any(frozen):
        point = np.broadcast_to(found.freezes, frozen.shape)[frozen][0]
        problem = f"is frozen: this {name} freezes at {point:.1f} °C"
        require(frozen, "celsius", t, problem)
    if np.any(beyond := outside(t, found.coldest, found.hottest)):
        known = f"{np.min(found.coldest):.3g} to {found.hottest} °C"
        require(beyond, "celsius", t, f"is outside {known}, for which {name} is known")
    density, viscosity, vapour = found.properties(t)
    return Fluid(
        density=density,
        dynamic_viscosity=viscosity,
        vapour_pressure=vapour,
        _quantity=quantity_type(celsius, fraction),
    )


def freezing_point(name: str, *, fraction: ArrayLike | None = None) -> Any:
    """The °C at which a `liquid` starts to freeze. A glycol's is good to 3 degrees.

    >>> round(freezing_point("ethylene glycol", fraction=0.3), 1)
    -14.6
    """
    return in_units(_named(name, fraction).freezes, "degC", quantity_type(fraction))
