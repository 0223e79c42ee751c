"""A network's run through time: its results by id, and as tables."""

import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np

from pipelib._base.checks import one_of
from pipelib._base.quantities import in_units
from pipelib._base.table import Table, UnitHeading
from pipelib.laws.base import area
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.editing import whole_seconds
from pipelib.network.records import clock
from pipelib.network.solution import Solution, pandas_or
from pipelib.network.state import STATUSES
from pipelib.network.store import ById, LiveById, Store

# Each result over time: what has it, its unit for pint, and its unit in a heading.
SERIES = {
    "level": ("tank", "m", "m"),
    "volume": ("tank", "m**3", "m3"),
    "power": ("pump", "W", "W"),
    "head": ("node", "m", "m"),
    "pressure_head": ("node", "m", "m"),
    "demand": ("node", "m**3/s", "m3/s"),
    "flow": ("link", "m**3/s", "m3/s"),
    "velocity": ("link", "m/s", "m/s"),
    "head_loss": ("link", "m", "m"),
    "status": ("link", "", ""),
}
USUAL_SERIES = ("level", "power", "pressure_head", "flow")


def _series(name: str, doc: str) -> Any:
    def by_id(self: "Simulation") -> Mapping[str, Any]:
        return self._by_id(name)

    return property(by_id, doc=doc)


