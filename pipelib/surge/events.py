"""What is done to a network during a surge, checked, as functions of time."""

import math
from bisect import bisect
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import numpy as np

from pipelib._base import checks
from pipelib._base.arguments import single
from pipelib._base.checks import Check, not_negative
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.graph import Mask
from pipelib.network.store import Store
from pipelib.surge.devices import Rotor

Schedule = Callable[[float], float]


def by_row(name: str, given: Any, rows: Store, example: str) -> dict[int, Any]:
    """A dictionary by id, as one by row."""
    if given is None:
        return {}
    if not hasattr(given, "items"):
        raise ValueError(
            f"{name} = {given!r:.60} must be a dictionary by {rows.what} id, such as "
            f"{example}"
        )
    return {rows.find(id): value for id, value in given.items()}


class Events:
    """By row: each valve's `openings`, each pump's `trips`, each junction's `demands`.

    `quickest` is the shortest time, not nothing, over which any of them changes.
    """

    def __init__(self, data: NetworkData, shut: Mask, given: Mapping[str, Any]) -> None:
        links, nodes = data.links, data.nodes
        self.quickest = math.inf
        self.openings: dict[int, Schedule] = {}
        for name in ("close", "open", "opening"):
            example = "{'V1': [(0, 1), (2, 0)]}" if name == "opening" else "{'V1': 2.0}"
            for link, value in by_row(name, given[name], links, example).items():
                label = f"{name}[{links.ids[link]!r}]"
                if links["kind"][link] == store.PUMP:
                    raise ValueError(
                        f"{label} is a pump. Stop it with trip; a pump's start is not "
                        "modelled, so open a valve in front of a running one"
                    )
                if link in self.openings:
                    raise ValueError(f"{label}: give one of close, open and opening")
                if name != "opening":
                    if shut[link] == (name == "close"):
                        state = "closed" if shut[link] else "open"
                        raise ValueError(f"{label} is already {state} at time zero")
                    value = self._stroke(label, value, float(name == "open"))
                self.openings[link] = self._schedule(label, value, "", _share)

        self.demands: dict[int, Schedule] = {}
        example = "{'J1': 0}"
        for node, value in by_row("demand", given["demand"], nodes, example).items():
            label = f"demand[{nodes.ids[node]!r}]"
            if nodes["kind"][node] != store.JUNCTION:
                raise ValueError(f"{label}: only a junction has a demand")
            self.demands[node] = self._schedule(label, value, "m**3/s", checks.finite)

        trip = given["trip"]
        if isinstance(trip, str | int):
            trip = [trip]
        if isinstance(trip, Iterable) and not hasattr(trip, "items"):
            trip = dict.fromkeys(trip, Rotor(inertia=0, rpm=1))
        example = "{'P1': Rotor(inertia=2, rpm=1450)}"
        self.trips: dict[int, Rotor] = by_row("trip", trip, links, example)
        for link, rotor in self.trips.items():
            label = f"trip[{links.ids[link]!r}]"
            if links["kind"][link] != store.PUMP:
                raise ValueError(f"{label} is not a pump; shut a valve with close")
            if not isinstance(rotor, Rotor):
                raise ValueError(
                    f"{label} = {rotor!r:.60} must be a Rotor(inertia=..., rpm=...). "
                    f"To stop it at once, give trip=[{links.ids[link]!r}]"
                )

    def __bool__(self) -> bool:
        return bool(self.openings or self.demands or self.trips)

    def _stroke(self, label: str, seconds: Any, final: float) -> Any:
        if callable(seconds) or isinstance(seconds, list | tuple):
            raise ValueError(f"{label} must be seconds; give a schedule as opening=")
        return [(0, 1 - final), (single(label, seconds, "s", not_negative), final)]

    def _schedule(self, label: str, given: Any, unit: str, check: Check) -> Schedule:
        """From a function of time, one number, or (time, value) pairs."""
        if callable(given):
            return lambda t: single(f"{label}({t:g})", given(t), unit, check)
        if not np.iterable(given):
            given = [(0, given)]
        pairs: list[Any] = list(given)
        if not pairs or any(not np.iterable(p) or len([*p]) != 2 for p in pairs):
            raise ValueError(
                f"{label} must be a function of time or (time, value) pairs"
            )
        times = [single(f"{label}'s time", t, "s", not_negative) for t, _ in pairs]
        values = [single(label, v, unit, check) for _, v in pairs]
        spans = np.diff(times)
        if (spans < 0).any():
            raise ValueError(f"{label}'s times must be in order, not {times}")
        moving = spans[(spans > 0) & (np.diff(values) != 0)]
        self.quickest = min(self.quickest, moving.min(initial=math.inf))
        return partial(_between, times, values)


def _between(times: list[float], values: list[float], time: float) -> float:
    """On straight lines between the values. Two at one time make a jump."""
    n = bisect(times, time)
    if n in (0, len(times)):
        return values[-1 if n else 0]
    share = (time - times[n - 1]) / (times[n] - times[n - 1])
    return values[n - 1] + share * (values[n] - values[n - 1])


def _share(name: str, value: Any) -> checks.Array:
    """An opening. It may pass 1, since a throttled valve can open further."""
    share = not_negative(name, value)
    problem = "times the valve's area is unlikely; write 50 % as 0.5"
    checks.doubt(share >= 20, name, share, problem)
    return share
