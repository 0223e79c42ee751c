"""From readings of flow and head loss to a roughness."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import ROUGHEST, single_argument
from pipelib._base.checks import Array, caution, doubt, finite, require
from pipelib._base.quantities import GRAVITY, in_units, quantity_type, to_si
from pipelib._files.sources import Source
from pipelib.fluid import Fluid, checked_with, doubt_expansion, known_density, water
from pipelib.laws.base import LAMINAR_END, TURBULENT_START, reynolds_of
from pipelib.laws.colebrook import COLEBROOK
from pipelib.laws.empirical import FixedFriction
from pipelib.roughness import notes
from pipelib.roughness.lab_sheet import (
    MENTIONS_TEMPERATURE,
    LabSheet,
    read_lab_sheet,
    record_of,
)
from pipelib.roughness.least_squares import STUDENT, best_fit, interval
from pipelib.roughness.result import RoughnessFit

UNSEEN = 1e-9  # a relative roughness that is only rounding error


def gather(sheet: LabSheet | Source | None, flow: Any, head_loss: Any) -> LabSheet:
    """The readings, from a sheet, a file or two lists."""
    if sheet is not None and flow is None and head_loss is None:
        return sheet if isinstance(sheet, LabSheet) else read_lab_sheet(sheet)
    if sheet is not None or flow is None or head_loss is None:
        raise ValueError("give either a lab sheet, or both flow and head_loss")
    flow = finite("flow", to_si(flow, "m**3/s", "flow"))
    head_loss = finite("head_loss", to_si(head_loss, "m", "head_loss"))
    if flow.ndim != 1 or flow.shape != head_loss.shape:
        raise ValueError(
            "flow and head_loss must be lists of one length, not of shapes "
            f"{flow.shape} and {head_loss.shape}"
        )
    return LabSheet(flow=flow, head_loss=head_loss)


def each_reading(name: str, value: Any, sheet: LabSheet) -> Array:
    """One value, or one a reading, as one a reading."""
    if np.shape(value) not in ((), sheet.flow.shape):
        raise ValueError(
            f"{name} needs one value, or one for each of the {len(sheet.flow)} readings"
        )
    return np.broadcast_to(value, sheet.flow.shape).copy()


def temperatures(sheet: LabSheet, celsius: Any) -> tuple[Array, str]:
    """Each reading's temperature in °C, and a statement of where they came from."""
    origin = "as given"
    if celsius is not None:
        celsius = finite("celsius", to_si(celsius, "degC", "celsius"))
        origin += "" if sheet.celsius is None else ", not the sheet's"
    elif sheet.celsius is not None:
        known = np.flatnonzero(~np.isnan(sheet.celsius))
        celsius = np.interp(np.arange(len(sheet.flow)), known, sheet.celsius[known])
        origin = "from the sheet"
        origin += ", blanks interpolated" * (len(known) < len(celsius))
    else:
        celsius, origin = 20.0, "ASSUMED: no temperature was given"
        for mention in record_of(sheet).mentions(MENTIONS_TEMPERATURE)[:1]:
            caution(
                f"20 °C is assumed, though the sheet says {mention!r:.80}; give the "
                "temperature, or put it in a column 'temperature (°C)'"
            )
    celsius = each_reading("celsius", celsius, sheet)
    require(np.isnan(celsius), "celsius", celsius, "is not a temperature")
    span = dict.fromkeys(f"{t:.3g}" for t in (celsius.min(), celsius.max()))
    return celsius, f"water at {' to '.join(span)} °C ({origin})"


def chart_points(
    sheet: LabSheet, fluid: Fluid, diameter: float, length: float, gravity: float
) -> tuple[Array, Array, Array]:
    """Each reading's Reynolds number, friction factor and head loss."""
    viscosity = each_reading("the fluid", fluid.kinematic_viscosity, sheet)
    loss = sheet.head_loss
    if loss is None:
        loss = sheet.pressure_drop / (known_density(fluid) * gravity)
    flow = sheet.flow
    if (density := record_of(sheet).weighed_at) is not None:
        flow = flow * density / known_density(fluid)
    moving = np.where(flow == 0, np.nan, flow)
    f = loss / FixedFriction(1).loss(moving, diameter, length, 0, viscosity, gravity)
    return reynolds_of(flow, diameter, viscosity), f, loss


