"""A network of nodes joined by pipes, pumps and valves."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from pipelib._base.quantities import GRAVITY
from pipelib._files.sources import Source
from pipelib.fluid import WATER, Fluid
from pipelib.laws import Law
from pipelib.network import controls, editing, parts, removing, store
from pipelib.network.data import NetworkData
from pipelib.network.extended.results import Simulation
from pipelib.network.io.reading import read_data
from pipelib.network.parts import Link, Node
from pipelib.network.records import Tariff, Times
from pipelib.network.solution import Solution
from pipelib.network.store import NODE_KINDS, Id, LiveById
from pipelib.pumps import Pump


class Network:
    """Junctions, reservoirs and tanks, joined by pipes, pumps and valves.

    `law` serves every pipe that is not given its own. Numbers are in SI units. If any
    is a `pint` quantity, the results are quantities too. Nodes and links are named
    separately, and a link's flow is positive from its `start` to its `end`.

    >>> network = Network()
    >>> network.add_reservoir("lake", head=40)
    >>> network.add_junction("farm", demand=0.02, elevation=12)
    >>> network.add_pipe("main", "lake", "farm", length=250, diameter=0.15,
    ...                  roughness=1e-4)
    >>> round(network.solve().pressure_head["farm"], 2)
    25.83
    >>> network.change_link("main", diameter=0.1)
    >>> round(network.solve().velocity["main"], 2)
    2.55
    """

    def __init__(
        self,
        *,
        law: str | Law = "colebrook",
        fluid: Fluid = WATER,
        gravity: float = GRAVITY,
    ) -> None:
        self._data = NetworkData(law, fluid, gravity)

    def add_junction(
        self,
        id: Id,
        *,
        demand: float = 0,
        elevation: float = 0,
        emitter: float = 0,
        base_demand: float | None = None,
        pattern: Id | None = None,
        x: float | None = None,
        y: float | None = None,
    ) -> None:
        """A node that draws `demand` m³/s; a negative demand feeds the network.

        A nozzle or leak there draws a further `emitter` × √(pressure head in m).
        `x` and `y` place the node on a map.

        With a `pattern`, the id of one from `add_pattern`, the demand is `base_demand`
        times each multiplier in turn. Give that or `demand`, which is at time zero.
        """
        given: dict[str, Any] = {"elevation": elevation, "emitter": emitter}
        if base_demand is None or demand:
            given["demand"] = demand
        if base_demand is not None:
            given["base_demand"] = base_demand
        if pattern is not None:
            given["pattern"] = pattern
        editing.add_node(self._data, id, store.JUNCTION, given | {"x": x, "y": y})

    def add_reservoir(
        self, id: Id, *, head: float, x: float | None = None, y: float | None = None
    ) -> None:
        """A free surface at `head` m, which gives or takes any flow."""
        given = {"head": head, "x": x, "y": y}
        editing.add_node(self._data, id, store.RESERVOIR, given)

    def add_tank(
        self,
        id: Id,
        *,
        elevation: float,
        level: float,
        min_level: float = 0,
        max_level: float | None = None,
        diameter: float | None = None,
        volume_curve: Any = None,
        overflow: bool = False,
        x: float | None = None,
        y: float | None = None,
    ) -> None:
        """A tank with its floor at `elevation` m and its water `level` m deep.

        At `min_level` it gives no water, and at `max_level` it takes none, unless it
        may `overflow`. Its `diameter`, or a `volume_curve` of (level, volume) points,
        says how fast it fills, and has no bearing on a steady state.
        """
        given = {"level": level, "min_level": min_level, "max_level": max_level}
        given |= {"diameter": diameter, "volume_curve": volume_curve}
        given |= {"overflow": overflow, "elevation": elevation, "x": x, "y": y}
        editing.add_node(self._data, id, store.TANK, given)

    def add_pipe(
        self,
        id: Id,
        start: Id,
        end: Id,
        *,
        length: float,
        diameter: float,
        roughness: float | None = None,
        law: str | Law | None = None,
        minor_loss: float = 0,
        fittings: Any = (),
        check_valve: bool = False,
        closed: bool = False,
    ) -> None:
        """A pipe, in m. Laws such as `HazenWilliams(130)` need no `roughness`.

        `minor_loss` is a sum of K, to which `fittings` (made by `fitting`, or names)
        add theirs. A `check_valve` stops flow from `end` to `start`.
        """
        given: dict[str, Any] = {"length": length, "diameter": diameter}
        given |= {"roughness": roughness, "law": law, "minor_loss": minor_loss}
        given |= {"fittings": fittings, "check_valve": check_valve, "closed": closed}
        editing.add_link(self._data, id, store.PIPE, start, end, given)

    def add_pump(
        self,
        id: Id,
        start: Id,
        end: Id,
        pump: Pump,
        *,
        speed: float = 1,
        closed: bool = False,
    ) -> None:
        """A `Pump` lifting from `start` to `end`, at `speed` times its rated speed.

        It never runs backwards: against more than its shut-off head it closes.
        """
        given = {"pump": pump, "speed": speed, "closed": closed}
        editing.add_link(self._data, id, store.PUMP, start, end, given)

    def add_valve(
        self,
        id: Id,
        start: Id,
        end: Id,
        *,
        kind: str,
        diameter: float,
        setting: float | None = None,
        minor_loss: float = 0,
        curve: Any = None,
        closed: bool = False,
    ) -> None:
        """A control valve. `minor_loss` is its K when open, as it is with no `setting`.

        Each `kind` has two names, and its own `setting`:

        - "PRV", "pressure reducing": the greatest pressure head at `end`, m.
        - "PSV", "pressure sustaining": the least pressure head at `start`, m.
        - "FCV", "flow control": the greatest flow, m³/s.
        - "PBV", "pressure breaker": the head lost, m.
        - "TCV", "throttle control": K.
        - "GPV", "general purpose": none; `curve` lists (flow, head loss) points.
        - "PCV", "positional control": per cent open; `curve` may list (% open, % of
          the full capacity) points.
        """
        given: dict[str, Any] = {"diameter": diameter, "setting": setting}
        given |= {"minor_loss": minor_loss, "curve": curve, "closed": closed}
        editing.add_link(self._data, id, parts.valve_kind(kind), start, end, given)

    def add_pattern(self, id: Id, multipliers: Iterable[float]) -> None:
        """Multipliers that each hold for `times.pattern_step`, and then repeat.

        Give its id as the `pattern` of a junction, reservoir or pump.

        >>> network = Network()
        >>> network.add_pattern("day", [0.5, 1.5, 1.0])
        >>> network.add_junction("town", base_demand=0.02, pattern="day")
        >>> network.nodes["town"].demand
        0.01
        """
        editing.add_pattern(self._data, id, multipliers)

    def add_control(
        self,
        link: Id,
        action: str | float,
        *,
        node: Id | None = None,
        above: float | None = None,
        below: float | None = None,
        time: float | None = None,
        clock_time: float | None = None,
    ) -> None:
        """Make a link "open" or "closed", or give it a speed or setting, when due.

        It is due when a `node` is `above` or `below` a tank's level or a junction's
        pressure head, in m; or `time` s after time zero; or daily, `clock_time` s after
        midnight. Of several that are due, the last added wins:
        `add_control("pump", "closed", node="tower", above=5.5)`.
        """
        when = {"above": above, "below": below, "time": time, "clock_time": clock_time}
        editing.add_control(self._data, link, action, node, when)

    def add_rule(
        self,
        id: Id,
        *,
        when: Sequence[Any],
        then: Mapping[Id, str | float],
        otherwise: Mapping[Id, str | float] | None = None,
        priority: float = 0,
    ) -> None:
        """Act on the links in `then` while all the tests hold, and `otherwise` if not.

        `when` lists tests, such as `("tower", "level", "<", 2)`. A list among them
        holds if any of its own tests does. The relations are <, <=, =, !=, >= and >.

        - A node has "level", "head", "pressure_head" and "demand", and a tank also
          "fill_time" and "drain_time".
        - A link has "flow" (either way), "status" and "setting" or "speed".
        - With no id, test the "time", the "clock_time" or the whole "demand":
          `("clock_time", ">=", 22 * 3600)`.

        Actions are as in `add_control`, by link: `{"pump": "open"}`. Where rules
        disagree the highest `priority` wins, and then the first added. Rules are
        tested every `times.rule_step`, and first act after time zero.
        """
        from pipelib.network.extended.new_rules import add_rule

        add_rule(self._data, id, when, then, otherwise, priority)

    def change_node(self, id: Id, **properties: Any) -> None:
        """Change what the node was added with: `change_node("J1", demand=0.03)`.

        `demand` and a reservoir's `head` are those at time zero, and later ones change
        in proportion. A new `pattern` alone keeps the base demand or head. A tank also
        has `min_volume`, in m³.
        """
        editing.change_node(self._data, id, properties)

    def change_link(self, id: Id, **properties: Any) -> None:
        """Change what the link was added with: `change_link("P1", closed=True)`.

        A pump also takes a `pattern` of speeds. That, or a control, may overrule
        `closed`, `speed` or `setting` at time zero, and a warning then names it.
        """
        editing.change_link(self._data, id, properties)

    def change_times(self, **seconds: float | None) -> None:
        """Change any of `times`: `change_times(duration=86400, pattern_step=7200)`."""
        editing.change_times(self._data, seconds)

    def change_tariff(self, pump: Id | None = None, **terms: Any) -> None:
        """Change what pumping costs: `change_tariff(price=0.2, pattern="night")`.

        `price` is for a kWh, and `pattern` the id of its multipliers. Name a `pump` to
        give it these two of its own. The network also has a `demand_charge` for each
        kW of peak power, and an `efficiency`, 0.75 by default, for each `Pump` that
        has none.
        """
        editing.change_tariff(self._data, pump, terms)

    def scale_demands(
        self, factor: float, junctions: Iterable[Id] | None = None
    ) -> None:
        """Multiply the demands of all junctions, or of those listed, at all times."""
        editing.scale_demands(self._data, factor, junctions)

    def remove_node(self, id: Id, *, with_links: bool = False) -> None:
        """Remove a node that no link reaches or, `with_links`, those links too.

        Controls and rules that name it go as well, and a warning lists them.
        """
        removing.remove_node(self._data, id, parts.switch("with_links", with_links))

    def remove_link(self, id: Id) -> None:
        """Remove a pipe, pump or valve. A warning lists what else goes with it."""
        removing.remove_link(self._data, id)

    def remove_controls(self, link: Id) -> None:
        """Remove a link's controls, and take it out of the actions of every rule."""
        removing.remove_controls(self._data, link)

    def limit_demand_by_pressure(
        self, *, required: float | None, minimum: float = 0, exponent: float = 0.5
    ) -> None:
        """Let junctions get their full demand only at the `required` pressure head, m.

        Below it they get the share ((p - minimum)/(required - minimum))^exponent, and
        below `minimum` nothing. `required=None` goes back to fixed demands.
        """
        editing.limit_demand(self._data, required, minimum, exponent)

    @property
    def nodes(self) -> Mapping[str, Node]:
        """The nodes by id, to read: `network.nodes["J1"].demand`."""
        return LiveById(self._data.nodes, partial(parts.node_at, self._data))

    @property
    def links(self) -> Mapping[str, Link]:
        """The pipes, pumps and valves by id, to read: `network.links["P1"].length`."""
        return LiveById(self._data.links, partial(parts.link_at, self._data))

    @property
    def patterns(self) -> dict[str, tuple[float, ...]]:
        """Each pattern's multipliers, by id, to read."""
        return dict(self._data.patterns)

    @property
    def times(self) -> Times:
        """The clock for patterns and controls, in seconds, to read.

        It has `duration`, `hydraulic_step`, `pattern_step`, `pattern_start`,
        `report_step`, `report_start`, `rule_step` and `start_clock`.
        """
        return self._data.times

    @property
    def tariff(self) -> Tariff:
        """The network's `price`, `pattern`, `efficiency` and `demand_charge`."""
        return self._data.tariff

    def copy(self) -> "Network":
        """A network that can be changed without changing this one."""
        return network_of(self._data.copy())

    __copy__ = copy

    def solve(
        self,
        *,
        method: str = "newton",
        law: str | Law | None = None,
        tolerance: float = 1e-6,
        max_iterations: int | None = None,
        **options: Any,
    ) -> Solution:
        """The steady heads and flows, by `method` "newton" or "hardy-cross".

        `law`, if given, replaces the law of every pipe. Iteration ends when the flows
        change by less than the share `tolerance`; Newton's method has by then squared
        that error. A network that does not converge raises a ValueError, and negative
        pressures give a `PressureWarning`.

        Hardy Cross keeps its tables in the solution's `iterations`, and goes on until
        the corrections still to come are a hundredth of `tolerance`. Its `options` are:

        - `loops`, each a list of link ids in order round a loop, or from one reservoir
          to another. By default it finds short ones.
        - `starting_flows`, a dictionary by link id that satisfies continuity.
        - `simultaneous=True`, to work out every loop's correction before applying any.
          By default each loop starts from the flows that the last one left.
        """
        from pipelib.network.solving import solve

        state = solve(self._data, method, law, tolerance, max_iterations, options)
        for id in self._data.wishes:
            found = state.data.links.row(state.data.links.index[id])
            controls.warn_if_overruled(self._data, id, found)
        return Solution(state, network_of)

    def simulate(
        self,
        *,
        duration: float | None = None,
        report_step: float | None = None,
        step: float | None = None,
        law: str | Law | None = None,
        progress: Callable[[float], object] | None = None,
    ) -> Simulation:
        """Run through `duration` s, keeping the results of every `report_step` s.

        Tanks fill and drain, and patterns, controls and rules act. No time step is
        longer than `step` s, and each ends early at an event. All three are by default
        those of `times`. `law` is as in `solve`. `progress` is called after each step
        with the share of the run that is done.

        If the run cannot go on, a `SimulationError` says when and why, and holds the
        `results` until then. The network itself is never changed.

        >>> network = Network()
        >>> network.add_tank("tower", elevation=30, level=4, diameter=10)
        >>> network.add_junction("town", demand=0.01)
        >>> network.add_pipe("main", "tower", "town", length=500, diameter=0.15,
        ...                  roughness=1e-4)
        >>> network.simulate(duration=3 * 3600).level["tower"].round(2)
        array([4.  , 3.54, 3.08, 2.62])
        """
        from pipelib.network.extended.running import simulate

        times = duration, report_step, step
        return simulate(self._data, *times, law, progress, network_of)

    def fire_flow(
        self,
        *,
        residual: float = 14.0,
        junctions: Iterable[Id] | None = None,
        everywhere: bool = False,
        law: str | Law | None = None,
    ) -> dict[str, Any]:
        """The extra flow, m³/s, that leaves each junction `residual` m of pressure.

        One fire is tried at a time, at all junctions or at those listed, on top of the
        demands at time zero. With `everywhere`, every other junction that has a demand
        must keep the residual too. The usual 14 m is about 20 psi.

        >>> network = Network(law="colebrook")
        >>> network.add_reservoir("lake", head=50)
        >>> network.add_junction("school", demand=0.005)
        >>> network.add_pipe("main", "lake", "school", length=900, diameter=0.15,
        ...                  roughness=1e-4)
        >>> round(network.fire_flow(residual=14)["school"], 3)
        0.039
        """
        from pipelib.network.extended.fire import fire_flow

        everywhere = parts.switch("everywhere", everywhere)
        return fire_flow(self._data, residual, junctions, everywhere, law)

    def write_inp(self, path: str | os.PathLike[str]) -> None:
        """Save as an EPANET file, warning of whatever EPANET cannot hold as it is.

        A network that was read from one is given back whole, with your changes.
        """
        from pipelib.network.io.epanet.writer import write_inp

        write_inp(self._data, path)

    def __repr__(self) -> str:
        links = np.minimum(self._data.links["kind"], store.PRV)
        counts = np.bincount(np.r_[self._data.nodes["kind"], links + 3], minlength=6)
        kinds = zip((*NODE_KINDS, "pipe", "pump", "valve"), counts, strict=True)
        listed = ", ".join(f"{n} {kind}{'s' * int(n > 1)}" for kind, n in kinds if n)
        return f"<Network: {listed or 'empty'}>"


def data_of(network: Network) -> NetworkData:
    """The plain data under a network."""
    return network._data  # noqa: SLF001 (the one way in)


def network_of(data: NetworkData) -> Network:
    """The network that users hold for this data."""
    network = Network.__new__(Network)
    vars(network).update(_data=data)
    return network


def read_network(
    path: Source,
    *,
    nodes: Source | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    nodes_sheet: str | None = None,
) -> Network:
    """The network in an EPANET `.inp` file, an `.xlsx` workbook or two CSV tables.

    For CSV, `path` is the table of pipes and `nodes` the table of nodes. Either may be
    a path or an open file. An `.inp` gives its whole model, which solves at time zero
    with EPANET's formulas and constants. `encoding` is for a text whose own is
    guessed wrongly. For tables, give the `decimal` mark, or name the `sheet` of pipes
    or the `nodes_sheet`, only if an error asks for it.
    """
    choices = {"decimal": decimal, "sheet": sheet, "nodes_sheet": nodes_sheet}
    return network_of(read_data(path, nodes, encoding, **choices))
