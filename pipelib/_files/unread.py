"""Naming the columns of a table that hold something and are not read."""

import difflib
import re
from collections.abc import Collection, Sequence

from pipelib._base.checks import caution
from pipelib._files.headers import BRACKETS, Column, Header, is_blank, is_number, plain
from pipelib._files.sheets import Cell, Row, as_text

REMARKS = re.compile(r"(note|remark|comment|description)s?|bemerkung(en)?|비고")
COUNTERS = re.compile(r"(run|test|trial|row|sl|sr)?(no|nr|number)?|번호")
LISTED = 20  # columns in one warning


def letters(index: int) -> str:
    """A column as a spreadsheet names it.

    >>> letters(0), letters(26)
    ('A', 'AA')
    """
    return (letters(index // 26 - 1) if index > 25 else "") + chr(65 + index % 26)


def is_aside(heading: str, cells: list[Cell]) -> bool:
    """Whether a column only numbers the rows, or holds remarks."""
    name = plain(heading)
    if REMARKS.fullmatch(name) or not (heading or any(map(is_number, cells))):
        return True
    numbered = (re.fullmatch(r"\D*(\d{1,9})[.:]?", as_text(cell)) for cell in cells)
    counts = [int(match[1]) for match in numbered if match]
    if not heading:  # the index of a data frame
        return counts in (list(range(len(cells))), list(range(1, len(cells) + 1)))
    return bool(COUNTERS.fullmatch(name)) and len(counts) == len(cells)


def unread_columns(header: Header, rows: list[Row], read: Collection[int]) -> list[str]:
    """The headings, or else the letters, of the columns that are passed over."""
    filled: dict[int, list[Cell]] = {}
    for _, cells in rows:
        for index, cell in enumerate(cells):
            if index not in read and not is_blank(cell):
                filled.setdefault(index, []).append(cell)
    names = []
    for index, cells in sorted(filled.items()):
        heading = "".join(map(as_text, header.cells[index : index + 1]))[:200]
        if not is_aside(heading, cells):
            names.append(heading or f"{letters(index)}, with no heading")
    return names


def near_miss(heading: str, absent: Sequence[Column]) -> str:
    """A hint at the column that an unread heading may be a misspelling of."""
    name = plain(BRACKETS.sub("", heading))
    for column in absent:
        long_names = [each for each in column.names if len(each) > 3]
        if difflib.get_close_matches(name, long_names, cutoff=0.8):
            return f" (did you mean {column.name!r}?)"
    return ""


def warn_of_unread(header: Header, unread: list[str], absent: Sequence[Column]) -> None:
    """One warning that names the `unread` columns, and those they might stand for."""
    listed = ", ".join(f"{h!r:.60}{near_miss(h, absent)}" for h in unread[:LISTED])
    if len(unread) > LISTED:
        listed += f" and {len(unread) - LISTED} more"
    message = f"columns {listed} are" if unread[1:] else f"column {listed} is"
    names = ", ".join(repr(c.name) for c in absent if not c.name[-1].isdigit())
    others = f"; other headings that would be read: {names}" if names else ""
    where = header.sheet.where(header.line)
    caution(f"{where}: the {message} not read{others}")
