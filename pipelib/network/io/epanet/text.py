"""An .inp file cut into sections, lines and words, with errors that name the line."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import compress
from operator import itemgetter, not_
from typing import Any

import numpy as np

from pipelib._base import numerals
from pipelib._base.checks import Array, caution

READ = (
    *("JUNCTIONS", "RESERVOIRS", "TANKS", "PIPES", "PUMPS", "VALVES", "DEMANDS"),
    *("EMITTERS", "LEAKAGE", "PATTERNS", "CURVES", "STATUS", "CONTROLS", "TIMES"),
    *("OPTIONS", "COORDINATES", "ROUGHNESS", "RULES", "ENERGY"),
)
# None of these bears on heads and flows, so they stay as text.
SKIPPED = (
    *("TITLE", "QUALITY", "SOURCES", "REACTIONS", "MIXING"),
    *("REPORT", "VERTICES", "LABELS", "BACKDROP", "TAGS", "END"),
)
LARGEST = 1e40  # so that the powers in the formulas do not overflow
HEADER = re.compile(r"\[([^\]\n;]*)(\]?)([^\n;]*).*")
WORD = re.compile(r'["“„]([^"“”]*)["“”]?|(\S+)')
QUOTES = '"“„'
QUOTE = re.compile(f"[{QUOTES}]")
ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000]")
NAMING = (*READ[:6], "PATTERNS", "CURVES")  # each line begins with a new id


@dataclass(slots=True)
class InpLine:
    """One line of data. Its first word is nearly always an id."""

    words: list[str]
    place: int
    section: str
    file: "InpFile"

    @property
    def where(self) -> str:
        return f"{self.file.name}, line {self.place}"

    def error(self, problem: str) -> ValueError:
        words = " ".join(self.words)
        hint = ""
        if len(self.words) == 1 and "," in words or self.words[0].endswith(","):
            hint = "; separate values with spaces, not commas"
        return ValueError(
            f"{self.where}: {problem}{hint} ([{self.section}] {words!r:.80})"
        )

    def ignore(self) -> None:
        """Note that the line has no effect, so that it is saved as a comment."""
        self.file.ignored.add(self.place)

    def word(self, at: int, name: str) -> str:
        if at >= len(self.words):
            raise self.error(f"the {name} of {self.words[0]!r:.40} is missing")
        return self.words[at]

    def optional(self, at: int) -> str:
        return self.words[at] if at < len(self.words) else ""

    def number(
        self, at: int, name: str, default: float | None = None, least: str = ""
    ) -> float:
        """A finite number. `least` may be "positive" or "zero or more"."""
        if at >= len(self.words) and default is not None:
            return default
        word = self.words[at] if at < len(self.words) else self.word(at, name)
        try:
            value = self.file.number(word)
        except ValueError as error:
            raise self.error(f"{name} {error}") from None
        if least and (value < 0 or value == 0 and least == "positive"):
            raise self.error(f"{name} {word} must be {least}")
        return value

    def numbers(self, first: int, name: str) -> list[float]:
        """One or more, to the end of the line; quickly where all is well."""
        with suppress(ValueError):
            values = list(map(float, self.words[first:]))
            if (
                values
                and sum(map(abs, values)) < LARGEST
                and not self.file.decimal_comma
            ):
                return values
        places = range(first, max(len(self.words), first + 1))
        return [self.number(at, name) for at in places]

    def choice(self, at: int, name: str, known: Iterable[str]) -> str:
        """The keyword with which a word begins, whatever its case."""
        word = self.word(at, name)
        if found := keyword(word, known):
            return found
        raise self.error(f"unknown {name} {word!r:.40}; known: {', '.join(known)}")


def keyword(word: str, known: Iterable[str]) -> str:
    """The first of `known` with which the word begins, or ""."""
    word = word.upper()
    for stem in known:
        if word.startswith(stem):
            return stem
    return ""


class InpSection:
    """The words of a section's lines. It yields a `InpLine` each, or whole columns."""

    def __init__(self, name: str, file: "InpFile") -> None:
        self.name, self.file = name, file
        self.rows: list[list[str]] = []
        self.places: list[int] = []

    def __len__(self) -> int:
        return len(self.rows)

    def __iter__(self) -> Iterator[InpLine]:
        for words, place in zip(self.rows, self.places, strict=True):
            yield InpLine(words, place, self.name, self.file)

    def add(self, first: int, body: str) -> None:
        """Take in text that begins on line `first`."""
        data = body.split("\n")
        if ";" in body:
            data = [line.partition(";")[0] for line in data]
            if any(mark in body for mark in "," + QUOTES):
                body = "".join(data)
        self.file.commas |= "," in body
        plain = not (self.file.spaced_ids or any(mark in body for mark in QUOTES))
        rows = list(map(str.split if plain else self.file.words, data))
        self.places += compress(range(first, first + len(rows)), rows)
        self.rows += filter(None, rows)

    def keep(self, wanted: list[bool]) -> None:
        """Ignore the other lines."""
        if not all(wanted):
            self.file.ignored.update(compress(self.places, map(not_, wanted)))
            self.rows = list(compress(self.rows, wanted))
            self.places = list(compress(self.places, wanted))

    @property
    def shortest(self) -> int:
        return min(map(len, self.rows), default=99)

    def words(self, at: int, default: Any = None) -> list[Any]:
        """The word in this place on every line."""
        try:
            return list(map(itemgetter(at), self.rows))
        except IndexError:
            return [row[at] if at < len(row) else default for row in self.rows]

    def numbers(
        self, at: int, name: str, default: float | None = None, least: str = ""
    ) -> Array:
        """`InpLine.number` for every line, quickly where all is well."""
        with suppress(TypeError, ValueError):
            values = np.fromiter(map(float, self.words(at, default)), float, len(self))
            low = values.min(initial=1)
            in_range = not least or low > 0 or low == 0 and least != "positive"
            if (
                in_range
                and (abs(values) < LARGEST).all()
                and not self.file.decimal_comma
            ):
                return values
        return np.array([line.number(at, name, default, least) for line in self])


