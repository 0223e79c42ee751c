"""An instructor's problems on the pages of their course.

A notebook that shows one carries its declaration, so that it runs wherever a student
takes it. Problems that no page shows, such as an examination's, are not carried.
"""

import ast
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from pipelib._base.checks import about
from pipelib.book.course import pages
from pipelib.book.course.pages import Manuscript
from pipelib.book.course.settings import Course, number_of
from pipelib.book.problems import bank
from pipelib.book.problems.declaration import Problem
from pipelib.book.problems.showing import COURSE_FILE, declared_by

_CARRIED = """\
# This course's own problems, with their solutions. Run this cell, and do not read it.
from pipelib.book.problems import add_problems, exercise

add_problems({files!r}, numbers={numbers!r})"""


def own_problems(folder: Path) -> list[Problem]:
    """A course's problems, of which there may be none."""
    declared = [bank.declared_in(file) for file in bank.files_in(folder)]
    return bank.load(folder) if any(declared) else []


def add_listed(course: Course, book: dict[str, Manuscript]) -> None:
    """Put each problem that `show` lists after the last exercise of its chapter."""
    chapters = {number_of(name): page for name, page in book.items()}
    with about(f"{course.folder / COURSE_FILE}: show"):
        if course.show and not own_problems(course.folder):
            raise ValueError("this folder declares no problem")
        listed = bank.select([], course.show, course.folder) if course.show else []
        for problem in listed:
            page = chapters.get(problem.chapter)
            if problem not in own_problems(course.folder):
                raise ValueError(f"{problem.id} is the book's, and not one of yours")
            if not page or not page.is_notebook:
                raise ValueError(
                    f"{problem.id} belongs to chapter {problem.chapter}, which is not "
                    "a notebook of this course"
                )
            if not _shown(page, [problem]):
                _add(page, problem)


def _add(page: Manuscript, problem: Problem) -> None:
    places = [
        place
        for place, cell in enumerate(page.cells, 1)
        if cell["cell_type"] == "code" and "exercise(" in cell["source"]
        and "instructor" not in str(cell["metadata"]).lower()
    ]  # fmt: skip
    added = [] if places else [pages.markdown("## Problems for this course")]
    added.append(pages.code(f'exercise("{problem.id}")'))
    place = max(places, default=len(page.cells))
    page.cells[place:place] = added


def _shown(page: Manuscript, problems: list[Problem]) -> list[Problem]:
    """Those whose ids stand in its code, as strings and not in a comment."""
    named = set()
    for text in page.texts("code"):
        if any(problem.id in text for problem in problems):
            with suppress(SyntaxError):  # running the cell will report it
                tree = ast.parse(re.sub(r"(?m)^(\s*)[%!].*", r"\1pass", text))
                named |= _strings(tree)
    return [problem for problem in problems if problem.id in named]


def _strings(tree: ast.AST) -> set[object]:
    return {node.value for node in ast.walk(tree) if isinstance(node, ast.Constant)}


def carry(page: Manuscript, folder: Path) -> list[Problem]:
    """Give a page the declarations of the folder's problems that it shows."""
    from pipelib.book.problems.page import card

    shown = _shown(page, own_problems(folder))
    if not shown:
        return []
    numbers = {problem.id: bank.number(problem, folder) for problem in shown}
    for problem in shown:  # here a fault can still be traced to the instructor's file
        with bank.blaming(problem.file, problem.line):
            card(problem, numbers[problem.id])
    files = _declarations(shown, folder)
    cell = pages.code(_CARRIED.format(files=files, numbers=numbers))
    cell["metadata"]["jupyter"] = {"source_hidden": True}
    kinds = [each["cell_type"] for each in page.cells]
    page.cells.insert(kinds.index("code"), cell)
    page.notebook["metadata"]["own_problems"] = [
        [p.id, p.title, "".join(part.letter for part in p.parts), numbers[p.id]]
        for p in shown
    ]
    return shown


def _declarations(shown: list[Problem], folder: Path) -> dict[str, str]:
    """Their files and those that they import, less all that only other problems use."""
    others = {problem.id: problem for problem in own_problems(folder)}
    for problem in shown:
        del others[problem.id]
    trees: dict[Path, ast.Module] = {}
    waiting = [problem.file for problem in shown]
    while waiting:
        if (file := waiting.pop()) not in trees and file.is_file():
            tree = trees[file] = ast.parse(file.read_bytes())
            tree.body = list(_without(tree.body, set(others)))
            waiting += [file.with_name(f"{name}.py") for name in _imported(tree)]
    while _drop_unused(list(trees.values())):
        pass
    files = {file.name: ast.unparse(tree) for file, tree in sorted(trees.items())}
    try:
        declared = declared_by(files)
    except ValueError as error:
        raise ValueError(
            f"{shown[0].file}, line {shown[0].line}: a notebook carries only the .py "
            "files of the problems that it shows, less their other problems, and those "
            f"do not run alone: {str(error).partition(': ')[2]}"
        ) from None
    for id in sorted(others.keys() & declared.keys()):
        raise ValueError(
            f"{others[id].file}, line {others[id].line}: {id} would be given away by a "
            "page that does not show it; declare it in a file of its own"
        )
    for problem in shown:
        if problem.id not in declared or declared[problem.id].part_ids != (
            problem.part_ids
        ):
            raise ValueError(
                f"{problem.file}, line {problem.line}: declare {problem.id} and all "
                "its parts in one file, apart from the problems that this page omits"
            )
    return files


def _without(body: list[ast.stmt], ids: set[str]) -> Iterator[ast.stmt]:
    """The statements that declare none of these problems, nor a part of one."""
    dropped: set[str] = set()  # the names of their functions
    for node in body:
        if isinstance(node, ast.FunctionDef):
            marks = ast.Tuple(node.decorator_list)
            if _strings(marks) & ids or any(
                ast.unparse(mark).partition(".part(")[0] in dropped
                for mark in node.decorator_list
            ):
                dropped.add(node.name)
                continue
            dropped.discard(node.name)
        yield node


def _imported(tree: ast.Module) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.level == 1:
            yield from [node.module] if node.module else (a.name for a in node.names)


def _drop_unused(trees: list[ast.Module]) -> bool:
    """Drop docstrings, and the plain functions and texts that nothing mentions."""
    used = set()
    for node in (node for tree in trees for node in ast.walk(tree)):
        match node:
            case ast.alias(name) | ast.Attribute(_, name) | ast.Name(name, ast.Load()):
                used.add(name)
            case ast.AugAssign(ast.Name(name)):
                used.add(name)

    def is_needed(node: ast.stmt) -> bool:
        match node:
            case ast.FunctionDef(name, decorator_list=[]):
                return name in used
            case ast.Assign([ast.Name(name)], value):
                calls = any(isinstance(each, ast.Call) for each in ast.walk(value))
                return calls or name in used
            case ast.Expr(ast.Constant()):
                return False
        return True

    before = sum(len(tree.body) for tree in trees)
    for tree in trees:
        tree.body = list(filter(is_needed, tree.body))
    return sum(len(tree.body) for tree in trees) < before
