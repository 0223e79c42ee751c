"""A chapter's stored pictures on a few sheets: a quick look, with no site built."""

import base64
from collections.abc import Iterator
from pathlib import Path

from pipelib.book.authors.preview import as_image, save_sheets
from pipelib.book.browser import chromium
from pipelib.book.site import notebooks


def pictures(file: Path, folder: Path) -> None:
    """Write the sheets into `folder`, and print their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    for old in folder.glob(f"{file.stem}-*.png"):
        old.unlink()
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 520, "height": 900})
        page.set_content("".join(f'<img width="500" src="{a}">' for a in _stored(file)))
        tiles = [as_image(each.screenshot()) for each in page.locator("img").all()]
    save_sheets(tiles, str(folder / file.stem))


def _stored(file: Path) -> Iterator[str]:
    for cell in notebooks.read(file).cells:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if svg := data.get("image/svg+xml"):
                coded = base64.b64encode(svg.encode()).decode()
                yield f"data:image/svg+xml;base64,{coded}"
            elif png := data.get("image/png"):
                yield f"data:image/png;base64,{png.strip()}"
