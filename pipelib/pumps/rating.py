"""A pump as plain SI numbers: what the solvers and the file formats work with."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from pipelib._base.checks import Array, doubt
from pipelib._base.roots import crossing
from pipelib.pumps import curves

HIGHEST_LIFT = 1000.0  # m; hardly any pump in a pipe system gives more
TRICKLE_LIFTED = (
    f"so small that constant power lifts it over {HIGHEST_LIFT:,.0f} m; a real pump "
    "stops at its shut-off head, so give it a curve"
)


@dataclass(frozen=True, eq=False)
class Rating:
    """A head curve, and what else the catalogue gave at each of its `flows`.

    A set of pumps in series or in parallel has its `members` instead. `trim` is the
    impeller's share of its full diameter, and `npsh` is listed at `flows / trim`.
    """

    curve: curves.HeadCurve
    design_flow: float
    flows: Array = field(default_factory=lambda: np.zeros(1))
    efficiencies: Array | None = None
    npsh: Array | None = None
    members: tuple["Rating", ...] = ()
    trim: float = 1.0

    @classmethod
    def together(cls, arrangement: Any, members: Sequence["Rating"]) -> Self:
        """A set, whose `arrangement` is `curves.Series` or `curves.Parallel`."""
        flows = [pump.design_flow for pump in members]
        design_flow = sum(flows) if arrangement is curves.Parallel else min(flows)
        curve = arrangement(tuple(pump.curve for pump in members))
        trim = min(pump.trim for pump in members)
        return cls(curve, design_flow, members=tuple(members), trim=trim)

    def at_speed(self, ratio: float) -> Self:
        """The affinity laws: Q ∝ s, and H and NPSH ∝ s²."""
        if self.members:
            members = [pump.at_speed(ratio) for pump in self.members]
            return self.together(type(self.curve), members)
        return replace(
            self,
            curve=curves.AtSpeed(self.curve, ratio),
            design_flow=ratio * self.design_flow,
            flows=ratio * self.flows,
            npsh=None if self.npsh is None else ratio**2 * self.npsh,
        )

    def at_size(self, ratio: float) -> Self:
        """A similar pump at the same speed: Q ∝ D³, and H and NPSH ∝ D²."""
        if self.members:
            members = [pump.at_size(ratio) for pump in self.members]
            return self.together(type(self.curve), members)
        npsh = None if self.npsh is None else ratio**2 * self.npsh
        return replace(self._stretched(ratio**3, ratio**2), npsh=npsh)

    def trimmed(self, ratio: float) -> Self:
        """A cut impeller: Q ∝ t and H ∝ t². Its eye, and so its NPSH, is as it was."""
        if self.members:
            members = [pump.trimmed(ratio) for pump in self.members]
            return self.together(type(self.curve), members)
        return replace(self._stretched(ratio, ratio**2), trim=ratio * self.trim)

    def ratio_for(self, flow: Array, head: Array) -> Array:
        """The speed or trim t at which t² H(Q/t) is this head."""

        def surplus(matching: Array) -> Array:  # over the parabola through the duty
            needed = head * matching * abs(matching) / flow**2
            return self.curve.head_and_slope(matching)[0] - needed

        return flow / crossing(surplus, 0 * flow * head, self.design_flow)

    def lists(self, flow: Array) -> bool:
        """Whether the catalogue's efficiencies reach to this one flow."""
        if self.members:
            return all(idle or pump.lists(q) for pump, q, idle in self._duties(flow))
        if self.efficiencies is None or len(self.efficiencies) == 1:
            return True
        return not _outside(flow, self.flows)

    def _stretched(self, flow: float, head: float) -> Self:
        return replace(
            self,
            curve=curves.stretched(self.curve, flow, head),
            design_flow=flow * self.design_flow,
            flows=flow * self.flows,
        )

    def beyond_curve(self, head: Any) -> Any:
        """Whether this head is below zero: the flow has run off the curve's end."""
        return head < -1e-9 * self.curve.head_and_slope(self.design_flow)[0]

    def overreaches(self, head: float) -> bool:
        """Whether only an ideal pump of constant power would give this head."""
        return bool(head > HIGHEST_LIFT and np.isinf(self.curve.shutoff_head))

    def head(self, flow: Array) -> Array:
        head = self.curve.head_and_slope(flow)[0]
        problem = "m³/s is beyond the end of the pump's curve"
        doubt(self.beyond_curve(head), "flow", flow, problem)
        return np.where(flow == 0, self.curve.shutoff_head, head)

    def efficiency(self, flow: Array) -> Array:
        if not self.members:
            return self._listed("efficiency", self.efficiencies, flow)
        flow = np.maximum(flow, 1e-6 * self.design_flow)
        return flow * self.curve.head_and_slope(flow)[0] / self.shaft(flow)

    def shaft(self, flow: Array) -> Array:
        """Q H / η, which is the shaft power divided by ρ g."""
        if self.members:
            duties = self._duties(flow)
            return np.sum([np.where(i, 0, p.shaft(q)) for p, q, i in duties], axis=0)
        if self.efficiencies is not None and self.efficiencies[0] == 0:
            flow = np.maximum(flow, curves.TRICKLE)  # Q/η has a limit at shut-off
        head = self.head(np.maximum(flow, curves.TRICKLE))
        return flow * head / self._listed("efficiency", self.efficiencies, flow)

    @property
    def lists_efficiency(self) -> bool:
        if self.members:
            return all(pump.lists_efficiency for pump in self.members)
        return self.efficiencies is not None

    @property
    def lists_npsh(self) -> bool:
        if self.members:
            return all(pump.lists_npsh for pump in self.members)
        return self.npsh is not None

    def npsh_required(self, flow: Array) -> Array:
        if not self.members:
            return self._listed("npsh_required", self.npsh, flow, self.trim)
        duties = self._duties(flow)
        if isinstance(self.curve, curves.Series):
            duties = duties[:1]  # the first pump feeds the others
        needs: list[Array] = [np.where(i, 0, p.npsh_required(q)) for p, q, i in duties]
        return np.max(np.array(needs, dtype=float), axis=0)

    def _listed(
        self, name: str, values: Array | None, flow: Array, trim: float = 1
    ) -> Array:
        """A catalogue value at `flow`, read between the listed points."""
        if values is None:
            raise ValueError(f"this pump has no {name}; give it when making the Pump")
        if len(values) == 1:
            return values[0] + 0 * flow
        flows = self.flows / trim
        first, last = flows[[0, -1]]
        problem = f"m³/s is outside {first:.4g} to {last:.4g}, where {name} is listed"
        doubt(_outside(flow, flows), "flow", flow, problem)
        return np.interp(flow, flows, values)

    def _duties(self, flow: Array) -> list[tuple["Rating", Array, Array]]:
        """Each member of a set, its flow (NaN if it is idle), and whether it is."""
        if not isinstance(self.curve, curves.Parallel):
            return [(pump, flow, np.zeros(flow.shape, bool)) for pump in self.members]
        head = self.curve.head_and_slope(flow)[0]
        duties = []
        for pump, share in zip(self.members, self.curve.shares(head), strict=True):
            idle = head > pump.curve.shutoff_head * (1 + 1e-12)
            duties.append((pump, np.where(idle, np.nan, np.maximum(share, 0)), idle))
        return duties


def _outside(flow: Array, listed: Array) -> Any:
    return (flow < listed[0] * (1 - 1e-5)) | (flow > listed[-1] * (1 + 1e-5))
