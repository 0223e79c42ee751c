"""Run a pipe network through time: tank levels, pressures, pump runs and energy.

The network is an EPANET .inp file, with its patterns, controls, rules and prices:

    pipelib simulate town.inp
    pipelib simulate town.inp --duration 7d --report-step 15min --csv week.csv

Write a time with its unit, as 24h, 90min, 2d or 1h30min, or as 24:00. The CSV is always
in SI units. Water quality is not computed. If the run cannot go on, the results until
then are still given, and the exit status is 1.
"""

import argparse
import json
import math
import os
import re
from typing import Any

from pipelib._base.progress import Progress

UNITS = {"s": 1, "sec": 1, "second": 1, "m": 60, "min": 60, "minute": 60}
UNITS |= {"h": 3600, "hr": 3600, "hour": 3600, "d": 86400, "day": 86400}
UNITS |= {"w": 604800, "week": 604800}
PATIENCE = 1.0  # s before a run counts as long
# The SI unit of each result in the JSON that has another in the US system.
MEASURED = {
    name: unit
    for unit, names in {
        "m": "level head pressure_head head_loss lowest_pressure_head lowest highest",
        "m³": "volume taken given spilled",
        "m³/s": "demand flow",
        "m/s": "velocity",
        "W": "power peak_power",
        "J": "energy",
    }.items()
    for name in names.split()
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="an EPANET .inp file")
    for name, meaning in (
        ("--duration", "how long to run"),
        ("--report-step", "the time between results"),
        ("--step", "the longest time step"),
    ):
        add(
            name, type=seconds, metavar="TIME", help=f"{meaning}; by default the file's"
        )
    add(
        "--law", metavar="NAME", help="a friction law for every pipe, such as colebrook"
    )
    add("--encoding", metavar="NAME", help="of the file, if it is guessed wrongly")
    add("--csv", metavar="FILE", help="also save a row for each report time")
    add(
        "--results",
        metavar="NAMES",
        help="what the CSV and JSON give over time, parted by commas: any of level, "
        "volume, power, head, pressure_head, demand, flow, velocity, head_loss, status",
    )
    add(
        "--units",
        type=str.lower,
        choices=["si", "us"],
        default="si",
        help="of the tables, JSON and messages: si (the default) or us",
    )
    add("--json", action="store_true", help="print JSON instead of tables")


def seconds(text: str) -> float:
    """A length of time as people write it.

    >>> seconds("24h"), seconds("1 day 90 min"), seconds("1:30")
    (86400.0, 91800.0, 5400.0)
    """
    plain, term = text.strip().lower(), r"(\d+\.?\d*|\.\d+)\s*([a-z]+?)s?(?![a-z])\s*"
    if match := re.fullmatch(r"(\d+):([0-5]\d)(?::([0-5]\d))?|0", plain):
        hours, minutes, rest = (float(part or 0) for part in match.groups())
        return 3600 * hours + 60 * minutes + rest
    terms = re.findall(term, plain)
    known = all(unit in UNITS for _, unit in terms) and "ms" not in plain
    if not (terms and known) or re.sub(term, "", plain):
        raise argparse.ArgumentTypeError(
            f"{text!r:.40} must be a time with its unit, as 24h, 90min, 2d or 24:00"
        )
    return sum(float(number) * UNITS[unit] for number, unit in terms)


def run(args: argparse.Namespace) -> None:
    from pipelib._base.display import display_units

    with display_units(args.units):
        _run(args)


def _run(args: argparse.Namespace) -> None:
    from pipelib._files.csv_writer import require_csv_name
    from pipelib.network import SimulationError, read_network
    from pipelib.network.extended.results import known_series

    names = [known_series(name) for name in re.findall(r"[^,]+", args.results or "")]
    if names and not (args.csv or args.json):
        raise ValueError(
            "--results chooses what --csv or --json gives; add one of them"
        )
    if args.csv:
        require_csv_name(args.csv, "--csv")
    network = read_network(args.file, encoding=args.encoding)
    if args.csv and os.path.exists(args.csv) and os.path.samefile(args.csv, args.file):
        raise ValueError(f"--csv {args.csv} would overwrite the network's own file")
    times = {name: vars(args)[name] for name in ("duration", "report_step", "step")}
    failure = None
    try:
        with Progress("simulating {bar}", patience=PATIENCE) as bar:
            day = network.simulate(**times, law=args.law, progress=bar)
    except SimulationError as error:
        day, failure = error.results, error
    if len(day.time):
        try:
            if args.csv:
                day.write_csv(args.csv, *names)
        finally:
            print(_as_json(day, names, failure) if args.json else day, flush=True)
    if failure:
        raise failure


def _as_json(day: Any, names: list[str], failure: Exception | None) -> str:
    from pipelib._base.display import displayed, in_us_units

    units = {}

    def shown(name: str, value: Any) -> Any:
        if name not in MEASURED:
            return value
        units[name], size = displayed(MEASURED[name])
        return value / size

    found: dict[str, Any] = {"version": 1, "time": day.time.tolist()}
    for name in names or ("level", "power", "head", "flow"):
        series = getattr(day, name).items()
        found[name] = {id: shown(name, each).tolist() for id, each in series}
    name = "lowest_pressure_head"
    found[name] = {id: shown(name, each) for id, each in getattr(day, name).items()}
    for name in ("tanks", "pumps"):
        found[name] = {
            id: {field: shown(field, value) for field, value in each._asdict().items()}
            for id, each in getattr(day, name).items()
        }
    for name in ("energy", "kwh", "peak_power", "demand_charge", "cost"):
        found[name] = shown(name, getattr(day, name))
    found["events"] = [event._asdict() for event in day.events]
    if in_us_units():
        found["units"] = units
    found["error"] = failure and str(failure)
    return json.dumps(_without_nan(found), allow_nan=False)


def _without_nan(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nan(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_without_nan, value))
    return None if isinstance(value, float) and not math.isfinite(value) else value
