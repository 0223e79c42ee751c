"""The rows for a network's controls, rules, patterns, times, prices and options."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from pipelib._base.checks import caution, hushed
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.io.epanet.options import PRESSURE_GAP, TIMES
from pipelib.network.io.epanet.read_controls import (
    limit_unit,
    premise_unit,
    setting_unit,
)
from pipelib.network.io.epanet.sheet import InpSheet, Row
from pipelib.network.io.epanet.units import VISCOSITY
from pipelib.network.parts import as_points
from pipelib.network.records import Action, Points, Premise, Tariff, Times, clock
from pipelib.pumps.pump import rating_of
from pipelib.pumps.rating import Rating

LINK_WORDS = ("PIPE", "PUMP", "VALVE")


def add_controls(data: NetworkData, sheet: InpSheet) -> None:
    for control in data.controls:
        if control.node is None:
            daily = control.time is None
            time = _moment(sheet, control.time or control.clock_time or 0, daily)
            when: Row = "AT", "CLOCKTIME" if daily else "TIME", time
        else:
            side = "above" if control.below is None else "below"
            kind = data.nodes["kind"][data.nodes.index[control.node]]
            limit = getattr(control, side) / limit_unit(kind, sheet.units)
            when = "IF", "NODE", sheet.nodes[control.node], side.upper(), limit
        action = _action(data, sheet, control.link, control.action)
        row = "LINK", sheet.links[control.link], action, *when
        sheet.rows["CONTROLS"].append(row + ("DISABLED",) * (not control.enabled))


def add_rules(data: NetworkData, sheet: InpSheet) -> None:
    rows = sheet.rows["RULES"]
    for rule in data.rules:
        rows.append(("RULE", re.sub(r'[\s;"]+', "_", rule.id)))
        for at, test in enumerate(rule.premises):
            word = test.joiner.upper() if at else "IF"
            rows.append((word, *_test(data, sheet, test)))
        for word, actions in (("THEN", rule.then), ("ELSE", rule.otherwise)):
            for at, (id, action) in enumerate(actions):
                what = "STATUS" if isinstance(action, str) else "SETTING"
                does = what, "IS", _action(data, sheet, id, action)
                link = _subject(data, sheet, "link", id)
                rows.append(("AND" if at else word, *link, *does))
        rows += [("PRIORITY", rule.priority)] * bool(rule.priority)
        rows += [("DISABLED",)] * (not rule.enabled)


def _subject(data: NetworkData, sheet: InpSheet, what: str, id: str) -> Row:
    if what == "node":
        kind = data.nodes["kind"][data.nodes.index[id]]
        return store.NODE_KINDS[kind].upper(), sheet.nodes[id]
    if what == "link":
        kind = data.links["kind"][data.links.index[id]]
        return LINK_WORDS[min(kind, store.PRV)], sheet.links[id]
    return ("SYSTEM",)


def _test(data: NetworkData, sheet: InpSheet, test: Premise) -> Row:
    subject = *_subject(data, sheet, test.what, test.id), test.variable.upper()
    if isinstance(test.value, str):
        relation = {"=": "IS", "<>": "NOT"}.get(test.relation, test.relation)
        return *subject, relation, test.value.upper()
    if test.variable in ("time", "clocktime"):
        time = _moment(sheet, int(test.value), test.variable == "clocktime")
        return *subject, test.relation, time
    unit = premise_unit(data, test.id, test.variable, sheet.units)
    relation = test.relation
    if not test.tolerance:  # EPANET's < and > accept equality, and the others do not
        relation = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}.get(relation, relation)
    return *subject, relation, test.value / unit


def _action(data: NetworkData, sheet: InpSheet, id: str, action: Action) -> Action:
    if isinstance(action, str):
        return action.upper()
    return action / setting_unit(data.links["kind"][data.links.index[id]], sheet.units)


def _moment(sheet: InpSheet, seconds: int, daily: bool) -> str:
    """A time that EPANET, which rounds those of controls down, reads to the second."""
    if sheet.origin and (words := sheet.origin.time_words.get((daily, seconds))):
        return words
    hours = seconds // 3600 + seconds // 60 % 60 / 60 + seconds % 60 / 3600
    if int(3600 * hours) == seconds:
        return clock(seconds)
    return f"{(seconds + 0.1) / 3600:.6f}"


def add_times_and_patterns(data: NetworkData, sheet: InpSheet) -> None:
    origin = sheet.origin
    before = origin.times if origin else Times()
    for name, time in data.times._asdict().items():
        if time != getattr(before, name):
            sheet.rows["TIMES"].append((*TIMES[name].split(), clock(time or 0)))
    for id, factors in data.patterns.items():
        if not origin or id not in origin.patterns:
            for at in range(0, len(factors), 6):
                sheet.rows["PATTERNS"].append(
                    (sheet.patterns[id], *factors[at : at + 6])
                )


def add_energy(
    data: NetworkData,
    sheet: InpSheet,
    curve: Callable[..., str],
    as_speed: dict[int, float],
) -> None:
    """`curve` saves a curve and gives its id."""
    tariffs = {"": data.tariff, **data.tariffs}
    for row, pump in data.pumps.items():
        if (rating := rating_of(pump)).lists_efficiency:
            own = tariffs.get(id := data.links.ids[row], Tariff())
            saved = rating.at_speed(1 / as_speed.get(row, 1))
            tariffs[id] = own._replace(efficiency=_efficiencies(saved))
    for id, tariff in tariffs.items():
        subject = ("Pump", sheet.links[id]) if id else ("Global",)
        efficiency: Any = tariff.efficiency
        if isinstance(efficiency, tuple):
            flow, share = np.transpose(efficiency)
            efficiency = curve("EFFIC", id, efficiency, flow, 100 * share)
        elif efficiency is not None:
            efficiency *= 100
        rows = [
            (*subject, "Efficiency", efficiency),
            (*subject, "Price", tariff.price),
            (*subject, "Pattern", tariff.pattern and sheet.patterns[tariff.pattern]),
            ("Demand", "Charge", tariff.demand_charge),
        ]
        sheet.rows["ENERGY"] += [row for row in rows if row[-1] is not None]


def _efficiencies(rating: Rating) -> Points:
    """A pump's own efficiency, as a curve. That of a set of pumps is sampled."""
    flows = rating.flows
    if rating.members:
        flows = np.linspace(0.02, 2, 100) * rating.design_flow
    elif len(flows) == 1:
        flows = np.array([0.5, 1.5]) * rating.design_flow
    with hushed():
        shares = np.nan_to_num(rating.efficiency(flows))
    return as_points(flows, np.clip(shares, 0, 1))


