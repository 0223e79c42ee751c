"""Saying why a network has no answer, or a doubtful one."""

from typing import Any

import numpy as np

from pipelib._base.arguments import FASTEST
from pipelib._base.checks import Array, caution, warn
from pipelib._base.display import measure
from pipelib.fluid import doubt_expansion
from pipelib.network.graph import components
from pipelib.network.records import clock
from pipelib.network.state import SteadyState
from pipelib.network.steady.statuses import Statuses
from pipelib.network.steady.system import System
from pipelib.network.store import Store, named
from pipelib.pumps.pump import rating_of
from pipelib.pumps.rating import HIGHEST_LIFT, TRICKLE_LIFTED


class PressureWarning(UserWarning):
    """The heads balance, but the pressure is below atmospheric somewhere."""


class Unsupplied(ValueError):
    """A demand that no water can reach."""

    def __init__(self, message: str, border: Any = ()) -> None:
        super().__init__(message)
        self.border = list(border)  # the rows of the links that keep it out


def check_connected(system: System) -> None:
    """Refuse demands that no links, open or closed, join to a reservoir or tank."""
    nodes, links = system.network.nodes, system.network.links
    part = components(len(nodes), links["start"], links["end"])
    stranded = ~np.isin(part, part[system.fixed[:-1]]) & (nodes["demand"] != 0)
    if stranded.any():
        raise Unsupplied(
            "no path leads from a reservoir or tank to the demand at "
            + named(nodes, np.flatnonzero(stranded))
        )


def check_supplied(system: System, statuses: Statuses, drift: Array) -> None:
    """Refuse the demands in a part that can only go on losing water, or gaining it."""
    nodes, links = system.network.nodes, system.network.links
    has_outlets = len(system.start) > len(links)
    if len(statuses.anchors) or np.count_nonzero(drift) or has_outlets:
        check_connected(system)
    if len(stranded := (drift * system.demand < 0).nonzero()[0]):
        start, end = links["start"], links["end"]
        alike = drift[start] == drift[end]
        part = components(len(drift), start[alike], end[alike])
        inside = part == part[stranded[0]]
        border = np.flatnonzero(inside[start] != inside[end])
        raise Unsupplied(
            f"the demand at {named(nodes, stranded[inside[stranded]])} cannot be met: "
            f"every path to a reservoir or tank is closed, one-way or limited, by "
            f"{named(links, border)}",
            border,
        )


def not_converged(
    system: System, statuses: Statuses, count: int, error: Array
) -> ValueError:
    """The error for a solver that has given up, naming the links most to blame."""
    check_connected(system)
    nodes, links = system.network.nodes, system.network.links
    message = f"the network did not converge in {count} iteration{'s' * (count != 1)}: "
    restless = statuses.restless[statuses.restless < len(links)]
    if statuses.chance and len(restless):
        return ValueError(
            f"{message}the status of {named(links, restless)} keeps changing"
        )
    worst = int(np.argmax(abs(error)))  # the first NaN, if there is one
    where = named(links, [worst]) if worst < len(links) else ""
    where = where or f"the outflow at {named(nodes, [system.start[worst]])}"
    message += f"the heads are out by {measure(abs(error[worst]), 'm')} across {where}"
    return ValueError(message + "".join(on_jumps(system)))


def on_jumps(system: System) -> list[str]:
    """A further sentence for each law that may be why a solver did not converge."""
    return [
        f". The law {law.name!r} jumps between regimes, and no flow may give the loss "
        "needed; 'colebrook' and 'power-law' have no jumps"
        for law in system.losses.laws
        if not law.continuous
    ]


def ill_conditioned(system: System) -> ValueError:
    """The error for a matrix that rounding has made singular."""
    links = system.network.links
    slope = system.typical_slope[: len(links)]
    extremes = named(links, sorted({int(slope.argmin()), int(slope.argmax())}))
    return ValueError(
        f"the network did not converge: resistances differ too widely, in {extremes}"
    )


def warn_of_results(state: SteadyState) -> None:
    """Point out negative pressures, and speeds and duties that suggest a mistake."""
    pressure = np.where(state.shut_in, 0, state.array("pressure_head"))
    warn_of_suction(state.data.nodes, pressure)
    warn_of_speeds(state)
    doubt_expansion(state.data.fluid, gas_spread(state), state.data.gravity)
    if state.data.pumps:
        warn_of_pumps(state)


def warn_of_suction(nodes: Store, pressure: Array, times: Any = None) -> None:
    """Of negative pressure heads. In a run, `times` says when each was lowest."""
    if len(low := (pressure < -1e-5).nonzero()[0]):
        low = low[np.argsort(pressure[low], kind="stable")]
        when = "" if times is None else f" at {clock(times[low[0]])}"
        warn(
            f"negative pressure at {named(nodes, low)}: the pressure head falls to "
            f"{measure(pressure[low[0]], 'm')}{when}",
            PressureWarning,
        )


def warn_of_speeds(state: SteadyState) -> None:
    speed = abs(state.array("velocity"))
    if len(fast := (speed > FASTEST).nonzero()[0]):
        caution(
            f"the velocity in {named(state.data.links, fast)} reaches "
            f"{measure(speed[fast].max(), 'm/s')}; are the demands and diameters in "
            "the right units?"
        )


def gas_spread(state: SteadyState) -> float:
    """The range of a gas's heads, m, which must be small beside its pressure."""
    if state.data.fluid.pressure is None:
        return 0.0
    heads = state.head[: len(state.data.nodes)][~state.shut_in]
    return float(np.ptp(heads)) if len(heads := heads[np.isfinite(heads)]) else 0.0


def warn_of_pumps(state: SteadyState, only: Any = None, when: str = "") -> None:
    """Of all pumps, or of those in these rows. `when` begins the message."""
    links, head = state.data.links, state.head
    pumps = np.fromiter(state.data.pumps if only is None else only, int)
    lifts = head[links["end"][pumps]] - head[links["start"][pumps]]
    for link, lift in zip(pumps.tolist(), lifts.tolist(), strict=True):
        if 0 <= lift <= HIGHEST_LIFT or state.flow[link] <= 0:
            continue
        rating = rating_of(state.data.pumps[link]).at_speed(links["setting"][link])
        flow = measure(state.flow[link], "m³/s", ".4g")
        duty = f"{when}pump {links.ids[link]!r}: flow = {flow} is"
        if rating.beyond_curve(lift):
            warn(
                f"{duty} beyond the end of the pump's curve, so it takes away "
                f"{measure(-lift, 'm')} of head"
            )
        elif rating.overreaches(lift):
            warn(f"{duty} {TRICKLE_LIFTED}")
