"""What `Network.simulate` does: check the times, run, and say why if it stops."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from pipelib._base.checks import caution
from pipelib._base.quantities import quantity_type
from pipelib.laws import Law, get_law
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.editing import whole_seconds
from pipelib.network.extended.doubts import doubt_flat_tanks, doubt_levels
from pipelib.network.extended.instants import resumed
from pipelib.network.extended.logbook import Logbook
from pipelib.network.extended.results import Simulation, SimulationError
from pipelib.network.extended.stepping import Stepper
from pipelib.network.records import Times, clock
from pipelib.network.steady.diagnosis import Unsupplied

MOST_STEPS = 10**7


def simulate(
    network: NetworkData,
    duration: float | None,
    report_step: float | None,
    step: float | None,
    law: str | Law | None,
    progress: Callable[[float], object] | None,
    wrap: Callable[[NetworkData], Any],
) -> Simulation:
    if not (progress is None or callable(progress)):
        raise ValueError(f"progress = {progress!r} must be a function, such as print")
    times = _times(network, duration, report_step, step)
    chosen = None if law is None else get_law(law)
    start, now = network.copy(), network.copy()
    start.quantity = start.quantity or quantity_type(duration, report_step, step)
    logbook = Logbook(start, times, chosen)
    if times.duration > MOST_STEPS * times.hydraulic_step:
        raise ValueError(
            f"this run is too long: it needs over {MOST_STEPS:,} steps of "
            f"{times.hydraulic_step:,} s. Give a shorter duration or a longer step"
        )
    stepper = Stepper(now, times, chosen)
    doubt_flat_tanks(network)
    if not network.as_epanet:  # a file's author may park a control so
        doubt_levels(network)
    try:
        for state in stepper.states():
            logbook.note(stepper, state)
            if progress:
                progress(stepper.time / times.duration if times.duration else 1.0)
    except ValueError as error:
        message = f"the run stopped at {clock(stepper.time)}: {_explained(error, now)}"
        _wind_up(logbook, stepper)
        logbook.close()
        results = Simulation(logbook, wrap)
        raise SimulationError(message, stepper.time, results) from None
    logbook.close()
    logbook.log.warn_of_chatter()
    return Simulation(logbook, wrap)


def _times(data: NetworkData, duration: Any, report_step: Any, step: Any) -> Times:
    """The network's own clock with these changes, and with a rule step."""
    own, given = data.times, {}
    for name, value in {"report_step": report_step, "step": step}.items():
        if value is not None:
            given[name] = whole_seconds(name, value)
            if not given[name]:
                raise ValueError(f"{name} = {value} must be a second or more")
    if duration is None and not own.duration:
        caution(
            "the network's duration is 0, so only time zero is solved; for a day, give "
            "a duration of 86400 s (24 h)"
        )
    if isinstance(duration, int | float) and duration in (24, 48, 72, 96, 168):
        caution(f"duration = {duration:g} is in seconds; were hours meant?")
    usual = min(own.hydraulic_step, own.pattern_step, own.report_step)
    longest = given.get("step", usual if data.as_epanet else own.hydraulic_step)
    if duration is not None:
        own = own._replace(duration=whole_seconds("duration", duration))
    return own._replace(
        report_step=given.get("report_step", own.report_step),
        hydraulic_step=longest,
        rule_step=own.rule_step or max(given.get("step", usual) // 10, 1),
    )


def _wind_up(logbook: Logbook, stepper: Stepper) -> None:
    """Carry the results on to the last second before a failure, and note its events."""
    if not logbook.count or logbook.time == stepper.time:
        return
    if logbook.time < stepper.time - 1:
        with suppress(ValueError):
            logbook.note(*resumed(logbook, stepper.time - 1))
    stepper.switchboard.take_changes()
    with suppress(ValueError):  # of chatter, which is not what stopped the run
        logbook.log.note(stepper, logbook.meter.rows, logbook.meter.running)


def _explained(error: ValueError, data: NetworkData) -> str:
    if not isinstance(error, Unsupplied):
        return str(error)
    nodes, links = data.nodes, data.links
    ends = np.union1d(links["start"][error.border], links["end"][error.border])
    if not len(dry := ends[nodes["level"][ends] <= nodes["min_level"][ends]]):
        return str(error)
    tanks = store.named(nodes, dry).replace("node", "tank", 1)
    return (
        f"{tanks} ran dry, and {error}. To run on with the taps dry, let pressure "
        "limit the demands (limit_demand_by_pressure, or DEMAND MODEL PDA in a file)"
    )
