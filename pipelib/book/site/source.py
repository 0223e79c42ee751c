"""The Sphinx extension that leads from the book into the library's source."""

import re
from collections.abc import Iterator
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer
from sphinx.application import Sphinx
from sphinx.errors import SphinxError

from pipelib._files.saving import save
from pipelib.book.site import formulas, listings
from pipelib.book.site.listings import Listing
from pipelib.book.site.narrow import hanging

PAGE = f"chapters/{formulas.APPENDIX}"
_CLAIM = re.compile(r"(?<!\[)small enough to read")  # on the front page

modules = cache(listings.library)  # for the length of one build


class SourceTableError(SphinxError):
    """The table of formulas no longer matches the code or a chapter."""

    category = "A formula was not found"


def has_source(app: Sphinx) -> bool:
    """A preview of a few pages goes without."""
    return PAGE in app.env.found_docs


def link_to(app: Sphinx, value: Any) -> str:
    """A line for the reference, which leads to a function's or a class's source."""
    listing = modules().get(getattr(value, "__module__", ""))
    if not listing or not has_source(app):
        return ""
    link = listing.link(f"Source in {listing.path}", getattr(value, "__qualname__", ""))
    return f'<p class="source-link d-print-none">{link}</p>'


def _fill(app: Sphinx, name: str, text: list[str]) -> None:
    if not has_source(app):
        return
    try:
        if name == PAGE:
            folder = Path(app.env.doc2path(name)).parent
            text[0] = formulas.expand(text[0], folder, modules(), site=True)
            read = [each.file for each in modules().values()]
            for file in [*read, *folder.glob("[0-9]*.ipynb")]:
                app.env.note_dependency(str(file))
        elif name == app.config.root_doc:
            text[0] = _CLAIM.sub(rf"[\g<0>]({formulas.APPENDIX}.md)", text[0])
        elif number := re.match(r"chapters/(\d+)-", name):
            app.env.note_dependency(str(modules()["pipelib"].file))
            table = listings.whereabouts(modules())
            if rows := [row for row in table if row.chapter == int(number[1])]:
                text[0] = formulas.with_links(text[0], rows)
    except ValueError as error:
        raise SourceTableError(str(error)) from None


def module_html(listing: Listing) -> str:
    """A whole module, highlighted, with an anchor at each definition."""
    lexer, formatter = PythonLexer(stripnl=False), HtmlFormatter(nowrap=True)
    lines = hanging(highlight(listing.text, lexer, formatter)).split("\n")
    for name, span in listing.spans.items():
        if not lines[span.start].startswith("<span id="):
            lines[span.start] = f'<span id="{name}"{lines[span.start][5:]}'
    code = "\n".join(lines)
    title = escape(listing.path).replace("/", "/<wbr>")
    return (
        f'<h1 class="module-title">{title}</h1>'
        f'<p>One of <a href="../{PAGE}.html#every-file">the library\'s files</a>.</p>'
        f'<div class="highlight-python"><div class="highlight"><pre>{code}</pre></div>'
        "</div>"
    )


def _module_pages(app: Sphinx) -> Iterator[tuple[str, dict[str, Any], str]]:
    for listing in modules().values() if has_source(app) else []:
        context = {"title": escape(listing.path), "body": module_html(listing)}
        # The theme would make the book's menu for each, though none shows it.
        yield listing.page, context | {"sidebars": []}, "module.html"


def _finish(app: Sphinx, error: Exception | None) -> None:
    copy = Path(app.outdir, "_sources", f"{PAGE}.md")
    if error or not copy.exists():
        return
    file = Path(app.env.doc2path(PAGE))
    text = formulas.expand(file.read_text("utf-8"), file.parent, modules(), site=False)
    save(copy, text, durable=False)
    current = {f"{name}.html" for name in modules()}
    for page in Path(app.outdir, "source").glob("pipelib*.html"):
        if page.name not in current:  # its module has gone since the last build
            page.unlink()


def setup(app: Sphinx) -> dict[str, Any]:
    """Called by Sphinx."""
    modules.cache_clear()
    app.connect("source-read", _fill, priority=600)  # after a chapter's run is put in
    app.connect("html-collect-pages", _module_pages)
    app.connect("build-finished", _finish)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
