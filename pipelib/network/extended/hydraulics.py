"""Solving one network again and again, each time from the answer before."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from pipelib._base.checks import Array
from pipelib.laws import Law
from pipelib.network import solving, store
from pipelib.network.data import NetworkData
from pipelib.network.graph import Mask
from pipelib.network.state import Residuals, SteadyState
from pipelib.network.steady.diagnosis import check_supplied, ill_conditioned
from pipelib.network.steady.newton import Balance, newton
from pipelib.network.steady.statuses import UNBOUNDED, Statuses
from pipelib.network.steady.system import Route, System

# When to stop: the error in any link's head, as a share of the greatest loss or lift;
# and the last change in the flows, of which Newton's step leaves about the square.
FINE, QUICK = (1e-6, 1e-3), (5e-5, 3e-3)
WARM_TRY = 20  # iterations from the last answer, before starting again from rest


class ChangingSystem(System):
    """A system that follows the changes in its network's data, and keeps its matrix."""

    def __init__(self, data: NetworkData, law: Law | None, may_draw: Mask) -> None:
        every = data.copy()  # so that each demand that pressure may limit has an outlet
        every.nodes.set(slice(len(data.nodes)), {"demand": 1e-3 * may_draw})
        every.links.set(slice(len(data.links)), {"closed": True})
        super().__init__(every, law)
        self.network, nodes, links = data, data.nodes, data.links
        start, end, kind = links["start"], links["end"], links["kind"]
        special = nodes["kind"] == store.TANK
        self.tanks = special.nonzero()[0]
        special[end[kind == store.PRV]] = special[start[kind == store.PSV]] = True
        self.changeable = np.ones(len(self.start), bool)
        self.changeable[: len(links)] = (
            links["controlled"] | special[start] | special[end]
        )
        self.set_links = (kind != store.PIPE).nonzero()[0]
        self.seen = {"settings": links["setting"][self.set_links].tobytes()}

    def update(self) -> bool:
        """Take in the data as it now is. Say if any link's loss or limits changed."""
        nodes, links, tanks = self.network.nodes, self.network.links, self.tanks
        self.head[:-1] = nodes["elevation"] + nodes["level"]
        self.demand[:-1] = demand = nodes["demand"]
        resized = self._differs("settings", links["setting"][self.set_links])
        if resized:
            self.losses.take_settings(self.network)
        if self.outlets and (last := self.outlets[-1]).demand:
            full = np.maximum(demand[last.nodes], 0)
            if self._differs("demands", full):
                self.outlets[-1] = last._replace(flow=np.where(full, full, 1e-6))
                self._size_outlets()
                self.high[-len(full) :], resized = full, True
            self.demand[last.nodes] = np.minimum(demand[last.nodes], 0)
        level = nodes["level"][tanks]
        full = level >= nodes["max_level"][tanks]
        empty = level <= nodes["min_level"][tanks]
        limits = np.concatenate([links["closed"], full, empty])
        if not (self._differs("limits", limits) or resized):
            return False
        self.low[: len(links)], self.high[: len(links)] = -np.inf, np.inf
        self._limit_flows()
        if resized:
            self._choose_start()
            vars(self).pop("loss_at_rest", None)
        self.low[self.hairline] = self.high[self.hairline] = 0
        self._find_pressure_valves()
        return True

    def _differs(self, name: str, values: Any) -> bool:
        before, self.seen[name] = self.seen.get(name), values.tobytes()
        return before != self.seen[name]


class Hydraulics:
    """Change `data`, and `solve` again. If `quick`, a head may be out by some mm."""

    def __init__(
        self, data: NetworkData, law: Law | None, may_draw: Mask, quick: bool = False
    ) -> None:
        self.tolerance, small_change = QUICK if quick else FINE
        with np.errstate(all="ignore"):
            self.system = ChangingSystem(data, law, may_draw)
        self.last: Balance | None = None
        self.size = np.zeros(len(self.system.start))  # of each flow when it stopped
        opening = store.HEAD_TOLERANCE if data.as_epanet else Route().opening_head
        self.warm_route = Route(range(1, 12, 3), opening, small_change, 1e-12)

    def solve(
        self,
        react: Callable[[Array, set[bytes]], bool],
        extra: tuple[int, float] | None = None,
    ) -> SteadyState:
        """The steady state, with any `extra` flow drawn at a node.

        `react` is shown the heads, and says if that has made it change the data.
        """
        system, history, tried = self.system, list[Residuals](), set[bytes]()
        while True:
            with np.errstate(all="ignore"):  # an overflow ends as a failure to converge
                changed = system.update()
                if extra:
                    system.demand[extra[0]] += extra[1]
                last, self.last = self.last, None
                found = self._from(last, changed, history) or self._from_rest(history)
            solving.settle(system, found)
            drifting = bool(found.drift.any())
            self.last = None if drifting else found
            if not react(found.head + UNBOUNDED * found.drift, tried):
                break
        if drifting or last is None:
            check_supplied(system, found.statuses, found.drift)
        return solving.state_of(system, found, history)

    def _from(
        self, last: Balance | None, changed: bool, history: list[Residuals]
    ) -> Balance | None:
        if last is None:
            return None
        system, statuses = self.system, last.statuses
        system.route = self.warm_route
        head = np.where(system.fixed, system.head, last.head)
        flow = last.flow.copy()
        if changed:
            statuses = Statuses(system, statuses)
            opened = (statuses.free > last.statuses.free).nonzero()[0]
            fall = head[system.start[opened]] - head[system.end[opened]]
            way = np.where(system.low[opened] < 0, np.sign(fall), 1)
            known, usual = self.size[opened], system.losses.typical_flow[opened]
            flow[opened] = way * np.where(known > 0, known, usual)
            shut = (statuses.free < last.statuses.free).nonzero()[0]
            self.size[shut] = abs(flow[shut])
        statuses.system = system  # after a tie, those were of a copy
        statuses.levelled = False
        statuses.forget()
        steps: list[Residuals] = []
        with suppress(ValueError):
            guess = Balance(head, flow, statuses, last.drift)
            found = newton(system, self.tolerance, WARM_TRY, steps, guess)
            history += steps
            if not found.drift.any():
                return found
        return None

    def _from_rest(self, history: list[Residuals]) -> Balance:
        self.system.route = System.route
        try:
            found, steps = solving.from_rest(self.system, 1e-6, solving.MAX_ITERATIONS)
        except np.linalg.LinAlgError:
            raise ill_conditioned(self.system) from None
        history += steps
        return found
