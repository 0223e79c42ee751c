"""A new folder for a course, with an example of each thing that goes in it."""

import json
import os
from pathlib import Path

from pipelib._files.saving import save
from pipelib.book.course import settings
from pipelib.book.problems import bank
from pipelib.book.problems.showing import COURSE_FILE

EXAMPLE = Path(__file__).with_name("example")
_EXAMPLES = {
    "culverts.py": "problem.py",
    "checks/culverts.py": "check.py",
    "chapters/30-culverts.ipynb": "chapter.ipynb",
}
_SETTINGS = """\
version = {version}
title = {title}
author = ""

# The book's chapters that the course uses, such as "1-3 6 8 14-16". They keep their
# numbers. Yours, in the folder chapters, are always included.
chapters = {chapters}

# Or some of: {appendices}
appendices = "all"

# Problems of yours to add to the chapters whose numbers they bear, such as
# ["06-ce301-siphon"]. A problem that no page shows stays private.
show = []

# If the whole book is on the web, links to the chapters left out can lead there.
# book_url = "https://HOST/PATH"
"""


def start(folder: Path, title: str | None, chapters: list[str]) -> list[Path]:
    """Add the files, and give their paths. No file that is there is changed."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, not a folder")
    if os.path.lexists(folder / COURSE_FILE):
        raise ValueError(f"{folder} is already a course: edit its {COURSE_FILE}")
    given = {
        "title": folder.resolve().name if title is None else title,
        "chapters": " ".join(chapters) or "all",
    }
    course = settings.from_settings(given, folder, {}, {})
    appendices = settings.appendices().items()
    optional = [word for word, page in appendices if page != settings.INSTALL]
    text = _SETTINGS.format(
        version=settings.VERSION,
        title=json.dumps(course.title, ensure_ascii=False),
        chapters=json.dumps(" ".join(given["chapters"].split()), ensure_ascii=False),
        appendices=" ".join(optional),
    )
    files = {path: (EXAMPLE / name).read_bytes() for path, name in _EXAMPLES.items()}
    has_own = bank.files_in(folder) or any(folder.glob("chapters/[!.]*"))
    if has_own or any(os.path.lexists(folder / path) for path in files):
        files = {}  # the examples would only get mixed up with real work
    files[COURSE_FILE] = text.encode()  # last, so that a failed start can be repeated
    (folder / "chapters").mkdir(parents=True, exist_ok=True)
    for path, content in files.items():
        (folder / path).parent.mkdir(exist_ok=True)
        save(folder / path, content)
    return [folder / path for path in files]
