"""What a cell shows: where it goes, its text, and small tables of results."""

import base64
import html
import os
import re
import zlib
from collections.abc import Iterable, Sequence
from typing import Any

from pipelib._base.table import as_html, as_text, is_wordy
from pipelib._base.writing import Format, written

SITE_VARIABLE = "PIPELIB_STATIC_SITE"
WIDGET = "application/vnd.jupyter.widget-view+json"
SHOWN_WIDTH = 560  # pixels, of a figure in a notebook
CAPTION_START = "<figcaption>"

_MATHS = re.compile(r"\$([^$]+)\$")
_PUNCTUATED = re.compile(r'<span class="math">[^<]*</span>[.,;:?)]+')


def building_site() -> bool:
    """Whether this kernel was started by the build of the static site."""
    return os.environ.get(SITE_VARIABLE) == "1"


def publish(data: dict[str, Any], metadata: dict[str, Any] | None = None) -> None:
    """Add one output, given by media type, to the running cell."""
    from IPython.display import display

    display(data, metadata=metadata, raw=True)


def text_html(text: str) -> str:
    r"""Escape plain text, leaving any `$maths$` in it to be typeset.

    >>> print(text_html("<b> and $k_s < D$"))
    &lt;b&gt; and <span class="math">\(k_s &lt; D\)</span>
    """
    return _MATHS.sub(r'<span class="math">\\(\1\\)</span>', html.escape(text))


def required_text(name: str, text: str) -> str:
    """The text on one line, which must not be blank."""
    if not isinstance(text, str) or not text.strip():
        raise ValueError(f"{name} must be some text, not {text!r}")
    return " ".join(text.split())


def figure_html(body: str, caption: str, kind: str = "") -> str:
    """A picture above its caption, in which no line starts with a formula's comma."""
    words = _PUNCTUATED.sub(r'<span class="unbroken">\g<0></span>', text_html(caption))
    return (
        f'<figure class="{f"book-figure {kind}".strip()}">{body}'
        f"{CAPTION_START}{words}</figcaption></figure>"
    )


def table(
    headings: Sequence[str],
    rows: Iterable[Iterable[Any]],
    *,
    formats: Format | Sequence[Format] = ",.6g",
    caption: str = "",
) -> None:
    """Display rows under their headings, with one format for all or one a column.

    Text is escaped and may hold `$maths$`. None and NaN show as a dash.
    """
    if isinstance(formats, str) or callable(formats):
        formats = [formats] * len(headings)
    values = [list(row) for row in rows]
    for name, row in [("formats", formats), *(("a row", row) for row in values)]:
        if len(row) != len(headings):
            raise ValueError(
                f"{name} has {len(row)} entries for {len(headings)} headings: {row!r}"
            )
    cells = [headings, *(list(map(written, row, formats)) for row in values)]
    wordy = [is_wordy([row[n] for row in values]) for n in range(len(headings))]
    publish(
        {
            "text/html": as_html(cells, wordy, text_html, caption, "table book-table"),
            "text/plain": f"{caption}\n" * bool(caption) + as_text(cells, wordy),
        }
    )


def widget_view(model_id: str) -> dict[str, dict]:
    """The output that shows a widget. Unlike version 8, ipywidgets 7 will not say."""
    return {WIDGET: {"version_major": 2, "version_minor": 0, "model_id": model_id}}


def deflated(data: bytes) -> str:
    """Bytes as short text, which a page's `pipelibPage.inflate` unpacks."""
    return base64.b64encode(zlib.compress(data)).decode()
