"""The units in which results are shown. What functions take and give is always SI."""

from contextlib import AbstractContextManager, ExitStack
from typing import Any

from pipelib._base.quantities import GRAVITY

INCH, FOOT, MILE = 0.0254, 0.3048, 1609.344  # m
US_GALLON = 231 * INCH**3  # m³
POUND = 0.45359237  # kg
POUND_FORCE = POUND * GRAVITY  # N
SLUG = POUND_FORCE / FOOT  # kg
GPM, PSI = US_GALLON / 60, POUND_FORCE / INCH**2  # m³/s, Pa
HORSEPOWER = 550 * FOOT * POUND_FORCE  # W

# Each unit that results use: its US counterpart, and how many of the first make that.
# After a comma comes the trade that has its own US unit.
US = {
    "m": ("ft", FOOT),
    "mm": ("in", 1000 * INCH),
    "m/s": ("ft/s", FOOT),
    "m/s²": ("ft/s²", FOOT),
    "m²/s": ("ft²/s", FOOT**2),
    "m³": ("ft³", FOOT**3),
    "m³/s": ("ft³/s", FOOT**3),
    "L/s": ("gpm", 1000 * GPM),
    "L/s, of a gas": ("cfm", 1000 * FOOT**3 / 60),
    "Pa, in a duct": ("inH₂O", 1000 * GRAVITY * INCH),
    "kg/m³": ("slug/ft³", SLUG / FOOT**3),
    "Pa": ("lbf/ft²", POUND_FORCE / FOOT**2),
    "kPa": ("psi", PSI / 1000),
    "bar": ("psi", PSI / 1e5),
    "W": ("ft·lbf/s", FOOT * POUND_FORCE),
    "J": ("ft·lbf", FOOT * POUND_FORCE),
    "kW": ("hp", HORSEPOWER / 1000),
    "s/m²": ("s/ft²", FOOT**-2),
}

_setting = {"system": "SI"}


def display_units(system: str) -> AbstractContextManager[Any]:
    """Show tables, maps and worked solutions in "SI" or "US" units from now on.

    In a `with` statement, it lasts to the end of the block. Arguments and returned
    numbers stay in SI; give `pint` quantities to use other units there too.

    >>> from pipelib.book.cases import kim_song
    >>> with display_units("US"):
    ...     list(kim_song().solve().link_table().columns)[3:]
    ['Flow (gpm)', 'Velocity (ft/s)', 'Head loss (ft)']
    """
    if not isinstance(system, str) or system.upper() not in ("SI", "US"):
        raise ValueError(f"system = {system!r:.60} must be 'SI' or 'US'")
    undo = ExitStack()
    undo.callback(_setting.update, dict(_setting))
    _setting["system"] = system.upper()
    return undo


def in_us_units() -> bool:
    return _setting["system"] == "US"


def displayed(unit: str) -> tuple[str, float]:
    """The unit that is shown for `unit`, and what to divide a value by to be in it."""
    return US[unit] if in_us_units() and unit in US else (unit.partition(",")[0], 1.0)


def measure(value: float, unit: str, format: str = ".3g") -> str:
    """A result and its unit, for a message: "30.5 m" or "100 ft"."""
    unit, size = displayed(unit)
    return f"{value / size:{format}} {unit}"
