"""The network editor's HTML, before its scripts fill in the tables and the map."""

import json
from collections.abc import Mapping
from html import escape

from pipelib.book.workbench import assets
from pipelib.book.workbench.controls import LITERAL, grid, labelled, options_of
from pipelib.book.workbench.inside import fields, network
from pipelib.book.workbench.inside.network import boxes

LAWS = {"": "As given", **fields.FIELDS["law"].options}
TOOLS = ["select", "reservoir", "junction", "tank", "pipe", "pump", "valve"]

RESULTS = """<div id="network-work" hidden data-boxes="{boxes}">
<p class="wb-buttons nw-tools" role="group" aria-label="What a press on the map does">
{tools}</p>
<p class="nw-help" id="network-help"></p>
<div class="nw-map" id="network-map" tabindex="0" role="application"
 aria-label="Map of the network" aria-describedby="network-keys"></div>
<div class="wb-buttons nw-under">
<button type="button" id="network-in" aria-label="Zoom in">+</button>
<button type="button" id="network-out" aria-label="Zoom out">−</button>
<button type="button" id="network-fit">Fit</button>
<button type="button" id="network-undo" disabled>Undo</button>
<button type="button" id="network-redo" disabled>Redo</button>
<form id="network-finder" role="search" aria-label="The network's nodes and links">
<input type="text" id="network-find" aria-label="Name of a node or link" {literal}
 placeholder="A name"><button>Find</button></form></div>
<p class="visually-hidden" id="network-keys">The arrow keys move the map, and + and −
zoom. All that can be drawn here can also be typed in the tables below.</p>
<div id="network-time" hidden><label for="network-slider">Time from the start:
<output></output></label><input type="range" id="network-slider" min="0" value="0">
<div id="network-levels"></div></div>
<p class="wb-buttons" id="network-extremes" hidden><span></span>
<button type="button">Go to the lowest</button>
<button type="button">Go to the highest</button></p>
<div id="network-picked" role="group" aria-label="Chosen on the map" hidden></div></div>
<div class="wb-messages" id="network-messages"></div>
<p class="wb-buttons" id="network-busy" hidden><span></span>
<button type="button" id="network-stop">Stop</button></p>
<div id="network-below" hidden>
<p id="network-summary"></p>
<div id="network-editor"></div>
<p class="nw-help">Type in a table's last row to add to it, or paste rows from a
spreadsheet. A number may carry any unit, such as <code>6 in</code>. A heading sorts.</p>
<p class="wb-buttons"><button type="button" data-save="inp">Save as .inp</button>
<button type="button" data-save="csv">Save as CSV</button>
<button type="button" data-save="svg">Save the map as SVG</button>
<button type="button" id="network-link">Copy a link to it</button></p>
<div id="network-saved" role="status"></div>
<div id="network-hand" hidden><p class="nw-title">Hardy Cross, round by round</p>
<details class="wb-fold"><summary>Use your own loops and first guesses</summary>
<p class="nw-help">List each loop's pipes in order, or its nodes, as in <code>A B C</code>.
Include a path between each two fixed heads. Guess one flow in each loop, or all of them:
continuity gives those that you leave blank.</p>
{loops}
<p><label><input type="checkbox" data-setting="together"> Work out every loop's correction
before applying any</label></p>
<div id="network-guesses"></div></details>
<p class="nw-help">Q and h are positive in the loop's direction. The row Σ has the sums,
and the correction ΔQ = −Σh / Σ(dh/dQ).</p>
<div id="network-rounds"></div></div>
<details class="wb-fold" id="network-day"><summary>Run it through a day</summary>
<div class="wb-grid nw-wide">{hours}{pattern}</div>
<p class="wb-buttons"><button type="button" id="network-run">Run</button></p>
<div></div></details>
<details class="wb-fold" id="network-path"><summary>The grade line along a path</summary>
{path}<p class="nw-help">Name its two ends, and any nodes that it must pass. It takes the
shortest open way between them.</p><div></div></details>
<div id="network-result" hidden>
<div id="network-nodes"></div><div id="network-links"></div></div></div>"""  # noqa: E501


def _menu(name: str, label: str, options: Mapping[str, str]) -> str:
    id, listed = f"network-{name}", options_of(options)
    return labelled(id, label, f'<select id="{id}" name="{name}">{listed}</select>')


def _setting(name: str) -> str:
    box, id = boxes.SETTINGS[name], f"network-{name}-box"
    label, (si, us) = escape(box.label), box.units
    if si:
        label += f' (<span data-si="{si}" data-us="{us}">{si}</span>)'
    common = f'id="{id}" data-setting="{name}" placeholder="{box.blank}" {LITERAL}'
    if name == "loops":
        return labelled(id, label, f'<textarea rows="3" {common}></textarea>')
    return labelled(id, label, f'<input type="text" {common}>')


def html() -> tuple[str, str]:
    """The controls of its form, and all that stands below that."""
    examples = assets.examples()
    files = {key: [file.name for file in each.files] for key, each in examples.items()}
    titles = {"": "Choose…"} | {key: each.title for key, each in examples.items()}
    pickers = labelled(
        "network-file",
        "Network: .inp, .xlsx or CSV",
        '<input type="file" id="network-file" multiple>',
    ) + labelled(
        "nodes-file",
        "Nodes, if in a second table",
        '<input type="file" id="nodes-file">',
    )
    menus = [
        _menu("example", "Or an example", titles),
        _menu("kept", "Or one of yours", {"": "Choose…"}),
        '<div class="wb-buttons"><button type="button" id="network-new">New</button>'
        '<button type="button" id="network-forget" disabled>Delete</button></div>',
        _menu("method", "Method", network.METHODS),
        _menu("law", "Friction law", LAWS),
        _menu("units", "Units", fields.SYSTEMS),
    ]
    more = [_menu("colour", "Colour the map by", network.COLOURS)]
    more += [_setting("temperature"), _setting("viscosity")]
    controls = (
        f'<div class="wb-drop" data-examples="{escape(json.dumps(files))}" '
        f'data-most-bytes="{network.MOST_BYTES}"><div class="wb-grid">{pickers}</div>'
        "<p>You can also drop the files here.</p></div>"
        f"{grid(menus)}"
        '<details class="wb-fold"><summary>Colours and fluid</summary>'
        f"{grid(more)}</details>"
    )
    tables = boxes.TABLES | {"guess": (boxes.GUESS,)}
    described = {kind: [box._asdict() for box in own] for kind, own in tables.items()}
    return controls, RESULTS.format(
        boxes=escape(json.dumps(described)),
        tools="".join(
            f'<button type="button" data-tool="{tool}">{tool.title()}</button>'
            for tool in TOOLS
        ),
        literal=LITERAL,
        **{name: _setting(name) for name in ("loops", "hours", "pattern", "path")},
    )
