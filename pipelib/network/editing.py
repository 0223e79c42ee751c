"""Adding to a network's data and changing it, with every value checked."""

import math
from datetime import timedelta
from typing import Any

import numpy as np

from pipelib._base.arguments import ROUGHEST, single
from pipelib._base.checks import about, caution, finite, look_up, not_negative, positive
from pipelib._base.quantities import quantity_type, to_si
from pipelib.laws import get_law
from pipelib.network import controls, demands, parts, store
from pipelib.network.data import NetworkData
from pipelib.network.parts import known
from pipelib.network.records import (
    CLOSED,
    OPEN,
    Action,
    LinkControl,
    TankShape,
    Tariff,
    Times,
)
from pipelib.network.store import LINK_KINDS, NODE_KINDS, Id, Store, as_id
from pipelib.pumps import Pump

DAY = 86400  # s
LIKE_A_COEFFICIENT = 0.005  # m; rougher than most pipes, and near a small n or f


def change_node(data: NetworkData, id: Id, given: dict[str, Any]) -> None:
    place = data.nodes.find(id)
    _set_node(data, data.nodes.ids[place], data.nodes.row(place), given)


def change_link(data: NetworkData, id: Id, given: dict[str, Any]) -> None:
    place = data.links.find(id)
    _set_link(data, id := data.links.ids[place], data.links.row(place), given)
    wishes = [name for name in ("closed", "speed", "setting") if name in given]
    if wishes and data.links["controlled"][place]:
        data.wishes[id] = tuple(dict.fromkeys([*data.wishes.get(id, ()), *wishes]))
        found = controls.link_at_time_zero(data, place)
        if controls.warn_if_overruled(data, id, found):
            del data.wishes[id]  # once is enough


def scale_demands(data: NetworkData, factor: float, junctions: Any) -> None:
    factor = single("factor", factor, "", not_negative)
    demands.scale(data, factor, find_junctions(data, junctions))


def find_junctions(data: NetworkData, junctions: Any) -> Any:
    """The rows of one junction, of those listed, or for None of all."""
    nodes = data.nodes
    places: Any = np.flatnonzero(nodes["kind"] == store.JUNCTION)
    if junctions is not None:
        several = np.iterable(junctions) and not isinstance(junctions, str)
        ids = junctions if several else [junctions]
        places = list(dict.fromkeys(nodes.find(id) for id in ids))
        for place in places:
            if kind := nodes["kind"][place]:
                raise ValueError(
                    f"{NODE_KINDS[kind]} {nodes.ids[place]!r} has no demand"
                )
    return places


def add_pattern(data: NetworkData, id: Id, multipliers: Any) -> None:
    if (name := as_id(id, "pattern")) in data.patterns:
        raise ValueError(f"there is already a pattern {name!r}")
    with about(f"pattern {name!r}"):
        factors = finite("multipliers", to_si(multipliers, "", "multipliers"))
        if factors.ndim != 1 or not len(factors) or np.isnan(factors).any():
            raise ValueError("multipliers must be a list of one or more numbers")
    data.patterns[name] = tuple(factors.tolist())


def change_times(data: NetworkData, given: dict[str, Any]) -> None:
    times = data.times._asdict()
    for name, value in given.items():
        if name not in times:
            raise ValueError(f"unknown time {name!r}; known: {', '.join(times)}")
        usual = name == "rule_step" and value is None
        times[name] = None if usual else whole_seconds(name, value)
        if name.endswith("step") and times[name] == 0:
            raise ValueError(f"{name} = {value} must be a second or more")
    data.times = Times(**times | {"start_clock": times["start_clock"] % DAY})
    demands.refresh(data)


def add_control(
    data: NetworkData, link: Id, action: Action, node: Id | None, when: dict[str, Any]
) -> None:
    id = data.links.ids[place := data.links.find(link)]
    given = {name: value for name, value in when.items() if value is not None}
    with about(f"the control of link {id!r}"):
        action = checked_action(data, place, action)
        if len(given) != 1 or (node is None) == bool(given.keys() & {"above", "below"}):
            raise ValueError("give time, or clock_time, or a node with above or below")
        [(name, value)] = given.items()
        if node is None:
            value = whole_seconds(name, value)
            value = value % DAY if name == "clock_time" else value
        else:
            node = data.nodes.ids[at := data.nodes.find(node)]
            if data.nodes["kind"][at] == store.RESERVOIR:
                raise ValueError(f"reservoir {node!r} has no level to watch")
            value = single(name, value, "m", finite)
    data.controls.append(LinkControl(id, action, node, **{name: value}))
    data.links.set(place, {"controlled": True})
    data.wishes.pop(id, None)


