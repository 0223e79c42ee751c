"""An instructor's folder held to the standards of the book's own problems."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import nbformat

from pipelib._base.checks import RangeWarning
from pipelib.book.authors import standards
from pipelib.book.course import edition, settings
from pipelib.book.course.exercises import own_problems
from pipelib.book.problems import bank
from pipelib.book.problems.declaration import Problem
from pipelib.book.problems.page import card
from pipelib.book.problems.variants import SYSTEMS
from pipelib.book.teaching.declared import question_faults
from pipelib.book.teaching.examples import example_faults


class Shortfall(NamedTuple):
    """What is wrong, and where. Advice is on what a problem can work without."""

    text: str
    is_advice: bool = False


def _tried(action: Callable[[], Any], file: Path, line: int | None) -> list[Shortfall]:
    try:
        with bank.blaming(file, line), warnings.catch_warnings():
            warnings.simplefilter("error", RangeWarning)
            action()
    except ValueError as error:
        return [Shortfall(str(error).replace("Substandard: ", "", 1))]
    return []


def loaded(folder: Path) -> tuple[list[Problem], list[Shortfall]]:
    """The problems of each file that runs, and the fault of each that does not."""
    problems, faults = [], []
    for file in bank.files_in(folder):
        try:
            problems += bank.declared_in(file)
        except ValueError as error:
            faults.append(Shortfall(str(error)))
    try:
        if not faults:
            own_problems(folder)  # no id is used twice
    except ValueError as error:
        faults.append(Shortfall(str(error)))
    for file in sorted(folder.glob("[!._]*/[!.]*.py")):
        if b"@problem(" in file.read_bytes():
            faults.append(Shortfall(f"{file}: problems go directly in {folder}"))
    return problems, faults


def of_problem(problem: Problem) -> list[Shortfall]:
    """Each standard that it misses, once."""
    tried = partial(_tried, file=problem.file, line=problem.line)
    for units in SYSTEMS:  # the rest need it to have answers
        if faults := tried(partial(_solve, problem, units)):
            return faults
    faults = []
    for standard in standards.OF_NUMBERS:
        in_each = (tried(partial(standard, problem, units)) for units in SYSTEMS)
        faults += next(filter(None, in_each), [])
    faults += tried(partial(standards.well_worded, problem))
    faults = faults or tried(partial(card, problem, "1.1"))
    names = ["", *(slip.name for part in problem.parts for slip in part.slips)]
    for fault in tried(partial(standards.complete, problem)):
        faults.append(fault._replace(is_advice=problem.teaches in names))
    return list(dict.fromkeys([*faults, *_against_checks(problem)]))


def _solve(problem: Problem, units: str) -> None:
    for variant in standards.sample(problem, units):
        variant.parts  # noqa: B018


def _against_checks(problem: Problem) -> Iterator[Shortfall]:
    file = problem.file.parent / "checks" / problem.file.name
    checks: dict[str, Any] = {}
    if file.exists() and (
        faults := _tried(lambda: checks.update(standards.checks_in(file)), file, None)
    ):
        yield from faults
        return
    for part in problem.parts:
        where, name = f"{part.file}, line {part.line}", standards.check_name(part)
        if name not in checks:
            yield Shortfall(
                f"{where}: nothing checks the answer to {part.id}; work it again, "
                f"without pipelib, as def {name}(...) in {file}",
                is_advice=True,
            )
            continue
        agrees = partial(standards.part_agrees, problem, part, checks[name])
        line = getattr(getattr(checks[name], "__code__", None), "co_firstlineno", None)
        for fault in _tried(agrees, file, line):
            yield Shortfall(f"{where}: its check fails, at {fault.text}")


def of_pages(folder: Path) -> list[Shortfall]:
    """What would stop either edition, as far as shows without running a chapter."""
    try:
        course = settings.read(folder)
        whole = edition.make(course, for_students=False)
        edition.make(course, for_students=True)
    except ValueError as error:
        return [Shortfall(str(error))]
    faults = []
    for name, file in course.own.items():
        if (page := whole.pages[name]).is_notebook:
            notebook, number = (
                nbformat.from_dict(page.notebook),
                settings.number_of(name),
            )
            found = question_faults(notebook, number)
            faults += [Shortfall(f"{file}: {fault}") for fault in found]
            found = example_faults(notebook, number)
            faults += [Shortfall(f"{file}: {each}", is_advice=True) for each in found]
    return faults
