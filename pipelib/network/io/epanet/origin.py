"""What a file held besides the network's data, kept so that it can be saved again.

Comments, tags, vertices, labels and water quality stay as text, and are looked into
only when they are asked for, so reading a file pays nothing for them.
"""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

from pipelib.network.io.epanet.options import InpOptions
from pipelib.network.io.epanet.text import InpFile, keyword
from pipelib.network.records import Remarks

NODES, LINKS = ("JUNCTIONS", "RESERVOIRS", "TANKS"), ("PIPES", "PUMPS", "VALVES")
ABOUT_NODES = (*NODES, "DEMANDS", "EMITTERS", "COORDINATES", "SOURCES", "MIXING")
ABOUT_LINKS = (*LINKS, "LEAKAGE", "VERTICES", "ROUGHNESS")
NO_REMARKS = Remarks()
MENTIONS = {
    "TAGS": "the tag",
    "VERTICES": "the vertices",
    "QUALITY": "the initial quality",
    "SOURCES": "the quality source",
    "REACTIONS": "the reaction rates",
    "MIXING": "the mixing model",
    "REPORT": "the entry in [REPORT]",
    "LABELS": "the anchor of a label",
    "OPTIONS": "the tracing of its water",
    "ROUGHNESS": "the entry in [ROUGHNESS]",
}


class KeptLine(NamedTuple):
    """A line as it was. One that is only a comment has no words."""

    words: list[str]
    comment: str
    text: str
    place: int


class Origin:
    """The file from which a network was read. Only the reader changes it."""

    def __init__(self, file: InpFile, options: InpOptions, encoding: str) -> None:
        self.encoding = encoding
        self.file, self.units, self.times = file, options.units, options.times
        self.default_pattern, self.patterns = (
            options.default_pattern,
            {*options.patterns},
        )
        self.time_words = options.time_words
        self.demand_model = (
            options.minimum_pressure * self.units.pressure,
            options.required_pressure * self.units.pressure,
            options.pressure_exponent,
        )
        # Every curve, used or not, in the file's units; and by (use, user's id), the
        # id of a curve and what was made from it.
        self.curves = {
            id: [(x, y, line.optional(3)) for x, y, line in points]
            for id, points in options.curves.items()
        }
        self.curve_ids: dict[tuple[str, str], tuple[str, Any]] = {}
        self.settings: dict[str, float] = {}  # which a valve loses by being opened
        self.flat_tanks: dict[str, list[float]] = {}  # of no diameter, so reservoirs
        self.has_power = False  # whether a pump has constant power
        self.unread: set[int] = set()  # the lines of rules that made no sense
        self._remarks: dict[str, dict[str, Remarks]] = {}  # of nodes, and of links

    def lines(self, section: str) -> Iterator[KeptLine]:
        """A section's lines. Those that had no effect have become comments."""
        for place, text in self.file.texts(section):
            if place in self.file.ignored:
                text = ";" + text.strip()
            if text := text.rstrip():
                data, _, comment = text.partition(";")
                words = self.file.words(data)
                if words or text.lstrip().startswith(";"):
                    yield KeptLine(words, comment, text, place)

    def remarks(self, what: str, id: str) -> Remarks:
        return self._all_remarks(what).get(id, NO_REMARKS)

    def mentions(self, what: str, id: str) -> list[str]:
        said = list(self._mentions.get((what, id), ()))
        comment = self.remarks(what, id).comment
        return said + [f"the comment {comment!r:.40}"] * bool(comment)

    def _all_remarks(self, what: str) -> dict[str, Remarks]:
        if what in self._remarks:
            return self._remarks[what]
        found: dict[str, dict[str, Any]] = defaultdict(dict)
        for section in NODES if what == "node" else LINKS:
            for words, comment, _, _ in self.lines(section):
                if words and (comment := comment.strip()):
                    found[words[0]]["comment"] = comment
        for words, *_ in self.lines("TAGS"):
            if (1, what) in ids_in("TAGS", words):
                found[words[1]]["tag"] = " ".join(words[2:]) or None
        for words, *_ in self.lines("VERTICES") if what == "link" else ():
            with suppress(ValueError):  # as in EPANET
                x, y = map(self.file.number, words[1:3])
                own = found[words[0]]
                own["vertices"] = (*own.get("vertices", ()), (x, y))
        self._remarks[what] = {id: Remarks(**own) for id, own in found.items()}
        return self._remarks[what]

    @cached_property
    def _mentions(self) -> dict[tuple[str, str], dict[str, None]]:
        found: dict[tuple[str, str], dict[str, None]] = {}
        for section, thing in MENTIONS.items():
            for words, *_ in self.lines(section):
                for at, what in ids_in(section, words):
                    found.setdefault((what, words[at]), {})[thing] = None
        return found


def ids_in(section: str, words: list[str]) -> list[tuple[int, str]]:
    """Where a line names a "node" or a "link". The ends of a range need not exist."""
    count = len(words)
    if not count:
        return []
    if section in ABOUT_NODES or (section, count) == ("QUALITY", 2):
        return [(0, "node")]
    if section in ABOUT_LINKS or (section, count) == ("STATUS", 2):
        return [(0, "link")]
    first = keyword(words[0], ("NODE", "LINK", "BULK", "WALL", "TANK", "PUMP", "QUAL"))
    if section == "TAGS" and first in ("NODE", "LINK") and count > 1:
        return [(1, first.lower())]
    if section == "REPORT" and first in ("NODE", "LINK"):
        listed = words[-1].upper() not in ("ALL", "NONE")
        return [(at, first.lower()) for at in range(1, count) if listed]
    if section == "REACTIONS" and first in ("BULK", "WALL", "TANK") and count == 3:
        return [(1, "node" if first == "TANK" else "link")]
    if section == "ENERGY" and first == "PUMP" and count > 1:
        return [(1, "link")]
    if section == "CONTROLS":
        return [(1, "control"), *[(5, "node")] * is_on_node(words)]
    if section == "OPTIONS" and first == "QUAL" and count > 2:
        return [(2, "node")] * words[1].upper().startswith("TRACE")
    return [(3, "node")] * (section == "LABELS" and count > 3)


def is_on_node(control: list[str]) -> bool:
    return not keyword(control[4], ("TIME", "CLOCKTIME"))


def tidied(text: str) -> str:
    """Without blank lines at either end, or spaces at the ends of lines."""
    return "\n".join(map(str.rstrip, text.split("\n"))).strip("\n")
