"""Built pages, parsed without the parts that are most of their bulk."""

import re

from bs4 import BeautifulSoup

BULK = re.compile(r"(?s)(<(svg|math|pre)\b[^>]*>)(.*?)(?=</\2>)")
LINK_OR_ANCHOR = re.compile(r'<(?:a|img|link|script|\w+(?=[^>]*\sid="))\b[^>]*>')


def light(file):
    """Of a drawing, a formula or a listing, only its links and anchors are kept."""

    def emptied(found):
        return found[1] + "".join(LINK_OR_ANCHOR.findall(found[3]))

    return BeautifulSoup(BULK.sub(emptied, file.read_text("utf-8")), "html.parser")
