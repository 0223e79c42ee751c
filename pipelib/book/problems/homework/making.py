"""Writing a homework's sheets, solutions, key and record into an empty folder."""

import itertools
import os
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from pipelib._base.checks import caution
from pipelib._base.progress import Progress
from pipelib._files.csv_writer import write_plainly
from pipelib._files.saving import save, saving
from pipelib.book import stopping
from pipelib.book.problems import bank, variants
from pipelib.book.problems.carrying import carried
from pipelib.book.problems.declaration import Problem
from pipelib.book.problems.givens import rounded
from pipelib.book.problems.homework import exam, record, sheets, workers
from pipelib.book.problems.homework.record import Homework, SetPart, SetProblem
from pipelib.book.problems.systems import us_unit
from pipelib.book.problems.text import markdown
from pipelib.book.problems.variants import BLOCK, Variant

COLUMNS = ("student", "problem", "answer", "unit", "tolerance")
BAR = "{bar}, {done}/{total} problems, {left:.0f} s to go"
WORTH_SHARING = 2000  # variants; fewer are done before other processes could start


class Posed(NamedTuple):
    """One problem of one student."""

    task: str
    worked: str
    answers: dict[str, list]  # as a seat holds these two
    marking: dict[str, dict[str, list]]


def as_set(problem: Problem, units: str, own: Path | None) -> SetProblem:
    """A problem as the bank has it today."""
    parts = []
    for part in problem.parts:
        asked, slips = part.answer, [slip.name for slip in part.slips]
        unit = asked.unit if units == "si" else us_unit(asked.unit, asked.us)
        rules = asked.tolerance, asked.within, slips, [*part.options], asked.figures
        parts.append(SetPart(part.id, asked.name, unit, *rules))
    return SetProblem(problem.id, bank.number(problem, own), parts, problem.title)


def as_kept(part: Problem, was: SetPart | None) -> Problem:
    """A part with the tolerance that it was set with."""
    if not was or part.options:
        return part
    asked = replace(part.answer, tolerance=was.tolerance, within=was.within)
    return replace(part, answer=asked)


def answers_of(part: Variant) -> list:
    """A part's answer, its tolerance, and what each slip gives."""
    slips = {slip: rounded(value, 6) for slip, value in part.slips}
    if part.problem.options:
        return [part.answer, 0]
    tolerance = rounded(part.tolerance, 4)
    return [rounded(part.answer, 6), tolerance, *map(slips.get, part.problem.slips)]


def marking_of(part: Variant) -> dict[str, list]:
    """What marking needs beyond `answers_of`, if it cannot work the problem again."""
    made = dict(part.slips)
    said = [slip.message * (slip in made) for slip in part.problem.slips]
    said += part.problem.options.values()
    return {"said": [markdown(part.words(t)) for t in said], "carried": carried(part)}


