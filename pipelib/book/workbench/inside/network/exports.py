"""The edited network as files: an EPANET model, or tables that can be read again."""

import tempfile
from pathlib import Path

from pipelib._base.checks import caution
from pipelib._base.display import in_us_units
from pipelib._files.csv_writer import csv_text
from pipelib.book.workbench.inside.network import boxes, day
from pipelib.book.workbench.inside.network.draft import Draft, Item
from pipelib.network.io.epanet.writer import write_inp
from pipelib.network.model import data_of


def as_inp(draft: Draft) -> dict[str, bytes]:
    """The file's content, by the ending of its name."""
    if boxes.setting(draft.settings, "pattern"):
        caution("the file has your multipliers, so at time zero the first applies")
    with tempfile.TemporaryDirectory() as folder:
        path, flows = Path(folder, "network.inp"), "GPM" if in_us_units() else "LPS"
        write_inp(data_of(day.timed(draft)), path, flows)
        return {".inp": path.read_bytes()}


def as_tables(draft: Draft) -> dict[str, bytes]:
    """A table of pipes and one of nodes, in the reader's units."""
    data = draft.data
    pipes = [link for link in draft.links if link.kind == "pipe"]
    beyond = {
        "pumps or valves": len(pipes) < len(draft.links),
        "tanks' sizes": any(shape.diameter for shape in data.shapes.values()),
        "patterns": data.patterns or draft.settings.get("pattern"),
        "controls": data.controls or data.rules,
        "emitters": data.nodes["emitter"].any(),
        "law or fluid": draft.wall == "roughness"
        or data.source
        or draft.settings.get("temperature")
        or draft.settings.get("viscosity"),
    }
    if lost := [name for name, has in beyond.items() if has]:
        listed = ", no ".join(lost)
        caution(f"the two tables hold no {listed}; save an .inp file to keep those")
    walls = {pipe.wall for pipe in pipes}
    own = [
        box._replace(label=box.name)
        for box in boxes.TABLES["pipe"]
        if box.name in walls or box.name not in boxes.WALLS
    ]
    junction, reservoir = boxes.TABLES["junction"], boxes.TABLES["reservoir"]
    others = [*junction[:2], reservoir[1], junction[2], *boxes.PLACE]
    others = [box._replace(label=box.name) for box in others]
    return {
        "-pipes.csv": _csv(own, list(map(_pipe, pipes))),
        "-nodes.csv": _csv(others, [_node(draft, node) for node in draft.nodes]),
    }


def _pipe(pipe: Item) -> dict[str, object]:
    unused = boxes.WALLS.keys() - {pipe.wall}
    values = {name: v for name, v in pipe.values.items() if name not in unused}
    closed = "closed" in (values.get("status") or "")
    return values | {"status": "closed"} if closed else values


def _node(draft: Draft, node: Item) -> dict[str, object]:
    now = draft.network.nodes[node.id]
    demand = now.demand if node.kind == "junction" else None
    return node.values | {
        "head": now.head,
        "demand": demand,
        "elevation": now.elevation,
    }


def _csv(columns: list[boxes.Entry], rows: list[dict[str, object]]) -> bytes:
    def cell(box: boxes.Entry, value: object) -> str | float:
        text = boxes.shown(box, value, 12)
        return float(text) if text and box.holds != "text" else text

    lines = ([cell(box, row.get(box.name)) for box in columns] for row in rows)
    return csv_text([[box.heading for box in columns], *lines]).encode("utf-8-sig")
