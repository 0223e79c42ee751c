"""The network that an EPANET .inp file describes."""

import math
from contextlib import suppress
from itertools import compress
from operator import attrgetter, eq
from typing import Any

import numpy as np

from pipelib._base.checks import Array, caution
from pipelib.fluid import Fluid
from pipelib.network import parts, store
from pipelib.network.data import NetworkData
from pipelib.network.io.epanet.laws import epanet_law
from pipelib.network.io.epanet.options import InpOptions, energy_key, pass_over
from pipelib.network.io.epanet.origin import Origin, tidied
from pipelib.network.io.epanet.read_controls import (
    find,
    read_controls,
    read_rules,
    read_statuses,
    setting_unit,
)
from pipelib.network.io.epanet.text import InpFile, InpLine, InpSection, keyword
from pipelib.network.io.epanet.units import Units
from pipelib.network.records import Demand, TankShape, Tariff
from pipelib.network.store import HEAD_TOLERANCE, Store
from pipelib.pumps import curves as pump_curves
from pipelib.pumps.pump import RatedPump
from pipelib.pumps.rating import Rating

PIPE_STATUSES = ("OPEN", "CLOSED", "CV")
DEFAULT_ROUGHNESS = {"H-W": 130, "D-W": 0.0005, "C-M": 0.01}


def read_inp(name: str, text: str, encoding: str) -> NetworkData:
    """`name` is the file's, for messages, and `encoding` is for saving it again."""
    file = InpFile(name, text)
    try:
        return _read(file, encoding)
    except ValueError:
        if file.spaced_ids:  # perhaps those spaces were meant to part words after all
            with suppress(ValueError):
                return _read(InpFile(name, text, ids_with_spaces=False), encoding)
        raise


def _read(file: InpFile, encoding: str) -> NetworkData:
    if not (file["JUNCTIONS"] or file["RESERVOIRS"] or file["TANKS"]):
        raise ValueError(f"{file.name} has no [JUNCTIONS], [RESERVOIRS] or [TANKS]")
    options = InpOptions(file)
    origin = Origin(file, options, encoding)
    data = _empty_network(options, origin)
    data.title = tidied("\n".join(text for _, text in file.texts("TITLE")))

    for section, least in (("PIPES", 3), ("PUMPS", 3), ("VALVES", 5)):
        _drop_short_lines(file[section], least)
    _check_ids(file, ("JUNCTIONS", "RESERVOIRS", "TANKS"), "node")
    _check_ids(file, ("PIPES", "PUMPS", "VALVES"), "link")
    _read_junctions(file["JUNCTIONS"], options, data)
    for read, rows, sections in (
        (_tank, data.nodes, ("RESERVOIRS", "TANKS")),
        (_pump, data.links, ("PUMPS",)),
        (_valve, data.links, ("VALVES",)),
    ):
        if read is _pump:
            _read_pipes(file["PIPES"], options, data)
        lines = [line for section in sections for line in file[section]]
        found = [
            read(line, place, options, origin, data)
            for place, line in enumerate(lines, len(rows))
        ]
        columns = {
            name: [row.get(name, rows.defaults[name]) for row in found]
            for name in set().union(*found)
        }
        rows.extend([line.words[0] for line in lines], columns)
    _read_demands(file, options, data)
    _read_coordinates(file["COORDINATES"], data.nodes)
    _read_leakage(file, options.units, data.links)
    read_statuses(file, options, data.links)
    read_controls(file, options, data)
    origin.unread = read_rules(file, options, data)
    data.early = frozenset(options.early)
    for line in file["ENERGY"]:
        try:
            _read_energy(line, options, origin, data)
        except ValueError as error:
            pass_over(error)
    for line in list(file["ROUGHNESS"])[:1]:
        caution(f"{line.where}: [ROUGHNESS] is ignored, as in EPANET")
    file.shrink()
    return data


