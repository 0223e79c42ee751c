"""The text of a file: new rows, set among the comments and lines that were kept."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from pipelib.network.data import NetworkData
from pipelib.network.io.epanet.names import Names
from pipelib.network.io.epanet.options import energy_key, option_name, time_name
from pipelib.network.io.epanet.origin import (
    KeptLine,
    Origin,
    ids_in,
    is_on_node,
    tidied,
)
from pipelib.network.io.epanet.text import ODD_SPACE, QUOTES, keyword
from pipelib.network.io.epanet.units import Units

Row = tuple[Any, ...]
NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")
ODD = re.compile(f"[{QUOTES}]|{ODD_SPACE.pattern}")  # which EPANET may misread

# The sections in order. Those with a heading are written from the network's data.
SECTIONS = {
    "JUNCTIONS": "ID Elevation Demand Pattern",
    "RESERVOIRS": "ID Head Pattern",
    "TANKS": "ID Elevation InitLevel MinLevel MaxLevel Diameter MinVol VolCurve",
    "PIPES": "ID Node1 Node2 Length Diameter Roughness MinorLoss Status",
    "PUMPS": "ID Node1 Node2 Parameters",
    "VALVES": "ID Node1 Node2 Diameter Type Setting MinorLoss",
    "TAGS": None,
    "DEMANDS": "Junction Demand Pattern Category",
    "EMITTERS": "Junction Coefficient",
    "LEAKAGE": "Pipe Area Expansion",
    "STATUS": "ID Status",
    "PATTERNS": None,
    "CURVES": "ID X Y",
    "CONTROLS": "",
    "RULES": "",
    **dict.fromkeys(("ENERGY", "QUALITY", "SOURCES", "REACTIONS", "MIXING")),
    **dict.fromkeys(("ROUGHNESS", "TIMES", "REPORT", "OPTIONS")),
    "COORDINATES": "Node X Y",
    **dict.fromkeys(("VERTICES", "LABELS", "BACKDROP")),
}
# In these, a new row takes the place of the kept line that sets the same thing.
SETTINGS: dict[str, Callable[[list[str]], Any]] = {
    "OPTIONS": option_name,
    "TIMES": time_name,
    "ENERGY": energy_key,
}


class InpSheet:
    """Add to `rows`, and then take the `text`.

    `spare` rows are written only in place of a kept line.
    """

    def __init__(self, data: NetworkData, origin: Origin | None, units: Units) -> None:
        self.title, self.dropped = data.title, data.dropped
        self.origin, self.units = origin, units
        self.rows: dict[str, list[Row]] = defaultdict(list)
        self.spare: dict[str, list[Row]] = defaultdict(list)
        self.nodes = Names(data.nodes.ids, "node")
        self.links = Names(data.links.ids, "link")
        self.patterns = Names(data.patterns, "pattern")

    def text(self) -> str:
        file = self.origin.file if self.origin else None
        blocks = [tidied(file.before) if file else ""]
        blocks.append(f"[TITLE]\n{self.title if file else 'Saved by pipelib'}".rstrip())
        for section, heading in SECTIONS.items():
            made = self._among_kept if heading is None else self._with_comments
            if lines := list(made(section)):
                if heading and not file:
                    lines.insert(0, _joined(f";{heading}".split()))
                blocks.append("\n".join([f"[{section}]", *lines]))
        blocks.append(f"[END]\n{tidied(file.after) if file else ''}".rstrip())
        return "\n\n".join(filter(None, blocks)) + "\n"

    def _with_comments(self, section: str) -> Iterator[str]:
        """The new rows, each with the comments that were above and beside its like."""
        notes: dict[Any, deque[tuple[list[str], KeptLine]]] = defaultdict(deque)
        above: list[str] = []
        key, unread = _Keys(section), []
        headed = section not in ("CURVES", "CONTROLS", "RULES")
        for line in self.origin.lines(section) if self.origin else ():
            if self.origin and line.place in self.origin.unread:
                unread.append(line.text)
            elif not line.words and headed:
                yield line.text  # the headings of the columns stay on top
            elif not line.words:
                above.append(line.text)
            else:
                headed = False
                if words := self._renamed(section, line.words):
                    if section == "DEMANDS":  # the comment is a category, in the row
                        line = line._replace(comment="")
                    notes[key(words)].append((above, line))
                    above = []
        key, prose = _Keys(section), section in ("CONTROLS", "RULES")
        for at, row in enumerate(self.rows[section]):
            waiting = notes.get(key(cells := list(map(_cell, row))))
            before, old = (
                waiting.popleft() if waiting else ([], KeptLine([], "", "", 0))
            )
            for place, (value, word) in enumerate(zip(row, old.words, strict=False)):
                if not isinstance(value, str) and _says(word, cells[place]):
                    cells[place] = word  # every digit, for a run may hang on the last
            if at and cells[0] == "RULE" and section == "RULES":
                yield ""
            yield from before
            same = cells == old.words and not ODD.search(old.text.partition(";")[0])
            yield old.text if same else _joined(cells, old.comment, not prose)
        for before, old in (note for left in notes.values() for note in left):
            yield from before + [f";{old.comment}"] * bool(old.comment)
        yield from above + unread

    def _among_kept(self, section: str) -> Iterator[str]:
        """The kept lines, changed only where they must be, and then the new rows."""
        key = SETTINGS.get(section, lambda words: None)
        rows = [list(map(_cell, row)) for row in self.rows[section]]
        spare = [list(map(_cell, row)) for row in self.spare[section]]
        new, placed = {key(row): row for row in spare + rows}, set()
        for old, words, comment, text in self._kept(section):
            if words and (name := key(words)) and name in new:
                placed.add(name)
                if not _says(words[-1], new[name][-1]):
                    words = new[name]
            odd = ODD.search(text.partition(";")[0])
            if section in ("LABELS", "BACKDROP", "OPTIONS", "REPORT"):  # may quote
                odd = ODD.match(text.lstrip(" \t")) or ODD_SPACE.search(text)
            if not words or (words == old and not odd):
                yield text
                continue
            label = 2 if section == "LABELS" else None
            words = [
                f'"{word}"' if at == label or " " in word else word
                for at, word in enumerate(words)
            ]
            yield _joined(words, comment)
        yield from (_joined(row) for row in rows if key(row) not in placed)

    def _kept(self, section: str) -> Iterator[tuple[list[str], list[str], str, str]]:
        """Each line's words as they were and as they must be, its comment and text."""
        if not (origin := self.origin):
            return
        lines = list(origin.lines(section))
        zero_order = any(
            keyword(words[0], ["ORDER"])
            and keyword(words[1], ["WALL"])
            and re.fullmatch(r"0*[.,]?0*", words[2])
            for words, *_ in lines
            if len(words) > 2 and section == "REACTIONS"
        )
        for old, comment, text, _ in lines:
            words = self._renamed(section, old)
            if old and not words:
                continue
            if section == "TIMES" and words:
                words[-1:] = re.split(r"(?i)(?<=\d)(?=[AP]M$)", words[-1])
            if origin.file.decimal_comma:
                ids = {at for at, _ in ids_in(section, words)}
                words = [
                    word if at in ids else re.sub(r"^([-+]?\d*),(?=\d)", r"\1.", word)
                    for at, word in enumerate(words)
                ]
            if len(words) > 1 and origin.units != self.units:
                with suppress(ValueError):
                    value = float(words[-1])
                    old_unit, new_unit = (
                        _unit_of_last(section, words, value, units, zero_order)
                        for units in (origin.units, self.units)
                    )
                    if old_unit != new_unit:
                        words[-1] = _cell(value * old_unit / new_unit)
            yield old, words, comment, text

    def _renamed(self, section: str, old: list[str]) -> list[str]:
        """A kept line's words with today's ids, or none if its subject has gone."""
        words = list(old)
        for at, what in reversed(ids_in(section, old)):
            if (what, old[at]) not in self.dropped:
                names = self.nodes if what == "node" else self.links
                words[at] = names.get(old[at], old[at])
            elif section == "LABELS" or (section == "REPORT" and len(words) > 2):
                del words[at]
            else:
                return []
        if words and section in ("PATTERNS", "SOURCES"):
            at = 0 if section == "PATTERNS" else -1
            words[at] = self.patterns.get(words[at], words[at])
        return words


