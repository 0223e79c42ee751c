"""Hardy Cross's method: balance the heads round one loop at a time.

1. Choose the loops, and flows that satisfy continuity (`loops`).
2. Add to each loop the ΔQ that brings its losses nearly to balance (`correction`).
3. That upsets the neighbouring loops a little, so go round them all again. Each round
   is kept, and can be printed (`hand_table`).
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from pipelib._base.checks import Array
from pipelib._base.display import measure
from pipelib.network import store
from pipelib.network.controls import pressure_controls
from pipelib.network.hardy_cross.correction import Sweep
from pipelib.network.hardy_cross.hand_table import Round
from pipelib.network.hardy_cross.loops import (
    Layout,
    find_loops,
    given_flows,
    given_loops,
    guess_flows,
)
from pipelib.network.hardy_cross.progress import RoundCounter
from pipelib.network.parts import switch
from pipelib.network.state import ACTIVE, CLOSED, OPEN, Residuals, SteadyState
from pipelib.network.steady.diagnosis import check_connected, on_jumps
from pipelib.network.steady.newton import ROUNDING
from pipelib.network.steady.shut_in import level_shut_in_parts
from pipelib.network.steady.system import System
from pipelib.network.store import named

MAX_ITERATIONS = 5000
MAX_LOOPS = 1000
PATIENCE = 100  # iterations with one set of our own loops
USE_NEWTON = "use Newton's method"


class NotConverged(ValueError):
    """The loops never balanced. `rounds` are those that were tried."""

    def __init__(self, message: str, rounds: Sequence[Round] = ()) -> None:
        super().__init__(message)
        self.rounds = rounds

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args  # another process needs only the message


def hardy_cross(
    system: System,
    tolerance: float,
    max_iterations: int | None,
    *,
    loops: Any = None,
    starting_flows: Any = None,
    simultaneous: bool = False,
    **unknown: Any,
) -> SteadyState:
    """Heads and flows, with every iteration's table, or a ValueError."""
    if unknown:
        raise ValueError(
            f"Hardy Cross takes no option {next(iter(unknown))!r}; it takes loops, "
            "starting_flows and simultaneous"
        )
    simultaneous = switch("simultaneous", simultaneous)
    _refuse_controls(system)
    layout = Layout(system)
    _check_layout(layout)
    chosen = find_loops(layout) if loops is None else given_loops(layout, loops)
    sweep = Sweep(system, chosen, simultaneous)
    if starting_flows is None:
        flow = guess_flows(layout, chosen)
    else:
        flow = given_flows(layout, starting_flows)

    iterations: list[Round] = []
    history: list[Residuals] = []
    progress = RoundCounter()
    with np.errstate(all="ignore"):  # an overflow ends as a failure to converge
        loss, slope = system.losses(flow)
        while chosen:
            before, flow = flow, sweep(flow).flow
            iterations.append(Round(len(iterations) + 1, sweep, before))
            loss, slope = system.losses(flow)
            error = abs(sweep.imbalances(loss))
            worst = float(error.max())
            history.append(Residuals(system.relative(flow - before, flow), worst))
            if _settled(history, tolerance, abs(loss[layout.open]).max()):
                break
            exhausted = len(history) >= (max_iterations or MAX_ITERATIONS)
            if exhausted or not math.isfinite(worst):
                raise NotConverged(_failure(sweep, len(history), error), iterations)
            progress.count(sweep, history)
            # Two loops that share a steep pipe undo each other's work. Redraw them.
            if loops is None and len(history) % PATIENCE == 0:
                chosen = find_loops(layout, np.maximum(slope, system.least_slope))
                sweep = Sweep(system, chosen, simultaneous)

    _check_directions(system, flow)
    return SteadyState(
        system.network,
        head=_heads(layout, loss),
        flow=flow,
        method="hardy-cross",
        history=history,
        iterations=iterations,
        status=_statuses(system),
        shut_in=layout.cut_off[:-1],
    )


