"""The [OPTIONS], [TIMES], [PATTERNS] and [CURVES] that the other sections draw on."""

import re

import numpy as np

from pipelib._base.checks import Array, caution
from pipelib.network.io.epanet import units
from pipelib.network.io.epanet.laws import FORMULAS
from pipelib.network.io.epanet.text import InpFile, InpLine, InpSection, keyword
from pipelib.network.records import Times

# These steer EPANET's own iteration, water quality or its display.
OTHER_OPTIONS = (
    *("QUAL", "MAP", "VERI", "UNBA", "SEGM", "TOLER", "DIFF", "DAMPLIMIT", "TRIAL"),
    *("FLOWCHANGE", "HEADERROR", "ACCU", "HTOL", "QTOL", "RQTOL", "CHECKFREQ"),
    "MAXCHECK",
)
OTHER_TIMES = ("QUAL", "MINI", "STAT")
TIMES = {  # each field of `Times`, as a file names it
    "duration": "Duration",
    "hydraulic_step": "Hydraulic Timestep",
    "pattern_step": "Pattern Timestep",
    "pattern_start": "Pattern Start",
    "report_step": "Report Timestep",
    "report_start": "Report Start",
    "rule_step": "Rule Timestep",
    "start_clock": "Start ClockTime",
}
TIME_STEMS = {"DURA": "duration", "HYDR": "hydraulic_step", "RULE": "rule_step"}
TIME_STEMS |= {"PATTTIME": "pattern_step", "PATTSTAR": "pattern_start"}
TIME_STEMS |= {"REPOTIME": "report_step", "REPOSTAR": "report_start"}
TIME_STEMS |= {"STAR": "start_clock"}
SECONDS = {"SEC": 1, "MIN": 60, "HOU": 3600, "DAY": units.DAY}
PRESSURE_GAP = 0.1  # the least by which the required pressure exceeds the minimum


class InpOptions:
    """A file's settings, in its own units, with EPANET's defaults."""

    def __init__(self, file: InpFile) -> None:
        self.flow_name, self.formula, self.default_pattern = "GPM", "H-W", "1"
        self.pressure_name: str | None = None
        self.specific_gravity = self.viscosity = self.multiplier = 1.0
        self.emitter_exponent, self.backflow = 0.5, True
        self.pressure_driven, self.pressure_exponent = False, 0.5
        self.minimum_pressure, self.required_pressure = 0.0, PRESSURE_GAP
        self.units_line = self.formula_line = 0
        self.time_words: dict[tuple[bool, int], str] = {}  # see `moment`
        self.early: set[tuple[bool, int]] = set()  # the times that it does round down
        for line in file["OPTIONS"]:
            self._read_option(line)
        self.times = _read_times(file["TIMES"])
        self.units = units.Units(
            self.flow_name, self.pressure_name, self.specific_gravity
        )
        relative = self.viscosity > 1e-3
        self.viscosity *= units.VISCOSITY if relative else self.units.length**2

        patterns: dict[str, list[float]] = {}
        for line in file["PATTERNS"]:
            factors = line.numbers(1, "multiplier")
            patterns.setdefault(line.words[0], []).extend(factors)
        self.patterns = {id: tuple(row) for id, row in patterns.items()}
        self.curves: dict[str, list[tuple[float, float, InpLine]]] = {}
        for line in file["CURVES"]:
            point = line.number(1, "x value"), line.number(2, "y value"), line
            self.curves.setdefault(line.words[0], []).append(point)

    def pattern(self, line: InpLine, at: int) -> str | None:
        """The id of the pattern that a line names, if it does."""
        if (id := line.optional(at)) and id not in self.patterns:
            raise line.error(f"unknown pattern {id!r:.40}")
        return id or None

    def moment(self, line: InpLine, at: int, clock: bool) -> int:
        """The time in a control or rule.

        Its wording is kept, since EPANET may round another to a second earlier.
        """
        time, words = seconds(line, at), " ".join(line.words[at:])
        if re.fullmatch(r"(?i)[\d.]+( \w+)?|[\d:]+( [AP]M)?", words):
            self.time_words[clock, time] = words
        if int(3600 * hours(line, at)) < time:
            self.early.add((clock, time))
        return time

    def curve(self, line: InpLine, at: int) -> tuple[Array, Array]:
        """The x and y of the curve that a line names."""
        if (id := line.word(at, "curve")) not in self.curves:
            raise line.error(f"unknown curve {id!r:.40}")
        x, y, lines = zip(*self.curves[id], strict=True)
        for before, value, place in zip(x, x[1:], lines[1:], strict=False):
            if value <= before:
                raise place.error(f"the x values of curve {id!r} must rise")
        return np.array(x), np.array(y)

    def _read_option(self, line: InpLine) -> None:
        first, second = line.words[0].upper(), line.optional(1).upper()
        if first.startswith(OTHER_OPTIONS):
            return
        if first.startswith("UNIT"):
            if second:
                name = line.choice(1, "flow unit", [*units.FLOWS, "SI"])
                self.flow_name = "LPS" if name == "SI" else name
                self.units_line = line.place
        elif first.startswith("HEADL"):
            if second:
                self.formula = line.choice(1, "head loss formula", FORMULAS)
                self.formula_line = line.place
        elif first.startswith("PATT"):
            self.default_pattern = line.optional(1) or self.default_pattern
        elif first.startswith("HYDR"):
            if second.startswith("USE") and line.optional(2):
                raise line.error("HYDRAULICS USE, of saved results, is not supported")
        elif first.startswith("PRESSURE") and not second.startswith("EXP"):
            if second:
                known = [*units.PER_PSI, *units.HEADS]
                self.pressure_name = line.choice(1, "pressure unit", known)
        elif first.startswith("DEMAND") and second.startswith("MODEL"):
            model = line.choice(2, "demand model", ("DDA", "PDA"))
            self.pressure_driven = model == "PDA"
        elif first.startswith("BACK"):
            self.backflow = line.choice(2, "answer", ("YES", "NO")) == "YES"
        else:
            self._read_number(line, first)

    def _read_number(self, line: InpLine, first: str) -> None:
        numbers = {
            "VISC": ("viscosity", "positive"),
            "SPEC": ("specific_gravity", "positive"),
            "EMIT": ("emitter_exponent", "positive"),
            "PRESSURE": ("pressure_exponent", "positive"),
            "DEMAND": ("multiplier", "zero or more"),
            "MINI": ("minimum_pressure", "zero or more"),
            "REQ": ("required_pressure", "zero or more"),
        }
        if not (stem := keyword(first, numbers)):
            raise line.error(f"unknown option {line.words[0]!r:.40}")
        name, least = numbers[stem]
        at, label = 1 if stem == "VISC" else 2, name.replace("_", " ")
        if len(line.words) == at and not line.words[-1][-1].isdigit():
            return  # named but left blank
        setattr(self, name, line.number(at, label, least=least))
        if stem == "MINI" and self.required_pressure == PRESSURE_GAP:
            self.required_pressure += self.minimum_pressure
        if stem in ("EMIT", "PRESSURE") and not 0.02 <= getattr(self, name) <= 50:
            raise line.error(f"{label} {line.words[at]} must be between 0.02 and 50")
        gap = self.required_pressure - self.minimum_pressure
        if gap < PRESSURE_GAP * (1 - 1e-9):
            raise line.error(
                f"the required pressure must exceed the minimum by {PRESSURE_GAP}"
            )