class InpFile:
    """The sections by name: `file["PIPES"]`.

    A no-break space parts words like any other, except within the `spaced_ids`.
    """

    def __init__(self, name: str, text: str, ids_with_spaces: bool = True) -> None:
        self.name, self.commas = name, False
        self.sections = {section: InpSection(section, self) for section in READ}
        self.bodies: dict[str, list[tuple[int, str]]] = {}  # by their first line
        self.ignored: set[int] = set()
        self.before = self.after = ""  # the first header, and [END]
        ended = 0
        for section, first, body in self._split(text):
            if section == "END":
                ended = ended or first
            elif not ended:
                self.bodies.setdefault(section, []).append((first, body))
            elif section in READ and re.search(r"(?m)^[^\S\n]*[^;\s]", body):
                caution(
                    f"{name}, line {first}: [{section}] comes after [END], on line "
                    f"{ended}, so it is ignored, as in EPANET"
                )
        self.spaced_ids: set[str] = set()
        if ids_with_spaces and not text.isascii() and ODD_SPACE.search(text):
            self.spaced_ids = set(self._spaced_ids())
        for section, lines in self.sections.items():
            for first, body in self.bodies.get(section, ()):
                lines.add(first, body)

    def __getitem__(self, section: str) -> InpSection:
        return self.sections[section]

    def texts(self, section: str) -> Iterator[tuple[int, str]]:
        """The number and whole text of each of a section's lines."""
        for first, body in self.bodies.get(section, ()):
            yield from enumerate(body.split("\n"), first)

    def words(self, data: str) -> list[str]:
        """Words, of which those in double quotes may hold spaces."""
        if not QUOTE.search(data):
            if not self.spaced_ids:
                return data.split()
            return [
                word
                for bare in re.split("[ \t]+", data)
                for word in ([bare] if bare in self.spaced_ids else bare.split())
            ]
        words = [quoted or bare for quoted, bare in WORD.findall(data)]
        while words and not words[-1].strip():
            words.pop()
        return words

    def shrink(self) -> None:
        """Let go of the words, and keep only the text."""
        vars(self)["decimal_comma"] = self.decimal_comma
        self.sections.clear()  # the lines refer to the file, so would outlive it

    def _spaced_ids(self) -> Iterator[str]:
        for section in NAMING:
            for _, text in self.texts(section):
                id, *rest = re.split("[ \t]+", text.partition(";")[0].strip())
                if rest and ODD_SPACE.search(id.strip()):
                    yield id

    def _split(self, text: str) -> Iterator[tuple[str, int, str]]:
        """Each section's name, the line of its header, and the text from that line."""
        starts, headers = [], []
        for match in HEADER.finditer(text):
            start = text.rfind("\n", 0, match.start()) + 1
            if text[start : match.start()].strip() in ("", '"'):
                starts.append(start)
                headers.append(match)
        self.before = text[: starts[0]] if starts else ""
        place, done, ended = 1, 0, False
        for header, stop in zip(headers, [*starts[1:], len(text)], strict=False):
            place += text.count("\n", done, header.start())
            done, section = header.start(), header[1].strip().upper()
            where = f"{self.name}, line {place}"
            if not ended and (section not in READ + SKIPPED or not header[2]):
                like = get_close_matches(section[:40], READ + SKIPPED, 1)
                raise ValueError(
                    f"{where}: unknown section {'[' + header[1] + header[2]!r:.60}"
                    + (f"; did you mean [{like[0]}]?" if like else "")
                )
            if section in READ and len(header[3].strip('",').split()) > 1:
                caution(f"{where}: the text after [{section}] is ignored")
            if section == "END" and not ended:
                ended, self.after = True, text[header.end() :]
            body = text[header.end(3) : stop]  # with any comment beside the header
            rest = header[3].strip('", \t\xa0')
            yield section, place, f";{rest} {body}" if rest else body

    @cached_property
    def decimal_comma(self) -> bool:
        """Whether the file shows a comma as its decimal mark, and never a point."""
        if not self.commas:
            return False
        marks: set[str] = set()
        for section in map(self.sections.__getitem__, READ[:-2]):  # not rules or energy
            for word in {word for row in section.rows for word in row[1:]}:
                values, rest = numerals.readings(word)
                if len(values) == 1 and not rest:
                    marks |= values.keys() & set(word)
        return marks == {","}

    def number(self, word: str) -> float:
        """EPANET takes only a decimal point. A comma is read where it is certain."""
        if not self.decimal_comma:
            try:
                if abs(value := float(word)) < LARGEST:
                    return value
            except ValueError:
                pass
        values, rest = numerals.readings(word)
        mark = "," if self.decimal_comma and "," in word else None
        value = numerals.choose(word, {} if rest else values, mark)
        if abs(value) >= LARGEST:
            raise ValueError(f"{word!r:.60} is too large")
        return value
