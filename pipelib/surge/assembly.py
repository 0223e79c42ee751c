"""From a network and its steady solution to the nodes and boundaries of a surge."""

import math
from typing import Any

import numpy as np

from pipelib._base.checks import Array, caution, hushed, warn
from pipelib._base.quantities import to_si
from pipelib.fluid import known_density, require_liquid
from pipelib.laws import FixedFriction
from pipelib.laws.base import area
from pipelib.network import store
from pipelib.network.graph import Mask
from pipelib.network.model import Network, data_of
from pipelib.network.steady.losses import OPEN_VALVE
from pipelib.network.steady.outlets import find_outlets
from pipelib.network.steady.system import System
from pipelib.network.store import named
from pipelib.pumps import curves
from pipelib.pumps.pump import rating_of
from pipelib.surge.devices import AirVessel, SurgeTank, surface_area
from pipelib.surge.engine import boundaries
from pipelib.surge.engine.junctions import Junctions
from pipelib.surge.events import Events

REGULATORS = (store.PRV, store.PSV, store.FCV, store.PBV)


class Start:
    """The steady state in SI numbers, by row. A `shut` link stays so unless opened."""

    def __init__(self, network: Network, frictionless: bool) -> None:
        if not isinstance(network, Network):
            raise ValueError(f"network = {network!r:.60} must be a Network")
        require_liquid(data_of(network).fluid, "a surge calculation")
        with hushed():  # a trace of friction still shares out the flow round a loop
            law = FixedFriction(1e-9) if frictionless else None
        solution = network.solve(law=law)
        self.data = data = data_of(solution.network)
        self.head = np.array(to_si(list(solution.head.values()), "m", "head"))
        self.flow = np.array(to_si(list(solution.flow.values()), "m**3/s", "flow"))
        self.shut_in = np.isin(data.nodes.ids, solution.shut_in)
        status = np.array(list(solution.status.values()))
        links, system = data.links, System(data, law)
        self.losses, count = system.losses, len(links)
        self.padding = np.zeros(len(system.start) - count)
        self.low, self.high = system.low[:count], system.high[:count]
        kind, setting = links["kind"], links["setting"]
        self.regulating = np.isin(kind, REGULATORS) & ~np.isnan(setting)
        self.active = self.regulating & (status == "active")
        idle = (status == "closed") | (self.active & (abs(self.flow) < 1e-9))
        self.shut: Mask = (self.low == self.high) | (self.regulating & idle)
        self.shut |= (kind == store.PCV) & (setting == 0)
        self.flow[self.shut] = 0


