"""The reader's files as a network, and that network as the editor's rows."""

import contextlib
import io
import math
import re
import warnings
import zipfile
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from pipelib._files.reader import read_table
from pipelib.book.workbench.inside.network.boxes import WALLS
from pipelib.laws import FixedFriction, HazenWilliams, Law, Manning
from pipelib.network import read_network, store
from pipelib.network.data import NetworkData
from pipelib.network.demands import demands_of
from pipelib.network.io.epanet.origin import Origin
from pipelib.network.model import data_of
from pipelib.pumps import Pump
from pipelib.pumps.curves import LinearCurve, PowerCurve
from pipelib.pumps.pump import rating_of

Upload = tuple[str, bytes]
MOST_UNPACKED = 6_000_000  # bytes in a workbook
COEFFICIENTS: dict[str, Any] = {"C": HazenWilliams, "n": Manning, "f": FixedFriction}


class TooLarge(Exception):
    """Why a network is beyond this page."""


class Opened(NamedTuple):
    """What was read. `rows` has each node's and link's kind and SI values, by key."""

    data: NetworkData
    rows: dict[str, tuple[str, dict[str, Any]]]
    warnings: list[str]
    texts: dict[tuple[bool, str], dict]  # of unchanged rows, kept by units and wall


def in_order(files: Sequence[Mapping[str, Any]], either: bool) -> tuple[Upload, ...]:
    """Each file's name and bytes, with the pipes before the nodes."""
    uploads = tuple((file["name"], bytes(file["bytes"])) for file in files)
    return _pipes_first(uploads) if either and len(uploads) == 2 else uploads


@lru_cache(1)
def _pipes_first(uploads: tuple[Upload, ...]) -> tuple[Upload, ...]:
    if any(map(_unpacks_too_far, uploads)):
        return uploads
    return tuple(sorted(uploads, key=_likeness_to_pipes, reverse=True))


@lru_cache(1)
def opened(uploads: tuple[Upload, ...]) -> Opened:
    """Read once, however many edits follow. No files give an empty network."""
    if not uploads:
        return Opened(NetworkData(), {}, [], {})
    if any(map(_unpacks_too_far, uploads)):
        raise TooLarge(f"it unpacks to over {MOST_UNPACKED / 1e6:g} MB")
    pipes, *nodes = map(_as_file, uploads)
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            data = data_of(read_network(pipes, nodes=nodes[0] if nodes else None))
        except ValueError as error:
            if "--nodes FILE" not in str(error):
                raise
            raise ValueError(
                f"{pipes.name} lists only pipes. Now choose the table of nodes, under "
                "“Nodes, if in a second table”"
            ) from None
    return Opened(data, rows_of(data), [str(each.message) for each in caught or ()], {})


def _as_file(upload: Upload) -> io.BytesIO:
    source = io.BytesIO(upload[1])
    source.name = upload[0]
    return source


def _unpacks_too_far(upload: Upload) -> bool:
    try:
        with zipfile.ZipFile(_as_file(upload)) as archive:
            return sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED
    except zipfile.BadZipFile:
        return False


def _likeness_to_pipes(upload: Upload) -> tuple[bool, bool]:
    """By its columns or, if they cannot be read, by its name."""
    from pipelib.network.io.from_tables import PIPES

    readable = False
    with contextlib.suppress(ValueError), warnings.catch_warnings(action="ignore"):
        readable = bool(read_table(_as_file(upload), PIPES[1:3]))  # from, to
    return readable, not re.search("(?i)node|junction", upload[0])


def wall_of(law: Law) -> str:
    """Which of the boxes in `WALLS` a law reads."""
    found = (name for name, kind in COEFFICIENTS.items() if isinstance(law, kind))
    return next(found, "roughness")


def _known(values: dict[str, Any]) -> dict[str, Any]:
    return {
        name: value
        for name, value in values.items()
        if value is not None and (not isinstance(value, float) or math.isfinite(value))
    }


def rows_of(data: NetworkData) -> dict[str, tuple[str, dict[str, Any]]]:
    """The kind and the SI values of each node, and then of each link, by key."""
    nodes = {f"n:{id}": _node(data, place) for place, id in enumerate(data.nodes.ids)}
    links = {f"l:{id}": _link(data, place) for place, id in enumerate(data.links.ids)}
    return nodes | links


def _node(data: NetworkData, place: int) -> tuple[str, dict[str, Any]]:
    id, row = data.nodes.ids[place], data.nodes.row(place)
    values = {"id": id, "x": row["x"], "y": row["y"]}
    if row["kind"] == store.RESERVOIR:
        values["head"] = row["elevation"]
    elif row["kind"] == store.TANK:
        values |= {n: row[n] for n in ("elevation", "level", "min_level", "max_level")}
        values["diameter"] = data.shape(id).diameter
    else:
        demands = demands_of(data, id, row)
        pattern = demands[0].pattern
        values["pattern"] = (
            data.default_pattern if pattern is None else pattern
        ) or None
        values["demand"] = sum(each.base for each in demands)
        values["elevation"] = row["elevation"]
    return store.NODE_KINDS[row["kind"]], _known(values)


def _link(data: NetworkData, place: int) -> tuple[str, dict[str, Any]]:
    row, names = data.links.row(place), data.nodes.ids
    kind = store.LINK_KINDS[row["kind"]]
    status = ["closed"] * row["closed"] + ["check valve"] * row["check_valve"]
    values = {"id": data.links.ids[place], "status": " ".join(status) or "open"}
    values |= {"from": names[row["start"]], "to": names[row["end"]]}
    if kind == "pump":
        values |= {"speed": row["setting"], **_curve(data.pumps[place])}
        values |= _listed_points(data, place)
        return kind, _known(values)
    values |= {"diameter": row["diameter"], "K": row["minor_loss"] + row["fitting_k"]}
    if kind != "pipe":
        return "valve", _known(values | {"type": kind, "setting": row["setting"]})
    wall = wall_of(data.laws[row["law"]])
    values |= {"length": row["length"], "roughness": row["roughness"], "wall": wall}
    if wall != next(iter(WALLS)):
        values[wall] = row["coefficient"]
    return kind, _known(values)


def _listed_points(data: NetworkData, place: int) -> dict[str, Any]:
    """A pump's curve as its file lists it."""
    origin, use = data.source, ("PUMP", data.links.ids[place])
    if not isinstance(origin, Origin) or use not in origin.curve_ids:
        return {}
    points = origin.curves[origin.curve_ids[use][0]]
    return {
        "flows": [origin.units.flow * x for x, *_ in points],
        "heads": [origin.units.length * y for _, y, _ in points],
    }


def _curve(pump: Pump) -> dict[str, Any]:
    """Points that give this pump again. One of constant power has none."""
    rating = rating_of(pump)
    if isinstance(curve := rating.curve, LinearCurve):
        flows = curve.flows[curve.flows >= 0]
    elif isinstance(curve, PowerCurve):
        most = float(curve.flow(0.0))
        flows = rating.flows
        if len(flows) != 3 or flows[0]:
            middle = rating.design_flow if 0 < rating.design_flow < most else most / 2
            flows = np.array([0, middle, most])
    else:
        return {}
    heads = curve.head_and_slope(flows)[0].round(10).clip(0)
    linear = isinstance(curve, LinearCurve)
    return {"flows": flows.tolist(), "heads": heads.tolist(), "linear": linear}
