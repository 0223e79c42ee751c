"""Finding a table's header row, and each column's name and unit in it."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import zip_longest

from pipelib._base.numerals import PLAIN, readings
from pipelib._files.sheets import Book, Cell, Row, Sheet, Unreadable, as_text
from pipelib.units import Unit, find_unit

TITLE_ROWS = 100  # how far down a header is looked for, blank rows aside
WIDEST = 500  # and how far to the right its headings are
TITLE_CELLS = 1000  # and how many cells of text may come before it
SYNONYM, GUESS = 2, 3  # ranks of a heading, after a column's own name and its aliases
EMPTY = {"", "-", "–", "—", "n/a", "na", "nan", "null", "none", "\\n"}
BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)|\[([^\]]*)\]")


class MissingColumn(ValueError):
    """No sheet of the file has all the columns that are needed."""

    nearness = 0  # how many of them the likeliest header has, less those it lacks


def plain(text: str) -> str:
    """A name without its case, spacing and punctuation."""
    return re.sub(
        r"[\W_]", "", unicodedata.normalize("NFKC", text).replace("∆", "Δ").casefold()
    )


@dataclass(frozen=True)
class Column:
    """A column to read. `kind` is "text", or one or more dimensions from `units`.

    Of several headings, its name is read before `aliases`, those before `synonyms` and
    those before `guesses`, which could also mean something else. A guess is announced,
    and is left unread unless its cells suit the column, and are among any `choices`.
    """

    name: str
    kind: str | tuple[str, ...]
    aliases: Sequence[str] = ()
    required: bool = True
    blanks: bool = False
    default_unit: str | None = None
    synonyms: Sequence[str] = ()
    guesses: Sequence[str] = ()
    choices: Sequence[str] = ()

    @property
    def dimensions(self) -> tuple[str, ...]:
        return (self.kind,) if isinstance(self.kind, str) else self.kind

    @cached_property
    def names(self) -> list[str]:
        return [plain(name) for name in (self.name, *self.aliases)]

    @cached_property
    def lesser_names(self) -> dict[str, int]:
        ranks = (self.guesses, GUESS), (self.synonyms, SYNONYM)
        return {plain(name): rank for names, rank in ranks for name in names}

    def rank(self, name: str) -> int | None:
        """0 for its own name, 1 for an alias or two ("flow rate, Q"), and so on."""
        if name in self.names:
            return int(name != self.names[0])
        pairs = (name.removeprefix(a) for a in self.names if name.startswith(a))
        joined = len(name) > 3 and any(rest in self.names for rest in pairs)
        return 1 if joined and self.kind != "text" else self.lesser_names.get(name)


@dataclass
class Heading:
    """A cell of the header, taken as the heading of `column`."""

    index: int
    text: str
    column: Column
    spelling: str  # of the unit
    rank: int

    @property
    def unit(self) -> Unit | None:
        return find_unit(self.spelling) if self.spelling else None

    @property
    def clashes(self) -> bool:
        """Whether the unit is that of another quantity, as in "t (s)" for T."""
        unit = self.unit
        return bool(unit and unit.dimension not in self.column.dimensions)

    @property
    def distance(self) -> tuple[bool, int, bool]:
        """Least for the likeliest of several headings of one column."""
        second = bool(self.unit and self.unit.dimension != self.column.dimensions[0])
        return self.clashes, self.rank, second


@lru_cache(maxsize=4096)
def splits(text: str) -> list[tuple[str, str]]:
    """The ways to take a heading as a name and a unit, likeliest first."""
    text = unicodedata.normalize("NFKC", text).replace("℃", "°C")
    ways = []
    if inside := [a or b for a, b in BRACKETS.findall(text)]:
        known = [part for part in inside if find_unit(part)]
        ways.append((plain(BRACKETS.sub("", text)), (known or inside)[-1].strip()))
    ways.append((plain(text), ""))
    gaps = re.finditer(r"\s+in\s+|[\s,/_:]+|(?=°)", text)  # "flow, L/s", "flow_l_s"
    for gap in list(gaps)[-8:]:
        rest = text[gap.end() :]
        for spelling in (rest, rest.replace("_", "/")):
            if find_unit(spelling):
                ways.append((plain(text[: gap.start()]), spelling))
    return ways


def identify(
    index: int, text: str, below: str, columns: Sequence[Column]
) -> Heading | None:
    """The column that a heading names. `below` is the unit in the row beneath."""
    found = []
    for name, spelling in splits(text[:200]):
        if below and not find_unit(spelling):
            spelling = below
        for column in columns:
            if (rank := column.rank(name)) is not None:
                unitless = column.kind == "text" and not find_unit(spelling)
                unit = "" if unitless else spelling
                found.append(Heading(index, text, column, unit, rank))
    # An alias with another quantity's unit is some other column.
    found = [
        h
        for h in found
        if not h.clashes or (h.rank == 0 and len(h.column.names[0]) > 1)
    ]
    return min(found, key=lambda h: h.distance, default=None)


def is_number(cell: Cell) -> bool:
    """Whether a cell holds a number, with or without a unit."""
    if not isinstance(cell, str):
        return isinstance(cell, float)
    if PLAIN.fullmatch(cell) or len(cell) > 200:
        return len(cell) <= 200
    values, rest = readings(cell)
    return bool(values) and (not rest or find_unit(rest) is not None)


def is_blank(cell: Cell) -> bool:
    """Whether a cell in a column of numbers says that it has none."""
    return isinstance(cell, str) and cell.lower() in EMPTY


def units_in(cells: list[Cell]) -> list[str]:
    """The spellings in a row of units, or nothing if it is some other row."""
    if any(map(is_number, cells)):
        return []
    texts = [str(cell)[:200] for cell in cells]
    bare = [t[1:-1].strip() if BRACKETS.fullmatch(t) else t for t in texts]
    return bare if any(find_unit(t) for t in bare if not is_blank(t)) else []


@dataclass
class Header:
    """A row of a sheet, read as a header."""

    sheet: Sheet
    line: int
    last_line: int  # that of the units, where they have a row of their own
    cells: list[Cell]
    headings: list[Heading] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    @property
    def names(self) -> set[str]:
        return {heading.column.name for heading in self.headings}

    @cached_property
    def numeric(self) -> list[Heading]:
        return [heading for heading in self.headings if heading.column.kind != "text"]

    @cached_property
    def ids(self) -> list[Heading]:
        return [heading for heading in self.headings if heading.column.kind == "text"]

    def place(self, line: int, heading: Heading) -> str:
        """A cell under a heading, to begin a message with."""
        return f"{self.sheet.where(line)}, column {heading.text!r}"

    def has_numbers(self, cells: list[Cell]) -> bool:
        """Whether a row has a number where this header expects one."""
        return any(
            h.index < len(cells) and is_number(cells[h.index]) for h in self.numeric
        )

    @property
    def score(self) -> tuple[bool, int, int]:
        units = sum(heading.unit is not None for heading in self.headings)
        return bool(self.headings and not self.missing), len(self.names), units


def read_header(
    sheet: Sheet, rows: list[Row], columns: Sequence[Column], any_of: Sequence[str]
) -> Header:
    """The first of `rows` as a header. The second may hold its units."""
    line, cells = rows[0]
    header = Header(sheet, line, line, cells)
    numeric = any(column.kind != "text" for column in columns)
    units = units_in(rows[1][1][:WIDEST]) if numeric and len(rows) > 1 else []
    pairs = zip_longest(cells[:WIDEST], units, fillvalue="")
    for index, (cell, below) in enumerate(pairs):
        if isinstance(cell, str) and cell:
            heading = identify(index, cell, str(below), columns)
            header.headings += [heading] if heading else []
    # "m,-,-" under "id,demand (L/s),head (m)" is a node called m, not a row of units.
    for heading in header.numeric:
        below = units[heading.index] if heading.index < len(units) else ""
        if not is_blank(below):
            header.last_line = rows[1][0]
            if find_unit(below) not in (None, heading.unit):
                heading.spelling += f" or {below}"  # they disagree, so neither is used
    needs = [[c.name] for c in columns if c.required] + [list(any_of)]
    header.missing = [
        " or ".join(map(repr, names))
        for names in needs
        if names and header.names.isdisjoint(names)
    ]
    return header


def best_header(
    sheet: Sheet, columns: Sequence[Column], any_of: Sequence[str]
) -> Header:
    """The row above a sheet's data that names the most columns."""
    rows = sheet.rows(TITLE_ROWS)
    missing = [repr(column.name) for column in columns if column.required]
    best = Header(sheet, 0, 0, [], missing=missing)
    passed = 0
    for start, (line, cells) in enumerate(rows):
        if passed > TITLE_CELLS or (best.score[0] and best.has_numbers(cells)):
            break
        if isinstance(cells[0], Unreadable) and sheet.separator:
            broken = Header(sheet, line, line, cells, [], missing)
            return best if best.headings else broken
        filled = [cell for cell in cells[:WIDEST] if cell != ""]
        if not start or not all(map(is_number, filled)):
            passed += len(filled)
            header = read_header(sheet, rows[start : start + 2], columns, any_of)
            if header.missing and len(header.names) < 2 and any(map(is_number, filled)):
                header.headings = []  # a setting, such as "Water temp (°C), 17"
            wider = not best.headings and len(filled) > sum(c != "" for c in best.cells)
            if header.score > best.score or wider:
                best = header
    return best


