"""Tables of results, as aligned text and as HTML."""

import html
import math
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Self

import numpy as np

from pipelib._base.display import displayed
from pipelib._base.messages import printable
from pipelib._base.writing import written

Rows = Sequence[Sequence[str]]
SHOWN = 40  # rows that a notebook displays; `print` gives them all


class UnitHeading(str):
    """A column's heading, such as "Head (m)", which remembers its name and unit."""

    name: str
    unit: str

    def __new__(cls, name: str, unit: str = "") -> Self:
        heading = super().__new__(cls, f"{name} ({unit})" if unit else name)
        heading.name, heading.unit = name, unit
        return heading


class Table:
    """Columns of text or numbers, under their headings.

    `table.columns` maps each heading to a list, so `pandas.DataFrame` can take it.
    They are in the units that `display_units` had set when the table was made.

    >>> print(Table({"Pipe": ["AB", "C"], "Flow (L/s)": [212.27, -3.5]}))
    Pipe  Flow (L/s)
    AB        212.27
    C          -3.50
    """

    def __init__(self, columns: Mapping[str, Any]) -> None:
        self.columns = dict(_as_displayed(*column) for column in columns.items())

    def __len__(self) -> int:
        return len(next(iter(self.columns.values())))

    def __str__(self) -> str:
        return as_text(*self._cells(len(self)))

    def __repr__(self) -> str:
        return "\n".join([as_text(*self._cells(SHOWN)), *self._more()])

    def _repr_html_(self) -> str:
        table = as_html(*self._cells(SHOWN), _escaped)
        return (
            '<div class="tex2jax_ignore mathjax_ignore" style="overflow-x: auto" '
            f'tabindex="0">{table}</div>'
        ) + "".join(f"<p>{more}</p>" for more in self._more())

    def _more(self) -> list[str]:
        hidden = len(self) - SHOWN
        return [f"... and {hidden} more rows; print() shows them all"] * (hidden > 0)

    def _cells(self, count: int) -> tuple[Rows, list[bool]]:
        columns = self.columns.values()
        shown = zip(*(cells(values, count) for values in columns), strict=True)
        return [list(self.columns), *shown], list(map(is_wordy, columns))


def _as_displayed(heading: str, values: Any) -> tuple[str, list[Any]]:
    if isinstance(heading, UnitHeading):
        unit, size = displayed(heading.unit)
        if unit != heading.unit:
            heading, values = UnitHeading(heading.name, unit), np.divide(values, size)
    return heading, values.tolist() if isinstance(values, np.ndarray) else list(values)


def is_wordy(values: Sequence[Any]) -> bool:
    """Whether a column is of text, and so keeps to the left."""
    return all(value is None or isinstance(value, str) for value in values)


def cells(values: Sequence[Any], count: int | None = None) -> list[str]:
    """Text as it is; numbers to two decimals, or to four figures in the largest."""
    if is_wordy(values):
        return [printable(value or "") for value in values[:count]]
    largest = max((abs(value) for value in values if math.isfinite(value)), default=0)
    places = max(2, 3 - math.floor(math.log10(largest))) if largest > 1e-8 else 2
    return [written(value, f".{places}f", style="plain") for value in values[:count]]


def as_text(rows: Rows, wordy: Sequence[bool]) -> str:
    """Rows of text in aligned columns, the first being the headings."""
    widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]

    def padded(cell: str, width: int, left: bool) -> str:
        gap = " " * (width - _width(cell))
        return cell + gap if left else gap + cell

    return "\n".join("  ".join(map(padded, r, widths, wordy)).rstrip() for r in rows)


def as_html(
    rows: Rows,
    wordy: Sequence[bool],
    escape: Callable[[str], str],
    caption: str = "",
    classes: str = "table",
) -> str:
    """The same as HTML, with all its text passed through `escape`."""

    def line(tag: str, row: Sequence[str]) -> str:
        entries = (
            f'<{tag} style="text-align:{"left" if left else "right"}">'
            f"{escape(text)}</{tag}>"
            for text, left in zip(row, wordy, strict=True)
        )
        return f"<tr>{''.join(entries)}</tr>\n"

    title = f"<caption>{escape(caption)}</caption>" if caption else ""
    return (
        f'<table class="{classes}">{title}\n<thead>{line("th", rows[0])}</thead>'
        f"<tbody>{''.join(line('td', row) for row in rows[1:])}</tbody></table>"
    )


def _escaped(text: str) -> str:
    """Text that HTML, and the mathematics in a notebook, will leave alone."""
    return html.escape(text).replace("$", "<span>$</span>")


def _width(text: str) -> int:
    """Korean and Chinese characters take two places."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text)
