"""Units as people type them, in SI and US measure.

To look a spelling up: normalise it to NFKC, apply `REWRITES` in order (every match,
ignoring case), then try `UNITS`, and failing that `FOLDED` with its lower case. All
three are plain data, and the patterns mean the same in JavaScript.
"""

import re
import unicodedata
from functools import lru_cache
from typing import Any, NamedTuple

from pipelib._base import display
from pipelib._base.display import FOOT, INCH, MILE, POUND, POUND_FORCE, SLUG, US_GALLON
from pipelib._base.numerals import split_number
from pipelib._base.quantities import ATMOSPHERE, GRAVITY

__all__ = ["parse_unit"]


class Unit(NamedTuple):
    """A value in this unit is `value * factor + offset` in SI (temperature in °C)."""

    dimension: str
    factor: float
    offset: float = 0.0

    def to_si(self, value: Any) -> Any:
        return value * self.factor + self.offset

    def from_si(self, value: Any) -> Any:
        return (value - self.offset) / self.factor


UK_GALLON, ACRE_FOOT = 4.54609e-3, 43560 * FOOT**3  # m³
HOUR, DAY = 3600.0, 86400.0  # s
WATER, MERCURY = 1000 * GRAVITY, 13595.1 * GRAVITY  # Pa per m, by convention