def checked_action(data: NetworkData, place: int, action: Action) -> Action:
    """What a control or a rule may do to this link."""
    row = data.links.row(place)
    if row["check_valve"]:
        raise ValueError("a pipe with a check valve cannot be controlled")
    if isinstance(action, str) or row["kind"] in (store.PIPE, store.GPV):
        return look_up("action", action, {OPEN: OPEN, CLOSED: CLOSED})
    what = "speed" if row["kind"] == store.PUMP else "setting"
    action = row["setting"] = parts.number(what, action, row["kind"])
    if known(action) is None:
        raise ValueError("the action must be 'open', 'closed' or a number")
    parts.check_link(row, {what: action}, f"link {data.links.ids[place]!r}")
    return action


def change_tariff(data: NetworkData, pump: Id | None, given: dict[str, Any]) -> None:
    known: tuple[str, ...] = Tariff._fields
    if pump is not None:
        id, known = data.links.ids[place := data.links.find(pump)], known[:2]
        if place not in data.pumps:
            raise ValueError(f"link {id!r} is not a pump")
    units = {"price": "1/kWh", "demand_charge": "1/kW", "efficiency": ""}
    changes: dict[str, Any] = {}
    for name, value in given.items():
        if name not in known:
            whose = "the" if pump is None else "one pump's"
            hint = ". Give the Pump its efficiency" * (name == "efficiency")
            raise ValueError(
                f"{whose} tariff has no {name!r}; it has {', '.join(known)}{hint}"
            )
        if value is None or name == "pattern":
            changes[name] = _pattern(data, value) or None
        else:
            check = positive if name == "efficiency" else not_negative
            changes[name] = value = single(name, value, units[name], check)
            if name == "efficiency" and value > 1:
                raise ValueError(f"efficiency = {value:g} is above 1; 75 % is 0.75")
    if pump is None:
        data.tariff = data.tariff._replace(**changes)
    else:
        data.tariffs[id] = data.tariffs.get(id, Tariff())._replace(**changes)


def whole_seconds(name: str, value: Any) -> int:
    if isinstance(value, timedelta):
        value = value.total_seconds()
    elif isinstance(value, np.timedelta64):
        value = value / np.timedelta64(1, "s")
    if (seconds := single(name, value, "s", not_negative)) > 1e15:
        raise ValueError(f"{name} = {seconds:g} s is too long")
    return round(seconds)


def _pattern(data: NetworkData, id: Any) -> str:
    if id is None:
        return store.STEADY
    if not isinstance(id, str | int | np.integer) or str(id) not in data.patterns:
        listed = ", ".join(map(repr, list(data.patterns)[:20])) or "none"
        raise ValueError(
            f"unknown pattern {id!r:.40}; give the id of one made by add_pattern "
            f"(known: {listed})"
        )
    return str(id)


def limit_demand(
    data: NetworkData, required: float | None, minimum: float, exponent: float
) -> None:
    if required is None:
        data.demand_model = None
        return
    low = single("minimum", minimum, "m", finite)
    high = single("required", required, "m", finite)
    if high <= low:
        raise ValueError(f"required = {high:g} m must exceed minimum = {low:g} m")
    data.demand_model = low, high, single("exponent", exponent, "", positive)
    data.quantity = data.quantity or quantity_type(minimum, required)


def add_node(data: NetworkData, id: Id, kind: int, given: dict[str, Any]) -> None:
    if (name := as_id(id, "node")) in data.nodes.index:
        raise ValueError(f"there is already a node {name!r}")
    _set_node(data, name, store.NODE_COLUMNS | {"kind": kind}, given)


def add_link(
    data: NetworkData, id: Id, kind: int, start: Id, end: Id, given: dict[str, Any]
) -> None:
    if (name := as_id(id, "link")) in data.links.index:
        raise ValueError(f"there is already a link {name!r}")
    with about(f"{LINK_KINDS[kind]} {name!r}"):
        ends = {"start": data.nodes.find(start), "end": data.nodes.find(end)}
        if ends["start"] == ends["end"]:
            raise ValueError(f"it starts and ends at the same node, {start!r}")
    _set_link(data, name, store.LINK_COLUMNS | ends | {"kind": kind}, given)


def _set_node(
    data: NetworkData, id: str, row: dict[str, Any], given: dict[str, Any]
) -> None:
    kind, timed, shape = NODE_KINDS[row["kind"]], {}, {}
    with about(f"{kind} {id!r}"):
        _only(given, kind)
        for name, value in given.items():
            if name in ("demand", "base_demand", "head"):
                timed[name] = parts.number(name, value)
            elif name in TankShape._fields:
                shape[name] = value
            elif name == "overflow":
                row[name] = parts.switch(name, value)
            elif name != "pattern":
                row[name] = parts.number(name, value)
        parts.check_node(row)
        if len(timed) > 1:
            raise ValueError("give demand or base_demand, not both")
        changes: dict[str, Any] = dict(timed)
        if "pattern" in given:
            changes["pattern"] = _pattern(data, given["pattern"])
        for name, value in shape.items():
            if value is None:
                shape[name] = TankShape._field_defaults[name]
            elif name == "volume_curve":
                shape[name] = parts.volume_curve(value, row)
            else:
                shape[name] = parts.number(name, value)
    if shape:
        data.shapes[id] = data.shape(id)._replace(**shape)
    elif changes and kind == "reservoir":
        demands.change_reservoir(data, id, row, changes)
    elif changes:
        demands.change_junction(data, id, row, changes)
    _keep(data, data.nodes, id, row, given)


