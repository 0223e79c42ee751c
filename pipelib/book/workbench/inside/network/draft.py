"""The network that was read, with what the reader has typed laid over it.

Only what was typed is changed, so all else that a file holds is saved as it was. A row
that is unfinished or wrong gives a hint, and marks its box.
"""

import re
import warnings
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pipelib._base.checks import caution
from pipelib._base.display import in_us_units
from pipelib.book.workbench.inside.network import boxes
from pipelib.book.workbench.inside.network.boxes import TABLES, WALLS, Entry, Typed
from pipelib.book.workbench.inside.network.opening import COEFFICIENTS, Opened, wall_of
from pipelib.fluid import Fluid, known_density, water
from pipelib.laws import get_law
from pipelib.network import editing, store
from pipelib.network.model import network_of
from pipelib.pumps import Pump
from pipelib.units import parse_quantity

LAW_WALLS = {"hazen-williams": "C", "manning": "n", "fixed": "f"}


@dataclass
class Item:
    """A row of a table. `values` are in SI units: the file's, then those `typed`."""

    key: str
    kind: str
    read: dict[str, Any]
    typed: dict[str, Typed]
    values: dict[str, Any] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)  # the boxes to mark
    wall: str = ""

    @property
    def id(self) -> str:
        return self.values.get("id") or ""

    @property
    def what(self) -> str:
        return "node" if self.kind in boxes.NODE_KINDS else "link"

    @property
    def title(self) -> str:
        return f"{self.kind.capitalize()} {self.id or 'with no name'}"

    def entries(self) -> list[Entry]:
        """Its boxes, of which a pipe has only one for its wall."""
        valve = boxes.text_of(self.typed.get("type", self.read.get("type", "")))
        unused = WALLS.keys() - {self.wall}
        return [b for b in boxes.of_row(self.kind, valve) if b.name not in unused]

    def texts(self) -> dict[str, str]:
        """What its boxes show: what was typed, unless that was in the other units."""
        guess = [boxes.GUESS] * ("guess" in self.typed)
        return {box.name: self._text(box) for box in self.entries() + guess}

    def _text(self, box: Entry) -> str:
        typed, value = self.typed.get(box.name), self.values.get(box.name)
        if typed is None or (
            value is not None and isinstance(typed, str) == in_us_units()
        ):
            return boxes.shown(box, value)
        return boxes.text_of(typed)