def _settled(history: list[Residuals], tolerance: float, greatest_loss: float) -> bool:
    """Whether the loops balance, and the corrections still to come are negligible.

    They shrink by a steady ratio, so their sum may be many times the last of them.
    """
    change, error = history[-1]
    if not error <= tolerance * greatest_loss + ROUNDING:
        return False
    before = history[-2].flow_change if len(history) > 1 else math.inf
    return change < 1e-13 or change * before <= 0.01 * tolerance * (before - change)


def _heads(layout: Layout, loss: Array) -> Array:
    """Work outwards from the sources, taking off each link's loss."""
    head = layout.system.head.copy()
    for node in layout.order:
        for link in layout.feeds.get(node, [])[:1]:
            fall = loss[link] if layout.end[link] == node else -loss[link]
            head[node] = head[layout.across(link, node)] - fall
    level_shut_in_parts(layout.system, layout.part, layout.cut_off, head)
    return head


def _statuses(system: System) -> Any:
    links = system.network.links
    throttling = (links["kind"] >= store.PBV) & (links["setting"] > 0)
    return np.select([system.low == system.high, throttling], [CLOSED, ACTIVE], OPEN)


def _refuse_controls(system: System) -> None:
    """A loop's sum needs every demand known, and every loss a function of the flow."""
    network = system.network
    nodes, links = network.nodes, network.links
    regulating = np.isin(links["kind"], [store.PRV, store.PSV, store.FCV])
    regulating &= ~np.isnan(links["setting"]) & ~links["closed"]
    if len(valves := np.flatnonzero(regulating)):
        kinds = sorted({store.LINK_KINDS[kind] for kind in links["kind"][valves]})
        what = f"a regulating valve ({', '.join(kinds)}), as at {named(links, valves)}"
    elif len(outlets := np.unique(system.start[len(links) :])):
        what = (
            "an emitter, a leak or a demand that depends on pressure, as at "
            + named(nodes, outlets)
        )
    elif controlled := sorted(
        {links.index[c.link] for c in pressure_controls(network)}
    ):
        what = f"a control by pressure, as on {named(links, controlled)}"
    else:
        return
    raise ValueError(f"Hardy Cross cannot handle {what}; {USE_NEWTON}")


def _check_layout(layout: Layout) -> None:
    system = layout.system
    nodes, links = system.network.nodes, system.network.links
    check_connected(system)
    if len(stranded := np.flatnonzero(layout.cut_off & (system.demand != 0))):
        inside = np.isin(layout.part, layout.part[stranded])
        border = np.flatnonzero(inside[system.start] != inside[system.end])
        raise ValueError(
            f"the demand at {named(nodes, stranded)} cannot be met: every path to a "
            f"reservoir or tank is closed, by {named(links, border)}"
        )
    if layout.loop_count > MAX_LOOPS:
        raise ValueError(
            f"Hardy Cross is too slow for {layout.loop_count:,} loops (its limit is "
            f"{MAX_LOOPS:,}); {USE_NEWTON}"
        )


def _check_directions(system: System, flow: Array) -> None:
    """One-way links were taken to be open. Refuse the answer if any would shut."""
    slack = 1e-9 * abs(flow).max() + 1e-12
    wrong = (flow < system.low - slack) | (flow > system.high + slack)
    powered = system.losses.powered
    stalling = flow[powered] < system.losses.stall_flow
    wrong[powered] |= stalling & (system.high[powered] > 0)
    if wrong.any():
        links = named(system.network.links, np.flatnonzero(wrong))
        raise ValueError(
            "Hardy Cross cannot shut a pump, a check valve or a tank's inlet, and with "
            f"all of them open {links} would stall or run the wrong way; close the one "
            f"that shuts, or {USE_NEWTON}"
        )


def _failure(sweep: Sweep, count: int, error: Array) -> str:
    system, worst = sweep.system, int(error.argmax())  # the first NaN, if any
    message = (
        f"the network did not converge in {count} iteration{'s' * (count != 1)} of "
        f"Hardy Cross: the heads are out by {measure(error[worst], 'm')} round the "
        f"loop of {named(system.network.links, sweep.loops[worst].links)}"
    )
    if jumps := on_jumps(system):
        return message + jumps[0]
    advice = "correct the loops in turn" if sweep.simultaneous else "allow more"
    return f"{message}; {advice}, or {USE_NEWTON}"
