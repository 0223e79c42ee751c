"""Hardy Cross's tables, from the reader's own loops and first guesses, if any."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from pipelib._base.display import measure
from pipelib.book.workbench.inside import Reply
from pipelib.book.workbench.inside.network import boxes
from pipelib.book.workbench.inside.network.draft import Draft
from pipelib.book.workbench.inside.network.results import counted, for_page
from pipelib.network import store
from pipelib.network.controls import at_time_zero
from pipelib.network.data import NetworkData
from pipelib.network.hardy_cross.hand_table import Round
from pipelib.network.hardy_cross.loops import Layout, given_loops
from pipelib.network.steady.system import System

ROUNDED = 2e-5  # of the largest flow: what rounding a demand for its box can leave


def options(draft: Draft) -> dict[str, Any]:
    """What the reader has chosen, for `solve`. A ValueError says what is amiss."""
    data = at_time_zero(draft.data)
    chosen: dict[str, Any] = {"simultaneous": bool(draft.settings.get("together"))}
    if lines := boxes.setting(draft.settings, "loops"):
        loops = [_loop(data, line) for line in lines.splitlines() if line.strip()]
        try:
            given_loops(Layout(System(data)), loops)
        except ValueError as error:
            raise ValueError(
                str(error).replace("loops has", "you have given")
            ) from None
        chosen["loops"] = loops
    guesses = [(link.id, link.values.get("guess")) for link in draft.links]
    if given := {id: flow for id, flow in guesses if flow is not None}:
        chosen["starting_flows"] = _completed(data, given)
    return chosen


def _loop(data: NetworkData, line: str) -> list[str]:
    """The links of a loop that is written as links, as nodes, or as "ABC"."""
    nodes, links = data.nodes, data.links
    names = boxes.names_in(line, links.index.keys() | nodes.index.keys())
    if len(names) == 1 and len(names[0]) > 2 and set(names[0]) <= nodes.index.keys():
        names = names if names[0] in links.index else list(names[0])
    if set(names) <= links.index.keys() or not set(names) <= nodes.index.keys():
        return names
    stops = [nodes.index[name] for name in names]
    if stops[0] != stops[-1] and not nodes["kind"][[stops[0], stops[-1]]].all():
        stops.append(stops[0])
    found = []
    for a, b in pairwise(stops):
        joining = np.isin(links["start"], (a, b)) & np.isin(links["end"], (a, b))
        if joining.sum() != 1:
            many = "more than one link joins" if joining.any() else "no link joins"
            fault = f"{many} {nodes.ids[a]} and {nodes.ids[b]}"
            advice = "; list the loop's links instead" if joining.any() else ""
            raise ValueError(f"in the loop “{line.strip():.60}”, {fault}{advice}")
        found.append(links.ids[int(joining.argmax())])
    return found


def _completed(data: NetworkData, given: dict[str, float]) -> dict[str, float]:
    """Every link's first flow. Continuity gives those that were left blank."""
    nodes, links = data.nodes, data.links
    flow = np.array([given.get(id, np.nan) for id in links.ids])
    shut = links["closed"]
    if len(wrong := np.flatnonzero(shut & (np.nan_to_num(flow) != 0))):
        raise ValueError(f"the closed {store.named(links, wrong)} can carry nothing")
    flow[shut] = 0
    junctions = np.flatnonzero(nodes["kind"] == store.JUNCTION)
    into = 1.0 * (links["end"] == junctions[:, None])
    into -= links["start"] == junctions[:, None]
    demand = nodes["demand"][junctions]
    if (blank := np.isnan(flow)).any():
        wanted = demand - into[:, ~blank] @ flow[~blank]
        flow[blank], _, rank, _ = np.linalg.lstsq(into[:, blank], wanted)
        if free := blank.sum() - rank:
            raise ValueError(
                f"guess the flow in {counted(free, 'more link')}, so that every loop "
                "has a guess of its own. Continuity then gives the rest"
            )
    surplus = into @ flow - demand
    if len(wrong := np.flatnonzero(abs(surplus) > ROUNDED * abs(flow).max())):
        words = [
            f"{measure(1000 * abs(surplus[k]), 'L/s', '.4g')} "
            f"{'more' if surplus[k] > 0 else 'less'} enters {nodes.ids[junctions[k]]} "
            "than leaves it"
            for k in wrong[:4]
        ]
        detail = "they cannot all hold" if blank.any() else "; ".join(words)
        raise ValueError(
            f"your first guesses break continuity, which no correction can mend: "
            f"{detail}. A flow is positive from “From” to “To”"
        )
    if len(junctions):
        flow[~shut] -= np.linalg.lstsq(into[:, ~shut], surplus)[0]
    flow[abs(flow) < 1e-13 * abs(flow).max()] = 0
    return dict(zip(links.ids, flow.tolist(), strict=True))


def rounds(every: Sequence[Round], count: int) -> Reply:
    """The tables of the first rounds, and how many there are in all."""
    if not every:
        return {
            "note": "This network has no loop, so continuity alone gives its flows."
        }
    return {
        "tables": [for_page(each.table(), blank="") for each in every[:count]],
        "count": len(every),
        "loops": "\n".join(", ".join(loop) for loop in every[0].loops),
    }


def unsettled(every: Sequence[Round], chosen: dict[str, Any], count: int) -> Reply:
    """The same for rounds that never converge, with what to try next."""
    remedies = {
        "simultaneous": "correct the loops in turn",
        "loops": "choose loops that share fewer pipes",
        "starting_flows": "make other first guesses",
    }
    advice = ", or ".join(words for name, words in remedies.items() if chosen.get(name))
    note = (
        f"These rounds do not converge: the loops are still out of balance after "
        f"{len(every):,}. The map and the results are by Newton's method."
    )
    with np.errstate(all="ignore"):  # the last round may have overflowed
        return rounds(every, count) | {
            "note": note + f" For Hardy Cross, {advice}." * bool(advice)
        }
