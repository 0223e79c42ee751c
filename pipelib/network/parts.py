"""What each kind of node and link may be given, and the checks on it."""

import math
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from pipelib._base.arguments import (
    ROUGHEST_CHARTED,
    WIDEST,
    likely_bore,
    require_room,
    single,
    single_argument,
)
from pipelib._base.checks import (
    Array,
    Check,
    caution,
    finite,
    look_up,
    not_negative,
    positive,
    warn,
)
from pipelib._base.quantities import to_si
from pipelib.fittings import Fitting, fitting
from pipelib.laws import Law
from pipelib.network import store
from pipelib.network.controls import link_at_time_zero
from pipelib.network.data import NetworkData
from pipelib.network.demands import demands_of
from pipelib.network.records import Demand, LinkControl, Points, TankShape
from pipelib.network.store import LINK_KINDS, NODE_KINDS, T
from pipelib.pumps import Pump

VALVE_NAMES = {
    "pressure reducing": store.PRV,
    "pressure sustaining": store.PSV,
    "flow control": store.FCV,
    "pressure breaker": store.PBV,
    "throttle control": store.TCV,
    "general purpose": store.GPV,
    "positional control": store.PCV,
}
VALVE_NAMES = {store.LINK_KINDS[kind]: kind for kind in VALVE_NAMES.values()} | (
    VALVE_NAMES
)

NUMBERS: dict[str, tuple[str, Check]] = {
    "elevation": ("m", finite),
    "head": ("m", finite),
    "demand": ("m**3/s", finite),
    "base_demand": ("m**3/s", finite),
    "emitter": ("", not_negative),
    "level": ("m", not_negative),
    "min_level": ("m", not_negative),
    "max_level": ("m", not_negative),
    "x": ("m", finite),
    "y": ("m", finite),
    "diameter": ("m", positive),  # a tank's too; `check_link` doubts a wide bore
    "min_volume": ("m**3", not_negative),
    "speed": ("", not_negative),
}
SETTINGS: dict[int, tuple[str, Check]] = {
    store.PRV: ("m", finite),
    store.PSV: ("m", finite),
    store.FCV: ("m**3/s", not_negative),
    store.PBV: ("m", not_negative),
    store.TCV: ("", not_negative),
    store.PCV: ("", not_negative),
}
OPTIONAL = {"x", "y", "min_level", "max_level", "roughness", "setting"}
PROPERTIES = {
    "junction": ("demand", "base_demand", "pattern", "elevation", "emitter", "x", "y"),
    "reservoir": ("head", "pattern", "x", "y"),
    "tank": (
        *("elevation", "level", "min_level", "max_level", "x", "y"),
        *TankShape._fields,
        "overflow",
    ),
    "pipe": (
        *("length", "diameter", "roughness", "law"),
        *("minor_loss", "fittings", "check_valve", "closed"),
    ),
    "pump": ("pump", "speed", "pattern", "closed"),
    "valve": ("diameter", "setting", "minor_loss", "curve", "closed"),
}


def _briefly(part: Any) -> str:
    """A node or link as text, without what it lacks."""
    values = ((field.name, getattr(part, field.name)) for field in fields(part))
    shown = (f"{name}={value!r}" for name, value in values if value not in (None, ()))
    return f"{type(part).__name__}({', '.join(shown)})"


@dataclass(frozen=True, kw_only=True, repr=False)
class Node:
    """A junction, reservoir or tank, in SI numbers. What its kind lacks is None.

    `demand` and `head` are those at time zero. `demands` lists a junction's
    categories; `base_demand` is their sum, and `pattern` that of the first.
    """

    id: str
    kind: str
    elevation: float
    demand: float
    head: float | None
    x: float | None
    y: float | None
    base_demand: float | None = None
    pattern: str | None = None
    demands: tuple[Demand, ...] = ()
    emitter: float | None = None
    level: float | None = None
    min_level: float | None = None
    max_level: float | None = None
    diameter: float | None = None
    min_volume: float | None = None
    volume_curve: Points | None = None
    overflow: bool | None = None
    tag: str | None = None
    comment: str | None = None

    __repr__ = _briefly


