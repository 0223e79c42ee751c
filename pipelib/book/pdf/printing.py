"""Print the built site as one PDF, with Chromium."""

import io
from pathlib import Path

from playwright.sync_api import Page
from pypdf import PdfReader

from pipelib._files.saving import save
from pipelib.book.browser import chromium, watched_page
from pipelib.book.pdf.binding import bind
from pipelib.book.server import serving

# An equation that is too wide on one line is broken as it is for a phone.
_BREAK = """() => {
    const boxes = [...document.querySelectorAll("math.whole")].filter((whole) => {
        const { scrollWidth, clientWidth } = whole.closest("div, .problem-maths");
        return scrollWidth > clientWidth + 1;
    });
    for (const whole of boxes) whole.parentElement.classList.add("cramped");
}"""
# A formula or table too wide for the page is set smaller. Gives what still sticks out.
_FIT = """() => {
    const edge = document.body.getBoundingClientRect().right + 1;
    const reach = (box) => box.getBoundingClientRect().left + box.scrollWidth;
    const wide = (selector) =>
        [...document.querySelectorAll(selector)].filter((box) => reach(box) > edge);
    const scales = wide("table, .equation").map((box) => {
        const room = 0.97 * box.parentElement.clientWidth; // smaller type is set looser
        return [box, Math.max(room / box.scrollWidth, 0.6)];
    });
    for (const [box, scale] of scales) box.style.zoom = scale;
    return [...document.querySelectorAll("pre, table, p, li, figure, math")]
        .filter((box) => box.getBoundingClientRect().right > edge
            || (box.matches("pre") && reach(box) > edge))
        .map((box) => `too wide: ${box.textContent.trim().slice(0, 60)}`);
}"""
# What is over a third of a page tall may break, or it would leave as much paper blank.
_MARK_LONG = """() => {
    const kinds = "table, div[class*=highlight], .cell_input, .cell_output";
    const boxes = [...document.querySelectorAll(kinds)];
    const long = boxes.filter((box) => box.offsetHeight > 85 * 96 / 25.4);
    for (const box of long) box.classList.add("long");
}"""
_NUMBER = """pages => {
    for (const entry of document.querySelectorAll(".book-contents a"))
        entry.lastChild.textContent = pages[entry.getAttribute("href").slice(1)];
}"""


def print_book(source: Path, site: Path, target: Path) -> list[str]:
    """Write the PDF of a built book. Gives any faults that a reader would see in it."""
    document = bind(source, site)
    with (
        chromium() as browser,
        serving(site) as address,
        watched_page(browser) as (page, errors),
    ):
        page.set_default_timeout(0)
        page.emulate_media(media="print")
        page.route(
            address, lambda r: r.fulfill(body=document, content_type="text/html")
        )
        page.goto(address)
        page.evaluate(
            "async () => { document.body.offsetTop; await document.fonts.ready }"
        )
        page.evaluate(_BREAK)
        faults = [*errors, *page.evaluate(_FIT)]
        page.evaluate(_MARK_LONG)
        # Chromium cannot look up the page of an anchor, so a first printing finds them.
        page.evaluate(_NUMBER, _page_numbers(page))
        finished = page.pdf(prefer_css_page_size=True, outline=True, tagged=True)
    save(target, finished)
    return faults


def _page_numbers(page: Page) -> dict[str, int]:
    draft = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    return {
        name.removeprefix("/"): (draft.get_destination_page_number(place) or 0) + 1
        for name, place in draft.named_destinations.items()
    }