class Draft:
    """`data` is the edited network, which is whole only if there are no `hints`."""

    def __init__(
        self, base: Opened, rows: Mapping[str, Any], settings: dict[str, Typed]
    ) -> None:
        self.base, self.data, self.settings = base, base.data.copy(), settings
        self.fluid_fault = False
        self.network = network_of(self.data)
        self.hints: list[str] = []
        self.law = boxes.text_of(settings.get("law", ""))
        self.wall = LAW_WALLS.get(self.law, "roughness") if self.law else ""
        self.items, self.removed = self._gather(base, rows)
        self.nodes = [item for item in self.items if item.what == "node"]
        self.links = [item for item in self.items if item.what == "link"]
        self._set_fluid()
        for item in self.items:
            self._read(item)
        for group in (self.nodes, self.links):
            self._check_names(group)
        self._check_ends()
        if self.hints:
            return
        self._remove()
        self._rename("node", self.nodes)
        self._rename("link", self.links)
        self._set_law()
        for item in self.nodes:
            self._apply(item, self._put_node)
        for item in [] if self.hints else self.links:
            self._apply(item, self._put_link)

    def _gather(
        self, base: Opened, rows: Mapping[str, Any]
    ) -> tuple[list[Item], list[Item]]:
        items, removed = [], []
        for key in base.rows | dict(rows):
            typed = dict(rows.get(key, {}))
            kind, read = base.rows.get(key) or (typed.get("kind"), {})
            if kind not in TABLES or not (read or key.startswith("+")):
                self.hints.append(f"This network has no row {key!r:.40} to change.")
                continue
            typed.pop("kind", None)
            item = Item(key, kind, read, typed, dict(read))
            if "removed" in typed:
                removed += [item] * bool(read)
            elif read or any(map(boxes.text_of, typed.values())):
                items.append(item)
        return items, removed

    def bends(self, link: Item) -> Any:
        """The points through which the file draws a link."""
        return self.base.data.remarks("link", link.read["id"]).vertices

    def fault(self, item: Item, words: str, *names: str) -> None:
        item.faults += names
        self.hints.append(f"{item.title}: {words}.")

    def _read(self, item: Item) -> None:
        if item.kind == "pipe":
            filled = (n for n in WALLS if boxes.text_of(item.typed.get(n, "")))
            own = item.read.get("wall") or next(filled, wall_of(self.data.law))
            item.wall = self.wall or own
        if not item.typed and item.wall == item.read.get("wall", ""):
            return
        entries = item.entries()
        for box in [*entries, boxes.GUESS]:
            if box.name in item.typed:
                try:
                    item.values[box.name] = self._value_in(box, item.typed[box.name])
                except ValueError as error:
                    item.values[box.name] = None
                    self.fault(item, f"in “{box.label}”, {error}", box.name)
        curve_kept = item.read and not item.typed.keys() & {"flows", "heads"}
        if empty := [
            box
            for box in entries
            if box.blank is None and item.values.get(box.name) is None
            if box.name not in item.faults and not (box.holds == "list" and curve_kept)
        ]:
            listed = ", ".join(f"“{box.label}”" for box in empty)
            self.fault(item, f"fill in {listed}", *(box.name for box in empty))
        lacking = [name for name in "xy" if item.values.get(name) is None]
        if len(lacking) == 1 and lacking[0] not in item.faults:
            self.fault(item, "give both x and y, or neither", *lacking)

    def _value_in(self, box: Entry, typed: Typed) -> Any:
        """A pressure valve's setting may also be typed as a pressure: "50 psi"."""
        if box.name == "setting" and box.units == boxes.METRES:
            with suppress(ValueError):
                pressure = parse_quantity(boxes.text_of(typed), "pressure")
                density = known_density(self.data.fluid)
                return float(pressure / (density * self.data.gravity))
        return boxes.read(box, typed)

    def _check_names(self, group: list[Item]) -> None:
        counts = Counter(item.id for item in group)
        for item in group:
            if item.id and counts[item.id] > 1 and "id" in item.typed:
                self.fault(item, f"another {item.what} has this name", "id")
                continue
            old = item.read.get("id", item.id)
            if item.id not in ("", old) and (users := self._mentions(item.what, old)):
                words = f"it must keep the name {old}, which the file uses for"
                self.fault(item, f"{words} {users[0]}", "id")

    def _mentions(self, what: str, id: str) -> list[str]:
        data = self.data
        found = ["a control" for each in data.controls if getattr(each, what) == id]
        found += [
            f"rule {rule.id}"
            for rule in data.rules
            if (what == "link" and rule.acts_on(id))
            or any((test.what, test.id) == (what, id) for test in rule.premises)
        ]
        return found + (data.source.mentions(what, id) if data.source else [])

    def _check_ends(self) -> None:
        names = {item.id for item in self.nodes}
        now = {item.read["id"]: item.id for item in self.nodes if item.read}
        for item in self.links:
            for end in ("from", "to"):
                if item.read and end not in item.typed:
                    item.values[end] = now.get(item.read[end], item.read[end])
                if (name := item.values.get(end)) and name not in names:
                    self.fault(item, f"there is no node {name} yet", end)
            if name and name == item.values.get("from"):
                self.fault(item, "it must join two different nodes", "to")

    def _set_fluid(self) -> None:
        try:
            viscosity = boxes.setting(self.settings, "viscosity")
            celsius = boxes.setting(self.settings, "temperature")
            if viscosity is not None and celsius is not None:
                raise ValueError("Give a water temperature or a viscosity, not both")
            if viscosity is not None:
                fluid = Fluid(kinematic_viscosity=viscosity)
            elif celsius is None:
                return
            elif not -1e-9 <= celsius <= 100 + 1e-9:
                box = boxes.SETTINGS["temperature"]
                low, high = (boxes.shown(box, each) for each in (0.0, 100.0))
                raise ValueError(f"{box.label}: give {low} to {high} {box.unit}")
            else:
                fluid = water(min(max(celsius, 0), 100))
        except ValueError as error:
            self.hints.append(f"{error}.")
            self.fluid_fault = True
            return
        self.data.fluid, self.data.viscosity = fluid, float(fluid.kinematic_viscosity)

    def _remove(self) -> None:
        nodes, links = self.data.nodes, self.data.links
        kept = [item.read["id"] for item in self.nodes if item.read]
        for item in sorted(self.removed, key=lambda each: each.what):  # links first
            if item.what == "link":
                self.network.remove_link(item.id)
                continue
            # A link that the reader has joined elsewhere waits on another node.
            for side in ("start", "end") if kept else ():
                moved = np.flatnonzero(links[side] == nodes.index[item.id])
                links.set(moved, {side: nodes.index[kept[0]]})
            self.network.remove_node(item.id, with_links=True)

    def _rename(self, what: str, group: list[Item]) -> None:
        names = {i.read["id"]: i.id for i in group if i.read and i.read["id"] != i.id}
        if not names:
            return
        data = self.data
        rows = data.nodes if what == "node" else data.links
        rows.ids = [names.get(id, id) for id in rows.ids]
        rows.index = {id: place for place, id in enumerate(rows.ids)}
        by_id: dict[str, list[dict[str, Any]]] = {
            "node": [data.categories, data.shapes],
            "link": [data.speed_patterns, data.tariffs],
        }
        for kept in by_id[what]:
            kept.update({names[id]: kept.pop(id) for id in names.keys() & kept.keys()})
        data.dropped |= {(what, id) for pair in names.items() for id in pair}

    def _set_law(self) -> None:
        """A law chosen from the menu serves every pipe."""
        if self.wall == "roughness":
            data = self.data
            data.law = get_law(self.law)
            pipes = np.flatnonzero(data.links["kind"] == store.PIPE)
            law, coefficient = data.list_law(data.law)
            data.links.set(pipes, {"law": law, "coefficient": coefficient})

    def _apply(self, item: Item, put: Callable[[Item], None]) -> None:
        """Make a row's changes, with any complaint in the words of its boxes."""
        if not item.typed and item.wall == item.read.get("wall", ""):
            return
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                put(item)
            except ValueError as error:
                words, names = _reworded(item, str(error))
                self.fault(item, words, *names)
        for each in caught or ():
            words = _reworded(item, str(each.message))[0]
            caution(f"{item.title}: {words}")

    def _put_node(self, item: Item) -> None:
        given = {
            box.name: _value(item, box)
            for box in TABLES[item.kind][1:]
            if box.name in item.typed or not item.read
        }
        if given.get("pattern", "") == item.read.get("pattern"):
            del given["pattern"]  # which would go to every one of its categories
        if "demand" in given and (item.read or "pattern" in given):
            given["base_demand"] = given.pop("demand")
        if (pattern := given.get("pattern")) and pattern not in self.data.patterns:
            known = ", ".join(list(self.data.patterns)[:20]) or "none"
            raise ValueError(
                f"pattern = {pattern} is not in the file, which has {known}"
            )
        if item.read:
            editing.change_node(self.data, item.id, given)
        else:
            kind = store.NODE_KINDS.index(item.kind)
            editing.add_node(self.data, item.id, kind, given)

    def _put_link(self, item: Item) -> None:
        data, values = self.data, item.values
        place = data.links.index.get(item.id)
        new = place is None
        changed = {
            box.name: _value(item, box)
            for box in item.entries()
            if new or box.name in item.typed
        }
        same: set[str] = {"length", "diameter", "speed"}
        given = {name: value for name, value in changed.items() if name in same}
        if "K" in changed:
            given["minor_loss"] = changed["K"]
        if "status" in changed:
            given["closed"] = "closed" in changed["status"]
            if item.kind == "pipe":
                given["check_valve"] = "check" in changed["status"]
        kind = store.PUMP if item.kind == "pump" else store.PIPE
        if item.kind == "pipe":
            given |= self._wall(item, new)
        elif changed.keys() & {"flows", "heads"}:
            given["pump"] = _pump(values)
        elif item.kind == "valve":
            kind = store.LINK_KINDS.index(values.get("type") or "PRV")
            if place is not None and kind != data.links["kind"][place]:
                self._retype(item, place, kind)
                changed.setdefault("setting", None)
            if "setting" in changed:
                given["setting"] = changed["setting"]
            if kind == store.GPV and place not in data.curves:
                raise ValueError("type = GPV needs a curve, which only a file can give")
        if place is None:
            editing.add_link(data, item.id, kind, values["from"], values["to"], given)
        else:
            ends = {"start": values["from"], "end": values["to"]}
            data.links.set(place, {s: data.nodes.index[n] for s, n in ends.items()})
            editing.change_link(data, item.id, given)
        if item.kind == "pump":
            self._switch(item)

    def _retype(self, item: Item, place: int, kind: int) -> None:
        if self.data.links["controlled"][place]:
            raise ValueError(f"type = {item.read['type']} must stay, for its controls")
        if "setting" not in item.typed:  # the old one meant something else
            item.values["setting"] = None
        self.data.links.set(place, {"kind": kind, "setting": np.nan})
        self.data.curves.pop(place, None)

    def _wall(self, item: Item, new: bool) -> dict[str, Any]:
        value, usual = item.values[item.wall], self.data.law
        if not (new or item.wall in item.typed or item.wall != item.read["wall"]):
            return {}
        if item.wall == "roughness":
            law = usual if usual.needs_roughness else "colebrook"
            return {"roughness": value, "law": law}
        law = COEFFICIENTS[item.wall](value)
        # A file's law has its own program's constants.
        return {"law": usual.having(value) if wall_of(usual) == item.wall else law}

    def _switch(self, item: Item) -> None:
        tank, on, off = (item.values.get(name) for name in ("tank", "on", "off"))
        if tank is None and on is None and off is None:
            return
        if not any(node.kind == "tank" and node.id == tank for node in self.nodes):
            return self.fault(item, "name the tank whose level switches it", "tank")
        if on is None or off is None or on >= off:
            words = "give a level for “On below”, and a higher one for “Off above”"
            return self.fault(item, words, "on", "off")
        speed = item.values.get("speed") or 1
        self.network.add_control(
            item.id, "open" if speed == 1 else speed, node=tank, below=on
        )
        self.network.add_control(item.id, "closed", node=tank, above=off)


