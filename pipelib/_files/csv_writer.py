"""Writing CSV that a spreadsheet opens without running anything in it."""

import csv
import io
import os
import re
from collections.abc import Iterable

from pipelib._files.saving import Target, save

Rows = Iterable[Iterable[object]]
WORKBOOKS = (".xlsx", ".xls", ".ods")


def safe_cell(value: object) -> object:
    """`value`, with an apostrophe before any text that would open as a formula.

    >>> safe_cell("=1+1"), safe_cell("Kim"), safe_cell(-2.5)
    ("'=1+1", 'Kim', -2.5)
    """
    if isinstance(value, str) and re.match(r"['\s]*[-=+@＝＋－＠]|[\t\r]", value):
        return "'" + value
    return value


def csv_text(rows: Rows) -> str:
    """Rows as CSV. Pass numbers as numbers, so that a minus sign is left alone."""
    text = io.StringIO()
    for row in rows:
        cells = [safe_cell(cell) for cell in row]
        # Where the list separator is a semicolon, an unquoted one starts a new cell.
        risky = any(isinstance(c, str) and re.search("[;\t]", c) for c in cells)
        writer = csv.writer(
            text, quoting=csv.QUOTE_NONNUMERIC if risky else csv.QUOTE_MINIMAL
        )
        writer.writerow(cells)
    return text.getvalue()


def require_csv_name(path: Target, option: str) -> None:
    """Refuse a name that promises something other than a file of text."""
    name = os.fspath(path)
    if name == "-" or os.path.isdir(name) or name.lower().endswith(WORKBOOKS):
        raise ValueError(f"{option} {name} must name a CSV file, such as results.csv")


def write_csv(path: Target, rows: Rows) -> None:
    """Write rows to a file. The byte-order mark tells Excel that it is UTF-8."""
    save(path, csv_text(rows).encode("utf-8-sig"))


def write_plainly(path: Target, rows: Rows) -> None:
    """Write rows with no byte-order mark, as scripts prefer, unless Excel needs it."""
    text = csv_text(rows)
    save(path, text.encode("utf-8" if text.isascii() else "utf-8-sig"))
