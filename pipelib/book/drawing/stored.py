"""Pictures that come as finished SVG: stored ones, and the maps of networks."""

import re
from html import unescape
from pathlib import Path
from typing import TYPE_CHECKING

from pipelib._base.checks import look_up
from pipelib.book.drawing.colours import themed
from pipelib.book.output import building_site, figure_html, publish, required_text

if TYPE_CHECKING:
    from pipelib.network.map import Map

PICTURES = {path.stem: path for path in Path(__file__).parent.glob("*.svg")}
_COLOUR = re.compile('(?<=[:"])#[0-9a-f]{6}(?=[;"])')


def show_stored(name: str, *, caption: str) -> None:
    """Display a picture that was saved by `Drawing.svg(alt=..., standalone=True)`."""
    _show(look_up("stored picture", name, PICTURES).read_text("utf-8"), caption)


def show_map(picture: "Map", *, caption: str) -> None:
    """Display what a solution's `map` gives. Its summary is the alt text."""
    _show(picture.svg, caption)


def _show(picture: str, caption: str) -> None:
    caption = required_text("caption", caption)
    if building_site():
        publish({"text/html": figure_html(_in_theme(picture), caption)})
    else:
        alt = unescape(picture.split('aria-label="')[1].split('"')[0])
        publish({"image/svg+xml": picture, "text/plain": alt})
        publish({"text/markdown": caption}, {"book": {"is_caption": True}})


def _in_theme(picture: str) -> str:
    """Without its own size and paper, and in the theme's colours."""
    picture = re.sub(r' xmlns=.*\n<rect .*fill="#fff"/', "", picture, count=1)
    picture = re.sub(r'<rect width="100%"[^>]*>', "", picture, count=1)
    return _COLOUR.sub(lambda colour: themed(colour[0]), picture)
