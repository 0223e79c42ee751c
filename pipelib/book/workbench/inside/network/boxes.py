"""The editor's boxes: the columns of its tables, and reading what is typed in them.

Their names are in stored networks and in links, so they never change.
"""

import math
import re
from functools import lru_cache
from typing import Any, NamedTuple

from pipelib._base.checks import about
from pipelib._base.display import in_us_units
from pipelib.network.store import LINK_KINDS
from pipelib.units import parse_quantity, parse_unit

Typed = str | dict[str, str]  # {"us": text} if it was typed under US units


class Entry(NamedTuple):
    """A box for a "number", a "positive" one, one "from 0", a "list" or "text"."""

    name: str
    label: str
    holds: str = "number"
    units: tuple[str, str] = ("", "")  # SI and US
    blank: str | None = None  # what an empty box means; None if it must be filled
    options: tuple[str, ...] = ()

    @property
    def unit(self) -> str:
        return self.units[in_us_units()]

    @property
    def heading(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label


METRES, FLOW = ("m", "ft"), ("L/s", "gpm")
NAME = Entry("id", "Name", "text")
ENDS = Entry("from", "From", "text"), Entry("to", "To", "text")
PLACE = Entry("x", "x", blank=""), Entry("y", "y", blank="")
BORE = Entry("diameter", "Diameter", "positive", ("mm", "in"))
LOSS = Entry("K", "Fittings' K", "from 0", blank="0")
STATUS = Entry("status", "Status", "text", blank="open", options=("open", "closed"))
WALLS = {
    "roughness": Entry("roughness", "Roughness", "from 0", ("mm", "ft")),
    "C": Entry("C", "Hazen-Williams C", "positive"),
    "n": Entry("n", "Manning n", "positive"),
    "f": Entry("f", "Friction factor f", "positive"),
}
GUESS = Entry("guess", "First guess", "number", FLOW, "")
NODE_KINDS = ("reservoir", "junction", "tank")
TABLES = {
    "reservoir": (NAME, Entry("head", "Head", "number", METRES), *PLACE),
    "junction": (
        NAME,
        Entry("demand", "Demand", "number", FLOW, "0"),
        Entry("elevation", "Elevation", "number", METRES, "0"),
        Entry("pattern", "Pattern", "text", blank=""),
        *PLACE,
    ),
    "pipe": (
        NAME,
        *ENDS,
        Entry("length", "Length", "positive", METRES),
        BORE,
        *WALLS.values(),
        LOSS,
        STATUS._replace(
            options=("open", "closed", "check valve", "closed check valve")
        ),
    ),
    "tank": (
        NAME,
        Entry("elevation", "Floor", "number", METRES),
        Entry("level", "Level", "from 0", METRES),
        Entry("min_level", "Lowest level", "from 0", METRES, "0"),
        Entry("max_level", "Highest level", "from 0", METRES, ""),
        Entry("diameter", "Diameter", "positive", METRES, ""),
        *PLACE,
    ),
    "pump": (
        NAME,
        *ENDS,
        Entry("flows", "Curve's flows", "list", FLOW),
        Entry("heads", "Curve's heads", "list", METRES),
        Entry("speed", "Relative speed", "from 0", blank="1"),
        STATUS,
        Entry("tank", "Switched by tank", "text", blank=""),
        Entry("on", "On below", "from 0", METRES, ""),
        Entry("off", "Off above", "from 0", METRES, ""),
    ),
    "valve": (
        NAME,
        *ENDS,
        Entry("type", "Type", "text", blank="PRV", options=LINK_KINDS[2:]),
        BORE,
        Entry("setting", "Setting", blank="fully open"),
        LOSS._replace(label="K when open"),
        STATUS,
    ),
}
SETTING_UNITS = {"PRV": METRES, "PSV": METRES, "PBV": METRES, "FCV": FLOW}
SETTINGS = {
    box.name: box
    for box in [
        Entry("temperature", "Water temperature", "number", ("°C", "°F"), ""),
        Entry("viscosity", "Or kinematic viscosity", "positive", ("m²/s", "ft²/s"), ""),
        Entry("hours", "Length of the run", "positive", ("h", "h"), "24"),
        Entry("pattern", "Demand multipliers, midnight to midnight", "list", blank="1"),
        Entry("path", "Nodes along the path", "text", blank=""),
        Entry("loops", "Your loops, one on each line", "text", blank=""),
    ]
}


def of_row(kind: str, valve: str = "") -> list[Entry]:
    """A row's boxes. The unit of a valve's setting is that of its type."""
    units = SETTING_UNITS.get(valve or "PRV", ("", ""))
    return [b._replace(units=units) if b.name == "setting" else b for b in TABLES[kind]]


def text_of(typed: Typed) -> str:
    return (typed if isinstance(typed, str) else typed["us"]).strip()


def read(box: Entry, typed: Typed) -> Any:
    """A box's value in SI units, or None if it is empty."""
    if not (text := text_of(typed)):
        return None
    if box.options and text not in box.options:
        raise ValueError(f"{text!r:.40} is not one of {', '.join(box.options)}")
    if box.holds == "text":
        return text
    unit = box.units[us := not isinstance(typed, str)] or "-"
    if us:  # where a comma is never the decimal mark
        text = re.sub(r"(?<=\d),(?=\d{3}(?![\d,])|\d{3},\d{3})", "", text)
    if box.holds != "list":
        return _number(box, text, unit)
    words = re.split(r"\s*;\s*|,?\s+", text.strip(",; "))
    if len(words) > 1 and words[-1][:1].isalpha():
        unit = words.pop()
        parse_unit(unit, parse_unit(box.units[0] or "-").dimension)
    return [_number(box, word, unit) for word in words]


@lru_cache(4096)  # every box is read again at each edit
def _number(box: Entry, text: str, unit: str) -> float:
    value = parse_quantity(text, parse_unit(unit).dimension, default=unit)
    if not abs(value) < 1e15:
        raise ValueError(f"{text:.40} is too large")
    if box.holds == "positive" and value <= 0:
        raise ValueError(f"{text:.40} must be more than zero")
    if box.holds in ("from 0", "list") and value < 0:
        raise ValueError(f"{text:.40} must not be negative")
    return value


def shown(box: Entry, value: Any, figures: int = 6) -> str:
    """A value as its box shows it, in the reader's units."""
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, list):
        return " ".join(shown(box, each, figures) for each in value)
    if not math.isfinite(value):
        return ""
    if box.unit:
        value = round(parse_unit(box.unit).from_si(value), 14)
    return f"{value:z.{10 if box in PLACE else figures}g}"


def setting(settings: dict[str, Typed], name: str) -> Any:
    """The value of a box that belongs to the whole network."""
    with about(SETTINGS[name].label):
        return read(SETTINGS[name], settings.get(name, ""))


def names_in(text: str, known: Any) -> list[str]:
    """Names parted by spaces, or by commas if they hold spaces themselves."""
    parts = [part.strip() for part in re.split("[,;]", text)]
    return [
        name for part in parts for name in ([part] if part in known else part.split())
    ]
