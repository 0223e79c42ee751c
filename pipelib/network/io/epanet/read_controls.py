"""Reading [STATUS], [CONTROLS] and [RULES]: what opens, shuts or resets a link."""

import re
from typing import Any

from pipelib._base.checks import caution
from pipelib.network import store
from pipelib.network.controls import act
from pipelib.network.data import NetworkData
from pipelib.network.io.epanet.options import InpOptions, pass_over
from pipelib.network.io.epanet.text import InpFile, InpLine, keyword
from pipelib.network.io.epanet.units import DAY, Units
from pipelib.network.records import CLOSED, OPEN, Action, LinkControl, Premise, Rule
from pipelib.network.store import Store

STATUSES = ("OPEN", "CLOSED")
OBJECTS = dict.fromkeys(("JUNC", "RESER", "TANK", "NODE"), "node")
OBJECTS |= dict.fromkeys(("PIPE", "PUMP", "VALVE", "LINK"), "link") | {"SYST": "system"}
VARIABLES = {
    "node": ("DEMAND", "HEAD", "GRADE", "LEVEL", "PRESSURE", "FILLTIME", "DRAINTIME"),
    "link": ("FLOW", "STATUS", "SETTING"),
    "system": ("DEMAND", "TIME", "CLOCKTIME"),
}
RELATIONS = {sign: sign for sign in ("=", "<>", "<=", ">=", "<", ">")}
RELATIONS |= {"IS": "=", "NOT": "<>", "BELOW": "<", "ABOVE": ">"}
CLAUSES = ("RULE", "IF", "AND", "OR", "THEN", "ELSE", "PRIO", "DISABLED")
RULE_TOLERANCE = 0.001  # in the file's units


def setting_unit(kind: int, units: Units) -> float:
    """What one unit of a link's setting is in SI."""
    if kind in (store.PRV, store.PSV, store.PBV):
        return units.pressure
    return units.flow if kind == store.FCV else 1.0


def limit_unit(kind: int, units: Units) -> float:
    """The same, for what a control watches at a node of this kind."""
    return units.pressure if kind == store.JUNCTION else units.length


def premise_unit(data: NetworkData, id: str, variable: str, units: Units) -> float:
    """The same, for what a rule tests."""
    if variable == "setting":
        return setting_unit(data.links["kind"][data.links.index[id]], units)
    known = dict.fromkeys(("head", "grade", "level"), units.length)
    known |= {"demand": units.flow, "flow": units.flow, "pressure": units.pressure}
    return (known | {"filltime": 3600, "draintime": 3600}).get(variable, 1.0)


def find(rows: Store, line: InpLine, at: int) -> int:
    """The row of the node or link that a line names."""
    if (id := line.word(at, rows.what)) in rows.index:
        return rows.index[id]
    try:
        return rows.find(id)
    except ValueError as error:
        raise line.error(str(error)) from None


def read_statuses(file: InpFile, options: InpOptions, links: Store) -> None:
    for line in file["STATUS"]:
        last = max(len(line.words) - 1, 1)
        for link in _range(line, links) if last > 1 else [find(links, line, 0)]:
            numeric = not keyword(line.word(last, "status"), STATUSES)
            kind = links["kind"][link]
            if last > 1 and (
                links["check_valve"][link] or numeric and kind == store.GPV
            ):
                continue
            if keyword(line.words[last], ["ACTIVE"]) and kind > store.PUMP:
                continue  # as some programs write for a valve left to its setting
            action = _action(line, last, links, link, options.units)
            if not (numeric and kind == store.PIPE):
                act(links, link, action)


def _range(line: InpLine, links: Store) -> list[int]:
    """The links from one id to another, by number if both begin with one."""

    def leading(id: str) -> int:
        return int(match[0]) if (match := re.match(r"\+?[0-9]{1,18}", id)) else 0

    first, last = line.words[:2]
    if (low := leading(first)) and (high := leading(last)):
        return [i for i, id in enumerate(links.ids) if low <= leading(id) <= high]
    return [i for i, id in enumerate(links.ids) if first <= id <= last]


def _action(line: InpLine, at: int, links: Store, link: int, units: Units) -> Action:
    kind, id = links.columns["kind"].item(link), links.ids[link]
    if links.columns["check_valve"][link]:
        raise line.error(f"pipe {id!r} has a check valve, so it cannot be controlled")
    if action := keyword(line.word(at, "status"), STATUSES):
        return OPEN if action == "OPEN" else CLOSED
    if kind == store.GPV:
        raise line.error(
            f"valve {id!r} follows a curve, and can only be OPEN or CLOSED"
        )
    least = "" if kind in (store.PRV, store.PSV) else "zero or more"
    name = "status (OPEN, CLOSED or a setting)"
    return line.number(at, name, least=least) * setting_unit(kind, units)