def _value(item: Item, box: Entry) -> Any:
    """A box's value or, if it is empty, what that means."""
    value = item.values.get(box.name)
    if value is None and box.blank and (box.options or box.blank.isdigit()):
        return boxes.read(box, box.blank)
    return value


def _pump(values: dict[str, Any]) -> Pump:
    """As in EPANET: a smooth curve through up to three points, or straight lines."""
    flows, heads = values["flows"], values["heads"]
    if len(flows) != len(heads):
        raise ValueError(f"its curve has {len(flows)} flows but {len(heads)} heads")
    if (np.diff(flows) <= 0).any() or (np.diff(heads) >= 0).any():
        raise ValueError("along its curve the flows must rise and the heads must fall")
    if not (flows[-1] and heads[0]):
        raise ValueError("its curve needs some flow and some head")
    linear = len(flows) > 3 or (values.get("linear") and len(flows) > 1)
    return Pump(flow=flows, head=heads, curve="linear" if linear else "power")


def _reworded(item: Item, message: str) -> tuple[str, list[str]]:
    """The package's message in the row's labels and units, and the boxes named."""
    texts, named = item.texts(), []
    message = re.sub(r"^\w+ (['\"]).*?\1: ", "", message)
    message = re.sub(
        r"(?i)[;.] is it in millimetres\?| To keep it, call .*", "", message
    )
    for box in item.entries():
        found = re.search(rf"\b{box.name} = (\S+)( m\b(?!³))?", message)
        if found:
            named.append(box.name)
            own = f"“{box.heading}” = {texts[box.name]}"
            message = message.replace(found[0], own if box.unit else found[0])
    return message.rstrip("."), named
