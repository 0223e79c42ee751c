"""Published measurements of friction (as Darcy's f), tees and surges, with credits.

EPANET's example networks load in the same way.

The points are not shipped with the book. They are looked for in the folder named by
the environment variable PIPELIB_DATA, then in the user's cache, and then downloaded,
unless PIPELIB_OFFLINE is set. A loader that finds nothing raises `Unavailable`.
"""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import pipelib as pl
from pipelib._base.checks import Array, look_up, one_of
from pipelib._base.quantities import ATMOSPHERE
from pipelib.book import _downloads
from pipelib.book._downloads import Unavailable

__all__ = [
    "FrictionPoints",
    "SurgeRecord",
    "TeePoints",
    "Unavailable",
    "adelaide",
    "adelaide_rig",
    "available",
    "bassett",
    "cornish",
    "epanet_example",
    "huebscher",
    "hydropower",
    "hydropower_plant",
    "nikuradse",
    "oregon",
    "princeton",
    "stanton_pannell",
]

_MCKEON = "McKeon, Swanson, Zagarola, Donnelly and Smits (2004)"
_SHEARDATA = "from Andrew Trettel's sheardata (CC BY 4.0), converted to Darcy's f"


@dataclass(frozen=True, eq=False)
class FrictionPoints:
    """Measured friction factors, one array element a point.

    In a duct, `reynolds` and `friction_factor` (Darcy's) are on the hydraulic diameter.
    `relative_roughness` is k_s/D, and zero where the wall is smooth or none was given.
    `fluid` names each point's fluid where the set has several. `aspect_ratio` is a
    rectangular duct's long side over its short side.
    """

    reynolds: Array
    friction_factor: Array
    relative_roughness: Array
    credit: str
    fluid: np.ndarray | None = None
    aspect_ratio: float | None = None


@dataclass(frozen=True, eq=False)
class TeePoints:
    """Measured loss coefficients of a tee, on the velocity of the combined flow.

    `flow_share` is the branch's flow over the combined flow.
    """

    flow_share: Array
    loss_coefficient: Array
    credit: str


@dataclass(frozen=True, eq=False)
class SurgeRecord:
    """Gauge `pressure` in Pa, and any `flow` in m³/s, at each `time` in s."""

    time: Array
    pressure: Array
    credit: str
    flow: Array | None = None


def available(*names: str) -> bool:
    """Whether the named sets (the loaders' names; by default all) can be loaded.

    What is missing is downloaded if it can be. With no network the first call waits
    a few seconds at most, and calls in the next ten minutes do not wait at all.
    """
    files = {
        "adelaide": "adelaide-",
        "bassett": "tee-",
        "cornish": "cornish",
        "epanet_example": "Net",
        "huebscher": "huebscher-",
        "hydropower": "hydropower-",
        "nikuradse": "nikuradse",
        "oregon": (),  # comes with the fluids package
        "princeton": "princeton",
        "stanton_pannell": "stanton-pannell",
    }
    prefixes: list = [look_up("set of measurements", n, files) for n in names or files]
    try:
        for file in _downloads.FILES:
            if any(map(file.startswith, prefixes)):
                _downloads.read(file)
    except Unavailable:
        return False
    return True


def nikuradse() -> FrictionPoints:
    """Nikuradse's 362 points for six sand-roughened pipes, Re 4270 to 1.02e6.

    His laminar and transition points are not in this copy.
    """
    log_reynolds, log_100f, radius_over_grain = _numbers("nikuradse.csv")
    return FrictionPoints(
        10**log_reynolds,
        10**log_100f / 100,
        1 / (2 * radius_over_grain),
        "Nikuradse (1933), from the PSE repository's transcription (MIT licence)",
    )


def oregon() -> FrictionPoints:
    """The 59 Oregon points for a smooth pipe, Re 11 to 1.05e6. Always available.

    >>> len(oregon().reynolds)
    59
    """
    from fluids.friction import oregon_smooth_data

    reynolds, f = np.array(oregon_smooth_data)
    credit = f"{_MCKEON}, from the fluids package (MIT licence)"
    return FrictionPoints(reynolds, f, np.zeros_like(f), credit)


def princeton() -> FrictionPoints:
    """The 26 Princeton Superpipe points for a smooth pipe, Re 3.1e4 to 3.55e7."""
    reynolds, f = _numbers("princeton.csv")
    credit = f"{_MCKEON}, from Philip Sargent's h2-in-pipes (MIT licence)"
    return FrictionPoints(reynolds, f, np.zeros_like(f), credit)


def stanton_pannell() -> FrictionPoints:
    """323 smooth-pipe points, Re 10 to 4.3e5, in "water", "air" and "thick oil"."""
    table = _columns("stanton-pannell.csv")
    f = 8 * table["Friction coefficient"].astype(float)  # printed as shear / (ρV²)
    return FrictionPoints(
        table["Reynolds number"].astype(float),
        f,
        np.zeros_like(f),
        f"Stanton and Pannell (1914), {_SHEARDATA}",
        fluid=np.char.lower(table["Working fluid"]),
    )


def cornish() -> FrictionPoints:
    """82 points for water in a duct 11.78 mm by 4.04 mm, Re 270 to 6.4e4."""
    table = _columns("cornish.csv")
    f = 8 * table["Friction factor"].astype(float)  # printed as shear / (ρV²)
    return FrictionPoints(
        4 * table["Reynolds number"].astype(float),  # printed on the hydraulic radius
        f,
        np.zeros_like(f),
        f"Cornish (1928), {_SHEARDATA}",
        aspect_ratio=11.78 / 4.04,
    )


