"""The network editor. The page holds the files and what was typed, and sends both.

`rows` and `settings` are those of a stored network, as docs/workbench.md describes it.
"""

import base64
import json
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from pipelib._base.checks import caution
from pipelib._base.display import display_units, in_us_units
from pipelib.book.workbench.inside import Reply, with_messages
from pipelib.book.workbench.inside.network import boxes, opening, plan, results
from pipelib.book.workbench.inside.network.draft import Draft
from pipelib.book.workbench.inside.network.opening import TooLarge, wall_of
from pipelib.book.workbench.inside.network.results import counted
from pipelib.network import Solution
from pipelib.network.steady.diagnosis import Unsupplied

Files = Sequence[Mapping[str, Any]]  # each with its "name" and "bytes"

MOST_BYTES = 2_000_000  # in a file; the page checks this before Python has loaded
MOST_NODES = {"newton": 5000, "hardy-cross": 500}
MOST_HINTS = 4
METHODS = {"newton": "Newton", "hardy-cross": "Hardy Cross"}
COLOURS = {"pressure_head": "Pressure", "head": "Head", "velocity": "Velocity"}


def solve(
    files: Files,
    *,
    rows: Mapping[str, Any] | None = None,
    settings: dict[str, Any] | None = None,
    either_order: bool = False,
    method: str = "newton",
    units: str = "si",
    colour: str = "pressure_head",
    rounds: int = 3,
    report: int | None = None,
) -> Reply:
    """The rows and the map, and the results or else hints at what is still needed.

    Two tables that were chosen together may come in `either_order`. Given the number
    of a `report`, the results are those of that moment in a run through time.
    """
    uploads = opening.in_order(files, either_order)
    names, settings = [name for name, _ in uploads], settings or {}
    reply: Reply = {"names": names}
    with _answering(reply, units):
        draft = _draft(uploads, rows or {}, settings)
        reply.update(_editor(draft))
        if (count := len(draft.nodes)) > (most := MOST_NODES[method]):
            limit = f"the limit for {METHODS[method]}'s method is {most}"
            raise TooLarge(f"it has {count} nodes, and {limit}")
        drawn = bool(rows) or not files  # a file's own faults are errors
        if hints := draft.hints or (_missing(draft) if drawn else []):
            reply["hints"] = _a_few(hints)
            return reply
        try:
            solution, words = None, ""
            if report is not None:
                same = {n: v for n, v in settings.items() if n not in ("path", "loops")}
                key = uploads, json.dumps([rows, same, units])
                solution = _part(reply, "day", lambda: _day(draft, key, report, reply))
            if solution:
                words = f"at {reply['day']['clock']} in the run"
            else:
                solution = _steady(draft, method, rounds, reply)
                words = f"solved in {counted(len(solution.history), 'iteration')}"
                words += " of Newton's method" * (solution.method != method)
        except Unsupplied as error:
            if not drawn:
                raise
            reply["hints"] = [f"{_sentence(error)} Add or open a link there."]
            return reply
        sizes = counted(count, "node"), counted(len(draft.links), "link")
        title = (
            " and ".join(names) + " (edited)" * bool(rows) if names else "This network"
        )
        reply["summary"] = f"{title}: {' and '.join(sizes)}, {words}."
        reply.update(results.node_and_link_tables(solution))
        reply["paint"] = plan.paint(solution, colour)
        if path := boxes.setting(settings, "path"):
            from pipelib.book.workbench.inside.network.profile import grade_line

            _part(reply, "path", lambda: reply.update(path=grade_line(solution, path)))
    return reply


def save(
    files: Files,
    *,
    format: str,
    rows: Mapping[str, Any] | None = None,
    settings: dict[str, Any] | None = None,
    either_order: bool = False,
    units: str = "si",
) -> Reply:
    """The network as "inp" or "csv": `files` in base 64, by the ends of their names."""
    from pipelib.book.workbench.inside.network import exports

    reply: Reply = {}
    with _answering(reply, units):
        with warnings.catch_warnings(action="ignore"):  # the page shows those already
            uploads = opening.in_order(files, either_order)
            draft = _draft(uploads, rows or {}, settings or {})
        if draft.hints or not draft.items:
            first = "A file holds only finished rows. Your work is still on this page."
            reply["hints"] = [first, *_a_few(draft.hints)]
            return reply
        made = {"inp": exports.as_inp, "csv": exports.as_tables}[format](draft)
        reply["files"] = {end: base64.b64encode(b).decode() for end, b in made.items()}
    return reply


