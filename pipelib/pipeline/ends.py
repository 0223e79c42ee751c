"""What surrounds a pipeline: its two ends, its ground and its fluid, in SI units."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, Self

import numpy as np

from pipelib._base.checks import warn
from pipelib.fluid import Fluid, known_density
from pipelib.pipeline.profile import Profile


class End(NamedTuple):
    """An end as the user gave it. `pressure` is gauge."""

    level: float | None = None
    pressure: float | None = None


class Boundary(NamedTuple):
    """An end worked out. `head` is z + p/ρg; only a "tank" has no velocity head."""

    kind: Literal["tank", "gauge", "jet", "loop"]
    level: float
    pressure: float
    head: float


@dataclass(frozen=True, kw_only=True)
class Conditions:
    upstream: End
    downstream: End
    profile: Profile | None
    fluid: Fluid
    gravity: float
    atmospheric_pressure: float
    closed: bool = False

    @property
    def is_gas(self) -> bool:
        return self.fluid.pressure is not None

    @property
    def weight(self) -> float:
        """ρg."""
        return known_density(self.fluid) * self.gravity

    def laid(self, length: float) -> Self:
        """With a profile of that length: level, if the ends are only pressures."""
        if self.profile:
            self.profile.require_length(length)
            return self
        levels = {self.upstream.level or 0.0, self.downstream.level or 0.0}
        unlevelled = self.upstream.level is None and self.downstream.level is None
        if (self.is_gas and len(levels) == 1) or (
            unlevelled and self.upstream.pressure is not None
        ):
            flat = Profile(np.array([0, length]), np.full(2, levels.pop()))
            return replace(self, profile=flat)
        return self

    def boundaries(self, jet: bool) -> tuple[Boundary, Boundary]:
        """The two ends. `jet` says that the last part is a nozzle."""
        first, last = self.profile.elevation[[0, -1]] if self.profile else (0.0, 0.0)
        start = self._boundary("upstream", self.upstream, float(first), False)
        if self.closed:
            return start, start
        level = self.downstream.level
        if jet and self.profile and level is not None and abs(level - last) > 1e-6:
            raise ValueError(
                f"the nozzle is at downstream_level = {level:g} m, but the profile "
                f"ends at {last:g} m; leave the level out"
            )
        return start, self._boundary("downstream", self.downstream, float(last), jet)

    def check(self) -> None:
        """Refuse pressures that cannot be, and question those that a gas disowns."""
        for name, end in ("upstream", self.upstream), ("downstream", self.downstream):
            if (end.pressure or 0) <= -self.atmospheric_pressure:
                raise ValueError(
                    f"{name}_pressure = {end.pressure:g} Pa is a gauge pressure below "
                    "a perfect vacuum"
                )
        if not self.is_gas:
            return
        given = [e.pressure for e in (self.upstream, self.downstream)]
        absolute = [self.atmospheric_pressure + p for p in given if p is not None]
        mismatches = abs(np.log(np.divide(absolute, self.fluid.pressure)))
        if absolute and mismatches.min() > 0.1:
            warn(
                f"the gas has its density at {self.fluid.pressure:.6g} Pa absolute, "
                f"but the line is at {absolute[0]:.6g} Pa absolute; make the fluid "
                "with that pressure"
            )
        levels = [e.level for e in (self.upstream, self.downstream)]
        heights = [z for z in levels if z is not None]
        heights += list(self.profile.elevation) if self.profile else []
        if len(set(heights)) > 1 and not self.closed:
            warn(
                "these levels make the line lift the gas's whole weight, though the "
                "air outside bears some or all of it; for a duct, leave them out"
            )

    def _boundary(self, name: str, end: End, axis: float, jet: bool) -> Boundary:
        level = axis if end.level is None else end.level
        head = level + (end.pressure / self.weight if end.pressure else 0)
        if self.closed:
            return Boundary("loop", level, end.pressure or 0.0, head)
        if end == End() and not (jet or self.is_gas):
            nozzle = ", or end it with add_nozzle" * (name == "downstream")
            raise ValueError(f"give the line {name}_level or {name}_pressure{nozzle}")
        on_pipe = end.level is None and end.pressure is not None
        if jet or (on_pipe and name == "downstream" and end.pressure == 0):
            return Boundary("jet", level, end.pressure or 0.0, head)
        kind: Literal["gauge", "tank"] = "gauge" if on_pipe else "tank"
        return Boundary(kind, level, end.pressure or 0.0, head)
