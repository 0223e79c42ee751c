"""An instructor's folder: what its `course.toml` says, and the pages that it holds."""

import re
import tomllib
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from pipelib._base.checks import about
from pipelib.book.installation import book_source
from pipelib.book.problems.showing import COURSE_FILE

VERSION = 1
FIRST_OWN = 30  # the numbers below are kept for the book
PAGE_SUFFIXES = (".ipynb", ".md")
FRONT, INSTALL, LEFT_OUT = "index", "appendix-install", "appendix-left-out"
_KEYS = ["version", "title", "author", "chapters", "appendices", "show", "book_url"]


@dataclass(frozen=True)
class Course:
    """Pages are named by their files, less the suffix."""

    folder: Path
    title: str
    author: str
    chosen: frozenset[str]  # of the book's pages
    own: dict[str, Path]  # the instructor's pages
    beside: dict[str, Path]  # the other files of their folder, by relative path
    show: tuple[str, ...]
    book_url: str


def number_of(page: str) -> int | None:
    """A chapter's number; other pages have none."""
    return int(page[:2]) if re.match(r"[0-9]{2}-", page) else None


def book_pages() -> dict[str, Path]:
    """Every page of the book."""
    files = [*(book_source() / "chapters").iterdir(), book_source() / "workbench.md"]
    return {
        file.stem: file
        for file in sorted(files)
        if file.suffix in PAGE_SUFFIXES and not file.name.startswith(".")
    }


def read(folder: Path) -> Course:
    """The course in a folder, which may also be named by its `course.toml`."""
    folder = folder.expanduser().absolute()
    folder = folder.parent if folder.name == COURSE_FILE else folder
    file = folder / COURSE_FILE
    if not file.is_file():
        raise ValueError(
            f"there is no {file}; to make one, run: pipelib course start DIR"
        )
    own, beside = _files_in(folder / "chapters")
    with about(str(file)):
        return from_settings(tomllib.loads(_text_of(file)), folder, own, beside)


def _text_of(file: Path) -> str:
    content = file.read_bytes()
    is_wide = content[:2] in (b"\xff\xfe", b"\xfe\xff")
    try:
        return content.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeDecodeError:
        raise ValueError("it is not in UTF-8; save it with that encoding") from None


def from_settings(
    given: dict[str, Any], folder: Path, own: dict[str, Path], beside: dict[str, Path]
) -> Course:
    """Check each setting."""
    if str(version := given.get("version", VERSION)) != str(VERSION):
        raise ValueError(
            f"version = {version!r}, but this pipelib reads only version = {VERSION}"
        )
    for key in given:
        if key not in _KEYS:
            raise ValueError(f"unknown setting {key!r}{_perhaps(key, _KEYS)}")
    title, author, url = (_line(given, key) for key in ("title", "author", "book_url"))
    if not title:
        raise ValueError('the course needs a title, as in title = "Hydraulics"')
    if url and not re.fullmatch(r"https?://[^\s()<>\"\\#?]+", url):
        raise ValueError(f"book_url = {url!r} is not an address like https://HOST/PATH")
    url = re.sub(r"/(chapters/)?index\.html$", "", url).rstrip("/")
    chosen = {
        *_chapters(_items(given, "chapters", "all"), own),
        *_appendices(_items(given, "appendices", "all")),
        INSTALL,  # every notebook sends its reader there
    }
    show = tuple(_items(given, "show", []))
    return Course(folder, title, author, frozenset(chosen), own, beside, show, url)


def _perhaps(word: str, known: list[str]) -> str:
    close = get_close_matches(word.lower(), known, 1)
    return f"; did you mean {close[0]!r}?" if close else f"; known: {', '.join(known)}"


def _line(given: dict[str, Any], key: str) -> str:
    if not isinstance(value := given.get(key, ""), str):
        raise ValueError(f"{key} = {value!r} must be text, in quotation marks")
    return " ".join(value.split())


def _items(given: dict[str, Any], key: str, default: Any) -> list[str]:
    """A list, or text in which spaces or commas separate the items."""
    value = given.get(key, default)
    values = value if isinstance(value, list) else [value]
    if not all(type(each) in (int, str) for each in values):
        raise ValueError(f"{key} = {value!r} may hold only whole numbers and text")
    text = re.sub(r"\s*[-–]\s*", "-", " ".join(map(str, values)))
    return re.findall(r"[^\s,;]+", text)


def _chapters(items: list[str], own: dict[str, Path]) -> set[str]:
    known = {number_of(name): name for name in book_pages() if number_of(name)}
    chosen: set[str] = set()
    for item in items:
        if item.lower() == "all":
            chosen.update(known.values())
            continue
        match = re.fullmatch(r"([0-9]{1,2})(?:-([0-9]{1,2}))?", item)
        span = range(int(match[1]), int(match[2] or match[1]) + 1) if match else []
        if not span:
            raise ValueError(f"chapters: {item!r} is not a number or a range like 5-7")
        for number in span:
            if number in known:
                chosen.add(known[number])
            elif number not in map(number_of, own):
                raise ValueError(
                    f"chapters: there is no chapter {number}; the book's last is "
                    f"{[*known][-1]}"
                )
    return chosen


def appendices() -> dict[str, str]:
    """The book's pages that are not chapters, by what `course.toml` calls them."""
    names = (name for name in book_pages() if not number_of(name) and name != FRONT)
    return {name.removeprefix("appendix-"): name for name in names}


def _appendices(items: list[str]) -> set[str]:
    known = appendices()
    chosen: set[str] = set()
    for item in items:
        word = item.lower().removeprefix("appendix-")
        if word != "all" and word not in known:
            raise ValueError(f"appendices: unknown {item!r}{_perhaps(word, [*known])}")
        chosen.update(known.values() if word == "all" else [known[word]])
    return chosen


def _files_in(folder: Path) -> tuple[dict[str, Path], dict[str, Path]]:
    """The pages of the folder of chapters, and its other files."""
    own: dict[str, Path] = {}
    beside = {}
    ours = book_pages()
    for file in sorted(folder.rglob("*")):
        path = file.relative_to(folder)
        is_litter = any(p[0] == "." or p == "__pycache__" for p in path.parts)
        if is_litter or file.name.endswith("~") or file.is_dir():
            continue
        if file.suffix == ".py" and b"@problem(" in file.read_bytes():
            raise ValueError(
                f"{file}: all that is in {folder} is public, so problems go in the "
                "folder above"
            )
        if file.suffix.lower() not in PAGE_SUFFIXES:
            beside[path.as_posix()] = file
            continue
        if file.parent != folder:
            raise ValueError(f"{file}: a page must be directly in {folder}")
        name, number = file.stem, number_of(file.stem)
        if not re.fullmatch(r"[\w-]+\.(ipynb|md)", file.name) or name == LEFT_OUT:
            raise ValueError(
                f"{file}: a page's name becomes its address, so rename it with "
                f"letters, digits and hyphens: {FIRST_OWN}-culverts.ipynb"
            )
        if name[0].isdigit() and (number or 0) < FIRST_OWN and name not in ours:
            raise ValueError(
                f"{file}: number your chapters from {FIRST_OWN} to 99, as in "
                f"{FIRST_OWN}-culverts{file.suffix}. To replace one of the book's, "
                "give yours exactly its file's name"
            )
        for other in own:
            if other == name or (number and number_of(other) == number):
                raise ValueError(
                    f"{file} and {own[other].name} would be one page: rename either, "
                    f"or move it out of {folder}"
                )
        own[name] = file
    return own, beside
