"""What to tell the user about a fit: readings left out, and signs of trouble."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib._base.checks import Array, warn
from pipelib.laws.base import LAMINAR_END, TURBULENT_START
from pipelib.roughness.lab_sheet import LabSheet, record_of
from pipelib.roughness.result import size

UNITS = "Are the units of flow, head loss, bore and length right?"


def places(sheet: LabSheet, chosen: Any) -> str:
    """The first few of the chosen readings: "line 4, line 5"."""
    rows = np.flatnonzero(chosen)
    more = f" and {len(rows) - 5} more" if len(rows) > 5 else ""
    return ", ".join(map(record_of(sheet).name, rows[:5])) + more


def on_assumptions(sheet: LabSheet, own_temperature: bool) -> Iterator[str]:
    record = record_of(sheet)
    if own_temperature and record.temperature_note:
        yield f"The temperature is taken from {record.temperature_note!r:.80}."
    yield from record.assumptions


def on_smoothness(smooth: bool, too_smooth: bool, residuals: Array) -> Iterator[str]:
    if smooth:
        yield "The readings cannot tell this pipe from a smooth one: quote the bound."
    shortfall = -np.expm1(residuals.mean())
    if too_smooth and shortfall > 0.001:
        below = f"The losses are {100 * shortfall:.1f} % below those of a smooth pipe"
        yield (
            f"{below}, so distrust the bound. Check the bore, the temperature and the "
            "flow meter."
        )
        if shortfall > 0.2:
            warn(f"{below}. {UNITS}")


def on_the_bore(roughness_if_wider: float) -> Iterator[str]:
    if roughness_if_wider > 0:
        yield (
            "The interval allows for scatter only. Were the bore 1 % larger than "
            f"stated, the roughness would be {size(roughness_if_wider)}."
        )


def on_readings_left_out(
    sheet: LabSheet, reynolds: Array, loss: Array
) -> Iterator[str]:
    blank = np.isnan(reynolds + loss)
    still = ~blank & (reynolds == 0)
    laminar = ~blank & (reynolds > 0) & (reynolds <= LAMINAR_END)
    between = ~blank & (reynolds > LAMINAR_END) & (reynolds < TURBULENT_START)
    if blank.any():
        yield f"Left out, as incomplete: {places(sheet, blank)}."
    if still.any():
        offset = ""
        if loss[still].any():
            offset = " Its loss is not zero: check the gauge's zero."
        yield f"Left out, as there is no flow: {places(sheet, still)}.{offset}"
    if laminar.any():
        yield f"Left out, as laminar flow ignores roughness: {places(sheet, laminar)}."
    if between.any():
        yield f"Left out, as transitional (Re 2000 to 4000): {places(sheet, between)}."


def on_laminar_readings(reynolds: Array, f: Array) -> Iterator[str]:
    """They cannot give a roughness, but they do check the bore and the gauges."""
    laminar = (reynolds > 0) & (reynolds <= LAMINAR_END) & (f > 0)
    if laminar.any():
        ratio = np.median(f[laminar] * reynolds[laminar] / 64)
        yield f"The laminar readings lose {ratio:.2f} times what f = 64/Re predicts."


def on_residuals(
    sheet: LabSheet, reynolds: Array, residuals: Array, used: Any
) -> Iterator[str]:
    fitted = residuals[used]
    off = np.abs(residuals - np.median(fitted))
    wild = used & (off > max(0.1, 7 * np.median(off[used])))
    if wild.any():
        yield f"Far from the other readings, yet fitted; check {places(sheet, wild)}."
    ranks = np.argsort(np.argsort([reynolds[used], fitted]))
    n = len(fitted)
    # Spearman's rank correlation, which by chance is about ±1/√(n - 1).
    trend = 1 - 6 * np.sum((ranks[0] - ranks[1]) ** 2) / (n**3 - n)
    if abs(trend) * np.sqrt(n - 1) > 2.6 and np.ptp(fitted) > 0.02:
        yield (
            f"The residuals {'rise' if trend > 0 else 'fall'} with Re, so no one "
            "roughness explains these readings. Check the temperature, the bore and "
            "the gauge's zero."
        )