class Simulation:
    """A run through time, from `Network.simulate`. Print it for a summary.

    Results are read by id, and each is an array over `time`: `day.level["T1"]`.
    """

    def __init__(self, logbook: Any, wrap: Callable[[NetworkData], Any]) -> None:
        self._logbook, self._wrap, self._data = logbook, wrap, logbook.data
        self._rows = {"node": self._data.nodes, "link": self._data.links}
        self._rows["tank"] = _some("tank", self._data.nodes, logbook.sizes.rows)
        self._rows["pump"] = _some("pump", self._data.links, logbook.meter.rows)
        self._arrays: dict[str, Any] = {}

    @property
    def time(self) -> Any:
        """The report times, s: from zero, and ending with the end of the run."""
        return self._given(self._logbook.rows["time"][:, 0], "s")

    level = _series("level", "The depth of water in each tank, m.")
    volume = _series("volume", "The water in each tank, m³.")
    power = _series("power", "The power that each pump draws, W.")
    head = _series("head", "The head at each node, m.")
    pressure_head = _series("pressure_head", "p/ρg at each node, m.")
    demand = _series("demand", "What leaves at each node, m³/s; at a tank, its inflow.")
    flow = _series("flow", "The flow in each link, m³/s, from its start to its end.")
    velocity = _series("velocity", "The mean velocity in each link, m/s.")
    head_loss = _series("head_loss", "The fall in head along each link, m.")
    status = _series("status", 'Each link\'s "open", "closed" or "active".')

    @property
    def events(self) -> list[Any]:
        """What happened, in order. Each has `time`, `kind`, `id`, `change`, `cause`."""
        return list(self._logbook.log.events)

    @property
    def tanks(self) -> Mapping[str, Any]:
        """By tank: its `lowest` and `highest` level; m³ `taken`, `given`, `spilled`."""
        from pipelib.network.extended.logbook import Storage

        units = ("m", "m", "m**3", "m**3", "m**3")
        rows = self._logbook.storage.T.tolist()
        records = [Storage(*map(self._given, row, units)) for row in rows]
        return ById(self._rows["tank"], records)

    @property
    def pumps(self) -> Mapping[str, Any]:
        """By pump: `running_time`, `starts`, `volume`, `energy`, `kwh`, `cost`.

        And its mean `efficiency` while running, and its `peak_power`.
        """
        units = {
            "running_time": "s",
            "volume": "m**3",
            "energy": "J",
            "peak_power": "W",
        }
        records = [
            pump._replace(**{n: self._given(getattr(pump, n), units[n]) for n in units})
            for pump in self._logbook.meter.totals()
        ]
        return ById(self._rows["pump"], records)

    @property
    def lowest_pressure_head(self) -> Mapping[str, Any]:
        """The least at each node in any step, reported or not, m; NaN if shut in."""
        lowest = np.where(np.isinf(self._logbook.lowest), np.nan, self._logbook.lowest)
        return ById(self._data.nodes, [self._given(p, "m") for p in lowest.tolist()])

    @property
    def energy(self) -> Any:
        """What all the pumps used, J."""
        return self._given(self._total("energy"), "J")

    @property
    def kwh(self) -> float:
        """The same in kilowatt-hours."""
        return self._total("kwh")

    @property
    def peak_power(self) -> Any:
        """The most that the pumps drew together, W."""
        return self._given(self._logbook.meter.joint_peak, "W")

    @property
    def demand_charge(self) -> float:
        """The tariff's charge on that peak, made once for the run."""
        rate = self._data.tariff.demand_charge or 0.0
        return rate * self._logbook.meter.joint_peak / 1000

    @property
    def cost(self) -> float:
        """The whole bill for the run: each pump's energy, and the demand charge."""
        return self._total("cost") + self.demand_charge

    def at(self, time: float) -> Solution:
        """The state at any `time`, s, as from `Network.solve`: `day.at(7200).map()`.

        Its `network` has that instant for time zero, ready for `fire_flow`.
        """
        from pipelib.network.extended.instants import state_at

        if (seconds := whole_seconds("time", time)) > self._logbook.time:
            span = (
                f"0 to {self._logbook.time:,} s" if self._logbook.count else "nothing"
            )
            raise ValueError(f"time = {seconds:,} s is outside the run: it has {span}")
        return Solution(state_at(self._logbook, seconds), self._wrap)

    def frame(self, result: str) -> Any:
        """A pandas data frame of one result, such as "level": time down, ids across."""
        pandas, name = pandas_or("write_csv"), known_series(result)
        rows = self._rows[SERIES[name][0]]
        index = pandas.Index(self._logbook.rows["time"][:, 0], name="time")
        ids = pandas.Index(rows.ids, name=rows.what)
        return pandas.DataFrame(self._array(name), index, ids, copy=True)

    def write_csv(self, path: str | os.PathLike[str], *results: str) -> None:
        """Save a row for each report time, in SI units, and a column for each id.

        The `results` are by default "level", "power", "pressure_head" and "flow".
        """
        from pipelib._files.csv_writer import write_csv

        names = [known_series(name) for name in results or USUAL_SERIES]
        headings = ["time (s)"]
        for name in names:
            what, _, unit = SERIES[name]
            headings += [
                UnitHeading(f"{name} {id}", unit) for id in self._rows[what].ids
            ]
        arrays = [self._logbook.rows["time"].astype(int), *map(self._array, names)]
        rows = (
            [cell for array in arrays for cell in array[at].tolist()]
            for at in range(self._logbook.count)
        )
        write_csv(path, (row for part in ([headings], rows) for row in part))

    def tank_table(self) -> Table:
        """A row for each tank, to print or display."""
        lowest, highest, *_, spilled = self._logbook.storage
        level = self._array("level")
        columns = {
            "Tank": self._rows["tank"].ids,
            UnitHeading("First level", "m"): level[:1].ravel(),
            UnitHeading("Lowest", "m"): lowest,
            UnitHeading("Highest", "m"): highest,
            UnitHeading("Last", "m"): level[-1:].ravel(),
        }
        if spilled.any():
            columns[UnitHeading("Spilled", "m³")] = spilled
        return Table(columns if len(level) else dict.fromkeys(columns, ()))

    def pump_table(self) -> Table:
        """A row for each pump, to print or display."""
        pumps = self._logbook.meter.totals()
        return Table(
            {
                "Pump": self._rows["pump"].ids,
                UnitHeading("Running", "h"): [p.running_time / 3600 for p in pumps],
                "Starts": [str(p.starts) for p in pumps],
                UnitHeading("Pumped", "m³"): [p.volume for p in pumps],
                UnitHeading("Efficiency", "%"): [100 * p.efficiency for p in pumps],
                UnitHeading("Peak", "kW"): [p.peak_power / 1000 for p in pumps],
                UnitHeading("Energy", "kWh"): [p.kwh for p in pumps],
                "Cost": [p.cost for p in pumps],
            }
        )

    def pressure_table(self, count: int | None = 5) -> Table:
        """The `count` customers with the lowest pressures, or with None all of them.

        A customer is a junction that draws water. If there is none, any junction is.
        """
        logbook, nodes = self._logbook, self._data.nodes
        known = (nodes["kind"] == store.JUNCTION) & np.isfinite(logbook.lowest)
        drawing = known & (logbook.rows["outflow"] > 0).any(axis=0)
        rows = (drawing if drawing.any() else known).nonzero()[0]
        rows = rows[np.argsort(logbook.lowest[rows], kind="stable")][:count]
        return Table(
            {
                "Junction": [nodes.ids[row] for row in rows],
                UnitHeading("Lowest pressure head", "m"): logbook.lowest[rows],
                "At": list(map(clock, logbook.lowest_time[rows].tolist())),
            }
        )

    def event_table(self) -> Table:
        """A row for each event, to print or display."""
        events = self._logbook.log.events
        return Table(
            {
                "Time": [clock(event.time) for event in events],
                "Event": [f"{e.kind} {e.id} {e.change}" for e in events],
                "Cause": [event.cause for event in events],
            }
        )

    def __str__(self) -> str:
        return "\n\n".join([self._headline(), *map(str, self._tables())])

    def __repr__(self) -> str:
        return "\n\n".join([self._headline(), *map(repr, self._tables())])

    def _repr_html_(self) -> str:
        tables = "".join(table._repr_html_() for table in self._tables())
        return f"<p>{self._headline()}</p>{tables}"

    def _headline(self) -> str:
        if not self._logbook.count:
            return "No time was solved."
        text = f"From 0:00 to {clock(self._logbook.time)}"
        if not self._data.pumps:
            return f"{text}."
        text += f", the pumps used {self.kwh:,.1f} kWh"
        text += f", costing {self.cost:,.2f}" * bool(self.cost)
        charge = self.demand_charge
        return text + f" with a demand charge of {charge:,.2f}" * bool(charge) + "."

    def _tables(self) -> list[Table]:
        tables = self.tank_table(), self.pressure_table(), self.pump_table()
        shown = [table for table in (*tables, self.event_table()) if len(table)]
        return shown if self._logbook.count else []

    def _total(self, name: str) -> float:
        return float(sum(getattr(pump, name) for pump in self._logbook.meter.totals()))

    def _given(self, value: Any, unit: str) -> Any:
        return in_units(value, unit, self._data.quantity) if unit else value

    def _by_id(self, name: str) -> Mapping[str, Any]:
        return LiveById(self._rows[SERIES[name][0]], partial(self._column, name))

    def _column(self, name: str, place: int) -> Any:
        if name == "status":
            return np.array(STATUSES)[self._logbook.rows[name][:, place]]
        return self._given(self._array(name)[:, place].copy(), SERIES[name][1])

    def _array(self, name: str) -> Any:
        """One result: a row for each report, and a column for each id."""
        kept = self._logbook.rows
        if name == "status":
            return np.array(STATUSES, object)[kept[name]]
        if name not in kept and name not in self._arrays:
            self._arrays[name] = self._derived(name, kept["head"], kept["flow"])
        return kept[name] if name in kept else self._arrays[name]

    def _derived(self, name: str, head: Any, flow: Any) -> Any:
        nodes, links, kept = self._data.nodes, self._data.links, self._logbook.rows
        if name == "volume":
            return self._logbook.sizes.volume(kept["level"])
        if name == "velocity":
            return flow / area(links["diameter"])
        if name == "head_loss":
            return head[:, links["start"]] - head[:, links["end"]]
        if name == "pressure_head":
            return (head - nodes["elevation"]) * (nodes["kind"] != store.RESERVOIR)
        demand = kept["outflow"].copy()
        for side, sign in (("start", -1), ("end", 1)):
            for link in nodes["kind"][links[side]].nonzero()[0]:
                demand[:, links[side][link]] += sign * flow[:, link]
        return demand


class SimulationError(ValueError):
    """A run could not go on after `time`, s. `results` holds it until then."""

    def __init__(self, message: str, time: int, results: Simulation) -> None:
        super().__init__(message)
        self.time, self.results = time, results

    def __reduce__(self) -> Any:
        return SimulationError, (str(self), self.time, self.results)


def known_series(name: str) -> str:
    return one_of("result", name, SERIES)


def _some(what: str, rows: Store, places: Any) -> Store:
    """The ids of some rows, under a name of their own."""
    some = Store(what, {"kind": 0})
    some.extend([rows.ids[place] for place in places], {})
    return some
