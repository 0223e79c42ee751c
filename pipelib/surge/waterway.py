"""A network made ready for the march: its pipes cut into reaches, over their ground."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from pipelib._base import checks
from pipelib._base.arguments import likely_wave, single, single_argument
from pipelib._base.checks import Array
from pipelib.fluid import WATER, head_to_boiling, known_density, single_fluid
from pipelib.laws.base import area
from pipelib.network import store
from pipelib.network.store import named
from pipelib.pipeline.profile import Profile
from pipelib.surge.assembly import Assembly, Start
from pipelib.surge.devices import Wall
from pipelib.surge.engine import grid
from pipelib.surge.engine.march import Reaches
from pipelib.surge.events import Events, by_row
from pipelib.surge.waves import WATER_BULK_MODULUS, wave_speed


class Waterway:
    """All that the march needs. `given` holds the arguments of `simulate`.

    Nothing as large as the grid is made before `cut`, so a run can be refused first.
    """

    def __init__(self, start: Start, given: Mapping[str, Any]) -> None:
        self.start, self.data = start, (data := start.data)
        self.events = Events(data, start.shut, given)
        self.parts = parts = Assembly(start, self.events)
        self.pipes, self.fluid = parts.pipes, single_fluid(data.fluid)
        self.length = data.links["length"][self.pipes]
        self.area = area(data.links["diameter"][self.pipes])
        self.speed = self._wave_speeds(given["wave_speed"])
        self.travel = self.length / self.speed
        self.admittance = data.gravity * self.area / self.speed
        air = single_argument("atmospheric_pressure", given["atmospheric_pressure"])
        self.weight = float(known_density(self.fluid)) * data.gravity
        self.suction = float(head_to_boiling(self.fluid, air, data.gravity))
        example = "{'J1': AirVessel(air_volume=0.5)}"
        self.devices = by_row("devices", given["devices"], data.nodes, example)
        parts.add_chambers(self.devices, self.admittance, air / self.weight)
        self.profiles = self._profiles(given["profiles"])
        if given["time_step"] is None:
            rundowns = [getattr(each, "rundown", 0) for each in parts.boundaries]
            quickest = min([self.events.quickest, *filter(None, rundowns)])
            self.step = grid.usual_step(self.travel, quickest)
        else:
            self.step = single("time_step", given["time_step"], "s", checks.positive)

    def _wave_speeds(self, given: Any) -> Array:
        links = self.data.links
        diameters = links["diameter"][self.pipes]
        if not hasattr(given, "items"):
            return self._wave_speed("wave_speed", given, diameters) + 0 * diameters
        each = by_row("wave_speed", given, links, "")
        if missing := [link for link in self.pipes.tolist() if link not in each]:
            raise ValueError(
                f"wave_speed has nothing for {named(links, missing)}. To give the rest "
                "one speed, write dict.fromkeys(network.links, 1000) | {...}"
            )
        return np.array(
            [
                self._wave_speed(f"wave_speed[{links.ids[link]!r}]", each[link], bore)
                for link, bore in zip(self.pipes.tolist(), diameters, strict=True)
            ]
        )

    def _wave_speed(self, name: str, given: Any, diameter: Any) -> Any:
        if not isinstance(given, Wall):
            return single(name, given, "m/s", likely_wave)
        watery = abs(known_density(self.fluid) / WATER.density - 1) < 0.01
        return wave_speed(
            diameter=diameter,
            wall_thickness=given.thickness,
            youngs_modulus=given.youngs_modulus,
            restraint=given.restraint,
            fluid=self.fluid,
            bulk_modulus=given.bulk_modulus or (WATER_BULK_MODULUS if watery else None),
        )

    def _profiles(self, given: Any) -> dict[int, Profile]:
        nodes, links, found = self.data.nodes, self.data.links, {}
        example = "{'P1': [(0, 12), (400, 30), (900, 21)]}"
        for link, pairs in by_row("profiles", given, links, example).items():
            label = f"profiles[{links.ids[link]!r}]"
            if links["kind"][link] != store.PIPE:
                raise ValueError(f"{label}: only a pipe has a profile")
            with checks.about(label):
                found[link] = grid.ground_from(pairs, links["length"][link])
            ends = links["start"][link], links["end"][link]
            for node, level in zip(ends, found[link].elevation[[0, -1]], strict=True):
                own = nodes["elevation"][node]
                if nodes["kind"][node] == store.JUNCTION and abs(level - own) > 0.01:
                    raise ValueError(
                        f"{label} is at {level:g} m beside {nodes.ids[node]!r}, "
                        f"whose elevation is {own:g} m"
                    )
        return found

    def end_levels(self) -> Array:
        """The elevation of every link's start and end.

        A reservoir has only a surface, so a link leaves it level, or else downward.
        """
        nodes, links = self.data.nodes, self.data.links
        ends = np.array([links["start"], links["end"]])
        levels = nodes["elevation"][ends]
        reservoir = nodes["kind"][ends] == store.RESERVOIR
        levels = np.where(reservoir, levels.min(axis=0), levels)
        for link, ground in self.profiles.items():
            levels[:, link] = ground.elevation[[0, -1]]
        return levels

    def cut(self, cavities: bool) -> None:
        """Make the grid, in its steady state."""
        parts, start = self.parts, self.start
        self.counts = counts = grid.reaches(self.travel, self.step).astype(np.intp)
        self.first = np.cumsum(counts + 1) - counts - 1
        self.owner = owner = np.repeat(np.arange(len(counts)), counts + 1)
        self.share = (np.arange(len(owner)) - self.first[owner]) / counts[owner]

        def along(ends: Array) -> Array:
            return ends[0][owner] + (ends[1] - ends[0])[owner] * self.share

        levels = self.end_levels()[:, self.pipes]
        self.elevation = along(levels)
        for column in np.flatnonzero(np.isin(self.pipes, list(self.profiles))):
            ground = self.profiles[self.pipes[column]]
            self.elevation[owner == column] = grid.crests(ground, counts[column])
        self.steady = along(np.array(parts.head)[parts.joined])
        self.floor = self.elevation - self.suction
        node_levels = self.data.nodes["elevation"][parts.place]
        own = parts.joined > parts.datum
        node_levels[parts.joined[own]] = levels[own]
        self.node_floor = node_levels - self.suction
        # Nothing sets the head in a part that is shut in, so it is not taken to boil.
        idle = start.shut_in[parts.place]
        self.node_floor[idle] = np.minimum(self.node_floor, parts.head)[idle] - 1e-6
        idle = idle[parts.joined].any(axis=0)[owner]
        self.floor[idle] = np.minimum(self.floor, self.steady)[idle] - 1e-6
        self.node_floor[parts.datum] = -np.inf

        def loss(flows: Array) -> Array:
            everywhere = np.concatenate([start.flow, start.padding])
            everywhere[self.pipes] = flows
            return start.losses(everywhere)[0][self.pipes]

        flow = start.flow[self.pipes]
        self.reaches = Reaches(
            counts=counts,
            joined=parts.joined.ravel(),
            head=self.steady.copy(),
            flow=flow[owner],
            impedance=1 / self.admittance[owner],
            drag=grid.Drag(loss, 1 / self.admittance, self.area, flow, counts),
            floor=self.floor if cavities else None,
        )
        floor = self.node_floor if cavities else np.full(len(parts.head), -np.inf)
        self.nodes = parts.junctions(self.admittance, floor)
        if cavities and (place := self.boiling()):
            raise ValueError(
                f"the liquid boils {place} in the steady state, so the network cannot "
                "carry these flows. Check the elevations, or give cavities=False"
            )

    def boiling(self) -> str | None:
        """In words, a place that is now at vapour pressure, if there is one."""
        margin = self.nodes.head - self.node_floor
        if margin.min() <= 0:
            return f"at node {self.data.nodes.ids[self.parts.place[margin.argmin()]]!r}"
        margin = self.reaches.head - self.floor
        return self.where(int(margin.argmin())) if margin.min() <= 0 else None

    def where(self, point: int) -> str:
        column = self.owner[point]
        id = self.data.links.ids[self.pipes[column]]
        return f"{self.share[point] * self.length[column]:.0f} m along pipe {id!r}"