def drawn(
    problem: Problem, units: str, seed: str, draws: list, is_exam: bool = False
) -> Iterable[Variant]:
    """The variants of named students, a numbered block's first so many, or versions."""
    if is_exam:
        return variants.versions(problem, units, seed, len(draws))
    if isinstance(draws[0], str):
        return (variants.homework(problem, units, seed, name) for name in draws)
    block = variants.numbered_homework(problem, units, seed, draws[0] // BLOCK)
    return itertools.islice(block, len(draws))


def pose(homework: Homework, draws: list, wanted: SetProblem) -> list[Posed]:
    """A problem for each student of one block, with the parts that were set."""
    problem = bank.find(wanted.id, Path(homework.bank) if homework.bank else None)
    first, *later = map(
        as_kept, problem.parts, itertools.chain(wanted.parts, itertools.repeat(None))
    )
    kept, made = replace(first, later=later), []
    own, is_exam = problem.file.parent != bank.book_folder(), homework.exam
    with bank.blaming(problem.file, problem.line):
        for variant in drawn(problem, homework.units, homework.seed, draws, is_exam):
            parts = replace(variant, problem=kept).parts[: len(wanted.parts)]
            task = sheets.task(parts, wanted, hint=homework.hints, exam=is_exam)
            answers = {part.problem.id: answers_of(part) for part in parts}
            marking = {part.problem.id: marking_of(part) for part in parts if own}
            worked = sheets.worked(parts, wanted, exam=is_exam)
            made.append(Posed(task, worked, answers, marking))
    return made


def in_ascii(unit: str) -> str:
    """A unit as every spreadsheet can show it.

    >>> [in_ascii(unit) for unit in ("m³/s", "Pa·s", "°C", "μm")]
    ['m3/s', 'Pa s', 'degC', 'um']
    """
    plain = {"·": " ", "°": "deg", "μ": "u"}
    return "".join(plain.get(c, c) for c in unicodedata.normalize("NFKC", unit))


def each_student(
    homework: Homework, each: Callable, progress: Progress
) -> Iterator[tuple[Posed, ...]]:
    """Each student's problems, made a block at a time. Their seats get the answers."""
    settings = replace(homework, problems=[], students=[], former=[])  # light to send
    numbers = zip(homework.problems, homework.numbers(), strict=True)
    problems = [replace(problem, number=number) for problem, number in numbers]
    for first in range(0, len(homework.students), BLOCK):
        seats = homework.students[first : first + BLOCK]
        draws, columns = [seat.draw for seat in seats], []
        for made in each(partial(pose, settings, draws), problems):
            stopping.check()
            columns.append(made)
            progress(first * len(problems) + len(columns) * len(seats))
            for seat, problem in zip(seats, made, strict=True):
                seat.answers.update(problem.answers)
                seat.marking.update(problem.marking)
        yield from zip(*columns, strict=True)


def write_pages(
    folder: Path, homework: Homework, posed: Iterable[tuple[Posed, ...]]
) -> None:
    """Write the sheets and solutions."""
    title = homework.title
    owners: dict[int, str] = {}
    for name in record.PAGES:
        (folder / name).mkdir()
    if homework.exam:
        made = [([p.task for p in own], [p.worked for p in own]) for own in posed]
        exam.write_papers(folder, homework, made)
        return
    with saving(folder / record.WHOLE, durable=False) as whole:
        whole.write(sheets.start(title).encode())
        for seat, own in zip(homework.students, posed, strict=True):
            stopping.check()
            student = seat.draw if isinstance(seat.draw, int) else seat.label
            who = f"Student {student}" if isinstance(student, int) else student
            tasks = [problem.task for problem in own]
            sheet, leaf = sheets.paged(title, student, tasks)
            worked = sheets.article(f"{title}: solutions", who, [p.worked for p in own])
            whole.write(leaf.encode())
            for name, body in zip(record.PAGES, (sheet, worked), strict=True):
                text = sheets.start(f"{title}: {who}") + body + sheets.END
                save(folder / name / seat.file, text, durable=False)
            twin = owners.setdefault(hash(tuple(tasks)), seat.label)
            if twin != seat.label:
                caution(
                    f"students {twin} and {student} have the same numbers; set more "
                    "problems, or use another seed"
                )
        whole.write(sheets.END.encode())


def key_rows(homework: Homework) -> Iterator[tuple]:
    """The key's headings, and then a row for each answer of each student."""
    parts = {part.id: part for problem in homework.problems for part in problem.parts}
    units = {id: in_ascii(part.unit) for id, part in parts.items()}
    has_options = any(part.options for part in parts.values())
    yield (*COLUMNS, "option") if has_options else COLUMNS
    for seat in homework.students:
        student = seat.draw if isinstance(seat.draw, int) else seat.label
        for id, (answer, tolerance, *_) in seat.answers.items():
            row = student, id, answer, units[id], tolerance
            option = parts[id].options[int(answer) - 1] if parts[id].options else ""
            yield (*row, option) if has_options else row


def fill(folder: Path, homework: Homework) -> None:
    """Write everything, under a progress bar."""
    total = len(homework.students) * len(homework.problems)
    count = min(os.cpu_count() or 1, len(homework.problems), 8)
    with (
        workers.mapper(count if total >= WORTH_SHARING else 1) as each,
        Progress(BAR, total, patience=0) as progress,
        stopping.interruptible(),
    ):
        write_pages(folder, homework, each_student(homework, each, progress))
        write_plainly(folder / record.KEY, key_rows(homework))
        save(folder / record.SEED, f"{homework.seed}\n")
        record.write(folder, homework)
