"""What controls and speed patterns do to the links at time zero.

Rules first act after time zero, so they have no part in a steady state.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipelib._base.checks import Array, caution
from pipelib.network import store
from pipelib.network.data import NetworkData
from pipelib.network.records import CLOSED, OPEN, Action, LinkControl
from pipelib.network.store import HEAD_TOLERANCE, Store


def effect(kind: int, action: Action) -> dict[str, Any]:
    """The columns that an action sets. Opening a valve stops it regulating."""
    stops = action == CLOSED or (action == 0 and kind <= store.PUMP)
    if kind == store.PIPE or stops:
        return {"closed": stops}
    if action == OPEN:
        action = 1.0 if kind == store.PUMP else np.nan
    return {"closed": False, "setting": action}


def act(links: Store, link: int, action: Action) -> None:
    """Open or close a link, or give it a setting."""
    links.set(link, effect(links.columns["kind"].item(link), action))


def at_time_zero(data: NetworkData) -> NetworkData:
    """A copy in which each link is as its pattern and its controls leave it."""
    data = data.copy()
    for id, action, _ in _due(data):
        act(data.links, data.links.index[id], action)
    return data


def link_at_time_zero(data: NetworkData, place: int) -> dict[str, Any]:
    """One row of `at_time_zero(data).links`."""
    row = data.links.row(place)
    if row["controlled"]:
        for _, action, _ in _due(data, data.links.ids[place]):
            row |= effect(row["kind"], action)
    return row


def _due(
    data: NetworkData, only: str | None = None
) -> Iterator[tuple[str, Action, LinkControl | None]]:
    """Each link's id, an action and its control: patterns first, and the last wins."""
    for id, pattern in data.speed_patterns.items():
        if only in (None, id):
            yield id, data.factor(pattern), None
    for control in data.controls:
        if only in (None, control.link) and control.enabled and _is_due(data, control):
            yield control.link, control.action, control


def _is_due(data: NetworkData, control: LinkControl) -> bool:
    if control.node is None:
        return control.time == 0 or control.clock_time == data.times.start_clock
    columns, node = data.nodes.columns, data.nodes.index[control.node]
    if (kind := columns["kind"].item(node)) != store.TANK:
        return kind == store.RESERVOIR  # which has no level; a junction must be solved
    level, mark = columns["level"].item(node), limit(control)
    if curve := data.shape(control.node).volume_curve:  # EPANET compares volumes
        level, mark = np.interp([level, mark], *np.transpose(curve))
    return _is_past(control, level - mark, 1e-9)


def limit(control: LinkControl) -> float:
    """The level or pressure head at which it acts, m."""
    return control.above or control.below or 0.0


def _is_past(control: LinkControl, excess: float, tolerance: float) -> bool:
    return bool((excess if control.below is None else -excess) >= -tolerance)


def pressure_controls(data: NetworkData) -> list[LinkControl]:
    """The controls that cannot be judged until the heads are known."""
    kind, index = data.nodes.columns["kind"], data.nodes.index
    return [
        control
        for control in data.controls
        if control.node and control.enabled and not kind.item(index[control.node])
    ]


def is_pressed(data: NetworkData, control: LinkControl, head: Array) -> bool:
    """Whether these heads trigger a control on pressure."""
    node = data.nodes.find(control.node)
    excess = head[node] - data.nodes["elevation"][node] - limit(control)
    return _is_past(control, excess, HEAD_TOLERANCE)


def apply_pressure_controls(data: NetworkData, head: Array, tried: set[bytes]) -> bool:
    """Act on the controls that these heads trigger, and say if anything changed.

    `tried` gathers the settings already solved, to notice controls undoing each other.
    """
    links = data.links

    def settings() -> Array:
        return np.where(
            links["closed"], -np.inf, np.nan_to_num(links["setting"], nan=1e99)
        )

    before = settings()
    tried.add(before.tobytes())
    for control in pressure_controls(data):
        if is_pressed(data, control, head):
            act(links, links.index[control.link], control.action)
    changed = np.flatnonzero((after := settings()) != before)
    if len(changed) and after.tobytes() in tried:
        raise ValueError(
            "the network did not converge: its pressure controls keep switching link "
            f"{links.ids[changed[0]]!r} back and forth"
        )
    return bool(len(changed))


def warn_if_overruled(data: NetworkData, id: str, found: dict[str, Any]) -> bool:
    """Warn if the row `found` undoes what the user last set on this link."""
    row = data.links.row(data.links.index[id])
    wishes = data.wishes.get(id, ())
    undone = [
        name
        for name in wishes
        if str(found[column := "closed" if name == "closed" else "setting"])
        != str(row[column])  # as text, so that NaN equals NaN
        or (found["closed"] and not row["closed"])
    ]
    if not undone:
        return False
    causes = [control for _, _, control in _due(data, id)]
    causes += [control for control in pressure_controls(data) if control.link == id]
    named, remedies = [], []
    if None in causes:
        named.append(f"its speed pattern {data.speed_patterns[id]!r}")
        remedies.append(f"change_link({id!r}, pattern=None)")
    if any(causes):
        named += [f'the control "{control}"' for control in causes if control]
        remedies.append(f"remove_controls({id!r})")
    caution(
        f"link {id!r}: your change of {' and '.join(undone)} is overruled at time zero "
        f"by {' or '.join(named)}, as in EPANET. To keep it, call "
        f"{' and '.join(remedies)}"
    )
    return True
