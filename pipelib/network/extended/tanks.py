"""The water in the tanks: V ← V + Q Δt, between empty and full."""

from typing import Any

import numpy as np

from pipelib._base.checks import Array
from pipelib.laws.base import area
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.state import SteadyState

STILL = 2.8317e-8  # m³/s, or 10⁻⁶ cfs; a smaller flow is rounding
NEVER = 10**16  # s


class TankSizes:
    """Each tank's volume at a level, and its level at a volume, as arrays."""

    def __init__(self, data: NetworkData) -> None:
        nodes = data.nodes
        self.rows = rows = (nodes["kind"] == store.TANK).nonzero()[0]
        shapes = [data.shape(nodes.ids[row]) for row in rows]
        vague = [not (shape.diameter or shape.volume_curve) for shape in shapes]
        if any(vague):
            raise ValueError(
                f"the size of the tank at {store.named(nodes, rows[vague])} is not "
                "known; give a diameter or a volume_curve, as in "
                f"change_node({nodes.ids[rows[vague][0]]!r}, diameter=10)"
            )
        self.min_level = np.maximum(nodes["min_level"][rows], 0)
        self.max_level = nodes["max_level"][rows]
        self.area = area(np.array([shape.diameter or 1.0 for shape in shapes]))
        least = np.array([shape.min_volume for shape in shapes])
        self.offset = np.where(least > 0, least - self.area * self.min_level, 0)
        self.curves = {
            tank: np.transpose(shape.volume_curve)
            for tank, shape in enumerate(shapes)
            if shape.volume_curve
        }
        for tank, (levels, volumes) in self.curves.items():
            if self.max_level[tank] == np.inf:
                self.max_level[tank] = max(levels[-1], nodes["level"][rows[tank]])
            low, top = self.min_level[tank], self.max_level[tank]
            spans = levels[0] <= low + 1e-9 and top <= levels[-1] + 1e-9
            if not (spans and volumes[-1] > volumes[0] and min(np.diff(volumes)) >= 0):
                raise ValueError(
                    f"tank {nodes.ids[rows[tank]]!r}: its volume curve must rise, and "
                    f"span the levels {low:g} to {top:g} m"
                )

    def volume(self, level: Array) -> Array:
        """The last axis runs over the tanks."""
        volume = self.offset + self.area * level
        for tank, (levels, volumes) in self.curves.items():
            volume[..., tank] = np.interp(level[..., tank], levels, volumes)
        return volume

    def volume_of(self, tank: int, level: float) -> float:
        if tank in self.curves:
            return float(np.interp(level, *self.curves[tank]))
        return float(self.offset[tank] + self.area[tank] * level)

    def level(self, volume: Array) -> Array:
        level = (volume - self.offset) / self.area
        for tank, (levels, volumes) in self.curves.items():
            level[tank] = np.interp(volume[tank], volumes, levels)
        return level


class Tanks:
    """Every tank's `volume`, m³, and net `inflow`, m³/s.

    Steps are whole seconds, so a tank counts as full or empty within a second of being
    so. `water` is the exact account, and the tank goes on from that when it moves
    again. So rounding neither makes water nor loses it.
    """

    def __init__(self, data: NetworkData) -> None:
        self.nodes, self.sizes = data.nodes, (sizes := TankSizes(data))
        self.rows = rows = sizes.rows
        self.number = {data.nodes.ids[row]: at for at, row in enumerate(rows)}
        self.nodes.set(
            rows, {"min_level": sizes.min_level, "max_level": sizes.max_level}
        )
        self.spills = self.nodes["overflow"][rows]
        self.level = self.nodes["level"][rows]
        self.empty, self.full = map(sizes.volume, (sizes.min_level, sizes.max_level))
        self.volume = self.water = sizes.volume(self.level)
        self.inflow: Any = np.zeros(len(rows))
        self.spilled = np.zeros(len(rows))  # m³, in the last step
        self.rising = self.falling = self.inflow > 0

        # Each end of a link at a tank, and the sign of the link's flow into that tank.
        ends = np.array([data.links["start"], data.links["end"]])
        side, self.links = (self.nodes["kind"][ends] == store.TANK).nonzero()
        self.tank, self.sign = rows.searchsorted(ends[side, self.links]), 2 * side - 1

    def take_flows(self, state: SteadyState) -> None:
        flows = self.sign * state.flow[self.links]
        self.inflow = np.bincount(self.tank, flows, len(self.rows))
        self.rising, self.falling = self.inflow > STILL, self.inflow < -STILL

    def time_to_limit(self) -> int:
        """Seconds until the first tank fills or empties."""
        room = np.where(self.rising, self.full, self.empty) - self.volume
        moving = (self.rising | self.falling) & (room != 0)
        times = room[moving] / self.inflow[moving]
        return max(int(times.min(initial=NEVER) + 0.5), 1)

    def after(self, step: int) -> tuple[Array, Array]:
        """The volumes and levels, if the flows last for this many seconds."""
        water = self.water + self.inflow * step
        soon = water + self.inflow * np.where(self.rising, 1.0, 0.5)
        full = (self.rising & (soon >= self.full)) | (water >= self.full)
        empty = (self.falling & (soon <= self.empty)) | (water <= self.empty)
        volume = np.where(full, self.full, np.where(empty, self.empty, water))
        level: Any = self.sizes.level(volume)
        level[full] = self.sizes.max_level[full]
        level[empty] = self.sizes.min_level[empty]
        moving = self.rising | self.falling
        volume = np.where(moving, volume, self.volume)
        return volume, np.where(moving, level, self.level)

    def advance(self, step: int) -> None:
        self.volume, self.level = self.after(step)
        water = self.water + self.inflow * step
        over = np.maximum(water - self.full, 0) * self.spills
        self.water, self.spilled = water - over, over
        self.nodes.set(self.rows, {"level": self.level})
