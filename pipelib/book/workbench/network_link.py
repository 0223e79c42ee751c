"""A `Network` as the fragment of an address that opens it in the editor."""

import base64
import json
import re
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pipelib._base.checks import hushed
from pipelib._base.display import display_units
from pipelib.book.workbench.inside.network import boxes
from pipelib.book.workbench.inside.network.opening import rows_of
from pipelib.fluid import WATER
from pipelib.laws import LAWS
from pipelib.network import Network
from pipelib.network.model import data_of
from pipelib.pumps.curves import PowerCurve
from pipelib.pumps.pump import rating_of

OPTIONS = ("method", "loops", "starting_flows", "simultaneous", "unknown_heads")
MARK = re.compile(r"<!--(#network=[^<>\s]*)-->")
WORDS = "Check your work in the network editor, with these numbers"


def fragment(
    network: Network, options: Mapping[str, Any], title: str, units: str
) -> str:
    """`options` are those of `Network.solve` that the editor is to start with.

    They may also list `unknown_heads`: reservoirs whose level the reader must type.
    """
    if unknown := options.keys() - set(OPTIONS):
        listed = ", ".join(OPTIONS)
        raise ValueError(f"the editor takes no {min(unknown)!r}; it takes {listed}")

    def typed(box: boxes.Entry, value: Any) -> boxes.Typed:
        text = boxes.shown(box, value, 8)
        return {"us": text} if box.unit and units == "us" else text

    stored: dict[str, Any] = {"version": 1, "title": title}
    rows: dict[str, dict[str, boxes.Typed]] = {}
    settings: dict[str, boxes.Typed] = {}
    data, keys = data_of(network), {id: f"l:{id}" for id in network.links}
    with display_units(units):
        if _fits_the_tables(network):
            for number, (kind, values) in enumerate(rows_of(data).values(), 1):
                rows[key := f"+{number}"] = {"kind": kind} | {
                    box.name: typed(box, value)
                    for box in boxes.of_row(kind, values.get("type", ""))
                    if (value := values.get(box.name)) is not None
                    and boxes.shown(box, value) != box.blank
                }
                keys |= {values["id"]: key} if "from" in values else {}
            if data.viscosity != WATER.kinematic_viscosity:
                settings["viscosity"] = typed(
                    boxes.SETTINGS["viscosity"], data.viscosity
                )
        else:
            stored["files"] = [{"name": "network.inp", "data": _as_inp(network)}]
        for id in options.get("unknown_heads", ()):
            own = (
                r for r in rows.values() if (r["kind"], r["id"]) == ("reservoir", id)
            )
            if not (row := next(own, None)):
                raise ValueError(f"the editor's tables have no reservoir {id!r}")
            del row["head"]
        for id, flow in options.get("starting_flows", {}).items():
            rows.setdefault(keys[id], {})["guess"] = typed(boxes.GUESS, flow)
    if loops := options.get("loops"):
        settings["loops"] = "\n".join(", ".join(loop) for loop in loops)
    if options.get("simultaneous"):
        settings["together"] = "yes"
    view = {"units": units, "method": options.get("method", "newton")}
    stored |= {"rows": rows, "settings": settings, "view": view}
    text = json.dumps(stored, separators=(",", ":"))
    return "#network=" + quote(text, safe=":,").replace("--", "-%2D")


def _fits_the_tables(network: Network) -> bool:
    """Whether the editor's rows can hold all of it. If not, it travels as a file."""
    data = data_of(network)
    used = [link.law for link in network.links.values() if link.law]
    curves = [rating_of(pump).curve for pump in data.pumps.values()]
    more = (
        *(data.source, data.patterns, data.controls, data.rules, data.curves),
        *(data.demand_model, data.nodes["emitter"].any(), data.nodes["overflow"].any()),
        *(shape.volume_curve for shape in data.shapes.values()),
        *(law.needs_roughness and law != LAWS["colebrook"] for law in used),
        *(not isinstance(curve, PowerCurve) for curve in curves),
    )
    return not any(more)


def _as_inp(network: Network) -> str:
    with tempfile.TemporaryDirectory() as folder, hushed(UserWarning):
        network.write_inp(path := Path(folder, "network.inp"))
        return base64.b64encode(path.read_bytes()).decode()


def marked(fragment: str) -> str:
    """What stands for a link in a page, until the book is known to have a workbench."""
    return f"<!--{fragment}-->"


def linked(html: str, workbench: str) -> str:
    """A page's HTML, with each such mark made a link to the `workbench`."""
    start = '<p class="problem-network small d-print-none">'
    return MARK.sub(
        lambda m: f'{start}<a href="{workbench}{m[1]}">{WORDS}</a></p>', html
    )