@dataclass(frozen=True, kw_only=True, repr=False)
class Link:
    """A pipe, pump or valve, in SI numbers. What its kind lacks is None.

    `closed`, `speed` and `setting` are as its pattern and its controls on time and on
    tank levels leave them at time zero. `rules` names those that act on it.
    """

    id: str
    kind: str
    start: str
    end: str
    length: float | None
    diameter: float | None
    roughness: float | None
    law: Law | None
    minor_loss: float
    fittings: tuple[Fitting, ...]
    check_valve: bool
    pump: Pump | None
    speed: float | None
    setting: float | None
    closed: bool
    curve: Points | None = None
    pattern: str | None = None
    controls: tuple[LinkControl, ...] = ()
    rules: tuple[str, ...] = ()
    tag: str | None = None
    comment: str | None = None
    vertices: Points = ()

    __repr__ = _briefly


_BLANKS: dict[type, dict[str, Any]] = {
    kind: {field.name: field.default for field in fields(kind)} for kind in (Node, Link)
}


def _made(kind: type[T], /, **values: Any) -> T:
    """A node or link. A frozen class's own `__init__` takes several times as long."""
    part = object.__new__(kind)
    vars(part).update(_BLANKS[kind] | values)
    return part


def node_at(data: NetworkData, place: int) -> Node:
    id, row = data.nodes.ids[place], data.nodes.row(place)
    fixed = row["kind"] != store.JUNCTION
    own: dict[str, Any] = {"pattern": row["pattern"] or None}
    if not fixed:
        usual = data.default_pattern
        demands = tuple(
            Demand(base, (usual if pattern is None else pattern) or None, category)
            for base, pattern, category in demands_of(data, id, row)
        )
        own = {"demands": demands, "pattern": demands[0].pattern}
        own |= {"base_demand": sum(d.base for d in demands), "emitter": row["emitter"]}
    elif row["kind"] == store.TANK:
        own = data.shape(id)._asdict() | {"overflow": row["overflow"]}
        for name in ("level", "min_level", "max_level"):
            own[name] = row[name] if math.isfinite(row[name]) else None
    tag, comment, _ = data.remarks("node", id)
    return _made(
        Node,
        id=id,
        kind=NODE_KINDS[row["kind"]],
        elevation=row["elevation"],
        demand=row["demand"],
        head=row["elevation"] + row["level"] if fixed else None,
        x=known(row["x"]),
        y=known(row["y"]),
        tag=tag,
        comment=comment,
        **own,
    )


def link_at(data: NetworkData, place: int) -> Link:
    id, row = data.links.ids[place], link_at_time_zero(data, place)
    own = data.remarks("link", id)._asdict()
    if row["controlled"]:
        own["controls"] = tuple(each for each in data.controls if each.link == id)
        own["rules"] = tuple(rule.id for rule in data.rules if rule.acts_on(id))
    if place in data.curves:
        own["curve"] = as_points(*data.curves[place])
    law, pump = None, data.pumps.get(place)
    if row["kind"] == store.PIPE:
        law = data.laws[row["law"]].having(row["coefficient"])
    return _made(
        Link,
        id=id,
        kind=LINK_KINDS[row["kind"]],
        start=data.nodes.ids[row["start"]],
        end=data.nodes.ids[row["end"]],
        length=known(row["length"]),
        diameter=known(row["diameter"]),
        roughness=known(row["roughness"]),
        law=law,
        minor_loss=row["minor_loss"],
        fittings=data.fittings.get(place, ()),
        check_valve=row["check_valve"],
        pump=pump,
        speed=row["setting"] if pump else None,
        setting=None if pump else known(row["setting"]),
        closed=row["closed"],
        pattern=data.speed_patterns.get(id),
        **own,
    )


def as_points(x: Array, y: Array) -> Points:
    return tuple(zip(x.tolist(), y.tolist(), strict=True))


def known(value: float) -> float | None:
    return None if math.isnan(value) else value


