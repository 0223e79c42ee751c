"""Saving a network as an EPANET .inp file."""

import os
from contextlib import suppress
from typing import Any

import numpy as np

from pipelib._base.checks import caution
from pipelib._files.charsets import guess_encoding
from pipelib._files.saving import save
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.demands import demands_of
from pipelib.network.io.epanet import write_settings
from pipelib.network.io.epanet.names import Names
from pipelib.network.io.epanet.origin import Origin
from pipelib.network.io.epanet.read_controls import setting_unit
from pipelib.network.io.epanet.sheet import InpSheet, Row
from pipelib.network.io.epanet.units import Units
from pipelib.network.io.epanet.write_choices import choose_formula, choose_units
from pipelib.network.records import Demand
from pipelib.network.steady.losses import plain_curve
from pipelib.network.store import HEAD_TOLERANCE, named
from pipelib.pumps import curves as pump_curves
from pipelib.pumps.pump import rating_of

TANK_SIZE = 10.0  # m, for a diameter or spare height, which time zero does not need
CURVE_POINTS = 200  # for a pump that has no formula in EPANET


def write_inp(
    data: NetworkData, path: str | os.PathLike[str], flows: str = "LPS"
) -> None:
    """In the encoding that was read, if that still serves: EPANET's ids are bytes.

    `flows` names the units for a network that did not come from such a file.
    """
    writer = InpWriter(data, flows)
    content = (text := writer.sheet.text()).encode(errors="replace")
    if writer.origin and not (encoding := writer.origin.encoding).startswith("utf"):
        with suppress(UnicodeError):
            if guess_encoding(text.encode(encoding)) == encoding:
                content = text.encode(encoding)
    save(path, content)


