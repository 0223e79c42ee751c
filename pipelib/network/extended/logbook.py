"""What is kept of a run: a row for each report time, and sums over all the steps."""

from typing import Any, NamedTuple

import numpy as np

from pipelib.fluid import doubt_expansion
from pipelib.laws import Law
from pipelib.network.data import NetworkData
from pipelib.network.extended.energy import EnergyMeter
from pipelib.network.extended.events import EventLog
from pipelib.network.extended.stepping import Stepper
from pipelib.network.extended.tanks import TankSizes
from pipelib.network.records import Times, clock
from pipelib.network.state import SteadyState
from pipelib.network.steady.diagnosis import (
    gas_spread,
    warn_of_pumps,
    warn_of_speeds,
    warn_of_suction,
)
from pipelib.pumps.rating import HIGHEST_LIFT

MOST_BYTES = 10**9


class Storage(NamedTuple):
    """What one tank did in a run. Levels are in m, and volumes in m³."""

    lowest: Any
    highest: Any
    taken: Any  # the net inflow, summed over the steps in which it filled
    given: Any
    spilled: Any


class Logbook:
    """`rows` holds arrays by name, with a row for each of `count` reports so far."""

    def __init__(self, data: NetworkData, times: Times, law: Law | None) -> None:
        self.data, self.times, self.law = data, times, law
        self.sizes, self.meter = TankSizes(data), EnergyMeter(data)
        self.log = EventLog(data)
        nodes, links, tanks = len(data.nodes), len(data.links), len(self.sizes.rows)
        self.controlled = data.links["controlled"].nonzero()[0]
        layout: dict[str, tuple[int, Any]] = {
            "time": (1, float),
            "head": (nodes, float),
            "outflow": (nodes, float),
            "shut_in": (nodes, bool),
            "flow": (links, float),
            "status": (links, np.int8),
            "closed": (len(self.controlled), bool),
            "setting": (len(self.controlled), float),
            "level": (tanks, float),
            "power": (len(data.pumps), float),
        }
        reports = -(-times.duration // times.report_step) + 1
        size = reports * sum(n * np.dtype(kind).itemsize for n, kind in layout.values())
        if size > MOST_BYTES:
            enough = times.duration / (reports * MOST_BYTES // size - 2)
            raise ValueError(
                f"this run is too long to keep: {reports:,} reports would take "
                f"{size / 1e9:,.1f} GB, and the limit is {MOST_BYTES / 1e9:g} GB. Give "
                f"a report step of {np.ceil(enough / 60) * 60:,.0f} s or more, or a "
                "shorter duration"
            )
        self.rows = {
            name: np.empty((reports, width), kind)
            for name, (width, kind) in layout.items()
        }
        self.count, self.time, self.spread = 0, -1, 0.0
        self.lowest, self.lowest_time = np.full(nodes, np.inf), np.zeros(nodes, int)
        self.storage = np.zeros((5, tanks))
        self.storage[0] = np.inf
        self.inflow = np.zeros(tanks)
        self.doubted = np.zeros(len(data.pumps), bool)

    def note(self, now: Stepper, state: SteadyState) -> None:
        """Close the step before, and open the one that starts now."""
        time, tanks = now.time, now.tanks
        meter, (low, high, taken, given, spilled) = self.meter, self.storage
        if self.count:
            meter.run_for(step := time - self.time)
            taken += np.maximum(self.inflow, 0) * step
            given -= np.minimum(self.inflow, 0) * step
            spilled += tanks.spilled
        else:
            warn_of_speeds(state)
        self.time, self.inflow = time, tanks.inflow
        low[:], high[:] = np.minimum(low, tanks.level), np.maximum(high, tanks.level)
        pressure = state.array("pressure_head")
        lower = ((pressure < self.lowest) & ~state.shut_in).nonzero()[0]
        self.lowest[lower], self.lowest_time[lower] = pressure[lower], time
        self.spread = max(self.spread, gas_spread(state))
        meter.read(time, state)
        odd = meter.running & ~self.doubted
        if (odd := odd & ((meter.lift < -1e-6) | (meter.lift > HIGHEST_LIFT))).any():
            self.doubted |= odd
            warn_of_pumps(state, meter.rows[odd], f"at {clock(time)}, ")
        self._keep(now, state)
        self.log.note(now, meter.rows, meter.running)

    def _keep(self, now: Stepper, state: SteadyState) -> None:
        """Write the next row. Between reports it is written over, unless all stops."""
        time, tanks = now.time, now.tanks
        if self.count and self.rows["time"][self.count - 1] % self.times.report_step:
            self.count -= 1
        links = state.data.links
        row = {"time": time, "level": tanks.level, "power": self.meter.power}
        row |= {name: links[name][self.controlled] for name in ("closed", "setting")}
        for name, rows in self.rows.items():
            rows[self.count] = row[name] if name in row else getattr(state, name)
        self.count += 1

    def close(self) -> None:
        """Let go of the rows that were never written, and warn of low pressures."""
        doubt_expansion(self.data.fluid, self.spread, self.data.gravity)
        for name, rows in self.rows.items():
            rows = self.rows[name] = rows[: self.count]
            rows.flags.writeable = False
        warn_of_suction(self.data.nodes, self.lowest, self.lowest_time)