def _empty_network(options: InpOptions, origin: Origin) -> NetworkData:
    units, density = options.units, 1000 * options.specific_gravity
    fluid = Fluid(density=density, kinematic_viscosity=options.viscosity)
    data = NetworkData(epanet_law(options.formula, units), fluid)
    data.source, data.as_epanet = origin, True
    data.minor_loss_gravity = units.minor_loss_gravity
    data.specific_weight = units.specific_weight
    data.emitter_exponent = options.emitter_exponent
    data.emitter_backflow = options.backflow
    data.demand_model = origin.demand_model if options.pressure_driven else None
    data.times, data.patterns = options.times, options.patterns
    data.demand_multiplier = options.multiplier
    if options.default_pattern in options.patterns:
        data.default_pattern = options.default_pattern
    return data


def _check_ids(file: InpFile, names: tuple[str, ...], what: str) -> None:
    ids = [id for name in names for id in file[name].words(0)]
    if len(set(map(str.strip, ids)) - {""}) == len(ids):
        return
    seen: dict[str, InpLine] = {}
    lines = (line for name in names for line in file[name])
    for line in sorted(lines, key=attrgetter("place")):
        id = line.words[0]
        if not id.strip():
            raise line.error(f"the {what} has no id")
        if (first := seen.setdefault(id, line)) is not line:
            raise line.error(f"{what} {id!r:.40} is already on line {first.place}")


def _drop_short_lines(section: InpSection, least: int) -> None:
    """Take out the links that EPANET would skip."""
    if section.shortest >= least:
        return
    for line in section:
        if len(line.words) < least:
            if "," in line.words[0]:
                raise line.error("the line is too short")
            problem = "the line is too short, so it is ignored, as in EPANET"
            caution(str(line.error(problem)))
    section.keep([len(row) >= least for row in section.rows])


def _read_junctions(lines: InpSection, options: InpOptions, data: NetworkData) -> None:
    elevation = lines.numbers(1, "elevation", 0) * options.units.length
    base, pattern, demand = _demands(lines, 2, 0, options, data)
    columns = {"elevation": elevation, "base": base, "demand": demand}
    data.nodes.extend(lines.words(0), columns | {"pattern": pattern})


def _demands(
    lines: InpSection,
    at: int,
    default: float | None,
    options: InpOptions,
    data: NetworkData,
) -> tuple[Array, list[str | None], Array]:
    """Each line's base demand, the pattern that follows it, and that at time zero."""
    base = lines.numbers(at, "demand", default) * options.units.flow
    patterns = lines.words(at + 1)
    factors = {id: data.factor(id) for id in {None, *patterns}}
    if factors.keys() - data.patterns.keys() - {None}:
        patterns = [options.pattern(line, at + 1) for line in lines]
    factor = np.fromiter(map(factors.get, patterns), float)
    return base, patterns, base * factor * options.multiplier


def _read_demands(file: InpFile, options: InpOptions, data: NetworkData) -> None:
    """A junction's lines in [DEMANDS] replace the demand that it had. And emitters."""
    nodes, units, junctions = data.nodes, options.units, len(file["JUNCTIONS"])
    lines = file["DEMANDS"]
    if not all(0 <= nodes.index.get(id, -1) < junctions for id in lines.words(0)):
        for line in lines:
            if line.words[0] not in nodes.index and line.words[0].upper() == "MULTIPLY":
                raise line.error(
                    "MULTIPLY is obsolete; put DEMAND MULTIPLIER in [OPTIONS]"
                )
        lines.keep([find(nodes, line, 0) < junctions for line in lines])
    if lines:
        ids, (base, patterns, drawn) = (
            lines.words(0),
            _demands(lines, 1, None, options, data),
        )
        rows = np.array([nodes.index[id] for id in ids])
        listed, first, count = np.unique(rows, return_index=True, return_counts=True)
        columns = {"base": base[first], "pattern": [patterns[at] for at in first]}
        nodes.set(listed, columns | {"demand": np.bincount(rows, drawn)[listed]})
        texts = dict(file.texts("DEMANDS"))
        names = [texts[place].partition(";")[2].strip() for place in lines.places]
        several = {*compress(ids, names), *(ids[at] for at in first[count > 1])}
        for id, *demand in zip(ids, base.tolist(), patterns, names, strict=True):
            if id in several:
                data.categories[id] = (
                    *data.categories.get(id, ()),
                    Demand._make(demand),
                )
    for line in file["EMITTERS"]:
        if (node := find(nodes, line, 0)) >= junctions:
            line.ignore()
        else:
            size = line.number(1, "coefficient", least="zero or more")
            nodes["emitter"][node] = size * units.emitter(options.emitter_exponent)