class Assembly:
    """The nodes and boundaries. `joined` has the nodes at the ends of the `pipes`.

    After the network's own nodes comes one at zero head, and then one between each
    pipe and any valve in it.
    """

    def __init__(self, start: Start, events: Events) -> None:
        self.start, self.events, self.data = start, events, start.data
        links = self.data.links
        self.datum = len(start.head)
        self.head = [*start.head.tolist(), 0.0]
        self.place = [*range(self.datum), 0]  # the network's node at which each lies
        self.boundaries: list[boundaries.SurgeBoundary] = []
        self.links: dict[int, Any] = {}  # the boundary that each pump or valve is
        self.in_pipes: dict[tuple[int, int], Any] = {}  # by pipe, and 1 for its end
        self.chambers: dict[int, Any] = {}
        used = ~start.shut
        used[list(events.openings)] = True
        self.pipes = np.flatnonzero(used & (links["kind"] == store.PIPE))
        if not len(self.pipes):
            raise ValueError("the network has no open pipe for a wave to travel along")
        self.joined = np.array([links["start"][self.pipes], links["end"][self.pipes]])
        valved = np.isfinite(start.low) | np.isfinite(start.high)
        valved[list(events.openings)] = True
        for column in np.flatnonzero(valved[self.pipes]).tolist():
            self._valves_in_pipe(column)
        for link in np.flatnonzero(links["kind"] != store.PIPE).tolist():
            if link in events.trips and start.flow[link] <= 0:
                raise ValueError(
                    f"pump {links.ids[link]!r} delivers nothing at time zero, so it "
                    "cannot trip"
                )
            if used[link]:
                pump = links["kind"][link] == store.PUMP
                self._pump(link) if pump else self._valve(link)

    def _common(self, link: int, what: str) -> dict[str, Any]:
        """Its name, nodes and flow, and the directions in which it lets water pass."""
        start, links = self.start, self.data.links
        low, high = start.low.item(link), start.high.item(link)
        if start.shut[link]:  # and is to be opened
            one_way = links["check_valve"][link] or (
                start.regulating[link] and links["kind"][link] <= store.PSV
            )
            low, high = 0.0 if one_way else -math.inf, math.inf
        return {
            "name": f"{what} {links.ids[link]!r}",
            "start": links["start"].item(link),
            "end": links["end"].item(link),
            "flow": start.flow.item(link),
            "low": low,
            "high": math.inf if high else 0.0,
        }

    def _per_k(self, diameter: float) -> float:
        return float(1 / (2 * self.data.gravity * area(diameter) ** 2))

    def _valves_in_pipe(self, column: int) -> None:
        """A check valve stands at the pipe's start, one that is moved at its end."""
        link, links = self.pipes.item(column), self.data.links
        common, opening = self._common(link, "pipe"), self.events.openings.get(link)
        ends = common["start"], common["end"]
        inside = [self.head[node] for node in ends]
        valves: dict[int, dict[str, Any]] = {}
        if common["low"] == 0 or common["high"] == 0:
            into_tank = self.data.nodes["kind"][ends[1]] == store.TANK
            side = int(into_tank and not links["check_valve"][link])
            valves[side] = {"low": common["low"], "high": common["high"]}
            if not common["flow"]:
                inside = [inside[1 - side]] * 2
        if opening:
            valves[1] = valves.get(1, {}) | {"opening": opening}
            if self.start.shut[link]:
                inside = [self.head[ends[0]]] * 2
        jet = self._per_k(links["diameter"][link])
        for side, own in valves.items():
            self.joined[side, column] = node = len(self.head)
            self.head.append(inside[side])
            self.place.append(ends[side])
            between: dict = {"start": node, "end": ends[1]} if side else {"end": node}
            given: dict[str, Any] = {**common, "low": -math.inf, "high": math.inf}
            given |= between | own
            valve = boundaries.Throttle(**given, resistance=0.0, jet=jet, linear=1e-9)
            self.in_pipes[link, side] = valve
            self.boundaries.append(valve)

    def _valve(self, link: int) -> None:
        start, links, common = self.start, self.data.links, self._common(link, "valve")
        kind, flow = links["kind"][link], common["flow"]
        jet, curve = self._per_k(links["diameter"][link]), None
        resistance = start.losses.quadratic.item(link)
        lost = self.head[common["start"]] - self.head[common["end"]] - OPEN_VALVE * flow
        if kind == store.GPV:
            curve = curves.LinearCurve(*self.data.curves[link])
        if start.shut[link] and kind in (store.PCV, store.PBV):
            resistance = links["minor_loss"].item(link) * jet
        elif flow and (start.active[link] or curve):
            if kind == store.PBV and lost * flow < 0:
                raise ValueError(
                    f"{common['name']} is a pressure breaker that raises the head "
                    "along its flow, as no real valve does; turn it round"
                )
            resistance = max(lost / (flow * abs(flow)), 0.0)
        self.links[link] = boundaries.Throttle(
            **common,
            resistance=resistance,
            jet=jet,
            linear=OPEN_VALVE,
            curve=curve,
            opening=self.events.openings.get(link),
        )
        self.boundaries.append(self.links[link])

    def _pump(self, link: int) -> None:
        common = self._common(link, "pump")
        duty = common["flow"]
        lift = self.head[common["end"]] - self.head[common["start"]]
        rating = rating_of(self.data.pumps[link])
        rating = rating.at_speed(self.data.links["setting"].item(link))
        curve = rating.curve
        if np.isinf(curve.shutoff_head):
            if duty <= 0:
                return
            curve = curves.PowerCurve(4 / 3 * lift, lift / (3 * duty**2), 2)
            if self.events:
                caution(
                    f"{common['name']} has a constant power, which no pump keeps in a "
                    "surge. It is given the usual parabola through its duty point, "
                    "with a third more head at shut-off"
                )
        flows = np.linspace(0, max(float(curve.flow(0.0)), 1.01 * duty), 400)
        if duty > 0:
            flows[max(abs(flows - duty).argmin(), 1)] = duty
        heads = curve.head_and_slope(flows)[0]
        if rotor := self.events.trips.get(link):
            common |= {"trips": rotor.at, "shutoff_power": rotor.shutoff_power}
        if rotor and rotor.inertia:
            if lift <= 0:
                raise ValueError(
                    f"{common['name']} adds no head at time zero, so its torque is "
                    "unknown. To stop it at once, give trip a list of ids"
                )
            weight = float(known_density(self.data.fluid)) * self.data.gravity
            share = rotor.efficiency or self._efficiency(link, rating, duty)
            spin = rotor.rpm * math.pi / 30
            common["rundown"] = rotor.inertia * spin**2 * share / (weight * duty * lift)
        self.links[link] = boundaries.Impeller(
            **common, flows=flows.tolist(), heads=heads.tolist()
        )
        self.boundaries.append(self.links[link])

    def _efficiency(self, link: int, rating: Any, duty: float) -> float:
        """The pump's own, or else that with which its energy is priced."""
        data, id = self.data, self.data.links.ids[link]
        try:
            with hushed():
                return float(rating.efficiency(np.array(duty)))
        except ValueError:
            own = data.tariffs[id].efficiency if id in data.tariffs else None
            share = own or data.tariff.efficiency
        if isinstance(share, tuple):
            at_full_speed = duty / data.links["setting"][link]
            return float(np.interp(at_full_speed, *np.transpose(share)))
        if not share:
            raise ValueError(
                f"pump {id!r} has no efficiency, which sets the torque that slows it; "
                "give Rotor(..., efficiency=0.75)"
            )
        return share

    def junctions(self, admittance: Array, floor: Array) -> Junctions:
        """The nodes with their outflows. `admittance` is each pipe's gA/a."""
        data, count = self.data, len(self.head)
        nodes, head = data.nodes, np.array(self.head)
        elevation = nodes["elevation"][self.place]
        drawn, orifice, intake = np.zeros((3, count))
        demand = nodes["demand"].copy()
        demand[list(self.events.demands)] = 0
        for outlet in find_outlets(data):
            sizes = outlet.flow / outlet.pressure**outlet.exponent
            if outlet.exponent == 0.5 and not outlet.demand:
                orifice[outlet.nodes] += sizes
                intake[outlet.nodes] += sizes * outlet.reversible
                continue
            for n, node in enumerate(outlet.nodes.tolist()):
                if outlet.demand and not demand[node]:
                    continue
                pressure = self.head[node] - outlet.datum.item(n)
                flow = sizes.item(n) * abs(pressure) ** outlet.exponent
                nozzle = boundaries.Nozzle(
                    name=f"the outflow at {nodes.ids[node]!r}",
                    start=node,
                    end=self.datum,
                    flow=math.copysign(flow, pressure),
                    low=-math.inf if outlet.reversible else 0.0,
                    high=outlet.flow.item(n) if outlet.demand else math.inf,
                    size=sizes.item(n),
                    datum=outlet.datum.item(n),
                    exponent=outlet.exponent,
                )
                self.boundaries.append(nozzle)
            if outlet.demand:
                demand[outlet.nodes] = 0

        pressure = self.start.head - nodes["elevation"]
        taps = np.flatnonzero((demand > 0) & (pressure > 0))
        orifice[taps] += demand[taps] / np.sqrt(pressure[taps])
        demand[taps] = 0
        drawn[: self.datum] = demand
        if (demand > 0).any():
            warn(
                f"there is no pressure at {named(nodes, np.flatnonzero(demand > 0))} "
                "to drive the demand, which is therefore held fixed"
            )
        fixed = np.zeros(count, bool)
        fixed[: self.datum + 1] = [*(nodes["kind"] != store.JUNCTION), True]
        fixed[list(self.chambers)] = False
        piped = np.bincount(self.joined.ravel(), minlength=count) > 0
        return Junctions(
            head=head,
            fixed=fixed,
            elevation=elevation,
            floor=floor,
            drawn=drawn,
            orifice=orifice,
            intake=intake,
            give=np.where(piped, 0, 1e-5 * np.median(admittance)),
            schedules=self.events.demands,
        )

    def add_chambers(
        self, devices: dict[int, Any], admittance: Array, atmosphere: float
    ) -> None:
        """The network's tanks, and the surge tanks and air vessels that were given."""
        nodes, links = self.data.nodes, self.data.links
        count, flow = len(self.head), self.start.flow
        total = np.bincount(self.joined.ravel(), np.tile(admittance, 2), count)
        gain = np.bincount(links["end"], flow, count)
        gain -= np.bincount(links["start"], flow, count)
        for node in sorted({*np.flatnonzero(nodes["kind"] == store.TANK), *devices}):
            node, id = int(node), nodes.ids[node]
            own: dict[str, Any] = {"start": node, "end": self.datum, "flow": 0.0}
            own["impedance"] = 1 / float(total[node] or admittance.sum())
            if node in devices:
                self.chambers[node] = self._device(node, devices[node], own, atmosphere)
                continue
            shape, level = self.data.shape(id), nodes["level"].item(node)
            if not (shape.volume_curve or shape.diameter):
                continue  # with no size, it keeps its level
            points = shape.volume_curve or [(0, 0), (1, area(shape.diameter))]
            levels, volumes = np.array(points, float).T
            if len(levels) < 2 or (np.diff(volumes) <= 0).any():
                raise ValueError(f"tank {id!r}: its volume must grow with its level")
            held = curves.LinearCurve(levels, volumes).head_and_slope(level)[0]
            bottom = nodes["elevation"].item(node)
            own["flow"] = gain.item(node)
            self.chambers[node] = boundaries.OpenChamber(
                **own,
                name=f"tank {id!r}",
                levels=(bottom + levels).tolist(),
                volumes=(volumes - held).tolist(),
                top=bottom + nodes["max_level"].item(node),
            )
        self.boundaries += self.chambers.values()

    def _device(self, node: int, device: Any, own: dict, atmosphere: float) -> Any:
        nodes, head = self.data.nodes, self.head[node]
        id, elevation = nodes.ids[node], nodes["elevation"].item(node)
        if not isinstance(device, AirVessel | SurgeTank):
            raise ValueError(
                f"devices[{id!r}] = {device!r:.60} is not modelled: give an AirVessel "
                "or a SurgeTank"
            )
        if nodes["kind"][node] != store.JUNCTION:
            raise ValueError(f"devices[{id!r}] must stand on a junction")
        per_k = self._per_k(device.inlet) if device.inlet else 0.0
        own["resistance_in"] = device.loss_in * per_k
        own["resistance_out"] = device.loss_out * per_k
        if isinstance(device, AirVessel):
            if head <= elevation - atmosphere:
                raise ValueError(f"there is no pressure at {id!r} for a vessel's air")
            return boundaries.AirChamber(
                **own,
                name=f"the air vessel at {id!r}",
                air=device.air_volume,
                pressure=head - elevation + atmosphere,
                vacuum=elevation - atmosphere,
                exponent=device.exponent,
            )
        top = math.inf if device.top is None else device.top
        if not elevation <= head <= top:
            raise ValueError(
                f"the surge tank at {id!r} reaches from {elevation:g} m to {top:g} m, "
                f"but the steady head there is {head:.4g} m"
            )
        return boundaries.OpenChamber(
            **own,
            name=f"the surge tank at {id!r}",
            levels=[head, head + 1],
            volumes=[0.0, surface_area(device)],
            top=top,
        )
