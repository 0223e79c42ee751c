"""Building a pipeline part by part."""

from dataclasses import replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from pipelib._base.arguments import likely_bore, single, single_argument
from pipelib._base.checks import Array, doubt, finite, not_negative, positive
from pipelib._base.quantities import (
    ATMOSPHERE,
    GRAVITY,
    quantity_type,
    to_si,
    with_units,
)
from pipelib.ducts.sections import Section, require_section
from pipelib.fittings.losses import Fitting, fitting
from pipelib.fluid import WATER, Fluid, doubt_expansion, single_fluid
from pipelib.laws import Law, get_law
from pipelib.pipeline.balance import friction, operating_flow, reaches
from pipelib.pipeline.ends import Conditions, End
from pipelib.pipeline.grade_lines import PipelineSolution
from pipelib.pipeline.parts import BreakTank, Component, Element, Outlet, Passage, Pipe
from pipelib.pipeline.profile import Profile
from pipelib.pumps.pump import Pump
from pipelib.stock import StockPipe


class Pipeline:
    """One line of pipes, ducts, fittings and pumps between two ends.

    An end with a level (m) is still liquid, in a closed tank if it has a gauge
    pressure (Pa) too. An end with only a pressure is a gauge on the pipe, where the
    fluid is moving; `downstream_pressure=0` is an open end with a free jet. For a gas,
    an end with neither is a room. See also `add_nozzle` and `loop`.

    Add the parts in the order that the flow meets them, the entrance and exit too if
    their losses matter. For pressures, give the ground profile that the pipe's axis
    follows: its `elevation` (m) at each `chainage` (m along the pipe, from 0). Without
    one, a gauge is at level 0.

    >>> line = Pipeline(upstream_level=120, downstream_level=100,
    ...                 chainage=[0, 800, 2000], elevation=[118, 115, 98])
    >>> line.add_fitting("entrance")
    >>> line.add_pipe(length=2000, diameter=0.15, roughness=0.1e-3)
    >>> line.add_fitting("exit")
    >>> solution = line.solve()
    >>> round(solution.flow, 4), round(min(solution.pressure_head).item(), 1)
    (0.0215, -3.1)
    """

    def __init__(
        self,
        *,
        upstream_level: float | None = None,
        downstream_level: float | None = None,
        upstream_pressure: float | None = None,
        downstream_pressure: float | None = None,
        chainage: ArrayLike | None = None,
        elevation: ArrayLike | None = None,
        fluid: Fluid = WATER,
        law: str | Law = "colebrook",
        gravity: float = GRAVITY,
        atmospheric_pressure: float = ATMOSPHERE,
    ) -> None:
        air = single_argument("atmospheric_pressure", atmospheric_pressure)
        profile = None
        if chainage is not None or elevation is not None:
            profile = Profile.checked(chainage, elevation)
            profile.require_reachable()
        self._conditions = Conditions(
            upstream=End(
                _optional("upstream_level", upstream_level, "m"),
                _optional("upstream_pressure", upstream_pressure, "Pa"),
            ),
            downstream=End(
                _optional("downstream_level", downstream_level, "m"),
                _optional("downstream_pressure", downstream_pressure, "Pa"),
            ),
            profile=profile,
            fluid=single_fluid(fluid),
            gravity=single_argument("gravity", gravity),
            atmospheric_pressure=air,
        )
        self._conditions.check()
        self._law = get_law(law)
        self._parts: list[Element] = []
        self._quantity = quantity_type(
            *(upstream_level, downstream_level, upstream_pressure, downstream_pressure),
            *(chainage, elevation, fluid, gravity, atmospheric_pressure),
        )

    @classmethod
    def loop(cls, *, pressure: float | None = None, **options: Any) -> Self:
        """A line that closes on itself, so that its pump works against losses alone.

        It starts and ends where the expansion vessel holds the gauge `pressure`, Pa.
        The `options` are those of a `Pipeline`, but for its ends.

        >>> loop = Pipeline.loop(pressure=150e3)
        >>> loop.add_pump(Pump(flow=1e-3, head=6))
        >>> loop.add_pipe(length=80, diameter=0.03, roughness=0)
        >>> round(loop.solve().pump_pressure, -2)
        58500.0
        """
        if ends := [name for name in options if "stream_" in name]:
            raise ValueError(f"a loop has no ends, so it takes no {ends[0]}")
        _optional("pressure", pressure, "Pa")
        line = cls(upstream_pressure=pressure, **options)
        line._close()
        return line

    def add_pipe(
        self,
        *,
        length: float,
        diameter: float | StockPipe,
        roughness: float | None = None,
        law: str | Law | None = None,
        name: str = "pipe",
        rating: float | None = None,
    ) -> None:
        """Add a straight pipe, with sizes in m and, if need be, a `law` of its own.

        `rating` is the greatest gauge pressure that its class allows, Pa. A `diameter`
        from `stock_size` brings its bore and its rating.
        """
        if isinstance(diameter, StockPipe):
            rating = diameter.rating if rating is None else rating
            diameter = diameter.inside_diameter
        bore = single("diameter", diameter, "m", positive)
        wall = name, length, roughness, law, rating
        self._add_wall(Passage(bore, bore), *wall, given=diameter)

    def add_duct(
        self,
        *,
        length: float,
        section: Section,
        roughness: float | None = None,
        method: str = "hydraulic",
        law: str | Law | None = None,
        name: str = "duct",
        rating: float | None = None,
    ) -> None:
        """Add a straight duct of any `section`; see `add_pipe` and `ducts.head_loss`.

        Its fittings' K are on the flow over its true area.
        """
        require_section(section)
        plain = Section(
            area=single("section's area", section.area, "m**2"),
            perimeter=to_si(section.perimeter, "m", "perimeter"),
            laminar_constant=section.laminar_constant,
        )
        size = single("section's size", plain.hydraulic_diameter, "m")
        passage = Passage(plain.area_equivalent_diameter, size)
        wall = name, length, roughness, law, rating
        self._add_wall(passage, *wall, given=section, section=plain, method=method)

    def add_fitting(self, name: str | Fitting, **options: Any) -> None:
        """Add a `Fitting`, or what `fitting(name, **options)` makes.

        Its K is on the velocity in the pipe before it. But at the start, or just after
        a pump, a tank or a change of bore, it is on that in the pipe after it. The K of
        an expansion or contraction is on the velocity in the narrow pipe.
        """
        if isinstance(name, Fitting) and options:
            raise ValueError(f"give {', '.join(options)} when making the Fitting")
        self._add(name if isinstance(name, Fitting) else fitting(name, **options))

    def add_component(self, name: str, *, pressure_drop: float, flow: float) -> None:
        """Add a coil or filter, which loses `pressure_drop` Pa at `flow` m³/s.

        That is with this line's fluid. At other flows the loss goes as the square.
        """
        drop = single("pressure_drop", pressure_drop, "Pa", not_negative)
        rated = single("flow", flow, "m**3/s", positive)
        resistance = drop / self._conditions.weight / rated**2
        self._add(Component(str(name), resistance), pressure_drop, flow)

    def add_pump(self, pump: Pump) -> None:
        """Add a pump, or a set from `pumps.series` or `pumps.parallel`."""
        if not isinstance(pump, Pump):
            raise ValueError(f"pump = {pump!r} must be a Pump")
        self._add(pump)

    def add_fan(self, fan: Pump) -> None:
        """Add a `Fan`, or a set of them from `pumps.series` or `pumps.parallel`."""
        if not isinstance(fan, Pump):
            raise ValueError(f"fan = {fan!r} must be a Fan")
        if (self._conditions.fluid.density or 0) > 300:
            raise ValueError("a fan moves a gas; give the Pipeline fluid=air()")
        self._add(fan)

    def add_tank(
        self, *, level: float | None = None, name: str = "break-pressure tank"
    ) -> None:
        """Add a break-pressure tank, whose surface is at `level`, m, or on the profile.

        A float valve at its inlet destroys whatever head arrives above that level, and
        shuts when the flow stops. So the pipe below feels no head from above the tank.
        """
        line = self._conditions
        if line.closed or line.is_gas:
            raise ValueError("a closed loop or a gas's line cannot have an open tank")
        surface = _optional("level", level, "m")
        if line.profile:
            chainage = sum(p.length for p in self._parts if isinstance(p, Pipe))
            axis = float(line.profile.at(chainage))
            surface = axis if surface is None else surface
            problem = f"m is below the pipe, which is at {axis:g} m there"
            doubt(surface < axis - 1e-6, "level", surface, problem)
        elif surface is None:
            raise ValueError("give the tank its level, or the Pipeline its profile")
        self._add(BreakTank(name, surface), level)

    def add_nozzle(
        self, *, diameter: float, k: float = 0.0, name: str = "nozzle"
    ) -> None:
        """End the line in a free jet of this `diameter`, m.

        The nozzle loses `k` times the jet's velocity head: k = 1/C_v² - 1. It is at the
        end of the profile, or else at `downstream_level`, or else at level 0.

        >>> hose = Pipeline(upstream_pressure=600e3, downstream_level=10)
        >>> hose.add_pipe(length=60, diameter=0.065, roughness=0.1e-3)
        >>> hose.add_nozzle(diameter=0.02, k=0.04)
        >>> round(hose.solve().jet_velocity, 1)
        28.7
        """
        if self._conditions.closed:
            raise ValueError("a closed loop cannot end in a nozzle")
        if self._parts and getattr(self._parts[-1], "name", "") == "exit":
            raise ValueError("the nozzle is the line's exit; leave the other one out")
        bore = single("diameter", diameter, "m", likely_bore)
        self._add(Outlet(name, bore, single("k", k, "", not_negative)), diameter)

    @with_units("m", flow="m**3/s")
    def system_head(self, flow: ArrayLike) -> Array:
        """The head, m, that pumps must add to pass a flow in m³/s: lift plus losses.

        It includes any velocity head that is gained between the ends, as in a jet.
        """
        return self._system_head(flow)

    @with_units("Pa", flow="m**3/s")
    def system_pressure(self, flow: ArrayLike) -> Array:
        """`system_head` as the rise in total pressure that a fan or pump must give."""
        return self._conditions.weight * self._system_head(flow)

    def solve(self) -> PipelineSolution:
        """The operating point: the flow that the ends and the pumps drive."""
        return self.at_flow(operating_flow(reaches(self._parts, self._conditions)))

    def at_flow(self, flow: float) -> PipelineSolution:
        """The line when a valve at its end holds the flow at `flow`, m³/s."""
        quantity = quantity_type(self, flow)
        flow = single("flow", flow, "m**3/s")
        return PipelineSolution(flow, reaches(self._parts, self._conditions), quantity)

    def _system_head(self, flow: ArrayLike) -> Array:
        line = self._conditions
        reach, *others = reaches(self._parts, line)
        if others:
            raise ValueError(
                "a break-pressure tank divides the line, so it has no one system "
                "curve; use at_flow, or make a Pipeline of each side"
            )
        head = reach.system_head(finite("flow", flow))
        doubt_expansion(line.fluid, head - reach.lift, line.gravity)
        return head

    def _close(self) -> None:
        profile = self._conditions.profile
        if profile and abs(profile.elevation[-1] - profile.elevation[0]) > 1e-6:
            first, last = profile.elevation[[0, -1]]
            raise ValueError(
                f"a loop must end at the elevation of its start, {first:g} m, "
                f"not at {last:g} m"
            )
        self._conditions = replace(self._conditions, closed=True)

    def _add_wall(
        self,
        passage: Passage,
        name: str,
        length: Any,
        roughness: Any,
        law: str | Law | None,
        rating: Any,
        given: Any,
        **shape: Any,
    ) -> None:
        pipe = Pipe(
            name,
            single("length", length, "m", positive),
            passage,
            _optional("roughness", roughness, "m"),
            self._law if law is None else get_law(law),
            None if rating is None else single("rating", rating, "Pa", positive),
            **shape,
        )
        if pipe.rating:
            doubt(pipe.rating < 100, "rating", pipe.rating, "Pa is tiny. Is it in bar?")
        if np.ndim(friction(pipe, 0.0, self._conditions)):  # refuses a bad pipe too
            raise ValueError(f"law = {pipe.law} must have a single coefficient here")
        self._add(pipe, length, given, roughness, rating)

    def _add(self, part: Element, *given: Any) -> None:
        if self._parts and isinstance(last := self._parts[-1], Outlet):
            raise ValueError(f"the line ends at its {last.name}; nothing can follow")
        self._parts.append(part)
        self._quantity = quantity_type(self, part, *given)


def _optional(name: str, value: Any, unit: str) -> float | None:
    return None if value is None else single(name, value, unit)
