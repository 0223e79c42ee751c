"""A surge in a network: the run, what is kept of it, and what it warns of."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from pipelib._base import checks
from pipelib._base.arguments import single
from pipelib._base.checks import caution, warn
from pipelib._base.quantities import ATMOSPHERE, quantity_type
from pipelib.network import controls, store
from pipelib.network.model import Network
from pipelib.network.parts import switch
from pipelib.network.store import Id, named
from pipelib.surge.assembly import Start
from pipelib.surge.devices import AirVessel, Rotor, SurgeTank, Wall
from pipelib.surge.engine import grid
from pipelib.surge.engine.march import march, with_progress
from pipelib.surge.recording import Recording
from pipelib.surge.results import SurgeRun
from pipelib.surge.waterway import Waterway

MOST_KEPT = 50_000_000  # numbers, which take 400 MB
MOST_POINTS = 3_000_000  # which take as much
MOST_WORK = 5e10  # points times steps: a quarter of an hour or so
OVERHEAD = 2000  # a step, or a boundary, costs about as much as so many points


def simulate(
    network: Network,
    *,
    duration: float,
    wave_speed: float | Wall | Mapping[Any, float | Wall],
    close: Mapping[Any, float] | None = None,
    open: Mapping[Any, float] | None = None,
    opening: Mapping[Any, Any] | None = None,
    trip: Mapping[Any, Rotor] | Iterable[Id] | None = None,
    demand: Mapping[Any, Any] | None = None,
    devices: Mapping[Any, AirVessel | SurgeTank] | None = None,
    profiles: Mapping[Any, Any] | None = None,
    cavities: bool = True,
    frictionless: bool = False,
    time_step: float | None = None,
    report_step: float | None = None,
    keep: Iterable[Id] | None = None,
    every_point: bool = False,
    progress: bool = True,
    atmospheric_pressure: float = ATMOSPHERE,
) -> SurgeRun:
    """Follow a network for `duration` s from its steady state, by characteristics.

    `wave_speed` is in m/s, or is a `Wall`, or a dictionary of either by pipe. The
    events are dictionaries by id, and begin at time zero:

    - `close` and `open`: the seconds over which a valve's area changes evenly; 0 is at
      once. A pipe that is named has a valve at its end.
    - `opening`: a valve's area, as a share of its first (of its full area, if it
      starts closed). Give (time, share) pairs, or a function of time.
    - `trip`: the `Rotor` of a pump that loses its power. A list stops pumps at once.
    - `demand`: a junction's outflow in m³/s, as a number, pairs or a function. Any
      other demand varies as the square root of its pressure.

    `devices` puts an `AirVessel` or a `SurgeTank` on junctions. Pipes run straight
    between their nodes, unless `profiles` lists their (distance, elevation). Where the
    liquid boils a cavity opens; with `cavities=False` there is only a warning.
    Friction is that of steady flow; `frictionless` takes it out of the pipes.

    Each pipe's time of travel is rounded to a whole number of `time_step`s, which by
    default fits them closely. Results are kept every step, or every `report_step` s,
    for all nodes and links or those in `keep`, and inside the pipes if `every_point`.
    Highest and lowest heads are always of every point and every step.

    >>> network = Network()
    >>> network.add_reservoir("lake", head=150)
    >>> network.add_junction("gate")
    >>> network.add_reservoir("river", head=0)
    >>> network.add_pipe("main", "lake", "gate", length=600, diameter=0.5, roughness=0)
    >>> network.add_valve("V", "gate", "river", kind="TCV", diameter=0.5, setting=3000)
    >>> run = simulate(network, duration=5, wave_speed=1200, close={"V": 0})
    >>> run.head["gate"][:2].round()
    array([149., 270.])
    """
    given = dict(locals())
    duration = single("duration", duration, "s", checks.positive)
    waterway = Waterway(Start(network, switch("frictionless", frictionless)), given)
    step = waterway.step
    every = 1.0
    if report_step is not None:
        wanted = single("report_step", report_step, "s", checks.positive)
        every = max(float(np.floor(min(wanted, duration) / step * (1 + 1e-9))), 1)
    steps = float(np.ceil(duration / step / every * (1 - 1e-12))) * every
    recording = Recording(waterway, keep, switch("every_point", every_point))
    _require_room(waterway, recording, steps, every)
    waterway.cut(switch("cavities", cavities))
    _warn_before(waterway, duration)

    recording.begin(int(steps), int(every))
    boundaries = waterway.parts.boundaries
    numbers = march(waterway.reaches, waterway.nodes, boundaries, step, int(steps))
    if switch("progress", progress):
        numbers = with_progress(numbers, int(steps))
    for n in numbers:
        recording.take(n)
    _warn_after(waterway, recording, cavities)
    values = [
        list(value.values()) if isinstance(value, Mapping) else value
        for value in given.values()
    ]
    return SurgeRun(recording, waterway.data.quantity or quantity_type(*values))


def _require_room(way: Waterway, record: Recording, steps: float, every: float) -> None:
    points = float((grid.reaches(way.travel, way.step) + 1).sum())
    work = steps * (points + OVERHEAD * (1 + len(way.parts.boundaries)))
    size = f"{steps:,.9g} steps of {way.step:.3g} s at {points:,.9g} points"
    if points > MOST_POINTS or not work <= MOST_WORK:
        raise ValueError(
            f"the run is too large: {size}. Give a longer time_step or a shorter "
            "duration; twice the step is up to a quarter of the work"
        )
    kept = (steps / every + 1) * (record.width + points * record.every_point)
    if kept > MOST_KEPT:
        raise ValueError(
            f"the run is too large to keep: {size} give {8e-9 * kept:.2g} GB. Name the "
            "nodes and links that you need in keep=[...], or give a report_step of "
            f"{2 * every * way.step * kept / MOST_KEPT:.1g} s or more"
        )


def _warn_before(way: Waterway, duration: float) -> None:
    """Of a coarse grid, and of what the network says that a surge does not follow."""
    data, times = way.data, way.data.times
    if (share := grid.misfit(way.travel, way.step)) > 0.05:
        warn(
            f"a time_step of {way.step:.3g} s changes the waves' times of travel by "
            f"{share:.0%} in all; give a shorter one"
        )
    regulators = np.flatnonzero(way.start.regulating & ~data.links["closed"]).tolist()
    regulators += [link for link in way.events.openings if way.start.regulating[link]]
    moved = [link for link in way.events.openings if not way.start.shut[link]]
    if way.events and (held := sorted({*regulators} - {*moved})):
        caution(
            "control valves do not regulate during a surge: the opening is held at "
            f"{named(data.links, held)}, unless you move it with opening="
        )
    late = []
    change = times.pattern_step - times.pattern_start % times.pattern_step
    if duration > change and any(len(set(p)) > 1 for p in data.patterns.values()):
        late.append("patterns")
    if data.rules and duration > (times.rule_step or times.hydraulic_step / 10):
        late.append("rules")
    if late:
        caution(f"the network's {' and '.join(late)} do not act in a surge")


def _warn_after(way: Waterway, record: Recording, cavities: bool) -> None:
    """Of whatever happened that the model does not follow."""
    data, nodes = way.data, way.data.nodes
    if record.vapour_time is not None and not cavities:
        warn(
            f"the pressure falls to vapour pressure after {record.vapour_time:.3g} s, "
            f"{record.vapour_place}. Later heads are not to be trusted without "
            "cavities=True"
        )
    for node, chamber in way.parts.chambers.items():
        device, (least, most) = way.devices.get(node), record.stored[node]
        if isinstance(device, AirVessel):
            drained = device.air_volume - least > (device.volume or math.inf)
        else:
            bottom = nodes["elevation"][node] + max(nodes["min_level"][node], 0)
            drained = chamber.surface(least)[0] < bottom - 1e-3
            if chamber.spilt and most > 0 and not (device or nodes["overflow"][node]):
                warn(f"{chamber.name} fills, and is taken to spill over")
        if drained:
            warn(
                f"{chamber.name} runs out of water. Air would enter the pipes, which "
                "is not modelled: make it larger"
            )
    missed = []
    for control in data.controls:
        if control.node is None:
            since = (control.clock_time or 0) - data.times.start_clock
            when = since % 86400 if control.time is None else control.time
            due = 0 < when <= record.time[-1]
        else:
            node = nodes.index[control.node]
            heads = record.node_lowest[node], way.start.head[node]
            if control.below is None:
                heads = way.start.head[node], record.node_highest[node]
            limit = nodes["elevation"][node] + controls.limit(control)
            due = heads[0] < limit < heads[1] and nodes["kind"][node] != store.RESERVOIR
        if due and control.enabled:
            missed.append(str(control))
    if missed:
        listed = "; ".join(missed[:4]) + "; and more" * (len(missed) > 4)
        caution(f"controls do not act in a surge, but these fell due: {listed}")
