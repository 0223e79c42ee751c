"""The Sphinx extension that cuts the built pages into sections for the search page.

The ranking is in `static/search/`.
"""

import hashlib
import json
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag
from sphinx.application import Sphinx

from pipelib._files.saving import save
from pipelib.book.site import formulas, listings, source

SUB, SUP, END = "\x01", "\x02", "\x03"  # they bracket a subscript or a superscript
_UNREAD = re.compile(r"(?s)<(svg|script|style|pre|form|summary|noscript)\b.*?</\1>")
_UNSEARCHED = re.compile(  # classes
    "^(headerlink|toctree-wrapper|hide|d-print-none|stored-note|problem-level|"
    "problem-solved|ask-solved|ask-response|ask-letter)$"
)
_BLOCKS = ["p", "li", "tr", "figcaption", "caption", "dt", "dd"]
_ASIDES = {"Sources": "sources", "Exercises": "exercise", "What to remember": "summary"}
_FORMULA = re.compile(r"(?s)<math\b([^>]*)>.*?</math>")


@cache
def readable(mathml: str) -> str:
    """A formula as a line of text.

    >>> readable("<mfrac><mn>64</mn><mrow><mi>V</mi><mi>D</mi></mrow></mfrac>")
    '64/(VD)'
    """
    return " ".join(_written(BeautifulSoup(mathml, "html.parser")).split())


def _in_prose(formula: re.Match[str]) -> str:
    is_apart = "block" in formula[1] or "broken" in formula[1]
    return " " if is_apart else escape(readable(formula[0]))


def _written(node: Tag) -> str:
    parts = [_written(child) for child in node.find_all(True, recursive=False)]
    match node.name, parts:
        case "mfrac", [above, below]:
            return f"{_held(above, r'.*[ +−]')}/{_held(below, r'[^0-9.]..*|.*[^0-9.]')}"
        case "msqrt", _:
            return "√" + _held("".join(parts), "..")
        case "msub" | "munder", [base, low]:
            return f"{base}{SUB}{low.strip()}{END}"
        case "msup", [base, high]:
            return f"{base}{SUP}{high.strip()}{END}"
        case "msubsup" | "munderover", [base, low, high]:
            return f"{base}{SUB}{low.strip()}{END}{SUP}{high.strip()}{END}"
        case "mspace", _:
            return " " if node.get("width") else ""
        case "mo", _:
            sign = node.text.replace("\N{FUNCTION APPLICATION}", " ")
            is_spaced = sign in "=<>≈≤≥∝×+−±" and node.get("rspace") != "0"
            return f" {sign} " if is_spaced else sign
    return "".join(parts) or node.text


def _held(text: str, compound: str) -> str:
    """In brackets, if it is more than one thing."""
    bare = re.sub(f"[{SUB}{SUP}].*?{END}", "", text.strip())
    return f"({text.strip()})" if re.match(compound, bare) else text.strip()


def _text(tag: Tag) -> str:
    cells = tag.find_all(["td", "th"]) if tag.name == "tr" else [tag]
    text = " · ".join(filter(None, (cell.get_text().strip() for cell in cells)))
    return " ".join(text.split())


def sections(name: str, html: str, names: dict[str, str]) -> Iterator[dict[str, Any]]:
    """Each section and exercise of a page, less those inside it.

    `names` gives the name of each numbered equation that has one.
    """
    html = html[html.index('<article class="bd-article"') : html.rindex("</article>")]
    html = _FORMULA.sub(_in_prose, _UNREAD.sub("", html))
    article = BeautifulSoup(html, "html.parser")
    for unsearched in article.find_all(class_=_UNSEARCHED):
        unsearched.extract()
    if not (top := article.find("h1")):
        return
    page = _text(top)
    for number in top.select(".section-number"):
        number.decompose()
    found = []
    for part in reversed(article.find_all(_is_part)):
        is_section = part.name == "section"
        holder = part if part.get("id") else part.find_parent("section", id=True)
        heading = part.find(re.compile("^h[1-6]$") if is_section else "strong")
        part.extract()
        if not heading or not holder or (title := _text(heading)) == formulas.HEADING:
            continue
        for left_out in [heading, *([] if is_section else part.find_all("details"))]:
            left_out.extract()  # an excerpt must not give a solution away
        labels = part.find_all(class_="equation-number")
        numbers = [label.extract().text.strip("()") for label in labels]
        blocks = [
            each for each in part.find_all(_BLOCKS) if not each.find_parent(_BLOCKS)
        ]
        kind = _kind(name, title, is_section)
        record = {
            "address": f"{name}.html#{holder['id']}",
            "opens": heading is top,
            "page": page,
            "title": title,
            "kind": kind,
            "terms": [_text(each) for each in part.find_all(["strong", "b", "dfn"])],
            "equations": {number: names.get(number, "") for number in numbers},
            "prose": [_text(each) for each in blocks if each.name != "tr"],
            "rows": [_text(each) for each in blocks if each.name == "tr"],
        }
        if name == source.PAGE and heading is not top:
            if heading.name != "h3" or not (code := part.find("code")):
                continue
            record |= {"kind": "source", "title": _text(code), "prose": [title]}
        found.append(record)
    yield from reversed(found)


def _is_part(tag: Tag) -> bool:
    boxes = {"problem", "question", "example", "ask"}
    return tag.name == "section" or bool(boxes & set(tag.get_attribute_list("class")))


def _kind(name: str, title: str, is_section: bool) -> str:
    if name.endswith("appendix-reference"):
        return "reference"
    if name.endswith("bibliography"):
        return "sources"
    if not re.match(r"chapters/\d", name):
        return "appendix"
    return _ASIDES.get(title, "teaching") if is_section else "exercise"


def kept_sections(folder: Path, name: str, html: str, names: dict[str, str]) -> Any:
    """The `sections` of a page, cut again only if it or this module has changed."""
    inputs = json.dumps([html, names, Path(__file__).read_text("utf-8")])
    key, file = hashlib.sha256(inputs.encode()).hexdigest(), folder / f"{name}.json"
    with suppress(OSError, ValueError, KeyError):
        return json.loads(file.read_bytes())[key]
    found = list(sections(name, html, names))
    file.parent.mkdir(parents=True, exist_ok=True)
    save(file, json.dumps({key: found}), durable=False)
    return found


def _leave_out_of_sphinx_index(app: Sphinx, tree: Any) -> None:
    """Nothing reads that, and it is slow to make."""
    app.env.metadata[app.env.docname]["no-search"] = True


def _write_index(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html":
        return
    table = listings.whereabouts(source.modules()) if source.has_source(app) else []
    names = {row.equation: row.title for row in table}
    kept = Path(app.doctreedir, "sections")
    found = [
        section
        for name in app.env.collect_relations()  # in the order of the contents
        if (page := Path(app.outdir, f"{name}.html")).exists()
        for section in kept_sections(kept, name, page.read_text("utf-8"), names)
    ]
    # A script, since a page opened from a file may not fetch JSON.
    script = f"window.bookSections = {json.dumps(found, ensure_ascii=False)};\n"
    save(Path(app.outdir, "_static", "search", "sections.js"), script, durable=False)


def setup(app: Sphinx) -> dict[str, Any]:
    """Called by Sphinx."""
    app.connect("doctree-read", _leave_out_of_sphinx_index)
    app.connect("build-finished", _write_index)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