def _tank(
    line: InpLine, place: int, options: InpOptions, origin: Origin, data: NetworkData
) -> dict[str, Any]:
    """A reservoir or a tank. EPANET tells which by the length of the line."""
    id, metres = line.words[0], options.units.length
    elevation = line.number(1, "elevation" if line.section == "TANKS" else "head")
    if len(line.words) <= 3:
        pattern = options.pattern(line, 2) or store.STEADY
        head = elevation * data.factor(pattern) * metres
        row = {"base": elevation * metres, "pattern": pattern, "elevation": head}
        return row | {"kind": store.RESERVOIR}
    names = ("level", "minimum level", "maximum level", "diameter")
    level, low, high, diameter = (
        line.number(at, name, least="zero or more") for at, name in enumerate(names, 2)
    )
    if diameter == 0:
        origin.flat_tanks[id] = [
            size * metres for size in (elevation, level, low, high)
        ]
        return {"kind": store.RESERVOIR, "elevation": (elevation + level) * metres}
    if not low <= level <= high:
        raise line.error(f"level {level:g} is not between {low:g} and {high:g}")
    least, curve = 0.0, None
    try:
        least = line.number(6, "minimum volume", 0) * metres**3
    except ValueError as error:
        caution(f"{error}; taking 0")
    if line.optional(7) not in ("", "*"):
        x, y = options.curve(line, 7)
        curve = parts.as_points(x * metres, y * metres**3)
        origin.curve_ids["VOLUME", id] = line.words[7], curve
    data.shapes[id] = TankShape(diameter * metres, least, curve)
    spills = line.optional(8) and line.choice(8, "overflow", ("YES", "NO")) == "YES"
    sizes = {
        "elevation": elevation,
        "level": level,
        "min_level": low,
        "max_level": high,
    }
    row = {name: size * metres for name, size in sizes.items()}
    return row | {"kind": store.TANK, "overflow": bool(spills)}


def _read_coordinates(lines: InpSection, nodes: Store) -> None:
    """In the map's own units. As in EPANET, a faulty line is passed over."""
    lines.keep(list(map(nodes.index.__contains__, lines.words(0))))
    try:
        x, y = lines.numbers(1, "x"), lines.numbers(2, "y")
    except ValueError:
        lines.keep(list(map(_has_numbers, lines)))
        x, y = lines.numbers(1, "x"), lines.numbers(2, "y")
    places = np.array(list(map(nodes.index.get, lines.words(0))), int)
    nodes["x"][places], nodes["y"][places] = x, y


def _has_numbers(line: InpLine) -> bool:
    try:
        line.number(1, "x"), line.number(2, "y")
    except ValueError:
        return False
    return True


def _ends(line: InpLine, nodes: Store) -> dict[str, Any]:
    start, end = find(nodes, line, 1), find(nodes, line, 2)
    if start == end:
        raise line.error("the link starts and ends at the same node")
    return {"start": start, "end": end}


def _read_pipes(lines: InpSection, options: InpOptions, data: NetworkData) -> None:
    units, nodes = options.units, data.nodes
    start, end = (list(map(nodes.index.get, lines.words(at))) for at in (1, 2))
    if None in start or None in end or any(map(eq, start, end)):
        for line in lines:
            _ends(line, nodes)  # one of them raises
    if lines.shortest < 8:
        for line in lines:
            _complete_pipe(line, options)
    statuses = lines.words(7)
    meaning = {word: keyword(word, PIPE_STATUSES) for word in set(statuses)}
    if "" in meaning.values():
        for line in lines:
            line.choice(7, "status", PIPE_STATUSES)  # one of them raises
    status = np.array(list(map(meaning.get, statuses)), object)
    roughness = "zero or more" if options.formula == "D-W" else "positive"
    columns = {
        "start": start,
        "end": end,
        "length": lines.numbers(3, "length", least="positive") * units.length,
        "diameter": lines.numbers(4, "diameter", least="positive") * units.diameter,
        "minor_loss": lines.numbers(6, "minor loss", least="zero or more"),
        "closed": status == "CLOSED",
        "check_valve": status == "CV",
        "law": data.list_law(data.law)[0],
    }
    wall = lines.numbers(5, "roughness", least=roughness)
    if options.formula == "D-W":
        columns["roughness"] = wall * units.roughness
    else:
        columns["coefficient"] = wall
    data.links.extend(lines.words(0), columns)


