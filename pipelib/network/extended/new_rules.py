"""Rules as they are written in Python, checked and turned into records."""

from collections.abc import Mapping
from typing import Any

from pipelib._base.arguments import single
from pipelib._base.checks import about, look_up, one_of
from pipelib.network import parts, store
from pipelib.network.data import NetworkData
from pipelib.network.editing import DAY, checked_action, whole_seconds
from pipelib.network.extended.doubts import doubt_hours
from pipelib.network.records import Action, Premise, Rule
from pipelib.network.state import STATUSES
from pipelib.network.store import Id, as_id

# What can be tested: whose it is, its name in a record, and its unit.
OF_PARTS = {
    "level": ("node", "level", "m"),
    "head": ("node", "head", "m"),
    "pressure_head": ("node", "pressure", "m"),
    "demand": ("node", "demand", "m**3/s"),
    "fill_time": ("node", "filltime", "s"),
    "drain_time": ("node", "draintime", "s"),
    "flow": ("link", "flow", "m**3/s"),
    "status": ("link", "status", ""),
    "setting": ("link", "setting", ""),
    "speed": ("link", "setting", ""),
}
OF_SYSTEM = {
    "time": ("system", "time", "s"),
    "clock_time": ("system", "clocktime", "s"),
    "demand": ("system", "demand", "m**3/s"),
}
RELATIONS = {sign: sign for sign in ("<", "<=", "=", "<>", ">=", ">")}
RELATIONS |= {"==": "=", "!=": "<>", "is": "=", "below": "<", "above": ">"}
FORM = "('tower', 'level', '<', 2) or ('clock_time', '>=', 79200)"


def add_rule(
    data: NetworkData, id: Id, when: Any, then: Any, otherwise: Any, priority: float
) -> None:
    if any(rule.id == as_id(id, "rule") for rule in data.rules):
        raise ValueError(f"there is already a rule {str(id)!r}")
    with about(f"rule {as_id(id, 'rule')!r}"):
        premises = tuple(
            _premise(data, "or" if at else "and", test)
            for choice in _tests(when)
            for at, test in enumerate(_tests(choice))
        )
        actions = _actions(data, "then", then)
        others = _actions(data, "otherwise", otherwise) if otherwise else ()
        priority = single("priority", priority, "")
    doubt_hours(rule := Rule(str(id), premises, actions, others, priority))
    data.rules.append(rule)
    for link, _ in actions + others:
        data.links.set(data.links.index[link], {"controlled": True})


def _tests(given: Any) -> Any:
    """A list of tests, from one or several."""
    if not (isinstance(given, list | tuple) and given):
        raise ValueError(f"{given!r:.60} must be one or more tests, such as {FORM}")
    return given if isinstance(given[0], list | tuple) else [given]


def _premise(data: NetworkData, joiner: str, test: Any) -> Premise:
    if not isinstance(test, list | tuple) or len(test) not in (3, 4):
        raise ValueError(f"the test {test!r:.80} must be like {FORM}")
    *subject, name, relation, value = test
    what, variable, unit = look_up("variable", name, OF_PARTS if subject else OF_SYSTEM)
    relation, id = look_up("relation", relation, RELATIONS), ""
    if subject:
        rows = data.nodes if what == "node" else data.links
        id, kind = rows.ids[place := rows.find(*subject)], rows["kind"][place]
        if variable in ("level", "filltime", "draintime") and kind != store.TANK:
            raise ValueError(f"node {id!r} is not a tank, so it has no {name}")
        if variable == "setting" and kind in (store.PIPE, store.GPV):
            raise ValueError(f"link {id!r} has no {name}")
        if variable == "setting" and kind != store.PUMP:
            unit = parts.SETTINGS[kind][0]
    if variable == "status":
        if relation not in ("=", "<>"):
            raise ValueError("a status can be tested only with = or !=")
        value = one_of("status", value, STATUSES)
    elif variable in ("time", "clocktime"):
        value = whole_seconds(name, value)
        if variable == "clocktime" and value > DAY:
            raise ValueError(f"clock_time = {value} s is more than a day")
    else:
        value = single(name, value, unit)
    return Premise(joiner, what, id, variable, relation, value)


def _actions(
    data: NetworkData, name: str, given: Any
) -> tuple[tuple[str, Action], ...]:
    if not (isinstance(given, Mapping) and given):
        raise ValueError(f"{name} must give an action by link, as {{'pump': 'open'}}")
    actions = []
    for link, action in given.items():
        id = data.links.ids[place := data.links.find(link)]
        with about(f"link {id!r}"):
            actions.append((id, checked_action(data, place, action)))
    return tuple(actions)
