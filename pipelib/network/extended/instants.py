"""The steady state at any instant of a run, from the reports that were kept."""

from collections import deque
from typing import Any

from pipelib._base.checks import hushed
from pipelib.network.data import NetworkData
from pipelib.network.editing import DAY
from pipelib.network.extended.logbook import Logbook
from pipelib.network.extended.patterns import Patterns
from pipelib.network.extended.stepping import Stepper
from pipelib.network.records import Premise
from pipelib.network.state import SteadyState


def state_at(logbook: Logbook, time: int) -> SteadyState:
    """With `time` as the time zero of its data."""
    data, row = _report_before(logbook, time)
    if time == row["time"]:
        Patterns(data).set_demands_and_heads(time)
        kept = {name: row[name] for name in ("status", "shut_in", "outflow")}
        kept |= {"head": row["head"], "flow": row["flow"]}
        state = SteadyState(data, method="newton", history=(), **kept)
    else:
        state = resumed(logbook, time)[1]
    _restart_clock(state.data, time)
    return state


def resumed(logbook: Logbook, time: int) -> tuple[Stepper, SteadyState]:
    """The run taken up again from the report before `time`, and stopped there."""
    data, row = _report_before(logbook, time)
    times = logbook.times._replace(duration=time)
    stepper = Stepper(data, times, logbook.law, int(row["time"].item()))
    with hushed(UserWarning):
        return stepper, deque(stepper.states(), 1)[0]


def _report_before(logbook: Logbook, time: int) -> tuple[NetworkData, dict[str, Any]]:
    times = logbook.rows["time"][: logbook.count, 0]
    at = int(times.searchsorted(time, "right")) - 1
    data = logbook.data.copy()
    row = {key: rows[at] for key, rows in logbook.rows.items()}
    data.nodes.set(logbook.sizes.rows, {"level": row["level"]})
    data.links.set(logbook.controlled, {key: row[key] for key in ("closed", "setting")})
    return data, row


def _restart_clock(data: NetworkData, time: int) -> None:
    """Make `time` the network's time zero."""

    def moved(test: Premise) -> Premise:
        if test.variable != "time":
            return test
        if (value := int(test.value)) >= time:
            return test._replace(value=value - time)
        always = test.relation in (">", ">=", "<>")
        return test._replace(relation=">=" if always else "<", value=0)

    times = data.times
    data.times = times._replace(
        duration=max(times.duration - time, 0),
        pattern_start=times.pattern_start + time,
        start_clock=(times.start_clock + time) % DAY,
    )
    data.controls = [
        each._replace(time=each.time - time) if each.time else each
        for each in data.controls
        if each.time is None or each.time >= time
    ]
    data.rules = [
        rule._replace(premises=tuple(map(moved, rule.premises))) for rule in data.rules
    ]
    data.wishes, data.early = {}, frozenset(when for when in data.early if when[0])
