"""Reading a form: typed text, in either system of units, to SI and to pipelib's own."""

import contextlib
import re
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import pipelib as pl
from pipelib._base.checks import one_of
from pipelib._base.numerals import readings, split_number
from pipelib.book.workbench.inside import Reply
from pipelib.book.workbench.inside.fields import CHART_LAWS, FIELDS, GLYCOLS, Field
from pipelib.liquids import LIQUIDS
from pipelib.units import find_unit, parse_quantity, parse_unit

COEFFICIENT_LAWS = {  # the law, its box, and its column in the table of materials
    "hazen-williams": ("HazenWilliams", "C", "hazen_williams"),
    "manning": ("Manning", "n", "manning"),
    "fixed": ("FixedFriction", "f", None),
}
_SCHEDULE = re.compile(
    r"(?:DN|NPS)? ?(?P<size>[^a-z\"”]+?) ?(?:in(?:ch)?|mm|[\"”])?,? ?"
    r"(?P<schedule>(?:sch|steel|std|xs|pe|hdpe|u?pvc|ductile|di|c900).*)",
    re.IGNORECASE,
)


class BadEntry(ValueError):
    """What a box holds is no value for it. The message is in the reader's words."""


class Unfinished(BadEntry):
    """Something has yet to be given."""


class Made(NamedTuple):
    """An object of pipelib's, and the code that makes it."""

    value: Any
    code: str


def as_code(given: Any) -> str:
    """An argument as it is written in Python."""
    if isinstance(given, Made):
        return given.code
    if isinstance(given, list):
        return f"[{', '.join(map(as_code, given))}]"
    return f'"{given}"' if isinstance(given, str) else f"{given:.12g}"


def call(owner: Made, path: str, *given: Any, **named: Any) -> Made:
    """Call `owner.path`, and write the call down. Arguments of None are left out."""

    def value(each: Any) -> Any:
        return each.value if isinstance(each, Made) else each

    named = {name: each for name, each in named.items() if each is not None}
    function = reduce(getattr, path.split("."), owner.value)
    made = function(*map(value, given), **{k: value(v) for k, v in named.items()})
    words = [*map(as_code, given), *(f"{k}={as_code(v)}" for k, v in named.items())]
    inside = ", ".join(words)
    if len(inside) > 64 or "\n" in inside:
        inside = "".join(f"\n{word}," for word in words).replace("\n", "\n    ") + "\n"
    return Made(made, f"{owner.code}.{path}({inside})")


PL = Made(pl, "pl")