class _Keys:
    """What each line of a section is about, so that a comment can find its line."""

    def __init__(self, section: str) -> None:
        self.section, self.rule = section, ""

    def __call__(self, words: list[str]) -> Any:
        if self.section == "CONTROLS":
            return words[1], is_on_node(words) and words[5]
        if self.section != "RULES":
            return words[0]
        if keyword(words[0], ["RULE"]):
            self.rule = " ".join(words[1:])
        return self.rule, words[0].upper()[:4]


def _unit_of_last(
    section: str, words: list[str], value: float, units: Units, zero_order: bool
) -> float:
    """What one unit of the number that ends a kept line is worth, if that can vary."""
    first, second = words[0].upper(), words[1].upper()
    if section == "REACTIONS":
        global_wall = (first[:4], second) == ("GLOB", "WALL")
        wall = global_wall or first.startswith(("WALL", "ROUG"))
        return units.length ** (-2 if zero_order else 1) if wall else 1.0
    if section == "OPTIONS":
        known = {"FLOWCHANGE": units.flow, "HEADERROR": units.length}
        known["DIFF"] = units.length**2 if value <= 1e-4 else 1.0  # else it is relative
    elif section == "REPORT" and second in ("BELOW", "ABOVE"):
        known = {"HEADL": 1.0, "PRES": units.pressure, "DIAM": units.diameter}
        known |= dict.fromkeys(("ELEV", "HEAD", "LENG", "VELO"), units.length)
        known |= dict.fromkeys(("DEMA", "FLOW"), units.flow)
    else:
        return 1.0
    return known.get(keyword(first, known), 1.0)


def _says(word: str, cell: str) -> bool:
    """Whether a file's word is this cell, or a spelling of the same number."""
    return word == cell or bool(NUMBER.fullmatch(word) and _cell(float(word)) == cell)


def _cell(value: Any) -> str:
    return value if isinstance(value, str) else f"{value + 0.0:.12g}"


def _joined(cells: list[str], comment: str = "", aligned: bool = True) -> str:
    if len(cells) > 1 and cells[-1].startswith(";"):
        *cells, comment = [*cells[:-1], cells[-1][1:]]
    line = " ".join(cell.ljust(15 * aligned) for cell in cells).rstrip()
    return f"{line} ;{comment}" if comment else line