def refuse(book: Book, header: Header, columns: Sequence[Column]) -> MissingColumn:
    """The error for a file whose likeliest header lacks a column."""
    if not header.cells:
        return MissingColumn(f"{book.name} is empty")
    where = header.sheet.where(header.line)
    if isinstance(header.cells[0], Unreadable):
        return MissingColumn(f"{where}: {header.cells[0].problem}")
    missing = header.missing or [" or ".join(repr(c.name) for c in columns)]
    found = ", ".join(f"{as_text(c)!r:.40}" for c in header.cells[:12] if c != "")
    error = MissingColumn(
        f"{where}: no column {', '.join(missing)} among {found}; "
        "add it to the header, or rename its heading"
    )
    error.nearness = len(header.names) - len(missing)
    return error


def find_header(
    book: Book,
    columns: Sequence[Column],
    *,
    sheet: str | None = None,
    prefer: str | None = None,
    any_of: Sequence[str] = (),
    chooser: str = "sheet",
) -> Header:
    """The header of the one table in `book` that has these columns.

    `chooser` is the argument by which the user gives `sheet`, for a message.
    """
    sheets = book.sheets
    if sheet is not None:
        sheets = [s for s in sheets if s.title == sheet] or [
            s for s in sheets if s.title and plain(s.title) == plain(sheet)
        ]
        if not sheets:
            titles = ", ".join(repr(s.title) for s in book.sheets if s.title) or "none"
            raise ValueError(
                f"{book.name} has no sheet {sheet!r}; its sheets: {titles}"
            )
    if not sheets:
        raise MissingColumn(f"{book.name} is empty")
    headers = [best_header(each, columns, any_of) for each in sheets]
    whole = [h for h in headers if h.headings and not h.missing]
    if not whole:
        wanted = [
            h for h in headers if prefer and plain(prefer) in plain(h.sheet.title)
        ]
        nearest = max(
            wanted or headers,
            key=lambda h: (len(h.names), h.sheet.separator != " ", len(h.cells)),
        )
        raise refuse(book, nearest, columns)
    if whole[0].sheet.separator:  # one text, split in several ways
        return max(whole, key=lambda header: header.score)
    whole = [h for h in whole if not h.sheet.hidden] or whole
    if prefer:
        stem = plain(prefer).removesuffix("s")
        whole = (
            [h for h in whole if plain(h.sheet.title).removesuffix("s") == stem]
            or [h for h in whole if stem in plain(h.sheet.title)]
            or whole
        )
    filled = [h for h in whole if h.sheet.rows()[-1][0] > h.last_line] or whole[:1]
    if len(filled) > 1:
        titles = ", ".join(repr(header.sheet.title) for header in filled)
        option = f"--{chooser.replace('_', '-')} ({chooser}= in Python)"
        raise ValueError(
            f"{book.name}: the sheets {titles} each hold such a table; "
            f"choose one with {option}, or save it in a file of its own"
        )
    return filled[0]
