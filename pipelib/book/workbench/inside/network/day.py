"""A run through time, kept so that the slider needs no second run."""

import warnings
from typing import Any

import numpy as np

from pipelib._base.checks import caution
from pipelib._base.display import displayed
from pipelib._base.table import Table, UnitHeading
from pipelib.book.workbench.inside import Reply
from pipelib.book.workbench.inside.network import boxes, chart
from pipelib.book.workbench.inside.network.draft import Draft
from pipelib.book.workbench.inside.network.results import for_page
from pipelib.network import Network, Simulation, SimulationError, Solution, store
from pipelib.network.editing import DAY
from pipelib.network.model import data_of
from pipelib.network.records import clock

LONGEST = 31 * DAY
MOST_REPORTS, MOST_EVENTS, MOST_LINES = 750, 500, 15

_last: dict[str, Any] = {}


def timed(draft: Draft) -> Network:
    """A copy of the network, with the reader's multipliers and length of run."""
    network = draft.network.copy()
    if duration := boxes.setting(draft.settings, "hours"):
        if not 60 <= duration <= LONGEST:
            raise ValueError(f"a run here lasts from a minute to {LONGEST // DAY} days")
        network.change_times(duration=duration)
    if factors := boxes.setting(draft.settings, "pattern"):
        if network.patterns:
            raise ValueError("the file has its own patterns, so give no multipliers")
        if DAY % len(factors) or len(factors) > 288:
            raise ValueError("give 4, 6, 8, 12, 24 or 48 multipliers, to share the day")
        network.add_pattern("day", factors)
        network.change_times(pattern_step=DAY // len(factors))
        network.change_times(duration=network.times.duration or DAY)
        nodes = data_of(network).nodes
        for place in np.flatnonzero(nodes["kind"] == store.JUNCTION).tolist():
            network.change_node(nodes.ids[place], pattern="day")
    return network


def run(draft: Draft, key: object, report: int) -> tuple[Solution, Reply]:
    """The state at one report, and what the page shows of the whole run."""
    if _last.get("key") != key:
        with warnings.catch_warnings(record=True, action="always") as caught:
            day, stopped = _simulated(draft)
        said = [str(each.message) for each in caught or ()] + stopped
        _last.update(key=key, day=day, said=said, tables=_tables(day))
    day, times = _last["day"], _last["day"].time
    for words in _last["said"]:
        caution(words)
    report = min(max(report, 0), len(times) - 1)
    now = clock(int(times[report]))
    reply: Reply = {"report": report, "last": len(times) - 1, "clock": now}
    reply["tables"] = _last["tables"]
    if tanks := list(day.level):
        unit, size = displayed("m")
        levels = {f"Tank {id}": day.level[id] / size for id in tanks[:MOST_LINES]}
        titles = "Time from the start (h)", f"Level ({unit})"
        marks = [(times[report] / 3600, now)]
        reply["chart"] = chart.lines(times / 3600, levels, titles, marks)
        present = {UnitHeading(f"At {now}", "m"): [day.level[t][report] for t in tanks]}
        columns = {"Tank": tanks} | present | day.tank_table().columns
        reply["tables"] = {"Tanks' levels": for_page(Table(columns))} | reply["tables"]
    return day.at(times[report]), reply


def _simulated(draft: Draft) -> tuple[Simulation, list[str]]:
    for tank in draft.nodes:
        shape = draft.data.shape(tank.id)
        if tank.kind == "tank" and not (shape.diameter or shape.volume_curve):
            raise ValueError(f"give tank {tank.id} a diameter, for a run through time")
    network = timed(draft)
    duration = boxes.setting(draft.settings, "hours") or DAY
    step = min(network.times.report_step, 3600)
    step *= int(duration / step // MOST_REPORTS) + 1
    try:
        return network.simulate(duration=duration, report_step=step), []
    except SimulationError as error:
        words = str(error).partition(". To run on")[0]
        if not len(error.results.time):
            raise ValueError(words) from None
        return error.results, [words]


def _tables(day: Simulation) -> Reply:
    title, events = "Events", day.event_table()
    if len(events) > MOST_EVENTS:
        title = f"The first {MOST_EVENTS} of {len(events)} events"
        events = Table({n: each[:MOST_EVENTS] for n, each in events.columns.items()})
    tables = {"Lowest pressures": day.pressure_table(), "Pumps": day.pump_table()}
    tables[title] = events
    return {title: for_page(table) for title, table in tables.items() if len(table)}