class InpWriter:
    """Gathers the rows for the nodes, the links and their curves."""

    def __init__(self, data: NetworkData, flows: str) -> None:
        self.data, self.nodes, self.links = data, data.nodes, data.links
        self.origin = origin = data.source if isinstance(data.source, Origin) else None
        self.units = choose_units(data, origin, flows)
        self.formula, self.walls = choose_formula(data, self.units)
        self.sheet = sheet = InpSheet(data, origin, self.units)
        self.rows = sheet.rows
        self.curve_names = Names(origin.curves if origin else (), "curve")
        self.curves: dict[str, list[Row]] = {}
        self.places: dict[str, Row] = {}
        self.as_speed: dict[int, float] = {}  # a Pump's own speed, if saved as SPEED
        self.steady = ""  # the id of a pattern of ones, if one is needed
        write_settings.add_times_and_patterns(data, sheet)
        self._add_nodes()
        self._add_links()
        write_settings.add_controls(data, sheet)
        write_settings.add_rules(data, sheet)
        write_settings.add_energy(data, sheet, self._curve, self.as_speed)
        write_settings.add_options(data, sheet, self.formula)
        self._add_curves()
        for section in ("JUNCTIONS", "RESERVOIRS", "TANKS"):
            placed = [row[0] for row in self.rows[section] if row[0] in self.places]
            self.rows["COORDINATES"] += [(id, *self.places[id]) for id in placed]

    def _add_nodes(self) -> None:
        nodes, data = self.nodes, self.data
        ends = np.append(self.links["start"], self.links["end"])
        if len(lone := np.flatnonzero(np.bincount(ends, minlength=len(nodes)) == 0)):
            caution(f"EPANET will not solve until a link reaches {named(nodes, lone)}")
        add = self._add_junction, self._add_reservoir, self._add_tank
        vague = []
        for place, id in enumerate(nodes.ids):
            node = nodes.row(place)
            add[node["kind"]](id, node)
            self._place(self.sheet.nodes[id], node)
            sized = data.shape(id).diameter or data.shape(id).volume_curve
            if node["kind"] == store.TANK and not (
                sized and node["max_level"] < np.inf
            ):
                vague.append(place)
        if vague and data.times.duration:
            caution(
                f"the diameter or max_level of {named(nodes, vague)} is not given, so "
                f"{TANK_SIZE:g} m is saved, as the diameter or as the spare height"
            )

    def _place(self, name: str, node: dict[str, Any]) -> None:
        if not np.isnan(node["x"]):
            self.places[name] = node["x"], node["y"]

    def _add_junction(self, id: str, node: dict[str, Any]) -> None:
        name, units = self.sheet.nodes[id], self.units
        demands = demands_of(self.data, id, node)
        elevation = node["elevation"] / units.length
        self.rows["JUNCTIONS"].append((name, elevation, *self._demand(demands[0])))
        for demand in self.data.categories.get(id, ()):
            category = [f";{demand.category}"] * bool(demand.category)
            self.rows["DEMANDS"].append((name, *self._demand(demand), *category))
        if node["emitter"]:
            unit = units.emitter(self.data.emitter_exponent)
            self.rows["EMITTERS"].append((name, node["emitter"] / unit))

    def _demand(self, demand: Demand) -> Row:
        base, patterns = demand.base / self.units.flow, self.sheet.patterns
        if demand.pattern:
            return base, patterns[demand.pattern]
        if demand.pattern is None or not (self.data.default_pattern and base):
            return (base,)
        if not self.steady:  # or it would follow the default pattern
            self.steady = patterns.new("constant")
            self.rows["PATTERNS"].append((self.steady, 1))
        return base, self.steady

    def _add_reservoir(self, id: str, node: dict[str, Any]) -> None:
        name, metres = self.sheet.nodes[id], self.units.length
        flat = self.origin.flat_tanks.get(id) if self.origin else None
        if node["pattern"]:
            pattern = self.sheet.patterns[node["pattern"]]
            self.rows["RESERVOIRS"].append((name, node["base"] / metres, pattern))
        elif flat and np.isnan(node["base"]):  # its head has not been changed
            self.rows["TANKS"].append((name, *np.divide(flat, metres), 0, 0))
        else:
            self.rows["RESERVOIRS"].append((name, node["elevation"] / metres))

    def _add_tank(self, id: str, node: dict[str, Any]) -> None:
        (diameter, least, curve), metres = self.data.shape(id), self.units.length
        low, top = max(node["min_level"], 0), node["max_level"]
        if top == np.inf:
            top = (
                max(curve[-1][0], node["level"]) if curve else node["level"] + TANK_SIZE
            )
        last = ["*", "YES"] * node["overflow"]
        if curve:
            x, y = np.transpose(curve)
            if len(x) > 1 and (low < x[0] - 1e-9 or top > x[-1] + 1e-9):
                caution(f"the volume curve of tank {id!r} is extended to its levels")
                x = np.union1d(x, [min(low, x[0]), max(top, x[-1])])
                line = pump_curves.LinearCurve(*np.transpose(curve))
                curve, y = None, line.head_and_slope(x)[0]
            last[:1] = [self._curve("VOLUME", id, curve, x, y)]
        sizes = node["elevation"], node["level"], low, top, diameter or TANK_SIZE
        row = self.sheet.nodes[id], *np.divide(sizes, metres), least / metres**3
        self.rows["TANKS"].append((*row, *last))

    def _add_links(self) -> None:
        data, links, names = self.data, self.links, self.sheet.nodes
        crowded = self._crowded_ends()
        self.commanded = {control.link for control in data.controls}
        for rule in data.rules:
            self.commanded.update(id for id, _ in rule.then + rule.otherwise)
        for place in np.argsort(np.minimum(links["kind"], store.PRV), kind="stable"):
            link, id = links.row(place), links.ids[place]
            name = self.sheet.links[id]
            if link["check_valve"] and (link["closed"] or id in self.commanded):
                caution(
                    "EPANET cannot close or control a pipe with a check valve, so that "
                    f"of pipe {id!r} is saved in 1 mm of pipe of its own"
                )
                crowded.add((place, "start"))
            ends = [
                self._stub(name, link, side)
                if (place, side) in crowded
                else names[self.nodes.ids[link[side]]]
                for side in ("start", "end")
            ]
            if link["kind"] == store.PIPE:
                link["check_valve"] &= (place, "start") not in crowded
                self._add_pipe(place, link, [name, *ends])
            elif link["kind"] == store.PUMP:
                self.rows["PUMPS"].append((name, *ends, *self._pump(place, link)))
            else:
                self._add_valve(place, link, [name, *ends])
            if link["kind"] != store.PIPE and link["closed"]:
                self.rows["STATUS"].append((name, "CLOSED"))

    def _add_pipe(self, place: int, link: dict[str, Any], ids: list[str]) -> None:
        units = self.units
        sizes = link["length"] / units.length, link["diameter"] / units.diameter
        k = link["minor_loss"] + link["fitting_k"]
        status = "Closed" if link["closed"] else "CV" if link["check_valve"] else "Open"
        row = *ids, *sizes, self.walls[place], k, status
        if self.formula != "D-W" and not np.isnan(wall := link["roughness"]):
            if self.data.remarks("link", self.links.ids[place]).comment:
                caution(f"the unused roughness of pipe {ids[0]!r} is not saved")
            else:
                row += (f";roughness {1000 * wall:g} mm",)
        self.rows["PIPES"].append(row)
        if link["leak"] or link["leak_growth"]:
            leak = link["leak"] / units.leak, link["leak_growth"] / units.leak
            self.rows["LEAKAGE"].append((ids[0], *leak))

    def _add_valve(self, place: int, link: dict[str, Any], ids: list[str]) -> None:
        units, kind, curve = self.units, link["kind"], self.data.curves.get(place)
        id, setting, last = self.links.ids[place], link["setting"], []
        if np.isnan(setting) and kind != store.GPV:
            kept = self.origin and ("link", id) not in self.data.dropped
            setting = self.origin.settings[id] if self.origin and kept else 0
            self.rows["STATUS"] += [(ids[0], "OPEN")] * (not link["closed"])
        setting /= setting_unit(kind, units)
        if curve and kind == store.GPV:
            setting = self._curve("GPV", id, curve, *curve)
        elif curve:  # EPANET extends a curve wrongly, so it must reach full opening
            ends = [100] * bool(curve[0][-1] < 100)
            last = [self._curve("PCV", id, curve, *(np.r_[c, ends] for c in curve))]
        sizes = link["diameter"] / units.diameter, store.LINK_KINDS[kind], setting
        self.rows["VALVES"].append((*ids, *sizes, link["minor_loss"], *last))

    def _pump(self, place: int, link: dict[str, Any]) -> Row:
        id, pump = self.links.ids[place], self.data.pumps[place]
        curve, ratio = plain_curve(rating_of(pump).curve, 1)
        pattern, speed = self.data.speed_patterns.get(id), link["setting"]
        if not (pattern or id in self.commanded):  # which count from the Pump's speed
            self.as_speed[place], ratio, speed = ratio, 1, ratio * speed
        running: Row = ("SPEED", speed) if speed != 1 else ()
        running += ("PATTERN", self.sheet.patterns[pattern]) if pattern else ()
        if isinstance(curve, pump_curves.ConstantPower):
            power = curve.head_times_flow * ratio**3 / self.units.power
            return "POWER", power, *running
        if isinstance(curve, pump_curves.PowerCurve):
            flow = curve.flow(curve.shutoff_head * np.array([1, 0.75, 0.25]))
        elif isinstance(curve, pump_curves.LinearCurve):
            flow = np.union1d([0], curve.flows[curve.flows > 0])
            if len(flow) > 2 and curve.heads[0] - curve.heads[1] < 2 * HEAD_TOLERANCE:
                flow = flow[1:]  # the level start that reading adds
            elif len(flow) == 3:  # EPANET would draw a smooth curve through three
                flow = np.insert(flow, 2, flow[1:].mean())
        elif np.isfinite(curve.shutoff_head):
            flow = np.linspace(0, curve.flow(np.zeros(())), CURVE_POINTS)
        else:
            flow = np.geomspace(0.02, 50, CURVE_POINTS) * rating_of(pump).design_flow
        head = curve.head_and_slope(flow)[0] * ratio**2
        return "HEAD", self._curve("PUMP", id, pump, flow * ratio, head), *running

    def _curve(self, use: str, id: str, made: Any, x: Any, y: Any) -> str:
        """Save the curve of this tank or link, from points in SI, and give its id.

        If the file's own curve made what it has now, that is saved instead.
        """
        origin, name = self.origin, ""
        across, up = _curve_units(use, self.units)
        points = [(a / across, b / up) for a, b in zip(x, y, strict=True)]
        if origin and (read := origin.curve_ids.get((use, id))) and read[1] is made:
            name = self.curve_names[read[0]]
            points = self._converted(origin, read[0], use)
        if not name or self.curves.get(name, points) != points:
            name = self.curve_names.new(id)
        self.curves[name] = points
        return name

    def _converted(self, origin: Origin, id: str, use: str) -> list[Any]:
        """One of the file's curves, in the units in which we save."""
        old, new = _curve_units(use, origin.units), _curve_units(use, self.units)
        across, up = np.divide(old, new)
        return [
            (x * across, y * up, *[word] * bool(word))
            for x, y, word in origin.curves[id]
        ]

    def _add_curves(self) -> None:
        """The file's curves in their order, whether used or not, and then new ones."""
        if origin := self.origin:
            uses = {id: use for (use, _), (id, _) in origin.curve_ids.items()}
            for id, name in self.curve_names.items():
                use = uses.get(id) or origin.curves[id][0][2].upper()
                if name not in self.curves:
                    self.curves[name] = self._converted(origin, id, use)
                    if not use and origin.units.flow != self.units.flow:
                        caution(f"curve {id!r} has no use, so it keeps its old units")
        for name in dict.fromkeys([*self.curve_names.values(), *self.curves]):
            self.rows["CURVES"] += [(name, *point) for point in self.curves[name]]

    def _crowded_ends(self) -> set[tuple[int, str]]:
        """The valve ends at a tank, a reservoir or a node that another valve controls.

        EPANET refuses these, so each is given a junction of its own.
        """
        links, sides = self.links, {store.PRV: "end", store.PSV: "start"}
        kinds = links["kind"]
        valves = np.flatnonzero(np.isin(kinds, [*sides, store.FCV])).tolist()
        idle = links["closed"] | np.isnan(links["setting"])
        owner: dict[int, int] = {}
        for valve in sorted(valves, key=idle.item):
            if side := sides.get(kinds[valve]):
                owner.setdefault(links[side][valve], valve)

        def refused(valve: int, side: str) -> bool:
            other = owner.get(node := links[side][valve], valve)
            if self.nodes["kind"][node] != store.JUNCTION or other == valve:
                return bool(self.nodes["kind"][node])
            return kinds[other] == kinds[valve] or sides[kinds[other]] != side

        return {
            (v, side) for v in valves for side in sides.values() if refused(v, side)
        }

    def _stub(self, name: str, link: dict[str, Any], side: str) -> str:
        """Add a junction and a millimetre of smooth pipe to it, and give its name."""
        units, node, sheet = self.units, self.nodes.row(link[side]), self.sheet
        junction = sheet.nodes.new(f"{name}_{side}")
        self.rows["JUNCTIONS"].append((junction, node["elevation"] / units.length, 0))
        self._place(junction, node)
        ids = sheet.links.new(f"{name}_{side}"), sheet.nodes[self.nodes.ids[link[side]]]
        sizes = 1e-3 / units.length, link["diameter"] / units.diameter
        wall = {"H-W": 150, "C-M": 0.009, "D-W": 1e-3}[self.formula]
        status = "CV" if link["check_valve"] else "Open"
        self.rows["PIPES"].append((*ids, junction, *sizes, wall, 0, status))
        return junction


def _curve_units(use: str, units: Units) -> tuple[float, float]:
    """What one unit of a curve's x and y is in SI."""
    if use == "VOLUME":
        return units.length, units.length**3
    if use.startswith("EFFIC"):
        return units.flow, 1.0
    return (units.flow, units.length) if use in ("PUMP", "GPV", "HEADLOSS") else (1, 1)
