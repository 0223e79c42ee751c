"""From a network to its solution, by either method."""

import math
from contextlib import suppress
from typing import Any

import numpy as np

from pipelib._base.arguments import single
from pipelib._base.checks import Array, one_of, positive
from pipelib.laws import Law, get_law
from pipelib.network import state, store
from pipelib.network.controls import (
    apply_pressure_controls,
    at_time_zero,
    pressure_controls,
)
from pipelib.network.data import NetworkData
from pipelib.network.state import Residuals, SteadyState
from pipelib.network.steady import statuses, ties
from pipelib.network.steady.diagnosis import (
    check_supplied,
    ill_conditioned,
    warn_of_results,
)
from pipelib.network.steady.newton import Balance, newton
from pipelib.network.steady.search import find_balance
from pipelib.network.steady.system import System

METHODS = ("newton", "hardy-cross")
MAX_ITERATIONS = 300


def solve(
    network: NetworkData,
    method: str,
    law: str | Law | None,
    tolerance: float,
    max_iterations: int | None,
    options: dict[str, Any],
) -> SteadyState:
    """What `Network.solve` does."""
    method = one_of("method", method, METHODS)
    chosen = None if law is None else get_law(law)
    if not (isinstance(tolerance, float | np.floating) and 0 < tolerance < 1):
        raise ValueError(f"tolerance = {tolerance!r} must be a share between 0 and 1")
    if max_iterations is not None:
        max_iterations = math.ceil(
            single("max_iterations", max_iterations, "", positive)
        )
    with np.errstate(all="ignore"):
        system = System(at_time_zero(network), chosen)
    if method == "hardy-cross":
        from pipelib.network.hardy_cross.method import hardy_cross

        found = hardy_cross(system, tolerance, max_iterations, **options)
    elif options:
        raise ValueError(f"Newton's method takes no option {next(iter(options))!r}")
    else:
        try:
            most = max_iterations or MAX_ITERATIONS
            found = _by_newton(system, chosen, tolerance, most)
        except np.linalg.LinAlgError:
            raise ill_conditioned(system) from None
    warn_of_results(found)
    return found


def _by_newton(
    system: System, law: Law | None, tolerance: float, max_iterations: int
) -> SteadyState:
    network, history = system.network, []
    tried: set[bytes] = set()
    while True:
        with np.errstate(all="ignore"):  # an overflow ends as a failure to converge
            found, steps = from_rest(system, tolerance, max_iterations)
        history += steps
        settle(system, found)
        if not pressure_controls(network):
            break
        pressing = found.head + statuses.UNBOUNDED * found.drift
        if not apply_pressure_controls(network, pressing, tried):
            break
        system = System(network, law)
    check_supplied(system, found.statuses, found.drift)
    return state_of(system, found, history)


def from_rest(
    system: System, tolerance: float, max_iterations: int
) -> tuple[Balance, list[Residuals]]:
    """The balance, found with no guess, and the iterations that led to it."""
    steps: list[Residuals] = []
    found = find_balance(system, tolerance, max_iterations, steps)
    if system.network.as_epanet and ties.has_tie(system, found.head, found.flow):
        with suppress(ValueError):  # the first answer is as good
            again, retraced = ties.along_epanets_route(system), list[Residuals]()
            other = newton(again, tolerance, max_iterations, retraced)
            if not other.drift.any():
                return other, retraced
    return found, steps


def settle(system: System, found: Balance) -> None:
    """Stop the pumps that have stalled, and give heads to the parts cut off."""
    _stop_stalled_pumps(system, found.statuses, found.flow)
    found.statuses.level(found.head, found.flow)


def state_of(system: System, found: Balance, history: list[Residuals]) -> SteadyState:
    """A settled balance, in terms of the network's own nodes and links."""
    network, (head, flow, settled, _) = system.network, found
    nodes, links = len(network.nodes), len(network.links)
    outlets = np.bincount(system.start[links:], flow[links:], nodes)
    return SteadyState(
        network,
        head=head,
        flow=flow,
        method="newton",
        history=history,
        status=_reported(system, settled),
        shut_in=settled.cut_off[:nodes],
        outflow=system.demand[:nodes] + outlets,
    )


def _stop_stalled_pumps(
    system: System, settled: statuses.Statuses, flow: Array
) -> None:
    """Close each pump of constant power that has nowhere to send its water."""
    pumps = zip(system.losses.powered, system.losses.stall_flow, strict=True)
    stalled = [pump for pump, least in pumps if abs(flow[pump]) < 1e-3 * least]
    if stalled and settled.free[stalled].any():
        before, trickle = settled.state, flow[stalled]
        flow[stalled] = 0
        settled.close(stalled)
        if (settled.drift(flow) * system.demand < 0).any():  # the trickle is wanted
            flow[stalled] = trickle
            settled.adopt(before)


def _reported(system: System, settled: statuses.Statuses) -> Any:
    """Open, closed or active, for each link."""
    links = system.network.links
    status = np.full(len(system.start), state.OPEN)
    held = settled.state != statuses.FREE
    regulating = (settled.state == statuses.ACTIVE) | (
        (settled.state == statuses.HIGH) & (settled.high > 0)
    )
    throttling = (links["kind"] >= store.PBV) & (links["setting"] > 0)
    status[: len(links)][throttling] = state.ACTIVE
    status[settled.links[held]] = state.CLOSED
    status[settled.links[regulating]] = state.ACTIVE
    return status[: len(links)]
