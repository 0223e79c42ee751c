"""Reading named columns from a table, as text or as numbers in SI units."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pipelib._base.checks import Array, about, caution
from pipelib._base.numerals import PLAIN, choose, readings
from pipelib._files.body import data_rows
from pipelib._files.headers import (
    GUESS,
    Column,
    Header,
    Heading,
    find_header,
    is_blank,
    is_number,
    plain,
)
from pipelib._files.loading import load
from pipelib._files.sheets import Book, Cell, Row, Sheet, Stale, as_text, problem_with
from pipelib._files.sources import Source
from pipelib._files.unread import unread_columns, warn_of_unread
from pipelib.units import UNITS, Unit, examples, find_unit, parse_unit

DOUBTFUL = re.compile(r"[.,．，]\d{3}(?!\d)")


@dataclass
class FileTable:
    """Columns by name: lists of text, or arrays in SI units with NaN for a blank."""

    sheet: Sheet = field(repr=False)
    lines: list[int]
    header_lines: tuple[int, int]
    unread: list[str] = field(default_factory=list)
    headings: dict[str, str] = field(default_factory=dict)
    columns: dict[str, Any] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)

    @property
    def source(self) -> str:
        return self.sheet.source

    def where(self, row: int) -> str:
        """The file and line of a row, to begin a message with."""
        return self.sheet.where(self.lines[row])

    @property
    def remarks(self) -> list[str]:
        """The titles and notes around the data, a row each."""
        taken = {*self.lines, *self.header_lines}
        rows = (cells for line, cells in self.sheet.rows() if line not in taken)
        return [" ".join(as_text(c) for c in cells if c != "") for cells in rows]

    def get(self, name: str, default: Any = None) -> Any:
        return self.columns.get(name, default)

    def __getitem__(self, name: str) -> Any:
        return self.columns[name]

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def __len__(self) -> int:
        return len(self.lines)


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that some cell proves to be in use, as "0,25" proves ","."""
    marks: set[str] = set()
    for cell in set(cells):
        if isinstance(cell, str) and ("," in cell or "." in cell) and len(cell) < 200:
            values, rest = readings(cell)
            if len(values) == 1 and (not rest or find_unit(rest)):
                marks.update(values)
    return marks


def decimal_mark(header: Header, heading: Heading, rows: list[Row]) -> str | None:
    """The mark by which to read "1,250" or "1.250" in a column; None if unsure."""
    cells = [row[heading.index] for _, row in rows]
    texts = {cell for cell in cells if isinstance(cell, str)}
    if not any(map(DOUBTFUL.search, texts)):
        return None  # no cell will ask
    marks = decimal_marks(cells) or decimal_marks(
        row[h.index] for _, row in rows for h in header.numeric
    )
    if not marks:
        commas = any("," in text for text in texts)
        return None if commas or header.sheet.separator in (";", "\t") else "."
    if len(marks) > 1:
        return None
    (mark,) = marks
    # Among 0.25 and 0.5, "1,125" is more likely a slip of the mark than 1125.
    sure = [abs(cell) for cell in cells if isinstance(cell, float)]
    grouped = []
    for text in texts:
        values = readings(text[:200])[0]
        sizes = set(map(abs, values.values()))
        if len(sizes) == 2 and mark not in text:
            grouped.append(max(sizes))
        elif sizes:
            sure.append(min(sizes))
    return None if grouped and any(sure) and min(grouped) > 200 * max(sure) else mark


def heading_unit(heading: Heading) -> Unit | None:
    """The unit that a heading states or implies."""
    column = heading.column
    if column.kind == "number":  # Manning's n may be headed with s/m^(1/3)
        return heading.unit or UNITS["-"]
    spelling = heading.spelling or column.default_unit
    return parse_unit(spelling, *column.dimensions) if spelling else None


def read_number(cell: Cell, mark: str | None) -> tuple[float, str]:
    """A cell's number, and the unit written after it."""
    if isinstance(cell, float):
        return cell, ""
    if not isinstance(cell, str) or problem_with(cell):
        raise ValueError(problem_with(cell))
    values, rest = readings(cell) if len(cell) < 200 else ({}, "")
    if not values or (rest and (rest in "-1" or not find_unit(rest))):
        if cell.startswith("="):
            raise ValueError(f"{cell!r:.60} is a formula; save its value instead")
        raise ValueError(f"{cell!r:.60} is not a number; correct it or delete the row")
    try:
        return choose(cell, values, mark), rest
    except ValueError as error:
        option = "--decimal (decimal= in Python)"
        raise ValueError(f"{error}, or give the decimal mark with {option}") from None


def read_numbers(
    header: Header, heading: Heading, rows: list[Row], mark: str | None
) -> tuple[Array, Unit | None]:
    """A column in SI units, and the unit in which it was written."""
    column, where = heading.column, header.sheet.where
    with about(header.place(header.line, heading)):
        stated = unit = heading_unit(heading)
    values = np.full(len(rows), np.nan)
    for row, (line, cells) in enumerate(rows):
        cell = cells[heading.index]
        if stated and isinstance(cell, str) and PLAIN.fullmatch(cell):
            values[row] = stated.to_si(float(cell))  # the commonest case, quickly
            continue
        try:
            if is_blank(cell):
                if column.blanks:
                    continue
                state = f"{cell!r} is no value" if cell else "the cell is empty"
                raise ValueError(f"{state}; fill it in or delete the row")
            value, spelling = read_number(cell, mark)
            dimensions = [unit.dimension] if unit else column.dimensions
            own = parse_unit(spelling, *dimensions) if spelling else stated
        except ValueError as error:
            raise ValueError(f"{header.place(line, heading)}: {error}") from None
        if own is None:
            units = examples(column.dimensions[0])
            raise ValueError(
                f"{where(header.line)}: the column {heading.text!r} has no unit; write "
                f"it in brackets, as in '{column.name} ({units[0]})' "
                f"(or {', '.join(units[1:])})"
            )
        values[row], unit = own.to_si(value), unit or own
    return values, unit