# Dimension → spellings → SI factor. The first spellings are the ones errors suggest.
# fmt: off
FACTORS: dict[str, dict[str, float]] = {
    "number": {"- 1 none dimensionless unitless m/m ft/ft": 1, "% percent pct": 0.01,
               "‰ m/km mm/m ft/kft ft/1000ft": 1e-3, "m/100m ft/100ft": 0.01},
    "length": {"m": 1, "mm": 1e-3, "ft '": FOOT, "in \" ''": INCH, "cm": 0.01,
               "dm": 0.1, "km": 1e3, "μm um": 1e-6, "mft": FOOT / 1e3,
               "mil thou": INCH / 1e3, "yd": 3 * FOOT, "mi": MILE},
    "area": {"m2": 1, "mm2": 1e-6, "ft2": FOOT**2, "in2": INCH**2, "cm2": 1e-4},
    "volume": {"L l dm3": 1e-3, "m3": 1, "gal USgal": US_GALLON, "ft3": FOOT**3,
               "mL ml cm3 cc": 1e-6, "kL": 1, "ML Ml": 1e3, "in3": INCH**3,
               "impgal UKgal": UK_GALLON, "acreft": ACRE_FOOT},
    "time": {"s": 1, "min": 60, "h": HOUR, "d": DAY, "ms": 1e-3,
             "yr year years": 365.25 * DAY},
    "flow": {"L/s lps": 1e-3, "m3/s cms cumec cumecs": 1, "m3/h cmh": 1 / HOUR,
             "gpm USgpm gal/min USgal/min": display.GPM,
             "L/min lpm": 1e-3 / 60, "L/h lph": 1e-3 / HOUR, "L/d": 1e-3 / DAY,
             "dm3/s": 1e-3, "dm3/min": 1e-3 / 60, "dm3/h": 1e-3 / HOUR,
             "m3/min": 1 / 60, "m3/d cmd kL/d": 1 / DAY, "ML/d MLD": 1e3 / DAY,
             "mL/s cm3/s cc/s": 1e-6, "mL/min cm3/min cc/min": 1e-6 / 60,
             "ft3/s cfs cusec cusecs": FOOT**3, "ft3/min cfm": FOOT**3 / 60,
             "ft3/h cfh": FOOT**3 / HOUR, "gal/s": US_GALLON,
             "gph gal/h": US_GALLON / HOUR, "gpd gal/d": US_GALLON / DAY,
             "MGD Mgal/d": 1e6 * US_GALLON / DAY,
             "igpm impgpm UKgpm impgal/min UKgal/min": UK_GALLON / 60,
             "IMGD": 1e6 * UK_GALLON / DAY, "AFD acreft/d": ACRE_FOOT / DAY},
    "velocity": {"m/s mps": 1, "ft/s fps": FOOT, "cm/s": 0.01, "mm/s": 1e-3,
                 "km/s": 1e3, "m/min": 1 / 60, "km/h kph": 1e3 / HOUR, "in/s": INCH,
                 "ft/min fpm": FOOT / 60, "mph mi/h": MILE / HOUR},
    "acceleration": {"m/s2": 1, "ft/s2": FOOT},
    "pressure": {"Pa N/m2": 1, "kPa kN/m2": 1e3, "bar": 1e5,
                 "psi psid lbf/in2 lb/in2": display.PSI,
                 "hPa mbar": 100, "MPa N/mm2 MN/m2": 1e6, "mPa": 1e-3, "GPa": 1e9,
                 "atm": ATMOSPHERE, "ksi": 1e3 * POUND_FORCE / INCH**2,
                 "psf lbf/ft2 lb/ft2": POUND_FORCE / FOOT**2,
                 "kgf/cm2 kg/cm2": GRAVITY * 1e4, "mH2O": WATER, "cmH2O": WATER / 100,
                 "mmH2O": WATER / 1e3, "inH2O": WATER * INCH, "ftH2O": WATER * FOOT,
                 "mmHg": MERCURY / 1e3, "cmHg": MERCURY / 100, "inHg": MERCURY * INCH},
    "pressure gradient": {"Pa/m kPa/km": 1, "kPa/m": 1e3, "bar/km": 100,
                          "psi/ft": display.PSI / FOOT},
    "power": {"W J/s Nm/s": 1, "kW": 1e3, "hp": display.HORSEPOWER,
              "MW": 1e6, "mW": 1e-3, "ftlbf/s ftlb/s": FOOT * POUND_FORCE},
    "energy": {"J Nm": 1, "kJ": 1e3, "kWh": 1e3 * HOUR, "MJ": 1e6, "GJ": 1e9,
               "Wh": HOUR, "MWh": 1e6 * HOUR, "GWh": 1e9 * HOUR,
               "ftlbf ftlb": FOOT * POUND_FORCE, "Btu": 1055.056},
    "kinematic viscosity": {"m2/s": 1, "mm2/s cSt": 1e-6, "ft2/s": FOOT**2,
                            "St cm2/s": 1e-4},
    "dynamic viscosity": {"Pas Ns/m2 kg/ms kg/m/s": 1, "mPas cP": 1e-3,
                          "μPas uPas": 1e-6, "P poise": 0.1,
                          "lbfs/ft2 lbs/ft2 slug/fts": POUND_FORCE / FOOT**2,
                          "lb/fts lbm/fts": POUND / FOOT},
    "density": {"kg/m3 g/L": 1, "g/cm3 g/mL g/cc kg/L t/m3": 1e3,
                "lb/ft3 lbm/ft3 pcf": POUND / FOOT**3, "slug/ft3": SLUG / FOOT**3},
    "mass": {"kg": 1, "g": 1e-3, "lb lbm lbs": POUND, "t tonne tonnes": 1e3,
             "slug": SLUG},
    "force": {"N": 1, "kN": 1e3, "lbf": POUND_FORCE, "MN": 1e6, "mN": 1e-3,
              "kgf": GRAVITY, "kip": 1e3 * POUND_FORCE},
    "mass flow": {"kg/s": 1, "kg/h": 1 / HOUR, "lb/s lbm/s": POUND, "g/s": 1e-3,
                  "kg/min": 1 / 60, "t/h": 1e3 / HOUR, "lb/min": POUND / 60,
                  "lb/h": POUND / HOUR, "slug/s": SLUG},
    "rotational speed": {"rpm rev/min r/min": 1 / 60, "rev/s rps": 1},  # in rev/s
}
# fmt: on

UNITS: dict[str, Unit] = {
    spelling: Unit(dimension, float(factor))
    for dimension, factors in FACTORS.items()
    for spellings, factor in factors.items()
    for spelling in spellings.split()
} | {
    "°C": Unit("temperature", 1.0),
    "°F": Unit("temperature", 5 / 9, -160 / 9),
    "K": Unit("temperature", 1.0, -273.15),
    "C": Unit("temperature", 1.0),
    "F": Unit("temperature", 5 / 9, -160 / 9),
}

# Where two units differ only in case, any other case means the one listed first.
FOLDED: dict[str, Unit] = {name.lower(): UNITS[name] for name in reversed(UNITS)}