def read_controls(file: InpFile, options: InpOptions, data: NetworkData) -> None:
    nodes, links, units = data.nodes, data.links, options.units
    for line in file["CONTROLS"]:
        if disabled := line.words[-1].upper().startswith("DISABLED"):
            line.words = line.words[:-1] or line.words
        if len(line.words) < 6:
            raise line.error(
                "a control must be like LINK 9 OPEN AT TIME 0, or LINK 9 OPEN IF NODE "
                "2 BELOW 110"
            )
        action = _action(line, 2, links, link := find(links, line, 1), units)
        when: dict[str, Any]
        if (word := line.words[4].upper()).startswith("TIME"):
            when = {"time": options.moment(line, 5, False)}
        elif word.startswith("CLOCKTIME"):
            when = {"clock_time": options.moment(line, 5, True) % DAY}
        else:
            kind = nodes.columns["kind"].item(find(nodes, line, 5))
            side = line.choice(6, "comparison", ("ABOVE", "BELOW")).lower()
            limit = line.number(7, "level or pressure") * limit_unit(kind, units)
            when = {"node": line.words[5], side: limit}
            if kind == store.RESERVOIR and not disabled:
                caution(
                    f"{line.where}: a reservoir has no level, so this control always "
                    "acts, as in EPANET"
                )
        links.columns["controlled"][link] = True
        data.controls.append(
            LinkControl(line.words[1], action, **when, enabled=not disabled)
        )


def read_rules(file: InpFile, options: InpOptions, data: NetworkData) -> set[int]:
    """Add the rules, and give the numbers of the lines of those that make no sense."""
    groups: list[list[InpLine]] = []
    for line in file["RULES"]:
        if not groups or keyword(line.words[0], ["RULE"]):
            groups.append([])
        groups[-1].append(line)
    unread = set()
    for lines in groups:
        try:
            data.rules.append(_rule(lines, options, data))
        except ValueError as error:
            pass_over(error)
            unread |= {line.place for line in lines}
    return unread


def _rule(lines: list[InpLine], options: InpOptions, data: NetworkData) -> Rule:
    first, part = lines[0], "RULE"
    first.choice(0, "clause", ["RULE"]), first.word(1, "id")
    clauses: dict[str, list[Any]] = {"IF": [], "THEN": [], "ELSE": []}
    priority, enabled = 0.0, True
    for line in lines[1:]:
        word = line.choice(0, "clause", CLAUSES)
        if word == "PRIO":
            priority = line.number(1, "priority")
            continue
        if word == "DISABLED":
            enabled = False
            continue
        if (part, word) in (("RULE", "IF"), ("IF", "THEN"), ("THEN", "ELSE")):
            part = word
        elif (part, word) != ("IF", "OR") and (word != "AND" or part == "RULE"):
            raise line.error(f"{word} is out of place; the order is IF, THEN, ELSE")
        read = _premise if part == "IF" else _consequence
        clauses[part].append(read(line, options, data))
    if not clauses["THEN"]:
        raise first.error("the rule has no THEN")
    tests, then, otherwise = map(tuple, clauses.values())
    return Rule(" ".join(first.words[1:]), tests, then, otherwise, priority, enabled)


def _premise(line: InpLine, options: InpOptions, data: NetworkData) -> Premise:
    what = OBJECTS[line.choice(1, "object", OBJECTS)]
    id, at = "", 2
    if what != "system":
        find(data.nodes if what == "node" else data.links, line, 2)
        id, at = line.words[2], 3
    stems = {name[:4]: name.lower() for name in VARIABLES[what]}
    variable = stems[line.choice(at, "attribute", stems)]
    relation = RELATIONS[line.choice(at + 1, "relation", RELATIONS)]
    joiner = "or" if keyword(line.words[0], ["OR"]) else "and"
    test = joiner, what, id, variable, relation
    last = max(len(line.words) - 1, at + 2)
    if variable in ("time", "clocktime"):
        return Premise(*test, options.moment(line, at + 2, variable == "clocktime"))
    if status := keyword(line.word(last, "value"), (*STATUSES, "ACTIVE")):
        return Premise(*test, status.lower())
    unit = premise_unit(data, id, variable, options.units)
    tolerance = RULE_TOLERANCE * (1 if variable.endswith("time") else unit)
    return Premise(*test, line.number(last, "value") * unit, tolerance)


def _consequence(
    line: InpLine, options: InpOptions, data: NetworkData
) -> tuple[str, Action]:
    link = find(data.links, line, 2)
    data.links.columns["controlled"][link] = True
    if keyword(line.word(5, "status or setting"), ["ACTIVE"]):
        return line.words[2], "active"
    return line.words[2], _action(line, 5, data.links, link, options.units)
