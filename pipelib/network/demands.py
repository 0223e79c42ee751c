"""Demands and reservoir heads that follow patterns.

The columns `demand` and `elevation` hold them as they are at time zero, ready for a
solver. Whatever changes a base value, a pattern or the clock brings those up to date.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from pipelib._base.checks import caution
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.records import Demand


def demands_of(data: NetworkData, id: str, row: dict[str, Any]) -> tuple[Demand, ...]:
    """A junction's demands, from its row. The multiplier is still to be applied."""
    if id in data.categories:
        return data.categories[id]
    base = row["demand"] if math.isnan(row["base"]) else row["base"]
    return (Demand(base, row["pattern"]),)


def total(data: NetworkData, demands: Iterable[Demand]) -> float:
    """What some demands draw at time zero."""
    drawn = sum(base * data.factor(pattern) for base, pattern, _ in demands)
    return drawn * data.demand_multiplier


def set_demands(
    data: NetworkData, id: str, row: dict[str, Any], demands: tuple[Demand, ...]
) -> None:
    row.update(base=demands[0].base, pattern=demands[0].pattern)
    row["demand"] = total(data, demands)
    if len(demands) > 1 or id in data.categories:
        data.categories[id] = demands


def change_junction(
    data: NetworkData, id: str, row: dict[str, Any], given: dict[str, Any]
) -> None:
    """Apply a checked `pattern`, and a `base_demand` or a `demand` at time zero."""
    plain = math.isnan(row["base"]) and data.demand_multiplier == 1
    if plain and given.keys() == {"demand"}:
        row["demand"] = given["demand"]
        return
    demands = demands_of(data, id, row)
    if "pattern" in given:
        demands = tuple(each._replace(pattern=given["pattern"]) for each in demands)
    if "base_demand" in given:
        base = sum(each.base for each in demands)
        demands = _resized(demands, base, given["base_demand"], 1.0)
    elif "demand" in given and (wanted := given["demand"]) != total(data, demands):
        if not data.demand_multiplier:
            _give_up_multiplier(data, id)
            demands = _scaled(demands, 0)
        now = total(data, demands)
        weight = total(data, [demands[0]._replace(base=1.0)])
        if now or (weight and not any(each.base for each in demands)):
            demands = _resized(demands, now, wanted, weight)
        else:
            caution(
                f"junction {id!r}: its pattern leaves no demand at time zero to scale, "
                f"so {wanted:g} m³/s is added at all times; give base_demand instead "
                "to follow the pattern"
            )
            demands += (Demand(wanted / data.demand_multiplier, store.STEADY),)
    set_demands(data, id, row, demands)
    row["demand"] = given.get("demand", row["demand"])  # to the last digit


def _scaled(demands: tuple[Demand, ...], factor: float) -> tuple[Demand, ...]:
    return tuple(each._replace(base=each.base * factor) for each in demands)


def _resized(
    demands: tuple[Demand, ...], now: float, wanted: float, weight: float
) -> tuple[Demand, ...]:
    """In the same proportions. If there are none, the first, of this weight, is all."""
    if now and len(demands) > 1:
        return _scaled(demands, wanted / now)
    return (demands[0]._replace(base=wanted / weight), *_scaled(demands[1:], 0))


def _give_up_multiplier(data: NetworkData, id: str) -> None:
    caution(
        f"junction {id!r}: the demand multiplier is 0, so it becomes 1, and every "
        "other base demand becomes 0"
    )
    scale(data, 0.0, np.flatnonzero(data.nodes["kind"] == store.JUNCTION))
    data.demand_multiplier = 1.0


def change_reservoir(
    data: NetworkData, id: str, row: dict[str, Any], given: dict[str, Any]
) -> None:
    """Apply a checked `pattern`, and a `head` at time zero."""
    if math.isnan(row["base"]):
        row["base"] = row["elevation"]
    row["pattern"] = given.get("pattern", row["pattern"])
    factor = data.factor(row["pattern"])
    if given.get("head") and not factor:
        problem = f"its pattern {row['pattern']!r} is 0 at time zero, so is taken off"
        caution(f"reservoir {id!r}: {problem}")
        row["pattern"], factor = store.STEADY, 1.0
    if "head" in given and factor:
        row["base"] = given["head"] / factor
    row["elevation"] = given.get("head", row["base"] * factor)


def scale(data: NetworkData, factor: float, places: Any) -> None:
    """Multiply the demands of the junctions in these rows, at all times."""
    nodes = data.nodes
    nodes.set(places, {key: nodes[key][places] * factor for key in ("base", "demand")})
    for id in data.categories.keys() & {nodes.ids[place] for place in places}:
        data.categories[id] = _scaled(data.categories[id], factor)


def refresh(data: NetworkData) -> None:
    """Work out time zero again, after a change to the clock."""
    nodes = data.nodes
    for place in np.flatnonzero(~np.isnan(nodes["base"])).tolist():
        row = nodes.row(place)
        change = change_reservoir if row["kind"] else change_junction
        change(data, nodes.ids[place], row, {})
        nodes.set(place, row)