def number(name: str, value: Any, kind: int = store.PIPE) -> float:
    """A checked SI number, or the column's default for an optional one left out."""
    if value is None and name in OPTIONAL:
        return (store.NODE_COLUMNS | store.LINK_COLUMNS)[name]
    if name == "setting" and kind == store.GPV:
        raise ValueError("a general purpose valve takes a curve, not a setting")
    if type(value) in (int, float) and 0 < value < math.inf:
        return float(value)  # passes every check
    if name != "setting" and name not in NUMBERS:
        return single_argument(name, value)
    unit, check = SETTINGS[kind] if name == "setting" else NUMBERS[name]
    return single(name, value, unit, check)


def switch(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise ValueError(f"{name} = {value!r} must be True or False")
    return bool(value)


def valve_kind(name: str) -> int:
    plain = name.lower().removesuffix(" valve") if isinstance(name, str) else name
    return look_up("valve", plain, VALVE_NAMES)


def fitting_list(given: Any) -> tuple[Fitting, ...]:
    """Fittings, from one or a list of them or their names."""
    items = given if isinstance(given, list | tuple) else [given]
    return tuple(item if isinstance(item, Fitting) else fitting(item) for item in items)


def valve_curve(points: Any, kind: int) -> tuple[Array, Array]:
    """A general purpose or positional valve's points, as checked x and y."""
    if kind not in (store.GPV, store.PCV):
        raise ValueError("only general purpose and positional valves take a curve")
    x, y = checked_curve(points, ("m**3/s", "m") if kind == store.GPV else ("", ""))
    if kind == store.GPV and len(x) < 2:
        if not x[0]:
            raise ValueError("its curve needs a point with some flow")
        return np.append(0, x), np.append(0, y)  # as in EPANET
    return x, y


def volume_curve(points: Any, row: dict[str, Any]) -> Points:
    """A tank's checked (level, volume) points."""
    level, volume = checked_curve(points, ("m", "m**3"))
    if len(level) < 2 or not (np.diff(volume) > 0).all():
        raise ValueError("its volume_curve needs two or more points, of rising volume")
    top = row["max_level"] if row["max_level"] < math.inf else row["level"]
    if level[0] > (low := max(row["min_level"], 0)) or level[-1] < top:
        raise ValueError(f"its volume_curve must span the levels {low:g} to {top:g} m")
    return as_points(level, volume)


def checked_curve(points: Any, units: tuple[str, str]) -> tuple[Array, Array]:
    try:
        columns = [list(column) for column in zip(*points, strict=True)]
    except (TypeError, ValueError):
        columns = []
    if len(columns) != 2:
        raise ValueError("curve must be a list of (x, y) points")
    x, y = (
        not_negative("curve", to_si(column, unit, "curve"))
        for column, unit in zip(columns, units, strict=True)
    )
    if not (np.diff(x) > 0).all() or np.isnan(x + y).any():
        raise ValueError("its curve must be numbers, with x rising from point to point")
    return x, y


def check_node(row: dict[str, Any]) -> None:
    """The checks that take more than one property."""
    if not row["min_level"] <= row["level"] <= row["max_level"]:
        raise ValueError(f"level = {row['level']:g} m is outside the tank's limits")
    if math.isnan(row["x"]) != math.isnan(row["y"]):
        raise ValueError("give both x and y, or neither")


def check_link(row: dict[str, Any], changed: dict[str, Any], label: str) -> None:
    """The checks that take more than one property, and the unlikely values."""
    diameter, roughness = row["diameter"], row["roughness"]
    charted = ROUGHEST_CHARTED * diameter
    if roughness > charted and changed.keys() & {"roughness", "diameter"}:
        require_room(roughness, diameter)
        warn(
            f"{label}: roughness = {roughness:g} m is off the Moody chart for this "
            "bore; is it in millimetres?"
        )
    if "diameter" in changed and diameter > WIDEST:
        likely_bore(f"{label}: diameter", diameter)
    if row["kind"] == store.GPV and changed.get("minor_loss"):
        caution(f"{label}: its curve gives its whole loss, so minor_loss does nothing")
    if row["kind"] == store.PUMP and "speed" in changed and row["setting"] > 2:
        warn(f"{label}: speed = {row['setting']:g} times is unlikely; is it in rpm?")
    if row["kind"] == store.PCV and row["setting"] > 100:
        raise ValueError(f"setting = {row['setting']:g} is more than 100 % open")