def add_options(data: NetworkData, sheet: InpSheet, formula: str) -> None:
    units, origin = sheet.units, sheet.origin

    def add(name: str, value: Any, usual: Any = None) -> None:
        """An option with its usual value is written only if the file had it."""
        rows = sheet.spare if _same(value, usual) else sheet.rows
        rows["OPTIONS"].append((*name.split(), value))

    add("Units", units.flow_name)
    add("Headloss", formula)
    add("Specific Gravity", units.specific_gravity, 1)
    add("Viscosity", data.viscosity / VISCOSITY, 1)
    if not origin:
        add("Accuracy", 1e-5)
        add("Trials", 200)
    usual = "METERS" if units.metric else "PSI"
    add("Pressure", (units.pressure_name or usual).replace("METRES", "METERS"), usual)
    default = origin.default_pattern if origin else "1"
    if data.default_pattern:
        default = sheet.patterns[data.default_pattern]
    elif default in sheet.patterns.taken:  # a new pattern must not become the default
        default = sheet.patterns.new("none")
    add("Pattern", default, "1")
    add("Demand Multiplier", data.demand_multiplier, 1)
    add("Emitter Exponent", data.emitter_exponent, 0.5)
    add("Backflow Allowed", "YES" if data.emitter_backflow else "NO", "YES")
    add("Demand Model", "PDA" if data.demand_model else "DDA", "DDA")
    if model := data.demand_model or (origin and origin.demand_model):
        low, high = model[0] / units.pressure, model[1] / units.pressure
        raised = low < 0 or high - low < PRESSURE_GAP - 1e-9
        if raised and data.demand_model:
            caution(
                "EPANET needs a minimum pressure of 0 or more, and a required "
                "pressure 0.1 above it, so these are raised"
            )
        low = max(low, 0)
        high = max(high, low + PRESSURE_GAP + 1e-8 * bool(low))
        names = "Minimum Pressure", "Required Pressure", "Pressure Exponent"
        for name, value in zip(names, (low, high, model[2]), strict=True):
            add(name, value, None if data.demand_model else value)


def _same(value: Any, usual: Any) -> bool:
    numbers = not isinstance(value, str) and usual is not None
    return bool(abs(value - usual) < 1e-13 if numbers else value == usual)
