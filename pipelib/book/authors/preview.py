"""Build a few pages on their own, photograph them and list their faults."""

import io
import subprocess
from collections.abc import Iterator
from pathlib import Path

import yaml
from PIL import Image
from playwright.sync_api import Page

from pipelib._files.saving import save, saving
from pipelib.book.authors.proofing import explorer_faults, faults
from pipelib.book.browser import chromium, restyle, visit, watched_page
from pipelib.book.installation import book_source
from pipelib.book.server import serving
from pipelib.book.site import notebooks
from pipelib.book.site.building import build_command

SHEET = 1600, 1250  # pixels: the most that can be read without zooming
_GUTTER = 10
_ALL_VIEWS = [(1280, "light"), (390, "dark"), (1280, "dark"), (390, "light")]
_WITHOUT_HEADER = ".bd-header-article, #pst-back-to-top {visibility: hidden !important}"


def stage(files: list[Path], folder: Path) -> list[str]:
    """Make a book of these pages alone in `folder`. Gives the pages' names."""
    names = []
    for file in files:
        is_workbench = file.name == "workbench.md"
        name = file.stem if is_workbench else f"chapters/{file.stem}"
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        save(folder / f"{name}{file.suffix}", file.read_bytes(), durable=False)
        names.append(name)
    config = yaml.safe_load((book_source() / "_config.yml").read_text("utf-8"))
    settings = config["sphinx"]["config"]
    settings["suppress_warnings"] = ["myst.domains", "myst.xref_missing"]
    if "workbench" not in names:
        settings["extensions"] = [
            each for each in settings["extensions"] if not each.endswith("workbench")
        ]
    contents: dict[str, object] = {"format": "jb-book", "root": names[0]}
    if names[1:]:
        contents["chapters"] = [{"file": name} for name in names[1:]]
    save(folder / "_config.yml", yaml.safe_dump(config), durable=False)
    save(folder / "_toc.yml", yaml.safe_dump(contents), durable=False)
    return names


def preview(files: list[Path], folder: Path, *, all_views: bool = False) -> list[str]:
    """Write screenshots into `folder`, printing their paths. Gives the faults."""
    names = stage(files, folder)
    built = subprocess.run(
        build_command(folder, folder), capture_output=True, text=True, errors="replace"
    )
    if built.returncode:
        raise ValueError(built.stderr)
    found = [line for line in built.stderr.splitlines() if line.strip()]
    for old in folder.glob("*.png"):
        old.unlink()
    with chromium() as browser, serving(folder / "_build" / "html") as address:
        for file, name in zip(files, names, strict=True):
            with watched_page(browser) as (page, errors):
                visit(page, f"{address}{name}.html")
                views = _ALL_VIEWS if all_views else _ALL_VIEWS[:2]
                errors += _photograph(page, views, folder / file.stem)
            if file.suffix == ".ipynb":
                errors += faults(notebooks.read(file), file.name)
                run = notebooks.read(folder / "_build" / "runs" / file.name)
                errors += explorer_faults(run)
            found += [f"{file.name}: {error}" for error in dict.fromkeys(errors)]
    return found


def _photograph(page: Page, views: list[tuple[int, str]], stem: Path) -> list[str]:
    page.evaluate("inspection.unfold(false)")
    page.add_style_tag(content=_WITHOUT_HEADER)
    found = page.evaluate("[...inspection.mathsFaults(), ...inspection.figureFaults()]")
    for width, theme in views:
        restyle(page, width, theme)
        found += page.evaluate("inspection.widthFaults()")
        box = page.locator("article.bd-article").bounding_box()
        assert box is not None
        whole = as_image(page.screenshot(full_page=True, type="jpeg", quality=95))
        left = int(box["x"]) if width > SHEET[0] / 2 else 0
        right = (
            left + min(int(box["width"]), SHEET[0] // 2 - _GUTTER) if left else width
        )
        bottom = min(int(box["y"] + box["height"]), whole.height)
        tiles = [
            whole.crop((left, top, right, min(top + SHEET[1], bottom)))
            for top in range(0, bottom - 30, SHEET[1] - 30)
        ]
        save_sheets(tiles, f"{stem}-{width}-{theme}")
    restyle(page, 390, "light")
    for equation in page.evaluate("inspection.wideEquations()"):
        print(f"note: on a phone this equation scrolls in its box: {equation}")
    page.add_style_tag(content="figcaption {display: none}")
    save_sheets(list(_slider_ends(page)), f"{stem}-ends")
    return found


def _slider_ends(page: Page) -> Iterator[Image.Image]:
    """Each explorer all low, all high, and with its controls at alternate ends."""
    for explorer in page.locator(".explorer").all():
        sizes = explorer.evaluate("explorer => inspection.sizes(explorer)")
        positions = [
            tuple((size - 1) * ends[number % 2] for number, size in enumerate(sizes))
            for ends in [(0, 0), (1, 1), (0, 1), (1, 0)]
        ]
        for position in dict.fromkeys(positions):
            explorer.evaluate("(e, to) => inspection.move(e, to)", list(position))
            yield as_image(explorer.screenshot())


def as_image(file: bytes) -> Image.Image:
    return Image.open(io.BytesIO(file)).convert("RGB")


def save_sheets(tiles: list[Image.Image], stem: str) -> None:
    """Lay tiles out left to right, in rows, on as few sheets as will hold them."""
    if not tiles:
        return
    width = max(tile.width for tile in tiles) + _GUTTER
    height = max(tile.height for tile in tiles) + _GUTTER
    across, down = max(SHEET[0] // width, 1), max(SHEET[1] // height, 1)
    for number, first in enumerate(range(0, len(tiles), across * down), 1):
        own = tiles[first : first + across * down]
        size = width * min(across, len(own)), height * -(-len(own) // across)
        sheet = Image.new("RGB", size, "grey")
        for place, tile in enumerate(own):
            sheet.paste(tile, (place % across * width, place // across * height))
        with saving(f"{stem}-{number}.png", durable=False) as file:
            sheet.save(file, "png", compress_level=1)
        print(f"{stem}-{number}.png")