def time_name(words: list[str]) -> str:
    """The field of `Times` that a line of [TIMES] sets, or ""."""
    stem = words[0][:4].upper()
    if stem in ("PATT", "REPO"):
        stem += "".join(words[1:])[:4].upper()
    return TIME_STEMS.get(stem, "")


def _read_times(lines: InpSection) -> Times:
    given = {}
    for line in lines:
        if keyword(line.words[0], OTHER_TIMES):
            continue
        try:
            if not (name := time_name(line.words)):
                raise line.error(f"unknown time {' '.join(line.words[:2])!r:.40}")
            last = len(line.words) - 1  # as in EPANET, the time ends the line
            given[name] = seconds(line, max(last - line.words[last].isalpha(), 1))
        except ValueError as error:
            if not keyword(line.words[0], ("DURA", "HYDR", "RULE", "REPO")):
                raise
            pass_over(error)
    if given.get("report_step") == 0:
        given["report_step"] = given.get("pattern_step", 0)
    given["start_clock"] = given.get("start_clock", 0) % units.DAY
    return Times(**{name: time for name, time in given.items() if time})


def energy_key(words: list[str]) -> tuple[str, str] | None:
    """The pump ("" for all) and the field of `Tariff` that a line of [ENERGY] sets."""
    first = keyword(words[0], ("GLOB", "PUMP", "DEMA"))
    if not first or len(words) < 3 + (first == "PUMP"):
        return None
    if first == "DEMA":
        return "", "demand_charge"
    fields = {"PRICE": "price", "PATT": "pattern", "EFFI": "efficiency"}
    name = fields.get(keyword(words[-2], fields))
    return (words[1] if first == "PUMP" else "", name) if name else None


def option_name(words: list[str]) -> str:
    """The first letters of the option that a line sets, the same however it is put."""
    first, second = words[0].upper(), "".join(words[1:2]).upper()
    two = {"PRES": "EXP", "DEMA": "MODEL"}.get(first[:4])
    if two and second.startswith(two):
        return f"{first[:4]} {two}"
    return keyword(first, ("HEADL", "HEADE", "REQ")) or first[:4]


def pass_over(error: ValueError) -> None:
    """Warn of a fault that has no bearing on time zero."""
    caution(f"{error}. This is not used, but is saved as it stands")


def seconds(line: InpLine, at: int) -> int:
    return round(3600 * hours(line, at))


def hours(line: InpLine, at: int) -> float:
    """A time: decimal hours, h:mm[:ss], a number and its unit, or with AM or PM."""
    word, unit = line.word(at, "time"), line.optional(at + 1)
    if word.upper().endswith(("AM", "PM")):
        word, unit = word[:-2], word[-2:]
    try:
        parts = [line.file.number(part) for part in word.split(":")]
    except ValueError:
        parts = []
    stem = unit and keyword(unit, [*SECONDS, "AM", "PM"])
    time = 0.0
    for part, size in zip(
        parts, (1, 60, 3600), strict=False
    ):  # rounding as EPANET does
        time += part / size
    if len(parts) == 1 and stem in SECONDS:
        time = time * 24 if stem == "DAY" else time / (3600 / SECONDS[stem])
    elif stem in ("AM", "PM") and time < 13:
        time = time % 12 + 12 * (stem == "PM")
    elif unit and stem != "HOU":
        parts = []
    if not 1 <= len(parts) <= 3 or min(parts) < 0 or time > 1e15 / 3600:
        raise line.error("the time must be like 1.5, 1:30, 90 MIN or 6 AM")
    return time
