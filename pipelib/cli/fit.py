"""Fit a pipe's roughness to a lab sheet.

The sheet is a CSV or .xlsx file with the columns "flow (L/s)" and "head loss (m)",
in any units, and optionally "temperature (°C)". A timed volume or mass may stand for
the flow, and a water or mercury manometer for the head loss. For example:

    pipelib fit readings.xlsx --diameter 25mm --length 4m --temperature 12
"""

import argparse
import json
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="the lab sheet")
    add("--diameter", required=True, help="the measured bore, such as 25mm or 1.05in")
    add("--length", required=True, help="between the pressure taps, such as 4m")
    add(
        "--temperature",
        help="of the water, such as 12 (in °C) or 54F; by default the sheet's, or 20",
    )
    add("--sheet", metavar="NAME", help="which sheet of a workbook to read")
    add("--decimal", choices=[".", ","], metavar="MARK", help="'.' or ',', if in doubt")
    add("--encoding", metavar="NAME", help="of a CSV file, if it is guessed wrongly")
    add(
        "--plot", metavar="FILE", help="draw the residuals in a .png, .svg or .pdf file"
    )
    add("--json", action="store_true", help="print JSON, with lengths in metres")


def run(args: argparse.Namespace) -> None:
    import numpy as np

    from pipelib.fluid import outside
    from pipelib.roughness import fit_roughness, read_lab_sheet
    from pipelib.roughness.result import fluid_in_words
    from pipelib.units import parse_quantity

    diameter = parse_quantity(args.diameter, "length", name="--diameter")
    length = parse_quantity(args.length, "length", name="--length")
    celsius = None
    if args.temperature is not None:
        celsius = parse_quantity(
            args.temperature, "temperature", default="°C", name="--temperature"
        )
        if outside(celsius, 0, 100):
            raise ValueError(
                f"--temperature: {args.temperature!r} is outside 0 to 100 °C"
            )
    if args.plot and Path(args.plot).suffix.lower() not in (".png", ".svg", ".pdf"):
        raise ValueError(f"--plot: {args.plot!r} must end in .png, .svg or .pdf")
    sheet = read_lab_sheet(
        args.file, sheet=args.sheet, decimal=args.decimal, encoding=args.encoding
    )
    fit = fit_roughness(sheet, diameter=diameter, length=length, celsius=celsius)
    if args.plot:
        try:
            from pipelib.book.lab import save_residuals
        except ImportError:
            raise ValueError(
                "--plot needs matplotlib: pip install matplotlib"
            ) from None
        save_residuals(fit, args.plot)
    if not args.json:
        print(fit)
        return
    degrees = np.asarray(fit.celsius)
    columns = {
        "reynolds": fit.reynolds,
        "friction_factor": fit.friction_factor,
        "residual": fit.residuals,
        "temperature": degrees,
        "used": fit.used,
    }
    known = ([None if np.isnan(x) else x.item() for x in a] for a in columns.values())
    rows = zip(*known, strict=True)
    result = {
        "roughness": fit.roughness,
        "interval": fit.interval,
        "smooth": fit.smooth,
        "temperature": round(float(degrees[fit.used].mean()), 6),
        "fluid": fluid_in_words(fit),
        "scatter": fit.scatter,
        "notes": fit.notes,
        "readings": [dict(zip(columns, row, strict=True)) for row in rows],
    }
    print(json.dumps(result, indent=2))
