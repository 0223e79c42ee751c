"""What each link has been told to do, and the controls that tell it."""

import math
from typing import Any

import numpy as np

from pipelib._base.checks import Array, caution
from pipelib.network import controls, state, store
from pipelib.network.data import NetworkData
from pipelib.network.editing import DAY
from pipelib.network.extended.tanks import Tanks
from pipelib.network.records import CLOSED, OPEN, Action, LinkControl, Rule, clock
from pipelib.network.state import SteadyState

Cause = LinkControl | Rule | None  # None is a pump's pattern of speeds


def position(kind: int, action: Action) -> Action:
    """One name for each thing that a link can be told: a running pump has a speed."""
    done = controls.effect(kind, action)
    if done["closed"]:
        return CLOSED
    return OPEN if math.isnan(setting := done.get("setting", math.nan)) else setting


class Switchboard:
    """The `position` of each link that can be told anything, by row.

    A link may be shut by the water though it is told to be open, as at a full tank.
    `status` is what the last solution found.
    """

    def __init__(self, data: NetworkData, tanks: Tanks) -> None:
        self.data, self.tanks, links = data, tanks, data.links
        self.kind: list[int] = links["kind"].tolist()
        rows = (links["controlled"] | (links["kind"] == store.PUMP)).nonzero()[0]
        self.position = {row: self.position_of(row) for row in rows.tolist()}
        self.before: dict[int, Action] = {}  # what those told since the last solve were
        self.causes: dict[int, Cause] = {}
        self.changes: list[tuple[int, Action, Cause]] = []  # that led to that solve
        self.status: Any = np.full(len(links), state.OPEN)
        self.ignored: set[LinkControl] = set()

        enabled = [control for control in data.controls if control.enabled]
        self.timed: dict[tuple[bool, int], list[int]] = {}  # by (daily, time)
        self.always: list[int] = []  # a reservoir has no level, so EPANET just acts
        self.orders: list[tuple[int, Action, LinkControl]] = []
        on_level = []
        for number, control in enumerate(enabled):
            link = links.index[control.link]
            wanted = position(self.kind[link], control.action)
            self.orders.append((link, wanted, control))
            if control.node is None:
                daily, time = control.time is None, control.time or control.clock_time
                when = daily, (time or 0) - ((daily, time) in data.early and bool(time))
                self.timed.setdefault(when, []).append(number)
            elif (tank := tanks.number.get(control.node)) is not None:
                mark = tanks.sizes.volume_of(tank, controls.limit(control))
                side = 1 if control.below is None else -1
                on_level.append((number, tank, mark, side))
            elif data.nodes["kind"][data.nodes.index[control.node]]:
                self.always.append(number)
        table = np.reshape(on_level, (-1, 4)).T
        self.on_level, self.tank = table[:2].astype(int)
        self.mark, self.side = table[2:]  # a volume; and 1 for above, -1 for below
        self.daily, self.due_at = np.reshape(list(self.timed), (-1, 2)).T.astype(int)
        self.on_pressure = controls.pressure_controls(data)

    def position_of(self, link: int) -> Action:
        links = self.data.links
        if links["closed"][link]:
            return CLOSED
        setting = links["setting"].item(link)
        return position(self.kind[link], OPEN if math.isnan(setting) else setting)

    def tell(self, link: int, wanted: Action, cause: Cause) -> None:
        if self.position[link] != wanted:
            self.before.setdefault(link, self.position[link])
            self.position[link], self.causes[link] = wanted, cause
            controls.act(self.data.links, link, wanted)

    def apply_controls(self, time: int) -> None:
        """Speed patterns, then the controls on time and level. The last one wins."""
        data, tanks = self.data, self.tanks
        for id, pattern in data.speed_patterns.items():
            if (speed := data.factor(pattern, time)) < 0:
                raise ValueError(f"pattern {pattern!r} runs pump {id!r} backwards")
            self.tell(data.links.index[id], position(store.PUMP, speed), None)
        past = self.side * (tanks.volume[self.tank] - self.mark)
        a_second = abs(tanks.inflow[self.tank]) + 1e-9
        due = self.always + self.on_level[past >= -a_second].tolist()
        due += self.timed.get((False, time), [])
        due += self.timed.get((True, (time + data.times.start_clock) % DAY), [])
        told = set()
        for link, wanted, control in map(self.orders.__getitem__, sorted(due)):
            if self.position[link] != wanted:
                if link not in told and self._overlooks(link, wanted, control, time):
                    continue
                self.tell(link, wanted, control)
            told.add(link)

    def _overlooks(
        self, link: int, wanted: Action, control: LinkControl, time: int
    ) -> bool:
        """EPANET does not close a pipe that a full or empty tank has shut for now."""
        closing = (self.position[link], wanted) == (OPEN, CLOSED)
        if not (self.data.as_epanet and closing):
            return False
        if link in self.before or self.status[link] != state.CLOSED:
            return False
        if control.node is None and control not in self.ignored:
            self.ignored.add(control)
            caution(
                f'at {clock(time)} the control "{control}" does nothing, as in EPANET, '
                "since a full or empty tank has shut that link for the time being"
            )
        return True

    def apply_pressure_controls(self, head: Array, tried: set[bytes]) -> bool:
        """Act on the controls that these heads trigger, and say if anything changed."""
        if not self.on_pressure:
            return False
        changed = controls.apply_pressure_controls(self.data, head, tried)
        for control in self.on_pressure if changed else ():
            link = self.data.links.index[control.link]
            wanted = position(self.kind[link], control.action)
            if wanted == self.position_of(link) and controls.is_pressed(
                self.data, control, head
            ):
                self.tell(link, wanted, control)
        return changed

    def take_statuses(self, found: SteadyState) -> None:
        self.status = found.status
        self.take_changes()

    def take_changes(self) -> None:
        self.changes = [
            (link, before, self.causes[link])
            for link, before in self.before.items()
            if before != self.position[link]
        ]
        self.before = {}

    def time_to_control(self, time: int, step: int) -> int:
        """`step`, or the seconds until a control will change something, if sooner."""
        tanks, soon = self.tanks, list[tuple[int, int]]()
        if len(self.tank):
            gap = self.side * (self.mark - tanks.volume[self.tank])
            moving = tanks.rising | tanks.falling
            rate = self.side * (tanks.inflow * moving)[self.tank]
            near = (gap > 0) & (gap < rate * step)
            waits = (gap[near] / rate[near] + 0.5).astype(int)
            soon += zip(waits.tolist(), self.on_level[near].tolist(), strict=True)
        if self.timed:
            now = time + self.data.times.start_clock
            waits = np.where(self.daily, (self.due_at - now) % DAY, self.due_at - time)
            for at in ((waits > 0) & (waits < step)).nonzero()[0].tolist():
                numbers = self.timed[self.daily.item(at), self.due_at.item(at)]
                soon += [(waits.item(at), number) for number in numbers]
        for wait, number in sorted(soon):
            if wait and self._would_change(*self.orders[number][:2]):
                return wait
        return step

    def _would_change(self, link: int, wanted: Action) -> bool:
        if self.position[link] != wanted:
            return True
        if isinstance(wanted, float) and store.PRV <= self.kind[link] <= store.FCV:
            return self.status[link] != state.ACTIVE
        return wanted != CLOSED and self.status[link] == state.CLOSED
