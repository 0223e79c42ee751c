"""What the pumps use, P = ρ g Q H / η, and what that costs."""

from typing import Any, NamedTuple

import numpy as np

from pipelib._base.checks import Array, hushed
from pipelib.fluid import known_density
from pipelib.network import state
from pipelib.network.data import NetworkData
from pipelib.network.records import Tariff
from pipelib.network.state import SteadyState
from pipelib.pumps.pump import rating_of

KWH = 3.6e6  # J
USUAL_EFFICIENCY = 0.75


class Pumping(NamedTuple):
    """What one pump did in a run."""

    running_time: Any  # s
    starts: int  # after time zero
    volume: Any  # m³
    energy: Any  # J
    kwh: float  # the same
    efficiency: float  # the mean over its running time
    peak_power: Any  # W
    cost: float


class EnergyMeter:
    """Arrays over the pumps: their state at the last reading, and the sums so far."""

    def __init__(self, data: NetworkData) -> None:
        self.data, links, usual = data, data.links, data.tariff
        self.rows = rows = np.array(sorted(data.pumps), int)
        self.start, self.end = links["start"][rows], links["end"][rows]
        self.weight = data.specific_weight or 0.0
        if len(rows) and not self.weight:
            self.weight = known_density(data.fluid) * data.gravity
        own = [data.tariffs.get(links.ids[row], Tariff()) for row in rows]
        unset = (None, 0) if data.as_epanet else (None,)
        self.base_price = np.array(
            [usual.price or 0.0 if each.price in unset else each.price for each in own]
        )
        patterns = [each.pattern or usual.pattern or "" for each in own]
        self.patterns, self.pattern = np.unique(patterns, return_inverse=True)
        self.usual: Any = usual.efficiency or USUAL_EFFICIENCY
        self.ratings = {
            pump: rating
            for pump, row in enumerate(rows.tolist())
            if (rating := rating_of(data.pumps[row])).lists_efficiency
        }
        self.curves = {
            pump: np.transpose(each.efficiency)
            for pump, each in enumerate(own)
            if each.efficiency and pump not in self.ratings
        }
        self.sums = np.zeros((5, len(rows)))  # time, volume, energy, η dt, cost
        self.rates = self.sums.copy()
        self.peak, self.starts = np.zeros(len(rows)), np.zeros(len(rows), int)
        self.joint_peak = 0.0
        self.running: Any = None

    def read(self, time: int, found: SteadyState) -> None:
        running, flow = found.status[self.rows] != state.CLOSED, found.flow[self.rows]
        if self.running is not None:
            self.starts += running & ~self.running
        self.running, self.lift = running, found.head[self.end] - found.head[self.start]
        efficiency = self._efficiency(flow, found.data.links["setting"][self.rows])
        self.power = self.weight * abs(flow * self.lift) / efficiency
        factors = np.array(
            [self.data.factor(id, time) for id in self.patterns.tolist()]
        )
        cost = self.power / KWH * self.base_price * factors[self.pattern]
        self.rates = np.array([running, flow, self.power, efficiency * running, cost])

    def run_for(self, step: int) -> None:
        self.sums += self.rates * step
        self.peak = np.maximum(self.peak, self.power)
        self.joint_peak = max(self.joint_peak, float(self.power.sum()))

    def totals(self) -> list[Pumping]:
        found = []
        columns = (each.tolist() for each in (*self.sums, self.starts, self.peak))
        for row in zip(*columns, strict=True):
            time, volume, energy, weighted, cost, starts, peak = row
            mean, kwh = weighted / time if time else np.nan, energy / KWH
            found.append(Pumping(time, starts, volume, energy, kwh, mean, peak, cost))
        return found

    def _efficiency(self, flow: Array, speed: Array) -> Array:
        """By the affinity laws, each is that at the flow Q/s on the rated curve.

        On a file's curve EPANET adds Sarbu and Borza's loss at low speed.
        """
        efficiency = np.full(len(flow), self.usual)
        for pump, (flows, shares) in self.curves.items():
            if self.running[pump]:
                rated = np.interp(flow[pump] / speed[pump], flows, shares)
                efficiency[pump] = 1 - (1 - rated) / speed[pump] ** 0.1
        for pump, rating in self.ratings.items():
            if self.running[pump]:
                with hushed():
                    rated = np.asarray(flow[pump] / speed[pump])
                    efficiency[pump] = rating.efficiency(rated)
        return np.fmin(np.fmax(efficiency, 0.01), 1)