def _set_link(
    data: NetworkData, id: str, row: dict[str, Any], given: dict[str, Any]
) -> None:
    kind, place = row["kind"], data.links.index.get(id, len(data.links))
    pump, curve = data.pumps.get(place), data.curves.get(place)
    fittings, pattern = data.fittings.get(place, ()), data.speed_patterns.get(id)
    with about(label := f"{LINK_KINDS[kind]} {id!r}"):
        _only(given, "valve" if kind > store.PUMP else LINK_KINDS[kind])
        for name, value in given.items():
            if name == "law":
                law = data.law if value is None else get_law(value)
                row["law"], row["coefficient"] = data.list_law(law)
            elif name == "fittings":
                fittings = parts.fitting_list(value)
            elif name == "curve":
                curve = None if value is None else parts.valve_curve(value, kind)
            elif name == "pattern":
                pattern = _pattern(data, value)
                if min(data.patterns.get(pattern, [0])) < 0:
                    raise ValueError(f"pattern {pattern!r} has a negative speed")
                row["controlled"] |= bool(pattern)
            elif name == "pump":
                if not isinstance(pump := value, Pump):
                    raise ValueError(f"pump = {value!r} must be a Pump")
            elif name in ("closed", "check_valve"):
                row[name] = parts.switch(name, value)
            else:
                column = "setting" if name == "speed" else name
                row[column] = parts.number(name, value, kind)
        if given.get("roughness") is not None:
            _doubt_roughness(data, row, given, label if place < len(data.links) else "")
        parts.check_link(row, given, label)
        if kind == store.GPV and curve is None:
            raise ValueError("it needs a curve of (flow, head loss) points")
        if kind == store.PIPE and known(row["roughness"]) is None:
            law = data.laws[row["law"]]
            if law.needs_roughness:
                raise ValueError(f"the law {law.name!r} needs a roughness, in m")
        pairs = [item.coefficients(row["diameter"]) for item in fittings]
        row["fitting_k1"] = sum(k1 for k1, _ in pairs)
        row["fitting_k"] = sum(k for _, k in pairs)
    _keep(data, data.links, id, row, given)
    extras: list[tuple[dict[Any, Any], Any, Any]] = [
        (data.pumps, place, pump),
        (data.curves, place, curve),
        (data.fittings, place, fittings),
        (data.speed_patterns, id, pattern),
    ]
    for kept, key, value in extras:
        if value:
            kept[key] = value
        else:
            kept.pop(key, None)


def _doubt_roughness(
    data: NetworkData, row: dict[str, Any], given: dict[str, Any], label: str
) -> None:
    """Say so if the pipe's law has no use for the roughness that it was given.

    A new pipe, which has no `label`, may well be given both, for `solve(law=...)`.
    That is doubted only if a file chose the law, or if the number may be a C, n or f.
    """
    if (law := data.laws[row["law"]]).needs_roughness:
        return
    problem = f"the law {law.name!r} takes no roughness"
    remedy = "give it another law"
    if math.isfinite(row["coefficient"]):
        example = f"law={type(law).__name__}({row['coefficient']:g})"
        remedy = f"to set its coefficient, give {example} with your own number"
    if row["roughness"] > ROUGHEST * row["diameter"]:
        raise ValueError(
            f"roughness = {row['roughness']:g} m is more than half the diameter. Is "
            f"it in millimetres? Besides, {problem}; {remedy}"
        )
    unchosen = data.source and given.get("law") is None
    if label or unchosen or row["roughness"] >= LIKE_A_COEFFICIENT:
        caution(
            f"{label or 'a new pipe'}: {problem}, so that will count only under "
            f"another, as in solve(law='colebrook'); {remedy}"
        )


def _keep(
    data: NetworkData, rows: Store, id: str, row: dict[str, Any], given: dict[str, Any]
) -> None:
    if id not in rows.index:
        rows.extend([id], {})
        row = {name: new for name, new in row.items() if new is not rows.defaults[name]}
    rows.set(rows.index[id], row)
    data.quantity = data.quantity or quantity_type(*given.values())


def _only(given: dict[str, Any], kind: str) -> None:
    for name in given:
        if name not in parts.PROPERTIES[kind]:
            listed = ", ".join(parts.PROPERTIES[kind])
            raise ValueError(f"a {kind} has no {name!r}; it has {listed}")