def _complete_pipe(line: InpLine, options: InpOptions) -> None:
    """Fill in what a pipe's line leaves out."""
    words = line.words
    if len(words) < 6:
        metric = options.units.metric and options.units_line < line.place
        formula = options.formula if options.formula_line < line.place else "H-W"
        usual = [*((100, 254) if metric else (330, 10)), DEFAULT_ROUGHNESS[formula]]
        names = ("length", "diameter", "roughness")
        taken = [f"{name} {value}" for name, value in zip(names, usual, strict=True)]
        problem = f"taking EPANET's default {', '.join(taken[len(words) - 3 :])}"
        caution(str(line.error(problem)))
        words += map(str, usual[len(words) - 3 :])
    if len(words) == 7 and words[6][:1].isalpha() and keyword(words[6], PIPE_STATUSES):
        words.insert(6, "0")
    words += ["0", "Open"][len(words) - 6 :]


def _pump(
    line: InpLine, place: int, options: InpOptions, origin: Origin, data: NetworkData
) -> dict[str, Any]:
    units, id, given = options.units, line.words[0], {}
    old = line.optional(3).lstrip("+.")[:1].isdigit()
    for at in range(3, 0 if old else len(line.words), 2):
        stem = keyword(line.words[at], ("HEAD", "POWER", "SPEE", "PATT"))
        if not stem:
            raise line.error(
                f"unknown pump keyword {line.words[at]!r:.40}; known: HEAD, POWER, "
                "SPEED, PATTERN"
            )
        if line.optional(at + 1):
            given[stem] = at + 1
    if old and len(line.words) == 4:
        old, given["POWER"] = False, 3
    if old or "HEAD" in given:
        flow, head = _old_points(line) if old else options.curve(line, given["HEAD"])
        curve, design_flow = _head_curve(line, flow * units.flow, head * units.length)
    elif "POWER" in given:
        product = line.number(given["POWER"], "power", least="positive") * units.power
        curve, design_flow = pump_curves.ConstantPower(product), product / 50
        origin.has_power = True
    else:
        raise line.error("the pump needs a HEAD curve or a POWER")
    data.pumps[place] = RatedPump(Rating(curve, design_flow))  # may go below zero head
    if "HEAD" in given:
        origin.curve_ids["PUMP", id] = line.words[given["HEAD"]], data.pumps[place]
    speed = line.number(given.get("SPEE", len(line.words)), "speed", 1, "zero or more")
    if pattern := options.pattern(line, given.get("PATT", len(line.words))):
        data.speed_patterns[id] = pattern
        if (first := data.factor(pattern)) < 0:
            raise line.error(f"the pump's pattern gives it a speed of {first:g}")
    row = {"kind": store.PUMP, "setting": speed, "controlled": bool(pattern)}
    return row | _ends(line, data.nodes)


def _old_points(line: InpLine) -> tuple[Array, Array]:
    """The flows and heads of a pump that gives them on its own line, as in EPANET 1."""
    sizes = line.numbers(3, "head or flow")
    if len(sizes) == 2:
        return np.array(sizes[1:]), np.array(sizes[:1])
    if len(sizes) < 5 or not 0 < sizes[2] < sizes[4]:
        raise line.error(
            "a pump given by numbers needs a power; or a head and a flow; or a "
            "shut-off head and then two heads, each with its flow"
        )
    return np.array([0, sizes[2], sizes[4]]), np.array([sizes[0], sizes[1], sizes[3]])


