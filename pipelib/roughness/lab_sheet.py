"""Reading a lab sheet: flows, the head that each loses, and perhaps temperatures."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.checks import Array, caution, hushed
from pipelib._files.loading import load
from pipelib._files.reader import FileTable
from pipelib._files.sources import Source
from pipelib.fluid import known_density, outside, water
from pipelib.roughness.lab_columns import LOSSES, REPEATS, read_layout
from pipelib.units import MERCURY, UNITS, WATER, Unit, find_unit

PRACTICE_SHEET = Path(__file__).with_name("practice-sheet.csv")  # simulated readings

MENTIONS_TEMPERATURE = re.compile(r"\btemp(?!l)|[°º˚] ?[CF]\b|℃|℉|수온|온도", re.I)
NOT_THE_WATERS = re.compile(r"\b(air|room|ambient|lab temp|dens|visc|calib)|기온", re.I)
STATED_TEMPERATURE = re.compile(  # "Water temp (°C) 17.0", "Water at 63 °F"
    r"(?:temp[a-zé]*\.?(?: of(?: the)? water)?|\bwater|\bT|수온|온도)"
    r"(?: ?[(\[,]? ?(?P<before>(?:[°º˚]|deg)? ?[CF]|[K℃℉])[)\]]?)?"
    r"(?: at| was| is|[ :=]){0,9}"
    r"(?P<value>\d+(?:[.,]\d+)?)(?![.,]?\d| ?[-–/~]| \d| to )"
    r" ?(?P<after>(?:[°º˚]|deg(?:rees)?)? ?[CF]\b|K\b|[℃℉])?",
    re.I,
)
MENTIONS_MERCURY = re.compile(r"mercury(?!.{0,12}(therm|bar)o)|(?<![a-z])Hg|수은", re.I)
OTHER_GAUGE = re.compile(
    r"inclined|^(?=.*manom).*\b(oil|CCl4|kerosene|paraffin|SG|specific gravity)\b", re.I
)


@dataclass
class SheetRecord:
    """Where a sheet's readings came from, and what was assumed in reading them."""

    table: FileTable | None = None
    assumptions: list[str] = field(default_factory=list)
    temperature_note: str = ""  # the title that gave it, if no column did
    weighed_at: Array | None = None  # the density that turned masses into volumes

    def name(self, row: int) -> str:
        """A reading's place, for a message."""
        if self.table is None:
            return f"reading {row + 1}"
        return self.table.where(row).rpartition(", ")[2]

    def require(self, bad: ArrayLike, problem: str) -> None:
        """Refuse the first reading at which `bad` holds."""
        if np.any(bad):
            source = f"{self.table.source}, " if self.table else ""
            raise ValueError(f"{source}{self.name(int(np.argmax(bad)))}: {problem}")

    def mentions(self, pattern: re.Pattern[str]) -> list[str]:
        """The titles, notes and unread headings that speak of something."""
        texts = self.table.remarks + self.table.unread if self.table else []
        return list(filter(pattern.search, texts))


@dataclass(frozen=True, kw_only=True, eq=False)
class LabSheet:
    """What `read_lab_sheet` returns: readings, one a row, with NaN for a blank.

    `flow` is in m³/s. The sheet gives either `head_loss` (m) or `pressure_drop` (Pa),
    and the other is None. So is `celsius`, if the sheet has no temperatures.
    """

    flow: Array
    head_loss: Array | None = None
    pressure_drop: Array | None = None
    celsius: Array | None = None
    _record: SheetRecord = field(default_factory=SheetRecord, repr=False)


def record_of(sheet: LabSheet) -> SheetRecord:
    """What the fit and its notes need to know of a sheet's file."""
    return sheet._record  # noqa: SLF001


def stated_temperature(record: SheetRecord) -> float | None:
    """The water's temperature in °C, if the titles and notes give just one."""
    found = {}
    for text in record.mentions(MENTIONS_TEMPERATURE):
        if NOT_THE_WATERS.search(text):
            continue
        matches = list(STATED_TEMPERATURE.finditer(text))
        degrees = re.findall(r"\d ?[°º˚℃℉]", text)
        if degrees[1:] or (len(matches) != 1 and re.search(r"\d", text)):
            return None
        for match in matches:
            unit = find_unit(match["after"] or match["before"] or "")
            if unit is None or unit.dimension != "temperature":
                return None
            found[unit.to_si(float(match["value"].replace(",", ".")))] = text
    if len(found) != 1 or outside(min(found), 0, 100):
        return None
    ((celsius, text),) = found.items()
    record.temperature_note = text
    return float(celsius)


def read_temperatures(table: FileTable, record: SheetRecord) -> Array | None:
    """Each reading's temperature in °C, from a column or else a title."""
    celsius: Array | None = table.get("temperature")
    if celsius is None or np.isnan(celsius).all():
        stated = stated_temperature(record)
        return None if stated is None else np.full(len(table), stated)
    problem = "the temperature is outside 0 to 100 °C; check it and its unit"
    record.require(outside(celsius, 0, 100), problem)
    return celsius


def read_times(table: FileTable, record: SheetRecord) -> Array:
    """The time of each collection: the one given, or the mean of its repeats."""
    names = [column.name for column in REPEATS if column.name in table]
    if "time" in table:  # beside "time 1" it is their mean, and otherwise the first
        names = ["time"] if "time 1" in table else ["time", *names]
    times = np.ma.masked_invalid([table[name] for name in names])
    record.require((times <= 0).filled(False).any(axis=0), "the time must be positive")
    listed = ", ".join(repr(table.headings[name]) for name in names)
    record.require(
        (times.max(axis=0) > 1.25 * times.min(axis=0)).filled(False),
        f"{listed} differ by over 25 %, too much for repeats of one timing; correct "
        "them, or give the time taken in one column 'time (s)'",
    )
    if names[1:]:
        record.assumptions.append(f"Each time is the mean of {listed}.")
    elif "time" in table and "time 1" in table:
        record.assumptions.append(f"The time is {listed}; its repeats are not used.")
    return np.asarray(times.mean(axis=0).filled(np.nan))


