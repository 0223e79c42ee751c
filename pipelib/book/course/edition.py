"""The pages of a course, of the student edition, or of a course's student edition."""

import hashlib
import re
from dataclasses import dataclass, field
from pathlib import Path

from pipelib._base.checks import caution
from pipelib._files.saving import save
from pipelib.book.course import exercises, links, pages, students
from pipelib.book.course.pages import Manuscript
from pipelib.book.course.settings import (
    FRONT,
    LEFT_OUT,
    PAGE_SUFFIXES,
    Course,
    book_pages,
    number_of,
)
from pipelib.book.installation import require
from pipelib.book.problems.declaration import Problem

_FRONT = """\
# {title}

{author}

<div id="progress-summary"></div>

Each chapter opens on a question: make a guess before you read on. Drag the sliders, and
copy the worked examples by hand. The problems check your answers, in SI or US units,
and give new numbers at a click. Each chapter is also a Jupyter notebook, which you can
[download, run and change](appendix-install.md).

## Chapters

{chapters}

## Where it comes from

This course is adapted from the book *Pipe Hydraulics*, by the pipelib authors, whose
text and figures are under [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/).
{rest}
"""
_REST = f"""Its chapters keep their
numbers here, and [the rest of the book]({LEFT_OUT}.md) is listed at the back."""


@dataclass
class Edition:
    """The pages by name, and what they were chosen for."""

    pages: dict[str, Manuscript]
    course: Course | None
    for_students: bool
    shown: list[Problem] = field(default_factory=list)  # of the instructor's problems

    def files(self) -> dict[str, bytes]:
        """What each file holds, by its path from the book's root."""
        beside = self.course.beside if self.course else {}
        found = {f"chapters/{path}": file.read_bytes() for path, file in beside.items()}
        for name, page in self.pages.items():
            folder = "" if name == "workbench" else "chapters/"
            found[folder + page.file.name] = page.content()
        return found

    def write(self, root: Path) -> None:
        """Lay the files out as the book's own are."""
        for path, content in self.files().items():
            (root / path).parent.mkdir(parents=True, exist_ok=True)
            save(root / path, content, durable=False)

    def check_destination(self, folder: Path) -> None:
        """Refuse a folder for notebooks that would undo what this edition is for."""
        own = self.course and (self.course.folder / "chapters").resolve()
        if own and (
            folder.resolve().is_relative_to(own) or folder.resolve() == own.parent
        ):
            raise ValueError(
                f"{folder} holds the course's sources; choose another folder"
            )
        for file in sorted(folder.glob("*")) if self.for_students else []:
            if file.suffix in PAGE_SUFFIXES and students.is_for_instructors(file):
                raise ValueError(
                    f"{file} has parts for instructors, and would stay as it is; "
                    "write the student edition to another folder"
                )


def make(course: Course | None, *, for_students: bool) -> Edition:
    """Without a course, it has every chapter of the book."""
    book = {name: pages.read(file) for name, file in book_pages().items()}
    if course:
        require("making a course", "nbformat", "matplotlib", "math_core")
        book |= _own_pages(course, book)
    if for_students:
        _withhold(book)
    if not course:
        return Edition(book, None, for_students)
    wanted = course.chosen | course.own.keys()
    kept = {name: book[name] for name in sorted(wanted & book.keys())}
    absent = {n: page for n, page in book.items() if n not in wanted | {FRONT}}
    exercises.add_listed(course, kept)
    if absent:
        kept[LEFT_OUT] = links.left_out(absent, course.book_url)
    kept.setdefault(FRONT, _front(course, kept))
    shown = []
    for page in kept.values():
        links.redirect(page, absent, course.book_url)
        shown += exercises.carry(page, course.folder)
    return Edition(kept, course, for_students, list(dict.fromkeys(shown)))


def _own_pages(course: Course, book: dict[str, Manuscript]) -> dict[str, Manuscript]:
    import nbformat

    found = {name: pages.read(file) for name, file in course.own.items()}
    digest = hashlib.sha256()
    for path, file in course.beside.items():
        digest.update(path.encode() + file.read_bytes())
    for name, page in found.items():
        page.title  # noqa: B018  it must have one
        if (
            name in book
            and name != FRONT
            and book[name].is_notebook != page.is_notebook
        ):
            raise ValueError(
                f"{page.file}: to replace the book's page, call it "
                f"{book[name].file.name}"
            )
        had_marks = number_of(name) and name in book and students.has_marks(book[name])
        if had_marks and not students.has_marks(page):
            caution(
                f"{page.file} marks nothing for instructors, though the book's page "
                "does, so students will get all of it"
            )
        if name != "workbench":  # among the notebooks it lies beside the others
            page.rewrite(r"\]\((?=workbench\.md)", lambda link: "](../")
        if page.is_notebook:
            page.notebook["metadata"]["files_beside"] = digest.hexdigest()
            faults: dict = {}
            nbformat.reads(page.content().decode(), 4, capture_validation_error=faults)
            for fault in faults.values():
                raise ValueError(
                    f"{page.file} is not a sound notebook: {fault.message}"
                )
    for file in sorted(course.folder.glob("[!.]*.ipynb")):
        caution(f"{file} is left out: pages go in {course.folder / 'chapters'}")
    return found


def _withhold(book: dict[str, Manuscript]) -> None:
    """Take out all that is for instructors, and the links to it."""
    withheld: dict[str, set[str] | None] = {students.NOTES: None}
    book.pop(students.NOTES, None)
    for name, page in list(book.items()):
        before = links.anchors(page)
        students.cut(page)
        withheld[name] = before - links.anchors(page) if page.cells else None
        if not page.cells:
            del book[name]
    for page in book.values():
        page.title  # noqa: B018  it must still have one
        links.unlink(page, withheld)


def _front(course: Course, kept: dict[str, Manuscript]) -> Manuscript:
    chapters = [
        f"- [Chapter {number}. {page.title}]({page.file.name})"
        for name, page in kept.items()
        if (number := number_of(name))
    ]
    text = _FRONT.format(
        title=_plain(course.title),
        author=_plain(course.author),
        chapters="\n".join(chapters),
        rest=_REST if LEFT_OUT in kept else "",
    )
    return pages.of_text(Path(f"{FRONT}.ipynb"), text)


def _plain(text: str) -> str:
    """Text in which Markdown finds no meaning."""
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)
