"""Tanks, controls and rules that can be run, but cannot be what was meant."""

from collections.abc import Iterator
from itertools import product

from pipelib._base.checks import caution
from pipelib._base.display import measure
from pipelib.network import controls, store
from pipelib.network.data import NetworkData
from pipelib.network.extended.switching import position
from pipelib.network.records import CLOSED, Rule, clock


def doubt_levels(data: NetworkData) -> None:
    """Warn of a level above its tank's top, which is most likely a head."""
    marks = [
        (f"a control of link {control.link!r}", control.node, controls.limit(control))
        for control in data.controls
        if control.enabled and control.node is not None
    ] + [
        (f"rule {rule.id!r}", test.id, float(test.value))
        for rule in data.rules
        for test in rule.premises
        if test.variable == "level"
    ]
    for whose, id, level in marks:
        tank = data.nodes.row(data.nodes.index[id])
        if tank["kind"] == store.TANK and level > tank["max_level"] + 1e-6:
            caution(
                f"{whose} tests for a level of {measure(level, 'm')}, but tank {id!r} "
                f"is full at {measure(tank['max_level'], 'm')}. A level is measured "
                "from the tank's floor"
            )


def doubt_flat_tanks(data: NetworkData) -> None:
    """Warn of a file's tanks of diameter 0, which were read as reservoirs."""
    for id in data.source.flat_tanks if data.source else ():
        if id in data.nodes.index:
            caution(
                f"tank {id!r} has a diameter of 0 in the file, so as in EPANET its "
                "level never moves. Give it a diameter, even if it has a volume curve"
            )


def doubt_hours(rule: Rule) -> None:
    """Warn of hours across midnight that were joined by "and", and so never hold."""
    joiners = [test.joiner for test in rule.premises[1:]] + ["and"]
    times = [
        (test.relation[0], int(test.value))
        for test, after in zip(rule.premises, joiners, strict=True)
        if test.variable == "clocktime"
        and test.relation != "<>"
        and "or" not in (test.joiner, after)
    ]
    for (first, start), (second, end) in product(times, times):
        if (first, second) == (">", "<") and end < start < 86400:
            caution(
                f"rule {rule.id!r} never holds: no time of day is both after "
                f"{clock(start)} and before {clock(end)}. For the hours across "
                "midnight, put those two tests in a list of their own, so that either "
                "will do"
            )


def missing_bands(data: NetworkData, link: int) -> Iterator[str]:
    """The pairs of controls that both open and close a link at some level of a tank."""
    id, kind, nodes = data.links.ids[link], data.links["kind"][link], data.nodes
    own = [
        (control, position(kind, control.action) == CLOSED)
        for control in data.controls
        if control.enabled and control.link == id and control.node is not None
    ]
    for (high, shuts), (low, also_shuts) in product(own, own):
        if high.above is None or low.below is None or shuts == also_shuts:
            continue
        on_tank = nodes["kind"][nodes.find(high.node)] == store.TANK
        if on_tank and high.node == low.node and low.below >= high.above:
            yield (
                f"tank {high.node} above {measure(high.above, 'm')}, and below "
                f"{measure(low.below, 'm')}"
            )
