"""What happened in a run, and whether it happened too often."""

from collections import deque
from typing import Any, NamedTuple

import numpy as np

from pipelib._base.checks import caution
from pipelib._base.display import measure
from pipelib.network import controls, store
from pipelib.network.data import NetworkData
from pipelib.network.extended.doubts import missing_bands
from pipelib.network.extended.stepping import Stepper
from pipelib.network.extended.switching import Cause
from pipelib.network.extended.tanks import Tanks
from pipelib.network.records import CLOSED, OPEN, Action, Rule, clock

HOUR = 3600  # s
RESTLESS, CHATTER = 10, 1000  # switches of a link in an hour: to warn, and to stop


class Event(NamedTuple):
    """A change in a pump, pipe, valve or tank, `time` s after time zero.

    >>> print(Event(45154, "pump", "9", "stopped", "tank 2 above 42.7 m"))
    pump 9 stopped at 12:32, tank 2 above 42.7 m
    """

    time: int
    kind: str
    id: str
    change: str
    cause: str = ""

    def __str__(self) -> str:
        when = clock(self.time - self.time % 60)
        cause = f", {self.cause}" * bool(self.cause)
        return f"{self.kind} {self.id} {self.change} at {when}{cause}"


class EventLog:
    """Compares each moment with the one before."""

    def __init__(self, data: NetworkData) -> None:
        self.data = data
        self.events: list[Event] = []
        self.recent: dict[int, deque[int]] = {}
        self.restless: dict[int, tuple[int, int]] = {}  # by link: from when, to when
        self.limits: Any = None  # by tank: 1 if full, -1 if empty
        self.running: Any = None

    def note(self, now: Stepper, pumps: Any, running: Any) -> None:
        """`running` says which of the `pumps`, a list of rows, do."""
        time, tanks, board = now.time, now.tanks, now.switchboard
        nodes, links = self.data.nodes, self.data.links
        limits = (tanks.volume >= tanks.full) * 1 - (tanks.volume <= tanks.empty)
        if self.limits is not None:
            for tank in ((limits != self.limits) & (limits != 0)).nonzero()[0]:
                change = "filled" if limits[tank] > 0 else "emptied"
                spills = "and overflows" * bool(limits[tank] > 0 and tanks.spills[tank])
                id = nodes.ids[tanks.rows[tank]]
                self.events.append(Event(time, "tank", id, change, spills))
        self.limits = limits
        for link, before, cause in board.changes:
            kind = ("pipe", "pump", "valve")[min(board.kind[link], store.PRV)]
            change = _change(board.kind[link], before, board.position[link])
            why = self._cause(link, cause)
            self.events.append(Event(time, kind, links.ids[link], change, why))
        told = {link for link, _, _ in board.changes}
        before = np.ones_like(running) if self.running is None else self.running
        for pump in (running != before).nonzero()[0]:
            link = pumps.item(pump)
            if board.position[link] == CLOSED or (link in told and running[pump]):
                continue
            change = "started" if running[pump] else "stopped"
            why = (
                "it can deliver again" if running[pump] else self._obstacle(link, tanks)
            )
            self.events.append(Event(time, "pump", links.ids[link], change, why))
        self.running = running
        for link, _, cause in board.changes:
            if isinstance(cause, Rule) or (cause and cause.node):
                self._count(link, time)

    def _cause(self, link: int, cause: Cause) -> str:
        if cause is None:
            return f"by pattern {self.data.speed_patterns[self.data.links.ids[link]]}"
        if isinstance(cause, Rule):
            return f"by rule {cause.id}"
        if cause.node is None:
            return "by the clock"
        nodes, limit = self.data.nodes, controls.limit(cause)
        kind = store.NODE_KINDS[nodes["kind"][nodes.index[cause.node]]]
        side = "above" if cause.below is None else "below"
        figures = ".3g" if abs(limit) < 100 else ".4g"
        return f"{kind} {cause.node} {side} {measure(limit, 'm', figures)}"

    def _obstacle(self, pump: int, tanks: Tanks) -> str:
        nodes, link = self.data.nodes, self.data.links.row(pump)
        start, end = nodes.ids[link["start"]], nodes.ids[link["end"]]
        tank = tanks.number.get(end)
        if tank is not None and self.limits[tank] > 0 and not tanks.spills[tank]:
            return f"tank {end} full"
        if start in tanks.number and self.limits[tanks.number[start]] < 0:
            return f"tank {start} empty"
        return "it cannot deliver against the head"

    def _count(self, link: int, time: int) -> None:
        times = self.recent.setdefault(link, deque(maxlen=CHATTER))
        times.append(time)
        if len(times) >= RESTLESS and time - times[-RESTLESS] < HOUR:
            self.restless.setdefault(link, (times[-RESTLESS], time))
        if len(times) == CHATTER and time - times[0] < HOUR:
            raise ValueError(self._chatter(link, CHATTER, times[0], time))

    def warn_of_chatter(self) -> None:
        for link, (first, last) in self.restless.items():
            caution(self._chatter(link, RESTLESS, first, last))
        for link, times in self.recent.items():
            if link in self.restless or len(times) < 2:
                continue
            if pair := next(missing_bands(self.data, link), None):
                caution(
                    f"the controls of link {self.data.links.ids[link]!r} have no dead "
                    f"band ({pair}), so they would chatter. Its switches from "
                    f"{clock(times[0])} on depend on the time step. Leave a gap "
                    "between what starts it and what stops it"
                )

    def _chatter(self, link: int, count: int, first: int, last: int) -> str:
        id = self.data.links.ids[link]
        causes = {
            event.cause: None
            for event in self.events
            if event.id == id and event.kind != "tank" and first <= event.time <= last
        }
        return (
            f"the controls of link {id!r} chatter: it switched {count:,} times between "
            f"{clock(first)} and {clock(last)} ({'; '.join(list(causes)[:4])}). Leave "
            "a wider gap between what starts it and what stops it"
        )


def _change(kind: int, before: Action, after: Action) -> str:
    if kind == store.PUMP:
        if after == CLOSED:
            return "stopped"
        if before == CLOSED:
            return "started" + f" with speed {after:g}" * (after != 1)
        return f"changed to speed {after:g}"
    if isinstance(after, str):
        return "opened" if after == OPEN else "closed"
    if kind == store.FCV:
        return f"set to {measure(1000 * after, 'L/s', '.4g')}"
    if kind in (store.TCV, store.PCV):
        return f"set to {after:.4g}" + " %" * (kind == store.PCV)
    return f"set to {measure(after, 'm', '.4g')}"