def _head_curve(line: InpLine, flow: Array, head: Array) -> tuple[Any, float]:
    """The curve that EPANET draws through these points, and its design flow."""
    if len(flow) == 1:
        flow, head = flow * [0, 1, 2], head * [1.33334, 1, 0]
    if (head[1:] >= head[:-1]).any() or head[0] <= 0 or flow[-1] <= 0:
        raise line.error("the heads on the pump's curve must fall as the flow rises")
    if len(flow) == 3 and flow[0] == 0:
        (_, q1, q2), (top, h1, h2) = flow.tolist(), head.tolist()
        with suppress(ArithmeticError):
            exponent = math.log((top - h2) / (top - h1)) / math.log(q2 / q1)
            if 0 < exponent <= 20:
                fall = (top - h1) / q1**exponent
                return pump_curves.PowerCurve(top, fall, exponent), q1
        raise line.error("no curve H = A - B Q^C with C up to 20 fits the pump")
    design_flow = float(max(flow[0], 0) + flow[-1]) / 2
    if flow[0] > 0:  # it is never credited with more head than at its first point
        flow, head = np.append(0, flow), np.append(head[0] + HEAD_TOLERANCE, head)
    return pump_curves.LinearCurve(flow, head), design_flow


def _valve(
    line: InpLine, place: int, options: InpOptions, origin: Origin, data: NetworkData
) -> dict[str, Any]:
    units, id = options.units, line.words[0]
    name = line.choice(4, "valve type", store.LINK_KINDS[store.PRV :])
    kind = store.LINK_KINDS.index(name)
    row = {
        "kind": kind,
        "diameter": line.number(3, "diameter", least="positive") * units.diameter,
        "minor_loss": line.number(6, "minor loss", 0, "zero or more"),
    }
    points = None
    if kind == store.GPV:
        flow, loss = options.curve(line, 5)
        points = np.transpose([flow * units.flow, loss * units.length])
    else:
        least = "" if kind in (store.PRV, store.PSV) else "zero or more"
        setting = line.number(5, "setting", 0, least)
        row["setting"] = origin.settings[id] = setting * setting_unit(kind, units)
    if kind == store.PCV:
        row["setting"] = min(row["setting"], 100)
        points = np.transpose(options.curve(line, 7)) if line.optional(7) else None
    if points is not None:
        try:
            data.curves[place] = parts.valve_curve(points, kind)
        except ValueError as error:
            raise line.error(str(error)) from None
        curve = line.words[5 if kind == store.GPV else 7]
        origin.curve_ids[name, id] = curve, data.curves[place]
    return row | _ends(line, data.nodes)


def _read_leakage(file: InpFile, units: Units, links: Store) -> None:
    for line in file["LEAKAGE"]:
        if links["kind"][link := find(links, line, 0)] == store.PIPE:
            for at, column, name in ((1, "leak", "area"), (2, "leak_growth", "growth")):
                size = line.number(at, f"leak {name}", least="zero or more")
                links[column][link] = size * units.leak
        else:
            line.ignore()


def _read_energy(
    line: InpLine, options: InpOptions, origin: Origin, data: NetworkData
) -> None:
    if not (key := energy_key(line.words)):
        raise line.error(
            "the line must be like GLOBAL PRICE 0.1, PUMP 9 EFFICIENCY E1 or DEMAND "
            "CHARGE 5"
        )
    (id, name), last = key, len(line.words) - 1
    if id and find(data.links, line, 1) not in data.pumps:
        raise line.error(f"link {id!r} is not a pump")
    value: Any
    if name == "pattern":
        value = options.pattern(line, last)
    elif name == "efficiency" and id:
        flow, percent = options.curve(line, last)
        value = parts.as_points(flow * options.units.flow, percent / 100)
        origin.curve_ids["EFFIC", id] = line.words[last], value
    else:
        value = line.number(last, name.replace("_", " "), least="zero or more")
        value /= 100 if name == "efficiency" else 1
    if id:
        data.tariffs[id] = data.tariffs.get(id, Tariff())._replace(**{name: value})
    else:
        data.tariff = data.tariff._replace(**{name: value})