def read_flows(table: FileTable, record: SheetRecord, density: Array) -> Array:
    """Each flow in m³/s, whether it was metered, or timed into a tank or a scale."""
    name = next(n for n in ("flow", "volume", "mass", "mass flow") if n in table)
    flow: Array = table[name]
    if "flow" not in name:
        flow = flow / read_times(table, record)
    if "mass" not in name:
        return flow
    record.weighed_at = density
    record.assumptions.append(
        f"{table.headings[name]!r} is taken as the water's alone, without its tank."
    )
    return flow / density


def column_height(table: FileTable, name: str) -> tuple[str, Array]:
    """A gauge's column as a "pressure" in Pa, or in m of "Hg", "H2O" or ""."""
    unit: Unit = table.units.get(name, UNITS["m"])
    spellings = " ".join(key for key, known in UNITS.items() if known == unit)
    heading = table.headings[name]
    if "H2O" in spellings:  # a water manometer on a water pipe reads head
        return "H2O", table[name] / WATER
    if "Hg" in spellings and not re.search(r"(?i)pressure|^(Δ|∆|d|delta )?p", heading):
        return "Hg", table[name] / MERCURY
    if unit.dimension == "pressure":
        return "pressure", table[name]
    mercury = MENTIONS_MERCURY.search(heading)
    if re.search("(?i)from|convert|equiv" if mercury else "(?i)water", heading):
        return "H2O", table[name]
    return "Hg" if mercury else "", table[name]


def limb_difference(left: Array, right: Array, record: SheetRecord) -> Array:
    """A U-tube's deflection, on one scale or on two that start from its middle."""
    both = np.ma.masked_invalid([left - right, left + right])
    if both[0].count() and abs(both[0]).max() < 0.1 * (both[1].max() - both[1].min()):
        record.assumptions.append(
            "The limbs rise together, so they are taken as read up and down from a "
            "zero between them, and are added."
        )
        return left + right
    return (left - right) * (-1 if both[0].count() and both[0].sum() < 0 else 1)


def read_losses(
    table: FileTable, record: SheetRecord, density: Array
) -> dict[str, Array]:
    """The "head_loss" in m or the "pressure_drop" in Pa."""
    names = [each.name for loss in LOSSES for each in loss if each.name in table]
    kinds, columns = zip(*(column_height(table, name) for name in names), strict=True)
    listed = " and ".join(repr(table.headings[name]) for name in names)
    if len({"H2O" if k == "" else k for k in kinds}) > 1:
        raise ValueError(
            f"{table.source}: give two heads or two pressures, not {listed}"
        )
    kind, loss = kinds[0], columns[0] - sum(columns[1:])
    if kind == "pressure":
        if re.search("(?i)hg|mercury", listed):
            record.assumptions.append(
                f"{listed} is taken as a pressure. If it is read on a mercury U-tube "
                "under water, the loss is 7 % less: head it 'mercury manometer (mm)'."
            )
        return {"pressure_drop": loss}
    if "left limb" in table:
        loss = limb_difference(columns[0], columns[1], record)
    mercury = record.mentions(MENTIONS_MERCURY) if kind == "" else []
    if kind == "Hg" or (mercury and "head loss" not in table):
        if names[1:] and np.nansum(loss) < 0:  # mercury sinks on the upstream side
            loss = -loss
        factor = MERCURY / WATER * 1000 / density - 1
        record.assumptions.append(
            f"The manometer ({listed}) is taken as mercury under water, so the head "
            f"lost is {np.mean(factor):.1f} times its reading."
        )
        return {"head_loss": loss * factor}
    if "manometer" in table or re.search("(?i)manom|limb|left", listed):
        record.assumptions.append(
            f"The manometer ({listed}) is taken as upright and of water under air, so "
            "it reads the head lost. If it holds mercury, say so in its heading."
        )
    for text in (mercury + record.mentions(OTHER_GAUGE))[:1]:
        caution(
            f"{table.source}: {listed} is taken as a head of water, though the sheet "
            f"says {text!r:.80}; if it is not, convert it, or put 'mercury' in the "
            "heading"
        )
    return {"head_loss": loss}


def read_lab_sheet(
    source: Source,
    *,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> LabSheet:
    """Read a CSV or .xlsx file with the columns `flow (L/s)` and `head loss (m)`.

    `temperature (°C)` is optional, and any units will do. `volume` or `mass`, with
    `time`, may stand for the flow; `pressure drop`, `h1` and `h2`, or the reading of a
    water or mercury `manometer`, for the head loss. The fit states what was assumed.
    Name the `sheet`, the `decimal` mark or the `encoding` only if a message asks.

    >>> read_lab_sheet(PRACTICE_SHEET).flow.size
    14
    """
    table = read_layout(load(source, encoding=encoding), sheet, decimal)
    record = SheetRecord(table)
    celsius = read_temperatures(table, record)
    degrees = np.full(len(table), 20.0) if celsius is None else celsius
    degrees = np.where(np.isnan(degrees), np.nanmean(degrees), degrees)
    with hushed():  # the fit warns of an unlikely temperature
        density = known_density(water(degrees))
    flow = read_flows(table, record, density)
    losses = read_losses(table, record, density)
    return LabSheet(flow=flow, celsius=celsius, _record=record, **losses)