@contextmanager
def _answering(reply: Reply, units: str) -> Iterator[None]:
    """Work in the reader's units, with any failure noted in `reply`."""
    with display_units(units), with_messages(reply):
        try:
            yield
        except TooLarge as reason:
            reply["tooLarge"] = str(reason)


def _draft(uploads: Any, rows: Mapping[str, Any], settings: dict[str, Any]) -> Draft:
    base = opening.opened(uploads)
    if (count := len(base.data.nodes)) > (most := max(MOST_NODES.values())):
        raise TooLarge(f"it has {count} nodes, and the limit is {most}")
    for words in base.warnings:
        caution(words)
    return Draft(base, rows, settings)


def _editor(draft: Draft) -> Reply:
    """What the tables and the map show, whether or not the network can be solved."""
    kept = draft.base.texts.setdefault((in_us_units(), draft.wall), {})
    places, rows = plan.places(draft), []
    for item in draft.items:
        if item.typed or item.values != item.read:
            texts = item.texts()
        else:
            texts = kept[item.key] = kept.get(item.key) or item.texts()
        row: Reply = {"key": item.key, "kind": item.kind, "texts": texts}
        if item.faults:
            row["faults"] = item.faults
        if item.key in places:
            row["at"] = places[item.key]
        elif item.read and (bends := draft.bends(item)):
            row["bends"] = bends
        if item.kind == "valve":
            row["units"] = {
                b.name: b.unit for b in item.entries() if b.name == "setting"
            }
        rows.append(row)
    walls = {link.wall for link in draft.links if link.wall}
    walls.add(draft.wall or (min(walls) if walls else wall_of(draft.data.law)))
    unused = [*boxes.WALLS.keys() - walls, *["pattern"] * (not draft.data.patterns)]
    restated = {}
    for name in ("temperature", "viscosity"):
        typed = draft.settings.get(name, "")
        if isinstance(typed, str) == in_us_units() and not draft.fluid_fault:
            value = boxes.setting(draft.settings, name)
            restated[name] = boxes.shown(boxes.SETTINGS[name], value)
    return {"rows": rows, "unused": sorted(unused), "settings": restated}


def _missing(draft: Draft) -> list[str]:
    """What a network that is being drawn needs next."""
    if all(node.kind == "junction" for node in draft.nodes):
        if draft.nodes:
            return ["Add a reservoir or a tank, so that one head is known."]
        return ["Start with a reservoir: place it on the map, or type it in its table."]
    if len(draft.nodes) == 1:
        return ["Now add a junction, and then a pipe that leads to it."]
    joined = {link.values[end] for link in draft.links for end in ("from", "to")}
    return [
        f"{node.title}: join it to another node with a pipe."
        for node in draft.nodes
        if node.id not in joined and not (node.read and draft.links)
    ]


def _a_few(hints: list[str]) -> list[str]:
    more = len(hints) - MOST_HINTS
    return hints[:MOST_HINTS] + [f"And {more} more, marked in the tables."] * (more > 0)


def _sentence(error: Exception) -> str:
    return f"{str(error)[:1].upper()}{str(error)[1:]}."


def _part(reply: Reply, name: str, work: Callable[[], Any]) -> Any:
    """Do a part of the work whose failure is noted beside it, and spoils no other."""
    try:
        return work()
    except Unsupplied:
        raise
    except ValueError as error:
        reply[name] = {"note": _sentence(error)}
        return None


def _day(draft: Draft, key: object, report: int, reply: Reply) -> Solution:
    from pipelib.book.workbench.inside.network import day

    solution, reply["day"] = day.run(draft, key, report)
    return solution


def _steady(draft: Draft, method: str, rounds: int, reply: Reply) -> Solution:
    if method != "hardy-cross":
        return draft.network.solve(method=method)
    from pipelib.book.workbench.inside.network import by_hand
    from pipelib.network.hardy_cross.method import NotConverged

    options = _part(reply, "hand", lambda: by_hand.options(draft))
    try:
        solution = draft.network.solve(method=method, **options or {})
    except NotConverged as failure:
        if options:
            reply["hand"] = by_hand.unsettled(failure.rounds, options, rounds)
        return draft.network.solve()
    if options:
        reply["hand"] = by_hand.rounds(solution.iterations, rounds)
    return solution
