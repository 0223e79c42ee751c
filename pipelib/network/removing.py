"""Taking nodes, links and controls out of a network, with all that names them."""

from typing import Any

import numpy as np

from pipelib._base.checks import caution
from pipelib.network.data import NetworkData
from pipelib.network.store import Id, named


def remove_node(data: NetworkData, id: Id, with_links: bool) -> None:
    nodes, links = data.nodes, data.links
    id = nodes.ids[place := nodes.find(id)]
    joined = np.flatnonzero((links["start"] == place) | (links["end"] == place))
    if len(joined) and not with_links:
        raise ValueError(
            f"node {id!r} is an end of {named(links, joined)}; remove those first, or "
            "give with_links=True"
        )
    lost = []
    for link in [links.ids[link] for link in joined]:
        lost += [f"{each} of link {link!r}" for each in _drop_link(data, link)]
    lost += _drop_mentions(data, "node", id)
    data.categories.pop(id, None)
    data.shapes.pop(id, None)
    nodes.remove(place)
    ends = {side: links[side] - (links[side] > place) for side in ("start", "end")}
    links.set(slice(len(links)), ends)
    _tell(f"node {id!r}", lost)


def remove_link(data: NetworkData, id: Id) -> None:
    id = data.links.ids[data.links.find(id)]
    _tell(f"link {id!r}", _drop_link(data, id))


def remove_controls(data: NetworkData, id: Id) -> None:
    id = data.links.ids[data.links.find(id)]
    data.controls = [control for control in data.controls if control.link != id]
    data.dropped.add(("control", id))
    stranded = [
        f"rule {rule.id!r}, whose ELSE acts on other links"
        for rule in data.rules
        if {link for link, _ in rule.then} == {id}
        and any(link != id for link, _ in rule.otherwise)
    ]
    _drop_actions(data, id)
    _tell(f"the controls of link {id!r}", stranded)


def _drop_link(data: NetworkData, id: str) -> list[str]:
    place = data.links.index[id]
    lost = _drop_mentions(data, "link", id) + _drop_actions(data, id)
    if data.tariffs.pop(id, None):
        lost.append("the price and efficiency")
    data.speed_patterns.pop(id, None)
    data.wishes.pop(id, None)
    data.dropped.add(("control", id))

    def closed_up(by_row: dict[int, Any]) -> dict[int, Any]:
        return {at - (at > place): kept for at, kept in by_row.items() if at != place}

    by_row: list[dict[int, Any]] = [data.pumps, data.curves, data.fittings]
    data.pumps, data.curves, data.fittings = map(closed_up, by_row)
    data.links.remove(place)
    return lost


def _drop_mentions(data: NetworkData, what: str, id: str) -> list[str]:
    """Drop the controls on it and the rules that test it, and say what went."""
    controls = [each for each in data.controls if getattr(each, what) == id]
    rules = [
        rule
        for rule in data.rules
        if any((test.what, test.id) == (what, id) for test in rule.premises)
    ]
    data.controls = [each for each in data.controls if each not in controls]
    data.rules = [rule for rule in data.rules if rule not in rules]
    lost = [f'the control "{control}"' for control in controls]
    lost += [f"rule {rule.id!r}" for rule in rules]
    if data.source and (what, id) not in data.dropped:
        lost += data.source.mentions(what, id)
    data.dropped.add((what, id))
    return lost


def _drop_actions(data: NetworkData, id: str) -> list[str]:
    """Take a link out of the rules' actions. A rule with no THEN left goes too."""
    lost, kept = [], []
    for rule in data.rules:
        if rule.acts_on(id):
            rule = rule._replace(
                then=tuple(each for each in rule.then if each[0] != id),
                otherwise=tuple(each for each in rule.otherwise if each[0] != id),
            )
            lost.append("an action in " * bool(rule.then) + f"rule {rule.id!r}")
        if rule.then:
            kept.append(rule)
    data.rules = kept
    return lost


def _tell(label: str, lost: list[str]) -> None:
    if lost:
        caution(f"removing {label} also removes {'; '.join(lost)}")
