"""What the site's tests do to a built page: parse it cheaply, or follow a link."""

import re

from bs4 import BeautifulSoup

BULK = re.compile(r"(?s)(<(svg|math|pre)\b[^>]*>)(.*?)(?=</\2>)")
LINK_OR_ANCHOR = re.compile(r'<(?:a|img|link|script|\w+(?=[^>]*\sid="))\b[^>]*>')
FOLLOW = """fragment => new Promise(done => {
    history.replaceState(null, "", "#");
    addEventListener("hashchange", () => done(), { once: true });
    location.hash = fragment;
})"""


def light(file):
    """Of a drawing, a formula or a listing, only its links and anchors are kept."""

    def emptied(found):
        return found[1] + "".join(LINK_OR_ANCHOR.findall(found[3]))

    return BeautifulSoup(BULK.sub(emptied, file.read_text("utf-8")), "html.parser")