def read_texts(header: Header, heading: Heading, rows: list[Row]) -> list[str]:
    """A column of names or ids, as they were typed before they became numbers."""
    texts = []
    for line, cells in rows:
        cell = cells[heading.index]
        problem = problem_with(cell)
        if cell == "" and not heading.column.blanks:
            problem = "the cell is empty; fill it in or delete the row"
        if problem:
            raise ValueError(f"{header.place(line, heading)}: {problem}")
        texts.append(as_text(cell))
    if all(re.fullmatch(r"([0-9]+[.,]0+)?", text) for text in texts):  # 1.0, 2.0, 3.0
        return [re.sub("[.,]0+", "", text) for text in texts]
    return texts


def agree(first: Any, second: Any) -> bool:
    """Whether a column repeats another, in the same or other units."""
    if isinstance(first, list):
        return bool(first == second)
    return np.allclose(first, second, rtol=0.01, atol=0, equal_nan=True)


def drop_bare_total(table: FileTable) -> None:
    """Leave out a last row that has no label, but sums or averages the others."""
    columns = list(table.columns.values())
    if len(table) < 4 or any(isinstance(values, list) for values in columns):
        return
    varied = [v for v in columns if np.ptp(v[:-1]) > abs(v[:-1].mean()) / 2]
    for name, summary in ("sum", np.sum), ("mean", np.mean):
        if len(varied) > 1 and all(
            np.isclose(v[-1], summary(v[:-1]), rtol=0.005, atol=0) for v in varied
        ):
            where = table.where(-1)
            caution(f"{where}: the {name} of the rows above is not read")
            table.columns = {key: v[:-1] for key, v in table.columns.items()}
            table.lines.pop()
            return


def read_column(
    header: Header, heading: Heading, rows: list[Row], decimal: str | None
) -> tuple[Any, Unit | None]:
    """A column's values, and the unit in which they were written."""
    if heading.column.kind == "text":
        return read_texts(header, heading, rows), None
    stale = (line for line, cells in rows if isinstance(cells[heading.index], Stale))
    if line := next(stale, None):
        caution(
            f"{header.place(line, heading)}: the formula's saved value is read, but "
            "the workbook marks it as out of date; recalculate the workbook in a "
            "spreadsheet program and save it again"
        )
    mark = decimal or decimal_mark(header, heading, rows)
    return read_numbers(header, heading, rows, mark)


def suits(heading: Heading, rows: list[Row]) -> bool:
    """Whether the cells under a heading that is only a guess bear it out."""
    column, cells = heading.column, [cells[heading.index] for _, cells in rows]
    cells = [c for c in cells if not is_blank(c) and not problem_with(c)]
    if column.kind == "text":
        return {plain(as_text(c)) for c in cells} <= set(map(plain, column.choices))
    has_unit = heading.unit or column.kind == "number"
    return bool(has_unit and cells) and all(map(is_number, cells))


def read_table(
    source: Source | Book,
    columns: Sequence[Column],
    *,
    sheet: str | None = None,
    prefer: str | None = None,
    any_of: Sequence[str] = (),
    decimal: str | None = None,
    encoding: str | None = None,
    chooser: str = "sheet",
    others_expected: bool = False,
) -> FileTable:
    """Read `columns` from whichever sheet of a CSV or .xlsx file has them.

    `sheet` names the sheet; `prefer` only breaks a tie between sheets. At least one
    of the optional columns in `any_of` must be present. `decimal` is "." or ",".
    Columns that are not read bring a warning, unless `others_expected`.

    >>> import io
    >>> file = io.StringIO("Run 3\\n\\nFLOW [L/s];note\\n0,5;steady\\n1,25;\\n")
    >>> read_table(file, [Column("flow", "flow")])["flow"]
    array([0.0005 , 0.00125])
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal = {decimal!r} must be '.' or ','")
    book = load(source, encoding=encoding)
    header = find_header(
        book, columns, sheet=sheet, prefer=prefer, any_of=any_of, chooser=chooser
    )
    rows = data_rows(header, columns)
    lines, where = [line for line, _ in rows], header.sheet.where(header.line)
    table = FileTable(header.sheet, lines, (header.line, header.last_line))
    taken: dict[str, Heading] = {}
    read = set()
    for heading in sorted(header.headings, key=lambda h: h.distance):
        name, first = heading.column.name, taken.get(heading.column.name)
        if first and (heading.distance > first.distance or first.rank > 1):
            continue  # "name" beside "id" is something else
        if heading.rank == GUESS:
            if not suits(heading, rows):
                continue
            message = f"the column {heading.text!r} is read as {name!r}"
            caution(f"{where}: {message}; rename it if it is something else")
        values, unit = read_column(header, heading, rows, decimal)
        read.add(heading.index)
        if first is None:
            taken[name], table.columns[name] = heading, values
            table.headings[name] = heading.text
            if unit:
                table.units[name] = unit
        elif not agree(table[name], values):
            raise ValueError(
                f"{where}: both {first.text!r} and "
                f"{heading.text!r} could be the column {name!r}; rename or delete one"
            )
    table.unread = unread_columns(header, rows, read)
    if table.unread and not others_expected:
        absent = [column for column in columns if column.name not in table]
        warn_of_unread(header, table.unread, absent)
    drop_bare_total(table)
    return table