REWRITES: list[tuple[str, str]] = [
    (r"Â", ""),  # UTF-8 that was opened as Windows-1252 and saved again
    (r"[−–—‐]", "-"),
    (r"[∕⁄]|[ _]per[ _]", "/"),
    (r"[′’]", "'"),
    (r"[“”]", '"'),
    (r"microns?", "μm"),
    (r"micro", "μ"),
    (r"milli", "m"),
    (r"centi(?!grade)", "c"),
    (r"kilo", "k"),
    (r"mega", "M"),
    (r"met(?:re|er)s?", "m"),
    (r"lit(?:re|er)s?|\bltrs?\b|\blt\b", "L"),
    (r"feet|foot", "ft"),
    (r"inch(?:es)?", "in"),
    (r"miles?\b", "mi"),
    (r"gallons?", "gal"),
    (r"imperial", "imp"),
    (r"seconds?|\bsecs?\b", "s"),
    (r"minutes?|mins", "min"),
    (r"hours?|hrs?\b", "h"),
    (r"days?", "d"),
    (r"pascals?", "Pa"),
    (r"watts?", "W"),
    (r"joules?", "J"),
    (r"newtons?", "N"),
    (r"grams?", "g"),
    (r"slugs", "slug"),
    (r"horsepower", "hp"),
    (r"stokes?", "St"),
    (r"cpoise", "cP"),
    (r"celsius|centigrade", "C"),
    (r"fahrenheit", "F"),
    (r"kelvins?", "K"),
    (r"^\s*(?:deg(?:ree)?s?\.?|[°o\u030a\ufffd?])\s*([CFK])\s*$", "$1"),
    (r"(?:cubic|\bcu\b)\.? ?([a-z]+)", "$1^3"),
    (r"(?:square|\bsq\b)\.? ?([a-z]+)", "$1^2"),
    (r"(?:of )?(?:water(?: column| gauge)?|w\.?[cg]\.?|aq)\s*$", "H2O"),
    (r"(?:of )?mercury", "Hg"),
    (r"\*\*|[\^(){}]", ""),
    (r"[ .*·⋅]+([a-z]+)-1", "/$1"),  # m s-1
    (r"[ .*·⋅]+([a-z]+)-([23])", "/$1$2"),  # kg m-3
    (r"([a-z])-(?=[a-z])", "$1"),  # acre-ft
    (r"[\s.*·⋅]", ""),
]


@lru_cache(maxsize=1024)
def find_unit(spelling: str) -> Unit | None:
    """The unit that `spelling` names, if any.

    >>> find_unit("litres per second")
    Unit(dimension='flow', factor=0.001, offset=0.0)
    """
    if spelling in UNITS:
        return UNITS[spelling]
    key = unicodedata.normalize("NFKC", spelling[:80])
    for pattern, new in REWRITES:
        key = re.sub(pattern, new.replace("$", "\\"), key, flags=re.I)
    return UNITS.get(key) or FOLDED.get(key.lower())


def examples(dimension: str) -> list[str]:
    """A few units of `dimension`, for a message."""
    if dimension == "temperature":
        return ["°C", "°F", "K"]
    return [spellings.split()[0] for spellings in FACTORS[dimension]][:4]


def parse_unit(spelling: str, *dimensions: str) -> Unit:
    """The unit that `spelling` names, which must have one of `dimensions` if given."""
    unit = find_unit(spelling)
    if unit and (not dimensions or unit.dimension in dimensions):
        return unit
    problem = f"is a unit of {unit.dimension}" if unit else "is not a known unit"
    wanted = " or ".join(f"{d} ({', '.join(examples(d))})" for d in dimensions)
    advice = f"; use a unit of {wanted}" if wanted else ""
    raise ValueError(f"{spelling!r:.60} {problem}{advice}")


def parse_quantity(
    text: str, dimension: str, *, default: str | None = None, name: str = ""
) -> float:
    """A typed value such as "25mm" in SI. A bare number takes the `default` unit.

    >>> parse_quantity("25mm", "length"), round(parse_quantity("1,5 in", "length"), 6)
    (0.025, 0.0381)
    >>> parse_quantity("25", "length", name="--diameter")
    Traceback (most recent call last):
    ValueError: --diameter: '25' needs a unit of length, such as m, mm, ft, in
    """
    try:
        value, spelling = split_number(text)
        spelling = spelling or default or ("-" if dimension == "number" else "")
        if not spelling:
            units = ", ".join(examples(dimension))
            raise ValueError(f"{text!r} needs a unit of {dimension}, such as {units}")
        return parse_unit(spelling, dimension).to_si(value)
    except ValueError as error:
        raise ValueError(f"{name}: {error}" if name else str(error)) from None