def huebscher(shape: str) -> FrictionPoints:
    """Turbulent air in the "round", "square" or "rectangular" (8 : 1) duct.

    They have 9, 25 and 18 points, and a hydraulic diameter of about 0.2 m.
    """
    ratios = {"round": None, "square": 1.0, "rectangular": 8.0}
    shape = one_of("duct", shape, ratios)
    table = _columns(f"huebscher-{shape}.csv")
    f = table["f"].astype(float)
    return FrictionPoints(
        table["R_e"].astype(float),
        f,
        np.zeros_like(f),
        "Huebscher (1947), from Andrew Trettel's sheardata (CC BY 4.0)",
        aspect_ratio=ratios[shape],
    )


def bassett(path: str) -> TeePoints:
    """11 points for the "dividing branch", "dividing run" or "combining branch".

    The tee is right-angled, with three equal bores. The points were read off figures,
    to about 0.05 in K, so a flow share may lie just outside 0 to 1.
    """
    paths = ("dividing branch", "dividing run", "combining branch")
    leg = look_up("path through a tee", path, {p: p.replace(" ", "-") for p in paths})
    table = _columns(f"tee-{leg}-90.csv")
    share = table["x"].astype(float)  # of the leg in question
    return TeePoints(
        1 - share if leg == "dividing-run" else share,
        table["y"].astype(float),
        "Bassett, Winterbone and Pearson (2001), digitised in combaero (MIT licence)",
    )


def adelaide() -> SurgeRecord:
    """0.8 s at the valve of `adelaide_rig`, through two cavities and their collapse.

    The copy is headed gauge, but its floor is near zero, so it is taken as absolute.
    Its points were read off a figure. They are put in order of time, and six strays,
    which lie at the height of the peak during the second cavity, are left out.
    """
    lines = _downloads.read("adelaide-severe.csv").splitlines()
    rows = [line for line in lines if not line.startswith("#")][1:]
    time, kilopascals = np.loadtxt(rows, delimiter=",", unpack=True)
    sound = np.flatnonzero((time < 0.445) | (time > 0.48) | (kilopascals < 2000))
    order = sound[np.argsort(time[sound], kind="stable")]
    return SurgeRecord(
        time[order],
        1000 * kilopascals[order] - ATMOSPHERE,
        "Bergant and Simpson (1999), digitised in RTHYM-MOC (MIT licence) from He, Li "
        "and Guo (2025)",
    )


def adelaide_rig() -> dict[str, Any]:
    """Arguments for `surge.close_valve`: a copper pipe that rises to a ball valve.

    The roughness is the book's for drawn tube; the rest is as published.
    """
    length, diameter, rise = 37.23, 0.0221, 2.03
    return {
        "flow": 1.4 * np.pi / 4 * diameter**2,
        "diameter": diameter,
        "length": length,
        "roughness": pl.material("copper").roughness,
        "wave_speed": 1319,
        "reservoir_head": 22,
        "outlet_head": rise,
        "profile": [(0, 0), (length, rise)],
        "closure_time": 0.009,
    }


def hydropower() -> SurgeRecord:
    """An hour at the turbine of `hydropower_plant`, which shuts down from 2,440 s.

    The files name no units. Absolute bar and m³/s agree with the plant's levels.
    """
    (time, bars), (_, flow) = (
        np.loadtxt(_downloads.read(f"hydropower-{name}.txt").splitlines()[2:]).T
        for name in ("pressure", "flow")
    )
    credit = "From the OpenHPL library (Mozilla Public License 2.0)"
    return SurgeRecord(time, 1e5 * bars - ATMOSPHERE, credit, flow)


def hydropower_plant(flow: float = 36.2) -> dict[str, Any]:
    """Arguments for `surge.simulate`, with `flow` m³/s as the demand of "turbine".

    Sizes, levels and roughness are those of OpenHPL's model of the Trollheim plant.
    The wave speed is a guess, to which the slow swing is all but blind. The water in
    the sloping shaft is a pipe, for its inertia, under a tank of its surface's area.
    """
    lake, foot, slope, bore = 418.5, 356, 87 / 75.5, 3.4
    network = pl.Network()
    network.add_reservoir("lake", head=lake)
    for id, elevation in {"fork": foot, "shaft": foot, "bend": 123}.items():
        network.add_junction(id, elevation=elevation)
    network.add_junction("turbine", elevation=18, demand=flow)
    for id, start, end, length, diameter in [
        ("tunnel", "lake", "fork", 4497, 6.3),
        ("riser", "fork", "shaft", (lake - foot) * slope, bore),
        ("upper penstock", "fork", "bend", 363, 4.7),
        ("lower penstock", "bend", "turbine", 145, 3.3),
    ]:
        network.add_pipe(
            id, start, end, length=length, diameter=diameter, roughness=0.05
        )
    shaft = pl.surge.SurgeTank(area=np.pi / 4 * bore**2 * slope, top=foot + 75.5)
    return {"network": network, "wave_speed": 1200, "devices": {"shaft": shaft}}


def epanet_example(name: str) -> Path:
    """The file of "Net1" or "Net3", two of EPANET's examples, for `read_network`.

    They are the US Environmental Protection Agency's, from WNTR (BSD 3-clause licence).
    """
    files = {"Net1": "Net1.inp", "Net3": "Net3.inp"}
    return _downloads.locate(look_up("example network", name, files))


def _numbers(file: str) -> Array:
    """The columns of a file with no header."""
    return np.loadtxt(_downloads.read(file).splitlines(), delimiter=",", unpack=True)


def _columns(file: str) -> dict[str, np.ndarray]:
    """The columns of a file as text, by heading."""
    rows = csv.reader(_downloads.read(file).splitlines(), skipinitialspace=True)
    columns = zip(*filter(None, rows), strict=False)
    return {heading: np.array(cells) for heading, *cells in columns}