class Form:
    """What the reader has typed and chosen.

    `at_fault` is the box to blame for an error, and `read` has each box's SI value.
    """

    def __init__(
        self, values: Mapping[str, str], fields: Mapping[str, Field] = FIELDS
    ) -> None:
        self.fields = fields
        self.values = {name: each.start for name, each in fields.items()} | dict(values)
        self.read: dict[str, float | None] = {}
        self.at_fault = ""

    def choice(self, name: str) -> str:
        """A menu's value, which must be one of its options."""
        return one_of(name, self.values[name], self.fields[name].options)

    def has(self, name: str) -> bool:
        """Whether a box is on show and filled in."""
        shown = self.fields[name].applies(self.values)
        return shown and bool(self.values[name].strip())

    def unit(self, name: str) -> str:
        """The unit in a box's label, which a bare number takes."""
        return self.fields[name].units.get(self.choice("units"), "-")

    def is_in(self, name: str, dimension: str) -> bool:
        """Whether a box on show was typed with a unit of this dimension."""
        unit = self.has(name) and find_unit(readings(self.values[name])[1])
        return bool(unit and unit.dimension == dimension)

    def number(self, name: str, blank: float | None = None, unit: str = "") -> float:
        """A box's value in SI, or `blank` if it is empty and may be."""
        if blank is not None and not self.values[name].strip():
            return blank
        with self._blaming(name):
            value = self._quantity(name, self.values[name], unit or self.unit(name))
        self.read[name] = value
        return value

    def optional(self, name: str) -> float | None:
        """A box's value in SI, if it is on show and filled in."""
        return self.number(name) if self.has(name) else None

    def numbers(self, name: str) -> list[float]:
        """A box's list in SI. A unit after the last number serves those with none."""
        text = self.values[name].strip(" ,;")
        with self._blaming(name):
            gaps = [";", r",\s", r"(?<=[\d,])\s+(?=[\d.])", ","]
            gap = next((each for each in gaps if re.search(each, text)), ";")
            items = re.split(gap, text)
            last, unit = readings(items[-1])[1], self.unit(name)
            if last:
                parse_unit(last, parse_unit(unit).dimension)
            self.read[name] = None
            return [self._quantity(name, item, last or unit) for item in items]

    def stock(self, name: str) -> Made | None:
        """The pipe that a box names, if any: "6 in sch 40" or "110 PE100 SDR11"."""
        if not (match := _SCHEDULE.fullmatch(" ".join(self.values[name].split()))):
            return None
        with self._blaming(name):
            size, schedule = split_number(match["size"])[0], match["schedule"]
            sizes = pl.stock_sizes(schedule)
            if size not in sizes:
                known = ", ".join(f"{each:g}" for each in sizes)
                raise ValueError(f"{schedule} has no size {size:g}; it has {known}")
        self.read[name] = None
        return Made(sizes[size], f'pl.stock_sizes("{sizes[size].schedule}")[{size:g}]')

    def of_wall(self, box: str, column: str | None) -> float:
        """A coefficient, as typed or from the table of materials."""
        material = self.choice("material")
        if material == "other" or column is None:
            return self.number(box)
        if (value := getattr(pl.material(material), column)) is None:
            raise BadEntry(f"the table of materials has no {box} for {material}")
        return value

    def law(self) -> Made:
        """The friction law, with its coefficient if it has one."""
        name = self.choice("law")
        if name in CHART_LAWS:
            return Made(name, as_code(name))
        kind, box, column = COEFFICIENT_LAWS[name]
        return call(PL, kind, self.of_wall(box, column))

    def fluid(self, *, weighed: bool) -> Made:
        """The fluid. If it is to be `weighed`, it must have a density."""
        name = self.choice("fluid")
        if name in ("water", "air"):
            return call(PL, name, self.number("temperature"))
        if name in LIQUIDS:
            share = self.number("glycol") if name in GLYCOLS else None
            return call(PL, "liquid", name, self.number("temperature"), fraction=share)
        dynamic = self.is_in("viscosity", "dynamic viscosity")
        density = self.optional("density")
        if (weighed or dynamic) and not name.endswith("water"):
            why = ", which a dynamic viscosity needs" * dynamic
            with self._blaming("density", why):
                density = self.number("density")
        if dynamic:
            viscosity = self.number("viscosity", unit="Pa s")
            return call(PL, "Fluid", dynamic_viscosity=viscosity, density=density)
        if name == "other":
            viscosity = self.number("viscosity")
            return call(PL, "Fluid", kinematic_viscosity=viscosity, density=density)
        name, celsius = name.removeprefix("yoo-"), self.number("temperature")
        return call(PL, "yoo.fluid", name, celsius, density=density)

    def first_lines(self) -> list[str]:
        """How the equivalent code begins."""
        lines = ["import pipelib as pl", ""]
        if self.choice("units") == "us":
            lines.append('pl.display_units("US")  # for what is shown')
        return [*lines, "# Every number is in SI units."]

    @contextlib.contextmanager
    def _blaming(self, name: str, why: str = "") -> Iterator[None]:
        label = self.fields[name].label
        try:
            if not self.values[name].strip():
                raise Unfinished(f"{label}: give a value{why}")
            yield
        except ValueError as error:
            self.at_fault = name
            if isinstance(error, BadEntry):
                raise
            raise BadEntry(f"{label}: {error}") from None

    def _quantity(self, name: str, text: str, unit: str) -> float:
        """In US units, a comma that could separate thousands does."""
        values, typed = readings(text)
        if len(values) > 1:
            own = {k: find_unit(v) for k, v in self.fields[name].units.items()}
            systems = [k for k in own if own[k] == find_unit(typed or unit)]
            if (systems if len(systems) == 1 else [self.choice("units")]) == ["us"]:
                text = re.sub(r"(?<=\d),(?=\d{3})", "", text, count=1)
        return parse_quantity(text, parse_unit(unit).dimension, default=unit)


def restated(value: float, unit: str) -> str:
    """An SI value as a bare number for a box with this unit."""
    number = parse_unit(unit).from_si(value)
    # Six figures bring 150 mm back from inches as 150, and 32 °F as 0.
    return f"{round(number, 9) if unit.startswith('°') else number:z.6g}"


def restate(boxes: Sequence[Mapping[str, Any]], units: str) -> Reply:
    """Each box's `text` as bare numbers in its unit for `units`, if it can be read."""
    texts = []
    for box in boxes:
        field = Field("box", "", units={"si": box["si"], "us": box["us"]})
        fields = {"box": field, "units": FIELDS["units"]}
        form = Form({"box": box["text"], "units": units}, fields)
        try:
            values = form.numbers("box") if box["several"] else [form.number("box")]
            texts.append("; ".join(restated(each, box[units]) for each in values))
        except BadEntry:
            texts.append(box["text"])
    return {"texts": texts}
