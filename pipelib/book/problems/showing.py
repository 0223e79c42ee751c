"""`exercise`: a problem as a notebook cell shows it."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from pipelib._files.saving import save
from pipelib.book.output import building_site, publish
from pipelib.book.problems import bank
from pipelib.book.problems.declaration import Problem

COURSE_FILE = "course.toml"
_added: dict[str, tuple[Problem, str]] = {}  # each with its number
_folders: list[tempfile.TemporaryDirectory] = []  # their files, until Python ends


def exercise(id: str) -> None:
    """Show a problem with its answer box, hint and folded solution.

    It is the book's, or that of the course in whose folder the notebook is running.
    """
    if id in _added:
        return show(*_added[id])
    try:
        problem, own = bank.find(id), None
    except ValueError:
        near = (Path.cwd(), Path.cwd().parent)
        own = next((each for each in near if (each / COURSE_FILE).is_file()), None)
        problem = bank.find(id, own)
    show(problem, bank.number(problem, own))


def add_problems(files: Mapping[str, str], *, numbers: Mapping[str, str]) -> None:
    """Let `exercise` show the problems that a course's notebook carries.

    `files` has the code of each file by its name, and `numbers` each id's number.
    """
    declared = declared_by(files)
    _added.update({id: (declared[id], number) for id, number in numbers.items()})


def declared_by(files: Mapping[str, str]) -> dict[str, Problem]:
    """The problems, by id, that a folder of these files would hold."""
    _folders.append(folder := tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
    paths = [Path(folder.name, Path(name).name) for name in files]
    for path, code in zip(paths, files.values(), strict=True):
        save(path, code, durable=False)
    return {problem.id: problem for path in paths for problem in bank.declared_in(path)}


def show(problem: Problem, number: str) -> None:
    """Show any problem under this number, on the static site or in a live notebook."""

    from pipelib.book.problems import notebook, page

    if building_site():
        plain = f"Problem {number}. {problem.title}"
        publish({"text/plain": plain, "text/html": page.card(problem, number)})
    else:
        notebook.LiveProblem(problem, number).show()