def fit_roughness(
    sheet: LabSheet | Source | None = None,
    *,
    diameter: float,
    length: float,
    flow: ArrayLike | None = None,
    head_loss: ArrayLike | None = None,
    celsius: ArrayLike | None = None,
    fluid: Fluid | None = None,
    gravity: float = GRAVITY,
) -> RoughnessFit:
    """The Colebrook-White roughness of a tested pipe, with its 95 % interval.

    Give a lab `sheet` or its file name, or else lists of `flow` (m³/s) and
    `head_loss` (m). `diameter` is the bore and `length` the distance between the
    pressure taps, in m. The fluid is water at `celsius`, or else at the sheet's
    temperatures, or else at 20 °C; or give another `fluid`.

    Only readings at Re of 4000 and more are fitted, and three are needed. The interval
    allows for their scatter, and not for an error that they all share.

    >>> fit = fit_roughness(flow=[0.01, 0.02, 0.03], head_loss=[4.63, 17.2, 37.3],
    ...                     diameter=0.15, length=2000)
    >>> round(fit.roughness * 1000, 1)
    0.1
    """
    quantity = quantity_type(diameter, length, flow, head_loss, celsius, fluid, gravity)
    sheet = gather(sheet, flow, head_loss)
    diameter = single_argument("diameter", diameter)
    length = single_argument("length", length)
    gravity = single_argument("gravity", gravity)
    if len(sheet.flow) < min(STUDENT):
        raise ValueError(f"a fit needs 3 readings or more, not {len(sheet.flow)}")
    if fluid is None:
        degrees, described = temperatures(sheet, celsius)
        fluid = water(degrees)
    elif celsius is None:
        checked_with(fluid)
        degrees = None
        described = f"kinematic viscosity {np.mean(fluid.kinematic_viscosity):.4g} m²/s"
    else:
        raise ValueError("give celsius or fluid, not both")

    reynolds, f, loss = chart_points(sheet, fluid, diameter, length, gravity)
    doubt_expansion(fluid, loss, gravity)
    used = (reynolds >= TURBULENT_START) & ~np.isnan(f)
    if used.sum() < min(STUDENT):
        laminar = " ".join(notes.on_laminar_readings(reynolds, f))
        advice = ""
        if laminar:
            advice = f"Laminar flow ignores roughness. {laminar} Add faster runs. "
        raise ValueError(
            f"a fit needs 3 complete readings in turbulent flow (Re of 4000 or more), "
            f"and there are {used.sum()}; the highest Re is "
            f"{np.nan_to_num(reynolds).max():.0f}. {advice}{notes.UNITS}"
        )
    problem = "the head loss must not be zero, and must have the sign of the flow"
    if (f[used] < 0).all():
        problem += (
            ". Every loss is negative: are the two gauges swapped? The upstream one "
            "(h1 or p1) should read higher"
        )
    elif (f[used] < 0).any():
        problem += ". Are its two gauge readings swapped?"
    record_of(sheet).require(used & (f <= 0), problem)

    best = best_fit(reynolds[used], f[used])
    if best > ROUGHEST:
        median = np.median(f[used])
        raise ValueError(
            f"no roughness explains friction factors near {median:.3g}. {notes.UNITS}"
        )
    low, high = interval(reynolds[used], f[used], best)
    relative = best if best > UNSEEN else 0.0
    problem = f"is off the Moody chart. {notes.UNITS}"
    doubt(relative > 0.05, "relative_roughness", relative, problem)

    compared = (used | (reynolds <= LAMINAR_END)) & (f > 0)
    residuals = np.full(len(f), np.nan)
    fitted = COLEBROOK.factor(reynolds[compared], relative)
    residuals[compared] = np.log(f[compared] / fitted)
    smooth = bool(low <= UNSEEN)
    # The same readings with a bore 1 % larger: f goes as D⁵, and Re as 1/D.
    wider = best_fit(reynolds[used] / 1.01, f[used] * 1.01**5, best) * 1.01 * diameter
    remarks = (
        *notes.on_assumptions(sheet, celsius is None and degrees is not None),
        *notes.on_smoothness(smooth, high < 0, residuals[used]),
        *notes.on_readings_left_out(sheet, reynolds, loss),
        *notes.on_laminar_readings(reynolds, f),
        *notes.on_residuals(sheet, reynolds, residuals, used),
        *notes.on_the_bore(wider),
    )

    def in_metres(relative: float) -> Any:
        return in_units(float(relative * diameter), "m", quantity)

    # A fit below zero must not drag the upper bound down with it.
    ends = 0.0 if smooth else low, max(high - min(best, 0.0), relative)
    return RoughnessFit(
        roughness=in_metres(relative),
        interval=(in_metres(ends[0]), in_metres(ends[1])),
        smooth=smooth,
        relative_roughness=relative,
        reynolds=reynolds,
        friction_factor=f,
        residuals=residuals,
        used=used,
        celsius=degrees,
        notes=remarks,
        _fluid=described,
    )
